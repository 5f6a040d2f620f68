//! The checks of one solved case.

use frame_core::{Loading, MemberId, Response, Structure};

use crate::design::positive;
use crate::gradient::Diagram;
use crate::interaction::NOISE;
use crate::judge::Judge;
use crate::{Brace, Checker, MomentGradient, MomentRule, Survey, Verdict};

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

    /// The verdict on one member: that of its worst section, whether at a station or between two.
    /// Of equals, the first station governs.
    pub fn member(&self, member: MemberId) -> Verdict {
        let (judge, mut worst) = (self.judge(member), None::<Verdict>);
        judge.stations(|verdict| match &mut worst {
            Some(worst) => drop(worst.absorb(&verdict)),
            None => worst = Some(verdict),
        });
        let mut worst = worst.expect("every member has stations");
        let at_stations = worst.known();
        judge.between_stations(&mut worst);
        if let Verdict::Checked(checked) = &mut worst {
            checked.at_stations = at_stations.filter(|&ratio| ratio < checked.unity.ratio);
        }
        worst
    }

    /// Every station of one member, from end A. A distance comes twice where the segment changes
    /// or a point load acts: once for each side. The [worst section](Self::member) may be at none.
    pub fn stations(&self, member: MemberId) -> Vec<Verdict> {
        let mut all = Vec::new();
        self.judge(member).stations(|verdict| all.push(verdict));
        all
    }

    fn judge(&self, member: MemberId) -> Judge<'_> {
        let (design, prepared) = (self.checker.design, &self.checker.members[member.index()]);
        let own = &design.members[member.index()];
        let span = self.structure.span(member, self.loading, self.response);
        let by_ends = own.segments.iter().any(|data| data.moment_rule == MomentRule::EndMoments);
        // Cm from end moments has already taken credit for the gradient.
        let graded = design.gradient == MomentGradient::FromEndMoments
            && prepared.sections.len() == 1
            && !by_ends;
        let diagrams = if by_ends || graded { Diagram::of(&span) } else { [Diagram::UNIFORM; 2] };
        Judge {
            design,
            member: &self.structure.frame()[member],
            own,
            prepared,
            span,
            factor: self.factor,
            diagrams,
            cb: if graded { diagrams[0].cb() } else { 1.0 },
            brace: own.brace.as_deref().filter(|brace| self.holds(brace)),
            buckles: self.slack.binary_search(&member).is_err(),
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
