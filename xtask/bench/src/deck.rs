//! Decks on disk, and the problems that they resolve to.

use std::fs;
use std::path::{Path, PathBuf};

use gap_solve::Problem;
use sacs_model::{Request, resolve};
use sacs_parse::{FileKind, Source, parse_gap, parse_model};

use crate::Outcome;

/// A deck's name, with its model file and any Gap input file.
type Named = (String, Vec<PathBuf>);

fn in_folder(folder: &Path) -> Option<Named> {
    let files = ["model.inp", "gap.inp"].map(|file| folder.join(file));
    let name = folder.canonicalize().ok()?.file_name()?.to_string_lossy().into_owned();
    Some((name, files.into_iter().take_while(|file| file.exists()).collect::<Vec<_>>()))
        .filter(|(_, files)| !files.is_empty())
}

/// The deck in a folder, and those in the folders within it.
pub(crate) fn find(folder: &Path) -> Outcome<Vec<Named>> {
    let entries = fs::read_dir(folder).map_err(|why| format!("{}: {why}", folder.display()))?;
    let mut decks = Vec::from_iter(in_folder(folder));
    for entry in entries {
        decks.extend(in_folder(&entry?.path()));
    }
    if decks.is_empty() {
        return Err(format!("{} and its folders hold no model.inp", folder.display()).into());
    }
    decks.sort();
    Ok(decks)
}

/// Writes each model file in a folder of its name.
pub(crate) fn write(
    folder: &Path,
    decks: impl IntoIterator<Item = (&'static str, String)>,
) -> Outcome<Vec<Named>> {
    let write = |(name, text): (&str, String)| {
        let model = folder.join(name).join("model.inp");
        fs::create_dir_all(folder.join(name))?;
        fs::write(&model, text)?;
        Ok((name.into(), vec![model]))
    };
    decks.into_iter().map(write).collect()
}

/// The problem of a model file and, if there is a second file, its Gap input.
pub(crate) fn problem(files: &[PathBuf]) -> Outcome<Problem> {
    let mut sources = Vec::new();
    for (path, kind) in files.iter().zip([FileKind::Model, FileKind::Gap]) {
        sources.push(Source::new(kind, path.display().to_string(), &fs::read(path)?));
    }
    let (deck, mut diagnostics) = parse_model(&sources[0]);
    let gap = sources.get(1).map(parse_gap).map(|(gap, more)| {
        diagnostics.extend(more);
        gap
    });
    let (model, more) = resolve(&deck, gap.as_ref(), &Request::default());
    diagnostics.extend(more);
    if let Some(error) = diagnostics.iter().find(|diagnostic| diagnostic.is_error()) {
        return Err(error.render(&sources.iter().collect::<Vec<_>>()).into());
    }
    Ok(model.ok_or("the deck does not resolve")?.problem)
}
