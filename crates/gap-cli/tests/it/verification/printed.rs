//! A deck against its `printed.json`, which follows the tables of the manual that it comes from.
//!
//! A tolerance is half a unit of the last printed digit, unless a comment says otherwise.

use serde_json::Value;

use crate::compare::{END_FORCES, entries, items, named, of_member, text};
use crate::row::Row;
use crate::workshop::Workshop;

pub(super) fn rows(fixture: &str, printed: &Value) -> Vec<Row> {
    let shop = Workshop::with(fixture);
    let seen = shop.run(&["--json", "out.json"]);
    assert_eq!(seen.exit, 0, "{fixture}: {}", seen.stderr);
    let results = shop.json("out.json");
    let first = &results["cases"][0];
    match fixture.trim_start_matches("published/") {
        "tower-in-model" => tower(printed, &results),
        "riser" => gap_forces(printed, &results),
        "friction-platform" => friction(printed, &results),
        "propped-cantilever" => propped_cantilever(printed, &results),
        "portal" => portal(printed, first),
        "plate-cantilever" => clamped_strip(printed, first),
        "plate-pressure" => plate_under_pressure(printed, first),
        "plate-thermal" => heated_plate(printed, first),
        _ => panic!("nothing reads the printed.json of {fixture}"),
    }
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

/// A force or moment in kips, as a magnitude in pounds.
fn pounds(value: &Value) -> Option<f64> {
    value.as_f64().map(|kips| 1e3 * kips.abs())
}

/// Those that are legible. The deflections and factors are in `expected.json`.
fn gap_forces(printed: &Value, results: &Value) -> Vec<Row> {
    let mut rows = Vec::new();
    for (case, table) in entries(&printed["gap"]) {
        for line in items(&table["elements"]).filter(|line| !line["force"].is_null()) {
            let name = text(&line["member"]);
            let ours = of_member(&named(&results["cases"], case)["gaps"], name)["force"].as_f64();
            let quantity = format!("gap {name}, force");
            rows.push(Row::number(case, quantity, "kip", number(&line["force"]), ours, 0.05));
        }
    }
    rows
}

fn tower(printed: &Value, results: &Value) -> Vec<Row> {
    let mut rows = gap_forces(printed, results);
    for line in items(&printed["member_forces"]) {
        let [case, name, joint] = ["case", "member", "end"].map(|key| text(&line[key]));
        let member = of_member(&named(&results["cases"], case)["members"], name);
        let end = if member["joints"][0] == joint { "start" } else { "end" };
        for (index, key) in ["fx", "fy", "fz", "mx", "my", "mz"].into_iter().enumerate() {
            let Some(theirs) = line[key].as_f64() else { continue };
            let quantity = format!("member {name} at joint {joint}, {}", END_FORCES[index]);
            let (unit, ours) = (["kip", "kip-in"][index / 3], member[end][index].as_f64());
            let row = Row::number(case, quantity, unit, theirs, ours, 0.005).among(key);
            rows.push(row.differing_if((joint, key) == ("1", "mz"), 0.02));
        }
    }
    for line in items(&printed["unity_checks"]) {
        let [case, name, label] = ["case", "member", "condition"].map(|key| text(&line[key]));
        let check = of_member(&results["unity"], name);
        let (theirs, ours) = (number(&line["unity"]), check["ratio"].as_f64());
        let quantity = format!("member {name}, unity check");
        rows.push(Row::number(case, quantity, "", theirs, ours, 5e-4).always_shown());
        let quantity = format!("member {name}, condition");
        let row = Row::word(case, quantity, label, text(&check["condition"]));
        rows.push(row.differing_if(label == "TN+BN", 1.0));
    }
    rows
}

fn friction(printed: &Value, results: &Value) -> Vec<Row> {
    let mut rows = Vec::new();
    for (case, table) in entries(&printed["gap"]) {
        let foot = &named(&results["cases"], case)["gaps"][0];
        let (friction, slides) = (&foot["friction"], case != "100");
        let forces = [&foot["force"], &friction["shear"][0], &friction["shear"][1]];
        for (index, line) in items(&table["elements"]).enumerate() {
            let (theirs, ours) = (number(&line["force"]), forces[index].as_f64());
            let row = Row::number(case, END_FORCES[index], "kip", theirs, ours, 0.05);
            rows.push(row.differing_if(slides, 1.0));
        }
        for (index, axis) in ["y", "z"].into_iter().enumerate().filter(|_| slides) {
            let theirs = number(&table["elements"][index + 1]["deflection"]);
            let ours = friction["slip"][index].as_f64();
            let row = Row::number(case, format!("slip {axis}"), "in", theirs, ours, 5e-6);
            rows.push(row.differing_if(slides, theirs.abs()));
        }
    }
    rows
}

fn propped_cantilever(printed: &Value, results: &Value) -> Vec<Row> {
    let rows = items(&printed["results"]).flat_map(|line| {
        let case = text(&line["case"]);
        let found = named(&results["cases"], case);
        let root = &found["reactions"]["1"];
        let deflection = found["displacements"]["2"][2].as_f64();
        [
            ("root moment", "lb-in", number(&line["root_moment"]).abs(), pounds(&root[4])),
            ("root shear", "lb", number(&line["root_shear"]), pounds(&root[2])),
            ("deflection at the load", "in", number(&line["deflection_at_load"]), deflection),
        ]
        .map(|(quantity, unit, theirs, ours)| Row::number(case, quantity, unit, theirs, ours, 5e-4))
    });
    rows.collect()
}

fn portal(printed: &Value, case: &Value) -> Vec<Row> {
    let rows = [
        ("horizontal_reaction", "lb", &case["reactions"]["1"][0], 0.005),
        ("vertical_reaction", "lb", &case["reactions"]["4"][2], 0.005),
        ("knee_moment", "lb-in", &case["members"][1]["start"][4], 0.05),
    ];
    Vec::from(rows.map(|(key, unit, ours, tolerance)| {
        let theirs = number(&printed[key]);
        Row::number("1", key.replace('_', " "), unit, theirs, pounds(ours), tolerance)
    }))
}

fn clamped_strip(printed: &Value, case: &Value) -> Vec<Row> {
    let deflections = entries(&case["displacements"]).map(|(_, moved)| 10.0 * number(&moved[2]));
    let (theirs, ours) = (number(&printed["largest_deflection"]), deflections.reduce(f64::max));
    let mut rows = vec![Row::number("1", "largest deflection", "mm", theirs, ours, 5e-4)];
    rows.extend(items(&printed["root_moments"]).map(|line| {
        let joint = text(&line["joint"]);
        let (theirs, ours) = (number(&line["moment"]), case["reactions"][joint][4].as_f64());
        Row::number("1", format!("joint {joint}, root moment"), "kN-m", theirs, ours, 5e-4)
    }));
    rows
}

fn plate_deflection(case: &Value, joint: &str, line: &Value) -> Row {
    let (theirs, ours) = (number(&line["w"]), case["displacements"][joint][2].as_f64());
    Row::number("1", format!("joint {joint}, deflection"), "in", theirs, ours, 5e-5)
}

/// `known` are the moments that differ by more than the tolerance, and `at_most` by how much.
fn plate_moments(
    printed: &Value,
    case: &Value,
    tolerance: f64,
    (known, at_most): ([(&str, &str); 2], f64),
) -> Vec<Row> {
    let rows = items(&printed["moments"]).flat_map(|line| {
        let plate = text(&line["plate"]);
        [(0, "mx"), (1, "my")].map(|(index, key)| {
            let ours = pounds(&named(&case["plates"], plate)["moments"][index]);
            let quantity = format!("plate {plate}, moment {}", &key[1..]);
            let row = Row::number("1", quantity, "lb-in/in", number(&line[key]), ours, tolerance);
            row.among(key).differing_if(known.contains(&(plate, key)), at_most)
        })
    });
    rows.collect()
}

fn plate_under_pressure(printed: &Value, case: &Value) -> Vec<Row> {
    let deflections = items(&printed["deflections"]);
    let deflections = deflections.map(|line| plate_deflection(case, text(&line["joint"]), line));
    let known = ([("A081", "my"), ("A155", "mx")], 2e-3);
    deflections.chain(plate_moments(printed, case, 5e-4, known)).collect()
}

fn heated_plate(printed: &Value, case: &Value) -> Vec<Row> {
    let deflections = items(&printed["deflections"]).map(|line| {
        let joint = number(&line["x"]) + 13.0 * (number(&line["y"]) + 8.0);
        plate_deflection(case, &joint.to_string(), line)
    });
    // The moments are given a whole unit.
    let known = ([("A098", "my"), ("A107", "my")], 0.16);
    deflections.chain(plate_moments(printed, case, 0.01, known)).collect()
}
