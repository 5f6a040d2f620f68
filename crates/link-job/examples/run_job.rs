//! Reads a job, runs it, and prints the peaks of its links.
//!
//! `cargo run -p link-job --example run_job -- fixtures/links/wen-6-008/job.json`

#![allow(clippy::print_stdout, clippy::print_stderr)]

use std::error::Error;
use std::path::Path;

use link_hyst::{Channel, Outcome, System};

/// Run when no file is named.
const JOB: &str = r#"{
  "format": 1,
  "units": {"force": "kN", "length": "m"},
  "active": ["x"],
  "joints": {"DECK": [0, 0, 0]},
  "links": {"PAD": {
    "joints": ["DECK"], "u2": {"wen": {"stiffness": 2e4, "yield": 150, "ratio": 0.1, "exponent": 2}}
  }},
  "masses": {"weights": {"DECK": 2000}},
  "functions": {"SHAKE": {"sine": {"period": 1, "cycles": 4}, "scale": 0.2, "in_g": true}},
  "analyses": {"QUAKE": {"direct": {
    "loads": [{"ground": "x", "function": "SHAKE"}], "step": 0.005, "duration": 6
  }}}
}"#;

fn main() -> Result<(), Box<dyn Error>> {
    let (job, diagnostics) = match std::env::args_os().nth(1) {
        Some(path) => link_job::read(Path::new(&path)),
        None => link_job::parse(Path::new("job.json"), JOB.as_bytes()),
    };
    diagnostics.iter().for_each(|diagnostic| eprintln!("{diagnostic}\n"));
    let job = job.ok_or("the job is refused")?;
    let outcomes = System::new(&job.model)?.run_programme(&job.analyses, |_, _| ())?;
    for (analysis, outcome) in job.analyses.iter().zip(&outcomes) {
        println!("{}: {}", analysis.name, if outcome.is_complete() { "done" } else { "stopped" });
        let Outcome::Stepped(record) = outcome else { continue };
        for series in &record.series {
            if let Channel::LinkForce(link, dof) = series.channel {
                let name = &job.model.links[link.index()].name;
                let spring = ["u1", "u2", "u3", "r1", "r2", "r3"][dof.index()];
                println!(
                    "  {name} {spring}: {:.4} to {:.4}",
                    series.least.value, series.greatest.value
                );
            }
        }
    }
    Ok(())
}
