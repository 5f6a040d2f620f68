//! One step, static or dynamic, from an equilibrium to the next.
//!
//! With R = C v + K u + B' f - p, the HHT equation of a step is R + (M a - alpha R0) / (1 + alpha) = 0,
//! and a static step is R = 0. The linear part is factored once for each size of step, with every
//! nonlinear spring at a reference stiffness, so a step costs one solution and a small dense problem.

use frame_core::{Dof, Factor, FrameError};

use super::newton::{Springs, Tangent};
use super::system::{add_scaled, inner};
use super::{Culprit, Energy, Integrator, Rayleigh, Stage, System};
use crate::{Law, Stroke};

/// A step is in equilibrium within this share of the largest force of the run.
const BALANCED: f64 = 1e-9;

/// Round-off may keep a frame with very stiff parts from that, but not from this.
const ROUND_OFF: f64 = 1e-6;

const MOST_PASSES: usize = 5;

/// Factorisations kept, each for one size of step.
const MOST_FACTORS: usize = 6;

/// The duration of a step and how it is integrated; none in statics.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Timing {
    pub(super) duration: f64,
    pub(super) integrator: Integrator,
}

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

/// The linear part for one size of step.
struct Condensed {
    timing: Option<Timing>,
    factor: Factor,
    /// What the matrix was divided by, so that the frame's own stiffness is as assembled.
    scale: f64,
    /// By spring.
    rates: Vec<f64>,
    /// By nonlinear spring: its rate, and its column of the flexibility.
    nonlinear_rates: Vec<f64>,
    flexibility: Vec<Vec<f64>>,
    /// By nonlinear spring, the displacements under a unit force added to it. Empty if a second
    /// solution is cheaper than summing them.
    shapes: Vec<Vec<f64>>,
    lever: Option<Lever>,
    tangent: Tangent,
}

/// What one more unit of the steered load does to the reference frame.
struct Lever {
    displacements: Vec<f64>,
    /// By spring.
    deformations: Vec<f64>,
    /// By nonlinear spring: the load that keeps the steered freedom still under a unit added force.
    compensation: Vec<f64>,
}

/// The forces on the joints in a stage, by equation.
#[derive(Clone)]
struct Forces {
    /// Stiffness times displacement, velocity and acceleration.
    frame: Vec<[f64; 4]>,
    loads: Vec<f64>,
    damping: Vec<f64>,
    /// R.
    resisting: Vec<f64>,
    /// By spring: deformation with every joint held.
    offsets: Vec<f64>,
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

impl Timing {
    /// The change of acceleration and of velocity per change of displacement.
    fn gains(timing: Option<Self>) -> (f64, f64) {
        timing.map_or((0.0, 0.0), |Self { duration, integrator }| {
            (
                1.0 / (integrator.beta * duration * duration),
                integrator.gamma / (integrator.beta * duration),
            )
        })
    }

    /// The velocity and acceleration at the end of a step that does not move.
    fn coasting(timing: Option<Self>, velocity: f64, acceleration: f64) -> (f64, f64) {
        timing.map_or(
            (0.0, 0.0),
            |Self { duration, integrator: Integrator { beta, gamma, .. } }| {
                let end = -velocity / (beta * duration) - (0.5 / beta - 1.0) * acceleration;
                (
                    (1.0 - gamma / beta) * velocity
                        + duration * (1.0 - 0.5 * gamma / beta) * acceleration,
                    end,
                )
            },
        )
    }
}

impl<'a> Stepper<'a> {
    pub(super) fn new(
        system: &'a System<'a>,
        laws: Vec<Law>,
        rayleigh: Rayleigh,
        stage: Stage,
    ) -> Self {
        let nonlinear = (0..laws.len()).filter(|&row| laws[row].as_linear().is_none()).collect();
        let forces = Forces {
            frame: Vec::new(),
            loads: Vec::new(),
            damping: Vec::new(),
            resisting: Vec::new(),
            offsets: Vec::new(),
        };
        let mut stepper = Self {
            system,
            laws,
            nonlinear,
            rayleigh,
            factors: Vec::new(),
            stage,
            forces,
            energy: Energy::default(),
            stored: [0.0; 2],
            force_size: 0.0,
            steered: 0.0,
        };
        stepper.refresh_forces();
        stepper.stored = stepper.stored_energy();
        stepper
    }

    /// After the stage has been changed from outside.
    pub(super) fn refresh_forces(&mut self) {
        self.forces = self.forces_in(&self.stage, &[], self.frame_forces(&self.stage));
    }

    /// By equation: whether damping ties the velocity of a freedom to the forces on it.
    pub(super) fn viscous(&self) -> Vec<bool> {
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

    fn stored_energy(&self) -> [f64; 2] {
        let Stage { displacements, velocities, .. } = &self.stage;
        let kinetic: f64 = self.system.mass.iter().zip(velocities).map(|(m, v)| m * v * v).sum();
        let strain: f64 =
            self.forces.frame.iter().zip(displacements).map(|(force, u)| force[0] * u).sum();
        [kinetic / 2.0, strain / 2.0]
    }

    fn frame_forces(&self, stage: &Stage) -> Vec<[f64; 4]> {
        let motion = (0..stage.displacements.len())
            .map(|i| [stage.displacements[i], stage.velocities[i], stage.accelerations[i], 0.0]);
        self.system.structure.stiffness_times(&motion.collect::<Vec<_>>())
    }

    /// By spring.
    fn spring_velocities(&self, stage: &Stage, rates: &[f64]) -> Vec<f64> {
        let mut velocities =
            self.system.total(rates, self.laws.len(), |pattern| &pattern.deformations);
        add_scaled(&mut velocities, 1.0, &self.system.deformations(&stage.velocities));
        velocities
    }

    fn forces_in(&self, stage: &Stage, rates: &[f64], frame: Vec<[f64; 4]>) -> Forces {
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

    fn condense(&self, goal: &Goal<'_>) -> Result<Condensed, FrameError> {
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
    pub(super) fn can_steer(&mut self, goal: &Goal<'_>) -> Result<bool, FrameError> {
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

    /// The stage if nothing moved, with the springs carried on at their reference rates.
    fn predict(&self, goal: &Goal<'_>, condensed: &Condensed) -> (Stage, Forces) {
        let mut stage = Stage { factors: goal.factors.clone(), ..self.stage.clone() };
        for (velocity, acceleration) in stage.velocities.iter_mut().zip(&mut stage.accelerations) {
            (*velocity, *acceleration) = Timing::coasting(goal.timing, *velocity, *acceleration);
        }
        let offsets =
            self.system.total(&stage.factors, self.laws.len(), |pattern| &pattern.deformations);
        (0..offsets.len()).for_each(|row| {
            stage.forces[row] += condensed.rates[row] * (offsets[row] - self.forces.offsets[row])
        });
        self.set_linear_springs(goal, &mut stage);
        let coasting = |force: &[f64; 4]| {
            [force[0], Timing::coasting(goal.timing, force[1], force[2]).0, 0.0, 0.0]
        };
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
        let inertia = |i: usize| {
            (self.system.mass[i] * stage.accelerations[i] - alpha * self.forces.resisting[i])
                / (1.0 + alpha)
        };
        (0..forces.resisting.len()).map(|i| -forces.resisting[i] - inertia(i)).collect()
    }

    fn equilibrium(
        &self,
        goal: &Goal<'_>,
        condensed: &mut Condensed,
    ) -> Result<(Stage, Forces, f64, f64), (Culprit, f64)> {
        let structure = &self.system.structure;
        let (mut stage, forces) = self.predict(goal, condensed);
        let mut unbalance = self.unbalance(goal, &stage, &forces);
        let mut size = self.force_size.max(structure.largest_force(&forces.loads).1);
        let mut steered = 0.0;
        for pass in 1..=MOST_PASSES {
            steered += self.correct(goal, condensed, &mut stage, unbalance, size)?;
            let forces = self.forces_in(&stage, goal.rates, self.frame_forces(&stage));
            unbalance = self.unbalance(goal, &stage, &forces);
            size = stage.forces.iter().fold(size, |most, force| most.max(force.abs()));
            size = size
                .max(structure.largest_force(&forces.resisting).1)
                .max(structure.largest_force(&forces.loads).1);
            if structure.largest_force(&unbalance).1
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
            load.iter_mut().for_each(|force| *force /= *scale);
            factor.solve(std::slice::from_mut(&mut load));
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
            added.for_each(|(&force, shape)| add_scaled(&mut moved, force, shape));
        } else {
            let (mut added, mut load) = (vec![0.0; self.laws.len()], vec![0.0; moved.len()]);
            self.nonlinear.iter().zip(&balance.added).for_each(|(&row, &force)| added[row] = force);
            system.structure.apply_cut_forces(&added, &mut load);
            add_scaled(&mut moved, 1.0, &solve(load));
        }
        if let Some((lever, control)) = steering {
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
        self.set_linear_springs(goal, stage);
        Ok(steered)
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
        self.energy.links += work(
            &self.stage.forces,
            &stage.forces,
            &deformations(&self.stage),
            &deformations(&stage),
        );
        (self.stage, self.forces) = (stage, forces);
        let [kinetic, strain] = self.stored_energy();
        (self.energy.kinetic, self.energy.strain) =
            (kinetic - self.stored[0], strain - self.stored[1]);
        self.energy.note_peak();
    }
}

fn stroke(timing: Option<Timing>, to: f64, velocity: f64) -> Stroke {
    match timing {
        Some(Timing { duration, .. }) => {
            Stroke::changing(to, duration, velocity, Timing::gains(timing).1)
        }
        None => Stroke::slow(to),
    }
}
