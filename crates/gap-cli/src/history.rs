//! `gap-cli history`.

use std::path::{Path, PathBuf};

use gap_report::{HistoryReport, HistoryUnits};
use link_hyst::{Outcome, System};
use link_job::{Diagnostic, Job};

use crate::args::HistoryArgs;
use crate::exit::{Status, Stop, tell};
use crate::folder::Folder;
use crate::output::{Destination, keep_apart};
use crate::progress::Progress;
use crate::writing::{Finished, placed};

pub(crate) fn history(args: &HistoryArgs) -> Result<Status, Stop> {
    let (job, diagnostics) = link_job::read(&args.job);
    let job = job.ok_or_else(|| refused(&diagnostics))?;
    tell(rendered(&diagnostics));

    // What can be known of the outputs is tried before a long run. The files may go in the folders.
    let folder = |content, path: &Option<PathBuf>| {
        path.as_ref().map(|path| Folder::make(content, path)).transpose()
    };
    let csv_to = folder("the CSV histories", &args.csv)?;
    let svg_to = folder("the plots", &args.svg)?;
    let listing_to = Destination::listing(args.listing.as_deref());
    let json_to = args.json.as_ref().map(|path| Destination::new("the JSON", path));
    let inputs: Vec<&Path> = job.files.iter().map(AsRef::as_ref).collect();
    let named: Vec<_> = [&listing_to].into_iter().chain(&json_to).collect();
    keep_apart(&inputs, &named)?;
    let listing_out = listing_to.open()?;
    let json_out = json_to.as_ref().map(Destination::open).transpose()?;

    let outcomes = solve(&job)?;
    let units = HistoryUnits::new(job.force_unit, job.length_unit);
    let report = HistoryReport::new(&job.title, units, &job.model, &job.analyses, &outcomes);
    let mut files = placed(csv_to.as_ref(), || report.csv_files());
    files.extend(placed(svg_to.as_ref(), || report.svg_files()));
    files.iter().try_for_each(|(to, _)| keep_apart(&inputs, &[&named[..], &[to]].concat()))?;

    let mut finished = Finished::default();
    for (to, file) in &files {
        finished.write(to, to.open()?, |out| file.write(out))?;
    }
    if let Some((to, out)) = json_to.as_ref().zip(json_out) {
        finished.write(to, out, |out| report.write_json(out))?;
    }
    finished.write(&listing_to, listing_out, |out| report.write_listing(out))?;
    report.messages().into_iter().for_each(tell);
    finished.commit()?;
    Ok(if outcomes.iter().all(Outcome::is_complete) { Status::Solved } else { Status::NoAnswer })
}

fn solve(job: &Job) -> Result<Vec<Outcome>, Stop> {
    let progress = Progress::of_analyses();
    let system = System::new(&job.model).map_err(|error| refused(&[job.diagnose_model(&error)]))?;
    let outcomes = system.run_programme(&job.analyses, |analysis, share| {
        progress.analysis_at(&job.analyses[analysis.index()].name, share);
    });
    outcomes.map_err(|error| refused(&[job.diagnose(&error)]))
}

fn rendered(diagnostics: &[Diagnostic]) -> String {
    diagnostics.iter().map(|diagnostic| format!("{diagnostic}\n\n")).collect()
}

fn refused(diagnostics: &[Diagnostic]) -> Stop {
    Stop::diagnosed(&rendered(diagnostics))
}
