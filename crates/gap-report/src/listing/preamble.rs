//! The sections that belong to no case: options and the applied load summary.

use frame_core::BeamTheory;

use super::Section;
use super::table::{Labels, line};
use crate::{Run, plain};

pub(super) fn options(out: &mut String, run: &Run, sections: impl Iterator<Item = Section>) {
    let Run { problem, units, .. } = run;
    let frame = &problem.frame;
    let shear = match frame.theory {
        BeamTheory::Timoshenko => "INCLUDED",
        BeamTheory::EulerBernoulli => "NOT INCLUDED",
    };
    let limit = problem.options.step_limit.map_or("AUTOMATIC".into(), |limit| limit.to_string());
    let names = [units.force, units.length, units.moment].join(", ");
    let sections: Vec<_> = sections.map(Section::name).collect();
    let sections: Vec<_> = sections.chunks(6).map(|row| row.join(", ")).collect();
    out.push('\n');
    for (name, value) in [
        ("UNITS", format!("{} ({names})", units.system)),
        ("SHEAR DEFORMATION", shear.into()),
        ("STEP LIMIT", limit),
        ("JOINTS", frame.joints.len().to_string()),
        ("MEMBERS", frame.members.len().to_string()),
        ("PLATES", frame.plates.len().to_string()),
        ("GAP ELEMENTS", problem.gaps.len().to_string()),
        ("BASIC LOAD CASES", run.load_totals.len().to_string()),
        ("OUTPUT LOAD CASES", problem.cases.len().to_string()),
        ("REPORTS SELECTED", sections.join(&format!(",\n{:27}", ""))),
    ] {
        if name != "PLATES" || !frame.plates.is_empty() {
            setting(out, name, &value);
        }
    }
}

pub(crate) fn setting(out: &mut String, name: &str, value: &str) {
    line(out, &format!("  {:.<24} {value}", format!("{name} ")));
}

pub(super) fn load_labels(run: &Run) -> Labels {
    Labels::new(["LOAD CASE"], run.load_totals.iter().map(|(name, _)| [plain(name)]))
}

pub(super) fn loads(out: &mut String, run: &Run, labels: &Labels) {
    out.push('\n');
    labels.action_head(out, &run.units);
    for (index, &(_, total)) in run.load_totals.iter().enumerate() {
        let total = run.gauge.actions([total]).clean(total);
        labels.action_row(out, index, run.units.action(total));
    }
    if !run.unevaluated.is_empty() {
        line(out, "\n  NOT EVALUATED, AND PART OF NO CASE THAT IS RUN:");
        run.unevaluated.chunks(16).for_each(|names| line(out, &format!("  {}", names.join(" "))));
    }
}
