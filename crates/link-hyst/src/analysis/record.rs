//! What is kept of an analysis.

use frame_core::{Response, Vec3, Vec6};

use super::{AnalysisId, Channel, Energy, ModeSummary, Modes, SpringResult, Stall};

/// What came of one analysis of a programme.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Outcome {
    /// A static analysis or a time history, perhaps stalled.
    Stepped(Box<Record>),
    /// The modes.
    Modes(ModeRecord),
    /// It was to go on from a state that was never reached.
    NotRun {
        /// The analysis that stalled.
        stalled: AnalysisId,
    },
}

impl Outcome {
    /// Whether the analysis was run to its end.
    pub fn is_complete(&self) -> bool {
        match self {
            Self::Stepped(record) => record.stall.is_none(),
            Self::Modes(_) => true,
            Self::NotRun { .. } => false,
        }
    }
}

/// A static analysis or a time history. In a static one, time is the share of the way, from 0 to 1.
/// At a jump of load, histories and snapshots hold the state just after it.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Record {
    /// Of the output steps.
    pub times: Vec<f64>,
    /// At each of those times, as in [`Instant::load_factor`](super::Instant::load_factor).
    pub load_factors: Vec<f64>,
    /// One for each channel.
    pub series: Vec<Series>,
    /// In order of time. Those beyond a stall are missing.
    pub snapshots: Vec<Snapshot>,
    /// Over the whole run.
    pub energy: Energy,
    /// Steps completed, those from splitting and subdividing included.
    pub steps: usize,
    /// Steps that failed and were subdivided.
    pub subdivisions: usize,
    /// Why it stopped early, if it did.
    pub stall: Option<Stall>,
}

/// The history of one channel.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Series {
    /// What it is.
    pub channel: Channel,
    /// At each of [`Record::times`].
    pub values: Vec<f64>,
    /// Over every step, output or not.
    pub least: Extreme,
    /// Over every step, output or not.
    pub greatest: Extreme,
}

/// A peak, and when it was first reached.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Extreme {
    /// With its sign.
    pub value: f64,
    /// When.
    pub time: f64,
}

/// The whole response at one instant.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Snapshot {
    /// When.
    pub time: f64,
    /// As in [`Instant::load_factor`](super::Instant::load_factor).
    pub load_factor: f64,
    /// Of each of [`Record::series`].
    pub values: Vec<f64>,
    /// As in [`Instant::response`](super::Instant::response).
    pub response: Response,
    /// U1 to R3 of each link, where it has a spring.
    pub links: Vec<[Option<SpringResult>; 6]>,
    /// Of each of the model's member laws.
    pub member_laws: Vec<SpringResult>,
}

/// The modes of a model, longest period first.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ModeRecord {
    /// Periods and participation.
    pub summaries: Vec<ModeSummary>,
    /// The mass that is free to move along X, Y and Z.
    pub moving_mass: Vec3,
    /// By mode and joint, for a generalised mass of one.
    pub shapes: Vec<Vec<Vec6>>,
}

impl ModeRecord {
    pub(super) fn of(modes: &Modes<'_>) -> Self {
        let (summaries, frame) = (modes.summaries(), &modes.system.model.frame);
        let shape = |mode| frame.joint_ids().map(|joint| modes.shape(mode, joint)).collect();
        let shapes = (0..summaries.len()).map(shape).collect();
        Self { summaries, moving_mass: modes.moving_mass(), shapes }
    }
}
