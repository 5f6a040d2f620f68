//! The readers of both files.

use crate::{Diagnostic, GapDeck, ModelDeck, Source};

/// Reads a SACS model file. The diagnostics come in the order of their lines.
pub fn parse_model(source: &Source) -> (ModelDeck, Vec<Diagnostic>) {
    (ModelDeck::default(), unread(source))
}

/// Reads a Gap input file. The diagnostics come in the order of their lines.
pub fn parse_gap(source: &Source) -> (GapDeck, Vec<Diagnostic>) {
    (GapDeck::default(), unread(source))
}

fn unread(source: &Source) -> Vec<Diagnostic> {
    let cause =
        format!("the card readers are not written; {} lines unread", source.lines().count());
    vec![source.refusal().cloned().unwrap_or(Diagnostic::error("unread", None, cause, ""))]
}
