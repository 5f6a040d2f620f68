//! What a reader is told of a failed audit.

use frame_core::{Dof, Frame, Joint, Load, LoadCase, Material, Member, Units};
use gap_report::{Digest, DigestCase, Json, Listing, Run, Section};
use gap_solve::{Case, Failure, Outcome, Problem, Solver};

#[test]
fn a_failed_audit_names_its_rows_and_withholds_the_results() {
    let mut frame = Frame::default();
    let root = frame.add_joint(Joint::new("ROOT", [0.0; 3]).held(&Dof::ALL));
    let tip = frame.add_joint(Joint::new("TIP", [100.0, 0.0, 0.0]));
    let tube = frame_core::Section::tube(12.0, 0.5);
    frame.add_member(Member::new([root, tip], tube, Material::new(29e3, 11e3)));
    let mut problem = Problem::new(frame);
    let down = Load::Joint { joint: tip, load: [0.0, 0.0, -1.0, 0.0, 0.0, 0.0] };
    let load = problem.add_load(LoadCase::new("P", vec![down]));
    let case = Case::new("P", vec![(load, 1.0)]);
    problem.cases.push(case.clone());

    let solver = Solver::new(&problem).unwrap();
    let mut result = solver.solve(&case).unwrap();
    let mut spoiled = result.solution().unwrap().clone();
    spoiled.response.displacements[1][0] += 0.25;
    result.outcome = Outcome::NotConverged(Failure::Audit(solver.audit(&case, &spoiled).unwrap()));

    let run = Run::new(&problem, "", Units::KipInch).unwrap();
    let message = run.messages(&case, &result)[0].to_string();
    assert!(
        message.contains("slack included: off by 0.25 in, worst at member ROOT-TIP"),
        "{message}"
    );

    let listing = Listing::new(&run, &[Section::Summary, Section::Audit]);
    let mut writer = listing.writer(Vec::new());
    writer.push(&listing.case(&case, &result)).unwrap();
    let mut digest = Digest::new(None);
    digest.push(&DigestCase::new(&run, &case, &result, None));
    let text = String::from_utf8(writer.finish(&digest).unwrap()).unwrap();
    assert!(text.contains("AUDIT FAILED ........... case") && !text.contains("passed"), "{text}");
    assert!(
        text.contains("FAILED  member ROOT-TIP") && text.contains("AUDIT FAILED: 1 OF"),
        "{text}"
    );

    let json = Json::new(&run);
    let mut writer = json.writer(Vec::new()).unwrap();
    writer.push(&json.case(&case, &result)).unwrap();
    let json: serde_json::Value = serde_json::from_slice(&writer.finish().unwrap()).unwrap();
    let found = &json["cases"][0];
    assert!(found["status"] == "not-converged" && found["displacements"].is_null());
    assert_eq!(found["audit"]["passed"], false);
    assert_eq!(found["audit"]["rows"][5]["worst"]["joints"][1], "TIP");
}
