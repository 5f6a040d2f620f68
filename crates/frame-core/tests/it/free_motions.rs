//! Frames that can move, and frames that only nearly can.

use super::*;

/// A skew zigzag of rigidly joined members, with no supports.
fn chain(members: usize) -> Frame {
    let mut frame = Frame::default();
    for index in 0..=members {
        let (along, aside) = (index as f64, (index % 2) as f64);
        frame.add_joint(Joint::new("", [3.0 * along, 2.0 * along + aside, along - aside]));
    }
    for index in 0..members {
        frame.add_member(Member::new([index, index + 1].map(JointId::new), section(), STEEL));
    }
    frame
}

#[test]
fn a_long_free_body_takes_a_balanced_load_only() {
    let frame = chain(400);
    let far = JointId::new(400);
    let pull = |joint, sign: f64| Load::Joint {
        joint,
        load: [3.0, 2.0, 1.0, 0.0, 0.0, 0.0].map(|part| sign * part),
    };
    let forces = solve(&frame, &[pull(A, -1.0), pull(far, 1.0)]).members[200].start;
    assert_within(forces[..3].iter().map(|part| part * part).sum(), 14.0, 1e-7);
    assert!(matches!(try_solve(&frame, &[pull(far, 1.0)]), Err(Unresisted::Motion(_))));
    assert!(matches!(
        try_solve(&frame, &[at_joint(far, Dof::Rz, 1.0)]),
        Err(Unresisted::Motion(_))
    ));
}

#[test]
fn token_springs_are_soft_and_not_free() {
    let mut frame = chain(20);
    frame.joints[0].restraints = [Restraint::Spring(1e-11); 6];
    let response = solve(&frame, &[at_joint(A, Dof::X, 1e-11)]);
    assert!(!Structure::new(&frame, &[]).unwrap().factor(&[]).unwrap().has_free_motion());
    assert_within(response.displacements[20][0], 1.0, 1e-6);
}

#[test]
fn a_skew_rotation_that_nothing_grips_is_held_until_it_is_loaded() {
    let mut frame = beam(&[]);
    frame.joints[1].position = [2.0, 4.0, 4.0];
    frame.members[0].releases = Releases::NONE.with(End::B, Dof::Rx);
    let held = Structure::new(&frame, &[]).unwrap().ungripped();
    assert_eq!(held.len(), 1);
    assert_close((held[0].1[0] + 2.0 * held[0].1[1] + 2.0 * held[0].1[2]).abs(), 3.0);
    let across = Load::Joint { joint: B, load: [0.0, 0.0, 0.0, 2.0, -1.0, 0.0] };
    assert_close(solve(&frame, &[across]).displacements[1][3], 2.0 * L / (E * IY));
    let Err(Unresisted::Moment(B, moment)) = try_solve(&frame, &[at_joint(B, Dof::Rx, 9.0)]) else {
        panic!()
    };
    assert_all_close(
        [moment[0], moment[1], moment[2], 0.0, 0.0, 0.0],
        [1.0, 2.0, 2.0, 0.0, 0.0, 0.0],
    );
}

#[test]
fn a_joint_with_no_members_matters_only_when_loaded() {
    let mut frame = beam(&[]);
    let spare = frame.add_joint(Joint::new("SPARE", [9.0; 3]));
    let structure = Structure::new(&frame, &[]).unwrap();
    assert!(structure.ungripped().is_empty() && !structure.factor(&[]).unwrap().has_free_motion());
    let Err(Unresisted::Motion(motion)) = try_solve(&frame, &[at_joint(spare, Dof::Y, -1.0)])
    else {
        panic!()
    };
    assert_eq!(motion.joints[0].0, spare);
    assert_eq!(motion.directions(motion.joints[0].1), [(Dof::Y, -1.0)]);
}
