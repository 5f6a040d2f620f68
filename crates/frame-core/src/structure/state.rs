//! Displacements and member forces built up by corrections, and the force still out of balance.

use super::ground::{Purpose, Spring};
use super::{Factor, Loading, Structure, Unresisted};
use crate::beam::Batch;

use crate::plate::Stress;
use crate::vector::{add, dot, halves, scale, sub};
use crate::{JointId, Response, Vec3, Vec6};

/// A loaded structure on its way to equilibrium.
///
/// Member forces are carried along with the displacements, not derived from their totals. A
/// correction therefore mends the equilibrium of a very stiff member too, whose force would
/// otherwise be lost in the round-off of its end displacements.
#[derive(Clone, Debug)]
pub struct State<'a> {
    structure: &'a Structure<'a>,
    loading: &'a Loading,
    /// This and the lists of forces are empty until the first advance, so that a case that waits
    /// for its displacements takes little room.
    displacements: Vec<Vec6>,
    /// By member: the section force at end A, and what its loads carry to end B.
    members: Vec<[Vec6; 2]>,
    plates: Vec<Stress>,
    spring_forces: Vec<f64>,
    cut_forces: Vec<f64>,
    cut_deflections: Vec<f64>,
    /// By joint: loads less member and spring forces.
    net: Vec<Vec6>,
    unbalance: Vec<f64>,
    force_size: f64,
}

impl Structure<'_> {
    /// The linear response, with each cut a spring of the rate that `factor` was made with.
    ///
    /// # Errors
    /// There is no equilibrium. A free motion that the load does no work on is no error.
    pub fn respond(&self, factor: &Factor, loading: &Loading) -> Result<Response, Unresisted> {
        let driven = || factor.driven_motion(loading.applied(), loading.size());
        if let Some(load) =
            self.unresisted(loading).or_else(|| Some(Unresisted::Motion(self.motion(&driven()?))))
        {
            return Err(load);
        }
        let mut state = State::new(self, loading);
        let mut forces: Vec<_> =
            factor.rates().iter().zip(&state.cut_deflections).map(|(k, d)| k * d).collect();
        state.advance(&vec![0.0; self.equations()], &forces);
        for _ in 0..4 {
            let mut step = [state.unbalance.clone()];
            factor.solve(&mut step);
            let added = self.cut_deflections(&step[0]).into_iter().zip(factor.rates());
            forces.iter_mut().zip(added).for_each(|(force, (d, k))| *force += k * d);
            state.advance(&step[0], &forces);
            if state.largest_unbalance() <= 1e-11 * state.force_size {
                break;
            }
        }
        Ok(state.response())
    }
}

impl<'a> State<'a> {
    /// The supports have moved and the loads are on, but every other freedom is still at zero and
    /// no cut carries anything.
    pub fn new(structure: &'a Structure<'a>, loading: &'a Loading) -> Self {
        Self {
            structure,
            loading,
            displacements: Vec::new(),
            members: Vec::new(),
            plates: Vec::new(),
            spring_forces: Vec::new(),
            cut_forces: vec![0.0; structure.cuts.len()],
            cut_deflections: loading.deflections.clone(),
            net: Vec::new(),
            unbalance: loading.unbalance(),
            force_size: loading.size(),
        }
    }

    fn has_advanced(&self) -> bool {
        self.net.len() == self.structure.frame.joints.len()
    }

    fn begin(&mut self) {
        let (structure, loading) = (self.structure, self.loading);
        self.displacements = structure.settled(&loading.settlements);
        let force = |spring: &Spring| {
            spring.rate * spring.stretch(&self.displacements, &loading.settlements)
        };
        self.spring_forces = structure.springs.iter().map(force).collect();
        self.members = loading.held_members();
        self.plates = loading.held_plates(structure.sheets.len());
    }

    /// Moves the joints on by `step`, by equation, and sets the force in each cut.
    pub fn advance(&mut self, step: &[f64], cut_forces: &[f64]) {
        if !self.has_advanced() {
            self.begin();
        }

        let structure = self.structure;
        let moved = structure.numbering.spread(step);
        self.displacements.iter_mut().zip(&moved).for_each(|(total, by)| *total = add(*total, *by));
        self.net.clear();
        self.net.resize(moved.len(), [0.0; 6]);
        self.loading.add_joint_loads(&mut self.net);
        for (index, (row, &force)) in structure.cuts.iter().zip(cut_forces).enumerate() {
            if let Some(cut) = row.cut {
                let start = &mut self.members[cut.member.index()][0];
                *start = add(*start, scale(row.shape, force - self.cut_forces[index]));
                start[cut.dof.index()] = force;
            } else {
                for at in &row.contacts {
                    self.net[at.joint.index()] =
                        sub(self.net[at.joint.index()], scale(at.forces, force));
                }
            }
            self.cut_forces[index] = force;
            self.cut_deflections[index] += row.deflection(step);
        }
        let mut largest =
            Batch::advance(&structure.batches, &moved, &mut self.members, &mut self.net);
        for (sheet, stress) in structure.sheets.iter().zip(&mut self.plates) {
            stress.add(&sheet.strained(&moved), 1.0);
            let sizes = sheet.push(stress, &mut self.net);
            largest = std::array::from_fn(|i| largest[i].max(sizes[i]));
        }
        for (spring, force) in structure.springs.iter().zip(&mut self.spring_forces) {
            let joint = spring.joint.index();
            *force += spring.rate * dot(spring.direction, moved[joint]);
            self.net[joint] = sub(self.net[joint], scale(spring.direction, *force));
        }
        self.unbalance = structure.numbering.gather(&self.net);
        self.force_size = structure.force_size(largest).max(self.loading.size());
    }

    /// By equation: the force that is not yet in equilibrium.
    pub fn unbalance(&self) -> &[f64] {
        &self.unbalance
    }

    /// The largest part of [`unbalance`](Self::unbalance), moments divided by the size of the frame.
    pub fn largest_unbalance(&self) -> f64 {
        self.structure.force_extent(&self.unbalance)
    }

    /// The largest load or member force, in the same measure.
    pub fn force_size(&self) -> f64 {
        self.force_size
    }

    /// The largest force that the last digit of a displacement stands for, with the cuts as springs
    /// of these rates. Redundant members can lock in an error of this size.
    #[doc(hidden)]
    pub fn round_off(&self, rates: &[f64]) -> f64 {
        let structure = self.structure;
        let (size, per_lever) = (|v: Vec3| dot(v, v).sqrt(), structure.lever.recip());
        let moved = |joint: &Vec6| [size(halves(*joint).0), size(halves(*joint).1) * per_lever];
        let mut most = 0.0;
        for (heft, joint) in structure.heft.0.iter().zip(&self.displacements) {
            // Two roots are dear, and few joints can be the worst.
            let [x, y, z, a, b, c] = *joint;
            let bound = heft[0] * (x.abs() + y.abs() + z.abs())
                + heft[1] * (a.abs() + b.abs() + c.abs()) * per_lever;
            if bound > most {
                most = dot(*heft, moved(joint)).max(most);
            }
        }
        let shift =
            |joint: JointId| self.displacements.get(joint.index()).map_or(0.0, |at| moved(at)[0]);
        let cuts =
            structure.cuts.iter().zip(rates).map(|(row, rate)| {
                rate * row.contacts.iter().map(|at| shift(at.joint)).sum::<f64>()
            });
        f64::EPSILON * cuts.fold(most, f64::max)
    }

    /// By cut.
    pub fn cut_forces(&self) -> &[f64] {
        &self.cut_forces
    }

    /// By cut.
    pub fn cut_deflections(&self) -> &[f64] {
        &self.cut_deflections
    }

    /// The results as they stand.
    pub fn response(&self) -> Response {
        let structure = self.structure;
        if !self.has_advanced() {
            let mut summed = self.clone();
            summed.advance(&vec![0.0; structure.equations()], &self.cut_forces);
            return summed.response();
        }
        let supports =
            structure.frame.joint_ids().filter(|&joint| structure.frame[joint].is_support());
        let mut reactions: Vec<_> = supports
            .map(|joint| {
                (joint, sub([0.0; 6], structure.held_part(joint, self.net[joint.index()])))
            })
            .collect();
        for tie in &structure.frame.ties {
            if structure.equation(tie.leader, tie.dof).is_none()
                && let Ok(index) = reactions.binary_search_by_key(&tie.leader, |pair| pair.0)
            {
                reactions[index].1[tie.dof.index()] -=
                    self.net[tie.follower.index()][tie.dof.index()];
            }
        }
        for (spring, force) in structure.springs.iter().zip(&self.spring_forces) {
            if spring.purpose == Purpose::Support
                && let Ok(index) = reactions.binary_search_by_key(&spring.joint, |pair| pair.0)
            {
                reactions[index].1 = sub(reactions[index].1, scale(spring.direction, *force));
            }
        }
        let members = Batch::end_forces(&structure.batches, &self.members);
        let plates = structure.sheets.iter().zip(&self.plates);
        let plates = plates.map(|(sheet, stress)| sheet.forces(stress)).collect();
        Response { displacements: self.displacements.clone(), reactions, members, plates }
    }
}
