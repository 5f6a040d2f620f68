//! Running cargo and other programs.

use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::{env, fs};

use crate::{Done, Outcome, root};

pub(crate) fn cargo_command() -> Command {
    Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
}

/// The one target directory of every build, so that dependencies are compiled once.
pub(crate) fn target() -> PathBuf {
    root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into()))
}

/// The folders of the published crates, in order of name.
pub(crate) fn crates() -> Outcome<Vec<PathBuf>> {
    let entries = fs::read_dir(root().join("crates"))?.map(|entry| Ok(entry?.path()));
    let mut folders = entries.collect::<Outcome<Vec<_>>>()?;
    folders.retain(|folder| folder.is_dir());
    folders.sort();
    Ok(folders)
}

/// Runs a command that must succeed.
pub(crate) fn run(command: &mut Command) -> Done {
    output(command.stdout(Stdio::inherit())).map(drop)
}

/// The standard output of a command that must succeed.
pub(crate) fn output(command: &mut Command) -> Outcome<String> {
    let program = PathBuf::from(command.get_program());
    let words = program.file_stem().into_iter().chain(command.get_args());
    let line = words.map(|word| word.to_string_lossy()).collect::<Vec<_>>().join(" ");
    eprintln!("$ {line}");
    let ended = command.stderr(Stdio::inherit()).output();
    let ended = ended.map_err(|error| format!("cannot run `{line}`: {error}"))?;
    let said = String::from_utf8_lossy(&ended.stdout).into_owned();
    if ended.status.success() { Ok(said) } else { Err(format!("{said}`{line}` failed").into()) }
}
