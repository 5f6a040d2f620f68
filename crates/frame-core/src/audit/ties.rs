//! Tied freedoms: equal displacements, and the forces that keep them so.

use super::loads::Applied;
use super::tolerance::Tolerance;
use super::{Auditor, Check, Ledger, Part, Row};
use crate::vector::{add, cross, halves, scale, sub};
use crate::{Response, Tie, Vec3};

impl Auditor<'_> {
    /// A tie carries whatever its follower is out of balance by. That goes to the leader, whose
    /// equilibrium then checks them all. Returns the row, if there are ties, and the couple that
    /// they apply to the frame, which is counted among the reactions.
    pub(super) fn check_ties(
        &self,
        applied: &Applied,
        response: &Response,
        tolerance: &Tolerance,
        ledger: &mut Ledger,
    ) -> (Option<Row>, Vec3) {
        let (mut row, mut couple) = (Row::new(Check::Tie), [0.0; 3]);
        for &Tie { leader, follower, dof } in &self.frame.ties {
            let (i, [lead, own]) = (dof.index(), [leader.index(), follower.index()]);
            let arm = if dof.is_rotation() { self.arm } else { 1.0 };
            let [found, expected] = [own, lead].map(|at| [response.displacements[at][i] * arm]);
            row.compare(Part::Joint(follower), found, expected, tolerance.floor);

            let support = response.reactions.binary_search_by_key(&follower, |pair| pair.0);
            let reaction = support.map_or(0.0, |index| response.reactions[index].1[i]);
            let mut action = [0.0; 6];
            action[i] = ledger.carried[own][i] - applied.joints[own][i] - reaction;
            ledger.carried[own][i] -= action[i];
            ledger.carried[lead][i] += action[i];
            ledger.reactions.add(self.places[own], action);
            ledger.reactions.add(self.places[lead], scale(action, -1.0));
            couple = add(couple, cross(sub(self.places[own], self.places[lead]), halves(action).0));
        }
        ((!self.frame.ties.is_empty()).then_some(row), couple)
    }
}
