//! The rows that belong to no one case. Each counts the cases with no answer, which it leaves out.

use std::io::{self, Write};

use member_check::{Unity, Verdict};

use super::heads::COMPONENTS;
use super::{BLANK, CsvTable, ends};
use crate::spreadsheet::Sheet;
use crate::unchecked::reason_text;
use crate::{Digest, Run};

/// How many numbers [`basis`] gives.
const BASIS: usize = 15;

pub(super) fn rows(
    sheet: &mut Sheet<impl Write>,
    table: CsvTable,
    run: &Run,
    digest: &Digest,
) -> io::Result<()> {
    let left_out = &digest.unsolved().count().to_string();
    let case = |number: usize| run.problem.cases[number].name.trim();
    match table {
        CsvTable::LoadTotals => run
            .load_totals
            .iter()
            .try_for_each(|(name, total)| sheet.row(&[name.trim()], run.units.action(*total))),
        CsvTable::ReactionEnvelopes => {
            digest.reactions.iter().try_for_each(|(joint, envelopes)| {
                let joint = run.problem.frame[*joint].name.trim();
                envelopes.iter().enumerate().try_for_each(|(index, it)| {
                    let unit = if index < 3 { run.units.force } else { run.units.moment };
                    let names = [
                        joint,
                        COMPONENTS[index],
                        unit,
                        left_out,
                        case(it.min.case),
                        case(it.max.case),
                    ];
                    sheet.row(&names, [it.min.value, it.max.value])
                })
            })
        }
        CsvTable::GapEnvelopes => {
            run.problem.gaps.iter().zip(&digest.gaps).try_for_each(|(gap, found)| {
                let extremes =
                    [found.force.min, found.force.max, found.deflection.min, found.deflection.max];
                let releases = found.releases.to_string();
                let names = [
                    &ends(run, gap.member)[..],
                    &[left_out, &releases],
                    &extremes.map(|it| case(it.case)),
                ]
                .concat();
                sheet.row(&names, extremes.map(|it| it.value))
            })
        }
        CsvTable::Unity => unity(sheet, run, digest, left_out),
        _ => Ok(()),
    }
}

fn unity(
    sheet: &mut Sheet<impl Write>,
    run: &Run,
    digest: &Digest,
    left_out: &str,
) -> io::Result<()> {
    let Some((design, worst)) = digest.unity() else { return Ok(()) };
    let case = |number: usize| run.problem.cases[number].name.trim();
    worst.members().try_for_each(|(member, found)| {
        let (unity, station) = (found.verdict.unity(), found.verdict.station());
        let (status, reason, at_least, at_stations) = match &found.verdict {
            Verdict::Checked(it) => {
                ("checked", String::new(), None, it.at_stations.or(Some(it.unity.ratio)))
            }
            Verdict::NotChecked(it) => {
                ("not-checked", reason_text(it.reason, &design.code), it.at_least, None)
            }
        };
        let next = [0, 1].map(|place| found.next().nth(place));
        let [second, third] = next.map(|next| next.map_or("", |next| case(next.case)));
        let ([a, b], group) = (ends(run, member), run.problem.frame[member].group.trim());
        let condition = unity.map_or("", |unity| unity.condition.label());
        let segment = (station.segment + 1).to_string();
        let names = [
            a,
            b,
            group,
            status,
            &reason,
            left_out,
            case(found.case),
            condition,
            second,
            third,
            &segment,
        ];

        let [second, third] = next.map(|next| next.map(|next| next.ratio));
        let ratios = [unity.map(|unity| unity.ratio), second, third, at_least, at_stations];
        let mut numbers = ratios.map(|ratio| ratio.unwrap_or(BLANK)).to_vec();
        numbers.push(station.distance);
        numbers.extend(run.units.action(station.forces));
        let stresses = station.stresses;
        let [[by, bz], [vy, vz]] =
            [stresses.bending, stresses.shear].map(|pair| pair.unwrap_or([BLANK; 2]));
        numbers.extend(
            [stresses.axial, by, bz, vy, vz, stresses.warping].map(|it| run.units.stress(it)),
        );
        numbers.extend(unity.map_or(vec![BLANK; BASIS], |unity| basis(run, unity)));
        sheet.row(&names, numbers)
    })
}

/// The parts of a ratio, its allowable stresses, KL/r and Cm.
fn basis(run: &Run, unity: &Unity) -> Vec<f64> {
    let allowed = unity.allowables;
    let mut numbers = vec![unity.axial, unity.bending[0], unity.bending[1], unity.shear];
    let stresses = [allowed.axial]
        .into_iter()
        .chain([allowed.euler, allowed.bending, allowed.shear].into_iter().flatten());
    numbers.extend(stresses.map(|stress| run.units.stress(stress)));
    numbers.extend(unity.slenderness.into_iter().chain(unity.cm));
    numbers
}
