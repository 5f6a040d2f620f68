//! The weight of plates, shared among their corners.

use frame_core::{Frame, JointId, Plate, PlateGeometry};
use sacs_parse::Name;

use super::Vector;
use super::overrides::Overrides;

/// A plate as a sheet through its centre of gravity.
pub(super) struct Sheet<'a> {
    joints: &'a [JointId],
    geometry: PlateGeometry,
    /// Stiffeners included.
    pub(super) thickness: f64,
    pub(super) density: f64,
    pub(super) centre: Vector,
}

/// Each plate, with the case's overrides laid over the general ones.
pub(super) fn sheets<'a>(
    frame: &'a Frame,
    [local, general]: [&'a Overrides; 2],
) -> impl Iterator<Item = Sheet<'a>> {
    frame.plate_ids().filter_map(move |id| {
        let (plate, geometry): (&Plate, _) = (&frame[id], frame.plate_geometry(id).ok()?);
        let change =
            Name::new(&plate.group).map(|name| local.plate(name).over(general.plate(name)));
        let change = change.unwrap_or_default();
        Some(Sheet {
            joints: plate.outline.joints(),
            geometry,
            thickness: change.material.unwrap_or(plate.mean_thickness()),
            density: change.density.unwrap_or(plate.weight_density),
            centre: plate.weight(&geometry).1.into(),
        })
    })
}

impl Sheet<'_> {
    pub(super) fn weight(&self) -> f64 {
        self.density * self.thickness * self.geometry.area
    }

    /// Each joint, with a force and where it acts, for a linearly varying force per volume.
    pub(super) fn corner_forces(
        &self,
        per_volume: impl Fn(Vector) -> Vector,
    ) -> impl Iterator<Item = (JointId, Vector, Vector)> {
        let (count, normal) = (self.joints.len(), Vector::from(self.geometry.axes[2]));
        let points = self.geometry.corners.map(Vector::from);
        let points = points.map(|point| point + normal * (self.centre - point).dot(&normal));
        // A quadrilateral is covered twice, by the triangles on both diagonals.
        let (triangles, share) = if count == 3 { (1, 0.5) } else { (4, 0.25) };
        let mut forces = [Vector::zeros(); 4];
        for first in 0..triangles {
            let corners = [0, 1, 2].map(|i| (first + i) % count);
            let [a, b, c] = corners.map(|i| points[i]);
            let volume = share * (b - a).cross(&(c - a)).norm() * self.thickness;
            let sum = per_volume(a) + per_volume(b) + per_volume(c);
            for i in corners {
                forces[i] += (sum + per_volume(points[i])) * (volume / 12.0);
            }
        }
        self.joints.iter().zip(forces).zip(points).map(|((&joint, force), at)| (joint, force, at))
    }
}
