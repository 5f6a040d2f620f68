//! Gap members, from `GAPELM` lines and from the gap letters of the model.

mod curve;
mod dummy;
mod friction;
mod overrides;
mod repeat;

use frame_core::{Dof, End, MemberId};
use gap_solve::{GapMember, Law};
use sacs_parse::{CurvePoint, Diagnostic, Field, GapDeck, GapElement, GapKind, GapLetter, Span};

pub(crate) use self::curve::Curves;
pub(crate) use self::friction::refuse_falling_curves;
pub(crate) use self::overrides::overrides;
use self::repeat::Repeats;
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
    curves: &mut Curves,
    catalogue: &mut Catalogue,
    basics: &mut [Basic],
    findings: &mut Findings,
) -> Vec<GapMember> {
    let mut gaps = Vec::new();
    let mut declared: Vec<Option<Span>> = vec![None; structure.members.len()];
    let options = gap.and_then(|gap| gap.options.as_ref());
    let mut repeats = Repeats::default();
    for card in gap.iter().flat_map(|gap| &gap.elements) {
        let span = pair_span(card.joints);
        let name = format!("member {}-{}", card.joints[0].value, card.joints[1].value);
        let kind = repeats.kind(card, findings);
        let law = typed_law(kind, card.span, &name, &card.curve, curves, findings);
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
            let law = letter_law(letter.value).unwrap_or_else(|| friction::law(options, findings));
            gaps.push(gap_member(member, law, letter.span, structure, findings));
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

/// The law that the type field of a `GAPELM` or `LCGAP` line stands for, with no initial gap.
fn typed_law(
    kind: Option<Field<GapKind>>,
    line: Span,
    name: &str,
    points: &[CurvePoint],
    curves: &mut Curves,
    findings: &mut Findings,
) -> Option<Law> {
    let Some(kind) = kind else { return Some(Law::COMPRESSION_ONLY) };
    match kind.value {
        GapKind::CompressionOnly => Some(Law::COMPRESSION_ONLY),
        GapKind::TensionOnly => Some(Law::TENSION_ONLY),
        GapKind::NoLoad => Some(Law::NoLoad),
        GapKind::ForceDeflection => curves.read(line, name, points, findings).map(Law::Curve),
        GapKind::Repeat => curves.repeat(kind.span, findings).map(Law::Curve),
        GapKind::Standard => Some(Law::Elastic),
        _ => findings.refuse(kind.span, "a tie-down (GAPELM TC, TT or TD)", "use CO, TO, NL or FD"),
    }
}

/// `None` for friction, whose law needs the coefficients.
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

/// Checks the member's releases and adds its initial gap. `declared` is where it was made a gap member.
fn gap_member(
    member: MemberId,
    law: Law,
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
    if matches!(law, Law::Friction { .. }) {
        friction::refuse_released_shears(member, declared, structure, findings);
    }
    GapMember::new(member, with_initial_gap(member, law, structure, findings))
}

fn with_initial_gap(
    member: MemberId,
    mut law: Law,
    structure: &Structure,
    findings: &mut Findings,
) -> Law {
    let name = || structure.frame.member_name(member);
    let given = initial_gap(member, structure);
    let is_faulty = given.is_some_and(|field| field.value < 0.0 || matches!(law, Law::Curve(_)));
    if is_faulty && !findings.is_news("bad-initial-gap", member.index()) {
        return law;
    }
    match (given, &mut law) {
        (Some(field), _) if field.value < 0.0 => findings.error(
            "bad-initial-gap",
            field.span,
            format!("the initial gap of member {} is negative", name()),
            "give the movement to be taken up as a positive number, in tension or compression",
        ),
        (
            Some(field),
            Law::CompressionOnly { gap } | Law::TensionOnly { gap } | Law::Friction { gap, .. },
        ) => *gap = field.value,
        (Some(field), Law::Curve(_)) => findings.error(
            "bad-initial-gap",
            field.span,
            format!("member {} has both an initial gap and a force-deflection curve", name()),
            "draw the gap into the curve, as a stretch of zero force, and leave this field blank",
        ),
        _ => {}
    }
    law
}
