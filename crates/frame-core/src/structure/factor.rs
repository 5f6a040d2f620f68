//! The factored stiffness, which may have free motions.

use std::sync::Arc;

use super::loose::Loose;
use super::{Structure, assembly};
use crate::FrameError;
use crate::sparse::{HELD, Ldlt};

/// A pivot below this share of its diagonal term is not trusted.
const SMALLEST_PIVOT: f64 = 1e-11;

/// Nor is a factor whose smallest eigenvalue, on a unit diagonal, is below this. Round-off in the
/// pivot of a free motion grows with the size of the body, so the pivots alone can miss one.
const SMALLEST_EIGENVALUE: f64 = 1e-13;

/// A diagonal term below this share of its joint's stiffness may be round-off, and is scaled as if
/// it were this large.
const FAINT_DIAGONAL: f64 = 1e-9;

/// The most equations that are held one at a time, each at the cost of a factorisation.
const MOST_REFACTORS: usize = 100;

/// Loads solved side by side.
const LANES: usize = 12;

/// The same for unit loads on cuts.
const UNIT_LOADS: usize = 8;

/// Rows of a block that stay in the nearest cache while its lanes are copied out.
const TILE: usize = 128;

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

/// The factor of the scaled matrix with its untrusted equations held.
#[derive(Debug)]
pub(super) struct HeldFactor {
    pub(super) ldlt: Ldlt,
    /// By equation: one over the root of the diagonal term.
    scale: Vec<f64>,
    smallest_eigenvalue: f64,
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

    fn factor_held(&self, mut entries: Vec<f64>, heft: &[f64]) -> Result<HeldFactor, FrameError> {
        // Each column of the lower triangle starts with its diagonal term.
        let columns = || {
            self.lower.indptr().into_raw_storage().windows(2).map(|w| w[0] as usize..w[1] as usize)
        };
        let mut scale: Vec<f64> = (columns().zip(heft))
            .map(|(column, heft)| entries[column.start].max(FAINT_DIAGONAL * heft))
            .map(|diagonal| if diagonal > 0.0 { 1.0 / diagonal.sqrt() } else { 1.0 })
            .collect();
        for (column, own) in columns().zip(&scale) {
            for slot in column {
                entries[slot] *= own * scale[self.lower.indices()[slot] as usize];
            }
        }
        if !entries.iter().all(|entry| entry.is_finite()) {
            return Err(FrameError::Unfactorable);
        }
        for _ in 0..MOST_REFACTORS {
            let ldlt = Ldlt::new(&self.symbolic, &self.lower, &entries, SMALLEST_PIVOT)?;
            let (smallest_eigenvalue, weakest) = probe(&ldlt, self.equations());
            if smallest_eigenvalue > SMALLEST_EIGENVALUE {
                return Ok(HeldFactor {
                    ldlt,
                    scale: std::mem::take(&mut scale),
                    smallest_eigenvalue,
                });
            }
            entries[self.lower.indptr().index(weakest) as usize] = HELD;
        }
        Err(FrameError::Unfactorable)
    }
}

/// The smallest eigenvalue, roughly, and the equation that moves most in its mode: two steps of
/// inverse iteration from a fixed, irregular start.
fn probe(ldlt: &Ldlt, size: usize) -> (f64, usize) {
    let irregular = |i: usize| ((i * i + 1) as f64 * 0.618_033_988_749_895).fract() - 0.5;
    let mut mode: Vec<_> = (0..size).map(|i| irregular(i % 1_000_003)).collect();
    let norm = |mode: &[f64]| mode.iter().map(|x| x * x).sum::<f64>().sqrt();
    ldlt.solve_alone(&mut mode);
    let before = norm(&mode);
    ldlt.solve_alone(&mut mode);
    let largest = (0..size).max_by(|&i, &j| mode[i].abs().total_cmp(&mode[j].abs()));
    (if before == 0.0 { 1.0 } else { before / norm(&mode) }, largest.unwrap_or(0))
}

impl HeldFactor {
    pub(super) fn solve(&self, loads: &mut [Vec<f64>]) {
        for block in loads.chunks_mut(LANES) {
            match block.len() {
                1 => self.solve_block::<1>(block),
                2..=4 => self.solve_block::<4>(block),
                5..=8 => self.solve_block::<8>(block),
                _ => self.solve_block::<LANES>(block),
            }
        }
    }

    fn solve_block<const WIDTH: usize>(&self, loads: &mut [Vec<f64>]) {
        let size = self.scale.len();
        // Spare lanes repeat the first load, so that the loops have one length.
        let lanes: [&[f64]; WIDTH] =
            std::array::from_fn(|i| &loads.get(i).unwrap_or(&loads[0])[..size]);
        let mut block = Vec::with_capacity(size);
        for (equation, scale) in self.scale.iter().enumerate() {
            let mut row = [*scale; WIDTH];
            row.iter_mut().zip(lanes).for_each(|(lane, load)| *lane *= load[equation]);
            block.push(row);
        }
        self.ldlt.solve(&mut block);
        for (tile, (rows, scales)) in block.chunks(TILE).zip(self.scale.chunks(TILE)).enumerate() {
            for (lane, load) in loads.iter_mut().enumerate().take(WIDTH) {
                for (moved, (row, scale)) in
                    load[tile * TILE..].iter_mut().zip(rows.iter().zip(scales))
                {
                    *moved = row[lane] * scale;
                }
            }
        }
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
    pub fn round_off(&self) -> f64 {
        f64::EPSILON / self.held.smallest_eigenvalue.min(1.0)
    }
}
