//! API RP 2A-WSD, by hand.

use frame_core::{Axis, Profile, Section, Shape, Spread, Units};
use member_check::{Amplification, MomentRule, Proportion, Unity};

use crate::bar::{Bar, axial, close, gives};

/// So short that Fa is 0.6 of the local buckling stress.
fn stub(diameter: f64, wall: f64) -> Bar {
    Bar::new(Section::tube(diameter, wall), 0.01)
}

/// A 24 x 1 tube with KL/r = 100: Fa = 12.978, F'e = 14.933 and Fb = 27. S = 398.917.
fn column() -> Bar {
    Bar::new(Section::tube(24.0, 1.0), 813.94)
}

#[test]
fn thin_walls_lower_the_allowables() {
    let allowables = |diameter, fy, e| {
        let found = stub(diameter, 1.0).made_of(fy, e).unity(axial(-1.0)).allowables;
        [found.axial, found.bending[0]]
    };
    // (0.84 - 1.74 x 50 x 60 / 29000) x 50.
    close(allowables(60.0, 50.0, 29e3), [30.0, 33.0]);
    // Fxc = 50 (1.64 - 0.23 x 100^0.25), and (0.72 - 0.58 x 50 x 100 / 29000) x 50.
    close(allowables(100.0, 50.0, 29e3), [0.6 * 45.634, 31.0]);
    // Fxe = 0.6 x 29000 / 300 is below Fxc = 68.3.
    close(allowables(300.0, 100.0, 29e3), [0.6 * 58.0, 12.0]);
    // With E = 210 GPa the second formula starts at 0.754 Fy.
    close(allowables(30.1, 50.0, 30458.0), [30.0, 37.5]);
}

#[test]
fn tubes_outside_the_rules_are_not_checked() {
    stub(301.0, 1.0).is_beyond(Proportion::Tube, [301.0, 300.0]);
    stub(14.0, 0.2).is_beyond(Proportion::ThinTube, [70.0, 60.0]);
    stub(100.0, 1.0).made_of(36.0, 1000.0).is_beyond(Proportion::Tube, [100.0, 1500.0 / 36.0]);
    assert!(stub(4.0, 0.2).verdict(axial(-1.0)).unity().is_some());
}

#[test]
fn shear_and_torsion_are_checked_apart() {
    // A = 72.2566 and Fv = 14.4.
    let sheared = [0.0, 60.0, -80.0, 0.0, 0.0, 0.0];
    gives(stub(24.0, 1.0).unity(sheared), 100.0 / 36.1283 / 14.4, "SHEAR");
    let mean = stub(24.0, 1.0).with(|data| data.shear_factor = 1.0);
    gives(mean.unity(sheared), 100.0 / 72.2566 / 14.4, "SHEAR");
    let mut twisted = stub(24.0, 1.0);
    twisted.factor = 1.333;
    let ratio = 4000.0 / (2.0 * 398.917) / (14.4 * 1.333);
    gives(twisted.unity([0.0, 60.0, 0.0, -4000.0, 0.0, 0.0]), ratio, "SHEAR");
}

#[test]
fn bending_parts_add_up_to_the_resultant() {
    let unity = column().stressed([10.8, 3.0, -4.0]);
    gives(unity, 0.5 + 5.0 / 27.0, "TN+BN");
    close([unity.axial, unity.bending[0], unity.bending[1]], [0.5, 1.8 / 27.0, 3.2 / 27.0]);
    gives(column().stressed([0.0, 3.0, -4.0]), 5.0 / 27.0, "BEND");
    gives(column().stressed([0.0; 3]), 0.0, "TENS");
}

/// fa = 6 and fb = 9 give 6 / 12.978 + Cm (9 / 27) / (1 - 6 / 14.933).
#[track_caller]
fn has_cm(unity: Unity, cm: f64) {
    close([unity.cm[1]], [cm]);
    gives(unity, 0.46233 + cm * 0.55722, "C>.15A");
}

#[test]
fn cm_follows_the_rule() {
    let by = |rule| column().with(|data| data.moment_rule = rule);
    has_cm(by(MomentRule::Sway).stressed([-6.0, 0.0, 9.0]), 0.85);
    has_cm(by(MomentRule::One).stressed([-6.0, 0.0, 9.0]), 1.0);
    has_cm(by(MomentRule::AxialStress).stressed([-6.0, 0.0, 9.0]), 1.0 - 0.4 * 6.0 / 14.933);
    close(by(MomentRule::AxialStress).stressed([-3.0, 0.0, 9.0]).cm, [0.85; 2]);

    // The moment at A is this share of that at B.
    let graded = |bar: Bar, share: f64| {
        let mut forces = bar.stressing([-6.0, 0.0, 9.0]);
        forces[1] = forces[5] * (1.0 - share) / 813.94;
        bar.unity(forces)
    };
    for (share, cm) in [(1.0, 0.85), (0.5, 0.8), (0.0, 0.6), (-0.25, 0.5), (-0.9, 0.4)] {
        has_cm(graded(by(MomentRule::EndMoments), share), cm);
    }
    let pushed = by(MomentRule::EndMoments).loaded(Axis::Y, Spread::Point { at: 99.0, value: 1.0 });
    has_cm(graded(pushed, 0.0), 0.85);
}

#[test]
fn amplification_can_be_full_or_left_out() {
    let mut bar = column();
    bar.design.amplification = Amplification::Full;
    has_cm(bar.stressed([-6.0, 0.0, 9.0]), 1.0);
    bar.design.amplification = Amplification::None;
    gives(bar.stressed([-6.0, 0.0, 9.0]), 0.46233 + 9.0 / 27.0, "C>.15A");
}

#[test]
fn each_axis_has_its_own_amplifier() {
    // F'ez = 59.732, so 0.85 / (1 - fa/F'e) is 1.42091 and 0.94492.
    let by_factor = column().with(|data| data.k[1] = 0.5);
    let by_length = column().with(|data| data.buckling_lengths[1] = Some(406.97));
    for bar in [by_factor, by_length] {
        let unity = bar.stressed([-6.0, 9.0, 9.0]);
        close(unity.slenderness, [100.0, 50.0]);
        gives(unity, 0.46233 + f64::hypot(1.42091, 0.94492) / 3.0, "C>.15A");
    }
}

#[test]
fn a_slack_member_does_not_buckle() {
    let mut bar = column();
    gives(bar.stressed([-15.0, 0.0, 0.0]), 100.0 + 15.0 / 12.978, "EULER");
    bar.slack = true;
    gives(bar.stressed([-15.0, 0.0, 0.0]), 15.0 / 21.6, "C>.15B");
    gives(bar.stressed([-3.0, 0.0, 0.0]), 3.0 / 21.6, "C<.15");
}

#[test]
fn concentric_tubes_share_the_load_and_the_thinner_sets_the_limits() {
    let shape =
        Shape::ConcentricTubes { diameter: 66.0, wall: 2.0, inner_diameter: 60.0, inner_wall: 1.0 };
    let unity = Bar::new(Section::of(shape), 1.0).made_of(50.0, 29e3).unity(axial(3000.0));
    gives(unity, 3000.0 / (187.0 * std::f64::consts::PI) / 30.0, "TENS");
    close(unity.allowables.bending, [33.0; 2]);
}

#[test]
fn the_limits_of_d_over_t_hold_in_every_system_of_units() {
    // 50 ksi and 29,000 ksi, at D/t = 60.
    for (units, ksi) in
        [(Units::KilonewtonCentimetre, 0.689476), (Units::KilogramCentimetre, 70.307)]
    {
        let mut bar = stub(60.0, 1.0).made_of(50.0 * ksi, 29e3 * ksi);
        bar.design.units = units;
        close(bar.unity(axial(1.0)).allowables.bending, [33.0 * ksi; 2]);
        let mut thin = stub(35.0, 0.5);
        thin.design.units = units;
        thin.is_beyond(Proportion::ThinTube, [70.0, 60.0]);
    }
}

fn flaring(from: f64, to: f64) -> Profile {
    Profile::Tapered(Box::new([from, to].map(|diameter| Section::tube(diameter, 1.0))))
}

#[test]
fn a_cone_has_the_stress_of_each_section_along_its_wall() {
    // tan = 0.1, so 1 / cos = 1.004988. The areas are 23, 29 and 35 pi.
    let cone = Bar::of(vec![(60.0, flaring(24.0, 36.0))]);
    let found: Vec<_> =
        cone.stations(axial(500.0)).iter().map(|it| it.station().stresses.axial).collect();
    close(found.try_into().unwrap(), [6.95429, 5.51548, 4.56996]);
    gives(cone.unity(axial(500.0)), 6.95429 / 21.6, "TENS");
    Bar::of(vec![(6.0, flaring(24.0, 36.0))]).is_beyond(Proportion::ConeAngle, [45.0, 30.0]);
}

#[test]
fn a_cone_is_checked_where_it_meets_a_tube() {
    // The 24 x 0.25 tube has fa = 26.805. Local bending is 0.6 x 0.25 x sqrt(30) x 0.1 / 0.25^2
    // = 1.31453 of that, and hoop stress 0.45 x sqrt(96) x 0.1 = 0.44091.
    let small = |strength| {
        Bar::of(vec![(60.0, flaring(24.0, 36.0))]).with(|data| {
            (data.adjoining_walls[0], data.tensile_strength) = (Some(0.25), strength);
        })
    };
    gives(small(None).unity(axial(500.0)), 2.31453 * 26.805 / 60.0, "CONE");
    gives(small(Some(999.0)).unity(axial(500.0)), 0.44091 * 26.805 / 21.6, "HOOP");
    // Fhe = 120.83, so Fhc = 1.31 x 36 / (1.15 + 36 / 120.83) = 32.571.
    gives(small(Some(999.0)).unity(axial(-500.0)), 0.44091 * 26.805 / 16.2855, "HOOP");

    // Tension squeezes a large end. The 36 x 0.25 tube has fa = 17.8076 and Fhc = 29.532.
    let tube = Profile::Uniform(Section::tube(36.0, 0.25));
    let large = Bar::of(vec![(60.0, tube), (60.0, flaring(36.0, 24.0))])
        .with(|data| data.tensile_strength = Some(999.0));
    gives(*large.stations(axial(500.0))[3].unity().unwrap(), 0.54 * 17.8076 / 14.766, "HOOP");
}
