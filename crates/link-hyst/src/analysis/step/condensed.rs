//! The linear part of a step, factored, and seen from the nonlinear springs.

use frame_core::{Factor, FrameError};

use super::{Goal, Stepper, Timing};
use crate::Law;
use crate::analysis::newton::Tangent;
use crate::analysis::system::add_scaled;

/// The linear part for one size of step.
pub(super) struct Condensed {
    pub(super) timing: Option<Timing>,
    pub(super) factor: Factor,
    /// What the matrix was divided by, so that the frame's own stiffness is as assembled.
    pub(super) scale: f64,
    /// By spring.
    pub(super) rates: Vec<f64>,
    /// By nonlinear spring: its rate, and its column of the flexibility.
    pub(super) nonlinear_rates: Vec<f64>,
    pub(super) flexibility: Vec<Vec<f64>>,
    /// By nonlinear spring, the displacements under a unit force added to it. Empty if a second
    /// solution is cheaper than summing them.
    pub(super) shapes: Vec<Vec<f64>>,
    pub(super) lever: Option<Lever>,
    pub(super) tangent: Tangent,
}

/// What one more unit of the steered load does to the reference frame.
pub(super) struct Lever {
    pub(super) displacements: Vec<f64>,
    /// By spring.
    pub(super) deformations: Vec<f64>,
    /// By nonlinear spring: the load that keeps the steered freedom still under a unit added force.
    pub(super) compensation: Vec<f64>,
}

impl Stepper<'_> {
    pub(super) fn condense(&self, goal: &Goal<'_>) -> Result<Condensed, FrameError> {
        let (system, structure, timing) = (self.system, &self.system.structure, goal.timing);
        let (inertia, gain) = Timing::gains(timing);
        let scale = 1.0 + self.rayleigh.stiffness * gain;
        let rate = |law: &Law| match law.as_linear() {
            Some((stiffness, damping)) => stiffness * scale + damping * gain,
            None if timing.is_none() && law.is_viscous() => 0.0,
            None => law.greatest_stiffness(),
        };
        let rates: Vec<_> = self.laws.iter().map(rate).collect();
        let per_mass = inertia / (1.0 + timing.map_or(0.0, |timing| timing.integrator.alpha))
            + self.rayleigh.mass * gain;
        let all = rates.iter().copied().chain(system.mass_cuts.iter().map(|mass| mass * per_mass));
        let factor = structure.factor(&all.map(|rate| rate / scale).collect::<Vec<_>>())?;
        let keeps_shapes =
            (self.nonlinear.len() * system.mass.len()) as f64 <= 2.0 * structure.work().solve;
        let (mut shapes, mut flexibility, mut steered) = (Vec::new(), Vec::new(), Vec::new());
        for rows in self.nonlinear.chunks(8) {
            let load = |&row: &usize| {
                let mut load = vec![0.0; system.mass.len()];
                structure.apply_cut_forces(
                    &(0..=row).map(|other| f64::from(other == row) / scale).collect::<Vec<_>>(),
                    &mut load,
                );
                load
            };
            let mut block: Vec<_> = rows.iter().map(load).collect();
            structure.solve_closely(&factor, &mut block, 1e-12);
            for shape in block {
                let deformations = system.deformations(&shape);
                flexibility
                    .push(self.nonlinear.iter().map(|&row| -deformations[row]).collect::<Vec<_>>());
                steered.extend(goal.control.map(|control| shape[control.equation]));
                shapes.extend(keeps_shapes.then_some(shape));
            }
        }
        let lever = goal.control.map(|control| {
            let mut deformations =
                system.total(control.pattern, rates.len(), |pattern| &pattern.deformations);
            let mut load =
                [system.total(control.pattern, system.mass.len(), |pattern| &pattern.forces)];
            structure.apply_cut_forces(
                &deformations.iter().zip(&rates).map(|(d, k)| k * d).collect::<Vec<_>>(),
                &mut load[0],
            );
            structure.solve_closely(&factor, &mut load, 1e-12);
            let [displacements] = load;
            add_scaled(&mut deformations, 1.0, &system.deformations(&displacements));
            let compensation: Vec<_> =
                steered.iter().map(|moved| -moved / displacements[control.equation]).collect();
            for (column, load) in flexibility.iter_mut().zip(&compensation) {
                column
                    .iter_mut()
                    .zip(&self.nonlinear)
                    .for_each(|(term, &row)| *term -= load * deformations[row]);
            }
            Lever { displacements, deformations, compensation }
        });
        let nonlinear_rates = self.nonlinear.iter().map(|&row| rates[row]).collect();
        Ok(Condensed {
            timing,
            factor,
            scale,
            rates,
            nonlinear_rates,
            flexibility,
            shapes,
            lever,
            tangent: Tangent::default(),
        })
    }

    /// Whether the load of a steered step moves its freedom at all.
    pub(in crate::analysis) fn can_steer(&mut self, goal: &Goal<'_>) -> Result<bool, FrameError> {
        let condensed = self.condense(goal)?;
        let moves = condensed.lever.as_ref().zip(goal.control).is_none_or(|(lever, control)| {
            let mut own = vec![0.0; lever.displacements.len()];
            own[control.equation] = lever.displacements[control.equation];
            self.system.structure.extent(&own)
                > 1e-10 * self.system.structure.extent(&lever.displacements)
        });
        self.factors.push(condensed);
        Ok(moves)
    }
}
