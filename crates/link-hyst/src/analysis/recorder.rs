//! Keeps what was asked for as the steps of an analysis go by.

use std::cell::OnceCell;

use super::{
    Analysis, AnalysisError, Channel, Control, Extreme, History, Instant, LinkId, Record, Run,
    Series, Snapshot, Stage, Statics, System,
};

/// The most numbers in the histories of one analysis: 800 MB.
const MOST_VALUES: f64 = 1e8;

/// A later value is a new peak time only if it is larger by this share, which round-off is not.
const NEW_PEAK: f64 = 1e-10;

/// The time of an analysis, or the share of the way in a static one.
pub(super) struct Clock {
    step: f64,
    end: f64,
    /// The analysis takes instants this close for one.
    near: f64,
    /// Static analyses only: what snapshots are asked for in, at the start and at the end.
    span: Option<[f64; 2]>,
}

impl Clock {
    pub(super) fn of_history(history: &History) -> Self {
        let (step, end) = (history.step, history.duration);
        Self { step, end, near: 2e-7 * step.min(end), span: None }
    }

    pub(super) fn of_static(system: &System<'_>, settings: &Statics, from: &Stage) -> Self {
        let span = match settings.control {
            Control::Load => [0.0, 1.0],
            Control::Displacement { joint, dof, target } => {
                let known = joint.index() < system.model.frame.joints.len();
                let equation = known.then(|| system.structure.equation(joint, dof)).flatten();
                [equation.map_or(0.0, |equation| from.displacements[equation]), target]
            }
        };
        Self { step: 1.0 / settings.steps as f64, end: 1.0, near: 2e-10, span: Some(span) }
    }

    /// The time of a snapshot, if the analysis passes it.
    fn time_of(&self, asked: f64) -> Option<f64> {
        let time = match self.span {
            Some([_, end]) if asked == end => 1.0,
            Some([start, end]) => (asked - start) / (end - start),
            None => asked,
        };
        (-self.near..=self.end + self.near).contains(&time).then(|| time.max(0.0).min(self.end))
    }
}

pub(super) struct Recorder<'a> {
    system: &'a System<'a>,
    clock: Clock,
    /// The time between output steps.
    interval: f64,
    /// The times of the snapshots, in order.
    wanted: Vec<f64>,
    record: Record,
    /// Whether the last row of the histories is an output step. If not, the next step replaces it.
    settled: bool,
}

impl<'a> Recorder<'a> {
    pub(super) fn new(
        system: &'a System<'a>,
        analysis: &Analysis,
        clock: Clock,
    ) -> Result<Self, AnalysisError> {
        let wanted = analysis.snapshots.iter().map(|&asked| clock.time_of(asked));
        let mut wanted: Vec<_> = wanted.collect::<Option<_>>().ok_or(AnalysisError::Setting(
            "a snapshot lies outside the analysis: under load control it is a share of the load \
             from 0 to 1, and under displacement control a displacement on the way to the target",
        ))?;
        wanted.sort_by(f64::total_cmp);
        let blank = Extreme::default();
        let series: Vec<_> = Channel::kept_by(analysis, system)
            .into_iter()
            .map(|channel| Series { channel, values: Vec::new(), least: blank, greatest: blank })
            .collect();
        let interval = clock.step * analysis.every as f64;
        if interval > 0.0 && clock.end / interval * (series.len() + 2) as f64 > MOST_VALUES {
            return Err(AnalysisError::Setting(
                "the histories would hold over 1e8 numbers: record less, or only every nth step",
            ));
        }
        let record = Record { series, ..Record::default() };
        Ok(Self { system, clock, interval, wanted, record, settled: true })
    }

    /// Where the analysis must end a step.
    pub(super) fn stops(&self) -> Vec<f64> {
        self.wanted.clone()
    }

    /// Returns the share of the analysis that is done.
    pub(super) fn observe(&mut self, now: &Instant<'_>) -> f64 {
        let (record, time, near) = (&mut self.record, now.time, self.clock.near);
        let first = record.times.is_empty();
        let replaces = !self.settled || record.times.last().is_some_and(|last| time - last <= near);
        let row = record.times.len() - usize::from(replaces);
        let put = |column: &mut Vec<f64>, value| {
            column.truncate(row);
            column.push(value);
        };
        put(&mut record.times, time);
        put(&mut record.load_factors, now.load_factor);
        let response = OnceCell::new();
        for series in &mut record.series {
            let value = series.channel.value(now, &response).expect("channels are checked");
            put(&mut series.values, value);
            for (peak, sense) in [(&mut series.least, -1.0), (&mut series.greatest, 1.0)] {
                let gain = sense * (value - peak.value);
                if first || gain > NEW_PEAK * peak.value.abs() {
                    *peak = Extreme { value, time };
                } else if gain > 0.0 {
                    peak.value = value;
                }
            }
        }
        self.settled = ((time / self.interval).round() * self.interval - time).abs() <= near;
        let next = self.wanted.partition_point(|&at| at < time - near);
        if self.wanted.get(next).is_some_and(|&at| at <= time + near) {
            self.snap(now);
        }
        time / self.clock.end
    }

    /// The last row of the histories must be of this instant.
    fn snap(&mut self, now: &Instant<'_>) {
        let row = self.record.times.len() - 1;
        let links = (0..self.system.model.links.len()).map(|link| now.link(LinkId::new(link)));
        self.record.snapshots.pop_if(|last| now.time - last.time <= self.clock.near);
        self.record.snapshots.push(Snapshot {
            time: now.time,
            load_factor: now.load_factor,
            values: self.record.series.iter().map(|series| series.values[row]).collect(),
            response: now.response(),
            links: links.collect(),
            member_laws: now.member_laws().collect(),
        });
    }

    pub(super) fn finish(mut self, run: &Run) -> Result<Record, AnalysisError> {
        let Run { end: stage, energy, steps, subdivisions, stall } = run;
        let last = |column: &[f64], none| column.last().copied().unwrap_or(none);
        let (time, load_factor) =
            (last(&self.record.times, 0.0), last(&self.record.load_factors, 1.0));
        let end = Instant { system: self.system, stage, time, load_factor, energy: *energy };
        // A history that stalls in its first instant has shown nothing yet.
        if self.record.times.is_empty() {
            self.observe(&end);
        }
        if stall.is_some() || self.clock.span.is_some() {
            self.snap(&end);
        }
        let taken = &self.record.snapshots;
        let missed = |&at: &f64| {
            let next = taken.partition_point(|shot| shot.time < at - 2.0 * self.clock.near);
            at <= time && taken.get(next).is_none_or(|shot| shot.time > at + 2.0 * self.clock.near)
        };
        if self.wanted.iter().any(missed) {
            return Err(AnalysisError::Setting("no step could be ended at a snapshot"));
        }
        let (energy, steps, subdivisions, stall) = (*energy, *steps, *subdivisions, *stall);
        Ok(Record { energy, steps, subdivisions, stall, ..self.record })
    }
}
