//! `--help`, completions and man pages.

use crate::starters::NAMES;
use crate::workshop::Workshop;

/// The lines under a heading of a help text.
fn under<'a>(help: &'a str, heading: &'a str) -> impl Iterator<Item = &'a str> {
    let lines = help.lines().skip_while(move |line| *line != heading).skip(1);
    lines.take_while(|line| !line.is_empty()).map(str::trim)
}

/// The words that lead to each command from this one down, with its help.
fn commands(words: &str) -> Vec<(String, String)> {
    let help = Workshop::empty().typed(&format!("{words} --help")).stdout;
    let rows = under(&help, "Commands:").chain(under(&help, "Laws:"));
    let names = rows.filter_map(|row| row.split(' ').next()).filter(|name| *name != "help");
    let mut all: Vec<_> = names.flat_map(|name| commands(&format!("{words} {name}"))).collect();
    all.push((words.into(), help));
    all
}

#[test]
fn every_command_shows_examples_that_run() {
    let decks = Workshop::empty();
    for name in NAMES {
        assert_eq!(decks.typed(&format!("example {name}")).exit, 0);
    }
    for (words, help) in commands("gap-cli") {
        assert!(under(&help, "Examples:").count() > 0, "`{words}` shows no example");
        for line in under(&help, "Examples:") {
            let fresh = Workshop::empty();
            let seen =
                if line.starts_with("gap-cli example") { &fresh } else { &decks }.typed(line);
            assert!(line.starts_with(&words) && seen.exit == 0, "{line}: {seen}");
        }
    }
}

#[test]
fn every_command_has_a_man_page() {
    let shop = Workshop::empty();
    assert_eq!(shop.typed("man .").exit, 0);
    let page = |(words, _): (String, String)| format!("{}.1", words.replace(' ', "-"));
    let mut pages: Vec<_> = commands("gap-cli").into_iter().map(page).collect();
    pages.sort();
    assert_eq!(shop.files(), pages);
    assert!(shop.read("gap-cli-link-wen.1").contains(r"\-\-yield"));
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        let seen = Workshop::empty().typed(&format!("completions {shell}"));
        assert!(seen.exit == 0 && seen.stdout.contains("accept-lift-off"), "{shell}: {seen}");
    }
}
