//! Basic load cases. Each source of load has a file, and adds to a [`Basic`].

mod generated;
mod member;
mod plate;
mod settlement;
mod temperature;

pub(crate) use generated::{Generator, structure_density};
pub(crate) use settlement::{add_settlements, warn_of_summed_settlements};

use std::collections::HashMap;

use frame_core::{Dof, Load, LoadCase, Spread};
use sacs_parse::{Diagnostic, JointLoad, ModelDeck, Span};

use crate::CaseRole;
use crate::findings::{Findings, shown};
use crate::other_cards::Tally;
use crate::structure::Structure;
use crate::units::{or_one, or_zero};

/// A basic case under construction. There is one for each `LOADCN` line, in order.
pub(crate) struct Basic {
    pub(crate) case: LoadCase,
    /// The line of each load.
    pub(crate) spans: Vec<Span>,
    /// Its load cards that are not evaluated.
    pub(crate) blocking: Tally,
    /// Whether every `LOAD` line of it was good.
    pub(crate) is_whole: bool,
    pub(crate) role: CaseRole,
    pub(crate) label: String,
    /// On its `LOAD` lines.
    pub(crate) factor: f64,
    /// Its resultant, if its generated loads were summed and dropped.
    pub(crate) total_only: Option<frame_core::Vec6>,
}

impl Basic {
    /// Adds a load. `None` stands for a line that has been reported.
    fn add(&mut self, load: Option<Load>, span: Span, findings: &mut Findings) {
        match load {
            Some(load) if is_finite(&load) => {
                self.case.loads.push(load);
                self.spans.push(span);
                return;
            }
            Some(_) => {
                let cause =
                    format!("a load of case {} is too large to compute with", self.case.name);
                findings.error("out-of-range", span, cause, "check the exponents");
            }
            None => {}
        }
        self.is_whole = false;
    }
}

pub(crate) fn basic_cases(
    deck: &ModelDeck,
    structure: &Structure,
    blocking: Vec<Tally>,
    findings: &mut Findings,
) -> Vec<Basic> {
    let labels: HashMap<_, _> =
        deck.case_labels.iter().map(|label| (label.case.value, &label.text)).collect();
    let build = |(card, blocking): (&sacs_parse::LoadCase, Tally)| {
        let count = card.joint_loads.len() + card.member_loads.len();
        let factor = load_factor(card, findings);
        let mut basic = Basic {
            case: LoadCase::new(card.name.value.as_str(), Vec::with_capacity(count)),
            spans: Vec::with_capacity(count),
            blocking,
            is_whole: true,
            role: CaseRole::Real,
            label: labels.get(&card.name.value).map(|&text| text.clone()).unwrap_or_default(),
            factor,
            total_only: None,
        };
        for line in &card.joint_loads {
            basic.add(joint_load(line, factor, structure, findings), line.span, findings);
        }
        card.plate_loads.iter().for_each(|line| plate::add(&mut basic, line, structure, findings));
        for line in &card.temperatures {
            basic.add(
                temperature::temperature(line, factor, structure, findings),
                line.span,
                findings,
            );
        }
        for line in &card.member_loads {
            basic.add(member::member_load(line, factor, structure, findings), line.span, findings);
        }
        basic
    };
    deck.cases.iter().zip(blocking).map(build).collect()
}

fn load_factor(card: &sacs_parse::LoadCase, findings: &mut Findings) -> f64 {
    let factor = or_one(card.factor) * or_one(card.load_factor);
    let (name, span) = (card.name.value, card.span.columns(12, 39));
    let has_loads = !(card.joint_loads.is_empty()
        && card.member_loads.is_empty()
        && card.plate_loads.is_empty()
        && card.temperatures.is_empty());
    if has_loads && factor == 0.0 {
        let cause = format!("a LOADCN factor of zero removes every LOAD line of case {name}");
        findings.warn("case-factor", span, cause, "leave the factor blank to apply them in full");
    } else if has_loads && factor != 1.0 {
        let text = format!("the LOAD lines of case {name} are multiplied by {}", shown(factor));
        findings.push(Diagnostic::note("case-factor", span, text));
    }
    factor
}

fn joint_load(
    card: &JointLoad,
    factor: f64,
    structure: &Structure,
    findings: &mut Findings,
) -> Option<Load> {
    let load = Dof::ALL.map(|dof| {
        let unit = if dof.is_rotation() { structure.scale.moment } else { 1.0 };
        or_zero(card.values[dof.index()]) * unit * factor
    });
    Some(Load::Joint { joint: structure.joint(card.joint, findings)?, load })
}

fn is_finite(load: &Load) -> bool {
    let values = match load {
        Load::Joint { load, .. } => &load[..],
        Load::Member { spread: Spread::Point { value, .. }, .. } => std::slice::from_ref(value),
        Load::Member { spread: Spread::Line { values, .. }, .. } => &values[..],
        Load::Strain { axial: [a, b], gradient: [y, z], .. } => &[*a, *b, *y, *z],
        Load::Plate { load, .. } => return load.is_finite(),
        _ => &[],
    };
    values.iter().all(|value| value.is_finite())
}
