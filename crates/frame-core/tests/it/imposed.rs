//! Imposed strains and tied freedoms against closed forms, each with its audit.

use crate::*;

fn audit(frame: &Frame, loads: &[Load], response: &Response) -> Audit {
    Auditor::new(frame).unwrap().audit(&[(&LoadCase::new("1", loads.to_vec()), 1.0)], response, &[])
}

#[track_caller]
fn proved(frame: &Frame, loads: &[Load]) -> Response {
    let response = solve(frame, loads);
    let audit = audit(frame, loads, &response);
    assert!(audit.passed(), "{:?}", audit.failures().collect::<Vec<_>>());
    response
}

const HEAT: Load = Load::Strain { member: BEAM, axial: [1e-3, 3e-3], gradient: [2e-4, 5e-4] };

#[test]
fn a_heated_cantilever_curls_without_force() {
    let frame = beam(&[]);
    let response = proved(&frame, &[HEAT]);
    let at = |x: f64| {
        [1e-3 * x * (1.0 + x / L), -1e-4 * x * x, -2.5e-4 * x * x, 0.0, 5e-4 * x, -2e-4 * x]
    };
    assert_all_close(response.displacements[1], at(L));
    assert_all_close(response.members[0].start, [0.0; 6]);
    assert_all_close(
        with_span(&frame, &[HEAT], |_, span| span.displacements(&[2.0])[0]).unwrap(),
        at(2.0),
    );
    assert!(!audit(&frame, &[], &response).passed());
}

#[test]
fn a_heated_beam_is_held_straight_by_fixed_ends_and_half_again_by_a_hinge() {
    let mut frame = beam(&Dof::ALL);
    let (thrust, about_y, about_z) = (E * AREA * 2e-3, E * IY * 5e-4, E * IZ * 2e-4);
    assert_all_close(
        proved(&frame, &[HEAT]).reactions[0].1,
        [thrust, 0.0, 0.0, 0.0, about_y, -about_z],
    );
    frame.members[0].releases = Releases::NONE.with(End::B, Dof::Ry);
    let loads = [HEAT, on_beam(Action::Force, Axis::Z, uniform(2.0))];
    assert_close(proved(&frame, &loads).reactions[0].1[4], 1.5 * about_y + 2.0 * L * L / 8.0);
}

#[test]
fn heat_does_not_drive_a_frame_with_no_supports() {
    let mut frame = beam(&[]);
    frame.joints[0] = Joint::new("A", [0.3, 1.7, -2.9]);
    assert_all_close(proved(&frame, &[HEAT]).members[0].start, [0.0; 6]);
}

/// The cantilever, with its tip following in Z a joint that has no member, 2 away along Y.
fn led(restraint: Restraint) -> (Frame, JointId) {
    let mut frame = beam(&[]);
    let leader = frame.add_joint(Joint::new("C", [L, 2.0, 0.0]));
    frame.joints[2].restraints[2] = restraint;
    frame.ties.push(Tie::new(leader, B, Dof::Z));
    (frame, leader)
}

const TIP: f64 = 3.0 * E * IY / (L * L * L);

#[test]
fn a_tie_passes_force_and_its_couple_is_accounted_for() {
    for (restraint, rate) in [(Restraint::Free, 0.0), (Restraint::Spring(50.0), 50.0)] {
        let (frame, leader) = led(restraint);
        let loads = [at_joint(leader, Dof::Z, 7.0)];
        let mut response = proved(&frame, &loads);
        assert_close(response.displacements[1][2], 7.0 / (TIP + rate));
        assert_close(audit(&frame, &loads, &response).tie_couple[0], -14.0 * TIP / (TIP + rate));
        response.displacements[2][2] *= 1.001;
        assert!(audit(&frame, &loads, &response).failures().any(|row| row.check == Check::Tie));
    }
}

#[test]
fn a_held_leader_carries_a_sprung_follower_with_it() {
    let (mut frame, leader) = led(Restraint::Held);
    frame.joints[1].restraints[2] = Restraint::Spring(50.0);
    let sink = |joint, by| Load::Settlement { joint, movement: [0.0, 0.0, by, 0.0, 0.0, 0.0] };
    let response = proved(&frame, &[sink(leader, 0.1), sink(B, 0.3), at_joint(B, Dof::Z, 4.0)]);
    assert_close(response.displacements[1][2], 0.1);
    assert_close(response.reactions[1].1[2], 10.0);
    assert_close(response.reactions[2].1[2], 0.1 * TIP - 14.0);
}

#[test]
fn a_member_whose_ends_share_an_equation_does_not_stretch() {
    let mut frame = beam(&[]);
    frame.joints[0].restraints[0] = Restraint::Spring(10.0);
    frame.ties.push(Tie::new(A, B, Dof::X));
    let response = proved(&frame, &[at_joint(B, Dof::X, 5.0), HEAT]);
    assert_close(response.displacements[1][0], 0.5);
    assert_close(response.members[0].start[0], -E * AREA * 2e-3);
}

#[test]
fn a_rotation_that_only_a_tie_grips_takes_a_moment() {
    let (mut frame, leader) = led(Restraint::Free);
    frame.ties = vec![Tie::new(B, leader, Dof::Rx)];
    let response = proved(&frame, &[at_joint(leader, Dof::Rx, 3.0)]);
    assert_close(response.displacements[2][3], 3.0 * L / (G * TORSION));
    frame.ties.push(Tie::new(leader, B, Dof::Rx));
    assert!(matches!(Structure::new(&frame, &[]), Err(FrameError::Tie { .. })));
}
