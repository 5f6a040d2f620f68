//! The steps from cards to a model.

use sacs_parse::{Diagnostic, GapDeck, ModelDeck};

use crate::{Model, Request};

/// Builds the model of a run from decks that were read without error.
///
/// The model is `None` exactly when some diagnostic is an error. Diagnostics come in the order of
/// their files and lines.
pub fn resolve(
    _deck: &ModelDeck,
    _gap: Option<&GapDeck>,
    _request: &Request,
) -> (Option<Model>, Vec<Diagnostic>) {
    (None, vec![Diagnostic::error("unresolved", None, "the model builder is not written", "")])
}
