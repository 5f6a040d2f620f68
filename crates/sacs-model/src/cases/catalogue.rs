//! What the name of a load case stands for, in each of the places where one is used.

use std::collections::{BTreeMap, HashSet};

use sacs_parse::{Combination, Diagnostic, Field, FileKind, GapDeck, ModelDeck, Name, Span};

use crate::findings::{Findings, listed};
use crate::names::{Kind, Names};
use crate::units::or_one;

const BASIC: Kind = Kind {
    noun: "load case",
    card: "LOADCN",
    unknown: "unknown-case",
    duplicate: "duplicate-case",
};
const COMBINATION: Kind = Kind { noun: "combination", card: "LCOMB", ..BASIC };

/// A basic case or a combination.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Entry {
    /// By position among the `LOADCN` lines.
    Basic(usize),
    /// By position among the combinations of the model file, then those of the gap file.
    Combination(usize),
}

pub(crate) struct Catalogue<'a> {
    pub(super) deck: &'a ModelDeck,
    pub(super) gap: Option<&'a GapDeck>,
    pub(super) gap_combinations: &'a [Combination],
    basic_names: Names,
    model_names: Names,
    gap_names: Names,
    /// For each file, the cases that were found by position, each with its first such use.
    by_position: BTreeMap<FileKind, BTreeMap<usize, Span>>,
}

impl<'a> Catalogue<'a> {
    pub(crate) fn new(
        deck: &'a ModelDeck,
        gap: Option<&'a GapDeck>,
        findings: &mut Findings,
    ) -> Self {
        let basic_names = Names::new(&BASIC, &deck.cases, |card| card.name, findings);
        // Gap combinations are numbered from 1 as basic cases are, so only the model's must differ.
        for name in deck.combinations.iter().map(|card| card.name) {
            if let Some(basic) = basic_names.get(name.value) {
                let what = format!("load case {}", name.value);
                findings.duplicate(BASIC.duplicate, &what, name.span, deck.cases[basic].name.span);
            }
        }
        let gap_combinations = gap.map_or(&[][..], |gap| &gap.combinations);
        let [model_names, gap_names] = [&deck.combinations[..], gap_combinations]
            .map(|cards| Names::new(&COMBINATION, cards, |card| card.name, findings));
        for card in gap_combinations {
            if let Some(at) = model_names.get(card.name.value) {
                warn_of_replacement(card, &deck.combinations[at], findings);
            }
        }
        let by_position = BTreeMap::new();
        Self { deck, gap, gap_combinations, basic_names, model_names, gap_names, by_position }
    }

    pub(super) fn combinations(&self) -> impl Iterator<Item = &'a Combination> + use<'a> {
        self.deck.combinations.iter().chain(self.gap_combinations)
    }

    pub(super) fn name(&self, entry: Entry) -> Field<Name> {
        let own = &self.deck.combinations;
        match entry {
            Entry::Basic(at) => self.deck.cases[at].name,
            Entry::Combination(at) if at < own.len() => own[at].name,
            Entry::Combination(at) => self.gap_combinations[at - own.len()].name,
        }
    }

    pub(crate) fn basic_named(&self, name: Name) -> Option<usize> {
        self.basic_names.get(name)
    }

    fn in_model(&self, name: Name) -> Option<Entry> {
        let combination = || self.model_names.get(name).map(Entry::Combination);
        self.basic_named(name).map(Entry::Basic).or_else(combination)
    }

    fn in_gap_file(&self, name: Name) -> Option<Entry> {
        self.gap_names.get(name).map(|at| Entry::Combination(self.deck.combinations.len() + at))
    }

    /// The case that a user means by this name: the gap file's output case, if it has one.
    pub(super) fn requested(&self, name: Name) -> Option<Entry> {
        self.in_gap_file(name).or_else(|| self.in_model(name))
    }

    /// Whether any case has this name. Reports it if none has.
    pub(crate) fn knows(&self, name: Field<Name>, findings: &mut Findings) -> bool {
        let known = self.requested(name.value).is_some();
        if !known {
            findings.unknown(
                BASIC.unknown,
                (BASIC.noun, "LOADCN or LCOMB"),
                name,
                self.all_names(),
            );
        }
        known
    }

    /// Every case that can be asked for by name, in the order of the files.
    pub(super) fn selectable(&self) -> impl Iterator<Item = Entry> {
        let combinations = (0..self.combinations().count()).map(Entry::Combination);
        let all = (0..self.deck.cases.len()).map(Entry::Basic).chain(combinations);
        all.filter(|&entry| self.requested(self.name(entry).value) == Some(entry))
    }

    pub(super) fn all_names(&self) -> impl Iterator<Item = Name> {
        self.basic_names.all().chain(self.model_names.all()).chain(self.gap_names.all())
    }

    /// The basic case whose position a whole number gives.
    fn position(&self, name: Name) -> Option<usize> {
        let digits = name.as_str().bytes().all(|byte| byte.is_ascii_digit());
        let number: usize = name.as_str().parse().ok().filter(|_| digits)?;
        number.checked_sub(1).filter(|&at| at < self.deck.cases.len())
    }

    /// The last resort, for a name that matches nothing.
    fn numbered(&mut self, name: Field<Name>, findings: &mut Findings) -> Option<usize> {
        let position = self.position(name.value);
        if let Some(at) = position {
            self.by_position.entry(name.span.file).or_default().entry(at).or_insert(name.span);
        } else {
            let known = self.basic_names.all().chain(self.model_names.all());
            findings.unknown(BASIC.unknown, (BASIC.noun, BASIC.card), name, known);
        }
        position
    }

    /// A name on `PERSET` or `GAPELM`, where only a basic case will do.
    pub(crate) fn basic(&mut self, name: Field<Name>, findings: &mut Findings) -> Option<usize> {
        match self.in_model(name.value) {
            Some(Entry::Basic(at)) => Some(at),
            Some(Entry::Combination(_)) if self.position(name.value).is_none() => {
                let cause = format!("{} is a combination, but a basic case is needed", name.value);
                findings.fail("not-a-basic-case", name.span, cause, "name a LOADCN case")
            }
            _ => self.numbered(name, findings),
        }
    }

    /// A name on `LCSEL`.
    pub(super) fn selected(&mut self, name: Field<Name>, findings: &mut Findings) -> Option<Entry> {
        self.in_model(name.value).or_else(|| self.numbered(name, findings).map(Entry::Basic))
    }

    /// The cases on the gap file's `LCSEL` lines.
    pub(super) fn real_cases(&mut self, findings: &mut Findings) -> HashSet<Entry> {
        let lines = self.gap.iter().flat_map(|gap| &gap.selections);
        let names: Vec<_> = lines.flat_map(|line| &line.cases).collect();
        names.into_iter().filter_map(|&name| self.selected(name, findings)).collect()
    }

    /// Whether the terms of these combinations count basic cases by position.
    ///
    /// `LCOMB 2` with a term `2` cannot mean itself. That shows how the whole file is written, so
    /// its term `1` is the first basic case too, and not `LCOMB 1`.
    fn counts_by_position(&self, cards: &[Combination]) -> bool {
        cards.iter().any(|card| {
            let name = card.name.value;
            let shadows = card.span.file == FileKind::Gap && self.in_model(name).is_some();
            self.position(name).is_some()
                && !shadows
                && card.terms.iter().any(|term| term.case.value == name)
        })
    }

    /// A term of the combination `owner`. Cases in `real` are listed on the gap file's `LCSEL`.
    pub(super) fn term(
        &mut self,
        name: Field<Name>,
        owner: Entry,
        style: Style,
        real: &HashSet<Entry>,
        findings: &mut Findings,
    ) -> Option<Entry> {
        let (of_model, of_file) = match (self.in_model(name.value), name.span.file) {
            (basic @ Some(Entry::Basic(_)), _) => return basic,
            (found, FileKind::Gap) => (found, self.in_gap_file(name.value)),
            (found, _) => (None, found),
        };
        let other_reading = match (of_model, of_file, self.position(name.value)) {
            (Some(model), None, _) => return Some(model),
            (Some(model), Some(own), _) if own == owner || real.contains(&model) => {
                return Some(model);
            }
            (Some(_), Some(_), _) => "the model's combination of that name".to_owned(),
            (None, Some(_), None) => return of_file,
            (None, Some(own), Some(_)) if style == Style::Names && own < owner => return of_file,
            (None, Some(_), Some(at)) if style != Style::Positions => {
                format!("the basic case in that position, {}", self.deck.cases[at].name.value)
            }
            (None, ..) => return self.numbered(name, findings).map(Entry::Basic),
        };
        if findings.is_news("ambiguous-case", name.value) {
            let cause = format!(
                "{} is taken as this file's combination, and not as {other_reading}",
                name.value
            );
            findings.warn("ambiguous-case", name.span, cause, "rename the combination");
        }
        of_file
    }

    /// How the terms of one file's combinations refer to cases.
    pub(super) fn style(&self, cards: &[Combination]) -> Style {
        let mut names = cards.iter().flat_map(|card| &card.terms).map(|term| term.case.value);
        if self.counts_by_position(cards) {
            Style::Positions
        } else if names.any(|name| self.position(name).is_some() && self.requested(name).is_none())
        {
            Style::Mixed
        } else {
            Style::Names
        }
    }

    pub(super) fn warn_of_positions(&self, findings: &mut Findings) {
        for uses in self.by_position.values() {
            let reading = |&at: &usize| format!("{} as {}", at + 1, self.deck.cases[at].name.value);
            findings.warn(
                "case-by-position",
                uses.values().min().copied(),
                format!(
                    "numbers that name no basic load case are taken as positions: {}",
                    listed(uses.keys().map(reading))
                ),
                "write the names that the LOADCN lines give",
            );
        }
    }
}

/// Results under one name must not be taken for those of the model's other combination.
fn warn_of_replacement(card: &Combination, of_model: &Combination, findings: &mut Findings) {
    let terms = |card: &Combination| {
        let terms = card.terms.iter().map(|term| (term.case.value, or_one(term.factor).to_bits()));
        let mut terms: Vec<_> = terms.collect();
        terms.sort_unstable();
        terms
    };
    let name = card.name.value;
    if terms(card) != terms(of_model) && terms(card) != [(name, 1_f64.to_bits())] {
        let cause = format!("combination {name} differs from the model's, and is run in its place");
        let cure = "rename one of the two, or make them agree";
        let warning = Diagnostic::warning("replaced-combination", card.name.span, cause, cure);
        findings.push(warning.with_label(of_model.name.span, "the model's"));
    }
}

/// What a whole number means as a term, where a combination of the same file has it as a name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    /// The combination.
    Names,
    /// The combination, though other numbers in the file can only be positions.
    Mixed,
    /// The position of a basic case.
    Positions,
}
