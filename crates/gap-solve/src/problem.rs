//! What is to be solved: a frame, its gap members, and the load cases to run.

use frame_core::{Frame, LoadCase, MemberId, list_id};

use crate::{GapState, Law, Solution};

list_id! {
    /// A basic load case of a [`Problem`].
    LoadId
}

list_id! {
    /// A gap member of a [`Problem`].
    GapId
}

/// A hand-written dummy load case, which sets the sign and size of a reported factor.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Dummy {
    /// The name of the case.
    pub name: String,
    /// The force of its axial pair, positive when it squeezes the member. Not zero.
    pub compression: f64,
}

impl Dummy {
    /// A dummy case from its name and the force of its pair.
    pub fn new(name: impl Into<String>, compression: f64) -> Self {
        Self { name: name.into(), compression }
    }
}

/// A member whose axial force at end A follows a law.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct GapMember {
    /// Its axial force must not be released.
    pub member: MemberId,
    /// The law, unless a case overrides it.
    pub law: Law,
    /// Without one, factors are those of a compressive unit pair.
    pub dummy: Option<Dummy>,
}

impl GapMember {
    /// A gap member with no dummy case of its own.
    pub const fn new(member: MemberId, law: Law) -> Self {
        Self { member, law, dummy: None }
    }
}

/// A combination of basic load cases, solved as one load and never by superposition.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Case {
    /// Used in results and messages only.
    pub name: String,
    /// Basic cases with their factors.
    pub terms: Vec<(LoadId, f64)>,
    /// Gap members that follow another law in this case.
    pub overrides: Vec<(GapId, Law)>,
}

impl Case {
    /// A case from its terms.
    pub fn new(name: impl Into<String>, terms: Vec<(LoadId, f64)>) -> Self {
        Self { name: name.into(), terms, overrides: Vec::new() }
    }
}

/// How much of the balancing is recorded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tracing {
    /// The number of steps only.
    #[default]
    Off,
    /// Every step.
    Steps,
}

/// Settings that do not change the answer.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The most balancing steps a case may take. Without one, the limit grows with the problem.
    pub step_limit: Option<usize>,
    /// Whether results hold each step.
    pub tracing: Tracing,
}

/// A frame with gap members, its loads, and the cases to run.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Problem {
    /// With every gap member as an ordinary member.
    pub frame: Frame,
    /// Basic load cases, indexed by [`LoadId`].
    pub loads: Vec<LoadCase>,
    /// Indexed by [`GapId`]; at most one for a member. With none, the problem is linear.
    pub gaps: Vec<GapMember>,
    /// The cases to run, in order.
    pub cases: Vec<Case>,
    /// Limits and tracing.
    pub options: Options,
}

impl Problem {
    /// A linear problem with no loads yet.
    pub fn new(frame: Frame) -> Self {
        Self { frame, ..Self::default() }
    }

    /// Adds a basic load case and returns its handle.
    pub fn add_load(&mut self, load: LoadCase) -> LoadId {
        self.loads.push(load);
        LoadId::new(self.loads.len() - 1)
    }

    /// Adds a gap member and returns its handle.
    pub fn add_gap(&mut self, gap: GapMember) -> GapId {
        self.gaps.push(gap);
        GapId::new(self.gaps.len() - 1)
    }

    /// The members that go slack instead of buckling in a solved case: those that are tension-only,
    /// or released and no strut. Any compression in them is their own axial load on its way to end B.
    /// A strut that has lifted off at end A still stands on end B, and can buckle under that load.
    pub fn slack_members(&self, case: &Case, solution: &Solution) -> Vec<MemberId> {
        let gaps = self.gaps.iter().zip(self.laws(case)).zip(&solution.gaps);
        gaps.filter(|((_, law), found)| match law {
            Law::TensionOnly { .. } => true,
            Law::CompressionOnly { .. } | Law::Friction { .. } => false,
            _ => found.state == GapState::Released,
        })
        .map(|((gap, _), _)| gap.member)
        .collect()
    }

    /// The law of each gap member in one case, overrides applied.
    pub fn laws<'a>(&'a self, case: &'a Case) -> Vec<&'a Law> {
        let mut laws: Vec<_> = self.gaps.iter().map(|gap| &gap.law).collect();
        for (gap, law) in &case.overrides {
            if let Some(slot) = laws.get_mut(gap.index()) {
                *slot = law;
            }
        }
        laws
    }
}
