//! Direct time histories against closed forms.

use std::f64::consts::PI;

use super::*;

const SUDDEN: [[f64; 2]; 1] = [[0.0, 1.0]];
const RAMP: [[f64; 2]; 2] = [[0.0, 0.0], [10.0, 10.0]];

#[test]
fn newmark_and_hht_are_of_second_order() {
    // The middle joint has no mass, and the two springs together have a rate of 4.
    let mut model = chain([(spring(12.0), 0.0), (spring(6.0), 1.0)]);
    let load = Excitation::Load(force(&mut model, B, Dof::Z, 4.0));
    let integrators = [
        Integrator::newmark(0.5, 0.25),
        Integrator::newmark(0.5, 0.3),
        Integrator::hht(-0.1),
        Integrator::hht(-1.0 / 3.0),
    ];
    for integrator in integrators.map(Result::unwrap) {
        let error = |step| {
            let mut analysis = DirectHistory::new(history(load, &RAMP, step, 3.0));
            (analysis.integrator, analysis.damping) =
                (integrator, Rayleigh { mass: 0.2, stiffness: 0.05 });
            direct(&model, None, &analysis).end().z(B) - ramp_response(2.0, 0.1, 3.0)
        };
        assert_second_order(error, 0.02);
    }
    assert!(Integrator::newmark(0.5, 1.0 / 6.0).is_err() && Integrator::hht(0.1).is_err());
}

#[test]
fn hht_damps_what_the_step_cannot_follow_and_the_balance_shows_it() {
    let mut model = chain([(spring(1e6), 1.0)]);
    let load = Excitation::Load(force(&mut model, A, Dof::Z, 1e6));
    let mut analysis = DirectHistory::new(history(load, &SUDDEN, 0.1, 10.0));
    analysis.integrator = Integrator::hht(-0.3).unwrap();
    let trace = direct(&model, None, &analysis);
    assert_close(trace.end().z(A), 1.0);
    assert_within(trace.run.energy.error(), 5e5, 1e-2);
}

#[test]
fn a_maxwell_damper_is_of_second_order() {
    // A free mass of 1 under a sudden load of 1: f'' + (k/c) f' + k f = k, here at half critical.
    let mut model = chain([(Law::maxwell(4.0, 2.0, 1.0), 1.0)]);
    let load = Excitation::Load(force(&mut model, A, Dof::Z, 1.0));
    let root = 3.0_f64.sqrt();
    let exact = 1.0 - (-1.0_f64).exp() * (root.cos() + root.sin() / root);
    let error = |step| {
        direct(&model, None, &DirectHistory::new(history(load, &SUDDEN, step, 1.0)))
            .balanced()
            .end()
            .force(FIRST)
            - exact
    };
    assert_second_order(error, 0.05);
}

#[test]
fn a_stiff_damper_is_a_dashpot_of_any_exponent() {
    // m dv/dt = 1 - c v^2 from rest, with m = c = 1.
    let mut model = chain([(Law::maxwell(1e8, 1.0, 2.0), 1.0)]);
    let load = Excitation::Load(force(&mut model, A, Dof::Z, 1.0));
    let travel = |model: &Model| {
        direct(model, None, &DirectHistory::new(history(load, &SUDDEN, 0.005, 2.0)))
            .balanced()
            .end()
            .z(A)
    };
    assert_within(travel(&model), 2.0_f64.cosh().ln(), 1e-5);
    // With no mass, the velocity is (f/c)^(1/a) throughout.
    let mut model = chain([(Law::maxwell(1e4, 2.0, 0.5), 0.0)]);
    force(&mut model, A, Dof::Z, 1.0);
    assert_within(travel(&model), 0.5 + 1e-4, 1e-3);
}

#[test]
fn a_damper_at_resonance() {
    // The values are from a Runge-Kutta solution of the three equations.
    let mut model = chain([(spring(100.0), 1.0)]);
    axial(&mut model, Ends::Ground(A), Law::maxwell(1e4, 1.0, 1.0));
    let load = Excitation::Load(force(&mut model, A, Dof::Z, 10.0));
    let sine: Vec<_> =
        (0..=10_000).map(|i| f64::from(i) * 5e-4).map(|t| [t, (10.0 * t).sin()]).collect();
    let trace =
        direct(&model, None, &DirectHistory::new(history(load, &sine, 5e-4, 5.0))).balanced();
    assert_within(trace.at(0.5).z(A), -0.104903, 5e-6);
    assert_within(trace.at(5.0).z(A), -0.888761, 2e-5);
}

#[test]
fn a_dropped_mass_bounces() {
    let model = chain([(Law::gap(1e4, 0.5), 1.0)]);
    let analysis =
        DirectHistory::new(history(Excitation::Ground(Axis::Z), &[[0.0, 10.0]], 1e-4, 0.8));
    let trace = direct(&model, None, &analysis).balanced();
    // k x^2 / 2 = w (h + x)
    let peak = trace.seen.iter().map(|seen| -seen.force(FIRST)).fold(0.0, f64::max);
    assert_within(peak, 10.0 * (1.0 + 1001.0_f64.sqrt()), 1e-2);
    let top =
        trace.seen.iter().filter(|seen| seen.time > 0.4).map(|seen| seen.z(A)).fold(-1.0, f64::max);
    assert_within(top, 0.0, 1e-4);
}

#[test]
fn a_sudden_load_on_a_wen_link_stops_where_the_work_is_used_up() {
    // The area under tanh is ln cosh, so a load of 50 ln cosh(2) / 2 stops at two yield deformations.
    let mut model = chain([(Law::wen(100.0, 50.0, 0.0, 2.0), 1.0)]);
    let load = Excitation::Load(force(&mut model, A, Dof::Z, 25.0 * 2.0_f64.cosh().ln()));
    let trace =
        direct(&model, None, &DirectHistory::new(history(load, &SUDDEN, 5e-4, 0.6))).balanced();
    assert_within(trace.seen.iter().map(|seen| seen.z(A)).fold(0.0, f64::max), 1.0, 1e-5);
}

#[test]
fn a_history_starts_from_a_static_state() {
    let mut model = chain([(Law::gap(8.0, 0.5), 0.0), (spring(8.0), 1.0)]);
    let weight = force(&mut model, B, Dof::Z, -8.0);
    let settled = statics(&model, None, &Statics::new(vec![(weight, 1.0)], 1));
    let still = direct(&model, Some(&settled), &DirectHistory::new(History::new(0.1, 1.0)));
    still.seen.iter().for_each(|seen| assert_close(seen.z(B), -2.5));

    // A quarter of the weight comes off at once; then a second history carries the swing on.
    let lighter = history(Excitation::Load(weight), &[[0.0, -0.25]], 1e-3, PI / 4.0);
    let first = direct(&model, Some(&settled), &DirectHistory::new(lighter)).balanced();
    assert_within(first.end().z(B), -2.0, 1e-6);
    let second =
        direct(&model, Some(&first), &DirectHistory::new(History::new(1e-3, PI / 4.0))).balanced();
    assert_within(second.end().z(B), -1.5, 1e-6);
}

#[test]
fn a_shaken_frame_agrees_with_its_modes() {
    let mut model = Model::default();
    let mut top = joint(&mut model, [0.0; 3], &[]);
    for level in (1..=3).map(f64::from) {
        let next = joint(&mut model, [level, 0.5 * level * level, 3.0 * level], &Dof::ALL);
        member(&mut model, [top, next], 200.0, 3.0, 7.0);
        model.masses.push(Mass::new(next, [level, level, level, 0.0, 0.0, 0.0]));
        top = next;
    }
    axial(&mut model, Ends::Ground(top), spring(4.0));
    let shaking = |step| {
        history(
            Excitation::Ground(Axis::X),
            &[[0.0, 0.0], [0.33, 2.0], [0.9, -3.0], [1.4, 0.0]],
            step,
            3.0,
        )
    };
    let mut analysis = DirectHistory::new(shaking(1e-3));
    analysis.damping = Rayleigh { mass: 0.1, stiffness: 0.02 };
    let mut by_modes = ModalHistory::new(shaking(1.0), 0.0);
    let summaries = System::new(&model).unwrap().modes(9).unwrap().summaries();
    by_modes.damping =
        summaries.iter().map(|mode| 2.0 * PI / mode.period).map(|w| 0.05 / w + 0.01 * w).collect();
    let traces = [direct(&model, None, &analysis).balanced(), modal(&model, 9, &by_modes)];
    let [stepped, exact] = traces.each_ref().map(|trace| trace.end().joints[top.index()]);
    assert!(exact[0].abs() > 0.05);
    stepped.into_iter().zip(exact).for_each(|(stepped, exact)| assert_within(stepped, exact, 1e-5));
    assert_within(traces[0].run.energy.damping / traces[1].run.energy.damping, 1.0, 1e-4);
}

#[test]
fn a_moving_support_works_through_a_dashpot() {
    // The support moves at a speed of 1, so the mass lags it by the free response to that speed.
    let mut model = Model::default();
    let ends = [joint(&mut model, [0.0; 3], &[]), joint(&mut model, [0.0; 3], &[Dof::Z])];
    axial(&mut model, Ends::Joints(ends), Law::linear(4.0, 4.0));
    model.masses.push(Mass::new(B, along(Dof::Z, 1.0)));
    let load = model.add_load(LoadCase::new(
        "S",
        vec![Load::Settlement { joint: A, movement: along(Dof::Z, 1.0) }],
    ));
    let error = |step| {
        let analysis = DirectHistory::new(history(Excitation::Load(load), &RAMP, step, 1.0));
        direct(&model, None, &analysis).end().z(B) - (1.0 - (-2.0_f64).exp())
    };
    assert_second_order(error, 0.02);
}

#[test]
fn a_history_stalls_when_a_massless_joint_is_overloaded() {
    let mut model = chain([(spring(4.0), 1.0), (Law::wen(100.0, 5.0, 0.0, 2.0), 0.0)]);
    let load = Excitation::Load(force(&mut model, B, Dof::Z, 3.0));
    let system = System::new(&model).unwrap();
    let run = system
        .run_direct(&system.at_rest(), &DirectHistory::new(history(load, &RAMP, 0.1, 3.0)), |_| ())
        .unwrap();
    let stall = run.stall.unwrap();
    assert_within(stall.reached, 5.0 / 3.0, 1e-4);
    assert_eq!(stall.culprit, Culprit::Link(LinkId::new(1), Dof::X));
    assert!(stall.unbalance > 0.0 && run.subdivisions >= 12, "{run:?}");
}

#[test]
fn a_building_on_many_kinds_of_link_keeps_its_energy_balance() {
    let laws = (0..12).map(|storey| match storey % 3 {
        0 => Law::wen(900.0, 30.0, 0.02, 1.0 + f64::from(storey)),
        1 => Law::multilinear_kinematic(&[
            [-1., -30.],
            [-0.03, -25.],
            [0., 0.],
            [0.02, 20.],
            [1., 20.],
        ]),
        _ => Law::linear(800.0, 2.0),
    });
    let mut model = chain(laws.zip([1.0, 0.0, 2.0, 1.0].into_iter().cycle()));
    axial(&mut model, Ends::Joints([A, C]), Law::maxwell(1e4, 5.0, 0.3));
    axial(&mut model, Ends::Ground(JointId::new(11)), Law::gap(1e5, 0.05));
    let record: Vec<_> =
        (0..300).map(|i| f64::from(i) * 0.02).map(|t| [t, 9.0 * (t * (3.0 + t)).sin()]).collect();
    let mut analysis = DirectHistory::new(history(Excitation::Ground(Axis::Z), &record, 0.01, 6.0));
    analysis.damping = Rayleigh { mass: 0.1, stiffness: 0.001 };
    let Run { energy, subdivisions, .. } = direct(&model, None, &analysis).balanced().run;
    assert!(energy.links > 0.3 * energy.input && energy.damping > 0.0, "{energy:?}");
    assert_eq!(subdivisions, 0);
}
