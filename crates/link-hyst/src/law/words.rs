//! A law in words, for a listing.

use std::fmt;

use super::{Beyond, Kind, Law, Maxwell, Wen};

/// The name and every parameter, such as `gap: stiffness 500, opening 0.1`. It is for people to
/// read, and its wording may change.
impl fmt::Display for Law {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, table) = match &self.0 {
            Kind::Linear { stiffness, damping } => {
                return write!(f, "linear: stiffness {stiffness}, damping {damping}");
            }
            Kind::OneWay { stiffness, opening, sense } => {
                let name = if *sense > 0.0 { "hook" } else { "gap" };
                return write!(f, "{name}: stiffness {stiffness}, opening {opening}");
            }
            Kind::Wen(Wen { stiffness, yield_force, ratio, exponent }) => {
                write!(f, "wen: stiffness {stiffness}, yield {yield_force}, ")?;
                return write!(f, "ratio {ratio}, exponent {exponent}");
            }
            Kind::Maxwell(Maxwell { stiffness, damping, exponent }) => {
                write!(f, "maxwell: stiffness {stiffness}, damping {damping}, ")?;
                return write!(f, "exponent {exponent}");
            }
            Kind::Elastic(table) => ("elastic", table),
            Kind::Kinematic(backbone) => ("kinematic", &backbone.table),
        };
        write!(f, "{name}: points")?;
        table.points.iter().try_for_each(|[at, force]| write!(f, " ({at}, {force})"))?;
        match table.beyond {
            Beyond::SameSlope => f.write_str(", end slopes continue"),
            Beyond::SameForce => f.write_str(", end forces continue"),
        }
    }
}
