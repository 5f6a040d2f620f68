//! Each member's worst cases, in memory that follows the model and not the number of cases.

use frame_core::MemberId;

use crate::Verdict;
use crate::verdict::exceeds;

/// A member's ratio in one case.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ranked {
    /// The number that the case was pushed with.
    pub case: usize,
    /// The member's ratio in it.
    pub ratio: f64,
}

/// What is known of a member over all cases.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Governing {
    /// The number of the case that `verdict` comes from.
    pub case: usize,
    /// The member's worst. It is not checked if it was not checked in any one case.
    pub verdict: Verdict,
    highest: [Option<Ranked>; 3],
}

impl Governing {
    /// The two next highest cases, the higher first. A member that is not checked has none.
    pub fn next(&self) -> impl Iterator<Item = Ranked> {
        self.highest[1..].iter().flatten().copied().filter(|_| self.verdict.unity().is_some())
    }

    fn rank(&mut self, case: usize, verdict: &Verdict) {
        let Some(ratio) = verdict.unity().map(|unity| unity.ratio) else { return };
        let lower = |slot: &Option<Ranked>| slot.is_none_or(|held| exceeds(ratio, held.ratio));
        if let Some(place) = self.highest.iter().position(lower) {
            self.highest[place..].rotate_right(1);
            self.highest[place] = Some(Ranked { case, ratio });
        }
    }
}

/// Gathers the verdicts of many cases. Of equal cases, the one pushed first ranks higher.
#[derive(Clone, Debug, Default)]
pub struct Worst {
    members: Vec<Governing>,
    cases: Vec<usize>,
}

impl Worst {
    /// Takes [the verdicts of a case](crate::CaseCheck::members), under a number of the caller's.
    ///
    /// # Panics
    /// An earlier case had another number of members.
    pub fn push(&mut self, case: usize, verdicts: &[Verdict]) {
        if self.cases.is_empty() {
            let first = |&verdict| Governing { case, verdict, highest: [None; 3] };
            self.members = verdicts.iter().map(first).collect();
        }
        assert_eq!(self.members.len(), verdicts.len(), "every case has the same members");
        self.cases.push(case);
        for (member, verdict) in self.members.iter_mut().zip(verdicts) {
            member.rank(case, verdict);
            if member.verdict.absorb(verdict) {
                member.case = case;
            }
        }
    }

    /// The numbers of the cases pushed so far, in order.
    pub fn cases(&self) -> &[usize] {
        &self.cases
    }

    /// One member; `None` before the first case.
    pub fn member(&self, member: MemberId) -> Option<&Governing> {
        self.members.get(member.index())
    }

    /// Every member in order; none before the first case.
    pub fn members(&self) -> impl ExactSizeIterator<Item = (MemberId, &Governing)> {
        self.members.iter().enumerate().map(|(index, member)| (MemberId::new(index), member))
    }
}
