//! Load cases worked out against a structure.

use std::sync::Arc;

use thiserror::Error;

use super::Structure;
use super::combination::Loading;
use super::ground::Purpose;
use super::plates::HeldPlates;
use crate::beam::statics::SpanLoad;
use crate::beam::{FixedEnd, FreeStrain, Modes};

use crate::vector::{add, dot, halves, scale};
use crate::{FrameError, JointId, Load, LoadCase, MemberId, Motion, Restraint, Vec3, Vec6};

/// A load left over is real when it is above this share of the loads that were summed.
const LEFT_OVER: f64 = 1e-9;

/// A load case with its fixed-end forces worked out. It is as sparse as the case itself.
#[derive(Clone, Debug, Default)]
pub struct BasicLoad {
    pub(super) parts: Arc<Parts>,
    pub(super) settlements: Vec<(JointId, Vec6)>,
    /// In member order, one for each member.
    pub(super) strains: Vec<(MemberId, FreeStrain)>,
    /// The largest movement that one of them causes in its member.
    pub(super) swelling: f64,
    pub(super) unresisted: Vec<(MemberId, Vec6)>,
    /// With every equation at zero.
    pub(super) deflections: Vec<(usize, f64)>,
    /// By equation: forces on the joints from loads.
    pub(super) applied: Vec<(usize, f64)>,
    /// By equation: forces on the joints from settlements and imposed strains.
    pub(super) imposed: Vec<(usize, f64)>,
    pub(super) size: f64,
}

/// The bulk of a load case, which its combinations share and add up only when they need to.
#[derive(Clone, Debug, Default)]
pub(super) struct Parts {
    pub(super) joints: Vec<(JointId, Vec6)>,
    /// In member order.
    pub(super) span_loads: Vec<(MemberId, SpanLoad)>,
    /// With every equation at zero: the section force at end A, and what the loads carry to end B.
    pub(super) members: Vec<(MemberId, [Vec6; 2])>,
    pub(super) plates: HeldPlates,
}

impl BasicLoad {
    pub(super) fn parts_mut(&mut self) -> &mut Parts {
        Arc::make_mut(&mut self.parts)
    }
}

/// A load that nothing in the frame can take, whatever its cuts do.
#[derive(Clone, Debug, Error, PartialEq)]
pub enum Unresisted {
    /// A member's releases leave it unable to carry its own load to its joints.
    #[error("member number {} is released so that it cannot carry its own load", .0.index() + 1)]
    Member(MemberId),
    /// A moment, in global axes, acts on a joint about an axis that no member grips.
    #[error("joint number {} is loaded about an axis that no member grips", .0.index() + 1)]
    Moment(JointId, Vec3),
    /// The load drives this motion, which strains nothing.
    #[error("the load drives a motion that nothing resists")]
    Motion(Motion),
}

/// Sums the values that have the same key, and sorts by key.
pub(super) fn merged<K: Ord + Copy, V: Copy>(
    mut pairs: Vec<(K, V)>,
    sum: impl Fn(V, V) -> V,
) -> Vec<(K, V)> {
    pairs.sort_by_key(|pair| pair.0);
    pairs.dedup_by(|later, kept| {
        let same = later.0 == kept.0;
        if same {
            kept.1 = sum(kept.1, later.1);
        }
        same
    });
    pairs
}

impl Structure<'_> {
    /// Works out a load case's fixed-end forces, once for all combinations that use it.
    ///
    /// # Errors
    /// A load does not fit the frame.
    pub fn prepare(&self, case: &LoadCase) -> Result<BasicLoad, FrameError> {
        case.check(self.frame)?;
        let mut basic = BasicLoad::default();
        for load in &case.loads {
            match *load {
                Load::Joint { joint, load } => {
                    basic.parts_mut().joints.push((joint, load));
                    basic.applied.extend(self.numbering.terms(joint, load));
                    basic.size = basic.size.max(self.force_size(load));
                }
                Load::Plate { plate, load } => self.load_plate(plate, load, &mut basic),
                Load::Settlement { joint, movement } => basic.settlements.push((joint, movement)),
                Load::Strain { member, axial: [a, b], gradient: [y, z] } => {
                    let length = self.beams[member.index()].geometry.length;
                    let most = a.abs().max(b.abs()).max(y.hypot(z) * length);
                    basic.swelling = basic.swelling.max(most * length);
                    basic.strains.push((member, [a, b, y, z]));
                }
                Load::Member { member, action, axes, axis, spread } => {
                    let load = SpanLoad::new(
                        &self.beams[member.index()].geometry,
                        action,
                        axes,
                        axis,
                        spread,
                    );
                    basic.size = basic.size.max(self.force_size(load.size()));
                    basic.parts_mut().span_loads.push((member, load));
                }
            }
        }
        basic.parts_mut().span_loads.sort_by_key(|pair| pair.0);
        self.fix_ends(&mut basic)?;
        self.settle(&mut basic);
        basic.strains = merged(basic.strains, add);
        self.restrain(&mut basic);
        basic.applied = merged(basic.applied, |a, b| a + b);
        basic.imposed = merged(basic.imposed, |a, b| a + b);
        Ok(basic)
    }

    pub(super) fn force_size(&self, forces: Vec6) -> f64 {
        let (force, moment) = halves(forces);
        dot(force, force).sqrt().max(dot(moment, moment).sqrt() / self.lever)
    }

    fn member_cuts(&self) -> impl Iterator<Item = (usize, super::Cut, &super::CutRow)> {
        self.cuts.iter().enumerate().filter_map(|(index, row)| Some((index, row.cut?, row)))
    }

    fn fix_ends(&self, basic: &mut BasicLoad) -> Result<(), FrameError> {
        let on = |all: &[(MemberId, SpanLoad)], member: MemberId| -> Vec<SpanLoad> {
            let rest = &all[all.partition_point(|pair| pair.0 < member)..];
            rest.iter().take_while(|pair| pair.0 == member).map(|pair| pair.1).collect()
        };
        let span_loads = std::mem::take(&mut basic.parts_mut().span_loads);
        for group in span_loads.chunk_by(|a, b| a.0 == b.0) {
            let (member, beam) = (group[0].0, &self.beams[group[0].0.index()]);
            let fixed =
                FixedEnd::new(&self.bar(member), beam.releases, &beam.modes, &on(group, member));
            basic.parts_mut().members.push((member, [fixed.start, fixed.carried]));
            if fixed.unresisted != [0.0; 6] {
                basic.unresisted.push((member, fixed.unresisted));
            }
            let forces = beam.joint_forces(fixed.start, beam.far_force(fixed.start, fixed.carried));
            for (joint, force) in beam.joints.into_iter().zip(forces) {
                basic.applied.extend(self.numbering.terms(joint, scale(force, -1.0)));
            }
        }
        for (index, cut, row) in self.member_cuts() {
            let (member, bar) = (cut.member, self.bar(cut.member));
            let loads = on(&span_loads, member);
            if !loads.is_empty() {
                let releases = bar.member.releases;
                let modes = Modes::new(&bar, releases)
                    .map_err(|fault| FrameError::Member { member, fault })?;
                let intact = FixedEnd::new(&bar, releases, &modes, &loads);
                basic.deflections.push((index, intact.start[cut.dof.index()] / row.stiffness));
            }
        }
        basic.parts_mut().span_loads = span_loads;
        Ok(())
    }

    /// Adds the forces of a deformation that is forced on a member.
    fn impose(&self, member: MemberId, deformation: Vec6, basic: &mut BasicLoad) {
        let beam = &self.beams[member.index()];
        let start = beam.modes.force(deformation);
        basic.parts_mut().members.push((member, [start, [0.0; 6]]));
        for (joint, force) in beam.joints.into_iter().zip(beam.pattern(start)) {
            basic.imposed.extend(self.numbering.terms(joint, scale(force, -1.0)));
        }
    }

    /// Adds the forces of imposed strains while every equation stays at zero.
    fn restrain(&self, basic: &mut BasicLoad) {
        // The member is forced back by what it would have moved.
        let forced = |member: MemberId, strain| {
            let bar = self.bar(member);
            scale(bar.free_deformation(strain, bar.length), -1.0)
        };
        for (member, strain) in basic.strains.clone() {
            self.impose(member, forced(member, strain), basic);
        }
        for (index, cut, row) in self.member_cuts() {
            if let Ok(at) = basic.strains.binary_search_by_key(&cut.member, |pair| pair.0) {
                let (member, strain) = basic.strains[at];
                basic.deflections.push((index, dot(row.shape, forced(member, strain))));
            }
        }
    }

    /// The displacement of each joint, with every equation at zero.
    pub(super) fn settled(&self, settlements: &[(JointId, Vec6)]) -> Vec<Vec6> {
        let mut moved = vec![[0.0; 6]; self.frame.joints.len()];
        for &(joint, by) in settlements {
            moved[joint.index()] = add(moved[joint.index()], self.held_part(joint, by));
        }
        for tie in &self.frame.ties {
            moved[tie.follower.index()][tie.dof.index()] =
                moved[tie.leader.index()][tie.dof.index()];
        }
        moved
    }

    /// Adds the forces of moving the ground while every equation stays at zero.
    fn settle(&self, basic: &mut BasicLoad) {
        if basic.settlements.is_empty() {
            return;
        }
        basic.settlements = merged(std::mem::take(&mut basic.settlements), add);
        let ground = self.settled(&basic.settlements);
        for spring in &self.springs {
            let pull = -spring.rate * spring.stretch(&ground, &basic.settlements);
            basic.imposed.extend(self.numbering.terms(spring.joint, scale(spring.direction, pull)));
        }
        self.settle_plates(&ground, basic);
        let moves = |member: MemberId| {
            self.frame[member].joints.iter().any(|joint| ground[joint.index()] != [0.0; 6])
        };
        for member in self.frame.member_ids().filter(|&member| moves(member)) {
            self.impose(member, self.beams[member.index()].deformation(&ground), basic);
        }
        let deflections = self.cuts.iter().map(|row| row.deflection_of(&ground)).enumerate();
        basic.deflections.extend(deflections.filter(|pair| pair.1 != 0.0));
    }

    /// A joint's vector with only its held freedoms kept.
    pub(super) fn held_part(&self, joint: JointId, vector: Vec6) -> Vec6 {
        let restraints = &self.frame[joint].restraints;
        std::array::from_fn(|i| if restraints[i] == Restraint::Held { vector[i] } else { 0.0 })
    }

    /// The first load that nothing could take, on a member or a joint by itself. For motions of
    /// several joints see [`Factor::driven_motion`](crate::Factor::driven_motion).
    pub fn unresisted(&self, loading: &Loading) -> Option<Unresisted> {
        let counts = |forces: Vec6| self.force_size(forces) > LEFT_OVER * loading.size();
        if let Some(&(member, _)) = loading.unresisted.iter().find(|pair| counts(pair.1)) {
            return Some(Unresisted::Member(member));
        }
        let holds = self.springs.iter().filter(|spring| spring.purpose != Purpose::Support);
        let taken = holds.map(|spring| {
            let terms = self.numbering.terms(spring.joint, spring.direction);
            let force = terms.map(|(equation, part)| part * loading.applied()[equation]).sum();
            (spring, scale(spring.direction, force))
        });
        let (first, _) = taken.clone().find(|pair| counts(pair.1))?;
        let total = taken
            .filter(|pair| pair.0.joint == first.joint)
            .fold([0.0; 6], |sum, pair| add(sum, pair.1));
        Some(match first.purpose {
            Purpose::Unattached => {
                let (force, moment) = halves(total);
                let movement = crate::vector::join(force, scale(moment, self.lever.powi(-2)));
                Unresisted::Motion(Motion::new([(first.joint, movement)].into_iter(), self.lever))
            }
            _ => Unresisted::Moment(first.joint, halves(total).1),
        })
    }
}
