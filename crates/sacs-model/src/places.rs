//! The way back from the parts of a model to the lines that made them.

use frame_core::{Frame, FrameError, JointId, MemberFault, MemberId};
use sacs_parse::{Diagnostic, Span};

use crate::Model;
use crate::structure::plate_fault;

/// Lists that run beside those of the problem.
#[derive(Clone, Debug, Default)]
pub(crate) struct Places {
    pub(crate) joints: Vec<Span>,
    pub(crate) members: Vec<Span>,
    pub(crate) plates: Vec<Span>,
    /// For each basic case, the line of each load.
    pub(crate) loads: Vec<Vec<Span>>,
}

impl Model {
    /// The name on a joint's `JOINT` line.
    fn joint_span(&self, joint: JointId) -> Option<Span> {
        self.places.joints.get(joint.index()).copied()
    }

    /// The joints on a member's `MEMBER` line.
    pub fn member_span(&self, member: MemberId) -> Option<Span> {
        self.places.members.get(member.index()).copied()
    }

    /// A fault that the analysis found, in the file's names and at the line that caused it.
    pub fn diagnose(&self, error: &FrameError) -> Diagnostic {
        let frame = &self.problem.frame;
        let joint_name = |id: JointId| frame.joints.get(id.index()).map_or("?", |j| &j.name);
        match error {
            FrameError::Joint { joint } => Diagnostic::error(
                "bad-joint",
                self.joint_span(*joint),
                format!("joint {} has an unusable coordinate or spring rate", joint_name(*joint)),
                "check the numbers on its JOINT lines",
            ),
            FrameError::Member { member, fault } if member.index() < frame.members.len() => {
                member_fault(frame, *member, *fault, self.member_span(*member))
            }
            FrameError::Plate { plate, fault } if plate.index() < frame.plates.len() => {
                let span = self.places.plates.get(plate.index()).copied();
                plate_fault(&frame[*plate].name, *fault, span)
            }
            FrameError::Load { case, index, fault } => {
                let position = self.problem.loads.iter().position(|load| load.name == *case);
                let span = position.and_then(|at| self.places.loads.get(at)?.get(*index).copied());
                let cause = format!("a load of case {case} {fault}");
                Diagnostic::error("bad-load", span, cause, "correct the load")
            }
            FrameError::TooLoose { count, joint } => Diagnostic::error(
                "mechanism",
                self.joint_span(*joint),
                format!(
                    "the frame is a mechanism, or nearly one, in {count} ways; joint {} moves in one",
                    joint_name(*joint)
                ),
                "check the joint fixities and member releases, and brace or support the frame",
            ),
            _ => Diagnostic::error(
                "cannot-analyse",
                None,
                error.to_string(),
                "check the sizes, moduli and spring rates for a wrong exponent",
            ),
        }
    }
}

/// The error for a member that is in the frame.
pub(crate) fn member_fault(
    frame: &Frame,
    member: MemberId,
    fault: MemberFault,
    span: Option<Span>,
) -> Diagnostic {
    let (code, cure) = match fault {
        MemberFault::ZeroLength => (
            "zero-length",
            "move one of its joints, or give it a length with offsets in global axes",
        ),
        MemberFault::ReferenceOnAxis => {
            ("reference-on-axis", "name a joint off the member's line in columns 42-45")
        }
        MemberFault::CutIsReleased => {
            ("gap-axial-release", "leave columns 23 and 29 of the MEMBER line blank")
        }
        _ => ("bad-member", "check the numbers on its MEMBER, JOINT, GRUP and SECT lines"),
    };
    Diagnostic::error(code, span, format!("member {} {fault}", frame.member_name(member)), cure)
}
