//! Which cases run, and what each is made of.

mod catalogue;
mod combinations;
mod counts;
mod factors;
mod selection;

pub(crate) use catalogue::Catalogue;
pub(crate) use factors::is_static;

use sacs_parse::{Field, Name};

use self::catalogue::Entry;
use self::combinations::{Combinations, Terms};
use crate::findings::{Findings, listed};
use crate::loads::Basic;
use crate::structure::Structure;
use crate::{CaseRole, Request, UnevaluatedCase};

/// The most terms that combinations may expand to in all. Real decks have thousands.
pub(crate) const MOST_TERMS: usize = 10_000_000;

/// A case to run.
pub(crate) struct Run {
    /// Where it is defined.
    pub(crate) name: Field<Name>,
    pub(crate) terms: Terms,
}

/// Every case that can be asked for, dummies apart.
#[derive(Default)]
pub(crate) struct Menu {
    pub(crate) runnable: Vec<String>,
    pub(crate) unrunnable: Vec<UnevaluatedCase>,
}

pub(crate) fn to_run(
    mut catalogue: Catalogue,
    request: &Request,
    basics: &[Basic],
    structure: &Structure,
    findings: &mut Findings,
) -> (Vec<Run>, Menu) {
    let real = catalogue.real_cases(findings);
    let combinations = Combinations::new(&mut catalogue, &real, findings);
    let chosen = selection::choose(&mut catalogue, request, basics, findings);
    let flattened = combinations.flatten(&chosen, &catalogue, findings);
    let run = |(&entry, terms)| Run { name: catalogue.name(entry), terms };
    let runs: Vec<_> = chosen.iter().zip(flattened).map(run).collect();

    let menu = menu(&catalogue, &combinations, basics);
    refuse_unevaluated(&runs, &menu, basics, findings);
    let by_files = request.files_choose().then_some(runs.len());
    counts::check(&catalogue, &real, by_files, basics, structure, findings);
    catalogue.warn_of_positions(findings);
    (runs, menu)
}

fn menu(catalogue: &Catalogue, combinations: &Combinations, basics: &[Basic]) -> Menu {
    let mut blocked = combinations.gather(|basic| basics[basic].blocking.keywords());
    let mut menu = Menu::default();
    for entry in catalogue.selectable() {
        let cards = match entry {
            Entry::Basic(at) if basics[at].role == CaseRole::Dummy => continue,
            Entry::Basic(at) => basics[at].blocking.keywords(),
            Entry::Combination(at) => std::mem::take(&mut blocked[at]),
        };
        let name = catalogue.name(entry).value.to_string();
        if cards.is_empty() {
            menu.runnable.push(name);
        } else {
            menu.unrunnable.push(UnevaluatedCase { name, cards });
        }
    }
    menu
}

/// One error for each set of cards, however many cases hold that set.
fn refuse_unevaluated(runs: &[Run], menu: &Menu, basics: &[Basic], findings: &mut Findings) {
    let mut needed_by = vec![None; basics.len()];
    for run in runs {
        for &(basic, _) in run.terms.iter().filter(|term| !basics[term.0].blocking.is_empty()) {
            needed_by[basic].get_or_insert(run.name.value);
        }
    }
    let mut refused: Vec<_> = (needed_by.iter().zip(basics))
        .filter_map(|(&run, basic)| run.map(|run| (basic.blocking.keywords(), basic, run)))
        .collect();
    if refused.is_empty() {
        return;
    }
    refused.sort_by(|a, b| a.0.cmp(&b.0));

    let can_run = listed(&menu.runnable);
    let cure = match can_run.as_str() {
        "" => "give these loads as joint and member loads; no case can run as it stands".to_owned(),
        _ => format!(
            "give these loads as joint and member loads, or choose with --cases from those that can run: {can_run}"
        ),
    };
    for alike in refused.chunk_by(|a, b| a.0 == b.0) {
        let (keywords, basic, run) = &alike[0];
        let name = &basic.case.name;
        let mut cause =
            format!("load case {name} has {}, which cannot be evaluated", listed(keywords));
        if run.as_str() != name {
            cause += &format!(", and case {run} needs it");
        }
        if alike.len() > 1 {
            let others = listed(alike[1..].iter().map(|(_, basic, _)| &basic.case.name));
            cause += &format!("; the same goes for {others}");
        }
        findings.error("unsupported-load", basic.blocking.0[0].first, cause, &cure);
    }
}
