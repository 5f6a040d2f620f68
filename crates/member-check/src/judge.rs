//! The sections of one member in one case.

use frame_core::{Member, Side, Span, Vec6};

use crate::checker::{Capacity, Place, Prepared};
use crate::gradient::Diagram;
use crate::interaction::{self, NOISE, Setting};
use crate::peak::Stretch;
use crate::stress::Restraint;
use crate::{Brace, Checked, Design, MemberDesign, SegmentDesign, Station, Unchecked, Verdict};

/// A load within this share of the member's length from a station is at the station.
const AT_STATION: f64 = 1e-9;

/// A taper has no one section to search, so it is checked at the ends of so many equal parts.
const TAPER_PARTS: u32 = 32;

pub(crate) struct Judge<'a> {
    pub(crate) design: &'a Design,
    pub(crate) member: &'a Member,
    pub(crate) own: &'a MemberDesign,
    pub(crate) prepared: &'a Prepared,
    pub(crate) span: Span<'a>,
    pub(crate) factor: f64,
    pub(crate) diagrams: [Diagram; 2],
    pub(crate) cb: f64,
    /// If its companions hold it.
    pub(crate) brace: Option<&'a Brace>,
    /// False for a slack member.
    pub(crate) buckles: bool,
}

impl Judge<'_> {
    pub(crate) fn stations(&self, mut visit: impl FnMut(Verdict)) {
        for place in &self.prepared.places {
            let section = &self.prepared.sections[place.section];
            for forces in forces_at(&self.span, place).into_iter().flatten() {
                visit(self.verdict(section, place.distance, place.restraint, forces));
            }
        }
    }

    /// Lets `worst` absorb any worse section that the stations miss.
    pub(crate) fn between_stations(&self, worst: &mut Verdict) {
        let length = self.span.geometry().length;
        let loaded = self.span.load_points().next().is_some();
        let reach = AT_STATION * length;
        let judge = |section: &Capacity, at: f64, forces| {
            self.verdict(section, at, section.gauge.restraint(at, length), forces)
        };
        for (index, extent) in self.prepared.extents.iter().enumerate() {
            let ([start, end], section) = (extent.between, &self.prepared.sections[extent.section]);
            let inside = |at: &f64| start + reach < *at && *at < end - reach;
            let load_points = || self.span.load_points().filter(inside);
            // An I is freest to warp at midspan, where the shear of a torque is therefore largest.
            let midspan = Some(length / 2.0).filter(|at| section.gauge.warps() && inside(at));
            if let Some(around) = extent.taper {
                let parts = (1..TAPER_PARTS).map(|part| f64::from(part) / f64::from(TAPER_PARTS));
                for at in parts.map(|part| start + (end - start) * part).chain(load_points()) {
                    let place = (index, (at - start) / (end - start));
                    let section =
                        Capacity::new((self.member, self.own), self.design, place, around);
                    for side in [Side::Before, Side::After] {
                        worst.absorb(&judge(&section, at, self.span.forces(at, side)));
                    }
                }
            } else if loaded || midspan.is_some() {
                // A load at an end of the segment, but for round-off, is on the far side of it.
                let near =
                    |to: f64| self.span.load_points().filter(move |at| (at - to).abs() <= reach);
                let (mut from, end) =
                    (near(start).fold(start, f64::max), near(end).fold(end, f64::min));
                while from < end {
                    let ahead = load_points().chain(midspan).filter(|&at| at > from);
                    let to = ahead.fold(end, f64::min);
                    Stretch::new(&self.span, [from, to])
                        .search(worst, &|at, forces| judge(section, at, forces));
                    from = to;
                }
            }
        }
    }

    #[inline]
    fn verdict(&self, section: &Capacity, distance: f64, held: Restraint, forces: Vec6) -> Verdict {
        let data = &self.own.segments[section.segment];
        let stresses = section.gauge.read(forces, held, NOISE * data.yield_stress);
        let station = Station { distance, segment: section.segment, forces, stresses };
        let unity = section.limits.as_ref().map_err(|reason| *reason).and_then(|limits| {
            let braced = self.brace.map(|brace| {
                limits.column.lengthened(stretch(brace, data, self.span.geometry().length))
            });
            let setting = Setting {
                factor: self.factor,
                column: braced.as_ref().unwrap_or(&limits.column),
                buckles: self.buckles,
                amplification: self.design.amplification,
                rule: data.moment_rule,
                diagrams: &self.diagrams,
                cb: self.cb,
            };
            interaction::check(&stresses, limits, &setting)
        });
        match unity {
            Ok(mut unity) => {
                if let Some(junction) = &section.junction {
                    for (ratio, condition) in junction.ratios(forces, self.factor) {
                        unity.consider(ratio, condition);
                    }
                }
                Verdict::Checked(Checked { station, unity, at_stations: None })
            }
            Err(reason) => Verdict::NotChecked(Unchecked { station, reason, at_least: None }),
        }
    }
}

/// The effective lengths of a brace that is held, over the segment's own.
fn stretch(brace: &Brace, data: &SegmentDesign, length: f64) -> [f64; 2] {
    let (axis, mut by) = (brace.axis as usize, [1.0; 2]);
    let own = data.buckling_lengths[axis].unwrap_or(length);
    by[axis] = brace.k.map_or(1.0, |k| k / data.k[axis]) * brace.length.map_or(1.0, |to| to / own);
    by
}

/// The forces at a station, and those past a point load if one acts there.
#[inline]
fn forces_at(span: &Span, place: &Place) -> [Option<Vec6>; 2] {
    let reach = AT_STATION * span.geometry().length;
    let Some(at) = span.load_points().find(|at| (at - place.distance).abs() <= reach) else {
        return [Some(span.forces(place.distance, Side::Before)), None];
    };
    let first = span.forces(at, place.side.unwrap_or(Side::Before));
    let second = place.side.is_none().then(|| span.forces(at, Side::After));
    [Some(first), second.filter(|second| *second != first)]
}
