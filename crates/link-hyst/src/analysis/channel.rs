//! The quantities that an analysis can follow from step to step.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use frame_core::{Axis, Dof, End, JointId, MemberId, Response};

use super::{Analysis, Control, Culprit, Excitation, Instant, LinkId, Procedure, System};

/// One quantity. Joints' freedoms are global; those of links and members are local.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Channel {
    /// Relative to the ground.
    Displacement(JointId, Dof),
    /// Relative to the ground, of a freedom with mass.
    Velocity(JointId, Dof),
    /// Relative to the ground, of a freedom with mass.
    Acceleration(JointId, Dof),
    /// With the ground's own, of a freedom with mass.
    AbsoluteAcceleration(JointId, Dof),
    /// As applied.
    GroundAcceleration(Axis),
    /// Of one spring of a link: [`Dof::X`] is U1, and so on.
    LinkDeformation(LinkId, Dof),
    /// Of one spring of a link.
    LinkForce(LinkId, Dof),
    /// The elongation of a member that has a law.
    MemberDeformation(MemberId),
    /// The axial force of a member that has a law.
    MemberForce(MemberId),
    /// At a joint with a held or sprung freedom.
    Reaction(JointId, Dof),
    /// At one end of any member.
    EndForce(MemberId, End, Dof),
}

impl Channel {
    /// The channels that an analysis keeps, each once.
    pub(super) fn kept_by(analysis: &Analysis, system: &System<'_>) -> Vec<Self> {
        let procedure = &analysis.procedure;
        let mut channels = Vec::new();
        if let Procedure::Static { settings, .. } = procedure
            && let Control::Displacement { joint, dof, .. } = settings.control
        {
            channels.push(Self::Displacement(joint, dof));
        }
        for (excitation, ..) in procedure.history().into_iter().flat_map(|history| &history.loads) {
            if let Excitation::Ground(axis) = excitation {
                channels.push(Self::GroundAcceleration(*axis));
            }
        }
        channels.extend(&analysis.channels);
        for &(spring, _) in system.springs.iter().filter(|_| analysis.channels.is_empty()) {
            match spring {
                Culprit::Link(link, dof) => {
                    channels.extend([Self::LinkDeformation(link, dof), Self::LinkForce(link, dof)]);
                }
                Culprit::Member(member) => {
                    channels.extend([Self::MemberDeformation(member), Self::MemberForce(member)]);
                }
                _ => (),
            }
        }
        let mut seen = BTreeSet::new();
        channels.retain(|&channel| channel.applies_to(procedure) && seen.insert(channel));
        channels
    }

    pub(super) const fn applies_to(self, procedure: &Procedure) -> bool {
        match self {
            Self::Velocity(..)
            | Self::Acceleration(..)
            | Self::AbsoluteAcceleration(..)
            | Self::GroundAcceleration(_) => procedure.history().is_some(),
            _ => !matches!(procedure, Procedure::Modes { .. }),
        }
    }

    /// Whether the model has such a quantity.
    pub(super) fn check(self, system: &System<'_>) -> Result<(), &'static str> {
        let model = system.model;
        let known = |joint: JointId| joint.index() < model.frame.joints.len();
        let (exists, fault) = match self {
            Self::Displacement(joint, _) => (known(joint), "the joint is not in the model"),
            Self::Velocity(joint, dof)
            | Self::Acceleration(joint, dof)
            | Self::AbsoluteAcceleration(joint, dof) => (
                known(joint)
                    && system.structure.equation(joint, dof).is_some_and(|e| system.mass[e] > 0.0),
                "only a freedom that has mass and is not held has a velocity and an acceleration",
            ),
            Self::GroundAcceleration(_) => return Ok(()),
            Self::LinkDeformation(link, dof) | Self::LinkForce(link, dof) => (
                model.links.get(link.index()).is_some_and(|l| l.springs[dof.index()].is_some()),
                "the link has no spring on that freedom",
            ),
            Self::MemberDeformation(member) | Self::MemberForce(member) => {
                (model.member_laws.iter().any(|law| law.member == member), "the member has no law")
            }
            Self::Reaction(joint, _) => (
                known(joint) && model.frame[joint].is_support(),
                "the joint has no support; a link to the ground reports its own force",
            ),
            Self::EndForce(member, ..) => {
                (member.index() < model.frame.members.len(), "the member is not in the model")
            }
        };
        if exists { Ok(()) } else { Err(fault) }
    }

    /// The value of a channel that has been checked. The response is worked out only if needed.
    pub(super) fn value(self, now: &Instant<'_>, response: &OnceCell<Response>) -> Option<f64> {
        let response = || response.get_or_init(|| now.response());
        let law = |member| {
            let row = now.system.model.member_laws.iter().position(|law| law.member == member)?;
            now.member_laws().nth(row)
        };
        Some(match self {
            Self::Displacement(joint, dof) => now.displacement(joint)[dof.index()],
            Self::Velocity(joint, dof) => now.velocity(joint, dof)?,
            Self::Acceleration(joint, dof) => now.acceleration(joint, dof)?,
            Self::AbsoluteAcceleration(joint, dof) => {
                let ground = now.ground_acceleration().get(dof.index()).copied();
                now.acceleration(joint, dof)? + ground.unwrap_or(0.0)
            }
            Self::GroundAcceleration(axis) => now.ground_acceleration()[axis.index()],
            Self::LinkDeformation(link, dof) => now.link(link)[dof.index()]?.deformation,
            Self::LinkForce(link, dof) => now.link(link)[dof.index()]?.force,
            Self::MemberDeformation(member) => law(member)?.deformation,
            Self::MemberForce(member) => law(member)?.force,
            Self::Reaction(joint, dof) => {
                let reactions = &response().reactions;
                reactions[reactions.binary_search_by_key(&joint, |at| at.0).ok()?].1[dof.index()]
            }
            Self::EndForce(member, end, dof) => {
                let forces = &response().members[member.index()];
                (if end == End::A { forces.start } else { forces.end })[dof.index()]
            }
        })
    }
}
