//! Weight groups: `WGTJT`, `WGTMEM`, `WTSTR` and `WTCMB`.

use std::collections::HashMap;

use frame_core::{Axes, JointId, MemberId, Spread, Units};
use sacs_parse::{Field, Name, Span, WeightItem};

use super::{Vector, size};
use crate::findings::Findings;
use crate::loads::member::locate;
use crate::structure::Structure;
use crate::units::{or_one, or_zero};

pub(super) enum Place {
    Joint {
        joint: JointId,
        weight: f64,
        radii: Vector,
    },
    /// `axes` are those of the factors.
    Member {
        member: MemberId,
        spread: Spread,
        axes: Axes,
    },
}

pub(super) struct Item {
    pub(super) place: Place,
    /// Without one it displaces no water.
    pub(super) density: Option<f64>,
    pub(super) factors: Vector,
}

pub(super) struct Group {
    name: Field<Name>,
    pub(super) items: Vec<Item>,
    /// Whether it has a `WTSTR` line.
    pub(super) has_structure: bool,
    /// The first card of each kind that is not evaluated.
    pub(super) unread: Vec<(&'static str, Span)>,
    /// The groups that it combines.
    terms: Vec<(usize, f64)>,
}

pub(super) struct Groups {
    pub(super) list: Vec<Group>,
    positions: HashMap<Name, usize>,
    /// Each comes before all that it combines.
    order: Vec<usize>,
    size: usize,
}

impl Groups {
    pub(super) fn new(
        cards: &[sacs_parse::Weight],
        structure: &Structure,
        findings: &mut Findings,
    ) -> Self {
        let (mut list, mut positions) = (Vec::new(), HashMap::new());
        let mut firsts = Vec::new();
        let combines = |card: &sacs_parse::Weight| matches!(card.item, WeightItem::Combination(_));
        for card in cards {
            let at = *positions.entry(card.group.value).or_insert_with(|| {
                let (items, unread, terms) = (Vec::new(), Vec::new(), Vec::new());
                list.push(Group { name: card.group, items, has_structure: false, unread, terms });
                firsts.push(card);
                list.len() - 1
            });
            if combines(card) != combines(firsts[at]) {
                let what = format!("weight group {}", card.group.value);
                findings.duplicate("duplicate-weights", &what, card.group.span, list[at].name.span);
            }
        }
        let mut groups = Self { list, positions, order: Vec::new(), size: cards.len() };
        for card in cards {
            let at = groups.positions[&card.group.value];
            match card.item {
                WeightItem::Structure => groups.list[at].has_structure = true,
                WeightItem::Unread(keyword) => {
                    let unread = &mut groups.list[at].unread;
                    if unread.iter().all(|&(other, _)| other != keyword) {
                        unread.push((keyword, card.span));
                    }
                }
                WeightItem::Combination(ref terms) => {
                    for term in terms {
                        let inner = groups.find(term.case, findings);
                        groups.list[at]
                            .terms
                            .extend(inner.map(|inner| (inner, or_one(term.factor))));
                    }
                }
                _ => groups.list[at].items.extend(item(card, structure, findings)),
            }
        }
        groups.sort(findings);
        groups
    }

    /// The count of lines, as a measure of work.
    pub(super) fn size(&self) -> usize {
        self.size
    }

    fn find(&self, name: Field<Name>, findings: &mut Findings) -> Option<usize> {
        let position = self.positions.get(&name.value).copied();
        if position.is_none() {
            let known = self.list.iter().map(|group| group.name.value);
            let kind = ("weight group", "WGTJT, WGTMEM, WTSTR or WTCMB");
            findings.unknown("unknown-weights", kind, name, known);
        }
        position
    }

    fn sort(&mut self, findings: &mut Findings) {
        let mut uses = vec![0_usize; self.list.len()];
        self.list.iter().flat_map(|group| &group.terms).for_each(|&(inner, _)| uses[inner] += 1);
        let mut ready: Vec<_> = (0..uses.len()).filter(|&at| uses[at] == 0).collect();
        while let Some(at) = ready.pop() {
            self.order.push(at);
            for &(inner, _) in &self.list[at].terms {
                uses[inner] -= 1;
                if uses[inner] == 0 {
                    ready.push(inner);
                }
            }
        }
        let mut left = self.list.iter().zip(uses);
        if let Some((group, _)) = left.rfind(|(group, uses)| *uses > 0 && !group.terms.is_empty()) {
            let cause = format!(
                "weight group {} contains itself, or is part of one that does",
                group.name.value
            );
            let cure = "remove the WTCMB term that closes the circle";
            findings.error("circular-combination", group.name.span, cause, cure);
        }
    }

    /// The groups that these names come to, each once and with its factor.
    pub(super) fn expand(
        &self,
        names: &[Field<Name>],
        findings: &mut Findings,
    ) -> Vec<(usize, f64)> {
        if names.is_empty() {
            return Vec::new();
        }
        let mut factors = vec![0.0; self.list.len()];
        let mut seen = HashMap::new();
        for &name in names {
            if let Some(first) = seen.insert(name.value, name.span) {
                let what = format!("the inclusion of weight group {}", name.value);
                findings.duplicate("duplicate-weights", &what, name.span, first);
            } else if let Some(at) = self.find(name, findings) {
                factors[at] = 1.0;
            }
        }
        for &at in &self.order {
            for &(inner, factor) in &self.list[at].terms {
                factors[inner] += factors[at] * factor;
            }
        }
        factors.into_iter().enumerate().filter(|&(_, factor)| factor != 0.0).collect()
    }
}

fn item(card: &sacs_parse::Weight, structure: &Structure, findings: &mut Findings) -> Option<Item> {
    let scale = structure.scale;
    let place = match card.item {
        WeightItem::Joint { joint, weight, radii } => Place::Joint {
            joint: structure.joint(joint, findings)?,
            // This card alone is in tonnes.
            weight: or_zero(weight)
                * if scale.units == Units::KilogramCentimetre { 1e3 } else { 1.0 },
            radii: Vector::from(radii.map(or_zero)) * scale.distance,
        },
        WeightItem::Member { joints, mut spread, axes } => {
            if let sacs_parse::Spread::Distributed { first, last: last @ None, .. } = &mut spread {
                *last = *first;
                if findings.is_news("even-weight", "") {
                    findings.warn(
                        "even-weight",
                        card.span.columns(40, 46),
                        "a blank last value on WGTMEM is taken to equal the first, here and below",
                        "write the last value; 0. makes a triangle",
                    );
                }
            }
            let (member, spread) = locate(joints, spread, card.span, 1.0, structure, findings)?;
            let is_local = axes.is_some_and(|axes| axes.value == sacs_parse::Axes::Local);
            Place::Member {
                member,
                spread,
                axes: if is_local { Axes::Local } else { Axes::Global },
            }
        }
        _ => return None,
    };
    if let Some(zero) = card.factors.iter().flatten().find(|factor| factor.value == 0.0)
        && findings.is_news("zero-weight-factor", "")
    {
        let cause = "a factor of zero removes a weight's force in that direction, here and below";
        findings.warn("zero-weight-factor", zero.span, cause, "leave it blank for the full weight");
    }
    let density = size(card.density, scale.density, findings);
    Some(Item { place, density, factors: card.factors.map(or_one).into() })
}
