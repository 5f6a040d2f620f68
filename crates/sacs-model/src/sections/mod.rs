//! `SECT` lines. Each family of shapes has a file, and an arm in [`Sections::build`].

mod tube;

pub(crate) use tube::plain_tube;

use frame_core::Section;
use sacs_parse::{Field, Name, SectionKind};

use crate::findings::{Findings, shown};
use crate::names::{Kind, Names};
use crate::units::nonzero;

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
        *self.built[position].get_or_insert_with(|| Self::build(&self.cards[position], findings))
    }

    fn build(card: &sacs_parse::Section, findings: &mut Findings) -> Option<Form> {
        let overrides = Overrides::of(card, findings)?;
        match card.kind.value {
            SectionKind::Tube => tube::tube(card, overrides, findings).map(Form::Prism),
            SectionKind::Cone => tube::cone(card, overrides, findings),
            kind => findings.fail(
                "unsupported",
                card.kind.span,
                format!(
                    "section {} is of type {}, which is not supported",
                    card.name.value,
                    kind.code()
                ),
                "give it as type TUB with its area, J, Iy and Iz in columns 19-48",
            ),
        }
    }
}

/// Area, J, Iy and Iz, where the card gives them.
#[derive(Clone, Copy)]
struct Overrides([Option<f64>; 4]);

impl Overrides {
    fn of(card: &sacs_parse::Section, findings: &mut Findings) -> Option<Self> {
        let name = card.name.value;
        let fields = [card.area, card.torsion, card.iy, card.iz].map(nonzero);
        if let Some(field) = fields.iter().flatten().find(|field| field.value < 0.0) {
            let cause = format!("section {name} has a negative property, {}", shown(field.value));
            let cure = "give a positive value, or leave it blank to have it computed";
            return findings.fail("bad-section", field.span, cause, cure);
        }
        let overrides = Self(fields.map(|field| field.map(|field| field.value)));
        if overrides.any() && overrides.all().is_none() {
            findings.warn(
                "partial-overrides",
                card.span.columns(19, 48),
                format!(
                    "section {name} gives only some of area, J, Iy and Iz; \
                     the rest come from its dimensions"
                ),
                "give all four, or none",
            );
        }
        Some(overrides)
    }

    fn any(self) -> bool {
        self.0.iter().any(Option::is_some)
    }

    fn all(self) -> Option<[f64; 4]> {
        Some([self.0[0]?, self.0[1]?, self.0[2]?, self.0[3]?])
    }

    /// Leaves the shear areas as they are.
    fn apply(self, mut section: Section) -> Section {
        let own = &mut section.properties;
        let slots = [&mut own.area, &mut own.torsion, &mut own.iy, &mut own.iz];
        for (slot, value) in slots.into_iter().zip(self.0) {
            *slot = value.unwrap_or(*slot);
        }
        section
    }
}
