//! Which cases run, and what they are made of.

use sacs_model::{Model, Request};

use crate::deck::*;

/// Basic cases A1, A2 and A3, then these lines.
fn three_cases(combinations: &str, gap: Option<String>) -> Deck {
    Deck { loads: push("A1") + &push("A2") + &push("A3") + combinations, gap, ..Deck::default() }
}

fn sums(model: &Model) -> Vec<String> {
    let problem = &model.problem;
    let sum = |case: &gap_solve::Case| {
        case.terms.iter().fold(format!("{} =", case.name), |text, (load, factor)| {
            format!("{text} {factor} {}", problem.loads[load.index()].name)
        })
    };
    problem.cases.iter().map(sum).collect()
}

#[test]
fn each_way_of_choosing_cases_beats_the_one_before() {
    let names = |deck: &Deck| {
        deck.model().problem.cases.into_iter().map(|case| case.name).collect::<Vec<_>>()
    };
    let mut deck = three_cases(&lcomb("C", &[("A1", "")]), None);
    deck.options += &lcsel("DY", &["A3"]);
    assert_eq!(names(&deck), ["A1", "A2", "A3", "C"]);
    deck.options += &(lcsel("ST", &["C", "A1"]) + &lcsel("", &["A2", "C"]));
    assert_eq!(names(&deck), ["C", "A1", "A2"]);
    deck.options += &lcsel("GP", &["A3"]);
    assert_eq!(names(&deck), ["A3"]);
    deck.gap = Some("GAPOPT\n".to_owned() + &lcomb("OUT", &[("C", "2.")]));
    assert_eq!(names(&deck), ["OUT"]);
    deck.request = Request::cases(["a2", "OUT", "C"]);
    assert_eq!(names(&deck), ["A2", "OUT", "C"]);
    deck.request = Request::cases(["OTU"]);
    assert!(deck.error("unknown-case", "").cure.contains("mean OUT?"));
}

#[test]
fn nested_and_continued_combinations_reduce_to_basic_cases() {
    let lines = lcomb("C", &[("A1", "2."), ("A2", "")])
        + &lcomb("C", &[("A3", "0.")])
        + &lcomb("D", &[("C", "-1.5"), ("A1", "0.5"), ("A3", "4.")]);
    let found = sums(&three_cases(&lines, None).model());
    assert_eq!(found[3..], ["C = 2 A1 1 A2", "D = -2.5 A1 -1.5 A2 4 A3"]);
}

#[test]
fn a_deep_nest_with_shared_branches_is_expanded_once() {
    // Each is half the one before, twice: 2^4000 paths, with factors that add up to 1.
    let name = |at: usize| format!("K{at:03X}");
    let lines = (1..4000).fold(lcomb("K000", &[("A2", "3.")]), |lines, at| {
        lines + &lcomb(&name(at), &[(&name(at - 1), ".5"), (&name(at - 1), ".5")])
    });
    let deck = Deck { request: Request::cases(["KF9F"]), ..three_cases(&lines, None) };
    assert_eq!(sums(&deck.model()), ["KF9F = 3 A2"]);
}

#[test]
fn circles_and_reused_names_are_errors() {
    let lines = lcomb("C", &[("D", "")]) + &lcomb("D", &[("E", "")]) + &lcomb("E", &[("C", "")]);
    let error = three_cases(&lines, None).error("circular-combination", "C");
    assert!(error.cause.ends_with("through D and E"), "{error:?}");
    three_cases(&lcomb("C", &[("C", "")]), None).error("circular-combination", "C");
    three_cases(&lcomb("A1", &[("A2", "")]), None).error("duplicate-case", "A1");
    three_cases(&push("A1"), None).error("duplicate-case", "A1");
    Deck { loads: String::new(), ..Deck::default() }.error("no-cases", "");
}

#[test]
fn numbers_are_positions_as_in_the_load_out_sample_of_the_gap_manual() {
    let gap = "GAPOPT   3   2      MN\n".to_owned()
        + &lcsel("", &["A1", "A2", "A3"])
        + &lcomb("1", &[("1", "1."), ("2", "1.")])
        + &lcomb("2", &[("1", "1."), ("2", "1."), ("3", "1.")]);
    let model = three_cases("", Some(gap)).warned(&["case-by-position"]);
    assert_eq!(sums(&model), ["1 = 1 A1 1 A2", "2 = 1 A1 1 A2 1 A3"]);
}

#[test]
fn a_numbered_combination_is_found_by_name_when_nothing_says_otherwise() {
    let gap = |last| {
        let first = lcomb("1", &[("A2", "1."), (last, "1.")]);
        Some("GAPOPT\n".to_owned() + &first + &lcomb("2", &[("1", "2.")]))
    };
    assert_eq!(sums(&three_cases("", gap("A3")).model())[1], "2 = 2 A2 2 A3");
    let mixed = three_cases("", gap("3")).warned(&["case-by-position", "ambiguous-case"]);
    assert_eq!(sums(&mixed)[1], "2 = 2 A2 2 A3");
    let forward = lcomb("1", &[("2", "2.")]) + &lcomb("2", &[("A3", "1.")]);
    assert_eq!(sums(&three_cases(&forward, None).warned(&["ambiguous-case"]))[3], "1 = 2 A3");
}

#[test]
fn a_term_is_the_basic_case_where_an_output_case_has_its_name() {
    let gap = "GAPOPT\n".to_owned() + &lcomb("1", &[("2", "3.")]) + &lcomb("2", &[("1", "5.")]);
    let mut deck = Deck { loads: push("2") + &push("1"), gap: Some(gap), ..Deck::default() };
    assert_eq!(sums(&deck.model()), ["1 = 3 2", "2 = 5 1"]);
    deck.request = Request::cases(["2"]);
    assert_eq!(sums(&deck.model()), ["2 = 5 1"]);
}

#[test]
fn a_selection_may_count_by_position() {
    let mut deck = three_cases("", None);
    deck.options += &lcsel("GP", &["2"]);
    assert_eq!(sums(&deck.warned(&["case-by-position"])), ["A2 = 1 A2"]);
}

#[test]
fn wrong_counts_and_unlisted_cases_only_warn() {
    let deck = |counts: &str, listed| {
        let gap = format!("GAPOPT{counts}\n") + &lcsel("", &[listed]) + &lcomb("C", &[("A1", "")]);
        three_cases("", Some(gap))
    };
    deck("   1   1", "A1").model();
    deck("   3   1", "A1").model();
    deck("   2   4", "A1").warned(&["wrong-count", "wrong-count"]);
    assert_eq!(sums(&deck("", "A2").warned(&["case-not-selected"])), ["C = 1 A1"]);
}

#[test]
fn a_gap_combination_that_replaces_another_is_told() {
    let of_model = lcomb("C", &[("A1", "1."), ("A2", "2.")]);
    let deck = |terms| three_cases(&of_model, Some("GAPOPT\n".to_owned() + &lcomb("C", terms)));
    assert_eq!(sums(&deck(&[("A1", "3.")]).warned(&["replaced-combination"])), ["C = 3 A1"]);
    deck(&[("A2", "2."), ("A1", "")]).model();
    deck(&[("C", "1.")]).model();
}
