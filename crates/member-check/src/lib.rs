//! Stresses and unity checks of steel members: API RP 2A-WSD for tubes and cones, and AISC ASD,
//! ninth edition, for I sections, boxes and prismatic bars.
//!
//! A [`Design`] holds what the rules need beside the frame. A [`Checker`] works out the stations
//! and allowable stresses once. [`Checker::case`] then gives a [`Verdict`] on any member in a
//! solved case, on any thread, and [`Worst`] keeps each member's three worst cases.
//!
//! Invariants: this crate knows nothing of cards, gap laws or printing. Every number is in the
//! frame's own units, so a stress is a force over a length squared. A member that is outside the
//! rules, at any station of any case, is never [`Verdict::Checked`]. Every ratio is finite.

mod aisc;
mod case;
mod checker;
mod column;
mod cone;
mod design;
mod gradient;
mod interaction;
mod judge;
mod limits;
mod peak;
mod stress;
mod survey;
mod tube;
mod verdict;
mod worst;

pub use case::CaseCheck;
pub use checker::{Checker, DesignError};
pub use design::{
    Amplification, Brace, Code, Design, MemberDesign, MomentGradient, MomentRule, SectionAxis,
    SegmentDesign,
};
pub use survey::{Omissions, Survey};
pub use verdict::{
    Allowables, Checked, Condition, Proportion, Reason, Station, Stresses, Unchecked, Unity,
    Verdict,
};
pub use worst::{Governing, Ranked, Worst};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
