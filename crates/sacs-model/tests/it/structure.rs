//! Sections, groups, members and joints.

use std::f64::consts::{FRAC_PI_2, PI};

use frame_core::{
    BeamTheory, Dof, End, FrameError, JointId, MemberFault, MemberId, Offsets, Releases, Restraint,
    Section, Shape,
};
use sacs_parse::Diagnostic;

use crate::deck::*;

fn grouped(groups: String) -> Deck {
    Deck { groups, ..Deck::default() }
}

fn with_members(members: String) -> Deck {
    Deck { members, ..Deck::default() }
}

fn section(groups: String) -> Section {
    grouped(groups).model().problem.frame.members[0].segments[0].profile.at(0.0)
}

/// The end of each segment in cm, with its diameters at start and end.
fn outline(groups: String) -> Vec<[f64; 3]> {
    let model = grouped(groups).model();
    let diameter = |section: Section| match section.shape {
        Shape::Tube { diameter, .. } => diameter,
        shape => panic!("{shape:?}"),
    };
    let spans = model.problem.frame.members[0].spans(1000.0).map(|(segment, [_, end])| {
        [end.round(), diameter(segment.profile.at(0.0)), diameter(segment.profile.at(1.0))]
    });
    spans.collect()
}

fn cone() -> String {
    card("SECT K", &[(16, "CON"), (50, "60."), (56, "2."), (61, "40.")])
}

fn taper(letter: &str, diameter: &str, length: &str) -> String {
    card("GRUP G", &[(9, letter), (18, diameter), (24, "2."), (31, "20.008.000"), (77, length)])
}

#[test]
fn a_tube_has_half_its_area_in_shear() {
    let found = section(tube("G", "40.", "2.", "")).properties;
    // 40² - 36² = 304, and 40⁴ - 36⁴ = 880,384.
    let expected = [76.0 * PI, 13_756.0 * PI, 27_512.0 * PI, 38.0 * PI];
    assert_close([found.area, found.iy, found.torsion, found.shear_y.unwrap()], expected);
}

#[test]
fn overrides_win_over_dimensions() {
    let overrides = [(19, "8."), (25, "1."), (33, "2."), (41, "3.")];
    let token = [(50, "0.01"), (56, "0.001")];
    let conical = [(50, "60."), (56, "2."), (61, "40.")];
    for (kind, sizes) in [("TUB", &token[..]), ("TUB", &[]), ("CON", &conical)] {
        let sect = card("SECT K", &[&[(16, kind)], &overrides[..], sizes].concat());
        let model = grouped(sect + &named("G", "K", "")).model();
        let p = model.problem.frame.members[0].segments[0].profile.at(0.3).properties;
        let found = [p.area, p.torsion, p.iy, p.iz, p.shear_y.unwrap(), p.shear_z.unwrap()];
        assert_close(found, [8.0, 1.0, 2.0, 3.0, 4.0, 4.0]);
    }
    let sect = card("SECT K", &[(16, "TUB"), (19, "8."), (50, "40."), (56, "2.")]);
    let model = grouped(sect + &named("G", "K", "")).warned(&["partial-overrides"]);
    let p = model.problem.frame.members[0].segments[0].profile.at(0.0).properties;
    assert_close([p.area, p.iz], [8.0, 13_756.0 * PI]);
}

#[test]
fn segments_take_lengths_fractions_or_the_rest() {
    let three = |a, b, c| {
        let groups = tube("G", "50.", "2.", a) + &tube("G", "40.", "2.", b);
        outline(groups + &tube("G", "30.", "2.", c)).iter().map(|s| s[0]).collect::<Vec<_>>()
    };
    assert_eq!(three("1.5", "", "2."), [150.0, 800.0, 1000.0]);
    assert_eq!(three(".2", ".3", ".5"), [200.0, 500.0, 1000.0]);
    assert_eq!(three("3.33", "3.33", "3.33"), [333.0, 667.0, 1000.0]);
    assert_eq!(three("4.", "", "6."), [400.0, 1000.0]);
}

#[test]
fn segments_must_fit_their_member() {
    let two = |a, b| grouped(tube("G", "50.", "2.", a) + &tube("G", "40.", "2.", b));
    let error = two("10.5", "").error("segments-too-long", "G");
    assert!(error.cause.contains("10.5 m") && error.cause.contains("A-B is 10 m"), "{error:?}");
    two("4.", "5.").error("segments-too-short", "G");
    two("", "").error("bad-segments", "");
    two("-1.", "").error("bad-segments", "-1.");
}

#[test]
fn a_cone_turns_to_meet_its_neighbours() {
    assert_eq!(outline(cone() + &named("G", "K", "")), [[1000.0, 60.0, 40.0]]);
    let between = |first, last| {
        let groups = cone() + &tube("G", first, "2.", "1.") + &named("G", "K", "2.");
        outline(groups + &tube("G", last, "2.", ""))[1]
    };
    assert_eq!(between("60.", "40."), [300.0, 60.0, 40.0]);
    assert_eq!(between("40.", "60."), [300.0, 40.0, 60.0]);
}

#[test]
fn tapers_run_to_and_from_their_neighbours() {
    assert_eq!(outline(taper("B", "60.", "") + &taper("E", "40.", "")), [[1000.0, 60.0, 40.0]]);
    assert_eq!(
        outline(taper("B", "30.", "1.") + &taper("", "50.", "") + &taper("E", "40.", "2.")),
        [[100.0, 30.0, 50.0], [800.0, 50.0, 50.0], [1000.0, 50.0, 40.0]]
    );
    grouped(taper("B", "60.", "")).error("bad-taper", "B");
    grouped(taper("E", "60.", "")).error("bad-taper", "E");
}

#[test]
fn impossible_sections_and_materials_are_located() {
    grouped(tube("G", "4.", "2.1", "")).error("wall-too-thick", "2.1");
    assert_close([section(tube("G", "4.", "2.", "")).properties.area], [4.0 * PI]);
    grouped(tube("G", "4.", "", "")).error("bad-section", "");
    let moduli = |e, g| grouped(card("GRUP G", &[(18, "40."), (24, "2."), (31, e), (36, g)]));
    moduli("0.", "8.").error("bad-modulus", "0.");
    moduli("20.", "-8.").error("bad-modulus", "-8.");
}

#[test]
fn a_blank_modulus_warns_only_when_it_has_two_readings() {
    let below = |e| {
        let other = card("GRUP H", &[(18, "40."), (24, "2."), (31, e)]);
        grouped(other + &card("GRUP G", &[(18, "40."), (24, "2.")]))
    };
    below("20.").model();
    let model = below("7.").warned(&["blank-modulus"]);
    assert_close([model.problem.frame.members[0].segments[0].material.e], [19_994.796]);
}

#[test]
fn a_member_keeps_its_releases_angle_reference_and_offsets() {
    let mut deck = with_members(
        card("MEMBER2A   B    G", &[(23, "000010"), (29, " 1   1"), (36, "90."), (42, "C")])
            + &card("MEMBER OFFSETS", &[(36, "25."), (66, "-5.")]),
    );
    deck.joints += &joint("C", ["", "3.", ""], "1 2001");
    deck.options = card("OPTIONS", &[(14, "MN"), (23, "SD")]);
    let frame = deck.model().problem.frame;
    let found = &frame.members[0];
    let releases = Releases::NONE.with(End::A, Dof::Ry).with(End::B, Dof::Y).with(End::B, Dof::Rz);
    assert_eq!(found.releases, releases);
    assert_eq!(found.offsets, Offsets::Local([[25.0, 0.0, 0.0], [0.0, 0.0, -5.0]]));
    assert_eq!((found.chord_angle, found.reference), (FRAC_PI_2, Some(JointId::new(2))));
    assert_eq!(frame.theory, BeamTheory::Timoshenko);
    let held = frame.joints[2].restraints.map(|restraint| restraint == Restraint::Held);
    assert_eq!(held, [true, false, false, false, false, true]);

    deck.options = card("OPTIONS", &[(14, "MN"), (21, "FX")]);
    assert_eq!(deck.model().problem.frame.members[0].releases, Releases::NONE);
}

#[test]
fn a_member_needs_a_length_and_a_plane() {
    let joints = joint("A", ["", "", ""], "FIXED") + &joint("B", ["", "", ""], "");
    Deck { joints, ..Deck::default() }.error("zero-length", "A B");
    with_members(member("A", "A", "G", &[])).error("zero-length", "A A");
    with_members(member("A", "B", "G", &[(42, "B")])).error("reference-on-axis", "A B");
}

#[test]
fn unknown_names_get_the_nearest_known_one() {
    let mut deck = with_members(member("A", "0110", "G", &[]));
    deck.joints += &joint("0101", ["1.", "", ""], "");
    assert!(deck.error("unknown-joint", "0110").cure.contains("mean 0101?"));
    with_members(member("A", "B", "H", &[])).error("unknown-group", "H");
    let error = grouped(cone() + &named("G", "IPE300", "")).error("unknown-section", "IPE300");
    assert!(!error.cause.contains("mean"));
}

#[test]
fn duplicates_point_at_both_definitions() {
    let mut deck = Deck::default();
    deck.joints += &joint("B", ["1.", "", ""], "");
    assert_eq!(deck.error("duplicate-joint", "B").labels[0].span.line, 6);
    with_members(member("A", "B", "G", &[]).repeat(2)).error("duplicate-member", "A B");
    let group = |name| tube(name, "40.", "2.", "");
    grouped(group("G") + &group("H") + &group("G")).error("duplicate-group", "G");
    grouped(cone() + &cone() + &group("G")).error("duplicate-section", "K");
}

#[test]
fn a_spring_needs_a_held_freedom_and_a_positive_rate() {
    let sprung = |name, rate| {
        let mut deck = Deck::default();
        deck.joints += &card("JOINT", &[(7, name), (19, rate), (55, "ELASTI")]);
        deck
    };
    assert!(sprung("B", "5.").error("spring-on-free-freedom", "5.").cure.contains("column 56"));
    sprung("A", "-5.").error("bad-spring", "-5.");
    let model = sprung("A", "0.").warned(&["zero-spring"]);
    assert_eq!(model.problem.frame.joints[0].restraints, [Restraint::Held; 6]);
}

#[test]
fn every_error_comes_in_one_run_and_none_twice() {
    let deck = Deck {
        groups: tube("G", "4.", "3.", ""),
        members: member("A", "B", "G", &[]) + &member("B", "Q", "G", &[]),
        loads: push("P")
            + &load(["Z", "B", "Q"], &[(24, "1.")], "GLOB CONC")
            + &load(["Z", "A", "B"], &[(17, "11."), (24, "1.")], "GLOB CONC")
            + &lcomb("C", &[("W", "1.")]),
        ..Deck::default()
    };
    let codes: Vec<_> = deck.resolve().1.iter().map(|found| found.code).collect();
    assert_eq!(codes, ["wall-too-thick", "unknown-joint", "load-off-member", "unknown-case"]);
}

#[test]
fn a_fault_of_the_analysis_is_traced_to_its_line() {
    let model = Deck::default().model();
    let place = |found: &Diagnostic| found.span.map(|span| (span.line, span.first, span.last));
    let fault = MemberFault::BadSegment;
    let found = model.diagnose(&FrameError::Member { member: MemberId::new(0), fault });
    assert!(found.cause.starts_with("member A-B "));
    assert_eq!(place(&found), Some((4, 8, 15)));
    let found = model.diagnose(&FrameError::Joint { joint: JointId::new(1) });
    assert!(found.cause.starts_with("joint B "));
    assert_eq!(place(&found), Some((6, 7, 10)));
}
