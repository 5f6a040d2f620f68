//! Newton's method on the nonlinear springs alone. The rest of the frame is linear, and is known
//! here only by the flexibility between them.

use faer::linalg::solvers::{PartialPivLu, Solve};
use faer::{Mat, MatMut};

use super::system::{add_scaled, inner};
use crate::Trial;

const MOST_ITERATIONS: usize = 60;

/// A spring obeys its law when within this share of the largest force.
const OBEYS: f64 = 1e-11;

/// No tangent is taken as flatter than this share of the reference stiffness, so that an open gap
/// gives a long step, which the search then cuts back, and not a singular matrix.
const FLATTEST: f64 = 1e-11;

/// The nonlinear springs of a step.
pub(super) struct Springs<'a, F> {
    /// The stiffness that each has in the factored frame.
    pub(super) rates: &'a [f64],
    /// Column j: how far each shortens under a unit force added to spring j.
    pub(super) flexibility: &'a [Vec<f64>],
    /// The nth spring at a deformation.
    pub(super) trial: F,
    /// The largest force met so far.
    pub(super) force_size: f64,
}

/// The frame in equilibrium with some spring forces.
pub(super) struct Balance {
    pub(super) deformations: Vec<f64>,
    /// What the frame asks of each spring.
    pub(super) forces: Vec<f64>,
    /// The forces added to the reference springs on the way.
    pub(super) added: Vec<f64>,
    pub(super) trials: Vec<Trial>,
}

/// The factored tangent, kept from step to step for as long as it serves.
#[derive(Default)]
pub(super) struct Tangent(Option<(Vec<f64>, PartialPivLu<f64>)>);

impl<F: Fn(usize, f64) -> Trial> Springs<'_, F> {
    /// Fails with the spring furthest from its law, and by how much.
    pub(super) fn balance(
        &self,
        deformations: Vec<f64>,
        forces: Vec<f64>,
        tangent: &mut Tangent,
    ) -> Result<Balance, (usize, f64)> {
        let count = forces.len();
        let trials = deformations.iter().enumerate().map(|(i, &d)| (self.trial)(i, d)).collect();
        let mut balance = Balance { deformations, forces, added: vec![0.0; count], trials };
        let (mut before, mut best) = (f64::INFINITY, (0, f64::INFINITY));
        for _ in 0..MOST_ITERATIONS {
            let excess: Vec<_> =
                (0..count).map(|i| balance.trials[i].force - balance.forces[i]).collect();
            let size = balance
                .trials
                .iter()
                .fold(self.force_size, |most, trial| most.max(trial.force.abs()));
            // A stiff spring's force is no finer than the last digit of its deformation.
            let allowed = |i: usize| {
                OBEYS * size
                    + 4.0
                        * f64::EPSILON
                        * (balance.trials[i].tangent * balance.deformations[i]).abs()
            };
            let astray = (0..count).filter(|&i| excess[i].is_nan() || excess[i].abs() > allowed(i));
            let Some(worst) = astray.max_by(|&i, &j| excess[i].abs().total_cmp(&excess[j].abs()))
            else {
                return Ok(balance);
            };
            let error = excess[worst].abs();
            if !error.is_finite() {
                break;
            }
            if error < best.1.abs() {
                best = (worst, -excess[worst]);
            }
            self.refresh(tangent, &balance, error > 0.02 * before);
            before = error;
            let mut added = excess.clone();
            if let Some((_, factors)) = &tangent.0 {
                factors.solve_in_place(MatMut::from_column_major_slice_mut(&mut added, count, 1));
            }
            self.search(&mut balance, &excess, &added);
        }
        *tangent = Tangent::default();
        Err(best)
    }

    /// Factors the tangent again if it is slow to converge, or some spring has changed its nature.
    fn refresh(&self, tangent: &mut Tangent, balance: &Balance, slow: bool) {
        let floored = |(trial, rate): (&Trial, &f64)| {
            if trial.tangent.abs() < FLATTEST * rate { FLATTEST * rate } else { trial.tangent }
        };
        let slopes: Vec<_> = balance.trials.iter().zip(self.rates).map(floored).collect();
        let serves = |(old, _): &(Vec<f64>, _)| {
            let change = |i: usize| ((slopes[i] - old[i]) * self.flexibility[i][i]).abs();
            let pivot = |i: usize| (1.0 + (old[i] - self.rates[i]) * self.flexibility[i][i]).abs();
            *old == slopes || (!slow && (0..slopes.len()).all(|i| change(i) < 0.02 * pivot(i)))
        };
        if !tangent.0.as_ref().is_some_and(serves) {
            let term = |i: usize, j: usize| {
                f64::from(i == j) + (slopes[i] - self.rates[i]) * self.flexibility[j][i]
            };
            let factors = Mat::from_fn(slopes.len(), slopes.len(), term).partial_piv_lu();
            tangent.0 = Some((slopes, factors));
        }
    }

    /// Takes a Newton step, or the part of it over which the energy falls.
    fn search(&self, balance: &mut Balance, excess: &[f64], added: &[f64]) {
        let count = added.len();
        let mut moved = vec![0.0; count];
        added
            .iter()
            .zip(self.flexibility)
            .for_each(|(&force, column)| add_scaled(&mut moved, -force, column));
        let asked: Vec<_> = (0..count).map(|i| added[i] + self.rates[i] * moved[i]).collect();
        let try_share = |share: f64| {
            let trials: Vec<_> = (0..count)
                .map(|i| (self.trial)(i, balance.deformations[i] + share * moved[i]))
                .collect();
            let slope: f64 = (0..count)
                .map(|i| moved[i] * (trials[i].force - balance.forces[i] - share * asked[i]))
                .sum();
            let curvature: f64 =
                (0..count).map(|i| moved[i] * (trials[i].tangent * moved[i] - asked[i])).sum();
            (trials, slope, curvature)
        };
        let start = inner(&moved, excess);
        let (mut low, mut high, mut share) = (0.0, 1.0, 1.0);
        let (mut trials, mut slope, mut curvature) = try_share(share);
        if start < 0.0 && slope > -0.5 * start {
            for _ in 0..80 {
                (low, high) = if slope < 0.0 { (share, high) } else { (low, share) };
                let newton = share - slope / curvature;
                share = if low < newton && newton < high { newton } else { (low + high) / 2.0 };
                (trials, slope, curvature) = try_share(share);
                if slope.abs() <= -0.05 * start || high - low <= f64::EPSILON * high {
                    break;
                }
            }
        }
        add_scaled(&mut balance.deformations, share, &moved);
        add_scaled(&mut balance.forces, share, &asked);
        add_scaled(&mut balance.added, share, added);
        balance.trials = trials;
    }
}
