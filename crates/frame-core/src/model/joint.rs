//! Joints, their freedoms and their supports.

use super::Vec3;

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
    /// In global axes, in the order of [`Dof::ALL`].
    pub restraints: [Restraint; 6],
}

impl Joint {
    /// A free joint.
    pub fn new(name: impl Into<String>, position: Vec3) -> Self {
        Self { name: name.into(), position, restraints: [Restraint::Free; 6] }
    }

    /// The same joint with these freedoms held.
    #[must_use]
    pub fn held(mut self, dofs: &[Dof]) -> Self {
        for dof in dofs {
            self.restraints[dof.index()] = Restraint::Held;
        }
        self
    }

    /// Whether any freedom is held or sprung.
    pub fn is_support(&self) -> bool {
        self.restraints.iter().any(|restraint| *restraint != Restraint::Free)
    }
}
