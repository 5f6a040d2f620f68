//! Equilibrium of each joint, its supports, and the frame as a whole.

use super::loads::Applied;
use super::table::size;
use super::tolerance::{SHARE, Tolerance};
use super::{Auditor, Check, Ledger, Part, Row};
use crate::vector::{add, cross, dot, halves, join};
use crate::{Dof, JointId, Response, Restraint, Vec6};

/// Round-off in a vector that is turned to global axes and back, as a share of its size.
const TURNING: f64 = 8.0 * f64::EPSILON;

impl Auditor<'_> {
    /// The rows for joint forces, joint moments and supports.
    #[inline(never)]
    pub(super) fn check_joints(
        &self,
        applied: &Applied,
        response: &Response,
        tolerance: &Tolerance,
        ledger: &mut Ledger,
    ) -> [Row; 3] {
        let [mut forces, mut moments, mut supports] =
            [Check::JointForce, Check::JointMoment, Check::Support].map(Row::new);
        let mut reactions = response.reactions.iter().peekable();
        let mut supported = self.supports.iter().peekable();
        for (index, (&load, &moved)) in
            applied.joints.iter().zip(&response.displacements).enumerate()
        {
            let (joint, mut acting) = (JointId::new(index), load);
            let part = Part::Joint(joint);
            if size(load) != 0.0 {
                ledger.loads.add(self.places[index], load);
                ledger.work.add(dot(load, moved));
            }
            if supported.next_if_eq(&&joint).is_some() {
                let reaction = reactions.next_if(|pair| pair.0 == joint);
                let reaction = reaction.map_or([f64::NAN; 6], |pair| pair.1);
                let ground = applied.ground(index);
                acting = add(acting, reaction);
                ledger.reactions.add(self.places[index], reaction);
                ledger.work.add(dot(reaction, ground));
                let found = [reaction, moved, ground];
                let stored =
                    self.check_support(joint, found, tolerance, &mut supports, &mut forces);
                ledger.energy.add(stored);
            } else if !size(moved).is_finite() {
                // No other row sees the movement of a joint that nothing grips.
                supports.require_zero(part, f64::NAN, 0.0);
            }
            let (carried, acting) = (halves(ledger.carried[index]), halves(acting));
            forces.compare(part, carried.0, acting.0, tolerance.force);
            moments.compare(part, carried.1, acting.1, tolerance.force * self.arm);
        }
        if let Some(&(stray, _)) = reactions.next() {
            let known = stray.index() < self.places.len();
            forces.require_zero(Part::Joint(if known { stray } else { JointId::new(0) }), 1.0, 0.0);
        }
        [forces, moments, supports]
    }

    /// Returns the force in the joint's springs times their stretch. Rotations are compared as
    /// lengths, and moments as forces, by the mean member length.
    fn check_support(
        &self,
        joint: JointId,
        [reaction, moved, ground]: [Vec6; 3],
        tolerance: &Tolerance,
        supports: &mut Row,
        forces: &mut Row,
    ) -> f64 {
        let (part, mut stored) = (Part::Joint(joint), 0.0);
        // Turning a reaction into skewed axes leaves round-off of the whole in each part, which a
        // very soft spring beside a stiff one would show as a stretch.
        let share = if self.frame[joint].spring_axes.is_some() { TURNING } else { 0.0 };
        let (force, moment) = halves(reaction);
        let blur = [size(force), size(moment)].map(|whole| share * whole);
        let [reaction, moved, ground] = [reaction, moved, ground].map(|global| {
            let Some(axes) = &self.frame[joint].spring_axes else { return global };
            let (along, about) = halves(global);
            std::array::from_fn(|i| match self.frame[joint].restraints[i] {
                Restraint::Spring(_) => dot(axes[i % 3], if i < 3 { along } else { about }),
                _ => global[i],
            })
        });
        for (dof, restraint) in Dof::ALL.into_iter().zip(self.frame[joint].restraints) {
            let (i, arm) = (dof.index(), if dof.is_rotation() { self.arm } else { 1.0 });
            let (stretch, allowed) = match restraint {
                Restraint::Held => (0.0, tolerance.floor),
                Restraint::Spring(rate) if rate > 0.0 => {
                    let stretch = -reaction[i] / rate;
                    let own = SHARE * stretch.abs() + blur[i / 3] / rate;
                    (stretch, tolerance.length(arm * arm / rate) + own * arm)
                }
                Restraint::Spring(_) | Restraint::Free => {
                    // Whatever it moves by must be a number, and the ground cannot push on it.
                    forces.require_zero(part, reaction[i] / arm + 0.0 * moved[i], tolerance.force);
                    continue;
                }
            };
            supports.compare(part, [moved[i] * arm], [(ground[i] + stretch) * arm], allowed);
            stored -= reaction[i] * stretch;
        }
        stored
    }

    /// The reactions against the loads reversed. Moments are judged about the middle of the frame,
    /// where a far origin costs no digits, and given about the origin, as load totals are.
    pub(super) fn check_totals(&self, ledger: &Ledger, tolerance: &Tolerance) -> [Row; 6] {
        let (loads, reactions) = (&ledger.loads, &ledger.reactions);
        let allowed = tolerance.force.max(SHARE * (loads.gross + reactions.gross) / 2.0);
        let about_origin = |total: Vec6| {
            let (force, moment) = halves(total);
            join(force, add(moment, cross(self.middle, force)))
        };
        Dof::ALL.map(|dof| {
            let (i, turns) = (dof.index(), f64::from(dof.is_rotation()));
            let arm = if dof.is_rotation() { self.radius } else { 1.0 };
            let row =
                Row::whole(Check::Reaction(dof), reactions.sum[i], -loads.sum[i], allowed * arm);
            Row {
                result: about_origin(reactions.sum)[i],
                expected: 0.0 - about_origin(loads.sum)[i],
                allowed: row.allowed + turns * allowed * dot(self.middle, self.middle).sqrt(),
                ..row
            }
        })
    }
}
