//! `PGRUP`, `PSTIF`, `PLATE`, `PLATE  OFFSETS` and the loads on plates.

use super::card::Card;
use super::structure;
use crate::{
    Diagnostic, Direction, Face, Plate, PlateAction, PlateGroup, PlateKind, PlateLoad,
    PlateProperties, PlateSpread, PlateTarget, Stiffener, StiffenerKind, StiffenerSet,
};

pub(super) fn group(card: &mut Card) -> PlateGroup {
    use PlateKind::{Corrugated, Isotropic, Membrane, Shear};
    card.switch(6..=6, "panel mark", "P");
    let kinds =
        [("I", Isotropic), ("M", Membrane), ("S", Shear), ("X", Corrugated), ("Y", Corrugated)];
    let thickness = card.real(11..=16, "thickness");
    let [elastic_modulus, poisson, yield_stress, offset] =
        card.reals(18, 6, ["elastic modulus", "Poisson's ratio", "yield stress", "offset"]);
    let stiffeners = [42, 58].into_iter().filter_map(|first| stiffener_set(card, first)).collect();
    let density = card.real(73..=80, "density");
    PlateGroup {
        span: card.span(),
        name: card.name(7..=9, "group name"),
        plate_at_joints: card.switch(10..=10, "offset mark", "Z"),
        kind: card.code(17..=17, "plate type", &kinds),
        properties: PlateProperties { thickness, elastic_modulus, poisson, yield_stress, density },
        offset,
        stiffeners,
    }
}

fn stiffener_set(card: &mut Card, first: u8) -> Option<StiffenerSet> {
    let [name, spacing] = [first..=first + 6, first + 7..=first + 12];
    if !card.is_blank(spacing.clone()) && !card.is_zero(&spacing) {
        card.require(name.clone(), "stiffener section");
    }
    let directions = [("X", Direction::X), ("Y", Direction::Y)];
    let faces = [("T", Face::Top), ("B", Face::Bottom), ("S", Face::Both)];
    let spacing = card.real(spacing, "stiffener spacing");
    let direction = card.code(first + 13..=first + 13, "stiffener direction", &directions);
    let face = card.code(first + 14..=first + 14, "stiffener side", &faces);
    let section = card.optional_name(name, "stiffener section")?;
    Some(StiffenerSet { section, spacing, direction, face })
}

pub(super) fn stiffener(card: &mut Card) -> Option<Stiffener> {
    use StiffenerKind::{Box, Corrugation, Open};
    card.require(7..=9, "stiffener type");
    let kinds = [("IBM", Open), ("ANG", Open), ("CHL", Open), ("BOX", Box), ("CRG", Corrugation)];
    let kind = card.code(7..=9, "type", &kinds);
    let name = card.name(11..=17, "stiffener name");
    card.switch(18..=18, "girder mark", "G");
    let dimensions = card.reals(21, 7, ["dimension"; 6]);
    card.reals(63, 6, ["buckling length", "buckling length", "yield stress"]);
    Some(Stiffener { span: card.span(), kind: kind?, name, dimensions })
}

/// Reads a `PLATE` line, or a line of offsets for the last of `plates`.
pub(super) fn plate_or_offsets(card: &mut Card, plates: &mut Vec<Plate>) {
    if card.line.cut(&(7..=13)) == b"OFFSETS" {
        card.skip_rest(1);
        let cause = "OFFSETS starts one column early, so the numbers may too";
        let cure = "write two blanks after PLATE, and the offsets in columns 36-71";
        return card.error("stray-text", card.span().columns(7, 13), cause, cure);
    }
    if card.line.cut(&(8..=14)) != b"OFFSETS" {
        close(plates).into_iter().for_each(|error| card.report(error));
        return plates.push(plate(card));
    }
    let offsets = structure::offsets(card);
    match plates.last_mut().filter(|plate| awaits_offsets(plate)) {
        Some(plate) => plate.offsets.extend(offsets),
        None => card.error(
            "orphan-line",
            card.span().columns(1, 14),
            "no plate calls for this PLATE OFFSETS line",
            "put two such lines below a PLATE line with 1 (global) or 2 (local) in column 43",
        ),
    }
}

fn awaits_offsets(plate: &Plate) -> bool {
    plate.offset_axes.is_some() && plate.offsets.len() < 4
}

/// The error for a last plate that still lacks offsets, given once.
pub(super) fn close(plates: &mut [Plate]) -> Option<Diagnostic> {
    let plate = plates.last_mut().filter(|plate| awaits_offsets(plate))?;
    plate.offsets.clear();
    Some(Diagnostic::error(
        "missing-line",
        plate.offset_axes.take()?.span,
        "this plate calls for two PLATE OFFSETS lines, but fewer follow",
        "add them directly below, even for a triangle, or clear column 43",
    ))
}

fn plate(card: &mut Card) -> Plate {
    card.skip_rest(75);
    card.one_of(31..=32, "output option", &["SK", "RP"]);
    let mut joints = [12, 16, 20].map(|at| card.name(at..=at + 3, "joint")).to_vec();
    joints.extend(card.optional_name(24..=27, "joint"));
    Plate {
        span: card.span(),
        name: card.name(7..=10, "plate name"),
        joints,
        group: card.optional_name(28..=30, "group"),
        properties: PlateProperties {
            thickness: card.real(33..=38, "thickness"),
            elastic_modulus: card.real(48..=54, "elastic modulus"),
            poisson: card.real(55..=59, "Poisson's ratio"),
            yield_stress: card.real(60..=64, "yield stress"),
            density: card.real(70..=74, "density"),
        },
        offset_axes: structure::offset_axes(card, 43),
        offsets: Vec::new(),
    }
}

pub(super) fn is_load(card: &Card) -> bool {
    matches!(card.line.cut(&(61..=64)), b"PRES" | b"PTEM")
}

pub(super) fn load(card: &mut Card) -> PlateLoad {
    card.skip(61..=64);
    card.skip_rest(71);
    let (action, forms) = if card.line.cut(&(61..=64)) == b"PRES" {
        let sign = card.code(6..=6, "direction", &[("+", false), ("-", true)]);
        let reversed = sign.filter(|sign| sign.value).map(|sign| sign.span);
        (PlateAction::Pressure { reversed }, ["UNIF", "JTJT", "SUBM"])
    } else {
        card.require(46..=52, "coefficient of expansion");
        let expansion = card.real(46..=52, "coefficient of expansion");
        (PlateAction::Temperature { expansion }, ["UNIF", "JTJT", "TPBM"])
    };
    let form = card.one_of(66..=69, "type", &forms).map(|form| form.value);
    let spread = match form.as_ref().map(crate::Name::as_str) {
        Some("JTJT") => PlateSpread::Corners(card.reals(17, 7, ["corner value"; 4])),
        Some("TPBM") => PlateSpread::Faces(card.reals(17, 7, ["temperature"; 2])),
        Some("SUBM") => submerged(card),
        _ => PlateSpread::Uniform(card.real(17..=23, "value")),
    };
    for first in [24, 31, 38, 46, 53] {
        card.unused(first..=first + 6);
    }
    // With a plate named, a group beside it is left unread, and reported as stray.
    let target = if card.is_blank(8..=11) && !card.is_blank(13..=15) {
        PlateTarget::Group(card.name(13..=15, "plate group"))
    } else {
        PlateTarget::Plate(card.name(8..=11, "plate"))
    };
    PlateLoad { span: card.span(), target, action, spread }
}

fn submerged(card: &mut Card) -> PlateSpread {
    let [level, density] = card.reals(17, 7, ["surface level", "water density"]);
    PlateSpread::Submerged {
        level,
        density,
        up: card.code(31..=32, "vertical axis", &super::seastate::HEADINGS),
    }
}
