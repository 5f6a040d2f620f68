//! Members, with their offsets and extra data.

use crate::{Field, Flooding, GapLetter, Name, Real, Span};

/// The axes that offsets or a member load are given in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Axes {
    /// The structure's.
    Global,
    /// The member's own.
    Local,
}

/// The output switch of a `MEMBER` line. It has no effect on stiffness.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MemberOutput {
    /// `SK`.
    Skip,
    /// `RP`.
    Report,
    /// `UN`.
    Restore,
}

/// A `MEMBER` line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Member {
    /// The line.
    pub span: Span,
    /// 8-11 and 12-15: joints A and B.
    pub joints: [Field<Name>; 2],
    /// 17-19.
    pub group: Field<Name>,
    /// 20-21.
    pub output: Option<Field<MemberOutput>>,
    /// 22.
    pub gap: Option<Field<GapLetter>>,
    /// 23-28 at A and 29-34 at B: local x, y, z force, then moment. True is released.
    pub releases: [Field<[bool; 6]>; 2],
    /// 36-41: degrees.
    pub chord_angle: Real,
    /// 42-45: the joint that local z points toward.
    pub reference_joint: Option<Field<Name>>,
    /// 46.
    pub flooding: Option<Field<Flooding>>,
    /// 47, `L`: `ky` and `kz` hold buckling lengths, ft / m.
    pub buckling_lengths: Option<Span>,
    /// 48-51: mean joint thickness, ft / m.
    pub joint_thickness: Real,
    /// 52-55.
    pub ky: Real,
    /// 56-59.
    pub kz: Real,
    /// 60-64: a tube's area factor for shear stress; otherwise the unbraced flange length, ft / m.
    pub shear_factor_or_unbraced_length: Real,
    /// 65-70: lb/ft³ / tonne/m³.
    pub density: Real,
    /// 71-72: output intervals.
    pub intervals: Option<Field<u32>>,
    /// 73-78: diameter for added mass, in / cm.
    pub added_mass_diameter: Real,
    /// Its `MEMBER OFFSETS` line, present exactly when column 7 calls for one.
    pub offsets: Option<Box<MemberOffsets>>,
    /// Its `MEMB2` line.
    pub extra: Option<Box<MemberExtra>>,
}

/// A `MEMBER OFFSETS` line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MemberOffsets {
    /// The line.
    pub span: Span,
    /// Column 7 of the `MEMBER` line.
    pub axes: Field<Axes>,
    /// 36-53 at A and 54-71 at B: x, y, z from the joint to the member's end, in / cm.
    pub ends: [[Real; 3]; 2],
}

/// A `MEMB2` line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MemberExtra {
    /// The line.
    pub span: Span,
    /// 8-14: the axial force that forms cable or P-delta stiffness, kip / kN / kg. Not a preload.
    pub axial_force: Real,
    /// 15: `K` or `X`.
    pub brace_kind: Option<Field<Name>>,
    /// 16: the local axis in the plane of the brace.
    pub brace_axis: Option<Field<Name>>,
    /// 17-24 and 25-32: the joints of two companion members.
    pub companions: [[Option<Field<Name>>; 2]; 2],
    /// 33-38.
    pub k_factor: Real,
    /// 39-45: ft / m.
    pub buckling_length: Real,
    /// 46-50: ft / m.
    pub ring_spacing: Real,
    /// 51-55: in / cm.
    pub initial_gap: Real,
}
