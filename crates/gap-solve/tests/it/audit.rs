//! The audit of gap members: right answers pass, and believable wrong ones fail the right row.

use frame_core::*;
use gap_solve::*;

use crate::random::{self, Kind};
use crate::{METHODS, assert_close, solve};

const HUB: JointId = JointId::new(0);
const SECTION: Section = Section::general(Properties::new(1.0, 1.0, 1.0, 1.0));

fn failed(problem: &Problem, answer: &Solution) -> Vec<Check> {
    let audit = Solver::new(problem).unwrap().audit(&problem.cases[0], answer).unwrap();
    audit.failures().map(|row| row.check).collect()
}

#[track_caller]
fn answer(problem: &Problem) -> Solution {
    match Solver::new(problem).unwrap().solve(&problem.cases[0]).unwrap().outcome {
        Outcome::Solved(solution) => solution,
        other => panic!("{other:#?}"),
    }
}

fn loaded(mut problem: Problem, loads: Vec<Load>) -> Problem {
    let load = problem.add_load(LoadCase::new("", loads));
    problem.cases = vec![Case::new("1", vec![(load, 1.0)])];
    problem
}

/// Bars from anchors at these X and Z, each with a modulus and a law, to one joint pulled down.
fn fan(bars: &[([f64; 2], f64, Law)]) -> Problem {
    let mut problem = Problem::default();
    problem.frame.add_joint(Joint::new("HUB", [0.0; 3]).held(&[Dof::Y]));
    for ([x, z], modulus, law) in bars {
        let anchor = problem.frame.add_joint(Joint::new("", [*x, 0.0, *z]).held(&Dof::ALL));
        let bar = Member::new([anchor, HUB], SECTION, Material::new(*modulus, *modulus));
        let member = problem.frame.add_member(bar.released(Releases::TRUSS));
        problem.add_gap(GapMember::new(member, law.clone()));
    }
    loaded(problem, vec![Load::Joint { joint: HUB, load: [0.0, 0.0, -100.0, 0.0, 0.0, 0.0] }])
}

fn ties() -> Problem {
    let anchors = [[100.0, 0.0], [0.0, 100.0], [60.0, 80.0], [-80.0, -60.0]];
    fan(&anchors.map(|at| (at, 1e4, Law::TENSION_ONLY)))
}

/// The answer to a problem with some laws changed: in equilibrium and compatible, but wrong.
fn answer_with(problem: &Problem, laws: &[(usize, Law)]) -> Solution {
    let mut other = problem.clone();
    other.cases[0].overrides =
        laws.iter().map(|(gap, law)| (GapId::new(*gap), law.clone())).collect();
    answer(&other)
}

#[test]
fn a_tie_that_is_released_and_stretched_fails_the_law_alone() {
    // The first and last ties are compressed in the linear frame. A solver that drops both for good
    // leaves the vertical tie with the whole load.
    let problem = ties();
    let wrong = answer_with(&problem, &[(0, Law::NoLoad), (3, Law::NoLoad)]);
    assert_close(wrong.gaps[1].force, 100.0, 1e-9);
    assert_eq!(failed(&problem, &wrong), [Check::Law]);
    assert_close(answer(&problem).gaps[1].force, 92.72997, 1e-6);
}

#[test]
fn a_tie_in_compression_fails_the_law_alone_and_is_named() {
    let problem = ties();
    let wrong = answer_with(&problem, &[(0, Law::Elastic)]);
    let audit = Solver::new(&problem).unwrap().audit(&problem.cases[0], &wrong).unwrap();
    let found: Vec<_> = audit.failures().map(|row| (row.check, row.worst)).collect();
    assert_eq!(found, [(Check::Law, Some(Part::Member(MemberId::new(0))))]);
}

#[test]
fn a_spoiled_state_factor_or_slack_fails() {
    let problem = ties();
    let spoiled = |spoil: fn(&mut [GapResult])| {
        let mut wrong = answer(&problem);
        spoil(&mut wrong.gaps);
        failed(&problem, &wrong)
    };
    assert_eq!(spoiled(|gaps| gaps[0].state = GapState::Engaged), [Check::Law]);
    assert_eq!(spoiled(|gaps| gaps[1].state = GapState::Released), [Check::Law]);
    assert_eq!(spoiled(|gaps| gaps[0].factor *= 1.001), [Check::Law]);
    assert_eq!(spoiled(|gaps| gaps[0].deflection *= 1.001), [Check::Length, Check::Law]);
}

#[test]
fn a_force_must_lie_within_a_vertical_step() {
    let step = |top| {
        let points = [(0.0, 0.0), (0.1, 10.0), (0.1, top), (5.0, top + 1.0)];
        let points = points.map(|(deflection, force)| Point { deflection, force });
        Law::Curve(Curve::new(points.into()).unwrap())
    };
    let problem = fan(&[([0.0, 100.0], 1e4, step(80.0)), ([0.0, -100.0], 1e4, Law::Elastic)]);
    let on_a_taller_step = answer_with(&problem, &[(0, step(95.0))]);
    assert_close(on_a_taller_step.gaps[0].force, 90.0, 1e-9);
    assert_eq!(failed(&problem, &on_a_taller_step), [Check::Law]);
}

#[test]
fn very_stiff_members_and_a_lost_support_raise_no_alarm() {
    for ratio in [1.0, 1e6, 1e10] {
        let pad = |gap| Law::CompressionOnly { gap };
        let problem = fan(&[
            ([0.0, -100.0], 1e4 * ratio, pad(0.0)),
            ([30.0, -90.0], 1e4 * ratio, pad(0.3)),
            ([100.0, 20.0], 1e4, Law::Elastic),
            ([-70.0, 60.0], 1e4, Law::Elastic),
        ]);
        let down = problem.loads[0].loads[0];
        let settle = |index| Load::Settlement {
            joint: JointId::new(index),
            movement: [0.0, 0.0, -50.0, 0.0, 0.0, 0.0],
        };
        let all: Vec<_> = (1..5).map(settle).collect();
        for loads in [vec![], vec![down], vec![down, settle(1)], [&all[..], &[down]].concat(), all]
        {
            assert!(answer(&loaded(problem.clone(), loads)).audit.passed());
        }
    }
}

#[test]
fn friction_must_be_at_its_limit_and_oppose_the_slip() {
    let friction = |coefficients| Law::Friction { gap: 0.0, coefficients };
    let mut problem = fan(&[([0.0, -10.0], 1e4, friction([0.2, 0.3]))]);
    problem.frame.members[0].releases = Releases::NONE;
    let spring = Restraint::Spring(20.0);
    problem.frame.joints[0].restraints =
        [spring, spring, spring, Restraint::Held, Restraint::Held, Restraint::Held];
    let push =
        |down: f64| vec![Load::Joint { joint: HUB, load: [40.0, 30.0, -down, 0.0, 0.0, 0.0] }];
    for (down, grip) in [(1000.0, Grip::Stuck), (-10.0, Grip::Lifted), (100.0, Grip::Sliding)] {
        problem = loaded(problem, push(down));
        assert_eq!(answer(&problem).gaps[0].friction.unwrap().grip, grip);
    }
    for other in [[0.21, 0.3], [0.2, 0.29], [2.0, 2.0]] {
        let wrong = answer_with(&problem, &[(0, friction(other))]);
        assert_eq!(failed(&problem, &wrong), [Check::Friction]);
    }
    let mut backwards = answer(&problem);
    let found = backwards.gaps[0].friction.as_mut().unwrap();
    found.slip = found.slip.map(|slip| -slip);
    assert_eq!(failed(&problem, &backwards), [Check::Transverse, Check::Energy, Check::Friction]);
}

#[test]
fn no_random_frame_fails_its_audit() {
    random::for_seeds(1000, |seed| {
        for (kind, method) in [Kind::OneWay, Kind::Degenerate].into_iter().zip(METHODS) {
            let result = solve(&random::problem(seed, kind), method);
            let failures: Vec<_> = result.audit().into_iter().flat_map(Audit::failures).collect();
            assert!(failures.is_empty(), "seed {seed}: {failures:?}");
        }
    });
}

#[test]
fn unloaded_frames_that_curves_bring_to_rest_raise_no_alarm() {
    for seed in 0..2400 {
        let mut problem = random::problem(seed, Kind::Degenerate);
        for case in &mut problem.loads {
            case.loads.retain(|load| matches!(load, Load::Settlement { .. }));
        }
        let result = solve(&problem, METHODS[0]);
        assert!(result.audit().is_none_or(Audit::passed), "seed {seed}: {:?}", result.audit());
    }
}
