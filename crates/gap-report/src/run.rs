//! What was analysed.

use frame_core::{FrameError, JointId, MemberId, Units, Vec6};
use gap_solve::{GapId, Grip, Law, Problem};

use crate::large_movement::model_size;
use crate::noise::Gauge;
use crate::plain;
use crate::units::Reported;

/// A problem with what a reader needs beside it: its title, its units and its load totals.
#[derive(Clone, Debug)]
pub struct Run<'a> {
    pub(crate) problem: &'a Problem,
    pub(crate) title: &'a str,
    pub(crate) system: Units,
    pub(crate) units: Reported,
    pub(crate) gauge: Gauge,
    /// The diagonal of the box that holds the model.
    pub(crate) size: f64,
    /// Of each basic case, in the units of the analysis.
    pub(crate) load_totals: Vec<(&'a str, Vec6)>,
    pub(crate) unevaluated: Vec<String>,
}

impl<'a> Run<'a> {
    /// Describes a problem whose members name joints of its frame, and whose numbers are in `units`.
    ///
    /// # Errors
    /// A load does not fit the frame.
    pub fn new(problem: &'a Problem, title: &'a str, units: Units) -> Result<Self, FrameError> {
        let totals =
            problem.loads.iter().map(|load| Ok((&*load.name, load.resultant(&problem.frame)?)));
        Ok(Self {
            problem,
            title: title.trim(),
            system: units,
            units: Reported::of(units),
            gauge: Gauge::new(&problem.frame, units),
            size: model_size(&problem.frame),
            load_totals: totals.collect::<Result<_, FrameError>>()?,
            unevaluated: Vec::new(),
        })
    }

    /// Adds basic cases that the problem leaves out, and whose total force and moment are known.
    #[must_use]
    pub fn with_totals(mut self, cases: impl IntoIterator<Item = (&'a str, Vec6)>) -> Self {
        self.load_totals.extend(cases);
        self
    }

    /// Names the basic cases that the problem leaves out, so that the load summary can say so.
    #[must_use]
    pub fn with_unevaluated<'n>(mut self, cases: impl IntoIterator<Item = &'n str>) -> Self {
        self.unevaluated = cases.into_iter().map(plain).collect();
        self
    }

    pub(crate) fn joint_name(&self, joint: JointId) -> String {
        plain(&self.problem.frame[joint].name)
    }

    pub(crate) fn member_name(&self, member: MemberId) -> String {
        plain(&self.problem.frame.member_name(member))
    }

    /// Of the case at this position in the problem.
    pub(crate) fn case_name(&self, case: usize) -> String {
        plain(self.problem.cases[case].name.trim())
    }

    pub(crate) fn gap_name(&self, gap: GapId) -> String {
        self.member_name(self.problem.gaps[gap.index()].member)
    }
}

/// What a law is called.
pub(crate) struct LawName {
    /// On input lines and in the JSON.
    pub(crate) code: &'static str,
    /// On the axial row of the gap table.
    pub(crate) label: &'static str,
}

impl LawName {
    pub(crate) fn of(law: &Law) -> Self {
        let (code, label) = match law {
            Law::CompressionOnly { .. } => ("CO", "COMP"),
            Law::TensionOnly { .. } => ("TO", "TENS"),
            Law::NoLoad => ("NL", "NOLD"),
            Law::Elastic => ("ST", "STND"),
            Law::Curve(_) => ("FD", "F-DL"),
            Law::Friction { .. } => ("FR", "COMP"),
            _ => ("??", "????"),
        };
        Self { code, label }
    }
}

/// What a friction member is doing sideways, in a word.
pub(crate) const fn grip_name(grip: Grip) -> &'static str {
    match grip {
        Grip::Stuck => "stuck",
        Grip::Sliding => "sliding",
        Grip::Lifted => "lifted",
    }
}
