//! Imposed displacements: `JOINT ... PERSET`.

use std::collections::HashMap;

use frame_core::{Dof, JointId, Load, Restraint};
use sacs_parse::{Diagnostic, ImposedDisplacement, ModelDeck};

use super::Basic;
use crate::CaseRole;
use crate::cases::{Catalogue, MOST_TERMS, Run};
use crate::findings::{Findings, listed, shown};
use crate::structure::Structure;
use crate::units::{nonzero, or_one, or_zero};

/// Dummy cases must be known by now, since a `PERSET` for all cases leaves them out.
pub(crate) fn add_settlements(
    deck: &ModelDeck,
    structure: &Structure,
    catalogue: &mut Catalogue,
    basics: &mut [Basic],
    findings: &mut Findings,
) {
    let mut for_all = deck.displacements.iter().filter(|card| card.case.is_none());
    if let Some(card) = for_all.nth(MOST_TERMS / basics.len().max(1)) {
        let cause = "too many PERSET lines apply to every one of too many load cases";
        return findings.error("too-large", card.span, cause, "name a case in columns 69-72");
    }
    let mut moved = HashMap::new();
    for card in &deck.displacements {
        let joint = structure.joint(card.joint, findings);
        let named = card.case.map(|name| catalogue.basic(name, findings));
        let (Some(joint), None | Some(Some(_))) = (joint, named) else { continue };
        let named = named.flatten();
        check_held(card, joint, deck, structure, findings);
        for dof in Dof::ALL {
            if let Some(field) = nonzero(card.values[dof.index()])
                && let Some(first) = moved.insert((joint, named, dof), field.span)
            {
                let what =
                    format!("the {dof} displacement of joint {} in this case", card.joint.value);
                findings.duplicate("duplicate-displacement", &what, field.span, first);
            }
        }
        let load = Load::Settlement { joint, movement: card.values.map(or_zero) };
        for case in named.map_or(0..basics.len(), |case| case..case + 1) {
            if basics[case].role == CaseRole::Real {
                basics[case].add(Some(load), card.span, findings);
                warn_if_factored(&deck.cases[case], findings);
            } else if let Some(name) = card.case {
                let cause = format!("{} is a dummy case, and cannot move a support", name.value);
                findings.error("bad-dummy", name.span, cause, "name a real load case");
            }
        }
    }
}

/// A `PERSET` for all cases is in every term of a combination, which is seldom what was meant.
pub(crate) fn warn_of_summed_settlements(
    deck: &ModelDeck,
    runs: &[Run],
    basics: &[Basic],
    findings: &mut Findings,
) {
    let mut for_all = deck.displacements.iter().filter(|card| card.case.is_none());
    let moves = |card: &&ImposedDisplacement| card.values.iter().any(|&by| nonzero(by).is_some());
    let Some(card) = for_all.find(moves) else { return };
    let summed: Vec<_> = (runs.iter())
        .filter_map(|run| {
            let real = run.terms.iter().filter(|term| basics[term.0].role == CaseRole::Real);
            let times: f64 = real.map(|term| term.1).sum();
            ((times - 1.0).abs() > 1e-9)
                .then(|| format!("{} times in {}", shown(times), run.name.value))
        })
        .collect();
    if !summed.is_empty() {
        findings.warn(
            "summed-displacement",
            card.span.columns(69, 72),
            format!("a PERSET that names no case is in every basic case, so it acts {}", listed(summed)),
            "to apply it once, name a case of its own in columns 69-72 and add that to each combination",
        );
    }
}

fn check_held(
    card: &ImposedDisplacement,
    joint: JointId,
    deck: &ModelDeck,
    structure: &Structure,
    findings: &mut Findings,
) {
    for (dof, restraint) in Dof::ALL.into_iter().zip(structure.frame[joint].restraints) {
        if let (Some(field), Restraint::Free) = (nonzero(card.values[dof.index()]), restraint) {
            let name = card.joint.value;
            let cause =
                format!("PERSET moves joint {name} in {dof}, but its fixity leaves {dof} free");
            let cure = format!("put 1 in column {} of its JOINT line", 55 + dof.index());
            let error = Diagnostic::error("settles-free-freedom", field.span, cause, cure);
            findings.push(error.with_label(deck.joints[joint.index()].fixity.span, "its fixity"));
        }
    }
}

fn warn_if_factored(case: &sacs_parse::LoadCase, findings: &mut Findings) {
    let name = case.name.value;
    if or_one(case.factor) != 1.0 && findings.is_news("unfactored-displacement", name) {
        findings.warn(
            "unfactored-displacement",
            case.span.columns(12, 18),
            format!("the LOADCN factor of case {name} is not applied to its PERSET displacements"),
            "to scale them, put the factor on an LCOMB line",
        );
    }
}
