//! Supports, materials, sections and members.

use schemars::JsonSchema;
use serde::Deserialize;

use super::{Either, Freedom, Name};

/// `fixed` holds all six freedoms, and `pinned` the translations.
#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Support {
    Fixed,
    Pinned,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Material {
    /// Young's modulus.
    pub(crate) e: f64,
    /// The shear modulus. The default is e / 2.6.
    pub(crate) g: Option<f64>,
    /// Weight, not mass, per volume.
    #[serde(default)]
    pub(crate) weight_density: f64,
}

/// Depths lie along the member's local z, and widths along its y.
#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub(crate) enum Section {
    /// By its properties. With no shear area it does not deform in that shear.
    General {
        area: f64,
        torsion: f64,
        iy: f64,
        iz: f64,
        shear_y: Option<f64>,
        shear_z: Option<f64>,
    },
    /// A circular tube, by its outside diameter.
    Tube { diameter: f64, wall: f64 },
    /// A solid rectangle.
    Rectangle { depth: f64, width: f64 },
    /// An I with equal flanges; `web` and `flange` are thicknesses.
    WideFlange { depth: f64, width: f64, web: f64, flange: f64 },
    /// A box with square corners; `web` and `flange` are thicknesses.
    Box { depth: f64, width: f64, web: f64, flange: f64 },
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Member {
    /// End A, then end B.
    pub(crate) joints: [Name; 2],
    pub(crate) section: Name,
    /// It may be left out when the job has only one.
    pub(crate) material: Option<Name>,
    /// End forces that are zero.
    pub(crate) releases: Option<Either<Truss, Releases>>,
    /// Turns local y and z about local x, in degrees.
    #[serde(default)]
    pub(crate) angle: f64,
    /// What its axial force follows.
    pub(crate) law: Option<Either<OneWay, MemberLaw>>,
    /// The axial stiffness of a member with a law, in modes and linear analyses.
    pub(crate) effective_stiffness: Option<f64>,
}

/// No bending or torsion at the ends.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Truss {
    Truss,
}

/// By end, in the member's local axes.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Releases {
    #[serde(default)]
    pub(crate) a: Vec<Freedom>,
    #[serde(default)]
    pub(crate) b: Vec<Freedom>,
}

/// With no initial gap.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum OneWay {
    TensionOnly,
    CompressionOnly,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub(crate) enum MemberLaw {
    /// Elastic once it has lengthened by the opening.
    TensionOnly { opening: f64 },
    /// Elastic once it has shortened by the opening.
    CompressionOnly { opening: f64 },
    /// Points of [elongation, force]. Beyond its ends the force stays the same, as on F-DEL lines.
    Curve { points: Vec<[f64; 2]> },
}
