//! Errors, warnings and notes about the input, as data.

use crate::Span;

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// Worth knowing; nothing needs to change.
    Note,
    /// The run goes on, under the assumption that the message states.
    Warning,
    /// The input cannot be run.
    Error,
}

/// A further place that bears on a [`Diagnostic`], in either file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// The place.
    pub span: Span,
    /// What stands there, such as "first defined here".
    pub text: String,
}

/// What is wrong, where, and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Error, warning or note.
    pub severity: Severity,
    /// A stable name in kebab case, such as `bad-number`.
    pub code: &'static str,
    /// File, line and columns. `None` when no line is at fault.
    pub span: Option<Span>,
    /// What is wrong.
    pub cause: String,
    /// What to do about it; empty when there is nothing to do.
    pub cure: String,
    /// Further places.
    pub labels: Vec<Label>,
}

impl Diagnostic {
    /// An error. `span` is a [`Span`] or `None`.
    pub fn error(
        code: &'static str,
        span: impl Into<Option<Span>>,
        cause: impl Into<String>,
        cure: impl Into<String>,
    ) -> Self {
        Self {
            severity: Severity::Error,
            code,
            span: span.into(),
            cause: cause.into(),
            cure: cure.into(),
            labels: Vec::new(),
        }
    }

    /// A warning. `span` is a [`Span`] or `None`.
    pub fn warning(
        code: &'static str,
        span: impl Into<Option<Span>>,
        cause: impl Into<String>,
        cure: impl Into<String>,
    ) -> Self {
        Self { severity: Severity::Warning, ..Self::error(code, span, cause, cure) }
    }

    /// A note, which needs no cure. `span` is a [`Span`] or `None`.
    pub fn note(
        code: &'static str,
        span: impl Into<Option<Span>>,
        text: impl Into<String>,
    ) -> Self {
        Self { severity: Severity::Note, ..Self::error(code, span, text, "") }
    }

    /// Adds a further place.
    #[must_use]
    pub fn with_label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push(Label { span, text: text.into() });
        self
    }

    /// Whether this stops the run.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}
