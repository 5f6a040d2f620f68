//! The audit table of a case, and its verdict.

use frame_core::Row;
use gap_solve::{Case, CaseResult};

use super::gaps;
use super::table::{Labels, line};
use crate::Run;
use crate::noise::clean;
use crate::number::{column, scientific};

/// Below this share of its tolerance a value is round-off, and differs from machine to machine.
const ROUND_OFF: f64 = 1e-2;

pub(super) fn table(out: &mut String, run: &Run, case: &Case, result: &CaseResult) {
    let Some(audit) = result.audit() else { return gaps::status(out, case, result) };
    let entries: Vec<_> = audit.rows.iter().map(|row| run.entry(row)).collect();
    let names = entries.iter().map(|entry| [entry.description.to_uppercase(), entry.unit.into()]);
    let labels = Labels::new(["DESCRIPTION", "UNIT"], names);
    labels.head(out, &["RESULT", "CHECK VALUE", "DIFFERENCE", "VERDICT"].map(|name| (name, "")));
    out.pop();
    line(out, "  WORST");
    for (index, (row, entry)) in audit.rows.iter().zip(&entries).enumerate() {
        let exact = row.passed() && row.ratio < ROUND_OFF;
        let floor = if row.passed() { ROUND_OFF * entry.allowed } else { 0.0 };
        out.push_str(labels.row(index));
        scientific(out, clean(entry.result, floor));
        // Equal values that straddle a rounding would look unequal.
        scientific(out, clean(if exact { entry.result } else { entry.expected }, floor));
        scientific(out, if exact { 0.0 } else { entry.difference });
        column(out, if row.passed() { "OK" } else { "FAILED" });
        let worst = run.worst_name(row).filter(|_| !exact);
        line(out, &format!("  {}", worst.as_deref().unwrap_or("-")));
    }
    let floor = ROUND_OFF * audit.force_tolerance;
    let couple = audit.tie_couple.map(|moment| clean(moment / run.units.arm, floor));
    if couple != [0.0; 3] {
        let unit = run.units.moment;
        out.push_str(&format!("  COUPLE OF TIED JOINTS, COUNTED AS A REACTION (X, Y, Z; {unit})"));
        couple.into_iter().for_each(|moment| scientific(out, moment));
        line(out, "");
    }
    verdict(out, result);
}

/// One line on the audit, if the case got as far as one.
pub(super) fn verdict(out: &mut String, result: &CaseResult) {
    let Some(audit) = result.audit() else { return };
    let (rows, passed) =
        (audit.rows.len(), audit.rows.iter().filter(|row| Row::passed(row)).count());
    if audit.passed() {
        line(out, &format!("  AUDIT PASSED: ALL {rows} CHECKS"));
    } else {
        line(out, &format!("  AUDIT FAILED: {} OF {rows} CHECKS", rows - passed));
    }
}
