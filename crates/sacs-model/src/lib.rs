//! Turns the cards of a SACS model file and a Gap input file into a frame and a gap problem.
//!
//! Read the files with `sacs-parse`, then call [`resolve`]. The [`Model`] it returns holds the
//! [`Problem`](gap_solve::Problem) to solve, and what a listing echoes beside it.
//!
//! # Invariants
//!
//! - This crate knows names, units and defaults. It reads no columns, solves nothing and prints
//!   nothing.
//! - Every number is converted once, to the consistent [`Units`](frame_core::Units) of the model.
//! - Input that changes stiffness, or loads a case being run, is either evaluated or an error.
//! - One call reports every error, each at its line and columns, and a fault is not reported again
//!   at each card that depends on it.

mod cases;
mod design;
mod findings;
mod gaps;
mod loads;
mod model;
mod names;
mod options;
mod other_cards;
mod places;
mod resolve;
mod rounding;
mod sections;
mod structure;
mod units;

pub use model::{
    BasicCase, CaseRole, GapSettings, Model, PassedOver, Request, Settings, UnevaluatedCase,
    Weight, Weights,
};
pub use resolve::resolve;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
