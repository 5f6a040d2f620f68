//! Coulomb friction, in one step from the unloaded frame.
//!
//! A friction member is a compression-only member that can also slip sideways. For given slips the
//! frame is an ordinary gap problem, solved exactly. The slips are found by Newton's method on
//! Coulomb's law. To keep it from leaping, and regular when a body rides on friction alone, each
//! foot drags a damper, which is eased off stage by stage until it carries nothing. Dampers that
//! keep their force, however weak they are made, mean that the frame is sliding away.

mod sliding;
mod stage;

use self::sliding::check_for_sliding_away;
use self::stage::{Stage, Trial, make_exact};
use crate::balance::{Balancer, Drive, Halt, Position, ROUND_OFF, largest};
use crate::polyline::Polyline;
use crate::{Advance, FrictionResult, GapId, Grip};

const MOST_STAGES: usize = 400;

/// The weakest damper, as a share of its member's shear stiffness.
const WEAKEST: f64 = 1e-16;

/// A damper force below this share of the largest force is round-off once it stops shrinking.
/// Easing the dampers further would only let it carry a free body away.
const FAINT: f64 = 1e-7;

/// A foot is at its limit when within this share of the largest force.
const AT_LIMIT: f64 = 1e-9;

type Pair = [f64; 2];

/// A friction member, by its places among the cuts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Foot {
    pub(crate) axial: usize,
    /// Local y; local z is the next.
    pub(crate) shear: usize,
    pub(crate) coefficients: Pair,
}

impl Foot {
    fn rows(&self) -> [usize; 2] {
        [self.shear, self.shear + 1]
    }

    /// The least pressure at which the foot holds this shear: the ellipse of its coefficients.
    fn pressure_needed(&self, shear: Pair) -> f64 {
        (shear[0] / self.coefficients[0]).hypot(shear[1] / self.coefficients[1])
    }
}

/// The friction members of one case, and how far they have slipped.
#[derive(Clone, Debug)]
pub(crate) struct Feet {
    feet: Vec<Foot>,
    slips: Vec<Pair>,
}

fn shear(laws: &[&Polyline], position: &Position, foot: &Foot) -> Pair {
    foot.rows().map(|row| laws[row].force(position.places[row]))
}

fn pressure(laws: &[&Polyline], position: &Position, foot: &Foot) -> f64 {
    (-laws[foot.axial].force(position.places[foot.axial])).max(0.0)
}

impl Feet {
    pub(crate) fn new(feet: Vec<Foot>) -> Self {
        Self { slips: vec![[0.0; 2]; feet.len()], feet }
    }

    /// By cut: deflections less their slips.
    pub(crate) fn without_slip(&self, deflections: &[f64]) -> Vec<f64> {
        let mut elastic = deflections.to_vec();
        for (foot, slip) in self.feet.iter().zip(&self.slips) {
            (0..2).for_each(|axis| elastic[foot.shear + axis] -= slip[axis]);
        }
        elastic
    }

    /// Lets the feet of a balanced frame slip until each obeys Coulomb's law.
    pub(crate) fn slip(
        &mut self,
        record: &mut Balancer<'_>,
        laws: &[&Polyline],
        position: &mut Position,
        drive: Drive<'_>,
    ) -> Result<(), Halt> {
        if self.feet.is_empty() {
            return Ok(());
        }
        let mut balancer = record.aside(laws);
        let rates = &record.reference.rates;
        // With no load but a settlement, the forces may all be round-off.
        let unloaded =
            if drive.size == 0.0 { drive.reach * largest(rates.iter().copied()) } else { 0.0 };
        let strained = largest(position.forces(laws)).max(unloaded);
        let floor = Drive { size: drive.size.max(1e-4 * strained), ..drive };
        let mut from = Trial {
            position: position.clone(),
            slips: self.slips.clone(),
            slid: vec![[0.0; 2]; self.feet.len()],
        };
        let mut last_drags: Vec<Pair> = vec![[0.0; 2]; self.feet.len()];
        // The dampers' rate, as a share of each member's shear stiffness.
        let mut damping = 1.0;
        let mut worst = (self.feet[0].axial, 0.0);
        for _ in 0..MOST_STAGES {
            let tolerance = from.position.tolerance(laws, floor, ROUND_OFF).force;
            let dampers: Vec<_> = self
                .feet
                .iter()
                .map(|foot| damping * rates[foot.shear].max(rates[foot.shear + 1]))
                .collect();
            let weights = dampers.clone();
            let mut stage = Stage {
                feet: &self.feet,
                laws,
                drive,
                balancer: &mut balancer,
                from: &from,
                dampers,
                weights,
            };
            let solved = match stage.solve(tolerance) {
                // A wild trial can defeat the gap solution too, and calls for the same cure.
                Err(Halt::StepLimit { .. } | Halt::Frame(_)) => None,
                other => other?,
            };
            let Some((mut next, iterations)) = solved else {
                damping = (damping * 30.0).min(1e3);
                continue;
            };
            let drags: Vec<_> =
                (0..self.feet.len()).map(|index| stage.drag(&next, index)).collect();
            let sizes = self
                .feet
                .iter()
                .zip(&drags)
                .map(|(foot, drag)| (foot.axial, drag[0].hypot(drag[1])));
            worst = sizes.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or(worst);
            let faint = worst.1 <= FAINT / ROUND_OFF * tolerance;
            let stalled = damping < 1e-5
                && worst.1 > 0.5 * largest(last_drags.as_flattened().iter().copied());
            if worst.1 <= 10.0 * tolerance || (faint && stalled) {
                for index in 0..self.feet.len() {
                    make_exact(&stage, &mut next, index);
                }
                (*position, self.slips) = (next.position, next.slips);
                return Ok(());
            }
            if !faint {
                record.record_slip(GapId::new(worst.0), worst.1)?;
            }
            let change =
                drags.as_flattened().iter().zip(last_drags.as_flattened()).map(|(a, b)| a - b);
            if !faint && largest(change) < 0.01 * worst.1 {
                check_for_sliding_away(&mut stage, &next)?;
            }
            damping = WEAKEST.max(damping * if iterations <= 4 { 0.03 } else { 0.3 });
            next.slid.fill([0.0; 2]);
            (from, last_drags) = (next, drags);
        }
        Err(Halt::Unsettled { worst: GapId::new(worst.0), contradiction: worst.1 })
    }

    /// The laws for small movements from here: a foot with no pressure has no hold sideways.
    pub(crate) fn unpressed_rows(
        &self,
        laws: &[&Polyline],
        position: &Position,
        force_size: f64,
    ) -> Vec<usize> {
        let lifted =
            self.feet.iter().filter(|foot| pressure(laws, position, foot) <= AT_LIMIT * force_size);
        lifted.flat_map(Foot::rows).collect()
    }

    /// A motion along which friction exactly balances the load, found by making every foot a
    /// little more slippery.
    pub(crate) fn motion_at_limit(
        &self,
        record: &mut Balancer<'_>,
        laws: &[&Polyline],
        position: &Position,
        drive: Drive<'_>,
    ) -> Option<Vec<f64>> {
        let mut slopes = position.slopes(laws);
        let margin = position.tolerance(laws, drive, AT_LIMIT).force;
        let at_limit = |foot: &&Foot| {
            foot.pressure_needed(shear(laws, position, foot))
                >= pressure(laws, position, foot) - margin
        };
        let rows: Vec<_> = self.feet.iter().filter(at_limit).flat_map(Foot::rows).collect();
        rows.iter().for_each(|&row| slopes[row] = 0.0);
        if rows.is_empty() || !record.tangent(slopes).ok()?.factor()?.has_free_motion() {
            return None;
        }
        let mut slippery = self.clone();
        slippery
            .feet
            .iter_mut()
            .for_each(|foot| foot.coefficients = foot.coefficients.map(|mu| mu * (1.0 - 1e-6)));
        match slippery.slip(&mut record.aside(laws), laws, &mut position.clone(), drive) {
            Err(Halt::Runaway { motion, .. }) => Some(motion),
            _ => None,
        }
    }

    /// Each foot's gap member, and what it does sideways.
    pub(crate) fn results<'s>(
        &'s self,
        laws: &'s [&Polyline],
        position: &'s Position,
    ) -> impl Iterator<Item = (usize, FrictionResult)> {
        self.feet.iter().zip(&self.slips).map(move |(foot, &slip)| {
            let grip = match (pressure(laws, position, foot), slip) {
                (0.0, _) => Grip::Lifted,
                (_, [0.0, 0.0]) => Grip::Stuck,
                _ => Grip::Sliding,
            };
            let shear = shear(laws, position, foot).map(|force| 0.0 - force);
            (foot.axial, FrictionResult { grip, shear, slip: slip.map(|slip| slip + 0.0) })
        })
    }
}

impl Balancer<'_> {
    fn record_slip(&mut self, worst: GapId, contradiction: f64) -> Result<(), Halt> {
        if self.steps >= self.step_limit {
            return Err(Halt::StepLimit { worst, contradiction });
        }
        self.record(worst, contradiction, Advance::Slip);
        Ok(())
    }
}
