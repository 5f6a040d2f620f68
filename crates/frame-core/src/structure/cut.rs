//! Member forces that are taken out of the frame, so that a law can govern them.

use super::numbering::Numbering;
use crate::beam::{Bar, Beam, Modes};
use crate::vector::{dot, scale};
use crate::{Dof, End, FrameError, MemberFault, MemberId, Releases, Vec6};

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

/// A cut with what assembly and recovery need of it.
#[derive(Clone, Debug)]
pub(crate) struct CutRow {
    pub(crate) cut: Cut,
    /// Of the intact member.
    pub(crate) stiffness: f64,
    /// The section force at end A per unit force in the cut.
    pub(crate) shape: Vec6,
    /// Deflection per displacement, by equation.
    pub(crate) terms: Vec<(usize, f64)>,
}

impl CutRow {
    /// `earlier` holds the member's own releases and those of the cuts made in it so far.
    pub(crate) fn new(cut: Cut, bar: &Bar<'_>, earlier: Releases) -> Result<Self, FrameError> {
        let fault = |fault| FrameError::Member { member: cut.member, fault };
        let intact = Modes::new(bar, bar.member.releases).map_err(fault)?;
        let column = |dof: Dof| {
            let mut deformation = [0.0; 6];
            deformation[dof.index()] = 1.0;
            intact.force(deformation)
        };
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
        Ok(Self { cut, stiffness, shape, terms: Vec::new() })
    }

    pub(crate) fn number(&mut self, beam: &Beam, numbering: &Numbering) {
        let ends = beam.joints.into_iter().zip(beam.pattern(self.shape));
        self.terms = ends.flat_map(|(joint, forces)| numbering.terms(joint, forces)).collect();
    }

    #[inline]
    pub(crate) fn deflection(&self, displacements: &[f64]) -> f64 {
        self.terms.iter().map(|&(equation, term)| term * displacements[equation]).sum()
    }

    /// The deflection for displacements by joint, held freedoms included.
    pub(crate) fn deflection_of(&self, beam: &Beam, joints: &[Vec6]) -> f64 {
        dot(self.shape, beam.deformation(joints))
    }
}
