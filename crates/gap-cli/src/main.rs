//! Gap analysis of SACS models from the command line: read, resolve, solve, report.
//!
//! Invariants: this is the only crate that opens the user's files, prints or exits. It holds no
//! formula and no layout of results.

mod args;
mod check;
mod example;
mod exit;
mod folder;
mod help;
mod history;
mod input;
mod link;
mod manual;
mod output;
mod progress;
mod run;
mod sweep;
mod timings;
mod unity;
mod writing;

use std::process::ExitCode;

use clap::Parser;

use crate::args::{Args, Command};

fn main() -> ExitCode {
    let ended = match Args::parse().command {
        Command::Run(args) => run::run(&args),
        Command::History(args) => history::history(&args),
        Command::Check(args) => check::check(&args),
        Command::Sweep(args) => sweep::sweep(&args),
        Command::Link(law) => link::link(&law),
        Command::Example(args) => example::example(&args),
        Command::Completions { shell } => manual::completions(shell),
        Command::Man { folder } => manual::man(&folder),
    };
    ended.unwrap_or_else(exit::Stop::report).into()
}
