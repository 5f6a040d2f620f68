//! The allowable stresses of one section, as far as they are known before its loads are.

use frame_core::{Section, Shape, Units};

use crate::aisc::{self, Compact, Flanged, Plates};
use crate::column::Column;
use crate::{Proportion, Reason, SegmentDesign, tube};

/// The largest half angle of a cone, in degrees.
const STEEPEST_CONE: f64 = 30.0;

#[derive(Clone, Copy)]
pub(crate) struct Steel {
    pub(crate) fy: f64,
    pub(crate) e: f64,
    pub(crate) units: Units,
    /// One ksi in these units.
    pub(crate) ksi: f64,
}

impl Steel {
    pub(crate) fn new(fy: f64, e: f64, units: Units) -> Self {
        let pascals = |units: Units| units.newtons() / units.metres().powi(2);
        Self { fy, e, units, ksi: pascals(Units::KipInch) / pascals(units) }
    }

    /// Fy in ksi.
    pub(crate) fn in_ksi(&self) -> f64 {
        self.fy / self.ksi
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Bending {
    /// Fb, against the resultant stress.
    Round(f64),
    Flanged(Flanged),
    Boxed([Compact; 2]),
    Prismatic,
    /// With no dimensions, only tension can be checked.
    Unsized,
}

/// What the proportions of a section allow.
pub(crate) struct Local {
    /// The yield stress of the column formula.
    pub(crate) squash: f64,
    pub(crate) bending: Bending,
    pub(crate) shear: [f64; 2],
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub(crate) fy: f64,
    pub(crate) column: Column,
    pub(crate) bending: Bending,
    pub(crate) shear: [f64; 2],
}

/// What a section needs to know of the member around it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Surroundings {
    pub(crate) length: f64,
    /// EI of the equivalent uniform column, about y and z.
    pub(crate) rigidity: [f64; 2],
    /// Half the apex angle of a cone, and otherwise zero.
    pub(crate) taper: f64,
}

impl Limits {
    pub(crate) fn new(
        section: &Section,
        around: Surroundings,
        steel: &Steel,
        design: &SegmentDesign,
    ) -> Result<Self, Reason> {
        let (area, length, fy) = (section.properties.area, around.length, steel.fy);
        Proportion::ConeAngle.at_most(around.taper.to_degrees(), STEEPEST_CONE)?;
        let round = |diameter: f64, wall| tube::local(diameter / around.taper.cos(), wall, steel);
        let plain = |bending| Local { squash: fy, bending, shear: [0.4 * fy; 2] };
        let Local { squash, bending, shear } = match section.shape {
            Shape::Tube { diameter, wall } => round(diameter, wall)?,
            Shape::ConcentricTubes { diameter, wall, inner_diameter, inner_wall } => {
                let (outer, inner) = (round(diameter, wall)?, round(inner_diameter, inner_wall)?);
                if diameter / wall >= inner_diameter / inner_wall { outer } else { inner }
            }
            Shape::WideFlange { depth, width, web, flange, make, .. } => {
                let plates = Plates { depth, width, web, flange };
                aisc::flanged(plates, make, area, length, steel, design)?
            }
            Shape::Box { depth, width, web, flange } => {
                aisc::boxed(Plates { depth, width, web, flange }, length, steel, design)?
            }
            Shape::RectangularTube { depth, width, wall, .. } => {
                let plates = Plates { depth, width, web: wall, flange: wall };
                aisc::boxed(plates, length, steel, design)?
            }
            Shape::Rectangle { .. } => plain(Bending::Prismatic),
            Shape::General => plain(Bending::Unsized),
            _ => return Err(Reason::Shape),
        };
        let slenderness = [0, 1].map(|axis| {
            let radius = (around.rigidity[axis] / (steel.e * area)).sqrt();
            design.k[axis] * design.buckling_lengths[axis].unwrap_or(length) / radius
        });
        Ok(Self { fy, column: Column::new(slenderness, steel.e, squash), bending, shear })
    }
}
