//! Friction members: what is reported of them, and what is refused. Their forces are fixtures.

use serde_json::json;

use crate::compare::items;
use crate::workshop::Workshop;

fn tethered() -> Workshop {
    Workshop::with("friction/tethered-block")
}

#[test]
fn each_foot_is_one_entry_with_its_grip_shear_and_slip() {
    let cases = tethered().cases();
    let grips: Vec<_> = items(&cases).map(|case| &case["gaps"][0]["friction"]["state"]).collect();
    assert_eq!(json!(grips), json!(["stuck", "sliding", "sliding", "sliding", "lifted"]));
    let [foot] = &cases[1]["gaps"].as_array().unwrap()[..] else { panic!("{cases}") };
    assert_eq!(foot["type"], "FR");
    // The spring takes 30 kN and so moves 3 cm, of which the foot bends 20/120.
    for (key, along_y) in [("shear", -20.0), ("slip", 3.0 - 20.0 / 120.0)] {
        let [y, z] = [0, 1].map(|axis| foot["friction"][key][axis].as_f64().unwrap());
        assert!((y - along_y).abs() < 1e-8 && z.abs() < 1e-8, "{foot}");
    }
}

#[test]
fn the_listing_has_three_rows_and_counts_the_slip_in_the_sum() {
    insta::assert_snapshot!(tethered().run(&[
        "--report",
        "gaps,combinations",
        "--cases",
        "HOLD,X,UP"
    ]));
}

#[test]
fn the_platform_slides_as_a_separate_solution_of_coulombs_law_does() {
    let cases = Workshop::with("published/friction-platform").cases();
    let slips = [[0.0, 0.0], [-3.42828, 0.34884], [0.16885, -1.68737], [-3.17106, -1.33750]];
    for (case, slip) in slips.into_iter().enumerate() {
        let found = &cases[case]["gaps"][0]["friction"]["slip"];
        assert!((0..2).all(|i| (found[i].as_f64().unwrap() - slip[i]).abs() < 1e-4), "{found}");
    }
}

#[test]
fn what_cannot_go_with_friction_is_refused_where_it_stands() {
    tethered()
        .edited("model.inp", "PAD  F", "PAD  F001")
        .refuses("friction-shear-release", "model.inp:5:25");
    for coefficient in [" -0.2", "  0.0"] {
        tethered().edited("gap.inp", "  0.2", coefficient).refuses("bad-friction", "gap.inp:1:35");
    }
    Workshop::with("hard/falling-curve")
        .edited("model.inp", "B BAR  N", "B BAR  F")
        .edited("gap.inp", "GAPELM   W2    B       RP\n", "")
        .refuses("friction-with-falling-curve", "model.inp:5:8");
}

#[test]
fn a_foot_of_another_type_cannot_slide_and_the_user_is_told() {
    let shop = tethered().edited("gap.inp", "END", "LCGAP    X EXC CO\nEND");
    assert!(shop.run(&[]).stderr.contains("warning[lcgap-on-friction]"));
    let case = &shop.cases()[1];
    assert!(case["gaps"][0]["type"] == "CO" && case["gaps"][0]["friction"].is_null());
    let shear = case["members"][0]["start"][1].as_f64().unwrap();
    assert!((shear + 50.0 * 120.0 / 130.0).abs() < 1e-8, "{shear}");
}
