//! Pressure and temperature on plates.

use frame_core::{Load, PlateId, PlateLoad, Units};
use sacs_parse::{Direction, Heading, PlateAction, PlateSpread};

use super::Basic;
use super::generated::unit_vector;
use crate::findings::Findings;
use crate::structure::Structure;
use crate::units::{SEA_WATER, nonzero, or_zero};

/// The most loads that one case may have once its groups are spelled out.
const MOST_LOADS: usize = 10_000_000;

pub(super) fn add(
    basic: &mut Basic,
    card: &sacs_parse::PlateLoad,
    structure: &Structure,
    findings: &mut Findings,
) {
    let Some(plates) = structure.plates.find(card.target, findings) else {
        return basic.add(None, card.span, findings);
    };
    if basic.case.loads.len() + plates.len() > MOST_LOADS {
        if findings.is_news("too-many-loads", &basic.case.name) {
            let cause = format!("case {} has more than {MOST_LOADS} loads", basic.case.name);
            findings.error("too-many-loads", card.span, cause, "merge the loads on each group");
        }
        return basic.add(None, card.span, findings);
    }
    // psi, or force per square metre.
    let pressure = if structure.scale.units == Units::KipInch { 1e-3 } else { 1e-4 };
    let factor = basic.factor
        * match (card.action, card.spread) {
            (PlateAction::Temperature { expansion }, _) => or_zero(expansion),
            (PlateAction::Pressure { reversed }, spread) => {
                let unit = if let PlateSpread::Submerged { .. } = spread { 1.0 } else { pressure };
                if reversed.is_some() { -unit } else { unit }
            }
        };
    for &plate in plates {
        let load = values(card, plate, structure, findings).map(|(corners, across)| {
            let corners = corners.map(|value| value * factor);
            let load = match card.action {
                PlateAction::Pressure { .. } => PlateLoad::Pressure(corners),
                PlateAction::Temperature { .. } => {
                    PlateLoad::Expansion { middle: corners, across: across * factor }
                }
            };
            Load::Plate { plate, load }
        });
        basic.add(load, card.span, findings);
    }
}

/// The value at each corner, and the difference between the faces.
fn values(
    card: &sacs_parse::PlateLoad,
    plate: PlateId,
    structure: &Structure,
    findings: &mut Findings,
) -> Option<([f64; 4], f64)> {
    let (frame, scale) = (&structure.frame, structure.scale);
    let count = frame[plate].outline.joints().len();
    let corners = match card.spread {
        PlateSpread::Uniform(value) => [or_zero(value); 4],
        PlateSpread::Corners(values) => structure.plates.by_corner(plate, values.map(or_zero)),
        PlateSpread::Faces(faces) => {
            let [top, bottom] = faces.map(or_zero);
            return Some(([top.midpoint(bottom); 4], top - bottom));
        }
        PlateSpread::Submerged { level, density, up } => {
            let density = nonzero(density)
                .map_or(scale.pounds_per_cubic_foot(SEA_WATER), |given| {
                    given.value * scale.density
                });
            let up = unit_vector(up.map_or(Heading::Plus(Direction::Z), |up| up.value));
            let corners = frame.plate_geometry(plate).ok()?.corners;
            let depths = corners
                .map(|at| or_zero(level) * scale.distance - up.dot(&nalgebra::Vector3::from(at)));
            let margin = 1e-3 * depths[..count].iter().fold(0.0, |most, at| at.abs().max(most));
            let has = |sign: f64| depths[..count].iter().any(|depth| sign * depth > margin);
            if has(1.0) && has(-1.0) && findings.is_news("plate-awash", card.span.line) {
                let cause = format!(
                    "the water's surface crosses plate {}; its pressure runs to zero at the dry \
                     corners, which is more load than the water gives",
                    frame[plate].name
                );
                findings.warn("plate-awash", card.span, cause, "put joints at the surface");
            }
            depths.map(|depth| density * depth.max(0.0))
        }
    };
    Some((corners, 0.0))
}
