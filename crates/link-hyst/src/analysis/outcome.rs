//! How an analysis ends.

use frame_core::{Dof, FrameError, JointId, MemberId, Unresisted};
use thiserror::Error;

use super::{Behaviour, Energy, LinkId, LoadId};
use crate::LawState;

/// A model or an analysis that cannot be started.
#[derive(Clone, Debug, Error, PartialEq)]
#[non_exhaustive]
pub enum AnalysisError {
    /// The frame or a load is unusable.
    #[error(transparent)]
    Frame(#[from] FrameError),
    /// A link is unusable, for this reason.
    #[error("link number {} {}", .0.index() + 1, .1)]
    Link(LinkId, &'static str),
    /// A load case has a load that nothing can take.
    #[error("in load case number {}, {}", .0.index() + 1, .1)]
    Unresisted(LoadId, Unresisted),
    /// A setting is unusable, for this reason.
    #[error("{0}")]
    Setting(&'static str),
}

/// The whole state of a model, from which another analysis of it can go on.
#[derive(Clone, Debug, PartialEq)]
pub struct Stage {
    /// None at rest, which suits both.
    pub(super) behaviour: Option<Behaviour>,
    /// By load pattern: the model's load cases, then ground acceleration along X, Y and Z.
    pub(super) factors: Vec<f64>,
    /// By equation.
    pub(super) displacements: Vec<f64>,
    pub(super) velocities: Vec<f64>,
    pub(super) accelerations: Vec<f64>,
    /// By spring.
    pub(super) states: Vec<LawState>,
    pub(super) forces: Vec<f64>,
}

/// An analysis that has been run, perhaps not to its end.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Run {
    /// The last state in equilibrium.
    pub end: Stage,
    /// Over the whole run.
    pub energy: Energy,
    /// Steps completed, those from splitting and subdividing included.
    pub steps: usize,
    /// Steps that failed and were subdivided.
    pub subdivisions: usize,
    /// Why it stopped early, if it did.
    pub stall: Option<Stall>,
}

/// A step that found no equilibrium, however it was subdivided.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stall {
    /// The time reached; in a static analysis, the share of the way.
    pub reached: f64,
    /// The size of the last step tried, in the same measure.
    pub step: f64,
    /// Where the frame was furthest from balance.
    pub culprit: Culprit,
    /// The force or moment out of balance there.
    pub unbalance: f64,
}

/// A place at which equilibrium was not found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Culprit {
    /// A spring of a link could not give the force asked of it.
    Link(LinkId, Dof),
    /// Nor could the law of a member.
    Member(MemberId),
    /// A joint is loaded in a direction in which nothing holds it.
    Joint(JointId, Dof),
    /// The stiffness could not be factored.
    Frame,
}
