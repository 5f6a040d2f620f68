//! One group moved one way, from corner to corner of the response.
//!
//! The corners come from the gap members' flexibility alone. Every limit is then solved again as an
//! ordinary, audited case, which must give the same support forces.

use std::mem::discriminant;
use std::ops::ControlFlow;

use super::{Bench, Limit, LimitKind, Stance, Standing, SupportGroup, Travel, Waypoint};
use crate::solver::Stretch;
use crate::{CaseResult, Failure, GapId, LoadId, Outcome, SolveError};

/// A support bears when it has more than this share of the largest support force.
const BEARING: f64 = 1e-8;

/// The share of the largest force by which a corner may differ from its audited solution.
const AGREEMENT: f64 = 1e-5;

/// A unity check is convex in the forces, but for small jumps between its formulas. So it can pass
/// one inside a stretch and come back only if it is above this at an end.
const NEAR_UNITY: f64 = 0.8;

/// Such a stretch is searched in this many parts.
const PARTS: u32 = 8;

/// The movement at a unity check of one is found to this share of itself.
const PRECISION: f64 = 1e-9;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Down,
    Up,
}

/// Why a travel cannot go on.
enum Halt {
    NoAnswer(f64, Box<CaseResult>),
    Refused(SolveError),
}

pub(super) struct Traveller<'a> {
    bench: &'a Bench<'a>,
    group: &'a SupportGroup,
    jack: LoadId,
    direction: Direction,
    base: &'a Stance,
    loss: &'a Standing,
    /// By support of the plan: whether it bore in the last stretch.
    bearing: Vec<bool>,
    /// At the end of the last stretch, while no member has reached one.
    unity: Option<f64>,
    travel: Travel,
}

impl<'a> Traveller<'a> {
    pub(super) fn new(
        bench: &'a Bench<'a>,
        group: &'a SupportGroup,
        jack: LoadId,
        direction: Direction,
        base: &'a Stance,
        loss: &'a Standing,
    ) -> Self {
        let least = BEARING * largest(&base.forces);
        let bearing = base.forces.iter().map(|force| -force > least).collect();
        let unity = base.worst.map(|worst| worst.ratio);
        Self {
            bench,
            group,
            jack,
            direction,
            base,
            loss,
            bearing,
            unity,
            travel: Travel::default(),
        }
    }

    pub(super) fn follow(mut self) -> Result<Travel, SolveError> {
        let (bench, mut halt) = (self.bench, None);
        self.travel.path.push(Waypoint { movement: 0.0, force: self.group_force(self.base) });
        if let Some(worst) = self.base.worst.filter(|worst| worst.ratio >= 1.0) {
            self.note(LimitKind::Unity(worst.member), 0.0, self.base);
            self.unity = None;
        }
        if self.base.adrift {
            self.note(LimitKind::Tips, 0.0, self.base);
            return Ok(self.travel);
        }
        let jack = self.moved_by(1.0);
        let lost = bench.solver.stretches(&bench.plan.base, jack, bench.plan.range, |stretch| {
            self.cross(stretch).unwrap_or_else(|why| {
                halt = Some(why);
                ControlFlow::Break(())
            })
        })?;
        let lost = lost.map(|(movement, outcome)| Halt::NoAnswer(movement, without_steps(outcome)));
        match halt.or(lost) {
            Some(Halt::Refused(error)) => return Err(error),
            Some(Halt::NoAnswer(movement, result)) => self.end_without_answer(movement, result),
            None => {}
        }
        self.travel.limits.sort_by(|a, b| a.movement.total_cmp(&b.movement));
        Ok(self.travel)
    }

    fn end_without_answer(&mut self, movement: f64, result: Box<CaseResult>) {
        // Nothing is known beyond the last stretch that was searched whole.
        self.travel.reached = self.travel.reached.min(movement);
        if matches!(result.outcome, Outcome::NoEquilibrium(_)) {
            let force = self.travel.path.last().map_or(0.0, |last| last.force);
            let movement = self.travel.reached;
            self.travel.limits.push(Limit { kind: LimitKind::Tips, movement, force, worst: None });
        }
        self.travel.failure = Some(result);
    }

    /// Notes what happens at the start of a stretch and along it.
    fn cross(&mut self, stretch: &Stretch) -> Result<ControlFlow<()>, Halt> {
        let (plan, [from, to]) = (self.bench.plan, stretch.between);
        let force_at = |support: &GapId, movement: f64| {
            stretch.forces[support.index()] + stretch.rates[support.index()] * (movement - from)
        };
        let start: Vec<_> = plan.supports.iter().map(|support| force_at(support, from)).collect();
        let least = BEARING * largest(&start).max(largest(&self.base.forces));
        let bears = |support: &GapId| -force_at(support, from.midpoint(to)) > least;
        let mut events = Vec::new();
        for (&support, bearing) in plan.supports.iter().zip(&mut self.bearing) {
            if std::mem::replace(bearing, bears(&support)) && !*bearing {
                let own = self.group.supports.contains(&support);
                events.push(if own {
                    LimitKind::LetsGo(support)
                } else {
                    LimitKind::Lifts(support)
                });
            }
        }
        let own = &self.group.supports;
        let [force, last] = [from, to].map(|at| own.iter().map(|id| force_at(id, at)).sum::<f64>());
        let rate: f64 = own.iter().map(|support| stretch.rates[support.index()]).sum();
        // Soft steadying springs do not count as resistance: at this rate, a movement as large as
        // the frame would not double the force.
        let typical = start.iter().sum::<f64>() / start.len() as f64;
        let carries = own.iter().any(bears);
        let follows = rate.abs() * plan.size < force.abs().max(typical.abs());
        // Nor do stiffer ones, if the frame is adrift by the time they have taken the whole force.
        let sinks = self.direction == Direction::Down
            && -last <= least
            && self.loss.stance().is_some_and(|lost| lost.adrift);
        let tips = carries && (follows || sinks);
        events.extend(tips.then_some(LimitKind::Tips));
        events.retain(|kind| !self.has(*kind));
        if !events.is_empty() {
            let stance = self.confirmed(from, &start)?;
            events.into_iter().for_each(|kind| self.note(kind, from, &stance));
        }
        if !carries && self.direction == Direction::Down && self.is_clear(stretch) {
            self.travel.reached = f64::INFINITY;
            return Ok(ControlFlow::Break(()));
        }
        if tips {
            return Ok(ControlFlow::Break(()));
        }
        self.search_unity([from, to])?;
        self.travel.path.push(Waypoint { movement: to, force: last.min(0.0) });
        self.travel.reached = to;
        Ok(ControlFlow::Continue(()))
    }

    /// Tells a group that has let go from one whose last force is too small to count as bearing.
    fn is_clear(&self, stretch: &Stretch) -> bool {
        let least = BEARING * largest(&self.base.forces) / self.bench.plan.size;
        self.group.supports.iter().all(|support| stretch.rates[support.index()].abs() <= least)
    }

    fn has(&self, kind: LimitKind) -> bool {
        self.travel.limits.iter().any(|limit| discriminant(&limit.kind) == discriminant(&kind))
    }

    fn note(&mut self, kind: LimitKind, movement: f64, stance: &Stance) {
        if !self.has(kind) {
            let force = self.group_force(stance);
            self.travel.limits.push(Limit { kind, movement, force, worst: stance.worst });
        }
    }

    fn group_force(&self, stance: &Stance) -> f64 {
        let supports = self.bench.plan.supports.iter().zip(&stance.forces);
        supports.filter(|(id, _)| self.group.supports.contains(id)).map(|(_, force)| force).sum()
    }

    fn moved_by(&self, movement: f64) -> (LoadId, f64) {
        (self.jack, if self.direction == Direction::Up { movement } else { -movement })
    }

    fn stance_at(&self, movement: f64) -> Result<Stance, Halt> {
        let mut case = self.bench.plan.base.clone();
        case.terms.push(self.moved_by(movement));
        match self.bench.standing(&case).map_err(Halt::Refused)? {
            Standing::Stands(stance) => Ok(stance),
            Standing::Falls(result) => Err(Halt::NoAnswer(movement, result)),
        }
    }

    /// The audited solution at a corner, if it has the support forces that were followed there.
    fn confirmed(&self, movement: f64, followed: &[f64]) -> Result<Stance, Halt> {
        let stance = self.stance_at(movement)?;
        let allowed = AGREEMENT * largest(followed).max(largest(&self.base.forces));
        let errors = stance.forces.iter().zip(followed).map(|(solved, own)| own - solved);
        match self.bench.plan.supports.iter().zip(errors).find(|(_, error)| error.abs() > allowed) {
            None => Ok(stance),
            Some((&worst, contradiction)) => {
                let failure = Failure::Strayed { worst, contradiction };
                Err(Halt::NoAnswer(movement, without_steps(Outcome::NotConverged(failure))))
            }
        }
    }

    /// Looks for the first movement in a stretch at which a member reaches a unity check of one.
    fn search_unity(&mut self, [from, to]: [f64; 2]) -> Result<(), Halt> {
        let Some(first) = self.unity else { return Ok(()) };
        let end = self.stance_at(to)?;
        let parts = if first.max(ratio(&end)) > NEAR_UNITY { PARTS } else { 1 };
        let mut below = (from, first);
        for part in 1..=parts {
            let at = from + (to - from) * f64::from(part) / f64::from(parts);
            let stance = if part == parts { end.clone() } else { self.stance_at(at)? };
            if ratio(&stance) >= 1.0 {
                self.unity = None;
                return self.close_in(below, (at, stance));
            }
            below = (at, ratio(&stance));
        }
        self.unity = Some(below.1);
        Ok(())
    }

    /// Narrows a bracket of a unity check of one, by chords and by halves in turn: a chord is all
    /// but exact where the check is smooth, and halving finds a jump.
    fn close_in(&mut self, mut below: (f64, f64), mut above: (f64, Stance)) -> Result<(), Halt> {
        for round in 0..200 {
            let (width, excess) = (above.0 - below.0, ratio(&above.1) - 1.0);
            if width <= PRECISION * above.0 || excess <= PRECISION {
                break;
            }
            // Aiming a hair above one makes the chord land on the side that ends the search.
            let chord = (1.0 + PRECISION / 2.0 - below.1) / (excess + 1.0 - below.1);
            let share = if round % 3 < 2 && chord > 0.0 && chord < 1.0 { chord } else { 0.5 };
            let at = below.0 + share * width;
            match self.stance_at(at)? {
                stance if ratio(&stance) >= 1.0 => above = (at, stance),
                stance => below = (at, ratio(&stance)),
            }
        }
        if let Some(worst) = above.1.worst {
            self.note(LimitKind::Unity(worst.member), above.0, &above.1);
        }
        Ok(())
    }
}

fn ratio(stance: &Stance) -> f64 {
    stance.worst.map_or(0.0, |worst| worst.ratio)
}

fn largest(forces: &[f64]) -> f64 {
    crate::balance::largest(forces.iter().copied())
}

fn without_steps(outcome: Outcome) -> Box<CaseResult> {
    Box::new(CaseResult { outcome, steps: 0, trace: Vec::new() })
}
