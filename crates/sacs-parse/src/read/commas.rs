//! Decimal commas. Only the rest of its file can tell whether `1,500` is 1.5 or 1500.

use super::log::MAX_ERRORS;
use super::number::Mark;
use crate::{Diagnostic, Span};

/// The decimal marks of one file.
#[derive(Default)]
pub(super) struct Commas {
    has_points: bool,
    /// The first number whose comma can only be a decimal mark, as written.
    first_sure: Option<(Span, String)>,
    doubtful: Vec<(Span, String)>,
}

impl Commas {
    pub(super) fn see(&mut self, mark: Mark, span: Span, written: impl FnOnce() -> String) {
        match mark {
            Mark::Point => self.has_points = true,
            Mark::Comma if self.first_sure.is_none() => self.first_sure = Some((span, written())),
            Mark::DoubtfulComma if self.doubtful.len() < MAX_ERRORS => {
                self.doubtful.push((span, written()));
            }
            Mark::Comma | Mark::DoubtfulComma => {}
        }
    }

    /// Doubtful commas are errors, unless the file has sure ones and no decimal point.
    pub(super) fn verdict(mut self) -> impl Iterator<Item = Diagnostic> {
        if self.first_sure.is_some() && !self.has_points {
            self.doubtful.clear();
        }
        let cure = "write decimals with a point, and no separator between thousands or fields";
        let warning = self.first_sure.map(|(span, text)| {
            let read = text.replace(',', ".");
            let cause = format!("`{text}` is read as {read}, and other decimal commas likewise");
            Diagnostic::warning("decimal-comma", span, cause, cure)
        });
        warning.into_iter().chain(self.doubtful.into_iter().map(move |(span, text)| {
            let [decimal, thousands] = [".", ""].map(|mark| text.replace(',', mark));
            let cause = format!("`{text}` may be {decimal} or {thousands}");
            Diagnostic::error("decimal-comma", span, cause, cure)
        }))
    }
}
