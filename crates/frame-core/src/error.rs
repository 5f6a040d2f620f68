//! What can be wrong with a frame or its loads.

use thiserror::Error;

use crate::{JointId, MemberId, PlateId};

/// A frame or a load that cannot be analysed.
#[derive(Clone, Debug, Error, PartialEq)]
#[non_exhaustive]
pub enum FrameError {
    /// A joint has a coordinate that is not finite, a spring rate that is negative or not finite,
    /// or unusable spring axes.
    #[error("joint number {} has an unusable coordinate or spring rate", joint.index() + 1)]
    Joint {
        /// The joint at fault.
        joint: JointId,
    },
    /// A tie names an unknown joint, or its follower is held, leads, or has another leader.
    #[error("tie number {} has an unknown joint, or a follower that is held, leads or follows twice", index + 1)]
    Tie {
        /// Its position in the frame's ties.
        index: usize,
    },
    /// A member is unusable.
    #[error("member number {} {fault}", member.index() + 1)]
    Member {
        /// The member at fault.
        member: MemberId,
        /// What is wrong with it.
        fault: MemberFault,
    },
    /// A plate is unusable.
    #[error("plate number {} {fault}", plate.index() + 1)]
    Plate {
        /// The plate at fault.
        plate: PlateId,
        /// What is wrong with it.
        fault: PlateFault,
    },
    /// A load is unusable.
    #[error("load number {} of case {case} {fault}", index + 1)]
    Load {
        /// The name of its case.
        case: String,
        /// Its position in the case.
        index: usize,
        /// What is wrong with it.
        fault: LoadFault,
    },
    /// So much of the frame is loose that its motions cannot be told apart.
    #[error("the frame is a mechanism, or nearly one, in {count} ways; brace or support it")]
    TooLoose {
        /// The number of independent motions.
        count: usize,
        /// A joint that takes part in one of them.
        joint: JointId,
    },
    /// The stiffness matrix does not fit in memory, or its terms overflow.
    #[error("the stiffness matrix cannot be factored: it is too large, or its terms overflow")]
    Unfactorable,
}

/// What is wrong with a member.
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum MemberFault {
    /// The frame has no such member.
    #[error("is not in the frame")]
    Unknown,
    /// It names a joint that the frame lacks.
    #[error("names a joint that is not in the frame")]
    UnknownJoint,
    /// Its ends coincide.
    #[error("has no length")]
    ZeroLength,
    /// A coordinate, offset or angle is infinite or not a number.
    #[error("has a coordinate, offset or angle that is not a finite number")]
    NotFinite,
    /// Its reference joint fixes no plane.
    #[error("has its reference joint on its own axis")]
    ReferenceOnAxis,
    /// It has no segment, or one whose share, section or material is not positive.
    #[error("needs segments with positive lengths, section properties and moduli")]
    BadSegment,
    /// A force that is to follow a law is already fixed by the releases, or is cut twice.
    #[error("cannot carry the force that its law acts on: it is released, or has two laws")]
    CutIsReleased,
    /// Two cut forces of the member act on each other, as the shears of an angle do.
    #[error("has coupled shears, since its local axes are not principal axes")]
    CutsCoupled,
}

/// What is wrong with a plate.
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum PlateFault {
    /// The frame lacks the plate, or one of its joints.
    #[error("is not in the frame, or names a joint that is not")]
    Unknown,
    /// A coordinate or offset is infinite or not a number.
    #[error("has a coordinate or offset that is not a finite number")]
    NotFinite,
    /// Some three corners enclose no area.
    #[error("has two corners at one point, or three in a line")]
    Degenerate,
    /// It is not convex.
    #[error("has sides that cross, or an inside angle above 180 degrees")]
    Reentrant,
    /// It is too far from flat.
    #[error("is warped by more than 30 degrees")]
    Folded,
    /// Its thickness, material or stiffeners are impossible.
    #[error("has a thickness, material or stiffener that no such plate can have")]
    BadProperties,
}

/// What is wrong with a load.
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum LoadFault {
    /// It names something that the frame lacks.
    #[error("acts on something that is not in the frame")]
    UnknownTarget,
    /// A value is infinite or not a number.
    #[error("is not a finite number")]
    NotFinite,
    /// It starts before end A, runs past end B, or runs backwards.
    #[error("does not lie on its member")]
    OffTheMember,
    /// It imposes a displacement where there is no support.
    #[error("moves a freedom that is neither held nor sprung")]
    SettlesFreeDof,
}
