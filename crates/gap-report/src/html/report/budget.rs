//! What the page has room for. The sizes here are of base 64 text.

use gap_solve::Problem;

use super::case::{CaseData, Solved};
use super::checks::known_ratio;
use crate::Digest;

const DETAIL_BYTES: usize = 11_000_000;
const GAP_BYTES: usize = 2_500_000;
const REACTION_BYTES: usize = 1_500_000;
/// One each for the highest unity check, the largest gap force and the largest movement.
const FEWEST_DETAILED: usize = 3;

#[derive(Clone, Copy, Debug)]
pub(super) struct Budget {
    /// How many cases keep their deflected shape, member checks and audit.
    detailed: usize,
    /// Whether the other cases keep their gap results.
    all_gaps: bool,
    /// Whether they keep their reactions.
    all_reactions: bool,
}

impl Budget {
    pub(super) fn of(problem: &Problem) -> Self {
        let (frame, cases) = (&problem.frame, problem.cases.len());
        let gaps = 16 * problem.gaps.len();
        let reactions = 32 * frame.joints.iter().filter(|joint| joint.is_support()).count();
        let all_gaps = gaps * cases <= GAP_BYTES;
        let all_reactions = reactions * cases <= REACTION_BYTES;
        let audit = 5000;
        let detail = 88 * frame.members.len()
            + 16 * frame.joints.len()
            + audit
            + if all_gaps { 0 } else { gaps }
            + if all_reactions { 0 } else { reactions };
        Self { detailed: (DETAIL_BYTES / detail).max(FEWEST_DETAILED), all_gaps, all_reactions }
    }

    /// If one case too many has its detail, takes it from the one that matters least so far.
    ///
    /// The cases of the largest gap force and the largest movement stay. The rest rank by the
    /// highest unity check that they govern.
    pub(super) fn trim(&self, cases: &mut [CaseData], digest: &Digest) {
        let detailed: Vec<(usize, &Solved)> = (cases.iter().enumerate())
            .filter_map(|(number, case)| Some((number, case.solved.as_ref()?)))
            .filter(|(_, solved)| solved.detail.is_some())
            .collect();
        if detailed.len() <= self.detailed {
            return;
        }
        let mut governed = vec![0.0_f64; cases.len()];
        for (_, member) in digest.unity().iter().flat_map(|(_, worst)| worst.members()) {
            let ratio = known_ratio(&member.verdict).unwrap_or(0.0);
            governed[member.case] = governed[member.case].max(ratio);
        }
        // Of equals, the earliest case stays.
        let latest_first = || detailed.iter().rev();
        let leader = |size: fn(&Solved) -> f64| {
            latest_first().max_by(|a, b| size(a.1).total_cmp(&size(b.1))).map(|case| case.0)
        };
        let leaders = [leader(|case| case.gap_force), leader(|case| case.movement.size)];
        let rank = |&(number, case): &(usize, &Solved)| {
            [governed[number], case.unity.map_or(0.0, |peak| peak.size), case.movement.size]
        };
        let least = latest_first()
            .filter(|case| !leaders.contains(&Some(case.0)))
            .min_by(|a, b| rank(a).partial_cmp(&rank(b)).unwrap_or(std::cmp::Ordering::Equal))
            .map(|case| case.0);
        if let Some(solved) = least.and_then(|number| cases[number].solved.as_mut()) {
            solved.detail = None;
            solved.gaps.take_if(|_| !self.all_gaps);
            solved.reactions.take_if(|_| !self.all_reactions);
        }
    }
}
