//! A job of `fixtures/links`, against its `checks.json`.

use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

use super::read_json;
use crate::compare::{items, named, text};
use crate::row::Row;
use crate::workshop::{Seen, fixtures};

/// What a check is about, in the results of its analysis.
fn found(check: &Value, analysis: &Value) -> Option<f64> {
    let (part, quantity) = match check["quantity"].as_str()? {
        "rayleigh_mass" => return analysis["settings"]["rayleigh"]["mass"].as_f64(),
        "rayleigh_stiffness" => return analysis["settings"]["rayleigh"]["stiffness"].as_f64(),
        "period" => {
            let mode: usize = check["of"].as_str()?.parse().ok()?;
            return analysis["modes"][mode - 1]["period"].as_f64();
        }
        "link_force" => ("link", "force"),
        "member_force" => ("member", "force"),
        of_joint => ("joint", of_joint),
    };
    let (column, history) = items(&analysis["histories"]).enumerate().find(|(_, history)| {
        history["part"] == part
            && history["name"] == check["of"]
            && history["quantity"] == quantity
            && history["end"].is_null()
            && (part == "member" || history["freedom"] == check["freedom"])
    })?;
    match &check["at"] {
        Value::String(word) if word == "end" => items(&history["values"]).last()?.as_f64(),
        Value::String(peak) => history[peak]["value"].as_f64(),
        at => {
            // A controlled displacement is the first history.
            let steered = analysis["settings"]["control"].is_object();
            let is_there = |shot: &&Value| {
                let place = if steered { &shot["values"][0] } else { &shot["at"] };
                place.as_f64().zip(at.as_f64()).is_some_and(|(own, at)| (own - at).abs() < 1e-9)
            };
            items(&analysis["snapshots"]).find(is_there)?["values"][column].as_f64()
        }
    }
}

/// The quantity of a check in words, and its unit.
fn quantity<'a>(check: &Value, units: &'a Value) -> (String, &'a str) {
    let (of, freedom) = (text(&check["of"]), text(&check["freedom"]));
    let (force, length) = (text(&units["force"]), text(&units["length"]));
    let (name, unit) = match text(&check["quantity"]) {
        "rayleigh_mass" => ("Rayleigh coefficient on mass".into(), "1/s"),
        "rayleigh_stiffness" => ("Rayleigh coefficient on stiffness".into(), "s"),
        "period" => (format!("period of mode {of}"), "s"),
        "link_force" => (format!("link {of}, force {freedom}"), force),
        "member_force" => (format!("member {of}, axial force"), force),
        "reaction" => (format!("joint {of}, reaction {freedom}"), force),
        other => (format!("joint {of}, {other} {freedom}"), length),
    };
    let is_turn = freedom.starts_with('r');
    (name, if is_turn { "" } else { unit })
}

pub(super) fn rows(fixture: &str, expected: &Value) -> Vec<Row> {
    let scratch = TempDir::new().unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_gap-cli"));
    command.current_dir(&scratch).arg("history").arg(fixtures().join(fixture).join("job.json"));
    let seen = Seen::from(command.args(["--json", "out.json"]).output().unwrap());
    let is_foreseen = |line: &str| {
        let mut codes = items(&expected["warnings"]).map(text);
        line.starts_with("  ") || codes.any(|code| line.starts_with(&format!("warning[{code}]")))
    };
    assert!(seen.exit == 0 && seen.stderr.lines().all(is_foreseen), "{fixture}: {}", seen.stderr);
    let results = read_json(&scratch.path().join("out.json"));
    let row = |check: &Value| {
        let analysis = text(&check["analysis"]);
        let ours = found(check, named(&results["analyses"], analysis));
        let [theirs, tolerance] = ["value", "tolerance"].map(|key| check[key].as_f64().unwrap());
        let (name, unit) = quantity(check, &results["units"]);
        let when = match &check["at"] {
            Value::Number(at) => format!(" at {at}"),
            Value::String(peak) if peak != "end" => format!(", {peak}"),
            _ => String::new(),
        };
        let row = Row::number(analysis, format!("{name}{when}"), unit, theirs, ours, tolerance);
        row.among(&name).noted(text(&check["source"]))
    };
    items(&expected["checks"]).map(row).collect()
}
