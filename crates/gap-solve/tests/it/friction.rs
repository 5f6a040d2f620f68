//! A stiff table on friction feet, where statics gives the answer.

use frame_core::*;
use gap_solve::*;

use crate::{METHODS, assert_close, solve};

/// Four feet under the corners of a 4 by 4 table of weight 100, with a load at its middle, 1 above
/// the ground. A foot's local y and z are global X and Y.
fn table(coefficients: [f64; 2], spring: f64, load: Vec6) -> Problem {
    let mut problem = Problem::default();
    let mut middle = Joint::new("MID", [0.0, 0.0, 1.0]);
    middle.restraints[..2].fill(Restraint::Spring(spring));
    let middle = problem.frame.add_joint(middle);
    let member = |joints| Member::new(joints, Section::tube(0.5, 0.05), Material::new(2e8, 8e7));
    for [x, y] in [[-2.0, -2.0], [2.0, -2.0], [2.0, 2.0], [-2.0, 2.0]] {
        let ground = problem.frame.add_joint(Joint::new("G", [x, y, 0.0]).held(&Dof::ALL));
        let corner = problem.frame.add_joint(Joint::new("C", [x, y, 1.0]));
        problem.frame.add_member(member([middle, corner]));
        let ball = [Dof::Rx, Dof::Ry, Dof::Rz]
            .into_iter()
            .fold(Releases::NONE, |all, dof| all.with(End::A, dof));
        let foot = problem.frame.add_member(member([ground, corner]).released(ball));
        problem.add_gap(GapMember::new(foot, Law::Friction { gap: 0.0, coefficients }));
    }
    let loads =
        [[0.0, 0.0, -100.0, 0.0, 0.0, 0.0], load].map(|load| Load::Joint { joint: middle, load });
    let loads = problem.add_load(LoadCase::new("1", loads.to_vec()));
    problem.cases.push(Case::new("1", vec![(loads, 1.0)]));
    problem
}

fn push(x: f64, y: f64) -> Vec6 {
    [x, y, 0.0, 0.0, 0.0, 0.0]
}

fn feet(solution: &Solution) -> Vec<FrictionResult> {
    solution.gaps.iter().map(|gap| gap.friction.unwrap()).collect()
}

#[test]
fn holds_below_its_limit_and_slides_above() {
    for method in METHODS {
        for (x, y) in [(30.0, 0.0), (18.0, -24.0)] {
            let result =
                |share: f64| solve(&table([0.3; 2], 0.0, push(share * x, share * y)), method);
            let below = result(0.999);
            let solution = below.solution().unwrap();
            assert!(solution.free_motion.is_none());
            assert_close(feet(solution).iter().map(|foot| foot.shear[0]).sum(), -0.999 * x, 1e-9);
            let Outcome::NoEquilibrium(Collapse::Runaway { sliding, motion, .. }) =
                result(1.001).outcome
            else {
                panic!()
            };
            assert_eq!(sliding.len(), 4);
            assert!(motion.joints[0].1[0] > 0.5);
        }
    }
}

#[test]
fn a_spring_takes_what_friction_cannot() {
    for method in METHODS {
        let result = solve(&table([0.3; 2], 1e-3, push(30.0, 40.0)), method);
        let solution = result.solution().unwrap();
        // The slide dwarfs the table's own strain, so every foot slips the same way.
        assert_close(solution.response.displacements[0][0], 0.6 * 20.0 / 1e-3, 1e-7);
        for (foot, gap) in feet(solution).iter().zip(&solution.gaps) {
            assert_eq!(foot.grip, Grip::Sliding);
            assert_close(foot.shear[1], 0.8 * 0.3 * gap.force, 1e-7);
        }
    }
}

#[test]
fn unequal_coefficients_give_the_radius_of_their_ellipse() {
    let radius = 0.2 * 0.4 / (0.2_f64 * 0.8).hypot(0.4 * 0.6);
    let result = solve(&table([0.2, 0.4], 1e-3, push(30.0, 40.0)), Method::Condensed);
    let total: f64 = feet(result.solution().unwrap()).iter().map(|foot| foot.shear[0]).sum();
    assert_close(total, -0.6 * radius * 100.0, 1e-7);
}

#[test]
fn a_lifted_foot_carries_nothing_and_a_high_push_tips_the_table() {
    let result =
        solve(&table([0.5; 2], 0.0, [5.0, 0.0, 0.0, -150.0, 145.0, 0.0]), Method::Condensed);
    let solution = result.solution().unwrap();
    assert_eq!(
        (feet(solution)[0].grip, feet(solution)[0].shear, solution.gaps[0].force),
        (Grip::Lifted, [0.0; 2], 0.0)
    );
    assert_close(solution.gaps[2].force, -75.0, 1e-9);
    let outcome =
        solve(&table([0.5; 2], 0.0, [5.0, 0.0, 0.0, 0.0, 196.0, 0.0]), Method::Condensed).outcome;
    let Outcome::NoEquilibrium(Collapse::Runaway { let_go, .. }) = outcome else {
        panic!("{outcome:?}")
    };
    assert_eq!(let_go, [0, 3].map(GapId::new));
}
