//! One stage of the dampers: Newton's method on Coulomb's law.

use faer::Mat;
use faer::linalg::solvers::Solve;

use super::{Foot, Pair, pressure, shear};
use crate::balance::{Balancer, Drive, Halt, Position};
use crate::polyline::Polyline;

const MOST_ITERATIONS: usize = 30;

/// A balanced frame with some slips.
#[derive(Clone)]
pub(super) struct Trial {
    pub(super) position: Position,
    pub(super) slips: Vec<Pair>,
    /// Since the stage began. The difference of two slips would lose it in round-off.
    pub(super) slid: Vec<Pair>,
}

/// Coulomb's law at one foot: how far it is from being met, and how that changes.
pub(super) struct Mismatch {
    force: Pair,
    pub(super) sticks: bool,
    /// The derivative of the limiting force by the trial force, and by the pressure.
    turning: [Pair; 2],
    per_pressure: Pair,
}

/// One stage: the dampers are anchored at `from`.
pub(super) struct Stage<'s, 'a> {
    pub(super) feet: &'s [Foot],
    pub(super) laws: &'s [&'s Polyline],
    pub(super) drive: Drive<'s>,
    pub(super) balancer: &'s mut Balancer<'a>,
    pub(super) from: &'s Trial,
    /// By foot.
    pub(super) dampers: Vec<f64>,
    /// By foot: the stiffness that weighs slip against force in the test for sticking.
    pub(super) weights: Vec<f64>,
}

impl Stage<'_, '_> {
    pub(super) fn drag(&self, trial: &Trial, index: usize) -> Pair {
        trial.slid[index].map(|by| self.dampers[index] * by)
    }

    pub(super) fn mismatch(&self, trial: &Trial, index: usize) -> Mismatch {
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
    pub(super) fn solve(&mut self, tolerance: f64) -> Result<Option<(Trial, usize)>, Halt> {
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

/// Takes the last round-off out of a foot: no slip if it sticks, and no shear if it has lifted.
pub(super) fn make_exact(stage: &Stage<'_, '_>, trial: &mut Trial, index: usize) {
    let foot = &stage.feet[index];
    if stage.mismatch(trial, index).sticks {
        trial.slips[index] = [0.0; 2];
    } else if pressure(stage.laws, &trial.position, foot) == 0.0 {
        foot.rows().into_iter().for_each(|row| trial.position.places[row].offset = 0.0);
    }
}
