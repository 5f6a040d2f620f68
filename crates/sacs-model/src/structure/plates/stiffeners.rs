//! The sections of stiffeners: `PSTIF` lines, and any section that a member could have.

use frame_core::{Section, Shape};
use sacs_parse::{Field, ModelDeck, Name, Stiffener, StiffenerKind};

use crate::findings::{Findings, shown};
use crate::names::{Kind, Names};
use crate::sections::{Form, Sections};
use crate::units::or_zero;

const STIFFENER: Kind = Kind {
    noun: "stiffener",
    card: "PSTIF",
    unknown: "unknown-section",
    duplicate: "duplicate-stiffener",
};

pub(super) const CORRUGATED_CURE: &str =
    "use a shear plate (S in column 17 of PGRUP), with members along the corrugations";

/// One stiffener.
#[derive(Clone, Copy)]
pub(super) struct Rib {
    pub(super) area: f64,
    pub(super) inertia: f64,
    /// From the face of the plate.
    pub(super) centroid: f64,
    own_torsion: f64,
    /// Of a cell that the plate closes: its area, its width, and the sum of length over thickness
    /// of its other walls.
    cell: Option<[f64; 3]>,
}

impl Rib {
    /// On a plate of this thickness.
    pub(super) fn torsion(&self, plate: f64) -> f64 {
        let bredt = |[area, width, walls]: [f64; 3]| 4.0 * area * area / (walls + width / plate);
        self.own_torsion + self.cell.map_or(0.0, bredt)
    }
}

pub(super) struct Ribs<'a> {
    cards: &'a [Stiffener],
    names: Names,
}

impl<'a> Ribs<'a> {
    pub(super) fn new(deck: &'a ModelDeck, findings: &mut Findings) -> Self {
        let cards = &deck.stiffeners[..];
        Self { cards, names: Names::new(&STIFFENER, cards, |card| card.name, findings) }
    }

    pub(super) fn find(
        &self,
        name: Field<Name>,
        sections: &mut Sections,
        findings: &mut Findings,
    ) -> Option<Rib> {
        if let Some(position) = self.names.get(name.value) {
            return from_card(&self.cards[position], findings);
        }
        let rib = match sections.find(name, findings)? {
            Form::Prism(section) => from_section(&section),
            Form::Cone(_) => None,
        };
        rib.or_else(|| {
            let cause = format!("section {} has no one depth, so it is no stiffener", name.value);
            findings.fail("bad-stiffener", name.span, cause, "name a uniform shape with dimensions")
        })
    }
}

/// Its local z points away from the plate. A tee stands on its stem, and an angle on its toe.
fn from_section(Section { shape, properties, .. }: &Section) -> Option<Rib> {
    let above_middle = shape.centroid()[1];
    let centroid = match *shape {
        Shape::Tube { diameter, .. } | Shape::ConcentricTubes { diameter, .. } => diameter / 2.0,
        Shape::Rectangle { depth, shift, .. } if depth > 0.0 => depth / 2.0 + shift,
        Shape::Angle { leg_z, .. } => leg_z.abs() / 2.0 + above_middle.abs(),
        Shape::WideFlange { depth, .. }
        | Shape::UnequalGirder { depth, .. }
        | Shape::Box { depth, .. }
        | Shape::RectangularTube { depth, .. }
        | Shape::Channel { depth, .. }
        | Shape::Tee { depth, .. } => depth / 2.0 + above_middle,
        _ => return None,
    };
    let (area, inertia, own_torsion) = (properties.area, properties.iy, properties.torsion);
    Some(Rib { area, inertia, centroid, own_torsion, cell: None })
}

fn from_card(card: &Stiffener, findings: &mut Findings) -> Option<Rib> {
    let (name, span) = (card.name.value, card.span.columns(21, 62));
    let webs = match card.kind.value {
        StiffenerKind::Open => 1.0,
        StiffenerKind::Box => 2.0,
        StiffenerKind::Corrugation => {
            return findings.refuse(card.kind.span, "a corrugated plate", CORRUGATED_CURE);
        }
    };
    let sizes = card.dimensions.map(or_zero);
    let [height, near_width, far_width, web, near, far] = sizes;
    let clear = height - near - far;
    let halves_given = (near_width == 0.0) != (near == 0.0) || (far_width == 0.0) != (far == 0.0);
    if halves_given || clear <= 0.0 || web == 0.0 || sizes.iter().any(|&size| size < 0.0) {
        let cause = format!("the dimensions of stiffener {name} make no section");
        let cure = "give A height and D web; B and E are the width and thickness of a flange \
                    on the plate, and C and F those of the far flange";
        return findings.fail("bad-stiffener", span, cause, cure);
    }
    // Width, depth and the height of the middle.
    let parts = [
        [near_width, near, near / 2.0],
        [webs * web, clear, near + clear / 2.0],
        [far_width, far, height - far / 2.0],
    ];
    let sum = |term: &dyn Fn([f64; 3]) -> f64| parts.into_iter().map(term).sum::<f64>();
    let area = sum(&|[b, d, _]| b * d);
    let centroid = sum(&|[b, d, z]| b * d * z) / area;
    let inertia = sum(&|[b, d, z]| b * d * (d * d / 12.0 + (z - centroid).powi(2)));
    let own_torsion =
        (near_width * near.powi(3) + webs * clear * web.powi(3) + far_width * far.powi(3)) / 3.0;
    let (width, depth) = (far_width - web, height - far / 2.0);
    let cell = (card.kind.value == StiffenerKind::Box && width > 0.0)
        .then(|| [width * depth, width, 2.0 * depth / web + width / far]);
    if findings.is_news("stiffener-dimensions", name) {
        let [area, centroid, inertia] = [area, centroid, inertia].map(shown);
        let cause = format!(
            "the letters of PSTIF are unconfirmed; {name} is taken to have area {area}, \
             second moment {inertia} and its centroid {centroid} from the plate's face"
        );
        let cure = "check these figures, or give the stiffener on a SECT line";
        findings.warn("stiffener-dimensions", span, cause, cure);
    }
    Some(Rib { area, inertia, centroid, own_torsion, cell })
}
