//! `MEMBER` lines, with their offsets and releases.

use frame_core::{Dof, End, FrameError, JointId, Member, MemberId, Offsets, Releases};
use sacs_parse::{Axes, ModelDeck, SectionDeck};

use super::groups::{Group, Groups};
use super::{Placed, Structure, pair_span};
use crate::findings::Findings;
use crate::places::member_fault;
use crate::sections::Sections;
use crate::units::{nonzero, or_zero};

/// Returns the sections, in which plates look for their stiffeners.
pub(super) fn add_members<'a: 'b, 'b>(
    structure: &mut Structure<'a>,
    deck: &'a ModelDeck,
    library: &'b SectionDeck,
    findings: &mut Findings,
) -> Sections<'b> {
    let mut groups = Groups::new(deck, library, structure.scale, findings);
    let rigid = deck.options.as_ref().is_some_and(|card| card.ignore_releases.is_some());
    for card in &deck.members {
        let group = groups.find(card.group, findings);
        if let Some(force) = card.extra.as_ref().and_then(|extra| nonzero(extra.axial_force)) {
            let what = "stiffness from the axial force on MEMB2";
            findings.refuse::<()>(force.span, what, "leave columns 8-14 blank");
        }
        let reference = card.reference_joint.and_then(|name| structure.joint(name, findings));
        let Some(joints) = structure.joint_pair(card.joints, findings) else {
            structure.lost.extend(card.joints.map(|name| name.value));
            continue;
        };
        let mut member = Member::segmented(joints, Vec::new());
        member.group = card.group.value.as_str().to_owned();
        member.releases = if rigid { Releases::NONE } else { releases(card) };
        member.offsets = offsets(card);
        member.chord_angle = or_zero(card.chord_angle).to_radians();
        member.reference = reference;
        let id = structure.frame.add_member(member);

        let twin = register(structure, id, joints, card, findings);
        let length = length(structure, id, card, findings);
        if let (Some(group), Some(length)) = (group, length) {
            add_segments(structure, id, card, group, length, findings);
        }
        let gap = card.gap.or(group.and_then(|group| group.gap));
        structure.members.push(Placed { card, length, gap, twin });
    }
    groups.into_sections()
}

fn releases(card: &sacs_parse::Member) -> Releases {
    let mut releases = Releases::NONE;
    for (end, codes) in [End::A, End::B].into_iter().zip(card.releases) {
        for dof in Dof::ALL.into_iter().filter(|dof| codes.value[dof.index()]) {
            releases = releases.with(end, dof);
        }
    }
    releases
}

fn offsets(card: &sacs_parse::Member) -> Offsets {
    let Some(line) = &card.offsets else { return Offsets::None };
    let ends = line.ends.map(|end| end.map(or_zero));
    match line.axes.value {
        _ if ends == [[0.0; 3]; 2] => Offsets::None,
        Axes::Global => Offsets::Global(ends),
        Axes::Local => Offsets::Local(ends),
    }
}

/// Files the member under its joints, and returns an earlier one that has them the other way round.
fn register(
    structure: &mut Structure,
    id: MemberId,
    [a, b]: [JointId; 2],
    card: &sacs_parse::Member,
    findings: &mut Findings,
) -> Option<MemberId> {
    let first = *structure.by_joints.entry([a, b]).or_insert(id);
    if first != id {
        let what = format!("member {}", structure.frame.member_name(id));
        let first = structure.members[first.index()].span();
        findings.duplicate("duplicate-member", &what, pair_span(card.joints), first);
    }
    structure.by_joints.get(&[b, a]).copied().filter(|&twin| twin != id)
}

fn length(
    structure: &Structure,
    id: MemberId,
    card: &sacs_parse::Member,
    findings: &mut Findings,
) -> Option<f64> {
    let frame = &structure.frame;
    let span = pair_span(card.joints);
    let [a, b] = frame[id].joints;
    if a == b {
        let cause = format!("member {} has one joint at both ends", frame.member_name(id));
        return findings.fail("zero-length", span, cause, "name two different joints");
    }
    let geometry = frame.geometry(id).map_err(|error| {
        if let FrameError::Member { fault, .. } = error {
            findings.push(member_fault(frame, id, fault, Some(span)));
        }
    });
    geometry.ok().map(|geometry| geometry.length)
}

fn add_segments(
    structure: &mut Structure,
    id: MemberId,
    card: &sacs_parse::Member,
    group: &Group,
    length: f64,
    findings: &mut Findings,
) {
    let scale = structure.scale;
    let mut segments = group.segments.clone();
    if let Err(misfit) = group.lengths.fit(&mut segments, length, scale) {
        findings.push(misfit.error(&structure.frame.member_name(id), card.group, scale));
    }
    if let Some(density) = nonzero(card.density) {
        for segment in &mut segments {
            segment.material.weight_density = density.value * scale.density;
        }
    }
    structure.frame.members[id.index()].segments = segments;
}
