//! The results of a programme of static analyses, modes and time histories.

mod channel;
mod json;
mod listing;
mod message;
mod plot;
mod plots;
mod settings;
mod sheets;
mod snapshot;
mod springs;
mod warnings;

use link_hyst::{Analysis, AnalysisId, Model, Outcome};

use crate::plain;

/// A programme that has been run, with what a reader needs beside it.
#[derive(Clone, Debug)]
pub struct HistoryReport<'a> {
    title: &'a str,
    units: HistoryUnits,
    model: &'a Model,
    analyses: &'a [Analysis],
    outcomes: &'a [Outcome],
}

/// The names of the consistent units that a model is in. Time is in seconds. Nothing is converted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HistoryUnits {
    force: String,
    length: String,
    /// Also of energy.
    moment: String,
    mass: String,
}

impl HistoryUnits {
    /// From symbols such as `kN` and `m`.
    pub fn new(force: &str, length: &str) -> Self {
        let (force, length) = (plain(force), plain(length));
        let (moment, mass) = (format!("{force}-{length}"), format!("{force}-s2/{length}"));
        Self { force, length, moment, mass }
    }
}

impl<'a> HistoryReport<'a> {
    /// Describes what came of running these analyses on this model.
    ///
    /// # Panics
    /// There is not one outcome for each analysis.
    pub fn new(
        title: &'a str,
        units: HistoryUnits,
        model: &'a Model,
        analyses: &'a [Analysis],
        outcomes: &'a [Outcome],
    ) -> Self {
        assert_eq!(analyses.len(), outcomes.len(), "each analysis has one outcome");
        Self { title: title.trim(), units, model, analyses, outcomes }
    }

    fn each(&self) -> impl Iterator<Item = (&'a Analysis, &'a Outcome)> + use<'a> {
        self.analyses.iter().zip(self.outcomes)
    }

    fn name_of(&self, analysis: AnalysisId) -> &'a str {
        &self.analyses[analysis.index()].name
    }
}

/// The name and unit of what an analysis advances in.
fn clock(analysis: &Analysis) -> (&'static str, &'static str) {
    if analysis.procedure.history().is_some() { ("time", "s") } else { ("share", "") }
}

/// `force (kN)`, or the name alone if there is no unit.
fn with_unit(name: &str, unit: &str) -> String {
    if unit.is_empty() { name.into() } else { format!("{name} ({unit})") }
}
