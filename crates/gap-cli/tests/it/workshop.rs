//! A scratch folder with a copy of a fixture's decks, in which the binary runs.

use std::fmt;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

pub(crate) fn fixtures() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures")
}

pub(crate) struct Workshop {
    folder: TempDir,
    decks: Vec<&'static str>,
}

/// What a user sees of a run.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Seen {
    pub(crate) exit: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Workshop {
    pub(crate) fn with(fixture: &str) -> Self {
        let (from, folder) = (fixtures().join(fixture), TempDir::new().unwrap());
        let mut decks = vec!["model.inp", "gap.inp"];
        decks.retain(|deck| from.join(deck).exists());
        for deck in &decks {
            fs::write(folder.path().join(deck), fs::read(from.join(deck)).unwrap()).unwrap();
        }
        Self { folder, decks }
    }

    pub(crate) fn empty() -> Self {
        Self { folder: TempDir::new().unwrap(), decks: Vec::new() }
    }

    /// Runs a line that has no quotes, and in an empty workshop no further decks.
    pub(crate) fn typed(&self, line: &str) -> Seen {
        let words: Vec<_> = line.split_whitespace().skip_while(|word| *word == "gap-cli").collect();
        self.subcommand(words[0], &words[1..]).output().unwrap().into()
    }

    pub(crate) fn with_job(text: &str) -> Self {
        let shop = Self { decks: vec!["job.json"], ..Self::empty() };
        shop.write("job.json", text);
        shop
    }

    /// With a job of `fixtures/links` that names no other file.
    pub(crate) fn with_links(fixture: &str) -> Self {
        let job = fixtures().join("links").join(fixture).join("job.json");
        Self::with_job(&fs::read_to_string(job).unwrap())
    }

    /// Changes the first `old` in a deck.
    pub(crate) fn edited(self, deck: &str, old: &str, new: &str) -> Self {
        let text = self.read(deck);
        assert!(text.contains(old), "{deck} has no {old:?}");
        self.write(deck, &text.replacen(old, new, 1));
        self
    }

    pub(crate) fn with_gap_file(mut self, text: &str) -> Self {
        self.write("gap.inp", text);
        self.decks = vec!["model.inp", "gap.inp"];
        self
    }

    /// The cases of the results file.
    pub(crate) fn cases(&self) -> Value {
        let seen = self.run(&["--json", "out.json"]);
        assert!(matches!(seen.exit, 0 | 3), "{seen}");
        self.json("out.json")["cases"].take()
    }

    /// Asserts that the decks are bad input, with this error at `file:line:column`.
    #[track_caller]
    pub(crate) fn refuses(&self, code: &str, place: &str) {
        let seen = self.run(&[]);
        let said = seen.stderr.contains(&format!("error[{code}]")) && seen.stderr.contains(place);
        assert!(seen.exit == 2 && said, "expected {code} at {place}\n{seen}");
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub(crate) fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    pub(crate) fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    /// The names of all files, sorted.
    pub(crate) fn files(&self) -> Vec<String> {
        let entries = fs::read_dir(self.folder.path()).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// `gap-cli run` on the decks, with further arguments.
    pub(crate) fn command(&self, arguments: &[&str]) -> Command {
        self.subcommand("run", arguments)
    }

    pub(crate) fn check(&self, arguments: &[&str]) -> Seen {
        self.subcommand("check", arguments).output().unwrap().into()
    }

    pub(crate) fn history(&self, arguments: &[&str]) -> Seen {
        self.subcommand("history", arguments).output().unwrap().into()
    }

    pub(crate) fn subcommand(&self, name: &str, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_gap-cli"));
        command.current_dir(self.folder.path()).env("NO_COLOR", "1");
        command.arg(name).args(&self.decks).args(arguments);
        command
    }

    pub(crate) fn run(&self, arguments: &[&str]) -> Seen {
        self.command(arguments).output().unwrap().into()
    }
}

impl From<Output> for Seen {
    fn from(output: Output) -> Self {
        Self {
            exit: output.status.code().expect("the run ends by itself"),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

impl fmt::Display for Seen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { exit, stdout, stderr } = self;
        write!(f, "exit status {exit}\n----- stdout\n{stdout}----- stderr\n{stderr}")
    }
}
