//! Each kind of quantity in each system of units.

use frame_core::{Load, Restraint, Spread, Units};
use gap_solve::Law;

use crate::deck::*;

/// One deck with every quantity; returns them as resolved.
fn quantities(units: &str) -> (Units, [f64; 11]) {
    let model = Deck {
        options: card("OPTIONS", &[(14, units)]),
        groups: card("GRUP G", &[(18, "40."), (24, "2."), (31, "20.008.000"), (71, "8.")]),
        joints: joint("A", ["", "", ""], "FIXED")
            + &card("JOINT A", &[(12, "500."), (33, "700."), (55, "ELASTI")])
            + &card("JOINT A", &[(26, "-1.5"), (55, "PERSET"), (69, "P")])
            + &card("JOINT B", &[(12, "10."), (33, "-6.")]),
        loads: card("LOADCNP", &[])
            + &load(["", "B", ""], &[(17, "3."), (53, "4.")], "GLOB JOIN")
            + &load(["Z", "A", "B"], &[(24, "6."), (38, "6.")], "GLOB UNIF")
            + &load(["X", "A", "B"], &[(24, "6."), (38, "6.")], "GLOB DMOM"),
        ..Deck::default()
    }
    .model();
    let frame = &model.problem.frame;
    let [Restraint::Spring(kt), _, _, Restraint::Spring(kr), ..] = frame.joints[0].restraints
    else {
        panic!("{:?}", frame.joints[0]);
    };
    assert_eq!(frame.joints[0].restraints[1], Restraint::Held);
    let [
        Load::Joint { load, .. },
        Load::Member { spread: Spread::Line { values: [w, _], .. }, .. },
        Load::Member { spread: Spread::Line { values: [m, _], .. }, .. },
        Load::Settlement { movement, .. },
    ] = model.problem.loads[0].loads[..]
    else {
        panic!("{:?}", model.problem.loads);
    };
    let steel = frame.members[0].segments[0].material;
    let (x, density) = (frame.joints[1].position[0], steel.weight_density);
    (model.units, [x, steel.e, steel.g, density, kt, kr, load[0], load[5], w, m, movement[2]])
}

#[test]
fn english_becomes_kips_and_inches() {
    let (units, found) = quantities("EN");
    assert_eq!(units, Units::KipInch);
    assert_close(found, [114.0, 2e4, 8e3, 4.6296296e-6, 0.5, 0.7, 3.0, 4.0, 0.5, 0.5, -1.5]);
}

#[test]
fn metric_newton_becomes_kilonewtons_and_centimetres() {
    let (units, found) = quantities("MN");
    assert_eq!(units, Units::KilonewtonCentimetre);
    assert_close(found, [994.0, 2e4, 8e3, 7.84532e-5, 5.0, 7e4, 3.0, 400.0, 0.06, 6.0, -1.5]);
}

#[test]
fn metric_kilogram_becomes_kilograms_and_centimetres() {
    let (units, found) = quantities("ME");
    assert_eq!(units, Units::KilogramCentimetre);
    assert_close(found, [994.0, 2e4, 8e3, 0.008, 500.0, 700.0, 3.0, 4.0, 0.06, 0.06, -1.5]);
}

#[test]
fn english_defaults_are_converted() {
    let groups = card("GRUP G", &[(18, "40."), (24, "2.")]);
    let model = Deck { groups, ..Deck::default() }.model();
    let steel = model.problem.frame.members[0].segments[0].material;
    // 1 ksi is 0.68947573 kN/cm², and 1 lb/ft³ is 157.087464 N/m³.
    assert_close([steel.e, steel.g], [19_994.796, 7_722.128_2]);
    assert_close([steel.weight_density], [7.697_285_7e-5]);
}

#[test]
fn curves_are_in_the_units_of_the_gap_file() {
    let point = |units: &str, warnings: &[&str]| {
        let gap = card("GAPOPT", &[(21, units)])
            + "GAPELM    A    B       FD\n"
            + &card("F-DEL", &[(9, "0."), (18, "0."), (27, "10."), (36, "2.")]);
        let model = Deck { gap: Some(gap), ..Deck::default() }.warned(warnings);
        let Law::Curve(curve) = &model.problem.gaps[0].law else { panic!("not a curve") };
        [curve.points()[1].force, curve.points()[1].deflection]
    };
    assert_close(point("MN", &[]), [10.0, 2.0]);
    assert_close(point("ME", &[]), [0.0980665, 2.0]);
    assert_close(point("EN", &[]), [44.482216, 5.08]);
    assert_close(point("", &["gap-units"]), [44.482216, 5.08]);
}
