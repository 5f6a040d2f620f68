//! The fields that serve unity checks.

use member_check::{
    Amplification, Code, MemberDesign, MomentGradient, MomentRule, SectionAxis, SegmentDesign,
};

use crate::deck::{Deck, assert_close, card, joint, lcomb, member, push};

type Fields<'a> = &'a [(usize, &'a str)];

fn options(more: Fields) -> String {
    card("OPTIONS", &[&[(14, "MN"), (25, "UC")], more].concat())
}

fn tube(more: Fields) -> String {
    card("GRUP", &[&[(6, "G"), (18, "40."), (24, "2."), (31, "20.008.000")], more].concat())
}

fn named(section: &str, more: Fields) -> String {
    card("GRUP", &[&[(6, "G"), (10, section)], more].concat())
}

fn deck(groups: String, on_member: Fields) -> Deck {
    Deck {
        options: options(&[]),
        groups,
        members: member("A", "B", "G", on_member),
        ..Deck::default()
    }
}

fn design(groups: String, on_member: Fields) -> MemberDesign {
    deck(groups, on_member).model().design.members.remove(0)
}

fn first(groups: String, on_member: Fields) -> SegmentDesign {
    design(groups, on_member).segments[0]
}

#[test]
fn blanks_take_the_defaults_in_the_units_of_the_model() {
    let found = first(tube(&[]), &[]);
    // 36 ksi in kN/cm².
    assert_close([found.yield_stress, found.shear_factor], [24.821126, 0.5]);
    assert_eq!((found.k, found.moment_rule), ([1.0; 2], MomentRule::Sway));
    assert_eq!([found.buckling_lengths, found.unbraced_lengths], [[None; 2]; 2]);
}

#[test]
fn options_choose_the_code_and_the_stations() {
    let with = |options| Deck { options, ..Deck::default() };
    let found = with(options(&[(29, " 4 2BM")])).model().design;
    assert_eq!((found.code, found.members[0].intervals), (Code::WorkingStress, 4));
    assert_eq!(found.gradient, MomentGradient::FromEndMoments);
    assert_eq!(found.amplification, Amplification::None);
    assert_eq!(with(options(&[(27, "CO")])).model().design.members[0].intervals, 60);
    with(options(&[(27, "JT")])).warned(&["stress-location"]);
    with(options(&[]) + "HYDRO +ZAP\n").warned(&["no-hydrostatic-check"]);
    with(options(&[(34, "Q")])).warned(&["unknown-check-letter"]);
    assert_eq!(Deck::default().model().design.code, Code::StressesOnly);
    let other = with(card("OPTIONS", &[(14, "MN"), (25, "LR")])).warned(&["other-code"]);
    assert_eq!(other.design.code, Code::Other("LR".into()));

    let mut stepped = deck(tube(&[(77, "2.")]) + &tube(&[]), &[]);
    stepped.options = options(&[(29, " 4 2")]);
    assert_eq!(stepped.model().design.members[0].intervals, 2);
    assert_eq!(design(tube(&[]), &[(71, " 7")]).intervals, 7);
}

#[test]
fn the_member_line_overrides_the_group() {
    let group =
        || tube(&[(41, "35."), (47, "3"), (48, "0.5"), (52, "0.8"), (56, "0.9"), (65, "1.0")]);
    let found = first(group(), &[]);
    assert_eq!((found.yield_stress, found.k, found.shear_factor), (35.0, [0.8, 0.9], 1.0));
    assert_eq!(
        (found.moment_rule, found.buckling_lengths),
        (MomentRule::EndMoments, [Some(950.0); 2])
    );
    let found = first(group(), &[(48, "1."), (56, "2."), (60, "0.6")]);
    assert_eq!((found.k, found.shear_factor), ([0.8, 2.0], 0.6));
    assert_eq!(found.buckling_lengths, [Some(900.0); 2]);
    let found = first(group(), &[(47, "L"), (52, "4.")]);
    assert_eq!((found.k, found.buckling_lengths), ([0.8, 0.9], [Some(400.0), Some(950.0)]));
}

#[test]
fn classes_pick_cm_or_skip() {
    let rules = ["2", "4", "5", "6", "7"].map(|class| first(tube(&[(47, class)]), &[]).moment_rule);
    use MomentRule::{AxialStress, EndMoments, One, Sway};
    assert_eq!(rules, [Sway, EndMoments, AxialStress, AxialStress, One]);
    let skipped = |class, word| design(tube(&[(47, class)]), &[(20, word)]).skipped;
    let found = [skipped("1", ""), skipped("9", ""), skipped("1", "SK"), skipped("9", "UN")];
    assert_eq!(found, [false, true, true, false]);
}

#[test]
fn each_segment_keeps_its_own_line() {
    let yields = |lengths: [&str; 3]| {
        let lines = ["30.", "40.", ""].into_iter().zip(lengths);
        let groups = lines.map(|(fy, length)| tube(&[(41, fy), (77, length)])).collect();
        design(groups, &[]).segments.iter().map(|it| it.yield_stress).collect::<Vec<_>>()
    };
    assert_eq!(yields(["4.", "", "1."]), [30.0, 40.0, 40.0]);
    // Nothing is left to the first line.
    assert_eq!(yields(["", "4.", "6."]), [40.0, 40.0]);
}

#[test]
fn a_blank_yield_stress_below_a_weaker_group_takes_the_lower() {
    let weak = card("GRUP", &[(6, "W"), (18, "40."), (24, "2."), (41, "20.")]);
    let model = deck(weak + &tube(&[]), &[]).warned(&["blank-yield"]);
    assert_eq!(model.design.members[0].segments[0].yield_stress, 20.0);
}

#[test]
fn girders_and_cones_have_fields_of_their_own() {
    let plates = [(6, "P"), (16, "PLG"), (50, "30."), (56, "2."), (61, "90."), (67, "1.")];
    let fields = [(24, "25."), (41, "35."), (46, "B"), (48, "5."), (60, "2."), (65, "1.5")];
    let girder = || card("SECT", &plates) + &named("P", &fields);
    let found = first(girder(), &[]);
    assert_eq!((found.yield_stress, found.stiffener_spacing), (25.0, Some(150.0)));
    assert_eq!(
        (found.unbraced_lengths, found.buckling_lengths),
        ([Some(200.0), Some(500.0)], [None; 2])
    );
    assert_eq!(first(girder(), &[(60, "3.")]).unbraced_lengths, [Some(300.0), Some(500.0)]);

    let sizes =
        [(6, "C"), (16, "CON"), (50, "90."), (56, "2."), (61, "60."), (67, "3."), (72, "1.")];
    let found = first(card("SECT", &sizes) + &named("C", &[(24, "49.")]), &[]);
    assert_eq!(
        (found.tensile_strength, found.adjoining_walls),
        (Some(49.0), [Some(1.0), Some(3.0)])
    );
}

#[test]
fn a_brace_names_its_companions() {
    let braced = |code| {
        let mut deck = deck(tube(&[]), &[]);
        deck.joints += &joint("C", ["", "5.", ""], "");
        deck.members +=
            &card("MEMB2", &[(15, code), (17, "C"), (21, "A"), (33, "0.9"), (39, "4.")]);
        deck.members += &member("A", "C", "G", &[]);
        deck
    };
    let brace = braced("XZ").model().design.members.remove(0).brace.unwrap();
    assert_eq!((brace.axis, brace.k, brace.length), (SectionAxis::Z, Some(0.9), Some(400.0)));
    assert_eq!(brace.companions[0].index(), 1);
    assert!(braced("KZ").warned(&["incomplete-brace"]).design.members[0].brace.is_none());
}

#[test]
fn a_stress_factor_belongs_to_the_case_that_names_it() {
    let with = |amod: &str| {
        let own = card(lcomb("OWN", &[("P", "1.")]).trim_end(), &[(72, "1.2")]);
        let loads = push("P") + &lcomb("SUM", &[("P", "1.")]) + &own;
        Deck { options: options(&[]) + amod, loads, ..Deck::default() }
    };
    let model = with("AMOD   P    1.333\n").model();
    assert_eq!(["P", "SUM", "OWN"].map(|case| model.stress_factor(case)), [1.333, 1.0, 1.2]);
    let both = with("AMOD   OWN  1.1\n").warned(&["two-stress-factors"]);
    assert_eq!(both.stress_factor("OWN"), 1.1);
    with("AMOD   NONE 1.333\n").warned(&["unused-amod"]);
    with("AMOD   P    -1.33\n").error("bad-design-value", "-1.33");
}

#[test]
fn negative_design_values_are_errors() {
    deck(tube(&[(41, "-35.")]), &[]).error("bad-design-value", "-35.");
    deck(tube(&[]), &[(52, "-1.")]).error("bad-design-value", "-1.");
}
