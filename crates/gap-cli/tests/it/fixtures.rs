//! Every fixture's answer, through the binary.

use std::fs;

use serde_json::Value;

use crate::compare::{faults, items, says};
use crate::workshop::{Workshop, fixtures};

fn disagreements(fixture: &str) -> Vec<String> {
    let expected = fs::read(fixtures().join(fixture).join("expected.json")).unwrap();
    let expected: Value = serde_json::from_slice(&expected).unwrap();
    let words = |key: &str| items(&expected[key]).map(|word| word.as_str().unwrap());
    let shop = Workshop::with(fixture);
    let seen = shop.run(&words("arguments").chain(["--json", "out.json"]).collect::<Vec<_>>());
    if i64::from(seen.exit) != expected["exit"].as_i64().unwrap_or(0) {
        return vec![format!("exit status {}: {}", seen.exit, seen.stderr)];
    }
    let results = if shop.path("out.json").exists() { shop.json("out.json") } else { Value::Null };
    let unsaid = words("says").filter(|word| !says(&seen.stderr, word));
    let unsaid = unsaid.map(|word| format!("standard error does not name {word}"));
    unsaid.chain(faults(&expected, &results)).collect()
}

/// Runs each folder of a group that has an `expected.json`.
fn agree(group: &str) {
    let folders = fs::read_dir(fixtures().join(group)).unwrap().map(Result::unwrap);
    let names: Vec<_> = folders
        .filter(|folder| folder.path().join("expected.json").exists())
        .map(|folder| format!("{group}/{}", folder.file_name().display()))
        .collect();
    assert!(!names.is_empty(), "no fixtures in {group}");
    let found: Vec<_> = names
        .iter()
        .flat_map(|name| {
            disagreements(name).into_iter().take(5).map(move |f| format!("{name}: {f}"))
        })
        .collect();
    assert!(found.is_empty(), "{}", found.join("\n"));
}

#[test]
fn published_samples_agree_with_sacs() {
    agree("published");
}

#[test]
fn generated_decks_agree_with_opensees() {
    agree("opensees");
}

#[test]
fn hard_cases_agree_with_statics() {
    agree("hard");
}

#[test]
fn determinate_cases_agree_with_statics() {
    agree("statics");
}

#[test]
fn models_that_trip_other_programs_agree_with_statics() {
    agree("pitfalls");
}

#[test]
fn verification_problems_agree_with_their_publishers() {
    agree("verification");
}

#[test]
fn friction_agrees_with_statics() {
    agree("friction");
}

#[test]
fn one_model_gives_one_answer_in_every_system_of_units() {
    agree("units");
}

/// The weight and its centre are sums over the deck's load lines; see `fixtures/README.md`.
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
