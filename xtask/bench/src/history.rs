//! Measures `gap-cli history` and the peer on the building.

use std::collections::BTreeMap;
use std::fs;
use std::process::Command;

use serde::Deserialize;
use serde_json::Value;

use crate::agreement::difference;
use crate::report::{Comparison, Row};
use crate::workloads::building::Building;
use crate::{Bench, Outcome, ours};

/// Of each history's peak. The peer integrates Wen's law by backward Euler, which is first order.
const TOLERANCE: f64 = 0.05;
/// The errors of both programs are measured from our run with steps this many times shorter.
const SPLITS: usize = 4;

/// Values at every step, by `NAME FREEDOM QUANTITY`.
#[derive(Deserialize)]
struct Histories {
    histories: BTreeMap<String, Vec<f64>>,
}

pub(crate) fn measure(bench: &Bench, name: &str, building: Building) -> Outcome<Row> {
    let listing = bench.folder.join(format!("{name}.txt"));
    let run = |splits: usize, runs| -> Outcome<_> {
        let job = bench.folder.join(format!("{name}-{splits}.json"));
        let results = job.with_extension("results.json");
        fs::write(&job, building.job(splits).to_string())?;
        let mut command = Command::new(&bench.binary);
        command.arg("history").arg(&job).arg("--json").arg(&results).env("RAYON_NUM_THREADS", "2");
        let run = ours::median(&mut command, &listing, runs)?;
        Ok((job, run, Histories::of(&serde_json::from_slice(&fs::read(results)?)?)?))
    };
    let (job, timed, ours) = run(1, bench.runs)?;
    let mut row =
        Row::new(name, [building.joints(), building.bearings().count(), building.steps], timed);
    let Some(peer) = &bench.peer else { return Ok(row) };

    let answer = peer.solve::<Histories>("history.py", &job)?;
    let (theirs, (.., fine)) = (&answer.results, run(SPLITS, 1)?);
    let [apart, our_error, their_error] =
        [(&ours, theirs), (&ours, &fine), (theirs, &fine)].map(|(a, b)| theirs.across(a, b));
    let (our_error, their_error) = (our_error?, their_error?);
    let verdict = if our_error <= their_error {
        "so the ratio at equal accuracy is at least that shown"
    } else {
        "so the peer is the more accurate, and the ratio flatters us"
    };
    row.remark = Some(format!(
        "against steps {SPLITS} times shorter, our error is {our_error:.1e} of the peak and the \
         peer's {their_error:.1e}, {verdict}"
    ));
    let steps = theirs.histories.values().next().ok_or("the peer recorded nothing")?.len() - 1;
    row.peer = Some(Comparison::new(&answer, steps, apart?, TOLERANCE));
    Ok(row)
}

impl Histories {
    fn of(results: &Value) -> Outcome<Self> {
        let mut histories = BTreeMap::new();
        for history in results["analyses"][0]["histories"].as_array().into_iter().flatten() {
            let words =
                ["name", "freedom", "quantity"].map(|key| history[key].as_str().unwrap_or(""));
            histories.insert(words.join(" "), Vec::deserialize(&history["values"])?);
        }
        Ok(Self { histories })
    }

    /// The worst difference between two runs, over the quantities and steps that this one has.
    fn across(&self, run: &Self, reference: &Self) -> Outcome<f64> {
        let mut worst = 0.0_f64;
        for (name, own) in &self.histories {
            let [values, reference] = [run, reference].map(|run| {
                let values = run.histories.get(name).and_then(|values| values.get(..own.len()));
                values.ok_or_else(|| format!("the history of {name} is missing or short"))
            });
            worst = worst.max(difference(values?, reference?, 0.0)?);
        }
        Ok(worst)
    }
}
