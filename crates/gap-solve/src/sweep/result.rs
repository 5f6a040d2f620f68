//! What comes of a sweep.

use frame_core::MemberId;

use crate::{CaseResult, GapId, Outcome};

/// The results of a [`Plan`](super::Plan).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sweep {
    /// With no support lost or moved.
    pub base: Standing,
    /// Of each group of the plan; none if the base case has no answer.
    pub groups: Vec<GroupResult>,
}

impl Sweep {
    /// Whether every question has its answer. That the frame overturns when a group is lost is one.
    pub fn is_complete(&self) -> bool {
        let decided = |result: &CaseResult| !matches!(result.outcome, Outcome::NotConverged(_));
        let whole = |group: &GroupResult| {
            let travels = [&group.settlement, &group.jacking];
            travels.iter().all(|travel| travel.failure.as_deref().is_none_or(decided))
                && match &group.loss {
                    Standing::Stands(_) => true,
                    Standing::Falls(result) => decided(result),
                }
        };
        matches!(self.base, Standing::Stands(_)) && self.groups.iter().all(whole)
    }
}

/// What one group of supports does.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct GroupResult {
    /// With the group carrying nothing.
    pub loss: Standing,
    /// As the group is made shorter.
    pub settlement: Travel,
    /// As it is made longer.
    pub jacking: Travel,
}

/// How a case of a sweep ends.
#[derive(Clone, Debug, PartialEq)]
pub enum Standing {
    /// It is solved, and has passed its audit.
    Stands(Stance),
    /// It has no answer, for this reason.
    Falls(Box<CaseResult>),
}

impl Standing {
    /// The solved case, if there is one.
    pub const fn stance(&self) -> Option<&Stance> {
        match self {
            Self::Stands(stance) => Some(stance),
            Self::Falls(_) => None,
        }
    }
}

/// A solved case, as its supports and its worst member see it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stance {
    /// Of each of the plan's supports, tension positive.
    pub forces: Vec<f64>,
    /// The supports that have let go, those that are lost included.
    pub lifted: Vec<GapId>,
    /// Unless no member is checked.
    pub worst: Option<WorstMember>,
    /// False if the frame can move freely in some way.
    pub unique: bool,
    /// The largest translation of a joint.
    pub movement: f64,
    /// Whether that is over a twentieth of the size of the frame, as when only soft springs keep it
    /// from overturning. The forces then balance, but no real structure would give them.
    pub adrift: bool,
}

/// The member with the highest unity check.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct WorstMember {
    /// The member.
    pub member: MemberId,
    /// Its unity check, which may be infinite.
    pub ratio: f64,
}

impl WorstMember {
    /// A member with its unity check.
    pub const fn new(member: MemberId, ratio: f64) -> Self {
        Self { member, ratio }
    }
}

/// What happens as a group moves one way. Movements are sizes, zero or more.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Travel {
    /// The first of each kind, in order of movement.
    pub limits: Vec<Limit>,
    /// The group's force at each corner of the response. It is linear between them.
    pub path: Vec<Waypoint>,
    /// The movement up to which no other limit exists. Infinite once the group is clear of the
    /// frame, since nothing changes after that.
    pub reached: f64,
    /// Why there is no answer beyond `reached`, if that ended the search.
    pub failure: Option<Box<CaseResult>>,
}

/// A corner of a [`Travel`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Waypoint {
    /// How far the group has moved.
    pub movement: f64,
    /// The sum over the group, tension positive.
    pub force: f64,
}

/// A movement at which something happens that an engineer may not accept.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Limit {
    /// What happens.
    pub kind: LimitKind,
    /// How far the group has moved.
    pub movement: f64,
    /// The sum over the group there, tension positive.
    pub force: f64,
    /// The worst member there.
    pub worst: Option<WorstMember>,
}

/// What happens at a [`Limit`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LimitKind {
    /// This support of the group stops bearing.
    LetsGo(GapId),
    /// This support outside the group stops bearing.
    Lifts(GapId),
    /// This member reaches a unity check of one.
    Unity(MemberId),
    /// The frame starts to follow the group as a rigid body, loses its equilibrium, or starts on
    /// the last stretch to a loss that leaves it [adrift](Stance::adrift).
    Tips,
}

/// Whether a support that stops bearing limits the movement.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LiftOff {
    /// Every support that bears must go on bearing.
    #[default]
    Limits,
    /// Only strength and tipping count.
    Accepted,
}

/// How far a group may move.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Allowable {
    /// Up to this limit.
    Limited(Limit),
    /// At least this far, where the search ended.
    AtLeast(f64),
    /// Any distance: the group comes clear, and the frame stands without it.
    Unlimited,
}

impl Travel {
    /// The first limit that counts.
    pub fn allowable(&self, lift_off: LiftOff) -> Allowable {
        let counts = |limit: &&Limit| {
            lift_off == LiftOff::Limits
                || !matches!(limit.kind, LimitKind::LetsGo(_) | LimitKind::Lifts(_))
        };
        match self.limits.iter().find(counts) {
            Some(limit) => Allowable::Limited(*limit),
            None if self.reached.is_finite() => Allowable::AtLeast(self.reached),
            None => Allowable::Unlimited,
        }
    }
}
