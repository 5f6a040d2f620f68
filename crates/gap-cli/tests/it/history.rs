//! `gap-cli history`: what is recorded, and each way in which it is written.

use std::f64::consts::PI;
use std::fs;

use insta::assert_snapshot;
use serde_json::{Value, json};

use crate::compare::assert_near;
use crate::workshop::{Seen, Workshop};

const EVERYTHING: [&str; 6] = ["--json", "out.json", "--csv", "out", "--svg", "out"];

/// A unit mass on a spring of rate 4, so that omega is 2.
fn oscillator(analyses: &str) -> Workshop {
    Workshop::with_job(&format!(
        r#"{{"format": 1, "units": {{"force": "kN", "length": "m"}}, "active": ["z"],
  "joints": {{"1": [0, 0, 0], "2": [0, 0, 1]}}, "supports": {{"1": "fixed"}},
  "links": {{"K": {{"joints": ["1", "2"], "u1": {{"linear": {{"stiffness": 4}}}}}}}},
  "masses": {{"joints": {{"2": 1}}}}, "loads": {{"P": {{"joints": {{"2": {{"z": 8}}}}}}}},
  "functions": {{"ON": {{"points": [[0, 1]]}}, "OFF": {{"points": [[0, 1], [1, 1], [1, 0]]}}}},
  "analyses": {{{analyses}}}}}"#
    ))
}

/// A link that can carry 50, under 80.
fn overloaded() -> Workshop {
    Workshop::with_job(
        r#"{"format": 1, "units": {"force": "kN", "length": "m"}, "active": ["z"],
  "joints": {"1": [0, 0, 0]},
  "links": {"FUSE": {"joints": ["1"], "u1": {"wen": {"stiffness": 100, "yield": 50, "ratio": 0, "exponent": 2}}}},
  "loads": {"P": {"joints": {"1": {"z": 80}}}},
  "functions": {"RAMP": {"points": [[0, 0], [1, 1]]}},
  "analyses": {
    "PULL": {"static": {"loads": {"P": 1}, "steps": 7, "snapshots": [0.5, 0.9]}},
    "BACK": {"static": {"loads": {"P": -1}, "continue_from": "PULL"}},
    "AGAIN": {"static": {"loads": {"P": 1}, "continue_from": "BACK"}},
    "HALF": {"static": {"loads": {"P": 0.5}}},
    "TIMED": {"direct": {"loads": [{"load": "P", "function": "RAMP"}], "step": 0.07, "duration": 1}}
  }}"#,
    )
}

fn analyses(shop: &Workshop) -> Value {
    let seen = shop.history(&EVERYTHING);
    assert!(matches!(seen.exit, 0 | 3), "{seen}");
    shop.json("out.json")["analyses"].take()
}

fn find<'a>(list: &'a Value, wanted: &Value) -> &'a Value {
    let fits = |item: &&Value| wanted.as_object().unwrap().iter().all(|(key, is)| item[key] == *is);
    list.as_array().unwrap().iter().find(fits).unwrap_or_else(|| panic!("no {wanted}"))
}

fn numbers(list: &Value) -> Vec<f64> {
    serde_json::from_value(list.clone()).unwrap()
}

#[test]
fn wen_link_gives_the_forces_that_csi_prints() {
    let found = analyses(&Workshop::with_links("wen-6-008"));
    let printed = [
        [(0.2, 16.836), (0.8, 43.915), (9.6, 141.0)],
        [(9.6, 105.0), (8.6, 48.438), (-9.6, -141.0)],
    ];
    for (analysis, points) in printed.into_iter().enumerate() {
        for (index, (deformation, force)) in points.into_iter().enumerate() {
            let spring = &found[analysis]["snapshots"][index]["links"]["WEN"]["u2"];
            assert_near(&spring["deformation"], deformation, 1e-12);
            assert_near(&spring["force"], force, 1e-3);
        }
    }
}

#[test]
fn linear_link_gives_the_displacements_that_csi_prints() {
    let found = analyses(&Workshop::with_links("linear-6-001"));
    for (name, early, late, last_digit) in [
        ("MHISTA", 0.34718, 2.0, 1e-4),
        ("DHISTA1", 0.34209, 1.9979, 1e-4),
        ("DHISTA2", 0.34718, 2.0, 1e-4),
        ("MHISTB", 0.69436, 0.74031, 1e-5),
        ("DHISTB1", 0.68419, 0.72764, 1e-5),
        ("DHISTB2", 0.69436, 0.74031, 1e-5),
    ] {
        let snapshots = &find(&found, &json!({"name": name}))["snapshots"];
        assert_near(&snapshots[0]["displacements"]["2"][2], early, 1e-5);
        assert_near(&snapshots[1]["displacements"]["2"][2], late, last_digit);
    }
    let rayleigh = &find(&found, &json!({"name": "DHISTC1"}))["settings"]["rayleigh"];
    assert_near(&rayleigh["mass"], 3.0312, 1e-4);
    assert_near(&rayleigh["stiffness"], 0.2412, 1e-4);
    assert_near(&found[0]["modes"][0]["period"], PI, 1e-9);
}

#[test]
fn snapshots_and_peaks_do_not_depend_on_the_output_steps() {
    let found = analyses(&oscillator(
        r#""M": {"modes": {}}, "H": {"modal": {"loads": [{"load": "P", "function": "ON"}],
           "step": 0.01, "duration": 2.5, "snapshots": [0.1234, 0], "record": {"every": 100}}}"#,
    ));
    let exact = |time: f64| 2.0 * (1.0 - (2.0 * time).cos());
    let history = &found[1];
    assert_eq!(numbers(&history["at"]), [0.0, 1.0, 2.0, 2.5]);
    let movement = find(&history["histories"], &json!({"name": "2", "quantity": "displacement"}));
    assert_near(&movement["values"][2], exact(2.0), 1e-10);
    assert_near(&movement["greatest"]["at"], 1.57, 1e-12);
    assert_near(&movement["greatest"]["value"], exact(1.57), 1e-10);
    assert_eq!(history["snapshots"][0]["at"], 0.0);
    assert_eq!(history["snapshots"][1]["at"], 0.1234);
    assert_near(&history["snapshots"][1]["displacements"]["2"][2], exact(0.1234), 1e-10);
}

#[test]
fn a_shaken_mass_has_the_closed_form_motion_and_reaction() {
    let found = analyses(&oscillator(
        r#""M": {"modes": {}}, "H": {"modal": {"loads": [{"ground": "z", "function": "OFF", "scale": 3}],
           "step": 0.5, "duration": 1.5,
           "record": {"velocities": ["2"], "accelerations": ["2"], "reactions": ["1"]}}}"#,
    ));
    let value = |part: &str, quantity: &str, row: usize| {
        let wanted = json!({"part": part, "freedom": "z", "quantity": quantity});
        &find(&found[1]["histories"], &wanted)["values"][row]
    };
    let (sin, cos) = 1_f64.sin_cos();
    assert_near(value("ground", "acceleration", 1), 3.0, 0.0);
    assert_near(value("joint", "velocity", 1), -1.5 * sin, 1e-10);
    assert_near(value("joint", "relative-acceleration", 1), -3.0 * cos, 1e-10);
    assert_near(value("joint", "absolute-acceleration", 1), 3.0 * (1.0 - cos), 1e-10);
    assert_near(value("joint", "reaction", 1), 3.0 * (1.0 - cos), 1e-10);
    // One row at the jump, and it is the state after it.
    assert_eq!(numbers(&found[1]["at"]), [0.0, 0.5, 1.0, 1.5]);
    assert_near(value("ground", "acceleration", 2), 0.0, 0.0);
}

#[test]
fn recorded_end_forces_follow_statics() {
    let found = analyses(&Workshop::with_job(
        r#"{"format": 1, "units": {"force": "kN", "length": "m"},
  "joints": {"1": [0, 0, 0], "2": [3, 0, 0]}, "supports": {"1": "fixed"},
  "materials": {"steel": {"e": 2e8}},
  "sections": {"bar": {"general": {"area": 0.01, "torsion": 1e-4, "iy": 1e-4, "iz": 1e-4}}},
  "members": [{"joints": ["1", "2"], "section": "bar"}],
  "loads": {"P": {"joints": {"2": {"z": -5}}}},
  "analyses": {"S": {"static": {"loads": {"P": 1}, "steps": 2, "record": {"members": [["1", "2"]]}}}}}"#,
    ));
    let moment = |end| find(&found[0]["histories"], &json!({"end": end, "freedom": "ry"}));
    assert_eq!(moment("a")["unit"], "kN-m");
    assert_near(&moment("a")["values"][1], -7.5, 1e-9);
    assert_near(&moment("b")["values"][1], 0.0, 1e-9);
}

#[test]
fn a_stall_keeps_the_history_so_far_and_stops_only_what_needs_it() {
    let shop = overloaded();
    let found = analyses(&shop);
    let statuses: Vec<_> = found.as_array().unwrap().iter().map(|one| &one["status"]).collect();
    assert_eq!(statuses, ["stalled", "not-run", "not-run", "solved", "stalled"]);
    for stalled in [&found[0], &found[4]] {
        assert_near(&stalled["stall"]["at"], 50.0 / 80.0, 1e-4);
        assert_eq!(stalled["stall"]["place"], "link FUSE U1");
        assert_eq!(numbers(&stalled["at"]).last().copied(), stalled["stall"]["at"].as_f64());
    }
    let instants: Vec<_> =
        found[0]["snapshots"].as_array().unwrap().iter().map(|s| &s["at"]).collect();
    assert_eq!(instants, [&json!(0.5), &found[0]["stall"]["at"]]);
    assert_eq!(shop.read("out/BACK.csv"), "share,load factor added\n");
    assert!(shop.read("out/PULL_link_FUSE_U1_loop.svg").contains("STALLED"));
}

#[test]
fn stall_messages() {
    let shop = overloaded();
    // How far out the last try was depends on where it gave up.
    insta::with_settings!({filters => vec![(r"by [0-9.E+-]+ kN", "by [FORCE] kN")]}, {
        assert_snapshot!(shop.history(&["--listing", "out.txt"]));
    });
    let listing = shop.read("out.txt");
    for words in [
        "STALLED AFTER",
        "NOT RUN",
        "THE LAST EQUILIBRIUM",
        "link FUSE U1 is out of",
        "0, 0, 30 kN",
    ] {
        assert!(listing.contains(words), "{words}");
    }
}

#[test]
fn a_step_that_is_long_for_the_motion_is_warned_of() {
    // The period is pi, so these steps give 8.5 and 31 to a cycle.
    let history = |step| {
        format!(
            r#"{{"loads": [{{"load": "P", "function": "ON"}}], "step": {step}, "duration": 40}}"#
        )
    };
    let [long, short] = [0.37, 0.1].map(history);
    let found = analyses(&oscillator(&format!(
        r#""M": {{"modes": {{}}}}, "A": {{"modal": {long}}}, "B": {{"direct": {long}}}, "C": {{"direct": {short}}}"#
    )));
    for coarse in [&found[1], &found[2]] {
        assert!(
            coarse["warnings"].to_string().contains("joint 2 Z has about 8 steps"),
            "{}",
            coarse["warnings"]
        );
    }
    assert_eq!(found[3]["warnings"], json!([]));
}

#[test]
fn a_damper_that_a_linear_history_leaves_out_is_warned_of() {
    for (effective, linear, warned) in [(0, true, true), (3, true, false), (0, false, false)] {
        let found = analyses(&Workshop::with_job(&format!(
            r#"{{"format": 1, "units": {{"force": "kN", "length": "m"}}, "active": ["z"],
  "joints": {{"1": [0, 0, 0]}}, "springs": {{"1": {{"z": 4}}}}, "masses": {{"joints": {{"1": 1}}}},
  "links": {{"D": {{"joints": ["1"], "u1": {{"maxwell": {{"stiffness": 90, "damping": 3}}, "effective_damping": {effective}}}}}}},
  "functions": {{"ON": {{"points": [[0, 1]]}}}},
  "analyses": {{"A": {{"direct": {{"loads": [{{"ground": "z", "function": "ON"}}], "step": 0.01, "duration": 1, "linear": {linear}}}}}}}}}"#
        )));
        assert_eq!(found[0]["warnings"].to_string().contains("link D U1"), warned);
    }
}

#[test]
fn static_listing() {
    assert_snapshot!(Workshop::with_links("wen-6-008").history(&[]));
}

#[test]
fn listing_of_modes_and_histories() {
    let shop = oscillator(
        r#""M": {"modes": {}},
  "MODAL": {"modal": {"loads": [{"load": "P", "function": "ON"}], "step": 0.25, "duration": 2, "damping": 0.05}},
  "HHT": {"direct": {"loads": [{"ground": "z", "function": "ON"}], "step": 0.5, "duration": 5,
    "method": {"hht": {"alpha": -0.3}}, "rayleigh": {"periods": [1, 3], "ratio": 0.02},
    "snapshots": [1.1], "record": {"accelerations": ["2"], "every": 2}}}"#,
    );
    assert_snapshot!(shop.history(&[]));
}

#[test]
fn csv_holds_the_numbers_of_the_json() {
    let shop = Workshop::with_links("wen-6-008");
    let found = analyses(&shop);
    let sheet = shop.read("out/NLSTAT2.csv");
    let (head, rows) = sheet.split_once('\n').unwrap();
    assert_eq!(
        head,
        "share,load factor added,joint 1 Z displacement (in),link WEN U2 deformation (in),link WEN U2 force (kip)"
    );
    let forces: Vec<f64> =
        rows.lines().map(|row| row.rsplit(',').next().unwrap().parse().unwrap()).collect();
    assert_eq!(forces.len(), 101);
    assert_eq!(forces, numbers(&found[1]["histories"][2]["values"]));
    let whole = shop.read("out/NLSTAT2_link_WEN_U2_whole-loop.svg");
    assert!(whole.contains("from NLSTAT1 to NLSTAT2") && whole.contains("<polyline"));
}

#[test]
fn names_stay_text_and_files_stay_apart() {
    let step = r#"{"static": {"loads": {"P": 1}, "record": {"joints": []}}}"#;
    let shop = oscillator(&format!(r#""../a": {step}, "..\\A": {step}, "nul": {step}"#)).edited(
        "job.json",
        r#""K""#,
        r#""<b>&;=1""#,
    );
    analyses(&shop);
    assert_eq!(shop.files(), ["job.json", "out", "out.json"]);
    for name in ["_.._a", "_.._A_2", "_nul"] {
        assert!(shop.read(&format!("out/{name}.csv")).contains(",link <b>&;'=1 U1 force (kN)"));
    }
    let plot = shop.read("out/nul_link__b____1_U1_loop.svg");
    assert!(plot.contains("link &lt;b&gt;&amp;;=1 U1") && !plot.contains("<b>"));
}

/// With a function that is read from `H.csv`, the very name of its history.
fn reading_a_record() -> Workshop {
    let shop = oscillator(
        r#""H": {"direct": {"loads": [{"load": "P", "function": "ON"}], "step": 0.5, "duration": 1}}"#,
    );
    shop.write("H.csv", "0,0\n1,1\n");
    shop.edited(
        "job.json",
        r#"{"points": [[0, 1]]}"#,
        r#"{"csv": {"file": "H.csv"}, "after": "hold"}"#,
    )
}

#[test]
fn no_output_lands_on_an_input_or_another_output() {
    let shop = reading_a_record();
    let seen = [
        shop.history(&["--json", "job.json", "--svg", "new/plots"]),
        shop.history(&["--csv", "."]),
        shop.history(&["--csv", "out", "--json", "out/H.csv"]),
        shop.history(&["--svg", "-"]),
    ];
    assert_snapshot!(seen.iter().map(Seen::to_string).collect::<Vec<_>>().join("\n"));
    assert_eq!(shop.files(), ["H.csv", "job.json"]);
    assert_eq!(shop.read("H.csv"), "0,0\n1,1\n");
}

#[test]
fn one_unwritable_file_leaves_every_old_one() {
    let shop = reading_a_record();
    fs::create_dir_all(shop.path("out/H_link_K_U1_loop.svg")).unwrap();
    shop.write("out/H.csv", "old");
    let seen = shop.history(&EVERYTHING);
    assert!(seen.exit == 1 && seen.stderr.contains("cannot write the plots"), "{seen}");
    assert_eq!(shop.read("out/H.csv"), "old");
    assert_eq!(fs::read_dir(shop.path("out")).unwrap().count(), 2);
    assert_eq!(shop.files(), ["H.csv", "job.json", "out"]);
}

#[test]
fn a_snapshot_that_is_never_passed_is_refused() {
    let shop = oscillator(
        r#""A": {"static": {"loads": {"P": 1}}},
  "B": {"static": {"loads": {"P": 1}, "continue_from": "A", "snapshots": [1],
    "control": {"joint": "2", "freedom": "z"}, "path": [3]}}"#,
    );
    let seen = shop.history(&EVERYTHING);
    assert!(seen.exit == 2 && seen.stderr.contains("a snapshot lies outside"), "{seen}");
    assert_eq!(shop.files(), ["job.json"]);
}

#[test]
fn unloading_to_nothing_in_one_step_is_no_stall() {
    let shop = Workshop::with_job(
        r#"{"format": 1, "units": {"force": "kN", "length": "m"}, "active": ["z"],
  "joints": {"1": [0, 0, 0]},
  "links": {"PAD": {"joints": ["1"], "u1": {"wen": {"stiffness": 2e4, "yield": 150, "ratio": 0.1, "exponent": 2}}}},
  "masses": {"weights": {"1": 2000}}, "loads": {"P": {"joints": {"1": {"z": 170}}}},
  "functions": {"ON": {"points": [[0, 1]]}},
  "analyses": {
    "CYCLE": {"static": {"loads": {"P": 1}, "path": [1, 0], "steps": 1}},
    "SHAKE": {"direct": {"loads": [{"ground": "z", "function": "ON", "scale": 0.1}], "step": 0.01, "duration": 0.1}},
    "SETTLE": {"static": {"continue_from": "SHAKE", "loads": {"P": 0}, "steps": 2}}
  }}"#,
    );
    let found = analyses(&shop);
    for unloaded in [&found[1], &found[3]] {
        assert_eq!(unloaded["status"], "solved");
        assert_near(&unloaded["snapshots"][0]["links"]["PAD"]["u1"]["force"], 0.0, 1e-6);
    }
}
