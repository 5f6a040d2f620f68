//! How large an error may be in one case.

use super::loads::Applied;
use super::table::size;
use super::{Auditor, Governed};
use crate::Response;

/// An error is allowed up to this share of the case's forces or deformations.
pub(super) const SHARE: f64 = 1e-6;

/// Round-off in a difference of displacements, as a share of the largest displacement.
const ROUND_OFF: f64 = 1e-12;

/// The slack of a member is known to this share of the largest.
const SLACK: f64 = 1e-9;

#[derive(Clone, Copy)]
pub(super) struct Tolerance {
    /// For a force. Moments take it times the mean member length.
    pub(super) force: f64,
    /// The share of the largest elastic deformation of a member. Rigid movement is no part of it.
    deformation: f64,
    /// The round-off of the displacements.
    pub(super) floor: f64,
    /// What a member with slack or slip is allowed on top.
    pub(super) slack: f64,
    /// The round-off in a sum of forces times displacements.
    pub(super) work: f64,
}

/// Unlike `f64::max`, one instruction. A value that is not a number is passed over.
#[inline(always)]
fn larger(most: f64, value: f64) -> f64 {
    if value > most { value } else { most }
}

/// An infinite result must not excuse itself.
fn finite(value: f64) -> f64 {
    if value.is_finite() { value } else { 0.0 }
}

impl Tolerance {
    #[inline(never)]
    pub(super) fn new(
        auditor: &Auditor<'_>,
        applied: &Applied,
        response: &Response,
        governed: &[Governed],
    ) -> Self {
        let (mut load, mut force, mut moment, mut deformation) =
            (applied.joint_size, 0.0, 0.0, 0.0);
        let members = response.members.iter().zip(&applied.members).zip(&auditor.flexibilities);
        for ((ends, running), give) in members {
            let [axial, y, z, torque, about_y, about_z] = ends.start.map(f64::abs);
            let (shear, bending) = (y + z + running.size, about_y + about_z);
            let moved = (axial + running.size) * give.axial
                + (shear + bending * give.per_length) * give.sway
                + torque * give.per_length * give.twist;
            load = larger(load, running.size);
            force = larger(force, larger(axial, larger(y, z)));
            moment = larger(moment, larger(torque, larger(about_y, about_z)));
            deformation = larger(deformation, moved);
        }
        for (forces, covering) in response.plates.iter().zip(&applied.plates) {
            load = larger(load, covering.size);
            force = forces.corners.iter().map(|&at| auditor.as_force(at)).fold(force, larger);
        }
        let reactions = response.reactions.iter().map(|pair| auditor.as_force(pair.1));
        let force = finite(reactions.fold(load.max(force).max(moment / auditor.arm), larger));
        let slacks = governed.iter().map(|law| law.deflection.abs() + size(law.slip));
        let slack = finite(slacks.fold(0.0, larger));
        let moved = response.displacements.iter().map(|&movement| auditor.as_length(movement));
        let moved = moved.fold(applied.settlement.max(slack), larger);
        let moved = finite(governed.iter().map(|law| law.anchor[0]).fold(moved, larger));

        // With no load, a settlement or a curve may strain nothing, and leave forces that are all
        // round-off. They cannot be judged against each other.
        let anchored = governed.iter().map(|law| law.anchor[1]).fold(0.0, larger);
        let noise = ROUND_OFF * (auditor.typical_stiffness * applied.settlement).max(anchored);
        let noise = if load == 0.0 && force <= noise { finite(noise) } else { 0.0 };
        // A frame may end at rest, its forces all in the supports, after moving on the way there.
        let moved = moved.max(finite(force.max(anchored) / auditor.typical_stiffness));
        // Loads that go straight to the ground leave deformations that are all round-off.
        let deformation = finite(deformation).max(finite(1e-3 * load / auditor.typical_stiffness));
        let joints = response.displacements.len() as f64;
        Self {
            force: (SHARE * force).max(noise),
            deformation: (SHARE * deformation).max(finite(1e2 * noise / auditor.typical_stiffness)),
            floor: ROUND_OFF * moved,
            slack: SLACK * slack,
            work: (1e-2 * SHARE * force + joints * noise) * moved.max(deformation),
        }
    }

    /// For the deformation of something with this flexibility: what the allowed force would do to
    /// it, so that a stiff member cannot hide a wrong force behind a soft one's movement.
    #[inline(always)]
    pub(super) fn length(&self, flexibility: f64) -> f64 {
        let own = self.force * flexibility;
        self.floor + if own < self.deformation { own } else { self.deformation }
    }
}
