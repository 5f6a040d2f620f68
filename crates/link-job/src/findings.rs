//! The diagnostics of one job, as they are found.

use sacs_parse::Severity;

use crate::Diagnostic;
use crate::diagnostic::Spot;
use crate::json::Node;

/// More than these of one severity would be one mistake, repeated.
const MOST: usize = 30;

/// A job file that is sound JSON.
#[derive(Debug)]
pub(crate) struct Document {
    pub(crate) file: String,
    pub(crate) text: String,
    pub(crate) root: Node,
}

impl Document {
    pub(crate) fn spot(&self, span: std::ops::Range<usize>) -> Spot<'_> {
        Spot { file: &self.file, text: &self.text, path: self.root.path_to(span.start), span }
    }
}

pub(crate) struct Findings<'a> {
    document: &'a Document,
    list: Vec<Diagnostic>,
    errors: usize,
    warnings: usize,
}

impl<'a> Findings<'a> {
    pub(crate) fn new(document: &'a Document) -> Self {
        Self { document, list: Vec::new(), errors: 0, warnings: 0 }
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// Whether a further error would be shown, and so is worth a search for its cure.
    pub(crate) fn has_room(&self) -> bool {
        self.errors < MOST
    }

    /// One about another file.
    pub(crate) fn add(&mut self, diagnostic: Diagnostic) {
        self.errors += usize::from(diagnostic.is_error());
        self.list.push(diagnostic);
    }

    pub(crate) fn error(
        &mut self,
        code: &'static str,
        at: &Node,
        cause: impl Into<String>,
        cure: impl Into<String>,
    ) {
        if self.has_room() {
            self.push(Severity::Error, code, at, cause.into(), cure.into());
        }
        self.errors += 1;
    }

    /// An error, in place of a value.
    pub(crate) fn fail<T>(
        &mut self,
        code: &'static str,
        at: &Node,
        cause: impl Into<String>,
        cure: impl Into<String>,
    ) -> Option<T> {
        self.error(code, at, cause, cure);
        None
    }

    pub(crate) fn warn(
        &mut self,
        code: &'static str,
        at: &Node,
        cause: impl Into<String>,
        cure: impl Into<String>,
    ) {
        if self.warnings < MOST {
            self.push(Severity::Warning, code, at, cause.into(), cure.into());
        }
        self.warnings += 1;
    }

    /// An error unless a value keeps to its rule, such as "above zero".
    pub(crate) fn require(&mut self, holds: bool, at: &Node, what: &str, rule: &str) -> Option<()> {
        if !holds {
            self.error(
                "bad-value",
                at,
                format!("{what} must be {rule}"),
                format!("make it {rule}"),
            );
        }
        holds.then_some(())
    }

    /// The value of one key of an object.
    pub(crate) fn positive(&mut self, value: f64, object: &Node, key: &str) -> Option<f64> {
        self.require(value > 0.0, object.key(key), key, "above zero").map(|()| value)
    }

    /// The value of one key of an object.
    pub(crate) fn not_negative(&mut self, value: f64, object: &Node, key: &str) -> Option<f64> {
        self.require(value >= 0.0, object.key(key), key, "zero or more").map(|()| value)
    }

    fn push(
        &mut self,
        severity: Severity,
        code: &'static str,
        at: &Node,
        cause: String,
        cure: String,
    ) {
        let spot = Some(self.document.spot(at.span.clone()));
        self.list.push(Diagnostic::new(severity, code, spot, cause, cure));
    }

    /// Those of other files, then the job's own in the order of its lines.
    pub(crate) fn into_sorted(mut self) -> Vec<Diagnostic> {
        let file = &self.document.file;
        self.list.sort_by_key(|found| {
            let own = found.place.as_ref().filter(|place| place.file == *file);
            own.map(|place| (place.line, place.column))
        });
        self.list.dedup();
        if self.errors > MOST {
            let cause = format!("there are {} errors in all", self.errors);
            let cure = "mend those above, and run again".to_owned();
            self.list.push(Diagnostic::new(Severity::Error, "more-errors", None, cause, cure));
        }
        self.list
    }
}
