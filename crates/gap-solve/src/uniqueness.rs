//! Whether a solved frame can move with no change of force.

use crate::balance::{Balancer, Drive, Halt, Position, largest};
use crate::polyline::Polyline;

/// A member within this share of the largest force or deflection of a corner is at the corner.
const AT_CORNER: f64 = 1e-9;

/// A motion, by equation, along which every member that moves stays on a flat piece of its law.
///
/// A member that just touches can open but not close, so such a motion may exist in one sense only,
/// or not at all although releasing every touching member would leave a mechanism. The cuts in
/// `slack` resist nothing, whatever their laws.
pub(crate) fn free_motion(
    balancer: &mut Balancer<'_>,
    laws: &[&Polyline],
    position: &Position,
    drive: Drive<'_>,
    slack: &[usize],
) -> Result<Option<Vec<f64>>, Halt> {
    let (structure, reference) = (balancer.structure, balancer.reference);
    if let Some(motion) = reference.factor.free_motion() {
        return Ok(Some(motion));
    }
    if reference.stands_alone {
        return Ok(None);
    }
    let tolerance = position.tolerance(laws, drive, AT_CORNER);
    let sides = |i: usize| {
        let own = laws[i].piece(position.places[i]).slope;
        laws[i].departures(position.places[i], &tolerance).map(|place| {
            match laws[i].piece(place).slope {
                0.0 => 0.0,
                // Any rise will do; the member's own lets the last tangent serve again.
                _ if own > 0.0 => own,
                _ => reference.rates[i],
            }
        })
    };
    let mut sides: Vec<[f64; 2]> = (0..laws.len()).map(sides).collect();
    slack.iter().for_each(|&cut| sides[cut] = [0.0; 2]);
    if !sides.iter().flatten().any(|&slope| slope == 0.0) {
        return Ok(None);
    }
    let mut motion_with = |pick: fn(f64, f64) -> f64| {
        let tangent =
            balancer.tangent(sides.iter().map(|side| pick(side[0], side[1])).collect())?;
        Ok(tangent.factor().and_then(|factor| factor.free_motion()))
    };
    if motion_with(f64::min)?.is_none() {
        return Ok(None);
    }
    if let Some(motion) = motion_with(f64::max)? {
        return Ok(Some(motion));
    }
    // Any motion left opens some touching member. Prise them all open, and see if the frame holds.
    let local: Vec<_> = sides.iter().map(|&slopes| Polyline::local(slopes)).collect();
    let local: Vec<_> = local.iter().collect();
    let prise: Vec<f64> =
        sides.iter().map(|side| f64::from(side[1] == 0.0) - f64::from(side[0] == 0.0)).collect();
    let mut applied = vec![0.0; structure.equations()];
    structure.apply_cut_forces(&prise.iter().map(|force| -force).collect::<Vec<_>>(), &mut applied);
    let mut start = Position::at(&local, &vec![0.0; laws.len()], &prise);
    let mut trial = balancer.aside(&local);
    match trial.settle(
        &local,
        &mut start,
        Drive {
            applied: &applied,
            size: 1.0,
            reach: 1.0 / largest(reference.rates.iter().copied()),
        },
    ) {
        Ok(()) => Ok(None),
        Err(Halt::Runaway { motion, .. }) => Ok(Some(motion)),
        Err(halt) => Err(halt),
    }
}
