//! Strain in the plane. A triangle's is even. A quadrilateral also has the two bending stresses of
//! Pian and Sumihara's hybrid element, so that one rectangle bends in its plane as a beam does.

use super::rigidity::{amounts, roots};
use super::{Row, mix};
use crate::model::Facet;
use crate::vector::{add, dot, scale, sub};
use crate::{PlateGeometry, Vec3};

const NATURAL: [[f64; 2]; 4] = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];

/// The three strains, from the gradient of each corner's shape function.
fn strains(gradients: impl Iterator<Item = [f64; 2]>) -> [Row; 3] {
    let mut rows = [[0.0; 24]; 3];
    for (i, [x, y]) in gradients.enumerate() {
        (rows[0][6 * i], rows[1][6 * i + 1]) = (x, y);
        (rows[2][6 * i], rows[2][6 * i + 1]) = (y, x);
    }
    rows
}

pub(super) fn mean_strains(geometry: &PlateGeometry) -> [Row; 3] {
    let PlateGeometry { flat, count, area, .. } = *geometry;
    strains((0..count).map(|i| {
        let [x, y] = sub(flat[(i + 1) % count], flat[(i + count - 1) % count]);
        scale([y, -x], 0.5 / area)
    }))
}

/// The gradients of the shape functions in natural coordinates, and the two natural tangents.
fn tangents(geometry: &PlateGeometry, [s, t]: [f64; 2]) -> ([[f64; 2]; 4], [[f64; 2]; 2]) {
    let slopes = NATURAL.map(|[a, b]| [a * (1.0 + b * t) / 4.0, b * (1.0 + a * s) / 4.0]);
    (slopes, [0, 1].map(|k| mix(slopes.map(|slope| slope[k]), &geometry.flat)))
}

/// The two modes of a quadrilateral that bends in its plane, and how much of each an expansion of
/// one at each corner makes. `stiffness` is the roots of the stiffness in the plane.
pub(super) fn modes(geometry: &PlateGeometry, stiffness: [Vec3; 3]) -> ([Row; 2], [[f64; 4]; 2]) {
    let points = NATURAL.map(|corner| {
        let point = scale(corner, 3.0_f64.sqrt().recip());
        let (_, [a, b]) = tangents(geometry, point);
        (point, a[0] * b[1] - a[1] * b[0])
    });
    let middle = mix(points.map(|(_, area)| area / geometry.area), &points.map(|(at, _)| at));
    // Each stress acts along one natural axis, and varies along the other about a mean of zero.
    let stresses = tangents(geometry, [0.0; 2]).1.map(|[x, y]| [x * x, y * y, x * y]);
    let yields = stresses.map(|stress| amounts(&stiffness, stress));
    let (mut work, mut warmth, mut flexibility) = ([[0.0; 24]; 2], [[0.0; 4]; 2], [[0.0; 2]; 2]);
    for (point, area) in points {
        let (slopes, [a, b]) = tangents(geometry, point);
        let gradient = |[s, t]: [f64; 2]| [b[1] * s - a[1] * t, a[0] * t - b[0] * s];
        let strains_by_area = strains(slopes.into_iter().map(gradient));
        let shapes = NATURAL.map(|[a, b]| (1.0 + a * point[0]) * (1.0 + b * point[1]) / 4.0);
        let sizes = [point[1] - middle[1], point[0] - middle[0]];
        for k in 0..2 {
            let stress = scale(stresses[k], sizes[k]);
            work[k] = add(work[k], mix(stress, &strains_by_area));
            warmth[k] = add(warmth[k], scale(shapes, area * (stress[0] + stress[1])));
            let row = [0, 1].map(|l| area * sizes[k] * sizes[l] * dot(yields[k], yields[l]));
            flexibility[k] = add(flexibility[k], row);
        }
    }
    let roots = roots(flexibility);
    let [first, second] = [[1.0, 0.0], [0.0, 1.0]].map(|unit| amounts(&roots, unit));
    let inverse = [0, 1].map(|k| [first[k], second[k]]);
    (inverse.map(|row| mix(row, &work)), inverse.map(|row| mix(row, &warmth)))
}

/// The corner forces of a pressure on a plate that does not bend.
pub(super) fn pressure(geometry: &PlateGeometry, pressures: [f64; 4]) -> Row {
    let mut loads = [0.0; 24];
    for Facet { corners, area } in geometry.facets() {
        let sum: f64 = corners.iter().map(|&i| pressures[i]).sum();
        corners.iter().for_each(|&i| loads[6 * i + 2] += area * (sum + pressures[i]) / 12.0);
    }
    loads
}
