//! Every job of `fixtures/links`, through the binary, against its `checks.json`.

use std::fs;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

use crate::compare::items;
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

fn disagreements(fixture: &str) -> Vec<String> {
    let (folder, scratch) = (fixtures().join("links").join(fixture), TempDir::new().unwrap());
    let mut command = Command::new(env!("CARGO_BIN_EXE_gap-cli"));
    command.current_dir(&scratch).arg("history").arg(folder.join("job.json"));
    let seen = Seen::from(command.args(["--json", "out.json"]).output().unwrap());
    // The published example takes long steps on purpose.
    let is_foreseen = |line: &str| {
        fixture == "linear-6-001"
            && (line.starts_with("warning[coarse-step]") || line.starts_with("  "))
    };
    if seen.exit != 0 || !seen.stderr.lines().all(is_foreseen) {
        return vec![format!("exit status {}: {}", seen.exit, seen.stderr)];
    }
    let json = |path| serde_json::from_slice::<Value>(&fs::read(path).unwrap()).unwrap();
    let (results, expected) =
        (json(scratch.path().join("out.json")), json(folder.join("checks.json")));
    assert!(items(&expected["checks"]).count() > 0, "{fixture} has no checks");
    let fault = |check: &Value| {
        let analysis = items(&results["analyses"]).find(|own| own["name"] == check["analysis"]);
        let found = analysis.and_then(|analysis| found(check, analysis));
        let [value, tolerance] = ["value", "tolerance"].map(|key| check[key].as_f64().unwrap());
        let agrees = found.is_some_and(|found| (found - value).abs() <= tolerance);
        (!agrees).then(|| format!("found {found:?} for {check}"))
    };
    items(&expected["checks"]).filter_map(fault).collect()
}

#[test]
fn every_job_gives_its_expected_values() {
    let folders = fs::read_dir(fixtures().join("links")).unwrap();
    let names: Vec<_> =
        folders.map(|own| own.unwrap().file_name().into_string().unwrap()).collect();
    assert!(names.len() >= 8);
    let faults = |name: &String| {
        disagreements(name).into_iter().map(|fault| format!("{name}: {fault}")).collect::<Vec<_>>()
    };
    let all: Vec<_> = names.iter().flat_map(faults).collect();
    assert!(all.is_empty(), "{}", all.join("\n"));
}
