//! A spring in series with a dashpot: df/dt = k (v - sign(f) (|f|/c)^(1/a)).
//!
//! The velocity changes evenly through a stroke, as it does in a time step. With a constant velocity
//! instead, a stiff damper's force would lag by half a step.

use super::Timing;

/// Implicit steps in one time step, when there is no closed form.
const STEPS: usize = 4;

/// The error allowed in one step of a steady stroke, as a share of the force. The tangent, which
/// changes fast where the force passes zero, is allowed a hundred times as much.
const TOLERANCE: f64 = 1e-10;

/// The diagonal term of the two-stage, second-order, L-stable Runge-Kutta rule.
const DIAGONAL: f64 = 1.0 - std::f64::consts::FRAC_1_SQRT_2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Maxwell {
    pub(super) stiffness: f64,
    pub(super) damping: f64,
    pub(super) exponent: f64,
}

/// A value, and its derivative by the end deformation of the stroke.
type Sensitive = (f64, f64);

impl Maxwell {
    /// The force and tangent after a movement.
    pub(super) fn advance(&self, force: f64, movement: f64, timing: Timing) -> Sensitive {
        let Timing { duration, velocity, gain } = timing;
        let start = (2.0 * movement / duration - velocity, 2.0 / duration - gain);
        if self.exponent == 1.0 {
            let relaxations = self.stiffness * duration / self.damping;
            // The shares of the start and end velocities in the convolution with exp(-k t / c).
            let whole = -(-relaxations).exp_m1();
            let x = relaxations;
            let late = if x < 1e-3 {
                x * (0.5 - x * (1.0 / 6.0 - x * (1.0 / 24.0 - x / 120.0)))
            } else {
                1.0 - whole / x
            };
            let driven =
                |first: f64, last: f64| self.damping * ((whole - late) * first + late * last);
            return (force * (1.0 - whole) + driven(start.0, velocity), driven(start.1, gain));
        }
        let at = |steps: f64| {
            let share = steps / STEPS as f64;
            (start.0 + (velocity - start.0) * share, start.1 + (gain - start.1) * share)
        };
        (0..STEPS).fold((force, 0.0), |before, step| {
            let velocities = [DIAGONAL, 1.0].map(|share| at(step as f64 + share));
            self.step(before, velocities, duration / STEPS as f64)
        })
    }

    /// The same at a constant velocity, for a stroke of any length: the error is judged by halving.
    pub(super) fn creep(&self, force: f64, timing: Timing) -> Sensitive {
        let step = |from, duration| self.step(from, [(timing.velocity, timing.gain); 2], duration);
        let (mut found, mut left, mut h) = ((force, 0.0), timing.duration, timing.duration);
        let shortest = (1e-13 * timing.duration).max(f64::MIN_POSITIVE);
        while left > 0.0 && found.0.is_finite() {
            let (coarse, fine) = (step(found, h), step(step(found, h / 2.0), h / 2.0));
            let size = force.abs().max(found.0.abs()).max(fine.0.abs());
            let error = (fine.0 - coarse.0).abs() / (TOLERANCE * size).max(f64::MIN_POSITIVE);
            let error = error.max((fine.1 - coarse.1).abs() / (100.0 * TOLERANCE * self.stiffness));
            if error <= 1.0 || !error.is_finite() || h <= shortest {
                (found, left) = (fine, left - h);
            }
            h = left.min(h * (0.8 / error.cbrt()).clamp(0.2, 4.0)).max(left.min(shortest));
        }
        found
    }

    /// One implicit step, with the velocity at each of its two stages.
    fn step(&self, before: Sensitive, velocities: [Sensitive; 2], duration: f64) -> Sensitive {
        let stiffness_time = DIAGONAL * self.stiffness * duration;
        let stage = self.stage(before, velocities[0], stiffness_time);
        let onward = |before: f64, stage: f64| before + (1.0 / DIAGONAL - 1.0) * (stage - before);
        let base = (onward(before.0, stage.0), onward(before.1, stage.1));
        self.stage(base, velocities[1], stiffness_time)
    }

    /// Solves f + s sign(f) (|f|/c)^(1/a) = base + s v.
    fn stage(&self, base: Sensitive, velocity: Sensitive, s: f64) -> Sensitive {
        let (wanted, power) = (base.0 + s * velocity.0, 1.0 / self.exponent);
        let flow = |force: f64| s * (force / self.damping).powf(power);
        // Each term alone bounds the root from above. In logarithms the sum is convex, so Newton's
        // method comes down to the root from there without overshooting.
        let mut force = wanted.abs().min(self.damping * (wanted.abs() / s).powf(self.exponent));
        for _ in 0..100 {
            let (flow, before) = (flow(force), force);
            force *= (wanted.abs() / (force + flow)).powf((force + flow) / (force + power * flow));
            if force.is_nan() || force >= before * (1.0 - 1e-15) {
                force = before;
                break;
            }
        }
        let yielding = s * power / self.damping * (force / self.damping).powf(power - 1.0);
        (force.copysign(wanted), (base.1 + s * velocity.1) / (1.0 + yielding))
    }
}
