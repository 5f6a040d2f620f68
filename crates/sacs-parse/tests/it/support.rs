//! Decks built from column numbers, so that a test reads like the format's tables.

use sacs_parse::{
    Diagnostic, Field, FileKind, GapDeck, ModelDeck, Real, Source, parse_gap, parse_model,
};

pub(crate) const POST: &str = " POST WITH ONE STAY
OPTIONS      MN       SDUC   2 1            PT          PTPT
LCSEL GP        COM1
SECT
SECT WIRE      TUB  7.00    0.50    0.50    0.50  3.0001.400
GRUP
GRUP PST         40.000 2.000 21.008.10035.50 1    1.001.00     0.500N7.85001.50
GRUP PST         40.000 1.200 21.008.10035.50 1    1.001.00     0.500N7.8500
GRUP STY WIRE                 11.004.00090.00 1                       7.8500
MEMBER
MEMBER   10  20 PST
MEMBER1  30  20 STY  T      000011
MEMBER OFFSETS                                       -20.00
JOINT
JOINT   10      0.     0.     0.                      FIXED
JOINT   20      0.     0.     8.               25.000
JOINT   30     -6.     0.     0.                      111111
JOINT   30                -1.500                      PERSET        SETL
LOAD
LOADCNSIDE
LOAD     20     40.0000                        5.000        GLOB JOIN
LOAD X   10  20   2.000  0.800  3.000  0.800                GLOB UNIF
LOADCNSETL
LCOMB
LCOMB COM1 SIDE1.3500SETL1.0000
END
";

pub(crate) const STAY: &str = "GAPOPT   2   1      MN
LCSEL           SIDE SETL
LCOMB COM2 SIDE1.3500SETL1.0000
GAPELM   30   20       FD
F-DEL         0.0    -10.0      0.0      0.0    100.0      1.0
END
";

/// A line with each text starting in its column.
pub(crate) fn card(keyword: &str, fields: &[(usize, &str)]) -> String {
    let mut line = keyword.to_owned();
    for (column, text) in fields {
        assert!(line.chars().count() < *column, "`{text}` overlaps in `{line}`");
        line = format!("{line:width$}{text}", width = column - 1);
    }
    line + "\n"
}

pub(crate) fn read_model(bytes: impl AsRef<[u8]>) -> (ModelDeck, Vec<Diagnostic>) {
    parse_model(&Source::new(FileKind::Model, "model.inp", bytes.as_ref()))
}

pub(crate) fn read_gap(bytes: impl AsRef<[u8]>) -> (GapDeck, Vec<Diagnostic>) {
    parse_gap(&Source::new(FileKind::Gap, "gap.inp", bytes.as_ref()))
}

/// The deck of a reading that must have no diagnostics.
#[track_caller]
pub(crate) fn clean<T>((deck, diagnostics): (T, Vec<Diagnostic>)) -> T {
    assert_eq!(diagnostics, []);
    deck
}

/// A faultless model of these lines between `OPTIONS` and `END`.
#[track_caller]
pub(crate) fn model(lines: &str) -> ModelDeck {
    clean(read_model(format!("OPTIONS\n{lines}END\n")))
}

pub(crate) fn codes<T>((_, diagnostics): (T, Vec<Diagnostic>)) -> Vec<&'static str> {
    diagnostics.iter().map(|diagnostic| diagnostic.code).collect()
}

#[track_caller]
pub(crate) fn value<T>(field: Option<Field<T>>) -> T {
    field.expect("a filled field").value
}

#[track_caller]
pub(crate) fn values<const N: usize>(fields: [Real; N]) -> [f64; N] {
    fields.map(value)
}

/// What a deck says, wherever it says it.
pub(crate) fn meaning(deck: &impl std::fmt::Debug) -> String {
    let text = format!("{deck:?}");
    let mut pieces = text.split("Span {");
    let head = pieces.next().unwrap().to_owned();
    pieces.fold(head, |all, piece| all + piece.split_once('}').unwrap().1)
}
