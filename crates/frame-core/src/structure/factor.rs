//! The factored stiffness, which may have free motions.

use std::sync::Arc;

use super::held::HeldFactor;
use super::loose::Loose;
use super::{Structure, assembly};
use crate::FrameError;

/// Unit loads on cuts that are solved side by side.
const UNIT_LOADS: usize = 8;

/// The stiffness of a [`Structure`], with a spring in each cut, ready to solve.
///
/// It need not be regular. Equations too weak to trust are held while the matrix is factored, and
/// what they stand for is then sorted, by its true strain energy, into free motions and soft ones.
/// Soft motions are solved for; free motions are left out of every solution.
#[derive(Debug)]
pub struct Factor {
    rates: Vec<f64>,
    reach: Arc<[f64]>,
    held: HeldFactor,
    loose: Loose,
}

impl Structure<'_> {
    /// Factors the stiffness with a spring in each cut. `rates` is by cut, each zero or more.
    ///
    /// # Errors
    /// The matrix is too large or overflows, or there are too many free motions to tell apart.
    pub fn factor(&self, rates: &[f64]) -> Result<Factor, FrameError> {
        let mut entries = self.lower.data().to_vec();
        for (row, &rate) in self.cuts.iter().zip(rates).filter(|(_, rate)| **rate != 0.0) {
            for (i, j, product) in assembly::products(&row.terms) {
                if let Some(slot) = self.lower.nnz_index(i, j) {
                    entries[slot.0] += rate * product;
                }
            }
        }
        let joints = self.heft_with(rates);
        let mut heft = vec![0.0; self.equations()];
        for (joint, dof, equation) in self.numbering.freedoms() {
            heft[equation] += joints.0[joint.index()][usize::from(dof.is_rotation())];
        }
        let held = self.factor_held(entries, &heft)?;
        let loose = Loose::find(self, rates, &held, &heft)?;
        Ok(Factor { rates: rates.to_vec(), reach: Arc::clone(&self.reach), held, loose })
    }

    /// As [`Factor::solve`], then corrected against the true element forces until the
    /// relative error should be below `error`.
    pub fn solve_closely(&self, factor: &Factor, loads: &mut [Vec<f64>], error: f64) {
        self.refine(factor, loads, error, |loads| factor.solve(loads));
    }

    /// The same by [`Factor::solve_alone`].
    #[doc(hidden)]
    pub fn solve_alone_closely(&self, factor: &Factor, load: Vec<f64>, error: f64) -> Vec<f64> {
        let mut loads = [load];
        self.refine(factor, &mut loads, error, |loads| factor.solve_alone(&mut loads[0]));
        let [displacements] = loads;
        displacements
    }

    fn refine(
        &self,
        factor: &Factor,
        loads: &mut [Vec<f64>],
        error: f64,
        solve: impl Fn(&mut [Vec<f64>]),
    ) {
        let rounds = (1..4).take_while(|&round| factor.round_off().powi(round) > error).count();
        let applied = if rounds > 0 { loads.to_vec() } else { Vec::new() };

        solve(loads);
        for _ in 0..rounds {
            let unbalance = |(moved, applied): (&Vec<f64>, &Vec<f64>)| {
                self.restoring(&factor.rates, moved)
                    .iter()
                    .zip(applied)
                    .map(|(a, b)| a + b)
                    .collect()
            };
            let mut corrections: Vec<Vec<f64>> =
                loads.iter().zip(&applied).map(unbalance).collect();
            solve(&mut corrections);
            for (moved, correction) in loads.iter_mut().zip(corrections) {
                moved.iter_mut().zip(correction).for_each(|(total, more)| *total += more);
            }
        }
    }

    /// For each of some cuts, how far every cut shortens under a unit force added to that one, with
    /// a relative error that should be below `error`.
    #[doc(hidden)]
    pub fn cut_flexibility(&self, factor: &Factor, cuts: &[usize], error: f64) -> Vec<Vec<f64>> {
        if !factor.loose.is_empty() || factor.round_off() > error {
            let load = |&cut: &usize| {
                let mut load = vec![0.0; self.equations()];
                self.cuts[cut].terms.iter().for_each(|&(equation, term)| load[equation] += term);
                load
            };
            let block = |cuts: &[usize]| {
                let mut loads: Vec<_> = cuts.iter().map(load).collect();
                self.solve_closely(factor, &mut loads, error);
                loads.into_iter().map(|moved| self.cut_deflections(&moved))
            };
            return cuts.chunks(UNIT_LOADS).flat_map(block).collect();
        }
        // Only the part of the factor that joins the cuts to each other takes part.
        let HeldFactor { ldlt, scale, .. } = &factor.held;
        let nodes = ldlt.reached(self.cuts.iter().flat_map(|row| &row.terms).map(|term| term.0));
        let (mut columns, mut block) = (Vec::new(), Vec::new());
        for cuts in cuts.chunks(UNIT_LOADS) {
            block.clear();
            block.resize(self.equations(), [0.0; UNIT_LOADS]);
            for (lane, &cut) in cuts.iter().enumerate() {
                self.cuts[cut]
                    .terms
                    .iter()
                    .for_each(|&(at, term)| block[at][lane] += term * scale[at]);
            }
            ldlt.solve_within(nodes.iter().copied(), &mut block);
            columns.extend((0..cuts.len()).map(|lane| {
                let moved = |&(at, term): &(usize, f64)| term * (block[at][lane] * scale[at]);
                self.cuts.iter().map(|row| row.terms.iter().map(moved).sum()).collect::<Vec<f64>>()
            }));
        }
        columns
    }
}

impl Factor {
    /// Replaces each load, by equation, with its displacements. Any part of a load that drives a
    /// free motion is dropped, and the displacements have no part along one.
    ///
    /// # Panics
    /// A load is shorter than the number of equations.
    pub fn solve(&self, loads: &mut [Vec<f64>]) {
        let reach = &self.reach;
        let soft: Vec<_> =
            loads.iter_mut().map(|load| self.loose.split_load(load, reach)).collect();
        self.held.solve(loads);
        for (displacements, soft) in loads.iter_mut().zip(soft) {
            self.loose.complete(displacements, &soft, reach);
        }
    }

    /// As [`solve`](Self::solve), and faster for one load. The last digits differ from those of
    /// `solve`, which are the same whatever loads are solved together.
    ///
    /// # Panics
    /// The load is shorter than the number of equations.
    #[doc(hidden)]
    pub fn solve_alone(&self, load: &mut [f64]) {
        let (soft, scale) = (self.loose.split_load(load, &self.reach), &self.held.scale);
        let load = &mut load[..scale.len()];
        load.iter_mut().zip(scale).for_each(|(force, scale)| *force *= scale);
        self.held.ldlt.solve_alone(load);
        load.iter_mut().zip(scale).for_each(|(moved, scale)| *moved *= scale);
        self.loose.complete(load, &soft, &self.reach);
    }

    /// By cut: the spring rates that were factored.
    pub fn rates(&self) -> &[f64] {
        &self.rates
    }

    /// Whether the frame can move without straining.
    pub fn has_free_motion(&self) -> bool {
        self.loose.has_free()
    }

    /// A free motion, by equation, if there is any: a mix of all of them.
    pub fn free_motion(&self) -> Option<Vec<f64>> {
        self.loose.any_motion(self.reach.len())
    }

    /// The part of some displacements, by equation, that is free motion.
    #[doc(hidden)]
    pub fn free_part(&self, displacements: &[f64]) -> Vec<f64> {
        let mut rest = displacements.to_vec();
        self.loose.remove_free(&mut rest, &self.reach);
        displacements.iter().zip(rest).map(|(whole, rest)| whole - rest).collect()
    }

    /// The free motion that a load drives hardest, if it does work on any. `size` is that of the
    /// forces that were summed to make the load, which sets its round-off.
    pub fn driven_motion(&self, load: &[f64], size: f64) -> Option<Vec<f64>> {
        self.loose.driven_motion(load, size)
    }

    /// A cautious estimate of the relative error of a solution.
    #[doc(hidden)]
    pub fn round_off(&self) -> f64 {
        f64::EPSILON / self.held.smallest_eigenvalue.min(1.0)
    }
}
