//! `GRPOV`, `MEMOV` and `PGROV`.

use std::collections::{BTreeMap, HashMap};

use frame_core::MemberId;
use sacs_parse::{Field, Flooding, Name, Overridden, Override};

use super::pieces::Body;
use super::size;
use crate::findings::Findings;

/// What is overridden in one segment, or one group of plates.
#[derive(Clone, Copy, Default)]
pub(super) struct Change {
    pub(super) growth: Option<bool>,
    pub(super) flooding: Option<Flooding>,
    pub(super) density: Option<f64>,
    /// A member's area, or a plate's thickness.
    pub(super) material: Option<f64>,
    pub(super) displaced: Option<f64>,
    pub(super) dimensions: [Option<f64>; 2],
}

impl Change {
    fn of(card: &Override, body: &Body, findings: &mut Findings) -> Self {
        Self {
            growth: card.growth.map(|field| field.value),
            flooding: card.flooding.map(|field| field.value),
            density: size(card.density, body.structure.scale.density, findings),
            material: size(card.material, 1.0, findings),
            displaced: size(card.displaced, 1.0, findings),
            dimensions: card.dimensions.map(|field| size(field, 1.0, findings)),
        }
    }

    /// Each field of this, or where it is blank that of `under`.
    pub(super) fn over(self, under: Self) -> Self {
        Self {
            growth: self.growth.or(under.growth),
            flooding: self.flooding.or(under.flooding),
            density: self.density.or(under.density),
            material: self.material.or(under.material),
            displaced: self.displaced.or(under.displaced),
            dimensions: [0, 1].map(|axis| self.dimensions[axis].or(under.dimensions[axis])),
        }
    }
}

/// The lines of one group or member.
#[derive(Default)]
struct Lines {
    all: Change,
    /// The last one also serves the segments after it.
    by_segment: Vec<Change>,
}

impl Lines {
    fn at(&self, line: usize) -> Change {
        let own = self.by_segment.get(line).or(self.by_segment.last());
        own.map_or(self.all, |own| own.over(self.all))
    }
}

/// The overrides of one load case, or those of all.
#[derive(Default)]
pub(super) struct Overrides {
    groups: HashMap<Name, Lines>,
    members: HashMap<MemberId, Lines>,
    plates: HashMap<Name, Change>,
}

impl Overrides {
    pub(super) fn new(cards: &[Override], body: &Body, findings: &mut Findings) -> Self {
        let mut found = Self::default();
        let mut short = BTreeMap::new();
        for card in cards {
            let change = Change::of(card, body, findings);
            let (lines, group) = match card.target {
                Overridden::Plates(name) => {
                    if !body.has_plates_of(name.value) {
                        warn_of_unknown(name, "plate", findings);
                    }
                    let own = found.plates.entry(name.value).or_default();
                    *own = change.over(*own);
                    continue;
                }
                Overridden::Group(name) | Overridden::Segment(name) => {
                    if body.lines_of(name.value).is_empty() {
                        warn_of_unknown(name, "GRUP line", findings);
                        continue;
                    }
                    (found.groups.entry(name.value).or_default(), name.value)
                }
                Overridden::Member(joints) => {
                    let Some(id) = body.structure.member(joints, findings) else { continue };
                    let group = body.structure.members[id.index()].card.group.value;
                    (found.members.entry(id).or_default(), group)
                }
            };
            let count = body.lines_of(group).len();
            if let Overridden::Group(_) = card.target {
                lines.all = change.over(lines.all);
            } else if lines.by_segment.len() < count {
                lines.by_segment.push(change);
            } else if let Some(last) = lines.by_segment.last_mut() {
                *last = change.over(*last);
                findings.warn(
                    "extra-override",
                    card.span,
                    format!(
                        "every segment of group {group} has an override above this one, \
                         which is laid over that of the last segment"
                    ),
                    "give one line for each segment",
                );
            }
            if let Overridden::Segment(_) = card.target {
                short.insert(group, (lines.by_segment.len() < count).then_some(card.span));
            }
        }
        for (group, span) in short.into_iter().filter(|(_, span)| span.is_some()) {
            findings.warn(
                "few-overrides",
                span,
                format!(
                    "group {group} has more segments than GRPOV lines; this one serves the rest"
                ),
                "put AL in columns 6-7, or give one line for each segment",
            );
        }
        found
    }

    /// For the segment that this line of the member's group gives.
    pub(super) fn segment(&self, member: MemberId, group: Name, line: usize) -> Change {
        let at = |lines: Option<&Lines>| lines.map(|lines| lines.at(line)).unwrap_or_default();
        at(self.members.get(&member)).over(at(self.groups.get(&group)))
    }

    pub(super) fn plate(&self, group: Name) -> Change {
        self.plates.get(&group).copied().unwrap_or_default()
    }
}

fn warn_of_unknown(name: Field<Name>, lacks: &str, findings: &mut Findings) {
    let cause = format!("group {} has no {lacks}, so this override changes nothing", name.value);
    findings.warn("unused-override", name.span, cause, "correct the name, or remove the line");
}
