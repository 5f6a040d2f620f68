//! The names of one kind of thing, each with its position in the deck.

use std::collections::HashMap;

use sacs_parse::{Field, Name};

use crate::findings::Findings;

/// How messages speak of one kind of name.
pub(crate) struct Kind {
    pub(crate) noun: &'static str,
    pub(crate) card: &'static str,
    pub(crate) unknown: &'static str,
    pub(crate) duplicate: &'static str,
}

pub(crate) struct Names {
    kind: &'static Kind,
    positions: HashMap<Name, usize>,
}

impl Names {
    /// Indexes the names of a list of cards. Of duplicates, which are errors, the first stands.
    pub(crate) fn new<T>(
        kind: &'static Kind,
        cards: &[T],
        name_of: impl Fn(&T) -> Field<Name>,
        findings: &mut Findings,
    ) -> Self {
        let mut positions = HashMap::with_capacity(cards.len());
        for (position, name) in cards.iter().map(&name_of).enumerate() {
            let first = *positions.entry(name.value).or_insert(position);
            if first != position {
                let what = format!("{} {}", kind.noun, name.value);
                findings.duplicate(kind.duplicate, &what, name.span, name_of(&cards[first]).span);
            }
        }
        Self { kind, positions }
    }

    pub(crate) fn get(&self, name: Name) -> Option<usize> {
        self.positions.get(&name).copied()
    }

    /// The position of a name that must exist.
    pub(crate) fn find(&self, name: Field<Name>, findings: &mut Findings) -> Option<usize> {
        let position = self.get(name.value);
        if position.is_none() {
            findings.unknown(self.kind.unknown, (self.kind.noun, self.kind.card), name, self.all());
        }
        position
    }

    /// In no fixed order.
    pub(crate) fn all(&self) -> impl Iterator<Item = Name> {
        self.positions.keys().copied()
    }
}
