//! From a file to a job.

use std::path::{Path, PathBuf};

use link_hyst::{Analysis, AnalysisError, Model, ProgrammeError};
use sacs_parse::Severity;
use serde::Deserialize;

use crate::diagnostic::Spot;
use crate::findings::{Document, Findings};
use crate::json::{Fault, Node, Value};
use crate::{Diagnostic, build, format, text};

/// A model and its analyses, ready to run.
#[derive(Debug)]
#[non_exhaustive]
pub struct Job {
    /// Empty when there is none. It holds no control character.
    pub title: String,
    /// The unit of force of every number, such as `kN`. Time is in seconds.
    pub force_unit: &'static str,
    /// The unit of length of every number, such as `m`.
    pub length_unit: &'static str,
    /// Of a SACS model's load cases, it has those that the job uses.
    pub model: Model,
    /// In the order in which they run. Each leg of a static path is one, named `NAME.1` and so on.
    pub analyses: Vec<Analysis>,
    /// The job file, and every file that was read for it.
    pub files: Vec<PathBuf>,
    /// For each analysis, its position among the job's own.
    origins: Vec<usize>,
    document: Document,
}

impl Job {
    /// A fault that came to light as the analyses ran, at its place in the job.
    pub fn diagnose(&self, error: &ProgrammeError) -> Diagnostic {
        let index = error.analysis.index();
        let entries = self.document.root.key("analyses").entries();
        let entry = self.origins.get(index).and_then(|&origin| entries.get(origin));
        let name = self.analyses.get(index).map_or("?", |analysis| &analysis.name);
        let spot = entry.map(|entry| self.document.spot(entry.key.span.clone()));
        let cause =
            format!("analysis {name} cannot run: {}", build::words(&error.cause, &self.model));
        let cure = "change the analysis, or the model".to_owned();
        Diagnostic::new(Severity::Error, "cannot-analyse", spot, cause, cure)
    }

    /// A fault in assembling the model. [`read`] has already assembled it once as it stands.
    pub fn diagnose_model(&self, error: &AnalysisError) -> Diagnostic {
        let (cause, cure) = (build::words(error, &self.model), "change the model".to_owned());
        Diagnostic::new(Severity::Error, "cannot-analyse", None, cause, cure)
    }
}

/// Reads a job file, and the files that it names.
///
/// The job is `None` exactly when some diagnostic is an error.
pub fn read(path: &Path) -> (Option<Job>, Vec<Diagnostic>) {
    match text::load(path) {
        Ok(bytes) => parse(path, &bytes),
        Err(error) => {
            let cause = format!("cannot read {}: {error}", path.display());
            let cure = "give the path of a job file".to_owned();
            (None, vec![Diagnostic::new(Severity::Error, "unreadable-file", None, cause, cure)])
        }
    }
}

/// As [`read`], for a job that is already in memory. `path` is what diagnostics call it, and the
/// files that it names are looked for beside that.
pub fn parse(path: &Path, bytes: &[u8]) -> (Option<Job>, Vec<Diagnostic>) {
    let (file, text) = (path.display().to_string(), text::decode(bytes));
    let refusal = |Fault { code, cause, cure, .. }, spot| {
        (None, vec![Diagnostic::new(Severity::Error, code, spot, cause, cure)])
    };
    let document = match Node::parse(&text) {
        Ok(root) => Document { file, text, root },
        Err(fault) => {
            let spot = |span| Spot { file: &file, text: &text, span, path: String::new() };
            let spot = fault.span.clone().map(spot);
            return refusal(fault, spot);
        }
    };
    let root = &document.root;
    let written = match version(root).and_then(|()| format::File::deserialize(root)) {
        Ok(written) => written,
        Err(fault) => {
            let spot = fault.span.clone().map(|span| document.spot(span));
            return refusal(fault, spot);
        }
    };
    let mut findings = Findings::new(&document);
    let built = build::build(&written, root, path, &mut findings);
    let diagnostics = findings.into_sorted();
    let job = built.map(|build::Built { title, model, analyses, origins, files }| Job {
        title,
        force_unit: written.units.force.symbol(),
        length_unit: written.units.length.symbol(),
        model,
        analyses,
        files,
        origins,
        document,
    });
    (job, diagnostics)
}

/// Looked at first, since the keys of a later format would only mislead.
fn version(root: &Node) -> Result<(), Fault> {
    let (cause, cure) = match root.get("format").map(|node| &node.value) {
        Some(Value::Number(1.0)) => return Ok(()),
        Some(&Value::Number(later)) if later > 1.0 && later.fract() == 0.0 => (
            format!("this job is in format {later}, and this release reads format 1"),
            "run it with a later release",
        ),
        Some(_) => ("this is no format number".to_owned(), r#"write "format": 1"#),
        None => ("this job does not state its format".to_owned(), r#"start it {"format": 1,"#),
    };
    let span = Some(root.key("format").span.clone());
    Err(Fault { code: "unknown-format", span, cause, cure: cure.to_owned() })
}

/// The JSON Schema of a job file, as text.
pub fn schema() -> String {
    format!("{:#}\n", schemars::schema_for!(format::File).as_value())
}
