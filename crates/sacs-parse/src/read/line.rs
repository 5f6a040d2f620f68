//! One line as eighty columns.

use std::ops::RangeInclusive;

use crate::source::printable;
use crate::{FileKind, Span};

pub(super) const WIDTH: u8 = 80;
/// Stands in a column for any character outside ASCII.
pub(super) const FOREIGN: u8 = 0x80;

/// Columns counted from 1, within the width of a card.
pub(super) type Columns = RangeInclusive<u8>;

/// A line that is neither blank nor a comment.
#[derive(Clone)]
pub(super) struct Line<'a> {
    /// As written, less trailing blanks.
    pub(super) text: &'a str,
    /// From column 1 to the last that is filled.
    pub(super) span: Span,
    /// A byte for each character, in upper case and padded with blanks.
    pub(super) columns: [u8; WIDTH as usize],
}

/// Blanks one column wide, which editors and web pages put in place of a space.
fn is_blank(character: char) -> bool {
    matches!(character, ' ' | '\u{a0}' | '\u{2007}' | '\u{202f}')
}

impl<'a> Line<'a> {
    /// `None` for a blank line or a comment.
    pub(super) fn new(file: FileKind, number: u32, text: &'a str) -> Option<Self> {
        let text =
            text.trim_ascii_end().trim_end_matches(|c: char| c.is_whitespace() || c == '\x1a');
        if text.is_empty() || text.trim_start().starts_with('*') {
            return None;
        }
        let mut columns = [b' '; WIDTH as usize];
        let length = if text.is_ascii() {
            let shown = text.len().min(columns.len());
            columns[..shown].copy_from_slice(&text.as_bytes()[..shown]);
            text.len()
        } else {
            for (column, character) in columns.iter_mut().zip(text.chars()) {
                *column = match character {
                    blank if is_blank(blank) => b' ',
                    ascii if ascii.is_ascii() => ascii as u8,
                    _ => FOREIGN,
                };
            }
            text.chars().count()
        };
        columns.make_ascii_uppercase();
        let last = u8::try_from(length).unwrap_or(u8::MAX);
        Some(Self { text, span: Span { file, line: number, first: 1, last }, columns })
    }

    pub(super) fn cut(&self, columns: &Columns) -> &[u8] {
        &self.columns[usize::from(*columns.start()) - 1..usize::from(*columns.end())]
    }

    pub(super) fn at(&self, column: u8) -> u8 {
        self.columns[usize::from(column) - 1]
    }

    /// The columns without the blanks at either end.
    pub(super) fn word(&self, columns: &Columns) -> &[u8] {
        let mut word = self.cut(columns);
        while let [b' ', rest @ ..] | [rest @ .., b' '] = word {
            word = rest;
        }
        word
    }

    /// The user's own characters in the columns of `span`, trimmed and safe to show.
    pub(super) fn written(&self, span: Span) -> String {
        let through = self.text.chars().take(span.last.into());
        let text: String = through.skip(usize::from(span.first) - 1).map(printable).collect();
        text.trim().to_owned()
    }

    /// Free text from a column to the end of the line, trimmed and safe to show.
    pub(super) fn rest(&self, first: u8) -> String {
        self.written(self.span.columns(first, u8::MAX))
    }

    /// The first run of filled columns; empty if all eighty are blank.
    pub(super) fn first_word(&self) -> &[u8] {
        self.columns.trim_ascii_start().split(u8::is_ascii_whitespace).next().unwrap_or_default()
    }

    /// The number of blank columns that the line starts with.
    pub(super) fn indent(&self) -> u8 {
        (self.columns.len() - self.columns.trim_ascii_start().len()) as u8
    }
}
