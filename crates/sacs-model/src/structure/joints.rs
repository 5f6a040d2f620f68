//! Joint positions, fixity and springs.

use frame_core::{Dof, Frame, Joint, Restraint};
use sacs_parse::{Diagnostic, Fixity, JointSprings, ModelDeck};

use crate::findings::{Findings, listed};
use crate::names::{Kind, Names};
use crate::units::{Scale, or_zero};

const JOINT: Kind =
    Kind { noun: "joint", card: "JOINT", unknown: "unknown-joint", duplicate: "duplicate-joint" };

/// Adds a joint for each card, so that both lists have the same positions.
pub(super) fn add_joints(
    frame: &mut Frame,
    deck: &ModelDeck,
    scale: Scale,
    findings: &mut Findings,
) -> Names {
    let names = Names::new(&JOINT, &deck.joints, |card| card.name, findings);
    frame.joints.extend(deck.joints.iter().map(|card| joint(card, scale, findings)));

    let mut sprung = vec![None; deck.joints.len()];
    for card in &deck.springs {
        let Some(position) = names.find(card.joint, findings) else { continue };
        if let Some(first) = sprung[position].replace(card.joint.span) {
            let what = format!("the ELASTI line of joint {}", card.joint.value);
            findings.duplicate("duplicate-spring", &what, card.joint.span, first);
        } else {
            add_springs(&mut frame.joints[position], &deck.joints[position], card, scale, findings);
            super::skew::orient(frame, position, card, &names, findings);
        }
    }

    let heads: Vec<_> =
        deck.joints.iter().filter(|card| card.fixity.value == Fixity::PileHead).collect();
    if let Some(first) = heads.first() {
        let names = listed(heads.iter().map(|card| card.name.value));
        let text = format!("PILEHD is taken as fixed in all six freedoms, at {names}");
        findings.push(Diagnostic::note("pile-head", first.fixity.span, text));
    }
    names
}

fn joint(card: &sacs_parse::Joint, scale: Scale, findings: &mut Findings) -> Joint {
    let position = [0, 1, 2].map(|axis| {
        or_zero(card.position[axis]) * scale.distance + or_zero(card.fine_position[axis])
    });
    if !position.iter().all(|value| value.is_finite()) {
        let cause = format!("joint {} has a coordinate too large to compute with", card.name.value);
        findings.error("out-of-range", card.span.columns(12, 53), cause, "check the exponents");
    }
    let mut joint = Joint::new(card.name.value.as_str(), position);
    joint.restraints =
        card.fixity.value.held().map(|held| if held { Restraint::Held } else { Restraint::Free });
    joint
}

fn add_springs(
    joint: &mut Joint,
    geometry: &sacs_parse::Joint,
    card: &JointSprings,
    scale: Scale,
    findings: &mut Findings,
) {
    let name = card.joint.value;
    for (dof, field) in Dof::ALL.into_iter().zip(card.rates) {
        let Some(field) = field else { continue };
        let rate =
            field.value * if dof.is_rotation() { scale.rotational_spring } else { scale.spring };
        let restraint = &mut joint.restraints[dof.index()];
        let held = *restraint == Restraint::Held;
        if rate < 0.0 || !rate.is_finite() {
            let cause = format!("the {dof} spring of joint {name} is negative or too large");
            findings.error("bad-spring", field.span, cause, "give a positive rate");
        } else if rate > 0.0 && held {
            *restraint = Restraint::Spring(rate);
        } else if rate > 0.0 {
            let cause =
                format!("joint {name} has a spring in {dof}, but its fixity leaves {dof} free");
            let cure = format!("put 1 in column {} of its JOINT line", 55 + dof.index());
            let error = Diagnostic::error("spring-on-free-freedom", field.span, cause, cure);
            findings.push(error.with_label(geometry.fixity.span, "its fixity"));
        } else if held {
            findings.warn(
                "zero-spring",
                field.span,
                format!("a rate of zero is read as a blank, so joint {name} is rigid in {dof}"),
                "leave the rate blank for a rigid support, or free the freedom on the JOINT line",
            );
        }
    }
}
