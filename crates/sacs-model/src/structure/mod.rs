//! The frame: joints, supports, groups, members and plates.

mod groups;
mod joints;
mod materials;
mod members;
mod plates;
mod segments;
mod skew;
mod ties;

use std::collections::{HashMap, HashSet};

use frame_core::{BeamTheory, Frame, JointId, MemberId};
use sacs_parse::{Field, GapLetter, ModelDeck, Name, SectionDeck, Span};

use self::plates::Plates;
pub(crate) use self::plates::plate_fault;
use crate::findings::{Findings, listed};
use crate::names::Names;
use crate::units::Scale;

/// The frame, with the ways in which later cards refer to it.
pub(crate) struct Structure<'a> {
    pub(crate) frame: Frame,
    pub(crate) scale: Scale,
    /// One for each member of the frame.
    pub(crate) members: Vec<Placed<'a>>,
    pub(crate) plates: Plates,
    joints: Names,
    /// By joint A, then joint B.
    by_joints: HashMap<[JointId; 2], MemberId>,
    /// The joints of members that are not in the frame, because one of the two is unknown.
    lost: HashSet<Name>,
}

/// What loads and gap cards need to know of a member.
pub(crate) struct Placed<'a> {
    pub(crate) card: &'a sacs_parse::Member,
    /// The flexible length. `None` after an error in its geometry.
    pub(crate) length: Option<f64>,
    /// Its own gap letter, or else its group's.
    pub(crate) gap: Option<Field<GapLetter>>,
    /// An earlier member on the same joints in the other order, which takes the loads of both.
    pub(crate) twin: Option<MemberId>,
}

impl Placed<'_> {
    pub(crate) fn span(&self) -> Span {
        pair_span(self.card.joints)
    }
}

impl<'a> Structure<'a> {
    pub(crate) fn new(
        deck: &'a ModelDeck,
        library: &SectionDeck,
        scale: Scale,
        findings: &mut Findings,
    ) -> Self {
        let mut frame = Frame::default();
        if deck.options.as_ref().is_some_and(|card| card.shear_deformation.is_some()) {
            frame.theory = BeamTheory::Timoshenko;
        }
        if deck.joints.is_empty() {
            let cure = "name the SACS model file first, and the Gap input file after it";
            findings.error("no-joints", None, "the model has no JOINT lines", cure);
        }
        let joints = joints::add_joints(&mut frame, deck, scale, findings);
        let count = deck.members.len();
        frame.members.reserve(count);
        let (members, by_joints) = (Vec::with_capacity(count), HashMap::with_capacity(count));
        let plates = Plates::new(deck, findings);
        let mut structure =
            Self { frame, scale, members, plates, joints, by_joints, lost: HashSet::new() };
        ties::add_ties(&mut structure, deck, findings);
        let mut sections = members::add_members(&mut structure, deck, library, findings);
        plates::add_plates(&mut structure, deck, &mut sections, findings);
        sections.report_missing(findings);
        structure
    }

    pub(crate) fn joint(&self, name: Field<Name>, findings: &mut Findings) -> Option<JointId> {
        self.joints.find(name, findings).map(JointId::new)
    }

    fn joint_pair(&self, names: [Field<Name>; 2], findings: &mut Findings) -> Option<[JointId; 2]> {
        let [a, b] = names.map(|name| self.joint(name, findings));
        Some([a?, b?])
    }

    /// The member on two joints: in that order if there is one, or else in the other.
    pub(crate) fn member(
        &self,
        names: [Field<Name>; 2],
        findings: &mut Findings,
    ) -> Option<MemberId> {
        let [a, b] = self.joint_pair(names, findings)?;
        let found = self.by_joints.get(&[a, b]).or_else(|| self.by_joints.get(&[b, a])).copied();
        if found.is_none() {
            self.report_unknown_member(names, a, findings);
        }
        found
    }

    fn report_unknown_member(&self, names: [Field<Name>; 2], a: JointId, findings: &mut Findings) {
        let [first, second] = names.map(|name| name.value);
        // A member with a mistyped joint is the likely cause, and has been reported.
        let has_lost = |name| self.lost.contains(&name);
        let name = format!("{first}-{second}");
        if has_lost(first) || has_lost(second) || !findings.is_news("unknown-member", &name) {
            return;
        }
        let mut cure = "name the two joints of a MEMBER line".to_owned();
        if findings.may_compare(self.members.len()) {
            let frame = &self.frame;
            let there = frame.member_ids().filter(|&id| frame[id].joints.contains(&a));
            let there = listed(there.map(|id| frame.member_name(id)));
            if !there.is_empty() {
                cure = format!("{cure}; joint {first} has {there}");
            }
        }
        let cause = format!("member {name} has no MEMBER line");
        findings.error("unknown-member", pair_span(names), cause, cure);
    }
}

/// The columns of two joint names that stand side by side.
pub(crate) fn pair_span([a, b]: [Field<Name>; 2]) -> Span {
    a.span.to(b.span)
}
