//! A job in a scratch folder, to be edited and read.

use std::fs;
use std::path::{Path, PathBuf};

use link_hyst::{Channel, Outcome, System};
use link_job::{Diagnostic, Job};
use tempfile::TempDir;

/// A column with a link at its head. It is laid out so that tests can name its lines.
pub(crate) const COLUMN: &str = r#"{
"format": 1, "units": {"force": "kN", "length": "m"},
"joints": {"FOOT": [0, 0, 0], "HEAD": [0, 0, 4]},
"supports": {"FOOT": "fixed"},
"materials": {"steel": {"e": 2e8}},
"sections": {"pipe": {"general": {"area": 0.01, "torsion": 2e-4, "iy": 1e-4, "iz": 1e-4}}},
"members": [{"joints": ["FOOT", "HEAD"], "section": "pipe"}],
"links": {"STOP": {"joints": ["HEAD"], "u2": {"gap": {"stiffness": 500, "opening": 0.1}}}},
"masses": {"joints": {"HEAD": 2}},
"loads": {"WIND": {"joints": {"HEAD": {"x": 10}}}},
"functions": {"GUST": {"points": [[0, 0], [1, 1]]}},
"analyses": {
"PUSH": {"static": {"loads": {"WIND": 1}}},
"BLOW": {"direct": {"loads": [{"load": "WIND", "function": "GUST"}], "step": 0.1, "duration": 2}}
}}"#;

pub(crate) fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

pub(crate) struct Bench(TempDir);

impl Bench {
    pub(crate) fn of(job: &str) -> Self {
        Self(TempDir::new().unwrap()).with("job.json", job)
    }

    pub(crate) fn column() -> Self {
        Self::of(COLUMN)
    }

    pub(crate) fn fixture(name: &str) -> Self {
        let files = fs::read_dir(repository().join("fixtures").join(name)).unwrap();
        files.map(Result::unwrap).fold(Self::of(""), |bench, file| {
            bench.with(file.file_name().to_str().unwrap(), fs::read(file.path()).unwrap())
        })
    }

    pub(crate) fn with(self, file: &str, bytes: impl AsRef<[u8]>) -> Self {
        fs::write(self.path(file), bytes).unwrap();
        self
    }

    pub(crate) fn path(&self, file: &str) -> PathBuf {
        self.0.path().join(file)
    }

    /// Changes the first `old` in the job.
    #[track_caller]
    pub(crate) fn edit(self, old: &str, new: &str) -> Self {
        self.edit_file("job.json", old, new)
    }

    #[track_caller]
    pub(crate) fn edit_file(self, file: &str, old: &str, new: &str) -> Self {
        let text = fs::read_to_string(self.path(file)).unwrap();
        assert!(text.contains(old), "{file} has no {old}");
        self.with(file, text.replacen(old, new, 1))
    }

    pub(crate) fn read(&self) -> (Option<Job>, Vec<Diagnostic>) {
        link_job::read(&self.path("job.json"))
    }

    /// The diagnostics as a user sees them, without the scratch folder.
    pub(crate) fn says(&self) -> String {
        let all: String = self.read().1.iter().map(|found| format!("{found}\n\n")).collect();
        all.replace(self.path("").to_str().unwrap(), "")
    }

    #[track_caller]
    pub(crate) fn job(&self) -> Job {
        let Some(job) = self.read().0 else { panic!("{}", self.says()) };
        job
    }

    /// Asserts one error alone, with this code and these words.
    #[track_caller]
    pub(crate) fn refuses(&self, code: &str, words: &str) -> Diagnostic {
        let (job, mut found) = self.read();
        found.retain(Diagnostic::is_error);
        let alone = matches!(&found[..], [only] if only.code == code && !only.cure.is_empty());
        let said = self.says();
        assert!(job.is_none() && alone && said.contains(words), "wanted {code}, {words}\n{said}");
        found.remove(0)
    }

    #[track_caller]
    pub(crate) fn run(&self) -> Vec<Outcome> {
        let job = self.job();
        System::new(&job.model).unwrap().run_programme(&job.analyses, |_, _| ()).unwrap()
    }
}

/// The history of one channel.
#[track_caller]
pub(crate) fn history(outcome: &Outcome, channel: Channel) -> &[f64] {
    let Outcome::Stepped(record) = outcome else { panic!("{outcome:?}") };
    assert_eq!(record.stall, None);
    &record.series.iter().find(|series| series.channel == channel).expect("it is recorded").values
}

#[track_caller]
pub(crate) fn last(outcome: &Outcome, channel: Channel) -> f64 {
    *history(outcome, channel).last().unwrap()
}

#[track_caller]
pub(crate) fn assert_close(found: f64, expected: f64, share: f64) {
    assert!((found - expected).abs() <= share * expected.abs(), "{found} is not {expected}");
}
