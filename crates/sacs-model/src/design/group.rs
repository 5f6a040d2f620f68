//! The design fields of `GRUP` lines.

use std::collections::HashMap;

use member_check::{MomentRule, SegmentDesign};
use sacs_parse::{Group, ModelDeck, Name, Section, SectionDeck, SectionKind, Segment};

use super::above_zero;
use crate::findings::{Findings, shown};
use crate::units::{Scale, nonzero, or_zero};

/// ksi.
const YIELD_STRESS: f64 = 36.0;

/// The class that leaves a group out of the checks.
const SKIPPED: u32 = 9;

/// One `GRUP` line, in the model's units.
pub(super) struct Line {
    pub(super) data: SegmentDesign,
    pub(super) joint_thickness: Option<f64>,
    /// The unbraced length of the bottom flange, if it is given apart.
    pub(super) bottom_flange: Option<f64>,
    pub(super) has_length: bool,
    pub(super) skipped: bool,
}

pub(super) struct Groups<'a> {
    /// Each with the last yield stress written above it.
    cards: HashMap<Name, (&'a Group, Option<f64>)>,
    /// Each with its file's unit of size, in the model's.
    sections: HashMap<Name, (&'a Section, f64)>,
    scale: Scale,
    /// Whether a unity check will rest on these lines.
    checked: bool,
}

impl<'a> Groups<'a> {
    pub(super) fn new(
        deck: &'a ModelDeck,
        library: &'a SectionDeck,
        scale: Scale,
        checked: bool,
    ) -> Self {
        let (mut cards, mut above) = (HashMap::new(), None);
        for group in &deck.groups {
            cards.entry(group.name.value).or_insert((group, above));
            let written = group.segments.iter().rev().find_map(|line| nonzero(line.yield_stress));
            above = written.map(|field| field.value).or(above);
        }
        let size = scale.size_in(library);
        let sized = |cards: &'a [Section], size| {
            cards.iter().map(move |card| (card.name.value, (card, size)))
        };
        let sections = sized(&library.sections, size).chain(sized(&deck.sections, 1.0)).collect();
        Self { cards, sections, scale, checked }
    }

    /// None for an unknown group, which has been reported.
    pub(super) fn lines(&self, name: Name, findings: &mut Findings) -> Vec<Line> {
        let Some(&(group, above)) = self.cards.get(&name) else { return Vec::new() };
        let mut carried = SegmentDesign::new(self.scale.ksi(YIELD_STRESS));
        if let (Some(first), Some(above)) = (group.segments.first(), above)
            && self.checked
            && nonzero(first.yield_stress).is_none()
            && (above / carried.yield_stress - 1.0).abs() > 1e-3
        {
            let cause = format!(
                "the yield stress of group {name} is blank, which could mean the default, {}, or \
                 the last value given, {}; the lower is used",
                shown(carried.yield_stress),
                shown(above)
            );
            findings.warn("blank-yield", first.span.columns(41, 45), cause, "give it on this line");
            carried.yield_stress = carried.yield_stress.min(above.abs());
        }
        group.segments.iter().map(|card| self.line(card, &mut carried, findings)).collect()
    }

    /// A blank yield stress, K or class is that of the line before, which `carried` holds.
    fn line(&self, card: &Segment, carried: &mut SegmentDesign, findings: &mut Findings) -> Line {
        let mut read = |field, what| above_zero(field, what, findings);
        let distance = |given: f64| given * self.scale.distance;
        carried.yield_stress =
            read(card.yield_stress, "yield stress").unwrap_or(carried.yield_stress);
        for (k, field) in carried.k.iter_mut().zip([card.ky, card.kz]) {
            *k = read(field, "K factor").unwrap_or(*k);
        }
        let class = card.class.map(|field| field.value);
        carried.moment_rule = match class {
            None | Some(0) => carried.moment_rule,
            Some(3 | 4) => MomentRule::EndMoments,
            Some(5 | 6) => MomentRule::AxialStress,
            Some(7) => MomentRule::One,
            Some(_) => MomentRule::Sway,
        };

        let mut data = *carried;
        let top = read(card.unbraced_length, "unbraced length").map(distance);
        let thickness = read(card.joint_thickness, "joint thickness").map(distance);
        let (joint_thickness, bottom_flange) = match card.bottom_flange {
            Some(_) => (None, thickness),
            None => (thickness, None),
        };
        data.unbraced_lengths = [top, bottom_flange.or(top)];
        let factor_or_spacing = read(card.shear_factor, "shear area factor or stiffener spacing");
        match card.section.and_then(|name| self.sections.get(&name.value)) {
            Some((section, _)) if section.kind.value == SectionKind::PlateGirder => {
                data.stiffener_spacing = factor_or_spacing.map(distance);
                let web = read(card.section_data[1], "yield stress of the web");
                data.yield_stress = web.map_or(data.yield_stress, |web| web.min(data.yield_stress));
            }
            section => {
                data.shear_factor = factor_or_spacing.unwrap_or(data.shear_factor);
                if let Some(&(cone, size)) =
                    section.filter(|it| it.0.kind.value == SectionKind::Cone)
                {
                    data.tensile_strength = read(card.section_data[1], "tensile strength");
                    data.adjoining_walls = adjoining_walls(cone, size);
                }
            }
        }
        let (has_length, skipped) = (nonzero(card.length).is_some(), class == Some(SKIPPED));
        Line { data, joint_thickness, bottom_flange, has_length, skipped }
    }
}

/// At the small end, then at the large end.
fn adjoining_walls(cone: &Section, size: f64) -> [Option<f64>; 2] {
    let [first, _, second, at_first, at_second, _] = cone.dimensions.map(or_zero);
    let walls = if first <= second { [at_first, at_second] } else { [at_second, at_first] };
    walls.map(|wall| (wall > 0.0).then_some(wall * size))
}
