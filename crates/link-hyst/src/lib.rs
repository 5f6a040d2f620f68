//! Link laws, and the stepping of a frame with links through load or time.
//!
//! Invariants: a [`Law`] sees one deformation at a time, knows nothing of joints, and never mutates
//! in a trial. The crate knows nothing of cards, job files or printing, and works in any one
//! consistent set of units. Without the default feature `frame` it holds the laws alone.

#[cfg(feature = "frame")]
mod analysis;
mod law;

#[cfg(feature = "frame")]
pub use analysis::*;
pub use law::{Beyond, Law, LawError, LawState, Stroke, Trial};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
