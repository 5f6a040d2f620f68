//! What is not evaluated is refused when it matters, and passed over when it does not.

use sacs_model::Request;

use crate::deck::*;

fn stormy() -> Deck {
    let loads = push("P")
        + &push("W")
        + "WAVE\nWAVE1.00STRE  8.00       11.00\n"
        + &push("Q")
        + &lcomb("CALM", &[("Q", ""), ("W", "0.")])
        + &lcomb("STRM", &[("P", ""), ("W", "")])
        + &lcomb("MORE", &[("STRM", "2.")]);
    let mut deck = Deck { loads, ..Deck::default() };
    deck.joints += "CDM     1.50 0.600\nCDM   250.00 0.600\n";
    deck
}

#[test]
fn a_wave_is_refused_with_the_cases_that_can_run() {
    let deck = Deck { request: Request::cases(["MORE"]), ..stormy() };
    let error = deck.error("unsupported-load", "WAVE1.00STRE 8.00 11.00");
    assert!(error.cause.contains("W has WAVE") && error.cause.contains("MORE"), "{error:?}");
    assert!(error.cure.ends_with("can run: P, Q and CALM"), "{error:?}");
}

#[test]
fn a_wave_in_a_case_that_is_not_run_is_passed_over() {
    let model = Deck { request: Request::cases(["CALM"]), ..stormy() }.model();
    let problem = &model.problem;
    assert_eq!(problem.loads.len(), 2);
    assert_eq!(problem.loads[problem.cases[0].terms[0].0.index()].name, "Q");
    assert_eq!(
        (&*model.unevaluated[0].name, &model.unevaluated[0].cards[..]),
        ("W", &["WAVE"][..])
    );
    let passed: Vec<_> = model.passed_over.iter().map(|card| (card.keyword, card.count)).collect();
    assert_eq!(passed, [("CDM", 2), ("WAVE", 1)]);
}

#[test]
fn whatever_changes_stiffness_is_refused_by_name() {
    let refused = |deck: Deck, at, name| {
        let error = deck.error("unsupported", at);
        assert!(error.cause.contains(name), "{error:?}");
    };
    let base = Deck::default;
    let options = |column, code| Deck { options: card("OPTIONS", &[(column, code)]), ..base() };
    refused(options(9, "I"), "I", "superelement");
    refused(options(17, "PD"), "PD", "P-delta");
    refused(options(69, "JF"), "JF", "joint flexibility");

    let joints = |line: &str| Deck { joints: base().joints + line, ..base() };
    refused(joints("SHELL S1\n"), "SHELL S1", "SHELL");
    refused(joints("SOLID S1\n"), "SOLID S1", "SOLID");

    let section = |kind, third| {
        let sect = card("SECT K", &[(16, kind), (50, "40."), (56, "2."), (61, third)]);
        Deck { groups: sect + &named("G", "K", ""), ..base() }
    };
    refused(section("JUL", "30."), "JUL", "JUL");

    let members = |members| Deck { members, ..base() };
    refused(members("MEMBER A   B   AG\nMEMB2  50.\n".into()), "50.", "MEMB2");

    let gap = |lines: &str| Deck { gap: Some(lines.into()), ..base() };
    refused(gap(&card("GAPOPT", &[(19, "TW")])), "TW", "tow mode");
    refused(gap("GAPOPT\nGAPELM    A    B       TD\n"), "TD", "tie-down");
}

#[test]
fn a_section_that_no_member_uses_is_never_at_fault() {
    let sect = card("SECT K", &[(16, "JUL"), (50, "40."), (56, "2.")]);
    let groups = sect + &named("H", "K", "") + &named("I", "W8X24", "") + &Deck::default().groups;
    assert_eq!(Deck { groups, ..Deck::default() }.model().problem.frame.members.len(), 1);
}
