//! The faults that show only when the model is assembled.

use frame_core::{Frame, FrameError, MemberFault, Unresisted};
use link_hyst::{AnalysisError, Model, System};

use super::Site;
use super::sacs::Deck;
use crate::findings::Findings;
use crate::json::Node;

impl Site<'_> {
    pub(super) fn assemble(
        &self,
        deck: Option<&Deck>,
        findings: &mut Findings,
    ) -> Option<System<'_>> {
        let error = match System::new(&self.model) {
            Ok(system) => return Some(system),
            Err(error) => error,
        };
        let cause = words(&error, &self.model);
        match &error {
            AnalysisError::Frame(error) => self.refuse_frame(error, deck, findings),
            AnalysisError::Unresisted(load, _) => {
                let own = self
                    .root
                    .get("loads")
                    .and_then(|all| all.get(&self.model.loads[load.index()].name));
                let cure = "support it in that direction, or remove a release or the load";
                findings.error(
                    "unresisted-load",
                    own.unwrap_or(self.root.key("sacs")),
                    cause,
                    cure,
                );
            }
            _ => findings.error("cannot-analyse", self.root, cause, "check the links and masses"),
        }
        None
    }

    pub(super) fn refuse_frame(
        &self,
        error: &FrameError,
        deck: Option<&Deck>,
        findings: &mut Findings,
    ) {
        let own: Option<(&Node, _)> = match *error {
            FrameError::Member { member, fault } => {
                let ends =
                    self.model.frame[member].joints.map(|joint| &self.model.frame[joint].name);
                let same =
                    |own: &crate::format::Member| (0..2).all(|end| *own.joints[end] == *ends[end]);
                let cure = match fault {
                    MemberFault::CutIsReleased => r#"remove "x" from its releases"#,
                    _ => "check its joints, section and material",
                };
                self.file
                    .members
                    .iter()
                    .position(same)
                    .map(|at| (self.root.key("members").item(at), cure))
            }
            FrameError::TooLoose { joint, .. } => {
                let own =
                    self.root.get("joints").and_then(|all| all.get(&self.model.frame[joint].name));
                own.map(|at| {
                    (at, r#"support the frame, or list only the freedoms that move under "active""#)
                })
            }
            _ => None,
        };
        let cause = words(&AnalysisError::Frame(error.clone()), &self.model);
        match (own, deck) {
            (Some((at, cure)), _) => findings.error("cannot-analyse", at, cause, cure),
            (None, Some(deck))
                if self.file.joints.0.is_empty() || matches!(error, FrameError::Member { .. }) =>
            {
                findings.add(deck.diagnostic(deck.model.diagnose(error)));
            }
            (None, _) => {
                let cure = "check the supports, and the sizes and stiffnesses for a wrong exponent";
                findings.error("cannot-analyse", self.root, cause, cure);
            }
        }
    }
}

/// An error in the job's names, not the model's numbers.
pub(crate) fn words(error: &AnalysisError, model: &Model) -> String {
    let frame = &model.frame;
    match error {
        AnalysisError::Frame(FrameError::Member { member, fault })
            if member.index() < frame.members.len() =>
        {
            format!("member {} {fault}", frame.member_name(*member))
        }
        AnalysisError::Link(link, fault) if link.index() < model.links.len() => {
            format!("link {} {fault}", model.links[link.index()].name)
        }
        AnalysisError::Unresisted(load, what) if load.index() < model.loads.len() => {
            format!("in load case {}, {}", model.loads[load.index()].name, unresisted(what, frame))
        }
        other => other.to_string(),
    }
}

fn unresisted(load: &Unresisted, frame: &Frame) -> String {
    match load {
        Unresisted::Member(member) => {
            format!(
                "member {} is released so that it cannot carry its own load",
                frame.member_name(*member)
            )
        }
        Unresisted::Moment(joint, _) => {
            format!(
                "joint {} is loaded about an axis that no member or link grips",
                frame[*joint].name
            )
        }
        Unresisted::Motion(_) => load.to_string(),
    }
}
