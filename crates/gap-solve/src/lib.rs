//! The exact static solution of a frame with one-way, no-load and force-deflection members.
//!
//! Invariants: this crate knows nothing of cards or printing, and its results do not depend on the
//! number of threads.

mod audit;
mod balance;
mod collapse;
mod descent;
mod digits;
mod follow;
mod friction;
mod gradients;
mod law;
mod polyline;
mod problem;
mod refine;
mod result;
mod solver;
pub mod sweep;
mod tangent;
mod uniqueness;

pub use law::{Curve, CurveError, Law, Point};
pub use problem::{Case, Dummy, GapId, GapMember, LoadId, Options, Problem, Tracing};
pub use result::{
    Advance, CaseResult, Collapse, Failure, FrictionResult, GapResult, GapState, Grip, Outcome,
    Solution, Step,
};
pub use solver::{Method, SolveError, Solver};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
