//! The proof that friction cannot hold a frame.

use super::pressure;
use super::stage::{Stage, Trial};
use crate::balance::Halt;
use crate::polyline::Way;

/// Fails if the stage's movement is a free motion that no member will stop, and on which the load
/// does more work than friction can absorb.
pub(super) fn check_for_sliding_away(stage: &mut Stage<'_, '_>, trial: &Trial) -> Result<(), Halt> {
    let (structure, reference, laws) =
        (stage.balancer.structure, stage.balancer.reference, stage.laws);
    let mut slopes = trial.position.slopes(laws);
    let sliding: Vec<_> =
        (0..stage.feet.len()).filter(|&index| !stage.mismatch(trial, index).sticks).collect();
    sliding.iter().flat_map(|&index| stage.feet[index].rows()).for_each(|row| slopes[row] = 0.0);
    // With no change of force, these are the loads that move the reference frame as the stage did.
    let moved = trial
        .position
        .moved
        .iter()
        .zip(&stage.from.position.moved)
        .map(|(now, before)| now - before);
    let pulls: Vec<_> = moved.zip(&reference.rates).map(|(by, rate)| -rate * by).collect();
    let mut movement = [vec![0.0; structure.equations()]];
    structure.apply_cut_forces(&pulls, &mut movement[0]);
    reference.factor.solve(&mut movement);
    let Some(factor) = stage.balancer.tangent(slopes.clone())?.factor() else { return Ok(()) };
    let motion = factor.free_part(&movement[0]);
    if structure.extent(&motion) < 0.99 * structure.extent(&movement[0]) {
        return Ok(());
    }
    let elongations = crate::balance::elongations(structure, &motion, &slopes);
    let mut work: f64 = motion.iter().zip(stage.drive.applied).map(|(by, load)| by * load).sum();
    let mut dragging = 0.0;
    let mut others = elongations.clone();
    for &index in &sliding {
        let foot = &stage.feet[index];
        let slip = foot.rows().map(|row| std::mem::take(&mut others[row]));
        let drag = stage.drag(trial, index);
        dragging += drag[0] * slip[0] + drag[1] * slip[1];
        if slip != [0.0; 2] {
            work -= pressure(laws, &trial.position, foot) * (slip[0] * slip[0] + slip[1] * slip[1])
                / foot.pressure_needed(slip);
        }
    }
    for (row, &by) in others.iter().enumerate().filter(|(_, by)| **by != 0.0) {
        let place = trial.position.places[row];
        if laws[row].next(place, Way::of(by)).is_some() {
            return Ok(());
        }
        work -= laws[row].force(place) * by;
    }
    if dragging > 0.0 && work > 0.9 * dragging {
        Err(Halt::Runaway { motion, elongations })
    } else {
        Ok(())
    }
}
