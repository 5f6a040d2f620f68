//! Forward and back substitution for one load alone.
//!
//! With no other loads to fill the lanes, each supernode's rows are gathered side by side instead.
//! The sums are in another order than those of a block, so the last digits differ.

use super::{Ldlt, Panel};
use crate::lanes::vectorised;

/// Rows that are summed side by side.
const ROWS: usize = 4;

impl Ldlt {
    /// Replaces a load by its displacements. Held equations come out as zero.
    pub(crate) fn solve_alone(&self, load: &mut [f64]) {
        let mut rows = vec![0.0; load.len()];
        vectorised(
            #[inline(always)]
            || {
                for panel in self.panels() {
                    forward(panel, load, &mut rows[..panel.width + panel.below.len()]);
                }
                load.iter_mut()
                    .zip(&self.inverse_pivots)
                    .for_each(|(row, inverse)| *row *= inverse);
                for panel in self.panels().rev() {
                    backward(panel, load, &mut rows[..panel.width + panel.below.len()]);
                }
            },
        );
        self.held().for_each(|row| load[row] = 0.0);
    }
}

#[inline(always)]
fn forward(panel: Panel<'_>, load: &mut [f64], rows: &mut [f64]) {
    let own = panel.first..panel.first + panel.width;
    if load[own.clone()].iter().all(|&row| row == 0.0) {
        return;
    }
    rows[..panel.width].copy_from_slice(&load[own.clone()]);
    rows[panel.width..].fill(0.0);
    let mut column = 0;
    while column < panel.width {
        column += match panel.width - column {
            6.. => eliminate::<6>(panel, column, rows),
            3.. => eliminate::<3>(panel, column, rows),
            _ => eliminate::<1>(panel, column, rows),
        };
    }
    load[own].copy_from_slice(&rows[..panel.width]);
    for (&place, row) in panel.below.iter().zip(&rows[panel.width..]) {
        load[place as usize] += row;
    }
}

/// The parts of some columns that lie under their own triangle.
#[inline(always)]
fn tails<const COLUMNS: usize>(panel: Panel<'_>, start: usize, height: usize) -> [&[f64]; COLUMNS] {
    let mut tails: [&[f64]; COLUMNS] = [&[]; COLUMNS];
    for (j, tail) in tails.iter_mut().enumerate() {
        *tail = &panel.column(start + j)[start + COLUMNS..][..height];
    }
    tails
}

/// Takes some columns out of the rows below them, and returns how many.
#[inline(always)]
fn eliminate<const COLUMNS: usize>(panel: Panel<'_>, start: usize, rows: &mut [f64]) -> usize {
    let (own, rest) = rows[start..].split_at_mut(COLUMNS);
    let mut known = [0.0; COLUMNS];
    for j in 0..COLUMNS {
        known[j] = own[j];
        let column = &panel.column(start + j)[start..][..COLUMNS];
        (j + 1..COLUMNS).for_each(|i| own[i] -= column[i] * known[j]);
    }
    let tails = tails::<COLUMNS>(panel, start, rest.len());
    for row in 0..rest.len() {
        let mut value = rest[row];
        for j in 0..COLUMNS {
            value -= tails[j][row] * known[j];
        }
        rest[row] = value;
    }
    COLUMNS
}

#[inline(always)]
fn backward(panel: Panel<'_>, load: &mut [f64], rows: &mut [f64]) {
    let own = panel.first..panel.first + panel.width;
    rows[..panel.width].copy_from_slice(&load[own.clone()]);
    for (&place, row) in panel.below.iter().zip(&mut rows[panel.width..]) {
        *row = load[place as usize];
    }
    let mut end = panel.width;
    while end > 0 {
        end = match end {
            6.. => substitute::<6>(panel, end, rows),
            3.. => substitute::<3>(panel, end, rows),
            _ => substitute::<1>(panel, end, rows),
        };
    }
    load[own].copy_from_slice(&rows[..panel.width]);
}

/// Solves for the rows of some columns that end at `end`, and returns where they start.
#[inline(always)]
fn substitute<const COLUMNS: usize>(panel: Panel<'_>, end: usize, rows: &mut [f64]) -> usize {
    let start = end - COLUMNS;
    let (own, rest) = rows[start..].split_at_mut(COLUMNS);
    let tails = tails::<COLUMNS>(panel, start, rest.len());
    let (whole, left) = rest.as_chunks::<ROWS>();
    let mut sums = [[0.0; ROWS]; COLUMNS];
    for (chunk, known) in whole.iter().enumerate() {
        for j in 0..COLUMNS {
            let entries = &tails[j].as_chunks::<ROWS>().0[chunk];
            for lane in 0..ROWS {
                sums[j][lane] += entries[lane] * known[lane];
            }
        }
    }
    // Hiding the sums keeps the compiler from pairing columns instead of rows in the loop above.
    let sums = std::hint::black_box(sums);
    for j in (0..COLUMNS).rev() {
        let mut sum = (sums[j][0] + sums[j][1]) + (sums[j][2] + sums[j][3]);
        left.iter().zip(&tails[j][ROWS * whole.len()..]).for_each(|(a, b)| sum += a * b);
        let column = &panel.column(start + j)[start..][..COLUMNS];
        (j + 1..COLUMNS).for_each(|i| sum += column[i] * own[i]);
        own[j] -= sum;
    }
    start
}
