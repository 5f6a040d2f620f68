//! From the mixed units of the cards to one unit of force and one of length.

use frame_core::Units;
use sacs_parse::{Field, Real};

use crate::findings::shown;

/// Defaults that several cards share: E in ksi, and densities in lb/ft³.
pub(crate) const STEEL_MODULUS: f64 = 29e3;
pub(crate) const STEEL_DENSITY: f64 = 490.0;
pub(crate) const SEA_WATER: f64 = 64.2;

/// What to multiply each kind of card value by. Forces, section sizes, offsets and displacements
/// need no factor.
#[derive(Clone, Copy)]
pub(crate) struct Scale {
    pub(crate) units: Units,
    /// Coordinates and distances along a member: ft or m.
    pub(crate) distance: f64,
    /// kip-in, kN-m or kg-cm.
    pub(crate) moment: f64,
    /// lb/in, kN/m or kg/cm.
    pub(crate) spring: f64,
    /// lb-in, kN-m or kg-cm per radian.
    pub(crate) rotational_spring: f64,
    /// lb/ft³ or tonne/m³, to weight per volume.
    pub(crate) density: f64,
}

impl Scale {
    /// E and G are written in thousands.
    pub(crate) const MODULUS: f64 = 1000.0;

    /// The scale of a units field. Blank is English.
    pub(crate) fn of(field: Option<Field<sacs_parse::Units>>) -> Self {
        match field.map(|field| field.value) {
            None | Some(sacs_parse::Units::English) => Self {
                units: Units::KipInch,
                distance: 12.0,
                moment: 1.0,
                spring: 1e-3,
                rotational_spring: 1e-3,
                density: 1e-3 / 1728.0,
            },
            Some(sacs_parse::Units::MetricNewton) => Self {
                units: Units::KilonewtonCentimetre,
                distance: 100.0,
                moment: 100.0,
                spring: 0.01,
                rotational_spring: 100.0,
                density: 9.80665e-6,
            },
            Some(sacs_parse::Units::MetricKilogram) => Self {
                units: Units::KilogramCentimetre,
                distance: 100.0,
                moment: 1.0,
                spring: 1.0,
                rotational_spring: 1.0,
                density: 1e-3,
            },
        }
    }

    /// One unit of force and one of length of `other`, in these units.
    pub(crate) fn factors_from(self, other: Units) -> (f64, f64) {
        (other.newtons() / self.units.newtons(), other.metres() / self.units.metres())
    }

    /// One unit of size of a section library, in these units. One that states none has these.
    pub(crate) fn size_in(self, library: &sacs_parse::SectionDeck) -> f64 {
        library.units.map_or(1.0, |units| self.factors_from(Self::of(Some(units)).units).1)
    }

    /// A default modulus, which is published in ksi only.
    pub(crate) fn ksi(self, value: f64) -> f64 {
        let (force, length) = self.factors_from(Units::KipInch);
        value * force / length.powi(2)
    }

    /// A default density, which is published in lb/ft³ only.
    pub(crate) fn pounds_per_cubic_foot(self, value: f64) -> f64 {
        let (force, length) = self.factors_from(Units::KipInch);
        value * Self::of(None).density * force / length.powi(3)
    }

    /// A distance along a member as a card would give it, for a message.
    pub(crate) fn show_distance(self, distance: f64) -> String {
        let unit = if self.units == Units::KipInch { "ft" } else { "m" };
        format!("{} {unit}", shown(distance / self.distance))
    }
}

/// The value of a field that is zero when blank.
pub(crate) fn or_zero(field: Real) -> f64 {
    field.map_or(0.0, |field| field.value)
}

/// The value of a factor, which is one when blank.
pub(crate) fn or_one(field: Real) -> f64 {
    field.map_or(1.0, |field| field.value)
}

/// A field in which zero says the same as a blank.
pub(crate) fn nonzero(field: Real) -> Real {
    field.filter(|field| field.value != 0.0)
}
