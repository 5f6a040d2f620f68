//! Modal time histories against closed forms.

use super::*;

const RAMP: [[f64; 2]; 2] = [[0.0, 0.0], [10.0, 10.0]];

#[test]
fn any_damping_is_exact_at_any_step() {
    let mut model = chain([(spring(12.0), 3.0)]);
    let load = Excitation::Load(force(&mut model, A, Dof::Z, 12.0));
    for ratio in [0.0, 0.05, 0.999, 1.0, 1.001, 2.0, 20.0] {
        for step in [0.01, 0.7, 5.0] {
            let trace =
                modal(&model, 1, &ModalHistory::new(history(load, &RAMP, step, 5.0), ratio));
            trace
                .seen
                .iter()
                .for_each(|seen| assert_close(seen.z(A), ramp_response(2.0, ratio, seen.time)));
        }
    }
}

#[test]
fn a_load_on_a_massless_joint_acts_at_once() {
    let mut model = chain([(spring(4.0), 1.0), (spring(5.0), 0.0)]);
    let load = Excitation::Load(force(&mut model, B, Dof::Z, 4.0));
    let trace = modal(&model, 1, &ModalHistory::new(history(load, &RAMP, 0.5, 2.0), 0.1));
    assert_close(trace.end().z(B), ramp_response(2.0, 0.1, 2.0) + 8.0 / 5.0);
    assert_close(trace.end().force(LinkId::new(1)), 8.0);
}

#[test]
fn a_free_mass_is_towed_by_a_massless_spring() {
    let mut model = chain([(spring(0.0), 2.0), (spring(5.0), 0.0)]);
    let load = Excitation::Load(force(&mut model, B, Dof::Z, 4.0));
    let trace = modal(&model, 1, &ModalHistory::new(history(load, &[[0.0, 1.0]], 0.5, 3.0), 0.0));
    assert_close(trace.end().z(A), 9.0);
    assert_close(trace.end().z(B), 9.8);
}

#[test]
fn ground_acceleration_and_a_dashpot() {
    // 4 / (2 x 3 x 2) is a third of critical.
    let model = chain([(Law::linear(12.0, 4.0), 3.0)]);
    let shaking = history(Excitation::Ground(Axis::Z), &RAMP, 0.5, 2.0);
    let trace = modal(&model, 1, &ModalHistory::new(shaking, 0.1));
    assert_close(trace.end().z(A), -ramp_response(2.0, 0.1 + 1.0 / 3.0, 2.0) / 4.0);
}

#[test]
fn dashpots_that_couple_modes_are_refused() {
    let model = chain([(Law::linear(12.0, 4.0), 3.0), (spring(5.0), 1.0)]);
    let analysis = ModalHistory::new(history(Excitation::Ground(Axis::Z), &RAMP, 0.5, 2.0), 0.0);
    assert!(System::new(&model).unwrap().modes(2).unwrap().run(&analysis, |_| ()).is_err());
}
