//! Bending, by discrete Kirchhoff triangles. A quadrilateral is the mean of its two splits.

use super::{Row, mix};
use crate::model::Facet;
use crate::vector::{add, dot, scale, sub};
use crate::{PlateGeometry, Vec3};

/// The three curvatures at the middle of each side of each facet, with the area it stands for.
fn samples(geometry: &PlateGeometry) -> Vec<(f64, [Row; 3])> {
    let mut samples = Vec::with_capacity(12);
    for Facet { corners, area } in geometry.facets() {
        let at = |i: usize| geometry.flat[corners[i % 3]];
        let gradient = |i: usize| {
            let (side, reach) = (sub(at(i + 2), at(i + 1)), sub(at(i), at(i + 1)));
            let inward = [-side[1], side[0]];
            scale(inward, 1.0 / dot(inward, reach))
        };
        for opposite in 0..3 {
            let weight = |i: usize| if i % 3 == opposite { 0.0 } else { 0.5 };
            let mut rows = [[0.0; 24]; 3];
            // A freedom tilts the normal towards `tilt`, by an amount that has this gradient.
            let mut post = |freedom: usize, tilt: [f64; 2], slope: [f64; 2]| {
                rows[0][freedom] += tilt[0] * slope[0];
                rows[1][freedom] += tilt[1] * slope[1];
                rows[2][freedom] += tilt[0] * slope[1] + tilt[1] * slope[0];
            };
            for i in 0..3 {
                let (near, far) = (6 * corners[i], 6 * corners[(i + 1) % 3]);
                post(near + 3, [0.0, -1.0], gradient(i));
                post(near + 4, [1.0, 0.0], gradient(i));
                // The tilt along a side is a parabola, such that the side has no shear strain.
                let side = sub(at(i + 1), at(i));
                let along = scale(side, 1.0 / dot(side, side));
                let bulge =
                    add(scale(gradient(i), weight(i + 1)), scale(gradient(i + 1), weight(i)));
                for (end, sign) in [(near, 1.0), (far, -1.0)] {
                    post(end + 2, scale(along, 6.0 * sign), bulge);
                    post(end + 3, scale(along, 3.0 * side[1]), bulge);
                    post(end + 4, scale(along, -3.0 * side[0]), bulge);
                }
            }
            samples.push((area / 3.0, rows));
        }
    }
    samples
}

/// The mean curvatures, and the modes of their variation over the plate. `roots` are those of the
/// bending stiffness.
pub(super) fn modes(geometry: &PlateGeometry, roots: [Vec3; 3]) -> ([Row; 3], Vec<Row>) {
    let samples = samples(geometry);
    let mean: [Row; 3] = std::array::from_fn(|k| {
        let parts = samples.iter().map(|(area, rows)| scale(rows[k], area / geometry.area));
        parts.fold([0.0; 24], add)
    });
    let mut rows = Vec::with_capacity(3 * samples.len());
    for (area, sample) in samples {
        let excess = std::array::from_fn(|k| sub(sample[k], mean[k]));
        rows.extend(roots.map(|root| mix(scale(root, area.sqrt()), &excess)));
    }
    // Three freedoms a corner, less three rigid motions and three even curvatures.
    (mean, (0..3 * geometry.count - 6).map(|_| take_mode(&mut rows, geometry.size)).collect())
}

/// One step of a pivoted QR factorisation. The mode is a mix of the rows, so like them it is blind
/// to rigid motions to the last digit, as a root of their product would not be.
fn take_mode(rows: &mut [Row], size: f64) -> Row {
    let norms = rows.iter().fold([0.0; 24], |sum, row| add(sum, row.map(|term| term * term)));
    let weight = |freedom: usize| norms[freedom] * if freedom % 6 < 3 { size * size } else { 1.0 };
    let pivot = (0..24).max_by(|&a, &b| weight(a).total_cmp(&weight(b))).unwrap_or(0);
    let norm = norms[pivot].sqrt();
    let mode = rows.iter().fold([0.0; 24], |sum, &row| add(sum, scale(row, row[pivot] / norm)));
    rows.iter_mut().for_each(|row| *row = sub(*row, scale(mode, row[pivot] / norm)));
    mode
}

/// The corner forces and moments that do the work of a pressure on a cubic deflection.
pub(super) fn pressure(geometry: &PlateGeometry, pressures: [f64; 4]) -> Row {
    let mut loads = [0.0; 24];
    for Facet { corners: [a, b, c], area } in geometry.facets() {
        for [i, j, k] in [[a, b, c], [b, c, a], [c, a, b], [a, c, b], [b, a, c], [c, b, a]] {
            let [own, next, last] = [i, j, k].map(|corner| pressures[corner] * area / 360.0);
            let side = sub(geometry.flat[j], geometry.flat[i]);
            let on_slope = scale(side, 7.0 * own + 5.0 * next + 3.0 * last);
            loads[6 * i + 2] += 32.0 * own + 28.0 * next;
            loads[6 * i + 3] += on_slope[1];
            loads[6 * i + 4] -= on_slope[0];
        }
    }
    loads
}
