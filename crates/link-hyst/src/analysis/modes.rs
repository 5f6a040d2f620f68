//! The modes of a model, with its springs at their effective stiffness.

use std::f64::consts::TAU;

use frame_core::{Dof, JointId, Mode, Vec3, Vec6};

use super::system::inner;
use super::{AnalysisError, System};

/// The lowest modes of a model, longest period first.
pub struct Modes<'a> {
    pub(super) system: &'a System<'a>,
    pub(super) modes: Vec<Mode>,
}

/// What a listing says of one mode.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ModeSummary {
    /// Infinite for a free motion.
    pub period: f64,
    /// Along X, Y and Z, for a shape of unit generalised mass. Its square is the effective mass.
    pub participation: Vec3,
    /// The effective mass along X, Y and Z, as a share of [`Modes::moving_mass`].
    pub mass_share: Vec3,
}

impl System<'_> {
    /// The lowest modes: `count` of them, or all if the model has fewer freedoms with mass.
    ///
    /// # Errors
    /// No freedom has mass, or the stiffness cannot be factored.
    pub fn modes(&self, count: usize) -> Result<Modes<'_>, AnalysisError> {
        let masses: Vec<_> =
            self.springs.iter().map(|_| 0.0).chain(self.mass_cuts.iter().copied()).collect();
        let modes = self.structure.modes(&self.effective_rates(), &masses, count)?;
        if modes.is_empty() {
            return Err(AnalysisError::Setting(
                "modes need a count above zero, and mass on a freedom that is not held",
            ));
        }
        Ok(Modes { system: self, modes })
    }

    /// By cut.
    pub(super) fn effective_rates(&self) -> Vec<f64> {
        let springs = self.springs.iter().map(|(_, spring)| spring.effective_stiffness);
        springs.chain(self.mass_cuts.iter().map(|_| 0.0)).collect()
    }
}

impl Modes<'_> {
    /// By equation: less the mass that moves with the ground along one axis.
    fn inertia(&self, axis: usize) -> &[f64] {
        &self.system.patterns[self.system.model.loads.len() + axis].forces
    }

    /// The mass that is free to move along X, Y and Z.
    pub fn moving_mass(&self) -> Vec3 {
        [0, 1, 2].map(|axis| 0.0 - self.inertia(axis).iter().sum::<f64>())
    }

    /// One for each mode.
    pub fn summaries(&self) -> Vec<ModeSummary> {
        let mass = self.moving_mass();
        let summary = |mode: &Mode| {
            let participation = [0, 1, 2].map(|axis| 0.0 - inner(&mode.shape, self.inertia(axis)));
            let mass_share = [0, 1, 2].map(|axis| {
                if mass[axis] > 0.0 { participation[axis].powi(2) / mass[axis] } else { 0.0 }
            });
            ModeSummary { period: TAU / mode.frequency, participation, mass_share }
        };
        self.modes.iter().map(summary).collect()
    }

    /// How a joint moves in the nth mode, counted from zero, for a generalised mass of one.
    ///
    /// # Panics
    /// There is no such mode or joint.
    pub fn shape(&self, mode: usize, joint: JointId) -> Vec6 {
        Dof::ALL.map(|dof| {
            self.system
                .structure
                .equation(joint, dof)
                .map_or(0.0, |equation| self.modes[mode].shape[equation])
        })
    }
}
