//! `LCGAP`, against the same model edited by hand.

use crate::compare::faults;
use crate::workshop::Workshop;

const CURVE: &str = "F-DEL       -200.      -1.       0.       0.      10.       1.\n";

/// Two pads, `G1-WEST` and `G2-EAST` of group `PAD`. In case `GALE` the first one lifts.
fn block(lines: &str) -> Workshop {
    let shop = Workshop::with("hard/overturning-block");
    // A spring keeps the block up whichever pads let go.
    let sprung = "110101\nJOINT WEST                 100.0                      ELASTI\n";
    let shop = shop.edited("model.inp", "110101\n", &sprung.replacen("110", "111", 1));
    shop.with_gap_file(&format!("GAPOPT              MN\n{lines}END\n"))
}

/// `GALE` must be as in the edited model, types included, and the other cases as they were.
#[track_caller]
fn same_as(lines: &str, by_hand: &Workshop) {
    let (found, edited, plain) = (block(lines).cases(), by_hand.cases(), block("").cases());
    let expected = serde_json::json!({"cases": [plain[0], edited[1], plain[2]]});
    assert_eq!(faults(&expected, &serde_json::json!({"cases": found})), [""; 0]);
    assert_ne!(found[1]["reactions"], plain[1]["reactions"], "the lines change nothing");
    for gap in crate::compare::items(&edited[1]["gaps"]) {
        let mut found = crate::compare::items(&found[1]["gaps"]);
        assert!(found.any(|own| own["joints"] == gap["joints"] && own["type"] == gap["type"]));
    }
}

#[test]
fn members_and_groups_included_or_excluded() {
    let west =
        |letter: &str| block("").edited("model.inp", "WEST PAD   ", &format!("WEST PAD  {letter}"));
    same_as("LCGAP GALE INC TO MEM   G1WEST\n", &west("T"));
    same_as("LCGAP GALE     TO MEM WEST  G1\n", &west("T"));
    same_as("LCGAP GALE EXC TO MEM   G2EAST\n", &west("T"));
    let ordinary = block("").edited("model.inp", "C10.00", " 10.00");
    same_as("LCGAP GALE INC ST GRP PAD\n", &ordinary);
    same_as("LCGAP GALE EXC ST GRP TIE\n", &ordinary);
}

#[test]
fn curves_follow_the_line_or_are_repeated() {
    let by_hand = block(&format!("GAPELM   G1 WEST       FD\n{CURVE}GAPELM   G2 EAST       RP\n"));
    same_as(&format!("LCGAP GALE INC FD GRP PAD\n{CURVE}"), &by_hand);
    same_as(
        &format!("LCGAP GALE INC FD MEM   G1WEST\n{CURVE}LCGAP GALE INC RP MEM   G2EAST\n"),
        &by_hand,
    );
}

#[test]
fn the_exclusions_of_several_lines_add_up() {
    let lines = "LCGAP GALE EXC NL MEM   G1WEST\nLCGAP GALE EXC NL MEM   G2EAST\n";
    assert_eq!(block(lines).cases(), block("").cases());
}

#[test]
fn faults_are_located() {
    for (lines, code, place) in [
        ("LCGAP GUST INC NL GRP PAD\n", "unknown-case", "2:7"),
        ("LCGAP GALE INC NL GRP POD\n", "unknown-group", "2:23"),
        ("LCGAP GALE INC NL GRP BAR\n", "not-a-gap-member", "2:23"),
        ("LCGAP GALE INC NL MEM  MID TOP\n", "not-a-gap-member", "2:23"),
        ("LCGAP GALE INC NL MEM   G1\n", "missing-field", "2:27"),
        ("LCGAP GALE INC NL     PAD\n", "missing-field", "2:19"),
        ("LCGAP GALE INC FD GRP PAD\n", "missing-curve", "2:16"),
        ("LCGAP GALE INC RP GRP PAD\n", "bad-curve", "2:16"),
        ("LCGAP GALE INC NL GRP PAD\nLCGAP GALE EXC NL GRP PAD\n", "mixed-lcgap", "3:12"),
        ("LCGAP GALE INC NL GRP PAD\nLCGAP GALE INC TO GRP PAD\n", "lcgap-conflict", "3:16"),
    ] {
        block(lines).refuses(code, &format!("gap.inp:{place}"));
    }
    let seen = block("LCGAP    W INC NL GRP PAD\n").run(&[]);
    assert!(seen.stderr.contains("warning[unused-lcgap]"), "{seen}");
}
