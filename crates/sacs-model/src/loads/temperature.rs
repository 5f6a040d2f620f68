//! Member temperature: `LOAD ... TEMP`.

use frame_core::Load;
use sacs_parse::{Direction, MemberTemperature};

use super::member::loaded_member;
use crate::findings::{Findings, shown};
use crate::structure::Structure;
use crate::units::{nonzero, or_one, or_zero};

/// Steel at a thousand degrees expands by little more than this.
const LARGE_STRAIN: f64 = 0.02;

pub(super) fn temperature(
    card: &MemberTemperature,
    factor: f64,
    structure: &Structure,
    findings: &mut Findings,
) -> Option<Load> {
    let member = loaded_member(card.joints, structure, findings)?;
    let strains = card.changes.map(|change| or_zero(change) * or_zero(card.expansion));
    let most = strains[0].abs().max(strains[1].abs());
    if most > LARGE_STRAIN && findings.is_news("large-thermal-strain", shown(most)) {
        let cause = format!("this change of temperature gives a strain of {}", shown(most));
        let cure = "give the coefficient in full, as 0.65E-5 per degree F or 1.17E-5 per degree C";
        findings.warn("large-thermal-strain", card.span.columns(17, 44), cause, cure);
    }
    let [first, second] = strains.map(|strain| strain * factor);
    let direction = match card.direction {
        _ if first == second => Direction::X,
        Some(direction) => direction.value,
        None => assumed_direction(card, findings),
    };
    let (mut axial, mut gradient) = ([first, second], [0.0; 2]);
    if direction != Direction::X {
        let Some(depth) = card.depth.filter(|depth| depth.value > 0.0) else {
            let cause = "the temperature differs between two faces that are no distance apart";
            let cure = "give their distance in columns 31-37, or equal temperatures";
            return findings.fail("bad-temperature", card.span.columns(31, 37), cause, cure);
        };
        axial = [first.midpoint(second); 2];
        gradient[usize::from(direction == Direction::Z)] = (first - second) / depth.value;
    } else if card.joints[0].value != structure.members[member.index()].card.joints[0].value {
        axial.reverse();
    }
    Some(Load::Strain { member, axial, gradient })
}

/// The manual gives a blank both meanings. Only a change along the member has a distance of 1.
fn assumed_direction(card: &MemberTemperature, findings: &mut Findings) -> Direction {
    let (direction, words) = if or_one(nonzero(card.depth)) == 1.0 {
        (Direction::X, "along the member")
    } else {
        (Direction::Y, "across local y")
    };
    let cause = format!("with no direction, this temperature is taken to vary {words}");
    findings.warn(
        "temperature-direction",
        card.span.columns(6, 6),
        cause,
        "put X, Y or Z in column 6",
    );
    direction
}
