//! The forces on the joints: loads, stiffness, damping and springs.

use super::Stepper;
use crate::Law;
use crate::analysis::system::add_scaled;
use crate::analysis::{Rayleigh, Stage};

/// The forces on the joints in a stage, by equation.
#[derive(Default)]
pub(super) struct Forces {
    /// Stiffness times displacement, velocity and acceleration.
    pub(super) frame: Vec<[f64; 4]>,
    pub(super) loads: Vec<f64>,
    pub(super) damping: Vec<f64>,
    /// R.
    pub(super) resisting: Vec<f64>,
    /// By spring: deformation with every joint held.
    pub(super) offsets: Vec<f64>,
}

impl Stepper<'_> {
    /// After the stage has been changed from outside.
    pub(in crate::analysis) fn refresh_forces(&mut self, rates: &[f64]) {
        self.forces = self.forces_in(&self.stage, rates, self.frame_forces(&self.stage));
    }

    /// By equation: whether damping ties the velocity of a freedom to the forces on it.
    pub(in crate::analysis) fn viscous(&self) -> Vec<bool> {
        let mut touched = vec![0.0; self.system.mass.len()];
        // Unequal forces, so that two dashpots at a joint do not cancel.
        let dashpot = |(row, law): (usize, &Law)| {
            law.as_linear().map_or(0.0, |(_, c)| c * (2.0 + row as f64).sqrt())
        };
        self.system.structure.apply_cut_forces(
            &self.laws.iter().enumerate().map(dashpot).collect::<Vec<_>>(),
            &mut touched,
        );
        touched.iter().map(|&force| force != 0.0 || self.rayleigh.stiffness > 0.0).collect()
    }

    pub(super) fn frame_forces(&self, stage: &Stage) -> Vec<[f64; 4]> {
        let motion = (0..stage.displacements.len())
            .map(|i| [stage.displacements[i], stage.velocities[i], stage.accelerations[i], 0.0]);
        self.system.structure.stiffness_times(&motion.collect::<Vec<_>>())
    }

    /// By spring.
    pub(super) fn spring_velocities(&self, stage: &Stage, rates: &[f64]) -> Vec<f64> {
        let mut velocities =
            self.system.total(rates, self.laws.len(), |pattern| &pattern.deformations);
        add_scaled(&mut velocities, 1.0, &self.system.deformations(&stage.velocities));
        velocities
    }

    pub(super) fn forces_in(&self, stage: &Stage, rates: &[f64], frame: Vec<[f64; 4]>) -> Forces {
        let (system, Rayleigh { mass: alpha, stiffness: beta }) = (self.system, self.rayleigh);
        let size = system.mass.len();
        let loads = system.total(&stage.factors, size, |pattern| &pattern.forces);
        // What a moving support or a growing strain does is no deformation, and is not damped.
        let mut damping = system.total(rates, size, |pattern| &pattern.imposed);
        (0..size).for_each(|i| {
            damping[i] =
                beta * (frame[i][1] - damping[i]) + alpha * system.mass[i] * stage.velocities[i]
        });
        if beta > 0.0 && self.nonlinear.len() < self.laws.len() {
            let viscous = |(law, velocity): (&Law, f64)| {
                law.as_linear().map_or(0.0, |(k, _)| -beta * k * velocity)
            };
            let pulls: Vec<_> =
                self.laws.iter().zip(self.spring_velocities(stage, rates)).map(viscous).collect();
            system.structure.apply_cut_forces(&pulls, &mut damping);
        }
        let mut resisting: Vec<_> =
            (0..size).map(|i| frame[i][0] + damping[i] - loads[i]).collect();
        system.structure.apply_cut_forces(
            &stage.forces.iter().map(|force| -force).collect::<Vec<_>>(),
            &mut resisting,
        );
        let offsets =
            system.total(&stage.factors, self.laws.len(), |pattern| &pattern.deformations);
        Forces { frame, loads, damping, resisting, offsets }
    }
}
