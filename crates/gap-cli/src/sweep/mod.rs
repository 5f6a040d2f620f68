//! `gap-cli sweep`.

mod args;
mod plan;

use gap_report::SweepReport;
use gap_solve::sweep::{LiftOff, WorstMember};
use member_check::Omissions;

pub(crate) use args::SweepArgs;

use crate::exit::{Status, Stop, tell};
use crate::folder::Folder;
use crate::input;
use crate::output::{Destination, keep_apart};
use crate::progress::Progress;
use crate::run::start_threads;
use crate::writing::{Finished, placed};

pub(crate) fn sweep(args: &SweepArgs) -> Result<Status, Stop> {
    let files = args.input();
    start_threads(args.threads)?;
    let input = input::read(&files)?;
    let (model, plan) = (&input.model, plan::plan(args, &input)?);

    // What can be known of the outputs is tried before a long run. The files may go in the folder.
    let csv_to = args.csv.as_ref().map(|path| Folder::make("the CSV tables", path)).transpose()?;
    let listing_to = Destination::listing(args.listing.as_deref());
    let json_to = args.json.as_ref().map(|path| Destination::new("the JSON", path));
    let html_to = args.html.as_ref().map(|path| Destination::new("the HTML page", path));
    let inputs = input::paths(&files);
    let named: Vec<_> = [&listing_to].into_iter().chain(&json_to).chain(&html_to).collect();
    keep_apart(&inputs, &named)?;
    let listing_out = listing_to.open()?;
    let json_out = json_to.as_ref().map(Destination::open).transpose()?;
    let html_out = html_to.as_ref().map(Destination::open).transpose()?;

    let stress_factor = model.stress_factor(&plan.base.name);
    let (checker, omissions) = (crate::unity::checker(model)?, Omissions::default());
    let progress = Progress::of_groups(plan.groups.len());
    let sweep = plan.run(
        &model.problem,
        &|structure, loading, response, slack| {
            let checks =
                checker.case(structure, loading, response).with_stress_factor(stress_factor);
            let survey = checks.with_slack(slack.iter().copied()).survey();
            omissions.note(&survey);
            survey.highest.map(|(member, ratio)| WorstMember::new(member, ratio))
        },
        || progress.case_done(),
    );
    drop(progress);
    let sweep = sweep.map_err(|error| input.refusal(error))?;

    let run = input.run()?;
    let lift_off = if args.accept_lift_off { LiftOff::Accepted } else { LiftOff::Limits };
    let report = SweepReport::new(&run, &plan, &sweep, lift_off).with_checks(
        &model.design.code,
        stress_factor,
        omissions.into_members(),
    );
    let tables = placed(csv_to.as_ref(), || report.csv_files());
    tables.iter().try_for_each(|(to, _)| keep_apart(&inputs, &[&named[..], &[to]].concat()))?;

    let mut finished = Finished::default();
    for (to, table) in &tables {
        finished.write(to, to.open()?, |out| table.write(out))?;
    }
    if let Some((to, out)) = json_to.as_ref().zip(json_out) {
        finished.write(to, out, |out| report.write_json(out))?;
    }
    if let Some((to, out)) = html_to.as_ref().zip(html_out) {
        let (files, warnings): (Vec<_>, Vec<_>) =
            (input.files().collect(), input.warnings().collect());
        finished.write(to, out, |out| report.write_html(out, &files, &warnings))?;
    }
    finished.write(&listing_to, listing_out, |out| report.write_listing(out))?;
    report.messages().into_iter().for_each(tell);
    finished.commit()?;
    Ok(if sweep.is_complete() { Status::Solved } else { Status::NoAnswer })
}
