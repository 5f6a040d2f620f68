//! Builds `gap-cli`, and times it as a whole process.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use serde_json::Value;

use crate::Outcome;

/// Builds the release binary, and returns where cargo put it.
pub(crate) fn build() -> Outcome<PathBuf> {
    let output = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
        .args(["build", "--release", "-p", "gap-cli", "--message-format=json-render-diagnostics"])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .stderr(Stdio::inherit())
        .output()?;
    let messages = serde_json::Deserializer::from_slice(&output.stdout).into_iter::<Value>();
    let built = messages.flatten().filter_map(|line| Some(line["executable"].as_str()?.into()));
    Ok(built.last().filter(|_| output.status.success()).ok_or("gap-cli does not build")?)
}

/// One run of the binary.
pub(crate) struct Run {
    /// By the clock, from start to exit.
    pub(crate) seconds: f64,
    pub(crate) stderr: String,
}

/// Runs a command with its standard output in a file. Any exit status but zero is an error.
pub(crate) fn once(command: &mut Command, stdout: &Path) -> Outcome<Run> {
    command.stdout(File::create(stdout)?);
    let start = Instant::now();
    let output = command.output().map_err(|error| format!("cannot run {command:?}: {error}"))?;
    let seconds = start.elapsed().as_secs_f64();
    let stderr = String::from_utf8_lossy(&output.stderr).into_owned();
    if !output.status.success() {
        return Err(format!("{command:?} ended with {}\n{stderr}", output.status).into());
    }
    Ok(Run { seconds, stderr })
}

/// The run of median time; of an even number, the slower of the middle two.
pub(crate) fn median(command: &mut Command, stdout: &Path, runs: u16) -> Outcome<Run> {
    let mut runs = (0..runs).map(|_| once(command, stdout)).collect::<Outcome<Vec<_>>>()?;
    runs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    Ok(runs.swap_remove(runs.len() / 2))
}

impl Run {
    /// The number on a line of `--timings`.
    pub(crate) fn timing(&self, name: &str) -> Option<f64> {
        let rest = |line| str::strip_prefix(line, "timing: ")?.strip_prefix(name);
        self.stderr.lines().find_map(rest)?.split_whitespace().next()?.parse().ok()
    }
}
