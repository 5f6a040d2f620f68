//! Members: what they are made of, how they are connected, and where they lie.

use nalgebra::Vector3;

use super::{Dof, Frame, JointId, MemberId, Vec3};
use crate::{FrameError, MemberFault, Section};

/// A member is vertical, and takes global Y as its local z, when 1 - |cos| to global Z is below this.
const VERTICAL: f64 = 1e-6;

/// An end of a member.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum End {
    /// The start, at the first joint.
    A,
    /// The end, at the second joint.
    B,
}

/// A linear elastic material.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Material {
    /// Young's modulus.
    pub e: f64,
    /// Shear modulus.
    pub g: f64,
    /// Weight per volume. It loads nothing by itself.
    pub weight_density: f64,
}

impl Material {
    /// A weightless material.
    pub const fn new(e: f64, g: f64) -> Self {
        Self { e, g, weight_density: 0.0 }
    }
}

/// How the section runs along a segment.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Profile {
    /// The same throughout.
    Uniform(Section),
    /// Dimensions vary linearly from the first section, nearer end A, to the second. Cones are
    /// tapered tubes. Both must have the same kind of shape.
    Tapered(Box<[Section; 2]>),
}

impl Profile {
    /// The section at a fraction, 0 to 1, of the segment's length.
    pub fn at(&self, fraction: f64) -> Section {
        match self {
            Self::Uniform(section) => *section,
            Self::Tapered(ends) => ends[0].towards(&ends[1], fraction),
        }
    }
}

/// A stretch of a member with one material and one profile.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Segment {
    /// Its share of the flexible length. Shares are divided by their sum, so lengths will do.
    pub share: f64,
    /// The section along it.
    pub profile: Profile,
    /// What it is made of.
    pub material: Material,
}

impl Segment {
    /// A segment from its parts.
    pub const fn new(share: f64, profile: Profile, material: Material) -> Self {
        Self { share, profile, material }
    }
}

/// Which end forces of a member are zero, in local axes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Releases([[bool; 6]; 2]);

impl Releases {
    /// Both ends rigidly connected.
    pub const NONE: Self = Self([[false; 6]; 2]);

    /// A truss bar: no bending at either end, and no torsion.
    pub const TRUSS: Self = Self::NONE
        .with(End::A, Dof::Ry)
        .with(End::A, Dof::Rz)
        .with(End::B, Dof::Rx)
        .with(End::B, Dof::Ry)
        .with(End::B, Dof::Rz);

    /// These releases and one more.
    #[must_use]
    pub const fn with(mut self, end: End, dof: Dof) -> Self {
        self.0[end as usize][dof.index()] = true;
        self
    }

    /// Whether the member can carry no shear, and so no force across itself.
    pub fn is_bar(self) -> bool {
        let frees_shear = |shear, moment| {
            let ends = [End::A, End::B];
            ends.iter().any(|&end| self.frees(end, shear))
                || ends.iter().all(|&end| self.frees(end, moment))
        };
        frees_shear(Dof::Y, Dof::Rz) && frees_shear(Dof::Z, Dof::Ry)
    }

    /// Whether this end force is released.
    pub const fn frees(self, end: End, dof: Dof) -> bool {
        self.0[end as usize][dof.index()]
    }
}

/// Rigid links from the joints to the ends of the flexible member: A, then B.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Offsets {
    /// The member runs from joint to joint.
    #[default]
    None,
    /// In global axes.
    Global([Vec3; 2]),
    /// In the local axes of the joint-to-joint line, chord angle included.
    Local([Vec3; 2]),
}

/// A straight beam.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Member {
    /// Joint A, joint B.
    pub joints: [JointId; 2],
    /// A label for reports; may be empty.
    pub group: String,
    /// From end A to end B; at least one.
    pub segments: Vec<Segment>,
    /// They act between the offsets and the flexible member.
    pub releases: Releases,
    /// Length, local axes and load positions all refer to the offset ends.
    pub offsets: Offsets,
    /// Turns local y and z about local x, right-handed, in radians.
    pub chord_angle: f64,
    /// A joint in the local x-z plane, on the side of +z, before the chord angle.
    pub reference: Option<JointId>,
}

impl Member {
    /// A uniform member, rigidly connected.
    pub fn new(joints: [JointId; 2], section: Section, material: Material) -> Self {
        Self::segmented(joints, vec![Segment::new(1.0, Profile::Uniform(section), material)])
    }

    /// A member of several segments, rigidly connected.
    pub fn segmented(joints: [JointId; 2], segments: Vec<Segment>) -> Self {
        Self {
            joints,
            group: String::new(),
            segments,
            releases: Releases::NONE,
            offsets: Offsets::None,
            chord_angle: 0.0,
            reference: None,
        }
    }

    /// The same member with these releases.
    #[must_use]
    pub fn released(mut self, releases: Releases) -> Self {
        self.releases = releases;
        self
    }

    /// Each segment with the distances from end A at which it starts and ends.
    pub fn spans(&self, length: f64) -> impl Iterator<Item = (&Segment, [f64; 2])> {
        let total: f64 = self.segments.iter().map(|segment| segment.share).sum();
        self.segments.iter().scan(0.0, move |before, segment| {
            let start = *before / total * length;
            *before += segment.share;
            Some((segment, [start, *before / total * length]))
        })
    }
}

/// Where a member lies.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Geometry {
    /// Global coordinates of end A and end B, offsets included.
    pub ends: [Vec3; 2],
    /// The offsets in global axes.
    pub offsets: [Vec3; 2],
    /// The flexible length.
    pub length: f64,
    /// Local x, y and z as global unit vectors.
    pub axes: [Vec3; 3],
}

impl Geometry {
    pub(super) fn of(frame: &Frame, id: MemberId) -> Result<Self, FrameError> {
        let fault = |fault| FrameError::Member { member: id, fault };
        let member = frame.members.get(id.index()).ok_or(fault(MemberFault::Unknown))?;
        let position = |joint: JointId| {
            let joint = frame.joints.get(joint.index()).ok_or(fault(MemberFault::UnknownJoint))?;
            Ok(Vector3::from(joint.position))
        };
        let (a, b) = (position(member.joints[0])?, position(member.joints[1])?);
        let reference = member.reference.map(position).transpose()?;
        let axes = |a, b| local_axes(a, b, reference, member.chord_angle).map_err(fault);
        let offsets = match member.offsets {
            Offsets::None => [Vector3::zeros(); 2],
            Offsets::Global(offsets) => offsets.map(Vector3::from),
            Offsets::Local(offsets) => {
                let [x, y, z] = axes(a, b)?;
                offsets.map(|offset| x * offset[0] + y * offset[1] + z * offset[2])
            }
        };
        let (a, b) = (a + offsets[0], b + offsets[1]);
        Ok(Self {
            ends: [a.into(), b.into()],
            offsets: offsets.map(Into::into),
            length: (b - a).norm(),
            axes: axes(a, b)?.map(Into::into),
        })
    }

    /// A global vector in the member's axes.
    #[inline]
    pub fn to_local(&self, v: Vec3) -> Vec3 {
        let [x, y, z] = &self.axes;
        [dot(x, &v), dot(y, &v), dot(z, &v)]
    }

    /// A local vector in global axes.
    #[inline]
    pub fn to_global(&self, v: Vec3) -> Vec3 {
        let [x, y, z] = &self.axes;
        let along = |i: usize| x[i] * v[0] + y[i] * v[1] + z[i] * v[2];
        [along(0), along(1), along(2)]
    }
}

#[inline]
fn dot(a: &Vec3, b: &Vec3) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn local_axes(
    a: Vector3<f64>,
    b: Vector3<f64>,
    reference: Option<Vector3<f64>>,
    chord_angle: f64,
) -> Result<[Vector3<f64>; 3], MemberFault> {
    let length = (b - a).norm();
    if !(length.is_finite() && chord_angle.is_finite()) {
        return Err(MemberFault::NotFinite);
    }
    // Coordinates that differ by round-off alone are one point.
    if length <= 1e-12 * a.amax().max(b.amax()) {
        return Err(MemberFault::ZeroLength);
    }
    let x = (b - a) / length;
    let towards_z = match reference {
        Some(point) => point - a,
        None if 1.0 - x.z.abs() <= VERTICAL => Vector3::y(),
        None => Vector3::z(),
    };
    let y = towards_z.cross(&x);
    let y = y.try_normalize(1e-6 * towards_z.norm()).ok_or(MemberFault::ReferenceOnAxis)?;
    let z = x.cross(&y);
    // A quarter turn must leave exact zeros, or freedoms that are independent would be coupled.
    let exact = |value: f64| if value.abs() < 1e-15 { 0.0 } else { value };
    let (sin, cos) = (exact(chord_angle.sin()), exact(chord_angle.cos()));
    Ok([x, y * cos + z * sin, z * cos - y * sin])
}
