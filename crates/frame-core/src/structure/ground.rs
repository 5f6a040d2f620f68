//! Springs between joints and the ground: the user's, and those that hold what nothing grips.

use nalgebra::{Matrix3, SymmetricEigen, Vector3};

use super::cut::CutRow;
use crate::beam::Beam;
use crate::plate::Sheet;
use crate::vector::{cross, dot, halves, join, sub};
use crate::{Dof, Frame, JointId, Restraint, Vec6};

/// A rotation is ungripped when the members' hold on it, as a squared cosine, is below this.
const NO_GRIP: f64 = 1e-14;

/// Why a spring is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// It is part of the model.
    Support,
    /// It holds a rotation of a joint that its members are released about and its plates do not bend about.
    Ungripped,
    /// It holds a joint that has no members.
    Unattached,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Spring {
    pub(crate) joint: JointId,
    /// A unit translation or a unit rotation.
    pub(crate) direction: Vec6,
    pub(crate) rate: f64,
    pub(crate) purpose: Purpose,
}

pub(crate) fn supports(frame: &Frame) -> Vec<Spring> {
    let mut springs = Vec::new();
    for joint in frame.joint_ids() {
        for (dof, restraint) in Dof::ALL.into_iter().zip(frame[joint].restraints) {
            if let Restraint::Spring(rate) = restraint {
                springs.push(Spring {
                    joint,
                    direction: frame[joint].support_direction(dof),
                    rate,
                    purpose: Purpose::Support,
                });
            }
        }
    }
    springs
}

/// What holds one joint against turning.
#[derive(Clone, Copy, Default)]
struct Grip {
    /// The sum of `axis x axis'` over unit moments that can act on it.
    axes: Matrix3<f64>,
    stiffness: f64,
    attached: bool,
    /// Another joint may resist these freedoms.
    tied: [bool; 6],
}

/// A plate that bends grips a joint about every axis but its pivot, and any plate through its links.
fn add_plate(grips: &mut [Grip], sheet: &Sheet) {
    let mut linked = [(Matrix3::zeros(), 0.0); 4];
    for mode in sheet.modes() {
        let forces = sheet.seat.corners.iter().zip(sheet.seat.at_joints(&mode));
        for ((corner, (joint, forces)), (axes, size)) in forces.zip(&mut linked) {
            let (force, moment) = halves(forces);
            let through_link = Vector3::from(cross(corner.link, force));
            *axes += through_link * through_link.transpose();
            *size += dot(force, force) * dot(corner.link, corner.link);
            grips[joint.index()].stiffness += dot(moment, moment);
        }
    }
    for (corner, (axes, size)) in sheet.seat.corners.iter().zip(linked) {
        let grip = &mut grips[corner.joint.index()];
        grip.attached = true;
        if size > 0.0 {
            grip.axes += axes / size;
        }
        if let Some(pivot) = corner.pivot.map(Vector3::from) {
            grip.axes += Matrix3::identity() - pivot * pivot.transpose();
        }
    }
}

/// Springs for the freedoms that nothing else could ever resist. They stay unloaded, or the case
/// has no equilibrium, so their rates only need to suit the arithmetic.
pub(crate) fn holds(
    frame: &Frame,
    beams: &[Beam],
    sheets: &[Sheet],
    cuts: &[CutRow],
    supports: &[Spring],
) -> Vec<Spring> {
    let mut grips = vec![Grip::default(); frame.joints.len()];
    let mut add = |beam: &Beam, force: Vec6, stiffness: f64| {
        for (end, forces) in beam.pattern(force).into_iter().enumerate() {
            let (force, moment) = halves(forces);
            let offset = beam.geometry.offsets[end];
            // A force through an offset that is in line with it gives a moment of round-off alone.
            let size = dot(moment, moment) + dot(force, force) * dot(offset, offset);
            if size > 0.0 {
                let (grip, moment) = (&mut grips[beam.joints[end].index()], Vector3::from(moment));
                grip.axes += moment * moment.transpose() / size;
                grip.stiffness += stiffness * size;
            }
        }
    };
    for beam in beams {
        beam.modes.all().iter().for_each(|&mode| add(beam, mode, 1.0));
    }
    for row in cuts {
        for at in &row.contacts {
            let (force, moment) = halves(at.forces);
            let (grip, size) = (
                &mut grips[at.joint.index()],
                dot(moment, moment) + dot(force, force) * at.arm_squared,
            );
            grip.attached = true;
            if size > 0.0 {
                grip.axes += Vector3::from(moment) * Vector3::from(moment).transpose() / size;
                grip.stiffness += row.stiffness * size;
            }
        }
    }
    sheets.iter().for_each(|sheet| add_plate(&mut grips, sheet));
    for joint in beams.iter().flat_map(|beam| beam.joints) {
        grips[joint.index()].attached = true;
    }
    for tie in &frame.ties {
        for joint in [tie.leader, tie.follower] {
            grips[joint.index()].tied[tie.dof.index()] = true;
        }
    }
    for spring in supports.iter().filter(|spring| spring.rate > 0.0) {
        let axis = Vector3::from(halves(spring.direction).1);
        grips[spring.joint.index()].axes += axis * axis.transpose();
    }

    let mut holds = Vec::new();
    for (joint, mut grip) in frame.joint_ids().zip(grips) {
        let restraints = frame[joint].restraints;
        let purpose = if grip.attached { Purpose::Ungripped } else { Purpose::Unattached };
        let rate = if grip.stiffness > 0.0 { grip.stiffness } else { 1.0 };
        let mut hold = |direction| holds.push(Spring { joint, direction, rate, purpose });
        for axis in 0..3 {
            if !grip.attached && !grip.tied[axis] && restraints[axis] == Restraint::Free {
                hold(Dof::ALL[axis].unit());
            }
            if restraints[3 + axis] == Restraint::Held || grip.tied[3 + axis] {
                grip.axes[(axis, axis)] += 1.0;
            }
        }
        if grip.axes.determinant() > 1e-6 * grip.axes.trace().powi(3) {
            continue;
        }
        let eigen = SymmetricEigen::new(grip.axes);
        for (value, axis) in eigen.eigenvalues.iter().zip(eigen.eigenvectors.column_iter()) {
            if *value < NO_GRIP * grip.axes.trace().max(1.0) {
                hold(join([0.0; 3], axis.into_owned().into()));
            }
        }
    }
    holds
}

impl Spring {
    /// How far its joint is from the ground. `settlements` is in joint order, one for each joint.
    pub(super) fn stretch(&self, joints: &[Vec6], settlements: &[(JointId, Vec6)]) -> f64 {
        let found = settlements.binary_search_by_key(&self.joint, |pair| pair.0);
        let ground = found.map_or([0.0; 6], |index| settlements[index].1);
        dot(self.direction, sub(joints[self.joint.index()], ground))
    }
}
