//! The grammar of a number in a fixed field.

use nom::branch::alt;
use nom::bytes::complete::{take_while, take_while1};
use nom::character::complete::{char, one_of};
use nom::combinator::{all_consuming, opt};
use nom::sequence::{preceded, terminated};
use nom::{IResult, Parser};

/// The powers of ten that an `f64` holds exactly.
const POWERS: [f64; 23] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
];

pub(super) struct Number {
    /// Infinite if the exponent is too large.
    pub(super) value: f64,
    pub(super) mark: Option<Mark>,
}

/// What stands between the whole part of a number and its decimals.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mark {
    Point,
    Comma,
    /// A comma that could as well part thousands, as in `1,500`.
    DoubtfulComma,
}

/// Reads a trimmed field in upper case: `-1.5`, `.5`, `1.5E-3`, `1.5D-3`, `1.5-3`, `1,5` or `15`.
///
/// No field is wider than nine columns, so its digits always fit an `f64` exactly.
pub(super) fn real(text: &[u8]) -> Option<Number> {
    let mantissa = (opt(sign), digits, opt((one_of(".,"), digits)));
    let (rest, (negative, whole, fraction)) = { mantissa }.parse(text).ok()?;
    let mark = fraction.map(|(mark, decimals)| match (mark, whole, decimals.len(), rest) {
        ('.', ..) => Mark::Point,
        (_, [b'1'..=b'9', ..], 3, []) if whole.len() <= 3 => Mark::DoubtfulComma,
        _ => Mark::Comma,
    });
    let (_, fraction) = fraction.unwrap_or_default();
    if whole.is_empty() && fraction.is_empty() {
        return None;
    }
    let power = match rest {
        [] => 0,
        // `1-3` is more likely the halves of two numbers than a thousandth.
        [b'+' | b'-', ..] if mark.is_none() => return None,
        _ => all_consuming(exponent).parse(rest).ok()?.1,
    };
    let size = scale(append(append(0, whole), fraction), power - fraction.len() as i64)?;
    // Subtracting from zero never gives a negative zero.
    Some(Number { value: if negative == Some(true) { 0.0 - size } else { size }, mark })
}

/// Reads a trimmed count. A closing point changes nothing.
pub(super) fn count(text: &[u8]) -> Option<u32> {
    let (_, figures) = all_consuming(terminated(some_digits, opt(char('.')))).parse(text).ok()?;
    append(0, figures).try_into().ok()
}

/// True for a minus.
fn sign(input: &[u8]) -> IResult<&[u8], bool> {
    alt((char('-').map(|_| true), char('+').map(|_| false))).parse(input)
}

fn digits(input: &[u8]) -> IResult<&[u8], &[u8]> {
    take_while(|byte: u8| byte.is_ascii_digit()).parse(input)
}

fn some_digits(input: &[u8]) -> IResult<&[u8], &[u8]> {
    take_while1(|byte: u8| byte.is_ascii_digit()).parse(input)
}

fn exponent(input: &[u8]) -> IResult<&[u8], i64> {
    let lead = alt((preceded(one_of("ED"), opt(sign)), sign.map(Some)));
    let (rest, (negative, figures)) = (lead, some_digits).parse(input)?;
    let size = append(0, figures);
    Ok((rest, if negative == Some(true) { -size } else { size }))
}

fn append(start: i64, figures: &[u8]) -> i64 {
    figures.iter().fold(start, |sum, digit| sum * 10 + i64::from(digit - b'0'))
}

/// `mantissa` times ten to the `power`, correctly rounded.
fn scale(mantissa: i64, power: i64) -> Option<f64> {
    match POWERS.get(power.unsigned_abs() as usize) {
        Some(ten) if power < 0 => Some(mantissa as f64 / ten),
        Some(ten) => Some(mantissa as f64 * ten),
        None => format!("{mantissa}e{power}").parse().ok(),
    }
}
