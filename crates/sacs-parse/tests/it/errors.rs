//! Each diagnostic: its code, and the text that a user sees.

use sacs_parse::{Diagnostic, FileKind, Source, Span, parse_gap, parse_model};

use crate::support::*;

/// Reads a file, checks the codes of its diagnostics, and renders them.
#[track_caller]
fn rendered(kind: FileKind, bytes: impl AsRef<[u8]>, expected: &[&str]) -> String {
    let source = Source::new(kind, "deck.inp", bytes.as_ref());
    let all = if kind == FileKind::Model { parse_model(&source).1 } else { parse_gap(&source).1 };
    let text: String = all.iter().map(|one| one.render(&[&source]) + "\n\n").collect();
    assert_eq!(codes(((), all)), expected, "{text}");
    text
}

#[track_caller]
fn in_model(lines: &[(&str, &str)]) -> String {
    let text: String = lines.iter().map(|(line, _)| format!("{}\n", line.trim_end())).collect();
    let expected: Vec<_> = lines.iter().flat_map(|(_, codes)| codes.split_whitespace()).collect();
    rendered(FileKind::Model, text + "END\n", &expected)
}

#[test]
fn fields() {
    let text = in_model(&[
        (
            &card("OPTIONS      SI             x", &[(45, "YY")]),
            "bad-code bad-count unknown-report-switch",
        ),
        ("SECT PIPE", "missing-field"),
        ("JOINT 1    1.2.3  1,5    NaN", "bad-number decimal-comma not-finite"),
        ("JOINT 2         12", "no-decimal-point"),
        ("JOINT 3       12.500", "split-number"),
        ("JOINT 支", "bad-name"),
        ("JOINT 5\t1.0\t2.0", "tab"),
        ("JOINT  1006", "stray-text"),
        (&card("JOINT 7", &[(55, "113")]), "bad-fixity"),
        (&card("JOINT 8", &[(62, "FIXED")]), "fixity-in-remark"),
        (&card("JOINT 8", &[(55, "PERSET 沉降"), (67, "SETL")]), "wide-remark"),
        ("MEMBER    1   2 GRP   000211", "bad-release"),
        (&card("GRUP A", &[(81, "leg")]), "past-column-80"),
    ]);
    insta::assert_snapshot!(text);
}

#[test]
fn order_of_cards() {
    let text = in_model(&[
        ("OPTIONS", ""),
        ("OPTIONS      MN", "repeated-card"),
        ("GRUP a1", ""),
        ("GRUP A1", "name-differs-in-case"),
        ("MEMBER1   1   2AGRP", "missing-line missing-line"),
        ("MEMBER    2   3 GRP", ""),
        (&card("MEMBER OFFSETS", &[(35, "-12.5")]), "orphan-line split-number"),
        ("JIONT 1", "unknown-card"),
        (" JOINT 2", "indented-card"),
        ("JOINT 3", ""),
        ("MEMB2  1.0", "orphan-line"),
        ("GAPELM    1    2", "misplaced-card"),
        ("Checked by the yard", "unknown-card"),
        ("DEAD      -Z", "load-outside-case"),
        ("LOADCN     2", "missing-field no-decimal-point"),
        ("LOAD Z    1   2  1.0", "missing-field"),
        (&card("LCOMB C1   A", &[(26, "1.5"), (72, "1.0")]), "missing-field"),
        (&card("LCOMB C1   B", &[(72, "1.33")]), "conflicting-factor"),
        (&card("LOAD      1", &[(66, "JOIN")]), "load-outside-case"),
    ]);
    insta::assert_snapshot!(text);
}

#[test]
fn gap_file() {
    let text = "GAPELM    1    2       RP\n\
                F-DEL         0.0      0.0\n\
                GAPELM    1    3       FD\n\
                GAPELM    1    4   TO\n\
                GAPELM    1    5       FD\n\
                F-DEL                -10.0    100.0      1.0\n\
                GAPELM    1            FR\n";
    let expected = [
        "nothing-to-repeat",
        "orphan-line",
        "missing-curve",
        "type-as-dummy-case",
        "missing-field",
        "missing-field",
        "bad-code",
    ];
    insta::assert_snapshot!(rendered(FileKind::Gap, text, &expected));
}

#[test]
fn whole_files() {
    let all = [
        rendered(FileKind::Model, STAY, &["wrong-file"]),
        rendered(FileKind::Gap, POST, &["wrong-file"]),
        rendered(FileKind::Gap, "* nothing\n", &["empty-file"]),
        rendered(FileKind::Model, "PK\x03\x04\0\0rest of an archive", &["not-text"]),
        rendered(FileKind::Model, vec![0; Source::MAX_BYTES + 1], &["file-too-large"]),
        rendered(FileKind::Model, "A mast\nJOINT 1", &["taken-as-title", "missing-end"]),
        rendered(
            FileKind::Model,
            "JOINT 1\nOPTIONS\nEND\nLOADCN1\nDEAD",
            &["taken-as-title", "after-end"],
        ),
    ];
    insta::assert_snapshot!(all.concat());
}

#[test]
fn another_crates_diagnostic_spans_both_files() {
    let model = Source::new(FileKind::Model, "post\x1b.inp", POST.as_bytes());
    let gap = Source::new(FileKind::Gap, "stay.inp", STAY.as_bytes());
    let element = Span { file: FileKind::Gap, line: 4, first: 7, last: 16 };
    let member = Span { file: FileKind::Model, line: 11, first: 23, last: 28 };
    let error = Diagnostic::error("example", element, "a cause\x1b[31m\nin one line", "a cure")
        .with_label(member, "blank columns past the end of the line");
    insta::assert_snapshot!(format!("{}\n\n{}", error.render(&[&model, &gap]), error.render(&[])));
}
