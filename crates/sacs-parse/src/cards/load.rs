//! Load cases, loads and combinations.

use crate::{Axes, CaseSeastate, Field, Name, PlateLoad, Real, Span};

/// A `LOADCN` line and its joint and member loads.
///
/// Its other load cards are in [`ModelDeck::other_cards`](crate::ModelDeck::other_cards).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LoadCase {
    /// The line.
    pub span: Span,
    /// 7-10.
    pub name: Field<Name>,
    /// 12-18: factor on the whole case, multiplied onto the others.
    pub factor: Real,
    /// 19-25: factor on generated dead load and buoyancy.
    pub dead_factor: Real,
    /// 26-32: factor on wave, wind and current.
    pub environment_factor: Real,
    /// 33-39: factor on `LOAD` lines.
    pub load_factor: Real,
    /// 40-46: factor on buoyancy.
    pub buoyancy_factor: Real,
    /// `LOAD ... JOIN` lines.
    pub joint_loads: Vec<JointLoad>,
    /// `LOAD ... UNIF`, `DMOM`, `CONC` and `MOMT` lines.
    pub member_loads: Vec<MemberLoad>,
    /// `LOAD ... PRES` and `PTEM` lines.
    pub plate_loads: Vec<PlateLoad>,
    /// `LOAD ... TEMP` lines.
    pub temperatures: Vec<MemberTemperature>,
    /// `DEAD`, `ACCEL`, `INCWGT` and override lines.
    pub seastate: CaseSeastate,
}

/// A `LOADLB` line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CaseLabel {
    /// 7-10.
    pub case: Field<Name>,
    /// The rest of the line, trimmed.
    pub text: String,
}

/// A `LOAD ... JOIN` line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct JointLoad {
    /// The line.
    pub span: Span,
    /// 8-11.
    pub joint: Field<Name>,
    /// Global forces in kip / kN / kg, then moments in kip-in / kN-m / kg-cm.
    pub values: [Real; 6],
}

/// The axis that a member load acts along or about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// `X`.
    X,
    /// `Y`.
    Y,
    /// `Z`.
    Z,
}

/// Whether a member load pushes or turns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    /// `CONC` or `UNIF`: kip / kN / kg.
    Force,
    /// `MOMT` or `DMOM`: kip-in / kN-m / kg-cm.
    Moment,
}

/// How a member load is spread. Distances are in ft / m, from the joint named first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spread {
    /// `CONC` or `MOMT`.
    Concentrated {
        /// Where it acts.
        distance: Real,
        /// The force or moment.
        value: Real,
    },
    /// `UNIF` or `DMOM`.
    Distributed {
        /// 17-23: where it starts.
        start: Real,
        /// 24-30: the value at the start, per ft / m.
        first: Real,
        /// 31-37: the loaded length. Blank runs to the far end.
        length: Real,
        /// 38-44: the value at the end, per ft / m.
        last: Real,
    },
}

/// A force or moment on a member.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MemberLoad {
    /// The line.
    pub span: Span,
    /// 6. Blank is Z.
    pub direction: Option<Field<Direction>>,
    /// 8-11 and 12-15, in the member's order or reversed.
    pub joints: [Field<Name>; 2],
    /// 61-64. Blank is global.
    pub axes: Option<Field<Axes>>,
    /// Force or moment, from 66-69.
    pub action: Action,
    /// Place and size.
    pub spread: Spread,
}

/// A `LOAD ... TEMP` line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MemberTemperature {
    /// The line.
    pub span: Span,
    /// 6: the local axis along which the temperature varies.
    pub direction: Option<Field<Direction>>,
    /// 8-11 and 12-15, in the member's order or reversed.
    pub joints: [Field<Name>; 2],
    /// 17-23: strain per degree.
    pub expansion: Real,
    /// 24-30 and 38-44: the change on the positive and the negative face, or at the two ends.
    pub changes: [Real; 2],
    /// 31-37: the distance between the faces, in in / cm.
    pub depth: Real,
}

/// Consecutive `LCOMB` lines of one name. A name that comes back later starts another combination.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Combination {
    /// The first line.
    pub span: Span,
    /// 7-10 of the first line.
    pub name: Field<Name>,
    /// The terms of all its lines.
    pub terms: Vec<Term>,
    /// 72-76: factor on allowable stress.
    pub stress_factor: Real,
}

/// One term of a [`Combination`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Term {
    /// A basic case or another combination.
    pub case: Field<Name>,
    /// Blank is 1.
    pub factor: Real,
}
