//! Loads that vary in time, and the instants at which an analysis must stop.

use frame_core::Axis;

use super::{AnalysisError, LoadId};

/// Two instants are one when closer than this share of a step.
const SAME_TIME: f64 = 1e-7;

/// The most steps in one history.
const MOST_STEPS: f64 = 1e8;

/// A piecewise-linear function of time. It is zero before its first point and keeps its last value
/// after its last. Two points at one time make a jump.
#[derive(Clone, Debug, PartialEq)]
pub struct TimeFunction(Vec<[f64; 2]>);

impl TimeFunction {
    /// A function through points of (time, value).
    ///
    /// # Errors
    /// There is no point, a number is not finite, or a time is negative or out of order.
    pub fn new(points: Vec<[f64; 2]>) -> Result<Self, AnalysisError> {
        let finite = points.as_flattened().iter().all(|number| number.is_finite());
        if finite
            && points.first().is_some_and(|first| first[0] >= 0.0)
            && points.is_sorted_by_key(|point| point[0])
        {
            Ok(Self(points))
        } else {
            Err(AnalysisError::Setting(
                "a time function needs finite points, in order of time from zero",
            ))
        }
    }

    /// The value as `time` is approached, and just after it. Points within `near` are at `time`.
    fn around(&self, time: f64, near: f64) -> [f64; 2] {
        let points = &self.0;
        let (first, past) = (
            points.partition_point(|p| p[0] < time - near),
            points.partition_point(|p| p[0] <= time + near),
        );
        if first < past {
            return [if first == 0 { 0.0 } else { points[first][1] }, points[past - 1][1]];
        }
        let value = match (first.checked_sub(1).map(|index| points[index]), points.get(first)) {
            (Some(a), Some(b)) => a[1] + (b[1] - a[1]) * (time - a[0]) / (b[0] - a[0]),
            (before, _) => before.map_or(0.0, |last| last[1]),
        };
        [value; 2]
    }
}

/// What a time function multiplies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Excitation {
    /// A load case.
    Load(LoadId),
    /// A unit acceleration of the ground along a global axis. Results are relative to the ground.
    Ground(Axis),
}

/// The loads of a time history, and its length.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct History {
    /// Each with its function and a scale. They add to the loads of the stage that it starts from.
    pub loads: Vec<(Excitation, TimeFunction, f64)>,
    /// The time step. Steps are split wherever a function has a point.
    pub step: f64,
    /// The length of time, from zero.
    pub duration: f64,
    /// More times at which steps are split, so that results are had there.
    pub stops: Vec<f64>,
}

/// A time at which a step ends.
pub(super) struct Stop {
    pub(super) time: f64,
    /// For each of the history's loads: its factor on arrival, and after any jump there.
    pub(super) factors: Vec<[f64; 2]>,
}

impl History {
    /// A history with no loads yet.
    pub const fn new(step: f64, duration: f64) -> Self {
        Self { loads: Vec::new(), step, duration, stops: Vec::new() }
    }

    /// Every stop in order, from time zero to the duration.
    pub(super) fn schedule(&self) -> Result<impl Iterator<Item = Stop>, AnalysisError> {
        if !(self.step > 0.0
            && self.duration > 0.0
            && self.step.is_finite()
            && self.duration / self.step <= MOST_STEPS)
        {
            return Err(AnalysisError::Setting(
                "the time step and duration must be above zero, with at most 1e8 steps",
            ));
        }
        if !self
            .loads
            .iter()
            .map(|load| &load.2)
            .chain(&self.stops)
            .all(|number| number.is_finite())
        {
            return Err(AnalysisError::Setting("scales and times must be finite numbers"));
        }
        let near = SAME_TIME * self.step.min(self.duration);
        let corners = self.loads.iter().flat_map(|load| load.1.0.iter().map(|point| point[0]));
        let mut extra: Vec<f64> = corners
            .chain(self.stops.iter().copied())
            .filter(|&time| time < self.duration)
            .collect();
        extra.sort_by(f64::total_cmp);
        let next = move |&time: &f64| {
            let regular = (((time + near) / self.step).floor() + 1.0) * self.step;
            let corner = extra.get(extra.partition_point(|&at| at <= time + near)).copied();
            let next = corner.filter(|&at| at < regular - near).unwrap_or(regular);
            (time < self.duration).then_some(if next > self.duration - near {
                self.duration
            } else {
                next
            })
        };
        Ok(std::iter::successors(Some(0.0), next).map(move |time| {
            let factors = self
                .loads
                .iter()
                .map(|(_, function, scale)| function.around(time, near).map(|value| value * scale));
            Stop { time, factors: factors.collect() }
        }))
    }
}
