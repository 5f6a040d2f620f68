//! `PGRUP` lines.

use frame_core::{Plate, PlateAxis, PlateKind, Stiffeners};
use sacs_parse::{Direction, Face, Field, ModelDeck, Name, PlateGroup, PlateProperties, Real};

use super::stiffeners::{Rib, Ribs};
use crate::findings::Findings;
use crate::names::{Kind, Names};
use crate::sections::Sections;
use crate::units::{nonzero, or_zero};

pub(super) const GROUP: Kind = Kind {
    noun: "plate group",
    card: "PGRUP",
    unknown: "unknown-plate-group",
    duplicate: "duplicate-plate-group",
};

/// Every plate of a group has a copy of its stiffeners.
const MOST_LINES: usize = 20;

#[derive(Default)]
pub(super) struct Group {
    pub(super) properties: PlateProperties,
    kind: PlateKind,
    offset: f64,
    plate_at_joints: bool,
    /// Each set with its spacing, and 1 or -1 for its face.
    sets: Vec<(Rib, PlateAxis, f64, f64)>,
}

impl Group {
    /// Gives a plate its kind and stiffeners. Returns how far its middle lies along local z.
    pub(super) fn fit(&self, plate: &mut Plate) -> f64 {
        plate.kind = self.kind;
        for &(rib, along, spacing, face) in &self.sets {
            let height = face * (plate.thickness / 2.0 + rib.centroid);
            let mut set = Stiffeners::new(along, spacing, rib.area, rib.inertia, height);
            set.torsion = rib.torsion(plate.thickness);
            plate.stiffeners.push(set);
        }
        self.offset - if self.plate_at_joints { 0.0 } else { plate.centroid_height() }
    }
}

/// The plate groups of a deck. Each is built when first used, so an unused one is never at fault.
pub(super) struct Groups<'a> {
    lines: Vec<&'a [PlateGroup]>,
    names: Names,
    ribs: Ribs<'a>,
    built: Vec<Option<Option<Group>>>,
}

impl<'a> Groups<'a> {
    pub(super) fn new(deck: &'a ModelDeck, findings: &mut Findings) -> Self {
        let lines: Vec<_> =
            deck.plate_groups.chunk_by(|a, b| a.name.value == b.name.value).collect();
        Self {
            names: Names::new(&GROUP, &lines, |lines| lines[0].name, findings),
            ribs: Ribs::new(deck, findings),
            built: lines.iter().map(|_| None).collect(),
            lines,
        }
    }

    pub(super) fn find(
        &mut self,
        name: Field<Name>,
        sections: &mut Sections,
        findings: &mut Findings,
    ) -> Option<&Group> {
        let position = self.names.find(name, findings)?;
        let build = || build(self.lines[position], &self.ribs, sections, findings);
        self.built[position].get_or_insert_with(build).as_ref()
    }
}

fn build(
    lines: &[PlateGroup],
    ribs: &Ribs,
    sections: &mut Sections,
    findings: &mut Findings,
) -> Option<Group> {
    let (first, name) = (&lines[0], lines[0].name.value);
    let misfit = lines[1..].iter().find(|line| !only_adds_stiffeners(first, line));
    if let Some(line) = misfit.or(lines.get(MOST_LINES)) {
        let what = format!("plate group {name}");
        findings.duplicate(GROUP.duplicate, &what, line.name.span, first.name.span);
        return None;
    }
    let kind = match first.kind.map(|kind| (kind.value, kind.span)) {
        None | Some((sacs_parse::PlateKind::Isotropic, _)) => PlateKind::Bending,
        Some((sacs_parse::PlateKind::Membrane, _)) => PlateKind::Membrane,
        Some((sacs_parse::PlateKind::Shear, _)) => PlateKind::Shear,
        Some((sacs_parse::PlateKind::Corrugated, span)) => {
            return findings.refuse(span, "a corrugated plate", super::stiffeners::CORRUGATED_CURE);
        }
    };
    let mut sets = Vec::new();
    for set in lines.iter().flat_map(|line| &line.stiffeners) {
        let (rib, span) = (ribs.find(set.section, sections, findings)?, set.section.span);
        if kind != PlateKind::Bending {
            let what = "a stiffener on a membrane or shear plate";
            return findings.refuse(span, what, "write I in column 17, or use members");
        }
        let Some(spacing) = set.spacing.filter(|spacing| spacing.value > 0.0) else {
            let cause = format!("the stiffeners of plate group {name} have no positive spacing");
            let span = span.columns(span.last + 1, span.last + 6);
            return findings.fail("bad-stiffener", span, cause, "give it in inches or cm");
        };
        let across = set.direction.is_some_and(|direction| direction.value == Direction::Y);
        let along = if across { PlateAxis::Y } else { PlateAxis::X };
        let faces: &[f64] = match set.face.map(|face| face.value) {
            None | Some(Face::Top) => &[1.0],
            Some(Face::Bottom) => &[-1.0],
            Some(Face::Both) => &[1.0, -1.0],
        };
        sets.extend(faces.iter().map(|&face| (rib, along, spacing.value, face)));
    }
    let (offset, plate_at_joints) = (or_zero(first.offset), first.plate_at_joints.is_some());
    Some(Group { properties: first.properties, kind, offset, plate_at_joints, sets })
}

/// Whether a further line has stiffeners, and leaves all else blank or repeats the first line.
fn only_adds_stiffeners(first: &PlateGroup, line: &PlateGroup) -> bool {
    let numbers = |card: &PlateGroup| -> [Real; 5] {
        let given = card.properties;
        [given.thickness, given.elastic_modulus, given.poisson, given.density, card.offset]
    };
    let same = |(own, first): (Real, Real)| nonzero(own).is_none_or(|x| x.value == or_zero(first));
    let kind = first.kind.map_or(sacs_parse::PlateKind::Isotropic, |kind| kind.value);
    !line.stiffeners.is_empty()
        && numbers(line).into_iter().zip(numbers(first)).all(same)
        && line.kind.is_none_or(|own| own.value == kind)
        && (line.plate_at_joints.is_none() || first.plate_at_joints.is_some())
}
