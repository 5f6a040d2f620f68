//! `LCFAC`: factors on whole cases, applied wherever those cases are used.

use std::collections::HashMap;

use sacs_parse::{CaseFactor, Diagnostic, Purpose};

use super::catalogue::{Catalogue, Entry};
use crate::findings::{Findings, listed, shown};
use crate::units::or_one;

pub(crate) fn is_static(card: &CaseFactor) -> bool {
    !card.purpose.is_some_and(|it| matches!(it.value, Purpose::Dynamic | Purpose::PDelta))
}

pub(super) struct Factors(HashMap<Entry, f64>);

impl Factors {
    /// A line for `GP` takes the place of one for `ST` or a blank.
    pub(super) fn new(catalogue: &mut Catalogue, findings: &mut Findings) -> Self {
        let (mut factors, mut seen) = (HashMap::new(), HashMap::new());
        for card in catalogue.deck.case_factors.iter().filter(|card| is_static(card)) {
            let for_gaps = card.purpose.is_some_and(|purpose| purpose.value == Purpose::Gap);
            let factor = or_one(card.factor);
            for &name in &card.cases {
                let Some(entry) = catalogue.selected(name, findings) else { continue };
                if let Some(first) = seen.insert((entry, for_gaps), name.span) {
                    let what = format!("the LCFAC factor of case {}", name.value);
                    findings.duplicate("duplicate-factor", &what, name.span, first);
                } else if for_gaps || !factors.contains_key(&entry) {
                    factors.insert(entry, factor);
                }
            }
            if factor != 1.0 {
                let names = listed(card.cases.iter().map(|name| name.value));
                let text = format!(
                    "LCFAC puts a factor of {} on {names}, when run and in combinations; \
                     the load totals are without it",
                    shown(factor)
                );
                findings.push(Diagnostic::note("case-factor", card.span, text));
            }
        }
        Self(factors)
    }

    pub(super) fn of(&self, entry: Entry) -> f64 {
        self.0.get(&entry).copied().unwrap_or(1.0)
    }
}
