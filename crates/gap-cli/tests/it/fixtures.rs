//! What else holds of the fixtures, beyond the answers that `verification` compares.

use std::fs;

use crate::compare::items;
use crate::workshop::{Workshop, fixtures};

/// The weight and its centre are sums over the deck's load lines; see `docs/verification.md`.
#[test]
fn the_cans_carry_the_jacket_in_every_stage_of_the_load_out() {
    const WEIGHT: f64 = 524.449_730_911_7;
    const CENTRE_FT: f64 = 73.112_063_286;
    const ROWS_FT: [f64; 4] = [135.0, 95.0, 50.0, 0.0];
    // EA/L of a 24 x 1 in tube, 4 ft long.
    let stiffness = 29_000.0 * std::f64::consts::PI * 23.0 / 48.0;

    let shop = Workshop::with("statics/jacket-loadout");
    assert_eq!(shop.run(&["--json", "out.json"]).exit, 0);
    let results = shop.json("out.json");
    assert_eq!(items(&results["cases"]).count(), 7);
    for case in items(&results["cases"]) {
        let name = &case["name"];
        let (mut carried, mut moment) = (0.0, 0.0);
        for (index, gap) in items(&case["gaps"]).enumerate() {
            let [force, deflection, factor] =
                ["force", "deflection", "factor"].map(|field| gap[field].as_f64().unwrap());
            let law = stiffness * deflection.min(0.0);
            assert!((force - law).abs() < 1e-8 * WEIGHT, "{name}: {gap}");
            let relief = force - stiffness * deflection;
            assert!((factor - relief).abs() < 1e-8 * (WEIGHT + relief.abs()), "{name}: {gap}");
            let twin = case["gaps"][index ^ 1]["force"].as_f64().unwrap();
            assert!((force - twin).abs() < 1e-8 * WEIGHT, "{name} is not symmetric: {gap}");
            carried -= force;
            moment -= force * ROWS_FT[index / 2];
        }
        assert!((carried / WEIGHT - 1.0).abs() < 1e-8, "{name} carries {carried}");
        assert!((moment / WEIGHT / CENTRE_FT - 1.0).abs() < 1e-8, "{name} has moment {moment}");
    }
}

#[test]
fn output_is_the_same_on_any_number_of_threads() {
    for fixture in ["statics/jacket-loadout", "opensees/rack", "hard/overturning-block"] {
        let shop = Workshop::with(fixture);
        let run = |threads| {
            let arguments = ["--threads", threads, "--report", "all", "--trace", "--json", "out"];
            (shop.run(&arguments), shop.read("out"))
        };
        let alone = run("1");
        assert!(alone == run("2") && alone == run("5"), "{fixture} depends on the threads");
    }
}

#[test]
fn the_readme_shows_what_its_command_prints() {
    let readme = fs::read_to_string(fixtures().join("../README.md")).unwrap().replace('\r', "");
    let shown = readme.split("```text\n").nth(1).unwrap().split("```").next().unwrap();
    assert!(Workshop::with("published/tower").run(&[]).stdout.contains(shown), "{shown}");
}

/// The unit of moment in the results is not the product of the units of force and length.
#[test]
fn metric_moments_are_in_kilonewton_metres() {
    let shop = Workshop::with("statics/metric-cantilever");
    let listing = shop.run(&["--json", "out.json", "--report", "loads,reactions,forces"]).stdout;
    assert_eq!(shop.json("out.json")["units"]["moment"], "kN-m");
    assert_eq!(listing.matches("40.0000").count(), 3, "{listing}");
}
