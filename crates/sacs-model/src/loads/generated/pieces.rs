//! Members cut into pieces along which weight and displacement vary smoothly.

use std::collections::{HashMap, HashSet};
use std::f64::consts::FRAC_PI_4;

use frame_core::{Geometry, MemberId, Profile, Section, Shape};
use sacs_parse::{Flooding, ModelDeck, Name};

use super::Vector;
use super::overrides::{Change, Overrides};
use super::sea::Sea;
use crate::structure::Structure;
use crate::units::nonzero;
use crate::{Weight, Weights};

/// lb/ft³.
const GROUT: f64 = 150.0;

/// Nothing grows on a dimension below this many metres.
const LEAST_FOULED: f64 = 0.0005;

/// Loads are linear, so a taper, or growth of varying thickness, is followed in this many steps.
pub(super) const STEPS: u32 = 8;

/// Gauss's three points on -1 to 1, each with its share of the length.
const GAUSS: [(f64, f64); 3] = [
    (-0.774_596_669_241_483_4, 5.0 / 18.0),
    (0.0, 8.0 / 18.0),
    (0.774_596_669_241_483_4, 5.0 / 18.0),
];

/// A stretch of a member, by distance from end A.
#[derive(Clone, Copy)]
pub(super) struct Stretch(pub(super) [f64; 2]);

impl Stretch {
    pub(super) fn length(self) -> f64 {
        self.0[1] - self.0[0]
    }

    /// In equal parts.
    pub(super) fn divided(self, steps: u32) -> impl Iterator<Item = Self> {
        let along = move |step| self.0[0] + self.length() * f64::from(step) / f64::from(steps);
        let parts = (0..steps).map(move |step| Self([along(step), along(step + 1)]));
        parts.filter(|part| part.length() > 0.0)
    }

    /// The distances at which it is sampled. The second is its middle.
    pub(super) fn stations(self) -> [f64; 3] {
        GAUSS.map(|(at, _)| self.0[0].midpoint(self.0[1]) + at * self.length() / 2.0)
    }

    /// The end values of the linear load that has the total and moment of the sampled one.
    pub(super) fn linear(samples: [Vector; 3]) -> [Vector; 2] {
        let [low, middle, high] = samples;
        let (at, share) = GAUSS[2];
        let mean = middle + (low + high - 2.0 * middle) * share;
        let slope = (high - low) * (3.0 * share * at);
        [mean - slope, mean + slope]
    }

    /// The parabola through the samples: its end values, and its slope at each station.
    pub(super) fn parabola(self, [low, middle, high]: [f64; 3]) -> ([f64; 2], [f64; 3]) {
        let at = GAUSS[2].0;
        let (b, c) = ((high - low) / (2.0 * at), (low + high - 2.0 * middle) / (2.0 * at * at));
        let slopes = GAUSS.map(|(at, _)| (b + 2.0 * c * at) * 2.0 / self.length());
        ([middle - b + c, middle + b + c], slopes)
    }
}

/// The axis of a member, between its offset ends.
pub(super) struct Line {
    pub(super) member: MemberId,
    pub(super) geometry: Geometry,
}

impl Line {
    pub(super) fn direction(&self) -> Vector {
        self.geometry.axes[0].into()
    }

    pub(super) fn at(&self, distance: f64) -> Vector {
        Vector::from(self.geometry.ends[0]) + self.direction() * distance
    }

    /// A stretch, cut wherever it passes one of these elevations.
    pub(super) fn cut(
        &self,
        [from, to]: [f64; 2],
        up: Vector,
        levels: impl Iterator<Item = f64>,
    ) -> impl Iterator<Item = Stretch> {
        let (start, rise) = (self.at(0.0).dot(&up), self.direction().dot(&up));
        let sliver = 1e-9 * self.geometry.length;
        let inside = |at: &f64| from + sliver < *at && *at < to - sliver;
        let mut cuts: Vec<_> = levels.map(|level| (level - start) / rise).filter(inside).collect();
        cuts.sort_by(f64::total_cmp);
        cuts.dedup_by(|later, earlier| *later - *earlier < sliver);
        let ends = cuts.into_iter().chain((from < to).then_some(to));
        ends.scan(from, |start, end| Some(Stretch([std::mem::replace(start, end), end])))
    }
}

/// A member at one station. Weights are per length.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub(super) position: Vector,
    /// Grout included.
    pub(super) weight: f64,
    pub(super) displaced: f64,
    pub(super) growth_weight: f64,
    pub(super) growth_area: f64,
}

pub(super) struct Piece {
    pub(super) stretch: Stretch,
    pub(super) samples: [Sample; 3],
}

/// What one load case changes.
#[derive(Default)]
pub(super) struct Conditions {
    pub(super) overrides: Overrides,
    /// `FLD` or `NFL` on its `DEAD` line.
    pub(super) flooding: Option<Flooding>,
    /// The elevations at which buoyancy starts and stops.
    pub(super) levels: Vec<f64>,
}

/// The structure, with all that sets its weight in every case.
pub(super) struct Body<'a> {
    pub(super) structure: &'a Structure<'a>,
    pub(super) sea: Sea,
    pub(super) general: Overrides,
    lines: HashMap<Name, &'a [sacs_parse::Segment]>,
    plate_groups: HashSet<&'a str>,
    grout: f64,
}

impl<'a> Body<'a> {
    pub(super) fn new(deck: &'a ModelDeck, structure: &'a Structure<'a>, sea: Sea) -> Self {
        let lines = deck.groups.iter().map(|group| (group.name.value, &group.segments[..]));
        let plate_groups = structure.frame.plates.iter().map(|plate| &*plate.group).collect();
        let grout = structure.scale.pounds_per_cubic_foot(GROUT);
        Self {
            structure,
            sea,
            general: Overrides::default(),
            lines: lines.collect(),
            plate_groups,
            grout,
        }
    }

    /// The `GRUP` lines of a group.
    pub(super) fn lines_of(&self, group: Name) -> &'a [sacs_parse::Segment] {
        self.lines.get(&group).copied().unwrap_or_default()
    }

    pub(super) fn has_plates_of(&self, group: Name) -> bool {
        self.plate_groups.contains(group.as_str())
    }

    pub(super) fn line(&self, member: MemberId) -> Option<Line> {
        Some(Line { member, geometry: self.structure.frame.geometry(member).ok()? })
    }

    /// Replaces `pieces` with those of a member, from end A to end B.
    pub(super) fn cut(&self, line: &Line, case: &Conditions, pieces: &mut Vec<Piece>) {
        pieces.clear();
        let (sea, member) = (&self.sea, &self.structure.frame[line.member]);
        let length = line.geometry.length;
        for (index, (segment, [start, end])) in member.spans(length).enumerate() {
            let change = self.change(line.member, index, case);
            let density = change.density.unwrap_or(segment.material.weight_density);
            let zones = if change.growth == Some(false) { &[][..] } else { &sea.zones };
            let levels =
                zones.iter().flat_map(|zone| zone.between).chain(case.levels.iter().copied());
            for whole in line.cut([start, end.min(length)], sea.up, levels) {
                let elevations = whole.stations().map(|at| line.at(at).dot(&sea.up));
                let zone = sea.zone_at(elevations[1]).filter(|_| !zones.is_empty());
                let growth = |elevation| zone.map_or(0.0, |zone| zone.thickness_at(elevation));
                let is_even = matches!(segment.profile, Profile::Uniform(_))
                    && growth(elevations[0]) == growth(elevations[2]);
                let sample = |at: f64| {
                    let section = segment.profile.at((at - start) / (end - start));
                    let position = line.at(at);
                    let (weight, displaced) = self.bare(&section, density, change);
                    let growth_area =
                        self.growth_area(&section, growth(position.dot(&sea.up)), change);
                    let growth_weight = zone.map_or(0.0, |zone| zone.density * growth_area);
                    Sample { position, weight, displaced, growth_weight, growth_area }
                };
                for stretch in whole.divided(if is_even { 1 } else { STEPS }) {
                    pieces.push(Piece { stretch, samples: stretch.stations().map(sample) });
                }
            }
        }
    }

    /// All that is said of one segment, in order of precedence.
    fn change(&self, member: MemberId, segment: usize, case: &Conditions) -> Change {
        let card = self.structure.members[member.index()].card;
        let lines = self.lines_of(card.group.value);
        // A line with no length makes no segment if none is left to it, or it closes a taper.
        let has_fewer = self.structure.frame[member].segments.len() < lines.len();
        let unused = lines.iter().rposition(|line| has_fewer && nonzero(line.length).is_none());
        let line = segment + usize::from(unused.is_some_and(|unused| unused <= segment));
        let [local, general] = [&case.overrides, &self.general]
            .map(|overrides| overrides.segment(member, card.group.value, line));
        let of_model = card.flooding.or(lines.get(line).and_then(|line| line.flooding));
        let of_model = of_model.map_or(self.sea.flooding, |field| field.value);
        Change {
            flooding: local.flooding.or(case.flooding).or(general.flooding).or(Some(of_model)),
            growth: if local.dimensions == [None; 2] { general.growth } else { Some(false) },
            ..local.over(general)
        }
    }

    /// Weight per length and displaced area, without growth.
    fn bare(&self, section: &Section, density: f64, change: Change) -> (f64, f64) {
        let (steel, grout) = match change.material {
            Some(area) => (area, 0.0),
            None => (section.properties.area, section.shape.grout_area()),
        };
        let sealed = change.displaced.or(section.shape.sealed_area());
        let displaced = sealed.filter(|_| change.flooding == Some(Flooding::Sealed));
        (steel * density + grout * self.grout, displaced.unwrap_or(steel + grout))
    }

    /// A ring round a tube, and a frame round the bounds of any other shape.
    fn growth_area(&self, section: &Section, thickness: f64, change: Change) -> f64 {
        if thickness == 0.0 {
            return 0.0;
        }
        let (own, fill) = outline(section.shape);
        let [a, b] = [0, 1].map(|axis| change.dimensions[axis].unwrap_or(own[axis]));
        let least = LEAST_FOULED / self.structure.scale.units.metres();
        let fouled = |size: f64| if size < least { size } else { size + 2.0 * thickness };
        fill * (fouled(a) * fouled(b) - a * b)
    }

    pub(super) fn weights(&self) -> Weights {
        let [mut members, mut plates, mut growth] = [Sum::default(); 3];
        let (case, mut pieces) = (Conditions::default(), Vec::new());
        for line in self.structure.frame.member_ids().filter_map(|member| self.line(member)) {
            self.cut(&line, &case, &mut pieces);
            for Piece { stretch, samples } in &pieces {
                for (sample, (_, share)) in samples.iter().zip(GAUSS) {
                    members.add(sample.weight * share * stretch.length(), sample.position);
                    growth.add(sample.growth_weight * share * stretch.length(), sample.position);
                }
            }
        }
        for sheet in super::plates::sheets(&self.structure.frame, [&case.overrides, &self.general])
        {
            plates.add(sheet.weight(), sheet.centre);
        }
        let [members, plates, growth] = [members, plates, growth].map(Sum::weight);
        let mut total = Sum::default();
        [members, plates, growth]
            .iter()
            .for_each(|part| total.add(part.weight, part.centre.into()));
        Weights { members, plates, growth, total: total.weight() }
    }
}

/// The dimensions that face flow along local y and z, and the share of their product that is filled.
fn outline(shape: Shape) -> ([f64; 2], f64) {
    match shape {
        Shape::Tube { diameter, .. } | Shape::ConcentricTubes { diameter, .. } => {
            ([diameter; 2], FRAC_PI_4)
        }
        Shape::Rectangle { depth, width, .. }
        | Shape::WideFlange { depth, width, .. }
        | Shape::Box { depth, width, .. }
        | Shape::RectangularTube { depth, width, .. }
        | Shape::Channel { depth, width, .. }
        | Shape::Tee { depth, width, .. } => ([depth, width], 1.0),
        Shape::UnequalGirder { depth, top_width, bottom_width, .. } => {
            ([depth, top_width.max(bottom_width)], 1.0)
        }
        Shape::Angle { leg_z, leg_y, .. } => ([leg_z.abs(), leg_y.abs()], 1.0),
        _ => ([0.0; 2], 1.0),
    }
}

#[derive(Clone, Copy, Default)]
struct Sum {
    weight: f64,
    moment: Vector,
}

impl Sum {
    fn add(&mut self, weight: f64, at: Vector) {
        self.weight += weight;
        self.moment += at * weight;
    }

    fn weight(self) -> Weight {
        let centre = if self.weight == 0.0 { Vector::zeros() } else { self.moment / self.weight };
        Weight { weight: self.weight, centre: centre.into() }
    }
}
