//! Equilibrium, compatibility and energy of each plate.
//!
//! Of the element this uses only its seat: where the corners are, and how they follow the joints.
//! Mean strains come from the movement of the edges, by the divergence theorem, and forces from
//! those by Hooke's law. No shape function or mode is used.

use super::loads::Applied;
use super::table::size;
use super::tolerance::Tolerance;
use super::{Auditor, Check, Ledger, Part, Row};
use crate::model::Facet;
use crate::plate::Corners;
use crate::vector::{add, dot, halves, join, scale, sub};
use crate::{Plate, PlateGeometry, PlateKind, PlateLoad, Response, Vec3, Vec6};

/// All that acts on one plate.
#[derive(Clone, Copy, Default)]
pub(super) struct Covering {
    pressures: [f64; 4],
    /// The mean free strain of the middle, and that of the +z face less that of the -z face.
    expansion: [f64; 2],
    /// Of its pressures before any cancel, as a force.
    pub(super) size: f64,
}

impl Covering {
    pub(super) fn add(&mut self, geometry: &PlateGeometry, load: PlateLoad, factor: f64) {
        match load {
            PlateLoad::Pressure(pressures) => {
                self.pressures = add(self.pressures, scale(pressures, factor));
                self.size += size(pressures) / 4.0 * geometry.area * factor.abs();
            }
            PlateLoad::Expansion { middle, across } => {
                let added = [dot(middle, geometry.shares), across];
                self.expansion = add(self.expansion, scale(added, factor));
            }
        }
    }
}

/// Forces and moments per width for these strains and curvatures, layer by layer.
fn hooke(plate: &Plate, strain: Vec6, [middle, across]: [f64; 2]) -> Vec6 {
    let (t, nu, g) = (plate.thickness, plate.poisson, plate.e / (2.0 * (1.0 + plate.poisson)));
    let direct = if plate.kind == PlateKind::Shear { 0.0 } else { 2.0 * g / (1.0 - nu) };
    let stress = |[x, y, shear]: Vec3, free: f64| {
        let (x, y) = (x - free, y - free);
        [direct * (x + nu * y), direct * (y + nu * x), g * shear]
    };
    let (stretch, curvature) = halves(strain);
    let inertia = if plate.kind == PlateKind::Bending { t * t * t / 12.0 } else { 0.0 };
    let mut sum =
        join(scale(stress(stretch, middle), t), scale(stress(curvature, across / t), inertia));
    for set in &plate.stiffeners {
        let i = set.along as usize;
        let free = middle + across * (set.height / t).clamp(-0.5, 0.5);
        let force = plate.e * set.area * (stretch[i] + set.height * curvature[i] - free);
        sum[i] += force / set.spacing;
        sum[3 + i] += (force * set.height + plate.e * set.inertia * curvature[i]) / set.spacing;
        sum[5] += g * set.torsion * curvature[2] / (4.0 * set.spacing);
    }
    sum
}

/// Along an edge, movement in the plane and the slope across the edge vary linearly, and the slope
/// along it adds up to the difference in deflection.
fn mean_strain(geometry: &PlateGeometry, moved: &Corners) -> Vec6 {
    let mut sum = [0.0; 6];
    for (a, b) in (0..geometry.count).map(|a| (a, (a + 1) % geometry.count)) {
        let along = sub(geometry.flat[b], geometry.flat[a]);
        let out = [along[1], -along[0]];
        let [u, v, _, about_x, about_y, _] = scale(add(moved[a], moved[b]), 0.5);
        let (lean, rise) = (dot([about_y, -about_x], out), moved[b][2] - moved[a][2]);
        let tilt = scale(sub(scale(out, lean), scale(along, rise)), 1.0 / dot(along, along));
        let flux = |[x, y]: [f64; 2]| [x * out[0], y * out[1], x * out[1] + y * out[0]];
        sum = add(sum, join(flux([u, v]), flux(tilt)));
    }
    scale(sum, 1.0 / geometry.area)
}

/// The work of the pressure on a deflection that is a parabola along each line between corners.
fn pressure_work(plate: &Plate, geometry: &PlateGeometry, p: [f64; 4], moved: &Corners) -> f64 {
    let bends = f64::from(plate.kind == PlateKind::Bending);
    let of_facet = |Facet { corners: [a, b, c], area }| {
        let terms = [[a, b, c], [b, c, a], [c, a, b]].map(|[i, j, k]| {
            let turn = sub(moved[i], moved[j]);
            let sag = dot([-turn[4], turn[3]], sub(geometry.flat[j], geometry.flat[i])) / 8.0;
            moved[i][2] * (2.0 * p[i] + p[j] + p[k]) / 12.0
                + bends * sag * (2.0 * (p[i] + p[j]) + p[k]) / 15.0
        });
        area * terms.iter().sum::<f64>()
    };
    if p == [0.0; 4] { 0.0 } else { geometry.facets().map(of_facet).sum() }
}

/// How a point moves in each of the six rigid motions, and in each of the six even strains.
fn trial_movements([x, y]: [f64; 2]) -> [Vec6; 12] {
    [
        [1.0, 0.0, 0.0, 0.0, 0.0, 0.0],
        [0.0, 1.0, 0.0, 0.0, 0.0, 0.0],
        [0.0, 0.0, 1.0, 0.0, 0.0, 0.0],
        [0.0, 0.0, y, 1.0, 0.0, 0.0],
        [0.0, 0.0, -x, 0.0, 1.0, 0.0],
        [-y, x, 0.0, 0.0, 0.0, 1.0],
        [x, 0.0, 0.0, 0.0, 0.0, 0.0],
        [0.0, y, 0.0, 0.0, 0.0, 0.0],
        [y / 2.0, x / 2.0, 0.0, 0.0, 0.0, 0.0],
        [0.0, 0.0, -x * x / 2.0, 0.0, x, 0.0],
        [0.0, 0.0, -y * y / 2.0, -y, 0.0, 0.0],
        [0.0, 0.0, -x * y / 2.0, -x / 2.0, y / 2.0, 0.0],
    ]
}

fn corner_work(forces: &Corners, moved: &Corners) -> f64 {
    forces.iter().zip(moved).map(|(&force, &moved)| dot(force, moved)).sum()
}

impl Auditor<'_> {
    /// The rows for plates, if there are any. All three compare forces: a moment is divided by the
    /// plate's longest side, and a force per width multiplied by it.
    pub(super) fn check_plates(
        &self,
        applied: &Applied,
        response: &Response,
        tolerance: &Tolerance,
        ledger: &mut Ledger,
    ) -> Option<[Row; 3]> {
        assert_eq!(response.plates.len(), self.seats.len(), "a response of another frame");
        let [mut balance, mut statics, mut fit] =
            [Check::PlateBalance, Check::PlateStatics, Check::PlateStrain].map(Row::new);
        for (id, seat) in self.frame.plate_ids().zip(&self.seats) {
            let (part, plate, geometry) = (Part::Plate(id), &self.frame[id], &seat.geometry);
            let (forces, covering) = (&response.plates[id.index()], &applied.plates[id.index()]);
            let (area, side) = (geometry.area, geometry.size);
            let load_work =
                |moved: &Corners| pressure_work(plate, geometry, covering.pressures, moved);
            let as_forces = |values: Vec6, factor: f64| {
                join(scale(halves(values).0, factor), scale(halves(values).1, factor / side))
            };

            // By virtual work, which is nothing in a rigid motion and the mean force in an even strain.
            let trials = geometry.flat.map(trial_movements);
            let works = |first: usize, work: &dyn Fn(&Corners) -> f64| -> Vec6 {
                std::array::from_fn(|k| work(&trials.each_ref().map(|trial| trial[first + k])))
            };
            let held = |moved: &Corners| corner_work(&forces.corners, moved);
            let load = works(0, &load_work);
            let carried = as_forces(works(0, &held), 1.0);
            balance.compare(part, carried, as_forces(load, -1.0), tolerance.force);
            let mut implied = add(works(6, &held), works(6, &load_work));
            if plate.kind != PlateKind::Bending {
                implied[3..].fill(0.0);
            }
            let reported = join(forces.membrane, forces.moments);
            let (found, implied) = (as_forces(reported, side), as_forces(implied, side / area));
            let slenderness = side * side / area;
            statics.compare(part, found, implied, tolerance.force * slenderness);

            let moved = seat.movement(&response.displacements);
            let strain = mean_strain(geometry, &moved);
            let elastic = hooke(plate, strain, covering.expansion);
            let error =
                scale([side, side, side, slenderness, slenderness, slenderness], 1.0 / area);
            let noise =
                size(as_forces(hooke(plate, scale(error, tolerance.floor), [0.0; 2]), side));
            fit.compare(part, found, as_forces(elastic, side), tolerance.force + noise);

            // The energy of the variation about the mean is known only as the work that is left.
            let ([middle, across], work) = (covering.expansion, load_work(&moved));
            let bow = across / plate.thickness;
            let free = [middle, middle, 0.0, bow, bow, 0.0];
            ledger.energy.add(area * dot(elastic, sub(strain, free)));
            ledger.energy.add(held(&moved) + work - area * dot(reported, strain));
            ledger.work.add(work);
            ledger.work.add(-area * dot(reported, free));
            for (joint, force) in seat.at_joints(&forces.corners) {
                ledger.carried[joint.index()] = add(ledger.carried[joint.index()], force);
            }
            let (force, moment) = halves(load);
            let load = join(geometry.to_global(force), geometry.to_global(moment));
            ledger.loads.add(sub(geometry.centroid, self.middle), load);
        }
        (!self.seats.is_empty()).then_some([balance, statics, fit])
    }
}
