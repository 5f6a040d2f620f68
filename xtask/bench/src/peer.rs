//! OpenSees, through the scripts in `peer/`.

use std::ffi::OsString;
use std::fs;
use std::path::Path;
use std::process::Command;

use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::Outcome;

/// A Python that has openseespy.
pub(crate) struct Peer {
    python: OsString,
    /// The seconds of solving after which a workload is cut short, and its time scaled.
    budget: f64,
}

/// What a script writes.
#[derive(Deserialize)]
pub(crate) struct Answer<T> {
    pub(crate) version: String,
    /// Those that won the trials.
    pub(crate) settings: String,
    pub(crate) seconds: f64,
    #[serde(flatten)]
    pub(crate) results: T,
}

impl Peer {
    /// Tries the given Python, or else the usual names. The error says what is missing.
    pub(crate) fn find(given: Option<&OsString>, budget: f64) -> Result<Self, String> {
        let usual = ["python3", "python", "py"].map(OsString::from);
        let mut missing = "Python was not found".to_owned();
        for python in given.map_or(&usual[..], std::slice::from_ref) {
            let tried = |code| Command::new(python).args(["-c", code]).output();
            let runs = |code| tried(code).is_ok_and(|output| output.status.success());
            if runs("import openseespy.opensees") {
                return Ok(Self { python: python.clone(), budget });
            } else if runs("pass") {
                missing = format!("{} cannot import openseespy", python.display());
            }
        }
        Err(format!("{missing}; install it with `pip install openseespy`, and BLAS and LAPACK"))
    }

    /// Runs a script on a file. Its trials and OpenSees's own messages go to a log beside that file.
    pub(crate) fn solve<T: DeserializeOwned>(
        &self,
        script: &str,
        input: &Path,
    ) -> Outcome<Answer<T>> {
        let (answer, log) = (input.with_extension("answer.json"), input.with_extension("log"));
        let output = Command::new(&self.python)
            .arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("peer").join(script))
            .args([input, &answer])
            .arg(self.budget.to_string())
            .env("PYTHONDONTWRITEBYTECODE", "1")
            .output()?;
        fs::write(log, &output.stderr)?;
        if !output.status.success() {
            let said = String::from_utf8_lossy(&output.stderr);
            let last: Vec<_> = said.lines().rev().take(5).collect();
            let last: Vec<_> = last.into_iter().rev().collect();
            return Err(
                format!("OpenSees ended with {}\n{}", output.status, last.join("\n")).into()
            );
        }
        Ok(serde_json::from_slice(&fs::read(answer)?)?)
    }
}
