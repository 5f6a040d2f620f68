//! Loads generated from weight: `DEAD`, `ACCEL` and `INCWGT`.
//!
//! Each case is first planned, which shows whether it can be evaluated. Its loads are made once it
//! is known which cases run, and those of the others are summed and dropped.

mod apply;
mod groups;
mod overrides;
mod pieces;
mod plan;
mod plates;
mod sea;

pub(crate) use sea::{structure_density, unit_vector};

use frame_core::LoadCase;
use nalgebra::Vector3;
use sacs_parse::{ModelDeck, Real, Seastate, Span};

use self::groups::Groups;
use self::overrides::Overrides;
use self::pieces::Body;
use self::plan::{Plan, Planner};
use self::sea::Sea;
use super::Basic;
use crate::cases::Run;
use crate::findings::{Findings, shown};
use crate::structure::Structure;
use crate::units::nonzero;
use crate::{CaseRole, Weights};

type Vector = Vector3<f64>;

/// The most loads, members and weights that the cases may go through in all.
const MOST_WORK: usize = 50_000_000;

pub(crate) struct Generator<'a> {
    body: Body<'a>,
    groups: Groups,
    /// For each basic case that has generated load and can be evaluated.
    plans: Vec<Option<Plan>>,
}

impl<'a> Generator<'a> {
    /// Plans each case, and blocks those that need something that is not evaluated.
    pub(crate) fn new(
        deck: &'a ModelDeck,
        structure: &'a Structure<'a>,
        basics: &mut [Basic],
        findings: &mut Findings,
    ) -> Self {
        let none = Seastate::default();
        let foreign = sea::foreign_units(deck, structure.scale);
        let cards = if foreign.is_some() { &none } else { &deck.seastate };
        let mut body = Body::new(deck, structure, Sea::new(cards, structure.scale, findings));
        body.general = Overrides::new(&cards.overrides, &body, findings);
        let groups = Groups::new(&deck.seastate.weights, structure, findings);
        let planner = Planner::new(deck, &body, &groups, findings);
        let (mut plans, mut work) = (Vec::with_capacity(basics.len()), 0);
        for (card, basic) in deck.cases.iter().zip(basics) {
            work += if card.seastate.included.is_empty() { 0 } else { groups.size() };
            if is_too_much(work, card.span, findings) {
                break;
            }
            let plan = planner.plan(card, &mut basic.blocking, findings);
            if let Some(span) = foreign.filter(|_| plan.is_some()) {
                basic.blocking.add("LDOPT units other than the model's", span);
            }
            plans.push(plan.filter(|_| basic.blocking.is_empty()));
        }
        Self { body, groups, plans }
    }

    /// Adds the loads to the cases that `runs` need. The other planned cases get only a total.
    pub(crate) fn generate(&self, basics: &mut [Basic], runs: &[Run], findings: &mut Findings) {
        if findings.has_errors() {
            return;
        }
        let mut needed = vec![false; basics.len()];
        runs.iter().flat_map(|run| &run.terms).for_each(|&(basic, _)| needed[basic] = true);
        let frame = &self.body.structure.frame;
        let mut work = 0;
        for ((plan, basic), needed) in self.plans.iter().zip(basics).zip(needed) {
            let Some(plan) = plan else { continue };
            if basic.role == CaseRole::Dummy {
                let cause = format!("{} is a dummy case, and cannot hold weight", basic.case.name);
                findings.error("bad-dummy", plan.span, cause, "move this line to a real load case");
                continue;
            }
            let loads = apply::loads(plan, &self.body, &self.groups, findings);
            work += loads.len() + frame.members.len() + frame.plates.len() + self.groups.size();
            if is_too_much(work, plan.span, findings) {
                return;
            }
            if !loads.iter().all(super::is_finite) {
                let cause = format!("the weights of case {} are too large", basic.case.name);
                findings.error("out-of-range", plan.span, cause, "check the exponents");
            } else if needed {
                basic.case.loads.extend(loads);
                basic.spans.resize(basic.case.loads.len(), plan.span);
            } else {
                let mut all = LoadCase::new("", loads);
                all.loads.extend(&basic.case.loads);
                match all.resultant(frame) {
                    Ok(total) => basic.total_only = Some(total),
                    Err(error) => {
                        findings.error(
                            "bad-load",
                            plan.span,
                            error.to_string(),
                            "correct the load",
                        );
                    }
                }
            }
        }
    }

    /// What the structure weighs in air, with the overrides that hold for every case.
    pub(crate) fn weights(&self) -> Weights {
        self.body.weights()
    }
}

fn is_too_much(work: usize, span: Span, findings: &mut Findings) -> bool {
    if work > MOST_WORK {
        let cause = format!("the generated loads come to more than {MOST_WORK} in all");
        findings.error("too-large", span, cause, "share the load cases among several files");
    }
    work > MOST_WORK
}

/// A density or dimension times `unit`. Zero is as a blank, and less is an error.
fn size(field: Real, unit: f64, findings: &mut Findings) -> Option<f64> {
    let field = nonzero(field)?;
    if field.value < 0.0 {
        let cause = format!("{} is negative, and this field is a size", shown(field.value));
        return findings.fail("negative-size", field.span, cause, "give a positive value");
    }
    Some(field.value * unit)
}
