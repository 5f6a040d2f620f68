//! From internal loads to stresses.

use frame_core::{Material, Properties, Section, Shape, Vec6};

use crate::Stresses;

/// The stresses of a section under unit loads. Pairs are for y, then z.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Gauge {
    axial: f64,
    bending: [f64; 2],
    shear: [f64; 2],
    /// Added to the shear stresses, where the section is free to warp.
    torsion: [f64; 2],
    kind: Kind,
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    Plain,
    Round,
    /// An I. Held warping dies away over `reach`, and bends and shears the flanges.
    Warping {
        reach: f64,
        bending: f64,
        shear: f64,
    },
    /// The radius of gyration stands in for the unknown size, only to tell a load from round-off.
    Unsized,
}

/// How far warping is held at a station of a member whose ends cannot warp.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Restraint {
    moment: f64,
    /// The share of the torque that the flanges carry by shear.
    torque: f64,
}

impl Gauge {
    /// `secant` is one over the cosine of half a cone's apex angle, and otherwise one.
    pub(crate) fn new(section: &Section, steel: Material, shear_factor: f64, secant: f64) -> Self {
        let own = &section.properties;
        let Properties { area, torsion, iy, iz, .. } = *own;
        let [cy, cz] = section.shape.centroid();
        let bounded =
            |depth: f64, width: f64| [(depth / 2.0 + cz.abs()) / iy, (width / 2.0 + cy.abs()) / iz];
        let given = [own.shear_y, own.shear_z].map(|given| 1.0 / given.unwrap_or(area));
        let open = |bending, flange: f64, web: f64| {
            (bending, given, [flange / torsion, web / torsion], Kind::Plain)
        };
        let closed = |depth: f64, width: f64, web: f64, flange: f64| {
            let flow = 0.5 / ((depth - flange) * (width - web));
            let shear = [0.5 / (width * flange), 0.5 / (depth * web)];
            (bounded(depth, width), shear, [flow / flange, flow / web], Kind::Plain)
        };
        let (bending, shear, twist, kind) = match section.shape {
            Shape::Tube { diameter, .. } | Shape::ConcentricTubes { diameter, .. } => {
                let bending = bounded(diameter, diameter).map(|stress| stress * secant);
                let twist = diameter / 2.0 / torsion;
                (bending, [1.0 / (shear_factor * area); 2], [twist; 2], Kind::Round)
            }
            Shape::Rectangle { depth, width, shift } => {
                let shear = [own.shear_y, own.shear_z]
                    .map(|given| given.map_or(1.5 / area, |given| 1.0 / (0.8 * given)));
                // That of the solid rectangle, at the twist that the given constant allows.
                let solid = Section::of(section.shape).properties.torsion / torsion;
                let twist = (3.0 * depth.max(width) + 1.8 * depth.min(width)) * solid
                    / (depth * width).powi(2);
                (bounded(depth + 2.0 * shift.abs(), width), shear, [twist; 2], Kind::Plain)
            }
            Shape::WideFlange { depth, width, web, flange, .. } => {
                let arm = depth - flange;
                let reach = arm / 2.0 * (steel.e * iz / (steel.g * torsion)).sqrt();
                let (bending, shear) = (reach * width / (arm * iz), 1.5 / (width * arm * flange));
                (
                    bounded(depth, width),
                    [0.75 / (width * flange), 1.0 / (depth * web)],
                    [flange / torsion, web / torsion],
                    Kind::Warping { reach, bending, shear },
                )
            }
            Shape::Box { depth, width, web, flange } => closed(depth, width, web, flange),
            Shape::RectangularTube { depth, width, wall, .. } => closed(depth, width, wall, wall),
            Shape::Channel { depth, width, web, flange, .. }
            | Shape::Tee { depth, width, web, flange, .. } => {
                open(bounded(depth, width), flange, web)
            }
            Shape::UnequalGirder {
                depth,
                web,
                top_width,
                top_flange,
                bottom_width,
                bottom_flange,
            } => {
                let flange = top_flange.max(bottom_flange);
                open(bounded(depth, top_width.max(bottom_width)), flange, web)
            }
            Shape::Angle { leg_z, leg_y, thickness, .. } => {
                open(angle_bending(own, [leg_y, leg_z], thickness, [cy, cz]), thickness, thickness)
            }
            _ => {
                let bending = [iy, iz].map(|inertia| (inertia * area).sqrt().recip());
                (bending, given, [(torsion * area).sqrt().recip(); 2], Kind::Unsized)
            }
        };
        Self { axial: secant / area, bending, shear, torsion: twist, kind }
    }

    /// Whether the stresses of a torque change along the member.
    pub(crate) const fn warps(&self) -> bool {
        matches!(self.kind, Kind::Warping { .. })
    }

    pub(crate) fn restraint(&self, distance: f64, length: f64) -> Restraint {
        let Kind::Warping { reach, .. } = self.kind else { return Restraint::default() };
        // The sinh and cosh of the distance from midspan, over the cosh at the ends.
        let [from_a, from_b, whole] =
            [distance, length - distance, length].map(|run| (-run / reach).exp());
        Restraint {
            moment: (from_a - from_b).abs() / (1.0 + whole),
            torque: (from_a + from_b) / (1.0 + whole),
        }
    }

    /// Stresses up to `noise` are round-off.
    #[inline]
    pub(crate) fn read(&self, forces: Vec6, restraint: Restraint, noise: f64) -> Stresses {
        let [axial, vy, vz, torque, my, mz] = forces;
        let bending = [my * self.bending[0], mz * self.bending[1]];
        let [y, z] = [vy.abs() * self.shear[0], vz.abs() * self.shear[1]];
        let free = torque.abs() * (1.0 - restraint.torque).max(0.0);
        let mut shear = [y + free * self.torsion[0], z + free * self.torsion[1]];
        let (mut warping, mut known) = (0.0, true);
        match self.kind {
            Kind::Plain => {}
            Kind::Round => shear = [(y * y + z * z).sqrt(), free * self.torsion[1]],
            Kind::Warping { bending, shear: flange, .. } => {
                warping = torque.abs() * bending * restraint.moment;
                shear[0] += torque.abs() * flange * restraint.torque;
            }
            Kind::Unsized => known = bending.iter().chain(&shear).all(|it| it.abs() <= noise),
        }
        Stresses {
            axial: axial * self.axial,
            bending: known.then_some(bending),
            shear: known.then_some(shear),
            warping,
        }
    }
}

/// The largest stress at any corner of an angle, under a unit moment about each local axis.
fn angle_bending(own: &Properties, legs: [f64; 2], thickness: f64, centre: [f64; 2]) -> [f64; 2] {
    let [inner_y, inner_z] = legs.map(|leg| thickness.copysign(leg));
    let [toe_y, toe_z] = legs;
    let corners = [[0.0, 0.0], [toe_y, 0.0], [toe_y, inner_z], [0.0, toe_z], [inner_y, toe_z]];
    let determinant = own.iy * own.iz - own.iyz * own.iyz;
    corners.into_iter().fold([0.0; 2], |[about_y, about_z]: [f64; 2], corner| {
        let [y, z] = [0, 1].map(|axis| corner[axis] - legs[axis] / 2.0 - centre[axis]);
        [
            about_y.max((own.iz * z - own.iyz * y).abs() / determinant),
            about_z.max((own.iy * y - own.iyz * z).abs() / determinant),
        ]
    })
}
