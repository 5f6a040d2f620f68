//! Plates: what they are made of, where they lie and what they weigh.

use super::{Frame, JointId, PlateId, Vec3};
use crate::vector::{add, cross, dot, scale, sub};
use crate::{FrameError, PlateFault};

/// A corner is flat when the triangle that it cuts off has less than this share of the square of
/// the longest side.
const FLAT: f64 = 1e-6;

/// In radians: a quadrilateral folded further than this has no plane to speak of.
const MOST_WARP: f64 = std::f64::consts::FRAC_PI_6;

/// The joints of a plate, in order round its edge. Local z is right-handed with that order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outline {
    /// Three joints.
    Triangle([JointId; 3]),
    /// Four joints, with every inside angle below 180 degrees.
    Quadrilateral([JointId; 4]),
}

impl Outline {
    /// Three or four.
    pub fn joints(&self) -> &[JointId] {
        match self {
            Self::Triangle(joints) => joints,
            Self::Quadrilateral(joints) => joints,
        }
    }
}

/// What a plate resists.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum PlateKind {
    /// Bending and forces in its plane.
    #[default]
    Bending,
    /// Forces in its plane only.
    Membrane,
    /// Shear along its local axes only.
    Shear,
}

/// One of the two axes in the plane of a plate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlateAxis {
    /// From the first corner towards the second.
    X,
    /// Across that, towards the third corner.
    Y,
}

/// A set of parallel stiffeners of the plate's material, spread evenly over it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stiffeners {
    /// The way they run.
    pub along: PlateAxis,
    /// From one to the next.
    pub spacing: f64,
    /// Of one stiffener.
    pub area: f64,
    /// Its second moment about its own centroid, for bending out of the plate's plane.
    pub inertia: f64,
    /// Its St Venant torsion constant.
    pub torsion: f64,
    /// From the middle of the plate's thickness to its centroid, along local z.
    pub height: f64,
}

impl Stiffeners {
    /// Stiffeners that do not resist twisting.
    pub const fn new(along: PlateAxis, spacing: f64, area: f64, inertia: f64, height: f64) -> Self {
        Self { along, spacing, area, inertia, torsion: 0.0, height }
    }
}

/// A thin flat plate.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plate {
    /// Used in results and messages only.
    pub name: String,
    /// Used in results and messages only; may be empty.
    pub group: String,
    /// Its joints.
    pub outline: Outline,
    /// Rigid links from each joint to the middle of the thickness at its corner, in global axes.
    pub offsets: [Vec3; 4],
    /// What it resists.
    pub kind: PlateKind,
    /// Without stiffeners.
    pub thickness: f64,
    /// Young's modulus.
    pub e: f64,
    /// Poisson's ratio.
    pub poisson: f64,
    /// Weight per volume. It loads nothing by itself.
    pub weight_density: f64,
    /// Only a plate that bends can have any.
    pub stiffeners: Vec<Stiffeners>,
}

impl Plate {
    /// A plain, weightless plate that bends.
    pub fn new(outline: Outline, thickness: f64, e: f64, poisson: f64) -> Self {
        Self {
            name: String::new(),
            group: String::new(),
            outline,
            offsets: [[0.0; 3]; 4],
            kind: PlateKind::Bending,
            thickness,
            e,
            poisson,
            weight_density: 0.0,
            stiffeners: Vec::new(),
        }
    }

    /// Volume per area, stiffeners included.
    pub fn mean_thickness(&self) -> f64 {
        self.thickness + self.stiffeners.iter().map(|set| set.area / set.spacing).sum::<f64>()
    }

    /// From the middle of the thickness to the centroid of plate and stiffeners, along local z.
    pub fn centroid_height(&self) -> f64 {
        let moments = self.stiffeners.iter().map(|set| set.height * set.area / set.spacing);
        moments.sum::<f64>() / self.mean_thickness()
    }

    /// Its weight, stiffeners included, and its centre of gravity.
    pub fn weight(&self, geometry: &PlateGeometry) -> (f64, Vec3) {
        let centre = add(geometry.centroid, scale(geometry.axes[2], self.centroid_height()));
        (self.weight_density * self.mean_thickness() * geometry.area, centre)
    }

    pub(crate) fn is_physical(&self) -> bool {
        let positive = |value: f64| value > 0.0 && value.is_finite();
        let sound = |set: &Stiffeners| {
            positive(set.spacing)
                && positive(set.area)
                && set.inertia >= 0.0
                && set.torsion >= 0.0
                && self.kind == PlateKind::Bending
        };
        positive(self.thickness)
            && positive(self.e)
            && self.poisson > -1.0
            && self.poisson <= 0.5
            && self.stiffeners.iter().all(sound)
    }
}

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
    pub(super) fn of(frame: &Frame, id: PlateId) -> Result<Self, FrameError> {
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

/// A load on a plate. Values are by corner, and vary linearly between them.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum PlateLoad {
    /// Force per area, along local +z.
    Pressure([f64; 4]),
    /// The strain that the plate would take if it were free, as from a change of temperature.
    /// A stiffener has that of the face it stands on.
    Expansion {
        /// At the middle of the thickness.
        middle: [f64; 4],
        /// That of the +z face less that of the -z face.
        across: f64,
    },
}

impl PlateLoad {
    /// Whether every value is a finite number.
    pub fn is_finite(&self) -> bool {
        let (corners, across) = match *self {
            Self::Pressure(corners) => (corners, 0.0),
            Self::Expansion { middle, across } => (middle, across),
        };
        corners.iter().all(|value| value.is_finite()) && across.is_finite()
    }

    /// Roughly how far it would move a corner of a free plate of this size and thickness.
    pub(crate) fn swelling(&self, size: f64, thickness: f64) -> f64 {
        let Self::Expansion { middle, across } = *self else { return 0.0 };
        size * middle.iter().fold(across.abs() * size / thickness, |most, by| by.abs().max(most))
    }

    /// The total force, and its moment about the origin.
    pub(super) fn resultant(&self, geometry: &PlateGeometry) -> [Vec3; 2] {
        let (mut total, mut lever) = (0.0, [0.0; 2]);
        if let Self::Pressure(pressures) = self {
            for Facet { corners, area } in geometry.facets() {
                let sum: f64 = corners.iter().map(|&i| pressures[i]).sum();
                for i in corners {
                    let force = area * (sum + pressures[i]) / 12.0;
                    total += force;
                    lever = add(lever, scale(geometry.flat[i], force));
                }
            }
        }
        let force = scale(geometry.axes[2], total);
        let moment = geometry.to_global([lever[1], -lever[0], 0.0]);
        [force, add(moment, cross(geometry.centroid, force))]
    }
}
