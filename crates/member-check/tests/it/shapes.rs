//! AISC ASD, by hand. Fy = 36 ksi, whose root is 6.

use frame_core::{Axis, Make, Properties, Section, Shape, Spread, Units};
use member_check::{MomentGradient, MomentRule, Proportion, Reason};

use crate::bar::{Bar, axial, close, gives};

/// The flanges are 10 wide.
fn girder(make: Make, [depth, web, flange]: [f64; 3], length: f64) -> Bar {
    let shape = Shape::WideFlange { depth, width: 10.0, web, flange, fillet: 0.0, make };
    Bar::new(Section::of(shape), length)
}

fn rolled(plates: [f64; 3], length: f64) -> Bar {
    girder(Make::Rolled, plates, length)
}

fn hollow(depth: f64, width: f64, wall: f64, length: f64) -> Bar {
    Bar::new(Section::of(Shape::Box { depth, width, web: wall, flange: wall }), length)
}

const STOCKY: [f64; 3] = [20.0, 0.5, 1.0];

/// rT² = 5.0587, d/Af = 8 and Lc = 69.4.
const DEEP: [f64; 3] = [40.0, 0.5, 0.5];

#[test]
fn compactness_sets_the_bending_allowables() {
    let fb = |bar: Bar, fa| bar.stressed([fa, 1.0, 1.0]).allowables.bending;
    close(fb(rolled(STOCKY, 100.0), -7.0), [23.76, 27.0]);
    // F1-3 with b/2t = 12.5: 0.79 - 0.15.
    close(fb(rolled([20.0, 0.5, 0.4], 100.0), 0.0), [23.04, 21.6]);
    close(fb(girder(Make::Compact, [20.0, 0.5, 0.4], 100.0), 0.0), [23.76, 27.0]);
    // d/t = 80 is within 106.7 (1 - 3.74 fa/Fy) up to fa = 2.41.
    close(fb(rolled([20.0, 0.25, 1.0], 100.0), -2.3), [23.76, 27.0]);
    close(fb(rolled([20.0, 0.25, 1.0], 100.0), -2.5), [21.6, 27.0]);
    // d/t = 43.5 is beyond 257 / 6.
    close(fb(rolled([20.0, 0.46, 1.0], 100.0), -7.0), [21.6, 27.0]);
    close(fb(girder(Make::Welded, STOCKY, 100.0), 0.0), [21.6, 21.6]);
    close(fb(rolled(STOCKY, 50.0).made_of(70.0, 29e3), 0.0), [42.0, 42.0]);
}

#[test]
fn a_long_compression_flange_buckles_sideways() {
    let fb = |bar: Bar, fby| bar.stressed([0.0, fby, 0.0]).allowables.bending[0];
    // The cap, F1-6 with (Lb/rT)² = 7907.2, and F1-7 with 31628.6.
    close([100.0, 200.0, 400.0].map(|it| fb(rolled(DEEP, it), 1.0)), [21.6, 17.302, 5.3749]);
    // F1-8: 12000 / (400 x 2).
    close([fb(rolled(STOCKY, 400.0), 1.0)], [15.0]);
    let decked = || rolled(DEEP, 400.0).with(|data| data.unbraced_lengths[0] = Some(60.0));
    close([fb(decked(), 1.0), fb(decked(), -1.0)], [23.76, 5.3749]);

    let mut metric = rolled(DEEP, 200.0).made_of(36.0 * 0.689476, 20e3);
    metric.design.units = Units::KilonewtonCentimetre;
    close([fb(metric, 1.0)], [17.302 * 0.689476]);
}

#[test]
fn cb_comes_from_the_end_moments_when_asked_for() {
    // The moment is 100 at B and this share of it at A.
    let cb = |mut bar: Bar, share: f64| {
        bar.design.gradient = MomentGradient::FromEndMoments;
        let forces = [0.0, 0.0, (1.0 - share) / 4.0, 0.0, 100.0, 0.0];
        bar.unity(forces).allowables.bending[0] / 5.3749
    };
    close([1.0, 0.5, 0.0].map(|share| cb(rolled(DEEP, 400.0), share)), [1.0, 1.3, 1.75]);
    // At the cap of 2.3, F1-6 takes over.
    let capped = 36.0 * (2.0 / 3.0 - 36.0 * 31628.6 / (1530e3 * 2.3));
    close([cb(rolled(DEEP, 400.0), -0.9)], [capped / 5.3749]);
    // The moments are 0 at A, 300 at midspan and 100 at B.
    let sagging = rolled(DEEP, 400.0).loaded(Axis::Z, Spread::Point { at: 200.0, value: -2.5 });
    close([cb(sagging, 5.0)], [1.0]);
}

#[test]
fn bending_terms_are_added() {
    gives(rolled(STOCKY, 100.0).stressed([10.8, 5.94, 5.4]), 0.5 + 0.25 + 0.2, "TN+BN");
    // The tension side has 21.6, and the compression side 15.
    gives(rolled(STOCKY, 400.0).stressed([10.8, 10.8, 0.0]), 1.0, "TN+BN");
    gives(rolled(STOCKY, 400.0).stressed([2.0, 10.8, 0.0]), 0.72, "BEND");
    // The radii are 8.40703 and 2.39866, so KL/r = 100 about both.
    let column = || rolled(STOCKY, 100.0).with(|data| data.k = [8.40703, 2.39866]);
    let amplified = 0.45 / (1.0 - 6.0 / 14.933);
    gives(column().stressed([-6.0, 5.94, 5.4]), 0.46233 + 0.85 * amplified, "C>.15A");
    let braced = column().with(|data| data.moment_rule = MomentRule::EndMoments);
    gives(braced.stressed([-6.0, 5.94, 5.4]), 0.46233 + amplified, "C>.15A");
    gives(rolled(STOCKY, 1.0).stressed([-10.8, 5.94, 5.4]), 0.95, "C>.15B");
}

#[test]
fn thin_webs_lose_shear_and_axial_strength() {
    let fv = |bar: Bar| bar.unity(axial(1.0)).allowables.shear[1];
    gives(rolled(STOCKY, 0.1).unity([0.0, 0.0, 72.0, 0.0, 0.0, 0.0]), 0.5, "SHEAR");
    // h/t = 72: Cv = 190 / 72 x sqrt(5.34 / 36). The clear web is 0.9 of the depth.
    close([fv(rolled([20.0, 0.25, 1.0], 100.0))], [0.9 * 36.0 * 1.01634 / 2.89]);
    // h/t = 120. With a/h = 2, Cv = 45000 x 6.34 / (36 x 120²); with 0.5, kv = 25.36.
    let stiffened = |spacing| {
        girder(Make::Welded, [20.0, 0.15, 1.0], 36.0).with(|data| data.stiffener_spacing = spacing)
    };
    close([fv(stiffened(None)), fv(stiffened(Some(9.0)))], [0.9 * 36.0 * 0.55035 / 2.89, 12.96]);
    // be/h = 0.65597 at 21.6 ksi, so Q = 1 - 0.34403 x 4.5 / 24.5.
    close([rolled([20.0, 0.25, 1.0], 0.001).unity(axial(-1.0)).allowables.axial], [21.6 * 0.93681]);
}

#[test]
fn torsion_bends_the_flanges_at_the_ends_and_shears_them_between() {
    // Iz = 166.854 and J = 7.41667 give a = 71.246; tanh(L/2a) = 0.88612, 1/cosh = 0.46345.
    let stations = rolled(STOCKY, 200.0).stations([0.0, 0.0, 0.0, 10.0, 0.0, 0.0]);
    let [end, middle] = [0, 1].map(|index| stations[index].station().stresses);
    let warping = 10.0 * 71.246 * 10.0 / (19.0 * 166.854) * 0.88612;
    close([end.warping, middle.warping], [warping, 0.0]);
    gives(*stations[2].unity().unwrap(), warping / 27.0, "BEND");
    let free = 10.0 / 7.41667 * (1.0 - 0.46345);
    close(middle.shear.unwrap(), [30.0 / 380.0 * 0.46345 + free, 0.5 * free]);
}

#[test]
fn slender_plates_are_not_checked() {
    rolled([20.0, 0.5, 0.3], 9.0).is_beyond(Proportion::Flange, [10.0 / 0.6, 95.0 / 6.0]);
    rolled([20.0, 0.1, 1.0], 9.0).is_beyond(Proportion::Web, [180.0, 163.526]);
    // h/t = 100, so kc = 4.05 / 100^0.46 = 0.48692.
    girder(Make::Welded, [20.8, 0.2, 0.4], 9.0).is_beyond(Proportion::Flange, [12.5, 11.0484]);
    hollow(30.0, 10.0, 0.5, 9.0).is_beyond(Proportion::BoxWall, [58.0, 238.0 / 6.0]);
    hollow(35.0, 5.0, 1.0, 9.0).is_beyond(Proportion::BoxDepth, [7.0, 6.0]);
}

#[test]
fn a_box_is_compact_about_each_axis_apart() {
    let fb = |bar: Bar| bar.unity(axial(1.0)).allowables.bending;
    // b/t is 18 and 38, against 31.7; Lc = 1200 x 10 / 36.
    close(fb(hollow(20.0, 10.0, 0.5, 330.0)), [23.76, 21.6]);
    close(fb(hollow(20.0, 10.0, 0.5, 340.0)), [21.6, 21.6]);
    let heavy = Shape::Box { depth: 10.0, width: 10.0, web: 0.4, flange: 1.0 };
    close(fb(Bar::new(Section::of(heavy), 9.0)), [21.6, 23.76]);
    let rolled = Shape::RectangularTube { depth: 10.0, width: 20.0, wall: 0.5, radius: 1.0 };
    close(fb(Bar::new(Section::of(rolled), 330.0)), [21.6, 23.76]);
    let twisted = hollow(20.0, 10.0, 0.5, 0.1).unity([0.0, 0.0, 20.0, 100.0, 0.0, 0.0]);
    gives(twisted, (1.0 + 100.0 / (19.5 * 9.5)) / 14.4, "SHEAR");
}

#[test]
fn a_prismatic_bar_has_the_plain_allowables() {
    let bar = |shift, shear_z| {
        let mut section = Section::of(Shape::Rectangle { depth: 4.0, width: 2.0, shift });
        section.properties.shear_z = shear_z;
        Bar::new(section, 0.01)
    };
    let bent = [8.0, 0.0, 0.0, 0.0, 16.0, 8.0];
    gives(bar(0.0, None).unity(bent), (1.0 + 3.0 + 3.0) / 21.6, "TN+BN");
    gives(bar(-1.0, None).unity(bent), (1.0 + 4.5 + 3.0) / 21.6, "TN+BN");
    // Torsion gives 16 x (3 x 4 + 1.8 x 2) / 8².
    let sheared = [0.0, 0.0, 8.0, 16.0, 0.0, 0.0];
    gives(bar(0.0, None).unity(sheared), (1.5 + 3.9) / 14.4, "SHEAR");
    gives(bar(0.0, Some(5.0)).unity(sheared), (2.0 + 3.9) / 14.4, "SHEAR");
}

#[test]
fn other_shapes_have_stresses_and_no_check() {
    let bending = |shape| {
        let (bar, bent) = (Bar::new(Section::of(shape), 9.0), [0.0, 0.0, 0.0, 0.0, 1.0, 1.0]);
        assert_eq!(bar.reason(bent), Reason::Shape);
        bar.verdict(bent).station().stresses.bending.unwrap()
    };
    // The centroid is 3.25 from the tip of the stem; Iy = 18.1667 and Iz = 5.6667.
    let tee = Shape::Tee { depth: 5.0, width: 4.0, web: 1.0, flange: 1.0, fillet: 0.0 };
    close(bending(tee), [3.25 / 18.1667, 2.0 / 5.66667]);
    // A thin equal angle that is free to bend askew has 1.25 times M c / I, with I/c = 5 t b² / 18.
    let angle = Shape::Angle { leg_z: 10.0, leg_y: -10.0, thickness: 1e-5, fillet: 0.0 };
    close(bending(angle), [1.25 * 18.0 / 5e-3; 2]);
}

#[test]
fn a_section_with_no_dimensions_is_checked_in_tension_only() {
    let mut cable = Bar::new(Section::general(Properties::new(2.0, 1.0, 1.0, 1.0)), 100.0);
    gives(cable.unity(axial(21.6)), 0.5, "TENS");
    assert_eq!(cable.reason(axial(-1.0)), Reason::NoDimensions);
    let bent = [21.6, 0.0, 0.0, 0.0, 1.0, 0.0];
    assert_eq!(cable.reason(bent), Reason::NoDimensions);
    assert_eq!(cable.verdict(bent).station().stresses.bending, None);
    cable.slack = true;
    gives(cable.unity(axial(-4.32)), 0.1, "C<.15");
}
