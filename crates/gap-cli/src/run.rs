//! `gap-cli run`.

use std::time::Instant;

use gap_report::{Json, Listing, Run, Section};
use gap_solve::{Solver, Tracing};
use member_check::Worst;
use sacs_model::Model;
use sacs_parse::Reports;

use crate::args::RunArgs;
use crate::exit::{Status, Stop, tell};
use crate::input;
use crate::output::{Destination, keep_apart};
use crate::progress::Progress;
use crate::timings;
use crate::unity::Checks;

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
    let listing_to = match &args.listing {
        Some(path) => Destination::new("the listing", path),
        None => Destination::stdout("the listing"),
    };
    let json_to = args.json.as_ref().map(|path| Destination::new("the JSON", path));
    let outputs: Vec<_> = [&listing_to].into_iter().chain(&json_to).collect();
    keep_apart(&input::paths(&args.input), &outputs)?;
    start_threads(args.threads)?;

    let mut input = input::read(&args.input)?;
    timings::end("resolve");
    if args.trace {
        input.model.problem.options.tracing = Tracing::Steps;
    }
    let model = &input.model;
    let solver = Solver::new(&model.problem).map_err(|error| input.refusal(error))?;
    timings::end("factor");
    let run = input.run()?;
    run.ungripped(&solver.ungripped()).into_iter().for_each(tell);
    let progress = Progress::of_cases(model.problem.cases.len());
    let sections = sections(args, model.settings.reports);
    solve(model, &solver, &run, &sections, &listing_to, json_to.as_ref(), progress)
}

/// Those of `--report`; else the standard ones and those that the `OPTIONS` line switches on.
fn sections(args: &RunArgs, switches: Reports) -> Vec<Section> {
    if !args.report.is_empty() {
        return args.report.iter().flat_map(|word| &word.0).copied().collect();
    }
    let switched = [
        switches.displacements.then_some(Section::Displacements),
        switches.reactions.then_some(Section::Reactions),
        switches.member_forces.then_some(Section::Forces),
        switches.member_forces.then_some(Section::Plates),
    ];
    Section::STANDARD.iter().copied().chain(switched.into_iter().flatten()).collect()
}

fn start_threads(count: Option<u16>) -> Result<(), Stop> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count.map_or(0, usize::from));
    pool.build_global().map_err(|error| {
        Stop::bad_argument(&format!("cannot start threads: {error}"), "ask for fewer --threads")
    })
}

/// Solves every case and writes the outputs.
fn solve(
    model: &Model,
    solver: &Solver,
    run: &Run,
    sections: &[Section],
    listing_to: &Destination,
    json_to: Option<&Destination>,
    progress: Progress,
) -> Result<Status, Stop> {
    let checks = json_to.map(|_| Checks::new(model, solver)).transpose()?;
    let listing = Listing::new(run, sections);
    let mut listing_out = listing.writer(listing_to.open()?);
    let json = json_to.map(|_| Json::new(run));
    let mut json_out = match json.as_ref().zip(json_to) {
        Some((json, to)) => Some((json.writer(to.open()?).map_err(|error| to.failed(&error))?, to)),
        None => None,
    };

    let mut status = Status::Solved;
    let (mut worst, mut number) = (Worst::default(), 0);
    solver.run(
        |case, result| {
            let as_json = json.as_ref().map(|json| json.case(case, &result));
            let solved = result.solution().is_some();
            let verdicts =
                checks.as_ref().and_then(|checks| checks.of(case, &result, |it| it.members()));
            (solved, run.messages(case, &result), listing.case(case, &result), as_json, verdicts)
        },
        |(solved, messages, as_listing, as_json, verdicts)| {
            if let Some(verdicts) = verdicts {
                worst.push(number, &verdicts);
            }
            number += 1;
            if !solved {
                status = Status::NoAnswer;
            }
            progress.case_done();
            messages.into_iter().for_each(tell);
            if let Some(((out, to), case)) = json_out.as_mut().zip(as_json) {
                out.push(&case).map_err(|error| to.failed(&error))?;
            }
            listing_out.push(&as_listing).map_err(|error| listing_to.failed(&error))
        },
    )?;
    drop(progress);
    timings::end("solve and audit");

    // No old file is replaced until every new one is whole.
    let mut whole = Vec::new();
    if let Some((json, (out, to))) = json.as_ref().zip(json_out) {
        let unity = json.unity(&model.design, &worst);
        whole.push((out.finish_with(&unity).map_err(|error| to.failed(&error))?, to));
    }
    whole.push((listing_out.finish().map_err(|error| listing_to.failed(&error))?, listing_to));
    for (output, to) in whole {
        output.commit().map_err(|error| to.failed(&error))?;
    }
    Ok(status)
}
