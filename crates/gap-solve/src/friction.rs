//! Coulomb friction, in one step from the unloaded frame.
//!
//! A friction member is a compression-only member that can also slip sideways. For given slips the
//! frame is an ordinary gap problem, solved exactly. The slips are found by Newton's method on
//! Coulomb's law. To keep it from leaping, and regular when a body rides on friction alone, each
//! foot drags a damper, which is eased off stage by stage until it carries nothing. Dampers that
//! keep their force, however weak they are made, mean that the frame is sliding away.

use faer::Mat;
use faer::linalg::solvers::Solve;

use crate::balance::{Balancer, Drive, Halt, Position, ROUND_OFF, largest};
use crate::polyline::{Polyline, Way};
use crate::{Advance, FrictionResult, GapId, Grip};

const MOST_ITERATIONS: usize = 30;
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

/// A balanced frame with some slips.
#[derive(Clone)]
struct Trial {
    position: Position,
    slips: Vec<Pair>,
    /// Since the stage began. The difference of two slips would lose it in round-off.
    slid: Vec<Pair>,
}

/// Coulomb's law at one foot: how far it is from being met, and how that changes.
struct Mismatch {
    force: Pair,
    sticks: bool,
    /// The derivative of the limiting force by the trial force, and by the pressure.
    turning: [Pair; 2],
    per_pressure: Pair,
}

/// One stage: the dampers are anchored at `from`.
struct Stage<'s, 'a> {
    feet: &'s [Foot],
    laws: &'s [&'s Polyline],
    drive: Drive<'s>,
    balancer: &'s mut Balancer<'a>,
    from: &'s Trial,
    /// By foot.
    dampers: Vec<f64>,
    /// By foot: the stiffness that weighs slip against force in the test for sticking.
    weights: Vec<f64>,
}

fn shear(laws: &[&Polyline], position: &Position, foot: &Foot) -> Pair {
    foot.rows().map(|row| laws[row].force(position.places[row]))
}

fn pressure(laws: &[&Polyline], position: &Position, foot: &Foot) -> f64 {
    (-laws[foot.axial].force(position.places[foot.axial])).max(0.0)
}

impl Stage<'_, '_> {
    fn drag(&self, trial: &Trial, index: usize) -> Pair {
        trial.slid[index].map(|by| self.dampers[index] * by)
    }

    fn mismatch(&self, trial: &Trial, index: usize) -> Mismatch {
        let (foot, drag) = (&self.feet[index], self.drag(trial, index));
        let (shear, pressure) =
            (shear(self.laws, &trial.position, foot), pressure(self.laws, &trial.position, foot));
        let friction = [0, 1].map(|axis| shear[axis] - drag[axis]);
        let slip = trial.slips[index].map(|slip| self.weights[index] * slip);
        let tried = [0, 1].map(|axis| friction[axis] + slip[axis]);
        let needed = foot.pressure_needed(tried);
        if needed <= pressure && pressure > 0.0 {
            return Mismatch {
                force: slip,
                sticks: true,
                turning: [[1.0, 0.0], [0.0, 1.0]],
                per_pressure: [0.0; 2],
            };
        }
        let needed = needed.max(f64::MIN_POSITIVE);
        let per_pressure = tried.map(|force| force / needed);
        let normal = [0, 1].map(|axis| per_pressure[axis] / foot.coefficients[axis].powi(2));
        let turning = [0, 1].map(|i| {
            [0, 1].map(|j| pressure / needed * (f64::from(i == j) - per_pressure[i] * normal[j]))
        });
        let force = [0, 1].map(|axis| pressure * per_pressure[axis] - friction[axis]);
        Mismatch { force, sticks: false, turning, per_pressure }
    }

    fn error(&self, trial: &Trial) -> f64 {
        (0..self.feet.len())
            .flat_map(|index| self.mismatch(trial, index).force)
            .map(|f| f * f)
            .sum::<f64>()
            .sqrt()
    }

    /// How the force in each cut changes with each slip, on the present pieces.
    fn sensitivities(&mut self, trial: &Trial) -> Result<Vec<Vec<f64>>, Halt> {
        let tangent = self.balancer.tangent(trial.position.slopes(self.laws))?;
        let column = |row: usize| {
            let mut excess = vec![0.0; tangent.slopes.len()];
            excess[row] = -tangent.slopes[row];
            let moved = tangent.relax(&excess);
            (0..excess.len()).map(|i| excess[i] + tangent.slopes[i] * moved[i]).collect()
        };
        Ok(self.feet.iter().flat_map(Foot::rows).map(column).collect())
    }

    fn newton_step(&self, trial: &Trial, sensitivities: &[Vec<f64>]) -> Vec<f64> {
        let size = 2 * self.feet.len();
        let (mut matrix, mut wanted) = (Mat::<f64>::zeros(size, size), Mat::<f64>::zeros(size, 1));
        for (index, foot) in self.feet.iter().enumerate() {
            let Mismatch { force, turning, per_pressure, .. } = self.mismatch(trial, index);
            for (column, change) in sensitivities.iter().enumerate() {
                let own = [0, 1].map(|axis| f64::from(column == 2 * index + axis));
                let friction =
                    [0, 1].map(|axis| change[foot.shear + axis] - self.dampers[index] * own[axis]);
                for axis in 0..2 {
                    let by = |j: usize| {
                        (turning[axis][j] - f64::from(axis == j)) * friction[j]
                            + turning[axis][j] * self.weights[index] * own[j]
                    };
                    matrix[(2 * index + axis, column)] =
                        by(0) + by(1) - per_pressure[axis] * change[foot.axial];
                }
            }
            (0..2).for_each(|axis| wanted[(2 * index + axis, 0)] = -force[axis]);
        }
        matrix.partial_piv_lu().solve(&wanted).col_as_slice(0).to_vec()
    }

    fn slipped(&mut self, from: &Trial, step: &[f64], share: f64) -> Result<Trial, Halt> {
        let mut trial = from.clone();
        for (index, (foot, step)) in self.feet.iter().zip(step.chunks(2)).enumerate() {
            for (axis, row) in foot.rows().into_iter().enumerate() {
                let place = &mut trial.position.places[row];
                trial.slips[index][axis] += share * step[axis];
                trial.slid[index][axis] += share * step[axis];
                place.offset -= share * step[axis];
                trial.position.excess[row] -=
                    self.laws[row].piece(*place).slope * share * step[axis];
            }
        }
        self.balancer.steps = 0;
        self.balancer.settle(self.laws, &mut trial.position, self.drive)?;
        Ok(trial)
    }

    /// The end of the stage and the iterations it took, unless Newton's method does not get there.
    fn solve(&mut self, tolerance: f64) -> Result<Option<(Trial, usize)>, Halt> {
        let mut trial = self.from.clone();
        let mut slopes = trial.position.slopes(self.laws);
        let mut sensitivities = self.sensitivities(&trial)?;
        for (index, foot) in self.feet.iter().enumerate() {
            let resists = [0, 1].map(|axis| -sensitivities[2 * index + axis][foot.shear + axis]);
            self.weights[index] += resists[0].min(resists[1]).max(0.0);
        }
        for iteration in 0..MOST_ITERATIONS {
            let error = self.error(&trial);
            if error <= tolerance {
                return Ok(Some((trial, iteration)));
            }
            if slopes != trial.position.slopes(self.laws) {
                slopes = trial.position.slopes(self.laws);
                sensitivities = self.sensitivities(&trial)?;
            }
            let step = self.newton_step(&trial, &sensitivities);
            if !step.iter().all(|slip| slip.is_finite()) {
                break;
            }
            // A short step is taken even if it is no better: it may carry the frame over a corner.
            let mut next = self.slipped(&trial, &step, 1.0)?;
            for share in [0.5, 0.2, 0.05] {
                if self.error(&next) < error {
                    break;
                }
                next = self.slipped(&trial, &step, share)?;
            }
            trial = next;
        }
        Ok(None)
    }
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

/// Takes the last round-off out of a foot: no slip if it sticks, and no shear if it has lifted.
fn make_exact(stage: &Stage<'_, '_>, trial: &mut Trial, index: usize) {
    let foot = &stage.feet[index];
    if stage.mismatch(trial, index).sticks {
        trial.slips[index] = [0.0; 2];
    } else if pressure(stage.laws, &trial.position, foot) == 0.0 {
        foot.rows().into_iter().for_each(|row| trial.position.places[row].offset = 0.0);
    }
}

/// Fails if the stage's movement is a free motion that no member will stop, and on which the load
/// does more work than friction can absorb.
fn check_for_sliding_away(stage: &mut Stage<'_, '_>, trial: &Trial) -> Result<(), Halt> {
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

impl Balancer<'_> {
    fn record_slip(&mut self, worst: GapId, contradiction: f64) -> Result<(), Halt> {
        if self.steps >= self.step_limit {
            return Err(Halt::StepLimit { worst, contradiction });
        }
        self.record(worst, contradiction, Advance::Slip);
        Ok(())
    }
}
