//! Where a plate lies, and whether its corners make one.

use crate::vector::{add, cross, dot, scale, sub};
use crate::{Frame, FrameError, PlateFault, PlateId, Vec3};

/// A corner is flat when the triangle that it cuts off has less than this share of the square of
/// the longest side.
const FLAT: f64 = 1e-6;

/// In radians: a quadrilateral folded further than this has no plane to speak of.
const MOST_WARP: f64 = std::f64::consts::FRAC_PI_6;

/// Where a plate lies, offsets included. A warped one is laid flat on the plane midway between its
/// diagonals. In each list by corner, a triangle's fourth entry is zero.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PlateGeometry {
    /// Global coordinates of the corners, before they are laid flat.
    pub corners: [Vec3; 4],
    /// Local x, y and z as global unit vectors.
    pub axes: [Vec3; 3],
    /// Of the flat plate.
    pub area: f64,
    /// Of the flat plate.
    pub centroid: Vec3,
    /// The share of an even load that each corner takes. They add up to one, and act at the centroid.
    pub shares: [f64; 4],
    /// The larger angle by which it is folded along a diagonal, in radians.
    pub warp: f64,
    /// Local x and y of each corner, from the centroid.
    pub(crate) flat: [[f64; 2]; 4],
    pub(crate) count: usize,
    /// The longest side.
    pub(crate) size: f64,
}

/// One of the triangles that stand for a plate.
#[derive(Clone, Copy)]
pub(crate) struct Facet {
    pub(crate) corners: [usize; 3],
    /// Halved in a quadrilateral, which is covered twice.
    pub(crate) area: f64,
}

fn length(vector: Vec3) -> f64 {
    dot(vector, vector).sqrt()
}

impl PlateGeometry {
    pub(crate) fn of(frame: &Frame, id: PlateId) -> Result<Self, FrameError> {
        let found = frame.plates.get(id.index()).ok_or(PlateFault::Unknown).and_then(|plate| {
            let (joints, mut corners) = (plate.outline.joints(), [[0.0; 3]; 4]);
            for ((corner, joint), offset) in corners.iter_mut().zip(joints).zip(plate.offsets) {
                let joint = frame.joints.get(joint.index()).ok_or(PlateFault::Unknown)?;
                *corner = add(joint.position, offset);
            }
            if (1..joints.len()).any(|i| joints[..i].contains(&joints[i])) {
                return Err(PlateFault::Degenerate);
            }
            Self::through(corners, joints.len())
        });
        found.map_err(|fault| FrameError::Plate { plate: id, fault })
    }

    fn through(corners: [Vec3; 4], count: usize) -> Result<Self, PlateFault> {
        let at = |i: usize| sub(corners[i % count], corners[0]);
        let side = |i: usize| sub(at(i + 1), at(i));
        let size = (0..count).map(|i| length(side(i))).fold(0.0, f64::max);
        if !(corners.as_flattened().iter().all(|x| x.is_finite()) && size.powi(4).is_finite()) {
            return Err(PlateFault::NotFinite);
        }
        // The normal at each corner, twice as long as the area that it cuts off.
        let turns: Vec<_> = (0..count).map(|i| cross(side(i), side(i + 1))).collect();
        let least = 2.0 * FLAT * size * size;
        if turns.iter().any(|&turn| length(turn) <= least) {
            return Err(PlateFault::Degenerate);
        }
        let normal = cross(at(2), sub(at(3), at(1)));
        if turns.iter().any(|&turn| dot(turn, normal) <= least * length(normal)) {
            return Err(PlateFault::Reentrant);
        }
        let angle = |a: Vec3, b: Vec3| length(cross(a, b)).atan2(dot(a, b));
        let warp = (2..count).map(|i| angle(turns[i - 2], turns[i])).fold(0.0, f64::max);
        if warp > MOST_WARP {
            return Err(PlateFault::Folded);
        }
        let unit = |vector: Vec3| vector.map(|part| part / length(vector));
        let z = unit(normal);
        let x = unit(sub(at(1), scale(z, dot(at(1), z))));
        let y = cross(z, x);
        let mut found = Self {
            corners,
            axes: [x, y, z],
            area: length(normal) / 2.0,
            centroid: [0.0; 3],
            shares: [0.0; 4],
            warp,
            flat: std::array::from_fn(|i| [dot(at(i), x), dot(at(i), y)]),
            count,
            size,
        };
        for Facet { corners, area } in found.facets() {
            corners.iter().for_each(|&i| found.shares[i] += area / (3.0 * found.area));
        }
        let middle = (0..count).map(|i| scale(found.flat[i], found.shares[i])).fold([0.0; 2], add);
        found.flat[..count].iter_mut().for_each(|corner| *corner = sub(*corner, middle));
        let rise = if count == 4 { dot(at(1), z) / 2.0 } else { 0.0 };
        found.centroid = add(corners[0], found.to_global([middle[0], middle[1], rise]));
        Ok(found)
    }

    /// A vector in local axes, in global ones.
    pub fn to_global(&self, [x, y, z]: Vec3) -> Vec3 {
        add(add(scale(self.axes[0], x), scale(self.axes[1], y)), scale(self.axes[2], z))
    }

    pub(crate) fn to_local(self, vector: Vec3) -> Vec3 {
        self.axes.map(|axis| dot(axis, vector))
    }

    /// The triangle itself, or the four that the two diagonals of a quadrilateral make.
    pub(crate) fn facets(&self) -> impl Iterator<Item = Facet> + use<> {
        let (flat, count) = (self.flat, self.count);
        let (facets, share) = if count == 3 { (1, 0.5) } else { (4, 0.25) };
        (0..facets).map(move |first| {
            let corners = [0, 1, 2].map(|i| (first + i) % count);
            let [a, b] = [1, 2].map(|i| sub(flat[corners[i]], flat[first]));
            Facet { corners, area: share * (a[0] * b[1] - a[1] * b[0]) }
        })
    }
}
