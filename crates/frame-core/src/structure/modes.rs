//! Natural modes, by block Lanczos on the flexibility between the masses.
//!
//! Freedoms with no mass never enter the eigenproblem: the factor condenses them out, exactly.

use faer::linalg::matmul::matmul;
use faer::{Accum, Mat, MatRef, Par};

use super::{Factor, Structure};
use crate::FrameError;
use crate::vector::inner;

/// A mode is found when its residual is below this share of its own eigenvalue.
const CONVERGED: f64 = 1e-9;

/// Eigenvalues of the flexibility below this share of the largest are round-off.
const ROUND_OFF: f64 = 1e-14;

/// Vectors in the first block. More are taken if as many modes turn out to share a period.
const BLOCK: usize = 8;

/// A way in which the frame vibrates freely.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Mode {
    /// In radians per unit of time; zero for a free motion.
    pub frequency: f64,
    /// By equation, scaled to a generalised mass of one, with its largest mass movement positive.
    pub shape: Vec<f64>,
}

/// The flexibility between the masses, scaled by their roots so that it is symmetric.
struct Flexibility<'a> {
    structure: &'a Structure<'a>,
    factor: Factor,
    /// The cuts that have mass, with its root.
    masses: &'a [(usize, f64)],
}

impl Flexibility<'_> {
    fn displacements(&self, block: MatRef<'_, f64>) -> Vec<Vec<f64>> {
        let load = |column: usize| {
            let mut load = vec![0.0; self.structure.equations()];
            for (row, &(cut, root)) in self.masses.iter().enumerate() {
                self.structure.cuts[cut].terms.iter().for_each(|&(equation, term)| {
                    load[equation] += term * root * block[(row, column)]
                });
            }
            load
        };
        let mut loads: Vec<_> = (0..block.ncols()).map(load).collect();
        self.structure.solve_closely(&self.factor, &mut loads, 1e-10);
        loads
    }

    fn times(&self, block: MatRef<'_, f64>) -> Mat<f64> {
        let moved = self.displacements(block);
        let term = |row: usize, column: usize| {
            self.masses[row].1 * self.structure.cuts[self.masses[row].0].deflection(&moved[column])
        };
        Mat::from_fn(self.masses.len(), block.ncols(), term)
    }

    /// The solution that makes a shape magnifies whatever it holds of longer periods. This takes
    /// that out again, and restores the generalised mass of one.
    fn purify(&self, modes: &mut [Mode]) {
        let at_masses = |shape: &[f64]| -> Vec<f64> {
            self.masses
                .iter()
                .map(|&(cut, root)| root * self.structure.cuts[cut].deflection(shape))
                .collect()
        };
        let mut pure: Vec<Vec<f64>> = Vec::new();
        for index in 0..modes.len() {
            let (longer, rest) = modes.split_at_mut(index);
            let shape = &mut rest[0].shape;
            let own = at_masses(shape);
            for (other, vector) in longer.iter().zip(&pure) {
                let share = inner(&own, vector);
                shape.iter_mut().zip(&other.shape).for_each(|(part, of)| *part -= share * of);
            }
            let own = at_masses(shape);
            let norm = inner(&own, &own).sqrt();
            shape.iter_mut().for_each(|part| *part /= norm);
            pure.push(at_masses(shape));
        }
    }

    /// The largest eigenvalues, in falling order, with their vectors.
    fn largest(&self, count: usize, width: usize) -> Result<(Vec<f64>, Mat<f64>), FrameError> {
        let size = self.masses.len();
        let (mut basis, mut images) = (Mat::<f64>::zeros(size, 0), Mat::<f64>::zeros(size, 0));
        let (mut block, mut next_look) = (Mat::zeros(size, width), 2 * count);
        loop {
            let known = basis.ncols();
            extend(&mut basis, &block);
            block = self.times(basis.subcols(known, basis.ncols() - known));
            images.resize_with(size, basis.ncols(), |row, column| block[(row, column - known)]);
            if basis.ncols() < next_look.min(size) {
                continue;
            }
            next_look = basis.ncols() + width.max(basis.ncols() / 4);
            let projected = product(basis.transpose(), images.as_ref());
            let eigen = projected
                .self_adjoint_eigen(faer::Side::Lower)
                .map_err(|_| FrameError::Unfactorable)?;
            let wanted = eigen.U().reverse_cols().subcols(0, count);
            let values: Vec<f64> =
                eigen.S().column_vector().iter().rev().take(count).copied().collect();
            let (vectors, mapped) =
                (product(basis.as_ref(), wanted), product(images.as_ref(), wanted));
            let found = |j: usize| {
                let residual: f64 =
                    (0..size).map(|i| (mapped[(i, j)] - values[j] * vectors[(i, j)]).powi(2)).sum();
                residual.sqrt() <= CONVERGED * values[j] + 100.0 * ROUND_OFF * values[0]
            };
            if basis.ncols() == size || (0..count).all(found) {
                return Ok((values, vectors));
            }
        }
    }
}

fn product(left: MatRef<'_, f64>, right: MatRef<'_, f64>) -> Mat<f64> {
    let mut result = Mat::zeros(left.nrows(), right.ncols());
    matmul(&mut result, Accum::Replace, left, right, 1.0, Par::Seq);
    result
}

/// Adds a block's columns to an orthonormal basis. One that brings nothing new is replaced by a
/// fixed, irregular vector.
fn extend(basis: &mut Mat<f64>, block: &Mat<f64>) {
    let size = basis.nrows();
    for column in 0..block.ncols().min(size - basis.ncols()) {
        let mut vector = block.subcols(column, 1).to_owned();
        for attempt in 1..10 {
            let before = vector.norm_l2();
            for _ in 0..2 {
                let shares = product(basis.transpose(), vector.as_ref());
                matmul(&mut vector, Accum::Add, &*basis, &shares, -1.0, Par::Seq);
            }
            if vector.norm_l2() > 1e-8 * before {
                break;
            }
            let seed = (basis.ncols() * 10 + attempt) as f64;
            vector = Mat::from_fn(size, 1, |row, _| {
                ((row as f64 * 12.9898 + seed * 78.233).sin() * 43_758.545).fract()
            });
        }
        let norm = vector.norm_l2();
        basis.resize_with(size, basis.ncols() + 1, |row, _| vector[(row, 0)] / norm);
    }
}

impl Structure<'_> {
    /// The lowest modes, up to `count` of them, with each cut a spring and a mass. `rates` and
    /// `masses` are by cut, and a mass is usually a [`Connector`](crate::Connector) on one freedom.
    ///
    /// # Errors
    /// The stiffness cannot be factored.
    pub fn modes(
        &self,
        rates: &[f64],
        masses: &[f64],
        count: usize,
    ) -> Result<Vec<Mode>, FrameError> {
        let moving = masses
            .iter()
            .zip(&self.cuts)
            .enumerate()
            .filter(|(_, (mass, row))| **mass > 0.0 && !row.terms.is_empty());
        let roots: Vec<_> = moving.map(|(cut, (mass, _))| (cut, mass.sqrt())).collect();
        let count = count.min(roots.len());
        if count == 0 {
            return Ok(Vec::new());
        }
        let mut flexibility =
            Flexibility { structure: self, factor: self.factor(rates)?, masses: &roots };
        // A frame that can move freely is given springs in proportion to its masses, near the
        // stiffness of its lowest elastic mode. That shifts every eigenvalue alike.
        let mut shift = 0.0;
        if flexibility.factor.has_free_motion() {
            let softest = flexibility.largest(1, BLOCK)?.0[0];
            shift = if softest > 0.0 && (1.0 / softest).is_finite() { 1.0 / softest } else { 1.0 };
            flexibility.factor = self.factor(
                &rates
                    .iter()
                    .zip(masses)
                    .map(|(rate, mass)| rate + shift * mass)
                    .collect::<Vec<_>>(),
            )?;
        }
        let mut width = BLOCK;
        let (values, vectors) = loop {
            let (values, vectors) = flexibility.largest(count, width)?;
            // A block finds no more modes of one period than it has vectors.
            let crowded = values.windows(width).any(|run| run[width - 1] >= run[0] * (1.0 - 1e-6));
            if !crowded || width >= count {
                break (values, vectors);
            }
            width *= 2;
        };
        let modes = flexibility
            .displacements(vectors.as_ref())
            .into_iter()
            .zip(&values)
            .zip(vectors.col_iter());
        let mode = |((mut shape, &value), vector): ((Vec<f64>, &f64), faer::ColRef<'_, f64>)| {
            let largest = vector.iter().find(|part| part.abs() >= (1.0 - 1e-6) * vector.norm_max());
            shape.iter_mut().for_each(|part| *part /= value.copysign(*largest.unwrap_or(&1.0)));
            let square = 1.0 / value - shift;
            Mode { frequency: if square > 1e-9 * shift { square.sqrt() } else { 0.0 }, shape }
        };
        let mut modes: Vec<_> =
            modes.filter(|((_, value), _)| **value > ROUND_OFF * values[0]).map(mode).collect();
        flexibility.purify(&mut modes);
        Ok(modes)
    }
}
