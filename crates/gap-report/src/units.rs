//! The units that results are reported in.

use frame_core::{PlateForces, Units, Vec3, Vec6};

/// Names of the reported units, and the one conversion between the analysis and the report.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reported {
    pub(crate) system: &'static str,
    pub(crate) force: &'static str,
    pub(crate) length: &'static str,
    pub(crate) moment: &'static str,
    /// Length units in the lever arm of the reported moment.
    pub(crate) arm: f64,
    /// That lever arm, which is also the width that plate forces are given for.
    pub(crate) width: &'static str,
    /// The unit of a distance along a member in the listing, as in SACS's reports.
    pub(crate) span: &'static str,
    pub(crate) lengths_in_span: f64,
    pub(crate) stress: &'static str,
    /// Reported stress units in one force over a length squared.
    stress_scale: f64,
}

impl Reported {
    pub(crate) fn of(units: Units) -> Self {
        let (system, force, length, moment, arm) = match units {
            Units::KipInch => ("ENGLISH", "kip", "in", "kip-in", 1.0),
            Units::KilonewtonCentimetre => ("METRIC, KN FORCE", "kN", "cm", "kN-m", 100.0),
            Units::KilogramCentimetre => ("METRIC, KG FORCE", "kg", "cm", "kg-cm", 1.0),
            _ => unreachable!("every system of units has names for reports"),
        };
        let width = if arm == 1.0 { length } else { "m" };
        let (stress, stress_scale) = match units {
            Units::KipInch => ("ksi", 1.0),
            Units::KilonewtonCentimetre => ("N/mm2", 10.0),
            _ => ("kg/cm2", 1.0),
        };
        let (span, lengths_in_span) =
            if units == Units::KipInch { ("ft", 12.0) } else { ("m", 100.0) };
        Self {
            span,
            lengths_in_span,
            system,
            force,
            length,
            moment,
            arm,
            width,
            stress,
            stress_scale,
        }
    }

    /// A stress of the analysis, as reported.
    pub(crate) fn stress(&self, stress: f64) -> f64 {
        stress * self.stress_scale
    }

    /// The membrane forces and the moments of a plate, as reported.
    pub(crate) fn per_width(&self, forces: &PlateForces) -> [Vec3; 2] {
        [forces.membrane.map(|force| force * self.arm), forces.moments]
    }

    /// Forces and moments of the analysis, as reported.
    pub(crate) fn action(&self, [x, y, z, rx, ry, rz]: Vec6) -> Vec6 {
        [x, y, z, rx / self.arm, ry / self.arm, rz / self.arm]
    }
}
