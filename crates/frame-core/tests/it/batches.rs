//! Members and loads that are taken several at a time, in numbers that fill no batch evenly.

use frame_core::*;

use crate::{AREA, E, IZ, L, STEEL, assert_within, at_joint, section, solve};

const MEMBERS: usize = 37;
const TIP: JointId = JointId::new(MEMBERS);

/// Equal members in a line along X, fixed at the first joint.
fn chain(tip: &[Dof]) -> Frame {
    let mut frame = Frame::default();
    let mut last = frame.add_joint(Joint::new("", [0.0; 3]).held(&Dof::ALL));
    for index in 1..=MEMBERS {
        let held = if index == MEMBERS { tip } else { &[] };
        let next = frame.add_joint(Joint::new("", [L * index as f64, 0.0, 0.0]).held(held));
        frame.add_member(Member::new([last, next], section(), STEEL));
        last = next;
    }
    frame
}

#[test]
fn a_spoiled_force_is_named_wherever_its_member_lies_in_a_batch() {
    let (frame, case) = (chain(&[]), LoadCase::new("", vec![at_joint(TIP, Dof::X, 5.0)]));
    let (right, auditor) = (solve(&frame, &case.loads), Auditor::new(&frame).unwrap());
    assert!(auditor.audit(&[(&case, 1.0)], &right, &[]).passed());
    for member in frame.member_ids() {
        let mut spoiled = right.clone();
        spoiled.members[member.index()].end[0] *= 1.0001;
        let audit = auditor.audit(&[(&case, 1.0)], &spoiled, &[]);
        let row = audit.failures().find(|row| row.check == Check::MemberForce);
        assert_eq!(row.and_then(|row| row.worst), Some(Part::Member(member)));
    }
}

#[test]
fn a_cantilever_bends_alike_under_a_load_alone_and_in_blocks_of_any_size() {
    let frame = chain(&[]);
    let structure = Structure::new(&frame, &[]).unwrap();
    let (factor, tip) = (structure.factor(&[]).unwrap(), structure.equation(TIP, Dof::Y).unwrap());
    let load = |force: f64| -> Vec<f64> {
        (0..structure.equations()).map(|at| if at == tip { force } else { 0.0 }).collect()
    };
    let per_force = (L * MEMBERS as f64).powi(3) / (3.0 * E * IZ);

    let mut alone = load(1.0);
    factor.solve_alone(&mut alone);
    assert_within(alone[tip], per_force, 1e-8 * per_force);
    for count in 1..=14 {
        let mut loads: Vec<_> = (1..=count).map(f64::from).map(load).collect();
        factor.solve(&mut loads);
        for (moved, force) in loads.iter().zip(1..) {
            assert_within(moved[tip] / f64::from(force), per_force, 1e-8 * per_force);
        }
    }
}

#[test]
fn bars_in_line_between_two_walls_share_the_shortening_of_one() {
    let frame = chain(&Dof::ALL);
    let cuts: Vec<_> = frame.member_ids().step_by(3).map(|id| Cut::new(id, Dof::X)).collect();
    let (structure, rate) = (Structure::new(&frame, &cuts).unwrap(), E * AREA / L);
    let factor = structure.factor(&vec![rate; cuts.len()]).unwrap();
    let all: Vec<_> = (0..cuts.len()).collect();
    // A loose error takes the part of the factor that joins the cuts, and a tight one all of it.
    for error in [1e-3, 1e-16] {
        for (pulled, column) in structure.cut_flexibility(&factor, &all, error).iter().enumerate() {
            assert_eq!(column.len(), cuts.len());
            for (cut, shortening) in column.iter().enumerate() {
                let expected = f64::from(cut == pulled) - 1.0 / MEMBERS as f64;
                assert_within(shortening * rate, expected, 1e-11);
            }
        }
    }
}
