//! From the user's files to a model, with every diagnostic told on the way.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use gap_report::{InputFile, Run};
use gap_solve::SolveError;
use sacs_model::{Model, Request, resolve};
use sacs_parse::{Diagnostic, FileKind, Source, parse_gap, parse_model, parse_sections};

use crate::args::InputArgs;
use crate::exit::{Stop, tell};
use crate::timings;

/// A model, with the files that its diagnostics point into.
pub(crate) struct Input {
    pub(crate) model: Model,
    sources: Vec<Source>,
    /// Of each source, as they were read.
    bytes: Vec<Vec<u8>>,
    /// Those that were told; none is an error.
    diagnostics: Vec<Diagnostic>,
}

impl Input {
    /// The model as the reports see it.
    pub(crate) fn run(&self) -> Result<Run<'_>, Stop> {
        let model = &self.model;
        let run = Run::new(&model.problem, &model.title, model.units)
            .map_err(|error| self.refusal(SolveError::Frame(error)))?;
        Ok(run
            .with_totals(model.summed.iter().map(|(name, total)| (name.as_str(), *total)))
            .with_unevaluated(model.unevaluated.iter().map(|case| case.name.as_str())))
    }

    /// The name and hash of each file.
    pub(crate) fn files(&self) -> impl Iterator<Item = InputFile> {
        self.sources.iter().zip(&self.bytes).map(|(source, bytes)| {
            let role = match source.kind() {
                FileKind::Gap => "Gap input",
                FileKind::Sections => "Section library",
                _ => "Model",
            };
            InputFile::new(role, source.name(), bytes)
        })
    }

    /// The warnings that reading gave, as they were told.
    pub(crate) fn warnings(&self) -> impl Iterator<Item = String> {
        let sources: Vec<_> = self.sources.iter().collect();
        self.diagnostics.iter().map(move |diagnostic| diagnostic.render(&sources))
    }

    /// A fault that the solver finds in the model, at the line that caused it.
    pub(crate) fn refusal(&self, error: SolveError) -> Stop {
        let diagnostic = match error {
            SolveError::Frame(error) => self.model.diagnose(&error),
            other => Diagnostic::error("cannot-analyse", None, other.to_string(), ""),
        };
        refused(&[diagnostic], &self.sources)
    }
}

pub(crate) fn paths(args: &InputArgs) -> Vec<&Path> {
    [Some(args.model.as_path()), args.gap_input.as_deref(), args.sections.as_deref()]
        .into_iter()
        .flatten()
        .collect()
}

pub(crate) fn read(args: &InputArgs) -> Result<Input, Stop> {
    read_or_salvage(args, None)
}

/// If only the choice of cases is at fault, `salvage` is shown the model with none chosen.
pub(crate) fn read_or_salvage(
    args: &InputArgs,
    salvage: Option<fn(&Input)>,
) -> Result<Input, Stop> {
    let mut bytes = Vec::new();
    let mut source = |kind, path: &Path| -> Result<Source, Stop> {
        let read = contents(kind, path)?;
        let source = Source::new(kind, path.display().to_string(), &read);
        bytes.push(read);
        Ok(source)
    };
    let model_file = source(FileKind::Model, &args.model)?;
    let gap_file = args.gap_input.as_deref().map(|path| source(FileKind::Gap, path)).transpose()?;
    let library =
        args.sections.as_deref().map(|path| source(FileKind::Sections, path)).transpose()?;

    let (deck, mut diagnostics) = parse_model(&model_file);
    let gap_deck = gap_file.as_ref().map(|file| {
        let (deck, found) = parse_gap(file);
        diagnostics.extend(found);
        deck
    });
    let mut request = Request::cases(&args.cases);
    if let Some((sections, found)) = library.as_ref().map(parse_sections) {
        request.sections = sections;
        diagnostics.extend(found);
    }
    timings::end("read");
    let mut model = None;
    if !diagnostics.iter().any(Diagnostic::is_error) {
        let (resolved, found) = resolve(&deck, gap_deck.as_ref(), &request);
        diagnostics.extend(found);
        model = resolved;
        if let Some(show) = salvage.filter(|_| model.is_none())
            && let (Some(model), _) = resolve(&deck, gap_deck.as_ref(), &request.without_cases())
        {
            show(&Input { model, sources: Vec::new(), bytes: Vec::new(), diagnostics: Vec::new() });
        }
    }

    let sources: Vec<_> = [model_file].into_iter().chain(gap_file).chain(library).collect();
    let model = model.ok_or_else(|| refused(&diagnostics, &sources))?;
    tell(rendered(&diagnostics, &sources));
    Ok(Input { model, sources, bytes, diagnostics })
}

fn rendered(diagnostics: &[Diagnostic], sources: &[Source]) -> String {
    let sources: Vec<_> = sources.iter().collect();
    diagnostics.iter().map(|diagnostic| diagnostic.render(&sources) + "\n\n").collect()
}

fn refused(diagnostics: &[Diagnostic], sources: &[Source]) -> Stop {
    Stop::diagnosed(&rendered(diagnostics, sources))
}

fn contents(kind: FileKind, path: &Path) -> Result<Vec<u8>, Stop> {
    let mut bytes = Vec::new();
    // One byte over the limit is enough for the reader to refuse a file, however long it is.
    let most = Source::MAX_BYTES as u64 + 1;
    File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes)).map_err(|error| {
        let cause = format!("cannot read {}: {error}", path.display());
        let cure = match kind {
            FileKind::Sections => "give --sections a file of SECT lines",
            _ => "give the model file, then the Gap input file if there is one",
        };
        Stop::bad_argument(&cause, cure)
    })?;
    Ok(bytes)
}
