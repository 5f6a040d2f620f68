//! The order of analyses, their paths, and what they record.

use frame_core::{Dof, End, JointId, MemberId};
use link_hyst::{AnalysisId, Channel, Integrator, Outcome, Procedure, System};

use crate::bench::{Bench, assert_close, history, last};

const PUSH: &str = r#"{"WIND": 1}"#;
const SWAY: Channel = Channel::Displacement(JointId::new(1), Dof::X);

/// 3 EI / L^3.
const STIFFNESS: f64 = 937.5;

#[test]
fn an_analysis_runs_after_the_one_that_it_continues() {
    let job = Bench::column().edit(PUSH, r#"{"WIND": 1}, "continue_from": "BLOW""#).job();
    assert_eq!([&job.analyses[0].name, &job.analyses[1].name], ["BLOW", "PUSH"]);
    assert_eq!(job.analyses[1].procedure.needs(), Some(AnalysisId::new(0)));
}

#[test]
fn a_path_of_loads_has_legs_and_is_continued_from_its_end() {
    let bench = Bench::column()
        .edit(PUSH, r#"{"WIND": 2}, "path": [1, -0.5], "snapshots": [0.25]"#)
        .edit(r#"[{"load": "WIND", "function": "GUST"}]"#, r#"[], "continue_from": "PUSH""#);
    let names: Vec<_> = bench.job().analyses.into_iter().map(|own| own.name).collect();
    assert_eq!(names, ["PUSH.1", "PUSH.2", "BLOW"]);
    let outcomes = bench.run();
    for (outcome, load) in outcomes.iter().zip([20.0, -10.0, -10.0]) {
        assert_close(last(outcome, SWAY), load / STIFFNESS, 1e-8);
    }
    for outcome in &outcomes[..2] {
        let Outcome::Stepped(record) = outcome else { panic!() };
        assert_close(record.snapshots[0].response.displacements[1][0], 5.0 / STIFFNESS, 1e-9);
    }
}

#[test]
fn a_path_of_displacements_closes_the_gap() {
    let path = r#"{"WIND": 1}, "control": {"joint": "HEAD", "freedom": "x"}, "path": [0.2, -0.3]"#;
    let outcomes = Bench::column().edit(PUSH, path).run();
    let Outcome::Stepped(record) = &outcomes[1] else { panic!() };
    // The factor is that of this leg alone, on a load of 10.
    assert_close(10.0 * record.load_factors.last().unwrap(), -0.5 * STIFFNESS - 0.2 * 500.0, 1e-9);
}

#[test]
fn the_method_and_damping_are_passed_on() {
    let settings = r#""method": {"hht": {"alpha": -0.1}}, "rayleigh": {"stiffness": 0.01}, "step""#;
    let job = Bench::column().edit(r#""step""#, settings).job();
    let Procedure::Direct { settings, .. } = &job.analyses[1].procedure else { panic!() };
    assert_eq!(settings.integrator, Integrator::hht(-0.1).unwrap());
    assert_eq!([settings.damping.mass, settings.damping.stiffness], [0.0, 0.01]);
}

#[test]
fn an_analysis_records_what_the_job_does_unless_it_says_otherwise() {
    let record = r#""record": {"reactions": ["FOOT"], "members": [["FOOT", "HEAD"]], "every": 10}, "analyses""#;
    let bench = Bench::column()
        .edit(r#""analyses""#, record)
        .edit(PUSH, r#"{"WIND": 1}, "record": {"every": 5}"#);
    let outcomes = bench.run();
    assert_close(last(&outcomes[0], Channel::Reaction(JointId::new(0), Dof::Ry)), -40.0, 1e-9);
    let shear = Channel::EndForce(MemberId::new(0), End::B, Dof::Y);
    assert_close(last(&outcomes[0], shear).abs(), 10.0, 1e-9);
    assert_eq!([0, 1].map(|at| history(&outcomes[at], SWAY).len()), [5, 3]);
}

#[test]
fn a_modal_history_warns_that_it_is_linear() {
    let bench =
        Bench::column().edit(r#""BLOW": {"direct""#, r#""M": {"modes": {}}, "BLOW": {"modal""#);
    assert!(bench.says().starts_with("warning[linear-history]"), "{}", bench.says());
    assert_eq!(bench.job().analyses[2].procedure.needs(), Some(AnalysisId::new(1)));
}

#[test]
fn a_fault_found_in_the_run_is_shown_at_its_analysis() {
    let path = r#"{"WIND": 1}, "control": {"joint": "HEAD", "freedom": "z"}, "path": [1]"#;
    let job = Bench::column().edit(PUSH, path).job();
    let error =
        System::new(&job.model).unwrap().run_programme(&job.analyses, |_, _| ()).unwrap_err();
    let place = job.diagnose(&error).place.unwrap();
    assert_eq!((place.line, place.path.as_str()), (13, "analyses.PUSH"));
}
