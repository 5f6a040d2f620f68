//! Forces and moments per width, for strains and curvatures.
//!
//! Both are ordered x, y, xy in the plane and then x, y, xy in bending. The strain at height z is
//! that of the middle plus z times the curvature.

use crate::vector::{add, dot, scale};
use crate::{Plate, PlateKind, Stiffeners, Vec6};

/// The strain of a stiffener's centroid, for the plate's strains.
fn fibre(set: &Stiffeners) -> Vec6 {
    let mut row = [0.0; 6];
    (row[set.along as usize], row[3 + set.along as usize]) = (1.0, set.height);
    row
}

fn bare(plate: &Plate) -> [Vec6; 6] {
    let (nu, t) = (plate.poisson, plate.thickness);
    let direct = if plate.kind == PlateKind::Shear { 0.0 } else { plate.e / (1.0 - nu * nu) };
    let shear = plate.e / (2.0 + 2.0 * nu);
    let law = [[direct, nu * direct, 0.0], [nu * direct, direct, 0.0], [0.0, 0.0, shear]];
    let depths = [t, if plate.kind == PlateKind::Bending { t.powi(3) / 12.0 } else { 0.0 }];
    let term = |i: usize, j: usize| f64::from(i / 3 == j / 3) * depths[i / 3] * law[i % 3][j % 3];
    std::array::from_fn(|i| std::array::from_fn(|j| term(i, j)))
}

pub(super) fn stiffness(plate: &Plate) -> [Vec6; 6] {
    let mut matrix = bare(plate);
    for set in &plate.stiffeners {
        let (modulus, fibre, bending) = (plate.e / set.spacing, fibre(set), 3 + set.along as usize);
        for (row, part) in matrix.iter_mut().zip(fibre) {
            *row = add(*row, scale(fibre, modulus * set.area * part));
        }
        matrix[bending][bending] += modulus * set.inertia;
        // A stiffener twists by half of the twisting curvature.
        matrix[5][5] += modulus / (2.0 + 2.0 * plate.poisson) * set.torsion / 4.0;
    }
    matrix
}

/// The forces that would strain the plate as much as an expansion of one does: of the middle, and
/// of the +z face over the -z face.
pub(super) fn expansion(plate: &Plate) -> [Vec6; 2] {
    let bow = 1.0 / plate.thickness;
    let [mut middle, mut across] = [[1.0, 1.0, 0.0, 0.0, 0.0, 0.0], [0.0, 0.0, 0.0, bow, bow, 0.0]]
        .map(|strain| bare(plate).map(|row| dot(row, strain)));
    for set in &plate.stiffeners {
        let force = scale(fibre(set), plate.e * set.area / set.spacing);
        middle = add(middle, force);
        across = add(across, scale(force, (set.height * bow).clamp(-0.5, 0.5)));
    }
    [middle, across]
}

/// The columns of a lower triangle `L` with `L L' = matrix`. Where the matrix has no stiffness,
/// the column is zero.
pub(super) fn roots<const N: usize>(mut matrix: [[f64; N]; N]) -> [[f64; N]; N] {
    let mut columns = [[0.0; N]; N];
    for (i, column) in columns.iter_mut().enumerate() {
        if matrix[i][i] != 0.0 {
            *column = scale(matrix[i], 1.0 / matrix[i][i].sqrt());
            column[..i].fill(0.0);
            for (row, part) in matrix.iter_mut().zip(*column) {
                *row = add(*row, scale(*column, -part));
            }
        }
    }
    columns
}

/// How much of each of the `roots` makes up a vector.
pub(super) fn amounts<const N: usize>(roots: &[[f64; N]; N], mut vector: [f64; N]) -> [f64; N] {
    std::array::from_fn(|i| {
        let amount = if roots[i][i] == 0.0 { 0.0 } else { vector[i] / roots[i][i] };
        vector = add(vector, scale(roots[i], -amount));
        amount
    })
}
