//! Titles, the trailer, and lines that have slipped.

use crate::support::*;

#[test]
fn a_title_may_start_like_a_card() {
    let titles = [
        "JOINT CAN STUDY",
        "LOAD OUT OF JACKET",
        "PLATE STRIP",
        "END BEARING PILE",
        "WIND TOWER",
        "MEMBERS",
        "PLANE FRAME",
        " GUYED MAST",
        "GAPOPT TRIAL",
    ];
    for title in titles {
        for lead in ["", "LDOPT       NF+Z\n", "* comment\n\n"] {
            let deck = clean(read_model(format!("{lead}{title}\nOPTIONS\nJOINT 1\nEND\n")));
            assert_eq!((deck.title.as_deref(), deck.joints.len()), (Some(title.trim()), 1));
        }
    }
}

#[test]
fn a_card_does_not_pass_for_a_title() {
    assert_eq!(codes(read_model(" OPTIONS      MN\nJOINT 1\nEND")), ["indented-card"]);
    assert_eq!(codes(read_model("OPTION       MN\nJOINT 1\nEND")), ["unknown-card"]);
    assert_eq!(codes(read_model(" LDOPT       NF+Z\nOPTIONS\nEND")), ["indented-card"]);
    assert_eq!(codes(read_gap(" GAPOPT   1   1      MN\nGAPELM    1    2")), ["indented-card"]);
    let deck = clean(read_model("LCSEL           A\nOPTIONS\nEND"));
    assert_eq!((deck.title, deck.selections.len()), (None, 1));
}

#[test]
fn the_modellers_trailer_is_passed_over() {
    let text = format!("{POST} **JNCV** 0 0 0 0\n ***SPJT** 1\nEND\n");
    assert_eq!(clean(read_model(text)), clean(read_model(POST)));
}

/// Adds or drops a blank after the keyword, which moves every field of a line by one column.
#[test]
fn a_slipped_line_is_reported_or_means_the_same() {
    fn check<T: std::fmt::Debug>(text: &str, read: fn(String) -> (T, Vec<sacs_parse::Diagnostic>)) {
        let expected = meaning(&clean(read(text.to_owned())));
        let mut caught = 0;
        for line in text.lines() {
            let Some(at) = line.find(' ').filter(|&at| at > 0) else { continue };
            for blanks in ["", "  "] {
                let slipped = format!("{}{blanks}{}", &line[..at], &line[at + 1..]);
                let (deck, diagnostics) = read(text.replace(line, &slipped));
                let refused = diagnostics.iter().any(|diagnostic| diagnostic.is_error());
                assert!(refused || meaning(&deck) == expected, "misread:\n{line}\n{slipped}");
                caught += usize::from(refused);
            }
        }
        assert!(caught > 0);
    }
    check(POST, read_model);
    check(STAY, read_gap);
}

#[test]
fn a_flood_of_messages_is_cut_short() {
    let errors = codes(read_model(format!("OPTIONS\n{}", "NONSENSE\n".repeat(5000))));
    assert_eq!((errors.len(), errors[1000]), (1001, "too-many-errors"));
    let (deck, warnings) = read_model(format!("{}END", "JOINT 1    5\n".repeat(50)));
    assert_eq!((deck.joints.len(), warnings.len()), (50, 11));
    assert_eq!(warnings[10].cause, "model.inp has 40 more warnings of this kind");
}
