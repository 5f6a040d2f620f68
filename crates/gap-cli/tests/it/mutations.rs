//! Damaged decks end in a result or a message, never in a panic or a value that is no number.

use std::fs;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{RngSeed, TestRunner};

use crate::pipeline;
use crate::workshop::{Workshop, fixtures};

const DECKS: &[&str] = &[
    "published/tower",
    "published/portal",
    "verification/cooled-hook",
    "verification/skewed-roller",
    "verification/one-way-braces",
    "friction/tethered-block",
    "hard/stepped-curve",
    "hard/free-lift",
    "pitfalls/released-beam",
];

const WORDS: &[&str] = &["0", "1", "9", " ", "-", ".", "T", "C", "F", "\n", "\t", "é", "111111"];
const NUMBERS: &[&str] = &["0.", "-1.", "1.+30", "1.-30", "9.+15", "1.-15", "1.-7", "1.+300"];

/// Most edits leave the columns alone, so that the deck gets past the reader.
fn damage(text: &mut Vec<u8>, (kind, at, choice): (u8, Index, Index)) {
    let mut lines: Vec<_> = text.split_inclusive(|&byte| byte == b'\n').map(Vec::from).collect();
    let points: Vec<_> = (0..text.len()).filter(|&at| text[at] == b'.').collect();
    match kind {
        0 => drop(lines.remove(at.index(lines.len()))),
        1 => lines.insert(at.index(lines.len()), choice.get(&lines).clone()),
        2 | 3 => {
            let (at, word) = (at.index(text.len()), choice.get(WORDS));
            text.splice(at..(at + word.len()).min(text.len()), word.bytes());
            return;
        }
        _ if points.is_empty() => {}
        _ => {
            let (point, number) = (*at.get(&points), choice.get(NUMBERS));
            let decimals = text[point + 1..].iter().take(4).take_while(|b| b.is_ascii_digit());
            let end = point + 1 + decimals.count();
            let start = end.saturating_sub(number.len().max(end - point + 1));
            text.splice(start..end, format!("{number:>0$}", end - start).bytes());
            return;
        }
    }
    *text = lines.concat();
}

#[test]
fn damaged_decks_are_solved_or_refused() {
    let config = ProptestConfig {
        rng_seed: RngSeed::Fixed(11),
        failure_persistence: None,
        cases: 3000,
        ..ProptestConfig::default()
    };
    let edits = vec((0..4u8, (0..8u8, any::<Index>(), any::<Index>())), 1..4);
    let solved = std::cell::Cell::new(0);
    let outcome = TestRunner::new(config).run(&(select(DECKS), edits), |(deck, edits)| {
        let read = |name| fs::read(fixtures().join(deck).join(name)).ok();
        let (mut model, mut gap) = (read("model.inp").unwrap(), read("gap.inp"));
        for (file, edit) in edits {
            let gap = gap.as_mut().filter(|text| file == 0 && !text.is_empty());
            damage(gap.unwrap_or(&mut model), edit);
        }
        solved.set(solved.get() + pipeline::run(&model, gap.as_deref()).min(1));
        Ok(())
    });
    outcome.unwrap();
    assert!(solved.get() > 300, "only {} decks reached a solution", solved.get());
}

fn tower(old: &str, new: &str) -> Workshop {
    Workshop::with("published/tower").edited("model.inp", old, new)
}

#[test]
fn absurd_magnitudes_are_refused_where_they_stand() {
    for number in ["1.0+300", "1.0-300"] {
        tower("25.0000", number).refuses("out-of-range", "model.inp:28:17");
    }
    let nested = "LCOMB    A    11.0+20\nLCOMB    B    A1.0+20\nEND";
    let seen = tower("END", nested).run(&["--cases", "B"]);
    assert!(seen.exit == 2 && seen.stderr.contains("combination B overflow"), "{seen}");
}

#[test]
fn a_slip_that_leaves_valid_numbers_gets_a_warning() {
    let seen = tower("JOINT    3", "JOINT   3").run(&[]);
    assert!(seen.stderr.contains("warning[may-have-slipped]"), "{seen}");
}

#[test]
fn an_endless_line_is_refused() {
    tower("END", &"*".repeat((1 << 20) + 1)).refuses("line-too-long", "line 42 of model.inp");
}

#[test]
fn files_in_the_wrong_order_are_named() {
    let shop = Workshop::with("published/tower");
    let [model, gap] = ["model.inp", "gap.inp"].map(|name| shop.read(name));
    shop.write("model.inp", &gap);
    shop.write("gap.inp", &model);
    shop.refuses("wrong-file", "model.inp is a Gap input file");
}
