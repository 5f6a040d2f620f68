//! Format 1, key for key. The comments on these types become the descriptions in the schema.
//!
//! Stored jobs must keep their meaning: add optional keys, and change no default.

mod analyses;
mod common;
mod frame;
mod functions;
mod links;
mod loads;

pub(crate) use analyses::*;
pub(crate) use common::*;
pub(crate) use frame::*;
pub(crate) use functions::*;
pub(crate) use links::*;
pub(crate) use loads::*;

use frame_core::Vec3;
use schemars::JsonSchema;
use serde::Deserialize;

/// A frame with links, and the analyses that `gap-cli history` runs on it.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(title = "Job file, format 1")]
pub(crate) struct File {
    /// Where an editor finds this schema.
    #[serde(rename = "$schema")]
    _schema: Option<String>,
    /// The version of the format.
    #[serde(rename = "format")]
    #[schemars(extend("const" = 1))]
    _format: u32,
    /// Heads the reports. The default is the title of the SACS model.
    pub(crate) title: Option<String>,
    /// Remarks for the reader, as text or a list of lines.
    #[serde(rename = "notes")]
    _notes: Option<Either<String, Vec<String>>>,
    /// The units of every number in the job, and of the results.
    pub(crate) units: Units,
    /// In length per second squared. The default is 9.80665 m/s2 in the job's units.
    pub(crate) gravity: Option<f64>,
    /// A SACS model, to which the rest of the job adds.
    pub(crate) sacs: Option<Sacs>,
    /// The freedoms that move; the others are held at every joint. Not with `sacs`.
    pub(crate) active: Option<Vec<Freedom>>,
    /// Whether sections with shear areas deform in shear. The default is true. Not with `sacs`.
    pub(crate) shear_deformation: Option<bool>,
    /// X, Y and Z of each joint. Z is up.
    #[serde(default)]
    pub(crate) joints: Named<Vec3>,
    /// The held freedoms, by joint.
    #[serde(default)]
    pub(crate) supports: Named<Either<Support, Vec<Freedom>>>,
    /// Rates of linear springs to the ground, by joint.
    #[serde(default)]
    pub(crate) springs: Named<Components>,
    /// By name.
    #[serde(default)]
    pub(crate) materials: Named<Material>,
    /// By name.
    #[serde(default)]
    pub(crate) sections: Named<Section>,
    /// A member is known by its two joints.
    #[serde(default)]
    pub(crate) members: Vec<Member>,
    /// Sets of springs that links share, by name.
    #[serde(default)]
    pub(crate) link_properties: Named<LinkProperty>,
    /// By name.
    #[serde(default)]
    pub(crate) links: Named<Link>,
    /// Load cases, by name.
    #[serde(default)]
    pub(crate) loads: Named<LoadCase>,
    /// Sources of mass, which add up.
    #[serde(default)]
    pub(crate) masses: Masses,
    /// Functions of time, by name.
    #[serde(default)]
    pub(crate) functions: Named<Function>,
    /// By name. They run in this order, but each after the one that it continues from.
    pub(crate) analyses: Named<Analysis>,
    /// What every analysis records, unless it says otherwise.
    #[serde(default)]
    pub(crate) record: Record,
}

/// Time is in seconds, and mass in force times second squared per length.
#[derive(Clone, Copy, Debug, Deserialize, JsonSchema, PartialEq)]
#[serde(deny_unknown_fields)]
pub(crate) struct Units {
    pub(crate) force: Force,
    pub(crate) length: Length,
}

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema, PartialEq)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Force {
    #[serde(rename = "N")]
    Newton,
    #[serde(rename = "kN")]
    Kilonewton,
    #[serde(rename = "MN")]
    Meganewton,
    Kgf,
    Tf,
    Lb,
    Kip,
}

impl Force {
    pub(crate) fn symbol(self) -> &'static str {
        ["N", "kN", "MN", "kgf", "tf", "lb", "kip"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema, PartialEq)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Length {
    M,
    Cm,
    Mm,
    In,
    Ft,
}

impl Length {
    pub(crate) fn symbol(self) -> &'static str {
        ["m", "cm", "mm", "in", "ft"][self as usize]
    }

    pub(crate) fn metres(self) -> f64 {
        [1.0, 0.01, 0.001, 0.0254, 0.3048][self as usize]
    }
}

/// Paths are relative to the job file.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Sacs {
    /// The model file.
    pub(crate) model: String,
    /// The Gap input file.
    pub(crate) gap: Option<String>,
    /// A library of SECT lines.
    pub(crate) sections: Option<String>,
}
