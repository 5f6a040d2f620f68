//! Examples from the verification manuals of SAP2000 and ANSYS, to one unit of the last digit.

use std::f64::consts::{FRAC_PI_2, PI};

use super::*;

#[test]
fn csi_6_008_wen_link() {
    let mut model = Model::default();
    joint(&mut model, [0.0; 3], &[Dof::Z]);
    let mut link =
        Link::new("1", Ends::Ground(A)).with(Dof::Y, Law::wen(100., 50., 0.1, 1.).unwrap());
    (link.orientation.axis, link.orientation.reference) = (Some([1., 0., 0.]), Some([0., 0., 1.]));
    model.add_link(link);
    let load = force(&mut model, A, Dof::Z, 1.0);
    for steps in [1, 7, 100] {
        let [mut out, mut back] = [10.0, -10.0].map(|to| pushed(load, A, Dof::Z, to, steps));
        (out.stops, back.stops) = (vec![0.02, 0.08, 0.96], vec![0.02, 0.07, 0.98]);
        let out = statics(&model, None, &out).balanced();
        let back = statics(&model, Some(&out), &back).balanced();
        let printed = [
            (out.at(0.02), 0.2, 16.836),
            (out.at(0.08), 0.8, 43.915),
            (out.at(0.96), 9.6, 141.0),
            (back.at(0.02), 9.6, 105.0),
            (back.at(0.07), 8.6, 48.438),
            (back.at(0.98), -9.6, -141.0),
        ];
        for (seen, deformation, force) in printed {
            assert_close(seen.z(A), deformation);
            assert_within(seen.force(FIRST), force, 1e-3);
        }
        assert_close(out.end().load_factor, out.end().force(FIRST));
    }
}

/// Example 6-001: a mass on a link 10 long, under a load that rises to 8.
fn ramp(rise: f64, step: f64) -> (Model, History) {
    let mut model = Model::default();
    joint(&mut model, [0.0; 3], &[]);
    joint(&mut model, [0.0, 0.0, 10.0], &[Dof::Z]);
    axial(&mut model, Ends::Joints([A, B]), spring(4.0));
    model.masses.push(Mass::new(B, along(Dof::Z, 1.0)));
    let load = Excitation::Load(force(&mut model, B, Dof::Z, 8.0));
    (model, history(load, &[[0.0, 0.0], [rise, 1.0]], step, 4.0))
}

#[test]
fn csi_6_001_a_and_b_undamped_ramps() {
    let printed = [
        (PI, [0.34718, 2.0], [0.34209, 1.9979], 1e-4),
        (FRAC_PI_2, [0.69436, 0.74031], [0.68419, 0.72764], 1e-5),
    ];
    for (rise, exact, coarse, last_digit) in printed {
        let integrated = |step| {
            let (model, history) = ramp(rise, step);
            direct(&model, None, &DirectHistory::new(history)).balanced()
        };
        let (model, history) = ramp(rise, 0.25);
        let by_modes = modal(&model, 1, &ModalHistory::new(history, 0.0));
        for (trace, values) in
            [(by_modes, exact), (integrated(0.25), coarse), (integrated(0.0025), exact)]
        {
            assert_within(trace.at(1.0).z(B), values[0], 1e-5);
            assert_within(trace.at(4.0).z(B), values[1], last_digit);
        }
    }
}

#[test]
fn csi_6_001_c_nearly_critical_damping() {
    let damping = Rayleigh::from_periods([1.0, PI], [0.999; 2]);
    assert_within(damping.mass, 3.0312, 1e-4);
    assert_within(damping.stiffness, 0.2412, 1e-4);
    let exact = |t| {
        (ramp_response(2.0, 0.999, t) - ramp_response(2.0, 0.999, t - FRAC_PI_2)) * 2.0 / FRAC_PI_2
    };
    let (model, history) = ramp(FRAC_PI_2, 0.25);
    for seen in modal(&model, 1, &ModalHistory::new(history, 0.999)).seen {
        assert_close(seen.z(B), exact(seen.time));
    }
    for (step, margin) in [(0.25, 0.02), (0.0025, 1e-5)] {
        let mut analysis = DirectHistory::new(ramp(FRAC_PI_2, step).1);
        analysis.damping = damping;
        for seen in direct(&model, None, &analysis).balanced().seen {
            assert_within(seen.z(B), exact(seen.time), margin);
        }
    }
}

/// A vertical bar, fixed at its top and strained, whose foot meets a link. Returns the foot's
/// movement and the forces in the link and the bar.
fn strained_bar(
    length: f64,
    e: f64,
    area: f64,
    strain: f64,
    law: Result<Law, LawError>,
) -> [f64; 3] {
    let mut model = Model::default();
    let ends = [joint(&mut model, [0.0; 3], &[Dof::Z]), joint(&mut model, [0.0, 0.0, length], &[])];
    let member = member(&mut model, ends, e, area, 1.0);
    axial(&mut model, Ends::Ground(A), law);
    let load = model.add_load(LoadCase::new(
        "T",
        vec![Load::Strain { member, axial: [strain; 2], gradient: [0.0; 2] }],
    ));
    let (system, mut found) = (System::new(&model).unwrap(), [0.0; 3]);
    let run = system.run_static(&system.at_rest(), &Statics::new(vec![(load, 1.0)], 3), |now| {
        found = [
            now.displacement(A)[2],
            now.link(FIRST)[0].unwrap().force,
            now.response().members[0].start[0],
        ];
    });
    assert_eq!(run.unwrap().stall, None);
    found
}

#[test]
fn csi_6_004_hook() {
    let [lift, hook, bar] = strained_bar(100.0, 29e3, 10.0, -6.5e-4, Law::hook(5e3, 0.04));
    assert_within(lift, 0.04918, 1e-5);
    assert_within(hook, 45.886, 1e-3);
    assert_within(bar, 45.886, 1e-3);
}

#[test]
fn ansys_vm27_heating_closes_a_gap() {
    let [_, gap, bar] = strained_bar(3.0, 10.5e6, 1.0, 1.25e-3, Law::gap(1e11, 0.002));
    assert_within(gap, -6124.785, 1e-3);
    assert_within(bar, -6124.785, 1e-3);
    assert_within(strained_bar(3.0, 10.5e6, 1.0, 1.25e-3, Law::gap(1e14, 0.002))[2], -6125.0, 1e-2);
}

/// Example 6-003, with its load on the beam and its load to the side.
fn portal() -> (Model, [LoadId; 2]) {
    let (mut model, plane) = (Model::default(), [Dof::X, Dof::Z, Dof::Ry]);
    model.frame.theory = BeamTheory::Timoshenko;
    joint(&mut model, [0.0; 3], &[]);
    let [_, _, d] =
        [[144., 0., 0.], [0., 0., 144.], [144., 0., 144.]].map(|at| joint(&mut model, at, &plane));
    let mut properties = Properties::new(10.0, 100.0, 100.0, 100.0);
    (properties.shear_y, properties.shear_z) = (Some(2.0), Some(2.0));
    let [.., beam] = [[A, C], [B, d], [C, d]].map(|ends| {
        model.frame.add_member(Member::new(
            ends,
            Section::general(properties),
            Material::new(29_900.0, 11_500.0),
        ))
    });
    axial(&mut model, Ends::Ground(B), Law::gap(2e5, 0.0));
    let top = [0.3, 0.0, 0.1, 0.0, 0.0, 0.0];
    model.masses = vec![Mass::new(C, top), Mass::new(d, top), Mass::new(B, along(Dof::Z, 0.001))];
    let spread = Spread::Point { at: 72.0, value: -10.0 };
    let weight = Load::Member {
        member: beam,
        action: Action::Force,
        axes: Axes::Global,
        axis: Axis::Z,
        spread,
    };
    let loads =
        [model.add_load(LoadCase::new("W", vec![weight])), force(&mut model, d, Dof::X, -20.0)];
    (model, loads)
}

#[test]
fn csi_6_003_gap_under_a_portal() {
    let (model, [weight, side]) = portal();
    let first = statics(&model, None, &Statics::new(vec![(weight, 1.0)], 1)).balanced();
    assert_within(first.end().force(FIRST), -4.5338, 1e-4);
    let second = statics(&model, Some(&first), &Statics::new(vec![(side, 1.0)], 4)).balanced();
    assert_within(second.end().z(B), 3.9169, 1e-4);
    assert_eq!(second.end().force(FIRST), 0.0);
}

#[test]
fn csi_6_003_as_slow_time_histories() {
    let (model, [weight, side]) = portal();
    let slowly = |load, rise: f64| {
        let mut analysis = DirectHistory::new(history(
            Excitation::Load(load),
            &[[0.0, 0.0], [rise, 1.0]],
            0.1,
            2.0 * rise,
        ));
        analysis.damping = Rayleigh::from_periods([1.0, 3.4], [0.999; 2]);
        analysis
    };
    let first = direct(&model, None, &slowly(weight, 20.0)).balanced();
    assert_within(first.end().force(FIRST), -4.5338, 1e-4);
    assert_within(
        direct(&model, Some(&first), &slowly(side, 40.0)).balanced().end().z(B),
        3.9169,
        1e-4,
    );
}

#[test]
fn ansys_vm182_two_masses_under_a_pulse() {
    let mut model = chain([(spring(16.0), 2.0), (spring(6.0), 2.0)]);
    let load = Excitation::Load(force(&mut model, B, Dof::Z, 50.0));
    let pulse = |step| history(load, &[[0.0, 1.0], [1.8, 1.0], [1.8, 0.0]], step, 2.4);
    let by_modes = modal(&model, 2, &ModalHistory::new(pulse(0.1), 0.0));
    for trace in [by_modes, direct(&model, None, &DirectHistory::new(pulse(0.001))).balanced()] {
        // Published as 14.48, 3.99, 18.32 and 6.14; the further digits are from the closed form.
        for (time, top, middle) in [(1.3, 14.4772, 3.9871), (2.4, 18.3216, 6.1366)] {
            assert_within(trace.at(time).z(B), top, 1e-4);
            assert_within(trace.at(time).z(A), middle, 1e-4);
        }
    }
}
