//! What each recorded quantity is called.

use frame_core::{Dof, End};
use link_hyst::Channel;

use super::HistoryReport;

/// The freedoms of a link, in the order of [`Dof::ALL`].
pub(super) const SPRINGS: [&str; 6] = ["U1", "U2", "U3", "R1", "R2", "R3"];

/// A channel in words. The name is the user's, as it stands.
pub(super) struct Caption {
    /// `joint`, `link`, `member` or `ground`.
    pub(super) part: &'static str,
    pub(super) name: String,
    pub(super) end: Option<&'static str>,
    pub(super) freedom: String,
    pub(super) quantity: &'static str,
    pub(super) unit: String,
}

impl Caption {
    /// Such as `member 1-2 end A RY`.
    pub(super) fn place(&self) -> String {
        let end = self.end.map(|end| format!("end {end}")).unwrap_or_default();
        let words = [self.part, &self.name, &end, &self.freedom];
        words.into_iter().filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
    }

    /// Such as `link L1 U2 force`.
    pub(super) fn whole(&self) -> String {
        format!("{} {}", self.place(), self.quantity)
    }
}

impl HistoryReport<'_> {
    pub(super) fn movement_unit(&self, dof: Dof) -> &str {
        if dof.is_rotation() { "rad" } else { &self.units.length }
    }

    pub(super) fn action_unit(&self, dof: Dof) -> &str {
        if dof.is_rotation() { &self.units.moment } else { &self.units.force }
    }

    pub(super) fn caption(&self, channel: Channel) -> Caption {
        use Channel as C;
        let frame = &self.model.frame;
        let (part, name, dof) = match channel {
            C::Displacement(joint, dof)
            | C::Velocity(joint, dof)
            | C::Acceleration(joint, dof)
            | C::AbsoluteAcceleration(joint, dof)
            | C::Reaction(joint, dof) => ("joint", frame[joint].name.clone(), dof),
            C::GroundAcceleration(axis) => ("ground", String::new(), Dof::ALL[axis.index()]),
            C::LinkDeformation(link, dof) | C::LinkForce(link, dof) => {
                ("link", self.model.links[link.index()].name.clone(), dof)
            }
            C::MemberDeformation(member) | C::MemberForce(member) => {
                ("member", frame.member_name(member), Dof::X)
            }
            C::EndForce(member, _, dof) => ("member", frame.member_name(member), dof),
            _ => unreachable!("every channel has a name for reports"),
        };
        let (movement, action) = (self.movement_unit(dof), self.action_unit(dof));
        let (quantity, unit) = match channel {
            C::Displacement(..) => ("displacement", movement.into()),
            C::Velocity(..) => ("velocity", format!("{movement}/s")),
            C::Acceleration(..) => ("relative acceleration", format!("{movement}/s2")),
            C::AbsoluteAcceleration(..) => ("absolute acceleration", format!("{movement}/s2")),
            C::GroundAcceleration(_) => ("acceleration", format!("{movement}/s2")),
            C::LinkDeformation(..) | C::MemberDeformation(_) => ("deformation", movement.into()),
            C::Reaction(..) => ("reaction", action.into()),
            _ => ("force", action.into()),
        };
        let end = match channel {
            C::EndForce(_, end, _) => Some(if end == End::A { "A" } else { "B" }),
            _ => None,
        };
        let freedom = if part == "link" { SPRINGS[dof.index()].into() } else { dof.to_string() };
        Caption { part, name, end, freedom, quantity, unit }
    }
}
