//! Time histories, by modes and direct.

use frame_core::{Axis, Dof};
use link_hyst::{
    Analysis, DirectHistory, Excitation, History, Integrator, ModalHistory, Procedure, Rayleigh,
    TimeFunction,
};

use super::analyses::{Context, behaviour_of};
use super::loads::pair;
use super::{Site, forbid, one_of};
use crate::findings::Findings;
use crate::format::{self, Direct, Either, Method, Modal, TimeLoad};
use crate::json::Node;

const MOST_STEPS: f64 = 1e7;

/// In seconds.
const SHORTEST_STEP: f64 = 1e-9;

impl Site<'_> {
    pub(super) fn modal(
        &self,
        written: &Modal,
        context: Context<'_>,
        findings: &mut Findings,
    ) -> Option<Analysis> {
        let Modal { loads, step, duration, snapshots, .. } = written;
        let record = self.recording(&written.record, shakes(loads), context, findings);
        let history = self.history(loads, [*step, *duration], snapshots, context, findings);
        let damping = match &written.damping {
            None => vec![0.0],
            Some(Either::Short(ratio)) => vec![*ratio],
            Some(Either::Long(ratios)) => ratios.clone(),
        };
        check_ratios(&damping, context.at.key("damping"), findings)?;
        let mut settings = ModalHistory::new(history?, 0.0);
        settings.damping = damping;
        let mut analysis =
            record.analysis(context.name, Procedure::Modal { settings, modes: context.needs? });
        analysis.snapshots.clone_from(snapshots);
        Some(analysis)
    }

    pub(super) fn direct(
        &self,
        written: &Direct,
        context: Context<'_>,
        findings: &mut Findings,
    ) -> Option<Analysis> {
        let (Direct { loads, step, duration, snapshots, .. }, at) = (written, context.at);
        let record = self.recording(&written.record, shakes(loads), context, findings);
        let history = self.history(loads, [*step, *duration], snapshots, context, findings);
        let idle = loads.is_empty() && written.continue_from.is_none();
        findings.require(
            !idle,
            at.key("loads"),
            "loads",
            "a list of one load or more, in a history from rest",
        );
        let integrator = match written.method {
            None => Ok(Integrator::AVERAGE_ACCELERATION),
            Some(Method::Newmark { gamma, beta }) => Integrator::newmark(gamma, beta),
            Some(Method::Hht { alpha }) => Integrator::hht(alpha),
        };
        let cure =
            r#"use gamma 0.5 and beta 0.25, or {"hht": {"alpha": -0.1}} to damp high frequencies"#;
        let integrator = integrator.map_err(|error| {
            findings.error("bad-value", at.key("method").inside(), error.to_string(), cure)
        });
        let damping = match &written.rayleigh {
            None => Rayleigh::default(),
            Some(own) => rayleigh(own, at.key("rayleigh"), findings)?,
        };
        let mut settings = DirectHistory::new(history?);
        (settings.integrator, settings.damping) = (integrator.ok()?, damping);
        settings.behaviour = behaviour_of(written.linear);
        let mut analysis =
            record.analysis(context.name, Procedure::Direct { settings, from: context.needs });
        analysis.snapshots.clone_from(snapshots);
        Some(analysis)
    }

    fn history(
        &self,
        loads: &[TimeLoad],
        [step, duration]: [f64; 2],
        snapshots: &[f64],
        context: Context<'_>,
        findings: &mut Findings,
    ) -> Option<History> {
        let at = context.at;
        findings.positive(duration, at, "duration")?;
        let fits = (SHORTEST_STEP..=duration).contains(&step);
        findings.require(fits, at.key("step"), "step", "from 1e-9 s to the duration")?;
        if duration / step > MOST_STEPS {
            let cause =
                format!("this makes {:.1e} steps, and the most is {MOST_STEPS:e}", duration / step);
            return findings.fail(
                "too-many-steps",
                at.key("step"),
                cause,
                "lengthen the step, or shorten the duration",
            );
        }
        for (time, at) in snapshots.iter().zip(at.key("snapshots").items()) {
            findings.require(
                (0.0..=duration).contains(time),
                at,
                "a snapshot",
                "a time from zero to the duration",
            );
        }
        let mut history = History::new(step, duration);
        for (load, at) in loads.iter().zip(at.key("loads").items()) {
            self.excite(&mut history, load, at, context, findings);
        }
        Some(history)
    }

    fn excite(
        &self,
        history: &mut History,
        load: &TimeLoad,
        at: &Node,
        context: Context<'_>,
        findings: &mut Findings,
    ) -> Option<()> {
        let signal = self.functions.find(&load.function, at.key("function"), findings);
        one_of(&[("load", load.load.is_some()), ("ground", load.ground.is_some())], at, findings)?;
        let parts: Vec<_> = if let Some(axis) = load.ground {
            self.require_mass(&[Dof::ALL[axis as usize]], context, at.key("ground"), findings)?;
            vec![(Excitation::Ground([Axis::X, Axis::Y, Axis::Z][axis as usize]), 1.0)]
        } else {
            let terms = self.loads.find(load.load.as_ref()?, at.key("load"), findings)?;
            terms.iter().map(|&(case, factor)| (Excitation::Load(case), factor)).collect()
        };
        let (signal, at) = (signal?, at.key("function"));
        if signal.in_g && load.ground.is_none() {
            let cause = format!(
                "function {} is an acceleration in g, and cannot multiply a load case",
                &*load.function
            );
            return findings.fail(
                "conflict",
                at,
                cause,
                r#"use it for "ground", or give it "in_g": false"#,
            );
        }
        let points = signal.points(history.step, history.duration);
        let Some(function) = points.and_then(|points| TimeFunction::new(points).ok()) else {
            let cause = "this function has too many cycles in the duration to be followed";
            return findings.fail(
                "too-many-steps",
                at,
                cause,
                "check its period, or shorten the duration",
            );
        };
        let scale = load.scale * signal.scale;
        history.loads.extend(
            parts.into_iter().map(|(part, factor)| (part, function.clone(), factor * scale)),
        );
        Some(())
    }
}

fn shakes(loads: &[TimeLoad]) -> bool {
    loads.iter().any(|load| load.ground.is_some())
}

fn check_ratios(ratios: &[f64], at: &Node, findings: &mut Findings) -> Option<()> {
    let sound = !ratios.is_empty() && ratios.iter().all(|&ratio| ratio >= 0.0);
    findings.require(sound, at, "a ratio of damping", "zero or more")?;
    if let Some(ratio) = ratios.iter().find(|&&ratio| ratio > 1.0) {
        let cause = format!("this is {ratio} times critical damping");
        findings.warn("overdamped", at, cause, format!("for {ratio}%, write {}", ratio / 100.0));
    }
    Some(())
}

fn rayleigh(written: &format::Rayleigh, at: &Node, findings: &mut Findings) -> Option<Rayleigh> {
    let format::Rayleigh { mass, stiffness, periods, ratio } = written;
    let (Some(periods), Some(ratio)) = (periods, ratio) else {
        forbid(periods.is_some(), at, "periods", r#"without "ratio""#, findings);
        forbid(ratio.is_some(), at, "ratio", r#"without "periods""#, findings);
        let mass = findings.not_negative(mass.unwrap_or(0.0), at, "mass");
        let stiffness = findings.not_negative(stiffness.unwrap_or(0.0), at, "stiffness");
        return Some(Rayleigh { mass: mass?, stiffness: stiffness? });
    };
    forbid(mass.is_some(), at, "mass", r#"with "periods""#, findings);
    forbid(stiffness.is_some(), at, "stiffness", r#"with "periods""#, findings);
    let sound = periods[0] != periods[1] && periods.iter().all(|&period| period >= SHORTEST_STEP);
    findings.require(sound, at.key("periods"), "periods", "two different times above zero")?;
    let ratios = pair(ratio, at, "ratio", findings)?;
    check_ratios(&ratios, at.key("ratio"), findings)?;
    let found = Rayleigh::from_periods(*periods, ratios);
    if !(found.mass >= 0.0 && found.stiffness >= 0.0) {
        let cause =
            "these ratios give a negative coefficient, which would feed energy into some modes";
        return findings.fail(
            "bad-value",
            at.key("ratio"),
            cause,
            "bring the ratios closer, or the periods further apart",
        );
    }
    Some(found)
}
