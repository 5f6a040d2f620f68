//! Named sections: `SECT` lines, and the libraries behind them.

mod aisc;
mod card;
mod outline;
mod tube;
mod unknown;

pub(crate) use tube::plain_tube;

use frame_core::{Section, Units};
use sacs_parse::{Field, ModelDeck, Name, SectionDeck};

use crate::findings::Findings;
use crate::names::{Kind, Names};
use crate::units::Scale;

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

/// The `SECT` lines of one file. Each is built when first used, so an unused one is never at fault.
struct Shelf<'a> {
    cards: &'a [sacs_parse::Section],
    names: Names,
    /// One of the file's units of size, in the model's.
    size: f64,
    built: Vec<Option<Option<Form>>>,
}

impl<'a> Shelf<'a> {
    fn new(cards: &'a [sacs_parse::Section], size: f64, findings: &mut Findings) -> Self {
        let names = Names::new(&SECTION, cards, |card| card.name, findings);
        Self { cards, names, size, built: vec![None; cards.len()] }
    }

    fn form(&mut self, position: usize, findings: &mut Findings) -> Option<Form> {
        let build = || card::form(&self.cards[position], self.size, findings);
        *self.built[position].get_or_insert_with(build)
    }
}

/// The sections that a model can name: its own, then a library file's, then the AISC table's.
pub(crate) struct Sections<'a> {
    model: Shelf<'a>,
    library: Shelf<'a>,
    library_has_units: bool,
    scale: Scale,
    /// The first use of each name that none of them has.
    missing: Vec<Field<Name>>,
}

impl<'a> Sections<'a> {
    pub(crate) fn new(
        deck: &'a ModelDeck,
        library: &'a SectionDeck,
        scale: Scale,
        findings: &mut Findings,
    ) -> Self {
        let size = scale.size_in(library);
        Self {
            model: Shelf::new(&deck.sections, 1.0, findings),
            library: Shelf::new(&library.sections, size, findings),
            library_has_units: library.units.is_some(),
            scale,
            missing: Vec::new(),
        }
    }

    /// An unknown name is kept for [`Self::report_missing`].
    pub(crate) fn find(&mut self, name: Field<Name>, findings: &mut Findings) -> Option<Form> {
        if let Some(position) = self.model.names.get(name.value) {
            return self.model.form(position, findings);
        }
        let Some(position) = self.library.names.get(name.value) else {
            return self.built_in(name, findings);
        };
        if !self.library_has_units && findings.is_news("library-units", "") {
            let unit = if self.scale.units == Units::KipInch { "inches" } else { "cm" };
            findings.warn(
                "library-units",
                self.library.cards[position].name.span,
                format!(
                    "the section file gives no units, so its sizes are taken in the model's: {unit}"
                ),
                "start it with an OPTIONS line that has EN (inches) or MN (cm) in columns 14-15",
            );
        }
        self.library.form(position, findings)
    }

    fn built_in(&mut self, name: Field<Name>, findings: &mut Findings) -> Option<Form> {
        let [entry] = aisc::meanings(name.value.as_str())[..] else {
            if findings.is_news(SECTION.unknown, name.value) {
                self.missing.push(name);
            }
            return None;
        };
        if entry.name != name.value.as_str() && findings.is_news("short-name", name.value) {
            let cause = format!("section {} is taken as AISC's {}", name.value, entry.name);
            findings.warn(
                "short-name",
                name.span,
                cause,
                "if it is another shape, add a SECT line for it",
            );
        }
        Some(Form::Prism(entry.section.scaled(self.scale.factors_from(Units::KipInch).1)))
    }

    /// To be called once every name has been looked for.
    pub(crate) fn report_missing(self, findings: &mut Findings) {
        let defined: Vec<_> = self.model.names.all().chain(self.library.names.all()).collect();
        unknown::report(&self.missing, &defined, findings);
    }
}
