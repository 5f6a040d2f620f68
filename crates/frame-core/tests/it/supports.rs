//! Springs and settlements.

use super::*;

#[test]
fn springs_share_the_load_and_report_their_reactions() {
    let mut frame = beam(&[]);
    frame.joints[1].restraints[1] = Restraint::Spring(50.0);
    frame.joints[1].restraints[2] = Restraint::Spring(70.0);
    let response = solve(&frame, &[at_joint(B, Dof::Y, 1.0), at_joint(B, Dof::Z, -1.0)]);
    let share = |rate: f64, inertia: f64| rate / (rate + 3.0 * E * inertia / L.powi(3));
    assert_all_close(
        response.reactions[1].1,
        [0.0, -share(50.0, IZ), share(70.0, IY), 0.0, 0.0, 0.0],
    );
}

#[test]
fn settlement_of_a_fixed_end() {
    let sink = Load::Settlement { joint: B, movement: [0.0, 0.0, -0.1, 0.0, 0.0, 0.0] };
    let response = solve(&beam(&Dof::ALL), &[sink]);
    let (shear, moment) = (1.2 * E * IY / L.powi(3), 0.6 * E * IY / (L * L));
    assert_all_close(response.reactions[0].1, [0.0, 0.0, shear, 0.0, -moment, 0.0]);
    assert_eq!(response.displacements[1][2], -0.1);
}

#[test]
fn settlement_of_a_spring_moves_its_ground_end() {
    let mut frame = beam(&[]);
    frame.joints[1].restraints[0] = Restraint::Spring(500.0);
    let response =
        solve(&frame, &[Load::Settlement { joint: B, movement: [0.3, 0.0, 0.0, 0.0, 0.0, 0.0] }]);
    let force = 0.3 / (1.0 / 500.0 + L / (E * AREA));
    assert_close(response.reactions[1].1[0], force);
    assert_close(response.displacements[1][0], force * L / (E * AREA));
}

/// Big enough in three directions for nested dissection to be chosen.
#[test]
fn a_block_of_bays_shortens_as_its_columns_do() {
    const SIDE: usize = 9;
    let (mut frame, mut loads) = (Frame::default(), Vec::new());
    for index in 0..SIDE.pow(3) {
        let place = [index % SIDE, index / SIDE % SIDE, index / (SIDE * SIDE)];
        let joint = Joint::new("", place.map(|step| L * step as f64));
        let joint = frame.add_joint(if place[2] == 0 { joint.held(&Dof::ALL) } else { joint });
        for (step, stride) in place.into_iter().zip([1, SIDE, SIDE * SIDE]) {
            if step > 0 {
                frame.add_member(Member::new(
                    [JointId::new(index - stride), joint],
                    section(),
                    STEEL,
                ));
            }
        }
        loads.extend((place[2] == SIDE - 1).then(|| at_joint(joint, Dof::Z, -1.0)));
    }
    for (joint, moved) in frame.joints.iter().zip(solve(&frame, &loads).displacements) {
        assert_all_close(moved, [0.0, 0.0, -joint.position[2] / (E * AREA), 0.0, 0.0, 0.0]);
    }
}
