//! Which cases a table over all cases stands on.

use super::grid::paragraph;
use crate::text::counted;
use crate::{Digest, Run};

/// Names every case that has no answer, and says whether there is anything to tabulate.
pub(super) fn state(out: &mut String, run: &Run, digest: &Digest) -> bool {
    let missing: Vec<_> = digest.unsolved().map(|case| run.case_name(case)).collect();
    out.push('\n');
    if missing.len() == digest.cases.len() {
        paragraph(out, "NO LOAD CASE IS SOLVED, SO THERE IS NOTHING TO REPORT");
        return false;
    }
    if !missing.is_empty() {
        let count = counted(missing.len(), "load case").to_uppercase();
        paragraph(
            out,
            &format!("INCOMPLETE: LEAVES OUT {count} WITH NO ANSWER: {}", missing.join(", ")),
        );
        out.push('\n');
    }
    true
}

/// The first of `count` cases that fit in `room` characters, and how many more there are.
pub(super) fn some_cases(run: &Run, first: &[usize], count: usize, room: usize) -> String {
    let (mut names, mut used) = (Vec::new(), 0);
    for name in first.iter().map(|&case| run.case_name(case)) {
        used += name.chars().count() + 2;
        if used > room && !names.is_empty() {
            break;
        }
        names.push(name);
    }
    match count - names.len() {
        0 => names.join(", "),
        more => format!("{} and {more} more", names.join(", ")),
    }
}
