//! From the names on the command line to the plan of a sweep.

use frame_core::Axis;
use gap_solve::sweep::{Plan, SupportGroup};
use gap_solve::{Case, GapId, Problem, SolveError};

use super::args::{Along, NamedGroup, SweepArgs};
use crate::exit::Stop;
use crate::input::Input;

/// Lists of choices stop here and count the rest.
const MOST_NAMED: usize = 16;

/// A name within this many slips of the keyboard is suggested.
const MOST_SLIPS: usize = 2;

pub(super) fn plan(args: &SweepArgs, input: &Input) -> Result<Plan, Stop> {
    let problem = &input.model.problem;
    let mut plan = Plan::new(problem, base(problem)?).map_err(|error| input.refusal(error))?;
    if let Err(error @ SolveError::FrictionInSweep(_)) = plan.check(problem) {
        return Err(Stop::bad_argument(
            &format!("{error}: their forces depend on the order of the movements"),
            "make them compression-only (CO), and hold the structure sideways with fixities or springs",
        ));
    }
    let left_out = plan.left_out(problem);
    if plan.supports.is_empty() && (left_out.is_empty() || args.group.is_empty()) {
        return Err(no_supports(problem, &plan, &left_out));
    }
    if let Some(along) = args.rows {
        let axis = match along {
            Along::X => Axis::X,
            Along::Y => Axis::Y,
            Along::Z => Axis::Z,
        };
        plan.groups = plan.rows(problem, axis).map_err(|error| input.refusal(error))?;
    } else if !args.group.is_empty() {
        plan.regroup(groups(problem, &args.group, &[&plan.supports[..], &left_out].concat())?);
    }
    plan.range = args.range.unwrap_or(plan.range);
    Ok(plan)
}

fn base(problem: &Problem) -> Result<Case, Stop> {
    match &problem.cases[..] {
        [only] => Ok(only.clone()),
        cases => Err(Stop::bad_argument(
            &format!("a sweep starts from one load case, and the files select {}", cases.len()),
            &format!(
                "give --base the case in which no support has moved; the files select {}",
                listed(cases.iter().map(|case| case.name.clone()))
            ),
        )),
    }
}

fn no_supports(problem: &Problem, plan: &Plan, left_out: &[GapId]) -> Stop {
    let cause = format!("case {} has no supports to sweep", plan.base.name);
    if left_out.is_empty() {
        return Stop::bad_argument(
            &format!("{cause}: no member is compression-only in it"),
            "give the Gap input file, or mark the supports with GAPELM ... CO, or with C on their GRUP or MEMBER lines",
        );
    }
    Stop::bad_argument(
        &format!("{cause}: no compression-only member is within 45 degrees of its total force"),
        &format!("name the supports with --group, from {}", members(problem, left_out)),
    )
}

fn groups(
    problem: &Problem,
    named: &[NamedGroup],
    choices: &[GapId],
) -> Result<Vec<SupportGroup>, Stop> {
    let mut groups: Vec<SupportGroup> = Vec::new();
    for group in named {
        if groups.iter().any(|other| other.name == group.name) {
            let cause = format!("two groups are named {}", group.name);
            return Err(Stop::bad_argument(&cause, "give each --group its own name"));
        }
        let mut supports = Vec::new();
        for word in &group.supports {
            let before = supports.len();
            supports.extend(choices.iter().filter(|gap| names(problem, **gap).contains(word)));
            if supports.len() == before {
                return Err(unknown(problem, &group.name, word, choices));
            }
        }
        supports.sort();
        supports.dedup();
        groups.push(SupportGroup::new(&group.name, supports));
    }
    Ok(groups)
}

/// Every way to name a support: as a member from either end, or by either joint.
fn names(problem: &Problem, gap: GapId) -> [String; 4] {
    let frame = &problem.frame;
    let [a, b] = frame[problem.gaps[gap.index()].member].joints.map(|id| frame[id].name.clone());
    [format!("{a}-{b}"), format!("{b}-{a}"), a, b]
}

fn unknown(problem: &Problem, group: &str, word: &str, choices: &[GapId]) -> Stop {
    let slips = |name: &str| strsim::osa_distance(&word.to_uppercase(), &name.to_uppercase());
    let nearest =
        choices.iter().flat_map(|&gap| names(problem, gap)).min_by_key(|name| slips(name));
    let guess = nearest.filter(|name| slips(name) <= MOST_SLIPS);
    let guess = guess
        .map(|name| format!("did you mean {}? ", gap_report::plain(&name)))
        .unwrap_or_default();
    Stop::bad_argument(
        &format!(
            "group {group} names {word}, which is no compression-only member nor a joint of one"
        ),
        &format!("{guess}the compression-only members are {}", members(problem, choices)),
    )
}

fn members(problem: &Problem, gaps: &[GapId]) -> String {
    listed(gaps.iter().map(|gap| problem.frame.member_name(problem.gaps[gap.index()].member)))
}

fn listed(names: impl ExactSizeIterator<Item = String>) -> String {
    let rest = names.len().saturating_sub(MOST_NAMED);
    let named = gap_report::plain(&names.take(MOST_NAMED).collect::<Vec<_>>().join(", "));
    if rest == 0 { named } else { format!("{named} and {rest} more") }
}
