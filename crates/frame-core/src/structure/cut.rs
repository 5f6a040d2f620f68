//! Member forces that are taken out of the frame, so that a law can govern them.

use super::numbering::Numbering;
use crate::beam::{Bar, Beam, Modes};
use crate::vector::{dot, scale};
use crate::{Dof, End, Frame, FrameError, JointId, MemberFault, MemberId, Releases, Vec6};

/// One end force of a member, at end A, that the caller supplies in place of the member's own
/// elasticity.
///
/// A cut has a force and a deflection, positive in the same sense: tension and elongation for
/// [`Dof::X`], and otherwise the right-handed force that the member applies to joint A. An intact
/// member has force = stiffness x deflection, whatever its loads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cut {
    /// The member.
    pub member: MemberId,
    /// Which force, in local axes.
    pub dof: Dof,
}

impl Cut {
    /// A cut of one end force.
    pub const fn new(member: MemberId, dof: Dof) -> Self {
        Self { member, dof }
    }
}

/// A spring, damper or mass that is no member: a force of the caller's that works through a linear
/// measure of the joints' movements. It counts as a cut, after those of members.
#[derive(Clone, Debug, PartialEq)]
pub struct Connector(Vec<(JointId, Vec6)>);

impl Connector {
    /// Its deflection is the sum, over these joints, of the vector times the joint's movement.
    pub const fn new(joints: Vec<(JointId, Vec6)>) -> Self {
        Self(joints)
    }
}

/// Where a cut meets a joint.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Contact {
    pub(crate) joint: JointId,
    /// What the joint applies per unit force in the cut.
    pub(crate) forces: Vec6,
    /// The square of the offset through which it acts.
    pub(crate) arm_squared: f64,
}

/// A cut with what assembly and recovery need of it.
#[derive(Clone, Debug)]
pub(crate) struct CutRow {
    /// None for a connector.
    pub(crate) cut: Option<Cut>,
    /// Of the intact member.
    pub(crate) stiffness: f64,
    /// The section force at end A per unit force in the cut.
    pub(crate) shape: Vec6,
    pub(crate) contacts: Vec<Contact>,
    /// Deflection per displacement, by equation.
    pub(crate) terms: Vec<(usize, f64)>,
}

impl CutRow {
    pub(crate) fn connector(connector: &Connector, frame: &Frame) -> Result<Self, FrameError> {
        let contact = |&(joint, forces): &(JointId, Vec6)| {
            let usable =
                joint.index() < frame.joints.len() && forces.iter().all(|part| part.is_finite());
            usable
                .then_some(Contact { joint, forces, arm_squared: 0.0 })
                .ok_or(FrameError::Joint { joint })
        };
        let contacts = connector.0.iter().map(contact).collect::<Result<_, _>>()?;
        Ok(Self { cut: None, stiffness: 0.0, shape: [0.0; 6], contacts, terms: Vec::new() })
    }

    /// `earlier` holds the member's own releases and those of the cuts made in it so far.
    pub(crate) fn new(cut: Cut, bar: &Bar<'_>, earlier: Releases) -> Result<Self, FrameError> {
        let fault = |fault| FrameError::Member { member: cut.member, fault };
        let intact = Modes::new(bar, bar.member.releases).map_err(fault)?;
        let column = |dof: Dof| intact.force(dof.unit());
        let force = column(cut.dof);
        let stiffness = force[cut.dof.index()];
        if stiffness == 0.0 || earlier.frees(End::A, cut.dof) {
            return Err(fault(MemberFault::CutIsReleased));
        }
        let coupled = |other: Dof| {
            force[other.index()].powi(2) > 1e-24 * stiffness * column(other)[other.index()]
        };
        if Dof::ALL.into_iter().any(|other| earlier.frees(End::A, other) && coupled(other)) {
            return Err(fault(MemberFault::CutsCoupled));
        }
        let mut shape = scale(force, 1.0 / stiffness);
        shape[cut.dof.index()] = 1.0;
        Ok(Self { cut: Some(cut), stiffness, shape, contacts: Vec::new(), terms: Vec::new() })
    }

    pub(crate) fn attach(&mut self, beam: &Beam) {
        let contact = |(end, forces): (usize, Vec6)| {
            let offset = beam.geometry.offsets[end];
            Contact { joint: beam.joints[end], forces, arm_squared: dot(offset, offset) }
        };
        self.contacts = beam.pattern(self.shape).into_iter().enumerate().map(contact).collect();
    }

    pub(crate) fn number(&mut self, numbering: &Numbering) {
        self.terms =
            self.contacts.iter().flat_map(|at| numbering.terms(at.joint, at.forces)).collect();
    }

    #[inline]
    pub(crate) fn deflection(&self, displacements: &[f64]) -> f64 {
        self.terms.iter().map(|&(equation, term)| term * displacements[equation]).sum()
    }

    /// The deflection for displacements by joint, held freedoms included.
    pub(crate) fn deflection_of(&self, joints: &[Vec6]) -> f64 {
        self.contacts.iter().map(|at| dot(at.forces, joints[at.joint.index()])).sum()
    }
}
