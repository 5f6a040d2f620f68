//! `OPTIONS`, `GAPOPT`, `LCSEL`, `LCFAC` and `AMOD`.

use super::card::Card;
use crate::{
    CaseFactor, CaseSelection, Diagnostic, Field, GapOptions, Name, Options, Purpose, Reports,
    Span, StressModifier, TowMode, Units,
};

pub(super) const UNITS: [(&str, Units); 3] =
    [("EN", Units::English), ("MN", Units::MetricNewton), ("ME", Units::MetricKilogram)];

const DESIGN_CODES: [&str; 33] = [
    "UC", "MS", "AA", "AB", "UB", "4A", "4B", "5A", "5B", "10", "16", "19", "LG", "LR", "L2", "L3",
    "AL", "AM", "4L", "4M", "5L", "5M", "EC", "E5", "ET", "IS", "I2", "NS", "NC", "DC", "D1", "BS",
    "CA",
];

/// Reports a second line of a card that a file may hold only once.
pub(super) fn only_once(card: &mut Card, earlier: Option<Span>) {
    if let Some(earlier) = earlier {
        let cause = format!("this is a second {} line", card.keyword);
        let error = Diagnostic::error("repeated-card", card.span(), cause, "keep one of the two");
        card.report(error.with_label(earlier, "the first"));
    }
}

pub(super) fn options(card: &mut Card) -> Options {
    // Files of the 1990s have two further counts in 33-40, in place of the letters.
    let lettered = !card.line.cut(&(33..=40)).iter().all(|&c| c == b' ' || c.is_ascii_digit());
    let mut options = Options {
        span: card.span(),
        imports_superelement: card.switch(9..=9, "superelement input", "I"),
        creates_superelement: card.switch(10..=10, "superelement output", "C"),
        units: card.code(14..=15, "units", &UNITS),
        p_delta: card.one_of(17..=18, "P-delta option", &["PD", "P2", "PF"]),
        ignore_releases: card.switch(21..=22, "release option", "FX"),
        shear_deformation: card.switch(23..=24, "shear option", "SD"),
        code_check: card.one_of(25..=26, "design code", &DESIGN_CODES),
        stress_location: card.one_of(27..=28, "stress location", &["JT", "JO", "CO", "CT"]),
        intervals: card.count(29..=30, "interval count"),
        segment_intervals: card.count(31..=32, "segment interval count"),
        check_letters: [None; 3],
        plate_theory: None,
        check_plates: None,
        resistance_factors: None,
        reports: reports(card),
        joint_flexibility: card.one_of(69..=70, "joint flexibility", &["JF", "MF", "BF"]),
        solid_options: [
            card.one_of(71..=71, "solid option", &["6"]),
            card.one_of(72..=72, "solid option", &["R"]),
        ],
    };
    card.skip(33..=40);
    if lettered {
        options.check_letters = [33, 34, 35].map(|at| card.optional_name(at..=at, "check option"));
        options.plate_theory = card.one_of(36..=37, "plate theory", &["DC", "DK", "ND"]);
        options.check_plates = card.switch(38..=39, "plate check", "CP");
        options.resistance_factors = card.letter(40, "resistance factor set");
    }
    options
}

fn reports(card: &mut Card) -> Reports {
    let line = card.line;
    let holds = |first: u8, code: &[u8]| line.cut(&(first..=first + 1)) == code;
    let (echo_without_loads, selected_elements_only) = (holds(43, b"NL"), holds(55, b"SE"));
    card.skip(41..=68);
    // No number depends on a report, so a wrong switch does not stop the run.
    let mut on = |first: u8| {
        if ![b"PT", b"SK", b"  "].iter().any(|code| holds(first, *code)) {
            let span = line.span.columns(first, first + 1);
            let cause = format!("OPTIONS report switch `{}` is taken as off", line.written(span));
            let cure = "write PT to ask for the report, starting in an odd column";
            card.report(Diagnostic::warning("unknown-report-switch", span, cause, cure));
        }
        holds(first, b"PT")
    };
    Reports {
        interpreted_input: on(41),
        input_echo: echo_without_loads || on(43),
        echo_without_loads,
        displacements: on(45),
        unity_ranges: on(47),
        governing_stresses: on(49),
        governing_loads: on(51),
        unity_detail: on(53),
        element_detail: selected_elements_only || on(55),
        selected_elements_only,
        member_forces: on(57),
        reactions: on(59),
        supplementary_file: on(63),
        special_elements: on(67),
    }
}

pub(super) fn gap_options(card: &mut Card) -> GapOptions {
    let tow_modes = [("TW", TowMode::WithoutGravity), ("TG", TowMode::WithGravity)];
    GapOptions {
        span: card.span(),
        real_cases: card.count(7..=10, "count of real cases"),
        output_cases: card.count(11..=14, "count of output cases"),
        print_level: card.count(15..=18, "print option"),
        tow: card.code(19..=20, "tow mode", &tow_modes),
        units: card.code(21..=22, "units", &UNITS),
        iteration_limit: card.count(23..=26, "iteration limit"),
        tolerance: card.real(27..=34, "tolerance"),
        friction: card.reals(35, 5, ["y friction", "z friction"]),
        plot: card.one_of(45..=47, "plot option", &["PFD", "PFG"]),
        solver: card.one_of(77..=78, "solver", &["A1", "A2", "AD"]),
        keep_going: card.switch(79..=80, "convergence option", "NE"),
    }
}

fn purpose(card: &mut Card) -> Option<Field<Purpose>> {
    use Purpose::{Dynamic, Gap, PDelta, Static};
    card.code(7..=8, "purpose", &[("ST", Static), ("GP", Gap), ("DY", Dynamic), ("PD", PDelta)])
}

fn case_names(card: &mut Card) -> Vec<Field<Name>> {
    (17..=72).step_by(5).filter_map(|at| card.optional_name(at..=at + 3, "load case")).collect()
}

pub(super) fn selection(card: &mut Card) -> CaseSelection {
    CaseSelection { span: card.span(), purpose: purpose(card), cases: case_names(card) }
}

pub(super) fn case_factor(card: &mut Card) -> CaseFactor {
    let (purpose, factor) = (purpose(card), card.real(11..=16, "factor"));
    CaseFactor { span: card.span(), purpose, factor, cases: case_names(card) }
}

/// A blank slot ends the line, and any pair beyond it is reported as stray.
pub(super) fn stress_modifiers(card: &mut Card, modifiers: &mut Vec<StressModifier>) {
    modifiers.extend((8..=68).step_by(10).map_while(|at| {
        let case = card.optional_name(at..=at + 3, "load case")?;
        Some(StressModifier { case, factor: card.real(at + 5..=at + 9, "factor") })
    }));
}
