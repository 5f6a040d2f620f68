//! The cards of the Gap input file.

use crate::{CaseSelection, Combination, Field, Name, OtherCard, Real, Span, Units};

/// A Gap input file. Every list is in the order of the file.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct GapDeck {
    /// The `GAPOPT` line.
    pub options: Option<GapOptions>,
    /// `LCSEL` lines: the real load cases.
    pub selections: Vec<CaseSelection>,
    /// `LCOMB` lines, gathered by combination.
    pub combinations: Vec<Combination>,
    /// `GAPELM` lines, each with its `F-DEL` points.
    pub elements: Vec<GapElement>,
    /// `LCGAP` lines, each with its `F-DEL` points.
    pub overrides: Vec<GapOverride>,
    /// `LDCASE` lines.
    pub other_cards: Vec<OtherCard>,
}

/// How motion cases are given in tow mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TowMode {
    /// `TW`.
    WithoutGravity,
    /// `TG`.
    WithGravity,
}

/// The `GAPOPT` line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct GapOptions {
    /// The line.
    pub span: Span,
    /// 7-10: the count of real load cases.
    pub real_cases: Option<Field<u32>>,
    /// 11-14: the count of output cases.
    pub output_cases: Option<Field<u32>>,
    /// 15-18: diagnostic print; 0 is off.
    pub print_level: Option<Field<u32>>,
    /// 19-20. Changes the meaning of the cases.
    pub tow: Option<Field<TowMode>>,
    /// 21-22: the units of this file.
    pub units: Option<Field<Units>>,
    /// 23-26.
    pub iteration_limit: Option<Field<u32>>,
    /// 27-34.
    pub tolerance: Real,
    /// 35-39 and 40-44: friction coefficients along local y and z.
    pub friction: [Real; 2],
    /// 45-47: curve plots, `PFD` or `PFG`.
    pub plot: Option<Field<Name>>,
    /// 77-78: `A1`, `A2` or `AD`.
    pub solver: Option<Field<Name>>,
    /// 79-80, `NE`: go on after a case that does not converge.
    pub keep_going: Option<Span>,
}

/// The type of a `GAPELM` or `LCGAP` line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GapKind {
    /// `CO`.
    CompressionOnly,
    /// `TO`.
    TensionOnly,
    /// `NL`.
    NoLoad,
    /// `FD`: follows its own curve.
    ForceDeflection,
    /// `RP`: follows the curve of the nearest `FD` element above it; with none, the type above it.
    Repeat,
    /// `ST`: an ordinary member. On `LCGAP` only.
    Standard,
    /// `TC`.
    CompressionTieDown,
    /// `TT`.
    TensionTieDown,
    /// `TD`.
    TieDown,
}

/// A `GAPELM` line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct GapElement {
    /// The line.
    pub span: Span,
    /// 7-11 and 12-16, in either order.
    pub joints: [Field<Name>; 2],
    /// 17-21.
    pub dummy_case: Option<Field<Name>>,
    /// 24-25. Blank is compression only.
    pub kind: Option<Field<GapKind>>,
    /// The points of its `F-DEL` lines as written: at least two for `FD`, and none for other types.
    pub curve: Vec<CurvePoint>,
}

/// Which gap members an `LCGAP` line changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Reach {
    /// `INC`: those listed.
    Listed,
    /// `EXC`: all but those listed.
    AllOthers,
}

/// An `LCGAP` line, which changes the type of gap members in one case.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct GapOverride {
    /// The line.
    pub span: Span,
    /// 7-10.
    pub case: Field<Name>,
    /// 12-14. Blank is `INC`.
    pub reach: Option<Field<Reach>>,
    /// 16-17. Blank is compression only.
    pub kind: Option<Field<GapKind>>,
    /// 23-75 of a `MEM` line: pairs of joints, in either order.
    pub members: Vec<[Field<Name>; 2]>,
    /// 23-77 of a `GRP` line.
    pub groups: Vec<Field<Name>>,
    /// As [`GapElement::curve`].
    pub curve: Vec<CurvePoint>,
}

/// One point of an `F-DEL` line. Tension and elongation are positive.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CurvePoint {
    /// kip / kN / kg.
    pub force: Field<f64>,
    /// in / cm.
    pub deflection: Field<f64>,
}
