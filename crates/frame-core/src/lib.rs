//! Linear analysis of 3D frames.
//!
//! Invariants: this crate knows nothing of cards, gap laws or printing. It works in any one
//! consistent set of units and converts none.

mod audit;
mod beam;
mod error;
mod lanes;
mod model;
mod plate;
mod response;
mod section;
mod sparse;
mod structure;
mod units;
mod vector;

pub use audit::{Audit, Auditor, Check, Governed, Part, Row};
pub use error::{FrameError, LoadFault, MemberFault, PlateFault};
pub use model::*;
pub use response::{EndForces, Motion, PlateForces, Response};
pub use section::{Make, Properties, Section, Shape};
pub use structure::{
    BasicLoad, Connector, Cut, Factor, Loading, Mode, Side, Span, State, Structure, Unresisted,
    Work,
};
pub use units::Units;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
