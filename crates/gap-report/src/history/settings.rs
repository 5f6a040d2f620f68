//! The listing's account of what was asked for.

use frame_core::{BeamTheory, Dof};
use link_hyst::{Analysis, Behaviour, Control, Excitation, Integrator, LoadId, Procedure};

use super::HistoryReport;
use crate::listing::preamble::setting;
use crate::number::short;
use crate::plain;

impl HistoryReport<'_> {
    pub(super) fn model_summary(&self, out: &mut String) {
        let (model, frame, units) = (self.model, &self.model.frame, &self.units);
        setting(out, "UNITS", &format!("{}, {}, {}, s", units.force, units.length, units.moment));
        for (name, count) in [
            ("JOINTS", frame.joints.len()),
            ("MEMBERS", frame.members.len()),
            ("MEMBERS WITH LAWS", model.member_laws.len()),
            ("PLATES", frame.plates.len()),
            ("LINKS", model.links.len()),
            ("LOAD CASES", model.loads.len()),
            ("ANALYSES", self.analyses.len()),
        ] {
            if count > 0 {
                setting(out, name, &count.to_string());
            }
        }
        if !frame.members.is_empty() {
            let shear = frame.theory == BeamTheory::Timoshenko;
            setting(out, "SHEAR DEFORMATION", if shear { "INCLUDED" } else { "NOT INCLUDED" });
        }
        if !model.masses.is_empty() {
            let total = |axis: usize| short(model.masses.iter().map(|m| m.inertia[axis]).sum());
            let totals = [0, 1, 2].map(total).join(", ");
            setting(out, "MASS ALONG X, Y, Z", &format!("{totals} {}", units.mass));
        }
    }

    pub(super) fn settings(&self, out: &mut String, analysis: &Analysis) {
        let mut set = |name: &str, value: &str| setting(out, name, &plain(value));
        let load = |load: LoadId| &self.model.loads[load.index()].name;
        let sort = |behaviour| if behaviour == Behaviour::Linear { "LINEAR" } else { "NONLINEAR" };
        let procedure = &analysis.procedure;
        let earlier = procedure.needs().map(|earlier| self.name_of(earlier));
        let start = earlier.map_or("REST".into(), |name| format!("THE END OF {name}"));
        match procedure {
            Procedure::Static { settings, .. } => {
                set("TYPE", &format!("{} STATIC", sort(settings.behaviour)));
                set("STARTS FROM", &start);
                for &(id, factor) in &settings.loads {
                    set("LOAD", &format!("{} x {}", short(factor), load(id)));
                }
                let control = match settings.control {
                    Control::Displacement { joint, dof, target } => {
                        let (name, unit) = (&self.model.frame[joint].name, self.movement_unit(dof));
                        format!("JOINT {name} {dof} TO {} {unit}", short(target))
                    }
                    _ => "LOAD".into(),
                };
                set("CONTROL", &control);
                set("STEPS", &settings.steps.to_string());
            }
            Procedure::Modes { count } => {
                set("TYPE", "MODES, WITH SPRINGS AT THEIR EFFECTIVE STIFFNESS");
                set("MODES ASKED FOR", &count.to_string());
            }
            Procedure::Modal { settings, .. } => {
                set("TYPE", "LINEAR MODAL TIME HISTORY");
                set("MODES FROM", earlier.unwrap_or_default());
                let ratios: Vec<_> = settings.damping.iter().copied().map(short).collect();
                let ratios = match &ratios[..] {
                    [] => "NONE".into(),
                    [all] => format!("{all} IN EVERY MODE"),
                    each => format!("{}; THE LAST SERVES FOR THE REST", each.join(", ")),
                };
                set("DAMPING RATIO", &ratios);
            }
            Procedure::Direct { settings, .. } => {
                set("TYPE", &format!("{} DIRECT TIME HISTORY", sort(settings.behaviour)));
                set("STARTS FROM", &start);
                set("INTEGRATOR", &integrator(settings.integrator));
                set("RAYLEIGH, ON MASS", &format!("{} 1/s", short(settings.damping.mass)));
                set("RAYLEIGH, ON STIFFNESS", &format!("{} s", short(settings.damping.stiffness)));
            }
            _ => unreachable!("every procedure has a name for reports"),
        }
        if let Some(history) = procedure.history() {
            for (excitation, _, scale) in &history.loads {
                let what = match *excitation {
                    Excitation::Load(id) => load(id).clone(),
                    Excitation::Ground(axis) => {
                        format!("GROUND ACCELERATION {}", Dof::ALL[axis.index()])
                    }
                    _ => unreachable!("every excitation has a name for reports"),
                };
                set("LOAD", &format!("{} x {what} x ITS TIME FUNCTION", short(*scale)));
            }
            set("TIME STEP", &format!("{} s", short(history.step)));
            set("DURATION", &format!("{} s", short(history.duration)));
        }
        if analysis.every > 1 {
            set("OUTPUT", &format!("EVERY {} STEPS", analysis.every));
        }
    }
}

fn integrator(integrator: Integrator) -> String {
    let [alpha, beta, gamma] = integrator.parameters();
    let method =
        if alpha == 0.0 { "NEWMARK".into() } else { format!("HHT, ALPHA {}", short(alpha)) };
    format!("{method}, GAMMA {}, BETA {}", short(gamma), short(beta))
}
