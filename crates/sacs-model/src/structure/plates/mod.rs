//! `PLATE` lines, with their groups and offsets.

mod groups;
mod stiffeners;

use std::collections::{HashMap, HashSet};

use frame_core::{Frame, FrameError, JointId, Outline, Plate, PlateFault, PlateGeometry, PlateId};
use sacs_parse::{Axes, Diagnostic, ModelDeck, Name, PlateProperties, PlateTarget, Span};

use self::groups::{Group, Groups};
use super::Structure;
use crate::findings::{Findings, shown};
use crate::names::{Kind, Names};
use crate::sections::Sections;
use crate::units::{STEEL_DENSITY, STEEL_MODULUS, Scale, nonzero, or_zero};

const PLATE: Kind =
    Kind { noun: "plate", card: "PLATE", unknown: "unknown-plate", duplicate: "duplicate-plate" };

/// SACS's own limit on warp, in degrees.
const USUAL_WARP: f64 = 3.0;

/// How loads refer to plates.
pub(crate) struct Plates {
    names: Names,
    /// For each `PLATE` line, unless it was in error.
    ids: Vec<Option<PlateId>>,
    /// Every group, with the plates that it has.
    by_group: HashMap<Name, Vec<PlateId>>,
    /// Those whose last two corners have changed places.
    uncrossed: HashSet<PlateId>,
    /// The name of each plate of the frame.
    pub(crate) spans: Vec<Span>,
}

impl Plates {
    pub(super) fn new(deck: &ModelDeck, findings: &mut Findings) -> Self {
        Self {
            names: Names::new(&PLATE, &deck.plates, |card| card.name, findings),
            ids: Vec::new(),
            by_group: deck.plate_groups.iter().map(|card| (card.name.value, Vec::new())).collect(),
            uncrossed: HashSet::new(),
            spans: Vec::new(),
        }
    }

    /// Values for the joints as the `PLATE` line names them, by corner.
    pub(crate) fn by_corner(&self, plate: PlateId, [a, b, c, d]: [f64; 4]) -> [f64; 4] {
        if self.uncrossed.contains(&plate) { [a, b, d, c] } else { [a, b, c, d] }
    }

    /// The plates that a load acts on.
    pub(crate) fn find(&self, target: PlateTarget, findings: &mut Findings) -> Option<&[PlateId]> {
        let group = match target {
            PlateTarget::Plate(name) => {
                return self.ids[self.names.find(name, findings)?]
                    .as_ref()
                    .map(std::slice::from_ref);
            }
            PlateTarget::Group(name) => name,
        };
        let found = self.by_group.get(&group.value);
        if found.is_none() {
            let (kind, known) = (&groups::GROUP, self.by_group.keys().copied());
            findings.unknown(kind.unknown, (kind.noun, kind.card), group, known);
        } else if found.is_some_and(Vec::is_empty) && self.ids.iter().all(Option::is_some) {
            let cause =
                format!("group {} has no plates, so this load acts on nothing", group.value);
            findings.warn("idle-load", group.span, cause, "name the group of the loaded plates");
        }
        found.map(Vec::as_slice)
    }
}

pub(super) fn add_plates(
    structure: &mut Structure,
    deck: &ModelDeck,
    sections: &mut Sections,
    findings: &mut Findings,
) {
    let theory = deck.options.as_ref().and_then(|card| card.plate_theory);
    if let Some(code) = theory.filter(|code| code.value == "ND" && !deck.plates.is_empty()) {
        let cure = "write DC in columns 36-37 for discrete Kirchhoff plates";
        findings.refuse::<()>(code.span, "the beam-strip plate (OPTIONS ND)", cure);
    }
    let mut groups = Groups::new(deck, findings);
    let mut source = None;
    for card in &deck.plates {
        // With neither group nor thickness, a plate is made like the one before.
        if card.group.is_some() || nonzero(card.properties.thickness).is_some() {
            source = Some(card);
        }
        let source = source.unwrap_or(card);
        let plain = Group::default();
        let group = match source.group {
            Some(name) => groups.find(name, sections, findings),
            None => Some(&plain),
        };
        let joints: Vec<_> = card.joints.iter().map(|&at| structure.joint(at, findings)).collect();
        let id = group.zip(outline(&joints)).and_then(|(group, outline)| {
            let given = [card.properties, source.properties, group.properties];
            let mut plate = made_of(card, outline, given, deck, structure.scale, findings)?;
            plate.group = source.group.map_or_else(String::new, |name| name.value.to_string());
            let lift = group.fit(&mut plate);
            place(structure, card, plate, lift, findings)
        });
        let plates = &mut structure.plates;
        plates.ids.push(id);
        plates.spans.extend(id.map(|_| card.name.span));
        if let Some(list) = source.group.and_then(|name| plates.by_group.get_mut(&name.value)) {
            list.extend(id);
        }
    }
}

fn outline(joints: &[Option<JointId>]) -> Option<Outline> {
    match *joints {
        [a, b, c] => Some(Outline::Triangle([a?, b?, c?])),
        [a, b, c, d] => Some(Outline::Quadrilateral([a?, b?, c?, d?])),
        _ => None,
    }
}

/// Each property is the first that is `given`.
fn made_of(
    card: &sacs_parse::Plate,
    outline: Outline,
    given: [PlateProperties; 3],
    deck: &ModelDeck,
    scale: Scale,
    findings: &mut Findings,
) -> Option<Plate> {
    let Some(thickness) = given.iter().find_map(|line| nonzero(line.thickness)) else {
        let cause = format!("plate {} has no thickness", card.name.value);
        let cure = "give it in columns 33-38, or in columns 11-16 of the plate's PGRUP line";
        return findings.fail("bad-plate", card.span.columns(28, 38), cause, cure);
    };
    let modulus = given.iter().find_map(|line| nonzero(line.elastic_modulus));
    let poisson = given.iter().find_map(|line| line.poisson);
    let density = given.iter().find_map(|line| nonzero(line.density));
    let density = density.or(crate::loads::structure_density(deck, scale));
    let faults = [
        (Some(thickness).filter(|field| field.value < 0.0), "thickness", "give a positive one"),
        (modulus.filter(|field| field.value < 0.0), "modulus", "give a positive one"),
        (density.filter(|field| field.value < 0.0), "density", "give a positive one"),
        (poisson.filter(|nu| !(0.0..=0.5).contains(&nu.value)), "Poisson's ratio", "give 0 to 0.5"),
    ];
    if let Some((field, what, cure)) = faults.iter().find_map(|&(at, a, b)| Some((at?, a, b))) {
        if findings.is_news("bad-plate", field.span.line) {
            let cause = format!("a plate cannot have a {what} of {}", shown(field.value));
            findings.error("bad-plate", field.span, cause, cure);
        }
        return None;
    }
    let e = modulus.map_or(scale.ksi(STEEL_MODULUS), |field| field.value * Scale::MODULUS);
    let mut plate = Plate::new(outline, thickness.value, e, poisson.map_or(0.3, |nu| nu.value));
    plate.name = card.name.value.to_string();
    plate.weight_density = density
        .map_or(scale.pounds_per_cubic_foot(STEEL_DENSITY), |field| field.value * scale.density);
    Some(plate)
}

/// Adds the plate at its offsets, and `lift` further along its local z.
fn place(
    structure: &mut Structure,
    card: &sacs_parse::Plate,
    mut plate: Plate,
    lift: f64,
    findings: &mut Findings,
) -> Option<PlateId> {
    let mut local = [[0.0; 3]; 4];
    let is_global = card.offset_axes.is_some_and(|axes| axes.value == Axes::Global);
    let given = if is_global { &mut plate.offsets } else { &mut local };
    given.iter_mut().zip(&card.offsets).for_each(|(to, from)| *to = from.map(or_zero));
    let frame = &mut structure.frame;
    let id = frame.add_plate(plate);
    if uncross(frame, id) {
        local.swap(2, 3);
        let cause = format!(
            "the sides of plate {} cross as its joints are named, so its last two change places",
            card.name.value
        );
        let cure = "check its joints, and name them in order round the edge";
        findings.warn("crossed-plate", card.span.columns(12, 27), cause, cure);
        structure.plates.uncrossed.insert(id);
    }
    let geometry = frame.plate_geometry(id).and_then(|unlifted| {
        for (offset, [x, y, z]) in frame.plates[id.index()].offsets.iter_mut().zip(local) {
            let more = unlifted.to_global([x, y, z + lift]);
            *offset = std::array::from_fn(|i| offset[i] + more[i]);
        }
        frame.plate_geometry(id)
    });
    match geometry {
        Ok(geometry) => warn_of_warp(card, &geometry, findings),
        Err(error) => {
            frame.plates.pop();
            if let FrameError::Plate { fault, .. } = error {
                let span = Some(card.span.columns(12, 27));
                findings.push(plate_fault(card.name.value.as_str(), fault, span));
            }
            return None;
        }
    }
    Some(id)
}

/// Real models name some plates row by row. Exchanging the last two corners, if that makes a sound
/// plate of a crossed one, keeps the local axes.
fn uncross(frame: &mut Frame, id: PlateId) -> bool {
    let exchange = |plate: &mut Plate| {
        if let Outline::Quadrilateral(joints) = &mut plate.outline {
            joints.swap(2, 3);
            plate.offsets.swap(2, 3);
        }
    };
    let reentrant = FrameError::Plate { plate: id, fault: PlateFault::Reentrant };
    if frame.plate_geometry(id) != Err(reentrant) {
        return false;
    }
    exchange(&mut frame.plates[id.index()]);
    let is_sound = frame.plate_geometry(id).is_ok();
    if !is_sound {
        exchange(&mut frame.plates[id.index()]);
    }
    is_sound
}

fn warn_of_warp(card: &sacs_parse::Plate, geometry: &PlateGeometry, findings: &mut Findings) {
    let (name, warp) = (card.name.value, geometry.warp.to_degrees());
    if warp > USUAL_WARP {
        let cause = format!("plate {name} is warped by {warp:.1} degrees, and is analysed as flat");
        let cure = "check its joints, or split it into two triangles";
        findings.warn("warped-plate", card.span.columns(12, 27), cause, cure);
    }
}

pub(crate) fn plate_fault(name: &str, fault: PlateFault, span: Option<Span>) -> Diagnostic {
    let (code, cure) = match fault {
        PlateFault::Degenerate => {
            ("degenerate-plate", "name joints that make true corners; a triangle has no fourth")
        }
        PlateFault::Reentrant => {
            ("reentrant-plate", "name its joints in order round the edge, or split it in two")
        }
        PlateFault::Folded => ("warped-plate", "check its joints, or split it into two triangles"),
        _ => ("bad-plate", "check the numbers on its PLATE, PGRUP and JOINT lines"),
    };
    Diagnostic::error(code, span, format!("plate {name} {fault}"), cure)
}
