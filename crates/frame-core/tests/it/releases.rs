//! Releases, offsets and local axes.

use super::*;

fn released(list: &[(End, Dof)]) -> Frame {
    let mut frame = beam(&Dof::ALL);
    frame.members[0].releases =
        list.iter().fold(Releases::NONE, |all, &(end, dof)| all.with(end, dof));
    frame
}

#[test]
fn a_hinge_at_either_end_in_either_plane() {
    // Force, then the shears and the fixed end's moment of a propped cantilever with its hinge at B.
    let (a, b) = (2.0, L - 2.0);
    let prop = a * a * (3.0 * L - a) / (2.0 * L.powi(3));
    let kinds = [
        (uniform(-10.0), uniform(-10.0), [37.5, 22.5], 45.0),
        (
            Spread::Point { at: a, value: -1.0 },
            Spread::Point { at: b, value: -1.0 },
            [1.0 - prop, prop],
            a - prop * L,
        ),
        (
            Spread::Line { between: [0.0, L], values: [-1.0, 0.0] },
            Spread::Line { between: [0.0, L], values: [0.0, -1.0] },
            [0.4 * L, 0.1 * L],
            L * L / 15.0,
        ),
    ];
    for (axis, shear, hinge) in [(Axis::Y, 1, Dof::Rz), (Axis::Z, 2, Dof::Ry)] {
        for (spread, mirrored, shears, moment) in kinds {
            let ends =
                solve(&released(&[(End::B, hinge)]), &[on_beam(Action::Force, axis, spread)])
                    .members[0];
            assert_close(ends.start[shear], shears[0]);
            assert_close(ends.end[shear], -shears[1]);
            assert_close(ends.start[hinge.index()], -moment);
            assert_eq!(ends.end[hinge.index()], 0.0);
            let ends =
                solve(&released(&[(End::A, hinge)]), &[on_beam(Action::Force, axis, mirrored)])
                    .members[0];
            assert_close(ends.start[shear], shears[1]);
            assert_close(ends.end[hinge.index()], -moment);
            assert_eq!(ends.start[hinge.index()], 0.0);
        }
    }
}

#[test]
fn a_hinge_with_a_point_moment_and_with_shear_deformation() {
    let mut frame = released(&[(End::B, Dof::Rz)]);
    let moment = on_beam(Action::Moment, Axis::Z, Spread::Point { at: 2.0, value: 1.0 });
    assert_close(
        solve(&frame, &[moment]).reactions[1].1[1],
        -3.0 * 2.0 * (2.0 * L - 2.0) / (2.0 * L.powi(3)),
    );
    frame.theory = BeamTheory::Timoshenko;
    let sag = L.powi(4) / (8.0 * E * IZ) + L * L / (2.0 * G * SHEAR_Y);
    let give = L.powi(3) / (3.0 * E * IZ) + L / (G * SHEAR_Y);
    assert_close(
        solve(&frame, &[on_beam(Action::Force, Axis::Y, uniform(-1.0))]).reactions[1].1[1],
        sag / give,
    );
}

#[test]
fn force_and_torsion_releases_send_the_load_to_the_other_end() {
    let kinds = [
        (Action::Force, Axis::X, Dof::X),
        (Action::Force, Axis::Y, Dof::Y),
        (Action::Force, Axis::Z, Dof::Z),
        (Action::Moment, Axis::X, Dof::Rx),
    ];
    for (action, axis, dof) in kinds {
        for (end, other) in [(End::A, 1), (End::B, 0)] {
            let reactions =
                solve(&released(&[(end, dof)]), &[on_beam(action, axis, uniform(1.0))]).reactions;
            assert_close(reactions[other].1[dof.index()], -L);
            assert_close(reactions[1 - other].1[dof.index()], 0.0);
        }
    }
    // A guided end: half of a fixed beam twice as long.
    let ends =
        solve(&released(&[(End::B, Dof::Z)]), &[on_beam(Action::Force, Axis::Z, uniform(-1.0))])
            .members[0];
    assert_close(ends.start[4], -L * L / 3.0);
    assert_close(ends.end[4], L * L / 6.0);
}

#[test]
fn every_set_of_releases_balances_its_load_or_says_it_cannot() {
    let spread = Spread::Line { between: [1.0, 5.0], values: [1.0, 2.0] };
    let loads = [Axis::X, Axis::Y, Axis::Z]
        .map(|axis| [Action::Force, Action::Moment].map(|action| on_beam(action, axis, spread)));
    let total = LoadCase::new("1", loads.concat()).resultant(&beam(&[])).unwrap();
    for code in 0..4096 {
        let all = [End::A, End::B].into_iter().flat_map(|end| Dof::ALL.map(|dof| (end, dof)));
        let list: Vec<_> =
            all.enumerate().filter(|(bit, _)| code >> bit & 1 == 1).map(|pair| pair.1).collect();
        let count = |dof| list.iter().filter(|release| release.1 == dof).count();
        let loose = [Dof::X, Dof::Y, Dof::Z, Dof::Rx].into_iter().any(|dof| count(dof) == 2)
            || count(Dof::Y) + count(Dof::Rz) > 2
            || count(Dof::Z) + count(Dof::Ry) > 2;
        let result = try_solve(&released(&list), &loads.concat());
        if loose {
            assert_eq!(result, Err(Unresisted::Member(BEAM)), "{list:?}");
            continue;
        }
        let response = result.unwrap();
        let (a, b) = (response.reactions[0].1, response.reactions[1].1);
        let mut sum: Vec6 = std::array::from_fn(|i| -a[i] - b[i]);
        (sum[4], sum[5]) = (sum[4] + L * b[2], sum[5] - L * b[1]);
        assert_all_close(sum, total);
        for (end, dof) in list {
            assert_eq!(response.reactions[end as usize].1[dof.index()], 0.0);
        }
    }
}

#[test]
fn offsets_are_rigid_levers() {
    let (flexible, arm, drop) = (L - 1.5, 1.0, 0.4);
    let mut frame = beam(&[]);
    frame.members[0].offsets = Offsets::Global([[0.5, 0.0, -drop], [-arm, 0.0, -drop]]);
    let response = solve(&frame, &[at_joint(B, Dof::Z, 1.0)]);
    let bending = flexible.powi(3) / 3.0 + flexible * flexible * arm + flexible * arm * arm;
    assert_close(response.displacements[1][2], bending / (E * IY));
    assert_close(response.members[0].end[4], arm);
    assert_close(response.reactions[0].1[4], L);
    let stretch = solve(&frame, &[at_joint(B, Dof::X, 1.0)]).displacements[1][0];
    assert_close(stretch, flexible / (E * AREA) + drop * drop * flexible / (E * IY));
}

#[test]
fn a_hinge_lies_between_the_offset_and_the_member() {
    let mut frame = released(&[(End::A, Dof::Ry), (End::B, Dof::Ry)]);
    frame.members[0].offsets = Offsets::Global([[1.0, 0.0, 0.0], [0.0; 3]]);
    let load =
        on_beam(Action::Force, Axis::Z, Spread::Line { between: [0.0, 5.0], values: [-1.0; 2] });
    assert_all_close(solve(&frame, &[load]).reactions[0].1, [0.0, 0.0, 2.5, 0.0, -2.5, 0.0]);
}

#[test]
fn local_axes_and_local_offsets() {
    let axes = |to: Vec3, change: &dyn Fn(&mut Frame)| {
        let mut frame = beam(&[]);
        frame.joints[1].position = to;
        change(&mut frame);
        frame.geometry(BEAM).unwrap()
    };
    let (x, y, z) = ([1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]);
    let minus = |v: Vec3| v.map(|part| -part);
    assert_eq!(axes(y, &|_| ()).axes, [y, minus(x), z]);
    assert_eq!(axes(z, &|_| ()).axes, [z, x, y]);
    assert_eq!(axes(minus(z), &|_| ()).axes, [minus(z), minus(x), y]);
    assert_eq!(
        axes(x, &|frame| frame.members[0].chord_angle = 90_f64.to_radians()).axes,
        [x, z, minus(y)]
    );
    let referred = |frame: &mut Frame| {
        frame.members[0].reference = Some(frame.add_joint(Joint::new("R", [5.0, 2.0, 0.0])))
    };
    assert_eq!(axes(x, &referred).axes, [x, minus(z), y]);
    let shifted = axes([0.0, 0.0, 4.0], &|frame| {
        frame.members[0].offsets = Offsets::Local([[1.0, 2.0, 3.0], [0.0, 2.0, 3.0]])
    });
    assert_eq!((shifted.ends, shifted.length), ([[2.0, 3.0, 1.0], [2.0, 3.0, 4.0]], 3.0));
}
