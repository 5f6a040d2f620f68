use crate::support::*;

/// Reads `text` as the first force of a curve, the widest field there is.
fn read(text: &str) -> (Option<f64>, Vec<&'static str>) {
    let points = card("F-DEL", &[(9, text), (19, "0."), (28, "1."), (37, "1.")]);
    let (deck, diagnostics) = read_gap(format!("GAPELM    1    2       FD\n{points}"));
    let curve = &deck.elements[0].curve;
    ((curve.len() == 2).then(|| curve[0].force.value), codes(((), diagnostics)))
}

#[test]
fn every_way_to_write_a_number() {
    let forms = [
        ("0.", 0.0),
        (".01246", 0.01246),
        ("+100.", 100.0),
        ("   -1.5", -1.5),
        ("9.0E10", 9e10),
        ("0.65e-5", 0.65e-5),
        ("1.5D-3", 1.5e-3),
        ("1.5d3", 1.5e3),
        ("1.64+4", 16400.0),
        ("-3.8-3", -0.0038),
        ("1.-30", 1e-30),
        ("1.0+030", 1e30),
        ("0", 0.0),
    ];
    for (text, number) in forms {
        assert_eq!(read(text), (Some(number), vec![]), "{text}");
    }
    assert!(read("-0.000").0.unwrap().is_sign_positive());
}

#[test]
fn a_number_without_a_point_is_whole_wherever_it_stands() {
    for text in ["25", "   25", "       25", "250E-1"] {
        assert_eq!(read(text), (Some(25.0), vec!["no-decimal-point"]), "{text}");
    }
}

#[test]
fn what_is_not_surely_a_number_is_refused() {
    let faults = [
        (
            "bad-number",
            &["-", ".", "1.2.3", "1. 5", "- 1.5", "1.5E", "1.5-", "1-3", "1.O", "−1.5", "******"][..],
        ),
        ("decimal-comma", &["1,500.0", "1.5,", "1,2,3"]),
        ("out-of-range", &["1.7+308", "-1.1E30", "9.-31"]),
        ("not-finite", &["NaN", "-inf", "Infinity", "1.0E999", "1.+999999"]),
    ];
    for (code, texts) in faults {
        for text in texts {
            assert_eq!(read(text), (None, vec![code]), "{text}");
        }
    }
}

#[test]
fn a_decimal_comma_is_read_unless_it_could_part_thousands() {
    let joint = |x, y| read_model(format!("OPTIONS\n{}END", card("JOINT 1", &[(12, x), (19, y)])));
    for (x, y, number) in [
        ("1,5", "2.", 1.5),
        ("-0,500", "2.", -0.5),
        ("1,5E3", "2.", 1500.0),
        ("12,", "2.", 12.0),
        ("1,500", "2,5", 1.5),
    ] {
        let (deck, found) = joint(x, y);
        assert_eq!(value(deck.joints[0].position[0]), number);
        assert!(matches!(&found[..], [one] if one.code == "decimal-comma" && !one.is_error()));
    }
    for y in ["2.5", "2,500", ""] {
        let found = joint("1,500", y).1;
        assert!(found[0].is_error() && found[0].cause == "`1,500` may be 1.500 or 1500", "{y}");
    }
}

proptest::proptest! {
    #![proptest_config(crate::any_bytes::seeded())]

    #[test]
    fn rounding_is_that_of_the_standard_library(text in r"-?[0-9]{1,2}\.[0-9]{0,1}(E-?[0-9]{1,2})?|[0-9]{0,3}\.[0-9]{1,5}") {
        let in_range = |value: &f64| *value == 0.0 || (1e-30..=1e30).contains(&value.abs());
        assert_eq!(read(&text).0, text.parse().ok().filter(in_range));
    }
}
