//! Numbers for people to read.

/// Of every number column, with the blank that parts it from the one before.
pub(crate) const WIDTH: usize = 15;

const BLANKS: &str = "               ";
/// Digits that a column holds beside its blank, sign and point.
const DIGITS: i32 = WIDTH as i32 - 3;

/// Appends a column with so many decimals, or in E notation if the value would not fit or would
/// show fewer than two digits.
pub(crate) fn fixed(out: &mut String, value: f64, decimals: u8) {
    // A shade over a half, so that round-off does not decide which way a value like 0.03125 goes.
    let scaled = (value.abs() * 10f64.powi(decimals.into()) + 0.500_001).floor();
    if value != 0.0 && !(10.0..10f64.powi(DIGITS)).contains(&scaled) {
        let digits = if scaled < 10.0 { 2 } else { 6 };
        return column(out, &exponential(value, digits));
    }
    // A listing has millions of these, and integer digits are many times quicker than `{:.4}`.
    let mut cell = [b' '; WIDTH];
    let (mut rest, mut at) = (scaled as u64, WIDTH);
    let point = WIDTH - 1 - usize::from(decimals);
    while rest > 0 || at >= point {
        at -= 1;
        if at == point {
            cell[at] = b'.';
        } else {
            cell[at] = b'0' + (rest % 10) as u8;
            rest /= 10;
        }
    }
    if value < 0.0 {
        cell[at - 1] = b'-';
    }
    out.extend(cell.map(char::from));
}

/// As [`fixed`], for a column that is as wide as its cells.
pub(crate) fn unpadded(value: f64, decimals: u8) -> String {
    let mut cell = String::new();
    fixed(&mut cell, value, decimals);
    cell.trim_start().into()
}

/// With so many decimals however small the value is, and with no sign if none of it shows.
pub(crate) fn rounded(value: f64, decimals: u8) -> String {
    if value.abs() >= 1e9 {
        return exponential(value, 3);
    }
    let scale = 10f64.powi(decimals.into());
    let shown = (value.abs() * scale + 0.500_001).floor().copysign(value) / scale;
    format!("{:.*}", decimals.into(), unsigned_zero(shown))
}

/// Appends a column in E notation, with seven digits.
pub(crate) fn scientific(out: &mut String, value: f64) {
    column(out, &exponential(value, 6));
}

/// Appends ASCII text, set to the right of a column.
pub(crate) fn column(out: &mut String, text: &str) {
    out.push_str(&BLANKS[..WIDTH.saturating_sub(text.len()).max(1)]);
    out.push_str(text);
}

/// A number for a sentence: six digits at most, with no trailing zeros.
pub(crate) fn short(value: f64) -> String {
    if value != 0.0 && !(1e-4..1e9).contains(&value.abs()) {
        return exponential(value, 3);
    }
    let rounded: f64 = format!("{value:.5e}").parse().unwrap_or(value);
    unsigned_zero(rounded).to_string()
}

fn exponential(value: f64, decimals: usize) -> String {
    let text = format!("{:.decimals$E}", unsigned_zero(value));
    let Some((mantissa, power)) = text.split_once('E') else { return text };
    let (sign, power) = power.strip_prefix('-').map_or(('+', power), |power| ('-', power));
    format!("{mantissa}E{sign}{power:0>2}")
}

fn unsigned_zero(value: f64) -> f64 {
    value + 0.0
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cell(value: f64) -> String {
        let mut out = String::new();
        fixed(&mut out, value, 4);
        out
    }

    #[test]
    fn columns_read_as_an_engineer_expects() {
        for (value, text) in [
            (0.0, "0.0000"),
            (-0.0, "0.0000"),
            (-0.66, "-0.6600"),
            (9.99996, "10.0000"),
            (0.031_249_999_999_999, "0.0313"),
            (0.001_23, "0.0012"),
            (-99_999_999.999_9, "-99999999.9999"),
            (-99_999_999.999_99, "-1.000000E+08"),
            (-0.000_031_26, "-3.13E-05"),
            (f64::NAN, "NaN"),
        ] {
            assert_eq!(cell(value).trim_start(), text);
        }
    }

    #[test]
    fn every_magnitude_keeps_its_column_and_two_digits() {
        for power in -300..=300 {
            for mantissa in [1.0, -1.234_567, -9.999_999_999_999] {
                let value = mantissa * 10f64.powi(power);
                let text = cell(value);
                assert!(text.len() == WIDTH && text.starts_with(' '), "{text:?}");
                let read: f64 = text.trim().parse().unwrap();
                assert!((read / value - 1.0).abs() < 5.1e-2, "{value} as {text}");
            }
        }
    }

    #[test]
    fn a_value_too_small_to_show_has_no_sign() {
        assert_eq!(
            [-0.004, -0.005, 22.952, 2e9].map(|it| rounded(it, 2)),
            ["0.00", "-0.01", "22.95", "2.000E+09"]
        );
    }

    #[test]
    fn sentences_get_short_numbers() {
        assert_eq!([-0.0, 130.000_000_1, -85.054_32].map(short), ["0", "130", "-85.0543"]);
        assert_eq!(short(2.5e-7), "2.500E-07");
    }
}
