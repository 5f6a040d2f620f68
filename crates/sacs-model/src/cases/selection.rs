//! Which cases run.

use std::collections::HashSet;

use sacs_parse::{Name, Purpose};

use super::catalogue::{Catalogue, Entry};
use crate::findings::{Findings, listed};
use crate::loads::Basic;
use crate::{CaseRole, Request};

/// The cases in order, each once.
pub(super) fn choose(
    catalogue: &mut Catalogue,
    request: &Request,
    basics: &[Basic],
    findings: &mut Findings,
) -> Vec<Entry> {
    let deck = catalogue.deck;
    let own = deck.combinations.len();
    let selection = |purposes: &[Option<Purpose>]| {
        let lines = deck.selections.iter();
        let lines = lines.filter(|line| purposes.contains(&line.purpose.map(|field| field.value)));
        let names: Vec<_> = lines.flat_map(|line| &line.cases).collect();
        (!names.is_empty()).then_some(names)
    };
    let mut chosen: Vec<_> = if !request.cases.is_empty() {
        request.cases.iter().filter_map(|text| requested(text, catalogue, findings)).collect()
    } else if !request.files_choose() {
        Vec::new()
    } else if !catalogue.gap_combinations.is_empty() {
        (own..own + catalogue.gap_combinations.len()).map(Entry::Combination).collect()
    } else if let Some(names) =
        selection(&[Some(Purpose::Gap)]).or_else(|| selection(&[Some(Purpose::Static), None]))
    {
        names.into_iter().filter_map(|&name| catalogue.selected(name, findings)).collect()
    } else {
        let real = (0..basics.len()).filter(|&at| basics[at].role == CaseRole::Real);
        let all: Vec<_> = real.map(Entry::Basic).chain((0..own).map(Entry::Combination)).collect();
        if all.is_empty() {
            let cure = "add a LOADCN line, and its LOAD lines, to the model";
            findings.error("no-cases", None, "there is no load case to run", cure);
        }
        all
    };
    let mut seen = HashSet::new();
    chosen.retain(|&entry| seen.insert(entry));
    chosen
}

fn requested(text: &str, catalogue: &Catalogue, findings: &mut Findings) -> Option<Entry> {
    let name = Name::new(text);
    let found = name.and_then(|name| catalogue.requested(name));
    if found.is_none() {
        let names = listed(catalogue.selectable().map(|entry| catalogue.name(entry).value));
        let mut cure = match names.as_str() {
            "" => "add a LOADCN line to the model".to_owned(),
            _ => format!("choose from {names}"),
        };
        if let Some(name) = name {
            cure = findings.suggest(name, catalogue.all_names(), &cure);
        }
        let cause = format!("--cases names {text:?}, which is no load case or combination");
        findings.error("unknown-case", None, cause, cure);
    }
    found
}
