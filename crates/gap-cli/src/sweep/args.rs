//! The command line of a sweep.

use std::path::PathBuf;

use clap::{ValueEnum, value_parser};

use crate::args::InputArgs;
use crate::help;

const EXIT_STATUSES: &str = "\
Exit status:
  0  every question is answered; that the structure overturns without a support is an answer
  1  an output could not be written
  2  bad arguments or input; nothing is written
  3  the base case has no answer, or a loss or movement did not converge; the rest is written";

#[derive(Debug, clap::Args)]
#[command(after_help = help::examples_and(help::SWEEP, EXIT_STATUSES))]
pub(crate) struct SweepArgs {
    /// The SACS model file
    model: PathBuf,
    /// The Gap input file; not needed when the model marks its own gap members
    gap_input: Option<PathBuf>,
    /// The load case or combination that stays on [default: the only one that `run` would solve]
    #[arg(long, value_name = "CASE", value_parser = name)]
    base: Option<String>,
    /// Move these supports together, each named as a member (A-B) or by a joint; may be repeated
    /// [default: each support alone]
    #[arg(long, value_name = "NAME=SUPPORT,...", value_parser = named_group)]
    pub(super) group: Vec<NamedGroup>,
    /// Move together the supports that share a coordinate along this axis
    #[arg(long, value_name = "AXIS", ignore_case = true, conflicts_with = "group")]
    pub(super) rows: Option<Along>,
    /// Follow each movement this far, in inches or centimetres [default: a tenth of the model's size]
    #[arg(long, value_name = "LENGTH", value_parser = length, allow_negative_numbers = true)]
    pub(super) range: Option<f64>,
    /// Let supports stop bearing: only a unity check of 1.0 and tipping limit a movement
    #[arg(long)]
    pub(super) accept_lift_off: bool,
    /// A library of SECT lines, searched after the model and before the built-in AISC table
    #[arg(long, value_name = "FILE")]
    sections: Option<PathBuf>,
    /// Write the listing here, and not to standard output
    #[arg(long, value_name = "FILE")]
    pub(super) listing: Option<PathBuf>,
    /// Write all results here as JSON
    #[arg(long, value_name = "FILE")]
    pub(super) json: Option<PathBuf>,
    /// Write the tables as CSV files in this folder
    #[arg(long, value_name = "DIR")]
    pub(super) csv: Option<PathBuf>,
    /// Write a page of charts and tables here, which works offline
    #[arg(long, value_name = "FILE")]
    pub(super) html: Option<PathBuf>,
    /// Threads to solve on; results do not depend on it [default: one for each core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub(super) threads: Option<u16>,
}

impl SweepArgs {
    pub(super) fn input(&self) -> InputArgs {
        InputArgs {
            model: self.model.clone(),
            gap_input: self.gap_input.clone(),
            cases: self.base.iter().cloned().collect(),
            sections: self.sections.clone(),
        }
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(super) enum Along {
    X,
    Y,
    Z,
}

/// One `--group`.
#[derive(Clone, Debug)]
pub(super) struct NamedGroup {
    pub(super) name: String,
    pub(super) supports: Vec<String>,
}

fn name(word: &str) -> Result<String, &'static str> {
    Some(word.trim()).filter(|name| !name.is_empty()).map(Into::into).ok_or("a name is blank")
}

fn named_group(text: &str) -> Result<NamedGroup, &'static str> {
    let (group, supports) =
        text.split_once('=').ok_or("give a name and its supports, as in AFT=1101,1105")?;
    let supports = supports.split(',').map(name).collect::<Result<_, _>>()?;
    Ok(NamedGroup { name: name(group)?, supports })
}

fn length(text: &str) -> Result<f64, &'static str> {
    let length = text.trim().parse().ok().filter(|it: &f64| it.is_finite() && *it > 0.0);
    length.ok_or("give a number above zero; it is used both down and up")
}
