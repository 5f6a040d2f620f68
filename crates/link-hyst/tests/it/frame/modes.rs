//! Modes against closed forms.

use std::f64::consts::{PI, TAU};

use super::*;

fn summaries(model: &Model, count: usize) -> Vec<ModeSummary> {
    System::new(model).unwrap().modes(count).unwrap().summaries()
}

/// The nth frequency, from zero, of a chain of equal masses on equal springs of unit rate.
fn chain_frequency(storeys: usize, mode: usize) -> f64 {
    2.0 * ((2 * mode + 1) as f64 * PI / (4 * storeys + 2) as f64).sin()
}

#[test]
fn a_shear_building() {
    for (storeys, asked) in [(1, 5), (5, 99), (30, 30), (300, 12)] {
        let found = summaries(&chain((0..storeys).map(|_| (spring(18.0), 2.0))), asked);
        assert_eq!(found.len(), asked.min(storeys));
        for (index, mode) in found.iter().enumerate() {
            assert_close(TAU / mode.period, 3.0 * chain_frequency(storeys, index));
        }
        if asked >= storeys {
            assert_close(found.iter().map(|mode| mode.mass_share[2]).sum(), 1.0);
            assert_close(
                found.iter().map(|mode| mode.participation[2].powi(2)).sum(),
                2.0 * storeys as f64,
            );
        }
    }
}

#[test]
fn a_cantilever_with_massless_joints_sways_alike_both_ways() {
    let mut model = Model::default();
    let mut top = joint(&mut model, [0.0; 3], &[]);
    for level in 1..=4 {
        let next = joint(&mut model, [0.0, 0.0, 2.5 * f64::from(level)], &Dof::ALL);
        member(&mut model, [top, next], 200.0, 30.0, 70.0);
        top = next;
    }
    model.masses.push(Mass::new(top, [3.0, 3.0, 3.0, 0.0, 0.0, 0.0]));
    let system = System::new(&model).unwrap();
    let modes = system.modes(10).unwrap();
    let found = modes.summaries();
    assert_eq!(found.len(), 3);
    for (mode, stiffness) in found.iter().zip([42.0_f64, 42.0, 600.0]) {
        assert_close(mode.period, TAU * (3.0 / stiffness).sqrt());
    }
    (0..3).for_each(|axis| assert_close(found.iter().map(|mode| mode.mass_share[axis]).sum(), 1.0));
    // Halfway up, a cantilever has 5/16 of its tip's deflection.
    let [middle, tip] = [C, top].map(|joint| modes.shape(0, joint)).map(|u| u[0].hypot(u[1]));
    assert_close(tip, 3.0_f64.sqrt().recip());
    assert_close(middle, tip * 5.0 / 16.0);
}

#[test]
fn every_one_of_many_equal_periods_is_found() {
    let mut model = Model::default();
    for index in 0..200 {
        let joint = joint(&mut model, [0.0; 3], &[Dof::Z]);
        axial(
            &mut model,
            Ends::Ground(joint),
            spring(if index % 10 == 0 { 1.0 } else { 4.0 + f64::from(index) }),
        );
        model.masses.push(Mass::new(joint, along(Dof::Z, 1.0)));
    }
    let found = summaries(&model, 21);
    found[..20].iter().for_each(|mode| assert_close(mode.period, TAU));
    assert_close(found[20].period, TAU / 5.0_f64.sqrt());
    assert_close(found[..20].iter().map(|mode| mode.mass_share[2]).sum(), 0.1);
}

#[test]
fn a_free_body_has_an_endless_period() {
    let found = summaries(&chain([(spring(0.0), 1.0), (spring(6.0), 3.0)]), 2);
    assert_eq!(found[0].period, f64::INFINITY);
    assert_close(found[0].mass_share[2], 1.0);
    assert_close(found[1].period, TAU / 8.0_f64.sqrt());
}

#[test]
fn tied_masses_are_one() {
    let mut model = chain([(spring(8.0), 0.7), (spring(5.0), 1.3)]);
    model.frame.ties.push(Tie::new(A, B, Dof::Z));
    let found = summaries(&model, 2);
    assert_eq!(found.len(), 1);
    assert_close(found[0].period, PI);
}

#[test]
fn very_short_periods_take_no_mass_from_the_long_ones() {
    let storeys = [(1.0, 1.0), (1e7, 1e-5), (3.0, 2.0), (1e6, 1e-6), (2.0, 1.0)];
    let found = summaries(&chain(storeys.map(|(k, m)| (spring(k), m))), 5);
    assert_eq!(found.len(), 5);
    assert_within(found.iter().map(|mode| mode.mass_share[2]).sum(), 1.0, 1e-10);
}

#[test]
fn no_mass_is_an_error() {
    assert!(System::new(&chain([(spring(1.0), 0.0)])).unwrap().modes(1).is_err());
}
