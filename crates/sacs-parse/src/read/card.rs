//! Reads the fields of one line, and sees that no filled column goes unread.

use super::line::{Columns, FOREIGN, Line, WIDTH};
use super::log::Log;
use super::number::{self, Number};
use crate::{Diagnostic, Field, Name, Real, Span};

/// Far beyond any real value, and narrow enough that products of several cannot overflow.
const SIZES: std::ops::RangeInclusive<f64> = 1e-30..=1e30;

pub(super) const SHIFT_CURE: &str = "check that the line has not slipped left or right";

/// A line being read as a card.
pub(super) struct Card<'a> {
    pub(super) line: &'a Line<'a>,
    pub(super) keyword: &'static str,
    log: &'a mut Log,
    /// Bit n is set once column n is accounted for; bit 81 stands for all beyond the card.
    read: u128,
    /// The last number read, and whether it had a decimal point.
    previous: Option<(Span, bool)>,
    /// After a tab no column is certain, and further messages would mislead.
    muted: bool,
}

impl<'a> Card<'a> {
    pub(super) fn new(line: &'a Line<'a>, keyword: &'static str, log: &'a mut Log) -> Self {
        let mut card = Self { line, keyword, log, read: 0, previous: None, muted: false };
        card.skip(1..=keyword.len() as u8);
        // A tab does no harm in the free text that closes a line.
        let data = line.cut(&match keyword {
            "LOADLB" => 1..=10,
            "LOAD" => 1..=70,
            "JOINT" if !matches!(line.cut(&(55..=60)), b"PERSET" | b"ELASTI") => 1..=61,
            _ => 1..=WIDTH,
        });
        if data.contains(&b'\t') {
            let column = data.iter().take_while(|&&byte| byte != b'\t').count() as u8 + 1;
            card.error(
                "tab",
                line.span.columns(column, column),
                format!("this {keyword} line holds a tab, so its columns are uncertain"),
                "replace each tab with the spaces that put the fields in their columns",
            );
            card.muted = true;
        }
        card
    }

    pub(super) fn span(&self) -> Span {
        self.line.span
    }

    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        if !self.muted {
            self.log.push(diagnostic);
        }
    }

    pub(super) fn error(
        &mut self,
        code: &'static str,
        span: Span,
        cause: impl Into<String>,
        cure: impl Into<String>,
    ) {
        self.report(Diagnostic::error(code, span, cause, cure));
    }

    /// Accounts for columns, whatever they hold.
    pub(super) fn skip(&mut self, columns: Columns) -> Span {
        let (first, last) = columns.into_inner();
        self.read |= (2u128 << last) - (1u128 << first);
        self.line.span.columns(first, last)
    }

    /// Accounts for everything from a column on.
    pub(super) fn skip_rest(&mut self, first: u8) {
        self.skip(first..=WIDTH + 1);
    }

    /// A remark that has fields to its right.
    pub(super) fn remark(&mut self, columns: Columns) {
        let span = self.skip(columns.clone());
        if self.line.cut(&columns).contains(&FOREIGN) && self.line.text.len() > span.last.into() {
            self.error(
                "wide-remark",
                span,
                "this remark is not plain ASCII, so the columns to its right are uncertain",
                "write it in plain letters, or move it to a comment line that starts with *",
            );
        }
    }

    pub(super) fn is_blank(&self, columns: Columns) -> bool {
        self.line.word(&columns).is_empty()
    }

    /// The trimmed text of a field, unless it is blank.
    pub(super) fn take(&mut self, columns: Columns) -> Option<(&'a [u8], Span)> {
        if *columns.start() > self.line.span.last {
            return None;
        }
        let text = self.line.word(&columns);
        if text.is_empty() {
            return None;
        }
        let span = self.skip(columns);
        self.log.see_field(span, text);
        Some((text, span))
    }

    /// Reports that `what` is written in a way that cannot be read.
    pub(super) fn refuse(
        &mut self,
        code: &'static str,
        span: Span,
        what: &str,
        is: &str,
        cure: &str,
    ) {
        let text = self.line.written(span);
        self.error(code, span, format!("{} {what} `{text}` {is}", self.keyword), cure);
    }

    /// Reports the field if it is blank.
    pub(super) fn require(&mut self, columns: Columns, what: &str) {
        if self.is_blank(columns.clone()) {
            let span = self.skip(columns);
            let cause = format!("this {} line has no {what}", self.keyword);
            let cure = format!("write the {what} in columns {}-{}", span.first, span.last);
            self.error("missing-field", span, cause, cure);
        }
    }

    pub(super) fn optional_name(&mut self, columns: Columns, what: &str) -> Option<Field<Name>> {
        let (text, span) = self.take(columns)?;
        let name = Name::from_bytes(text);
        if name.is_none() {
            let cure = "retype it in plain letters, digits and punctuation";
            self.refuse("bad-name", span, what, "is not printable ASCII", cure);
        }
        Some(Field { value: name?, span })
    }

    /// A name that must be there. After an error it is `?`, so that the rest of the card is checked.
    pub(super) fn name(&mut self, columns: Columns, what: &str) -> Field<Name> {
        self.optional_name(columns.clone(), what).unwrap_or_else(|| {
            self.require(columns.clone(), what);
            Field { value: Name::UNREADABLE, span: self.skip(columns) }
        })
    }

    pub(super) fn real(&mut self, columns: Columns, what: &str) -> Real {
        let (text, span) = self.take(columns)?;
        let Some(Number { value, mark }) = number::real(text).filter(|n| n.value.is_finite())
        else {
            let (code, is, cure) = number_fault(text);
            self.refuse(code, span, what, is, cure);
            return None;
        };
        if value != 0.0 && !SIZES.contains(&value.abs()) {
            let is = "is outside the range of 1E-30 to 1E30";
            self.refuse("out-of-range", span, what, is, "check its exponent");
            return None;
        }
        let has_point = mark.is_some();
        if let Some(mark) = mark.filter(|_| !self.muted) {
            let line = self.line;
            self.log.commas.see(mark, span, || line.written(span));
        }
        match self.previous.replace((span, has_point)) {
            Some((left, left_has_point))
                if left.last + 1 == span.first
                    && (!has_point || !left_has_point && !matches!(text[0], b'+' | b'-'))
                    && !self.line.cut(&(left.last..=span.first)).contains(&b' ') =>
            {
                let is = format!("runs across two fields, which part after column {}", left.last);
                let cure = "keep each number inside its columns, and give it a decimal point";
                self.refuse("split-number", left.to(span), "number", &is, cure);
            }
            Some((left, true)) if self.has_lent_a_digit(left, span) => {
                let both = left.to(span);
                let cause = format!(
                    "`{}` is read as two numbers that part after column {}, but looks as if it \
                     had slipped one column left",
                    self.line.written(both),
                    left.last
                );
                let cure = "check the line, and end each number in the last column of its field";
                self.report(Diagnostic::warning("may-have-slipped", both, cause, cure));
            }
            _ if !has_point && value != 0.0 => {
                let (keyword, text) = (self.keyword, self.line.written(span));
                let cause = format!(
                    "{keyword} {what} `{text}` has no decimal point, and is read as {value:?}"
                );
                let cure = "write the decimal point, so that every program reads the same number";
                self.report(Diagnostic::warning("no-decimal-point", span, cause, cure));
            }
            _ => {}
        }
        Some(Field { value, span })
    }

    /// Touching numbers of one format that slip left are both still numbers. The first gains a
    /// decimal from the second, which stops one column short.
    fn has_lent_a_digit(&self, left: Span, right: Span) -> bool {
        let [first, second] = [left, right].map(|span| self.line.cut(&(span.first..=span.last)));
        let decimals = |text: &[u8]| {
            let count = text.iter().rev().position(|byte| !byte.is_ascii_digit())?;
            matches!(text[text.len() - 1 - count], b'.' | b',').then_some(count)
        };
        let [b'0'..=b'9' | b'.' | b',', .., b' '] = second else { return false };
        left.last + 1 == right.first
            && decimals(&second[..second.len() - 1]).is_some_and(|n| decimals(first) == Some(n + 1))
    }

    /// Numbers of one width, side by side from column `first`.
    pub(super) fn reals<const N: usize>(
        &mut self,
        first: u8,
        width: u8,
        what: [&str; N],
    ) -> [Real; N] {
        std::array::from_fn(|index| {
            let start = first + width * index as u8;
            self.real(start..=start + width - 1, what[index])
        })
    }

    /// Accounts for a field that this form of the card does not use, if a script wrote a zero there.
    pub(super) fn unused(&mut self, columns: Columns) {
        if self.is_zero(&columns) {
            self.skip(columns);
        }
    }

    pub(super) fn is_zero(&self, columns: &Columns) -> bool {
        let text = self.line.word(columns);
        !text.is_empty() && number::real(text).is_some_and(|number| number.value == 0.0)
    }

    pub(super) fn count(&mut self, columns: Columns, what: &str) -> Option<Field<u32>> {
        let (text, span) = self.take(columns)?;
        let count = number::count(text);
        if count.is_none() {
            let cure = "write digits only, against the right edge of the field";
            self.refuse("bad-count", span, what, "is not a whole number", cure);
        }
        Some(Field { value: count?, span })
    }

    /// One of a few spellings, each with its meaning.
    pub(super) fn code<T: Copy>(
        &mut self,
        columns: Columns,
        what: &str,
        table: &[(&str, T)],
    ) -> Option<Field<T>> {
        let (index, span) = self.choose(columns, what, table.iter().map(|(code, _)| *code))?;
        Some(Field { value: table[index].1, span })
    }

    /// One of a few spellings, kept as it is spelled.
    pub(super) fn one_of(
        &mut self,
        columns: Columns,
        what: &str,
        codes: &[&str],
    ) -> Option<Field<Name>> {
        let (index, span) = self.choose(columns, what, codes.iter().copied())?;
        Some(Field { value: Name::new(codes[index])?, span })
    }

    pub(super) fn switch(&mut self, columns: Columns, what: &str, on: &str) -> Option<Span> {
        Some(self.choose(columns, what, [on].into_iter())?.1)
    }

    /// Any one letter.
    pub(super) fn letter(&mut self, column: u8, what: &str) -> Option<Field<Name>> {
        let (text, span) = self.take(column..=column)?;
        if !text[0].is_ascii_alphabetic() {
            self.refuse("bad-code", span, what, "is not a letter", SHIFT_CURE);
        }
        Some(Field { value: Name::from_bytes(text)?, span })
    }

    fn choose<'c>(
        &mut self,
        columns: Columns,
        what: &str,
        codes: impl Iterator<Item = &'c str> + Clone,
    ) -> Option<(usize, Span)> {
        let (text, span) = self.take(columns)?;
        let index = codes.clone().position(|code| code.as_bytes() == text);
        if index.is_none() {
            let cure = format!("write {}, or {SHIFT_CURE}", codes.collect::<Vec<_>>().join(", "));
            self.refuse("bad-code", span, what, "is not a known code", &cure);
        }
        Some((index?, span))
    }

    /// Six one-column codes, such as releases. `None` if one of them has no `meaning`.
    pub(super) fn six_codes<T: Copy>(
        &mut self,
        first: u8,
        meaning: fn(u8) -> Option<T>,
    ) -> Option<[T; 6]> {
        let span = self.skip(first..=first + 5);
        self.log.see_field(span, self.line.cut(&(first..=first + 5)));
        let [a, b, c, d, e, f] = [0, 1, 2, 3, 4, 5].map(|i| meaning(self.line.at(first + i)));
        Some([a?, b?, c?, d?, e?, f?])
    }

    /// Reports the first filled columns that no field has claimed: the sign of a shifted line.
    pub(super) fn finish(mut self) {
        let (line, read) = (self.line, self.read);
        let unread = |column: u8| read >> column & 1 == 0;
        let stray = |&column: &u8| unread(column) && line.at(column) != b' ';
        if let Some(first) = (1..line.span.last.min(WIDTH) + 1).find(stray) {
            let last = (first..=WIDTH).take_while(stray).last().unwrap_or(first);
            let span = line.span.columns(first, last);
            let (text, keyword) = (line.written(span), self.keyword);
            let cause = format!("`{text}` stands where this {keyword} line must be blank");
            self.error("stray-text", span, cause, SHIFT_CURE);
        } else if line.span.last > WIDTH && unread(WIDTH + 1) {
            self.error(
                "past-column-80",
                line.span.columns(WIDTH + 1, line.span.last),
                format!("this {} line runs past column 80", self.keyword),
                "continue data on a further line, and put remarks on a line that starts with *",
            );
        }
    }
}

/// Code, cause and cure for a field that is not a finite number.
fn number_fault(text: &[u8]) -> (&'static str, &'static str, &'static str) {
    let holds = |word: &[u8]| text.windows(3).any(|window| window == word);
    if holds(b"NAN") || holds(b"INF") || number::real(text).is_some() {
        ("not-finite", "is not a finite number", "write the value that was meant")
    } else if text.contains(&b',') {
        let cure = "write decimals with a point, and no separator between thousands or fields";
        ("decimal-comma", "holds a comma that is no decimal mark", cure)
    } else if text.contains(&FOREIGN) {
        let cure = "retype it; a word processor may have changed a minus sign into a dash";
        ("bad-number", "is not plain ASCII", cure)
    } else if text.contains(&b' ') {
        ("bad-number", "has a blank inside it", SHIFT_CURE)
    } else {
        let cure = "write it as 1.5, 1.5E-3 or 1.5-3, and check that the line has not slipped";
        ("bad-number", "is not a number", cure)
    }
}
