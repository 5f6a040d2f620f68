//! Analyses, and what they record.

use schemars::JsonSchema;
use serde::Deserialize;

use super::{Either, Freedom, Name, Named, one};

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Analysis {
    /// Under load or displacement control.
    Static(Static),
    /// The lowest modes, with springs at their effective stiffness.
    Modes(Modes),
    /// A linear time history from rest, by modes.
    Modal(Modal),
    /// A time history by direct integration.
    Direct(Direct),
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Static {
    /// Factors by load case. They add to the loads of the analysis that it continues from.
    pub(crate) loads: Named<f64>,
    /// The static or direct analysis at whose end it starts. The default is from rest.
    pub(crate) continue_from: Option<Name>,
    /// The freedom whose displacement decides how much of the loads goes on.
    pub(crate) control: Option<Control>,
    /// Where each leg ends: displacements with `control`, or else multiples of the loads, for which
    /// the default is [1].
    pub(crate) path: Option<Vec<f64>>,
    /// Equal steps in each leg. The default is 20.
    pub(crate) steps: Option<u32>,
    /// Whether springs have their effective stiffness in place of their laws.
    #[serde(default)]
    pub(crate) linear: bool,
    /// Where the whole response is kept, in the measure of `path`. The end of a leg always is.
    #[serde(default)]
    pub(crate) snapshots: Vec<f64>,
    #[serde(default)]
    pub(crate) record: Record,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Control {
    pub(crate) joint: Name,
    pub(crate) freedom: Freedom,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Modes {
    /// The most that are found. The default is 12.
    pub(crate) count: Option<u32>,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Modal {
    /// The analysis that finds its modes. It may be left out when the job has only one.
    pub(crate) modes: Option<Name>,
    pub(crate) loads: Vec<TimeLoad>,
    /// The time between results.
    pub(crate) step: f64,
    pub(crate) duration: f64,
    /// The ratio of critical damping; or one for each mode, the last serving for the rest. The
    /// default is none.
    pub(crate) damping: Option<Either<f64, Vec<f64>>>,
    /// Times at which the whole response is kept.
    #[serde(default)]
    pub(crate) snapshots: Vec<f64>,
    #[serde(default)]
    pub(crate) record: Record,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Direct {
    /// They add to the loads of the analysis that it continues from.
    pub(crate) loads: Vec<TimeLoad>,
    /// The static or direct analysis at whose end it starts. The default is from rest.
    pub(crate) continue_from: Option<Name>,
    /// The time step. Steps are split wherever a function has a point.
    pub(crate) step: f64,
    pub(crate) duration: f64,
    /// The default is Newmark's with gamma 0.5 and beta 0.25.
    pub(crate) method: Option<Method>,
    /// The default is none.
    pub(crate) rayleigh: Option<Rayleigh>,
    /// Whether springs have their effective stiffness and damping in place of their laws.
    #[serde(default)]
    pub(crate) linear: bool,
    /// Times at which the whole response is kept.
    #[serde(default)]
    pub(crate) snapshots: Vec<f64>,
    #[serde(default)]
    pub(crate) record: Record,
}

/// Either `load` or `ground`, times a function.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct TimeLoad {
    /// A load case.
    pub(crate) load: Option<Name>,
    /// The function is the acceleration of the ground along this axis.
    pub(crate) ground: Option<Axis>,
    pub(crate) function: Name,
    #[serde(default = "one")]
    pub(crate) scale: f64,
}

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Axis {
    X,
    Y,
    Z,
}

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub(crate) enum Method {
    /// Gamma is from 0.5 to twice beta.
    Newmark { gamma: f64, beta: f64 },
    /// Hilber-Hughes-Taylor. Alpha is from -1/3 to 0.
    Hht { alpha: f64 },
}

/// Either the coefficients `mass` and `stiffness`, or `periods` with `ratio`.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Rayleigh {
    /// Per second.
    pub(crate) mass: Option<f64>,
    /// In seconds.
    pub(crate) stiffness: Option<f64>,
    pub(crate) periods: Option<[f64; 2]>,
    /// Of critical damping: one for both periods, or one for each.
    pub(crate) ratio: Option<Either<f64, Vec<f64>>>,
}

/// What has a history and peaks. An analysis's own keys take the place of the job's, one by one.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Record {
    /// Displacements. The default is the translations of the joints that the job gives a link, a
    /// mass or a load.
    pub(crate) joints: Option<Vec<Name>>,
    /// Joints with mass.
    pub(crate) velocities: Option<Vec<Name>>,
    /// Joints with mass: relative to the ground, and absolute too if the ground moves.
    pub(crate) accelerations: Option<Vec<Name>>,
    /// Supported joints.
    pub(crate) reactions: Option<Vec<Name>>,
    /// Deformations and forces. The default is every link.
    pub(crate) links: Option<Vec<Name>>,
    /// End forces, and the elongation and force of a law. The default is those two of every law.
    pub(crate) members: Option<Vec<[Name; 2]>>,
    /// Histories keep every nth step; peaks see them all. The default is 1.
    pub(crate) every: Option<u32>,
}
