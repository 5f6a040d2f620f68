//! Bad jobs: each fault once, at its place, with its cure.

use std::path::Path;

use crate::bench::{Bench, COLUMN};

/// Old text, new text, code, path, and words of the message.
type Case = (&'static str, &'static str, &'static str, &'static str, &'static str);

#[track_caller]
fn refused(cases: &[Case]) {
    for &(old, new, code, path, words) in cases {
        let found = Bench::column().edit(old, new).refuses(code, words);
        assert_eq!(found.place.as_ref().expect("it has a place").path, path, "{found}");
    }
}

#[test]
#[rustfmt::skip]
fn faults_of_syntax_and_shape() {
    refused(&[
        (r#""fixed"}"#, r#""fixed",}"#, "bad-json", "", "remove the comma"),
        ("[0, 0, 4]", "[0, 0, 4,]", "bad-json", "", "remove the comma"),
        (r#""supports""#, r#"// held "supports""#, "bad-json", "", "no comments"),
        ("0.01", ".01", "bad-json", "", "as 0.5"),
        ("2e8", "NaN", "bad-json", "", "job.json:5:30"),
        ("2e8", "2e999", "bad-value", "", "job.json:5:30"),
        ("\n}}", "\n}", "bad-json", "", "close every bracket"),
        (r#""HEAD": [0, 0, 4]"#, r#""FOOT": [0, 0, 4]"#, "duplicate-key", "", "job.json:3:31"),
        (r#""e": 2e8"#, r#""e": 2e8, "e": 1"#, "duplicate-key", "", "the first is on line 5"),
        (r#""format": 1,"#, r#""format": 2, "warp": 9,"#, "unknown-format", "format", "later release"),
        (r#""format": 1,"#, "", "unknown-format", "", "does not state"),
        ("opening", "openning", "unknown-key", "links.STOP.u2.gap.openning", r#"did you mean "opening""#),
        (r#""static""#, r#""statik""#, "unknown-word", "analyses.PUSH.statik", r#"did you mean "static""#),
        (r#""kN""#, r#""KN""#, "unknown-word", "units.force", r#"did you mean "kN""#),
        (r#", "duration": 2"#, "", "missing-key", "analyses.BLOW.direct", r#""duration" is missing"#),
        ("2e8", r#""2e8""#, "bad-value", "materials.steel.e", "without quotes"),
        ("[0, 0, 4]", "[0, 4]", "bad-value", "joints.HEAD", "a list of 3"),
        ("[0, 0, 4]", "[0, 0, 4, 0]", "bad-value", "joints.HEAD", "a list of 3"),
        (r#""STOP""#, r#""ST\u001bOP""#, "bad-value", "links.ST\u{1b}OP", "printable"),
        (r#"{"static": {"#, r#"{"steps": 3, "static": {"#, "bad-value", "analyses.PUSH", "exactly one key"),
    ]);
}

/// Serde would take these, and the format would then be bound to them.
#[test]
#[rustfmt::skip]
fn forms_outside_the_schema() {
    let section = r#""section": "pipe""#;
    refused(&[
        (r#"{"e": 2e8}"#, "[2e8, 8e7, 77]", "bad-value", "materials.steel", "an object"),
        (r#""HEAD": 2"#, r#""HEAD": [2, 2, 2]"#, "bad-value", "masses.joints.HEAD", "an object"),
        (r#"{"pipe":"#, r#"{"t": {"tube": [1, 0.1]}, "pipe":"#, "bad-value", "sections.t.tube", "an object"),
        (r#""kN""#, r#"{"kN": null}"#, "bad-value", "units.force.kN", "word alone"),
        (section, r#""section": "pipe", "law": {"tension_only": {"opening": 0}, "gap": 1}"#, "unknown-key", "members[0].law.gap", "beside"),
    ]);
}

#[test]
#[rustfmt::skip]
fn faults_of_the_model() {
    let section = r#""section": "pipe""#;
    refused(&[
        (r#"["HEAD"]"#, r#"["HAED"]"#, "unknown-name", "links.STOP.joints[0]", r#"did you mean "HEAD""#),
        (section, r#""section": "beam""#, "unknown-name", "members[0].section", "choose from pipe"),
        (r#""HEAD": 2"#, r#""HEAD": -2"#, "bad-value", "masses.joints.HEAD", "zero or more"),
        (r#""HEAD": 2"#, r#""HEAD": {"x": 1, "ry": -2}"#, "bad-value", "masses.joints.HEAD.ry", "zero or more"),
        ("2e8", "0", "bad-value", "materials.steel.e", "above zero"),
        ("0.01", "-0.01", "bad-value", "sections.pipe.general.area", "above zero"),
        ("[0, 0, 4]", "[0, 0, 0]", "bad-member", "members[0].joints", "has no length"),
        (r#""members": ["#, r#""members": [{"joints": ["HEAD", "FOOT"], "section": "pipe"}, "#, "duplicate-name", "members[1].joints", "same joints"),
        (section, r#""section": "pipe", "releases": {"a": ["x"]}, "law": "tension_only""#, "cannot-analyse", "members[0]", "member FOOT-HEAD"),
        (section, r#""section": "pipe", "effective_stiffness": 1"#, "conflict", "members[0].effective_stiffness", "without a law"),
        ("0.1}}", "-0.1}}", "bad-law", "links.STOP.u2.gap.opening", "zero or more"),
        ("0.1}}", r#"0.1}, "hook": {"stiffness": 1}}"#, "conflict", "links.STOP.u2.hook", "exactly one"),
        (r#""u2": {"#, r#""u1": {"shear_position": 1, "#, "conflict", "links.STOP.u1.shear_position", "u2 and u3"),
        (r#"["HEAD"],"#, r#"["HEAD"], "reference": [0, 0, 2],"#, "bad-link", "links.STOP", "along axis 1"),
        (r#"["HEAD"],"#, r#"["FOOT", "HEAD"], "axis": [1, 0, 0],"#, "bad-link", "links.STOP", "has a length"),
        (r#""supports""#, r#""springs": {"FOOT": {"x": 5}}, "supports""#, "conflict", "springs.FOOT.x", "held"),
        (r#""supports""#, r#""active": ["z"], "supports""#, "conflict", "loads.WIND.joints.HEAD.x", "not active"),
        (r#""supports""#, r#""gravity": 386.1, "supports""#, "bad-value", "gravity", "9.807 m/s2"),
        (r#""WIND": {"#, r#""WIND": {"settlements": {"HEAD": {"z": 1}}, "#, "bad-load", "loads.WIND.settlements.HEAD", "neither held nor sprung"),
        (r#""WIND": {"#, r#""WIND": {"self_weight": 1, "#, "conflict", "loads.WIND.self_weight", "weight_density"),
        (r#""WIND": {"#, r#""WIND": {"members": [{"joints": ["FOOT", "HEAD"], "direction": "x", "point": 1, "at": 5}], "#, "bad-load", "loads.WIND.members[0].at", "from 0 to 4"),
        (r#""WIND": {"#, r#""WIND": {"members": [{"joints": ["HEAD", "FOOT"], "direction": "x", "line": 1}], "#, "unknown-name", "loads.WIND.members[0].joints", "end A comes first"),
        (r#""masses": {"#, r#""masses": {"loads": {"WIND": 1}, "#, "no-mass", "masses.loads", "along -Z"),
    ]);
}

#[test]
#[rustfmt::skip]
fn faults_of_the_analyses() {
    let (push, step) = (r#"{"WIND": 1}"#, r#""step": 0.1"#);
    refused(&[
        (push, r#"{"wind": 1}"#, "unknown-name", "analyses.PUSH.static.loads.wind", r#"did you mean "WIND""#),
        (push, r#"{"WIND": 1}, "continue_from": "PUSH""#, "bad-sequence", "analyses.PUSH.static.continue_from", "PUSH from PUSH"),
        (push, r#"{"WIND": 1}, "steps": 0"#, "bad-value", "analyses.PUSH.static.steps", "from 1 to"),
        (push, r#"{"WIND": 1}, "steps": 2000000000"#, "bad-value", "analyses.PUSH.static.steps", "from 1 to"),
        (push, r#"{"WIND": 1}, "steps": 2.5"#, "bad-value", "analyses.PUSH.static.steps", "whole number"),
        (push, r#"{"WIND": 1}, "path": [0, 1]"#, "bad-value", "analyses.PUSH.static.path[0]", "ends where it starts"),
        (push, r#"{"WIND": 1}, "snapshots": [0.5, 2]"#, "bad-value", "analyses.PUSH.static.snapshots[1]", "on the path"),
        (push, r#"{"WIND": 1}, "control": {"joint": "FOOT", "freedom": "x"}, "path": [1]"#, "bad-control", "analyses.PUSH.static.control", "held"),
        (push, r#"{"WIND": 1}, "control": {"joint": "HEAD", "freedom": "x"}"#, "missing-key", "analyses.PUSH.static", "path"),
        (step, r#""step": 1e-8"#, "too-many-steps", "analyses.BLOW.direct.step", "2.0e8 steps"),
        (step, r#""step": -1"#, "bad-value", "analyses.BLOW.direct.step", "to the duration"),
        (step, r#""step": 0.1, "snapshots": [3]"#, "bad-value", "analyses.BLOW.direct.snapshots[0]", "to the duration"),
        (step, r#""step": 0.1, "continue_from": "PUSH", "linear": true"#, "bad-sequence", "analyses.BLOW.direct.continue_from", "linear"),
        (step, r#""step": 0.1, "method": {"hht": {"alpha": 0.9}}"#, "bad-value", "analyses.BLOW.direct.method.hht", "-1/3 to 0"),
        (step, r#""step": 0.1, "rayleigh": {"periods": [1, 1], "ratio": 0.05}"#, "bad-value", "analyses.BLOW.direct.rayleigh.periods", "different"),
        (step, r#""step": 0.1, "rayleigh": {"periods": [1, 0.9], "ratio": [0.01, 0.2]}"#, "bad-value", "analyses.BLOW.direct.rayleigh.ratio", "negative coefficient"),
        (step, r#""step": 0.1, "rayleigh": {"ratio": 0.05}"#, "conflict", "analyses.BLOW.direct.rayleigh.ratio", "periods"),
        (step, r#""step": 0.1, "record": {"velocities": ["FOOT"]}"#, "nothing-to-record", "analyses.BLOW.direct.record.velocities[0]", "no mass"),
        (r#""direct""#, r#""modal""#, "missing-key", "analyses.BLOW.modal", "which modes"),
        ("[1, 1]]", "[1, 1], [0.5, 0]]", "bad-value", "functions.GUST.points[2]", "earlier"),
        ("[1, 1]]", r#"[1, 1]], "in_g": true"#, "conflict", "analyses.BLOW.direct.loads[0].function", "in g"),
        (r#""points": [[0, 0], [1, 1]]"#, r#""sine": {"period": 1e-12}"#, "too-many-steps", "analyses.BLOW.direct.loads[0].function", "cycles"),
        (r#""points": [[0, 0], [1, 1]]"#, r#""at2": "lost.at2""#, "unreadable-file", "functions.GUST.at2", "lost.at2"),
        (r#""points": [[0, 0], [1, 1]]"#, r#""at2": ".""#, "unreadable-file", "functions.GUST.at2", "not a plain file"),
    ]);
}

#[test]
fn shaking_needs_mass_in_its_direction() {
    let bench = Bench::column().edit(r#""load": "WIND""#, r#""ground": "y""#);
    bench.edit(r#""HEAD": 2"#, r#""HEAD": {"x": 2}"#).refuses("no-mass", "along Y");
}

#[test]
fn faults_of_meaning_are_shown_together() {
    let bench = Bench::column()
        .edit(r#""HEAD": 2"#, r#""HAED": 2"#)
        .edit("500", "-500")
        .edit(r#"{"WIND": 1}"#, r#"{"WIND": 1}, "continue_from": "BLOW""#)
        .edit(r#""step""#, r#""continue_from": "PUSH", "step""#);
    insta::assert_snapshot!(bench.says());
}

#[test]
fn a_repeated_fault_is_cut_short() {
    let masses: String = (0..500).map(|joint| format!("\"J{joint}\": 1,\n")).collect();
    let found = Bench::column().edit(r#""HEAD": 2"#, &(masses + r#""HEAD": 2"#)).read().1;
    assert_eq!((found.len(), found[30].cause.as_str()), (31, "there are 500 errors in all"));
}

#[test]
fn a_job_on_one_line_keeps_its_columns() {
    let line = COLUMN.replace('\n', "").replace("0.1, \"dur", "-0.1, \"dur");
    let place = format!("job.json:1:{}", line.find("-0.1").unwrap() + 1);
    Bench::of(&line).refuses("bad-value", &place);
}

#[test]
fn other_files_are_refused_plainly() {
    let deep = "[".repeat(100_000) + &"]".repeat(100_000);
    for bytes in [&b""[..], b"JOINT    A", b"\x00\x01\xff\xfe", b"[]", deep.as_bytes()] {
        let (job, found) = link_job::parse(Path::new("x.json"), bytes);
        assert!(job.is_none() && found.len() == 1 && found[0].is_error());
    }
}

#[test]
fn any_editor_may_save_the_job() {
    let text =
        COLUMN.replace("1, \"units", "1, \"title\": \"Møre\", \"units").replace('\n', "\r\n");
    let wide = |mark: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
        mark.encode_utf16().chain(text.encode_utf16()).flat_map(bytes).collect()
    };
    for bytes in [
        format!("\u{feff}{text}").into_bytes(),
        wide("\u{feff}", u16::to_le_bytes),
        wide("\u{feff}", u16::to_be_bytes),
        wide("", u16::to_le_bytes),
        text.chars().map(|character| character as u8).collect(),
    ] {
        assert_eq!(Bench::column().with("job.json", bytes).job().title, "Møre");
    }
    Bench::of(&text.replace("2e8", "0")).refuses("bad-value", "job.json:5:30");
}
