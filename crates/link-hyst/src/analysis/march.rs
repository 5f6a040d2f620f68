//! Steps taken one after another, and halved when they fail.

use super::step::{Goal, Stepper};
use super::{Instant, Run, Stall, System};

/// A step is halved at most this often.
const MOST_HALVINGS: u32 = 12;

pub(super) struct March<'a, 'o> {
    pub(super) system: &'a System<'a>,
    pub(super) stepper: Stepper<'a>,
    observer: &'o mut dyn FnMut(&Instant<'_>),
    /// The load factor of an instant, from its time and the steered load.
    load_factor: fn(f64, f64) -> f64,
    steps: usize,
    subdivisions: usize,
}

impl<'a, 'o> March<'a, 'o> {
    pub(super) fn new(
        system: &'a System<'a>,
        stepper: Stepper<'a>,
        load_factor: fn(f64, f64) -> f64,
        observer: &'o mut dyn FnMut(&Instant<'_>),
    ) -> Self {
        Self { system, stepper, observer, load_factor, steps: 0, subdivisions: 0 }
    }

    pub(super) fn report(&mut self, time: f64) {
        let Stepper { stage, energy, steered, .. } = &self.stepper;
        (self.observer)(&Instant {
            system: self.system,
            stage,
            time,
            load_factor: (self.load_factor)(time, *steered),
            energy: *energy,
        });
    }

    /// Goes from one time to the next. `goal` is given the present load factors, the share of the
    /// way at which a step is to end, and the share that it covers.
    pub(super) fn cross<'g>(
        &mut self,
        [from, to]: [f64; 2],
        goal: impl Fn(&[f64], f64, f64) -> Goal<'g>,
    ) -> Result<(), Stall> {
        // Shares are whole numbers of the smallest step, so that they add up exactly.
        let whole = 1_u32 << MOST_HALVINGS;
        let (mut done, mut size) = (0, whole);
        let share = |count: u32| f64::from(count) / f64::from(whole);
        let time = |count: u32| if count == whole { to } else { from + (to - from) * share(count) };
        while done < whole {
            match self.stepper.step(goal(
                &self.stepper.stage.factors,
                share(done + size),
                share(size),
            )) {
                Ok(()) => {
                    (done, self.steps) = (done + size, self.steps + 1);
                    self.report(time(done));
                    size = if done % (2 * size) == 0 { 2 * size } else { size };
                }
                Err((culprit, unbalance)) if size == 1 => {
                    return Err(Stall {
                        reached: time(done),
                        step: (to - from) * share(1),
                        culprit,
                        unbalance,
                    });
                }
                Err(_) => (size, self.subdivisions) = (size / 2, self.subdivisions + 1),
            }
        }
        Ok(())
    }

    pub(super) fn finish(self, ended: Result<(), Stall>) -> Run {
        let Self { stepper, steps, subdivisions, .. } = self;
        Run { end: stepper.stage, energy: stepper.energy, steps, subdivisions, stall: ended.err() }
    }
}
