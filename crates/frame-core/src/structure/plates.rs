//! The plates' part in the matrix, in loads and in the forces of a state.

use std::sync::Arc;

use sprs::TriMatI;

use super::Structure;
use super::numbering::Numbering;
use crate::plate::{Sheet, Stress};
use crate::vector::{add, scale, sub};
use crate::{Dof, PlateId, PlateLoad, Vec6};

/// Adds a plate's terms to the lower triangle.
pub(super) fn assemble(sheet: &Sheet, numbering: &Numbering, triplets: &mut TriMatI<f64, u32>) {
    let mut matrix = [[0.0; 24]; 24];
    for mode in sheet.modes() {
        let mut pattern = [0.0; 24];
        let forces = sheet.seat.at_joints(&mode).flat_map(|(_, force)| force);
        pattern.iter_mut().zip(forces).for_each(|(term, force)| *term = force);
        for (row, left) in matrix.iter_mut().zip(pattern).filter(|(_, left)| *left != 0.0) {
            *row = add(*row, scale(pattern, left));
        }
    }
    let equations: Vec<_> = sheet
        .seat
        .joints()
        .flat_map(|at| Dof::ALL.map(|dof| numbering.equation(at, dof)))
        .collect();
    for (row, values) in equations.iter().zip(matrix) {
        for (column, value) in equations.iter().zip(values).filter(|(_, value)| *value != 0.0) {
            if let Some((row, column)) = row.zip(*column).filter(|(row, column)| row >= column) {
                triplets.add_triplet(row, column, value);
            }
        }
    }
}

impl Sheet {
    /// Adds what the plate applies to its joints, by joint. Returns the largest size of each part
    /// of a corner force.
    pub(super) fn push(&self, stress: &Stress, joints: &mut [Vec6]) -> Vec6 {
        let corners = self.corner_forces(stress);
        for (joint, force) in self.seat.at_joints(&corners) {
            joints[joint.index()] = sub(joints[joint.index()], force);
        }
        std::array::from_fn(|i| corners.iter().fold(0.0, |most, force| force[i].abs().max(most)))
    }
}

/// The plates of one load case, with every equation at zero.
#[derive(Clone, Debug, Default)]
pub(super) struct HeldPlates(Vec<(PlateId, Stress)>);

impl HeldPlates {
    /// Adds these to the stresses of all plates.
    pub(super) fn add_to(&self, stresses: &mut [Stress], factor: f64) {
        self.0.iter().for_each(|(plate, stress)| stresses[plate.index()].add(stress, factor));
    }
}

impl Structure<'_> {
    /// Keeps a stress, and adds what it applies to the joints to `forces`, by equation. Returns
    /// the size of the largest corner force.
    fn hold_plate(
        &self,
        (plate, stress): (PlateId, Stress),
        held: &mut HeldPlates,
        forces: &mut Vec<(usize, f64)>,
    ) -> f64 {
        let (sheet, mut size) = (&self.sheets[plate.index()], 0.0_f64);
        for (joint, force) in sheet.seat.at_joints(&sheet.corner_forces(&stress)) {
            forces.extend(self.numbering.terms(joint, scale(force, -1.0)));
            size = size.max(self.force_size(force));
        }
        held.0.push((plate, stress));
        size
    }

    pub(super) fn load_plate(&self, plate: PlateId, load: PlateLoad, basic: &mut super::BasicLoad) {
        let (sheet, given) = (&self.sheets[plate.index()], &self.frame[plate]);
        let stress = (plate, sheet.loaded(given, load));
        match load {
            PlateLoad::Pressure(_) => {
                let held = &mut Arc::make_mut(&mut basic.parts).plates;
                let size = self.hold_plate(stress, held, &mut basic.applied);
                basic.size = basic.size.max(size);
            }
            PlateLoad::Expansion { .. } => {
                let held = &mut Arc::make_mut(&mut basic.parts).plates;
                self.hold_plate(stress, held, &mut basic.imposed);
                let reach = load.swelling(sheet.seat.geometry.size, given.thickness);
                basic.swelling = basic.swelling.max(reach);
            }
        }
    }

    /// Adds the forces of these movements of the joints.
    pub(super) fn settle_plates(&self, moved: &[Vec6], basic: &mut super::BasicLoad) {
        for (plate, sheet) in self.frame.plate_ids().zip(&self.sheets) {
            if sheet.seat.joints().any(|joint| moved[joint.index()] != [0.0; 6]) {
                let stress = (plate, sheet.strained(moved));
                let held = &mut Arc::make_mut(&mut basic.parts).plates;
                self.hold_plate(stress, held, &mut basic.imposed);
            }
        }
    }
}
