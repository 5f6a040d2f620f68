//! Each field is filled to its edges, so that a column too many or too few changes a value.

use sacs_parse::*;

use crate::support::*;

#[test]
fn options() {
    let fields = [(9, "IC"), (14, "ME"), (17, "P2"), (21, "FXSDUCJO1012BMPDKCPA"), (69, "JF6R")];
    let o = clean(read_model(card("OPTIONS", &fields) + "END")).options.unwrap();
    assert_eq!(value(o.units), Units::MetricKilogram);
    let switches = [
        o.imports_superelement,
        o.creates_superelement,
        o.ignore_releases,
        o.shear_deformation,
        o.check_plates,
    ];
    assert_eq!(switches.map(|on| on.unwrap().first), [9, 10, 21, 23, 38]);
    let names = [o.p_delta, o.code_check, o.stress_location, o.plate_theory, o.joint_flexibility];
    assert_eq!(names.map(value), ["P2", "UC", "JO", "DK", "JF"]);
    assert_eq!([o.intervals, o.segment_intervals].map(value), [10, 12]);
    assert_eq!(o.check_letters.map(value), ["B", "M", "P"]);
    assert_eq!(value(o.resistance_factors), "A");
    assert_eq!(o.solid_options.map(value), ["6", "R"]);
    assert_eq!(o.reports, Reports::default());
}

#[test]
fn each_report_has_its_own_columns() {
    let reports = |column, text| {
        clean(read_model(card("OPTIONS", &[(column, text)]) + "END")).options.unwrap().reports
    };
    let columns = [41, 43, 45, 47, 49, 51, 53, 55, 57, 59, 63, 67];
    for column in columns {
        let r = reports(column, "PT");
        let on = [
            r.interpreted_input,
            r.input_echo,
            r.displacements,
            r.unity_ranges,
            r.governing_stresses,
            r.governing_loads,
            r.unity_detail,
            r.element_detail,
            r.member_forces,
            r.reactions,
            r.supplementary_file,
            r.special_elements,
        ];
        assert_eq!(on, columns.map(|other| other == column));
    }
    assert!(reports(43, "NL").echo_without_loads && reports(55, "SE").selected_elements_only);
}

#[test]
fn options_of_release_5_have_two_more_counts() {
    for counts in [" 2 1 0 0", " 2 1   0   0"] {
        let o = clean(read_model(card("OPTIONS", &[(23, "SDUC"), (29, counts)]) + "END"))
            .options
            .unwrap();
        assert_eq!((value(o.intervals), o.plate_theory), (2, None));
    }
}

#[test]
fn section() {
    let fields = [
        (6, "SECTION"),
        (15, "SWFC1.64+46.1579+82.00000133.00002"),
        (50, "44.0035.00466.0057.0068.0079.08"),
    ];
    let s = &model(&card("SECT", &fields)).sections[0];
    assert_eq!((s.name.value.as_str(), s.kind.value), ("SECTION", SectionKind::CompactWideFlange));
    assert!(s.stiffener.is_some());
    assert_eq!(values([s.area, s.torsion, s.iy, s.iz]), [16400.0, 6.1579e8, 2.000001, 33.00002]);
    assert_eq!(values(s.dimensions), [44.003, 5.004, 66.005, 7.006, 8.007, 9.08]);
}

#[test]
fn every_section_type_is_read() {
    let all =
        "TUB CON WF WFC PLG PGU PGD PGB BOX RTB PRI CHL TEE ANG DAL DTB SCY SBX JUL LNR LR1 BLB";
    for code in all.split(' ') {
        let s = &model(&card("SECT S", &[(16, code)])).sections[0];
        assert_eq!((s.kind.value.code(), s.dimensions), (code, [None; 6]));
    }
}

#[test]
fn group() {
    let fields =
        [(6, "LEGB"), (17, "R40.0012.0002T21.038.10435.55B90.161.171.282.0090.501F7.85021.53")];
    let s = &model(&card("GRUP", &fields)).groups[0].segments[0];
    assert_eq!((value(s.taper), value(s.gap)), (Taper::Begins, GapLetter::TensionOnly));
    assert_eq!((value(s.class), value(s.flooding)), (9, Flooding::Flooded));
    assert!(s.bottom_flange.is_some() && value(s.redesign) == "R");
    assert_eq!(values([s.diameter, s.wall]), [40.001, 2.0002]);
    assert_eq!(values([s.elastic_modulus, s.shear_modulus, s.yield_stress]), [21.03, 8.104, 35.55]);
    assert_eq!(
        values([s.joint_thickness, s.ky, s.kz, s.unbraced_length]),
        [0.16, 1.17, 1.28, 2.009]
    );
    assert_eq!(values([s.shear_factor, s.density, s.length]), [0.501, 7.8502, 1.53]);
}

#[test]
fn a_named_section_is_never_read_as_a_tube() {
    let s = &model(&card("GRUP C", &[(10, "W24X131"), (24, "49.000")])).groups[0].segments[0];
    assert_eq!(value(s.section), "W24X131");
    assert_eq!((s.diameter, s.wall, value(s.section_data[1])), (None, None, 49.0));
}

#[test]
fn only_consecutive_lines_are_segments() {
    let deck = model("GRUP A\n* note\nGRUP  A\nGRUP B\nGRUP A\nJOINT 1\nGRUP A\n");
    let groups: Vec<_> =
        deck.groups.iter().map(|g| (g.name.value.as_str(), g.segments.len())).collect();
    assert_eq!(groups, [("A", 2), ("B", 1), ("A", 1), ("A", 1)]);
}

#[test]
fn member() {
    let fields =
        [(7, "0101L202L BRCSKC1 0011000101"), (36, "-90.01REF1NL0.121.131.240.5057.85061240.007")];
    let m = &model(&card("MEMBER", &fields)).members[0];
    assert_eq!([m.joints[0], m.joints[1], m.group].map(|name| name.value), ["101L", "202L", "BRC"]);
    assert_eq!((value(m.output), value(m.gap)), (MemberOutput::Skip, GapLetter::CompressionOnly));
    assert_eq!(
        m.releases.map(|end| end.value.map(u8::from)),
        [[1, 0, 0, 0, 1, 1], [0, 0, 0, 1, 0, 1]]
    );
    assert!(value(m.reference_joint) == "REF1" && m.buckling_lengths.is_some());
    assert_eq!((value(m.flooding), value(m.intervals)), (Flooding::Sealed, 12));
    assert_eq!(values([m.chord_angle, m.joint_thickness, m.ky, m.kz]), [-90.01, 0.12, 1.13, 1.24]);
    assert_eq!(
        values([m.shear_factor_or_unbraced_length, m.density, m.added_mass_diameter]),
        [0.505, 7.8506, 40.007]
    );
    assert!(m.offsets.is_none() && m.extra.is_none());
}

#[test]
fn offsets_and_extra_data_come_in_either_order() {
    let offsets = card("MEMBER OFFSETS A REMARK", &[(36, "1.0001-2.0023.00034.00045.0005-6.006")]);
    let extra = card("MEMB2", &[(8, "100.001KYAAAABBBBCCCCDDDD0.80026.000031.0040.255")]);
    for lines in [format!("{offsets}{extra}"), format!("{extra}{offsets}")] {
        let deck = model(&format!("MEMBER2   1   2AGRP\n{lines}MEMBER    2   3 GRP\n"));
        let (o, e) =
            (deck.members[0].offsets.as_ref().unwrap(), deck.members[0].extra.as_ref().unwrap());
        assert_eq!(o.axes.value, Axes::Local);
        assert_eq!(o.ends.map(values), [[1.0001, -2.002, 3.0003], [4.0004, 5.0005, -6.006]]);
        let numbers = [e.axial_force, e.k_factor, e.buckling_length, e.ring_spacing, e.initial_gap];
        assert_eq!(values(numbers), [100.001, 0.8002, 6.00003, 1.004, 0.255]);
        assert_eq!(e.companions.map(|pair| pair.map(value)), [["AAAA", "BBBB"], ["CCCC", "DDDD"]]);
        assert_eq!([e.brace_kind, e.brace_axis].map(value), ["K", "Y"]);
        assert!(deck.members[1].offsets.is_none() && deck.members[1].extra.is_none());
    }
}

const SIX: &str = "1.00001-2.00023.000034.00004-5.00056.00006";
const SIX_VALUES: [f64; 6] = [1.00001, -2.0002, 3.00003, 4.00004, -5.0005, 6.00006];

#[test]
fn joint() {
    let j = &model(&card("JOINT 0001", &[(12, SIX), (62, "A REMARK")])).joints[0];
    assert_eq!(j.name.value, "0001");
    assert_eq!([values(j.position), values(j.fine_position)].concat(), SIX_VALUES);
    assert_eq!(
        j.position[1].unwrap().span,
        Span { file: FileKind::Model, line: 2, first: 19, last: 25 }
    );
}

#[test]
fn fixity() {
    let cases = [
        ("", [0; 6]),
        ("FIXED", [1; 6]),
        (" FIXED", [1; 6]),
        ("PILEHD", [1; 6]),
        ("PINNED", [1, 1, 1, 0, 0, 0]),
        ("222000", [0; 6]),
        (" 1F0 1", [0, 1, 1, 0, 0, 1]),
    ];
    for (text, held) in cases {
        let fixity = model(&card("JOINT 1", &[(55, text)])).joints[0].fixity.value;
        assert_eq!(fixity.held().map(u8::from), held, "{text}");
        assert_eq!(fixity == Fixity::PileHead, text == "PILEHD");
    }
}

#[test]
fn imposed_displacement() {
    for (written, case) in [("   3", Name::new("3")), ("ALL", None), ("", None)] {
        let deck = model(&card("JOINT 2101", &[(12, SIX), (55, "PERSET DFL2101"), (69, written)]));
        let d = &deck.displacements[0];
        assert_eq!((values(d.values), d.case.map(|case| case.value)), (SIX_VALUES, case));
        assert!(d.joint.value == "2101" && deck.joints.is_empty());
    }
}

#[test]
fn springs() {
    let deck = model(&card("JOINT 2101", &[(12, SIX), (55, "ELASTI SOIL"), (73, "XXXXZZZZ")]));
    assert_eq!(values(deck.springs[0].rates), SIX_VALUES);
    assert_eq!(deck.springs[0].orientation.map(value), ["XXXX", "ZZZZ"]);
}
