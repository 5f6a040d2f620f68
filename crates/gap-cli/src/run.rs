//! `gap-cli run`.

use std::time::Instant;

use gap_report::{Csv, CsvTable, Digest, DigestCase, Html, Json, Listing, Run, Section};
use gap_solve::{Solver, Tracing};
use sacs_model::Model;

use crate::args::RunArgs;
use crate::exit::{Status, Stop, tell};
use crate::folder::Folder;
use crate::input::{self, Input};
use crate::output::{Destination, keep_apart};
use crate::progress::Progress;
use crate::timings;
use crate::unity::Checks;
use crate::writing::{Finished, Writing};

pub(crate) fn run(args: &RunArgs) -> Result<Status, Stop> {
    let start = Instant::now();
    let status = analyse(args)?;
    if args.timings {
        timings::end("write");
        tell(timings::since(start));
    }
    Ok(status)
}

fn analyse(args: &RunArgs) -> Result<Status, Stop> {
    let places = Places::new(args)?;
    start_threads(args.threads)?;

    let mut input = input::read(&args.input)?;
    timings::end("resolve");
    if args.trace {
        input.model.problem.options.tracing = Tracing::Steps;
    }
    let model = &input.model;
    let (solver, run) = rayon::join(|| Solver::new(&model.problem), || input.run());
    let (solver, run) = (solver.map_err(|error| input.refusal(error))?, run?);
    timings::end("factor");
    run.ungripped(&solver.ungripped()).into_iter().for_each(tell);
    let progress = Progress::of_cases(model.problem.cases.len());
    let sections = sections(args, model);
    solve(&input, &solver, &run, &sections, &places, progress)
}

/// Where the outputs go.
struct Places {
    listing: Destination,
    json: Option<Destination>,
    html: Option<Destination>,
    tables: Vec<(CsvTable, Destination)>,
    /// Goes again if it was made for a run that writes nothing.
    _folder: Option<Folder>,
}

impl Places {
    fn new(args: &RunArgs) -> Result<Self, Stop> {
        // The folder comes first, since the other outputs may go in it.
        let folder =
            args.csv.as_ref().map(|path| Folder::make("the CSV tables", path)).transpose()?;
        let tables = folder.iter().flat_map(|folder| {
            CsvTable::ALL.iter().map(|&table| (table, folder.file(table.file_name())))
        });
        let tables: Vec<_> = tables.collect();
        let listing = Destination::listing(args.listing.as_deref());
        let json = args.json.as_ref().map(|path| Destination::new("the JSON", path));
        let html = args.html.as_ref().map(|path| Destination::new("the HTML report", path));
        let mut all: Vec<_> = [&listing].into_iter().chain(&json).chain(&html).collect();
        all.extend(tables.iter().map(|(_, to)| to));
        keep_apart(&input::paths(&args.input), &all)?;
        Ok(Self { tables, _folder: folder, listing, json, html })
    }
}

/// Those of `--report`; else the usual ones and those that the `OPTIONS` line switches on.
fn sections(args: &RunArgs, model: &Model) -> Vec<Section> {
    if !args.report.is_empty() {
        return args.report.iter().flat_map(|word| &word.0).copied().collect();
    }
    let switches = model.settings.reports;
    let switched = [
        switches.unity_ranges.then_some(Section::Ranges),
        switches.governing_stresses.then_some(Section::Stresses),
        switches.governing_loads.then_some(Section::InternalLoads),
        switches.unity_detail.then_some(Section::Unity),
        switches.displacements.then_some(Section::Displacements),
        switches.reactions.then_some(Section::Reactions),
        switches.member_forces.then_some(Section::Forces),
        switches.member_forces.then_some(Section::Plates),
    ];
    Section::usual(&model.problem, &model.design)
        .into_iter()
        .chain(switched.into_iter().flatten())
        .collect()
}

pub(crate) fn start_threads(count: Option<u16>) -> Result<(), Stop> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count.map_or(0, usize::from));
    pool.build_global().map_err(|error| {
        Stop::bad_argument(&format!("cannot start threads: {error}"), "ask for fewer --threads")
    })
}

/// Solves every case and writes the outputs. Each is laid out on the thread that solved the case,
/// and written in case order.
fn solve(
    input: &Input,
    solver: &Solver,
    run: &Run,
    sections: &[Section],
    places: &Places,
    progress: Progress,
) -> Result<Status, Stop> {
    let model = &input.model;
    let listing = Listing::new(run, sections);
    let json = places.json.as_ref().map(|_| Json::new(run));
    let csv = (!places.tables.is_empty()).then(|| Csv::new(run));
    let html = places.html.as_ref().map(|_| {
        let notes = run.ungripped(&solver.ungripped()).map(|note| note.to_string());
        let warnings = input.warnings().chain(notes);
        Html::new(run, &model.design).with_inputs(input.files()).with_warnings(warnings)
    });
    let checked = listing.needs_checks() || csv.is_some() || json.is_some() || html.is_some();
    let checks = checked.then(|| Checks::new(model, solver)).transpose()?;
    let mut digest =
        (checked || listing.needs_digest()).then(|| Digest::new(checked.then_some(&model.design)));
    let digested = digest.is_some();

    let mut listing_out =
        Writing::open(Some(&places.listing), Some(&listing), |it, out| Ok(it.writer(out)))?;
    let mut json_out = Writing::open(places.json.as_ref(), json.as_ref(), Json::writer)?;
    let mut tables_out = Vec::new();
    for (table, to) in &places.tables {
        tables_out.push(Writing::open(Some(to), csv.as_ref(), |csv, out| csv.writer(*table, out))?);
    }
    let mut html_out =
        Writing::open(places.html.as_ref(), html.as_ref(), |it, out| Ok(it.writer(out)))?;

    let mut status = Status::Solved;
    solver.run(
        |case, result| {
            let verdicts =
                checks.as_ref().and_then(|checks| checks.of(case, &result, |it| it.members()));
            let shares =
                (listing.case(case, &result), json.as_ref().map(|json| json.case(case, &result)));
            let as_csv = csv.as_ref().map(|csv| csv.case(case, &result));
            let kept = digested.then(|| DigestCase::new(run, case, &result, verdicts));
            let as_html = html.as_ref().zip(kept.as_ref()).map(|(html, kept)| {
                let loading = solver.loading(case).ok();
                html.case(case, &result, kept, Some(solver.structure()).zip(loading.as_ref()))
            });
            (
                result.solution().is_some(),
                run.messages(case, &result),
                kept,
                as_csv,
                as_html,
                shares,
            )
        },
        |(solved, messages, kept, as_csv, as_html, (as_listing, as_json))| {
            if !solved {
                status = Status::NoAnswer;
            }
            progress.case_done();
            messages.into_iter().for_each(tell);
            digest.iter_mut().zip(kept).for_each(|(digest, kept)| digest.push(&kept));
            for table in &mut tables_out {
                table.push(as_csv.as_ref(), |out, case| out.push(case))?;
            }
            html_out.push(as_html.zip(digest.as_ref()), |out, (case, digest)| {
                out.push(case, digest);
                Ok(())
            })?;
            json_out.push(as_json, |out, case| out.push(&case))?;
            listing_out.push(Some(as_listing), |out, case| out.push(&case))
        },
    )?;
    drop(progress);
    timings::end("solve and audit");

    let digest = digest.unwrap_or_else(|| Digest::new(None));
    let mut finished = Finished::default();
    json_out.finish(&mut finished, |out| match json.as_ref().zip(digest.unity()) {
        Some((json, (design, worst))) => out.finish_with(&json.unity(design, worst)),
        None => out.finish(),
    })?;
    html_out.finish(&mut finished, |out| out.finish(&digest))?;
    for table in tables_out {
        table.finish(&mut finished, |out| out.finish(&digest))?;
    }
    listing_out.finish(&mut finished, |out| out.finish(&digest))?;
    finished.commit()?;
    Ok(status)
}
