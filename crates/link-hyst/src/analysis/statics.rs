//! Nonlinear static analysis, under load or displacement control.

use frame_core::{Dof, JointId};

use super::march::March;
use super::step::{Goal, Steering, Stepper};
use super::system::add_scaled;
use super::{AnalysisError, Behaviour, Excitation, Instant, LoadId, Rayleigh, Run, Stage, System};

/// What decides how much of the load goes on.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Control {
    /// All of it, in equal steps.
    #[default]
    Load,
    /// As much, of either sign, as takes one freedom to a displacement in equal steps.
    Displacement {
        /// The joint.
        joint: JointId,
        /// Its freedom, in global axes.
        dof: Dof,
        /// Counted from the unloaded frame.
        target: f64,
    },
}

/// A static analysis. It is slow, so dampers carry nothing.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Statics {
    /// Load cases with their factors. They add to the loads of the stage that it starts from.
    pub loads: Vec<(LoadId, f64)>,
    /// Load or displacement.
    pub control: Control,
    /// At least one. A link that turns back within a step is taken as going straight.
    pub steps: usize,
    /// More shares of the way, between 0 and 1, at which steps are split.
    pub stops: Vec<f64>,
    /// Which side of the springs acts.
    pub behaviour: Behaviour,
}

impl Statics {
    /// A nonlinear analysis under load control.
    pub fn new(loads: Vec<(LoadId, f64)>, steps: usize) -> Self {
        Self {
            loads,
            control: Control::Load,
            steps,
            stops: Vec::new(),
            behaviour: Behaviour::Nonlinear,
        }
    }
}

impl System<'_> {
    /// Runs a static analysis on from a stage, and shows the start and every step to `observer`.
    ///
    /// # Errors
    /// A setting is unusable. Finding no equilibrium is no error: see [`Run::stall`].
    pub fn run_static(
        &self,
        from: &Stage,
        analysis: &Statics,
        mut observer: impl FnMut(&Instant<'_>),
    ) -> Result<Run, AnalysisError> {
        let laws = self.laws(analysis.behaviour, from)?;
        let mut pattern = vec![0.0; self.patterns.len()];
        for &(load, factor) in &analysis.loads {
            pattern[self.pattern(Excitation::Load(load))?] += factor;
        }
        if !(1..=10_000_000).contains(&analysis.steps)
            || !pattern.iter().all(|factor| factor.is_finite())
        {
            return Err(AnalysisError::Setting(
                "a static analysis needs from 1 to 1e7 steps, and finite factors",
            ));
        }
        let steered = match analysis.control {
            Control::Load => None,
            Control::Displacement { joint, dof, target } => {
                let known = joint.index() < self.model.frame.joints.len() && target.is_finite();
                let equation = known.then(|| self.structure.equation(joint, dof)).flatten();
                Some((equation.ok_or(AnalysisError::Setting("displacement control needs a freedom that is not held, and a finite target"))?, target))
            }
        };
        let standing = self.standing(from);
        let goal = |present: &[f64], way: f64| {
            let mut factors = if steered.is_some() { present } else { &standing }.to_vec();
            add_scaled(&mut factors, if steered.is_some() { 0.0 } else { way }, &pattern);
            let control = steered.map(|(equation, end)| Steering {
                equation,
                target: from.displacements[equation] * (1.0 - way) + end * way,
                pattern: &pattern,
            });
            Goal { factors, rates: &[], timing: None, control }
        };

        let mut start = Stage {
            behaviour: Some(analysis.behaviour),
            factors: standing.clone(),
            ..from.clone()
        };
        start.velocities.fill(0.0);
        start.accelerations.fill(0.0);
        let mut stepper = Stepper::new(self, laws, Rayleigh::default(), start);
        if !stepper.can_steer(&goal(&standing, 0.0))? {
            return Err(AnalysisError::Setting(
                "the load does not move the freedom that is to control it",
            ));
        }
        let load_factor: fn(f64, f64) -> f64 =
            if steered.is_some() { |_, steered| steered } else { |way, _| way };
        let mut march = March::new(self, stepper, load_factor, &mut observer);
        march.report(0.0);
        let mut stops: Vec<_> =
            (0..=analysis.steps).map(|step| step as f64 / analysis.steps as f64).collect();
        let between = |way: &&f64| {
            (0.0..1.0).contains(*way)
                && ((*way * analysis.steps as f64).round() / analysis.steps as f64 - *way).abs()
                    > 1e-10
        };
        stops.extend(analysis.stops.iter().filter(between));
        stops.sort_by(f64::total_cmp);
        stops.dedup();
        let ended = stops.windows(2).try_for_each(|ends| {
            march.cross([ends[0], ends[1]], |present, share, _| {
                goal(present, ends[0] * (1.0 - share) + ends[1] * share)
            })
        });
        Ok(march.finish(ended))
    }
}
