//! The counts of cases on `GAPOPT`, which are checked and never used.

use std::collections::HashSet;

use sacs_parse::Field;

use super::catalogue::{Catalogue, Entry};
use crate::CaseRole;
use crate::findings::Findings;
use crate::loads::Basic;
use crate::structure::Structure;

/// `real` is the gap file's `LCSEL`. `running` is the number of cases, if the files chose them.
pub(super) fn check(
    catalogue: &Catalogue,
    real: &HashSet<Entry>,
    running: Option<usize>,
    basics: &[Basic],
    structure: &Structure,
    findings: &mut Findings,
) {
    let Some(card) = catalogue.gap.and_then(|gap| gap.options.as_ref()) else { return };
    // With gap letters in the model, the counts mean only what the gap file itself lists.
    let lettered = structure.members.iter().any(|member| member.gap.is_some());
    let in_model = basics.iter().filter(|basic| basic.role == CaseRole::Real).count();

    // The manual counts the real cases in the model in one place, and those listed in another.
    if card.real_cases.is_some_and(|stated| stated.value as usize != in_model) {
        let actual = match real.len() {
            0 => (!lettered).then_some((in_model, "the model has")),
            count => Some((count, "LCSEL lists")),
        };
        compare(card.real_cases, "real load cases", actual, findings);
    }
    let actual = match catalogue.gap_combinations.len() {
        0 => running.filter(|_| !lettered).map(|count| (count, "the model selects")),
        count => Some((count, "the LCOMB lines define")),
    };
    compare(card.output_cases, "output load cases", actual, findings);
}

fn compare(
    stated: Option<Field<u32>>,
    what: &str,
    actual: Option<(usize, &str)>,
    findings: &mut Findings,
) {
    if let (Some(stated), Some((count, source))) = (stated, actual)
        && stated.value != 0
        && stated.value as usize != count
    {
        let cause = format!("GAPOPT counts {} {what}, but {source} {count}", stated.value);
        let cure = format!("the count is not used; write {count}, or leave it blank");
        findings.warn("wrong-count", stated.span, cause, cure);
    }
}
