//! The outlines of sections, by their dimensions.

use std::f64::consts::FRAC_PI_4;
use std::mem::discriminant;

use super::formulas::CORNER;

/// The outline of a section. Depths lie along the member's local z and widths along its y, and
/// both are outside dimensions. The member's axis passes through the centroid.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Shape {
    /// Known by its properties only.
    General,
    /// A circular tube.
    Tube {
        /// Outside diameter.
        diameter: f64,
        /// Wall thickness, at most the radius.
        wall: f64,
    },
    /// One tube inside another. The grout between them has weight and no stiffness.
    ConcentricTubes {
        /// Outside diameter of the outer tube.
        diameter: f64,
        /// Its wall thickness.
        wall: f64,
        /// Outside diameter of the inner tube, at most the bore of the outer.
        inner_diameter: f64,
        /// Its wall thickness, at most its radius.
        inner_wall: f64,
    },
    /// A solid rectangle, or the bounds of a section whose properties are given.
    Rectangle {
        /// Size along z.
        depth: f64,
        /// Size along y.
        width: f64,
        /// From mid-depth to the neutral axis, towards +z. It bears on stresses only.
        shift: f64,
    },
    /// An I with equal flanges.
    WideFlange {
        /// Over both flanges.
        depth: f64,
        /// Of the flanges.
        width: f64,
        /// Web thickness.
        web: f64,
        /// Flange thickness.
        flange: f64,
        /// Root radius. It adds no stiffness.
        fillet: f64,
        /// Which rules check it.
        make: Make,
    },
    /// A welded I with unequal flanges. The top one lies towards +z.
    UnequalGirder {
        /// Over both flanges.
        depth: f64,
        /// Web thickness.
        web: f64,
        /// Width of the top flange.
        top_width: f64,
        /// Thickness of the top flange.
        top_flange: f64,
        /// Width of the bottom flange.
        bottom_width: f64,
        /// Thickness of the bottom flange.
        bottom_flange: f64,
    },
    /// A welded box with square corners.
    Box {
        /// Size along z.
        depth: f64,
        /// Size along y.
        width: f64,
        /// Thickness of each wall that runs along z.
        web: f64,
        /// Thickness of each wall that runs along y.
        flange: f64,
    },
    /// A rolled hollow section with round corners.
    RectangularTube {
        /// Size along z.
        depth: f64,
        /// Size along y.
        width: f64,
        /// Wall thickness.
        wall: f64,
        /// Outside radius of the corners.
        radius: f64,
    },
    /// A channel with its web along z.
    Channel {
        /// Over both flanges.
        depth: f64,
        /// From the back of the web to the toes.
        width: f64,
        /// Web thickness.
        web: f64,
        /// Flange thickness.
        flange: f64,
        /// Root radius. It adds no stiffness.
        fillet: f64,
    },
    /// A tee with its stem along z.
    Tee {
        /// From the back of the flange to the tip of the stem.
        depth: f64,
        /// Of the flange.
        width: f64,
        /// Stem thickness.
        web: f64,
        /// Flange thickness.
        flange: f64,
        /// Root radius. It adds no stiffness.
        fillet: f64,
    },
    /// An angle with its legs along y and z, which are not its principal axes.
    Angle {
        /// From the heel to the toe of one leg; negative when it points towards -z.
        leg_z: f64,
        /// From the heel to the toe of the other; negative when it points towards -y.
        leg_y: f64,
        /// Thickness of both legs.
        thickness: f64,
        /// Root radius. It adds no stiffness.
        fillet: f64,
    },
}

/// How an I section is made. It bears on code checks, and not on stiffness.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Make {
    /// Rolled; its dimensions tell whether it is compact.
    Rolled,
    /// Rolled, and declared compact.
    Compact,
    /// Welded from plates.
    Welded,
}

impl Shape {
    /// Whether a taper can join the two: they are of one kind, and angles face the same way.
    pub fn tapers_to(&self, other: &Self) -> bool {
        match (*self, *other) {
            (Self::Angle { leg_z, leg_y, .. }, Self::Angle { leg_z: z, leg_y: y, .. }) => {
                leg_z * z > 0.0 && leg_y * y > 0.0
            }
            _ => discriminant(self) == discriminant(other),
        }
    }

    /// The area within the outline of a hollow shape, which displaces water when it is sealed.
    /// Other shapes displace their own area.
    pub fn sealed_area(&self) -> Option<f64> {
        match *self {
            Self::Tube { diameter, .. } | Self::ConcentricTubes { diameter, .. } => {
                Some(FRAC_PI_4 * diameter * diameter)
            }
            Self::Box { depth, width, .. } => Some(depth * width),
            Self::RectangularTube { depth, width, radius, .. } => {
                Some(depth * width - 4.0 * CORNER * radius * radius)
            }
            _ => None,
        }
    }

    /// The area between concentric tubes. Zero for other shapes.
    pub fn grout_area(&self) -> f64 {
        match *self {
            Self::ConcentricTubes { diameter, wall, inner_diameter, .. } => {
                (FRAC_PI_4 * ((diameter - 2.0 * wall).powi(2) - inner_diameter.powi(2))).max(0.0)
            }
            _ => 0.0,
        }
    }

    /// Every dimension a fraction of the way to `other`'s, or `General` if no taper joins the two.
    pub(super) fn towards(mut self, mut other: Self, fraction: f64) -> Self {
        if !self.tapers_to(&other) {
            return Self::General;
        }
        for (own, far) in self.dimensions().into_iter().zip(other.dimensions()) {
            *own += (*far - *own) * fraction;
        }
        self
    }

    pub(super) fn dimensions(&mut self) -> Vec<&mut f64> {
        match self {
            Self::General => vec![],
            Self::Tube { diameter, wall } => vec![diameter, wall],
            Self::ConcentricTubes { diameter, wall, inner_diameter, inner_wall } => {
                vec![diameter, wall, inner_diameter, inner_wall]
            }
            Self::Rectangle { depth, width, shift } => vec![depth, width, shift],
            Self::WideFlange { depth, width, web, flange, fillet, make: _ }
            | Self::Channel { depth, width, web, flange, fillet }
            | Self::Tee { depth, width, web, flange, fillet } => {
                vec![depth, width, web, flange, fillet]
            }
            Self::UnequalGirder {
                depth,
                web,
                top_width,
                top_flange,
                bottom_width,
                bottom_flange,
            } => {
                vec![depth, web, top_width, top_flange, bottom_width, bottom_flange]
            }
            Self::Box { depth, width, web, flange } => vec![depth, width, web, flange],
            Self::RectangularTube { depth, width, wall, radius } => {
                vec![depth, width, wall, radius]
            }
            Self::Angle { leg_z, leg_y, thickness, fillet } => {
                vec![leg_z, leg_y, thickness, fillet]
            }
        }
    }
}
