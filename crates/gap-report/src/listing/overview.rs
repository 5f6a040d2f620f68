//! The screen that opens the listing. However large the run, it is at most 40 lines long.

use std::cmp::Reverse;

use member_check::{Condition, Design, Worst};

use super::coverage::some_cases;
use super::grid::{grid, words};
use super::members::{self, Tally};
use super::preamble::setting;
use super::table::line;
use crate::digest::{Ending, Extreme, Release};
use crate::number::short;
use crate::text::counted;
use crate::unchecked::{HOW_TO_SKIP, code_name};
use crate::{Digest, Run};

const GAPS_SHOWN: usize = 8;
const MEMBERS_SHOWN: usize = 5;
/// Characters for the names of cases in one line.
const ROOM: usize = 40;
const INDENT: usize = 6;

pub(super) fn summary(out: &mut String, run: &Run, digest: &Digest) {
    out.push('\n');
    let solved = cases(out, run, digest);
    if solved == 0 {
        return;
    }
    if !digest.gaps.is_empty() {
        forces(out, run, digest);
        releases(out, run, digest, solved);
    }
    match digest.unity() {
        Some((design, worst)) if worst.members().len() > 0 => unity(out, run, design, worst),
        _ => setting(out, "UNITY CHECKS", "none was made"),
    }
}

/// Returns how many are solved.
fn cases(out: &mut String, run: &Run, digest: &Digest) -> usize {
    let all = digest.cases.len();
    let missing = digest.unsolved().count();
    let solved = all - missing;
    let rest = if missing > 0 && solved > 0 {
        format!("; ALL THAT FOLLOWS LEAVES OUT THE OTHER {missing}")
    } else {
        String::new()
    };
    setting(out, "LOAD CASES SOLVED", &format!("{solved} of {all}{rest}"));
    let mut name = |label: &str, cases: &[usize]| {
        if !cases.is_empty() {
            let noun = if cases.len() == 1 { "case" } else { "cases" };
            setting(out, label, &format!("{noun} {}", some_cases(run, cases, cases.len(), ROOM)));
        }
    };
    let ended = |wanted: fn(Ending) -> bool| -> Vec<_> {
        (0..all).filter(|&case| wanted(digest.cases[case])).collect()
    };
    name("NO EQUILIBRIUM", &ended(|ending| ending == Ending::NoEquilibrium));
    name("NOT CONVERGED", &ended(|ending| ending == Ending::NotConverged));
    name("AUDIT FAILED", &ended(|ending| ending == Ending::AuditFailed));
    name("SOLVED WITH A WARNING", &digest.warned);
    if solved > 0 {
        setting(out, "AUDIT", "passed in every solved case");
    }
    solved
}

fn forces(out: &mut String, run: &Run, digest: &Digest) {
    for (label, sign) in [("MOST GAP COMPRESSION", -1.0), ("MOST GAP TENSION", 1.0)] {
        let mut most: Option<(usize, Extreme)> = None;
        for (gap, found) in digest.gaps.iter().enumerate() {
            let extreme = if sign < 0.0 { found.force.min } else { found.force.max };
            // Of members that are equal but for round-off, the first is named.
            if sign * extreme.value > most.map_or(0.0, |(_, it)| it.value.abs() * (1.0 + 1e-9)) {
                most = Some((gap, extreme));
            }
        }
        if let Some((gap, Extreme { value, case })) = most {
            let (force, unit) = (short(value.abs()), run.units.force);
            let member = run.member_name(run.problem.gaps[gap].member);
            setting(
                out,
                label,
                &format!("{force} {unit} in {member}, case {}", run.case_name(case)),
            );
        }
    }
}

fn releases(out: &mut String, run: &Run, digest: &Digest, solved: usize) {
    let mut released: Vec<_> =
        run.problem.gaps.iter().zip(&digest.gaps).filter(|(_, found)| found.releases > 0).collect();
    if released.is_empty() {
        return setting(out, "LIFT-OFF OR SLACK", "none");
    }
    let lets_go = |ending: &&Ending| matches!(ending, Ending::Solved { released: 1.., .. });
    let cases = digest.cases.iter().filter(lets_go).count();
    let (gaps, solved) =
        (counted(digest.gaps.len(), "gap element"), counted(solved, "solved case"));
    setting(
        out,
        "LIFT-OFF OR SLACK",
        &format!("{} of {gaps}, in {cases} of {solved}", released.len()),
    );
    released.sort_by_key(|(_, found)| Reverse(found.releases));
    let rows = released.iter().take(GAPS_SHOWN).map(|(gap, found)| {
        let verb = match found.release {
            Some(Release::LiftOff) => "lifts off",
            Some(Release::Slack) => "goes slack",
            _ => "lets go",
        };
        vec![
            run.member_name(gap.member),
            verb.into(),
            some_cases(run, &found.released_in, found.releases, ROOM),
        ]
    });
    grid(
        out,
        INDENT,
        &[words("GAP ELEMENT"), words(""), words("IN CASES")],
        &rows.collect::<Vec<_>>(),
    );
    if let Some(more @ 1..) = released.len().checked_sub(GAPS_SHOWN) {
        line(
            out,
            &format!(
                "{:INDENT$}and {more} more, none in more cases; the envelopes have them all",
                ""
            ),
        );
    }
}

fn unity(out: &mut String, run: &Run, design: &Design, worst: &Worst) {
    let Some(code) = code_name(&design.code) else {
        return setting(out, "UNITY CHECKS", &members::no_check(design));
    };
    let tally = Tally::of(worst.members().map(|(_, found)| found));
    setting(out, "DESIGN CODE", code);
    let failing = match (tally.checked, tally.failing) {
        (0, _) => String::new(),
        (_, 0) => "; none of them is above 1.0".into(),
        (_, 1) => "; 1 FAILS, above 1.0".into(),
        (_, many) => format!("; {many} FAIL, above 1.0"),
    };
    setting(
        out,
        "MEMBERS CHECKED",
        &format!("{} of {}{failing}", tally.checked, worst.members().len()),
    );
    let parts = [
        (tally.skipped, counted(tally.skipped, "skipped member")),
        (tally.outside, format!("{} outside the rules", counted(tally.outside, "member"))),
        (run.problem.frame.plates.len(), counted(run.problem.frame.plates.len(), "plate")),
    ];
    let parts: Vec<_> = parts.into_iter().filter(|part| part.0 > 0).map(|part| part.1).collect();
    if !parts.is_empty() {
        setting(out, "NOT CHECKED", &parts.join(", "));
    }
    if tally.failing_in_part > 0 {
        let count = counted(tally.failing_in_part, "member");
        setting(
            out,
            "FAILING ALL THE SAME",
            &format!("{count} of those, above 1.0 where a check could be made"),
        );
    }
    let ranked = members::ranked(worst);
    if !ranked.is_empty() {
        let shown = &ranked[..ranked.len().min(MEMBERS_SHOWN)];
        setting(out, "WORST MEMBERS", &format!("{} of those checked", shown.len()));
        members::ranking(out, INDENT, run, shown);
        if shown.iter().any(|(_, _, unity)| unity.condition == Condition::Euler) {
            line(
                out,
                &format!("{:INDENT$}EULER is a member that has reached its buckling stress;", ""),
            );
            line(out, &format!("{:INDENT$}{HOW_TO_SKIP}", ""));
        }
    }
}
