//! `LCGAP` lines: gap members that are of another type in one case.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use frame_core::MemberId;
use gap_solve::{GapId, GapMember, Law};
use sacs_parse::{Diagnostic, GapDeck, GapOverride, ModelDeck, Name, Reach, Span};

use super::{Curves, typed_law, with_initial_gap};
use crate::cases::Catalogue;
use crate::findings::Findings;
use crate::structure::{Structure, pair_span};

/// The changes to one case.
pub(crate) struct CaseOverrides {
    /// The case's name on its first `LCGAP` line.
    pub(crate) span: Span,
    pub(crate) laws: Vec<(GapId, Law)>,
}

/// The lines of one case that give one law. Their lists are pooled, so that a long `EXC` list can
/// run over several lines.
struct Pool<'a> {
    first: &'a GapOverride,
    law: Law,
    listed: BTreeSet<usize>,
}

/// The model's gap members, as `LCGAP` lines refer to them.
struct Roster<'a> {
    deck: &'a ModelDeck,
    structure: &'a Structure<'a>,
    gaps: &'a [GapMember],
    by_member: HashMap<MemberId, usize>,
}

/// The changes to each case that has any, by its name.
pub(crate) fn overrides(
    (deck, gap): (&ModelDeck, Option<&GapDeck>),
    structure: &Structure,
    gaps: &[GapMember],
    curves: &mut Curves,
    catalogue: &Catalogue,
    findings: &mut Findings,
) -> BTreeMap<Name, CaseOverrides> {
    let by_member = gaps.iter().enumerate().map(|(index, gap)| (gap.member, index)).collect();
    let roster = Roster { deck, structure, gaps, by_member };
    let mut cases: BTreeMap<Name, Vec<Pool>> = BTreeMap::new();
    for line in gap.iter().flat_map(|gap| &gap.overrides) {
        let law = typed_law(line.kind, line.span, "this LCGAP line", &line.curve, curves, findings);
        let listed = roster.listed(line, findings);
        let (true, Some(law)) = (catalogue.knows(line.case, findings), law) else { continue };
        let pools = cases.entry(line.case.value).or_default();
        if let Some(other) = pools.first().filter(|pool| reach(pool.first) != reach(line)) {
            let cause = format!("case {} has both INC and EXC lines", line.case.value);
            let error = Diagnostic::error(
                "mixed-lcgap",
                line.span.columns(12, 14),
                cause,
                "use one of the two for each case",
            );
            findings.push(error.with_label(other.first.span.columns(12, 14), "its first line"));
        } else if let Some(pool) = pools.iter_mut().find(|pool| pool.law == law) {
            pool.listed.extend(listed);
        } else {
            pools.push(Pool { first: line, law, listed });
        }
    }
    let changes = |(name, pools): (Name, Vec<Pool>)| {
        let span = pools[0].first.case.span;
        (name, CaseOverrides { span, laws: roster.laws(&pools, findings) })
    };
    cases.into_iter().map(changes).collect()
}

fn reach(line: &GapOverride) -> Reach {
    line.reach.map_or(Reach::Listed, |field| field.value)
}

impl Roster<'_> {
    /// The gap members that a line names, by position.
    fn listed(&self, line: &GapOverride, findings: &mut Findings) -> BTreeSet<usize> {
        let no_gap = |findings: &mut Findings, span: Span, cause: String| {
            let cure = "LCGAP changes gap members only: give a gap letter on MEMBER or GRUP, or take it off this line";
            match reach(line) {
                Reach::Listed => findings.error("not-a-gap-member", span, cause, cure),
                Reach::AllOthers => findings.warn("not-a-gap-member", span, cause, cure),
            }
        };
        let mut listed = BTreeSet::new();
        for &joints in &line.members {
            let Some(member) = self.structure.member(joints, findings) else { continue };
            if let Some(&index) = self.by_member.get(&member) {
                listed.insert(index);
            } else {
                let name = self.structure.frame.member_name(member);
                no_gap(findings, pair_span(joints), format!("member {name} is not a gap member"));
            }
        }
        let known = || self.deck.groups.iter().map(|group| group.name.value);
        let group_of =
            |gap: usize| self.structure.members[self.gaps[gap].member.index()].card.group;
        for &group in &line.groups {
            let found: Vec<_> =
                (0..self.gaps.len()).filter(|&gap| group_of(gap).value == group.value).collect();
            if !known().any(|name| name == group.value) {
                findings.unknown("unknown-group", ("group", "GRUP"), group, known());
            } else if found.is_empty() {
                no_gap(findings, group.span, format!("group {} has no gap members", group.value));
            }
            listed.extend(found);
        }
        listed
    }

    /// The new law of each gap member that one case's lines reach.
    fn laws(&self, pools: &[Pool], findings: &mut Findings) -> Vec<(GapId, Law)> {
        let mut laws = Vec::new();
        for (index, &GapMember { member, .. }) in self.gaps.iter().enumerate() {
            let mut reaching = pools.iter().filter(|pool| {
                pool.listed.contains(&index) == (reach(pool.first) == Reach::Listed)
            });
            let Some(pool) = reaching.next() else { continue };
            let (line, name) = (pool.first, || self.structure.frame.member_name(member));
            if let Some(second) = reaching.next()
                && findings.is_news("lcgap-conflict", second.first.span.line)
            {
                let cause =
                    format!("member {} is given two types in case {}", name(), line.case.value);
                let error = Diagnostic::error(
                    "lcgap-conflict",
                    second.first.span.columns(16, 17),
                    cause,
                    "list the members of each type on INC lines, each member once",
                );
                findings.push(error.with_label(line.span.columns(16, 17), "the other type"));
            }
            if self.structure.members[member.index()].gap.is_none()
                && findings.is_news("lcgap-on-gapelm", "")
            {
                findings.warn(
                    "lcgap-on-gapelm",
                    line.span,
                    format!("LCGAP is applied to member {} and any other that only GAPELM declares; SACS documents it for members lettered in the model", name()),
                    "put a gap letter in column 22 of the MEMBER line",
                );
            }
            if matches!(self.gaps[index].law, Law::Friction { .. })
                && findings.is_news("lcgap-on-friction", line.span.line)
            {
                findings.warn(
                    "lcgap-on-friction",
                    line.span,
                    format!("friction member {} is of another type in case {}, so it cannot slide there and carries any shear", name(), line.case.value),
                    "if it is to keep its friction, leave it out of the change",
                );
            }
            let law = with_initial_gap(member, pool.law.clone(), self.structure, findings);
            laws.push((GapId::new(index), law));
        }
        laws
    }
}
