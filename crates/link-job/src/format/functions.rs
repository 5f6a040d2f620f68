//! Functions of time.

use schemars::JsonSchema;
use serde::Deserialize;

use super::one;

/// Exactly one of `points`, `sine`, `csv` and `at2`. It is zero before it starts.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Function {
    /// [time, value], joined by straight lines. Two points at one time make a jump.
    pub(crate) points: Option<Vec<[f64; 2]>>,
    pub(crate) sine: Option<Sine>,
    pub(crate) csv: Option<Csv>,
    /// The path of a PEER record of acceleration in g, relative to the job file.
    pub(crate) at2: Option<String>,
    /// Multiplies the values.
    #[serde(default = "one")]
    pub(crate) scale: f64,
    /// Whether the values are accelerations in g, to be multiplied by gravity. The default is true
    /// for `at2` alone.
    pub(crate) in_g: Option<bool>,
    /// Its value once it ends. The default is `hold` for `points`, and `zero` for the others.
    pub(crate) after: Option<After>,
}

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema, PartialEq)]
#[serde(rename_all = "snake_case")]
pub(crate) enum After {
    Hold,
    Zero,
}

/// sin(360 t / period + phase), in degrees, from time zero.
#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Sine {
    pub(crate) period: f64,
    #[serde(default)]
    pub(crate) phase: f64,
    /// How long it lasts. The default is without end.
    pub(crate) cycles: Option<f64>,
}

/// Rows of numbers parted by commas, semicolons or blanks, after any lines of heading.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Csv {
    /// Relative to the job file.
    pub(crate) file: String,
    /// The column of the values, counted from 1. It is needed when there is a choice.
    pub(crate) column: Option<u32>,
    /// The time between rows, the first being at zero. Without it, column 1 holds the times.
    pub(crate) step: Option<f64>,
}
