//! `gap-cli example`: starter decks, built into the program.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use gap_report::plain;

use crate::exit::{Status, Stop};
use crate::folder::Folder;
use crate::output::Destination;

#[derive(Debug, clap::Args)]
pub(crate) struct ExampleArgs {
    /// The example to write; without it they are listed
    #[arg(ignore_case = true)]
    name: Option<Starter>,
    /// The folder to write it in, made if it is missing [default: the example's name]
    #[arg(value_name = "DIR")]
    folder: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Starter {
    /// A guyed tower, whose leeward guys go slack
    Tower,
    /// A jacket on compression-only cans, which settle and are jacked
    #[value(alias = "loadout")]
    LoadOut,
    /// A frame on four tension-only slings
    Lift,
    /// A Wen link, pushed and pulled through yield
    Wen,
    /// The time history of a mass on a link under a ramp load
    Ramp,
}

/// The name and text of each file in a folder of `starters`.
macro_rules! files {
    ($folder:literal: $($name:literal),+) => {
        &[$(($name, include_str!(concat!("../starters/", $folder, "/", $name)))),+]
    };
}

impl Starter {
    /// The command that runs it, and its files in the order of that command's arguments.
    fn contents(self) -> (&'static str, &'static [(&'static str, &'static str)]) {
        match self {
            Self::Tower => ("run", files!("tower": "model.inp", "gap.inp")),
            Self::LoadOut => ("run", files!("load-out": "model.inp", "gap.inp")),
            Self::Lift => ("run", files!("lift": "model.inp", "gap.inp")),
            Self::Wen => ("history", files!("wen": "job.json")),
            Self::Ramp => ("history", files!("ramp": "job.json")),
        }
    }

    fn name_and_purpose(self) -> (String, String) {
        let value = self.to_possible_value().unwrap_or_default();
        (value.get_name().into(), value.get_help().map(ToString::to_string).unwrap_or_default())
    }
}

pub(crate) fn example(args: &ExampleArgs) -> Result<Status, Stop> {
    let said = match args.name {
        None => list(),
        Some(starter) => {
            let folder = args.folder.clone().unwrap_or_else(|| starter.name_and_purpose().0.into());
            write(starter, &folder)?
        }
    };
    Destination::stdout("the message").put(said.as_bytes())?;
    Ok(Status::Solved)
}

fn list() -> String {
    let rows = Starter::value_variants().iter().map(|starter| starter.name_and_purpose());
    let rows: String = rows.map(|(name, purpose)| format!("  {name:10}{purpose}\n")).collect();
    format!("Examples:\n{rows}\nWrite one with:\n  gap-cli example NAME [DIR]\n")
}

/// Writes all of its files or none, and says what to do next.
fn write(starter: Starter, folder: &Path) -> Result<String, Stop> {
    let (command, files) = starter.contents();
    let paths: Vec<_> = files.iter().map(|(name, _)| folder.join(name)).collect();
    if let Some(taken) = paths.iter().find(|path| path.symlink_metadata().is_ok()) {
        return Err(Stop::bad_argument(
            &format!("{} is there already, and an example replaces no file", taken.display()),
            &format!("name another folder: gap-cli example {} DIR", starter.name_and_purpose().0),
        ));
    }
    let _kept_if_filled = Folder::make("the example's decks", folder)?;
    let mut made = Vec::new();
    for (path, (_, text)) in paths.iter().zip(files) {
        let fill = |mut file: File| -> io::Result<()> {
            made.push(path);
            file.write_all(text.as_bytes())
        };
        if let Err(error) = File::create_new(path).and_then(fill) {
            made.iter().for_each(|path| drop(fs::remove_file(path)));
            return Err(Stop::unwritten(path.display(), &error));
        }
    }
    let words: Vec<_> = paths.iter().map(|path| typed(path)).collect();
    Ok(format!("Wrote {}. Next:\n  gap-cli {command} {}\n", words.join(" and "), words.join(" ")))
}

/// A path as it is typed. Double quotes keep blanks in cmd, PowerShell and Unix shells alike.
fn typed(path: &Path) -> String {
    let text = plain(&path.to_string_lossy());
    let is_bare = |c: char| c.is_alphanumeric() || std::path::is_separator(c) || "-_.:".contains(c);
    if text.chars().all(is_bare) { text } else { format!("\"{text}\"") }
}
