//! The answer against trying every on/off state with linear analyses of edited frames.

use std::cell::Cell;

use frame_core::*;
use gap_solve::{Law, Outcome, Problem};

use crate::random::{self, Kind};
use crate::{METHODS, assert_alike, solve};

/// The linear response with the members that are off given an axial release at end A. An initial
/// gap is a member made that much too long or short: its fixed-end force is put on by hand.
fn linear(
    problem: &Problem,
    on: &[bool],
    stiffnesses: &[f64],
) -> Option<(Response, Vec<f64>, bool)> {
    let (mut frame, mut misfits) = (problem.frame.clone(), Vec::new());
    let mut preloads = vec![0.0; on.len()];
    for (index, gap) in problem.gaps.iter().enumerate() {
        let member = &mut frame.members[gap.member.index()];
        match (on[index], &gap.law) {
            (false, _) => member.releases = member.releases.with(End::A, Dof::X),
            (true, Law::TensionOnly { gap }) => preloads[index] = -stiffnesses[index] * gap,
            (true, Law::CompressionOnly { gap }) => preloads[index] = stiffnesses[index] * gap,
            _ => return None,
        }
        let length = frame.geometry(gap.member).unwrap().length;
        misfits.extend([(0.0, preloads[index]), (length, -preloads[index])].map(|(at, value)| {
            Load::Member {
                member: gap.member,
                action: Action::Force,
                axes: Axes::Local,
                axis: Axis::X,
                spread: Spread::Point { at, value },
            }
        }));
    }
    let structure = Structure::new(&frame, &[]).unwrap();
    let mut terms = vec![(structure.prepare(&LoadCase::new("", misfits)).unwrap(), 1.0)];
    terms.extend(
        problem.cases[0]
            .terms
            .iter()
            .map(|&(load, by)| (structure.prepare(&problem.loads[load.index()]).unwrap(), by)),
    );
    let loading =
        structure.combine(&terms.iter().map(|(load, by)| (load, *by)).collect::<Vec<_>>());
    let factor = structure.factor(&[]).unwrap();
    let response = structure.respond(&factor, &loading).ok()?;
    // The slip in a release is how far the member's end has parted from its joint.
    let slip = |gap: &gap_solve::GapMember| {
        let span = structure.span(gap.member, &loading, &response);
        let (geometry, end) = (span.geometry(), span.displacements(&[0.0])[0]);
        let (joint, offset) =
            (response.displacements[frame[gap.member].joints[0].index()], geometry.offsets[0]);
        let lever = |i: usize| {
            joint[3 + (i + 1) % 3] * offset[(i + 2) % 3]
                - joint[3 + (i + 2) % 3] * offset[(i + 1) % 3]
        };
        geometry.to_local([0, 1, 2].map(|i| end[i] - joint[i] - lever(i)))[0]
    };
    let slips = problem.gaps.iter().map(slip).collect();
    Some((response, slips, factor.has_free_motion()))
}

/// The first state that contradicts no law, and whether it can move freely.
fn by_enumeration(problem: &Problem) -> Option<(Response, bool)> {
    let cuts: Vec<_> = problem.gaps.iter().map(|gap| Cut::new(gap.member, Dof::X)).collect();
    let stiffnesses = Structure::new(&problem.frame, &cuts).unwrap().cut_stiffnesses();
    (0..1_u32 << cuts.len()).find_map(|code| {
        let on: Vec<_> = (0..cuts.len()).map(|bit| code >> bit & 1 == 1).collect();
        let (response, slips, moves) = linear(problem, &on, &stiffnesses)?;
        let lawful = problem.gaps.iter().enumerate().all(|(index, gap)| {
            let force = response.members[gap.member.index()].start[0];
            match (on[index], &gap.law) {
                (true, Law::TensionOnly { .. }) => force > -1e-9,
                (true, _) => force < 1e-9,
                (false, Law::TensionOnly { gap }) => slips[index] < gap + 1e-11,
                (false, Law::CompressionOnly { gap }) => slips[index] > -gap - 1e-11,
                (false, _) => true,
            }
        });
        lawful.then_some((response, moves))
    })
}

#[test]
fn agrees_with_trying_every_state() {
    let (solved, released, collapsed) = (Cell::new(0), Cell::new(0), Cell::new(0));
    random::for_seeds(600, |seed| {
        let problem = random::problem(seed, Kind::OneWay);
        let expected = by_enumeration(&problem);
        for method in METHODS {
            match (solve(&problem, method).outcome, &expected) {
                (Outcome::Solved(solution), Some((response, moves))) => {
                    let forces = |of: &Response| {
                        of.members
                            .iter()
                            .flat_map(|ends| [ends.start, ends.end])
                            .collect::<Vec<_>>()
                    };
                    assert_alike(&forces(&solution.response), &forces(response), 1.0);
                    if solution.free_motion.is_none() && !moves {
                        assert_alike(
                            &solution.response.displacements,
                            &response.displacements,
                            1e-3,
                        );
                    }
                    solved.set(solved.get() + 1);
                    released.set(
                        released.get()
                            + solution.gaps.iter().filter(|gap| gap.force == 0.0).count(),
                    );
                }
                (Outcome::NoEquilibrium(_), None) => collapsed.set(collapsed.get() + 1),
                (outcome, _) => panic!("{method:?} gives {outcome:?}, enumeration {expected:?}"),
            }
        }
    });
    assert!(
        solved.get() > 500 && released.get() > 1000 && collapsed.get() > 100,
        "{solved:?} {released:?} {collapsed:?}"
    );
}
