//! What the tables of member checks share. A member with no check never shows a ratio.

use std::cmp::Reverse;

use frame_core::MemberId;
use member_check::{Code, Design, Governing, Reason, Unity, Verdict, Worst};

use super::grid::{Column, grid, numbers, words};
use crate::number::rounded;
use crate::unchecked::reason_text;
use crate::{Run, plain};

/// How a set of members fared.
#[derive(Default)]
pub(super) struct Tally {
    pub(super) checked: usize,
    /// Of those checked.
    pub(super) failing: usize,
    pub(super) skipped: usize,
    /// Not checked for any other reason.
    pub(super) outside: usize,
    /// Not checked, yet above 1 at a station that could be.
    pub(super) failing_in_part: usize,
}

impl Tally {
    pub(super) fn of<'a>(members: impl IntoIterator<Item = &'a Governing>) -> Self {
        let mut tally = Self::default();
        for member in members {
            let failing = usize::from(fails(member));
            match &member.verdict {
                Verdict::Checked(_) => {
                    (tally.checked, tally.failing) = (tally.checked + 1, tally.failing + failing)
                }
                Verdict::NotChecked(it) if it.reason == Reason::Skipped => tally.skipped += 1,
                Verdict::NotChecked(_) => {
                    (tally.outside, tally.failing_in_part) =
                        (tally.outside + 1, tally.failing_in_part + failing)
                }
            }
        }
        tally
    }
}

pub(super) fn fails(member: &Governing) -> bool {
    match &member.verdict {
        Verdict::Checked(checked) => checked.unity.ratio > 1.0,
        Verdict::NotChecked(unchecked) => unchecked.at_least.is_some_and(|ratio| ratio > 1.0),
    }
}

/// The last cell of a member's row. It gives the ratio at the stations alone, if that reads lower.
pub(super) fn flag(member: &Governing) -> String {
    let lower = match &member.verdict {
        Verdict::Checked(it) => it.at_stations.map(ratio).filter(|at| *at != ratio(it.unity.ratio)),
        Verdict::NotChecked(_) => None,
    };
    let lower = lower.map(|ratio| format!("({ratio} AT STATIONS)"));
    let parts: Vec<_> =
        fails(member).then(|| "FAILS".to_owned()).into_iter().chain(lower).collect();
    parts.join(" ")
}

/// Why a design whose code we do not have gives no check.
pub(super) fn no_check(design: &Design) -> String {
    let reason = if design.code == Code::StressesOnly { Reason::NoCode } else { Reason::OtherCode };
    reason_text(reason, &design.code)
}

/// A member that is checked.
pub(super) type Rated<'a> = (MemberId, &'a Governing, &'a Unity);

/// The checked members, the worst first. Those equal but for round-off keep the model's order.
pub(super) fn ranked(worst: &Worst) -> Vec<Rated<'_>> {
    let rated = worst.members().filter_map(|(id, found)| Some((id, found, found.verdict.unity()?)));
    let mut rated: Vec<_> = rated.collect();
    rated.sort_by_key(|(_, found, unity)| {
        Reverse((fails(found), (unity.ratio * 1e7).round() as u64))
    });
    rated
}

pub(super) fn ranking(out: &mut String, indent: usize, run: &Run, members: &[Rated]) {
    let mut columns = opening_columns(run, true);
    columns.push(words(""));
    let row = |&(id, found, _): &Rated| [opening(run, id, found, true), vec![flag(found)]].concat();
    grid(out, indent, &columns, &members.iter().map(row).collect::<Vec<_>>());
}

/// A ratio that fails is never rounded down to 1.000.
pub(super) fn ratio(value: f64) -> String {
    rounded(if value > 1.0 { value.max(1.001) } else { value }, 3)
}

pub(super) fn stress(run: &Run, value: f64) -> String {
    rounded(run.units.stress(value), 2)
}

/// The heads of [`opening`].
pub(super) fn opening_columns(run: &Run, with_check: bool) -> Vec<Column> {
    let mut columns = vec![words("MEMBER"), words("GROUP")];
    if with_check {
        columns.extend([numbers("UNITY|CHECK", ""), words("CRITICAL|COND.")]);
    }
    columns.extend([words("LOAD|CASE"), numbers("FROM END", run.units.span)]);
    columns
}

/// The cells that say which member, how bad, in which case and where.
pub(super) fn opening(
    run: &Run,
    member: MemberId,
    found: &Governing,
    with_check: bool,
) -> Vec<String> {
    let mut row = vec![run.member_name(member), plain(&run.problem.frame[member].group)];
    if with_check {
        row.extend(match found.verdict.unity() {
            Some(unity) => [ratio(unity.ratio), unity.condition.label().into()],
            None => ["-".into(), "NO CHECK".into()],
        });
    }
    let distance = found.verdict.station().distance / run.units.lengths_in_span;
    row.extend([run.case_name(found.case), rounded(distance, 2)]);
    row
}
