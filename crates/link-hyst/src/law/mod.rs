//! One-dimensional laws. Tension and extension are positive.

mod maxwell;
mod multilinear;
mod wen;
mod words;

use thiserror::Error;

use maxwell::Maxwell;
use multilinear::{Backbone, Table};
use wen::Wen;

/// How the force in a spring follows from its deformation and its past. Its parameters have been
/// checked.
#[derive(Clone, Debug, PartialEq)]
pub struct Law(Kind);

#[derive(Clone, Debug, PartialEq)]
enum Kind {
    Linear {
        stiffness: f64,
        damping: f64,
    },
    /// `sense` is 1 for a hook and -1 for a gap.
    OneWay {
        stiffness: f64,
        opening: f64,
        sense: f64,
    },
    Wen(Wen),
    Elastic(Table),
    Kinematic(Backbone),
    Maxwell(Maxwell),
}

/// What a multilinear elastic law does outside its table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Beyond {
    /// The end slopes continue, as in SAP2000.
    SameSlope,
    /// The end forces continue, as on a SACS `F-DEL` curve.
    SameForce,
}

/// A parameter that no law can have.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error("{parameter} must be {rule}")]
#[non_exhaustive]
pub struct LawError {
    /// Its name, such as `stiffness`.
    pub parameter: &'static str,
    /// What it must be, such as `above zero`.
    pub rule: &'static str,
}

fn require(holds: bool, parameter: &'static str, rule: &'static str) -> Result<(), LawError> {
    if holds { Ok(()) } else { Err(LawError { parameter, rule }) }
}

fn positive(value: f64, parameter: &'static str) -> Result<(), LawError> {
    require(value > 0.0 && value.is_finite(), parameter, "above zero")
}

fn not_negative(value: f64, parameter: &'static str) -> Result<(), LawError> {
    require(value >= 0.0 && value.is_finite(), parameter, "zero or more")
}

/// A movement of a spring from where it was last left.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    to: f64,
    pace: Pace,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Pace {
    Slow,
    Steady { duration: f64 },
    Changing { duration: f64, velocity: f64, gain: f64 },
}

/// The duration of a stroke, the velocity at its end, and that velocity's derivative by the
/// deformation.
#[derive(Clone, Copy)]
struct Timing {
    duration: f64,
    velocity: f64,
    gain: f64,
}

impl Stroke {
    /// To this deformation, so slowly that no damper carries force.
    pub const fn slow(to: f64) -> Self {
        Self { to, pace: Pace::Slow }
    }

    /// To this deformation at a constant velocity. The duration must be above zero.
    pub const fn steady(to: f64, duration: f64) -> Self {
        Self { to, pace: Pace::Steady { duration } }
    }

    /// To this deformation at a velocity that changes evenly to `velocity`, as in a time step.
    /// `gain` is the derivative of that velocity by the deformation, for the tangent.
    pub const fn changing(to: f64, duration: f64, velocity: f64, gain: f64) -> Self {
        Self { to, pace: Pace::Changing { duration, velocity, gain } }
    }

    fn timing(&self, from: f64) -> Option<Timing> {
        match self.pace {
            Pace::Slow => None,
            Pace::Steady { duration } => Some(Timing {
                duration,
                velocity: (self.to - from) / duration,
                gain: 1.0 / duration,
            }),
            Pace::Changing { duration, velocity, gain } => {
                Some(Timing { duration, velocity, gain })
            }
        }
    }
}

/// Where a spring is, and what it remembers. The default is at rest, for every law.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct LawState {
    deformation: f64,
    /// Wen's z, or a damper's force.
    inner: f64,
    /// A kinematic law's table as it now lies; empty until the spring first yields.
    moved: Vec<multilinear::Pair>,
}

impl LawState {
    /// The deformation at which the spring was left.
    pub fn deformation(&self) -> f64 {
        self.deformation
    }
}

/// What a stroke would lead to. To commit it, keep `state`; to revert, drop it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Trial {
    /// At the end of the stroke.
    pub force: f64,
    /// The derivative of that force by the stroke's end deformation.
    pub tangent: f64,
    /// The state after the stroke.
    pub state: LawState,
}

impl Law {
    /// A spring and a dashpot in parallel.
    ///
    /// # Errors
    /// A parameter is negative.
    pub fn linear(stiffness: f64, damping: f64) -> Result<Self, LawError> {
        not_negative(stiffness, "stiffness")?;
        not_negative(damping, "damping")?;
        Ok(Self(Kind::Linear { stiffness, damping }))
    }

    /// Compression only, once it has shortened by `opening`.
    ///
    /// # Errors
    /// The stiffness is not positive, or the opening is negative.
    pub fn gap(stiffness: f64, opening: f64) -> Result<Self, LawError> {
        Self::one_way(stiffness, opening, -1.0)
    }

    /// Tension only, once it has lengthened by `opening`.
    ///
    /// # Errors
    /// The stiffness is not positive, or the opening is negative.
    pub fn hook(stiffness: f64, opening: f64) -> Result<Self, LawError> {
        Self::one_way(stiffness, opening, 1.0)
    }

    fn one_way(stiffness: f64, opening: f64, sense: f64) -> Result<Self, LawError> {
        positive(stiffness, "stiffness")?;
        not_negative(opening, "opening")?;
        Ok(Self(Kind::OneWay { stiffness, opening, sense }))
    }

    /// Wen's smooth plasticity. `ratio` is the stiffness after yield over that before, and a larger
    /// `exponent` makes the corner sharper. The result does not depend on the size of the strokes.
    ///
    /// # Errors
    /// The stiffness or yield force is not positive, the ratio is outside 0 to 1, or the exponent is
    /// below 1.
    pub fn wen(
        stiffness: f64,
        yield_force: f64,
        ratio: f64,
        exponent: f64,
    ) -> Result<Self, LawError> {
        positive(stiffness, "stiffness")?;
        positive(yield_force, "yield")?;
        require((0.0..=1.0).contains(&ratio), "ratio", "from 0 to 1")?;
        require(exponent >= 1.0 && exponent.is_finite(), "exponent", "1 or more")?;
        Ok(Self(Kind::Wen(Wen { stiffness, yield_force, ratio, exponent })))
    }

    /// A table of (deformation, force), followed the same way in both directions.
    ///
    /// # Errors
    /// There are fewer than two points, or the deformations do not increase.
    pub fn multilinear_elastic(points: &[[f64; 2]], beyond: Beyond) -> Result<Self, LawError> {
        Ok(Self(Kind::Elastic(Table::new(points, beyond)?)))
    }

    /// A backbone of (deformation, force) with kinematic hardening. The first segment on each side
    /// of the origin is elastic, and the end slopes continue.
    ///
    /// # Errors
    /// The table lacks the origin, has unequal numbers of points on its two sides, or falls.
    pub fn multilinear_kinematic(points: &[[f64; 2]]) -> Result<Self, LawError> {
        Ok(Self(Kind::Kinematic(Backbone::new(points)?)))
    }

    /// A spring in series with a dashpot whose force is `damping` times velocity to the `exponent`.
    ///
    /// # Errors
    /// The stiffness or damping is not positive, or the exponent is outside 0.05 to 5.
    pub fn maxwell(stiffness: f64, damping: f64, exponent: f64) -> Result<Self, LawError> {
        positive(stiffness, "stiffness")?;
        positive(damping, "damping")?;
        require((0.05..=5.0).contains(&exponent), "exponent", "from 0.05 to 5")?;
        Ok(Self(Kind::Maxwell(Maxwell { stiffness, damping, exponent })))
    }

    /// The force and tangent after a stroke from a state that this law made, or from rest.
    pub fn trial(&self, from: &LawState, stroke: Stroke) -> Trial {
        let (to, timing) = (stroke.to, stroke.timing(from.deformation));
        let mut state = LawState { deformation: to, ..LawState::default() };
        let (force, tangent) = match &self.0 {
            &Kind::Linear { stiffness, damping } => {
                let (velocity, gain) =
                    timing.map_or((0.0, 0.0), |timing| (timing.velocity, timing.gain));
                (stiffness * to + damping * velocity, stiffness + damping * gain)
            }
            &Kind::OneWay { stiffness, opening, sense } if sense * to >= opening => {
                (stiffness * (to - sense * opening), stiffness)
            }
            Kind::OneWay { .. } => (0.0, 0.0),
            Kind::Wen(wen) => {
                let (z, slope) = wen.evolve(from.inner, to - from.deformation);
                state.inner = z;
                wen.respond(to, z, slope)
            }
            Kind::Elastic(table) => table.at(to),
            Kind::Kinematic(backbone) => backbone.push(&from.moved, to, &mut state.moved),
            Kind::Maxwell(damper) => {
                let found = timing.map_or((0.0, 0.0), |timing| match stroke.pace {
                    Pace::Steady { .. } if damper.exponent != 1.0 => {
                        damper.creep(from.inner, timing)
                    }
                    _ => damper.advance(from.inner, to - from.deformation, timing),
                });
                state.inner = found.0;
                found
            }
        };
        Trial { force, tangent, state }
    }

    /// Drives the law from rest through some strokes, and commits each.
    pub fn follow(&self, strokes: impl IntoIterator<Item = Stroke>) -> impl Iterator<Item = Trial> {
        strokes.into_iter().scan(LawState::default(), |state, stroke| {
            let trial = self.trial(state, stroke);
            state.clone_from(&trial.state);
            Some(trial)
        })
    }

    /// The stiffness against a slow, small movement from rest, in the stiffer direction. A gap or
    /// hook with no opening therefore counts as closed.
    pub fn initial_stiffness(&self) -> f64 {
        let tangent = |to: f64| self.trial(&LawState::default(), Stroke::slow(to)).tangent;
        tangent(1e-200).max(tangent(-1e-200))
    }

    /// The stiffness and dashpot coefficient, if the law is linear.
    pub fn as_linear(&self) -> Option<(f64, f64)> {
        match self.0 {
            Kind::Linear { stiffness, damping } => Some((stiffness, damping)),
            _ => None,
        }
    }

    /// Whether the force depends on how fast the spring moves.
    pub fn is_viscous(&self) -> bool {
        matches!(self.0, Kind::Maxwell(_))
            || self.as_linear().is_some_and(|(_, damping)| damping > 0.0)
    }

    /// The steepest tangent that the springs in the law can give.
    pub fn greatest_stiffness(&self) -> f64 {
        match &self.0 {
            Kind::Linear { stiffness, .. }
            | Kind::OneWay { stiffness, .. }
            | Kind::Wen(Wen { stiffness, .. })
            | Kind::Maxwell(Maxwell { stiffness, .. }) => *stiffness,
            Kind::Elastic(table) => table.steepest(),
            Kind::Kinematic(backbone) => backbone.steepest(),
        }
    }
}
