//! The one error for all section names that nothing defines.

use std::cmp::Reverse;

use sacs_parse::{Diagnostic, Field, Name};

use super::{SECTION, aisc};
use crate::findings::{Findings, listed};

/// The most lines that the error shows. It names every section all the same.
const SHOWN: usize = 24;

/// `missing` has the first use of each name, and `defined` the names on `SECT` lines.
pub(super) fn report(missing: &[Field<Name>], defined: &[Name], findings: &mut Findings) {
    let Some((first, others)) = missing.split_first() else { return };
    let known: Vec<&str> = defined
        .iter()
        .map(Name::as_str)
        .chain(aisc::names().map(|name| -> &str { name }))
        .collect();
    let describe = |name: &Field<Name>| {
        let name = name.value.as_str();
        let meanings = aisc::meanings(name);
        if !meanings.is_empty() {
            return format!(
                "{name} (short for each of {})",
                listed(meanings.iter().map(|entry| entry.name))
            );
        }
        match findings.may_compare(known.len()).then(|| nearest(name, &known)).flatten() {
            Some(other) => format!("{name} (did you mean {other}?)"),
            None => name.to_owned(),
        }
    };
    let names = missing.iter().map(describe).collect::<Vec<_>>().join(", ");
    let subject = if others.is_empty() {
        "a section has".into()
    } else {
        format!("{} sections have", missing.len())
    };
    let cause = format!("{subject} no SECT line and no single match in the AISC table: {names}");
    let cure =
        "correct the name, or add a SECT line to the model or to a file given with --sections";
    let error = Diagnostic::error(SECTION.unknown, first.span, cause, cure);
    let shown = others.iter().take(SHOWN);
    findings.push(shown.fold(error, |error, name| error.with_label(name.span, "also unknown")));
}

/// Of names equally near, the one that starts most alike, and so is of the same family and depth.
fn nearest<'a>(name: &str, known: &[&'a str]) -> Option<&'a str> {
    let reach = if name.len() > 4 { 2 } else { 1 };
    let alike = |other: &str| name.bytes().zip(other.bytes()).take_while(|(a, b)| a == b).count();
    known
        .iter()
        .map(|&other| (strsim::osa_distance(name, other), Reverse(alike(other)), other))
        .filter(|&(distance, ..)| distance <= reach && distance < name.len())
        .min()
        .map(|(.., other)| other)
}
