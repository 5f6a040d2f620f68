//! Load cases and masses.

use schemars::JsonSchema;
use serde::Deserialize;

use super::{Components, Either, Name, Named};

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct LoadCase {
    /// Forces and moments, by joint.
    #[serde(default)]
    pub(crate) joints: Named<Components>,
    /// Forces on members.
    #[serde(default)]
    pub(crate) members: Vec<MemberLoad>,
    /// Movements of supports, by joint; rotations in radians.
    #[serde(default)]
    pub(crate) settlements: Named<Components>,
    /// Even changes of temperature in members.
    #[serde(default)]
    pub(crate) temperatures: Vec<Temperature>,
    /// This multiple of the members' weight, downward. Not with `sacs`.
    pub(crate) self_weight: Option<f64>,
}

/// Either `point` with `at`, or `line`.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct MemberLoad {
    /// The member's, A first.
    pub(crate) joints: [Name; 2],
    pub(crate) direction: Direction,
    /// A force.
    pub(crate) point: Option<f64>,
    /// Its distance from end A.
    pub(crate) at: Option<f64>,
    /// Force per length of member: uniform, or at the start and the end.
    pub(crate) line: Option<Either<f64, Vec<f64>>>,
    /// The distances from end A between which `line` acts. The default is the whole member.
    pub(crate) between: Option<[f64; 2]>,
}

/// A global axis, or one of the member's.
#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Direction {
    X,
    Y,
    Z,
    LocalX,
    LocalY,
    LocalZ,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Temperature {
    /// The member's, A first.
    pub(crate) joints: [Name; 2],
    /// In degrees; a rise is positive.
    pub(crate) change: f64,
    /// Strain per degree.
    pub(crate) expansion: f64,
}

#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Masses {
    /// By joint: one mass along X, Y and Z alike, or masses and rotary inertias by freedom.
    #[serde(default)]
    pub(crate) joints: Named<Either<f64, Components>>,
    /// As `joints`, but in units of force: each is divided by gravity.
    #[serde(default)]
    pub(crate) weights: Named<Either<f64, Components>>,
    /// Whether members and plates have the mass of their density. The default is true, but beside
    /// `loads` it must be stated.
    pub(crate) density: Option<bool>,
    /// Factors on load cases whose downward forces are the weight of masses.
    #[serde(default)]
    pub(crate) loads: Named<f64>,
}
