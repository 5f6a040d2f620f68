//! Every random frame ends in a passed audit, or in a motion shown to be free and driven.

use std::cell::Cell;

use frame_core::*;
use gap_solve::{Collapse, Law, Outcome, Problem, Solution};

use crate::random::{self, Kind};
use crate::{METHODS, assert_alike, solve};

fn respond(frame: &Frame, loads: &[(LoadCase, f64)]) -> Result<Response, Unresisted> {
    let structure = Structure::new(frame, &[]).unwrap();
    let basics: Vec<_> = loads.iter().map(|(load, _)| structure.prepare(load).unwrap()).collect();
    let terms: Vec<_> = basics.iter().zip(loads).map(|(basic, load)| (basic, load.1)).collect();
    structure.respond(&structure.factor(&[]).unwrap(), &structure.combine(&terms))
}

/// The frame with every joint held and every gap force released.
fn clamped(problem: &Problem) -> Frame {
    let mut frame = problem.frame.clone();
    frame.joints.iter_mut().for_each(|joint| joint.restraints = [Restraint::Held; 6]);
    for gap in &problem.gaps {
        let releases = &mut frame.members[gap.member.index()].releases;
        let freed = if matches!(gap.law, Law::Friction { .. }) { 3 } else { 1 };
        Dof::ALL[..freed].iter().for_each(|&dof| *releases = releases.with(End::A, dof));
    }
    frame
}

/// The case's loads without its settlements.
fn forces(problem: &Problem) -> Vec<(LoadCase, f64)> {
    let mut loads: Vec<_> = problem.cases[0]
        .terms
        .iter()
        .map(|&(load, by)| (problem.loads[load.index()].clone(), by))
        .collect();
    loads
        .iter_mut()
        .for_each(|(case, _)| case.loads.retain(|load| !matches!(load, Load::Settlement { .. })));
    loads
}

/// Imposes a motion on the clamped frame, checks that it strains nothing and moves no support, and
/// returns each gap member's elongation and the work of the loads.
fn impose(problem: &Problem, motion: &Motion) -> (Vec<f64>, f64) {
    let frame = clamped(problem);
    let mut moved = vec![[0.0; 6]; frame.joints.len()];
    for &(joint, movement) in &motion.joints {
        moved[joint.index()] = movement;
    }
    let size = moved.as_flattened().iter().fold(0.0, |most: f64, by| most.max(by.abs()));
    moved.as_flattened_mut().iter_mut().for_each(|by| *by /= size);
    for (joint, movement) in problem.frame.joints.iter().zip(&moved) {
        assert!(
            joint
                .restraints
                .iter()
                .zip(movement)
                .all(|(held, by)| *held == Restraint::Free || by.abs() < 1e-7)
        );
    }
    let imposed =
        frame.joint_ids().map(|joint| Load::Settlement { joint, movement: moved[joint.index()] });
    let strained = respond(&frame, &[(LoadCase::new("", imposed.collect()), 1.0)]).unwrap();
    // A unit movement that does strain these members takes forces of 1 to 10,000.
    assert!(
        strained.members.iter().all(|ends| ends.start.iter().all(|force| force.abs() < 1e-4)),
        "{strained:?}"
    );
    let elongation = |gap: &gap_solve::GapMember| {
        let geometry = frame.geometry(gap.member).unwrap();
        let along = |end: usize| {
            let (by, arm) = (moved[frame[gap.member].joints[end].index()], geometry.offsets[end]);
            geometry.to_local([0, 1, 2].map(|i| {
                by[i] + by[3 + (i + 1) % 3] * arm[(i + 2) % 3]
                    - by[3 + (i + 2) % 3] * arm[(i + 1) % 3]
            }))[0]
        };
        along(1) - along(0)
    };
    let held = respond(&frame, &forces(problem)).unwrap().reactions;
    let work = held
        .iter()
        .flat_map(|(joint, force)| force.iter().zip(moved[joint.index()]))
        .map(|(force, by)| -force * by);
    (problem.gaps.iter().map(elongation).collect(), work.sum())
}

fn verify_runaway(problem: &Problem, motion: &Motion) {
    let (elongations, mut work) = impose(problem, motion);
    for (gap, by) in problem.gaps.iter().zip(elongations).filter(|(_, by)| by.abs() > 1e-7) {
        match &gap.law {
            Law::TensionOnly { .. } => assert!(by < 0.0),
            Law::CompressionOnly { .. } | Law::Friction { .. } => assert!(by > 0.0),
            Law::Curve(curve) => {
                work -=
                    by * curve.points()[if by < 0.0 { 0 } else { curve.points().len() - 1 }].force
            }
            _ => (),
        }
    }
    assert!(work > 1e-9, "the load does work {work} on {motion:?}");
}

/// The force of a law at a deflection, or none on a vertical step.
fn force_at(law: &Law, deflection: f64) -> Option<f64> {
    match law {
        Law::TensionOnly { gap } => (deflection <= *gap).then_some(0.0),
        Law::CompressionOnly { gap } | Law::Friction { gap, .. } => {
            (deflection >= -gap).then_some(0.0)
        }
        Law::Curve(curve) => {
            let points = curve.points();
            let after = points.partition_point(|point| point.deflection < deflection);
            let (a, b) = (points[after.saturating_sub(1)], points[after.min(points.len() - 1)]);
            (a.force == b.force).then_some(a.force)
        }
        _ => Some(0.0),
    }
}

fn verify_free(problem: &Problem, solution: &Solution, motion: &Motion) {
    let (elongations, _) = impose(problem, motion);
    for ((gap, found), by) in
        problem.gaps.iter().zip(&solution.gaps).zip(elongations).filter(|(_, by)| by.abs() > 1e-6)
    {
        let same = |step: f64| {
            force_at(&gap.law, found.deflection + step.copysign(by))
                .is_some_and(|force| (force - found.force).abs() < 1e-6)
        };
        assert!([1e-13, 1e-11, 1e-9].into_iter().any(same), "{found:?} cannot move by {by}");
    }
}

/// Returns how many were solved uniquely, solved with a free motion, and without equilibrium.
fn survey(kind: Kind, frames: u32) -> [u32; 3] {
    let counts = [0; 3].map(Cell::new);
    random::for_seeds(frames, |seed| {
        let problem = random::problem(seed, kind);
        let outcomes = METHODS.map(|method| solve(&problem, method).outcome);
        let classes = outcomes.each_ref().map(|outcome| match outcome {
            Outcome::Solved(solution) => {
                assert!(solution.audit.passed());
                solution
                    .free_motion
                    .iter()
                    .for_each(|motion| verify_free(&problem, solution, motion));
                usize::from(solution.free_motion.is_some())
            }
            Outcome::NoEquilibrium(Collapse::Runaway { motion, .. }) => {
                verify_runaway(&problem, motion);
                2
            }
            Outcome::NoEquilibrium(Collapse::LooseMember { member, .. }) => {
                assert_eq!(
                    respond(&clamped(&problem), &forces(&problem)),
                    Err(Unresisted::Member(*member))
                );
                2
            }
            Outcome::NoEquilibrium(Collapse::UngrippedJoint { joint, moment, .. }) => {
                let mut turn = Motion::default();
                turn.joints.push((*joint, [0.0, 0.0, 0.0, moment[0], moment[1], moment[2]]));
                verify_runaway(&problem, &turn);
                2
            }
            other => panic!("{other:?}"),
        });
        // Friction may leave a loose part in different places, where it is free or just touches.
        let same = if kind == Kind::Friction { classes.map(|class| class / 2) } else { classes };
        assert_eq!(same[0], same[1]);
        if let [Outcome::Solved(a), Outcome::Solved(b)] = &outcomes
            && classes[0] == 0
            && kind != Kind::Friction
        {
            assert_alike(&a.response.displacements, &b.response.displacements, 1e-3);
        }
        counts[classes[0]].set(counts[classes[0]].get() + 1);
    });
    counts.map(Cell::into_inner)
}

#[test]
fn degenerate_frames_are_solved_or_shown_to_collapse() {
    let counts = survey(Kind::Degenerate, 4000);
    assert!(counts.iter().all(|&count| count > 500), "{counts:?}");
}

#[test]
fn frames_with_friction_are_solved_or_shown_to_collapse() {
    let counts = survey(Kind::Friction, 1500);
    assert!(counts.iter().all(|&count| count > 150), "{counts:?}");
}
