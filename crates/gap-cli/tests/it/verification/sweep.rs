//! `gap-cli sweep`, against OpenSees and the beam formulas.

use std::f64::consts::PI;

use serde_json::Value;

use super::read_json;
use crate::compare::{items, member, named, of_member, text};
use crate::row::Row;
use crate::workshop::{Seen, Workshop, fixtures};

/// With their source.
pub(super) fn rows(fixture: &str) -> (String, Vec<Row>) {
    match fixture {
        "opensees/loadout" => losses(fixture),
        "statics/two-spans" => ("Beam formulas".into(), limits(fixture)),
        _ => panic!("the sweep of {fixture} has no answers"),
    }
}

fn swept(fixture: &str, arguments: &[&str]) -> Value {
    let shop = Workshop::with(fixture);
    let mut command = shop.subcommand("sweep", arguments);
    let seen = Seen::from(command.args(["--json", "out.json"]).output().unwrap());
    assert_eq!(seen.exit, 0, "{seen}");
    shop.json("out.json")
}

fn losses(fixture: &str) -> (String, Vec<Row>) {
    let expected = read_json(&fixtures().join(fixture).join("expected.json"));
    let found = swept(fixture, &["--base", "FULL", "--rows", "y"]);
    let losses = items(&found["groups"]).map(|group| &group["loss"]);
    let standings = [&found["base"]].into_iter().chain(losses);
    let (share, unit) = (expected["tolerance"].as_f64().unwrap(), text(&found["units"]["force"]));
    let mut rows = Vec::new();
    for (standing, case) in standings.zip(["FULL", "LOS0", "LOS1", "LOS2", "LOS3", "LOS4"]) {
        let gaps = &named(&expected["cases"], case)["gaps"];
        for (index, name) in items(&found["supports"]).map(member).enumerate() {
            let theirs = of_member(gaps, &name)["force"].as_f64().unwrap();
            // OpenSees leaves a released support a trace of stiffness, and so 2e-7 kip.
            let allowed = (share * theirs.abs()).max(1e-6);
            let (quantity, ours) = (format!("support {name}"), standing["forces"][index].as_f64());
            rows.push(Row::number(case, quantity, unit, theirs, ours, allowed));
        }
    }
    assert_eq!(rows.len(), 60);
    (text(&expected["source"]).into(), rows)
}

fn limits(fixture: &str) -> Vec<Row> {
    let found = swept(fixture, &[]);
    let span = 2000.0_f64;
    let rigidity = 2e4 * PI / 64.0 * (30f64.powi(4) - 27f64.powi(4));
    let give = 100.0 / (2e4 * PI / 4.0 * (30.0 * 30.0 - 27.0 * 27.0));
    let sag = 5.0 * 0.05 * span.powi(4) / 384.0 / rigidity;
    let hog = 100.0 * span.powi(3) / 48.0 / rigidity - sag;
    let limits = [
        ("settlement", "lets-go", "at which the middle post lets go", sag + 50.0 * give),
        ("jacking", "lifts", "at which the end posts lift", hog + 100.0 * give),
    ];
    Vec::from(limits.map(|(way, kind, words, theirs)| {
        let limit = items(&found["groups"][1][way]["limits"]).find(|limit| limit["kind"] == kind);
        let ours = limit.and_then(|limit| limit["movement"].as_f64());
        let unit = text(&found["units"]["length"]);
        Row::number("G", format!("{way} {words}"), unit, theirs, ours, 1e-9 * theirs)
    }))
}
