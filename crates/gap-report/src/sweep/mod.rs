//! The results of a sweep: what the loss, settlement and jacking of supports do.

mod json;
mod listing;
mod message;
mod page;
mod sheets;
mod tables;
mod words;

use frame_core::MemberId;
use gap_solve::GapId;
use gap_solve::sweep::{GroupResult, LiftOff, Plan, Stance, SupportGroup, Sweep, Travel};
use member_check::{Code, Reason};

use crate::Run;
use crate::noise::clean;
use crate::unchecked::{code_name, reason_key, reason_text};

/// A sweep that has been run, with what a reader needs beside it.
#[derive(Clone, Debug)]
pub struct SweepReport<'a> {
    run: &'a Run<'a>,
    plan: &'a Plan,
    sweep: &'a Sweep,
    lift_off: LiftOff,
    code: Option<&'static str>,
    stress_factor: f64,
    /// By member, and one for each.
    unchecked: Vec<NotChecked>,
}

/// A member that had no unity check somewhere in the sweep.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct NotChecked {
    member: MemberId,
    kind: &'static str,
    reason: String,
}

impl<'a> SweepReport<'a> {
    /// Describes what came of running a plan on the problem of `run`.
    pub const fn new(
        run: &'a Run<'a>,
        plan: &'a Plan,
        sweep: &'a Sweep,
        lift_off: LiftOff,
    ) -> Self {
        Self { run, plan, sweep, lift_off, code: None, stress_factor: 1.0, unchecked: Vec::new() }
    }

    /// Says by what rules the members were checked, and which had no check in any one case.
    #[must_use]
    pub fn with_checks(
        self,
        code: &Code,
        stress_factor: f64,
        unchecked: impl IntoIterator<Item = (MemberId, Reason)>,
    ) -> Self {
        let worded = |(member, reason)| NotChecked {
            member,
            kind: reason_key(reason),
            reason: reason_text(reason, code),
        };
        let mut unchecked: Vec<_> = unchecked.into_iter().map(worded).collect();
        unchecked.sort();
        unchecked.dedup_by_key(|it| it.member);
        Self { code: code_name(code), stress_factor, unchecked, ..self }
    }

    fn each(&self) -> impl Iterator<Item = (&'a SupportGroup, &'a GroupResult)> + use<'a> {
        self.plan.groups.iter().zip(&self.sweep.groups)
    }

    /// Each group's way down, then its way up.
    fn travels(&self) -> impl Iterator<Item = (&'a SupportGroup, &'static str, &'a Travel)> {
        self.each().flat_map(|(group, found)| {
            [(group, "settlement", &found.settlement), (group, "jacking", &found.jacking)]
        })
    }

    /// A support force, or zero if it is round-off.
    fn force(&self, force: f64) -> f64 {
        let base = self.sweep.base.stance().into_iter().flat_map(|base| &base.forces);
        clean(force, self.run.gauge.force_floor(base.copied())) + 0.0
    }

    /// What a group carries in the base case.
    fn carried(&self, found: &GroupResult) -> f64 {
        self.force(found.settlement.path.first().map_or(0.0, |start| start.force))
    }

    /// The supports that a loss lifts: they are not lost, and had not lifted before.
    fn lifted_by(&self, group: &SupportGroup, lost: &Stance) -> Vec<GapId> {
        let before = self.sweep.base.stance().map_or(&[][..], |base| &base.lifted);
        let new = |id: &GapId| !group.supports.contains(id) && !before.contains(id);
        lost.lifted.iter().copied().filter(new).collect()
    }
}
