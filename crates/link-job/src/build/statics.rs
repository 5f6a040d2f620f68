//! Static analyses, leg by leg.

use link_hyst::{Analysis, AnalysisId, Control, Procedure, Statics};

use super::Site;
use super::analyses::{Context, MOST_ANALYSES, behaviour_of};
use crate::findings::Findings;
use crate::format::Static;

const USUAL_STEPS: u32 = 20;
const MOST_STEPS: u32 = 1_000_000;

impl Site<'_> {
    /// One analysis for each leg of the path.
    pub(super) fn statics(
        &self,
        written: &Static,
        context: Context<'_>,
        findings: &mut Findings,
    ) -> Option<Vec<Analysis>> {
        let at = context.at;
        let loads = self.terms(&written.loads, at.key("loads"), findings);
        let record = self.recording(&written.record, false, context, findings);
        let steps = written.steps.unwrap_or(USUAL_STEPS);
        let rule = format!("from 1 to {MOST_STEPS}");
        findings.require((1..=MOST_STEPS).contains(&steps), at.key("steps"), "steps", &rule);
        let rule = r#"one load case or more, as {"NAME": 1}"#;
        findings.require(!written.loads.0.is_empty(), at.key("loads"), "loads", rule);
        let steered = match &written.control {
            None => None,
            Some(control) => {
                let (at, dof) = (at.key("control"), control.freedom.dof());
                let joint = self.joint(&control.joint, at.key("joint"), findings)?;
                if context
                    .system
                    .is_some_and(|system| system.structure().equation(joint, dof).is_none())
                {
                    let cause = format!("joint {} is held in {dof}", &*control.joint);
                    let cure =
                        r#"control a freedom that can move; a support is moved by "settlements""#;
                    return findings.fail("bad-control", at, cause, cure);
                }
                Some((joint, dof))
            }
        };
        let path = match (&written.path, steered) {
            (Some(path), _) => &path[..],
            (None, None) => &[1.0],
            (None, Some(_)) => {
                let cure = r#"give the displacements to go to, as "path": [10, -10]"#;
                return findings.fail("missing-key", at, r#""path" is missing"#, cure);
            }
        };
        let rule = format!("a list of 1 to {MOST_ANALYSES} numbers");
        findings.require(
            (1..=MOST_ANALYSES).contains(&path.len()),
            at.key("path"),
            "path",
            &rule,
        )?;

        let mut start =
            match (steered, context.needs.map(|id| &context.earlier[id.index()].procedure)) {
                (None, _) | (_, None) => Some(0.0),
                (Some(own), Some(Procedure::Static { settings, .. })) => match settings.control {
                    Control::Displacement { joint, dof, target } if (joint, dof) == own => {
                        Some(target)
                    }
                    _ => None,
                },
                _ => None,
            };
        let (mut legs, mut from) = (Vec::new(), context.needs);
        let mut passed = vec![false; written.snapshots.len()];
        for (index, &end) in path.iter().enumerate() {
            if start == Some(end) {
                let cure = "give where each leg ends, and not where the first one starts";
                return findings.fail(
                    "bad-value",
                    at.key("path").item(index),
                    "this leg ends where it starts",
                    cure,
                );
            }
            let mut settings = Statics::new(loads.clone(), steps as usize);
            settings.behaviour = behaviour_of(written.linear);
            let rise = end - start.unwrap_or(0.0);
            match steered {
                Some((joint, dof)) => {
                    settings.control = Control::Displacement { joint, dof, target: end }
                }
                None => settings.loads.iter_mut().for_each(|load| load.1 *= rise),
            }
            let name = self.leg_name(context, (index, path.len()), findings)?;
            let mut leg = record.analysis(name, Procedure::Static { settings, from });
            for (&value, passed) in written.snapshots.iter().zip(&mut passed) {
                // Where the start is known only once the run is under way, the run checks it.
                let share = start.map(|start| (value - start) / rise);
                if share.map_or(path.len() == 1, |share| (0.0..=1.0).contains(&share)) {
                    leg.snapshots.push(share.filter(|_| steered.is_none()).unwrap_or(value));
                    *passed = true;
                }
            }
            (start, from) = (Some(end), Some(AnalysisId::new(context.earlier.len() + index)));
            legs.push(leg);
        }
        let unsure = written.continue_from.is_some() && context.needs.is_none();
        if let Some(missed) = passed.iter().position(|passed| !passed).filter(|_| !unsure) {
            let measure = if steered.is_some() { "displacement" } else { "multiple of the loads" };
            let cure = format!("give a {measure} that lies on the path");
            findings.error(
                "bad-value",
                at.key("snapshots").item(missed),
                "no leg is known to pass this snapshot",
                cure,
            );
        }
        Some(legs)
    }

    fn leg_name(
        &self,
        context: Context<'_>,
        (index, count): (usize, usize),
        findings: &mut Findings,
    ) -> Option<String> {
        if count == 1 {
            return Some(context.name.to_owned());
        }
        let name = format!("{}.{}", context.name, index + 1);
        if self.file.analyses.names().any(|other| other == name) {
            let cause = format!("this leg is called {name}, and so is another analysis");
            return findings.fail(
                "duplicate-name",
                context.at.key("path").item(index),
                cause,
                "rename one of the analyses",
            );
        }
        Some(name)
    }
}
