//! The factor of the scaled matrix, with the equations that are too weak to trust held at zero.

use super::Structure;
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

/// Rows of a block that stay in the nearest cache while its lanes are copied out.
const TILE: usize = 128;

/// The factor of the scaled matrix with its untrusted equations held.
#[derive(Debug)]
pub(super) struct HeldFactor {
    pub(super) ldlt: Ldlt,
    /// By equation: one over the root of the diagonal term.
    pub(super) scale: Vec<f64>,
    pub(super) smallest_eigenvalue: f64,
}

impl Structure<'_> {
    pub(super) fn factor_held(
        &self,
        mut entries: Vec<f64>,
        heft: &[f64],
    ) -> Result<HeldFactor, FrameError> {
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
