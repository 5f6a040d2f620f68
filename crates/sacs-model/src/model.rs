//! What goes into [`resolve`](crate::resolve) beside the decks, and what comes out.

use std::collections::BTreeMap;

use frame_core::{Units, Vec3, Vec6};
use gap_solve::Problem;
use member_check::Design;
use sacs_parse::{Reports, SectionDeck, Span};

use crate::places::Places;

/// What the user asks for outside the model file and the Gap input file.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Request {
    /// The cases and combinations to run, in order. When empty, the files choose.
    pub cases: Vec<String>,
    /// A library of sections. The model's own come before it, and the AISC table after.
    pub sections: SectionDeck,
    needs_no_case: bool,
}

impl Request {
    /// The same request for the structure alone, as for its modes: no case is run, and the deck
    /// need have none.
    #[must_use]
    pub fn without_cases(self) -> Self {
        Self { cases: Vec::new(), needs_no_case: true, ..self }
    }

    pub(crate) fn files_choose(&self) -> bool {
        self.cases.is_empty() && !self.needs_no_case
    }

    /// A request to run these cases and combinations.
    pub fn cases(names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { cases: names.into_iter().map(Into::into).collect(), ..Self::default() }
    }
}

/// A model that is ready to solve.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Model {
    /// The frame, the gap members, the cases to run, and every basic case that is in neither
    /// `summed` nor `unevaluated`.
    pub problem: Problem,
    /// Empty when the file has none.
    pub title: String,
    /// The units of every number in `problem`. Moments are force times length, so kN-cm for `MN`.
    pub units: Units,
    /// From the `OPTIONS` line. Shear deformation is in [`Frame::theory`](frame_core::Frame).
    pub settings: Settings,
    /// From the `GAPOPT` line, if there is one.
    pub gap_settings: Option<GapSettings>,
    /// One for each of `problem.loads`.
    pub basic_cases: Vec<BasicCase>,
    /// Basic cases left out of `problem.loads`. No case being run needs them.
    pub unevaluated: Vec<UnevaluatedCase>,
    /// Basic cases of generated load that no case being run needs, each with its total force and
    /// its moment about the origin. Their loads are not kept.
    pub summed: Vec<(String, Vec6)>,
    /// Every case and combination that [`Request::cases`] could name, dummies apart.
    pub runnable: Vec<String>,
    /// The cases and combinations that would be refused.
    pub unrunnable: Vec<UnevaluatedCase>,
    /// What the structure weighs.
    pub weights: Weights,
    /// Cards with no bearing on this run, by keyword, in order of first appearance.
    pub passed_over: Vec<PassedOver>,
    /// What the unity checks need beside the frame.
    pub design: Design,
    pub(crate) stress_factors: BTreeMap<String, f64>,
    pub(crate) places: Places,
}

impl Model {
    /// The factor on allowable stress of a case that is run, from `AMOD` or `LCOMB`; otherwise 1.
    pub fn stress_factor(&self, case: &str) -> f64 {
        self.stress_factors.get(case).copied().unwrap_or(1.0)
    }
}

/// The weight in air of the structure, with the overrides that hold for every load case.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Weights {
    /// Grout included.
    pub members: Weight,
    /// Stiffeners included.
    pub plates: Weight,
    /// Marine growth.
    pub growth: Weight,
    /// All of these.
    pub total: Weight,
}

/// A weight, and where it acts.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Weight {
    /// A force.
    pub weight: f64,
    /// The centre of gravity; the origin if there is no weight.
    pub centre: Vec3,
}

/// The choices of the `OPTIONS` line that bear on checks and reports, defaults applied.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// The report switches.
    pub reports: Reports,
    /// The design code, such as `UC`.
    pub(crate) code_check: Option<String>,
    /// Output intervals on a uniform member; at least 1.
    pub(crate) intervals: u32,
    /// Output intervals on each segment of a segmented member; at least 1.
    pub(crate) segment_intervals: u32,
}

/// The `GAPOPT` line. A field that is blank or zero is `None`.
///
/// The iteration limit and the diagnostic print are also in [`Problem::options`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct GapSettings {
    /// The units that the gap file is written in.
    pub units: Units,
    /// The stated count of real load cases.
    pub real_cases: Option<u32>,
    /// The stated count of output cases.
    pub output_cases: Option<u32>,
    /// The most balancing steps a case may take.
    pub iteration_limit: Option<u32>,
    /// The stated tolerance. The solution is exact, and does not use it.
    pub tolerance: Option<f64>,
    /// Whether each balancing step is to be shown.
    pub diagnostic_print: bool,
}

/// What the file says of a basic load case, beyond its loads.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BasicCase {
    /// Real or dummy.
    pub role: CaseRole,
    /// From its `LOADLB` line; may be empty.
    pub label: String,
    /// What the `LOADCN` factors have multiplied its `LOAD` lines by.
    pub factor: f64,
}

/// Why a basic load case is in the model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CaseRole {
    /// It loads the structure.
    Real,
    /// A `GAPELM` line names it as the axial pair of a gap member.
    Dummy,
}

/// A case with load cards that are not evaluated.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnevaluatedCase {
    /// The name of the case.
    pub name: String,
    /// The keywords of those cards, such as `WAVE`.
    pub cards: Vec<&'static str>,
}

/// The lines of one keyword that were passed over.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PassedOver {
    /// Such as `CDM`.
    pub keyword: &'static str,
    /// How many lines.
    pub count: usize,
    /// The first of them.
    pub first: Span,
}
