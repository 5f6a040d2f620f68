//! Damaged jobs and records are read, or refused with a place; what is accepted can be run.

use std::fs;

use link_hyst::{Procedure, System};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::bench::Bench;

const WORDS: &[&str] = &[
    "0",
    "-1",
    "1",
    "2",
    "0.5",
    "1e-300",
    "1e-12",
    "1e30",
    "-1e30",
    "4294967295",
    "null",
    "true",
    "[]",
    "{}",
    "\"\"",
    "\"1\"",
    "\"2\"",
    "\"x\"",
    "\"u1\"",
    "\"\\u001b[2J\"",
    "\"é\\ud800\"",
    "",
    ",",
    "\u{202e}",
    "\"modal\"",
    "\"hook\"",
    "\"HEAD\"",
    "\"PUSH\"",
];

/// Replaces a number or a quoted word, mostly by one of its own kind, so that damage gets deep.
fn mutate(text: &str, place: Index, word: &str, other: Index) -> String {
    let mut tokens = Vec::new();
    for (index, piece) in text.split('"').enumerate() {
        let start = piece.as_ptr().addr() - text.as_ptr().addr();
        if index % 2 == 1 {
            tokens.push(start - 1..(start + piece.len() + 1).min(text.len()));
            continue;
        }
        let numbers = piece.split(|c: char| !c.is_ascii_digit() && !"-+.eE".contains(c));
        for number in numbers.filter(|number| !number.is_empty()) {
            let start = number.as_ptr().addr() - text.as_ptr().addr();
            tokens.extend([start..start + number.len(), start..start + number.len()]);
        }
    }
    let (token, other) = (place.get(&tokens), other.get(&tokens));
    let alike = text[token.clone()].starts_with('"') == word.starts_with('"');
    let new = if alike { word } else { &text[other.clone()] };
    format!("{}{new}{}", &text[..token.start], &text[token.end..])
}

fn survive(bench: &Bench, file: &str, cases: u32) {
    let sound = fs::read_to_string(bench.path(file)).unwrap();
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(6008),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    };
    let edits = prop::collection::vec((any::<Index>(), select(WORDS), any::<Index>()), 1..3);
    let outcome = TestRunner::new(config).run(&edits, |edits| {
        let edit = |text: String, (place, word, other)| mutate(&text, place, word, other);
        let text = edits.into_iter().fold(sound.clone(), edit);
        fs::write(bench.path(file), &text).unwrap();
        let (job, found) = bench.read();
        prop_assert_eq!(
            job.is_none(),
            found.iter().any(link_job::Diagnostic::is_error),
            "{}",
            text
        );
        for found in &found {
            let steers = |c: char| c != '\n' && (c.is_control() || c == '\u{202e}');
            let placed = found.place.is_some() || found.code == "more-errors";
            prop_assert!(placed && !found.to_string().contains(steers), "{found}");
        }
        let short = |procedure: &Procedure| match procedure {
            Procedure::Static { settings, .. } => settings.steps <= 100,
            other => other.history().is_none_or(|own| own.duration / own.step <= 1000.0),
        };
        if let Some(job) = job.filter(|job| job.analyses.iter().all(|own| short(&own.procedure))) {
            let outcomes = System::new(&job.model).unwrap().run_programme(&job.analyses, |_, _| ());
            prop_assert!(outcomes.err().is_none_or(|error| job.diagnose(&error).place.is_some()));
        }
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn damaged_jobs() {
    survive(&Bench::column(), "job.json", 400);
    for fixture in ["wen-6-008", "hook-6-004", "two-masses", "sacs-post", "isolated-frame"] {
        survive(&Bench::fixture(&format!("links/{fixture}")), "job.json", 150);
    }
}

#[test]
fn damaged_records() {
    for (function, record) in [
        (r#""at2": "record""#, "IN UNITS OF G\nNPTS= 4, DT= .01 SEC\n .1E-01-.2E+00\n .3 .4\n"),
        (r#""csv": {"file": "record"}"#, "\"t\",\"a\"\n0,0\n0.1,1\n0.2,-1\n0.3,0\n"),
    ] {
        let bench = Bench::column()
            .edit(r#""points": [[0, 0], [1, 1]]"#, function)
            .edit(r#""load": "WIND""#, r#""ground": "x""#);
        survive(&bench.with("record", record), "record", 200);
    }
}

#[test]
fn every_beginning_of_a_job_is_refused() {
    let text = crate::bench::COLUMN.replace("STOP", "STØP");
    for end in 0..text.len() {
        let (job, found) = link_job::parse("job.json".as_ref(), &text.as_bytes()[..end]);
        assert!(job.is_none() && found[0].code == "bad-json" && found[0].place.is_some());
    }
}
