//! Joint loads, member loads and imposed displacements, on a member 1000 cm long.

use frame_core::{Action, Axes, Axis, Load, MemberId, Spread};

use crate::deck::*;

const FORWARD: [&str; 3] = ["Z", "A", "B"];
const REVERSED: [&str; 3] = ["Z", "B", "A"];

fn loaded(lines: String) -> Deck {
    Deck { loads: card("LOADCNP", &[]) + &lines, ..Deck::default() }
}

fn only_load(deck: &Deck) -> (Action, Axes, Axis, Spread) {
    match deck.model().problem.loads[0].loads[..] {
        [Load::Member { action, axes, axis, spread, .. }] => (action, axes, axis, spread),
        ref loads => panic!("{loads:?}"),
    }
}

fn line(head: [&str; 3], start: &str, length: &str) -> Deck {
    loaded(load(head, &[(17, start), (24, "100."), (31, length), (38, "300.")], "GLOB UNIF"))
}

fn stretch(deck: &Deck) -> [f64; 4] {
    match only_load(deck).3 {
        Spread::Line { between: [from, to], values: [first, last] } => [from, to, first, last],
        spread => panic!("{spread:?}"),
    }
}

#[test]
fn concentrated_forces_and_moments_keep_their_axes_when_reversed() {
    let force = load(["Y", "B", "A"], &[(17, "2."), (24, "5.")], "MEMB CONC");
    let expected = (Action::Force, Axes::Local, Axis::Y, Spread::Point { at: 800.0, value: 5.0 });
    assert_eq!(only_load(&loaded(force)), expected);
    let moment = load(["", "A", "B"], &[(46, "2."), (53, "5.")], "GLOB MOMT");
    let spread = Spread::Point { at: 200.0, value: 500.0 };
    assert_eq!(only_load(&loaded(moment)), (Action::Moment, Axes::Global, Axis::Z, spread));
}

#[test]
fn line_loads_are_measured_from_the_joint_named_first() {
    assert_close(stretch(&line(FORWARD, "", "")), [0.0, 1000.0, 1.0, 3.0]);
    assert_close(stretch(&line(FORWARD, "2.", "3.")), [200.0, 500.0, 1.0, 3.0]);
    assert_close(stretch(&line(REVERSED, "2.", "3.")), [500.0, 800.0, 3.0, 1.0]);
    assert_close(stretch(&line(REVERSED, "2.", "")), [0.0, 800.0, 3.0, 1.0]);
}

#[test]
fn a_reversed_triangle_has_the_resultant_of_statics() {
    // 6 kN/m at B falling to nothing over 3 m: 9 kN, at 9 m from the origin.
    let model = loaded(load(REVERSED, &[(24, "6."), (31, "3.")], "GLOB UNIF")).model();
    let total = model.problem.loads[0].resultant(&model.problem.frame).unwrap();
    assert_close(total, [0.0, 0.0, 9.0, 0.0, -8100.0, 0.0]);
}

#[test]
fn rounding_is_trimmed_and_a_real_overrun_is_an_error() {
    assert_close(stretch(&line(FORWARD, "3.334", "6.667")), [333.4, 1000.0, 1.0, 3.0]);
    assert_close(stretch(&line(REVERSED, "3.34", "6.67")), [0.0, 666.0, 3.0, 1.0]);
    let error = line(FORWARD, "3.341", "6.669").error("load-off-member", "6.669");
    assert!(error.cause.contains("ends at 10.01 m"), "{error:?}");
    line(FORWARD, "2.", "10.").error("load-off-member", "10.");
    line(FORWARD, "-1.", "2.").error("load-off-member", "-1.");
    line(FORWARD, "4.", "-2.").error("load-off-member", "-2.");
    line(FORWARD, "10.", "").error("load-off-member", "10.");
    let point = |at| loaded(load(FORWARD, &[(17, at), (24, "5.")], "GLOB CONC"));
    assert_eq!(only_load(&point("10.001")).3, Spread::Point { at: 1000.0, value: 5.0 });
    point("10.05").error("load-off-member", "10.05");
}

#[test]
fn distances_run_between_the_offsets() {
    let mut deck = line(REVERSED, "1.", "");
    deck.members = card("MEMBER1A   B    G", &[]) + &card("MEMBER OFFSETS", &[(36, "50.")]);
    assert_close(stretch(&deck), [0.0, 850.0, 3.0, 1.0]);
}

#[test]
fn a_load_needs_its_member() {
    let mut deck = loaded(load(["Z", "A", "C"], &[(24, "5.")], "GLOB CONC"));
    deck.joints += &joint("C", ["1.", "", ""], "");
    assert!(deck.error("unknown-member", "A C").cure.contains("joint A has A-B"));
}

#[test]
fn of_two_members_on_one_pair_of_joints_the_first_takes_the_loads() {
    let mut deck = loaded(load(REVERSED, &[(17, "1."), (24, "5.")], "GLOB CONC"));
    deck.members += &member("B", "A", "G", &[]);
    let model = deck.warned(&["twin-members"]);
    let Load::Member { member, spread, .. } = model.problem.loads[0].loads[0] else { panic!() };
    assert_eq!((member, spread), (MemberId::new(0), Spread::Point { at: 900.0, value: 5.0 }));
}

#[test]
fn case_factors_multiply() {
    let loads = card("LOADCNP", &[(12, "2."), (19, "9."), (33, "1.5")])
        + &load(["", "B", ""], &[(17, "1.")], "GLOB JOIN")
        + &load(["Y", "A", "B"], &[(24, "2.")], "GLOB CONC")
        + "LOADLBP   DECK STEEL\n";
    let model = Deck { loads, ..Deck::default() }.model();
    let total = model.problem.loads[0].resultant(&model.problem.frame).unwrap();
    assert_close(total, [3.0, 6.0, 0.0, 0.0, 0.0, 0.0]);
    assert_eq!((model.basic_cases[0].factor, &*model.basic_cases[0].label), (3.0, "DECK STEEL"));
}

fn settled(lines: &[(&str, &str)]) -> Deck {
    let mut deck = Deck { loads: push("P") + "LOADCNS\n", ..Deck::default() };
    for &(joint, case) in lines {
        deck.joints += &card("JOINT", &[(7, joint), (26, "-2."), (55, "PERSET"), (69, case)]);
    }
    deck
}

#[test]
fn a_displacement_goes_to_its_case_or_to_all() {
    let counts = |case, warnings: &[&str]| {
        let loads = settled(&[("A", case)]).warned(warnings).problem.loads;
        [loads[0].loads.len(), loads[1].loads.len()]
    };
    assert_eq!(counts("S", &[]), [1, 1]);
    assert_eq!(counts("ALL", &[]), [2, 1]);
    assert_eq!(counts("1", &["case-by-position"]), [2, 0]);
}

#[test]
fn a_displacement_for_all_cases_is_summed_with_a_warning() {
    let combined = |case, factor| {
        let mut deck = settled(&[("A", case)]);
        deck.loads += &lcomb("C", &[("P", "0.5"), ("S", factor)]);
        deck
    };
    combined("S", "2.").model();
    combined("", "0.5").model();
    let (_, found) = combined("", "2.").resolve();
    assert!(matches!(&found[..], [one] if one.cause.ends_with("2.5 times in C")), "{found:?}");
}

#[test]
fn bad_displacements_are_located() {
    assert!(settled(&[("B", "S")]).error("settles-free-freedom", "-2.").cure.contains("57"));
    settled(&[("A", "3")]).error("unknown-case", "3");
    settled(&[("A", "S"), ("A", "S")]).error("duplicate-displacement", "-2.");
    let mut deck = settled(&[("A", "C")]);
    deck.loads += &lcomb("C", &[("P", "")]);
    deck.error("not-a-basic-case", "C");
}
