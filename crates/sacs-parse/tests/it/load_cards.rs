use sacs_parse::*;

use crate::support::*;

fn case_with(fields: &[(usize, &str)]) -> LoadCase {
    model(&format!("LOADCN   1\n{}", card("LOAD", fields))).cases.remove(0)
}

#[test]
fn case_factors_and_label() {
    let deck = model("LOADCNDM07 1.000012.000023.000034.000045.00005\nLOADLBDM07Deck\tload\n");
    let c = &deck.cases[0];
    let factors = [c.factor, c.dead_factor, c.environment_factor, c.load_factor, c.buoyancy_factor];
    assert_eq!(values(factors), [1.00001, 2.00002, 3.00003, 4.00004, 5.00005]);
    assert_eq!([c.name.value, deck.case_labels[0].case.value], ["DM07"; 2]);
    assert_eq!(deck.case_labels[0].text, "Deck load");
}

#[test]
fn joint_load_skips_column_45() {
    let numbers = "1.000012.000023.000034.00004 5.000056.00006";
    let case = case_with(&[(8, "101L"), (17, numbers), (61, "GLOB JOIN   A LONG REMARK")]);
    assert_eq!(case.joint_loads[0].joint.value, "101L");
    assert_eq!(
        values(case.joint_loads[0].values),
        [1.00001, 2.00002, 3.00003, 4.00004, 5.00005, 6.00006]
    );
}

#[test]
fn distributed_loads() {
    for (form, action) in [("MEMB UNIF", Action::Force), ("MEMB DMOM", Action::Moment)] {
        let case = case_with(&[(6, "Y 101L202L 1.00001-2.00023.000034.00004"), (61, form)]);
        let load = &case.member_loads[0];
        assert_eq!(
            (value(load.direction), value(load.axes), load.action),
            (Direction::Y, Axes::Local, action)
        );
        assert_eq!(load.joints.map(|joint| joint.value), ["101L", "202L"]);
        let Spread::Distributed { start, first, length, last } = load.spread else { panic!() };
        assert_eq!(values([start, first, length, last]), [1.00001, -2.0002, 3.00003, 4.00004]);
    }
}

#[test]
fn concentrated_loads() {
    for (form, column, action) in [("CONC", 17, Action::Force), ("MOMT", 46, Action::Moment)] {
        let case = case_with(&[(8, "1   2"), (column, "1.00001-2.0002"), (66, form)]);
        let load = &case.member_loads[0];
        assert_eq!((load.direction, load.axes, load.action), (None, None, action));
        let Spread::Concentrated { distance, value } = load.spread else { panic!() };
        assert_eq!(values([distance, value]), [1.00001, -2.0002]);
    }
}

#[test]
fn an_unused_field_may_hold_a_zero_but_no_load() {
    let line = |extra| card("LOAD Z 1   2", &[(24, "1.0"), (38, extra), (66, "CONC")]);
    assert_eq!(model(&format!("LOADCN1\n{}", line("0.0"))).cases[0].member_loads.len(), 1);
    assert_eq!(codes(read_model(format!("LOADCN1\n{}END", line("1.0")))), ["stray-text"]);
}

#[test]
fn combination_with_continuation_and_empty_slot() {
    let deck = model(
        "LCOMB CMB1 AAAA1.0001BBBB-2.002CCCC      DDDD4.0004EEEE5.0005FFFF0.00001.333\n\
         LCOMB CMB1           GGGG7.0007\n\
         LCOMB CMB2 CMB1\n",
    );
    let [first, second] = &deck.combinations[..] else { panic!() };
    let terms: Vec<_> =
        first.terms.iter().map(|t| (t.case.value.as_str(), t.factor.map(|f| f.value))).collect();
    assert_eq!(
        terms,
        [
            ("AAAA", Some(1.0001)),
            ("BBBB", Some(-2.002)),
            ("CCCC", None),
            ("DDDD", Some(4.0004)),
            ("EEEE", Some(5.0005)),
            ("FFFF", Some(0.0)),
            ("GGGG", Some(7.0007)),
        ]
    );
    assert_eq!((value(first.stress_factor), second.stress_factor), (1.333, None));
    assert_eq!([second.name.value, second.terms[0].case.value], ["CMB2", "CMB1"]);
}

#[test]
fn selections_and_factors() {
    let names = [(17, "AAAA"), (27, "   3"), (72, "LAST")];
    let deck = model(
        &(card("LCSEL GP", &names)
            + &card("LCFAC     1.1005", &names)
            + &card("AMOD   STM1 1.333STM2", &[])),
    );
    let (selection, factor) = (&deck.selections[0], &deck.case_factors[0]);
    for cases in [&selection.cases, &factor.cases] {
        assert_eq!(cases.iter().map(|case| case.value).collect::<Vec<_>>(), ["AAAA", "3", "LAST"]);
    }
    assert_eq!(
        (value(selection.purpose), factor.purpose, value(factor.factor)),
        (Purpose::Gap, None, 1.1005)
    );
    let [first, second] = deck.stress_modifiers[..] else { panic!() };
    assert_eq!([first.case.value, second.case.value], ["STM1", "STM2"]);
    assert_eq!((value(first.factor), second.factor), (1.333, None));
}

#[test]
fn other_cards_keep_their_case_and_effect() {
    use Effect::*;
    let pressure = card("LOAD SPG A001    5.0", &[]);
    let heat = card("LOAD X    1   2", &[(66, "ZONE")]);
    let deck = model(&format!(
        "UCPART    0.5\nSHELL\nSHELL A001\nGRPOV\nGRPOVAL        PL1NN\nLOAD\nLOADCNSEA\n\
         WAVE\n* comment\nWAVE1.00STRE\nCURR\nCURR  0.1\nCURR  0.2\n\
         LOADCNHOT\n{pressure}{heat}LOAD SPC\nLCOMB\nGEOMSET A\nENDSET\nDELJNT 1\n"
    ));
    let kept: Vec<_> = deck.other_cards.iter().map(|c| (c.keyword, c.case, c.effect)).collect();
    let (sea, hot) = (Name::new("SEA"), Name::new("HOT"));
    assert_eq!(
        kept,
        [
            ("UCPART", None, Harmless),
            ("SHELL", None, ChangesStiffness),
            ("WAVE", sea, MakesLoad),
            ("CURR", sea, MakesLoad),
            ("CURR", sea, MakesLoad),
            ("LOAD SPG", hot, MakesLoad),
            ("LOAD ZONE", hot, MakesLoad),
            ("LOAD SPC", hot, MakesLoad),
            ("GEOMSET", None, Harmless),
            ("DELJNT", None, ChangesStiffness),
        ]
    );
}

#[test]
fn a_bare_load_card_is_not_lost_as_a_header() {
    for lines in ["DRAG\n", "DRAG\nDRAG\n", "DRAG\nDRAG      -Z\n", "DRAG      -Z\n"] {
        assert_eq!(model(&format!("LOADCN1\n{lines}")).other_cards.len(), 1, "{lines}");
    }
}

#[test]
fn a_long_factor_does_not_become_another_term() {
    assert_eq!(codes(read_gap("LCOMB CMB1    10.33333")), ["split-number"]);
    for line in ["LCOMB CMB1    10.33333   1.0", "LCOMB CMB1    10.3333   3"] {
        assert_eq!(clean(read_gap(line)).combinations[0].terms[1].case.value, "3");
    }
}

#[test]
fn a_case_with_no_name_follows_the_one_above() {
    let after = |above: &str| read_model(format!("OPTIONS\n{above}\nLOADCN     1.1\nEND"));
    for (above, name) in [
        ("", "1"),
        ("LOADCN   9", "10"),
        ("LOADCN0009", "0010"),
        ("LOADCNW01", "W02"),
        ("LOADCNLA", "LB"),
    ] {
        let (deck, found) = after(above);
        let case = deck.cases.last().unwrap();
        assert_eq!((case.name.value.as_str(), value(case.factor)), (name, 1.1));
        assert_eq!(codes(((), found)), ["unnamed-case"]);
    }
    for above in ["LOADCN9999", "LOADCNA9", "LOADCNZ", "LOADCN1\nWAVE    STRE  8.00"] {
        assert_eq!(codes(after(above)), ["missing-field"], "{above}");
    }
}

#[test]
fn rare_cards_are_known_and_a_letter_in_doubt_is_told() {
    let deck = model("SPAN  A       1   2\nLOADCN1\nVELOC    1.0\n");
    let effects: Vec<_> = deck.other_cards.iter().map(|card| card.effect).collect();
    assert_eq!(effects, [sacs_parse::Effect::Harmless, sacs_parse::Effect::MakesLoad]);
    assert_eq!(codes(read_model("OPTIONS\nGRPOV          LG1A\nEND")), ["growth-letter"]);
}
