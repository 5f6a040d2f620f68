//! Time history by direct integration.

use std::f64::consts::TAU;

use super::march::March;
use super::step::{Goal, Stepper, Timing};
use super::{AnalysisError, Behaviour, History, Instant, Run, Stage, Stall, System};

/// A jump of load is taken in a step this much shorter than the others, which the clock ignores.
const JUMP: f64 = 1e-6;

/// A member of the Newmark and Hilber-Hughes-Taylor families that is stable at any step.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Integrator {
    pub(super) alpha: f64,
    pub(super) beta: f64,
    pub(super) gamma: f64,
}

impl Integrator {
    /// Newmark's average acceleration, which damps nothing.
    pub const AVERAGE_ACCELERATION: Self = Self { alpha: 0.0, beta: 0.25, gamma: 0.5 };

    /// Alpha, beta and gamma. Alpha is zero in Newmark's method.
    pub const fn parameters(self) -> [f64; 3] {
        [self.alpha, self.beta, self.gamma]
    }

    /// Newmark's method.
    ///
    /// # Errors
    /// Unless 1/2 <= gamma <= 2 beta. Other values are stable only for short steps, and never with
    /// the massless freedoms that frames have.
    pub fn newmark(gamma: f64, beta: f64) -> Result<Self, AnalysisError> {
        let stable = 0.5 <= gamma && gamma <= 2.0 * beta && beta.is_finite();
        stable.then_some(Self { alpha: 0.0, beta, gamma }).ok_or(AnalysisError::Setting(
            "Newmark's method is stable only for gamma from 0.5 to twice beta",
        ))
    }

    /// The HHT method, which damps the highest frequencies more as alpha falls.
    ///
    /// # Errors
    /// Alpha is outside -1/3 to 0.
    pub fn hht(alpha: f64) -> Result<Self, AnalysisError> {
        let found = Self { alpha, beta: (1.0 - alpha).powi(2) / 4.0, gamma: 0.5 - alpha };
        (-1.0 / 3.0..=0.0)
            .contains(&alpha)
            .then_some(found)
            .ok_or(AnalysisError::Setting("the alpha of HHT must be from -1/3 to 0"))
    }
}

/// Damping in proportion to mass and to stiffness. The stiffness is that of the frame and of linear
/// springs: a spring that yields or opens gets none, or it would carry a force that is not real.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rayleigh {
    /// Per unit of time.
    pub mass: f64,
    /// In units of time.
    pub stiffness: f64,
}

impl Rayleigh {
    /// The coefficients that give these ratios of critical damping at two different periods.
    pub fn from_periods(periods: [f64; 2], ratios: [f64; 2]) -> Self {
        let [a, b] = periods.map(|period| TAU / period);
        let spread = b * b - a * a;
        Self {
            mass: 2.0 * a * b * (b * ratios[0] - a * ratios[1]) / spread,
            stiffness: 2.0 * (b * ratios[1] - a * ratios[0]) / spread,
        }
    }
}

/// A time history by direct integration.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DirectHistory {
    /// Loads and times.
    pub history: History,
    /// How each step is integrated.
    pub integrator: Integrator,
    /// Both coefficients zero or more.
    pub damping: Rayleigh,
    /// Which side of the springs acts.
    pub behaviour: Behaviour,
}

impl DirectHistory {
    /// A nonlinear, undamped history by average acceleration.
    pub fn new(history: History) -> Self {
        Self {
            history,
            integrator: Integrator::AVERAGE_ACCELERATION,
            damping: Rayleigh::default(),
            behaviour: Behaviour::Nonlinear,
        }
    }
}

impl System<'_> {
    /// Runs a time history on from a stage, and shows the start and every step to `observer`. At a
    /// jump of load it is shown the instant before and the instant after.
    ///
    /// The loads of the stage stay on, and its motion carries on, but the ground is at rest unless
    /// this history moves it.
    ///
    /// # Errors
    /// A setting is unusable. Finding no equilibrium is no error: see [`Run::stall`].
    pub fn run_direct(
        &self,
        from: &Stage,
        analysis: &DirectHistory,
        mut observer: impl FnMut(&Instant<'_>),
    ) -> Result<Run, AnalysisError> {
        let (laws, history) = (self.laws(analysis.behaviour, from)?, &analysis.history);
        if ![analysis.damping.mass, analysis.damping.stiffness]
            .iter()
            .all(|value| *value >= 0.0 && value.is_finite())
        {
            return Err(AnalysisError::Setting("Rayleigh's coefficients must be zero or more"));
        }
        let patterns: Vec<_> =
            history.loads.iter().map(|load| self.pattern(load.0)).collect::<Result<_, _>>()?;
        let standing = self.standing(from);
        let has_dashpot = analysis.damping.stiffness > 0.0
            || laws.iter().any(|law| law.as_linear().is_some() && law.is_viscous());
        let damped: Vec<_> = patterns
            .iter()
            .copied()
            .filter(|&pattern| has_dashpot && self.patterns[pattern].deforms())
            .collect();
        let mut schedule = history.schedule()?;
        let start = Stage { behaviour: Some(analysis.behaviour), ..from.clone() };
        let mut march = March::new(
            self,
            Stepper::new(self, laws, analysis.damping, start),
            |_, _| 1.0,
            &mut observer,
        );
        let (mut time, mut last_rates) = (0.0, vec![0.0; standing.len()]);
        let ended = schedule.try_for_each(|stop| {
            let [arriving, leaving] = [0, 1].map(|side| {
                let mut factors = standing.clone();
                patterns
                    .iter()
                    .zip(&stop.factors)
                    .for_each(|(&pattern, values)| factors[pattern] += values[side]);
                factors
            });
            if stop.time > 0.0 {
                let (before, duration) = (march.stepper.stage.factors.clone(), stop.time - time);
                let rates: Vec<_> = arriving
                    .iter()
                    .zip(&before)
                    .map(|(end, start)| (end - start) / duration)
                    .collect();
                // A dashpot's force jumps when the support behind it changes speed.
                if damped.iter().any(|&i| (rates[i] - last_rates[i]).abs() > 1e-9 * rates[i].abs())
                {
                    jump(&mut march, time, before.clone(), &rates, JUMP * history.step)?;
                }
                march.cross([time, stop.time], |_, share, size| Goal {
                    factors: before
                        .iter()
                        .zip(&arriving)
                        .map(|(start, end)| end - (end - start) * (1.0 - share))
                        .collect(),
                    rates: &rates,
                    timing: Some(Timing {
                        duration: duration * size,
                        integrator: analysis.integrator,
                    }),
                    control: None,
                })?;
                last_rates = rates;
            }
            time = stop.time;
            // The first accelerations come from equilibrium in the same way as those after a jump.
            if time == 0.0 || (leaving != arriving && time < history.duration) {
                jump(&mut march, time, leaving, &last_rates, JUMP * history.step)?;
                march.report(time);
            }
            Ok(())
        });
        Ok(march.finish(ended))
    }
}

/// Masses have no time to move in a jump, and their accelerations take it up. Freedoms with neither
/// mass nor damping move at once, and are left with the velocity that they had.
fn jump(
    march: &mut March<'_, '_>,
    time: f64,
    factors: Vec<f64>,
    rates: &[f64],
    duration: f64,
) -> Result<(), Stall> {
    let stepper = &mut march.stepper;
    let before = stepper.stage.velocities.clone();
    let timing = Some(Timing { duration, integrator: Integrator::AVERAGE_ACCELERATION });
    let stepped = stepper.step(Goal { factors, rates, timing, control: None });
    stepped.map_err(|(culprit, unbalance)| Stall {
        reached: time,
        step: 0.0,
        culprit,
        unbalance,
    })?;
    for (equation, viscous) in stepper
        .viscous()
        .into_iter()
        .enumerate()
        .filter(|(equation, _)| march.system.mass[*equation] == 0.0)
    {
        stepper.stage.accelerations[equation] = 0.0;
        if !viscous {
            stepper.stage.velocities[equation] = before[equation];
        }
    }
    stepper.refresh_forces(rates);
    Ok(())
}
