//! Option cards of the model file.

use crate::{Field, Name, Real, Span};

/// A system of input units.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Units {
    /// `EN`: feet, inches and kips.
    English,
    /// `MN`: metres, centimetres and kilonewtons.
    MetricNewton,
    /// `ME`: metres, centimetres and kilograms force.
    MetricKilogram,
}

/// The `OPTIONS` line. A switch that is on is `Some`, with its columns.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The line.
    pub span: Span,
    /// 9, `I`: a superelement is imported. Changes stiffness.
    pub imports_superelement: Option<Span>,
    /// 10, `C`: the run creates a superelement.
    pub creates_superelement: Option<Span>,
    /// 14-15.
    pub units: Option<Field<Units>>,
    /// 17-18: `PD`, `P2` or `PF`. Changes stiffness.
    pub p_delta: Option<Field<Name>>,
    /// 21-22, `FX`: member releases are disregarded. Changes stiffness.
    pub ignore_releases: Option<Span>,
    /// 23-24, `SD`: shear deformation is included.
    pub shear_deformation: Option<Span>,
    /// 25-26: the design code, such as `UC`.
    pub code_check: Option<Field<Name>>,
    /// 27-28: where stresses are taken, `JT`, `JO`, `CO` or `CT`.
    pub stress_location: Option<Field<Name>>,
    /// 29-30: output intervals on a uniform member.
    pub intervals: Option<Field<u32>>,
    /// 31-32: output intervals on each segment of a segmented member.
    pub segment_intervals: Option<Field<u32>>,
    /// 33, 34, 35: the letters for Cb, moment magnification and panel checks.
    pub check_letters: [Option<Field<Name>>; 3],
    /// 36-37: plate theory, `DC`, `DK` or `ND`.
    pub plate_theory: Option<Field<Name>>,
    /// 38-39, `CP`: plate geometry is checked.
    pub check_plates: Option<Span>,
    /// 40: the set of resistance factors.
    pub resistance_factors: Option<Field<Name>>,
    /// 41-68.
    pub reports: Reports,
    /// 69-70: joint flexibility, `JF`, `MF` or `BF`. Changes stiffness.
    pub joint_flexibility: Option<Field<Name>>,
    /// 71, 72: options for solid elements.
    pub solid_options: [Option<Field<Name>>; 2],
}

/// The report switches of `OPTIONS`. Each is true when its columns ask for the report.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reports {
    /// 41-42: the input as interpreted.
    pub interpreted_input: bool,
    /// 43-44: an echo of the input.
    pub input_echo: bool,
    /// 43-44, `NL`: the echo leaves out the loads.
    pub echo_without_loads: bool,
    /// 45-46: joint displacements.
    pub displacements: bool,
    /// 47-48: unity check ranges.
    pub unity_ranges: bool,
    /// 49-50: stresses in the governing case.
    pub governing_stresses: bool,
    /// 51-52: internal loads in the governing case.
    pub governing_loads: bool,
    /// 53-54: unity check detail in the governing case.
    pub unity_detail: bool,
    /// 55-56: element detail.
    pub element_detail: bool,
    /// 55-56, `SE`: the detail is only for members marked `RP`.
    pub selected_elements_only: bool,
    /// 57-58: member end forces and moments.
    pub member_forces: bool,
    /// 59-60: reactions.
    pub reactions: bool,
    /// 63-64: the supplementary file.
    pub supplementary_file: bool,
    /// 67-68: the special element report.
    pub special_elements: bool,
}

/// What an `LCSEL` or `LCFAC` line is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Purpose {
    /// `ST`: static analysis.
    Static,
    /// `GP`: gap analysis.
    Gap,
    /// `DY`: mass for dynamics.
    Dynamic,
    /// `PD`: P-delta stiffness.
    PDelta,
}

/// An `LCSEL` line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CaseSelection {
    /// The line.
    pub span: Span,
    /// 7-8. Blank is static and dynamic.
    pub purpose: Option<Field<Purpose>>,
    /// 17-20, 22-25, ... 72-75.
    pub cases: Vec<Field<Name>>,
}

/// An `LCFAC` line, which scales cases before they enter combinations.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CaseFactor {
    /// The line.
    pub span: Span,
    /// 7-8. Blank is static and dynamic.
    pub purpose: Option<Field<Purpose>>,
    /// 11-16.
    pub factor: Real,
    /// 17-20, 22-25, ... 72-75.
    pub cases: Vec<Field<Name>>,
}

/// One pair of an `AMOD` line.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct StressModifier {
    /// The case or combination.
    pub case: Field<Name>,
    /// Its factor on allowable stress.
    pub factor: Real,
}
