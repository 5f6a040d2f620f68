//! Compares a results file with an `expected.json`, by the rules in `fixtures/README.md`.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::row::Row;

const FREEDOMS: [&str; 6] = ["X", "Y", "Z", "RX", "RY", "RZ"];
pub(crate) const END_FORCES: [&str; 6] =
    ["axial force", "shear y", "shear z", "torsion", "moment y", "moment z"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Length,
    Rotation,
    Force,
    Moment,
    Factor,
}

impl Kind {
    fn unit(self, results: &Value) -> &str {
        match self {
            Self::Length => text(&results["units"]["length"]),
            Self::Rotation => "rad",
            Self::Force => text(&results["units"]["force"]),
            Self::Moment => text(&results["units"]["moment"]),
            Self::Factor => "",
        }
    }
}

struct Number {
    table: &'static str,
    /// Its place in the case, in words.
    name: String,
    kind: Kind,
    value: f64,
}

/// The numbers of a case.
#[derive(Default)]
struct Numbers(Vec<Number>);

impl Numbers {
    fn of(case: &Value) -> Self {
        let mut numbers = Self::default();
        let (motion, action) = ([Kind::Length, Kind::Rotation], [Kind::Force, Kind::Moment]);
        for gap in items(&case["gaps"]) {
            for (field, kind) in
                [("force", Kind::Force), ("deflection", Kind::Length), ("factor", Kind::Factor)]
            {
                numbers.one("gaps", format!("gap {}, {field}", member(gap)), kind, &gap[field]);
            }
        }
        for (table, what, kinds) in
            [("displacements", "displacement", motion), ("reactions", "reaction", action)]
        {
            for (joint, vector) in entries(&case[table]) {
                for (index, value) in items(vector).enumerate() {
                    let name = format!("joint {joint}, {what} {}", FREEDOMS[index]);
                    numbers.one(table, name, kinds[index / 3], value);
                }
            }
        }
        for own in items(&case["members"]) {
            for (key, end) in [("start", "A"), ("end", "B")] {
                for (index, value) in items(&own[key]).enumerate() {
                    let name = format!("member {} end {end}, {}", member(own), END_FORCES[index]);
                    numbers.one("members", name, action[index / 3], value);
                }
            }
        }
        numbers
    }

    fn one(&mut self, table: &'static str, name: String, kind: Kind, value: &Value) {
        self.0.extend(value.as_f64().map(|value| Number { table, name, kind, value }));
    }

    /// What the tolerance is a share of.
    fn scale(&self, kind: Kind) -> f64 {
        let floor = match kind {
            Kind::Moment | Kind::Factor => self.scale(Kind::Force),
            Kind::Rotation => self.scale(Kind::Length) / 1000.0,
            Kind::Length | Kind::Force => 0.0,
        };
        let of_kind = self.0.iter().filter(|number| number.kind == kind);
        of_kind.map(|number| number.value.abs()).fold(floor.max(1e-9), f64::max)
    }
}

pub(crate) fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

pub(crate) fn entries(table: &Value) -> impl Iterator<Item = (&String, &Value)> {
    table.as_object().into_iter().flatten()
}

/// Empty if it is not text.
pub(crate) fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// The name of the member that an entry is about, as `A-B`.
pub(crate) fn member(entry: &Value) -> String {
    format!("{}-{}", text(&entry["joints"][0]), text(&entry["joints"][1]))
}

/// The entry of a list that has this `name`, or null.
pub(crate) fn named<'a>(list: &'a Value, name: &str) -> &'a Value {
    items(list).find(|entry| entry["name"] == name).unwrap_or(&Value::Null)
}

/// The entry of a list that is about this member, or null.
pub(crate) fn of_member<'a>(list: &'a Value, name: &str) -> &'a Value {
    items(list).find(|entry| member(entry) == name).unwrap_or(&Value::Null)
}

/// Every way in which the results differ from what is expected.
pub(crate) fn faults(expected: &Value, results: &Value) -> Vec<String> {
    rows(expected, results).iter().filter_map(Row::fault).collect()
}

/// Everything that is expected, beside its result.
pub(crate) fn rows(expected: &Value, results: &Value) -> Vec<Row> {
    let tolerance = expected["tolerance"].as_f64().unwrap_or(1e-6);
    let allowed = |scale: f64| expected["margin"].as_f64().unwrap_or(tolerance * scale);
    let mut rows: Vec<_> =
        items(&expected["cases"]).flat_map(|want| case_rows(want, results, allowed)).collect();
    for (case, want) in entries(&expected["load_totals"]) {
        let values: Vec<_> = items(want).map(|value| value.as_f64().unwrap()).collect();
        let allowed = allowed(values.iter().fold(0.0, |a: f64, b| a.max(b.abs()))) + 1e-9;
        rows.extend(values.into_iter().enumerate().map(|(index, want)| {
            let unit = [Kind::Force, Kind::Moment][index / 3].unit(results);
            let got = results["load_totals"][case][index].as_f64();
            Row::number(case, format!("load total {}", FREEDOMS[index]), unit, want, got, allowed)
                .among("load totals")
        }));
    }
    for want in items(&expected["unity"]) {
        let name = member(want);
        let got = of_member(&results["unity"], &name);
        let (theirs, ours) = (want["ratio"].as_f64().unwrap(), got["ratio"].as_f64());
        // Ratios are printed to three decimals.
        rows.push(Row::number("", format!("member {name}, unity check"), "", theirs, ours, 6e-4));
        let [theirs, ours] = [want, got].map(|check| text(&check["condition"]));
        rows.push(Row::word("", format!("member {name}, condition"), theirs, ours));
    }
    rows
}

/// `allowed` gives the tolerance from the largest value of a kind.
fn case_rows(want: &Value, results: &Value, allowed: impl Fn(f64) -> f64) -> Vec<Row> {
    let case = text(&want["name"]);
    let got = named(&results["cases"], case);
    let status = want["status"].as_str().unwrap_or("solved");
    let mut rows = Vec::new();
    if status != "solved" || got["status"] != status {
        rows.push(Row::word(case, "status", status, text(&got["status"])));
    }
    if !want["unique"].is_null() {
        let [theirs, ours] = [want, got].map(|case| case["unique"].to_string());
        rows.push(Row::word(case, "position is unique", &theirs, &ours));
    }
    let wanted = Numbers::of(want);
    let found: BTreeMap<_, _> =
        Numbers::of(got).0.into_iter().map(|number| (number.name, number.value)).collect();
    let scales = [Kind::Length, Kind::Rotation, Kind::Force, Kind::Moment, Kind::Factor]
        .map(|kind| wanted.scale(kind));
    rows.extend(wanted.0.into_iter().map(|Number { table, name, kind, value }| {
        let (got, allowed) = (found.get(&name).copied(), allowed(scales[kind as usize]));
        Row::number(case, name, kind.unit(results), value, got, allowed).among(table)
    }));
    rows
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

#[track_caller]
pub(crate) fn assert_near(found: &Value, expected: f64, allowed: f64) {
    assert!((found.as_f64().unwrap() - expected).abs() <= allowed, "{found} is not {expected}");
}
