//! `gap-cli check`.

use gap_report::Summary;

use crate::args::InputArgs;
use crate::exit::{Status, Stop, tell};
use crate::input::{self, Input};
use crate::output::{Destination, keep_apart};

pub(crate) fn check(args: &InputArgs) -> Result<Status, Stop> {
    let to = Destination::stdout("the summary");
    keep_apart(&input::paths(args), &[&to])?;
    // Refused input writes nothing, so what can still be said of it goes with the errors.
    let salvage = |input: &Input| summary(input).into_iter().for_each(|text| tell(text + "\n"));
    let input = input::read_or_salvage(args, Some(salvage))?;
    to.put(summary(&input)?.as_bytes())?;
    Ok(Status::Solved)
}

fn summary(input: &Input) -> Result<String, Stop> {
    let (model, run) = (&input.model, input.run()?);
    let mut summary = Summary::new(&run);
    let weights = model.weights;
    let parts = [
        ("MEMBERS", weights.members),
        ("PLATES", weights.plates),
        ("MARINE GROWTH", weights.growth),
        ("TOTAL", weights.total),
    ];
    summary.weights.extend(parts.map(|(name, part)| (name, part.weight, part.centre)));
    summary.runnable.extend(model.runnable.iter().map(String::as_str));
    summary.unrunnable.extend(model.unrunnable.iter().map(|case| (&*case.name, &*case.cards)));
    summary.passed_over.extend(model.passed_over.iter().map(|card| (card.keyword, card.count)));
    Ok(summary.to_string())
}
