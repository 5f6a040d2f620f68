//! The rows that one case adds to a table.

use std::io::{self, Write};

use gap_solve::{Case, CaseResult, GapState, Outcome, Solution};

use super::{BLANK, CsvTable, ends, truth};
use crate::Run;
use crate::run::{LawName, grip_name};
use crate::spreadsheet::Sheet;

pub(super) fn rows(
    sheet: &mut Sheet<impl Write>,
    table: CsvTable,
    run: &Run,
    case: &Case,
    result: &CaseResult,
) -> io::Result<()> {
    let (name, frame, units) = (case.name.trim(), &run.problem.frame, &run.units);
    match (table, result.solution()) {
        (CsvTable::Cases, _) => ending(sheet, run, case, result),
        (CsvTable::Audit, _) => {
            result.audit().iter().flat_map(|audit| &audit.rows).try_for_each(|row| {
                let (entry, worst) = (run.entry(row), run.worst_name(row).unwrap_or_default());
                let numbers = [entry.result, entry.expected, entry.difference, entry.allowed];
                sheet.row(&[name, entry.key, truth(row.passed()), &worst, entry.unit], numbers)
            })
        }
        (CsvTable::Gaps, Some(found)) => gaps(sheet, run, case, found),
        (CsvTable::Displacements, Some(found)) => {
            let mut joints = frame.joints.iter().zip(&found.response.displacements);
            joints
                .try_for_each(|(joint, movement)| sheet.row(&[name, joint.name.trim()], *movement))
        }
        (CsvTable::Reactions, Some(found)) => {
            found.response.reactions.iter().try_for_each(|&(joint, reaction)| {
                sheet.row(&[name, frame[joint].name.trim()], units.action(reaction))
            })
        }
        (CsvTable::MemberForces, Some(found)) => {
            frame.member_ids().zip(&found.response.members).try_for_each(|(member, forces)| {
                let ([a, b], group) = (ends(run, member), frame[member].group.trim());
                sheet.row(&[name, a, b, group, "a"], units.action(forces.start))?;
                sheet.row(&[name, a, b, group, "b"], units.action(forces.end))
            })
        }
        (CsvTable::PlateForces, Some(found)) => {
            frame.plates.iter().zip(&found.response.plates).try_for_each(|(plate, forces)| {
                sheet.row(
                    &[name, plate.name.trim(), plate.group.trim()],
                    units.per_width(forces).into_iter().flatten(),
                )
            })
        }
        _ => Ok(()),
    }
}

fn ending(
    sheet: &mut Sheet<impl Write>,
    run: &Run,
    case: &Case,
    result: &CaseResult,
) -> io::Result<()> {
    let (status, messages): (_, Vec<_>) = match result.outcome {
        Outcome::Solved(_) => ("solved", run.remarks(case, result).collect()),
        Outcome::NoEquilibrium(_) => {
            ("no-equilibrium", run.verdict(case, result).into_iter().collect())
        }
        Outcome::NotConverged(_) => {
            ("not-converged", run.verdict(case, result).into_iter().collect())
        }
    };
    let remarks: Vec<_> = messages.iter().map(crate::Message::in_one_line).collect();
    let unique = result.solution().map_or("", |found| truth(found.free_motion.is_none()));
    let audit = result.audit().map_or("", |audit| truth(audit.passed()));
    let steps = result.steps.to_string();
    sheet.row(&[case.name.trim(), status, &steps, unique, audit, &remarks.join(" | ")], [])
}

fn gaps(
    sheet: &mut Sheet<impl Write>,
    run: &Run,
    case: &Case,
    solution: &Solution,
) -> io::Result<()> {
    let mut gaps = run.problem.gaps.iter().zip(run.problem.laws(case)).zip(&solution.gaps);
    gaps.try_for_each(|((gap, law), found)| {
        let [a, b] = ends(run, gap.member);
        let state = if found.state == GapState::Released { "released" } else { "engaged" };
        let grip = found.friction.map_or("", |friction| grip_name(friction.grip));
        let sideways = found.friction.map_or([[BLANK; 2]; 2], |it| [it.shear, it.slip]);
        let numbers = [found.deflection, found.force, found.factor]
            .into_iter()
            .chain(sideways.into_iter().flatten());
        sheet.row(&[case.name.trim(), a, b, LawName::of(law).code, state, grip], numbers)
    })
}
