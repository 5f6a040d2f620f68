//! The rules of the repository, as tests.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use crate::root;
use crate::tools::{cargo_command, crates, output};

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

fn name(folder: &Path) -> String {
    folder.file_name().unwrap().to_string_lossy().into()
}

/// The packages that cargo builds for a crate, itself left out.
fn tree(package: &str, options: &str) -> BTreeSet<String> {
    let line = format!("tree --locked --prefix none --edges no-dev --package {package} {options}");
    let tree = output(cargo_command().current_dir(root()).args(line.split_whitespace())).unwrap();
    tree.lines().skip(1).filter_map(|row| row.split(' ').next()).map(Into::into).collect()
}

#[test]
fn crates_depend_on_what_the_architecture_says() {
    let ours: BTreeSet<_> = crates().unwrap().iter().map(|folder| name(folder)).collect();
    let page = read(&root().join("docs/architecture.md"));
    let rows = page.lines().skip_while(|line| !line.starts_with("| Crate |")).skip(2);
    let mut stated = BTreeMap::new();
    for row in rows.take_while(|line| line.starts_with('|')) {
        let cells: Vec<_> = row.split('|').map(str::trim).collect();
        let named = cells[3].split('`').filter(|word| ours.contains(*word)).map(String::from);
        let named: BTreeSet<_> = if cells[3] == "all above" {
            stated.keys().cloned().collect()
        } else {
            named.collect()
        };
        assert!(named.iter().all(|used| stated.contains_key(used)), "{row}\nuses a later crate");
        stated.insert(cells[1].trim_matches('`').to_string(), named);
    }
    let found = |name: &String| (name.clone(), &tree(name, "--all-features --depth 1") & &ours);
    assert_eq!(stated, ours.iter().map(found).collect(), "the table, then the manifests");
}

#[test]
fn cards_and_laws_need_no_linear_algebra() {
    let has_algebra = |tree: BTreeSet<String>| {
        crate::reuse::LINEAR_ALGEBRA.iter().any(|package| tree.contains(*package))
    };
    assert!(!has_algebra(tree("sacs-parse", "--all-features")));
    assert!(!has_algebra(tree("link-hyst", "--no-default-features")));
    assert!(has_algebra(tree("link-hyst", "")));
}

#[test]
fn every_crate_is_fit_to_publish() {
    for folder in crates().unwrap() {
        let (name, manifest) = (name(&folder), read(&folder.join("Cargo.toml")));
        for key in ["description", "keywords", "categories", "readme", "license"] {
            assert!(manifest.lines().any(|line| line.starts_with(key)), "{name} has no {key}");
        }
        // Copies, since a checkout on Windows turns a link into a line of text.
        for licence in ["LICENSE-APACHE", "LICENSE-MIT"] {
            let same = read(&folder.join(licence)) == read(&root().join(licence));
            assert!(same, "{name}: {licence} differs from the repository's");
        }
        let (readme, library) = (read(&folder.join("README.md")), folder.join("src/lib.rs"));
        if library.exists() {
            let tested = read(&library).contains(r#"include_str!("../README.md")"#);
            assert!(tested && readme.contains("```rust"), "{name}: the README is no doctest");
            assert!(folder.join("examples").is_dir(), "{name} has no example");
        }
    }
}
