//! The tables of stresses and unity checks, each member at its governing case and station.

use std::collections::BTreeMap;

use frame_core::MemberId;
use member_check::{Design, Governing, Verdict, Worst};

use super::grid::{Column, grid, numbers, paragraph, words};
use super::members::{self, Tally, flag, opening, opening_columns, ratio, stress};
use super::{Section, coverage};
use crate::number::rounded;
use crate::text::counted;
use crate::unchecked::{code_name, reason_text};
use crate::{Digest, Run, plain};

/// Members at or below this ratio are counted in the ranges, and not named.
const NAMED_ABOVE: f64 = 0.8;

pub(super) fn table(out: &mut String, section: Section, run: &Run, digest: &Digest) {
    let Some((design, worst)) = digest.unity() else {
        return paragraph(out, "NO MEMBER WAS CHECKED: THERE IS NO DESIGN DATA");
    };
    if !coverage::state(out, run, digest) {
        return;
    }
    let checked = code_name(&design.code).is_some();
    if !checked {
        paragraph(out, &members::no_check(design).to_uppercase());
        if !matches!(section, Section::Stresses | Section::InternalLoads) {
            return;
        }
        paragraph(
            out,
            "Each member is given at the case and station of its largest direct stress.",
        );
        out.push('\n');
    }
    match section {
        Section::Groups => groups(out, run, worst),
        Section::Ranges => ranges(out, run, worst),
        Section::Stresses => stresses(out, run, worst, checked),
        Section::InternalLoads => internal_loads(out, run, worst, checked),
        Section::Unity => detail(out, run, worst),
        _ => unchecked(out, run, design, worst),
    }
}

/// A row for each member: its opening, these cells, and its next two cases.
fn each_member(
    out: &mut String,
    run: &Run,
    worst: &Worst,
    checked: bool,
    own: impl IntoIterator<Item = Column>,
    cells: impl Fn(&Governing) -> Vec<String>,
) {
    let mut columns = opening_columns(run, checked);
    columns.extend(own);
    if checked {
        columns.extend(
            ["2ND", "3RD"]
                .into_iter()
                .flat_map(|nth| [numbers(&format!("{nth}|CHECK"), ""), words("LOAD|CASE")]),
        );
        columns.push(words(""));
    }
    let row = |(member, found): (MemberId, &Governing)| {
        let mut row = [opening(run, member, found, checked), cells(found)].concat();
        if checked {
            row.extend(found.next().flat_map(|next| [ratio(next.ratio), run.case_name(next.case)]));
            row.resize(columns.len() - 1, "-".into());
            row.push(flag(found));
        }
        row
    };
    grid(out, 2, &columns, &worst.members().map(row).collect::<Vec<_>>());
}

fn pair(values: Option<[f64; 2]>, cell: impl Fn(f64) -> String) -> [String; 2] {
    values.map_or(["-".into(), "-".into()], |values| values.map(cell))
}

fn stresses(out: &mut String, run: &Run, worst: &Worst, checked: bool) {
    let warping = |found: &Governing| stress(run, found.verdict.station().stresses.warping);
    let warps = worst.members().any(|(_, found)| warping(found) != stress(run, 0.0));
    let heads = ["AXIAL", "BEND|Y-Y", "BEND|Z-Z", "SHEAR|Y", "SHEAR|Z"]
        .into_iter()
        .chain(warps.then_some("WARP"));
    let mut columns: Vec<_> = heads.map(|head| numbers(head, run.units.stress)).collect();
    if checked {
        columns.extend([numbers("CM|Y", ""), numbers("CM|Z", "")]);
    }
    each_member(out, run, worst, checked, columns, |found| {
        let stresses = found.verdict.station().stresses;
        let mut row = vec![stress(run, stresses.axial)];
        row.extend(
            [stresses.bending, stresses.shear]
                .into_iter()
                .flat_map(|both| pair(both, |value| stress(run, value))),
        );
        row.extend(warps.then(|| warping(found)));
        if checked {
            row.extend(pair(found.verdict.unity().map(|unity| unity.cm), |cm| rounded(cm, 2)));
        }
        row
    });
}

fn internal_loads(out: &mut String, run: &Run, worst: &Worst, checked: bool) {
    let forces = ["AXIAL", "SHEAR|Y", "SHEAR|Z"].map(|head| numbers(head, run.units.force));
    let moments =
        ["TORSION", "BENDING|Y-Y", "BENDING|Z-Z"].map(|head| numbers(head, run.units.moment));
    each_member(out, run, worst, checked, forces.into_iter().chain(moments), |found| {
        let loads = run.units.action(found.verdict.station().forces);
        loads
            .into_iter()
            .zip([3, 3, 3, 2, 2, 2])
            .map(|(load, decimals)| rounded(load, decimals))
            .collect()
    });
}

fn detail(out: &mut String, run: &Run, worst: &Worst) {
    let mut columns = opening_columns(run, true);
    columns.extend(
        ["AXIAL|PART", "Y-Y|PART", "Z-Z|PART", "SHEAR|CHECK"].map(|head| numbers(head, "")),
    );
    columns
        .extend(["Fa", "F'ey", "F'ez", "Fby", "Fbz"].map(|head| numbers(head, run.units.stress)));
    columns.extend([numbers("KL/r|Y-Y", ""), numbers("KL/r|Z-Z", ""), words("")]);
    let row = |(member, found): (MemberId, &Governing)| {
        let mut row = opening(run, member, found, true);
        if let Some(unity) = found.verdict.unity() {
            let allowed = unity.allowables;
            row.extend([unity.axial, unity.bending[0], unity.bending[1], unity.shear].map(ratio));
            let stresses = [allowed.axial].into_iter().chain(allowed.euler).chain(allowed.bending);
            row.extend(stresses.map(|value| stress(run, value)));
            row.extend(unity.slenderness.map(|value| rounded(value, 1)));
        }
        row.resize(columns.len() - 1, "-".into());
        row.push(flag(found));
        row
    };
    grid(out, 2, &columns, &worst.members().map(row).collect::<Vec<_>>());
}

fn groups(out: &mut String, run: &Run, worst: &Worst) {
    let group = |member: MemberId| run.problem.frame[member].group.as_str();
    let mut all: BTreeMap<&str, Vec<&Governing>> = BTreeMap::new();
    worst.members().for_each(|(member, found)| all.entry(group(member)).or_default().push(found));
    let mut critical = BTreeMap::new();
    for (member, found, _) in members::ranked(worst) {
        critical.entry(group(member)).or_insert((member, found));
    }
    let mut columns = vec![
        words("GROUP"),
        numbers("MEMBERS", ""),
        numbers("NOT|CHECKED", ""),
        numbers("ABOVE|1.0", ""),
        words("CRITICAL|MEMBER"),
    ];
    columns.extend(opening_columns(run, true).into_iter().skip(2));
    columns.extend(["AXIAL", "BEND|Y-Y", "BEND|Z-Z"].map(|head| numbers(head, run.units.stress)));
    columns.push(words(""));
    let row = |(name, found): (&&str, &Vec<&Governing>)| {
        let tally = Tally::of(found.iter().copied());
        let (unchecked, failing) =
            (found.len() - tally.checked, tally.failing + tally.failing_in_part);
        let above = if tally.checked + failing == 0 { "-".into() } else { failing.to_string() };
        let mut row = vec![plain(name), found.len().to_string(), unchecked.to_string(), above];
        if let Some(&(member, found)) = critical.get(name) {
            let stresses = found.verdict.station().stresses;
            row.push(run.member_name(member));
            row.extend(opening(run, member, found, true).into_iter().skip(2));
            row.push(stress(run, stresses.axial));
            row.extend(pair(stresses.bending, |value| stress(run, value)));
        }
        row.resize(columns.len() - 1, "-".into());
        row.push(
            match (failing, tally.checked, unchecked) {
                (1.., _, _) => "FAILS",
                (_, 0, _) => "NOT CHECKED",
                (_, _, 1..) => "PARTLY CHECKED",
                _ => "",
            }
            .into(),
        );
        row
    };
    grid(out, 2, &columns, &all.iter().map(row).collect::<Vec<_>>());
}

fn ranges(out: &mut String, run: &Run, worst: &Worst) {
    let ranked = members::ranked(worst);
    let (failing, rest) =
        ranked.split_at(ranked.partition_point(|(_, found, _)| members::fails(found)));
    let (near, low) =
        rest.split_at(rest.partition_point(|(_, _, unity)| unity.ratio > NAMED_ABOVE));
    for (range, named) in
        [("ABOVE 1.0".into(), failing), (format!("ABOVE {NAMED_ABOVE}, UP TO 1.0"), near)]
    {
        paragraph(out, &format!("{range}: {}", counted(named.len(), "member")));
        if !named.is_empty() {
            members::ranking(out, 4, run, named);
            out.push('\n');
        }
    }
    paragraph(out, &format!("UP TO {NAMED_ABOVE}: {}", counted(low.len(), "member")));
    paragraph(
        out,
        &format!("NOT CHECKED: {}", counted(worst.members().len() - ranked.len(), "member")),
    );
}

fn unchecked(out: &mut String, run: &Run, design: &Design, worst: &Worst) {
    let row = |(member, found): (MemberId, &Governing)| {
        let Verdict::NotChecked(unchecked) = &found.verdict else { return None };
        let mut reason = reason_text(unchecked.reason, &design.code);
        if let Some(least) = unchecked.at_least.filter(|_| members::fails(found)) {
            reason += &format!("; FAILS with {} where it can be checked", ratio(least));
        }
        Some(vec![run.member_name(member), plain(&run.problem.frame[member].group), reason])
    };
    let rows: Vec<_> = worst.members().filter_map(row).collect();
    if rows.is_empty() {
        paragraph(out, "NONE: EVERY MEMBER IS CHECKED");
    } else {
        grid(out, 2, &[words("MEMBER"), words("GROUP"), words("REASON")], &rows);
    }
}
