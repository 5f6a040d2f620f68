//! Freedoms of different joints that move as one.

use std::collections::HashMap;

use super::{Dof, Frame, JointId, Restraint};
use crate::FrameError;

/// Gives one global freedom of a joint the displacement that another joint has in it.
///
/// This is no rigid link: it has no lever arm. A force that it passes between joints that are not
/// in line with that force therefore puts a couple on the frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tie {
    /// It may be held or sprung, and must not itself follow a joint in this freedom. If it is
    /// held, its reaction includes what its followers pass to it.
    pub leader: JointId,
    /// It may be sprung but not held in this freedom, and has one leader for it.
    pub follower: JointId,
    /// The freedom.
    pub dof: Dof,
}

impl Tie {
    /// A tie of one freedom.
    pub const fn new(leader: JointId, follower: JointId, dof: Dof) -> Self {
        Self { leader, follower, dof }
    }
}

impl Frame {
    pub(crate) fn check_ties(&self) -> Result<(), FrameError> {
        let mut leaders = HashMap::<_, usize>::new();
        for tie in &self.ties {
            *leaders.entry((tie.follower, tie.dof)).or_default() += 1;
        }
        let sound = |&Tie { leader, follower, dof }: &Tie| {
            leader.max(follower).index() < self.joints.len()
                && self[follower].restraints[dof.index()] != Restraint::Held
                && leaders[&(follower, dof)] == 1
                && !leaders.contains_key(&(leader, dof))
        };
        let unsound = self.ties.iter().position(|tie| !sound(tie));
        unsound.map_or(Ok(()), |index| Err(FrameError::Tie { index }))
    }
}
