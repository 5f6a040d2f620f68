//! What a frame does under one load.

use crate::vector::{dot, halves, scale};
use crate::{Dof, JointId, Vec3, Vec6};

/// The forces in a member at its ends, in local axes, with the signs of SACS.
///
/// Axial force is tension positive, and torsion points out of the member. A shear is positive when
/// the joint pushes end A along its axis. Positive moments about y and z bow the span towards -z
/// and -y, so that each moment's slope is the matching shear.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct EndForces {
    /// At end A, outside any point load there.
    pub start: Vec6,
    /// At end B, outside any point load there.
    pub end: Vec6,
}

/// The forces in a plate, in its local axes. Those per width are means over its area, about the
/// middle of its thickness, stiffeners included.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PlateForces {
    /// Force per width along x, along y and in shear; tension is positive.
    pub membrane: Vec3,
    /// Moment per width from the stresses along x, along y and in shear. It is positive when the
    /// stress is positive on the +z face.
    pub moments: Vec3,
    /// What the joints apply to the corners of the flat plate. A triangle's fourth is zero.
    pub corners: [Vec6; 4],
}

/// Displacements and forces under one load.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Response {
    /// Of each joint, in global axes; rotations in radians.
    pub displacements: Vec<Vec6>,
    /// Of each joint with a held or sprung freedom, in joint order: what the ground applies to the
    /// structure, in global axes.
    pub reactions: Vec<(JointId, Vec6)>,
    /// Of each member.
    pub members: Vec<EndForces>,
    /// Of each plate.
    pub plates: Vec<PlateForces>,
}

/// A way in which the frame can move without straining. Its size means nothing.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Motion {
    /// The joints that take part, those that move most first, each with its movement in global axes.
    pub joints: Vec<(JointId, Vec6)>,
    /// The size of the frame: a rotation times this compares with a translation.
    pub lever: f64,
}

impl Motion {
    /// Scales the movements so that the largest is one, and leaves out joints that stay put.
    pub(crate) fn new(movements: impl Iterator<Item = (JointId, Vec6)>, lever: f64) -> Self {
        let size = |movement: Vec6, turn_weight: f64| {
            let (shift, turn) = halves(movement);
            dot(shift, shift).sqrt() + turn_weight * lever * dot(turn, turn).sqrt()
        };
        let mut joints: Vec<_> = movements.collect();
        let whole = joints.iter().map(|joint| size(joint.1, 1.0)).fold(0.0, f64::max);
        joints.retain(|joint| size(joint.1, 1.0) > 1e-10 * whole);
        // Translation ranks the joints; rotation counts just enough to rank those that only turn.
        let size = |movement| size(movement, 1e-4);
        let largest = joints.iter().map(|joint| size(joint.1)).fold(0.0, f64::max);
        joints.iter_mut().for_each(|joint| joint.1 = scale(joint.1, 1.0 / largest));
        // Joints that move alike stay in model order, whatever the round-off.
        joints.sort_by_key(|joint| (-1e6 * size(joint.1)).round() as i64);
        Self { joints, lever }
    }

    /// The directions that matter in one joint's movement, largest first, each with its signed
    /// share of the largest. Rotations are given only where the joint hardly translates.
    pub fn directions(&self, movement: Vec6) -> Vec<(Dof, f64)> {
        let sized =
            |dof: Dof| movement[dof.index()] * if dof.is_rotation() { self.lever } else { 1.0 };
        let largest = |dofs: &[Dof]| dofs.iter().map(|&dof| sized(dof).abs()).fold(0.0, f64::max);
        let (translations, rotations) = Dof::ALL.split_at(3);
        let translates = largest(translations) > 1e-4 * largest(rotations);
        let dofs = if translates { translations } else { rotations };
        let mut found: Vec<_> = dofs.iter().map(|&dof| (dof, sized(dof) / largest(dofs))).collect();
        found.retain(|(_, share)| share.abs() > 0.05);
        found.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
        found
    }
}
