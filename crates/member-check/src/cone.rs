//! The junction of a cone with a tube: API RP 2A-WSD, section 3.4.1, with no stiffening ring.

use frame_core::{Profile, Section, Segment, Shape, Vec6};

use crate::limits::Steel;
use crate::{Condition, SegmentDesign};

/// ksi.
const TENSILE_STRENGTH: f64 = 60.0;

/// The diameter and wall of a segment's tube, at a fraction of its length.
pub(crate) fn tube_at(segment: &Segment, fraction: f64) -> Option<(f64, f64)> {
    match segment.profile.at(fraction).shape {
        Shape::Tube { diameter, wall } | Shape::ConcentricTubes { diameter, wall, .. } => {
            Some((diameter, wall))
        }
        _ => None,
    }
}

/// How fast the radius of a segment grows towards end B. Zero unless it is a cone.
pub(crate) fn flare(segment: &Segment, [start, end]: [f64; 2]) -> f64 {
    if matches!(segment.profile, Profile::Uniform(_)) {
        return 0.0;
    }
    let ends = tube_at(segment, 0.0).zip(tube_at(segment, 1.0));
    ends.map_or(0.0, |(first, last)| (last.0 - first.0) / 2.0 / (end - start))
}

/// The ratios of a junction, for each unit of nominal stress in the tube.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Junction {
    /// The area of the tube; negative at a large end, where axial tension pulls the wall inwards.
    area: f64,
    section_modulus: f64,
    local: f64,
    hoop_tension: f64,
    hoop_compression: f64,
}

impl Junction {
    /// `kink` is the angle through which the wall turns outwards, on the way towards end B.
    pub(crate) fn new(
        (diameter, cone_wall): (f64, f64),
        wall: f64,
        kink: f64,
        steel: &Steel,
        design: &SegmentDesign,
    ) -> Self {
        let tube = Section::tube(diameter, wall.min(diameter / 2.0)).properties;
        let tangent = kink.tan().abs();
        let bending = 0.6 * wall * (diameter * (wall + cone_wall)).sqrt() * tangent
            / wall.min(cone_wall).powi(2);
        let strength = design.tensile_strength.unwrap_or(TENSILE_STRENGTH * steel.ksi);
        let hoop = 0.45 * (diameter / wall).sqrt() * tangent;
        Self {
            area: tube.area.copysign(kink),
            section_modulus: 2.0 * tube.iy / diameter,
            local: (1.0 + bending) / strength,
            hoop_tension: hoop / (0.6 * steel.fy),
            hoop_compression: hoop
                / (0.5 * critical_hoop(0.4 * steel.e * wall / diameter, steel.fy)),
        }
    }

    /// The case's factor raises the hoop allowables, and not the tensile strength.
    pub(crate) fn ratios(&self, forces: Vec6, factor: f64) -> [(f64, Condition); 2] {
        let outwards = forces[0] / self.area;
        let bending = forces[4].hypot(forces[5]) / self.section_modulus;
        let hoop = f64::max(
            (bending + outwards) * self.hoop_tension,
            (bending - outwards) * self.hoop_compression,
        );
        [
            ((outwards.abs() + bending) * self.local, Condition::ConeJunction),
            (hoop / factor, Condition::ConeHoop),
        ]
    }
}

/// Fhc from the elastic hoop buckling stress: 3.2.5-6.
fn critical_hoop(elastic: f64, fy: f64) -> f64 {
    match elastic / fy {
        ..=0.55 => elastic,
        ..=1.6 => 0.45 * fy + 0.18 * elastic,
        ..=6.2 => 1.31 * fy / (1.15 + fy / elastic),
        _ => fy,
    }
}

#[cfg(test)]
mod tests {
    use super::critical_hoop;

    #[test]
    fn hoop_buckling_runs_from_elastic_to_yield() {
        for (elastic, expected) in [(20.0, 20.0), (50.0, 31.5), (100.0, 65.5 / 1.65), (400.0, 50.0)]
        {
            assert!((critical_hoop(elastic, 50.0) - expected).abs() < 1e-12, "{elastic}");
        }
    }
}
