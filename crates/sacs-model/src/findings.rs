//! The diagnostics of one run, and the phrases they share.

use std::collections::HashSet;
use std::fmt::Display;

use sacs_parse::{Diagnostic, Field, Name, Span};

/// Names compared, over a whole run, in search of suggestions.
const COMPARISONS: usize = 1_000_000;

/// The most items that a message spells out.
const LISTED: usize = 24;

#[derive(Default)]
pub(crate) struct Findings {
    list: Vec<Diagnostic>,
    said: HashSet<(&'static str, String)>,
    compared: usize,
}

impl Findings {
    pub(crate) fn push(&mut self, diagnostic: Diagnostic) {
        self.list.push(diagnostic);
    }

    pub(crate) fn error(
        &mut self,
        code: &'static str,
        span: impl Into<Option<Span>>,
        cause: impl Into<String>,
        cure: impl Into<String>,
    ) {
        self.push(Diagnostic::error(code, span, cause, cure));
    }

    /// Reports an error and gives up on the item at hand.
    pub(crate) fn fail<T>(
        &mut self,
        code: &'static str,
        span: impl Into<Option<Span>>,
        cause: impl Into<String>,
        cure: impl Into<String>,
    ) -> Option<T> {
        self.error(code, span, cause, cure);
        None
    }

    pub(crate) fn warn(
        &mut self,
        code: &'static str,
        span: impl Into<Option<Span>>,
        cause: impl Into<String>,
        cure: impl Into<String>,
    ) {
        self.push(Diagnostic::warning(code, span, cause, cure));
    }

    /// Refuses input that would change the answer and is not evaluated.
    pub(crate) fn refuse<T>(&mut self, span: Span, what: impl Display, cure: &str) -> Option<T> {
        let cause = format!("{what} is not supported, and the answer would be wrong without it");
        self.fail("unsupported", span, cause, cure)
    }

    /// Reports a second definition of `what`.
    pub(crate) fn duplicate(&mut self, code: &'static str, what: &str, span: Span, first: Span) {
        let cause = format!("{what} is defined twice");
        let error = Diagnostic::error(code, span, cause, "remove or correct one of the two");
        self.push(error.with_label(first, "first defined here"));
    }

    /// Whether this is the first time that `code` has come up about `subject`.
    pub(crate) fn is_news(&mut self, code: &'static str, subject: impl Display) -> bool {
        self.said.insert((code, subject.to_string()))
    }

    /// Whether a search of `count` names for a suggestion is still worth its time.
    pub(crate) fn may_compare(&mut self, count: usize) -> bool {
        let affordable = self.compared < COMPARISONS;
        self.compared = self.compared.saturating_add(count);
        affordable
    }

    /// The cure for an unknown name: the nearest of `known`, if any is near, and then `otherwise`.
    pub(crate) fn suggest(
        &mut self,
        name: Name,
        known: impl Iterator<Item = Name>,
        otherwise: &str,
    ) -> String {
        let text = name.as_str();
        let reach = if text.len() > 4 { 2 } else { 1 };
        let distance = |other: &str| {
            let padded = other.trim_start_matches('0') == text.trim_start_matches('0');
            if padded { 0 } else { strsim::osa_distance(text, other) }
        };
        if !self.may_compare(known.size_hint().0) {
            return otherwise.to_owned();
        }
        let nearest = known
            .map(|other| (distance(other.as_str()), other))
            .filter(|&(distance, _)| distance <= reach && distance < text.len())
            .min();
        match nearest {
            Some((_, other)) => format!("did you mean {other}? If not, {otherwise}"),
            None => otherwise.to_owned(),
        }
    }

    /// Reports, at its first use only, a name that no `card` line defines.
    pub(crate) fn unknown(
        &mut self,
        code: &'static str,
        (noun, card): (&str, &str),
        name: Field<Name>,
        known: impl Iterator<Item = Name>,
    ) {
        if self.is_news(code, name.value) {
            let cure = self.suggest(name.value, known, &format!("add a {card} line for it"));
            self.error(code, name.span, format!("{noun} {} has no {card} line", name.value), cure);
        }
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.list.iter().any(Diagnostic::is_error)
    }

    pub(crate) fn into_sorted(mut self) -> Vec<Diagnostic> {
        self.list.sort_by_key(|diagnostic| diagnostic.span);
        self.list
    }
}

/// `A, B and C`, cut short when long.
pub(crate) fn listed(items: impl IntoIterator<Item = impl Display>) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<_> = items.by_ref().take(LISTED).map(|item| item.to_string()).collect();
    match items.count() {
        0 => {}
        more => shown.push(format!("{more} more")),
    }
    match shown.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => shown.concat(),
    }
}

/// A computed number for a message, to six digits.
pub(crate) fn shown(value: f64) -> String {
    let rounded = format!("{value:.5e}").parse().unwrap_or(value) + 0.0;
    if rounded == 0.0 || (1e-4..1e9).contains(&f64::abs(rounded)) {
        format!("{rounded}")
    } else {
        format!("{rounded:e}")
    }
}
