//! Combinations of combinations, reduced to basic cases without recursion.

use std::collections::{BTreeSet, HashSet};

use sacs_parse::{FileKind, Span};

use super::MOST_TERMS;
use super::catalogue::{Catalogue, Entry};
use super::factors::Factors;
use crate::findings::{Findings, listed};
use crate::units::or_one;

/// Basic cases, by position in the deck, with their factors. Each comes once.
pub(super) type Terms = Vec<(usize, f64)>;

/// As for a number on a card, so that nesting cannot make a load overflow.
const LARGEST_FACTOR: f64 = 1e30;

struct Part {
    entry: Entry,
    factor: f64,
    span: Span,
}

pub(super) struct Combinations {
    /// The terms of each, less those at fault and those with a factor of zero.
    parts: Vec<Vec<Part>>,
    /// Each comes after all that it holds.
    order: Vec<usize>,
    factors: Factors,
}

impl Combinations {
    pub(super) fn new(
        catalogue: &mut Catalogue,
        real: &HashSet<Entry>,
        findings: &mut Findings,
    ) -> Self {
        let factors = Factors::new(catalogue, findings);
        let mut parts: Vec<Vec<Part>> = Vec::new();
        for cards in [&catalogue.deck.combinations[..], catalogue.gap_combinations] {
            let style = catalogue.style(cards);
            for card in cards {
                if card.terms.is_empty() {
                    let cause = format!("combination {} has no terms", card.name.value);
                    let cure = "give a case in columns 12-15 and its factor in 16-21";
                    findings.error("empty-combination", card.name.span, cause, cure);
                }
                let owner = Entry::Combination(parts.len());
                let own = card.terms.iter().filter_map(|term| {
                    let entry = catalogue.term(term.case, owner, style, real, findings)?;
                    let factor = or_one(term.factor) * factors.of(entry);
                    Some(Part { entry, factor, span: term.case.span })
                });
                parts.push(own.filter(|part| part.factor != 0.0).collect());
            }
        }
        warn_of_unlisted(&parts, catalogue, real, findings);
        let order = sort(&parts, catalogue, findings);
        Self { parts, order, factors }
    }

    /// For each combination, the keywords of the basic cases that it holds at any depth.
    pub(super) fn gather(&self, of: impl Fn(usize) -> Vec<&'static str>) -> Vec<Vec<&'static str>> {
        let mut held = vec![Vec::new(); self.parts.len()];
        for &at in &self.order {
            let inner = self.parts[at].iter().flat_map(|part| match part.entry {
                Entry::Basic(basic) => of(basic),
                Entry::Combination(inner) => held[inner].clone(),
            });
            held[at] = inner.collect::<BTreeSet<_>>().into_iter().collect();
        }
        held
    }

    /// The terms of each chosen case, in order of first mention. Each combination is expanded once.
    pub(super) fn flatten(
        &self,
        chosen: &[Entry],
        catalogue: &Catalogue,
        findings: &mut Findings,
    ) -> Vec<Terms> {
        let needed = self.needed(chosen);
        let mut flat: Vec<Terms> = vec![Vec::new(); self.parts.len()];
        let mut slots = vec![None; catalogue.deck.cases.len()];
        let mut work = 0;
        for &at in self.order.iter().filter(|&&at| needed[at]) {
            let mut terms = Terms::new();
            for part in &self.parts[at] {
                let inner = match part.entry {
                    Entry::Basic(basic) => &[(basic, 1.0)][..],
                    Entry::Combination(inner) => &flat[inner],
                };
                work += inner.len();
                if work > MOST_TERMS {
                    let cause = format!("the combinations expand to more than {MOST_TERMS} terms");
                    findings.error("too-large", part.span, cause, "run fewer at a time");
                    return Vec::new();
                }
                for &(basic, factor) in inner {
                    let slot = *slots[basic].get_or_insert_with(|| {
                        terms.push((basic, 0.0));
                        terms.len() - 1
                    });
                    terms[slot].1 += part.factor * factor;
                }
            }
            terms.iter().for_each(|&(basic, _)| slots[basic] = None);
            if terms.iter().all(|(_, factor)| factor.abs() <= LARGEST_FACTOR) {
                flat[at] = terms;
            } else {
                let name = catalogue.name(Entry::Combination(at));
                let cause = format!("the factors of combination {} overflow", name.value);
                findings.error("out-of-range", name.span, cause, "check the exponents");
            }
        }
        let terms = |&entry| match entry {
            Entry::Basic(basic) => vec![(basic, self.factors.of(entry))],
            Entry::Combination(at) => {
                let own = self.factors.of(entry);
                let terms = std::mem::take(&mut flat[at]).into_iter();
                terms.map(|(basic, factor)| (basic, factor * own)).collect()
            }
        };
        chosen.iter().map(terms).collect()
    }

    fn needed(&self, chosen: &[Entry]) -> Vec<bool> {
        let mut needed = vec![false; self.parts.len()];
        let mut pending = chosen.to_vec();
        while let Some(entry) = pending.pop() {
            if let Entry::Combination(at) = entry
                && !std::mem::replace(&mut needed[at], true)
            {
                pending.extend(self.parts[at].iter().map(|part| part.entry));
            }
        }
        needed
    }
}

#[derive(Clone, Copy)]
enum Visit {
    Unseen,
    /// At this depth of the path being followed.
    Open(usize),
    Done,
}

/// Orders the combinations depth first, and reports each term that closes a circle.
fn sort(parts: &[Vec<Part>], catalogue: &Catalogue, findings: &mut Findings) -> Vec<usize> {
    let name = |at| catalogue.name(Entry::Combination(at)).value;
    let mut order = Vec::with_capacity(parts.len());
    let mut visits = vec![Visit::Unseen; parts.len()];
    let mut path = Vec::new();
    for root in 0..parts.len() {
        if let Visit::Unseen = visits[root] {
            visits[root] = Visit::Open(0);
            path.push((root, parts[root].iter()));
        }
        while let Some((at, rest)) = path.last_mut() {
            let at = *at;
            let Some(part) = rest.next() else {
                visits[at] = Visit::Done;
                order.push(at);
                path.pop();
                continue;
            };
            let Entry::Combination(inner) = part.entry else { continue };
            match visits[inner] {
                Visit::Unseen => {
                    visits[inner] = Visit::Open(path.len());
                    path.push((inner, parts[inner].iter()));
                }
                Visit::Open(depth) if findings.is_news("circular-combination", inner) => {
                    let mut cause = format!("combination {} contains itself", name(inner));
                    if at != inner {
                        let through = path[depth + 1..].iter().map(|step| name(step.0));
                        cause += &format!(", through {}", listed(through));
                    }
                    findings.error("circular-combination", part.span, cause, "remove this term");
                }
                Visit::Open(_) | Visit::Done => {}
            }
        }
    }
    order
}

/// A gap file that lists its real cases must list all that its combinations use.
fn warn_of_unlisted(
    parts: &[Vec<Part>],
    catalogue: &Catalogue,
    real: &HashSet<Entry>,
    findings: &mut Findings,
) {
    let mut seen = HashSet::new();
    let unlisted: Vec<_> = (parts[catalogue.deck.combinations.len()..].iter().flatten())
        .filter(|part| catalogue.name(part.entry).span.file == FileKind::Model)
        .filter(|part| !real.is_empty() && !real.contains(&part.entry) && seen.insert(part.entry))
        .collect();
    if let Some(first) = unlisted.first() {
        let names = listed(unlisted.iter().map(|part| catalogue.name(part.entry).value));
        let cause = format!("LCSEL does not list {names}; the combinations are run as written");
        findings.warn("case-not-selected", first.span, cause, "list every real case on LCSEL");
    }
}
