//! `run --csv`.

use std::collections::BTreeMap;
use std::fs;

use serde_json::Value;

use crate::compare::items;
use crate::workshop::Workshop;

type Row = BTreeMap<String, String>;

fn table(shop: &Workshop, name: &str) -> Vec<Row> {
    let mut reader = csv::Reader::from_path(shop.path(&format!("out/{name}.csv"))).unwrap();
    reader.deserialize().map(Result::unwrap).collect()
}

fn written(shop: Workshop) -> (Workshop, Value) {
    let seen = shop.run(&["--csv", "out", "--json", "out/all.json", "--report", "gaps"]);
    assert!(matches!(seen.exit, 0 | 3), "{seen}");
    let json = shop.json("out/all.json");
    (shop, json)
}

/// Read as the JSON is, so that equal digits give equal numbers.
fn number(row: &Row, head: &str) -> f64 {
    serde_json::from_str(&row[head]).unwrap()
}

#[test]
fn every_digit_of_the_json_is_under_a_head_with_its_unit() {
    let (shop, json) = written(Workshop::with("hard/overturning-block"));
    let case = |row: &Row| items(&json["cases"]).find(|case| case["name"] == row["case"]).unwrap();
    let member = |list: &Value, row: &Row| {
        let joints = serde_json::json!([row["joint a"], row["joint b"]]);
        items(list).find(|it| it["joints"] == joints).unwrap().clone()
    };
    let same = |name: &str, count: usize, head: &str, expected: &dyn Fn(&Row) -> Value| {
        let rows = table(&shop, name);
        assert_eq!(rows.len(), count, "{name}");
        assert!(rows.iter().any(|row| number(row, head) != 0.0), "{head}");
        for row in &rows {
            assert_eq!(Some(number(row, head)), expected(row).as_f64(), "{name}: {row:?}");
        }
    };
    same("gaps", 4, "force (kN)", &|row| member(&case(row)["gaps"], row)["force"].take());
    same("reactions", 12, "force z (kN)", &|row| case(row)["reactions"][&row["joint"]][2].clone());
    same("displacements", 12, "displacement z (cm)", &|row| {
        case(row)["displacements"][&row["joint"]][2].clone()
    });
    same("member_forces", 20, "moment y (kN-m)", &|row| {
        member(&case(row)["members"], row)[if row["end"] == "a" { "start" } else { "end" }][4]
            .take()
    });
    let basics = json["load_totals"].as_object().unwrap().len();
    same("load_totals", basics, "moment y (kN-m)", &|row| {
        json["load_totals"][&row["basic case"]][4].clone()
    });
    for (head, key) in [
        ("ratio", "/ratio"),
        ("second ratio", "/next/0/ratio"),
        ("moment y (kN-m)", "/forces/4"),
        ("bending stress y (N/mm2)", "/stresses/bending/0"),
        ("axial part", "/parts/axial"),
        ("allowable shear z (N/mm2)", "/allowables/shear/1"),
        ("cm z", "/cm/1"),
    ] {
        same("unity", 5, head, &|row| member(&json["unity"], row).pointer(key).unwrap().clone());
    }

    let gale = table(&shop, "cases").into_iter().find(|row| row["case"] == "GALE").unwrap();
    assert!(gale["status"] == "no-equilibrium" && gale["remarks"].contains("G1-WEST"), "{gale:?}");
    for name in ["unity", "gap_envelopes", "reaction_envelopes"] {
        assert_eq!(table(&shop, name)[0]["cases left out"], "1");
    }
    assert!(
        table(&shop, "audit").iter().all(|row| row["passed"] == "true" && row["case"] != "GALE")
    );
}

#[test]
fn envelopes_are_the_extremes_of_the_cases_and_name_a_case_that_gives_them() {
    let (shop, _) = written(Workshop::with("statics/jacket-loadout"));
    let check = |rows: Vec<&Row>, head: &str, found: &Row, ends: [[&str; 2]; 2]| {
        assert_eq!(rows.len(), 7);
        for ([value, case], pick) in ends.into_iter().zip([f64::min, f64::max]) {
            let extreme = rows.iter().map(|row| number(row, head)).reduce(pick).unwrap();
            let named = rows.iter().find(|row| row["case"] == found[case]).unwrap();
            for got in [number(found, value), number(named, head)] {
                assert!((got - extreme).abs() < 1e-6, "{found:?}: {extreme}");
            }
        }
    };
    let (reactions, envelopes) = (table(&shop, "reactions"), table(&shop, "reaction_envelopes"));
    assert_eq!(envelopes.len(), 8 * 6);
    for found in &envelopes {
        let rows = reactions.iter().filter(|row| row["joint"] == found["joint"]).collect();
        let head = format!("{} ({})", found["component"], found["unit"]);
        check(rows, &head, found, [["min", "min case"], ["max", "max case"]]);
    }
    let (gaps, envelopes) = (table(&shop, "gaps"), table(&shop, "gap_envelopes"));
    assert_eq!(envelopes.len(), 8);
    for found in &envelopes {
        let rows = || gaps.iter().filter(|row| row["joint a"] == found["joint a"]);
        let ends = [["min force (kip)", "min force case"], ["max force (kip)", "max force case"]];
        check(rows().collect(), "force (kip)", found, ends);
        let ends = [
            ["min deflection (in)", "min deflection case"],
            ["max deflection (in)", "max deflection case"],
        ];
        check(rows().collect(), "deflection (in)", found, ends);
        let released = rows().filter(|row| row["state"] == "released").count();
        assert_eq!(found["cases let go"], released.to_string());
    }
}

#[test]
fn friction_plates_and_unchecked_members_have_their_cells() {
    let (shop, json) = written(Workshop::with("friction/tethered-block"));
    let (row, friction) = (&table(&shop, "gaps")[0], &json["cases"][0]["gaps"][0]["friction"]);
    assert_eq!(friction["state"], row["friction state"]);
    assert_eq!(friction["shear"][0].as_f64(), Some(number(row, "friction shear y (kN)")));

    let (shop, json) = written(Workshop::with("published/plate-cantilever"));
    let moment = number(&table(&shop, "plate_forces")[0], "mx (kN-m/m)");
    assert_eq!(json["cases"][0]["plates"][0]["moments"][0].as_f64(), Some(moment));

    let (shop, _) = written(Workshop::with("published/tower").edited("model.inp", "SDUC", "SDLR"));
    let mast = &table(&shop, "unity")[0];
    assert_eq!([&mast["status"], &mast["ratio"], &mast["condition"]], ["not-checked", "", ""]);
    assert!((number(mast, "bending stress z (ksi)") - 22.95).abs() < 0.005);
}

#[test]
fn a_name_like_a_formula_stays_text_in_every_table() {
    let (shop, _) = written(Workshop::with("published/tower").edited("gap.inp", "CMB1", "=1+1"));
    for name in [
        "cases",
        "gaps",
        "displacements",
        "reactions",
        "member_forces",
        "audit",
        "unity",
        "gap_envelopes",
        "reaction_envelopes",
    ] {
        let cells: Vec<_> = table(&shop, name).into_iter().flat_map(Row::into_values).collect();
        assert!(
            cells.contains(&"'=1+1".into()) && !cells.iter().any(|cell| cell.starts_with('=')),
            "{name}"
        );
    }
}

#[test]
fn no_table_lands_on_an_input_or_is_left_by_a_run_that_fails() {
    let shop = Workshop::with("published/tower");
    assert_eq!(shop.run(&["--csv", "out/deep", "--cases", "NONE"]).exit, 2);
    assert_eq!(shop.run(&["--csv", "out", "--json", "out/gaps.csv"]).exit, 2);
    assert_eq!(shop.files(), ["gap.inp", "model.inp"]);

    fs::hard_link(shop.path("gap.inp"), shop.path("unity.csv")).unwrap();
    let seen = shop.run(&["--csv", "."]);
    assert!(seen.exit == 2 && seen.stderr.contains("would spoil the input file gap.inp"), "{seen}");

    // The last table cannot be opened, and so the first stays as it was.
    fs::create_dir_all(shop.path("out/gap_envelopes.csv")).unwrap();
    shop.write("out/cases.csv", "old");
    assert_eq!(shop.run(&["--csv", "out"]).exit, 1);
    assert_eq!(shop.read("out/cases.csv"), "old");
    assert_eq!(fs::read_dir(shop.path("out")).unwrap().count(), 2);
}
