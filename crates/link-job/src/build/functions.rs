//! Functions of time, as points.

use std::f64::consts::TAU;

use sacs_parse::Severity;

use super::{Site, one_of};
use crate::Diagnostic;
use crate::diagnostic::Spot;
use crate::findings::Findings;
use crate::format::{After, Csv, Function, Sine};
use crate::json::Node;
use crate::series::{self, Flaw, Point};
use crate::text;

/// Chords this short lose less than 1e-4 of a sine's amplitude.
const POINTS_PER_CYCLE: f64 = 200.0;

/// The most points into which a sine is cut.
const MOST_POINTS: f64 = 1e7;

pub(super) struct Signal {
    source: Source,
    after: After,
    /// From its values to the job's units.
    pub(super) scale: f64,
    pub(super) in_g: bool,
}

enum Source {
    Points(Vec<Point>),
    Sine(Sine),
}

impl Signal {
    /// Its points for one history, unscaled. `None` if a sine would need too many.
    pub(super) fn points(&self, step: f64, duration: f64) -> Option<Vec<Point>> {
        let mut points = match &self.source {
            Source::Points(points) => points.clone(),
            Source::Sine(Sine { period, phase, cycles }) => {
                // A whole number of chords to a step keeps the steps equal.
                let chord = step / (step * POINTS_PER_CYCLE / period).ceil();
                let end =
                    cycles.map_or(f64::INFINITY, |cycles| cycles * period).min(duration + chord);
                let count = Some((end / chord).ceil()).filter(|&count| count <= MOST_POINTS)?;
                let times = (0..=count as usize).map(|index| (index as f64 * chord).min(end));
                times.map(|time| [time, (TAU * time / period + phase.to_radians()).sin()]).collect()
            }
        };
        if self.after == After::Zero {
            points.extend(points.last().map(|last| [last[0], 0.0]));
        }
        Some(points)
    }
}

impl Site<'_> {
    pub(super) fn add_functions(&mut self, findings: &mut Findings) {
        for (written, entry) in self.file.functions.each(self.root.key("functions")) {
            let signal = self.source(written, &entry.value, findings).map(|source| {
                let usual = if written.points.is_some() { After::Hold } else { After::Zero };
                let in_g = written.in_g.unwrap_or(written.at2.is_some());
                let scale = written.scale * if in_g { self.gravity } else { 1.0 };
                Signal { source, after: written.after.unwrap_or(usual), scale, in_g }
            });
            self.functions.insert(&entry.name, signal);
        }
    }

    fn source(&mut self, written: &Function, at: &Node, findings: &mut Findings) -> Option<Source> {
        let Function { points, sine, csv, at2, .. } = written;
        let kinds = [
            ("points", points.is_some()),
            ("sine", sine.is_some()),
            ("csv", csv.is_some()),
            ("at2", at2.is_some()),
        ];
        one_of(&kinds, at, findings)?;
        if let Some(sine) = sine {
            findings.positive(sine.period, at.key("sine"), "period")?;
            findings.positive(sine.cycles.unwrap_or(1.0), at.key("sine"), "cycles")?;
            return Some(Source::Sine(*sine));
        }
        let points = if let Some(points) = points {
            inline(points, at.key("points"), findings)?
        } else if let Some(csv) = csv {
            let points = self.csv(csv, at.key("csv"), findings)?;
            let peak = points.iter().fold(0.0, |most: f64, point| most.max(point[1].abs()));
            if let Some([time, last]) =
                points.last().filter(|last| written.after.is_none() && last[1].abs() > 0.1 * peak)
            {
                let cause =
                    format!("this function drops from {last} to zero at its last time, {time} s");
                findings.warn(
                    "function-drops",
                    at,
                    cause,
                    r#"add "after": "hold", or "after": "zero""#,
                );
            }
            points
        } else {
            self.record(at2.as_ref()?, at.key("at2"), series::at2, findings)?
        };
        Some(Source::Points(points))
    }

    fn csv(&mut self, written: &Csv, at: &Node, findings: &mut Findings) -> Option<Vec<Point>> {
        findings.positive(written.step.unwrap_or(1.0), at, "step")?;
        let (least, rule) = match written.step {
            Some(_) => (1, "1 or more"),
            None => (2, "2 or more, since column 1 holds the times"),
        };
        let column = written.column.map(|column| column as usize);
        findings.require(
            column.is_none_or(|column| column >= least),
            at.key("column"),
            "column",
            rule,
        )?;
        self.record(
            &written.file,
            at.key("file"),
            |text| series::rows(text, column, written.step),
            findings,
        )
    }

    fn record(
        &mut self,
        path: &str,
        at: &Node,
        read: impl Fn(&str) -> Result<Vec<Point>, Flaw>,
        findings: &mut Findings,
    ) -> Option<Vec<Point>> {
        let (file, bytes) = self.load(path, at, findings)?;
        let text = text::decode(&bytes);
        let refuse = |Flaw { span, cause, cure }| {
            let spot = Some(Spot { file: &file, text: &text, span, path: String::new() });
            findings.add(Diagnostic::new(
                Severity::Error,
                "bad-record",
                spot,
                cause,
                cure.to_owned(),
            ));
        };
        read(&text).map_err(refuse).ok()
    }
}

fn inline(points: &[Point], at: &Node, findings: &mut Findings) -> Option<Vec<Point>> {
    findings.require(!points.is_empty(), at, "points", "a list of one [time, value] or more")?;
    let before = std::iter::once(0.0).chain(points.iter().map(|point| point[0]));
    if let Some(index) = points.iter().zip(before).position(|(point, before)| point[0] < before) {
        let cause = "this time is negative, or earlier than the one before";
        return findings.fail(
            "bad-value",
            at.item(index),
            cause,
            "give [time, value] in order of time, from zero",
        );
    }
    Some(points.to_vec())
}
