//! The built-in AISC table, and library files.

use frame_core::Section;
use sacs_parse::{FileKind, Source, parse_sections};

use crate::deck::{Deck, assert_close, card, joint, member, named};
use crate::sections::{assert_within, figures, of, sect, section};

fn using(name: &str, units: &str) -> Deck {
    Deck {
        options: card("OPTIONS", &[(14, units)]),
        groups: named("G", name, ""),
        ..Deck::default()
    }
}

fn built_in(name: &str, warnings: &[&str]) -> Section {
    section(&using(name, "EN"), warnings)
}

fn with_library(mut deck: Deck, text: &str) -> Deck {
    let (library, found) =
        parse_sections(&Source::new(FileKind::Sections, "library", text.as_bytes()));
    assert!(found.is_empty(), "{found:#?}");
    deck.request.sections = library;
    deck
}

/// SACS IV 24.00 manual, section 6.1. Its library is of an older edition.
#[test]
fn wide_flanges_are_near_those_that_sacs_prints() {
    assert_within(&figures(built_in("W24X131", &[])), &[38.5, 9.5, 4020.0, 340.0], 3e-3);
    assert_within(&figures(built_in("W24X162", &[])), &[47.7, 18.5, 5170.0, 443.0], 3e-3);
    assert_within(&figures(built_in("W8X24", &[])), &[7.08, 0.35, 82.8, 18.3], 0.012);
    assert_within(&figures(built_in("W12X30", &[])), &[8.79, 0.46, 238.0, 20.3], 0.012);
}

#[test]
fn a_metric_model_gets_centimetres() {
    let (square, fourth) = (6.4516, 41.623_142_56);
    let shear = [12.9 * 0.96 / 0.6 * square, 24.5 * 0.605 * square];
    let expected =
        [38.6 * square, 9.5 * fourth, 4020.0 * fourth, 340.0 * fourth, shear[0], shear[1]];
    assert_close(figures(section(&using("W24X131", "MN"), &[])), expected);
}

/// What is left between the two is the fillets, sloping flanges and AISC's three digits.
#[test]
fn properties_from_dimensions_are_near_aiscs_for_every_shape() {
    let rows = include_str!("../../data/aisc.txt").lines().filter(|row| !row.starts_with('#'));
    let mut count = 0;
    for row in rows {
        let words: Vec<_> = row.split(' ').collect();
        let numbers: Vec<f64> = words[2..].iter().map(|word| word.parse().unwrap()).collect();
        let sizes =
            numbers[4..8].iter().map(|size| format!("{size:?}").trim_start_matches('0').to_owned());
        let found = figures(section(&of(words[1], "", &sizes.collect::<Vec<_>>().join(",")), &[]));
        let ratios = [0, 1, 2, 3].map(|index| found[index] / numbers[index]);
        let family = &row[..row.find(|c: char| c.is_ascii_digit()).unwrap()];
        // Area, J, Iy and Iz, each with its least and greatest ratio, as in docs/sections.md.
        let bounds = match family {
            "W" | "WT" => [(0.97, 1.01), (0.80, 1.08), (0.95, 1.02), (0.98, 1.02)],
            "M" | "MT" | "HP" => [(0.90, 1.0), (0.50, 0.92), (0.90, 1.01), (0.98, 1.01)],
            "L" => [(0.98, 1.01), (0.86, 1.01), (0.99, 1.03), (0.99, 1.03)],
            _ => [(0.98, 1.01), (0.71, 1.02), (0.98, 1.04), (1.04, 1.31)],
        };
        let inside = |(ratio, (least, most)): (&f64, (f64, f64))| (least..=most).contains(ratio);
        assert!(ratios.iter().zip(bounds).all(inside), "{row}: {ratios:?}");
        count += 1;
    }
    assert_eq!(count, 895);
}

#[test]
fn long_names_are_found_by_abbreviations_with_a_warning() {
    assert_eq!(built_in("C3X3.5", &[]).properties.area, 1.09);
    for (short, full) in [
        ("C15X339", "C15X33.9"),
        ("C15X33.", "C15X33.9"),
        ("WT22X20", "WT22X204"),
        ("L604008", "L6X4X1/2"),
        ("WT20162", "WT20X162"),
        ("WT16193", "WT16.5X193.5"),
        ("L121222", "L12X12X1-3/8"),
        ("L353504", "L3-1/2X3-1/2X1/4"),
    ] {
        built_in(short, &["short-name"]);
        assert!(using(short, "EN").resolve().1[0].cause.ends_with(full), "{short}");
    }
    assert_close([built_in("L604008", &["short-name"]).properties.area], [4.75]);
    let error = using("L4X4X1/", "EN").error("unknown-section", "L4X4X1/");
    assert!(error.cause.contains("L4X4X1/2 and L4X4X1/4"), "{error:?}");
}

#[test]
fn unknown_names_are_one_error() {
    let groups =
        [("G", "W24X130"), ("H", "IPE300"), ("I", "W24X130"), ("J", "CABLE2"), ("K", "UNUSED")];
    let deck = Deck {
        groups: sect("CABLE1", "TUB", "", "2.,1.")
            + &groups.map(|(group, name)| named(group, name, "")).concat(),
        members: [("A", "B", "G"), ("B", "C", "H"), ("C", "D", "I"), ("D", "E", "J")]
            .map(|(a, b, group)| member(a, b, group, &[]))
            .concat(),
        joints: [("A", "0."), ("B", "1."), ("C", "2."), ("D", "3."), ("E", "4.")]
            .map(|(name, x)| joint(name, [x, "", ""], ""))
            .concat(),
        ..Deck::default()
    };
    let cause = deck.error("unknown-section", "W24X130").cause;
    assert!(
        cause.ends_with(": W24X130 (did you mean W24X131?), IPE300, CABLE2 (did you mean CABLE1?)"),
        "{cause}"
    );
}

#[test]
fn the_model_comes_before_the_file_and_the_file_before_the_table() {
    let library = "OPTIONS      EN\n".to_owned() + &sect("W8X24", "PRI", "", "2.,,3.");
    let mut deck = with_library(using("W8X24", "EN"), &library);
    assert_eq!(section(&deck, &[]).properties.area, 6.0);
    deck.groups = sect("W8X24", "PRI", "", "2.,,4.") + &deck.groups;
    assert_eq!(section(&deck, &[]).properties.area, 8.0);
}

#[test]
fn a_library_has_its_own_units_or_else_the_models() {
    let line = sect("BAR", "PRI", "", "2.,,1.,1.,2.") + &sect("UNUSED", "JUL", "", "");
    let converted = section(
        &with_library(using("BAR", "MN"), &format!("OPTIONS      EN\nSECT\n{line}END\n")),
        &[],
    );
    let in_cm = section(&of("PRI", "", "5.08,,2.54"), &[]);
    assert_within(&figures(converted), &[&figures(in_cm)[..4], &[6.4516, 12.9032]].concat(), 1e-12);
    assert_eq!(
        section(&with_library(using("BAR", "MN"), &line), &["library-units"]).properties.area,
        2.0
    );
}
