//! Friction members: their coefficients, and what cannot go with them.

use frame_core::{Dof, End, MemberId};
use gap_solve::{Law, Problem};
use sacs_parse::{Diagnostic, GapOptions, Span};

use crate::findings::{Findings, shown};
use crate::places::Places;
use crate::structure::Structure;

const DEFAULT_COEFFICIENT: f64 = 0.5;

/// A typed zero is refused: SACS may read it as the default, and its writer may mean no friction.
pub(super) fn law(options: Option<&GapOptions>, findings: &mut Findings) -> Law {
    let mut coefficients = [DEFAULT_COEFFICIENT; 2];
    for (index, axis) in ["y", "z"].into_iter().enumerate() {
        let Some(field) = options.and_then(|card| card.friction[index]) else { continue };
        if field.value > 0.0 {
            coefficients[index] = field.value;
        } else if findings.is_news("bad-friction", axis) {
            findings.error(
                "bad-friction",
                field.span,
                format!("the friction coefficient along local {axis} is {}", shown(field.value)),
                "give a number above zero, or leave it blank for 0.5; for a support with no \
                 friction, use gap letter C and release its shears",
            );
        }
    }
    Law::Friction { gap: 0.0, coefficients }
}

pub(super) fn refuse_released_shears(
    member: MemberId,
    declared: Span,
    structure: &Structure,
    findings: &mut Findings,
) {
    let releases = structure.members[member.index()].card.releases;
    for (end, codes) in [End::A, End::B].into_iter().zip(releases) {
        for (dof, axis, offset) in [(Dof::Y, "y", 1), (Dof::Z, "z", 2)] {
            if structure.frame[member].releases.frees(end, dof) {
                let (name, column) =
                    (structure.frame.member_name(member), codes.span.first + offset);
                let error = Diagnostic::error(
                    "friction-shear-release",
                    codes.span.columns(column, column),
                    format!("friction member {name} has its {axis} shear released at end {end:?}"),
                    format!("leave column {column} blank: friction says when it slides"),
                );
                findings.push(error.with_label(declared, "made a friction member here"));
            }
        }
    }
}

/// Reports the first case that has both, once its `LCGAP` lines are applied.
pub(crate) fn refuse_falling_curves(problem: &Problem, places: &Places, findings: &mut Findings) {
    let is_friction = |law: &Law| matches!(law, Law::Friction { .. });
    if !problem.gaps.iter().any(|gap| is_friction(&gap.law)) {
        return;
    }
    let clash = problem.cases.iter().find_map(|case| {
        let laws = problem.laws(case);
        let falls =
            laws.iter().position(|law| matches!(law, Law::Curve(curve) if curve.falls()))?;
        let rubs = laws.iter().position(|law| is_friction(law))?;
        Some((case, [falls, rubs].map(|gap| problem.gaps[gap].member)))
    });
    let Some((case, members)) = clash else { return };
    let [falls, rubs] = members.map(|member| problem.frame.member_name(member));
    let error = Diagnostic::error(
        "friction-with-falling-curve",
        places.members[members[0].index()],
        format!(
            "case {} has a falling curve on member {falls} and friction on member {rubs}, which cannot be solved together",
            case.name
        ),
        "level off the part of the curve where force drops, or change gap letter F to C",
    );
    findings.push(error.with_label(places.members[members[1].index()], "the friction member"));
}
