//! Runs every problem of `docs/verification.md` through the binary, and writes or checks its tables.
//!
//! The words of that page are written by hand. What stands between `<!-- results: NAME -->` and
//! `<!-- end -->` is made here. NAME is a file of answers in `fixtures`, a sweep, or `summary`.

mod figures;
mod links;
mod printed;
mod sweep;
mod table;
mod unity_rows;

use std::path::Path;
use std::{env, fs};

use rayon::prelude::*;
use serde_json::Value;

use crate::compare::{self, items, says, text};
use crate::row::Row;
use crate::workshop::{Workshop, fixtures};

const OPEN: &str = "<!-- results: ";
const CLOSE: &str = "<!-- end -->";
const SUMMARY: &str = "summary";
const ANSWER_FILES: [&str; 3] = ["expected.json", "printed.json", "checks.json"];

/// One run, compared.
struct Problem {
    fixture: String,
    source: String,
    rows: Vec<Row>,
}

/// A table of the page, with the words that lead up to it.
struct Block<'a> {
    words: &'a str,
    chapter: &'a str,
    name: &'a str,
}

fn read_json(path: &Path) -> Value {
    let bytes = fs::read(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    serde_json::from_slice(&bytes).unwrap()
}

/// The blocks, and the words after the last.
fn blocks(page: &str) -> (Vec<Block<'_>>, &str) {
    let (mut blocks, mut rest, mut chapter) = (Vec::new(), page, "");
    while let Some((words, after)) = rest.split_once(OPEN) {
        let (name, after) = after.split_once(" -->").expect("a marker ends");
        let (old, after) = after.split_once(CLOSE).unwrap_or((OPEN, ""));
        assert!(!old.contains(OPEN), "the results of {name} have no {CLOSE}");
        chapter = words.lines().rev().find_map(|line| line.strip_prefix("## ")).unwrap_or(chapter);
        blocks.push(Block { words, chapter, name });
        rest = after;
    }
    (blocks, rest)
}

fn run(name: &str) -> Problem {
    if let Some(fixture) = name.strip_prefix("sweep of ") {
        let (source, rows) = sweep::rows(fixture);
        return Problem { fixture: fixture.into(), source, rows };
    }
    let answers = read_json(&fixtures().join(name));
    let (fixture, file) = name.rsplit_once('/').unwrap();
    let rows = match (fixture, file) {
        (_, "expected.json") => expected_rows(fixture, &answers),
        (_, "checks.json") => links::rows(fixture, &answers),
        ("published/unity-rows", _) => unity_rows::rows(&answers),
        _ => printed::rows(fixture, &answers),
    };
    assert!(!rows.is_empty(), "{name} compares nothing");
    Problem { fixture: fixture.into(), source: text(&answers["source"]).into(), rows }
}

fn expected_rows(fixture: &str, expected: &Value) -> Vec<Row> {
    let words = |key: &str| items(&expected[key]).map(text);
    let shop = Workshop::with(fixture);
    let seen = shop.run(&words("arguments").chain(["--json", "out.json"]).collect::<Vec<_>>());
    let exit = expected["exit"].as_i64().unwrap_or(0);
    assert_eq!(i64::from(seen.exit), exit, "{fixture}: {}", seen.stderr);
    for word in words("says") {
        assert!(says(&seen.stderr, word), "{fixture} does not name {word}: {}", seen.stderr);
    }
    compare::rows(expected, &shop.json("out.json"))
}

/// Every file of answers, as `group/fixture/file`.
fn answer_files() -> Vec<String> {
    let within = |folder: &str| {
        let entries = fs::read_dir(fixtures().join(folder)).into_iter().flatten();
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect::<Vec<_>>()
    };
    let mut files = Vec::new();
    for group in within(".") {
        for fixture in within(&group) {
            files.extend(ANSWER_FILES.map(|file| format!("{group}/{fixture}/{file}")));
        }
    }
    files.retain(|file| fixtures().join(file).exists());
    files
}

#[test]
fn every_problem_agrees_and_the_manual_is_current() {
    let path = fixtures().join("../docs/verification.md");
    let old = fs::read_to_string(&path).unwrap().replace('\r', "");
    let (blocks, closing_words) = blocks(&old);
    let problems: Vec<_> =
        blocks.par_iter().map(|block| (block.name != SUMMARY).then(|| run(block.name))).collect();
    let compared = || blocks.iter().zip(&problems).filter_map(|(a, b)| Some((a, b.as_ref()?)));

    let mut faults = Vec::new();
    for (block, problem) in compared() {
        let own = problem.rows.iter().filter_map(Row::fault).take(8);
        faults.extend(own.map(|fault| format!("{}: {fault}", block.name)));
    }
    for file in answer_files() {
        if blocks.iter().filter(|block| block.name == file).count() != 1 {
            faults.push(format!("docs/verification.md must describe {OPEN}{file} -->{CLOSE} once"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));

    let chapters: Vec<_> = compared().map(|(block, problem)| (block.chapter, problem)).collect();
    let mut new = String::new();
    for (Block { words, name, .. }, problem) in blocks.iter().zip(&problems) {
        let table = problem.as_ref().map_or_else(|| table::summary(&chapters), table::of_problem);
        new += &format!("{words}{OPEN}{name} -->\n\n{table}\n{CLOSE}");
    }
    new += closing_words;
    if new != old && env::var("INSTA_UPDATE").is_ok_and(|update| update == "always") {
        let mut file = tempfile::NamedTempFile::new_in(path.parent().unwrap()).unwrap();
        std::io::Write::write_all(&mut file, new.as_bytes()).unwrap();
        file.as_file().set_permissions(fs::metadata(&path).unwrap().permissions()).unwrap();
        file.persist(&path).unwrap();
    } else if new != old {
        let change = old.lines().zip(new.lines()).find(|(old, new)| old != new);
        let (old, new) = change.unwrap_or_default();
        panic!("docs/verification.md is stale: run `cargo xtask verify`\n-{old}\n+{new}");
    }
}
