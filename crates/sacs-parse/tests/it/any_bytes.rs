//! No input makes reading or rendering panic, or lets a control character through.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use sacs_parse::{FileKind, Source, parse_gap, parse_model};

use crate::support::{POST, STAY};

pub(crate) fn seeded() -> ProptestConfig {
    ProptestConfig {
        cases: 500,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

fn read_and_render(bytes: &[u8]) {
    let model = Source::new(FileKind::Model, "a\x1b.inp", bytes);
    let gap = Source::new(FileKind::Gap, "b\n.inp", bytes);
    for diagnostic in parse_model(&model).1.iter().chain(&parse_gap(&gap).1) {
        let text = diagnostic.render(&[&model, &gap]);
        assert!(
            !text.contains(|c: char| c.is_control() && c != '\n' || c == '\u{202e}'),
            "{text:?}"
        );
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn random_bytes(bytes in vec(any::<u8>(), 0..200)) {
        read_and_render(&bytes);
    }

    #[test]
    fn damaged_decks(
        deck in select(vec![POST, STAY]),
        edits in vec((any::<Index>(), 0..4usize, 1..4usize, select(vec![
            "", " ", "\n", "\r", "\t", "\x1b", "\x0c", "\x1a", "9", ".", "-", "E", "é", "架", "\u{a0}",
            "\u{301}", "\u{202e}", "\u{3000}", "\u{feff}",
        ])), 1..6),
    ) {
        let mut text: Vec<char> = deck.chars().collect();
        for (at, removed, size, inserted) in edits {
            let at = at.index(text.len());
            let copies = if size == 3 { 300 } else { size };
            text.splice(at..(at + removed).min(text.len()), inserted.repeat(copies).chars());
        }
        read_and_render(text.iter().collect::<String>().as_bytes());
    }
}
