//! What comes of solving a case.

use frame_core::{Audit, JointId, MemberId, Motion, Response, Vec3, Vec6};

use crate::GapId;

/// The result of one case.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CaseResult {
    /// The answer, or why there is none.
    pub outcome: Outcome,
    /// Balancing steps taken; zero when the linear solution contradicts no law.
    pub steps: usize,
    /// Each step, when [`Tracing::Steps`](crate::Tracing::Steps) asks for them.
    pub trace: Vec<Step>,
}

impl CaseResult {
    /// The audit, passed or failed, if the case got as far as one.
    pub fn audit(&self) -> Option<&Audit> {
        match &self.outcome {
            Outcome::Solved(Solution { audit, .. })
            | Outcome::NotConverged(Failure::Audit(audit)) => Some(audit),
            _ => None,
        }
    }

    /// The answer, if there is one.
    pub fn solution(&self) -> Option<&Solution> {
        match &self.outcome {
            Outcome::Solved(solution) => Some(solution),
            _ => None,
        }
    }
}

/// The three ways in which a case can end.
#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    /// Every member obeys its law and the frame is in equilibrium.
    Solved(Solution),
    /// No such state exists.
    NoEquilibrium(Collapse),
    /// No such state was found, though one may exist.
    NotConverged(Failure),
}

/// A solved case.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// Of each gap member.
    pub gaps: Vec<GapResult>,
    /// Displacements, reactions and member forces.
    pub response: Response,
    /// A motion that nothing resists and the load does no work on. With one, the forces stand but
    /// the position is not unique.
    pub free_motion: Option<Motion>,
    /// The proof, worked out again from these results. Every row has passed.
    pub audit: Audit,
    /// When round-off leaves fewer than six digits of the largest force right, about how many.
    /// It takes redundant members far stiffer than what carries them.
    pub digits: Option<u8>,
}

/// What a gap member is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GapState {
    /// It carries force, or touches.
    Engaged,
    /// It has let go, and its force is exactly zero.
    Released,
}

/// One gap member in a solved case.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct GapResult {
    /// Engaged or released.
    pub state: GapState,
    /// Axial force at end A, tension positive.
    pub force: f64,
    /// Elongation, such that an ordinary member has force = stiffness x deflection.
    pub deflection: f64,
    /// The multiple of the member's dummy case that the balance needs.
    pub factor: f64,
    /// What a friction member does sideways.
    pub friction: Option<FrictionResult>,
}

/// What a friction member is doing sideways.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grip {
    /// It has not slipped.
    Stuck,
    /// It has slipped, and its shear is at the limit.
    Sliding,
    /// It has no pressure, and so no shear.
    Lifted,
}

/// The sideways part of a friction member's result, along local y and z.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct FrictionResult {
    /// Stuck, sliding or lifted.
    pub grip: Grip,
    /// The shears at end A, signed as in [`EndForces`](frame_core::EndForces), so opposite to the slip.
    pub shear: [f64; 2],
    /// How far the member has slid on joint A.
    pub slip: [f64; 2],
}

/// Why a case has no equilibrium.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Collapse {
    /// The load drives a motion that nothing stops.
    #[non_exhaustive]
    Runaway {
        /// The motion, in the sense in which the load drives it.
        motion: Motion,
        /// Gap members that open along it, with no force.
        let_go: Vec<GapId>,
        /// Gap members that run along it past the end of their curve, at constant force.
        exhausted: Vec<GapId>,
        /// Friction members that slide along it while they still bear.
        sliding: Vec<GapId>,
        /// If a part that no support holds in this motion moves as one body: the force on that
        /// part, and the moment about the origin.
        unbalanced: Option<Vec6>,
    },
    /// On the way up from no load, falling curves shed force faster than the frame can take it
    /// over. The frame may find another equilibrium, but only by snapping to it.
    #[non_exhaustive]
    LimitPoint {
        /// The share of the case's load that the frame carries.
        fraction: f64,
        /// The members on falling parts of their curves.
        falling: Vec<GapId>,
    },
    /// A moment acts on a joint about an axis that no member grips.
    #[non_exhaustive]
    UngrippedJoint {
        /// The joint.
        joint: JointId,
        /// The part of the moment that nothing resists, in global axes.
        moment: Vec3,
    },
    /// A member's releases leave it unable to carry its own load to its joints.
    #[non_exhaustive]
    LooseMember {
        /// The member.
        member: MemberId,
    },
}

/// Why no answer was found.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Failure {
    /// The step limit was reached.
    #[non_exhaustive]
    StepLimit {
        /// The member furthest from its law.
        worst: GapId,
        /// The force by which it contradicts the law.
        contradiction: f64,
    },
    /// No set of slips was found at which every friction member obeys its law.
    #[non_exhaustive]
    Friction {
        /// The member furthest from its law.
        worst: GapId,
        /// The shear by which it contradicts the law.
        contradiction: f64,
    },
    /// The forces that a sweep followed to a corner are not those of the case solved there.
    #[non_exhaustive]
    Strayed {
        /// A support whose two forces differ.
        worst: GapId,
        /// By how much.
        contradiction: f64,
    },
    /// An answer was found, but it failed its audit and is withheld.
    Audit(Audit),
    /// The frame could not be factored in some state of its gap members.
    Frame(frame_core::FrameError),
}

/// One balancing step.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// The member furthest from its law before the step.
    pub worst: GapId,
    /// Its force less the force that its law allows.
    pub contradiction: f64,
    /// Members that move to another part of their law for this step, with their state there.
    pub changes: Vec<(GapId, GapState)>,
    /// How far the step went.
    pub advance: Advance,
}

/// How far a balancing step went.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Advance {
    /// This fraction, up to 1, of the way to the balance of all released members.
    Balance(f64),
    /// Along a free motion, until a member stopped it.
    Slide,
    /// With a falling curve, the load is raised from nothing. This step took it to this fraction,
    /// where the step's member reached a corner of its law.
    Load(f64),
    /// Friction members slipped further. The step's contradiction is the shear still above the limit.
    Slip,
    /// Towards the balance of all members, by so many iterations of conjugate gradients.
    Iterated(usize),
}
