//! `DEAD`, `ACCEL` and weight groups against hand sums, on a 40 x 2 tube that is 10 long.

use std::f64::consts::PI;

use sacs_model::{Model, Request};

use crate::deck::*;

/// In cm²: steel, and outline.
const STEEL: f64 = PI * 76.0;
const SEALED: f64 = PI * 400.0;
const DEAD: &str = "LOADCND\nDEAD\nDEAD      -Z\n";

/// In kg and cm, with steel of 8 and water of 1 tonne/m³, from the mudline at -2 m to 4 m.
fn afloat(top: [&str; 3], general: &str, loads: &str) -> Deck {
    let sea = card("LDOPT", &[(17, "1."), (25, "8."), (33, "-2."), (41, "6.")]);
    Deck {
        options: card("OPTIONS", &[(14, "ME")]) + &sea,
        joints: joint("A", ["", "", ""], "FIXED") + &joint("B", top, "") + general,
        loads: loads.into(),
        ..Deck::default()
    }
}

fn level(general: &str, loads: &str) -> Deck {
    afloat(["10.", "", ""], general, loads)
}

fn dead(fields: &[(usize, &str)]) -> String {
    "LOADCND\n".to_owned() + &card("DEAD      -Z", fields)
}

fn total(model: &Model) -> [f64; 6] {
    let total = model.problem.loads[0].resultant(&model.problem.frame).unwrap();
    total.map(|value| if value.abs() < 1e-6 { 0.0 } else { value })
}

#[track_caller]
fn assert_sinks(deck: &Deck, kg: f64) {
    assert_close([total(&deck.model())[2]], [-kg]);
}

#[test]
fn dead_and_accel_in_each_system_of_units() {
    let metric = 490.0 * 0.453_592_37 / 30.48_f64.powi(3) * STEEL * 1000.0;
    let english = 0.490 * STEEL / 144.0 * 10.0;
    for (units, w, l) in
        [("EN", english, 120.0), ("MN", metric * 9.80665e-3, 1e3), ("ME", metric, 1e3)]
    {
        let of = |loads: String| {
            let options = card("OPTIONS", &[(14, units)]);
            total(&Deck { options, loads, ..Deck::default() }.model())
        };
        assert_close(of(DEAD.into()), [0.0, 0.0, -w, 0.0, w * l / 2.0, 0.0]);
        assert_close(of(DEAD.replace("-Z", "+Y")), [0.0, w, 0.0, 0.0, 0.0, w * l / 2.0]);
        // Yaw about a centre a fifth of the way along: the arms run from -0.2 l to 0.8 l.
        let motion = card("ACCEL", &[(24, "0.5"), (45, "0.3"), (66, "2."), (77, "C")]);
        let mass = w / if units == "EN" { 980.665 / 2.54 } else { 980.665 };
        let (first, second) = (mass * 0.3 * l, mass * l * l * (1.0 / 3.0 - 0.1));
        assert_close(
            of(format!("CENTER  C   2.\nLOADCND\n{motion}")),
            [4.0 * first, -0.3 * first, -w / 2.0, 0.0, w * l / 4.0, -0.3 * second],
        );
    }
}

#[test]
fn both_methods_buoy_the_part_under_water() {
    // Half of a 6-8-10 brace is under water.
    let (weight, lift) = (8.0 * STEEL, SEALED / 2.0);
    for (method, joint_loads) in [("M", 0), ("R", 1)] {
        let model = afloat(["6.", "", "8."], "", &dead(&[(45, method)])).model();
        assert_close(
            total(&model),
            [0.0, 0.0, lift - weight, 0.0, 300.0 * weight - 150.0 * lift, 0.0],
        );
        let loads = model.problem.loads[0].loads.iter();
        let thrusts: Vec<_> = loads
            .filter_map(|load| match load {
                frame_core::Load::Joint { load, .. } => Some(load[2]),
                _ => None,
            })
            .filter(|force| force.abs() > 1e-6)
            .collect();
        assert_eq!(thrusts.len(), joint_loads);
        thrusts.iter().for_each(|&force| assert_close([force], [0.4 * SEALED * 0.8]));
    }
}

#[test]
fn there_is_no_buoyancy_below_the_mudline_without_bml() {
    let pile = |fields| afloat(["", "", "-10."], "", &dead(fields));
    assert_sinks(&pile(&[]), 8.0 * STEEL - 0.2 * SEALED);
    assert_sinks(&pile(&[(47, "BML")]), 8.0 * STEEL - SEALED);
    assert_sinks(&pile(&[(21, "3."), (29, "-8."), (37, "2.")]), 8.0 * STEEL - 0.6 * SEALED);
}

#[test]
fn the_nearest_override_wins() {
    let group = |fields: &[(usize, &str)]| card("GRPOV          G", fields);
    let own = |fields: &[(usize, &str)]| card("MEMOV  B   A", fields);
    let flooded = group(&[(20, "F")]);
    assert_sinks(&level(&flooded, DEAD), 7.0 * STEEL);
    assert_sinks(&level("", &dead(&[(15, "FLD")])), 7.0 * STEEL);
    let sealed = own(&[(20, "N"), (21, "4."), (34, "100.")]) + &flooded;
    assert_sinks(&level(&sealed, DEAD), 4.0 * STEEL - 100.0);
    assert_sinks(&level(&sealed, &(dead(&[]) + &group(&[(20, "F"), (27, "50.")]))), 150.0);
}

#[test]
fn growth_is_a_ring_in_its_zone() {
    let zone = card("MGROV", &[(9, "1."), (17, "3."), (25, "5."), (49, "1.4")]);
    let (bare, growth) = (8.0 * STEEL - SEALED, 0.4 * PI * 225.0);
    assert_sinks(&level(&zone, DEAD), bare + growth);
    assert_sinks(&level(&zone, &dead(&[(51, "MG")])), growth);
    assert_sinks(&level(&(zone + "GRPOV          G  N\n"), DEAD), bare);
    let wedge = card("MGROV", &[(9, "0.")]) + &card("MGROV", &[(9, "4."), (25, "10."), (49, "1.")]);
    assert_close([level(&wedge, DEAD).model().weights.growth.weight], [PI * 225.0]);
}

#[test]
fn cones_segments_grout_and_offsets() {
    let mut deck = level("", &dead(&[(45, "R")]));
    let sect = |kind, more: &[(usize, &str)]| {
        card("SECT K", &[&[(16, kind), (50, "40."), (56, "2.")], more].concat())
    };
    deck.groups = sect("CON", &[(61, "20.")]) + &named("G", "K", "");
    let (weight, lift) = (8.0 * PI * 56.0, PI * 700.0 / 3.0);
    // First moments of the wall and of the frustum, about the wide end.
    let moment = 8.0 * PI * (38.0 - 40.0 / 3.0) * 1e3 - PI * 1100.0 / 12.0 * 1e3;
    assert_close(total(&deck.model()), [0.0, 0.0, lift - weight, 0.0, moment, 0.0]);

    deck.groups = sect("TUB", &[(61, "20."), (67, "1.")])
        + &tube("G", "20.", "1.", "2.")
        + &named("G", "K", "");
    deck.members = "MEMBER1A   B    G\n".to_owned() + &card("MEMBER OFFSETS", &[(36, "100.")]);
    let grout = 150.0 * 453.592_37 / 30.48_f64.powi(3) * PI * 224.0;
    let weight = 0.2 * 8.0 * PI * 19.0 + 0.7 * (8.0 * PI * 95.0 + grout);
    assert_close([deck.model().weights.members.weight], [weight]);
}

#[test]
fn loadcn_and_lcfac_factors() {
    let case = card("LOADCND", &[(12, "2."), (19, "1.1"), (40, "0.9")]) + "DEAD      -Z\n";
    let mut deck = level("", &(case + &lcomb("C", &[("D", "3.")])));
    deck.options += &card("LCFAC", &[(11, "1.5"), (17, "D"), (22, "C")]);
    assert_sinks(&deck, 2.2 * 8.0 * STEEL - 1.8 * SEALED);
    let cases = deck.model().problem.cases;
    assert_close([cases[0].terms[0].1, cases[1].terms[0].1], [1.5, 6.75]);
}

#[test]
fn weight_groups() {
    let weights = card("WGTJT J", &[(11, "2."), (26, "B"), (30, "4."), (37, "3."), (65, "0.5")])
        + &card("WGTMEMM   B   A", &[(19, "1."), (26, "100."), (63, "CONC")])
        + &card("WGTMEMM   A   B", &[(26, "0."), (33, "6."), (40, "50."), (63, "UNIF")])
        + "WTSTR S\nWTCMB ALL  J   1.    M   2.    S   0.5\nCENTER      0.\n";
    let of = |lines: String| total(&level(&weights, &format!("LOADCND\n{lines}")).model());
    let heave = card("ACCEL", &[(24, "1."), (75, "N")]);
    let (own, moment) = (4.0 * STEEL, 1e6 + 200.0 * 900.0 + 300.0 * 400.0);
    assert_close(
        of(format!("INCWGT  ALL\n{heave}")),
        [0.0, 0.0, -1500.0 - own, 0.0, moment + 500.0 * own, 0.0],
    );
    let roll = card("ACCEL", &[(31, "0.1"), (75, "N")]);
    assert_close([of(format!("INCWGT  J\n{roll}"))[3]], [-0.1 * 2000.0 / 980.665 * 9e4]);
    assert_close([of("INCWGT  J\nDEAD      -Z\n".into())[2]], [SEALED - 8.0 * STEEL - 750.0]);
}

#[test]
fn only_the_cases_that_need_an_unread_card_are_refused() {
    let loads = dead(&[])
        + &card("LOADRP", &[(11, "45."), (17, "D"), (21, "R")])
        + "LOADCNF\nINCWGT  SKID\nDEAD      -Z\nLOADCNM\n"
        + &card("ACCEL", &[(10, "1."), (76, "A")])
        + &push("P");
    let mut deck = level("WGTFP SKID  10.\n", &loads);
    deck.request = Request::cases(["P"]);
    let model = deck.model();
    assert_eq!(model.runnable, ["D", "P"]);
    let cards: Vec<_> = model.unrunnable.iter().map(|case| case.cards[0]).collect();
    assert_eq!(cards, ["LOADRP", "WGTFP", "ACCEL with added mass"]);
    assert_close([model.summed[0].1[2]], [SEALED - 8.0 * STEEL]);
    deck.request = Request::cases(["F"]);
    deck.error("unsupported-load", "WGTFP SKID 10.");
}

#[test]
fn faults_are_named() {
    level("WTCMB X    X\n", DEAD).error("circular-combination", "X");
    level("", "LOADCND\nINCWGT  Q\nDEAD      -Z\n").error("unknown-weights", "Q");
    level("MGROV   5.      1.\n", DEAD).error("bad-growth", "5. 1.");
    level("GRPOV          H   F\nLDCASE 1\n", DEAD).warned(&["unused-override", "cases-not-read"]);
}

#[test]
fn a_deck_needs_no_case_if_the_caller_needs_none() {
    let mut deck = level("", "");
    deck.error("no-cases", "");
    deck.request = Request::default().without_cases();
    assert_close(deck.model().weights.total.centre, [500.0, 0.0, 0.0]);
}

#[test]
fn a_plate_has_weight_buoyancy_and_inertia() {
    // A right triangle of 10 by 6 m. The member is made weightless.
    let plate = joint("C", ["", "6.", ""], "")
        + &card("PGRUP", &[(7, "P"), (11, "1."), (18, "20."), (24, "0.3")])
        + &card("PLATE", &[(7, "P1"), (12, "A"), (16, "B"), (20, "C"), (28, "P")])
        + "PGROV   P  2.      5.\n"
        + &card("GRPOV          G", &[(20, "F"), (27, "1.E-20")]);
    let net = 600.0 * 4.0;
    let sunk = total(&level(&plate, DEAD).model());
    assert_close(sunk, [0.0, 0.0, -net, -net * 200.0, net * 1000.0 / 3.0, 0.0]);
    let yaw = format!("CENTER  O\nLOADCND\n{}", card("ACCEL", &[(45, "1."), (77, "O")]));
    let polar = 3000.0 / 980.665 * (1e6 + 36e4) / 6.0;
    assert_close([total(&level(&plate, &yaw).model())[5]], [-polar]);
}

#[test]
fn a_quadrilateral_weighs_by_its_group_under_dead_and_accel_together() {
    // 10 by 6 m, 2 cm thick, of 5 tonne/m³ and 1 m above its joints: 6,000 kg at (5, 3, 1) m.
    let lifted = card("PLATE  OFFSETS", &[(48, "100."), (66, "100.")]);
    let plate = joint("C", ["10.", "6.", ""], "")
        + &joint("D", ["", "6.", ""], "")
        + &card("PGRUP", &[(7, "P"), (11, "2."), (18, "20."), (24, "0.3"), (73, "5.")])
        + &card("PLATE P1   A   B   C   D   P", &[(43, "1")])
        + &lifted.repeat(2)
        + &card("GRPOV          G", &[(20, "F"), (27, "1.E-20")]);
    let loads = dead(&[]) + &card("ACCEL", &[(10, "0.2"), (24, "0.1")]);
    let (fx, fz) = (-0.2 * 6000.0, -1.1 * 6000.0 + 1200.0);
    assert_close(
        total(&level(&plate, &loads).model()),
        [fx, 0.0, fz, 300.0 * fz, 100.0 * fx - 500.0 * fz, -300.0 * fx],
    );
}

#[test]
fn an_lcfac_line_for_gaps_replaces_the_static_one_in_either_order() {
    let line = |purpose, factor| card("LCFAC", &[(7, purpose), (11, factor), (17, "D")]);
    for (lines, factor) in [
        (line("ST", "2.") + &line("GP", "3."), 3.0),
        (line("GP", "3.") + &line("", "2."), 3.0),
        (line("ST", "2.") + &line("DY", "3."), 2.0),
    ] {
        let mut deck = level("", DEAD);
        deck.options += &lines;
        assert_eq!(deck.model().problem.cases[0].terms[0].1, factor);
    }
}

#[test]
fn the_factors_of_a_member_weight_act_in_its_own_axes() {
    // 100 kg on a 6-8-10 brace: 80 down its axis (0.6, 0, 0.8) and 60 against its z (-0.8, 0, 0.6).
    let forces = |axes| {
        let fields = [(19, "5."), (26, "100."), (47, "0.5"), (55, "2."), (59, axes), (63, "CONC")];
        let weight = card("WGTMEMM   A   B", &fields);
        let loads = "LOADCND\nINCWGT  M\n".to_owned() + &card("ACCEL", &[(24, "1."), (75, "N")]);
        let [x, _, z, ..] = total(&afloat(["6.", "", "8."], &weight, &loads).model());
        [x, z]
    };
    assert_close(forces("MEMB"), [-40.0 * 0.6 + 120.0 * 0.8, -40.0 * 0.8 - 120.0 * 0.6]);
    assert_close(forces("GLOB"), [0.0, -200.0]);
}

#[test]
fn water_and_growth_follow_the_upward_axis() {
    // A 6-8-10 brace rises 8 m. It is wet up to 4 m and fouled up to 2 m.
    let zone = card("MGROV", &[(9, "2."), (17, "4."), (25, "5."), (49, "1.4")]);
    let sunk = 8.0 * STEEL - SEALED / 2.0 + 0.4 * PI * 225.0 / 4.0;
    for (up, top, force) in [
        ("+Y", ["6.", "8.", ""], [0.0, -sunk, 0.0]),
        ("-X", ["-8.", "", "6."], [sunk, 0.0, 0.0]),
        ("-Z", ["6.", "", "-8."], [0.0, 0.0, sunk]),
    ] {
        for method in ["M", "R"] {
            let mut deck =
                afloat(top, &zone, &format!("LOADCND\n{}", card("DEAD", &[(45, method)])));
            deck.options = deck.options.replace("LDOPT           ", &format!("LDOPT         {up}"));
            let [x, y, z, ..] = total(&deck.model());
            assert_close([x, y, z], force);
        }
    }
}
