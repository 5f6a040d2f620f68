//! Compares a results file with an `expected.json`, by the rules in `fixtures/README.md`.

use std::collections::BTreeMap;

use serde_json::{Value, json};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Length,
    Rotation,
    Force,
    Moment,
    Factor,
}

/// The numbers of a case, by their place in it.
#[derive(Default)]
struct Numbers(BTreeMap<String, (Kind, f64)>);

impl Numbers {
    fn of(case: &Value) -> Self {
        let mut numbers = Self::default();
        let (motion, action) = ([Kind::Length, Kind::Rotation], [Kind::Force, Kind::Moment]);
        for (table, kinds) in [("displacements", motion), ("reactions", action)] {
            for (joint, vector) in entries(&case[table]) {
                numbers.vector(&format!("{table} {joint}"), kinds, vector);
            }
        }
        for member in items(&case["members"]) {
            for end in ["start", "end"] {
                numbers.vector(&format!("member {} {end}", member["joints"]), action, &member[end]);
            }
        }
        for gap in items(&case["gaps"]) {
            for (field, kind) in
                [("force", Kind::Force), ("deflection", Kind::Length), ("factor", Kind::Factor)]
            {
                numbers.one(format!("gap {} {field}", gap["joints"]), kind, &gap[field]);
            }
        }
        numbers
    }

    fn vector(&mut self, place: &str, kinds: [Kind; 2], vector: &Value) {
        for (index, value) in items(vector).enumerate() {
            self.one(format!("{place} [{index}]"), kinds[index / 3], value);
        }
    }

    fn one(&mut self, place: String, kind: Kind, value: &Value) {
        self.0.extend(value.as_f64().map(|value| (place, (kind, value))));
    }

    /// What the tolerance is a share of.
    fn scale(&self, kind: Kind) -> f64 {
        let floor = match kind {
            Kind::Moment | Kind::Factor => self.scale(Kind::Force),
            Kind::Rotation => self.scale(Kind::Length) / 1000.0,
            Kind::Length | Kind::Force => 0.0,
        };
        let of_kind = self.0.values().filter(|(other, _)| *other == kind);
        of_kind.map(|(_, value)| value.abs()).fold(floor.max(1e-9), f64::max)
    }
}

pub(crate) fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

fn entries(table: &Value) -> impl Iterator<Item = (&String, &Value)> {
    table.as_object().into_iter().flatten()
}

/// Every way in which the results differ from what is expected.
pub(crate) fn faults(expected: &Value, results: &Value) -> Vec<String> {
    let tolerance = expected["tolerance"].as_f64().unwrap_or(1e-6);
    let mut faults = Vec::new();
    for want in items(&expected["cases"]) {
        let got = items(&results["cases"]).find(|case| case["name"] == want["name"]);
        let found = case_faults(want, got.unwrap_or(&Value::Null), tolerance);
        faults.extend(found.iter().map(|fault| format!("case {}: {fault}", want["name"])));
    }
    for (name, want) in entries(&expected["load_totals"]) {
        let got = &results["load_totals"][name];
        let values: Vec<_> = items(want).map(|value| value.as_f64().unwrap()).collect();
        let allowed = tolerance * values.iter().fold(0.0, |a: f64, b| a.max(b.abs())) + 1e-9;
        let near = |(i, want): (usize, &f64)| within(got[i].as_f64(), *want, allowed);
        if !values.iter().enumerate().all(near) {
            faults.push(format!("load total {name} is {got}, expected {want}"));
        }
    }
    for want in items(&expected["unity"]) {
        let got = items(&results["unity"]).find(|row| row["joints"] == want["joints"]);
        let got = got.unwrap_or(&Value::Null);
        // Ratios are printed to three decimals.
        let near = within(got["ratio"].as_f64(), want["ratio"].as_f64().unwrap(), 6e-4);
        if !near || got["condition"] != want["condition"] {
            faults.push(format!("unity check is {got}, expected {want}"));
        }
    }
    faults
}

fn case_faults(want: &Value, got: &Value, tolerance: f64) -> Vec<String> {
    let mut faults = Vec::new();
    let status = want["status"].as_str().unwrap_or("solved");
    if got["status"] != status {
        faults.push(format!("status is {}, expected {status}", got["status"]));
    }
    if !want["unique"].is_null() && got["unique"] != want["unique"] {
        faults.push(format!("unique is {}", got["unique"]));
    }
    let (wanted, found) = (Numbers::of(want), Numbers::of(got));
    let scales = [Kind::Length, Kind::Rotation, Kind::Force, Kind::Moment, Kind::Factor]
        .map(|kind| wanted.scale(kind));
    for (place, &(kind, want)) in &wanted.0 {
        let got = found.0.get(place).map(|(_, value)| *value);
        if !within(got, want, tolerance * scales[kind as usize]) {
            faults.push(format!("{place} is {got:?}, expected {want}"));
        }
    }
    faults
}

fn within(got: Option<f64>, want: f64, allowed: f64) -> bool {
    got.is_some_and(|got| (got - want).abs() <= allowed)
}

/// Whether `word` stands in `text`, and not as part of a longer word.
pub(crate) fn says(text: &str, word: &str) -> bool {
    let in_word = |c: char| c.is_alphanumeric() || c == '_';
    text.match_indices(word).any(|(at, _)| {
        !text[..at].ends_with(in_word) && !text[at + word.len()..].starts_with(in_word)
    })
}

#[test]
fn the_comparison_bites() {
    let results = |status: &str, force: Value, total: f64| {
        json!({"load_totals": {"D": [0, 0, total]}, "cases": [{"name": "A", "status": status,
            "gaps": [{"joints": ["1", "2"], "force": force}]}]})
    };
    let expected = results("solved", json!(100), -5.0);
    assert_eq!(faults(&expected, &results("solved", json!(100.00009), -5.0)), [""; 0]);
    for spoilt in [
        results("solved", json!(100.00011), -5.0),
        results("solved", json!(99.99989), -5.0),
        results("solved", Value::Null, -5.0),
        results("solved", json!(100), -5.001),
        results("not-converged", json!(100), -5.0),
    ] {
        assert_eq!(faults(&expected, &spoilt).len(), 1, "{spoilt}");
    }
    assert!(says("members G1-WEST,", "WEST") && !says("WESTERN", "WEST"));
}
