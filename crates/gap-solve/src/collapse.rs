//! Puts the reason why a case has no answer into the engineer's terms.

use frame_core::{Dof, JointId, Loading, Structure, Unresisted, Vec6};

use crate::balance::Halt;
use crate::polyline::{Polyline, Way};
use crate::{Collapse, Failure, GapId, Outcome, Problem};

pub(crate) fn unresisted(
    load: Unresisted,
    structure: &Structure<'_>,
    loading: &Loading,
) -> Collapse {
    match load {
        Unresisted::Member(member) => Collapse::LooseMember { member },
        Unresisted::Moment(joint, moment) => Collapse::UngrippedJoint { joint, moment },
        Unresisted::Motion(motion) => {
            let joints: Vec<_> = motion.joints.iter().map(|joint| joint.0).collect();
            let unbalanced = unsupported_load(structure, loading, &joints);
            Collapse::Runaway {
                motion,
                let_go: Vec::new(),
                exhausted: Vec::new(),
                sliding: Vec::new(),
                unbalanced,
            }
        }
    }
}

pub(crate) fn outcome(
    halt: Halt,
    problem: &Problem,
    structure: &Structure<'_>,
    laws: &[&Polyline],
    owners: &[GapId],
    loading: &Loading,
) -> Outcome {
    match halt {
        Halt::Runaway { motion, elongations } => {
            let motion = structure.motion(&motion);
            let (mut let_go, mut exhausted) = (Vec::new(), Vec::new());
            for (member, (law, &by)) in laws[..problem.gaps.len()]
                .iter()
                .zip(&elongations)
                .enumerate()
                .filter(|(_, (_, by))| **by != 0.0)
            {
                let list =
                    if law.final_force(Way::of(by)) == 0.0 { &mut let_go } else { &mut exhausted };
                list.push(GapId::new(member));
            }
            let shears = elongations.iter().zip(owners).skip(problem.gaps.len());
            let mut sliding: Vec<_> = shears
                .filter(|(by, gap)| **by != 0.0 && !let_go.contains(gap))
                .map(|(_, gap)| *gap)
                .collect();
            sliding.dedup();
            let part = motion.joints.first().map(|joint| connected(problem, joint.0, &let_go));
            let unbalanced = part.and_then(|part| unsupported_load(structure, loading, &part));
            Outcome::NoEquilibrium(Collapse::Runaway {
                motion,
                let_go,
                exhausted,
                sliding,
                unbalanced,
            })
        }
        Halt::Unstable { members, fraction } => {
            let falling = members.into_iter().map(GapId::new).collect();
            Outcome::NoEquilibrium(Collapse::LimitPoint { fraction, falling })
        }
        Halt::StepLimit { worst, contradiction } => {
            Outcome::NotConverged(Failure::StepLimit { worst, contradiction })
        }
        Halt::Unsettled { worst, contradiction } => {
            Outcome::NotConverged(Failure::Friction { worst, contradiction })
        }
        Halt::Frame(error) => Outcome::NotConverged(Failure::Frame(error)),
    }
}

/// The joints that members and plates join to this one. A gap member that has let go joins nothing if it is a
/// plain bar; with bending or shear left, it still does.
fn connected(problem: &Problem, start: JointId, let_go: &[GapId]) -> Vec<JointId> {
    let frame = &problem.frame;
    let mut parted = vec![false; frame.members.len()];
    for gap in let_go {
        let member = problem.gaps[gap.index()].member;
        parted[member.index()] = frame[member].releases.is_bar();
    }
    let mut neighbours = vec![Vec::new(); frame.joints.len()];
    for (member, _) in frame.members.iter().zip(parted).filter(|(_, parted)| !parted) {
        let [a, b] = member.joints;
        neighbours[a.index()].push(b);
        neighbours[b.index()].push(a);
    }
    for side in frame.plates.iter().flat_map(|plate| plate.outline.joints().windows(2)) {
        neighbours[side[0].index()].push(side[1]);
        neighbours[side[1].index()].push(side[0]);
    }
    let mut seen = vec![false; frame.joints.len()];
    let (mut part, mut waiting) = (Vec::new(), vec![start]);
    while let Some(joint) = waiting.pop() {
        if !std::mem::replace(&mut seen[joint.index()], true) {
            part.push(joint);
            waiting.extend(&neighbours[joint.index()]);
        }
    }
    part
}

/// The force on some joints and its moment about the origin, unless one is supported or tied.
fn unsupported_load(
    structure: &Structure<'_>,
    loading: &Loading,
    joints: &[JointId],
) -> Option<Vec6> {
    let frame = structure.frame();
    let tied: std::collections::HashSet<_> =
        frame.ties.iter().flat_map(|tie| [tie.leader, tie.follower]).collect();
    let mut total = [0.0; 6];
    for &joint in joints {
        if frame[joint].is_support() || tied.contains(&joint) {
            return None;
        }
        let load = Dof::ALL
            .map(|dof| structure.equation(joint, dof).map_or(0.0, |e| loading.applied()[e]));
        let at = frame[joint].position;
        for axis in 0..3 {
            let (next, last) = ((axis + 1) % 3, (axis + 2) % 3);
            total[axis] += load[axis];
            total[3 + axis] += load[3 + axis] + at[next] * load[last] - at[last] * load[next];
        }
    }
    Some(total)
}
