//! Reports of problems built in code, where a deck could not hold the names or the size.

mod audit;
mod overview;

use frame_core::{Dof, Frame, Joint, JointId, Load, LoadCase, Material, Member, Units};
use gap_report::{Digest, DigestCase, Json, Listing, Run, Section};
use gap_solve::{Case, Problem, Solver};

/// A cantilever along X with a joint every 10 units. Case `Cn` has n units of load at the tip.
fn cantilever(names: impl IntoIterator<Item = String>, cases: u32) -> Problem {
    let (tube, steel) = (frame_core::Section::tube(40.0, 2.0), Material::new(20_000.0, 8_000.0));
    let mut frame = Frame::default();
    let mut tip = None;
    for (name, at) in names.into_iter().zip(0..) {
        let held: &[Dof] = if at == 0 { &Dof::ALL } else { &[] };
        let joint = frame.add_joint(Joint::new(name, [10.0 * f64::from(at), 0.0, 0.0]).held(held));
        if let Some(before) = tip.replace(joint) {
            frame.add_member(Member::new([before, joint], tube, steel));
        }
    }
    let mut problem = Problem::new(frame);
    let down = Load::Joint { joint: tip.unwrap(), load: [0.0, 0.0, -1.0, 0.0, 0.0, 0.0] };
    let down = problem.add_load(LoadCase::new("DOWN", vec![down]));
    problem.cases =
        (1..=cases).map(|n| Case::new(format!("C{n}"), vec![(down, n.into())])).collect();
    problem
}

fn listing(problem: &Problem, title: &str, sections: &[Section]) -> String {
    let run = Run::new(problem, title, Units::KipInch).unwrap();
    let listing = Listing::new(&run, sections);
    let mut writer = listing.writer(Vec::new());
    let solver = Solver::new(problem).unwrap();
    let mut digest = Digest::new(None);
    solver
        .run(
            |case, result| {
                (listing.case(case, &result), DigestCase::new(&run, case, &result, None))
            },
            |(text, kept)| {
                digest.push(&kept);
                writer.push(&text)
            },
        )
        .unwrap();
    String::from_utf8(writer.finish(&digest).unwrap()).unwrap()
}

#[test]
fn a_section_too_long_for_memory_keeps_every_case_in_order() {
    let problem = cantilever((0..=100).map(|n| n.to_string()), 250);
    let text = listing(&problem, "LONG", &[Section::Forces, Section::Reactions]);
    let (reactions, forces) = text.split_once("** MEMBER FORCES").unwrap();
    assert!(forces.len() > 5 << 20);
    for section in [reactions, forces] {
        let cases: Vec<_> = section.split("\nLOAD CASE C").skip(1).collect();
        assert_eq!(cases.len(), 250);
        for (case, n) in cases.iter().zip(1..) {
            // The first row is at the root, whose shear is the tip load.
            let shear: f64 = case
                .lines()
                .nth(3)
                .unwrap()
                .split_whitespace()
                .nth_back(3)
                .unwrap()
                .parse()
                .unwrap();
            assert!(case.starts_with(&format!("{n}\n")) && (shear - f64::from(n)).abs() < 1e-3);
        }
    }
}

#[test]
fn names_stay_text_in_the_listing_and_survive_in_the_json() {
    let odd = "a\"\\\u{1b}[2J\nØ";
    let mut problem = cantilever([odd.into(), "B".into()], 1);
    problem.cases[0].name = odd.into();
    problem.loads[0].name = odd.into();
    problem.frame.members[0].group = odd.into();
    let text = listing(&problem, odd, Section::ALL);
    assert!(!text.contains('\u{1b}') && !text.contains("\nØ"), "{text}");

    let run = Run::new(&problem, odd, Units::KipInch).unwrap();
    let (json, case) = (Json::new(&run), &problem.cases[0]);
    let result = Solver::new(&problem).unwrap().solve(case).unwrap();
    let mut writer = json.writer(Vec::new()).unwrap();
    writer.push(&json.case(case, &result)).unwrap();
    let read: serde_json::Value = serde_json::from_slice(&writer.finish().unwrap()).unwrap();
    assert_eq!(read["cases"][0]["name"], odd);
    assert_eq!(read["cases"][0]["members"][0]["joints"][0], odd);
    let tip = result.solution().unwrap().response.displacements[1][2];
    assert_eq!(read["cases"][0]["displacements"]["B"][2], tip, "full precision");
}

#[test]
fn ungripped_rotations_make_one_note() {
    let problem = cantilever(["A", "B", "C"].map(String::from), 0);
    let run = Run::new(&problem, "", Units::KipInch).unwrap();
    assert_eq!(run.ungripped(&[]), None);
    let (b, c) = (JointId::new(1), JointId::new(2));
    let rotations = [(b, [0.0, 0.0, -1.0]), (b, [-0.6, 0.8, 1e-17]), (c, [1.0, 0.0, 0.0])];
    let note = run.ungripped(&rotations).unwrap().to_string();
    assert!(note.contains("2 joints") && note.contains("B about Z and (0.6 -0.8 0), C about X"));
}
