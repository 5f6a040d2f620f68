//! What an `expected.json` cannot say of the models that trip other programs.

use sacs_parse::{FileKind, Source};

use crate::workshop::Workshop;

#[test]
fn a_slack_stay_stays_straight() {
    let text = Workshop::with("pitfalls/slack-stay").read("model.inp");
    let source = Source::new(FileKind::Model, "model.inp", text.as_bytes());
    let (deck, _) = sacs_parse::parse_model(&source);
    let problem = sacs_model::resolve(&deck, None, &Default::default()).0.unwrap().problem;
    let (solver, case) = (gap_solve::Solver::new(&problem).unwrap(), &problem.cases[0]);
    let (result, loading) = (solver.solve(case).unwrap(), solver.loading(case).unwrap());
    let response = &result.solution().unwrap().response;
    let stay = solver.structure().span(problem.gaps[1].member, &loading, response);
    for share in [0.25, 0.5, 1.0] {
        let [x, y, z, ..] = stay.displacements(&[share * stay.geometry().length])[0];
        let off = [x + share * 0.177_746, y + share * 3.581_65, z];
        assert!(off.iter().all(|off| off.abs() < 1e-5), "{off:?} at {share}");
    }
}

#[test]
fn wind_alone_overturns_a_block_and_the_results_say_why() {
    let shop = Workshop::with("hard/overturning-block");
    assert_eq!(shop.run(&["--cases", "W", "--json", "out.json"]).exit, 3);
    let case = &shop.json("out.json")["cases"][0];
    assert!(case["reason"].as_str().unwrap().contains("let go: G1-WEST"), "{case}");
    assert!(case["displacements"].is_null());
}

#[test]
fn a_limit_point_comes_with_its_load_fraction() {
    let fraction = Workshop::with("hard/falling-curve").cases()[1]["load_fraction"].as_f64();
    assert!((fraction.unwrap() - 100.0 / 125.0).abs() < 1e-9);
}

#[test]
fn a_near_mechanism_does_not_pass_for_an_answer() {
    let sound = Workshop::with("pitfalls/sprung-pad");
    assert_eq!(sound.run(&[]).stderr, "");
    // 50 kN on 1 kN/m, in a model of 1 m by 1 m.
    let soft = sound.edited("model.inp", "2500.", "   1.");
    let seen = soft.run(&[]);
    let said = "5000 cm at joint A, in a model 141.421 cm across";
    assert_eq!((seen.exit, seen.stderr.matches("warning[large-displacement]").count()), (0, 1));
    assert!(seen.stderr.contains(said) && seen.stdout.contains(said), "{seen}");
    assert!(soft.cases()[1]["warnings"][0].as_str().unwrap().contains(said));

    let limp = Workshop::with("pitfalls/one-member-prop").edited("model.inp", "  29.", "0.029");
    assert!(limp.run(&[]).stderr.contains("largest rotation: 1.03448 rad at joint B"));
}

/// Its springs differ by 1e21, so the soft ones magnify any round-off in the reaction.
#[test]
fn a_skewed_roller_passes_its_audit_at_any_slope() {
    for rise in 1..=9 {
        let roller = Workshop::with("verification/skewed-roller").edited(
            "model.inp",
            "1.0E-6 1.0E-6",
            "1.0E-8 1.0E-8",
        );
        let seen = roller.edited("model.inp", "     8. ", &format!("     {rise}. ")).run(&[]);
        assert_eq!(seen.exit, 0, "{rise}: {}", seen.stderr);
    }
}
