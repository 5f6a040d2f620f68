//! Measures `gap-cli run` and the peer on one deck.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use serde::Deserialize;

use crate::agreement::difference;
use crate::report::{Comparison, Row};
use crate::{Bench, Outcome, deck, export, ours};

/// Of the largest force or deflection in a case.
const TOLERANCE: f64 = 1e-5;
/// Half of the last place that the listing prints, for forces and for deflections.
const ROUNDING: [f64; 2] = [5e-5, 5e-6];

/// The force and deflection of each gap member, by case.
type Gaps = BTreeMap<String, Vec<[f64; 2]>>;

#[derive(Deserialize)]
struct Solved {
    iterations: usize,
    /// Cases on which it did not converge. They count for nothing else.
    failures: usize,
    cases: Gaps,
}

pub(crate) fn measure(bench: &Bench, name: &str, files: &[PathBuf]) -> Outcome<Row> {
    let problem = deck::problem(files)?;
    let command = || {
        let mut command = Command::new(&bench.binary);
        command.arg("run").args(files).args(["--report", "gaps", "--threads", "2", "--timings"]);
        command
    };
    let listing = bench.folder.join(format!("{name}.txt"));
    let run = ours::median(&mut command(), &listing, bench.runs)?;
    let gaps = listed(&fs::read_to_string(&listing)?);
    let cases = problem.cases.len();
    let size = [problem.frame.joints.len(), problem.gaps.len(), cases];
    let mut row = Row::new(name, size, run);

    if name == "loadout" {
        let json = bench.folder.join("results.json");
        let run = ours::median(command().arg("--json").arg(&json), &listing, bench.runs)?;
        row.json = Some((fs::metadata(&json)?.len(), run.seconds));
        fs::remove_file(json)?;
    }
    let Some(peer) = &bench.peer else { return Ok(row) };
    let exported = bench.folder.join(format!("{name}.peer.json"));
    match export::problem(&problem) {
        Ok(model) => fs::write(&exported, model.to_string())?,
        Err(beyond) => {
            row.remark = Some(format!("not compared, because {beyond}"));
            return Ok(row);
        }
    }
    let answer = peer.solve::<Solved>("statics.py", &exported)?;
    let Solved { iterations, failures, cases: theirs } = &answer.results;
    let mut worst = 0.0_f64;
    for (case, theirs) in theirs {
        for (index, rounding) in ROUNDING.into_iter().enumerate() {
            let column = |rows: &[[f64; 2]]| rows.iter().map(|row| row[index]).collect::<Vec<_>>();
            let ours = column(gaps.get(case).map_or(&[], Vec::as_slice));
            worst = worst.max(difference(&ours, &column(theirs), rounding)?);
        }
    }
    let each = *iterations as f64 / theirs.len() as f64;
    let failed = (*failures > 0).then(|| format!(", and does not converge on {failures}"));
    row.remark =
        Some(format!("the peer takes {each:.1} iterations a case{}", failed.unwrap_or_default()));
    row.peer = Some(Comparison::new(&answer, theirs.len(), worst, TOLERANCE));
    Ok(row)
}

/// The gap tables of a listing. The answer that is checked is thus that of the run that was timed.
fn listed(listing: &str) -> Gaps {
    let (mut gaps, mut case) = (Gaps::new(), "");
    for line in listing.lines() {
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["LOAD", "CASE", name, ..] => case = name,
            [.., deflection, force, _, "ENGAGED" | "RELEASED"] => {
                let numbers = [force, deflection].map(|word| word.parse().unwrap_or(f64::NAN));
                gaps.entry(case.into()).or_default().push(numbers);
            }
            _ => (),
        }
    }
    gaps
}
