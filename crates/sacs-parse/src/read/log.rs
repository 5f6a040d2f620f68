//! Gathers diagnostics, within bounds.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use super::commas::Commas;
use crate::{Diagnostic, Span};

/// With this many errors the file is something other than a deck, and reading stops.
pub(super) const MAX_ERRORS: usize = 1000;
/// Further warnings with one code are only counted.
const MAX_ALIKE: usize = 10;

#[derive(Default)]
pub(super) struct Log {
    diagnostics: Vec<Diagnostic>,
    errors: usize,
    warnings: BTreeMap<&'static str, usize>,
    pub(super) commas: Commas,
    /// A digest of every field read, kept only when readings are to be compared.
    fields: Option<DefaultHasher>,
}

impl Log {
    pub(super) fn with_digest() -> Self {
        Self { fields: Some(DefaultHasher::new()), ..Self::default() }
    }

    pub(super) fn see_field(&mut self, span: Span, text: &[u8]) {
        if let Some(digest) = &mut self.fields {
            (span.line, span.first, text).hash(digest);
        }
    }

    /// The digest of a reading that had no errors.
    pub(super) fn into_clean_fields(self) -> Option<u64> {
        self.fields.filter(|_| self.errors == 0).map(|digest| digest.finish())
    }

    /// The first tab that stands among fields.
    pub(super) fn first_tab(&self) -> Option<Span> {
        self.diagnostics.iter().find(|diagnostic| diagnostic.code == "tab")?.span
    }

    pub(super) fn push(&mut self, diagnostic: Diagnostic) {
        if diagnostic.is_error() {
            self.errors += 1;
        } else {
            let alike = self.warnings.entry(diagnostic.code).or_default();
            *alike += 1;
            if *alike > MAX_ALIKE {
                return;
            }
        }
        self.diagnostics.push(diagnostic);
    }

    pub(super) fn has_errors(&self) -> bool {
        self.errors > 0
    }

    pub(super) fn is_full(&self) -> bool {
        self.errors >= MAX_ERRORS
    }

    /// The diagnostics in the order of their lines, then what was left out.
    pub(super) fn finish(mut self, file: &str) -> Vec<Diagnostic> {
        let stopped = self.is_full();
        std::mem::take(&mut self.commas).verdict().for_each(|diagnostic| self.push(diagnostic));
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        for (&code, &count) in self.warnings.iter().filter(|(_, count)| **count > MAX_ALIKE) {
            let text = format!("{file} has {} more warnings of this kind", count - MAX_ALIKE);
            self.diagnostics.push(Diagnostic::note(code, None, text));
        }
        if stopped {
            self.diagnostics.push(Diagnostic::error(
                "too-many-errors",
                None,
                format!("the reading of {file} stopped after {} errors", self.errors),
                "check that this is the right file, mend the errors above and run again",
            ));
        }
        self.diagnostics
    }
}
