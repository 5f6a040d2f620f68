//! Reasons to doubt an analysis that has been run.

use std::f64::consts::PI;

use link_hyst::{Analysis, Behaviour, Channel, Outcome, Procedure, Record, Spring};

use super::HistoryReport;
use super::channel::SPRINGS;
use crate::text::counted;
use crate::{Message, plain};

/// An energy balance that is out by more than this share of its peak gets a warning.
const LOOSE_BALANCE: f64 = 0.01;

/// Steps in a cycle. With these, average acceleration lengthens the period by 0.8%, and a peak
/// between two steps is missed by up to 1.2%.
const FEWEST_STEPS: f64 = 20.0;

/// A motion below this share of the displacement that it rides on may be round-off.
const STILL: f64 = 1e-6;

impl HistoryReport<'_> {
    pub(super) fn warnings(&self, analysis: &Analysis, outcome: &Outcome) -> Vec<Message> {
        let Outcome::Stepped(record) = outcome else { return Vec::new() };
        let all = [
            self.idle_dampers(analysis),
            self.coarse_step(analysis, record),
            energy(analysis, record),
        ];
        all.into_iter().flatten().collect()
    }

    fn idle_dampers(&self, analysis: &Analysis) -> Option<Message> {
        match &analysis.procedure {
            Procedure::Modal { .. } => (),
            Procedure::Direct { settings, .. } if settings.behaviour == Behaviour::Linear => (),
            _ => return None,
        }
        let is_idle = |spring: &Spring| spring.law.is_viscous() && spring.effective_damping == 0.0;
        let mut idle = self.model.links.iter().flat_map(|link| {
            let springs = link.springs.iter().zip(SPRINGS);
            springs
                .filter(move |own| own.0.as_ref().is_some_and(is_idle))
                .map(move |own| (link, own.1))
        });
        let (link, freedom) = idle.next()?;
        let (name, dampers) = (plain(&analysis.name), counted(1 + idle.count(), "damper"));
        let headline = format!("analysis {name} is linear, and takes no damping from {dampers}");
        let message = Message::new("warning[idle-damper]", headline)
            .detail("first", format!("link {} {freedom}", plain(&link.name)))
            .help(r#"give "effective_damping", or use a "direct" history that is not linear"#);
        Some(message)
    }

    /// Judged on the recorded translation of a mass that moves most.
    fn coarse_step(&self, analysis: &Analysis, record: &Record) -> Option<Message> {
        analysis.procedure.history().filter(|_| analysis.every == 1)?;
        let moving = record.series.iter().filter_map(|series| {
            let Channel::Displacement(joint, dof) = series.channel else { return None };
            let mut masses = self.model.masses.iter();
            let weighs = dof.index() < 3
                && masses.any(|mass| mass.joint == joint && mass.inertia[dof.index()] > 0.0);
            let (least, greatest) = (series.least.value, series.greatest.value);
            let moves = greatest - least > STILL * greatest.max(-least);
            (weighs && moves).then_some((greatest - least, series, joint, dof))
        });
        let (_, series, joint, dof) = moving.max_by(|a, b| a.0.total_cmp(&b.0))?;
        // The last step may be a short one.
        let steps = steps_in_a_cycle(series.values.split_last()?.1);
        (steps < FEWEST_STEPS).then(|| {
            let (name, joint) = (plain(&analysis.name), plain(&self.model.frame[joint].name));
            let headline =
                format!("the step of analysis {name} is long for the motion that it finds");
            Message::new("warning[coarse-step]", headline)
                .detail(
                    "where",
                    format!("joint {joint} {dof} has about {} steps in a cycle", steps.floor()),
                )
                .help("shorten the step until a cycle has 20 or more and the peaks stop changing")
        })
    }
}

/// For a sine of n steps in a cycle, second differences are 2 sin(pi / n) times as large as first
/// ones. Endless for values that show no cycle.
fn steps_in_a_cycle(values: &[f64]) -> f64 {
    let first: f64 = values.windows(2).map(|u| (u[1] - u[0]).powi(2)).sum();
    let second: f64 = values.windows(3).map(|u| (u[2] - 2.0 * u[1] + u[0]).powi(2)).sum();
    if first == 0.0 { f64::INFINITY } else { PI / (0.5 * (second / first).sqrt()).min(1.0).asin() }
}

fn energy(analysis: &Analysis, record: &Record) -> Option<Message> {
    let share = record.energy.relative_error().abs();
    (share > LOOSE_BALANCE).then(|| {
        let (name, percent) = (plain(&analysis.name), 100.0 * share);
        let headline = format!("the energy of analysis {name} is out by {percent:.1}% of its peak");
        Message::new("warning[energy-balance]", headline).help(
            "HHT, and Newmark with gamma over 0.5, damp on purpose; halve the step and compare",
        )
    })
}
