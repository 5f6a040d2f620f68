//! The stiffness matrix of the frame without its cut forces.

use sprs::TriMatI;

use super::cut::CutRow;
use super::ground::Spring;
use super::numbering::Numbering;
use crate::beam::Beam;
use crate::plate::Sheet;
use crate::sparse::Triangle;
use crate::vector::{dot, halves};
use crate::{Dof, JointId, Vec6};

/// The lower triangle, with a slot for every diagonal term and for every term of every cut.
/// Exact zeros take no slot, so freedoms that do not interact are factored apart.
pub(crate) fn assemble(
    numbering: &Numbering,
    beams: &[Beam],
    sheets: &[Sheet],
    springs: &[Spring],
    cuts: &[CutRow],
) -> Triangle {
    let size = numbering.count();
    let mut triplets = TriMatI::<f64, u32>::with_capacity((size, size), size + 40 * beams.len());
    (0..size).for_each(|equation| triplets.add_triplet(equation, equation, 0.0));
    for beam in beams {
        let mut matrix = [[0.0; 12]; 12];
        for &mode in beam.modes.all() {
            let pattern = beam.pattern(mode);
            for (row, left) in matrix.iter_mut().zip(pattern.as_flattened()) {
                row.iter_mut()
                    .zip(pattern.as_flattened())
                    .for_each(|(sum, right)| *sum += left * right);
            }
        }
        let equations = beam.joints.map(|joint| Dof::ALL.map(|dof| numbering.equation(joint, dof)));
        for (row, values) in equations.as_flattened().iter().zip(matrix) {
            for (column, value) in equations.as_flattened().iter().zip(values) {
                if let (Some(row), Some(column)) = (*row, *column)
                    && row >= column
                    && value != 0.0
                {
                    triplets.add_triplet(row, column, value);
                }
            }
        }
    }
    sheets.iter().for_each(|sheet| super::plates::assemble(sheet, numbering, &mut triplets));
    for spring in springs {
        let terms: Vec<_> = numbering.terms(spring.joint, spring.direction).collect();
        products(&terms).for_each(|(row, column, value)| {
            triplets.add_triplet(row, column, spring.rate * value)
        });
    }
    for cut in cuts {
        products(&cut.terms).for_each(|(row, column, _)| triplets.add_triplet(row, column, 0.0));
    }
    by_columns(&triplets)
}

/// The sum of some triplets. Two counting sorts, by row and then by column, take a fraction of the
/// time of `to_csc`, which compares.
fn by_columns(triplets: &TriMatI<f64, u32>) -> Triangle {
    let (rows, columns) = (triplets.row_inds(), triplets.col_inds());
    let sorted_by = |keys: &[u32], order: &[u32]| {
        let mut next = vec![0_u32; triplets.cols() + 1];
        keys.iter().for_each(|&key| next[key as usize + 1] += 1);
        (1..next.len()).for_each(|key| next[key] += next[key - 1]);
        let mut sorted = vec![0; order.len()];
        for &triplet in order {
            let slot = &mut next[keys[triplet as usize] as usize];
            sorted[*slot as usize] = triplet;
            *slot += 1;
        }
        sorted
    };
    let order = sorted_by(columns, &sorted_by(rows, &(0..rows.len() as u32).collect::<Vec<_>>()));
    let mut starts = vec![0; triplets.cols() + 1];
    let (mut indices, mut values) =
        (Vec::with_capacity(order.len()), Vec::with_capacity(order.len()));
    let place = |triplet: &u32| (rows[*triplet as usize], columns[*triplet as usize]);
    for same in order.chunk_by(|a, b| place(a) == place(b)) {
        let (row, column) = place(&same[0]);
        indices.push(row);
        values.push(same.iter().map(|&triplet| triplets.data()[triplet as usize]).sum());
        // Every column has its diagonal term.
        starts[column as usize + 1] = indices.len() as u32;
    }
    Triangle::new_csc(triplets.shape(), starts, indices, values)
}

/// The lower triangle of `terms x terms'`.
pub(crate) fn products(terms: &[(usize, f64)]) -> impl Iterator<Item = (usize, usize, f64)> {
    terms.iter().flat_map(move |&(row, left)| {
        let lower = terms.iter().filter(move |&&(column, _)| column <= row);
        lower.map(move |&(column, right)| (row, column, left * right))
    })
}

/// The same matrix with equation `i` moved to `place[i]`.
pub(crate) fn reorder(lower: &Triangle, place: &[u32]) -> Triangle {
    let mut triplets = TriMatI::<f64, u32>::with_capacity(lower.shape(), lower.nnz());
    for (&value, (row, column)) in lower {
        let (row, column) = (place[row as usize] as usize, place[column as usize] as usize);
        triplets.add_triplet(row.max(column), row.min(column), value);
    }
    by_columns(&triplets)
}

/// For each joint, the stiffness that meets it against translation and against rotation, summed over
/// all directions. Round-off in the joint's equations is relative to this.
#[derive(Clone, Debug)]
pub(crate) struct Heft(pub(crate) Vec<[f64; 2]>);

impl Heft {
    pub(crate) fn new(joints: usize, beams: &[Beam], sheets: &[Sheet], springs: &[Spring]) -> Self {
        let mut heft = Self(vec![[0.0; 2]; joints]);
        for beam in beams {
            beam.modes.all().iter().for_each(|&mode| heft.add_mode(beam, mode, 1.0));
        }
        for (seat, mode) in sheets.iter().flat_map(|s| s.modes().map(|mode| (&s.seat, mode))) {
            for (corner, (joint, forces)) in seat.corners.iter().zip(seat.at_joints(&mode)) {
                heft.add(joint, forces, dot(corner.link, corner.link), 1.0);
            }
        }
        for spring in springs {
            heft.add(spring.joint, spring.direction, 0.0, spring.rate);
        }
        heft
    }

    fn add_mode(&mut self, beam: &Beam, force: Vec6, stiffness: f64) {
        for (end, forces) in beam.pattern(force).into_iter().enumerate() {
            let offset = beam.geometry.offsets[end];
            self.add(beam.joints[end], forces, dot(offset, offset), stiffness);
        }
    }

    pub(crate) fn add(
        &mut self,
        joint: JointId,
        forces: Vec6,
        offset_squared: f64,
        stiffness: f64,
    ) {
        let (force, moment) = halves(forces);
        let sums = &mut self.0[joint.index()];
        sums[0] += stiffness * dot(force, force);
        sums[1] += stiffness * (dot(moment, moment) + dot(force, force) * offset_squared);
    }
}
