//! One case from its loads to its results, in passes that each start from the true unbalance.
//!
//! A stiff member on a soft frame loses digits in the flexibility matrix. So after balancing, the
//! displacements are recovered, equilibrium is summed again element by element, and whatever is
//! left is balanced in the same way. One pass is usually enough.

use frame_core::{Loading, State, Structure};

use crate::balance::{Balancer, Drive, Halt, Position, largest};
use crate::friction::Feet;
use crate::gradients::Descent;
use crate::polyline::{Place, Polyline};
use crate::{Advance, GapMember, GapResult, Solution, digits, follow, uniqueness};

/// A pass is the last when its errors are below a share of the largest force or deflection. It is
/// this much for each equation, since round-off grows with the frame, within these bounds.
const EXACT: [f64; 2] = [1e-14, 1e-10];

/// A soft motion magnifies what is left, and may do so up to this share of its own movement.
const MAGNIFIED: f64 = 1e-5;

const MOST_PASSES: usize = 20;

/// What the reference frame does under the opening load of a pass.
#[derive(Default)]
pub(crate) struct Opening {
    /// By cut.
    elongations: Vec<f64>,
    /// The largest displacement, before any cancel.
    extent: f64,
}

impl Opening {
    pub(crate) fn new(structure: &Structure<'_>, displacements: &[f64]) -> Self {
        Self {
            elongations: structure.cut_deflections(displacements),
            extent: structure.extent(displacements),
        }
    }

    /// The reference frame is linear, so the first opening of a combination is that of its terms.
    pub(crate) fn sum<'a>(cuts: usize, terms: impl Iterator<Item = (&'a Self, f64)>) -> Self {
        let mut sum = Self { elongations: vec![0.0; cuts], extent: 0.0 };
        for (term, factor) in terms {
            sum.extent = sum.extent.max(term.extent * factor.abs());
            let pairs = sum.elongations.iter_mut().zip(&term.elongations);
            pairs.for_each(|(sum, elongation)| *sum += factor * elongation);
        }
        sum
    }
}

pub(crate) struct Attempt<'a> {
    pub(crate) balancer: Balancer<'a>,
    laws: &'a [&'a Polyline],
    loading: &'a Loading,
    state: State<'a>,
    feet: Feet,
    /// After the first pass.
    position: Option<Position>,
    /// How far the reference frame moves under the load.
    reach: f64,
    /// The elongations under the opening load of this pass.
    opening: Vec<f64>,
    /// The worst before conjugate gradients began.
    contradiction: (usize, f64),
    passes: usize,
    error: f64,
}

impl<'a> Attempt<'a> {
    pub(crate) fn new(
        balancer: Balancer<'a>,
        laws: &'a [&'a Polyline],
        feet: Feet,
        loading: &'a Loading,
    ) -> Self {
        let reach = loading.size() / largest(balancer.reference.rates.iter().copied());
        let state = State::new(balancer.structure, loading);
        Self {
            balancer,
            laws,
            loading,
            state,
            feet,
            position: None,
            reach,
            opening: Vec::new(),
            contradiction: (0, 0.0),
            passes: 0,
            error: f64::INFINITY,
        }
    }

    /// The gap forces that a pass starts from: in the first, those of the linear frame.
    fn starting_forces(&self) -> Vec<f64> {
        match self.position {
            Some(_) => self.state.cut_forces().to_vec(),
            None => self
                .balancer
                .reference
                .rates
                .iter()
                .zip(self.state.cut_deflections())
                .map(|(k, d)| k * d)
                .collect(),
        }
    }

    /// The unbalance, by equation, with these forces in the gap members less what the reference
    /// springs will add over these elongations.
    fn load_with(&self, forces: impl Iterator<Item = f64>, elongations: &[f64]) -> Vec<f64> {
        let (reference, present) = (self.balancer.reference, self.state.cut_forces());
        let extra = forces
            .enumerate()
            .map(|(i, force)| (force - present[i]) - reference.rates[i] * elongations[i]);
        let mut load = self.state.unbalance().to_vec();
        self.balancer.structure.apply_cut_forces(&extra.collect::<Vec<_>>(), &mut load);
        load
    }

    /// What the reference frame must be solved for to begin a pass.
    pub(crate) fn opening_load(&self) -> Vec<f64> {
        self.load_with(self.starting_forces().into_iter(), &vec![0.0; self.laws.len()])
    }

    pub(crate) fn drive(&self) -> Drive<'a> {
        Drive { applied: self.loading.applied(), size: self.loading.size(), reach: self.reach }
    }

    /// Begins a pass from what the opening load does.
    pub(crate) fn open(&mut self, opening: &Opening) -> Result<(), Halt> {
        let elongations = &opening.elongations;
        self.reach = self.reach.max(opening.extent).max(self.loading.settlement());
        let (laws, rates) = (self.laws, &self.balancer.reference.rates);
        let mut forces = self.starting_forces();
        forces.iter_mut().enumerate().for_each(|(i, force)| *force += rates[i] * elongations[i]);
        let deflections = self.feet.without_slip(self.state.cut_deflections());
        let drive = self.drive();
        let position = match self.position.take() {
            None => {
                let linear: Vec<_> =
                    deflections.iter().zip(elongations).map(|(d, by)| d + by).collect();
                if laws.iter().any(|law| law.falls()) {
                    follow::from_rest(&mut self.balancer, laws, &linear, drive)?
                } else {
                    Position::at(laws, &linear, &forces)
                }
            }
            Some(before) => {
                let moved = |(i, place): (usize, &Place)| {
                    let drift = deflections[i] - laws[i].deflection(*place);
                    Place { offset: place.offset + (drift + elongations[i]), ..*place }
                };
                Position::new(laws, before.places.iter().enumerate().map(moved).collect(), &forces)
            }
        };
        (self.position, self.opening) = (Some(position), elongations.clone());
        Ok(())
    }

    /// The open pass as a case for conjugate gradients, which need an energy with one minimum, and are
    /// of no use once the case has a factor of its own.
    pub(crate) fn descent(&mut self) -> Option<Descent<'_>> {
        let (drive, rates) = (self.drive(), &self.balancer.reference.rates);
        let suits = !self.balancer.has_tangent() && !self.laws.iter().any(|law| law.falls());
        let position = self.position.as_mut().filter(|_| suits)?;
        position.relocate_strays(self.laws, drive);
        self.contradiction = position.worst();
        Some(Descent::new(self.laws, position, drive, rates))
    }

    pub(crate) fn record_iterations(&mut self, count: usize) {
        if count > 0 && self.passes == 0 {
            let worst = self.balancer.reference.owners[self.contradiction.0];
            self.balancer.record(worst, self.contradiction.1, Advance::Iterated(count));
        }
    }

    /// Balances the gap members, and returns the load under which the reference frame takes up the
    /// balanced position.
    pub(crate) fn balance(&mut self) -> Result<Vec<f64>, Halt> {
        let (laws, drive, elongations) = (self.laws, self.drive(), &self.opening);
        let mut position =
            self.position.take().ok_or(Halt::Frame(frame_core::FrameError::Unfactorable))?;
        self.balancer.settle(laws, &mut position, drive).map_err(|halt| match halt {
            Halt::Unstable { members, .. } => Halt::Unstable { members, fraction: 1.0 },
            other => other,
        })?;
        self.feet.slip(&mut self.balancer, laws, &mut position, drive)?;
        let total: Vec<_> = position.moved.iter().zip(elongations).map(|(a, b)| a + b).collect();
        position.places.iter_mut().zip(laws).for_each(|(place, law)| *place = law.clamped(*place));
        let load = self.load_with(position.forces(laws), &total);
        self.position = Some(position);
        Ok(load)
    }

    /// Ends a pass with the displacements under its closing load. True if no more are needed.
    pub(crate) fn close(&mut self, step: &[f64]) -> bool {
        let Some(position) = &self.position else { return false };
        self.state.advance(step, &position.forces(self.laws).collect::<Vec<_>>());
        let (deflections, size) = (self.state.cut_deflections(), self.state.force_size());
        let reach = largest(deflections.iter().copied()).max(self.reach);
        let deflections = self.feet.without_slip(deflections);
        let drifts =
            self.laws.iter().zip(&position.places).zip(deflections).map(|((law, &place), d)| {
                let drift = d - law.deflection(place);
                if drift == 0.0 {
                    0.0
                } else {
                    (drift * law.piece(place).slope / size).abs().max((drift / reach).abs())
                }
            });
        let unbalance = self.state.largest_unbalance();
        let error = largest(drifts).max(if unbalance == 0.0 { 0.0 } else { unbalance / size });
        // Round-off in a stiff member's deflection may hide a true unbalance that is still falling.
        let stalled = error > 0.5 * self.error
            && self.passes >= if unbalance > EXACT[1] * size { MOST_PASSES } else { 2 };
        (self.error, self.passes) = (error, self.passes + 1);
        let exact = (EXACT[0] * step.len() as f64).min(MAGNIFIED * self.balancer.softest());
        error <= exact.clamp(EXACT[0], EXACT[1]) || stalled || self.passes >= MOST_PASSES
    }

    /// Runs all the passes of a case that is solved alone.
    pub(crate) fn converge(&mut self) -> Result<Position, Halt> {
        loop {
            let linear = self.solved(self.opening_load());
            self.open(&Opening::new(self.balancer.structure, &linear))?;
            let load = self.balance()?;
            if self.close(&self.solved(load))
                && let Some(position) = self.position.take()
            {
                return Ok(position);
            }
        }
    }

    /// The deflections of the reference frame under the whole load. No later pass mends them.
    pub(crate) fn linear_deflections(&mut self) -> Vec<f64> {
        let (mut loads, factor) = ([self.opening_load()], &self.balancer.reference.factor);
        self.balancer.structure.solve_closely(factor, &mut loads, crate::tangent::CLOSE);
        let [linear] = loads;
        self.reach =
            self.reach.max(self.balancer.structure.extent(&linear)).max(self.loading.settlement());
        let moved = self.balancer.structure.cut_deflections(&linear);
        moved.iter().zip(self.state.cut_deflections()).map(|(by, from)| from + by).collect()
    }

    fn solved(&self, mut load: Vec<f64>) -> Vec<f64> {
        self.balancer.reference.factor.solve(std::slice::from_mut(&mut load));
        load
    }

    /// The results, once [`close`](Self::close) has returned true.
    pub(crate) fn finish(
        &mut self,
        members: &[GapMember],
        stiffnesses: &[f64],
    ) -> Result<Solution, Halt> {
        let structure = self.balancer.structure;
        let position =
            self.position.take().ok_or(Halt::Frame(frame_core::FrameError::Unfactorable))?;
        // Under settlement alone the forces may all be round-off.
        let strained = self.reach * largest(self.balancer.reference.rates.iter().copied());
        let floor = if self.loading.size() == 0.0 { 1e-5 * strained } else { 0.0 };
        let (laws, size) = (self.laws, self.state.force_size().max(floor));
        let drive = self.drive();
        let slack = self.feet.unpressed_rows(laws, &position, size);
        let motion = uniqueness::free_motion(
            &mut self.balancer,
            laws,
            &position,
            Drive { size, ..drive },
            &slack,
        )?
        .or_else(|| self.feet.motion_at_limit(&mut self.balancer, laws, &position, drive));
        let gap = |(i, member): (usize, &GapMember)| {
            let (law, place) = (self.laws[i], position.places[i]);
            // Adding zero turns a negative zero into zero.
            let (force, deflection) = (law.force(place) + 0.0, law.deflection(place) + 0.0);
            let unit = member.dummy.as_ref().map_or(1.0, |dummy| dummy.compression);
            let factor = (force - stiffnesses[i] * deflection) / unit + 0.0;
            GapResult { state: law.piece(place).state(), force, deflection, factor, friction: None }
        };
        let mut gaps: Vec<_> = members.iter().enumerate().map(gap).collect();
        self.feet
            .results(laws, &position)
            .for_each(|(gap, found)| gaps[gap].friction = Some(found));
        let doubtful = self.state.round_off(&position.slopes(laws)) > digits::SUSPECT * size;
        Ok(Solution {
            audit: frame_core::Audit::default(),
            digits: doubtful.then_some(0),
            gaps,
            response: self.state.response(),
            free_motion: motion.map(|motion| structure.motion(&motion)),
        })
    }
}
