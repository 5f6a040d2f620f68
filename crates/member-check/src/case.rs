//! The checks of one solved case.

use frame_core::{Loading, MemberId, Response, Side, Span, Structure, Vec6};

use crate::checker::Place;
use crate::design::positive;
use crate::gradient::Diagram;
use crate::interaction::{self, NOISE, Setting};
use crate::{
    Brace, Checked, Checker, MomentGradient, MomentRule, SegmentDesign, Station, Survey, Unchecked,
    Verdict,
};

/// A load within this share of the member's length from a station is at the station.
const AT_STATION: f64 = 1e-9;

/// One solved case, ready to be checked. Nothing is worked out until it is asked for.
pub struct CaseCheck<'a> {
    checker: &'a Checker<'a>,
    structure: &'a Structure<'a>,
    loading: &'a Loading,
    response: &'a Response,
    factor: f64,
    /// Sorted.
    slack: Vec<MemberId>,
}

impl<'a> CaseCheck<'a> {
    pub(crate) const fn new(
        checker: &'a Checker<'a>,
        structure: &'a Structure<'a>,
        loading: &'a Loading,
        response: &'a Response,
    ) -> Self {
        Self { checker, structure, loading, response, factor: 1.0, slack: Vec::new() }
    }

    /// Multiplies every allowable stress, as by 1.333 in a storm.
    ///
    /// # Panics
    /// The factor is not a positive number.
    #[must_use]
    pub fn with_stress_factor(self, factor: f64) -> Self {
        assert!(positive(factor), "a factor on allowable stress is positive");
        Self { factor, ..self }
    }

    /// Names the members that go slack instead of buckling. The compression that their own weight
    /// leaves in them is checked against 0.6 Fy.
    #[must_use]
    pub fn with_slack(mut self, members: impl IntoIterator<Item = MemberId>) -> Self {
        self.slack.extend(members);
        self.slack.sort_unstable();
        self
    }

    /// The verdict on every member, in order.
    pub fn members(&self) -> Vec<Verdict> {
        self.structure.frame().member_ids().map(|member| self.member(member)).collect()
    }

    /// The highest ratio of all members, and those that are not checked.
    pub fn survey(&self) -> Survey {
        Survey::of(self.structure.frame().member_ids().map(|member| (member, self.member(member))))
    }

    /// The verdict on one member: that of its worst station, or the first of equals.
    pub fn member(&self, member: MemberId) -> Verdict {
        let mut worst: Option<Verdict> = None;
        self.visit(member, |verdict| match &mut worst {
            Some(worst) => drop(worst.absorb(&verdict)),
            None => worst = Some(verdict),
        });
        worst.expect("every member has stations")
    }

    /// Every station of one member, from end A. A distance comes twice where the segment changes
    /// or a point load acts: once for each side.
    pub fn stations(&self, member: MemberId) -> Vec<Verdict> {
        let mut all = Vec::new();
        self.visit(member, |verdict| all.push(verdict));
        all
    }

    fn visit(&self, member: MemberId, mut visit: impl FnMut(Verdict)) {
        let (design, prepared) = (self.checker.design, &self.checker.members[member.index()]);
        let own = &design.members[member.index()];
        let span = self.structure.span(member, self.loading, self.response);
        let by_ends = own.segments.iter().any(|data| data.moment_rule == MomentRule::EndMoments);
        // Cm from end moments has already taken credit for the gradient.
        let graded = design.gradient == MomentGradient::FromEndMoments
            && prepared.sections.len() == 1
            && !by_ends;
        let diagrams = if by_ends || graded { Diagram::of(&span) } else { [Diagram::UNIFORM; 2] };
        let cb = if graded { diagrams[0].cb() } else { 1.0 };
        let brace = own.brace.as_deref().filter(|brace| self.holds(brace));
        let buckles = self.slack.binary_search(&member).is_err();

        for place in &prepared.places {
            let section = &prepared.sections[place.section];
            let data = &own.segments[section.segment];
            for forces in forces_at(&span, place).into_iter().flatten() {
                let stresses =
                    section.gauge.read(forces, place.restraint, NOISE * data.yield_stress);
                let station = Station {
                    distance: place.distance,
                    segment: section.segment,
                    forces,
                    stresses,
                };
                let unity = section.limits.as_ref().map_err(|reason| *reason).and_then(|limits| {
                    let braced = brace.map(|brace| {
                        limits.column.lengthened(stretch(brace, data, span.geometry().length))
                    });
                    let setting = Setting {
                        factor: self.factor,
                        column: braced.as_ref().unwrap_or(&limits.column),
                        buckles,
                        amplification: design.amplification,
                        rule: data.moment_rule,
                        diagrams: &diagrams,
                        cb,
                    };
                    interaction::check(&stresses, limits, &setting)
                });
                visit(match unity {
                    Ok(mut unity) => {
                        if let Some(junction) = &section.junction {
                            for (ratio, condition) in junction.ratios(forces, self.factor) {
                                unity.consider(ratio, condition);
                            }
                        }
                        Verdict::Checked(Checked { station, unity })
                    }
                    Err(reason) => {
                        Verdict::NotChecked(Unchecked { station, reason, at_least: None })
                    }
                });
            }
        }
    }

    /// Whether every companion is in tension from end to end, by more than round-off.
    fn holds(&self, brace: &Brace) -> bool {
        let taut = |companion: &MemberId| {
            let forces = &self.response.members[companion.index()];
            forces.start[0].min(forces.end[0]) > NOISE * self.loading.size()
        };
        !brace.companions.is_empty() && brace.companions.iter().all(taut)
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
