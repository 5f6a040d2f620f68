//! Plates against patch tests, beam theory, a benchmark and their audit.

use frame_core::*;

use crate::{assert_within, at_joint};

const E: f64 = 1000.0;
const NU: f64 = 0.25;
const T: f64 = 0.1;

/// The rows are a skew set of axes.
const SKEW: [Vec3; 3] = [[2.0, 2.0, 1.0], [-2.0, 1.0, 2.0], [1.0, -2.0, 2.0]];

fn skewed(local: Vec3) -> Vec3 {
    [0, 1, 2].map(|i| (0..3).map(|k| local[k] * SKEW[k][i] / 3.0).sum())
}

fn cross(a: Vec3, b: Vec3) -> Vec3 {
    [0, 1, 2].map(|i| a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3])
}

fn six(a: Vec3, b: Vec3) -> Vec6 {
    [a[0], a[1], a[2], b[0], b[1], b[2]]
}

fn mesh(points: impl IntoIterator<Item = Vec3>, cells: &[Vec<usize>]) -> Frame {
    let mut frame = Frame::default();
    frame.joints.extend(points.into_iter().map(|point| Joint::new("", point)));
    for cell in cells {
        let at = |i: usize| JointId::new(cell[i]);
        let outline = match cell.len() {
            3 => Outline::Triangle([0, 1, 2].map(at)),
            _ => Outline::Quadrilateral([0, 1, 2, 3].map(at)),
        };
        frame.add_plate(Plate::new(outline, T, E, NU));
    }
    frame
}

/// A rectangle of four distorted quadrilaterals and two triangles. Its four inner joints stand
/// `warp` out of its plane.
fn patch(warp: f64, place: fn(Vec3) -> Vec3) -> Frame {
    let outer = [[0.0, 0.0, 0.0], [24.0, 0.0, 0.0], [24.0, 12.0, 0.0], [0.0, 12.0, 0.0]];
    let inner = [[4.0, 2.0, warp], [18.0, 3.0, -warp], [16.0, 8.0, warp], [8.0, 8.0, -warp]];
    let mut cells: Vec<_> = (0..4).map(|i| vec![i, (i + 1) % 4, 4 + (i + 1) % 4, 4 + i]).collect();
    cells.extend([vec![4, 5, 6], vec![4, 7, 6]]);
    mesh(outer.into_iter().chain(inner).map(place), &cells)
}

/// A cantilever of `along` by `across` plates, from a function of the two fractions.
fn strip([along, across]: [usize; 2], place: impl Fn(f64, f64) -> Vec3) -> Frame {
    let row = across + 1;
    let point = |n: usize| place((n / row) as f64 / along as f64, (n % row) as f64 / across as f64);
    let firsts = (0..along * row).filter(|n| n % row < across);
    let cells: Vec<_> = firsts.map(|n| vec![n, n + row, n + row + 1, n + 1]).collect();
    hold(mesh((0..(along + 1) * row).map(point), &cells), row)
}

fn hold(mut frame: Frame, count: usize) -> Frame {
    frame.joints[..count].iter_mut().for_each(|joint| joint.restraints = [Restraint::Held; 6]);
    frame
}

fn failed(frame: &Frame, loads: &[Load], response: &Response) -> Vec<Check> {
    let case = LoadCase::new("1", loads.to_vec());
    let audit = Auditor::new(frame).unwrap().audit(&[(&case, 1.0)], response, &[]);
    audit.failures().map(|row| row.check).collect()
}

fn try_solve(frame: &Frame, loads: &[Load]) -> Result<Response, Unresisted> {
    let structure = Structure::new(frame, &[]).unwrap();
    let basic = structure.prepare(&LoadCase::new("1", loads.to_vec())).unwrap();
    let factor = structure.factor(&[]).unwrap();
    assert!(Auditor::new(frame).unwrap().probe(&structure, &factor).passed());
    structure.respond(&factor, &structure.combine(&[(&basic, 1.0)]))
}

#[track_caller]
fn solve(frame: &Frame, loads: &[Load]) -> Response {
    let response = try_solve(frame, loads).unwrap();
    assert_eq!(failed(frame, loads, &response), []);
    response
}

fn on_all(frame: &Frame, load: PlateLoad) -> Vec<Load> {
    frame.plate_ids().map(|plate| Load::Plate { plate, load }).collect()
}

fn settle(count: usize, field: impl Fn(usize) -> Vec6) -> Vec<Load> {
    (0..count).map(|n| Load::Settlement { joint: JointId::new(n), movement: field(n) }).collect()
}

/// Shared among the joints of a strip's tip as an even line load is.
fn at_tip(frame: &Frame, across: usize, dof: Dof, total: f64) -> Vec<Load> {
    let share = |n| if n % across == 0 { 0.5 } else { 1.0 } / across as f64;
    let joint = |n| JointId::new(frame.joints.len() - 1 - n);
    (0..=across).map(|n| at_joint(joint(n), dof, total * share(n))).collect()
}

fn tip(response: &Response, dof: Dof) -> f64 {
    response.displacements.last().unwrap()[dof.index()]
}

/// The largest errors in movement and in the sum and difference of the principal forces and moments,
/// when the edge of the patch is given strains of (1, 2, 1.5) and curvatures of (-2, -4, -1).
fn patch_error(warp: f64) -> f64 {
    let (frame, flat) = (hold(patch(warp, skewed), 4), patch(0.0, |point| point));
    let field = |n: usize| {
        let [x, y, _] = flat.joints[n].position;
        let shift = [x + y, 0.5 * x + 2.0 * y, x * x + 2.0 * y * y + 0.5 * x * y];
        six(skewed(shift), skewed([4.0 * y + 0.5 * x, -2.0 * x - 0.5 * y, -0.25]))
    };
    let response = solve(&frame, &settle(4, field));
    let circle = |[x, y, xy]: Vec3| [(x + y).abs(), (x - y).hypot(2.0 * xy)];
    let hooke = |[x, y, xy]: Vec3, depth: f64| {
        [x + NU * y, y + NU * x, xy * (1.0 - NU) / 2.0].map(|e| e * E * depth / (1.0 - NU * NU))
    };
    let expected = [hooke([1.0, 2.0, 1.5], T), hooke([-2.0, -4.0, -1.0], T.powi(3) / 12.0)];
    let mut errors = Vec::new();
    for plate in &response.plates {
        for (found, expected) in [plate.membrane, plate.moments].into_iter().zip(expected) {
            errors.extend([0, 1].map(|i| circle(found)[i] / circle(expected)[i] - 1.0));
        }
    }
    for n in 4..8 {
        errors.extend((0..3).map(|i| (response.displacements[n][i] - field(n)[i]) / 500.0));
    }
    errors.into_iter().fold(0.0, |most, error| error.abs().max(most))
}

#[test]
fn a_distorted_patch_in_a_skew_plane_takes_even_strain_and_curvature() {
    assert_within(patch_error(0.0), 0.0, 1e-9);
}

/// A warped patch is a shell, for which the flat answer is only the limit.
#[test]
fn a_warped_patch_tends_to_the_flat_one() {
    for warp in [1e-4, 1e-6, 1e-8] {
        assert_within(patch_error(warp), 0.0, 300.0 * warp);
    }
}

fn awkward(kind: PlateKind) -> Frame {
    let mut frame = patch(0.15, skewed);
    frame.plates.iter_mut().for_each(|plate| plate.kind = kind);
    frame.plates[1].offsets = [skewed([0.0, 0.0, 0.4]); 4];
    frame.plates[2].offsets[..2].copy_from_slice(&[[0.1, 0.3, -0.2], [0.2, 0.0, 0.1]]);
    if kind == PlateKind::Bending {
        let mut ribs = Stiffeners::new(PlateAxis::Y, 2.0, 0.1, 0.02, -0.5);
        ribs.torsion = 0.01;
        frame.plates[0].stiffeners.push(ribs);
    }
    frame
}

#[test]
fn rigid_motions_strain_no_warped_or_offset_plate() {
    for kind in [PlateKind::Bending, PlateKind::Membrane, PlateKind::Shear] {
        let frame = hold(awkward(kind), 8);
        let turn = [0.3, -0.7, 0.5];
        let field = |n: usize| six(cross(turn, frame.joints[n].position).map(|x| x + 2.0), turn);
        for plate in solve(&frame, &settle(8, field)).plates {
            plate.corners.as_flattened().iter().for_each(|&force| assert_within(force, 0.0, 1e-10));
        }
    }
}

#[test]
fn a_warped_mesh_is_a_mechanism_until_six_freedoms_are_held() {
    let supports = [(0, Dof::X), (0, Dof::Y), (0, Dof::Z), (1, Dof::Y), (1, Dof::Z), (2, Dof::Z)];
    for left_out in 0..=6 {
        let mut frame = patch(0.15, |point| point);
        for (_, &(joint, dof)) in supports.iter().enumerate().filter(|(n, _)| *n != left_out) {
            frame.joints[joint].restraints[dof.index()] = Restraint::Held;
        }
        let structure = Structure::new(&frame, &[]).unwrap();
        assert_eq!(structure.factor(&[]).unwrap().has_free_motion(), left_out < 6);
        assert_eq!(structure.ungripped().len(), 8);
    }
}

#[test]
fn warped_plates_carry_their_pressure_to_the_supports_exactly() {
    let frame = hold(awkward(PlateKind::Bending), 4);
    let case = LoadCase::new("1", on_all(&frame, PlateLoad::Pressure([1.0, 2.0, -0.5, 3.0])));
    let mut total = case.resultant(&frame).unwrap();
    for (joint, [x, y, z, rx, ry, rz]) in solve(&frame, &case.loads).reactions {
        let moment = cross(frame[joint].position, [x, y, z]);
        let action = [x, y, z, rx + moment[0], ry + moment[1], rz + moment[2]];
        total = std::array::from_fn(|i| total[i] + action[i]);
    }
    total.into_iter().for_each(|left| assert_within(left, 0.0, 1e-8));
}

#[test]
fn a_moment_about_the_normal_has_no_equilibrium() {
    let (frame, joint) = (hold(patch(0.0, skewed), 4), JointId::new(5));
    let about = |axis| [Load::Joint { joint, load: six([0.0; 3], skewed(axis)) }];
    solve(&frame, &about([1.0, 1.0, 0.0]));
    assert!(matches!(try_solve(&frame, &about([0.0, 0.0, 1.0])), Err(Unresisted::Moment(..))));
}

#[test]
fn one_long_rectangle_bends_in_its_plane_as_a_beam() {
    let frame = strip([1, 1], |s, t| [10.0 * s, t, 0.0]);
    let couple = [(2, 1.0), (3, -1.0)].map(|(n, force)| at_joint(JointId::new(n), Dof::X, force));
    assert_within(tip(&solve(&frame, &couple), Dof::Y), 100.0 / (2.0 * E * T / 12.0), 1e-9);
}

/// MacNeal and Harder's twisted beam. Plates that hinge on each other fail it.
#[test]
fn a_twisted_strip_bends_as_the_benchmark_says() {
    let mut frame = strip([12, 2], |s, t| {
        let (sine, cosine) = (s * std::f64::consts::FRAC_PI_2).sin_cos();
        [12.0 * s, 1.1 * (t - 0.5) * cosine, 1.1 * (t - 0.5) * sine]
    });
    for plate in &mut frame.plates {
        (plate.thickness, plate.e, plate.poisson) = (0.32, 29e6, 0.22);
    }
    for (dof, expected) in [(Dof::Z, 0.005_424), (Dof::Y, 0.001_754)] {
        let found = tip(&solve(&frame, &at_tip(&frame, 2, dof, 1.0)), dof);
        assert_within(found / expected, 1.0, 0.02);
    }
}

#[test]
fn a_slight_tilt_does_not_undo_a_clamp() {
    let mut frame = strip([4, 1], |s, t| [8.0 * s, t, 1e-5 * t]);
    frame.joints[..2].iter_mut().for_each(|joint| joint.restraints[5] = Restraint::Free);
    frame.plates.iter_mut().for_each(|plate| plate.poisson = 0.0);
    let found = tip(&solve(&frame, &at_tip(&frame, 1, Dof::Z, 1.0)), Dof::Z);
    assert_within(found / (512.0 / (3.0 * E * T.powi(3) / 12.0)), 1.0, 0.01);
}

#[test]
fn a_stiffened_strip_is_its_composite_beam() {
    let (length, width, area, own, height) = (40.0, 2.0, 0.15, 0.03, -0.8_f64);
    let plating = width * T;
    let inertia = plating * T * T / 12.0 + own + height.powi(2) * area * plating / (area + plating);
    let mut frame = strip([10, 1], |s, t| [length * s, width * t, 0.0]);
    for plate in &mut frame.plates {
        plate.poisson = 0.0;
        plate.stiffeners.push(Stiffeners::new(PlateAxis::X, width, area, own, height));
    }
    let bent = solve(&frame, &at_tip(&frame, 1, Dof::Ry, 1.0));
    let turn = length / (E * inertia);
    assert_within(tip(&bent, Dof::Z) / (turn * length / 2.0), -1.0, 1e-9);
    assert_within(tip(&bent, Dof::X), -turn * height * area / (area + plating), 1e-9);
    assert_within(bent.plates[3].moments[0], 1.0 / width, 1e-9);
    let pushed = solve(&frame, &at_tip(&frame, 1, Dof::Z, 1.0));
    assert_within(tip(&pushed, Dof::Z) / (turn * length * length / 3.0), 1.0, 0.005);
}

#[test]
fn a_shear_panel_takes_shear_alone_and_a_membrane_no_bending() {
    let mut frame = hold(strip([1, 1], |s, t| [3.0 * s, 2.0 * t, 0.0]), 4);
    let moved = settle(4, |n| six([0.3, 0.6, 0.5].map(|by| by * f64::from(n > 1)), [0.0; 3]));
    let direct = 0.1 * E * T / (1.0 - NU * NU);
    for (kind, direct) in [(PlateKind::Shear, 0.0), (PlateKind::Membrane, direct)] {
        frame.plates[0].kind = kind;
        let found = solve(&frame, &moved).plates[0];
        let expected = [direct, NU * direct, 0.2 * E * T / (2.0 + 2.0 * NU), 0.0, 0.0, 0.0];
        crate::assert_all_close(six(found.membrane, found.moments), expected);
    }
}

#[test]
fn a_free_plate_expands_without_stress_and_a_held_one_cannot() {
    let mut frame = strip([3, 2], |s, t| [6.0 * s, 2.0 * t, 0.0]);
    frame.joints[1..3].iter_mut().for_each(|joint| joint.restraints = [Restraint::Free; 6]);
    frame.joints[1].restraints[0] = Restraint::Spring(1e-3);
    // The strain is 1e-3 (1 + y), and so v = 1e-3 (y + y y / 2 - x x / 2).
    let warm = |plate: PlateId| {
        let middle = frame.plate_geometry(plate).unwrap().corners.map(|at| 1e-3 * (1.0 + at[1]));
        Load::Plate { plate, load: PlateLoad::Expansion { middle, across: 1e-3 } }
    };
    let free = solve(&frame, &frame.plate_ids().map(warm).collect::<Vec<_>>());
    assert_within(tip(&free, Dof::Y), 1e-3 * (4.0 - 18.0), 1e-9);
    assert_within(tip(&free, Dof::Z), -1e-3 / T * (36.0 + 4.0) / 2.0, 1e-9);

    let frame = hold(frame, 12);
    let loads = on_all(&frame, PlateLoad::Expansion { middle: [1e-3; 4], across: 1e-3 });
    let (held, stress) = (solve(&frame, &loads).plates[0], -1e-3 * E / (1.0 - NU));
    assert_within(held.membrane[1], stress * T, 1e-12);
    assert_within(held.moments[0], stress * T * T / 12.0, 1e-12);
}

#[test]
fn impossible_outlines_are_refused() {
    for (last, fault) in [
        ([1.5, 0.5, 0.0], PlateFault::Reentrant),
        ([4.0, 0.5, 0.0], PlateFault::Reentrant),
        ([1.0, 1.0, 0.0], PlateFault::Degenerate),
        ([0.0, 2.0, 1.5], PlateFault::Folded),
        ([0.0, f64::NAN, 0.0], PlateFault::NotFinite),
    ] {
        let frame = mesh([[0.0; 3], [2.0, 0.0, 0.0], [2.0, 2.0, 0.0], last], &[vec![0, 1, 2, 3]]);
        let plate = PlateId::new(0);
        assert_eq!(frame.plate_geometry(plate), Err(FrameError::Plate { plate, fault }));
    }
}

#[test]
fn the_audit_finds_a_spoiled_plate() {
    let frame = hold(awkward(PlateKind::Bending), 4);
    let mut loads = on_all(&frame, PlateLoad::Pressure([1e-3, 2e-3, 0.0, 1e-3]));
    loads.extend(on_all(
        &frame,
        PlateLoad::Expansion { middle: [1e-3, 0.0, 0.0, 0.0], across: 1e-3 },
    ));
    let right = solve(&frame, &loads);
    let spoiled = |spoil: fn(&mut Response)| {
        let mut response = right.clone();
        spoil(&mut response);
        failed(&frame, &loads, &response)
    };
    let found = spoiled(|wrong| wrong.plates[0].corners[2][2] += 1e-4);
    assert!(found.contains(&Check::PlateBalance) && found.contains(&Check::JointForce));
    assert!(spoiled(|wrong| wrong.plates[4].moments[1] += 1e-4).contains(&Check::PlateStatics));
    assert!(spoiled(|wrong| wrong.displacements[6][0] += 1e-5).contains(&Check::PlateStrain));

    // The answer for another thickness is in perfect equilibrium.
    let mut other = frame.clone();
    other.plates[3].thickness *= 1.01;
    let found = failed(&frame, &loads, &solve(&other, &loads));
    assert!(found.contains(&Check::PlateStrain) && found.contains(&Check::Energy), "{found:?}");
    assert!(!found.contains(&Check::PlateBalance) && !found.contains(&Check::JointForce));
}
