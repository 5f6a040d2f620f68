//! Named sections: `SECT` lines, and the libraries behind them.

mod card;
mod outline;
mod tube;

pub(crate) use tube::plain_tube;

use frame_core::Section;
use sacs_parse::{Field, Name};

use crate::findings::Findings;
use crate::names::{Kind, Names};

const SECTION: Kind = Kind {
    noun: "section",
    card: "SECT",
    unknown: "unknown-section",
    duplicate: "duplicate-section",
};

/// What a `SECT` line or a plain tube makes of a segment, before any taper.
#[derive(Clone, Copy)]
pub(crate) enum Form {
    /// One section throughout.
    Prism(Section),
    /// The ends at dimensions A and C.
    Cone([Section; 2]),
}

/// The sections of a deck. Each is built when first used, so an unused one is never at fault.
pub(crate) struct Sections<'a> {
    cards: &'a [sacs_parse::Section],
    names: Names,
    built: Vec<Option<Option<Form>>>,
}

impl<'a> Sections<'a> {
    pub(crate) fn new(cards: &'a [sacs_parse::Section], findings: &mut Findings) -> Self {
        let names = Names::new(&SECTION, cards, |card| card.name, findings);
        Self { cards, names, built: vec![None; cards.len()] }
    }

    pub(crate) fn find(&mut self, name: Field<Name>, findings: &mut Findings) -> Option<Form> {
        let position = self.names.find(name, findings)?;
        *self.built[position].get_or_insert_with(|| card::form(&self.cards[position], findings))
    }
}
