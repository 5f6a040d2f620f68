//! The equilibrium at the end of a step: a prediction, then corrections against the true unbalance.

use frame_core::Dof;

use super::timing::stroke;
use super::{Condensed, Forces, Goal, Steering, Stepper, Timing};
use crate::analysis::newton::Springs;
use crate::analysis::system::{add_all, add_scaled, inner};
use crate::analysis::{Culprit, Stage};

/// A step is in equilibrium within this share of the largest force of the run.
const BALANCED: f64 = 1e-9;

/// Round-off may keep a frame with very stiff parts from that, but not from this.
const ROUND_OFF: f64 = 1e-6;

const MOST_PASSES: usize = 5;

impl Stepper<'_> {
    /// The stage if nothing moved, with the springs carried on at their reference rates.
    fn predict(&self, goal: &Goal<'_>, condensed: &Condensed) -> (Stage, Forces) {
        let mut stage = Stage { factors: goal.factors.clone(), ..self.stage.clone() };
        // Coasting is linear, so it is worked out once for a unit of each.
        let [(vv, av), (va, aa)] =
            [(1.0, 0.0), (0.0, 1.0)].map(|(v, a)| Timing::coasting(goal.timing, v, a));
        for (v, a) in stage.velocities.iter_mut().zip(&mut stage.accelerations) {
            (*v, *a) = (vv * *v + va * *a, av * *v + aa * *a);
        }
        let offsets =
            self.system.total(&stage.factors, self.laws.len(), |pattern| &pattern.deformations);
        (0..offsets.len()).for_each(|row| {
            stage.forces[row] += condensed.rates[row] * (offsets[row] - self.forces.offsets[row])
        });
        self.set_linear_springs(goal, &mut stage);
        let coasting = |force: &[f64; 4]| [force[0], vv * force[1] + va * force[2], 0.0, 0.0];
        let forces =
            self.forces_in(&stage, goal.rates, self.forces.frame.iter().map(coasting).collect());
        (stage, forces)
    }

    fn set_linear_springs(&self, goal: &Goal<'_>, stage: &mut Stage) {
        if self.nonlinear.len() < self.laws.len() {
            let (deformations, velocities) =
                (self.system.deformations_in(stage), self.spring_velocities(stage, goal.rates));
            for (row, law) in
                self.laws.iter().enumerate().filter(|(_, law)| law.as_linear().is_some())
            {
                let trial = law.trial(
                    &self.stage.states[row],
                    stroke(goal.timing, deformations[row], velocities[row]),
                );
                (stage.forces[row], stage.states[row]) = (trial.force, trial.state);
            }
        }
    }

    /// By equation: the force out of balance in the equation of the step.
    fn unbalance(&self, goal: &Goal<'_>, stage: &Stage, forces: &Forces) -> Vec<f64> {
        let alpha = goal.timing.map_or(0.0, |timing| timing.integrator.alpha);
        let (share, motion) =
            ((1.0 + alpha).recip(), self.system.mass.iter().zip(&stage.accelerations));
        let resisting = forces.resisting.iter().zip(&self.forces.resisting);
        resisting
            .zip(motion)
            .map(|((now, before), (m, a))| -now - (m * a - alpha * before) * share)
            .collect()
    }

    pub(super) fn equilibrium(
        &self,
        goal: &Goal<'_>,
        condensed: &mut Condensed,
    ) -> Result<(Stage, Forces, f64, f64), (Culprit, f64)> {
        let structure = &self.system.structure;
        let (mut stage, forces) = self.predict(goal, condensed);
        let mut unbalance = self.unbalance(goal, &stage, &forces);
        let mut size = self.force_size.max(structure.force_extent(&forces.loads));
        let mut steered = 0.0;
        for pass in 1..=MOST_PASSES {
            steered += self.correct(goal, condensed, &mut stage, unbalance, size)?;
            let forces = self.forces_in(&stage, goal.rates, self.frame_forces(&stage));
            unbalance = self.unbalance(goal, &stage, &forces);
            size = stage.forces.iter().fold(size, |most, force| most.max(force.abs()));
            size = size
                .max(structure.force_extent(&forces.resisting))
                .max(structure.force_extent(&forces.loads));
            if structure.force_extent(&unbalance)
                <= size * if pass < MOST_PASSES { BALANCED } else { ROUND_OFF }
            {
                return Ok((stage, forces, steered, size));
            }
        }
        let worst = structure.largest_force(&unbalance).0;
        let freedoms =
            self.system.model.frame.joint_ids().flat_map(|joint| Dof::ALL.map(|dof| (joint, dof)));
        let place = freedoms
            .into_iter()
            .find(|&(joint, dof)| structure.equation(joint, dof) == Some(worst));
        Err((
            place.map_or(Culprit::Frame, |(joint, dof)| Culprit::Joint(joint, dof)),
            unbalance.get(worst).copied().unwrap_or(0.0),
        ))
    }

    /// Moves a stage so as to take up an unbalance, and returns the steered load added.
    fn correct(
        &self,
        goal: &Goal<'_>,
        condensed: &mut Condensed,
        stage: &mut Stage,
        unbalance: Vec<f64>,
        force_size: f64,
    ) -> Result<f64, (Culprit, f64)> {
        let (system, (inertia, gain)) = (self.system, Timing::gains(goal.timing));
        let Condensed {
            factor,
            scale,
            rates,
            nonlinear_rates,
            flexibility,
            shapes,
            lever,
            tangent,
            ..
        } = condensed;
        let solve = |mut load: Vec<f64>| {
            let share = scale.recip();
            load.iter_mut().for_each(|force| *force *= share);
            factor.solve_alone(&mut load);
            load
        };
        let mut moved = solve(unbalance);
        let mut stretched = system.deformations(&moved);
        let steering = lever.as_ref().zip(goal.control);
        let mut steered = steering.map_or(0.0, |(lever, Steering { equation, target, .. })| {
            let load = (target - stage.displacements[equation] - moved[equation])
                / lever.displacements[equation];
            add_scaled(&mut stretched, load, &lever.deformations);
            load
        });

        let (from, velocities) =
            (self.system.deformations_in(stage), self.spring_velocities(stage, goal.rates));
        let trial = |index: usize, to: f64| {
            let row = self.nonlinear[index];
            self.laws[row].trial(
                &self.stage.states[row],
                stroke(goal.timing, to, velocities[row] + gain * (to - from[row])),
            )
        };
        let deformations = self.nonlinear.iter().map(|&row| from[row] + stretched[row]).collect();
        let forces = self
            .nonlinear
            .iter()
            .map(|&row| stage.forces[row] + rates[row] * stretched[row])
            .collect();
        let balance = Springs { rates: nonlinear_rates, flexibility, trial, force_size }
            .balance(deformations, forces, tangent)
            .map_err(|(index, unbalance)| (system.springs[self.nonlinear[index]].0, unbalance))?;

        if shapes.len() == self.nonlinear.len() {
            let added = balance.added.iter().zip(&*shapes).filter(|(force, _)| **force != 0.0);
            add_all(
                &mut moved,
                &added.map(|(&force, shape)| (force, &shape[..])).collect::<Vec<_>>(),
            );
        } else {
            let (mut added, mut load) = (vec![0.0; self.laws.len()], vec![0.0; moved.len()]);
            self.nonlinear.iter().zip(&balance.added).for_each(|(&row, &force)| added[row] = force);
            system.structure.apply_cut_forces(&added, &mut load);
            add_scaled(&mut moved, 1.0, &solve(load));
        }
        let mut imposed = Vec::new();
        if let Some((lever, control)) = steering {
            imposed = system.total(control.pattern, rates.len(), |pattern| &pattern.deformations);
            steered += inner(&lever.compensation, &balance.added);
            add_scaled(&mut moved, steered, &lever.displacements);
            add_scaled(&mut stage.factors, steered, control.pattern);
        }
        add_scaled(&mut stage.displacements, 1.0, &moved);
        add_scaled(&mut stage.velocities, gain, &moved);
        add_scaled(&mut stage.accelerations, inertia, &moved);
        for ((&row, trial), asked) in self.nonlinear.iter().zip(balance.trials).zip(balance.forces)
        {
            // The frame knows a stiff spring's force better than its law does, but open means zero.
            (stage.forces[row], stage.states[row]) =
                (if trial.tangent == 0.0 { trial.force } else { asked }, trial.state);
        }
        if self.nonlinear.len() < self.laws.len() {
            let mut stretched = system.deformations(&moved);
            add_scaled(&mut stretched, steered, &imposed);
            self.carry_linear_springs(goal, stage, &stretched);
        }
        Ok(steered)
    }

    /// The force of a linear spring is carried along with each correction: in a nearly rigid one, it
    /// would be lost in the round-off of the whole displacements.
    fn carry_linear_springs(&self, goal: &Goal<'_>, stage: &mut Stage, stretched: &[f64]) {
        let (before, gain) = (stage.forces.clone(), Timing::gains(goal.timing).1);
        self.set_linear_springs(goal, stage);
        for (row, law) in self.laws.iter().enumerate() {
            if let Some((stiffness, damping)) = law.as_linear() {
                stage.forces[row] = before[row] + (stiffness + damping * gain) * stretched[row];
            }
        }
    }
}
