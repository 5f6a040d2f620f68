//! Plates: what they are made of, and what they weigh.

mod geometry;
mod load;

pub(crate) use geometry::Facet;
pub use geometry::PlateGeometry;
pub use load::PlateLoad;

use super::{JointId, Vec3};
use crate::vector::{add, scale};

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
