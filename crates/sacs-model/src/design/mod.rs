//! What the unity checks need from `OPTIONS`, `GRUP`, `MEMBER`, `MEMB2`, `AMOD` and `LCOMB`.

mod factors;
mod group;

pub(crate) use factors::stress_factors;

use std::collections::HashMap;

use frame_core::{Member, Offsets, Shape};
use member_check::{
    Amplification, Brace, Code, Design, MemberDesign, MomentGradient, SectionAxis, SegmentDesign,
};
use sacs_parse::{MemberExtra, MemberOutput, ModelDeck, Options, Real, SectionDeck};

use self::group::{Groups, Line};
use crate::Settings;
use crate::findings::{Findings, shown};
use crate::structure::{Placed, Structure};
use crate::units::nonzero;

/// Intervals on each segment when the critical location is sought. They reach the halves, thirds,
/// quarters, fifths and sixths.
const SEARCH_INTERVALS: u32 = 60;

pub(crate) fn design(
    deck: &ModelDeck,
    library: &SectionDeck,
    structure: &Structure,
    settings: &Settings,
    findings: &mut Findings,
) -> Design {
    let mut design = Design::new(structure.scale.units, Vec::new());
    design.code = match settings.code_check.as_deref() {
        Some("UC") => Code::WorkingStress,
        None | Some("MS") => Code::StressesOnly,
        Some(other) => Code::Other(other.to_owned()),
    };
    let searches = deck.options.as_ref().is_some_and(|card| options(card, &mut design, findings));
    let checked = design.code == Code::WorkingStress;
    if let Some(card) = deck.other_cards.iter().find(|card| checked && card.keyword == "HYDRO") {
        let cause = "HYDRO is not evaluated: the unity checks leave out hydrostatic pressure";
        findings.warn(
            "no-hydrostatic-check",
            card.span,
            cause,
            "check submerged tubes for collapse apart",
        );
    }
    let groups = Groups::new(deck, library, structure.scale, checked);
    let mut built = HashMap::new();
    for (placed, member) in structure.members.iter().zip(&structure.frame.members) {
        let (card, name) = (placed.card, placed.card.group.value);
        let lines = built.entry(name).or_insert_with(|| groups.lines(name, findings));
        let mut own = member_design(placed, member, lines, structure.scale.distance, findings);
        let standard = match member.segments.len() {
            _ if searches => SEARCH_INTERVALS,
            1 => settings.intervals,
            _ => settings.segment_intervals,
        };
        own.intervals = match card.intervals.map(|field| field.value) {
            None | Some(0) => standard,
            Some(given) if searches => given.max(standard),
            Some(given) => given,
        };
        own.brace = card.extra.as_ref().and_then(|extra| brace(extra, structure, findings));
        design.members.push(own);
    }
    design
}

/// Returns whether the critical location is sought.
fn options(card: &Options, design: &mut Design, findings: &mut Findings) -> bool {
    let [gradient, amplification, _] = card.check_letters;
    let checked = design.code == Code::WorkingStress;
    let mut unknown = Vec::new();
    match gradient {
        Some(letter) if letter.value == "B" => design.gradient = MomentGradient::FromEndMoments,
        other => unknown.extend(other),
    }
    match amplification {
        Some(letter) if letter.value == "C" => design.amplification = Amplification::Full,
        Some(letter) if letter.value == "M" => design.amplification = Amplification::None,
        other => unknown.extend(other),
    }
    for letter in unknown.into_iter().filter(|letter| checked && letter.value != "0") {
        let cause = format!("OPTIONS check letter `{}` is taken as a blank", letter.value);
        let cure = "write B in column 33 to calculate Cb, and C or M in column 34 for Cm = 1";
        findings.warn("unknown-check-letter", letter.span, cause, cure);
    }
    if let (Code::Other(name), Some(field)) = (&design.code, card.code_check) {
        findings.warn(
            "other-code",
            field.span,
            format!("design code {name} is not supported: members get stresses and no unity check"),
            "write UC for API RP 2A-WSD with AISC ASD 9th edition, or MS for stresses only",
        );
    }
    let Some(location) = card.stress_location else { return false };
    if location.value != "CO" {
        let cause = format!(
            "in spite of OPTIONS {}, stresses are taken between the offset ends of each member",
            location.value
        );
        findings.warn(
            "stress-location",
            location.span,
            cause,
            "to check at a joint, remove the offset",
        );
    }
    location.value == "CO" || location.value == "CT"
}

/// A field in which zero says the same as a blank, and less is an error.
fn above_zero(field: Real, what: &str, findings: &mut Findings) -> Option<f64> {
    let field = nonzero(field)?;
    if field.value < 0.0 {
        let cause = format!("the {what} is negative, {}", shown(field.value));
        let cure = "give a positive value, or leave it blank for the default";
        return findings.fail("bad-design-value", field.span, cause, cure);
    }
    Some(field.value)
}

/// The group's lines, with what the `MEMBER` line overrides. `distance` is one ft or m.
fn member_design(
    placed: &Placed,
    member: &Member,
    lines: &[Line],
    distance: f64,
    findings: &mut Findings,
) -> MemberDesign {
    let card = placed.card;
    let given = [card.ky, card.kz].map(|field| above_zero(field, "K factor or length", findings));
    let thickness = above_zero(card.joint_thickness, "joint thickness", findings);
    let what = "shear area factor or unbraced length";
    let either = above_zero(card.shear_factor_or_unbraced_length, what, findings);

    // The line without a length has no segment if it ends a lone taper, or nothing is left to it.
    let spare = (lines.len() > member.segments.len())
        .then(|| lines.iter().rposition(|line| !line.has_length))
        .flatten();
    let kept = lines.iter().enumerate().filter(|&(index, _)| Some(index) != spare);
    let segment = |((_, line), segment): ((_, &Line), &frame_core::Segment)| -> SegmentDesign {
        let mut data = line.data;
        let thickness = thickness.map(|given| given * distance).or(line.joint_thickness);
        let between_faces = (placed.length.zip(thickness))
            .map(|(length, thickness)| length - thickness)
            .filter(|&clear| clear > 0.0 && member.offsets == Offsets::None);
        data.buckling_lengths = [between_faces; 2];
        for (axis, given) in given.into_iter().enumerate() {
            match given {
                Some(length) if card.buckling_lengths.is_some() => {
                    data.buckling_lengths[axis] = Some(length * distance);
                }
                Some(k) => data.k[axis] = k,
                None => {}
            }
        }
        match (either, either.map(|_| segment.profile.at(0.0).shape)) {
            (Some(factor), Some(Shape::Tube { .. } | Shape::ConcentricTubes { .. })) => {
                data.shear_factor = factor;
            }
            (Some(length), _) => {
                let bottom = line.bottom_flange.unwrap_or(length * distance);
                data.unbraced_lengths = [Some(length * distance), Some(bottom)];
            }
            (None, _) => {}
        }
        data
    };
    let mut own = MemberDesign::new(kept.zip(&member.segments).map(segment).collect());
    own.skipped = match card.output.map(|field| field.value) {
        Some(MemberOutput::Skip) => true,
        Some(MemberOutput::Restore) => false,
        _ => lines.iter().any(|line| line.skipped),
    };
    own
}

fn brace(card: &MemberExtra, structure: &Structure, findings: &mut Findings) -> Option<Box<Brace>> {
    let kind = card.brace_kind?;
    let axis = card.brace_axis.and_then(|letter| match letter.value.as_str() {
        "Y" => Some(SectionAxis::Y),
        "Z" => Some(SectionAxis::Z),
        _ => None,
    });
    let named: Vec<_> = card.companions.iter().filter_map(|&[a, b]| Some([a?, b?])).collect();
    let needed = if kind.value == "K" { 2 } else { 1 };
    let halves = card.companions.iter().any(|[a, b]| a.is_some() != b.is_some());
    let Some(axis) = axis.filter(|_| named.len() >= needed && !halves) else {
        findings.warn(
            "incomplete-brace",
            card.span.columns(15, 32),
            "this brace lacks its axis or a companion, so its own buckling length is always used",
            "give Y or Z in column 16, and in 17-32 one or two members for X, and two for K",
        );
        return None;
    };
    let companions = named.into_iter().filter_map(|names| structure.member(names, findings));
    let mut brace = Brace::new(axis, companions.collect());
    brace.k = above_zero(card.k_factor, "K factor", findings);
    brace.length = above_zero(card.buckling_length, "buckling length", findings)
        .map(|length| length * structure.scale.distance);
    Some(Box::new(brace))
}
