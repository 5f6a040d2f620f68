//! The words and units of an audit's rows.

use frame_core::{Check, Dof, Part, Row};

use crate::{Run, plain};

/// What a row measures.
#[derive(Clone, Copy)]
enum Quantity {
    Force,
    Moment,
    Length,
    Angle,
}

/// A row in the reported units.
pub(crate) struct Entry {
    /// Names the row in the JSON.
    pub(crate) key: &'static str,
    pub(crate) description: &'static str,
    pub(crate) unit: &'static str,
    pub(crate) result: f64,
    pub(crate) expected: f64,
    pub(crate) difference: f64,
    pub(crate) allowed: f64,
}

const fn words(check: Check) -> (&'static str, &'static str, Quantity) {
    use Quantity::{Angle, Force, Length, Moment};
    match check {
        Check::MemberMoment => ("member-moment", "member equilibrium, moments", Moment),
        Check::MemberForce => ("member-force", "member equilibrium, forces", Force),
        Check::Slope => ("slope", "change of slope", Angle),
        Check::Transverse => ("transverse", "change of transverse displacement", Length),
        Check::Twist => ("twist", "twist", Angle),
        Check::Length => ("length", "net length, slack included", Length),
        Check::Energy => ("energy", "strain energy against external work", Moment),
        Check::Reaction(Dof::X) => ("reaction-x", "reactions against loads, force X", Force),
        Check::Reaction(Dof::Y) => ("reaction-y", "reactions against loads, force Y", Force),
        Check::Reaction(Dof::Z) => ("reaction-z", "reactions against loads, force Z", Force),
        Check::Reaction(Dof::Rx) => ("reaction-rx", "reactions against loads, moment X", Moment),
        Check::Reaction(Dof::Ry) => ("reaction-ry", "reactions against loads, moment Y", Moment),
        Check::Reaction(Dof::Rz) => ("reaction-rz", "reactions against loads, moment Z", Moment),
        Check::JointForce => ("joint-force", "joint equilibrium, forces", Force),
        Check::JointMoment => ("joint-moment", "joint equilibrium, moments", Moment),
        Check::Support => ("support", "movement of supports and springs", Length),
        Check::Release => ("release", "released end forces", Force),
        Check::Tie => ("tie", "tied joints against their leaders", Length),
        Check::PlateBalance => ("plate-balance", "plate equilibrium", Force),
        Check::PlateStatics => ("plate-statics", "plate forces against corner forces", Force),
        Check::PlateStrain => ("plate-strain", "plate forces against edge movement", Force),
        Check::Law => ("gap-law", "gap elements against their laws", Force),
        Check::Friction => ("friction", "friction against Coulomb's law", Force),
        Check::Reciprocity => ("reciprocity", "Maxwell-Betti reciprocity", Moment),
        _ => ("other", "another check", Force),
    }
}

impl Run<'_> {
    pub(crate) fn entry(&self, row: &Row) -> Entry {
        let (key, description, quantity) = words(row.check);
        let (unit, per) = match quantity {
            Quantity::Force => (self.units.force, 1.0),
            Quantity::Moment => (self.units.moment, self.units.arm),
            Quantity::Length => (self.units.length, 1.0),
            Quantity::Angle => ("rad", 1.0),
        };
        let [result, expected, difference, allowed] =
            [row.result, row.expected, row.difference, row.allowed].map(|value| value / per);
        Entry { key, description, unit, result, expected, difference, allowed }
    }

    /// `member A-B`, `plate A` or `joint A`.
    pub(crate) fn worst_name(&self, row: &Row) -> Option<String> {
        match row.worst? {
            Part::Member(member) => Some(format!("member {}", self.member_name(member))),
            Part::Joint(joint) => Some(format!("joint {}", self.joint_name(joint))),
            Part::Plate(plate) => Some(format!("plate {}", plain(&self.problem.frame[plate].name))),
            _ => None,
        }
    }
}
