//! Beams taken through a step a batch at a time.

use super::statics::{reported, transfer};
use super::{Beam, Modes};
use crate::lanes::{LANES, Lanes, Placements, vectorised};
use crate::vector::{add, dot, scale, sub};
use crate::{Dof, End, EndForces, Geometry, JointId, Releases, Vec6};

/// A copy of up to [`LANES`] beams.
#[derive(Clone, Debug, Default)]
pub(crate) struct Batch {
    joints: [[u32; 2]; LANES],
    placements: Placements,
    modes: [Lanes<6>; 6],
    /// One for each force at end B, or zero if it is released.
    kept: Lanes<6>,
    /// Whether every beam is whole, and bends in each plane apart from the other.
    simple: bool,
}

/// What changes from one batch to the next.
#[derive(Default)]
struct Work {
    moved: [Lanes<6>; 2],
    start: Lanes<6>,
    carried: Lanes<6>,
    joint_forces: [Lanes<6>; 2],
    largest: Lanes<6>,
}

/// One mode's part of the force for a deformation.
#[inline(always)]
fn part(mode: Vec6, deformation: Vec6) -> Vec6 {
    scale(mode, dot(mode, deformation))
}

fn is_simple(beam: &Beam) -> bool {
    let may_have = |mode: usize, i: usize| mode == i || matches!((mode, i), (4, 2) | (5, 1));
    let mut modes = beam.modes.all().iter().enumerate();
    beam.releases == Releases::NONE
        && modes.all(|(mode, terms)| (0..6).all(|i| terms[i] == 0.0 || may_have(mode, i)))
}

impl Batch {
    pub(crate) fn all(beams: &[Beam]) -> Vec<Self> {
        beams.chunks(LANES).map(Self::new).collect()
    }

    fn new(beams: &[Beam]) -> Self {
        let mut batch = Self { simple: beams.iter().all(is_simple), ..Self::default() };
        for (lane, beam) in beams.iter().enumerate() {
            let Geometry { axes, offsets, length, .. } = beam.geometry;
            batch.joints[lane] = beam.joints.map(|joint| joint.index() as u32);
            batch.placements.set(lane, axes, offsets, length);
            batch.modes.iter_mut().zip(beam.modes.all()).for_each(|(to, mode)| to.set(lane, *mode));
            batch.kept.set(lane, Dof::ALL.map(|dof| f64::from(!beam.releases.frees(End::B, dof))));
        }
        batch
    }

    /// Adds the forces of the joints' movements to `members`, each of which is the section force at
    /// end A and what its loads carry to end B, and takes what the members then carry from `net`,
    /// by joint. Returns the largest size of each part of a force at end A.
    pub(crate) fn advance(
        batches: &[Self],
        moved: &[Vec6],
        members: &mut [[Vec6; 2]],
        net: &mut [Vec6],
    ) -> Vec6 {
        let mut work = Work::default();
        for (batch, members) in batches.iter().zip(members.chunks_mut(LANES)) {
            for (lane, (joints, member)) in batch.joints.iter().zip(&*members).enumerate() {
                work.moved[0].set(lane, moved[joints[0] as usize]);
                work.moved[1].set(lane, moved[joints[1] as usize]);
                work.start.set(lane, member[0]);
                work.carried.set(lane, member[1]);
            }
            let (count, work) = (members.len(), &mut work);
            if batch.simple {
                vectorised(
                    #[inline(always)]
                    || batch.strain::<true>(count, work),
                );
            } else {
                vectorised(
                    #[inline(always)]
                    || batch.strain::<false>(count, work),
                );
            }
            for (lane, (joints, member)) in batch.joints.iter().zip(members).enumerate() {
                member[0] = work.start.get(lane);
                for (&joint, forces) in joints.iter().zip(&work.joint_forces) {
                    net[joint as usize] = sub(net[joint as usize], forces.get(lane));
                }
            }
        }
        work.largest.0.map(|sizes| sizes.into_iter().fold(0.0, f64::max))
    }

    /// The forces at both ends of each of `members`, which are as in [`advance`](Self::advance).
    pub(crate) fn end_forces(batches: &[Self], members: &[[Vec6; 2]]) -> Vec<EndForces> {
        let ends = |(index, &[start, carried]): (usize, &[Vec6; 2])| {
            let (batch, lane) = (&batches[index / LANES], index % LANES);
            let mut end = add(transfer(start, batch.placements.get(lane).2), carried);
            if !batch.simple {
                let kept = batch.kept.get(lane);
                end = std::array::from_fn(|i| if kept[i] == 0.0 { 0.0 } else { end[i] });
            }
            EndForces { start: reported(start), end: reported(end) }
        };
        members.iter().enumerate().map(ends).collect()
    }

    /// The section force at end A for a deformation.
    #[inline(always)]
    fn force(&self, lane: usize, deformation: Vec6) -> Vec6 {
        let [a, b, c, d, e, f] = &self.modes;
        let near = add(
            add(part(a.get(lane), deformation), part(b.get(lane), deformation)),
            part(c.get(lane), deformation),
        );
        let far = add(
            add(part(d.get(lane), deformation), part(e.get(lane), deformation)),
            part(f.get(lane), deformation),
        );
        add(near, far)
    }

    /// The same from the eight terms that a simple beam has.
    #[inline(always)]
    fn simple_force(&self, lane: usize, d: Vec6) -> Vec6 {
        let term = |mode: usize, i: usize| self.modes[mode].0[i][lane];
        let own = |i: usize| term(i, i) * (term(i, i) * d[i]);
        let (about_y, about_z) =
            (term(4, 2) * d[2] + term(4, 4) * d[4], term(5, 1) * d[1] + term(5, 5) * d[5]);
        let (y, z) = (own(1) + term(5, 1) * about_z, own(2) + term(4, 2) * about_y);
        [own(0), y, z, own(3), term(4, 4) * about_y, term(5, 5) * about_z]
    }

    #[inline(always)]
    fn strain<const SIMPLE: bool>(&self, count: usize, work: &mut Work) {
        for lane in 0..count.min(LANES) {
            let (axes, offsets, length) = self.placements.get(lane);
            let beam = Beam {
                joints: [JointId::new(0), JointId::new(1)],
                geometry: Geometry { ends: [[0.0; 3]; 2], offsets, length, axes },
                releases: Releases::NONE,
                modes: Modes { modes: [[0.0; 6]; 6], rank: 0 },
            };
            let deformation = beam.deformation(&[work.moved[0].get(lane), work.moved[1].get(lane)]);
            let gained = if SIMPLE {
                self.simple_force(lane, deformation)
            } else {
                self.force(lane, deformation)
            };
            let start = add(work.start.get(lane), gained);
            let mut end = add(transfer(start, length), work.carried.get(lane));
            let (kept, mut largest) = (self.kept.get(lane), work.largest.get(lane));
            for i in 0..6 {
                end[i] *= if SIMPLE { 1.0 } else { kept[i] };
                largest[i] = if start[i].abs() > largest[i] { start[i].abs() } else { largest[i] };
            }
            let [near, far] = beam.joint_forces(start, end);
            work.start.set(lane, start);
            work.largest.set(lane, largest);
            work.joint_forces[0].set(lane, near);
            work.joint_forces[1].set(lane, far);
        }
    }
}
