//! The units that results are reported in.

use frame_core::{Units, Vec6};

/// Names of the reported units, and the one conversion between the analysis and the report.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reported {
    pub(crate) system: &'static str,
    pub(crate) force: &'static str,
    pub(crate) length: &'static str,
    pub(crate) moment: &'static str,
    /// Length units in the lever arm of the reported moment.
    pub(crate) arm: f64,
}

impl Reported {
    pub(crate) fn of(units: Units) -> Self {
        let (system, force, length, moment, arm) = match units {
            Units::KipInch => ("ENGLISH", "kip", "in", "kip-in", 1.0),
            Units::KilonewtonCentimetre => ("METRIC, KN FORCE", "kN", "cm", "kN-m", 100.0),
            Units::KilogramCentimetre => ("METRIC, KG FORCE", "kg", "cm", "kg-cm", 1.0),
            _ => unreachable!("every system of units has names for reports"),
        };
        Self { system, force, length, moment, arm }
    }

    /// Forces and moments of the analysis, as reported.
    pub(crate) fn action(&self, [x, y, z, rx, ry, rz]: Vec6) -> Vec6 {
        [x, y, z, rx / self.arm, ry / self.arm, rz / self.arm]
    }
}
