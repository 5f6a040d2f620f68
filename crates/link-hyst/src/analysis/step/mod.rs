//! One step, static or dynamic, from an equilibrium to the next.
//!
//! With R = C v + K u + B' f - p, the HHT equation of a step is R + (M a - alpha R0) / (1 + alpha) = 0,
//! and a static step is R = 0. The linear part is factored once for each size of step, with every
//! nonlinear spring at a reference stiffness, so a step costs one solution and a small dense problem.

mod condensed;
mod equilibrium;
mod forces;
mod timing;

use super::{Culprit, Energy, Rayleigh, Stage, System};
use crate::Law;

use condensed::Condensed;
use forces::Forces;
pub(super) use timing::Timing;

/// Factorisations kept, each for one size of step.
const MOST_FACTORS: usize = 6;

/// Where a step goes.
pub(super) struct Goal<'a> {
    /// By load pattern.
    pub(super) factors: Vec<f64>,
    /// Their rates of change.
    pub(super) rates: &'a [f64],
    pub(super) timing: Option<Timing>,
    /// Under displacement control, more of `pattern` is added until `equation` reaches `target`.
    pub(super) control: Option<Steering<'a>>,
}

#[derive(Clone, Copy)]
pub(super) struct Steering<'a> {
    pub(super) equation: usize,
    pub(super) target: f64,
    pub(super) pattern: &'a [f64],
}

pub(super) struct Stepper<'a> {
    system: &'a System<'a>,
    laws: Vec<Law>,
    nonlinear: Vec<usize>,
    rayleigh: Rayleigh,
    factors: Vec<Condensed>,
    pub(super) stage: Stage,
    forces: Forces,
    pub(super) energy: Energy,
    /// Kinetic and strain energy at the start.
    stored: [f64; 2],
    force_size: f64,
    /// The multiple of the steered load added so far.
    pub(super) steered: f64,
}

impl<'a> Stepper<'a> {
    pub(super) fn new(
        system: &'a System<'a>,
        laws: Vec<Law>,
        rayleigh: Rayleigh,
        stage: Stage,
    ) -> Self {
        let nonlinear = (0..laws.len()).filter(|&row| laws[row].as_linear().is_none()).collect();
        let mut stepper = Self {
            system,
            laws,
            nonlinear,
            rayleigh,
            factors: Vec::new(),
            stage,
            forces: Forces::default(),
            energy: Energy::default(),
            stored: [0.0; 2],
            force_size: 0.0,
            steered: 0.0,
        };
        stepper.refresh_forces(&[]);
        stepper.stored = stepper.stored_energy();
        // A first step that unloads everything has no force of its own to judge balance by.
        let loads = system.structure.force_extent(&stepper.forces.loads);
        stepper.force_size = stepper.stage.forces.iter().fold(loads, |most, f| most.max(f.abs()));
        stepper
    }

    /// Takes a step, or changes nothing and says where it was out of balance, and by how much.
    pub(super) fn step(&mut self, mut goal: Goal<'_>) -> Result<(), (Culprit, f64)> {
        // Steps that differ by the round-off of the clock share a factorisation.
        let same = |kept: &Condensed| match (kept.timing, goal.timing) {
            (Some(a), Some(b)) => {
                a.integrator == b.integrator && (a.duration / b.duration - 1.0).abs() < 1e-8
            }
            (a, b) => a == b,
        };
        let mut condensed = match self.factors.iter().position(same) {
            Some(index) => self.factors.remove(index),
            None => self.condense(&goal).map_err(|_| (Culprit::Frame, 0.0))?,
        };
        goal.timing = condensed.timing;
        let found = self.equilibrium(&goal, &mut condensed);
        self.factors.insert(0, condensed);
        self.factors.truncate(MOST_FACTORS);
        let (stage, forces, steered, force_size) = found?;
        self.commit(stage, forces);
        (self.steered, self.force_size) = (self.steered + steered, force_size);
        Ok(())
    }

    /// Adds the work of the step, by the trapezoidal rule.
    fn commit(&mut self, stage: Stage, forces: Forces) {
        let work = |before: &[f64], after: &[f64], from: &[f64], to: &[f64]| {
            (0..before.len()).map(|i| (before[i] + after[i]) / 2.0 * (to[i] - from[i])).sum::<f64>()
        };
        let (from, to) = (&self.stage.displacements, &stage.displacements);
        let deformations = |stage: &Stage| {
            stage.states.iter().map(|state| state.deformation()).collect::<Vec<_>>()
        };
        self.energy.input += work(&self.forces.loads, &forces.loads, from, to)
            + work(&self.stage.forces, &stage.forces, &self.forces.offsets, &forces.offsets);
        self.energy.damping += work(&self.forces.damping, &forces.damping, from, to);
        let (start, end) = (deformations(&self.stage), deformations(&stage));
        self.energy.links += work(&self.stage.forces, &stage.forces, &start, &end);
        // A step from one extreme to the other may do no net work, and must not leave round-off as
        // the measure of the error.
        let swings =
            (0..end.len()).map(|row| (stage.forces[row] * (end[row] - start[row])).abs() / 2.0);
        self.energy.peak = swings.fold(self.energy.peak, f64::max);
        (self.stage, self.forces) = (stage, forces);
        let [kinetic, strain] = self.stored_energy();
        (self.energy.kinetic, self.energy.strain) =
            (kinetic - self.stored[0], strain - self.stored[1]);
        self.energy.note_peak();
    }

    fn stored_energy(&self) -> [f64; 2] {
        let Stage { displacements, velocities, .. } = &self.stage;
        let kinetic: f64 = self.system.mass.iter().zip(velocities).map(|(m, v)| m * v * v).sum();
        let strain: f64 =
            self.forces.frame.iter().zip(displacements).map(|(force, u)| force[0] * u).sum();
        [kinetic / 2.0, strain / 2.0]
    }
}
