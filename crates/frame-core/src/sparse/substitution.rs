//! Forward and back substitution for several loads at once.
//!
//! The loads lie side by side, one to a lane, so that each entry of the factor is read once for all
//! of them. Frames have narrow supernodes, on which this beats calls to a matrix product. A lane's
//! arithmetic is the same whatever shares its block.

use super::{Ldlt, Panel};
use crate::lanes::vectorised;
use crate::vector::scale;

/// Columns of the factor taken through the rows together.
const SWEEP: usize = 3;

impl Ldlt {
    /// Replaces loads by displacements. Held equations come out as zero.
    pub(crate) fn solve<const LANES: usize>(&self, block: &mut [[f64; LANES]]) {
        self.solve_within(0..self.symbolic.0.n_supernodes(), block);
    }

    /// The same for the rows of some supernodes, which hold all that the loads reach.
    pub(crate) fn solve_within<const LANES: usize>(
        &self,
        nodes: impl DoubleEndedIterator<Item = usize> + Clone,
        block: &mut [[f64; LANES]],
    ) {
        vectorised(
            #[inline(always)]
            || {
                for node in nodes.clone() {
                    let panel = self.panel(node);
                    forward(panel, block);
                    let rows = block[panel.first..][..panel.width].iter_mut();
                    for (row, &inverse) in rows.zip(&self.inverse_pivots[panel.first..]) {
                        *row = scale(*row, inverse);
                    }
                }
                for node in nodes.rev() {
                    backward(self.panel(node), block);
                }
            },
        );
        for row in self.held() {
            block[row] = [0.0; LANES];
        }
    }
}

#[inline(always)]
fn subtract<const LANES: usize>(from: &mut [f64; LANES], entry: f64, times: &[f64; LANES]) {
    for lane in 0..LANES {
        from[lane] -= entry * times[lane];
    }
}

#[inline(always)]
fn forward<const LANES: usize>(panel: Panel<'_>, block: &mut [[f64; LANES]]) {
    if block[panel.first..][..panel.width].iter().all(|row| *row == [0.0; LANES]) {
        return;
    }
    let swept = panel.width - panel.width % SWEEP;
    for column in (0..swept).step_by(SWEEP) {
        forward_sweep::<LANES, SWEEP>(panel, column, block);
    }
    for column in swept..panel.width {
        forward_sweep::<LANES, 1>(panel, column, block);
    }
}

#[inline(always)]
fn forward_sweep<const LANES: usize, const COLUMNS: usize>(
    panel: Panel<'_>,
    start: usize,
    block: &mut [[f64; LANES]],
) {
    let own = &mut block[panel.first..][..panel.width];
    let mut known = [[0.0; LANES]; COLUMNS];
    let mut inside: [&[f64]; COLUMNS] = [&[]; COLUMNS];
    let mut below = inside;
    for j in 0..COLUMNS {
        let mut value = own[start + j];
        for i in 0..j {
            subtract(&mut value, inside[i][start + j], &known[i]);
        }
        (known[j], own[start + j]) = (value, value);
        inside[j] = &panel.column(start + j)[..panel.width];
        below[j] = &panel.column(start + j)[panel.width..][..panel.below.len()];
    }
    for (row, target) in own.iter_mut().enumerate().skip(start + COLUMNS) {
        let mut value = *target;
        for j in 0..COLUMNS {
            subtract(&mut value, inside[j][row], &known[j]);
        }
        *target = value;
    }
    for (row, &place) in panel.below.iter().enumerate() {
        let mut value = block[place as usize];
        for j in 0..COLUMNS {
            subtract(&mut value, below[j][row], &known[j]);
        }
        block[place as usize] = value;
    }
}

#[inline(always)]
fn backward<const LANES: usize>(panel: Panel<'_>, block: &mut [[f64; LANES]]) {
    // Parts of the frame that the loads do not reach stay at zero.
    let rows =
        (panel.first..panel.first + panel.width).chain(panel.below.iter().map(|&row| row as usize));
    if rows.into_iter().all(|row| block[row] == [0.0; LANES]) {
        return;
    }
    let swept = panel.width - panel.width % SWEEP;
    for column in (swept..panel.width).rev() {
        backward_sweep::<LANES, 1>(panel, column, block);
    }
    for sweep in (0..swept / SWEEP).rev() {
        backward_sweep::<LANES, SWEEP>(panel, sweep * SWEEP, block);
    }
}

#[inline(always)]
fn backward_sweep<const LANES: usize, const COLUMNS: usize>(
    panel: Panel<'_>,
    start: usize,
    block: &mut [[f64; LANES]],
) {
    let mut sums = [[0.0; LANES]; COLUMNS];
    let mut inside: [&[f64]; COLUMNS] = [&[]; COLUMNS];
    let mut below = inside;
    for j in 0..COLUMNS {
        sums[j] = block[panel.first + start + j];
        inside[j] = &panel.column(start + j)[..panel.width];
        below[j] = &panel.column(start + j)[panel.width..][..panel.below.len()];
    }
    for (row, &place) in panel.below.iter().enumerate() {
        let known = block[place as usize];
        for j in 0..COLUMNS {
            subtract(&mut sums[j], below[j][row], &known);
        }
    }
    let own = &mut block[panel.first..][..panel.width];
    for (row, known) in own.iter().enumerate().skip(start + COLUMNS) {
        for j in 0..COLUMNS {
            subtract(&mut sums[j], inside[j][row], known);
        }
    }
    for j in (0..COLUMNS).rev() {
        let known = sums[j];
        own[start + j] = known;
        for i in 0..j {
            subtract(&mut sums[i], inside[i][start + j], &known);
        }
    }
}
