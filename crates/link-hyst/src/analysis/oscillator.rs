//! One mode through one step under a linear load, exactly, at any damping.
//!
//! The state (movement, velocity, load, change of load) obeys a linear equation with constant
//! coefficients, so a step is a matrix exponential. That has no special cases at critical damping or
//! zero frequency. The work of the load and of the damper are quadratic in the state, and are
//! doubled up along with it.

use nalgebra::{Matrix4, Vector4};

pub(super) struct Oscillator {
    duration: f64,
    /// Puts the four parts of the state on one scale.
    pace: f64,
    transition: Matrix4<f64>,
    input: Matrix4<f64>,
    dissipation: Matrix4<f64>,
}

/// The end of a step.
pub(super) struct Swing {
    pub(super) movement: f64,
    pub(super) velocity: f64,
    pub(super) input: f64,
    pub(super) dissipated: f64,
}

/// By its series, for a matrix of norm below a tenth.
fn exponential(matrix: Matrix4<f64>) -> Matrix4<f64> {
    (1..=12)
        .rev()
        .fold(Matrix4::identity(), |sum, term| Matrix4::identity() + matrix * sum / f64::from(term))
}

impl Oscillator {
    /// For a unit mass with this frequency and this damping coefficient.
    pub(super) fn new(frequency: f64, damping: f64, duration: f64) -> Self {
        let pace = frequency.max(1.0 / duration);
        #[rustfmt::skip]
        let rates = Matrix4::new(
            0.0, pace, 0.0, 0.0,
            -frequency * frequency / pace, -damping, pace, 0.0,
            0.0, 0.0, 0.0, 1.0 / duration,
            0.0, 0.0, 0.0, 0.0,
        );
        let doublings = (rates.norm() * duration / 0.05).log2().ceil().clamp(0.0, 80.0);
        let short = duration / doublings.exp2();
        let (mut input, mut dissipation) = (Matrix4::zeros(), Matrix4::zeros());
        let offset = 0.15_f64.sqrt();
        for (at, weight) in [(0.5 - offset, 5.0), (0.5, 8.0), (0.5 + offset, 5.0)] {
            let state = exponential(rates * (at * short));
            input += state.row(2).transpose() * state.row(1) * (pace * short * weight / 18.0);
            dissipation +=
                state.row(1).transpose() * state.row(1) * (damping * short * weight / 18.0);
        }
        let mut transition = exponential(rates * short);
        for _ in 0..doublings as u32 {
            input += transition.transpose() * input * transition;
            dissipation += transition.transpose() * dissipation * transition;
            transition *= transition;
        }
        Self { duration, pace, transition, input, dissipation }
    }

    pub(super) fn duration(&self) -> f64 {
        self.duration
    }

    pub(super) fn swing(&self, movement: f64, velocity: f64, loads: [f64; 2]) -> Swing {
        let start = Vector4::new(
            movement * self.pace,
            velocity,
            loads[0] / self.pace,
            (loads[1] - loads[0]) / self.pace,
        );
        let end = self.transition * start;
        Swing {
            movement: end[0] / self.pace,
            velocity: end[1],
            input: start.dot(&(self.input * start)),
            dissipated: start.dot(&(self.dissipation * start)),
        }
    }
}
