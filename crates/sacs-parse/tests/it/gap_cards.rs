use sacs_parse::*;

use crate::support::*;

#[test]
fn options() {
    let line = card("GAPOPT100120023003TGMN40041.000E-70.3010.402PFG", &[(77, "ADNE")]);
    let o = clean(read_gap(line)).options.unwrap();
    let counts = [o.real_cases, o.output_cases, o.print_level, o.iteration_limit];
    assert_eq!(counts.map(value), [1001, 2002, 3003, 4004]);
    assert_eq!((value(o.tow), value(o.units)), (TowMode::WithGravity, Units::MetricNewton));
    assert_eq!((value(o.tolerance), values(o.friction)), (1e-7, [0.301, 0.402]));
    assert_eq!([o.plot, o.solver].map(value), ["PFG", "AD"]);
    assert!(o.keep_going.is_some());
}

#[test]
fn elements_and_curves() {
    let deck = clean(read_gap(
        "GAPELM  101  201    4\n\
         GAPELM103  203  D5     FD\n\
         F-DEL   -100.0001-10.000020.00000000.0000000100.000031.0000004200.000051.2000006\n\
         F-DEL       300.0      1.3\n\
         GAPELM  105  205       RP\n",
    ));
    let [plain, curved, repeat] = &deck.elements[..] else { panic!() };
    assert_eq!(plain.joints.map(|joint| joint.value), ["101", "201"]);
    assert_eq!([plain.dummy_case, curved.dummy_case].map(value), ["4", "D5"]);
    assert_eq!((plain.kind, value(repeat.kind), repeat.dummy_case), (None, GapKind::Repeat, None));
    let points: Vec<_> = curved.curve.iter().map(|p| (p.force.value, p.deflection.value)).collect();
    assert_eq!(
        points,
        [
            (-100.0001, -10.00002),
            (0.0, 0.0),
            (100.00003, 1.0000004),
            (200.00005, 1.2000006),
            (300.0, 1.3)
        ]
    );
    assert!(plain.curve.is_empty() && repeat.curve.is_empty());
}

#[test]
fn element_types() {
    use GapKind::*;
    let kinds = [
        ("CO", CompressionOnly),
        ("TO", TensionOnly),
        ("NL", NoLoad),
        ("TC", CompressionTieDown),
        ("TT", TensionTieDown),
        ("TD", TieDown),
    ];
    for (code, kind) in kinds {
        assert_eq!(
            value(clean(read_gap(card("GAPELM    1    2", &[(24, code)]))).elements[0].kind),
            kind
        );
    }
}

#[test]
fn title_header_and_end_are_optional() {
    let plain = clean(read_gap(STAY));
    assert_eq!((plain.selections[0].cases.len(), plain.combinations[0].terms.len()), (2, 2));
    for text in [
        format!("Stay check\n{STAY}"),
        STAY.replace("LCOMB", "LCOMB\nLCOMB"),
        STAY.replace("END\n", ""),
    ] {
        assert_eq!(meaning(&clean(read_gap(text))), meaning(&plain));
    }
}

#[test]
fn a_change_of_type_lists_members_or_groups() {
    let deck = clean(read_gap(
        "LCGAP CMB1 INC NL MEM 11012101 11032103\nLCGAP CMB2 EXC ST GRP CAN     LEG\n",
    ));
    let [by_member, by_group] = &deck.overrides[..] else { panic!("{deck:?}") };
    let joints: Vec<_> = by_member.members.iter().flatten().map(|j| j.value.as_str()).collect();
    assert_eq!(joints, ["1101", "2101", "1103", "2103"]);
    let groups: Vec<_> = by_group.groups.iter().map(|group| group.value.as_str()).collect();
    assert_eq!(groups, ["CAN", "LEG"]);
    assert_eq!(value(by_group.reach), sacs_parse::Reach::AllOthers);
    assert_eq!(value(by_group.kind), sacs_parse::GapKind::Standard);
}
