//! The water and the marine growth: `LDOPT`, `MGROV`, and what `DEAD` changes.

use sacs_parse::{Direction, Flooding, Heading, ModelDeck, Real, Seastate, Span};

use super::{Vector, size};
use crate::findings::Findings;
use crate::units::{SEA_WATER, Scale, nonzero, or_zero};

/// The format allows 15. Every member is cut at each, so there must be some limit.
const MOST_ZONES: usize = 100;

/// In inches or cm: elevations this near differ by round-off alone.
const LEVEL: f64 = 1e-6;

/// The units field of `LDOPT`, if it names others than the model's.
pub(super) fn foreign_units(deck: &ModelDeck, scale: Scale) -> Option<Span> {
    let field = deck.seastate.options.as_ref()?.units?;
    (Scale::of(Some(field)).units != scale.units).then_some(field.span)
}

/// The density that `LDOPT` gives to groups that have none.
pub(crate) fn structure_density(deck: &ModelDeck, scale: Scale) -> Real {
    nonzero(deck.seastate.options.as_ref()?.density)
        .filter(|_| foreign_units(deck, scale).is_none())
}

pub(crate) fn unit_vector(heading: Heading) -> Vector {
    let axis = |direction| match direction {
        Direction::X => Vector::x(),
        Direction::Y => Vector::y(),
        Direction::Z => Vector::z(),
    };
    match heading {
        Heading::Plus(direction) => axis(direction),
        Heading::Minus(direction) => -axis(direction),
    }
}

#[derive(Clone, Copy)]
pub(super) struct Water {
    /// Weight per volume.
    pub(super) density: f64,
    pub(super) mudline: f64,
    pub(super) depth: f64,
    pub(super) reaches_below_mudline: bool,
}

impl Water {
    /// This water, with what a card gives in its place.
    pub(super) fn with(
        self,
        card: sacs_parse::Water,
        scale: Scale,
        findings: &mut Findings,
    ) -> Self {
        Self {
            density: size(card.density, scale.density, findings).unwrap_or(self.density),
            mudline: nonzero(card.mudline).map_or(self.mudline, |at| at.value * scale.distance),
            depth: size(card.depth, scale.distance, findings).unwrap_or(self.depth),
            ..self
        }
    }

    pub(super) fn surface(self) -> f64 {
        self.mudline + self.depth
    }

    /// What lies on the mudline is buoyed up, and what lies on the surface is not.
    pub(super) fn buoys(self, elevation: f64) -> bool {
        elevation < self.surface() - LEVEL
            && (self.reaches_below_mudline || elevation > self.mudline - LEVEL)
    }
}

pub(super) struct Zone {
    /// The elevations of its bottom and top.
    pub(super) between: [f64; 2],
    thickness: [f64; 2],
    pub(super) density: f64,
}

impl Zone {
    pub(super) fn thickness_at(&self, elevation: f64) -> f64 {
        let ([bottom, top], [low, high]) = (self.between, self.thickness);
        low + (high - low) * ((elevation - bottom) / (top - bottom)).clamp(0.0, 1.0)
    }
}

/// What holds for every load case.
pub(super) struct Sea {
    pub(super) up: Vector,
    pub(super) water: Water,
    /// Of members that do not say.
    pub(super) flooding: Flooding,
    /// From the bottom up.
    pub(super) zones: Vec<Zone>,
}

impl Sea {
    pub(super) fn new(cards: &Seastate, scale: Scale, findings: &mut Findings) -> Self {
        let options = cards.options.as_ref();
        let given = options.map(|card| card.water).unwrap_or_default();
        let density = scale.pounds_per_cubic_foot(SEA_WATER);
        let water = Water { density, mudline: 0.0, depth: 0.0, reaches_below_mudline: false };
        let water = water.with(given, scale, findings);
        size(options.and_then(|card| card.density), 1.0, findings);
        Self {
            up: options.and_then(|card| card.up).map_or(Vector::z(), |up| unit_vector(up.value)),
            water,
            flooding: given.flooding.map_or(Flooding::Sealed, |field| field.value),
            zones: zones(cards, water, scale, findings).unwrap_or_default(),
        }
    }

    /// What lies on the boundary of two zones belongs to the upper one.
    pub(super) fn zone_at(&self, elevation: f64) -> Option<&Zone> {
        let holds =
            |zone: &&Zone| (zone.between[0] - LEVEL..=zone.between[1] + LEVEL).contains(&elevation);
        self.zones.iter().rev().find(holds)
    }
}

fn zones(
    cards: &Seastate,
    water: Water,
    scale: Scale,
    findings: &mut Findings,
) -> Option<Vec<Zone>> {
    let lines = &cards.growth;
    if let Some(line) = lines.get(MOST_ZONES) {
        let cause = format!("there are more than {MOST_ZONES} zones of marine growth");
        return findings.fail("too-large", line.span, cause, "merge some zones");
    }
    let mudline =
        nonzero(lines.first()?.mudline).map_or(water.mudline, |at| at.value * scale.distance);
    let elevation = |field| mudline + or_zero(field) * scale.distance;
    let thicknesses: Vec<_> =
        lines.iter().map(|line| size(line.thickness, 1.0, findings).unwrap_or(0.0)).collect();
    let mut zones = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        let (bottom, low) = (elevation(line.bottom), thicknesses[index]);
        let next = lines.get(index + 1).map(|next| elevation(next.bottom));
        // A top of zero is a blank, unless the zone starts below the mudline.
        let top = line.top.filter(|top| top.value != 0.0 || bottom < mudline);
        let (top, high) = match (top, next) {
            (Some(_), _) => (elevation(top), low),
            (None, Some(next)) => (next, thicknesses[index + 1]),
            (None, None) if index > 0 && nonzero(lines[index - 1].top).is_none() => break,
            (None, None) => {
                let cure = "give its top, or add a line for the thickness to vary up to";
                let span = line.span.columns(17, 24);
                return findings.fail("bad-growth", span, "this zone of growth has no top", cure);
            }
        };
        if top < bottom || next.is_some_and(|next| next < top) {
            let cause = "this zone of growth is upside down, or overlaps the next";
            let cure = "list the zones from the mudline up, each by its heights above the mudline";
            return findings.fail("bad-growth", line.span.columns(9, 24), cause, cure);
        }
        let density = size(line.density, scale.density, findings).unwrap_or(water.density);
        if top > bottom {
            zones.push(Zone { between: [bottom, top], thickness: [low, high], density });
        }
    }
    Some(zones)
}
