//! Gap members, their laws and their dummy cases.

use gap_solve::{Dummy, Law, Tracing};
use sacs_model::CaseRole;

use crate::deck::*;

fn gapelm(a: &str, b: &str, dummy: &str, kind: &str) -> String {
    format!("GAPELM{a:>5}{b:>5}{dummy:>5}  {kind}\n")
}

fn declared(lines: &str) -> Deck {
    Deck { gap: Some(card("GAPOPT", &[(21, "MN")]) + lines), ..Deck::default() }
}

fn lettered(group: &str, own: &str, initial_gap: &str) -> Deck {
    Deck {
        groups: card("GRUP G", &[(18, "40."), (24, "2."), (30, group)]),
        members: card("MEMBER A   B   AG", &[(22, own)]) + &card("MEMB2", &[(51, initial_gap)]),
        ..Deck::default()
    }
}

fn laws(deck: &Deck, warnings: &[&str]) -> Vec<Law> {
    deck.warned(warnings).problem.gaps.into_iter().map(|gap| gap.law).collect()
}

fn curve(deflections: [&str; 2]) -> String {
    card("F-DEL", &[(9, "-5."), (18, deflections[0]), (27, "5."), (36, deflections[1])])
}

#[test]
fn gapelm_names_its_member_in_either_order() {
    assert_eq!(laws(&declared(&gapelm("A", "B", "", "")), &[]), [Law::COMPRESSION_ONLY]);
    assert_eq!(laws(&declared(&gapelm("B", "A", "", "TO")), &[]), [Law::TENSION_ONLY]);
    assert_eq!(laws(&declared(&gapelm("B", "A", "", "NL")), &[]), [Law::NoLoad]);
    declared(&(gapelm("A", "B", "", "") + &gapelm("B", "A", "", ""))).error("duplicate-gap", "B A");
}

#[test]
fn gapelm_beats_the_member_letter_which_beats_the_group_letter() {
    assert_eq!(laws(&lettered("C", "", "1.5"), &[]), [Law::CompressionOnly { gap: 1.5 }]);
    assert_eq!(laws(&lettered("C", "T", "1.5"), &[]), [Law::TensionOnly { gap: 1.5 }]);
    let deck = Deck { gap: declared(&gapelm("A", "B", "", "CO")).gap, ..lettered("", "T", "2.") };
    assert_eq!(laws(&deck, &["gap-conflict"]), [Law::CompressionOnly { gap: 2.0 }]);
    assert_eq!(laws(&lettered("", "", "1.5"), &["unused-initial-gap"]), []);
    lettered("T", "", "-1.").error("bad-initial-gap", "-1.");
}

#[test]
fn rp_repeats_the_last_curve() {
    let lines = gapelm("A", "B", "", "FD") + &curve(["-1.", "1."]) + &gapelm("C", "B", "", "RP");
    let mut deck = declared(&lines);
    deck.members += &member("B", "C", "G", &[(22, "N")]);
    deck.joints += &joint("C", ["20.", "", ""], "FIXED");
    let found = laws(&deck, &[]);
    assert!(matches!(&found[..], [first @ Law::Curve(_), second] if first == second), "{found:?}");
}

#[test]
fn rp_below_an_element_with_no_curve_is_read_with_a_warning() {
    let repeated = |above: &str| {
        let lines = gapelm("A", "B", "", "TO") + &gapelm("C", "B", "", "RP");
        let mut deck = declared(&(above.to_owned() + &lines));
        deck.members += &(member("B", "C", "G", &[]) + &member("A", "C", "G", &[]));
        deck.joints += &joint("C", ["20.", "", ""], "FIXED");
        laws(&deck, &["unclear-repeat"])
    };
    assert_eq!(repeated(""), [Law::TENSION_ONLY, Law::TENSION_ONLY]);
    let found = repeated(&(gapelm("A", "C", "", "FD") + &curve(["-1.", "1."])));
    assert!(matches!(&found[..], [first @ Law::Curve(_), _, last] if first == last), "{found:?}");
}

#[test]
fn a_curve_may_step_but_not_go_back() {
    let deck = |deflections| declared(&(gapelm("A", "B", "", "FD") + &curve(deflections)));
    deck(["1.", "1."]).model();
    deck(["1.", "0.5"]).error("curve-out-of-order", "0.5");
    Deck { gap: deck(["0.", "1."]).gap, ..lettered("", "N", "2.") }.error("bad-initial-gap", "2.");
}

#[test]
fn a_gap_member_keeps_its_axial_force() {
    let members = member("A", "B", "G", &[(22, "T"), (29, "100011")]);
    let error = Deck { members, ..Deck::default() }.error("gap-axial-release", "1");
    assert!(error.cure.contains("column 29"));
}

fn with_dummy(name: &str, lines: &[([&str; 3], &str, &str)], form: &str) -> Deck {
    let mut deck = declared(&gapelm("B", "A", name, "TO"));
    deck.loads += "LOADCND\n";
    for &(head, at, force) in lines {
        deck.loads += &load(head, &[(17, at), (24, force)], form);
    }
    deck
}

const AT_A: [&str; 3] = ["X", "A", "B"];
const AT_B: [&str; 3] = ["X", "B", "A"];

#[test]
fn a_dummy_case_gives_its_sign_and_size_and_is_not_run() {
    let model = with_dummy("D", &[(AT_A, "", "2."), (AT_B, "", "-2.")], "MEMB CONC").model();
    assert_eq!(model.problem.gaps[0].dummy, Some(Dummy::new("D", 2.0)));
    assert_eq!((model.problem.loads.len(), model.problem.cases.len()), (2, 1));
    assert_eq!(model.basic_cases[1].role, CaseRole::Dummy);

    let stretching = with_dummy("2", &[(AT_A, "", "-1."), (AT_A, "10.", "1.")], "GLOB CONC");
    let model = stretching.warned(&["case-by-position"]);
    assert_eq!(model.problem.gaps[0].dummy, Some(Dummy::new("D", -1.0)));
}

#[test]
fn a_dummy_case_must_be_a_balanced_axial_pair() {
    let why = |lines: &[_]| with_dummy("D", lines, "MEMB CONC").error("bad-dummy", "D").cause;
    assert!(why(&[(AT_A, "", "1."), (AT_B, "", "1.")]).ends_with("1 at end A and 1 at end B"));
    assert!(why(&[(AT_A, "", "1."), (AT_A, "", "-1.")]).ends_with("0 at end A and 0 at end B"));
    assert!(why(&[(AT_A, "", "1."), (AT_A, "5.", "-1.")]).ends_with("away from the ends"));
    let across = [(["Y", "A", "B"], "", "1."), (["Y", "B", "A"], "", "-1.")];
    assert!(why(&across).ends_with("across the member"));
    assert!(with_dummy("P", &[], "").error("bad-dummy", "P").cause.ends_with("loads a joint"));

    let elsewhere = [(["X", "B", "C"], "", "1."), (["X", "C", "B"], "", "-1.")];
    let mut deck = with_dummy("D", &elsewhere, "MEMB CONC");
    deck.members += &member("B", "C", "G", &[]);
    deck.joints += &joint("C", ["20.", "", ""], "");
    assert!(deck.error("bad-dummy", "D").cause.ends_with("loads member B-C"));
}

#[test]
fn gapopt_sets_the_step_limit_and_the_trace() {
    let gap = Some(card("GAPOPT", &[(18, "1"), (21, "MN"), (25, "50"), (27, "1.0E-6")]));
    let model = Deck { gap, ..Deck::default() }.model();
    let options = model.problem.options;
    assert_eq!((options.step_limit, options.tracing), (Some(50), Tracing::Steps));
    assert_eq!(model.gap_settings.unwrap().tolerance, Some(1e-6));
}
