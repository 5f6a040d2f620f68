//! Very stiff gap members on a limp frame, turned so that no direction lies along an axis.

use frame_core::*;
use gap_solve::*;

use crate::random::{self, Kind};
use crate::{METHODS, assert_close, solve};

const ALONG: Vec3 = [2.0 / 7.0, 3.0 / 7.0, 6.0 / 7.0];
const ACROSS: Vec3 = [3.0 / 7.0, -6.0 / 7.0, 2.0 / 7.0];

/// Two cantilevers of tip stiffness 3, side by side, their tips joined by compression-only struts
/// whose stiffnesses are `ratio` times that and these shares. The first tip is pushed across.
fn twins(ratio: f64, shares: &[f64], gap: f64, push: f64) -> Problem {
    let mut problem = Problem::default();
    let section = |area| Section::general(Properties::new(area, 1.0, 1.0, 1.0));
    let tips = [0.0, 1.0].map(|aside| {
        let at = |along: f64| [0, 1, 2].map(|i| along * ALONG[i] + aside * ACROSS[i]);
        let root = problem.frame.add_joint(Joint::new("ROOT", at(0.0)).held(&Dof::ALL));
        let tip = problem.frame.add_joint(Joint::new("TIP", at(1.0)));
        problem.frame.add_member(Member::new([root, tip], section(100.0), Material::new(1.0, 1.0)));
        tip
    });
    for share in shares {
        let strut = Member::new(tips, section(3.0 * ratio * share), Material::new(1.0, 1.0))
            .released(Releases::TRUSS);
        let strut = problem.frame.add_member(strut);
        problem.add_gap(GapMember::new(strut, Law::CompressionOnly { gap }));
    }
    let load = Load::Joint {
        joint: tips[0],
        load: std::array::from_fn(|i| if i < 3 { ACROSS[i] } else { 0.0 }),
    };
    let load = problem.add_load(LoadCase::new("P", vec![load]));
    problem.cases.push(Case::new("1", vec![(load, push)]));
    problem
}

#[test]
fn a_stiff_strut_keeps_its_digits_bearing_or_not() {
    for method in METHODS {
        for (ratio, gap) in
            [1e6, 1e10, 1e13].into_iter().flat_map(|ratio| [(ratio, 0.0), (ratio, 0.1)])
        {
            let pushed = solve(&twins(ratio, &[1.0], gap, 1.0), method);
            let solution = pushed.solution().unwrap_or_else(|| panic!("{ratio} {pushed:?}"));
            assert_close(solution.gaps[0].force, -(1.0 - 3.0 * gap) / (2.0 + 1.0 / ratio), 1e-9);
            assert_eq!((&solution.free_motion, solution.digits), (&None, None));
            let pulled = solve(&twins(ratio, &[1.0], gap, -1.0), method);
            let solution = pulled.solution().unwrap_or_else(|| panic!("{ratio} {pulled:?}"));
            assert_eq!((solution.gaps[0].force, &solution.free_motion), (0.0, &None));
            assert_close(solution.gaps[0].deflection, 1.0 / 3.0, 1e-9);
        }
    }
}

#[test]
fn redundant_stiff_struts_share_to_six_digits() {
    for method in METHODS {
        let result = solve(&twins(1e10, &[0.25, 0.75], 0.0, 1.0), method);
        let solution = result.solution().unwrap();
        assert_close(solution.gaps[0].force, -0.125, 1e-6);
        assert_close(solution.gaps[1].force, -0.375, 1e-6);
    }
}

/// A braced square of rigid bars, once redundant, carried far on soft springs.
fn rigid_square(ratio: f64) -> Problem {
    let mut problem = Problem::default();
    let corners = [[0.0, 0.0], [0.8, 0.6], [0.2, 1.4], [-0.6, 0.8]].map(|[x, y]| {
        let mut joint = Joint::new("C", [x, y, 0.0]).held(&Dof::ALL);
        joint.restraints[..2].fill(Restraint::Spring(1.0));
        problem.frame.add_joint(joint)
    });
    for pair in [[0, 1], [1, 2], [2, 3], [3, 0], [0, 2], [1, 3]] {
        let section = Section::general(Properties::new(ratio, 1.0, 1.0, 1.0));
        problem.frame.add_member(
            Member::new(pair.map(|i| corners[i]), section, Material::new(1.0, 1.0))
                .released(Releases::TRUSS),
        );
    }
    let load = problem.add_load(LoadCase::new(
        "P",
        vec![Load::Joint { joint: corners[0], load: [1.0, 0.3, 0.0, 0.0, 0.0, 0.0] }],
    ));
    problem.cases.push(Case::new("1", vec![(load, 1.0)]));
    problem
}

#[test]
fn digits_that_are_lost_are_owned_up_to() {
    let solution =
        |ratio| solve(&rigid_square(ratio), Method::Condensed).solution().cloned().unwrap();
    let (sound, doubtful) = (solution(1e8), solution(1e14));
    assert_eq!(sound.digits, None);
    let errors = sound
        .response
        .members
        .iter()
        .zip(&doubtful.response.members)
        .map(|(a, b)| (a.start[0] - b.start[0]).abs());
    let (error, digits) = (errors.fold(0.0, f64::max), doubtful.digits.unwrap());
    assert!(
        digits < 6 && error < 10_f64.powi(-i32::from(digits)),
        "{digits} digits, error {error}"
    );
}

#[test]
fn random_frames_with_rigid_gap_members_pass_their_audit() {
    let solved = std::cell::Cell::new(0);
    random::for_seeds(2000, |seed| {
        let mut problem =
            random::problem(seed, if seed % 3 == 0 { Kind::OneWay } else { Kind::Degenerate });
        for gap in problem.gaps.iter().step_by(2) {
            // Axially only, as a pad or a prop is made rigid.
            for segment in &mut problem.frame.members[gap.member.index()].segments {
                let mut section = segment.profile.at(0.0);
                section.properties.area *= 1e8;
                segment.profile = Profile::Uniform(section);
            }
        }
        let outcomes = METHODS.map(|method| solve(&problem, method).outcome);
        match &outcomes {
            [Outcome::Solved(_), Outcome::Solved(_)] => solved.set(solved.get() + 1),
            [Outcome::NoEquilibrium(_), Outcome::NoEquilibrium(_)] => (),
            _ => panic!("{outcomes:?}"),
        }
    });
    assert!(solved.get() > 1000, "{solved:?}");
}
