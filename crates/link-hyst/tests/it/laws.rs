//! The laws with no frame.

use link_hyst::{Beyond, Law, LawState, Stroke};

use crate::{assert_close, assert_second_order, assert_within};

const BACKBONE: [[f64; 2]; 7] =
    [[-16., -80.], [-6., -70.], [-2., -50.], [0., 0.], [2., 50.], [6., 70.], [16., 80.]];
const LOPSIDED: [[f64; 2]; 5] = [[-9., -45.], [-1., -40.], [0., 0.], [2., 50.], [6., 70.]];

fn forces(law: &Law, path: &[f64]) -> Vec<f64> {
    law.follow(path.iter().map(|&to| Stroke::slow(to))).map(|trial| trial.force).collect()
}

/// The forces at the same points, each reached in many strokes.
fn forces_in_parts(law: &Law, path: &[f64], parts: usize) -> Vec<f64> {
    let legs = [0.0].iter().chain(path).zip(path);
    let fine =
        legs.flat_map(|(a, b)| (1..=parts).map(move |i| a + (b - a) * i as f64 / parts as f64));
    forces(law, &fine.collect::<Vec<_>>()).into_iter().skip(parts - 1).step_by(parts).collect()
}

#[track_caller]
fn assert_forces(found: &[f64], expected: &[f64]) {
    assert_eq!(found.len(), expected.len());
    found.iter().zip(expected).for_each(|(&found, &expected)| assert_within(found, expected, 1e-8));
}

fn every_law() -> Vec<Law> {
    let mut laws = vec![
        Law::linear(7.0, 3.0),
        Law::gap(50.0, 0.2),
        Law::hook(50.0, 0.2),
        Law::multilinear_elastic(&LOPSIDED, Beyond::SameSlope),
        Law::multilinear_elastic(&LOPSIDED, Beyond::SameForce),
        Law::multilinear_kinematic(&BACKBONE),
        Law::multilinear_kinematic(&LOPSIDED),
    ];
    laws.extend([1.0, 1.3, 2.0, 5.0, 20.0].map(|n| Law::wen(100.0, 50.0, 0.1, n)));
    laws.extend([0.2, 0.5, 1.0, 2.0].map(|a| Law::maxwell(100.0, 30.0, a)));
    laws.into_iter().map(Result::unwrap).collect()
}

#[test]
fn tangents_are_the_slopes_of_the_forces() {
    let paces: [fn(f64) -> Stroke; 3] = [
        Stroke::slow,
        |to| Stroke::steady(to, 0.3),
        |to| Stroke::changing(to, 0.3, 6.0 * to - 1.0, 6.0),
    ];
    for (law, pace) in every_law().iter().flat_map(|law| paces.map(|pace| (law, pace))) {
        let mut state = LawState::default();
        for to in [0.13, 0.47, 0.41, -0.33, 3.1, 7.7, 2.9, -4.4, 19.3, -21.1, 0.05] {
            let (h, trial) = (1e-5, law.trial(&state, pace(to)));
            let force = |to| law.trial(&state, pace(to)).force;
            let slope = (force(to + h) - force(to - h)) / (2.0 * h);
            let margin = 1e-5 * law.greatest_stiffness();
            assert!((trial.tangent - slope).abs() < margin, "{law:?} at {to}: {trial:?}, {slope}");
            state = trial.state;
        }
    }
}

#[test]
fn no_slow_law_depends_on_the_size_of_its_strokes() {
    let path = [0.3, 0.1, 0.62, -0.4, -0.35, 7.0, 6.2, -3.0, 12.0, -18.0, 1.0];
    let wens = [1.0001, 1.5, 3.0, 50.0, 1e3, 1e6].map(|n| Law::wen(100.0, 50.0, 0.0, n).unwrap());
    for law in every_law().iter().chain(&wens) {
        for parts in [3, 200] {
            assert_forces(&forces_in_parts(law, &path, parts), &forces(law, &path));
        }
    }
}

#[test]
fn wen_follows_the_integral_of_its_equation() {
    // The travel to z is the integral of 1 / (1 - z^n), here as its series.
    for exponent in [1.0, 1.1, 1.5, 2.0, 3.0, 4.0, 7.5, 20.0] {
        for z in [0.01_f64, 0.5, 0.9, 0.99] {
            let powers = (0..5000).map(|term| f64::from(term) * exponent + 1.0);
            let travel: f64 = powers.map(|power| z.powf(power) / power).sum();
            let law = Law::wen(100.0, 50.0, 0.0, exponent).unwrap();
            assert_within(forces(&law, &[-travel / 2.0])[0], -50.0 * z, 1e-9);
        }
    }
}

#[test]
fn a_symmetric_backbone_is_plastic_springs_in_parallel() {
    let law = Law::multilinear_kinematic(&BACKBONE).unwrap();
    assert_forces(&forces(&law, &[12.0, 8.0, 0.0, -12.0]), &[76.0, -24.0, -64.0, -76.0]);

    // Slopes of 25, 5 and 1: a spring of 20 that yields at 2, one of 4 at 6, and one of 1.
    let path: Vec<_> =
        (1..300).map(f64::from).map(|i| 25.0 * (i * i).sin() * (i / 9.0).cos()).collect();
    let (mut elastic, mut before) = ([0.0_f64; 2], 0.0);
    let parallel = path.iter().map(|&to| {
        elastic = [
            (elastic[0] + to - before).clamp(-2.0, 2.0),
            (elastic[1] + to - before).clamp(-6.0, 6.0),
        ];
        before = to;
        20.0 * elastic[0] + 4.0 * elastic[1] + to
    });
    assert_forces(&forces(&law, &path), &parallel.collect::<Vec<_>>());
}

#[test]
fn an_elastic_table_ends_in_either_way() {
    let at =
        |beyond| forces(&Law::multilinear_elastic(&LOPSIDED, beyond).unwrap(), &[10., 4., -17.]);
    assert_forces(&at(Beyond::SameSlope), &[90.0, 60.0, -50.0]);
    assert_forces(&at(Beyond::SameForce), &[70.0, 60.0, -45.0]);
}

#[test]
fn a_hook_never_pushes() {
    let path: Vec<_> =
        (0..100).chain((50..=100).rev()).chain(51..=200).map(|i| 0.02 * f64::from(i)).collect();
    for (to, force) in path.iter().zip(forces(&Law::hook(50.0, 0.2).unwrap(), &path)) {
        assert!(force >= 0.0);
        assert_close(force, 50.0 * (to - 0.2).max(0.0));
    }
    // With yield at 10 and a hardening ratio of 0.01, the first push ends at 10.8.
    let yielding = [[0.0, 0.0], [0.2, 0.0], [0.4, 10.0], [1.4, 10.5]];
    assert_close(
        forces(&Law::multilinear_elastic(&yielding, Beyond::SameSlope).unwrap(), &[2.0])[0],
        10.8,
    );
}

#[test]
fn a_closed_gap_is_stiff_before_it_is_moved() {
    for law in [Law::gap(29e3, 0.0), Law::hook(29e3, 0.0), Law::wen(29e3, 50.0, 0.01, 2.0)] {
        let law = law.unwrap();
        assert_close(law.trial(&LawState::default(), Stroke::slow(0.0)).tangent, 29e3);
        assert_close(law.initial_stiffness(), 29e3);
    }
    assert_eq!(Law::gap(29e3, 0.1).unwrap().initial_stiffness(), 0.0);
}

#[test]
fn parameters_are_good_up_to_their_limits_and_no_further() {
    assert_close(forces(&Law::wen(50.0, 10.0, 1.0, 1.0).unwrap(), &[2.0])[0], 100.0);
    let refused = [
        (Law::wen(50.0, 10.0, 1.01, 1.0), "ratio"),
        (Law::wen(50.0, 10.0, 0.1, 0.99), "exponent"),
        (Law::wen(50.0, 0.0, 0.1, 1.0), "yield"),
        (Law::gap(f64::NAN, 0.0), "stiffness"),
        (Law::hook(1.0, -0.1), "opening"),
        (Law::maxwell(1.0, 0.0, 1.0), "damping"),
        (Law::multilinear_kinematic(&BACKBONE[1..]), "points"),
        (Law::multilinear_kinematic(&[]), "points"),
        (Law::multilinear_elastic(&[[1.0, 0.0], [1.0, 2.0]], Beyond::SameSlope), "points"),
    ];
    refused
        .into_iter()
        .for_each(|(law, parameter)| assert_eq!(law.unwrap_err().parameter, parameter));
}

#[test]
fn a_rejected_trial_leaves_no_trace() {
    for law in every_law() {
        let committed = law.trial(&LawState::default(), Stroke::slow(2.5));
        let unspoilt = law.trial(&committed.state.clone(), Stroke::slow(2.5));
        law.trial(&committed.state, Stroke::steady(1e3, 0.1));
        let again = law.trial(&committed.state, Stroke::slow(2.5));
        assert_eq!(again, unspoilt);
        assert_close(again.force, committed.force);
    }
}

#[test]
fn a_steady_damper_has_its_closed_forms_in_one_stroke() {
    let (k, c) = (100.0_f64, 30.0);
    let pulled_and_held = |exponent| {
        let strokes = [Stroke::steady(0.8, 0.2), Stroke::steady(0.8, 0.5)];
        let law = Law::maxwell(k, c, exponent).unwrap();
        law.follow(strokes).map(|trial| trial.force).collect::<Vec<_>>()
    };
    let pulled = 4.0 * c * (1.0 - (-k * 0.2 / c).exp());
    assert_forces(&pulled_and_held(1.0), &[pulled, pulled * (-k * 0.5 / c).exp()]);
    // df/dt = k (v - (f/c)^2)
    let (found, pulled) = (pulled_and_held(0.5), 2.0 * c * (k * 2.0 * 0.2 / c).tanh());
    assert_within(found[0], pulled, 1e-7 * pulled);
    assert_within(found[1], 1.0 / (1.0 / pulled + k * 0.5 / (c * c)), 1e-7 * pulled);
    // Nearly a pure dashpot.
    for exponent in [0.05, 0.3, 2.0, 5.0] {
        let law = Law::maxwell(1e9, c, exponent).unwrap();
        let force = law.trial(&LawState::default(), Stroke::steady(-3.0, 2.0)).force;
        assert_close(force, -c * 1.5_f64.powf(exponent));
    }
}

#[test]
fn a_damper_in_time_steps_is_of_second_order() {
    let law = Law::maxwell(100.0, 30.0, 0.5).unwrap();
    let error = |step: f64| {
        let times = (1..=(0.2 / step).round() as u32).map(|i| f64::from(i) * step);
        let strokes = times.map(|time| Stroke::changing(4.0 * time, step, 4.0, 0.0));
        law.follow(strokes).last().unwrap().force - 60.0 * (4.0_f64 / 3.0).tanh()
    };
    assert_second_order(error, 0.05);
}
