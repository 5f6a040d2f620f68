//! Force-deflection curves on a joint that slides along X, where statics gives the answer.

use frame_core::*;
use gap_solve::*;

use crate::{METHODS, assert_close, solve};

/// Members with these curves, as (deflection, force), side by side with a spring.
fn slider(curves: &[&[(f64, f64)]], spring: f64, pull: f64) -> Problem {
    let mut frame = Frame::default();
    let wall = frame.add_joint(Joint::new("WALL", [0.0; 3]).held(&Dof::ALL));
    let mut tip = Joint::new("TIP", [10.0, 0.0, 0.0]).held(&Dof::ALL);
    tip.restraints[0] = Restraint::Spring(spring);
    let tip = frame.add_joint(tip);
    let mut problem = Problem::new(frame);
    for points in curves {
        let section = Section::general(Properties::new(1.0, 1.0, 1.0, 1.0));
        let member =
            problem.frame.add_member(Member::new([wall, tip], section, Material::new(50.0, 20.0)));
        let points =
            points.iter().map(|&(deflection, force)| Point { deflection, force }).collect();
        problem.add_gap(GapMember::new(member, Law::Curve(Curve::new(points).unwrap())));
    }
    let load = problem.add_load(LoadCase::new(
        "P",
        vec![Load::Joint { joint: tip, load: [1.0, 0.0, 0.0, 0.0, 0.0, 0.0] }],
    ));
    problem.cases.push(Case::new("1", vec![(load, pull)]));
    problem
}

#[track_caller]
fn assert_rests_at(problem: &Problem, deflection: f64, force: f64) {
    for method in METHODS {
        let result = solve(problem, method);
        let solution = result.solution().unwrap_or_else(|| panic!("{result:?}"));
        assert_close(solution.response.displacements[1][0], deflection, 1e-11);
        assert_close(solution.gaps.iter().map(|gap| gap.force).sum(), force, 1e-11);
        assert_close(solution.gaps[0].factor, solution.gaps[0].force - 5.0 * deflection, 1e-10);
    }
}

/// The example of the Gap manual, with its vertical step.
const STEPPED: &[(f64, f64)] =
    &[(-10.0, 0.0), (0.0, 0.0), (1.0, 100.0), (1.2, 200.0), (1.3, 300.0), (1.3, 400.0)];

#[test]
fn slopes_above_the_members_own_and_a_vertical_step() {
    assert_rests_at(&slider(&[STEPPED], 0.0, 50.0), 0.5, 50.0);
    assert_rests_at(&slider(&[STEPPED], 0.0, 250.0), 1.25, 250.0);
    assert_rests_at(&slider(&[STEPPED], 0.0, 350.0), 1.3, 350.0);
    assert_rests_at(&slider(&[STEPPED], 10.0, 363.0), 1.3, 350.0);
    assert_rests_at(&slider(&[STEPPED, STEPPED], 0.0, 700.0), 1.3, 700.0);
}

#[test]
fn force_is_constant_beyond_the_ends() {
    assert_rests_at(&slider(&[STEPPED], 10.0, 900.0), 50.0, 400.0);
    assert_rests_at(&slider(&[STEPPED], 10.0, -500.0), -50.0, 0.0);
}

#[test]
fn a_curve_that_misses_the_origin_is_a_preload() {
    let curve: &[_] = &[(-1.0, 10.0), (1.0, 30.0)];
    assert_rests_at(&slider(&[curve], 30.0, 0.0), -0.5, 15.0);
    assert_rests_at(&slider(&[&[(2.0, 7.0)]], 10.0, 27.0), 2.0, 7.0);
}

#[test]
fn a_load_above_the_ceiling_exhausts_the_member_and_one_at_it_is_not_unique() {
    for method in METHODS {
        let outcome = solve(&slider(&[STEPPED], 0.0, 400.001), method).outcome;
        let Outcome::NoEquilibrium(Collapse::Runaway { exhausted, motion, .. }) = outcome else {
            panic!("{outcome:?}")
        };
        assert_eq!(
            (exhausted, motion.directions(motion.joints[0].1)),
            (vec![GapId::new(0)], vec![(Dof::X, 1.0)])
        );
        let at_ceiling = solve(&slider(&[STEPPED], 0.0, 400.0), method);
        assert!(at_ceiling.solution().unwrap().free_motion.is_some());
        assert!(
            solve(&slider(&[STEPPED], 0.0, 399.0), method)
                .solution()
                .unwrap()
                .free_motion
                .is_none()
        );
    }
}

/// Rises to 100, falls to 40, and rises again.
const FALLING: &[(f64, f64)] = &[(0.0, 0.0), (1.0, 100.0), (3.0, 40.0), (4.0, 200.0)];

#[test]
fn a_falling_curve_takes_the_first_equilibrium_on_the_way_up() {
    assert_rests_at(&slider(&[FALLING], 0.0, 70.0), 0.7, 70.0);
    // A spring of 40 holds a fall of 30.
    assert_rests_at(&slider(&[FALLING], 40.0, 150.0), 2.0, 70.0);
    assert_rests_at(&slider(&[FALLING], 40.0, 260.0), 3.5, 120.0);
}

#[test]
fn a_fall_that_nothing_holds_is_a_limit_point() {
    let brittle: &[_] = &[(0.0, 0.0), (1.0, 100.0), (1.0, 0.0)];
    for (curve, spring, peak) in
        [(FALLING, 0.0, 100.0), (FALLING, 20.0, 120.0), (brittle, 50.0, 150.0)]
    {
        for method in METHODS {
            let outcome = solve(&slider(&[curve], spring, 160.0), method).outcome;
            let Outcome::NoEquilibrium(Collapse::LimitPoint { fraction, falling, .. }) = outcome
            else {
                panic!("{outcome:?}")
            };
            assert_close(fraction, peak / 160.0, 1e-11);
            assert_eq!(falling, [GapId::new(0)]);
        }
    }
}

#[test]
fn the_step_limit_ends_a_case_as_not_converged() {
    let mut problem = slider(&[STEPPED], 0.0, 350.0);
    problem.options.step_limit = Some(0);
    let outcome = solve(&problem, Method::Condensed).outcome;
    assert!(matches!(outcome, Outcome::NotConverged(Failure::StepLimit { .. })), "{outcome:?}");
}
