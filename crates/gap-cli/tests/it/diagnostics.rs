//! `docs/diagnostics.md` lists the codes that the source holds, and no others.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use crate::workshop::fixtures;

/// In these crates every literal in kebab case is a code, wherever it stands.
const READERS: [&str; 3] = ["sacs-parse", "sacs-model", "link-job"];

/// In any crate, so is a literal that comes straight after one of these.
const LEADS: [&str; 9] = [
    "::error(",
    ".error(",
    "::warning(",
    ".warn(",
    "::note(",
    ".fail(",
    "Fault::new(",
    "Severity::Error,",
    "Severity::Warning,",
];

fn is_code(word: &str) -> bool {
    let is_part = |letter: char| letter.is_ascii_lowercase() || letter.is_ascii_digit();
    word.starts_with(|letter: char| letter.is_ascii_lowercase())
        && word.split('-').all(|part| !part.is_empty() && part.chars().all(is_part))
}

fn codes_of(source: &str, is_reader: bool) -> impl Iterator<Item = &str> {
    let source = source.split("#[cfg(test)]").next().unwrap();
    source.match_indices('"').filter_map(move |(at, _)| {
        let (before, (literal, _)) = (source[..at].trim_end(), source[at + 1..].split_once('"')?);
        let in_brackets = ["error[", "warning[", "note["]
            .iter()
            .find_map(|level| Some(literal.strip_prefix(level)?.split_once(']')?.0));
        let is_led = LEADS.iter().any(|lead| before.ends_with(lead));
        let bare = (is_led || is_reader && literal.contains('-')).then_some(literal);
        in_brackets.or(bare).filter(|word| is_code(word))
    })
}

fn collect(path: &Path, is_reader: bool, codes: &mut BTreeSet<String>) {
    if path.is_dir() {
        for entry in fs::read_dir(path).unwrap() {
            collect(&entry.unwrap().path(), is_reader, codes);
        }
    } else if path.extension().is_some_and(|extension| extension == "rs") {
        codes.extend(codes_of(&fs::read_to_string(path).unwrap(), is_reader).map(String::from));
    }
}

#[test]
fn the_page_has_every_code_and_no_other() {
    let mut in_source = BTreeSet::new();
    for package in fs::read_dir(fixtures().join("../crates")).unwrap().map(Result::unwrap) {
        let is_reader = READERS.iter().any(|name| package.file_name() == *name);
        collect(&package.path().join("src"), is_reader, &mut in_source);
    }
    let page = fs::read_to_string(fixtures().join("../docs/diagnostics.md")).unwrap();
    let first_cells = page.lines().filter_map(|line| line.strip_prefix("| `")?.split_once("` |"));
    let on_page: BTreeSet<_> = first_cells.map(|(code, _)| code.to_owned()).collect();
    let missing: Vec<_> = in_source.difference(&on_page).collect();
    let gone: Vec<_> = on_page.difference(&in_source).collect();
    assert!(
        missing.is_empty() && gone.is_empty(),
        "docs/diagnostics.md lacks {missing:?}, and lists {gone:?}, which the source does not hold"
    );
}

#[test]
fn codes_are_found_in_each_form() {
    let source = r#"found.warn(
        "tab", "a cause"); ("bad-name", "units"); Message::new("note[not-run]")"#;
    assert_eq!(codes_of(source, true).collect::<Vec<_>>(), ["tab", "bad-name", "not-run"]);
    assert_eq!(codes_of(source, false).collect::<Vec<_>>(), ["tab", "not-run"]);
}
