//! Pressure and expansion on a plate.

use super::{Facet, PlateGeometry};
use crate::Vec3;
use crate::vector::{add, cross, scale};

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
    pub(crate) fn resultant(&self, geometry: &PlateGeometry) -> [Vec3; 2] {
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
