//! What the outcomes and limits of a sweep are called.

use frame_core::MemberId;
use gap_solve::sweep::{Allowable, LimitKind, Standing, SupportGroup, Travel};
use gap_solve::{GapId, Outcome};

use super::SweepReport;
use crate::message::listed;

/// How the structure fares in one case, by the worst that is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fate {
    Passes,
    NotChecked,
    Overstressed,
    Adrift,
    Overturns,
    NotConverged,
}

impl Fate {
    /// For scripts.
    pub(super) const fn key(self) -> &'static str {
        match self {
            Self::Passes => "passes",
            Self::NotChecked => "not-checked",
            Self::Overstressed => "overstressed",
            Self::Adrift => "adrift",
            Self::Overturns => "overturns",
            Self::NotConverged => "not-converged",
        }
    }

    /// For people.
    pub(super) const fn label(self) -> &'static str {
        match self {
            Self::Passes => "PASSES",
            Self::NotChecked => "STANDS, NOT ALL CHECKED",
            Self::Overstressed => "OVERSTRESSED",
            Self::Adrift => "ALL BUT OVERTURNS",
            Self::Overturns => "OVERTURNS",
            Self::NotConverged => "NOT CONVERGED",
        }
    }
}

pub(super) const fn limit_key(kind: LimitKind) -> &'static str {
    match kind {
        LimitKind::LetsGo(_) => "lets-go",
        LimitKind::Lifts(_) => "lifts",
        LimitKind::Unity(_) => "unity",
        _ => "tips",
    }
}

/// Why the search of a movement ended.
pub(super) fn ending(travel: &Travel) -> &'static str {
    if travel.limits.iter().any(|limit| limit.kind == LimitKind::Tips) {
        "tips"
    } else if travel.failure.is_some() {
        "not-converged"
    } else if travel.reached.is_finite() {
        "range"
    } else {
        "clear"
    }
}

/// A movement to four decimals, never more than it is.
pub(super) fn rounded_down(movement: f64) -> f64 {
    // The allowance is for decimals, such as a range of 0.57, that binary holds a hair short.
    (movement * 1e4 * (1.0 + 4.0 * f64::EPSILON)).floor() / 1e4
}

/// An allowable movement, in the parts that every report shows.
pub(super) struct Allowance {
    /// Infinite if there is no limit.
    pub(super) movement: f64,
    /// For scripts: a limit's key, or why there is none.
    pub(super) key: &'static str,
    pub(super) member: Option<MemberId>,
    /// The movement for people, rounded to the safe side.
    pub(super) figure: String,
    pub(super) cause: String,
}

impl SweepReport<'_> {
    pub(super) fn fate(&self, standing: &Standing) -> Fate {
        match standing {
            Standing::Falls(result) => match result.outcome {
                Outcome::NoEquilibrium(_) => Fate::Overturns,
                _ => Fate::NotConverged,
            },
            Standing::Stands(stance) if stance.adrift => Fate::Adrift,
            Standing::Stands(stance) => match stance.worst {
                Some(worst) if worst.ratio > 1.0 => Fate::Overstressed,
                Some(_) if self.unchecked.is_empty() => Fate::Passes,
                _ => Fate::NotChecked,
            },
        }
    }

    pub(super) fn member_of(&self, support: GapId) -> MemberId {
        self.run.problem.gaps[support.index()].member
    }

    pub(super) fn limit_member(&self, kind: LimitKind) -> Option<MemberId> {
        match kind {
            LimitKind::LetsGo(support) | LimitKind::Lifts(support) => Some(self.member_of(support)),
            LimitKind::Unity(member) => Some(member),
            _ => None,
        }
    }

    pub(super) fn event(&self, kind: LimitKind) -> String {
        match kind {
            LimitKind::LetsGo(support) => format!("{} LETS GO", self.run.gap_name(support)),
            LimitKind::Lifts(support) => format!("{} LIFTS", self.run.gap_name(support)),
            LimitKind::Unity(member) => format!("UNITY OF {}", self.run.member_name(member)),
            _ => "TIPS".into(),
        }
    }

    pub(super) fn allowance(&self, travel: &Travel) -> Allowance {
        let figure = |movement| format!("{:.4}", rounded_down(movement));
        match travel.allowable(self.lift_off) {
            Allowable::Limited(limit) => Allowance {
                movement: limit.movement,
                key: limit_key(limit.kind),
                member: self.limit_member(limit.kind),
                figure: figure(limit.movement),
                cause: self.event(limit.kind),
            },
            Allowable::Unlimited => Allowance {
                movement: f64::INFINITY,
                key: "unlimited",
                member: None,
                figure: "ANY".into(),
                cause: "COMES CLEAR".into(),
            },
            _ => {
                let (key, cause) = match travel.failure {
                    Some(_) => ("not-converged", "NOT CONVERGED BEYOND"),
                    None => ("range", "END OF RANGE"),
                };
                let movement = travel.reached;
                Allowance {
                    movement,
                    key,
                    member: None,
                    figure: figure(movement),
                    cause: cause.into(),
                }
            }
        }
    }

    pub(super) fn names(&self, supports: &[GapId]) -> String {
        listed(supports.iter().map(|&support| self.run.gap_name(support)))
    }
}

/// What a support is doing in a solved case.
pub(super) fn state(support: GapId, lost: Option<&SupportGroup>, lifted: &[GapId]) -> &'static str {
    if lost.is_some_and(|group| group.supports.contains(&support)) {
        "lost"
    } else if lifted.contains(&support) {
        "lifted"
    } else {
        "bearing"
    }
}

#[cfg(test)]
mod tests {
    use super::rounded_down;

    #[test]
    fn allowables_are_never_rounded_up() {
        assert_eq!([0.123_499_9, 0.57, 0.000_09].map(rounded_down), [0.1234, 0.57, 0.0]);
    }
}
