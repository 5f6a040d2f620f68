//! The link element: up to six springs between two joints, or a joint and the ground.

use frame_core::{Connector, Dof, Frame, JointId, Vec3};
use nalgebra::Vector3;

use crate::Law;

/// Axis 1 is vertical when the sine of its angle to Z is below this.
const VERTICAL: f64 = 1e-3;

/// One freedom of a link.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spring {
    /// For nonlinear analyses.
    pub law: Law,
    /// For modes and linear analyses; zero or more.
    pub effective_stiffness: f64,
    /// The dashpot coefficient for linear analyses; zero or more.
    pub effective_damping: f64,
}

impl Spring {
    /// A spring whose effective stiffness is its law's initial one.
    pub fn new(law: Law) -> Self {
        let (effective_stiffness, effective_damping) =
            law.as_linear().unwrap_or((law.initial_stiffness().max(0.0), 0.0));
        Self { law, effective_stiffness, effective_damping }
    }
}

/// What a link joins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ends {
    /// The ground, as end i, to this joint.
    Ground(JointId),
    /// End i to end j. They may be at one point.
    Joints([JointId; 2]),
}

/// A link's local axes, in the convention of SAP2000.
///
/// Axis 1 runs from i to j, or along +Z if the link has no length. Axis 2 is upward in the vertical
/// plane through axis 1, or +X if axis 1 is vertical. Axis 3 completes a right-handed set.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Orientation {
    /// Sets axis 1 of a link that has no length.
    pub axis: Option<Vec3>,
    /// A vector in the 1-2 plane, on the side of +2.
    pub reference: Option<Vec3>,
    /// Then turns axes 2 and 3 about axis 1, right-handed, in radians.
    pub angle: f64,
}

/// Six independent springs: axial, two shears, torsion and two of pure bending.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Link {
    /// Used in results and messages only.
    pub name: String,
    /// What it joins.
    pub ends: Ends,
    /// U1, U2, U3, R1, R2, R3. A freedom with no spring is free.
    pub springs: [Option<Spring>; 6],
    /// Its local axes.
    pub orientation: Orientation,
    /// The distances from end j at which the U2 and U3 springs sit, and so cause no moment.
    pub shear_positions: [f64; 2],
}

impl Link {
    /// A link with no springs yet.
    pub fn new(name: impl Into<String>, ends: Ends) -> Self {
        let (springs, orientation) = Default::default();
        Self { name: name.into(), ends, springs, orientation, shear_positions: [0.0; 2] }
    }

    /// The same link with this law on one local freedom: [`Dof::X`] is U1, and so on.
    #[must_use]
    pub fn with(mut self, dof: Dof, law: Law) -> Self {
        self.springs[dof.index()] = Some(Spring::new(law));
        self
    }

    /// Local axes 1, 2 and 3 as global unit vectors, and the length.
    ///
    /// # Errors
    /// Says what is wrong, in words that follow the link's name.
    pub fn axes(&self, frame: &Frame) -> Result<([Vec3; 3], f64), &'static str> {
        let position = |joint: JointId| {
            frame
                .joints
                .get(joint.index())
                .map(|joint| Vector3::from(joint.position))
                .ok_or("names a joint that is not in the frame")
        };
        let (from, to) = match self.ends {
            Ends::Ground(joint) => (position(joint)?, position(joint)?),
            Ends::Joints([i, j]) if i == j => return Err("joins a joint to itself"),
            Ends::Joints([i, j]) => (position(i)?, position(j)?),
        };
        let Orientation { axis, reference, angle } = self.orientation;
        let numbers =
            axis.into_iter().chain(reference).flatten().chain(self.shear_positions).chain([angle]);
        if !numbers.into_iter().all(f64::is_finite) {
            return Err("has an angle, vector or shear position that is not a finite number");
        }
        let along = (to - from).try_normalize(1e-12 * from.amax().max(to.amax()));
        let first = match (along, axis) {
            (Some(_), Some(_)) => return Err("has a length, so its joints set axis 1"),
            (None, Some(axis)) => {
                Vector3::from(axis).try_normalize(0.0).ok_or("has a zero vector for axis 1")?
            }
            (along, None) => along.unwrap_or(Vector3::z()),
        };
        let upright = if first.xy().norm() < VERTICAL { Vector3::x() } else { Vector3::z() };
        let plane = reference.map_or(upright, Vector3::from);
        let third = first
            .cross(&plane)
            .try_normalize(1e-6 * plane.norm())
            .ok_or("has its reference vector along axis 1")?;
        let second = third.cross(&first);
        let exact = |value: f64| if value.abs() < 1e-15 { 0.0 } else { value };
        let (sin, cos) = (exact(angle.sin()), exact(angle.cos()));
        let axes = [first, second * cos + third * sin, third * cos - second * sin];
        Ok((axes.map(Into::into), along.map_or(0.0, |_| (to - from).norm())))
    }

    /// The deformation of one spring, from the movements of the ends.
    pub(super) fn connector(&self, dof: Dof, (axes, length): ([Vec3; 3], f64)) -> Connector {
        let mut local = [[0.0; 6]; 2];
        // R2 is reversed so that its moment has the sign of a frame member's.
        let sense = if dof == Dof::Ry { -1.0 } else { 1.0 };
        (local[0][dof.index()], local[1][dof.index()]) = (-sense, sense);
        let [second, third] = self.shear_positions;
        match dof {
            Dof::Y => (local[0][5], local[1][5]) = (second - length, -second),
            Dof::Z => (local[0][4], local[1][4]) = (length - third, third),
            _ => (),
        }
        let global = |local: [f64; 6]| {
            std::array::from_fn(|i| {
                (0..3).map(|axis| local[i / 3 * 3 + axis] * axes[axis][i % 3]).sum()
            })
        };
        Connector::new(match self.ends {
            Ends::Ground(joint) => vec![(joint, global(local[1]))],
            Ends::Joints(joints) => joints.into_iter().zip(local.map(global)).collect(),
        })
    }
}
