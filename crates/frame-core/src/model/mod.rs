//! The frame as an engineer describes it. Plain data, in any one consistent set of units.

mod id;
mod joint;
mod load;
mod member;
mod plate;
mod tie;

pub use id::{JointId, MemberId, PlateId};
pub use joint::{Axis, Dof, Joint, Restraint};
pub(crate) use load::unit;
pub use load::{Action, Axes, Load, LoadCase, Spread};
pub use member::{End, Geometry, Material, Member, Offsets, Profile, Releases, Segment};
pub(crate) use plate::Facet;
pub use plate::{Outline, Plate, PlateAxis, PlateGeometry, PlateKind, PlateLoad, Stiffeners};
pub use tie::Tie;

use crate::FrameError;

/// X, Y, Z.
pub type Vec3 = [f64; 3];

/// X, Y, Z, then about X, Y, Z.
pub type Vec6 = [f64; 6];

/// Whether beams deform in shear as well as in bending.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum BeamTheory {
    /// Bending only.
    #[default]
    EulerBernoulli,
    /// Bending and shear, for each direction in which the section has a shear area.
    Timoshenko,
}

/// Joints and the members and plates between them.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Frame {
    /// Indexed by [`JointId`].
    pub joints: Vec<Joint>,
    /// Indexed by [`MemberId`].
    pub members: Vec<Member>,
    /// Freedoms that move together.
    pub ties: Vec<Tie>,
    /// Indexed by [`PlateId`].
    pub plates: Vec<Plate>,
    /// Applies to every member.
    pub theory: BeamTheory,
}

impl Frame {
    /// Adds a joint and returns its handle.
    pub fn add_joint(&mut self, joint: Joint) -> JointId {
        self.joints.push(joint);
        JointId::new(self.joints.len() - 1)
    }

    /// Adds a member and returns its handle.
    pub fn add_member(&mut self, member: Member) -> MemberId {
        self.members.push(member);
        MemberId::new(self.members.len() - 1)
    }

    /// Adds a plate and returns its handle.
    pub fn add_plate(&mut self, plate: Plate) -> PlateId {
        self.plates.push(plate);
        PlateId::new(self.plates.len() - 1)
    }

    /// Handles of all plates, in order.
    pub fn plate_ids(&self) -> impl ExactSizeIterator<Item = PlateId> + use<> {
        (0..self.plates.len()).map(PlateId::new)
    }

    /// Where a plate lies and which way its local axes point.
    ///
    /// # Errors
    /// The plate is unknown, or its corners make no convex and nearly flat figure.
    pub fn plate_geometry(&self, plate: PlateId) -> Result<PlateGeometry, FrameError> {
        PlateGeometry::of(self, plate)
    }

    /// Handles of all joints, in order.
    pub fn joint_ids(&self) -> impl ExactSizeIterator<Item = JointId> + use<> {
        (0..self.joints.len()).map(JointId::new)
    }

    /// Handles of all members, in order.
    pub fn member_ids(&self) -> impl ExactSizeIterator<Item = MemberId> + use<> {
        (0..self.members.len()).map(MemberId::new)
    }

    /// A member's name as engineers write it: `A-B`.
    pub fn member_name(&self, member: MemberId) -> String {
        let [a, b] = self[member].joints;
        format!("{}-{}", self[a].name, self[b].name)
    }

    /// Where a member lies and which way its local axes point.
    ///
    /// # Errors
    /// The member is unknown, has no length, or has a reference joint on its own axis.
    pub fn geometry(&self, member: MemberId) -> Result<Geometry, FrameError> {
        Geometry::of(self, member)
    }
}

impl std::ops::Index<JointId> for Frame {
    type Output = Joint;
    fn index(&self, id: JointId) -> &Joint {
        &self.joints[id.index()]
    }
}

impl std::ops::Index<PlateId> for Frame {
    type Output = Plate;
    fn index(&self, id: PlateId) -> &Plate {
        &self.plates[id.index()]
    }
}

impl std::ops::Index<MemberId> for Frame {
    type Output = Member;
    fn index(&self, id: MemberId) -> &Member {
        &self.members[id.index()]
    }
}
