//! Unity checks in the results file.

use serde_json::{Value, json};

use crate::compare::{assert_near, items};
use crate::workshop::Workshop;

fn tower() -> Workshop {
    Workshop::with("published/tower")
}

fn results(shop: &Workshop) -> Value {
    let seen = shop.run(&["--json", "out.json"]);
    assert!(matches!(seen.exit, 0 | 3), "{seen}");
    shop.json("out.json")
}

#[test]
fn the_tower_has_the_printed_cases_stations_and_stresses() {
    let results = results(&tower());
    let cases: Vec<_> = items(&results["unity"]).map(|row| &row["case"]).collect();
    assert_eq!(cases, ["CMB1", "CMB1", "CMB1", "CMB2", "CMB1", "CMB2"]);
    let mast = &results["unity"][0];
    assert_near(&mast["distance"], 360.0, 1e-9);
    assert_near(&mast["forces"][5], 6000.0, 0.05);
    assert_near(&mast["stresses"]["axial"], -2.82, 0.005);
    assert_near(&mast["stresses"]["bending"][1], 22.95, 0.005);
    assert_near(&mast["stresses"]["shear"][0], 0.62, 0.005);
    assert_near(&mast["next"][0]["ratio"], 1.0, 0.005);
    assert_eq!(mast["cm"], json!([0.85, 0.85]));
    assert_eq!(results["not_checked"], json!([]));
}

#[test]
fn a_stress_factor_changes_which_case_governs() {
    let mast =
        &results(&tower().edited("model.inp", "SECT\n", "AMOD   CMB1 1.333\nSECT\n"))["unity"][0];
    assert_eq!([&mast["case"], &mast["next"][0]["case"]], ["CMB2", "CMB1"]);
    assert_near(&mast["next"][0]["ratio"], 0.999 / 1.333, 6e-4);
}

/// The load reaches end B as 3.7 kip of compression, a hundred times the cable's Euler load.
#[test]
fn a_released_cable_does_not_buckle_under_its_own_load() {
    let load = "LOAD X 1002   2         0.1000        0.1000                MEMB UNIF\nLOADCN   2";
    let cable = &results(&tower().edited("model.inp", "LOADCN   2", load))["unity"][3];
    assert_eq!([&cable["condition"], &cable["next"][0]["case"]], ["TENS", "CMB1"]);
    assert_near(&cable["next"][0]["ratio"], 3.6742 / 3.75 / 21.6, 1e-5);
}

/// The strut lets go at end A, and its far half takes the load to end B.
#[test]
fn a_released_strut_does_buckle_under_its_own_load() {
    let shop = Workshop::with("statics/metric-cantilever");
    let joints = format!("JOINT    1{:44}FIXED\nJOINT    2     20.{:36}011111\n", "", "");
    shop.write(
        "model.inp",
        &format!(
            "OPTIONS      EN         UC\n\
             GRUP BAR          2.000 0.250C\n\
             GRUP LEG         24.000 1.000\n\
             MEMBER    1   2 BAR\nMEMBER    2   3 LEG\n\
             {joints}JOINT    3     30.{:36}FIXED\n\
             LOADCN   1\n\
             LOAD X    1   2     10.    10.{:30}MEMB CONC\n\
             END\n",
            "", ""
        ),
    );
    // 10 kip on 1.374 in² is 0.34 of 0.6 Fy, and with KL/r = 384 seven times F'e.
    assert_eq!(results(&shop)["unity"][0]["condition"], "EULER");
    let listing = shop.run(&[]).stdout;
    assert!(listing.contains("skip it: SK in MEMBER 20-21, or 9 in GRUP 47"), "{listing}");
}

/// wL²/8 = 4 x 50² / 8 kip-ft on S = 398.917 in³, against 27 ksi. The ends have only shear:
/// 100 kip on half of 72.2566 in², against 14.4 ksi.
#[test]
fn a_beam_that_passes_at_its_ends_fails_at_midspan_in_every_output() {
    let shop = Workshop::with("statics/metric-cantilever");
    let deck = format!(
        "OPTIONS      EN         UC\n\
         GRUP BM          24.000 1.000\n\
         MEMBER    1   2 BM\n\
         JOINT    1{:44}111100\nJOINT    2     50.{:36}111\n\
         LOADCN   1\n\
         LOAD Z    1   2            -4.           -4.{:16}GLOB UNIF\n\
         END\n",
        "", "", ""
    );
    shop.write("model.inp", &deck);
    let beam = &results(&shop)["unity"][0];
    assert_near(&beam["ratio"], 15_000.0 / 398.917 / 27.0, 1e-5);
    assert_near(&beam["distance"], 300.0, 1e-9);
    assert_near(&beam["at_stations"], 100.0 / 36.1283 / 14.4, 1e-5);
    let listing = shop.run(&["--csv", "tables"]).stdout;
    assert!(listing.contains("25.00  FAILS (0.192 AT STATIONS)"), "{listing}");
    let table = shop.read("tables/unity.csv");
    assert!(table.contains(",1.39266") && table.contains(",0.19221"), "{table}");
}

#[test]
fn a_buckled_member_has_a_number_above_a_hundred() {
    let mast = &results(&tower().edited(
        "model.inp",
        "1.001.00      0.50N490.00\nMEMBER\n",
        "9.009.00      0.50N490.00\nMEMBER\n",
    ))["unity"][0];
    // KL/r = 391.9, so Fa = F'e = 0.97226.
    assert_eq!(mast["condition"], "EULER");
    assert_near(&mast["ratio"], 100.0 + 2.8152 / 0.97226 + 0.8501, 1e-3);
}

#[test]
fn members_with_no_check_are_never_among_the_ratios() {
    let other = results(&tower().edited("model.inp", "SDUC", "SDLR"));
    assert_eq!((&other["unity"], &other["unity_basis"]["code"]), (&json!([]), &Value::Null));
    let mast = &other["not_checked"][0];
    assert_eq!(mast["kind"], "other-code");
    assert_eq!(mast["reason"], "design code LR is not supported, so no check was made");
    assert_near(&mast["stresses"]["bending"][1], 22.95, 0.005);

    let thin = tower().edited("model.inp", "24.0000.6250", "24.0000.0625");
    let thin = results(&thin.edited("model.inp", "1001   2 CBL  ", "1001   2 CBLSK"));
    let kinds: Vec<_> = items(&thin["not_checked"]).map(|row| &row["kind"]).collect();
    assert_eq!(kinds, ["outside-rules", "outside-rules", "skipped"]);
    assert_eq!(thin["not_checked"][0]["reason"], "D/t is 384.00, and the rules end at 300.00");
    assert_eq!(items(&thin["unity"]).count(), 3);
}

#[test]
fn cases_with_no_answer_are_named() {
    let results = results(&Workshop::with("hard/overturning-block"));
    let unsolved = items(&results["cases"]).filter(|case| case["status"] != "solved");
    let unsolved: Vec<_> = unsolved.map(|case| &case["name"]).collect();
    assert!(!unsolved.is_empty());
    assert_eq!(results["unity_basis"]["cases_left_out"], json!(unsolved));
}

/// A 60 x 1 cm tube, 4 m long, with 100 kN across its tip. S = 2689.18 cm³, so fb = 148.744 N/mm².
/// Fy = 345 and E = 200,000 N/mm² give Fb = (0.72 - 0.58 x 345 x 60 / 200,000) x 345 = 227.690.
#[test]
fn metric_stresses_are_in_the_reported_units() {
    let kgf = 10.197_162;
    for (units, steel, force, name, scale) in [
        ("MN", "20.008.00034.50", "100.000", "N/mm2", 1.0),
        ("ME", "2039.815.83518.", "10197.2", "kg/cm2", kgf),
    ] {
        let shop = Workshop::with("statics/metric-cantilever");
        let deck = format!(
            "OPTIONS      {units}         UC\n\
             GRUP G           60.000 1.000 {steel}\n\
             MEMBER    1   2 G\n\
             JOINT    1{:44}FIXED\n\
             JOINT    2      4.\n\
             LOADCN   1\n\
             LOAD      2{:12}{force}{:30}GLOB JOIN\n\
             END\n",
            "", "", ""
        );
        shop.write("model.inp", &deck);
        let results = results(&shop);
        let row = &results["unity"][0];
        assert_eq!(results["units"]["stress"], name);
        assert_near(&row["stresses"]["bending"][1], 148.744 * scale, 0.01 * scale);
        assert_near(&row["allowables"]["bending"][1], 227.690 * scale, 0.01 * scale);
        assert_near(&row["ratio"], 148.744 / 227.690, 1e-4);
    }
}
