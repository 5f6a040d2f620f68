//! Times `gap-cli` beside OpenSees, and checks that they agree. See `docs/performance.md`.
//!
//! It is a package of its own so that `xtask` need not depend on the crates that it looks after.

#![allow(clippy::print_stdout, clippy::print_stderr)]

mod agreement;
mod deck;
mod export;
mod history;
mod ours;
mod peer;
mod report;
mod statics;
mod workloads;

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Parser, value_parser};

use crate::peer::Peer;
use crate::report::{Row, Targets};
use crate::workloads::building::Building;

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

const HISTORY: &str = "history";
const QUICK: f64 = 0.1;

/// Time gap-cli beside OpenSees, check that they agree, and print the figures as Markdown.
///
/// It fails if a run fails or the answers disagree, but not if a target is missed.
#[derive(Parser)]
#[command(bin_name = "cargo xtask bench")]
struct Args {
    /// A folder with a model.inp, or with folders that have one, in place of the generated decks
    decks: Option<PathBuf>,
    /// Run only these workloads, such as loadout,history
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    only: Vec<String>,
    /// Multiply the joints of the generated workloads by about this, from 0.01 to 10
    #[arg(long, default_value_t = 1.0, value_parser = scale)]
    scale: f64,
    /// The same as --scale 0.1
    #[arg(long, conflicts_with = "scale")]
    quick: bool,
    /// Time this gap-cli, and do not build one
    #[arg(long, value_name = "FILE")]
    binary: Option<PathBuf>,
    /// Runs of gap-cli on each workload, of which the median counts
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = value_parser!(u16).range(1..))]
    runs: u16,
    /// Leave OpenSees out
    #[arg(long)]
    no_peer: bool,
    /// Stop OpenSees after this long on a workload, and scale its time
    #[arg(long, value_name = "SECONDS", default_value_t = 90)]
    peer_limit: u32,
    /// The Python that has openseespy [default: python3, python or py]
    #[arg(long, value_name = "PROGRAM")]
    python: Option<OsString>,
    /// Keep the decks, the listings and the peer's logs in this folder
    #[arg(long, value_name = "DIR")]
    keep: Option<PathBuf>,
}

fn scale(word: &str) -> Result<f64, &'static str> {
    word.parse().ok().filter(|scale| (0.01..=10.0).contains(scale)).ok_or("give 0.01 to 10")
}

/// What every measurement needs.
struct Bench {
    binary: PathBuf,
    runs: u16,
    peer: Option<Peer>,
    /// For working files.
    folder: PathBuf,
}

enum Workload {
    /// The model file, then any Gap input file.
    Deck(Vec<PathBuf>),
    History(Building),
}

fn main() -> ExitCode {
    bench(&Args::parse()).map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn bench(args: &Args) -> Outcome<()> {
    let scratch = tempfile::tempdir()?;
    let folder = args.keep.clone().unwrap_or_else(|| scratch.path().into());
    fs::create_dir_all(&folder)?;
    let scale = if args.quick { QUICK } else { args.scale };
    let workloads = chosen(args, scale, &folder)?;
    let find = || {
        let peer = Peer::find(args.python.as_ref(), args.peer_limit.into());
        peer.inspect_err(|why| eprintln!("note: nothing is compared with OpenSees: {why}")).ok()
    };
    let peer = if args.no_peer { None } else { find() };
    let binary = args.binary.clone().map_or_else(ours::build, Ok)?;
    let bench = Bench { binary, runs: args.runs, peer, folder };

    let (mut rows, mut failed) = (Vec::new(), Vec::new());
    for (name, workload) in &workloads {
        eprintln!("measuring {name}");
        let row = match workload {
            Workload::Deck(files) => statics::measure(&bench, name, files),
            Workload::History(building) => history::measure(&bench, name, *building),
        };
        let row = row.inspect_err(|error| eprintln!("error: {name}: {error}")).ok();
        if row.as_ref().is_none_or(Row::disagrees) {
            failed.push(name.as_str());
        }
        rows.extend(row);
    }
    let targets = if scale == 1.0 { Targets::Shown } else { Targets::Hidden };
    print!("{}", report::markdown(&rows, targets));
    if failed.is_empty() {
        Ok(())
    } else {
        Err(format!("a run failed, or the answers disagree, on {}", failed.join(", ")).into())
    }
}

/// The workloads that the arguments ask for, by name.
fn chosen(args: &Args, scale: f64, folder: &Path) -> Outcome<Vec<(String, Workload)>> {
    let decks = match &args.decks {
        Some(decks) => deck::find(decks)?,
        None => deck::write(folder, workloads::decks(scale))?,
    };
    let mut all: Vec<_> =
        decks.into_iter().map(|(name, files)| (name, Workload::Deck(files))).collect();
    all.push((HISTORY.into(), Workload::History(Building::scaled(scale))));
    let names: Vec<_> = all.iter().map(|(name, _)| name.as_str()).collect();
    if let Some(unknown) = args.only.iter().find(|name| !names.contains(&name.as_str())) {
        return Err(
            format!("there is no workload {unknown}; choose from {}", names.join(", ")).into()
        );
    }
    all.retain(|(name, _)| args.only.is_empty() || args.only.contains(name));
    Ok(all)
}
