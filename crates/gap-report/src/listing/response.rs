//! Displacements, reactions and member forces of a case.

use gap_solve::Solution;

use super::table::{FORCE_DECIMALS, Labels, line};
use crate::number::fixed;
use crate::{Run, plain};

const TRANSLATION_DECIMALS: u8 = 6;
const ROTATION_DECIMALS: u8 = 8;

/// A row for each joint, and a last one for totals.
pub(super) fn joint_labels(run: &Run) -> Labels {
    let joints = run.problem.frame.joint_ids().map(|joint| [run.joint_name(joint)]);
    Labels::new(["JOINT"], joints.chain([["TOTAL".into()]]))
}

/// Two rows for each member.
pub(super) fn end_labels(run: &Run) -> Labels {
    let frame = &run.problem.frame;
    let ends = frame.member_ids().flat_map(|id| {
        let member = &frame[id];
        member.joints.map(|end| [run.member_name(id), plain(&member.group), run.joint_name(end)])
    });
    Labels::new(["MEMBER", "GROUP", "END"], ends)
}

pub(super) fn displacements(out: &mut String, run: &Run, labels: &Labels, solution: &Solution) {
    let along = ["DEFL(X)", "DEFL(Y)", "DEFL(Z)"].map(|name| (name, run.units.length));
    let about = ["ROT(X)", "ROT(Y)", "ROT(Z)"].map(|name| (name, "rad"));
    labels.head(out, &[along, about].concat());
    let movements = &solution.response.displacements;
    let floor = run.gauge.motions(movements.iter().copied());
    for (index, movement) in movements.iter().enumerate() {
        out.push_str(labels.row(index));
        let movement = floor.clean(*movement);
        movement[..3].iter().for_each(|value| fixed(out, *value, TRANSLATION_DECIMALS));
        movement[3..].iter().for_each(|value| fixed(out, *value, ROTATION_DECIMALS));
        out.push('\n');
    }
    if solution.free_motion.is_some() {
        line(out, "  THE STRUCTURE CAN MOVE FREELY: THIS IS ONE POSITION OF MANY");
    }
}

pub(super) fn reactions(out: &mut String, run: &Run, labels: &Labels, solution: &Solution) {
    labels.action_head(out, &run.units);
    let reactions = &solution.response.reactions;
    let floor = run.gauge.actions(reactions.iter().map(|(_, reaction)| *reaction));
    let mut total = [0.0; 3];
    for (joint, reaction) in reactions {
        labels.action_row(out, joint.index(), run.units.action(floor.clean(*reaction)));
        total = std::array::from_fn(|i| total[i] + reaction[i]);
    }
    out.push_str(labels.row(run.problem.frame.joints.len()));
    let total = floor.clean([total[0], total[1], total[2], 0.0, 0.0, 0.0]);
    total[..3].iter().for_each(|value| fixed(out, *value, FORCE_DECIMALS));
    out.push('\n');
}

pub(super) fn forces(out: &mut String, run: &Run, labels: &Labels, solution: &Solution) {
    labels.action_head(out, &run.units);
    let ends = || solution.response.members.iter().flat_map(|forces| [forces.start, forces.end]);
    let floor = run.gauge.actions(ends());
    for (index, end) in ends().enumerate() {
        labels.action_row(out, index, run.units.action(floor.clean(end)));
    }
}
