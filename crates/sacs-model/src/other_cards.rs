//! Cards that are not evaluated: each is refused, blocks its load case, or is passed over.

use sacs_parse::{Effect, GapDeck, ModelDeck, OtherCard, Span};

use crate::PassedOver;
use crate::cases::{Catalogue, is_static};
use crate::findings::Findings;

/// Cards by keyword, in order of first appearance.
#[derive(Clone, Default)]
pub(crate) struct Tally(pub(crate) Vec<PassedOver>);

impl Tally {
    pub(crate) fn add(&mut self, keyword: &'static str, span: Span) {
        match self.0.iter_mut().find(|entry| entry.keyword == keyword) {
            Some(entry) => entry.count += 1,
            None => self.0.push(PassedOver { keyword, count: 1, first: span }),
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn keywords(&self) -> Vec<&'static str> {
        self.0.iter().map(|entry| entry.keyword).collect()
    }
}

pub(crate) struct OtherCards {
    /// For each basic case of the deck, the cards that keep it from being evaluated.
    pub(crate) blocking: Vec<Tally>,
    pub(crate) passed_over: Tally,
}

pub(crate) fn sort(
    deck: &ModelDeck,
    gap: Option<&GapDeck>,
    catalogue: &Catalogue,
    findings: &mut Findings,
) -> OtherCards {
    let mut blocking = vec![Tally::default(); deck.cases.len()];
    let [mut passed_over, mut stiffness, mut caseless] = [(); 3].map(|()| Tally::default());
    let cards = deck.other_cards.iter().chain(gap.iter().flat_map(|gap| &gap.other_cards));
    for &OtherCard { keyword, span, case, effect, .. } in cards {
        match (effect, case.and_then(|name| catalogue.basic_named(name))) {
            (Effect::ChangesStiffness, _) => stiffness.add(keyword, span),
            (Effect::MakesLoad, None) => caseless.add(keyword, span),
            (Effect::MakesLoad, Some(case)) => {
                blocking[case].add(keyword, span);
                passed_over.add(keyword, span);
            }
            (Effect::AltersGeneratedLoad | Effect::Harmless, _) => passed_over.add(keyword, span),
        }
    }
    for card in deck.case_factors.iter().filter(|card| !is_static(card)) {
        passed_over.add("LCFAC", card.span);
    }
    let is_dummy = |card: &&OtherCard| matches!(card.keyword, "DUMMY" | "KEEP" | "DELETE");
    if let Some(card) = deck.other_cards.iter().find(is_dummy) {
        findings.warn(
            "dummy-structure",
            card.span,
            "DUMMY structures stay in the model and add stiffness; Seastate would remove them \
             and keep only their loads",
            "if their stiffness matters, remove their members and load the kept joints instead",
        );
    }
    warn_of_lost_cases(&passed_over, findings);
    refuse(&stiffness, "changes the stiffness", findings);
    refuse(&caseless, "makes load outside any one basic case", findings);
    passed_over.0.sort_by_key(|entry| entry.first);
    OtherCards { blocking, passed_over }
}

/// These cards bear on which cases there are, or which run.
fn warn_of_lost_cases(passed_over: &Tally, findings: &mut Findings) {
    for &PassedOver { keyword, first, .. } in &passed_over.0 {
        let (cause, cure) = match keyword {
            "LDCASE" => (
                "LDCASE is not read, so it selects no cases",
                "list the cases on an LCSEL line, or give --cases",
            ),
            "GNTRF" => (
                "the wave cases that GNTRF creates are neither evaluated nor counted",
                "to run them, give their loads as LOAD lines",
            ),
            _ => continue,
        };
        findings.warn("cases-not-read", first, cause, cure);
    }
}

fn refuse(cards: &Tally, effect: &str, findings: &mut Findings) {
    for PassedOver { keyword, count, first } in &cards.0 {
        let lines = match count {
            1 => "this line".to_owned(),
            _ => format!("all {count} {keyword} lines"),
        };
        findings.error(
            "unsupported",
            *first,
            format!("{keyword} {effect}, and is not supported"),
            format!("model its effect with members, supports or LOAD lines, and remove {lines}"),
        );
    }
}
