//! The beam element, by the flexibility method.
//!
//! The unknowns of a member are its six section forces at end A. Statics gives the forces
//! everywhere else, integration of the strains gives the deformation, and releases are linear
//! conditions on the six. Stiffness, fixed-end forces and recovery all follow from these three
//! steps, so they agree for any segments, releases, offsets and loads.

mod batch;
mod flexibility;
mod release;
pub(crate) mod statics;

use nalgebra::{Matrix6, Vector6};

pub(crate) use batch::Batch;
pub(crate) use flexibility::{Bar, FreeStrain};
use release::Admissible;
use statics::{SpanLoad, carried, seen_from_start, transfer};

use crate::vector::{add, cross, dot, halves, join, scale, sub};
use crate::{Dof, End, Geometry, JointId, MemberFault, Profile, Releases, Side, Vec6};

/// A stiffness as the sum of `mode x mode'` over section forces at end A. In this form a movement
/// that strains nothing has an energy of round-off squared, which is how free motions are told
/// from soft ones.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Modes {
    modes: [Vec6; 6],
    rank: usize,
}

impl Modes {
    pub(crate) fn new(bar: &Bar<'_>, releases: Releases) -> Result<Self, MemberFault> {
        let admissible = Admissible::new(releases, bar.length, [0.0; 6]);
        let flexibility: Matrix6<f64> = bar.flexibility();
        let mut found = Self { modes: [[0.0; 6]; 6], rank: 0 };
        // Orthonormal in complementary energy, which is a Cholesky factorisation.
        for &force in admissible.basis() {
            let deformation = |force: Vec6| Vec6::from(flexibility * Vector6::from(force));
            let mode = sub(force, found.force(deformation(force)));
            let energy = dot(mode, deformation(mode));
            if !(energy > 0.0 && energy.is_finite() && (1.0 / energy).is_finite()) {
                return Err(MemberFault::BadSegment);
            }
            found.modes[found.rank] = scale(mode, 1.0 / energy.sqrt());
            found.rank += 1;
        }
        Ok(found)
    }

    #[inline]
    pub(crate) fn all(&self) -> &[Vec6] {
        &self.modes[..self.rank]
    }

    /// The section force at end A for a deformation.
    #[inline]
    pub(crate) fn force(&self, deformation: Vec6) -> Vec6 {
        self.all().iter().fold([0.0; 6], |sum, &mode| add(sum, scale(mode, dot(mode, deformation))))
    }
}

/// A member's own loads with both joints held.
pub(crate) struct FixedEnd {
    /// The section force at end A.
    pub(crate) start: Vec6,
    /// The section force at end B when end A carries nothing.
    pub(crate) carried: Vec6,
    /// What is left on released freedoms of end B when the member is a mechanism.
    pub(crate) unresisted: Vec6,
}

impl FixedEnd {
    pub(crate) fn new(
        bar: &Bar<'_>,
        releases: Releases,
        modes: &Modes,
        loads: &[SpanLoad],
    ) -> Self {
        let carried = carried(loads, bar.length, Side::After);
        let Admissible { forced, unresisted, .. } = Admissible::new(releases, bar.length, carried);
        let start = sub(forced, modes.force(bar.deformation(forced, loads, bar.length)));
        Self { start, carried, unresisted }
    }
}

/// A member ready for assembly and recovery.
#[derive(Clone, Debug)]
pub(crate) struct Beam {
    pub(crate) joints: [JointId; 2],
    pub(crate) geometry: Geometry,
    /// Its own, and those of its cuts.
    pub(crate) releases: Releases,
    pub(crate) modes: Modes,
}

impl Beam {
    pub(crate) fn new(
        bar: &Bar<'_>,
        geometry: Geometry,
        releases: Releases,
    ) -> Result<Self, MemberFault> {
        let positive = |value: f64| value > 0.0 && value.is_finite();
        let sound = bar.member.segments.iter().all(|segment| {
            let sections = match &segment.profile {
                Profile::Uniform(section) => std::slice::from_ref(section),
                Profile::Tapered(ends) => &ends[..],
            };
            [segment.share, segment.material.e, segment.material.g].into_iter().all(positive)
                && sections.iter().all(|section| section.properties.is_physical())
        });
        if !sound || bar.member.segments.is_empty() {
            return Err(MemberFault::BadSegment);
        }
        Ok(Self {
            joints: bar.member.joints,
            geometry,
            releases,
            modes: Modes::new(bar, releases)?,
        })
    }

    /// The movement of one end of the flexible member, in local axes, for that of its joint.
    #[inline(always)]
    pub(crate) fn end_movement(&self, end: End, joints: &[Vec6]) -> Vec6 {
        let (shift, turn) = halves(joints[self.joints[end as usize].index()]);
        let shift = add(shift, cross(turn, self.geometry.offsets[end as usize]));
        join(self.geometry.to_local(shift), self.geometry.to_local(turn))
    }

    /// How end B moves relative to end A, seen from end A.
    #[inline(always)]
    pub(crate) fn deformation(&self, joints: &[Vec6]) -> Vec6 {
        let far = seen_from_start(self.end_movement(End::B, joints), self.geometry.length);
        sub(far, self.end_movement(End::A, joints))
    }

    /// The section force at end B, with its released parts exactly zero.
    #[inline]
    pub(crate) fn far_force(&self, start: Vec6, carried: Vec6) -> Vec6 {
        let force = add(transfer(start, self.geometry.length), carried);
        Dof::ALL.map(|dof| if self.releases.frees(End::B, dof) { 0.0 } else { force[dof.index()] })
    }

    /// What the two joints apply to the member, in global axes, about the joints.
    #[inline(always)]
    pub(crate) fn joint_forces(&self, start: Vec6, end: Vec6) -> [Vec6; 2] {
        [self.at_joint(End::A, scale(start, -1.0)), self.at_joint(End::B, end)]
    }

    #[inline(always)]
    fn at_joint(&self, end: End, local: Vec6) -> Vec6 {
        let (force, moment) = halves(local);
        let (force, offset) = (self.geometry.to_global(force), self.geometry.offsets[end as usize]);
        join(force, add(self.geometry.to_global(moment), cross(offset, force)))
    }

    /// The joint forces that go with a section force at end A and no load.
    #[inline]
    pub(crate) fn pattern(&self, start: Vec6) -> [Vec6; 2] {
        self.joint_forces(start, self.far_force(start, [0.0; 6]))
    }
}
