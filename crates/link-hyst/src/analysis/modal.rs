//! Linear time history by superposing modes, exact for piecewise-linear loads.
//!
//! What the modes leave of a load, on massless freedoms or in modes not taken, acts statically.

use frame_core::Mode;

use super::oscillator::Oscillator;
use super::system::{add_scaled, inner};
use super::{AnalysisError, Behaviour, Energy, History, Instant, Modes, Run, Stage};
use crate::{Law, Stroke};

/// Dashpots couple two modes when their cross term exceeds this share of the modes' own.
const COUPLED: f64 = 1e-6;

/// A linear time history from rest, by modes. Springs have their effective stiffness.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ModalHistory {
    /// Loads and times. The step decides only where results are had.
    pub history: History,
    /// Ratios of critical damping for the first modes, zero or more; the last serves for the rest.
    pub damping: Vec<f64>,
}

impl ModalHistory {
    /// A history with one ratio of critical damping in every mode.
    pub fn new(history: History, damping: f64) -> Self {
        Self { history, damping: vec![damping] }
    }
}

/// One of the history's loads, shared out.
struct Shares {
    pattern: usize,
    /// By mode.
    loads: Vec<f64>,
    /// By equation: the static displacements under the rest.
    remainder: Vec<f64>,
}

impl Modes<'_> {
    /// Runs a time history from rest, and shows the start and every step to `observer`. The energy
    /// is that of the modes, with the links' springs counted as strain and their dashpots as damping.
    ///
    /// # Errors
    /// A setting is unusable, a load drives a free motion that the modes lack, or dashpots couple the
    /// modes.
    pub fn run(
        &self,
        analysis: &ModalHistory,
        mut observer: impl FnMut(&Instant<'_>),
    ) -> Result<Run, AnalysisError> {
        let (system, history) = (self.system, &analysis.history);
        let mut stage = Stage { behaviour: Some(Behaviour::Linear), ..system.at_rest() };
        let laws = system.laws(Behaviour::Linear, &stage)?;
        let shares = self.share_loads(history)?;
        let dampings = self.dampings(&analysis.damping, &laws, &shares)?;
        let modal_load = |mode: usize, factors: &[f64]| {
            shares
                .iter()
                .zip(factors)
                .map(|(share, factor)| share.loads[mode] * factor)
                .sum::<f64>()
        };
        let mut motion = vec![[0.0; 2]; self.modes.len()];
        let mut oscillators: Vec<Vec<Oscillator>> = Vec::new();
        let (mut time, mut before, mut energy, mut steps) = (0.0, Vec::new(), Energy::default(), 0);
        for stop in history.schedule()? {
            let [arriving, leaving] = [0, 1]
                .map(|side| stop.factors.iter().map(|values| values[side]).collect::<Vec<_>>());
            if stop.time > 0.0 {
                let duration = stop.time - time;
                let kept = oscillators
                    .iter()
                    .position(|kept| (kept[0].duration() / duration - 1.0).abs() < 1e-10);
                let fresh = || {
                    self.modes
                        .iter()
                        .zip(&dampings)
                        .map(|(mode, &c)| Oscillator::new(mode.frequency, c, duration))
                        .collect()
                };
                let current = kept.map_or_else(fresh, |index| oscillators.remove(index));
                (energy.kinetic, energy.strain, steps) = (0.0, 0.0, steps + 1);
                for (mode, (oscillator, state)) in current.iter().zip(&mut motion).enumerate() {
                    let swing = oscillator.swing(
                        state[0],
                        state[1],
                        [modal_load(mode, &before), modal_load(mode, &arriving)],
                    );
                    *state = [swing.movement, swing.velocity];
                    energy.input += swing.input;
                    energy.damping += swing.dissipated;
                    energy.kinetic += swing.velocity.powi(2) / 2.0;
                    energy.strain += (self.modes[mode].frequency * swing.movement).powi(2) / 2.0;
                }
                energy.note_peak();
                oscillators.insert(0, current);
                oscillators.truncate(16);
            }
            time = stop.time;
            let jumps = time == 0.0 || (leaving != arriving && time < history.duration);
            for factors in
                [(time > 0.0).then_some(&arriving), jumps.then_some(&leaving)].into_iter().flatten()
            {
                stage = Stage { behaviour: stage.behaviour, ..system.at_rest() };
                for (share, &factor) in shares.iter().zip(factors) {
                    stage.factors[share.pattern] += factor;
                    add_scaled(&mut stage.displacements, factor, &share.remainder);
                }
                for (index, (Mode { frequency, shape, .. }, &[movement, velocity])) in
                    self.modes.iter().zip(&motion).enumerate()
                {
                    let acceleration = modal_load(index, factors)
                        - dampings[index] * velocity
                        - frequency * frequency * movement;
                    add_scaled(&mut stage.displacements, movement, shape);
                    add_scaled(&mut stage.velocities, velocity, shape);
                    add_scaled(&mut stage.accelerations, acceleration, shape);
                }
                self.set_springs(&laws, &mut stage);
                observer(&Instant { system, stage: &stage, time, load_factor: 1.0, energy });
            }
            before = leaving;
        }
        Ok(Run { end: stage, energy, steps, subdivisions: 0, stall: None })
    }

    fn set_springs(&self, laws: &[Law], stage: &mut Stage) {
        let (deformations, velocities) =
            (self.system.deformations_in(stage), self.system.deformations(&stage.velocities));
        for (row, law) in laws.iter().enumerate() {
            let trial = law.trial(
                &stage.states[row],
                Stroke::changing(deformations[row], 1.0, velocities[row], 0.0),
            );
            (stage.forces[row], stage.states[row]) = (trial.force, trial.state);
        }
    }

    fn share_loads(&self, history: &History) -> Result<Vec<Shares>, AnalysisError> {
        let (system, structure) = (self.system, &self.system.structure);
        let factor = structure.factor(&system.effective_rates())?;
        let share = |pattern: usize| {
            let mut load = system.patterns[pattern].forces.clone();
            let pulls: Vec<_> = system.patterns[pattern]
                .deformations
                .iter()
                .zip(factor.rates())
                .map(|(d, k)| k * d)
                .collect();
            structure.apply_cut_forces(&pulls, &mut load);
            let size = structure.largest_force(&load).1;
            let loads: Vec<_> = self.modes.iter().map(|mode| inner(&mode.shape, &load)).collect();
            for (mode, taken) in self.modes.iter().zip(&loads) {
                (0..load.len()).for_each(|i| load[i] -= taken * system.mass[i] * mode.shape[i]);
            }
            if factor.driven_motion(&load, 1e5 * size).is_some() {
                return Err(AnalysisError::Setting(
                    "a load drives a free motion that has no mass, or is not among the modes",
                ));
            }
            structure.solve_closely(&factor, std::slice::from_mut(&mut load), 1e-10);
            // The solution may have any part along a free motion, and that belongs to its mode.
            for mode in self.modes.iter().filter(|mode| mode.frequency == 0.0) {
                let part: f64 =
                    (0..load.len()).map(|i| mode.shape[i] * system.mass[i] * load[i]).sum();
                add_scaled(&mut load, -part, &mode.shape);
            }
            Ok(Shares { pattern, loads, remainder: load })
        };
        history.loads.iter().map(|load| share(system.pattern(load.0)?)).collect()
    }

    /// By mode: the damping coefficient, that of the links' dashpots included.
    fn dampings(
        &self,
        ratios: &[f64],
        laws: &[Law],
        shares: &[Shares],
    ) -> Result<Vec<f64>, AnalysisError> {
        if !ratios.iter().all(|ratio| (0.0..=1e6).contains(ratio)) {
            return Err(AnalysisError::Setting("a ratio of damping must be zero or more"));
        }
        let ratio = |mode: usize| ratios.get(mode).or(ratios.last()).copied().unwrap_or(0.0);
        let roots: Vec<_> = laws
            .iter()
            .map(|law| law.as_linear().map_or(0.0, |(_, damping)| damping.sqrt()))
            .collect();
        let strokes = |displacements: &[f64]| {
            self.system
                .deformations(displacements)
                .iter()
                .zip(&roots)
                .map(|(d, root)| d * root)
                .collect::<Vec<_>>()
        };
        let by_mode: Vec<_> = self.modes.iter().map(|mode| strokes(&mode.shape)).collect();
        let own: Vec<_> = by_mode.iter().map(|stroke| inner(stroke, stroke)).collect();
        let dampings: Vec<_> = (0..own.len())
            .map(|mode| own[mode] + 2.0 * ratio(mode) * self.modes[mode].frequency)
            .collect();
        let most = own.iter().copied().fold(0.0, f64::max);
        let couples = (0..own.len())
            .any(|i| (0..i).any(|j| inner(&by_mode[i], &by_mode[j]).abs() > COUPLED * most));
        // A dashpot also resists what would otherwise act statically, and a support that moves.
        let bypassed = |share: &Shares| {
            let moving = (0..own.len()).map(|mode| {
                share.loads[mode].abs() * own[mode].sqrt() / self.modes[mode].frequency.powi(2)
            });
            let mut rest = strokes(&share.remainder);
            (0..rest.len()).for_each(|row| {
                rest[row] += roots[row] * self.system.patterns[share.pattern].deformations[row]
            });
            inner(&rest, &rest).sqrt()
                > COUPLED * moving.filter(|stroke| !stroke.is_nan()).fold(0.0, f64::max)
        };
        if couples || shares.iter().any(bypassed) {
            return Err(AnalysisError::Setting(
                "dashpots in links couple the modes, so they cannot be superposed: integrate directly",
            ));
        }
        Ok(dampings)
    }
}
