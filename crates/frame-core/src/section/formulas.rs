//! Properties from dimensions.

use std::f64::consts::{FRAC_PI_4, PI};

use super::{Properties, Shape};

/// The area that rounding takes from a square corner, per radius squared.
pub(super) const CORNER: f64 = 1.0 - FRAC_PI_4;

/// The share of a rectangle's area that resists shear.
const RECTANGLE_SHEAR: f64 = 5.0 / 6.0;

impl Shape {
    /// The centroid in y and z, from the middle of the rectangle that bounds the shape. A tee is
    /// taken with its flange towards +z, and a channel with its toes towards +y.
    pub fn centroid(&self) -> [f64; 2] {
        self.plates().map_or([0.0; 2], |plates| centroid(&plates))
    }

    /// A general shape has unit properties.
    pub(super) fn properties(&self) -> Properties {
        let open = || self.plates().map_or(Properties::new(1.0, 1.0, 1.0, 1.0), |all| joined(&all));
        match *self {
            Self::General => open(),
            Self::Tube { diameter, wall } => tubes(&[(diameter, wall)]),
            Self::ConcentricTubes { diameter, wall, inner_diameter, inner_wall } => {
                tubes(&[(diameter, wall), (inner_diameter, inner_wall)])
            }
            Self::Rectangle { depth, width, .. } => rectangle(depth, width),
            Self::WideFlange { depth, width, web, flange, .. }
            | Self::Channel { depth, width, web, flange, .. } => {
                sheared(open(), RECTANGLE_SHEAR * 2.0 * width * flange, depth * web)
            }
            Self::UnequalGirder {
                depth,
                web,
                top_width,
                top_flange,
                bottom_width,
                bottom_flange,
            } => {
                let flanges = top_width * top_flange + bottom_width * bottom_flange;
                sheared(open(), RECTANGLE_SHEAR * flanges, depth * web)
            }
            Self::Tee { depth, width, web, flange, .. } => {
                sheared(open(), RECTANGLE_SHEAR * width * flange, depth * web)
            }
            Self::Box { depth, width, web, flange } => hollow(depth, width, web, flange, 0.0),
            Self::RectangularTube { depth, width, wall, radius } => {
                hollow(depth, width, wall, wall, radius)
            }
            Self::Angle { leg_z, leg_y, thickness, .. } => angle(open(), leg_y, leg_z, thickness),
        }
    }

    /// The plates of an open shape, placed from the middle of its bounds.
    fn plates(&self) -> Option<[Plate; 3]> {
        let flat =
            |width, thickness, y, z| Plate { size: [width, thickness], at: [y, z], thickness };
        let upright =
            |thickness, depth, y, z| Plate { size: [thickness, depth], at: [y, z], thickness };
        let stack = |depth: f64,
                     web,
                     web_y,
                     (top_width, top): (f64, f64),
                     (bottom_width, bottom): (f64, f64)| {
            [
                flat(top_width, top, 0.0, (depth - top) / 2.0),
                upright(web, depth - top - bottom, web_y, (bottom - top) / 2.0),
                flat(bottom_width, bottom, 0.0, (bottom - depth) / 2.0),
            ]
        };
        Some(match *self {
            Self::WideFlange { depth, width, web, flange, .. } => {
                stack(depth, web, 0.0, (width, flange), (width, flange))
            }
            Self::UnequalGirder {
                depth,
                web,
                top_width,
                top_flange,
                bottom_width,
                bottom_flange,
            } => stack(depth, web, 0.0, (top_width, top_flange), (bottom_width, bottom_flange)),
            Self::Channel { depth, width, web, flange, .. } => {
                stack(depth, web, (web - width) / 2.0, (width, flange), (width, flange))
            }
            Self::Tee { depth, width, web, flange, .. } => {
                stack(depth, web, 0.0, (width, flange), (0.0, 0.0))
            }
            Self::Angle { leg_z, leg_y, thickness, .. } => {
                let (depth, width) = (leg_z.abs(), leg_y.abs());
                let heel = (thickness - width) / 2.0;
                stack(depth, thickness, heel, (0.0, 0.0), (width, thickness)).map(|plate| {
                    let [y, z] = plate.at;
                    Plate { at: [y * leg_y.signum(), z * leg_z.signum()], ..plate }
                })
            }
            _ => return None,
        })
    }
}

/// A rectangular part of an open shape, with its size and centre in y and z.
#[derive(Clone, Copy)]
struct Plate {
    size: [f64; 2],
    at: [f64; 2],
    thickness: f64,
}

impl Plate {
    fn area(&self) -> f64 {
        self.size[0] * self.size[1]
    }
}

/// The integral over the plates of something, given as its mean over each.
fn integral(plates: &[Plate], mean: impl Fn(&Plate) -> f64) -> f64 {
    plates.iter().map(|plate| plate.area() * mean(plate)).sum()
}

fn centroid(plates: &[Plate]) -> [f64; 2] {
    [0, 1].map(|axis| integral(plates, |plate| plate.at[axis]) / integral(plates, |_| 1.0))
}

/// Each plate adds b t³ / 3 to the torsion constant.
fn joined(plates: &[Plate]) -> Properties {
    let centre = centroid(plates);
    let arm = |plate: &Plate, axis: usize| plate.at[axis] - centre[axis];
    let [iz, iy] = [0, 1].map(|axis| {
        integral(plates, |plate| plate.size[axis].powi(2) / 12.0 + arm(plate, axis).powi(2))
    });
    let torsion = integral(plates, |plate| plate.thickness.powi(2) / 3.0);
    let mut properties = Properties::new(integral(plates, |_| 1.0), torsion, iy, iz);
    properties.iyz = integral(plates, |plate| arm(plate, 0) * arm(plate, 1));
    properties
}

fn sheared(properties: Properties, along_y: f64, along_z: f64) -> Properties {
    Properties { shear_y: Some(along_y), shear_z: Some(along_z), ..properties }
}

/// Tubes on one axis, by diameter and wall.
fn tubes(tubes: &[(f64, f64)]) -> Properties {
    let (mut area, mut inertia) = (0.0, 0.0);
    for &(diameter, wall) in tubes {
        let bore = diameter - 2.0 * wall;
        let ring = PI * wall * (diameter - wall);
        area += ring;
        inertia += ring * (diameter * diameter + bore * bore) / 16.0;
    }
    sheared(Properties::new(area, 2.0 * inertia, inertia, inertia), area / 2.0, area / 2.0)
}

/// The torsion constant is Roark's approximation.
fn rectangle(depth: f64, width: f64) -> Properties {
    let (area, thin) = (depth * width, depth.min(width));
    let ratio = thin / depth.max(width);
    let torsion = area * thin * thin * (1.0 / 3.0 - 0.21 * ratio * (1.0 - ratio.powi(4) / 12.0));
    Properties::new(area, torsion, area * depth * depth / 12.0, area * width * width / 12.0)
}

/// The torsion constant is Bredt's, on the middle of the wall. Round corners need equal walls.
fn hollow(depth: f64, width: f64, web: f64, flange: f64, radius: f64) -> Properties {
    let outer = rounded(depth, width, radius);
    let inner = rounded(depth - 2.0 * flange, width - 2.0 * web, (radius - web).max(0.0));
    let [area, iy, iz] = [0, 1, 2].map(|index| outer[index] - inner[index]);
    let (high, wide, bend) = (depth - flange, width - web, (radius - web / 2.0).max(0.0));
    let [enclosed, ..] = rounded(high, wide, bend);
    let circuit = 2.0 * (high / web + wide / flange) - 8.0 * CORNER * bend / web;
    let properties = Properties::new(area, 4.0 * enclosed * enclosed / circuit, iy, iz);
    sheared(properties, 2.0 * width * flange, 2.0 * depth * web)
}

/// Area, Iy and Iz of a solid rectangle with round corners.
fn rounded(depth: f64, width: f64, radius: f64) -> [f64; 3] {
    // What one corner loses, with its moments about the centre of its arc.
    let lost = CORNER * radius.powi(2);
    let (first, second) = (radius.powi(3) / 6.0, (1.0 / 3.0 - PI / 16.0) * radius.powi(4));
    let inertia = |size: f64| {
        let arm = size / 2.0 - radius;
        depth * width * size * size / 12.0 - 4.0 * (second + 2.0 * arm * first + arm * arm * lost)
    };
    [depth * width - 4.0 * lost, inertia(depth), inertia(width)]
}

/// Adds an angle's shear areas. Along each principal axis the area is I² / ∫ (Q / t)² dA, taken on
/// the middle lines of the legs. The two are then turned into the local axes.
fn angle(properties: Properties, leg_y: f64, leg_z: f64, thickness: f64) -> Properties {
    let toes = [leg_y, leg_z].map(|leg| leg - (thickness / 2.0).copysign(leg));
    let lengths = toes.map(f64::abs);
    let inverse_area = |direction: [f64; 2]| {
        // Distances along `direction`, first from the heel and then from the centroid.
        let reach = [toes[0] * direction[0], toes[1] * direction[1]];
        let heel =
            -(lengths[0] * reach[0] + lengths[1] * reach[1]) / (2.0 * (lengths[0] + lengths[1]));
        let (mut inertia, mut energy) = (0.0, 0.0);
        for (length, reach) in lengths.into_iter().zip(reach) {
            let toe = heel + reach;
            inertia += length * (toe * toe + toe * heel + heel * heel) / 3.0;
            energy += length.powi(3) * (toe * toe / 3.0 - toe * reach / 4.0 + reach * reach / 20.0);
        }
        energy / (thickness * inertia * inertia)
    };
    let (sin, cos) =
        (f64::atan2(2.0 * properties.iyz, properties.iz - properties.iy) / 2.0).sin_cos();
    let (one, other) = (inverse_area([cos, sin]), inverse_area([-sin, cos]));
    let along_y = one * cos * cos + other * sin * sin;
    let along_z = one * sin * sin + other * cos * cos;
    let shear_coupling = (one - other) * sin * cos;
    sheared(Properties { shear_coupling, ..properties }, 1.0 / along_y, 1.0 / along_z)
}
