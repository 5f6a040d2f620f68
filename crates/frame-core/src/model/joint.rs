//! Joints, their freedoms and their supports.

use super::{Vec3, Vec6};
use crate::vector::{dot, halves, join};

/// One of three axes, global or local.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Axis {
    /// The first axis; along a member.
    X,
    /// The second axis.
    Y,
    /// The third axis.
    Z,
}

impl Axis {
    /// The position in a [`Vec3`].
    pub const fn index(self) -> usize {
        self as usize
    }
}

/// One of the six freedoms of a joint or a member end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Dof {
    /// Translation along X.
    X,
    /// Translation along Y.
    Y,
    /// Translation along Z.
    Z,
    /// Rotation about X.
    Rx,
    /// Rotation about Y.
    Ry,
    /// Rotation about Z.
    Rz,
}

impl Dof {
    /// In the order of a [`Vec6`](crate::Vec6).
    pub const ALL: [Self; 6] = [Self::X, Self::Y, Self::Z, Self::Rx, Self::Ry, Self::Rz];

    /// The position in a [`Vec6`](crate::Vec6).
    pub const fn index(self) -> usize {
        self as usize
    }

    /// A movement of one in this freedom alone.
    pub(crate) fn unit(self) -> Vec6 {
        Self::ALL.map(|other| f64::from(other == self))
    }

    /// Whether this is a rotation.
    pub const fn is_rotation(self) -> bool {
        self.index() >= 3
    }
}

impl std::fmt::Display for Dof {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(["X", "Y", "Z", "RX", "RY", "RZ"][self.index()])
    }
}

/// How the ground holds one freedom of a joint.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Restraint {
    /// Not at all.
    #[default]
    Free,
    /// Rigidly. A [`Load::Settlement`](crate::Load::Settlement) moves it.
    Held,
    /// By a spring of this rate. A settlement moves the spring's ground end.
    Spring(f64),
}

/// A point where members meet.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Joint {
    /// Used in results and messages only.
    pub name: String,
    /// Global coordinates.
    pub position: Vec3,
    /// In the order of [`Dof::ALL`], and in global axes unless `spring_axes` turns them.
    pub restraints: [Restraint; 6],
    /// The x, y and z of skewed springs, as orthogonal global unit vectors. With these, the three
    /// translations are all sprung or none is, and so are the three rotations. Settlements and
    /// reactions stay in global axes.
    pub spring_axes: Option<Box<[Vec3; 3]>>,
}

impl Joint {
    /// A free joint.
    pub fn new(name: impl Into<String>, position: Vec3) -> Self {
        Self { name: name.into(), position, restraints: [Restraint::Free; 6], spring_axes: None }
    }

    /// The same joint with these freedoms held.
    #[must_use]
    pub fn held(mut self, dofs: &[Dof]) -> Self {
        for dof in dofs {
            self.restraints[dof.index()] = Restraint::Held;
        }
        self
    }

    /// The unit translation or rotation that the restraint of a freedom acts along.
    pub(crate) fn support_direction(&self, dof: Dof) -> Vec6 {
        match (&self.spring_axes, self.restraints[dof.index()]) {
            (Some(axes), Restraint::Spring(_)) if dof.is_rotation() => {
                join([0.0; 3], axes[dof.index() - 3])
            }
            (Some(axes), Restraint::Spring(_)) => join(axes[dof.index()], [0.0; 3]),
            _ => dof.unit(),
        }
    }

    pub(crate) fn has_sound_spring_axes(&self) -> bool {
        let Some(axes) = &self.spring_axes else { return true };
        let fits = |i: usize, j: usize| (dot(axes[i], axes[j]) - f64::from(i == j)).abs() < 1e-12;
        let sprung = halves(self.restraints.map(|r| f64::from(matches!(r, Restraint::Spring(_)))));
        (0..3).all(|i| (0..3).all(|j| fits(i, j)))
            && [sprung.0, sprung.1].iter().all(|set| *set == [set[0]; 3])
    }

    /// Whether any freedom is held or sprung.
    pub fn is_support(&self) -> bool {
        self.restraints.iter().any(|restraint| *restraint != Restraint::Free)
    }
}
