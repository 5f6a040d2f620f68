//! Forces and moments on members.

use frame_core::{Action, Axes, Axis, Load, MemberId, Spread};
use sacs_parse::{Direction, Field, MemberLoad, Name, Real, Span};

use crate::findings::Findings;
use crate::rounding::allowance;
use crate::structure::{Structure, pair_span};
use crate::units::{nonzero, or_zero};

pub(super) fn member_load(
    card: &MemberLoad,
    factor: f64,
    structure: &Structure,
    findings: &mut Findings,
) -> Option<Load> {
    let (action, factor) = match card.action {
        sacs_parse::Action::Force => (Action::Force, factor),
        sacs_parse::Action::Moment => (Action::Moment, factor * structure.scale.moment),
    };
    let (member, spread) =
        locate(card.joints, card.spread, card.span, factor, structure, findings)?;
    let axes = match card.axes.map(|field| field.value) {
        Some(sacs_parse::Axes::Local) => Axes::Local,
        Some(sacs_parse::Axes::Global) | None => Axes::Global,
    };
    let axis = match card.direction.map(|field| field.value) {
        Some(Direction::X) => Axis::X,
        Some(Direction::Y) => Axis::Y,
        Some(Direction::Z) | None => Axis::Z,
    };
    Some(Load::Member { member, action, axes, axis, spread })
}

/// The member that a line loads, and the load by distance from its end A, times `factor`.
pub(super) fn locate(
    joints: [Field<Name>; 2],
    spread: sacs_parse::Spread,
    line: Span,
    factor: f64,
    structure: &Structure,
    findings: &mut Findings,
) -> Option<(MemberId, Spread)> {
    let member = loaded_member(joints, structure, findings)?;
    let placed = &structure.members[member.index()];
    let along = Along { structure, member, length: placed.length? };
    let mut spread = match spread {
        sacs_parse::Spread::Concentrated { distance, value } => Spread::Point {
            at: along.reach(&[distance], "acts", findings)?,
            value: or_zero(value) * factor,
        },
        sacs_parse::Spread::Distributed { start, first, length, last } => Spread::Line {
            between: along.stretch(start, nonzero(length), line, findings)?,
            values: [first, last].map(|value| or_zero(value) * factor / structure.scale.distance),
        },
    };
    // Reversed joints move the origin of distances, and leave the local axes alone.
    if joints[0].value != placed.card.joints[0].value {
        spread = mirrored(spread, along.length);
    }
    Some((member, spread))
}

pub(super) fn loaded_member(
    joints: [Field<Name>; 2],
    structure: &Structure,
    findings: &mut Findings,
) -> Option<MemberId> {
    let named = structure.member(joints, findings)?;
    let Some(twin) = structure.members[named.index()].twin else { return Some(named) };
    let [second, first] = [named, twin].map(|id| structure.frame.member_name(id));
    if findings.is_news("twin-members", &second) {
        findings.warn(
            "twin-members",
            pair_span(joints),
            format!(
                "loads on {second} go to member {first}, which is listed first on the same joints"
            ),
            format!("to load member {second}, split it at a joint of its own"),
        );
    }
    Some(twin)
}

fn mirrored(spread: Spread, length: f64) -> Spread {
    match spread {
        Spread::Point { at, value } => Spread::Point { at: length - at, value },
        Spread::Line { between: [from, to], values: [first, last] } => {
            Spread::Line { between: [length - to, length - from], values: [last, first] }
        }
    }
}

/// Distances along one member, from the joint that a load names first.
struct Along<'a> {
    structure: &'a Structure<'a>,
    member: MemberId,
    length: f64,
}

impl Along<'_> {
    /// The sum of the fields, moved onto the member if rounding alone has put it off.
    fn reach(&self, fields: &[Real], verb: &str, findings: &mut Findings) -> Option<f64> {
        let scale = self.structure.scale;
        let given = || fields.iter().flatten().copied();
        let distance = given().fold(0.0, |sum, field| sum + field.value) * scale.distance;
        let trimmed = distance.clamp(0.0, self.length);
        if trimmed == distance
            || (distance - trimmed).abs() <= allowance(given(), self.length, scale)
        {
            return Some(trimmed);
        }
        let cure = match fields {
            [_, Some(Field { span: Span { first, last, .. }, .. })] => format!(
                "columns {first}-{last} hold the loaded length, not its end; leave them blank to reach the far end"
            ),
            _ => "measure from the end at the joint named first, offsets left out".to_owned(),
        };
        let span = given().next_back().map(|field| field.span);
        findings.fail("load-off-member", span, self.describe(verb, distance), cure)
    }

    fn stretch(
        &self,
        start: Real,
        length: Option<Field<f64>>,
        line: Span,
        findings: &mut Findings,
    ) -> Option<[f64; 2]> {
        let from = self.reach(&[start], "starts", findings)?;
        match length {
            Some(length) if length.value < 0.0 => findings.fail(
                "load-off-member",
                length.span,
                "the loaded length is negative",
                "give a positive length; to measure from the other end, swap the joints",
            ),
            Some(_) => Some([from, self.reach(&[start, length], "ends", findings)?]),
            None if from < self.length => Some([from, self.length]),
            None => findings.fail(
                "load-off-member",
                start.map_or(line, |field| field.span),
                self.describe("starts", from),
                "it covers nothing: start it nearer the joint named first",
            ),
        }
    }

    fn describe(&self, verb: &str, distance: f64) -> String {
        let scale = self.structure.scale;
        format!(
            "this load {verb} at {} along member {}, which is {} long",
            scale.show_distance(distance),
            self.structure.frame.member_name(self.member),
            scale.show_distance(self.length),
        )
    }
}
