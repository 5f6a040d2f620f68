//! Gap members, from `GAPELM` lines and from the gap letters of the model.

mod curve;
mod dummy;

use frame_core::{Dof, End, MemberId};
use gap_solve::{GapMember, Law};
use sacs_parse::{Diagnostic, Field, GapDeck, GapElement, GapKind, GapLetter, Span};

use self::curve::Curves;
use crate::CaseRole;
use crate::cases::Catalogue;
use crate::findings::Findings;
use crate::loads::Basic;
use crate::structure::{Structure, pair_span};
use crate::units::nonzero;

/// Those of the gap file in its order, then the other lettered members in the model's order.
/// Marks the dummy cases among `basics`.
pub(crate) fn gap_members(
    gap: Option<&GapDeck>,
    structure: &Structure,
    catalogue: &mut Catalogue,
    basics: &mut [Basic],
    findings: &mut Findings,
) -> Vec<GapMember> {
    let mut gaps = Vec::new();
    let mut declared: Vec<Option<Span>> = vec![None; structure.members.len()];
    let mut curves = Curves::new(gap, structure.scale, findings);
    for card in gap.iter().flat_map(|gap| &gap.elements) {
        let span = pair_span(card.joints);
        let law = element_law(card, &mut curves, findings);
        let case = card.dummy_case.and_then(|name| Some((name, catalogue.basic(name, findings)?)));
        if let Some((_, case)) = case {
            basics[case].role = CaseRole::Dummy;
        }
        let Some(member) = structure.member(card.joints, findings) else { continue };
        if let Some(first) = declared[member.index()].replace(span) {
            let what = format!("gap member {}", structure.frame.member_name(member));
            findings.duplicate("duplicate-gap", &what, span, first);
            continue;
        }
        let dummy = case.and_then(|(name, case)| {
            dummy::axial_pair(&basics[case], name.span, member, structure, findings)
        });
        let Some(law) = law else { continue };
        warn_of_conflict(member, &law, card, structure, findings);
        let mut gap = gap_member(member, law, span, structure, findings);
        gap.dummy = dummy;
        gaps.push(gap);
    }

    for member in structure.frame.member_ids().filter(|id| declared[id.index()].is_none()) {
        let placed = &structure.members[member.index()];
        if let Some(letter) = placed.gap {
            if let Some(law) = letter_law(letter.value) {
                gaps.push(gap_member(member, law, letter.span, structure, findings));
            } else if findings.is_news("friction", letter.span.line) {
                let cure = "use C for a support that bears without sliding";
                findings.refuse::<()>(letter.span, "friction (gap letter F)", cure);
            }
        } else if let Some(field) = initial_gap(member, structure)
            // A group at fault may have had a letter.
            && !structure.frame[member].segments.is_empty()
        {
            let name = structure.frame.member_name(member);
            findings.warn(
                "unused-initial-gap",
                field.span,
                format!("member {name} is not a gap member, so its initial gap has no effect"),
                "put T or C in column 22 of its MEMBER line",
            );
        }
    }
    gaps
}

fn element_law(card: &GapElement, curves: &mut Curves, findings: &mut Findings) -> Option<Law> {
    let Some(kind) = card.kind else { return Some(Law::COMPRESSION_ONLY) };
    match kind.value {
        GapKind::CompressionOnly => Some(Law::COMPRESSION_ONLY),
        GapKind::TensionOnly => Some(Law::TENSION_ONLY),
        GapKind::NoLoad => Some(Law::NoLoad),
        GapKind::ForceDeflection => curves.read(card, findings).map(Law::Curve),
        GapKind::Repeat => curves.repeat(card, findings).map(Law::Curve),
        _ => findings.refuse(kind.span, "a tie-down (GAPELM TC, TT or TD)", "use CO, TO, NL or FD"),
    }
}

fn letter_law(letter: GapLetter) -> Option<Law> {
    match letter {
        GapLetter::TensionOnly => Some(Law::TENSION_ONLY),
        GapLetter::CompressionOnly => Some(Law::COMPRESSION_ONLY),
        GapLetter::NoLoad => Some(Law::NoLoad),
        GapLetter::Friction => None,
    }
}

/// A curve on a member lettered `N` is the usual way to give one, and no conflict.
fn warn_of_conflict(
    member: MemberId,
    law: &Law,
    card: &GapElement,
    structure: &Structure,
    findings: &mut Findings,
) {
    let Some(letter) = structure.members[member.index()].gap else { return };
    let usual = letter.value == GapLetter::NoLoad && matches!(law, Law::Curve(_));
    if !usual && letter_law(letter.value).as_ref() != Some(law) {
        let name = structure.frame.member_name(member);
        let cause =
            format!("GAPELM gives member {name} another type than the model; GAPELM's is used");
        let span = card.span.columns(24, 25);
        let warning = Diagnostic::warning("gap-conflict", span, cause, "make the two agree");
        findings.push(warning.with_label(letter.span, "the model's gap letter"));
    }
}

fn initial_gap(member: MemberId, structure: &Structure) -> Option<Field<f64>> {
    nonzero(structure.members[member.index()].card.extra.as_ref()?.initial_gap)
}

/// Adds the member's initial gap to its law. `declared` is where it was made a gap member.
fn gap_member(
    member: MemberId,
    mut law: Law,
    declared: Span,
    structure: &Structure,
    findings: &mut Findings,
) -> GapMember {
    let name = || structure.frame.member_name(member);
    let releases = structure.members[member.index()].card.releases;
    for (end, codes) in [End::A, End::B].into_iter().zip(releases) {
        if structure.frame[member].releases.frees(end, Dof::X) {
            let column = codes.span.first;
            let cause =
                format!("gap member {} has its axial force released at end {end:?}", name());
            let cure = format!("leave column {column} blank: the gap type says when it lets go");
            let span = codes.span.columns(column, column);
            let error = Diagnostic::error("gap-axial-release", span, cause, cure);
            findings.push(error.with_label(declared, "made a gap member here"));
        }
    }
    match (initial_gap(member, structure), &mut law) {
        (Some(field), _) if field.value < 0.0 => findings.error(
            "bad-initial-gap",
            field.span,
            format!("the initial gap of member {} is negative", name()),
            "give the movement to be taken up as a positive number, in tension or compression",
        ),
        (Some(field), Law::CompressionOnly { gap } | Law::TensionOnly { gap }) => {
            *gap = field.value
        }
        (Some(field), Law::Curve(_)) => findings.error(
            "bad-initial-gap",
            field.span,
            format!("member {} has both an initial gap and a force-deflection curve", name()),
            "draw the gap into the curve, as a stretch of zero force, and leave this field blank",
        ),
        _ => {}
    }
    GapMember::new(member, law)
}
