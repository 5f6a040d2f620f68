//! What is to be analysed.

use frame_core::{Frame, JointId, LoadCase, MemberId, Vec6, list_id};

use super::{Link, Spring};

list_id! {
    /// A link of a [`Model`].
    LinkId
}

list_id! {
    /// A load case of a [`Model`].
    LoadId
}

/// A member whose axial force at end A follows a law in place of its own stiffness.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MemberLaw {
    /// Its axial force must not be released.
    pub member: MemberId,
    /// Acts on the member's elongation.
    pub spring: Spring,
}

impl MemberLaw {
    /// A law for one member.
    pub const fn new(member: MemberId, spring: Spring) -> Self {
        Self { member, spring }
    }
}

/// Mass lumped at a joint.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Mass {
    /// Masses on one joint add up.
    pub joint: JointId,
    /// Along and about the global axes, each zero or more.
    pub inertia: Vec6,
}

impl Mass {
    /// A mass on one joint.
    pub const fn new(joint: JointId, inertia: Vec6) -> Self {
        Self { joint, inertia }
    }
}

/// A frame with links, masses and loads.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Model {
    /// It may have no members at all.
    pub frame: Frame,
    /// Indexed by [`LinkId`].
    pub links: Vec<Link>,
    /// At most one for a member.
    pub member_laws: Vec<MemberLaw>,
    /// Members have no mass of their own.
    pub masses: Vec<Mass>,
    /// Indexed by [`LoadId`].
    pub loads: Vec<LoadCase>,
}

impl Model {
    /// A model of a bare frame.
    pub fn new(frame: Frame) -> Self {
        Self { frame, ..Self::default() }
    }

    /// Adds a link and returns its handle.
    pub fn add_link(&mut self, link: Link) -> LinkId {
        self.links.push(link);
        LinkId::new(self.links.len() - 1)
    }

    /// Adds a load case and returns its handle.
    pub fn add_load(&mut self, load: LoadCase) -> LoadId {
        self.loads.push(load);
        LoadId::new(self.loads.len() - 1)
    }
}

/// Which side of each [`Spring`] an analysis uses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Behaviour {
    /// Its law.
    #[default]
    Nonlinear,
    /// Its effective stiffness and damping.
    Linear,
}
