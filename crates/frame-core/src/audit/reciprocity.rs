//! The Maxwell-Betti theorem: the forces of one load do as much work through the displacements of
//! a second as the second's do through the first's.

use super::table::size;
use super::tolerance::SHARE;
use super::{Auditor, Check, Row};
use crate::vector::{dot, halves};
use crate::{Dof, Factor, Response, State, Structure};

/// Round-off in a sum of work, as a share of its terms.
const ROUND_OFF: f64 = 1e-11;

impl Auditor<'_> {
    /// Solves the frame for two irregular loads on every freedom, with each cut a spring, and
    /// checks the two responses for reciprocity. Whatever part of a load would drive a free motion
    /// is left off.
    #[doc(hidden)]
    pub fn probe(&self, structure: &Structure<'_>, factor: &Factor) -> Row {
        let mut steps = [0.618_033_988_749_895, 0.414_213_562_373_095].map(|stride| {
            let mut load = vec![0.0; structure.equations()];
            for (joint, dof) in self.frame.joint_ids().flat_map(|id| Dof::ALL.map(|dof| (id, dof)))
            {
                if let Some(equation) = structure.equation(joint, dof) {
                    let value = (stride * (6 * joint.index() + dof.index() + 1) as f64).fract();
                    load[equation] = value * if dof.is_rotation() { self.arm } else { 1.0 };
                }
            }
            load
        });
        factor.solve(&mut steps);
        let unloaded = structure.combine(&[]);
        let [first, second] = steps.map(|step| {
            let deflections = structure.cut_deflections(&step);
            let forces: Vec<_> =
                deflections.iter().zip(factor.rates()).map(|(d, k)| d * k).collect();
            let mut state = State::new(structure, &unloaded);
            state.advance(&step, &forces);
            state.response()
        });
        self.reciprocity(&first, &second)
    }

    /// Checks two linear responses to joint loads. The loads are taken as what the member forces
    /// add up to at the joints, so the check rests on the members and not on the factorisation,
    /// which is symmetric by its making.
    ///
    /// # Panics
    /// A response is not one of this frame.
    pub fn reciprocity(&self, first: &Response, second: &Response) -> Row {
        let work = |forces: &Response, movements: &Response| {
            let (mut sum, mut gross) = (0.0, 0.0);
            for (rod, ends) in self.rods.iter().zip(&forces.members) {
                for (joint, force) in rod.joints.into_iter().zip(rod.joint_forces(ends)) {
                    let moved = movements.displacements[joint];
                    sum += dot(force, moved);
                    let (force, moment) = halves(force);
                    gross += (size(force) + size(moment) / rod.length) * self.as_length(moved);
                }
            }
            for (seat, plate) in self.seats.iter().zip(&forces.plates) {
                for (joint, force) in seat.at_joints(&plate.corners) {
                    let moved = movements.displacements[joint.index()];
                    sum += dot(force, moved);
                    gross += self.as_force(force) * self.as_length(moved);
                }
            }
            (sum, gross)
        };
        let (forth, back) = (work(first, second), work(second, first));
        let own = (work(first, first).0 * work(second, second).0).abs().sqrt();
        let allowed = SHARE * own + ROUND_OFF * (forth.1 + back.1);
        Row::whole(Check::Reciprocity, forth.0, back.0, allowed)
    }
}
