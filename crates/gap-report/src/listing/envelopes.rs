//! The least and greatest reactions and gap forces, with the cases that give them.

use super::coverage::{self, some_cases};
use super::gaps::DEFLECTION_DECIMALS;
use super::grid::{grid, numbers, paragraph, words};
use super::table::FORCE_DECIMALS;
use crate::digest::Envelope;
use crate::number::unpadded;
use crate::run::LawName;
use crate::{Digest, Run};

pub(super) fn tables(out: &mut String, run: &Run, digest: &Digest) {
    if !coverage::state(out, run, digest) {
        return;
    }
    if !digest.gaps.is_empty() {
        gaps(out, run, digest);
        out.push('\n');
    }
    reactions(out, run, digest);
}

/// The least and then the greatest, each with its case. What is always zero has no case.
fn cells(run: &Run, envelope: &Envelope, decimals: u8) -> [[String; 2]; 2] {
    let idle = envelope.min.value == 0.0 && envelope.max.value == 0.0;
    [envelope.min, envelope.max].map(|extreme| {
        [
            unpadded(extreme.value, decimals),
            if idle { "-".into() } else { run.case_name(extreme.case) },
        ]
    })
}

fn gaps(out: &mut String, run: &Run, digest: &Digest) {
    paragraph(
        out,
        "GAP ELEMENTS. Tension and elongation are positive, so the greatest compression is a minimum.",
    );
    let mut columns = vec![numbers("NO.", ""), words("GAP ELEMENT"), words("TYPE")];
    for (name, unit) in [("FORCE", run.units.force), ("DEFL", run.units.length)] {
        for end in ["MIN", "MAX"] {
            columns.extend([numbers(&format!("{end} {name}"), unit), words("CASE")]);
        }
    }
    columns.push(words("LETS GO IN CASES"));
    let rows = run.problem.gaps.iter().zip(&digest.gaps).zip(1..).map(|((gap, found), number)| {
        let mut row = vec![
            format!("{number}"),
            run.member_name(gap.member),
            LawName::of(&gap.law).label.into(),
        ];
        row.extend(cells(run, &found.force, FORCE_DECIMALS).concat());
        row.extend(cells(run, &found.deflection, DEFLECTION_DECIMALS).concat());
        row.push(match found.releases {
            0 => "none".into(),
            count => some_cases(run, &found.released_in, count, 26),
        });
        row
    });
    grid(out, 2, &columns, &rows.collect::<Vec<_>>());
}

fn reactions(out: &mut String, run: &Run, digest: &Digest) {
    paragraph(out, "REACTIONS. Global axes; acting on the structure, springs included.");
    let mut columns = vec![words("JOINT"), words("")];
    for (name, unit) in [("FORCE", run.units.force), ("MOMENT", run.units.moment)] {
        for axis in ["X", "Y", "Z"] {
            columns.extend([numbers(&format!("{name}({axis})"), unit), words("CASE")]);
        }
    }
    let mut rows = Vec::new();
    for (joint, envelopes) in &digest.reactions {
        let both = envelopes.each_ref().map(|envelope| cells(run, envelope, FORCE_DECIMALS));
        for (end, name) in ["MIN", "MAX"].into_iter().enumerate() {
            let mut row = vec![run.joint_name(*joint), name.into()];
            row.extend(both.iter().flat_map(|ends| ends[end].clone()));
            rows.push(row);
        }
    }
    grid(out, 2, &columns, &rows);
}
