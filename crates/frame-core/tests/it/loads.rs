//! Each kind of load against the formulas for a cantilever and a fixed beam.

use super::*;

fn tip(frame: &Frame, load: Load) -> Vec6 {
    solve(frame, &[load]).displacements[1]
}

#[test]
fn joint_loads_on_a_cantilever() {
    let frame = beam(&[]);
    let response = solve(&frame, &[Load::Joint { joint: B, load: [1.0, 2.0, 3.0, 4.0, 5.0, 6.0] }]);
    let expected = [
        L / (E * AREA),
        (2.0 * L.powi(3) / 3.0 + 6.0 * L * L / 2.0) / (E * IZ),
        (3.0 * L.powi(3) / 3.0 - 5.0 * L * L / 2.0) / (E * IY),
        4.0 * L / (G * TORSION),
        (5.0 * L - 3.0 * L * L / 2.0) / (E * IY),
        (6.0 * L + 2.0 * L * L / 2.0) / (E * IZ),
    ];
    assert_all_close(response.displacements[1], expected);
    assert_all_close(
        response.reactions[0].1,
        [-1.0, -2.0, -3.0, -4.0, 3.0 * L - 5.0, -6.0 - 2.0 * L],
    );
    assert_all_close(
        response.members[0].start,
        [1.0, -2.0, -3.0, 4.0, 3.0 * L - 5.0, 6.0 + 2.0 * L],
    );
    assert_all_close(response.members[0].end, [1.0, -2.0, -3.0, 4.0, -5.0, 6.0]);
}

#[test]
fn point_forces_with_shear_deformation() {
    let (mut frame, a) = (beam(&[]), 2.5);
    frame.theory = BeamTheory::Timoshenko;
    let force = |axis| on_beam(Action::Force, axis, Spread::Point { at: a, value: 3.0 });
    let bending = 3.0 * a * a * (3.0 * L - a) / 6.0 / E;
    assert_close(tip(&frame, force(Axis::X))[0], 3.0 * a / (E * AREA));
    assert_close(tip(&frame, force(Axis::Y))[1], bending / IZ + 3.0 * a / (G * SHEAR_Y));
    assert_close(tip(&frame, force(Axis::Z))[2], bending / IY + 3.0 * a / (G * SHEAR_Z));
}

#[test]
fn point_and_line_moments() {
    let (frame, a) = (beam(&[]), 2.5);
    let point = |axis| on_beam(Action::Moment, axis, Spread::Point { at: a, value: 3.0 });
    assert_close(tip(&frame, point(Axis::X))[3], 3.0 * a / (G * TORSION));
    assert_close(tip(&frame, point(Axis::Y))[2], -3.0 * a * (L - a / 2.0) / (E * IY));
    assert_close(tip(&frame, point(Axis::Z))[1], 3.0 * a * (L - a / 2.0) / (E * IZ));
    let line = |axis| on_beam(Action::Moment, axis, uniform(3.0));
    assert_close(tip(&frame, line(Axis::X))[3], 3.0 * L * L / (2.0 * G * TORSION));
    assert_close(tip(&frame, line(Axis::Y))[2], -L.powi(3) / (E * IY));
    assert_close(tip(&frame, line(Axis::Z))[1], L.powi(3) / (E * IZ));
}

#[test]
fn fixed_end_forces_of_the_handbooks() {
    let frame = beam(&Dof::ALL);
    let ends = |spread| solve(&frame, &[on_beam(Action::Force, Axis::Z, spread)]).members[0];
    let check = |spread, shears: [f64; 2], moments: [f64; 2]| {
        assert_all_close(ends(spread).start, [0.0, 0.0, shears[0], 0.0, -moments[0], 0.0]);
        assert_all_close(ends(spread).end, [0.0, 0.0, -shears[1], 0.0, -moments[1], 0.0]);
    };
    check(uniform(-1.0), [L / 2.0; 2], [L * L / 12.0; 2]);
    let triangle = Spread::Line { between: [0.0, L], values: [0.0, -1.0] };
    check(triangle, [0.15 * L, 0.35 * L], [L * L / 30.0, L * L / 20.0]);
    let half = Spread::Line { between: [0.0, L / 2.0], values: [-1.0; 2] };
    check(half, [13.0 * L / 32.0, 3.0 * L / 32.0], [11.0 * L * L / 192.0, 5.0 * L * L / 192.0]);
    let (a, b) = (2.0, L - 2.0);
    let shears = [b * b * (3.0 * a + b), a * a * (a + 3.0 * b)].map(|v| v / L.powi(3));
    check(
        Spread::Point { at: a, value: -1.0 },
        shears,
        [a * b * b, a * a * b].map(|m| m / (L * L)),
    );
}

#[test]
fn partial_trapezoid_is_the_integral_of_point_loads() {
    // A unit load at x moves the tip by x^2 (3L - x) / 6EI, and the intensity is 1 + 2x from 1 to 4.
    let integral = |x: f64| L * x.powi(3) + (6.0 * L - 1.0) * x.powi(4) / 4.0 - 0.4 * x.powi(5);
    let load =
        on_beam(Action::Force, Axis::Y, Spread::Line { between: [1.0, 4.0], values: [3.0, 9.0] });
    assert_close(tip(&beam(&[]), load)[1], (integral(4.0) - integral(1.0)) / (6.0 * E * IZ));
    let total = LoadCase::new("1", vec![load]).resultant(&beam(&[])).unwrap();
    assert_all_close(total, [0.0, 18.0, 0.0, 0.0, 0.0, 49.5]);
}

#[test]
fn global_load_on_a_sloping_member_is_per_true_length() {
    let mut frame = beam(&[]);
    frame.joints[1].position = [3.6, 0.0, 4.8];
    let load = Load::Member {
        member: BEAM,
        action: Action::Force,
        axes: Axes::Global,
        axis: Axis::Z,
        spread: uniform(-1.0),
    };
    let response = solve(&frame, &[load]);
    assert_all_close(response.reactions[0].1, [0.0, 0.0, 6.0, 0.0, -10.8, 0.0]);
    assert_all_close(response.members[0].start, [-4.8, 0.0, 3.6, 0.0, -10.8, 0.0]);
}

#[test]
fn loads_at_the_ends_act_inside_the_end_forces() {
    let pair = [(0.0, 1.0), (L, -1.0)]
        .map(|(at, value)| on_beam(Action::Force, Axis::X, Spread::Point { at, value }));
    let (ends, inside) = with_span(&beam(&[]), &pair, |response, span| {
        (response.members[0], span.forces(0.0, Side::After))
    })
    .unwrap();
    assert_close(ends.start[0], 0.0);
    assert_close(ends.end[0], 0.0);
    assert_close(inside[0], -1.0);
}

#[test]
fn stations_of_a_simply_supported_beam() {
    let mut frame = beam(&Dof::ALL);
    frame.theory = BeamTheory::Timoshenko;
    frame.members[0].releases = Releases::TRUSS;
    let x = 2.0;
    let load = [on_beam(Action::Force, Axis::Z, uniform(-1.0))];
    let (forces, moved) = with_span(&frame, &load, |_, span| {
        (span.forces(x, Side::Before), span.displacements(&[0.0, x, L]))
    })
    .unwrap();
    let moment = x * (L - x) / 2.0;
    assert_all_close(forces, [0.0, 0.0, L / 2.0 - x, 0.0, moment, 0.0]);
    let bending = x * (L.powi(3) - 2.0 * L * x * x + x.powi(3)) / (24.0 * E * IY);
    assert_close(moved[1][2], -bending - moment / (G * SHEAR_Z));
    assert_close(moved[0][4], L.powi(3) / (24.0 * E * IY));
    assert_close(moved[2][2], 0.0);
}

#[test]
fn loads_that_do_not_fit_are_errors() {
    let frame = beam(&[]);
    let structure = Structure::new(&frame, &[]).unwrap();
    let fault = |load| match structure.prepare(&LoadCase::new("1", vec![load])) {
        Err(FrameError::Load { fault, .. }) => fault,
        other => panic!("{other:?}"),
    };
    assert_eq!(
        fault(on_beam(Action::Force, Axis::X, Spread::Point { at: 7.0, value: 1.0 })),
        LoadFault::OffTheMember
    );
    assert_eq!(fault(at_joint(B, Dof::X, f64::NAN)), LoadFault::NotFinite);
    assert_eq!(fault(at_joint(JointId::new(9), Dof::X, 1.0)), LoadFault::UnknownTarget);
    assert_eq!(fault(Load::Settlement { joint: B, movement: [1.0; 6] }), LoadFault::SettlesFreeDof);
}
