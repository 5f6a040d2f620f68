//! The gap table of a case, and the case as a sum of real and dummy cases.

use gap_solve::{
    Case, CaseResult, FrictionResult, GapMember, GapResult, GapState, Law, Outcome, Solution,
};

use super::table::{FORCE_DECIMALS, Labels, line};
use crate::noise::clean;
use crate::number::{column, fixed, scientific};
use crate::run::{LawName, grip_name};
use crate::text::counted;
use crate::{Run, plain};

pub(super) const DEFLECTION_DECIMALS: u8 = 5;

pub(super) fn labels(run: &Run) -> Labels {
    let row =
        |(gap, number): (&GapMember, usize)| [format!("{number:3}"), run.member_name(gap.member)];
    Labels::new(["NO.", "GAP ELEMENT"], run.problem.gaps.iter().zip(1..).map(row))
}

pub(super) fn table(
    out: &mut String,
    run: &Run,
    labels: &Labels,
    case: &Case,
    result: &CaseResult,
) {
    if let Some(solution) = result.solution().filter(|solution| !solution.gaps.is_empty()) {
        let columns = [
            ("TYPE", ""),
            ("DEFLECTION", run.units.length),
            ("FORCE", run.units.force),
            ("FACTOR", ""),
            ("STATE", ""),
        ];
        labels.head(out, &columns);
        let floors = Floors::new(run, solution);
        let gaps = run.problem.gaps.iter().zip(run.problem.laws(case)).zip(&solution.gaps);
        for (index, ((gap, law), found)) in gaps.enumerate() {
            out.push_str(labels.row(index));
            column(out, LawName::of(law).label);
            fixed(out, floors.deflection(law, found), DEFLECTION_DECIMALS);
            fixed(out, clean(found.force, floors.force), FORCE_DECIMALS);
            scientific(out, floors.factor(gap, found));
            column(out, if found.state == GapState::Released { "RELEASED" } else { "ENGAGED" });
            out.push('\n');
            if let Some(friction) = &found.friction {
                friction_rows(out, labels.row(index), friction, &floors);
            }
        }
    }
    status(out, case, result);
    super::audit::verdict(out, result);
    for remark in run.remarks(case, result) {
        remark.facts().for_each(|fact| line(out, &format!("    {fact}")));
    }
}

/// The slip and the shear along each local axis. A slip has no dummy case, and so no factor.
fn friction_rows(out: &mut String, label: &str, friction: &FrictionResult, floors: &Floors) {
    for (axis, kind) in ["FRIC SHEAR-Y", "FRIC SHEAR-Z"].into_iter().enumerate() {
        out.push_str(label);
        column(out, kind);
        fixed(out, clean(friction.slip[axis], floors.length), DEFLECTION_DECIMALS);
        fixed(out, clean(friction.shear[axis], floors.force), FORCE_DECIMALS);
        column(out, "");
        column(out, &grip_name(friction.grip).to_uppercase());
        out.push('\n');
    }
}

/// One line on how the case ended.
pub(super) fn status(out: &mut String, case: &Case, result: &CaseResult) {
    let steps = counted(result.steps, "step").to_uppercase();
    let ending = match &result.outcome {
        Outcome::Solved(found) if found.gaps.is_empty() => "IS LINEAR: NO GAP ELEMENTS".into(),
        Outcome::Solved(_) => format!("CONVERGED IN {steps}"),
        Outcome::NoEquilibrium(_) => "HAS NO EQUILIBRIUM".into(),
        Outcome::NotConverged(_) => format!("DID NOT CONVERGE IN {steps}"),
    };
    line(out, &format!("  LOAD CASE {} {ending}", plain(&case.name)));
}

pub(super) fn combination(out: &mut String, run: &Run, case: &Case, solution: &Solution) {
    let real = case.terms.iter().map(|(load, factor)| {
        (["REAL".into(), plain(&run.problem.loads[load.index()].name), String::new()], *factor)
    });
    let floors = Floors::new(run, solution);
    let dummies = run.problem.gaps.iter().zip(&solution.gaps).filter_map(|(gap, found)| {
        let factor = floors.factor(gap, found);
        (factor != 0.0).then(|| {
            let name = gap.dummy.as_ref().map_or("(unit pair)".into(), |dummy| plain(&dummy.name));
            (["DUMMY".into(), name, run.member_name(gap.member)], factor)
        })
    });
    let mut slips = Vec::new();
    for (gap, found) in run.problem.gaps.iter().zip(&solution.gaps) {
        for (axis, slip) in ["y", "z"].into_iter().zip(found.friction.iter().flat_map(|f| f.slip)) {
            if clean(slip, floors.length) != 0.0 {
                let name = format!("(1 {} along {axis})", run.units.length);
                slips.push((["SLIP".into(), name, run.member_name(gap.member)], slip));
            }
        }
    }
    let (names, factors): (Vec<_>, Vec<_>) = real.chain(dummies).chain(slips).unzip();
    let labels = Labels::new(["SOURCE", "BASIC CASE ", "GAP ELEMENT"], names);
    labels.head(out, &[("FACTOR", "")]);
    for (index, factor) in factors.into_iter().enumerate() {
        out.push_str(labels.row(index));
        fixed(out, factor, FORCE_DECIMALS);
        out.push('\n');
    }
}

/// Below these, the values of one gap table are round-off.
struct Floors {
    force: f64,
    length: f64,
}

impl Floors {
    fn new(run: &Run, solution: &Solution) -> Self {
        let slips = solution.gaps.iter().filter_map(|gap| gap.friction).flat_map(|f| f.slip);
        Self {
            force: run.gauge.force_floor(solution.gaps.iter().map(|gap| gap.force)),
            length: run
                .gauge
                .length_floor(solution.gaps.iter().map(|gap| gap.deflection).chain(slips)),
        }
    }

    fn deflection(&self, law: &Law, found: &GapResult) -> f64 {
        // However stiff it is, an elastic member that carries force really deflects.
        let real = found.force.abs() >= self.force && !matches!(law, Law::Curve(_));
        if real { found.deflection } else { clean(found.deflection, self.length) }
    }

    fn factor(&self, gap: &GapMember, found: &GapResult) -> f64 {
        let pair = gap.dummy.as_ref().map_or(1.0, |dummy| dummy.compression.abs());
        clean(found.factor, self.force / pair)
    }
}
