//! Load cases worked out against a structure, and their combinations.

use thiserror::Error;

use super::Structure;
use super::ground::Purpose;
use super::plates::HeldPlates;
use crate::beam::statics::SpanLoad;
use crate::beam::{FixedEnd, FreeStrain, Modes};
use crate::plate::Stress;
use crate::vector::{add, dot, halves, scale, sub};
use crate::{FrameError, JointId, Load, LoadCase, MemberId, Motion, Restraint, Spread, Vec3, Vec6};

/// A load left over is real when it is above this share of the loads that were summed.
const LEFT_OVER: f64 = 1e-9;

/// A load case with its fixed-end forces worked out. It is as sparse as the case itself.
#[derive(Clone, Debug, Default)]
pub struct BasicLoad {
    joints: Vec<(JointId, Vec6)>,
    settlements: Vec<(JointId, Vec6)>,
    /// In member order, one for each member.
    strains: Vec<(MemberId, FreeStrain)>,
    /// The largest movement that one of them causes in its member.
    pub(super) swelling: f64,
    pub(super) plates: HeldPlates,
    /// In member order.
    span_loads: Vec<(MemberId, SpanLoad)>,
    /// With every equation at zero: the section force at end A, and what the loads carry to end B.
    members: Vec<(MemberId, [Vec6; 2])>,
    unresisted: Vec<(MemberId, Vec6)>,
    /// With every equation at zero.
    deflections: Vec<(usize, f64)>,
    /// By equation: forces on the joints from loads.
    pub(super) applied: Vec<(usize, f64)>,
    /// By equation: forces on the joints from settlements and imposed strains.
    pub(super) imposed: Vec<(usize, f64)>,
    pub(super) size: f64,
}

/// Factored load cases acting together.
#[derive(Clone, Debug)]
pub struct Loading {
    pub(crate) joints: Vec<Vec6>,
    pub(crate) settlements: Vec<(JointId, Vec6)>,
    /// In member order, one for each member.
    strains: Vec<(MemberId, FreeStrain)>,
    swelling: f64,
    span_loads: Vec<SpanLoad>,
    /// Where each member's loads start in `span_loads`, and where the last end.
    span_starts: Vec<u32>,
    pub(super) members: Vec<[Vec6; 2]>,
    pub(super) plates: Vec<Stress>,
    unresisted: Vec<(MemberId, Vec6)>,
    pub(super) deflections: Vec<f64>,
    applied: Vec<f64>,
    pub(super) unbalance: Vec<f64>,
    size: f64,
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

impl Loading {
    /// By equation: what the loads put on the joints when every cut carries nothing. Settlements
    /// and imposed strains are left out, since they do no work on a motion that strains nothing.
    pub fn applied(&self) -> &[f64] {
        &self.applied
    }

    /// The largest single force, or moment over the size of the frame, before any cancel.
    pub fn size(&self) -> f64 {
        self.size
    }

    /// The largest translation imposed on a support, or on a member by a strain without stress.
    pub fn settlement(&self) -> f64 {
        self.settlements
            .iter()
            .flat_map(|(_, by)| &by[..3])
            .fold(self.swelling, |most, by| most.max(by.abs()))
    }

    pub(crate) fn strain_of(&self, member: MemberId) -> FreeStrain {
        let found = self.strains.binary_search_by_key(&member, |pair| pair.0);
        found.map_or([0.0; 4], |index| self.strains[index].1)
    }

    pub(crate) fn on_member(&self, member: MemberId) -> &[SpanLoad] {
        let range = &self.span_starts[member.index()..];
        &self.span_loads[range[0] as usize..range[1] as usize]
    }
}

/// Sums the values that have the same key, and sorts by key.
fn merged<K: Ord + Copy, V: Copy>(mut pairs: Vec<(K, V)>, sum: impl Fn(V, V) -> V) -> Vec<(K, V)> {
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
                    basic.joints.push((joint, load));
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
                    basic.span_loads.push((member, load));
                }
            }
        }
        basic.span_loads.sort_by_key(|pair| pair.0);
        self.fix_ends(&mut basic)?;
        self.settle(&mut basic);
        basic.strains = merged(basic.strains, add);
        self.restrain(&mut basic);
        basic.applied = merged(basic.applied, |a, b| a + b);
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
        for group in basic.span_loads.chunk_by(|a, b| a.0 == b.0) {
            let (member, beam) = (group[0].0, &self.beams[group[0].0.index()]);
            let fixed =
                FixedEnd::new(&self.bar(member), beam.releases, &beam.modes, &on(group, member));
            basic.members.push((member, [fixed.start, fixed.carried]));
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
            let loads = on(&basic.span_loads, member);
            if !loads.is_empty() {
                let releases = bar.member.releases;
                let modes = Modes::new(&bar, releases)
                    .map_err(|fault| FrameError::Member { member, fault })?;
                let intact = FixedEnd::new(&bar, releases, &modes, &loads);
                basic.deflections.push((index, intact.start[cut.dof.index()] / row.stiffness));
            }
        }
        Ok(())
    }

    /// Adds the forces of imposed strains while every equation stays at zero.
    fn restrain(&self, basic: &mut BasicLoad) {
        // The member is forced back by what it would have moved.
        let forced = |member: MemberId, strain| {
            let bar = self.bar(member);
            scale(bar.free_deformation(strain, bar.length), -1.0)
        };
        for &(member, strain) in &basic.strains {
            let beam = &self.beams[member.index()];
            let start = beam.modes.force(forced(member, strain));
            basic.members.push((member, [start, [0.0; 6]]));
            for (joint, force) in beam.joints.into_iter().zip(beam.pattern(start)) {
                basic.imposed.extend(self.numbering.terms(joint, scale(force, -1.0)));
            }
        }
        for (index, cut, row) in self.member_cuts() {
            if let Ok(at) = basic.strains.binary_search_by_key(&cut.member, |pair| pair.0) {
                let (member, strain) = basic.strains[at];
                basic.deflections.push((index, dot(row.shape, forced(member, strain))));
            }
        }
    }

    /// By joint, with every equation at zero: its displacement, and how far that is from the
    /// ground's.
    pub(super) fn settled(&self, settlements: &[(JointId, Vec6)]) -> [Vec<Vec6>; 2] {
        let mut moved = vec![[0.0; 6]; self.frame.joints.len()];
        for &(joint, by) in settlements {
            moved[joint.index()] = add(moved[joint.index()], self.held_part(joint, by));
        }
        for tie in &self.frame.ties {
            moved[tie.follower.index()][tie.dof.index()] =
                moved[tie.leader.index()][tie.dof.index()];
        }
        let mut apart = moved.clone();
        for &(joint, by) in settlements {
            apart[joint.index()] = sub(apart[joint.index()], by);
        }
        [moved, apart]
    }

    /// Adds the forces of moving the ground while every equation stays at zero.
    fn settle(&self, basic: &mut BasicLoad) {
        if basic.settlements.is_empty() {
            return;
        }
        let [ground, apart] = self.settled(&basic.settlements);
        for spring in &self.springs {
            let pull = -spring.rate * dot(spring.direction, apart[spring.joint.index()]);
            basic.imposed.extend(self.numbering.terms(spring.joint, scale(spring.direction, pull)));
        }
        self.settle_plates(&ground, basic);
        let moves = |member: MemberId| {
            self.frame[member].joints.iter().any(|joint| ground[joint.index()] != [0.0; 6])
        };
        for member in self.frame.member_ids().filter(|&member| moves(member)) {
            let beam = &self.beams[member.index()];
            let start = beam.modes.force(beam.deformation(&ground));
            basic.members.push((member, [start, [0.0; 6]]));
            for (joint, force) in beam.joints.into_iter().zip(beam.pattern(start)) {
                basic.imposed.extend(self.numbering.terms(joint, scale(force, -1.0)));
            }
        }
        let deflections = self.cuts.iter().map(|row| row.deflection_of(&ground)).enumerate();
        basic.deflections.extend(deflections.filter(|pair| pair.1 != 0.0));
    }

    /// A joint's vector with only its held freedoms kept.
    pub(super) fn held_part(&self, joint: JointId, vector: Vec6) -> Vec6 {
        let restraints = &self.frame[joint].restraints;
        std::array::from_fn(|i| if restraints[i] == Restraint::Held { vector[i] } else { 0.0 })
    }

    /// Adds up load cases that this structure prepared, each with its factor.
    pub fn combine(&self, terms: &[(&BasicLoad, f64)]) -> Loading {
        let (span_loads, span_starts) = self.sort_span_loads(terms);
        let mut joints = vec![[0.0; 6]; self.frame.joints.len()];
        let mut members = vec![[[0.0; 6]; 2]; self.beams.len()];
        let mut plates = vec![Stress::default(); self.sheets.len()];
        let mut deflections = vec![0.0; self.cuts.len()];
        let mut applied = vec![0.0; self.equations()];
        let (mut settlements, mut unresisted, mut size) = (Vec::new(), Vec::new(), 0.0_f64);
        let (mut strains, mut swelling) = (Vec::new(), 0.0_f64);
        for &(basic, factor) in terms {
            strains.extend(basic.strains.iter().map(|&(member, by)| (member, scale(by, factor))));
            swelling = swelling.max(basic.swelling * factor.abs());
            for &(joint, load) in &basic.joints {
                joints[joint.index()] = add(joints[joint.index()], scale(load, factor));
            }
            for (member, forces) in &basic.members {
                let sums = members[member.index()].as_flattened_mut();
                sums.iter_mut()
                    .zip(forces.as_flattened())
                    .for_each(|(sum, force)| *sum += factor * force);
            }
            basic.plates.add_to(&mut plates, factor);
            basic.deflections.iter().for_each(|&(cut, value)| deflections[cut] += factor * value);
            basic.applied.iter().for_each(|&(equation, value)| applied[equation] += factor * value);
            settlements
                .extend(basic.settlements.iter().map(|&(joint, by)| (joint, scale(by, factor))));
            unresisted
                .extend(basic.unresisted.iter().map(|&(member, by)| (member, scale(by, factor))));
            size = size.max(basic.size * factor.abs());
        }
        let mut unbalance = applied.clone();
        for &(basic, factor) in terms {
            basic
                .imposed
                .iter()
                .for_each(|&(equation, value)| unbalance[equation] += factor * value);
        }
        let (settlements, unresisted) = (merged(settlements, add), merged(unresisted, add));
        Loading {
            joints,
            settlements,
            strains: merged(strains, add),
            swelling,
            span_loads,
            span_starts,
            members,
            plates,
            unresisted,
            deflections,
            applied,
            unbalance,
            size,
        }
    }

    fn sort_span_loads(&self, terms: &[(&BasicLoad, f64)]) -> (Vec<SpanLoad>, Vec<u32>) {
        let mut starts = vec![0_u32; self.beams.len() + 2];
        for (member, _) in terms.iter().flat_map(|(basic, _)| &basic.span_loads) {
            starts[member.index() + 2] += 1;
        }
        (1..starts.len()).for_each(|index| starts[index] += starts[index - 1]);
        let nothing =
            SpanLoad { direction: [0.0; 6], spread: Spread::Point { at: 0.0, value: 0.0 } };
        let mut loads = vec![nothing; starts[starts.len() - 1] as usize];
        for &(basic, factor) in terms {
            for (member, load) in &basic.span_loads {
                let next = &mut starts[member.index() + 1];
                loads[*next as usize] = load.scaled(factor);
                *next += 1;
            }
        }
        starts.pop();
        (loads, starts)
    }

    /// The first load that nothing could take, on a member or a joint by itself. For motions of
    /// several joints see [`Factor::driven_motion`](crate::Factor::driven_motion).
    pub fn unresisted(&self, loading: &Loading) -> Option<Unresisted> {
        let counts = |forces: Vec6| self.force_size(forces) > LEFT_OVER * loading.size;
        if let Some(&(member, _)) = loading.unresisted.iter().find(|pair| counts(pair.1)) {
            return Some(Unresisted::Member(member));
        }
        let holds = self.springs.iter().filter(|spring| spring.purpose != Purpose::Support);
        let taken = holds.map(|spring| {
            let terms = self.numbering.terms(spring.joint, spring.direction);
            let force = terms.map(|(equation, part)| part * loading.applied[equation]).sum();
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
