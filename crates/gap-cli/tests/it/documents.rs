//! Runs the `console` blocks of the README and of `docs/`, and compares what they show.
//!
//! Each page has a scratch folder with a copy of `fixtures/`, and its blocks run in order. After
//! `$ ` comes `gap-cli ...`, `cd DIR`, `cat FILE` or `echo $?`; a final `\` continues the line.
//! A command must exit with 0 unless `echo $?` follows it and shows another status.
//!
//! The lines under a command are its standard output and standard error, as a terminal mixes them.
//! A line of `...` stands for any lines, and a final ` ...` for the rest of a line. Blank lines do
//! not count. With no lines, only the exit status is checked.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use crate::workshop::fixtures;

struct Step {
    line: usize,
    command: String,
    shown: Vec<String>,
}

fn steps(page: &str) -> Vec<Step> {
    let (mut steps, mut block) = (Vec::<Step>::new(), None);
    for (text, line) in page.lines().map(str::trim_end).zip(1..) {
        if let Some(language) = text.strip_prefix("```") {
            block = (language == "console").then_some(steps.len());
        } else if let Some(first) = block {
            match (text.strip_prefix("$ "), steps[first..].last_mut()) {
                (Some(command), _) => {
                    steps.push(Step { line, command: command.into(), shown: Vec::new() });
                }
                (None, Some(step)) if step.command.ends_with('\\') => {
                    step.command.pop();
                    step.command.push_str(text);
                }
                (None, Some(step)) => step.shown.extend((!text.is_empty()).then(|| text.into())),
                (None, None) => panic!("line {line}: a console block starts with `$ `"),
            }
        }
    }
    steps
}

/// Split at blanks outside quotes.
fn words(command: &str) -> Vec<String> {
    let (mut words, mut quote) = (vec![String::new()], None);
    for letter in command.chars() {
        match (letter, quote) {
            ('"' | '\'', None) => quote = Some(letter),
            (_, Some(open)) if letter == open => quote = None,
            (' ', None) => words.push(String::new()),
            _ => words.last_mut().unwrap().push(letter),
        }
    }
    words.retain(|word| !word.is_empty());
    words
}

/// The first shown line that has no place in the output, if there is one.
fn mismatch<'a>(shown: &'a [String], output: &str) -> Option<&'a str> {
    let lines: Vec<_> = output.lines().map(str::trim_end).filter(|it| !it.is_empty()).collect();
    // How many lines of the output may have been passed, rising.
    let mut passed = vec![0];
    for expected in shown {
        let fits = |line: &&str| match expected.strip_suffix(" ...") {
            Some(start) => line.starts_with(start),
            None => line == expected,
        };
        passed = if expected.trim() == "..." {
            (passed[0]..=lines.len()).collect()
        } else {
            passed.iter().filter(|&&at| lines.get(at).is_some_and(fits)).map(|at| at + 1).collect()
        };
        if passed.is_empty() {
            return Some(expected);
        }
    }
    (!shown.is_empty() && !passed.contains(&lines.len())).then_some("(the end; add `...`)")
}

fn copy(from: &Path, to: &Path) {
    fs::create_dir(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let target = to.join(entry.file_name());
        if entry.path().is_dir() {
            copy(&entry.path(), &target);
        } else {
            fs::write(target, fs::read(entry.path()).unwrap()).unwrap();
        }
    }
}

fn gap_cli(arguments: &[&str], folder: &Path, terminal: &Path) -> (i32, String) {
    let screen = File::create(terminal).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_gap-cli"));
    command.args(arguments).current_dir(folder).env("NO_COLOR", "1");
    let status = command.stdout(screen.try_clone().unwrap()).stderr(screen).status().unwrap();
    (status.code().expect("the run ends by itself"), fs::read_to_string(terminal).unwrap())
}

/// What is wrong with a page, each fault led by its line.
fn faults(page: &str) -> Vec<String> {
    let steps = steps(page);
    if steps.is_empty() {
        return Vec::new();
    }
    let scratch = TempDir::new().unwrap();
    copy(&fixtures(), &scratch.path().join("fixtures"));
    let (mut folder, mut status, mut faults) = (scratch.path().to_path_buf(), 0, Vec::new());
    for (index, Step { line, command, shown }) in steps.iter().enumerate() {
        let (words, output) = (words(command), String::new());
        let (exit, output) = match words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            ["gap-cli", ref rest @ ..] => gap_cli(rest, &folder, &scratch.path().join(".terminal")),
            ["echo", "$?"] if !shown.is_empty() => (0, status.to_string()),
            ["cat", file] => {
                fs::read_to_string(folder.join(file)).map_or((1, output), |it| (0, it))
            }
            ["cd", into] => {
                folder.push(into);
                (i32::from(!folder.is_dir()), output)
            }
            _ => (127, "this test cannot run that command".into()),
        };
        status = exit;
        if exit != 0 && steps.get(index + 1).is_none_or(|next| next.command != "echo $?") {
            faults.push(format!("{line}: `{command}` exits with {exit}:\n{output}"));
        } else if let Some(missing) = mismatch(shown, &output) {
            faults.push(format!("{line}: `{command}` does not print\n{missing}\nbut\n{output}"));
        }
    }
    faults
}

#[test]
fn commands_do_what_the_pages_show() {
    let root = fixtures().join("..");
    let docs = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut pages: Vec<PathBuf> = docs.chain([root.join("README.md")]).collect();
    pages.retain(|page| page.extension().is_some_and(|it| it == "md"));
    pages.sort();
    let (mut commands, mut all) = (0, Vec::new());
    for page in pages {
        let (name, text) =
            (page.file_name().unwrap().display(), fs::read_to_string(&page).unwrap());
        commands += steps(&text).len();
        all.extend(faults(&text).into_iter().map(|fault| format!("{name}:{fault}")));
    }
    assert!(commands > 0 && all.is_empty(), "{}", all.join("\n"));
}

#[test]
fn a_page_that_shows_something_else_is_caught() {
    let caught = |shown: &str| {
        let shown: Vec<_> = shown.lines().map(String::from).collect();
        mismatch(&shown, "a\n\nb 1\nc\nb 2\nd\n").is_some()
    };
    assert_eq!(["", "a\nb 1\n...", "...\nb ...\nd"].map(caught), [false; 3]);
    assert_eq!(["a", "b 1\n...", "a\nc\n...", "...\nc\n...\nb 1\n..."].map(caught), [true; 4]);

    let count = |block: &str| faults(&format!("```console\n{block}\n```")).len();
    let failing = "$ gap-cli run \\\n  absent.inp";
    assert_eq!(count(&format!("{failing}\n$ echo $?\n2")), 0);
    assert_eq!(count(&format!("{failing}\n$ echo $?\n3")), 1);
    assert_eq!([failing, "$ ls"].map(count), [1, 1]);
}
