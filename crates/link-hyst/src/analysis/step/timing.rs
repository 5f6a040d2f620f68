//! Newmark's relations between the displacement, velocity and acceleration at the end of a step.

use crate::Stroke;
use crate::analysis::Integrator;

/// The duration of a step and how it is integrated; none in statics.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::analysis) struct Timing {
    pub(in crate::analysis) duration: f64,
    pub(in crate::analysis) integrator: Integrator,
}

impl Timing {
    /// The change of acceleration and of velocity per change of displacement.
    pub(super) fn gains(timing: Option<Self>) -> (f64, f64) {
        timing.map_or((0.0, 0.0), |Self { duration, integrator }| {
            (
                1.0 / (integrator.beta * duration * duration),
                integrator.gamma / (integrator.beta * duration),
            )
        })
    }

    /// The velocity and acceleration at the end of a step that does not move.
    pub(super) fn coasting(timing: Option<Self>, velocity: f64, acceleration: f64) -> (f64, f64) {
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

pub(super) fn stroke(timing: Option<Timing>, to: f64, velocity: f64) -> Stroke {
    match timing {
        Some(Timing { duration, .. }) => {
            Stroke::changing(to, duration, velocity, Timing::gains(timing).1)
        }
        None => Stroke::slow(to),
    }
}
