//! Named analyses of one model, run in order.

use frame_core::list_id;
use thiserror::Error;

use super::recorder::{Clock, Recorder};
use super::{
    AnalysisError, Channel, DirectHistory, History, Instant, ModalHistory, ModeRecord, Modes,
    Outcome, Run, Stage, Statics, System,
};

list_id! {
    /// An analysis of a programme, which is a list of [`Analysis`].
    AnalysisId
}

/// How an analysis is done, and which earlier one it rests on.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Procedure {
    /// A static analysis.
    Static {
        /// Its loads and steps.
        settings: Statics,
        /// The analysis whose end it goes on from; with none it starts from rest.
        from: Option<AnalysisId>,
    },
    /// The lowest modes. Channels and snapshots do not apply.
    Modes {
        /// How many.
        count: usize,
    },
    /// A time history by modes, from rest.
    Modal {
        /// Its loads, times and damping.
        settings: ModalHistory,
        /// The analysis that finds its modes.
        modes: AnalysisId,
    },
    /// A time history by direct integration.
    Direct {
        /// Its loads, times and damping.
        settings: DirectHistory,
        /// The analysis whose end it goes on from; with none it starts from rest.
        from: Option<AnalysisId>,
    },
}

impl Procedure {
    /// The analysis that this one goes on from, or takes its modes from.
    pub const fn needs(&self) -> Option<AnalysisId> {
        match self {
            Self::Static { from, .. } | Self::Direct { from, .. } => *from,
            Self::Modal { modes, .. } => Some(*modes),
            Self::Modes { .. } => None,
        }
    }

    /// The loads and times, if this is a time history.
    pub const fn history(&self) -> Option<&History> {
        match self {
            Self::Modal { settings, .. } => Some(&settings.history),
            Self::Direct { settings, .. } => Some(&settings.history),
            Self::Static { .. } | Self::Modes { .. } => None,
        }
    }
}

/// One analysis of a programme, with what is to be kept of it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Analysis {
    /// Used in results and messages only.
    pub name: String,
    /// What is done.
    pub procedure: Procedure,
    /// What has a history and peaks. With none: the deformation and force of every spring. A
    /// controlled displacement and the ground's acceleration are always added, and a static
    /// analysis leaves out velocities and accelerations.
    pub channels: Vec<Channel>,
    /// Where the whole response is kept; steps are split there. These are times in a history,
    /// shares of the load from 0 to 1 under load control, and values of the controlled
    /// displacement under displacement control. The end of a static analysis, and the last
    /// equilibrium before a stall, are always kept.
    pub snapshots: Vec<f64>,
    /// Histories keep the start, the end, and every nth step. Peaks see every step.
    pub every: usize,
}

impl Analysis {
    /// An analysis that keeps every step of every spring.
    pub fn new(name: impl Into<String>, procedure: Procedure) -> Self {
        Self { name: name.into(), procedure, channels: Vec::new(), snapshots: Vec::new(), every: 1 }
    }
}

/// An analysis that cannot be started.
#[derive(Clone, Debug, Error, PartialEq)]
#[error("in analysis number {}, {cause}", .analysis.index() + 1)]
#[non_exhaustive]
pub struct ProgrammeError {
    /// Which.
    pub analysis: AnalysisId,
    /// The channel at fault, if one is.
    pub channel: Option<Channel>,
    /// Why.
    pub cause: AnalysisError,
}

/// What an analysis leaves for later ones.
enum Legacy<'a> {
    Stage(Stage),
    Modes(Modes<'a>),
    Nothing,
}

impl System<'_> {
    /// Runs analyses in order and returns an outcome for each. `progress` is told the analysis at
    /// hand and the share of it that is done.
    ///
    /// # Errors
    /// An analysis cannot be started. A stall is no error: see [`Record::stall`](super::Record::stall).
    pub fn run_programme(
        &self,
        analyses: &[Analysis],
        mut progress: impl FnMut(AnalysisId, f64),
    ) -> Result<Vec<Outcome>, ProgrammeError> {
        let numbered = || (0..).map(AnalysisId::new).zip(analyses);
        numbered().try_for_each(|(id, _)| self.check(analyses, id))?;
        let (mut outcomes, mut legacies) = (Vec::new(), Vec::new());
        for (id, analysis) in numbered() {
            progress(id, 0.0);
            let needed = analysis.procedure.needs();
            let stalled = needed.and_then(|needed| match &outcomes[needed.index()] {
                Outcome::Stepped(record) => record.stall.map(|_| needed),
                Outcome::NotRun { stalled } => Some(*stalled),
                Outcome::Modes(_) => None,
            });
            let (outcome, legacy) = match stalled {
                Some(stalled) => (Outcome::NotRun { stalled }, Legacy::Nothing),
                None => {
                    let earlier = needed.map(|needed| &legacies[needed.index()]);
                    self.run_one(analysis, earlier, &mut |share| progress(id, share))
                        .map_err(|cause| ProgrammeError { analysis: id, channel: None, cause })?
                }
            };
            outcomes.push(outcome);
            legacies.push(legacy);
        }
        Ok(outcomes)
    }

    /// Finds the faults that need no solving, so that a long run does not end in one.
    fn check(&self, analyses: &[Analysis], id: AnalysisId) -> Result<(), ProgrammeError> {
        let Analysis { procedure, channels, snapshots, every, .. } = &analyses[id.index()];
        let refuse = |channel, why| {
            Err(ProgrammeError { analysis: id, channel, cause: AnalysisError::Setting(why) })
        };
        if let Some(needed) = procedure.needs() {
            let earlier = analyses[..id.index()].get(needed.index());
            let gives_modes = earlier.map(|a| matches!(a.procedure, Procedure::Modes { .. }));
            match procedure {
                Procedure::Modal { .. } if gives_modes != Some(true) => {
                    return refuse(None, "a modal history needs an earlier analysis of modes");
                }
                Procedure::Static { .. } | Procedure::Direct { .. }
                    if gives_modes != Some(false) =>
                {
                    return refuse(None, "it can go on only from an earlier static run or history");
                }
                _ => (),
            }
        }
        if *every == 0 {
            return refuse(None, "the count of steps between outputs must be at least 1");
        }
        if let Some(history) = procedure.history()
            && !snapshots.iter().all(|time| (0.0..=history.duration).contains(time))
        {
            return refuse(None, "a snapshot must be at a time from zero to the duration");
        }
        let mut kept = channels.iter().filter(|channel| channel.applies_to(procedure));
        kept.try_for_each(|&channel| channel.check(self).or_else(|why| refuse(Some(channel), why)))
    }

    fn run_one<'s>(
        &'s self,
        analysis: &Analysis,
        earlier: Option<&Legacy<'s>>,
        progress: &mut dyn FnMut(f64),
    ) -> Result<(Outcome, Legacy<'s>), AnalysisError> {
        let rest = self.at_rest();
        let start = if let Some(Legacy::Stage(stage)) = earlier { stage } else { &rest };
        type Observer<'o> = &'o mut dyn FnMut(&Instant<'_>);
        type Runner<'r> = &'r dyn Fn(&[f64], Observer<'_>) -> Result<Run, AnalysisError>;
        let mut record = |clock: Clock, run: Runner<'_>| {
            let mut recorder = Recorder::new(self, analysis, clock)?;
            let run = run(&recorder.stops(), &mut |instant| progress(recorder.observe(instant)))?;
            let record = recorder.finish(&run)?;
            Ok((Outcome::Stepped(Box::new(record)), Legacy::Stage(run.end)))
        };
        match (&analysis.procedure, earlier) {
            (Procedure::Modes { count }, _) => {
                let modes = self.modes(*count)?;
                Ok((Outcome::Modes(ModeRecord::of(&modes)), Legacy::Modes(modes)))
            }
            (Procedure::Static { settings, .. }, _) => {
                record(Clock::of_static(self, settings, start), &|stops, observer| {
                    let mut settings = settings.clone();
                    settings.stops.extend(stops);
                    self.run_static(start, &settings, observer)
                })
            }
            (Procedure::Direct { settings, .. }, _) => {
                record(Clock::of_history(&settings.history), &|stops, observer| {
                    let mut settings = settings.clone();
                    settings.history.stops.extend(stops);
                    self.run_direct(start, &settings, observer)
                })
            }
            (Procedure::Modal { settings, .. }, Some(Legacy::Modes(modes))) => {
                record(Clock::of_history(&settings.history), &|stops, observer| {
                    let mut settings = settings.clone();
                    settings.history.stops.extend(stops);
                    modes.run(&settings, observer)
                })
            }
            (Procedure::Modal { .. }, _) => unreachable!("its modes were checked"),
        }
    }
}
