//! `RETAIN` and `MASTER`: freedoms of several joints with one displacement.

use std::collections::{HashMap, HashSet};

use frame_core::{Dof, Restraint, Tie};
use sacs_parse::{Diagnostic, ModelDeck};

use super::Structure;
use crate::findings::Findings;
use crate::units::nonzero;

pub(super) fn add_ties(structure: &mut Structure, deck: &ModelDeck, findings: &mut Findings) {
    let freedoms = |on: [bool; 6]| Dof::ALL.into_iter().filter(move |dof| on[dof.index()]);
    let mut leads = HashMap::new();
    for card in &deck.retains {
        leads.extend(
            freedoms(card.freedoms).map(|dof| ((card.leader.value, dof), card.leader.span)),
        );
    }
    let mut settles = HashSet::new();
    for card in &deck.displacements {
        let moved = card.values.map(|value| nonzero(value).is_some());
        settles.extend(freedoms(moved).map(|dof| (card.joint.value, dof)));
    }
    let mut follows = HashMap::new();
    for card in &deck.retains {
        let leader = structure.joint(card.leader, findings);
        for &name in &card.followers {
            let (Some(leader), Some(follower)) = (leader, structure.joint(name, findings)) else {
                continue;
            };
            for dof in freedoms(card.freedoms) {
                let frame = &mut structure.frame;
                let held = [leader, follower]
                    .map(|id| frame[id].restraints[dof.index()] == Restraint::Held);
                let still = [card.leader, name].iter().all(|j| !settles.contains(&(j.value, dof)));
                let earlier = follows.insert((follower, dof), (leader, name.span));
                let (is, cure, other) = match (leads.get(&(name.value, dof)), earlier) {
                    (Some(&span), _) => ("is itself a leader", "give them all one leader", span),
                    (_, Some((first, _))) if first == leader => continue,
                    (_, Some((_, span))) => {
                        ("follows two joints", "give them all one leader", span)
                    }
                    // Both stay at zero, and each keeps its own reaction.
                    _ if held == [true; 2] && still => continue,
                    _ if held[1] => (
                        "is held by its fixity",
                        "free it on its JOINT line, or make it the leader",
                        deck.joints[follower.index()].fixity.span,
                    ),
                    _ => {
                        frame.ties.push(Tie::new(leader, follower, dof));
                        warn_of_couple(frame, name.span, findings);
                        continue;
                    }
                };
                let cause = format!(
                    "joint {} cannot follow {} in {dof}, since it {is}",
                    name.value, card.leader.value
                );
                let error = Diagnostic::error("bad-retain", name.span, cause, cure);
                findings.push(error.with_label(other, "here"));
                break;
            }
        }
    }
}

/// Tells, once, of a latest tie whose joints are not in line with its force.
fn warn_of_couple(frame: &frame_core::Frame, span: sacs_parse::Span, findings: &mut Findings) {
    let Some(&Tie { leader, follower, dof, .. }) = frame.ties.last() else { return };
    let (a, b) = (&frame[leader], &frame[follower]);
    let apart =
        |axis: usize| axis != dof.index() && (a.position[axis] - b.position[axis]).abs() > 1e-6;
    if !dof.is_rotation() && (0..3).any(apart) && findings.is_news("retain-couple", "") {
        findings.warn(
            "retain-couple",
            span,
            format!(
                "joints {} and {} share {dof} but are not in line along it, so the force between \
                 them makes a couple that no support takes; the audit gives the sum of such couples",
                a.name, b.name
            ),
            "for a rigid connection with its lever arm, use a stiff member or member offsets",
        );
    }
}
