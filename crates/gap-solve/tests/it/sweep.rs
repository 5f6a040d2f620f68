//! Sweeps against beam formulas, and against ordinary cases in which the ground moves.

use std::cell::Cell;

use frame_core::*;
use gap_solve::sweep::*;
use gap_solve::{Case, GapId, GapMember, GapState, Law, Outcome, Problem, SolveError, Solver};

use crate::assert_close;
use crate::random::{self, Dice};

const STEEL: Material = Material::new(29e3, 11.6e3);
const POST: f64 = 20.0;

/// Adds a post from the ground up to a joint.
fn prop(problem: &mut Problem, top: JointId, section: Section, gap: f64) {
    let [x, y, z] = problem.frame[top].position;
    let foot = problem.frame.add_joint(Joint::new("G", [x, y, z - POST]).held(&Dof::ALL));
    let post = Member::new([foot, top], section, STEEL).released(Releases::TRUSS);
    let post = problem.frame.add_member(post);
    problem.add_gap(GapMember::new(post, Law::CompressionOnly { gap }));
}

/// A beam of weight one per length, on posts at these stations.
fn beam(stations: &[f64]) -> (Problem, Plan) {
    let mut problem = Problem::default();
    problem.frame.theory = BeamTheory::EulerBernoulli;
    let planar = [Dof::X, Dof::Y, Dof::Rx, Dof::Rz];
    let joint = |&x| problem.frame.add_joint(Joint::new("B", [x, 0.0, 0.0]).held(&planar));
    let joints: Vec<_> = stations.iter().map(joint).collect();
    let weight = |(pair, at): (&[JointId], &[f64])| Load::Member {
        member: (problem.frame).add_member(Member::new([pair[0], pair[1]], girder(), STEEL)),
        action: Action::Force,
        axes: Axes::Global,
        axis: Axis::Z,
        spread: Spread::Line { between: [0.0, at[1] - at[0]], values: [-1.0; 2] },
    };
    let loads = joints.windows(2).zip(stations.windows(2)).map(weight).collect();
    let dead = problem.add_load(LoadCase::new("DEAD", loads));
    joints.into_iter().for_each(|top| prop(&mut problem, top, girder(), 0.0));
    let plan = Plan::new(&problem, Case::new("BASE", vec![(dead, 1.0)])).unwrap();
    (problem, plan)
}

fn girder() -> Section {
    Section::tube(30.0, 1.0)
}

/// The largest end moment over a capacity.
fn moment_check(response: &Response, capacity: f64) -> Option<WorstMember> {
    let ratio = |ends: &EndForces| {
        [ends.start, ends.end]
            .map(|at| at[4].hypot(at[5]) / capacity)
            .into_iter()
            .fold(0.0, f64::max)
    };
    let ratios = response.members.iter().map(ratio).enumerate();
    let (index, ratio) = ratios.max_by(|a, b| a.1.total_cmp(&b.1))?;
    Some(WorstMember::new(MemberId::new(index), ratio))
}

fn first(travel: &Travel, is: impl Fn(LimitKind) -> bool) -> f64 {
    travel.limits.iter().find(|limit| is(limit.kind)).unwrap().movement
}

#[test]
fn the_middle_of_two_spans_has_the_limits_of_the_beam_formulas() {
    let span: f64 = 200.0;
    let (problem, plan) = beam(&[0.0, span, 2.0 * span]);
    let capacity = 0.3 * span * span;
    let sweep = plan.run(&problem, &|_, _, found, _| moment_check(found, capacity), || ()).unwrap();
    let Properties { area, iy, .. } = girder().properties;
    let (rigidity, give) = (STEEL.e * iy, POST / (STEEL.e * area));
    // How far the middle post must grow to carry this force.
    let growth = |force: f64| {
        let sag = (5.0 * (2.0 * span).powi(4) / 384.0 - force * span.powi(3) / 6.0) / rigidity;
        force * give - (span - force / 2.0) * give - sag
    };
    let GroupResult { loss, settlement, jacking, .. } = &sweep.groups[1];
    assert_close(
        first(settlement, |kind| kind == LimitKind::LetsGo(GapId::new(1))),
        -growth(0.0),
        1e-9,
    );
    assert_close(
        first(jacking, |kind| matches!(kind, LimitKind::Lifts(_))),
        growth(2.0 * span),
        1e-9,
    );
    // The sagging moment over the post is w L^2 / 2 - R L / 2.
    let unity = |kind| matches!(kind, LimitKind::Unity(_));
    assert_close(first(settlement, unity), -growth(0.4 * span), 1e-7);
    assert_close(first(jacking, unity), growth(1.6 * span), 1e-7);
    assert_close(first(jacking, |kind| kind == LimitKind::Tips), growth(2.0 * span), 1e-9);
    let Standing::Stands(lost) = loss else { panic!("{loss:?}") };
    assert_eq!((lost.forces[1], &lost.lifted[..]), (0.0, &[GapId::new(1)][..]));
    assert_close(lost.forces[0], -span, 1e-9);
    assert!(settlement.reached.is_infinite() && sweep.is_complete());
}

#[test]
fn an_end_that_the_beam_cannot_do_without_tips_it_once_the_far_end_lifts() {
    let (problem, plan) = beam(&[0.0, 300.0, 400.0]);
    let sweep = plan.run(&problem, &|_, _, _, _| None, || ()).unwrap();
    let GroupResult { loss, settlement, .. } = &sweep.groups[0];
    assert!(matches!(loss, Standing::Falls(it) if matches!(it.outcome, Outcome::NoEquilibrium(_))));
    let Allowable::Limited(limit) = settlement.allowable(LiftOff::Accepted) else { panic!() };
    // On the two posts that are left, statics gives 400 x 100 / 300.
    assert_eq!(limit.kind, LimitKind::Tips);
    assert_close(limit.force, -400.0 / 3.0, 1e-9);
    assert!(sweep.is_complete());
    // The short end has lifted already, so it may settle as far as it likes.
    assert_eq!(sweep.groups[2].settlement.allowable(LiftOff::Limits), Allowable::Unlimited);
}

#[test]
fn a_plan_that_makes_no_sense_is_refused() {
    let (mut problem, mut plan) = beam(&[0.0, 300.0, 400.0]);
    let run = |plan: &Plan, problem: &Problem| plan.run(problem, &|_, _, _, _| None, || ()).err();
    plan.groups[0].supports.push(GapId::new(0));
    assert_eq!(run(&plan, &problem), Some(SolveError::Support(GapId::new(0))));
    plan.groups.clear();
    assert_eq!(run(&plan, &problem), Some(SolveError::NothingToSweep));
    problem.gaps[1].law = Law::Friction { gap: 0.0, coefficients: [0.3; 2] };
    assert_eq!(run(&plan, &problem), Some(SolveError::FrictionInSweep("BASE".into())));
}

/// A grillage on two skid beams, some of whose posts stand short.
fn grillage(dice: &mut Dice) -> (Problem, Plan) {
    let (mut problem, rows, even) = (Problem::default(), 2 + dice.below(4), dice.chance(0.5));
    let mut loads = Vec::new();
    for index in 0..2 * rows {
        let position = [150.0 * (index / 2) as f64, 200.0 * (index % 2) as f64, 0.0];
        let joint = problem.frame.add_joint(Joint::new("D", position).held(&[Dof::X, Dof::Y]));
        let weight = if even { 50.0 } else { dice.between(5.0, 100.0) };
        loads.push(Load::Joint { joint, load: [0.0, 0.0, -weight, 0.0, 0.0, 0.0] });
        let beside = (index % 2 == 1).then(|| index - 1);
        for other in beside.into_iter().chain(index.checked_sub(2)) {
            problem.frame.add_member(Member::new([JointId::new(other), joint], girder(), STEEL));
        }
    }
    for top in (0..2 * rows).map(JointId::new) {
        let (wall, gap) = (dice.pick(&[0.01, 1.0]), dice.pick(&[0.0, 0.0, 0.0, 0.2]));
        let (wall, gap) = if even { (1.0, 0.0) } else { (wall, gap) };
        prop(&mut problem, top, Section::tube(20.0, wall), gap);
    }
    let dead = problem.add_load(LoadCase::new("DEAD", loads));
    let mut plan = Plan::new(&problem, Case::new("BASE", vec![(dead, 1.0)])).unwrap();
    if dice.chance(0.5) {
        plan.groups = plan.rows(&problem, Axis::X).unwrap();
        assert!(plan.groups.len() == rows && plan.groups.iter().all(|row| row.supports.len() == 2));
    }
    (problem, plan)
}

/// The base case with the ground under a group raised.
fn raised(problem: &Problem, plan: &Plan, group: &SupportGroup, by: f64) -> gap_solve::Solution {
    let (mut problem, mut case) = (problem.clone(), plan.base.clone());
    let rise = |support: &GapId| Load::Settlement {
        joint: problem.frame[problem.gaps[support.index()].member].joints[0],
        movement: [0.0, 0.0, by, 0.0, 0.0, 0.0],
    };
    let rise = LoadCase::new("", group.supports.iter().map(rise).collect());
    case.terms.push((problem.add_load(rise), 1.0));
    Solver::new(&problem).unwrap().solve(&case).unwrap().solution().unwrap().clone()
}

#[test]
fn each_limit_is_confirmed_by_ordinary_cases_just_below_and_above_it() {
    let seen = [(); 4].map(|()| Cell::new(0));
    random::for_seeds(60, |seed| {
        let dice = &mut Dice(seed);
        let ((problem, plan), capacity) = (grillage(dice), dice.between(3e3, 2e4));
        let sweep =
            plan.run(&problem, &|_, _, found, _| moment_check(found, capacity), || ()).unwrap();
        assert!(sweep.is_complete());
        for (group, result) in plan.groups.iter().zip(&sweep.groups) {
            for (sign, travel) in [(-1.0, &result.settlement), (1.0, &result.jacking)] {
                let at = |movement: f64| raised(&problem, &plan, group, sign * movement);
                let force = |movement: f64| {
                    let found = at(movement);
                    group.supports.iter().map(|id| found.gaps[id.index()].force).sum::<f64>()
                };
                let ratio =
                    |movement| moment_check(&at(movement).response, capacity).unwrap().ratio;
                for limit in &travel.limits {
                    let (below, above) = (limit.movement * 0.9999, limit.movement * 1.0001 + 1e-6);
                    let (kind, holds) = match limit.kind {
                        LimitKind::LetsGo(id) | LimitKind::Lifts(id) => {
                            let own = matches!(limit.kind, LimitKind::LetsGo(_));
                            let [before, after] = [below, above].map(|m| at(m).gaps[id.index()]);
                            let opens = after.state == GapState::Released || after.force > -1e-9;
                            (
                                usize::from(own),
                                before.force < 0.0 && opens && own == group.supports.contains(&id),
                            )
                        }
                        LimitKind::Unity(_) => {
                            let early =
                                (0..10).any(|i| ratio(below * f64::from(i + 1) / 10.0) >= 1.0);
                            (2, (below == 0.0 || !early) && ratio(above) >= 1.0)
                        }
                        _ => {
                            let still = |from, to| (force(from) - force(to)).abs() < 1e-7;
                            (
                                3,
                                still(limit.movement, above)
                                    && (below == 0.0
                                        || !still(0.99 * below, below)
                                        || force(below) == 0.0),
                            )
                        }
                    };
                    assert!(holds, "{limit:?} of {group:?} going {sign}");
                    seen[kind].set(seen[kind].get() + 1);
                }
                // No corner is missed: the force is straight between those that are given.
                for pair in travel.path.windows(2) {
                    let expected = pair[0].force.midpoint(pair[1].force);
                    let found = force(pair[0].movement.midpoint(pair[1].movement));
                    assert!((found - expected).abs() < 1e-6, "{pair:?} has {found} between");
                }
            }
            if let (Standing::Stands(lost), true) =
                (&result.loss, result.settlement.reached.is_infinite())
            {
                let sunk = raised(&problem, &plan, group, -50.0);
                assert!(
                    lost.forces.iter().zip(&sunk.gaps).all(|(a, b)| (a - b.force).abs() < 1e-6)
                );
            }
        }
    });
    assert!(seen.iter().all(|count| count.get() > 50), "{seen:?}");
}
