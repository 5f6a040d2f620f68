//! Jobs on SACS models.

use std::fs;

use frame_core::{Dof, JointId, MemberId};
use link_hyst::{Channel, Outcome};
use serde_json::Value;

use crate::bench::{Bench, assert_close, last};

fn post() -> Bench {
    Bench::fixture("links/sacs-post")
}

/// A job that runs each of these cases from rest, on the decks of a fixture.
fn job_on(fixture: &str, [force, length]: [&str; 2], cases: &[&str]) -> Bench {
    let bench = Bench::fixture(fixture);
    let gap = if bench.path("gap.inp").exists() { r#", "gap": "gap.inp""# } else { "" };
    let run = |case| format!(r#""{case}": {{"static": {{"loads": {{"{case}": 1}}, "steps": 2}}}}"#);
    let analyses = cases.iter().map(run).collect::<Vec<_>>().join(",");
    let job = format!(
        r#"{{"format": 1, "units": {{"force": "{force}", "length": "{length}"}},
        "sacs": {{"model": "model.inp"{gap}}}, "analyses": {{{analyses}}}}}"#
    );
    bench.with("job.json", job)
}

/// The answers are those of the fixtures: from OpenSees, and from statics.
#[test]
fn gap_members_become_laws_with_the_same_answers() {
    let (english, metric) = (["kip", "in"], ["kN", "cm"]);
    for (fixture, units) in [
        ("opensees/mast", english),
        ("opensees/pile", metric),
        ("hard/braced-bay", metric),
        ("hard/stepped-curve", english),
    ] {
        let expected = fs::read(Bench::fixture(fixture).path("expected.json")).unwrap();
        let expected: Value = serde_json::from_slice(&expected).unwrap();
        let cases = expected["cases"].as_array().unwrap().iter();
        let cases: Vec<_> = cases.filter(|case| case["gaps"].is_array()).collect();
        let names: Vec<_> = cases.iter().map(|case| case["name"].as_str().unwrap()).collect();
        let bench = job_on(fixture, units, &names);
        let frame = bench.job().model.frame;
        for (case, outcome) in cases.iter().zip(bench.run()) {
            let gaps = case["gaps"].as_array().unwrap();
            let force = |gap: &Value| gap["force"].as_f64().unwrap();
            let largest = gaps.iter().map(|gap| force(gap).abs()).fold(0.0, f64::max);
            for gap in gaps {
                let name = [0, 1].map(|end| gap["joints"][end].as_str().unwrap()).join("-");
                let member = frame.member_ids().find(|&id| frame.member_name(id) == name).unwrap();
                let found = last(&outcome, Channel::MemberForce(member));
                assert!((found - force(gap)).abs() <= 1e-6 * largest, "{fixture} {name}: {found}");
            }
        }
    }
}

#[test]
fn units_must_be_those_of_the_model() {
    post().edit(r#""cm""#, r#""m""#).refuses("wrong-units", r#""length": "cm""#);
    job_on("units/me", ["kN", "cm"], &["P"]).refuses("wrong-units", r#""force": "kgf""#);
}

/// A mass per volume is the same however it is written, and so is a period.
#[test]
fn density_gives_the_same_period_in_every_system() {
    let steel = std::f64::consts::PI * (19.0 * 300.0 + 4.75 * 400.0) / 2.0;
    let bench = post().edit(r#""masses": {"loads": {"WGT": 1}, "density": false},"#, "");
    // Half of each tube, at 490 lb/ft3, on the link's 50 kN/cm or 5e6 N/m.
    let period = std::f64::consts::TAU * (steel * 1e-6 * 7849.047 / 5e6).sqrt();
    let metric_kg = post()
        .with("job.json", fs::read(bench.path("job.json")).unwrap())
        .edit(r#""kN""#, r#""kgf""#)
        .edit(r#""stiffness": 50"#, &format!(r#""stiffness": {}"#, 5e4 / 9.80665))
        .edit_file("model.inp", "OPTIONS      MN", "OPTIONS      ME")
        .edit_file("model.inp", "20.008.000", "2039.816.0")
        .edit_file("model.inp", "20.008.000", "2039.816.0");
    for bench in [bench, metric_kg] {
        let outcomes = bench.edit("0.08", "0.001").run();
        let Outcome::Modes(modes) = &outcomes[5] else { panic!() };
        assert_close(modes.summaries[0].period, period, 1e-6);
    }
}

#[test]
fn plates_have_mass() {
    let bench = job_on("published/plate-pressure", ["kip", "in"], &[]);
    let model = bench.edit(r#""analyses": {"#, r#""analyses": {"M": {"modes": {}}"#).job().model;
    let frame = &model.frame;
    let width = |axis: usize| {
        let places = || frame.joints.iter().map(|joint| joint.position[axis]);
        places().fold(f64::MIN, f64::max) - places().fold(f64::MAX, f64::min)
    };
    let weight = width(0) * width(1) * frame.plates[0].thickness * 0.490 / 1728.0;
    let mass: f64 = model.masses.iter().map(|mass| mass.inertia[2]).sum();
    assert_close(mass, weight / 386.0886, 1e-6);
}

#[test]
fn a_job_adds_joints_and_members_to_the_model() {
    let more = r#""joints": {"SKY": [0, 0, 400]}, "supports": {"SKY": "fixed"},
        "materials": {"wire": {"e": 1e4}}, "sections": {"wire": {"rectangle": {"depth": 1, "width": 1}}},
        "members": [{"joints": [2, "SKY"], "section": "wire", "releases": "truss", "law": "tension_only"}],
        "links""#;
    let bench = post().edit(r#""links""#, more).edit("0.08", "0.001");
    let rest = &bench.run()[0];
    let drop = 200.0 / (100.0 + 2e4 * std::f64::consts::PI * 19.0 / 300.0);
    assert_close(last(rest, Channel::Displacement(JointId::new(1), Dof::Z)), -drop, 1e-9);
    assert_close(last(rest, Channel::MemberForce(MemberId::new(2))), 100.0 * drop, 1e-9);
}

#[test]
fn what_a_job_cannot_follow_is_refused_by_name() {
    job_on("friction/block", ["kN", "cm"], &["LOW"]).refuses("unsupported-friction", "G-TOP");
    post()
        .edit_file("gap.inp", "END", "LCGAP LIFT EXC ST\nEND")
        .refuses("unsupported-lcgap", "LIFT");
    post()
        .edit_file("model.inp", "LCOMB", "WAVE\nLCOMB")
        .edit(r#"{"LIFT": 1}"#, r#"{"WGT": 1}"#)
        .refuses("unsupported-load", "case UP has WAVE");
}

#[test]
fn names_and_faults_of_the_model_are_shown_in_place() {
    post().edit(r#"{"LIFT": 1}"#, r#"{"LIFF": 1}"#).refuses("unknown-name", r#"mean "LIFT""#);
    post()
        .edit(r#""loads": {"SIDE""#, r#""loads": {"UP": {}, "SIDE""#)
        .refuses("duplicate-name", "case UP");
    post()
        .edit(r#""links""#, r#""supports": {"2": "fixed"}, "links""#)
        .refuses("conflict", "JOINT line");
    post().edit_file("model.inp", "     3.", "     3x").refuses("bad-number", "model.inp:8:");
    assert_eq!(post().job().files.len(), 3);
}
