//! Links and their laws.

use frame_core::Vec3;
use schemars::JsonSchema;
use serde::Deserialize;

use super::{Name, one};

/// Axial, two shears, torsion and two of bending. A freedom with no spring is free.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct LinkProperty {
    u1: Option<Spring>,
    u2: Option<Spring>,
    u3: Option<Spring>,
    r1: Option<Spring>,
    r2: Option<Spring>,
    r3: Option<Spring>,
}

impl LinkProperty {
    pub(crate) const KEYS: [&str; 6] = ["u1", "u2", "u3", "r1", "r2", "r3"];

    pub(crate) fn springs(&self) -> [&Option<Spring>; 6] {
        [&self.u1, &self.u2, &self.u3, &self.r1, &self.r2, &self.r3]
    }
}

/// Its own springs take the place of those of its property, freedom by freedom.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Link {
    /// End i and end j; or one joint, with the ground as end i.
    #[schemars(length(min = 1, max = 2))]
    pub(crate) joints: Vec<Name>,
    /// One of `link_properties`.
    pub(crate) property: Option<Name>,
    u1: Option<Spring>,
    u2: Option<Spring>,
    u3: Option<Spring>,
    r1: Option<Spring>,
    r2: Option<Spring>,
    r3: Option<Spring>,
    /// Axis 1 of a link with no length. The default is +Z.
    pub(crate) axis: Option<Vec3>,
    /// A vector in the 1-2 plane, on the side of +2. The default is +Z, or +X if axis 1 is vertical.
    pub(crate) reference: Option<Vec3>,
    /// Then turns axes 2 and 3 about axis 1, in degrees.
    #[serde(default)]
    pub(crate) angle: f64,
}

impl Link {
    pub(crate) fn springs(&self) -> [&Option<Spring>; 6] {
        [&self.u1, &self.u2, &self.u3, &self.r1, &self.r2, &self.r3]
    }
}

/// Exactly one law, and what goes with it.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Spring {
    pub(crate) linear: Option<Linear>,
    pub(crate) wen: Option<Wen>,
    /// Compression only.
    pub(crate) gap: Option<Contact>,
    /// Tension only.
    pub(crate) hook: Option<Contact>,
    /// Multilinear elastic.
    pub(crate) elastic: Option<Table>,
    /// Multilinear plastic, with kinematic hardening.
    pub(crate) kinematic: Option<Table>,
    pub(crate) maxwell: Option<Maxwell>,
    /// For modes and linear analyses. The default is the stiffness at rest; zero for `maxwell`.
    pub(crate) effective_stiffness: Option<f64>,
    /// The dashpot coefficient for linear analyses. The default is zero. Neither is for `linear`.
    pub(crate) effective_damping: Option<f64>,
    /// For u2 and u3: the distance from end j at which the shear causes no moment. The default is 0.
    pub(crate) shear_position: Option<f64>,
}

/// A spring and a dashpot in parallel.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Linear {
    #[serde(default)]
    pub(crate) stiffness: f64,
    /// Force per velocity.
    #[serde(default)]
    pub(crate) damping: f64,
}

/// Wen's smooth plasticity.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Wen {
    pub(crate) stiffness: f64,
    #[serde(rename = "yield")]
    pub(crate) yield_force: f64,
    /// The stiffness after yield over that before, from 0 to 1.
    pub(crate) ratio: f64,
    /// 1 or more; larger is sharper.
    pub(crate) exponent: f64,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Contact {
    pub(crate) stiffness: f64,
    /// Taken up before there is any force.
    #[serde(default)]
    pub(crate) opening: f64,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Table {
    /// [deformation, force], in order of deformation. The end slopes continue.
    pub(crate) points: Vec<[f64; 2]>,
}

/// A spring in series with a dashpot, whose force is damping times velocity to the exponent.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Maxwell {
    pub(crate) stiffness: f64,
    pub(crate) damping: f64,
    #[serde(default = "one")]
    pub(crate) exponent: f64,
}
