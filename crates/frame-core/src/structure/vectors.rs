//! Displacements and forces by equation: their sizes, and what the frame makes of them.

use super::Structure;
use super::ground::Spring;
use crate::lanes::vectorised;
use crate::vector::{add, dot, largest_of, scale, sub};
use crate::{JointId, Motion, Vec6};

impl Structure<'_> {
    /// By cut: the deflections that go with displacements by equation.
    pub fn cut_deflections(&self, displacements: &[f64]) -> Vec<f64> {
        self.cuts.iter().map(|row| row.deflection(displacements)).collect()
    }

    /// The same for the first `count` cuts.
    #[doc(hidden)]
    pub fn first_cut_deflections(&self, count: usize, displacements: &[f64]) -> Vec<f64> {
        self.cuts.iter().take(count).map(|row| row.deflection(displacements)).collect()
    }

    /// Adds to `loads`, by equation, what forces in the cuts apply to the joints.
    pub fn apply_cut_forces(&self, forces: &[f64], loads: &mut [f64]) {
        for (row, force) in self.cuts.iter().zip(forces).filter(|(_, force)| **force != 0.0) {
            row.terms.iter().for_each(|&(equation, term)| loads[equation] -= term * force);
        }
    }

    /// The largest of some displacements by equation, rotations counted at the size of the frame.
    #[doc(hidden)]
    pub fn extent(&self, displacements: &[f64]) -> f64 {
        vectorised(
            #[inline(always)]
            || largest_of(displacements, &self.reach, |u, reach| u * reach),
        )
    }

    /// The largest of some forces by equation, moments divided by the size of the frame, and its
    /// equation. A force that is not a number is the largest.
    #[doc(hidden)]
    pub fn largest_force(&self, forces: &[f64]) -> (usize, f64) {
        let mut largest = (0, 0.0);
        for (equation, (force, reach)) in forces.iter().zip(&*self.reach).enumerate() {
            if force.abs() > largest.1 * reach || force.is_nan() {
                largest = (equation, force.abs() / reach);
            }
        }
        largest
    }

    /// As [`largest_force`](Self::largest_force), and faster without the equation. It is infinite
    /// if a force is not a number.
    #[doc(hidden)]
    pub fn force_extent(&self, forces: &[f64]) -> f64 {
        vectorised(
            #[inline(always)]
            || largest_of(forces, &self.reach, |force, reach| force / reach),
        )
    }

    /// The stiffness, without the cuts, times several vectors by equation that lie side by side.
    #[doc(hidden)]
    pub fn stiffness_times<const LANES: usize>(
        &self,
        vectors: &[[f64; LANES]],
    ) -> Vec<[f64; LANES]> {
        let mut products = vec![[0.0; LANES]; vectors.len()];
        let (starts, rows, entries) =
            (self.lower.proper_indptr(), self.lower.indices(), self.lower.data());
        vectorised(
            #[inline(always)]
            || {
                for (column, ends) in starts.windows(2).enumerate() {
                    // The diagonal term comes first.
                    let (own, rest) = (vectors[column], ends[0] as usize + 1..ends[1] as usize);
                    let mut sum = scale(own, entries[ends[0] as usize]);
                    for (&row, &entry) in rows[rest.clone()].iter().zip(&entries[rest]) {
                        sum = add(sum, scale(vectors[row as usize], entry));
                        products[row as usize] = add(products[row as usize], scale(own, entry));
                    }
                    products[column] = add(products[column], sum);
                }
            },
        );
        products
    }

    /// Displacements by equation as the movement of named joints.
    pub fn motion(&self, displacements: &[f64]) -> Motion {
        Motion::new(self.frame.joint_ids().zip(self.numbering.spread(displacements)), self.lever)
    }

    /// Strains whose squares add up to twice the energy, with the cuts as springs of these rates.
    pub(super) fn strains(&self, rates: &[f64], displacements: &[f64]) -> Vec<f64> {
        let joints = self.numbering.spread(displacements);
        let mut strains = Vec::with_capacity(6 * self.beams.len());
        for beam in &self.beams {
            let deformation = beam.deformation(&joints);
            strains.extend(beam.modes.all().iter().map(|&mode| dot(mode, deformation)));
        }
        strains.extend(self.sheets.iter().flat_map(|sheet| sheet.strained(&joints).amounts));
        let stretch = |spring: &Spring| dot(spring.direction, joints[spring.joint.index()]);
        strains.extend(self.springs.iter().map(|spring| spring.rate.sqrt() * stretch(spring)));
        let cuts = self.cuts.iter().zip(rates);
        strains.extend(cuts.map(|(row, rate)| rate.sqrt() * row.deflection(displacements)));
        strains
    }

    /// What the frame applies to its joints when they are displaced, by equation. It is summed
    /// element by element, so a stiff member does not drown a soft neighbour as it does in the matrix.
    pub(super) fn restoring(&self, rates: &[f64], displacements: &[f64]) -> Vec<f64> {
        let joints = self.numbering.spread(displacements);
        let mut forces: Vec<Vec6> = vec![[0.0; 6]; joints.len()];
        let mut resist =
            |joint: JointId, force| forces[joint.index()] = sub(forces[joint.index()], force);
        for beam in &self.beams {
            let pattern = beam.pattern(beam.modes.force(beam.deformation(&joints)));
            beam.joints.into_iter().zip(pattern).for_each(|(joint, force)| resist(joint, force));
        }
        for spring in &self.springs {
            let stretch = dot(spring.direction, joints[spring.joint.index()]);
            resist(spring.joint, scale(spring.direction, spring.rate * stretch));
        }
        for sheet in &self.sheets {
            sheet.push(&sheet.strained(&joints), &mut forces);
        }
        let mut forces = self.numbering.gather(&forces);
        let cuts = self.cuts.iter().zip(rates);
        let cut_forces: Vec<_> =
            cuts.map(|(row, rate)| rate * row.deflection(displacements)).collect();
        self.apply_cut_forces(&cut_forces, &mut forces);
        forces
    }
}
