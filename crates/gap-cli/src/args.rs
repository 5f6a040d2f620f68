//! The command line.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Parser, Subcommand, value_parser};
use gap_report::Section;

use crate::help::{self, examples, examples_and};

const EXIT_STATUSES: &str = "\
Exit status:
  0  every case is solved
  1  an output could not be written
  2  bad arguments or input; nothing is written
  3  some case has no answer; every other case is still written";

const HISTORY_STATUSES: &str = "\
Exit status:
  0  every analysis ran to its end
  1  an output could not be written
  2  bad arguments or input; nothing is written
  3  some analysis stalled; its history so far and the other analyses are still written";

/// Exact analysis of SACS models with compression-only, tension-only, no-load and force-deflection
/// members.
#[derive(Debug, Parser)]
#[command(version, bin_name = "gap-cli", after_help = examples_and(help::PROGRAM, EXIT_STATUSES))]
pub(crate) struct Args {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Solve the load cases of a model and write the listing
    #[command(after_help = examples_and(help::RUN, EXIT_STATUSES))]
    Run(RunArgs),
    /// Read a model without solving it, and summarise its weight, supports, loads and cases
    #[command(after_help = examples(help::CHECK))]
    Check(InputArgs),
    /// Lose, lower and raise each support in turn, and find its allowable settlement and jacking
    Sweep(crate::sweep::SweepArgs),
    /// Run a job of links: staged static analyses, modes and time histories
    #[command(after_help = examples_and(help::HISTORY, HISTORY_STATUSES))]
    History(HistoryArgs),
    /// Drive one link law from rest along a path, and write deformation and force as CSV
    #[command(subcommand, after_help = examples(help::LINK))]
    Link(crate::link::LawArgs),
    /// List the starter decks, or write one to a folder; no file is ever replaced
    #[command(after_help = examples(help::EXAMPLE))]
    Example(crate::example::ExampleArgs),
    /// Write a shell's completion script to standard output
    #[command(after_help = examples(help::COMPLETIONS))]
    Completions {
        /// The shell that is to load the script
        shell: clap_complete::Shell,
    },
    /// Write the man pages to a folder
    #[command(after_help = examples(help::MAN))]
    Man {
        /// The folder, made if it is missing
        #[arg(value_name = "DIR")]
        folder: PathBuf,
    },
}

/// What is to be analysed.
#[derive(Debug, clap::Args)]
pub(crate) struct InputArgs {
    /// The SACS model file
    pub(crate) model: PathBuf,
    /// The Gap input file; not needed when the model marks its own gap members
    pub(crate) gap_input: Option<PathBuf>,
    /// Run these load cases, in place of those that the files select
    #[arg(long, value_name = "A,B", value_delimiter = ',', value_parser = case_name)]
    pub(crate) cases: Vec<String>,
    /// A library of SECT lines, searched after the model and before the built-in AISC table
    #[arg(long, value_name = "FILE")]
    pub(crate) sections: Option<PathBuf>,
}

#[derive(Debug, clap::Args)]
pub(crate) struct RunArgs {
    #[command(flatten)]
    pub(crate) input: InputArgs,
    /// Write the listing here, and not to standard output
    #[arg(long, value_name = "FILE")]
    pub(crate) listing: Option<PathBuf>,
    /// Write all results here as JSON
    #[arg(long, value_name = "FILE")]
    pub(crate) json: Option<PathBuf>,
    /// Write all results as CSV tables in this folder
    #[arg(long, value_name = "DIR")]
    pub(crate) csv: Option<PathBuf>,
    /// Write a report here, with a 3D view, charts and tables, as one HTML file that works offline
    #[arg(long, value_name = "FILE")]
    pub(crate) html: Option<PathBuf>,
    /// The sections of the listing, in place of those that the OPTIONS line selects
    #[arg(long, value_name = "SECTION,...", value_delimiter = ',', ignore_case = true)]
    #[arg(value_parser = sections())]
    pub(crate) report: Vec<Sections>,
    /// Threads to solve on; results do not depend on it [default: one for each core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub(crate) threads: Option<u16>,
    /// Show each balancing step on standard error
    #[arg(long)]
    pub(crate) trace: bool,
    /// Show the time of each phase, and on Linux the peak memory, on standard error
    #[arg(long)]
    pub(crate) timings: bool,
}

#[derive(Debug, clap::Args)]
pub(crate) struct HistoryArgs {
    /// The JSON job file
    pub(crate) job: PathBuf,
    /// Write the listing here, and not to standard output
    #[arg(long, value_name = "FILE")]
    pub(crate) listing: Option<PathBuf>,
    /// Write all results here as JSON
    #[arg(long, value_name = "FILE")]
    pub(crate) json: Option<PathBuf>,
    /// Write the histories of each analysis as a CSV file in this folder
    #[arg(long, value_name = "DIR")]
    pub(crate) csv: Option<PathBuf>,
    /// Write plots of histories and hysteresis loops as SVG files in this folder
    #[arg(long, value_name = "DIR")]
    pub(crate) svg: Option<PathBuf>,
}

/// What one word of `--report` selects.
#[derive(Clone, Debug)]
pub(crate) struct Sections(pub(crate) Vec<Section>);

fn sections() -> impl TypedValueParser<Value = Sections> {
    let words = Section::ALL.iter().map(|section| section.name()).chain(["all"]);
    PossibleValuesParser::new(words).map(|word| {
        Sections(Section::named(&word).map_or_else(|| Section::ALL.to_vec(), |one| vec![one]))
    })
}

fn case_name(word: &str) -> Result<String, &'static str> {
    match word.trim() {
        "" => Err("a case name is blank"),
        name => Ok(name.into()),
    }
}
