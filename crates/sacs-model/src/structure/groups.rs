//! `GRUP` lines: the sections, tapers and gap letter that members share.

use frame_core::{Profile, Section, Segment, Shape};
use sacs_parse::{Diagnostic, Field, GapLetter, ModelDeck, Name, SectionDeck, Taper};

use super::materials::{self, Above};
use super::segments::Lengths;
use crate::findings::Findings;
use crate::names::{Kind, Names};
use crate::sections::{Form, Sections, plain_tube};
use crate::units::{Scale, nonzero};

const GROUP: Kind =
    Kind { noun: "group", card: "GRUP", unknown: "unknown-group", duplicate: "duplicate-group" };

/// The format allows 20. Every member holds a copy of them, so there must be some limit.
const MOST_SEGMENTS: usize = 100;

pub(super) struct Group {
    /// Their shares are set member by member, from `lengths`.
    pub(super) segments: Vec<Segment>,
    pub(super) lengths: Lengths,
    pub(super) gap: Option<Field<GapLetter>>,
}

/// The groups of a deck. Each is built when first used, so an unused one is never at fault.
pub(super) struct Groups<'a> {
    cards: &'a [sacs_parse::Group],
    scale: Scale,
    names: Names,
    sections: Sections<'a>,
    above: Vec<Above>,
    density: sacs_parse::Real,
    built: Vec<Option<Option<Group>>>,
}

impl<'a> Groups<'a> {
    pub(super) fn new(
        deck: &'a ModelDeck,
        library: &'a SectionDeck,
        scale: Scale,
        findings: &mut Findings,
    ) -> Self {
        Self {
            cards: &deck.groups,
            scale,
            names: Names::new(&GROUP, &deck.groups, |card| card.name, findings),
            sections: Sections::new(deck, library, scale, findings),
            above: materials::above_each(&deck.groups),
            density: crate::loads::structure_density(deck, scale),
            built: deck.groups.iter().map(|_| None).collect(),
        }
    }

    pub(super) fn find(&mut self, name: Field<Name>, findings: &mut Findings) -> Option<&Group> {
        let position = self.names.find(name, findings)?;
        if self.built[position].is_none() {
            self.built[position] = Some(self.build(position, findings));
        }
        self.built[position].as_ref()?.as_ref()
    }

    pub(super) fn into_sections(self) -> Sections<'a> {
        self.sections
    }

    fn build(&mut self, position: usize, findings: &mut Findings) -> Option<Group> {
        let card = &self.cards[position];
        let owner = format!("group {}", card.name.value);
        if let Some(line) = card.segments.get(MOST_SEGMENTS) {
            let cause = format!("{owner} has more than {MOST_SEGMENTS} segments");
            return findings.fail("bad-segments", line.span, cause, "split its members at joints");
        }
        let form = |line: &sacs_parse::Segment| match line.section {
            Some(name) => self.sections.find(name, findings),
            None => plain_tube(line, &owner, findings).map(Form::Prism),
        };
        let forms: Vec<_> = card.segments.iter().map(form).collect();
        let materials =
            materials::materials(card, self.above[position], self.density, self.scale, findings);
        let gap = gap_letter(card, findings);
        let lines = if is_one_taper(card) { &card.segments[..1] } else { &card.segments[..] };
        let lengths = Lengths::of(lines, card.name.value, findings);

        let forms: Vec<_> = forms.into_iter().collect::<Option<_>>()?;
        let materials = materials?;
        if is_one_taper(card)
            && (materials[0].e, materials[0].g) != (materials[1].e, materials[1].g)
        {
            findings.warn(
                "taper-material",
                card.segments[1].span.columns(31, 40),
                format!(
                    "the two ends of tapered {owner} differ in E or G; the first line's are used"
                ),
                "give both lines the same moduli",
            );
        }
        let mut segments: Vec<Segment> = Vec::with_capacity(lines.len());
        for (index, &material) in materials.iter().enumerate().take(lines.len()) {
            let profile = match (lines[index].taper, forms[index]) {
                (Some(taper), _) => tapered(&forms, index, taper, &owner, findings)?,
                (None, Form::Prism(section)) => Profile::Uniform(section),
                (None, Form::Cone(ends)) => {
                    let before = segments.last().map(|segment| segment.profile.at(1.0));
                    turned_cone(ends, before, forms.get(index + 1))
                }
            };
            segments.push(Segment::new(1.0, profile, material));
        }
        Some(Group { segments, lengths: lengths?, gap })
    }
}

/// Whether the group is a `B` line and an `E` line with no lengths, which make one segment.
fn is_one_taper(card: &sacs_parse::Group) -> bool {
    let is = |line: &sacs_parse::Segment, taper| {
        line.taper.is_some_and(|field| field.value == taper) && nonzero(line.length).is_none()
    };
    matches!(&card.segments[..], [a, b] if is(a, Taper::Begins) && is(b, Taper::Ends))
}

fn tapered(
    forms: &[Form],
    index: usize,
    taper: Field<Taper>,
    owner: &str,
    findings: &mut Findings,
) -> Option<Profile> {
    let (first, neighbour) = match taper.value {
        Taper::Begins => (Some(index), "next"),
        Taper::Ends => (index.checked_sub(1), "previous"),
    };
    let (cause, cure) = match first.and_then(|first| forms.get(first..first + 2)) {
        Some(&[Form::Prism(a), Form::Prism(b)]) if a.shape.tapers_to(&b.shape) => {
            return Some(Profile::Tapered(Box::new([a, b])));
        }
        Some(_) => (
            format!("{owner} tapers to or from a cone, or between sections of different types"),
            format!(
                "give this line and the {neighbour} one sections of the same type, facing the same way"
            ),
        ),
        None => (
            format!("{owner} has no {neighbour} line to give the other end of this taper"),
            "a B line tapers to the line after it, and an E line from the line before it".into(),
        ),
    };
    findings.fail("bad-taper", taper.span, cause, cure)
}

/// A cone runs from dimension A to dimension C, unless it meets its neighbours better turned round.
fn turned_cone([a, c]: [Section; 2], before: Option<Section>, after: Option<&Form>) -> Profile {
    let diameter = |section: &Section| match section.shape {
        Shape::Tube { diameter, .. } | Shape::ConcentricTubes { diameter, .. } => Some(diameter),
        _ => None,
    };
    let step = |from: &Section, to: &Section| {
        diameter(from).zip(diameter(to)).map_or(0.0, |(from, to)| (from - to).abs())
    };
    let misfit = |start: &Section, end: &Section| {
        before.map_or(0.0, |before| step(&before, start))
            + match after {
                Some(Form::Prism(next)) => step(end, next),
                Some(Form::Cone([one, other])) => step(end, one).min(step(end, other)),
                None => 0.0,
            }
    };
    // Between equal tubes the two sums differ by round-off alone.
    let turned = misfit(&c, &a) < misfit(&a, &c) * (1.0 - 1e-9);
    Profile::Tapered(Box::new(if turned { [c, a] } else { [a, c] }))
}

/// The letter may stand on any line of the group.
fn gap_letter(card: &sacs_parse::Group, findings: &mut Findings) -> Option<Field<GapLetter>> {
    let mut letters = card.segments.iter().filter_map(|line| line.gap);
    let first = letters.next()?;
    if let Some(other) = letters.find(|letter| letter.value != first.value) {
        let cause = format!("the lines of group {} have different gap letters", card.name.value);
        let cure = "a member has one gap type: give one letter in column 30";
        let error = Diagnostic::error("gap-conflict", other.span, cause, cure);
        findings.push(error.with_label(first.span, "the first letter"));
    }
    Some(first)
}
