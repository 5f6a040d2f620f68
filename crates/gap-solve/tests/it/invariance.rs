//! Results do not change when the model is turned, renumbered or given in other units.

use std::cell::Cell;

use frame_core::*;
use gap_solve::{Curve, Law, Method, Outcome, Point, Problem};

use crate::random::{self, Dice, Kind};
use crate::{assert_alike, solve};

/// A random frame whose supports and loads can be turned with it.
fn turnable(seed: u64) -> Problem {
    let mut problem = random::problem(seed, Kind::Degenerate);
    for joint in &mut problem.frame.joints {
        let [shift, _, _, turn, ..] = joint.restraints;
        joint.restraints = [shift, shift, shift, turn, turn, turn];
    }
    let frame = &problem.frame;
    for load in problem.loads.iter_mut().flat_map(|case| &mut case.loads) {
        match load {
            Load::Member { axes, .. } => *axes = Axes::Local,
            Load::Settlement { joint, movement } => {
                (0..6)
                    .filter(|&i| frame[*joint].restraints[i] == Restraint::Free)
                    .for_each(|i| movement[i] = 0.0);
            }
            _ => (),
        }
    }
    problem
}

/// Turns a vector about Z and then about X.
fn turn([x, y, z]: Vec3, angles: [f64; 2]) -> Vec3 {
    let [(s, c), (t, d)] = angles.map(f64::sin_cos);
    let (x, y) = (c * x - s * y, s * x + c * y);
    [x, d * y - t * z, t * y + d * z]
}

fn turn_both(vector: Vec6, angles: [f64; 2], scales: [f64; 2]) -> Vec6 {
    let halves =
        [0, 1].map(|half| turn([0, 1, 2].map(|i| vector[3 * half + i] * scales[half]), angles));
    std::array::from_fn(|i| halves[i / 3][i % 3])
}

/// The same problem turned and moved, with joints and members in reverse order, and with lengths
/// and forces multiplied by these.
fn disguised(problem: &Problem, angles: [f64; 2], length: f64, force: f64) -> Problem {
    let (mut other, stress) = (problem.clone(), force / (length * length));
    let flip_joint = |joint: JointId| JointId::new(problem.frame.joints.len() - 1 - joint.index());
    let flip_member =
        |member: MemberId| MemberId::new(problem.frame.members.len() - 1 - member.index());
    other.frame.joints.reverse();
    other.frame.members.reverse();
    for joint in &mut other.frame.joints {
        joint.position = turn(joint.position.map(|x| (x + 7.0) * length), angles);
        for (dof, restraint) in Dof::ALL.into_iter().zip(&mut joint.restraints) {
            if let Restraint::Spring(rate) = restraint {
                *rate *= if dof.is_rotation() { force * length } else { force / length };
            }
        }
    }
    for id in problem.frame.member_ids() {
        let (before, member) = (
            problem.frame.geometry(id).unwrap(),
            &mut other.frame.members[flip_member(id).index()],
        );
        member.joints = member.joints.map(flip_joint);
        member.offsets =
            Offsets::Global(before.offsets.map(|offset| turn(offset.map(|x| x * length), angles)));
        member.chord_angle = 0.0;
        let resized = |section: Section| {
            let Shape::Tube { diameter, wall } = section.shape else { unreachable!() };
            Section::tube(diameter * length, wall * length)
        };
        for segment in &mut member.segments {
            segment.material =
                Material::new(segment.material.e * stress, segment.material.g * stress);
            segment.profile = match &segment.profile {
                Profile::Tapered(ends) => Profile::Tapered(Box::new(ends.map(resized))),
                uniform => Profile::Uniform(resized(uniform.at(0.0))),
            };
        }
        let y =
            other.frame.geometry(flip_member(id)).unwrap().to_local(turn(before.axes[1], angles));
        other.frame.members[flip_member(id).index()].chord_angle = y[2].atan2(y[1]);
    }
    for load in other.loads.iter_mut().flat_map(|case| &mut case.loads) {
        match load {
            Load::Joint { joint, load } => {
                (*joint, *load) =
                    (flip_joint(*joint), turn_both(*load, angles, [force, force * length]))
            }
            Load::Settlement { joint, movement } => {
                (*joint, *movement) =
                    (flip_joint(*joint), turn_both(*movement, angles, [length, 1.0]))
            }
            Load::Member { member, action, spread, .. } => {
                let unit = if *action == Action::Force { force } else { force * length };
                *member = flip_member(*member);
                *spread = match *spread {
                    Spread::Point { at, value } => {
                        Spread::Point { at: at * length, value: value * unit }
                    }
                    Spread::Line { between, values } => Spread::Line {
                        between: between.map(|x| x * length),
                        values: values.map(|w| w * unit / length),
                    },
                };
            }
            _ => unreachable!(),
        }
    }
    for gap in &mut other.gaps {
        gap.member = flip_member(gap.member);
        match &mut gap.law {
            Law::TensionOnly { gap } | Law::CompressionOnly { gap } => *gap *= length,
            Law::Curve(curve) => {
                let points = curve
                    .points()
                    .iter()
                    .map(|p| Point { deflection: p.deflection * length, force: p.force * force });
                *curve = Curve::new(points.collect()).unwrap();
            }
            _ => (),
        }
    }
    other.gaps.reverse();
    other
}

/// Members on vertical steps can share a force in any proportion.
fn has_step(problem: &Problem) -> bool {
    let steps = |curve: &Curve| {
        curve
            .points()
            .windows(2)
            .any(|p| p[0].deflection == p[1].deflection && p[0].force != p[1].force)
    };
    problem.gaps.iter().any(|gap| matches!(&gap.law, Law::Curve(curve) if steps(curve)))
}

#[test]
fn turning_renumbering_and_units_change_nothing() {
    let compared = Cell::new(0);
    random::for_seeds(2000, |seed| {
        let (problem, dice) = (turnable(seed), &mut Dice(!seed));
        let (angles, length, force) =
            (dice.vector(3.0), dice.pick(&[0.0254, 25.4, 1000.0]), dice.pick(&[1e-3, 4448.0]));
        let other = disguised(&problem, angles, length, force);
        match (solve(&problem, Method::Condensed).outcome, solve(&other, Method::Condensed).outcome)
        {
            (Outcome::Solved(a), Outcome::Solved(b)) => {
                assert_eq!(a.free_motion.is_some(), b.free_motion.is_some());
                let back = |vector: Vec6| {
                    std::array::from_fn(|i| vector[i] / if i < 3 { force } else { force * length })
                };
                let found: Vec<_> =
                    b.response.members.iter().rev().map(|ends| back(ends.start)).collect();
                if !has_step(&problem) {
                    assert_alike(
                        &found,
                        &a.response.members.iter().map(|ends| ends.start).collect::<Vec<_>>(),
                        1.0,
                    );
                }
                if a.free_motion.is_none() {
                    let expected: Vec<_> = a
                        .response
                        .displacements
                        .iter()
                        .map(|&by| turn_both(by, angles, [1.0; 2]))
                        .collect();
                    let found = b
                        .response
                        .displacements
                        .iter()
                        .rev()
                        .map(|&by| turn_both(by, [0.0; 2], [1.0 / length, 1.0]));
                    assert_alike(&found.collect::<Vec<_>>(), &expected, 1e-3);
                }
                compared.set(compared.get() + 1);
            }
            (Outcome::NoEquilibrium(_), Outcome::NoEquilibrium(_)) => (),
            pair => panic!("{pair:?}"),
        }
    });
    assert!(compared.get() > 800, "{compared:?}");
}
