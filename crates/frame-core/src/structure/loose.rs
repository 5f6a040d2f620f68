//! The motions behind the equations that a factorisation had to hold: free, or merely soft.

use super::Structure;
use super::held::HeldFactor;
use crate::FrameError;
use crate::vector::inner;

/// A motion is free when its energy is below this share of what its joints' stiffness could store.
/// Round-off in the geometry gives about 1e-26, and a token spring under a whole jacket 1e-18.
const FREE: f64 = 1e-22;

/// A load does no work on a motion when the work is below this share of the terms that make it up.
const NO_WORK: f64 = 1e-9;

/// The most numbers kept for all motions together.
const MOST_ENTRIES: usize = 50_000_000;

type Sparse = Vec<(usize, f64)>;

#[derive(Debug, Default)]
pub(super) struct Loose {
    /// Orthonormal, with rotations counted at the size of the frame.
    free: Vec<Sparse>,
    /// Orthonormal in energy, and orthogonal in energy to all that the held factor can do.
    soft: Vec<Vec<f64>>,
}

fn add_scaled(sum: &mut [f64], factor: f64, vector: &[f64]) {
    sum.iter_mut().zip(vector).for_each(|(sum, value)| *sum += factor * value);
}

impl Loose {
    pub(super) fn find(
        structure: &Structure<'_>,
        rates: &[f64],
        factor: &HeldFactor,
        heft: &[f64],
    ) -> Result<Self, FrameError> {
        let held: Vec<_> = factor.ldlt.held().collect();
        let mut loose = Self::default();
        let mut soft_strains: Vec<Vec<f64>> = Vec::new();
        let mut entries = 0;
        for &equation in &held {
            if heft[equation] == 0.0 && loose.free.iter().all(|z| z.len() == 1) {
                loose.free.push(vec![(equation, 1.0 / structure.reach[equation])]);
                continue;
            }
            let mut motion = static_shape(structure, rates, factor, equation);
            let mut strains = structure.strains(rates, &motion);
            let is_free = |motion: &[f64], strains: &[f64]| {
                let capacity: f64 = motion.iter().zip(heft).map(|(z, heft)| heft * z * z).sum();
                inner(strains, strains) <= FREE * capacity
            };
            if !is_free(&motion, &strains) {
                // Twice, since the first pass may cancel nearly everything.
                for (shape, strain) in (0..2).flat_map(|_| loose.soft.iter().zip(&soft_strains)) {
                    let share = inner(strain, &strains);
                    add_scaled(&mut motion, -share, shape);
                    add_scaled(&mut strains, -share, strain);
                }
            }
            if is_free(&motion, &strains) {
                entries += loose.add_free(motion, &structure.reach);
            } else {
                let root = inner(&strains, &strains).sqrt();
                entries += motion.len() + strains.len();
                loose.soft.push(motion.iter().map(|z| z / root).collect());
                soft_strains.push(strains.iter().map(|strain| strain / root).collect());
            }
            if entries > MOST_ENTRIES {
                let owner = structure.numbering.freedoms().find(|found| found.2 == equation);
                return Err(owner.map_or(FrameError::Unfactorable, |(joint, ..)| {
                    FrameError::TooLoose { count: held.len(), joint }
                }));
            }
        }
        Ok(loose)
    }

    /// Returns the number of entries kept.
    fn add_free(&mut self, mut motion: Vec<f64>, reach: &[f64]) -> usize {
        self.remove_free(&mut motion, reach);
        self.remove_free(&mut motion, reach);
        let norm = motion.iter().zip(reach).map(|(z, r)| (z * r).powi(2)).sum::<f64>().sqrt();
        let entries = motion.iter().map(|z| z / norm).enumerate();
        let motion: Sparse = entries.filter(|&(i, z)| (z * reach[i]).abs() > 1e-16).collect();
        self.free.push(motion);
        self.free.last().map_or(0, Vec::len)
    }

    pub(super) fn remove_free(&self, displacements: &mut [f64], reach: &[f64]) {
        for motion in &self.free {
            let share: f64 =
                motion.iter().map(|&(i, z)| z * reach[i] * reach[i] * displacements[i]).sum();
            motion.iter().for_each(|&(i, z)| displacements[i] -= share * z);
        }
    }

    /// Takes from a load what drives free motions, and returns how far it moves each soft one.
    pub(super) fn split_load(&self, load: &mut [f64], reach: &[f64]) -> Vec<f64> {
        for motion in &self.free {
            let work: f64 = motion.iter().map(|&(i, z)| z * load[i]).sum();
            motion.iter().for_each(|&(i, z)| load[i] -= work * z * reach[i] * reach[i]);
        }
        self.soft.iter().map(|shape| inner(shape, load)).collect()
    }

    /// Adds the soft motions to a held solution and takes the free ones out.
    pub(super) fn complete(&self, displacements: &mut [f64], soft: &[f64], reach: &[f64]) {
        for (shape, &amount) in self.soft.iter().zip(soft) {
            add_scaled(displacements, amount, shape);
        }
        self.remove_free(displacements, reach);
    }

    pub(super) fn is_empty(&self) -> bool {
        self.free.is_empty() && self.soft.is_empty()
    }

    pub(super) fn has_free(&self) -> bool {
        !self.free.is_empty()
    }

    pub(super) fn any_motion(&self, size: usize) -> Option<Vec<f64>> {
        // Unequal weights, so that the motions do not cancel at a joint.
        self.mix(size, (0..self.free.len()).map(|index| 1.0 / (1.0 + 0.37 * index as f64).sqrt()))
    }

    pub(super) fn driven_motion(&self, load: &[f64], size: f64) -> Option<Vec<f64>> {
        let work = |motion: &Sparse| {
            let terms = motion.iter().map(|&(i, z)| z * load[i]);
            let (work, gross) =
                terms.fold((0.0, 0.0), |(work, gross), term| (work + term, gross + term.abs()));
            (work, work.abs() > NO_WORK * (gross + 1e-3 * size))
        };
        let works: Vec<(f64, bool)> = self.free.iter().map(work).collect();
        let driven = works.iter().any(|&(_, counts)| counts);
        driven.then(|| self.mix(load.len(), works.iter().map(|&(work, _)| work))).flatten()
    }

    fn mix(&self, size: usize, weights: impl Iterator<Item = f64>) -> Option<Vec<f64>> {
        (!self.free.is_empty()).then(|| {
            let mut sum = vec![0.0; size];
            for (motion, weight) in self.free.iter().zip(weights) {
                motion.iter().for_each(|&(i, z)| sum[i] += weight * z);
            }
            sum
        })
    }
}

/// The shape of the unloaded frame when one held equation is moved by one, refined against the
/// true element forces.
fn static_shape(
    structure: &Structure<'_>,
    rates: &[f64],
    factor: &HeldFactor,
    equation: usize,
) -> Vec<f64> {
    let mut shape = vec![0.0; structure.equations()];
    shape[equation] = 1.0;
    for _ in 0..6 {
        let mut correction = [structure.restoring(rates, &shape)];
        factor.solve(&mut correction);
        add_scaled(&mut shape, 1.0, &correction[0]);
        if structure.extent(&correction[0]) <= 1e-12 * structure.extent(&shape) {
            break;
        }
    }
    shape
}
