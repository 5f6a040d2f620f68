//! What is kept of a run once each case's results are dropped.

mod envelope;

use frame_core::{JointId, Vec6};
use gap_solve::{Case, CaseResult, Failure, GapState, Law, Outcome};
use member_check::{Design, Verdict, Worst};

pub(crate) use self::envelope::{Envelope, Extreme, GapEnvelope, Release};
use crate::Run;
use crate::noise::{Floor, clean};

/// Envelopes, releases, the ending of each case and each member's worst cases.
///
/// It grows by a few words a case. A case is known by its position in the problem, and one with no
/// answer is in no envelope and no unity check.
#[derive(Debug)]
pub struct Digest<'a> {
    design: Option<&'a Design>,
    /// Of each case so far.
    pub(crate) cases: Vec<Ending>,
    /// The solved cases that have a warning.
    pub(crate) warned: Vec<usize>,
    /// Of each support, in the reported units. Empty until a case is solved.
    pub(crate) reactions: Vec<(JointId, [Envelope; 6])>,
    /// Of each gap member. Empty until a case is solved.
    pub(crate) gaps: Vec<GapEnvelope>,
    worst: Worst,
}

/// How one case ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    /// It has passed its audit. `unique` is false if the structure can move freely.
    Solved {
        unique: bool,
        released: usize,
    },
    NoEquilibrium,
    NotConverged,
    AuditFailed,
}

/// What a [`Digest`] takes from one case.
#[derive(Debug)]
pub struct DigestCase {
    ending: Ending,
    pub(crate) found: Option<Found>,
    pub(crate) verdicts: Option<Vec<Verdict>>,
}

/// In the reported units, with round-off made zero.
#[derive(Debug)]
pub(crate) struct Found {
    warned: bool,
    pub(crate) reactions: Vec<(JointId, Vec6)>,
    reaction_ties: Vec6,
    /// Force, deflection and release.
    pub(crate) gaps: Vec<([f64; 2], Option<Release>)>,
    gap_ties: [f64; 2],
}

impl DigestCase {
    /// Takes what is needed of a case, on any thread. `verdicts` are those of every member, if the
    /// case is solved and the members are checked.
    pub fn new(
        run: &Run,
        case: &Case,
        result: &CaseResult,
        verdicts: Option<Vec<Verdict>>,
    ) -> Self {
        let unsolved = |ending| Self { ending, found: None, verdicts: None };
        let solution = match &result.outcome {
            Outcome::Solved(solution) => solution,
            Outcome::NoEquilibrium(_) => return unsolved(Ending::NoEquilibrium),
            Outcome::NotConverged(Failure::Audit(_)) => return unsolved(Ending::AuditFailed),
            Outcome::NotConverged(_) => return unsolved(Ending::NotConverged),
        };
        let reactions = &solution.response.reactions;
        let floor: Floor = run.gauge.actions(reactions.iter().map(|(_, reaction)| *reaction));
        let reported = |&(joint, reaction)| (joint, run.units.action(floor.clean(reaction)));
        let least_force = run.gauge.force_floor(solution.gaps.iter().map(|gap| gap.force));
        let least_length = run.gauge.length_floor(solution.gaps.iter().map(|gap| gap.deflection));
        let gaps = solution.gaps.iter().zip(run.problem.laws(case)).map(|(gap, law)| {
            let force = clean(gap.force, least_force);
            // However stiff it is, an elastic member that carries force really deflects.
            let elastic = force != 0.0 && !matches!(law, Law::Curve(_));
            let deflection = clean(gap.deflection, if elastic { 0.0 } else { least_length });
            ([force, deflection], Release::of(law).filter(|_| gap.state == GapState::Released))
        });
        let found = Found {
            warned: run.remarks(case, result).next().is_some(),
            reactions: reactions.iter().map(reported).collect(),
            reaction_ties: run.units.action(floor.sizes()),
            gaps: gaps.collect(),
            gap_ties: [least_force, least_length],
        };
        let released = found.gaps.iter().filter(|(_, release)| release.is_some()).count();
        let ending = Ending::Solved { unique: solution.free_motion.is_none(), released };
        Self { ending, found: Some(found), verdicts }
    }
}

impl<'a> Digest<'a> {
    /// An empty digest. With a design, every solved case must bring its verdicts.
    pub fn new(design: Option<&'a Design>) -> Self {
        let (cases, warned, reactions, gaps) = Default::default();
        Self { design, cases, warned, reactions, gaps, worst: Worst::default() }
    }

    /// Takes the next case, in the problem's order.
    ///
    /// # Panics
    /// There is a design, and a solved case has no verdicts.
    pub fn push(&mut self, case: &DigestCase) {
        let number = self.cases.len();
        self.cases.push(case.ending);
        let Some(found) = &case.found else { return };
        self.warned.extend(found.warned.then_some(number));
        if self.design.is_some() {
            self.worst.push(number, case.verdicts.as_ref().expect("a solved case is checked"));
        }
        if self.reactions.is_empty() {
            let empty = |(joint, _): &(JointId, Vec6)| (*joint, [Envelope::EMPTY; 6]);
            self.reactions = found.reactions.iter().map(empty).collect();
        }
        for ((_, envelopes), (_, values)) in self.reactions.iter_mut().zip(&found.reactions) {
            for ((envelope, value), tie) in
                envelopes.iter_mut().zip(values).zip(found.reaction_ties)
            {
                envelope.widen(number, *value, tie);
            }
        }
        self.gaps.resize(found.gaps.len(), GapEnvelope::EMPTY);
        for (gap, (values, release)) in self.gaps.iter_mut().zip(&found.gaps) {
            gap.widen(number, *values, found.gap_ties, *release);
        }
    }

    /// The design and each member's worst cases, if the members are checked.
    pub fn unity(&self) -> Option<(&'a Design, &Worst)> {
        self.design.map(|design| (design, &self.worst))
    }

    /// The positions of the cases that have no answer.
    pub fn unsolved(&self) -> impl Iterator<Item = usize> {
        (0..self.cases.len()).filter(|&case| !matches!(self.cases[case], Ending::Solved { .. }))
    }
}
