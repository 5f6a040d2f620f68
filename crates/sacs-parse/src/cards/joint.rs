//! The three kinds of `JOINT` line.

use crate::{Field, Name, Real, Span};

/// The code of one freedom of a joint.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Restraint {
    /// Blank or `0`.
    Free,
    /// `1`: held, or sprung, or displaced.
    Held,
    /// `2`: free in a static run, and kept for dynamics or a superelement.
    Retained,
    /// `F`: both sprung and displaced.
    SprungAndDisplaced,
}

/// Columns 55-60 of a `JOINT` line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fixity {
    /// Global X, Y, Z, RX, RY, RZ. `PINNED` and `FIXED` are spelled out here.
    Codes([Restraint; 6]),
    /// `PILEHD`: fixed, unless piles are analysed.
    PileHead,
}

impl Fixity {
    /// The freedoms that are held, sprung or displaced in a static run without piles.
    pub fn held(self) -> [bool; 6] {
        match self {
            Self::Codes(codes) => {
                codes.map(|code| matches!(code, Restraint::Held | Restraint::SprungAndDisplaced))
            }
            Self::PileHead => [true; 6],
        }
    }
}

/// A `JOINT` line that gives a position. Each coordinate is the sum of its two parts.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Joint {
    /// The line.
    pub span: Span,
    /// 7-10.
    pub name: Field<Name>,
    /// 12-32: X, Y, Z in ft / m.
    pub position: [Real; 3],
    /// 33-53: X, Y, Z in in / cm, each with its own sign.
    pub fine_position: [Real; 3],
    /// 55-60. Blank is free in all six.
    pub fixity: Field<Fixity>,
}

/// A `JOINT ... PERSET` line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ImposedDisplacement {
    /// The line.
    pub span: Span,
    /// 7-10.
    pub joint: Field<Name>,
    /// 12-53: global X, Y, Z in in / cm, then rotations in radians.
    pub values: [Real; 6],
    /// 69-72: the basic case. `None`, from a blank or `ALL`, is every basic case.
    pub case: Option<Field<Name>>,
}

/// A `JOINT ... ELASTI` line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct JointSprings {
    /// The line.
    pub span: Span,
    /// 7-10.
    pub joint: Field<Name>,
    /// 12-53: three in lb/in / kN/m / kg/cm, then three in lb-in / kN-m / kg-cm per radian.
    pub rates: [Real; 6],
    /// 73-76 and 77-80: the joints that fix the x axis and x-z plane of skewed springs.
    pub orientation: [Option<Field<Name>>; 2],
}

/// A `RETAIN` or `MASTER` line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Retain {
    /// The line.
    pub span: Span,
    /// 8-11.
    pub leader: Field<Name>,
    /// 13, 15, ... 23: whether global X, Y, Z, RX, RY and RZ are coupled.
    pub freedoms: [bool; 6],
    /// 25-28, 30-33, ... 70-73.
    pub followers: Vec<Field<Name>>,
}
