//! Contradiction balancing.
//!
//! The frame is always in equilibrium with some set of gap forces. A member's contradiction is the
//! amount by which its law, at its present deflection, disagrees with that force. Each step solves
//! all contradictions together with every member kept on its present piece, and goes only as far as
//! the energy falls. A whole step on which no member changes piece is the exact answer.

use frame_core::{FrameError, Structure};

use crate::descent::{Line, Stop};
use crate::polyline::{Place, Polyline, Tolerance};
use crate::tangent::{NoTangent, Reference, Tangent};
use crate::{Advance, GapId, Step, Tracing};

/// Forces and lengths below this share of the largest are round-off.
pub(crate) const ROUND_OFF: f64 = 1e-12;

/// A member takes no part in a free motion when it moves by less than this share of the whole.
const STILL: f64 = 1e-9;

/// The loads on the frame, which alone decide whether a free motion is driven.
#[derive(Clone, Copy)]
pub(crate) struct Drive<'a> {
    /// By equation.
    pub(crate) applied: &'a [f64],
    /// The largest force among them before any cancel.
    pub(crate) size: f64,
    /// How far they move the frame, roughly. Round-off in a deflection is relative to this.
    pub(crate) reach: f64,
}

/// An equilibrium of the frame, seen from its gap members.
#[derive(Clone, Debug)]
pub(crate) struct Position {
    pub(crate) places: Vec<Place>,
    /// The force of each law, less the force that the frame asks of the member.
    pub(crate) excess: Vec<f64>,
    /// Elongation since this position was made.
    pub(crate) moved: Vec<f64>,
}

impl Position {
    pub(crate) fn new(laws: &[&Polyline], places: Vec<Place>, forces: &[f64]) -> Self {
        let excess = (0..laws.len()).map(|i| laws[i].force(places[i]) - forces[i]).collect();
        Self { places, excess, moved: vec![0.0; laws.len()] }
    }

    /// The position with these deflections and forces.
    pub(crate) fn at(laws: &[&Polyline], deflections: &[f64], forces: &[f64]) -> Self {
        Self::new(
            laws,
            laws.iter().zip(deflections).map(|(law, &d)| law.place_of(d)).collect(),
            forces,
        )
    }

    /// What the frame asks of each member.
    pub(crate) fn forces<'a>(&'a self, laws: &'a [&Polyline]) -> impl Iterator<Item = f64> {
        (0..laws.len()).map(move |i| laws[i].force(self.places[i]) - self.excess[i])
    }

    pub(crate) fn slopes(&self, laws: &[&Polyline]) -> Vec<f64> {
        laws.iter().zip(&self.places).map(|(law, &place)| law.piece(place).slope).collect()
    }

    /// This share of the largest force and of the largest deflection.
    pub(crate) fn tolerance(&self, laws: &[&Polyline], drive: Drive<'_>, share: f64) -> Tolerance {
        let deflections = laws.iter().zip(&self.places).map(|(law, &place)| law.deflection(place));
        let offsets = self.places.iter().map(|place| place.offset);
        Tolerance {
            force: share * largest(self.forces(laws)).max(drive.size),
            length: share
                * largest(deflections.chain(offsets).chain(self.moved.iter().copied()))
                    .max(drive.reach),
        }
    }

    /// Moves a member to another place at the same deflection and the same force from the frame.
    fn relocate(&mut self, law: &Polyline, member: usize, place: Place) {
        self.excess[member] += law.force(place) - law.force(self.places[member]);
        self.places[member] = place;
    }

    /// Puts each member that is past the end of its piece on the piece that holds it.
    pub(crate) fn relocate_strays(&mut self, laws: &[&Polyline], drive: Drive<'_>) {
        let tolerance = self.tolerance(laws, drive, ROUND_OFF);
        for (member, law) in laws.iter().enumerate() {
            self.relocate(law, member, law.relocated(self.places[member], &tolerance));
        }
    }

    pub(crate) fn advance(&mut self, laws: &[&Polyline], direction: &[f64], stop: &Stop) {
        for ((place, moved), speed) in self.places.iter_mut().zip(&mut self.moved).zip(direction) {
            place.offset += stop.distance() * speed;
            *moved += stop.distance() * speed;
        }
        for crossing in &stop.crossings {
            let offset =
                crossing.entry.offset + stop.distance_from(crossing) * direction[crossing.member];
            self.relocate(
                laws[crossing.member],
                crossing.member,
                Place { offset, ..crossing.entry },
            );
        }
    }

    /// The cut furthest from its law, and its contradiction.
    pub(crate) fn worst(&self) -> (usize, f64) {
        // The first of equals, whatever the round-off.
        let most = largest(self.excess.iter().copied()) * (1.0 - 1e-9);
        let mut contradictions = self.excess.iter().map(|excess| -excess).enumerate();
        contradictions.find(|found| found.1.abs() >= most).unwrap_or((0, 0.0))
    }
}

pub(crate) fn largest(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(0.0, |most, value| if value.abs() > most { value.abs() } else { most })
}

/// By cut: how far a free motion takes the members, with round-off taken out.
pub(crate) fn elongations(structure: &Structure<'_>, motion: &[f64], slopes: &[f64]) -> Vec<f64> {
    let still = STILL * structure.extent(motion);
    let moving =
        |(by, &slope): (f64, &f64)| if slope == 0.0 && by.abs() > still { by } else { 0.0 };
    structure.cut_deflections(motion).into_iter().zip(slopes).map(moving).collect()
}

/// The step limit when the user gives none. It guards against a fault, and is never neared.
pub(crate) fn default_step_limit(laws: &[&Polyline]) -> usize {
    1000 + 10 * laws.iter().map(|law| law.len()).sum::<usize>()
}

/// Why balancing ended without an answer.
pub(crate) enum Halt {
    /// The load drives this motion, by equation, and these members, for ever.
    Runaway {
        motion: Vec<f64>,
        elongations: Vec<f64>,
    },
    /// These members are on falling pieces that the frame cannot hold, at this share of the load.
    Unstable {
        members: Vec<usize>,
        fraction: f64,
    },
    StepLimit {
        worst: GapId,
        contradiction: f64,
    },
    /// Friction members would not come to rest.
    Unsettled {
        worst: GapId,
        contradiction: f64,
    },
    Frame(FrameError),
}

/// Balances one case, and keeps its last tangent and its record.
pub(crate) struct Balancer<'a> {
    pub(crate) structure: &'a Structure<'a>,
    pub(crate) reference: &'a Reference,
    tangent: Option<Tangent<'a>>,
    pub(crate) step_limit: usize,
    tracing: Tracing,
    pub(crate) steps: usize,
    pub(crate) trace: Vec<Step>,
    /// The slopes of the last recorded step.
    recorded: Vec<f64>,
}

impl<'a> Balancer<'a> {
    pub(crate) fn new(
        structure: &'a Structure<'a>,
        reference: &'a Reference,
        step_limit: usize,
        tracing: Tracing,
    ) -> Self {
        let recorded = reference.rates.to_vec();
        Self {
            structure,
            reference,
            tangent: None,
            step_limit,
            tracing,
            steps: 0,
            trace: Vec::new(),
            recorded,
        }
    }

    pub(crate) fn tangent(&mut self, slopes: Vec<f64>) -> Result<&Tangent<'a>, Halt> {
        let tangent =
            match self.tangent.take().filter(|tangent| tangent.slopes == slopes) {
                Some(tangent) => tangent,
                None => Tangent::new(self.structure, self.reference, slopes).map_err(|fault| {
                    match fault {
                        NoTangent::Unstable(members) => Halt::Unstable { members, fraction: 0.0 },
                        NoTangent::Frame(error) => Halt::Frame(error),
                    }
                })?,
            };
        Ok(self.tangent.insert(tangent))
    }

    pub(crate) fn has_tangent(&self) -> bool {
        self.tangent.is_some()
    }

    /// Of the last tangent; see [`Tangent::softest`].
    pub(crate) fn softest(&self) -> f64 {
        self.tangent.as_ref().map_or(1.0, Tangent::softest)
    }

    /// Moves `position` until no law is contradicted.
    pub(crate) fn settle(
        &mut self,
        laws: &[&Polyline],
        position: &mut Position,
        drive: Drive<'_>,
    ) -> Result<(), Halt> {
        // Forces that start large leave round-off behind, even if they all come to nothing.
        let floor = Drive { size: drive.size.max(1e-3 * largest(position.forces(laws))), ..drive };
        position.relocate_strays(laws, floor);
        let mut first = true;
        while position.excess.iter().any(|&excess| excess != 0.0) {
            let (worst, contradiction) = position.worst();
            let worst = self.reference.owners[worst];
            let tolerance = position.tolerance(laws, floor, ROUND_OFF);
            let slopes = position.slopes(laws);
            // Mending round-off on unchanged pieces is not a step of the method.
            let counts = !first
                || slopes != self.recorded
                || (self.steps == 0 && contradiction.abs() > tolerance.force);
            first = false;
            if counts && self.steps >= self.step_limit {
                return Err(Halt::StepLimit { worst, contradiction });
            }
            let changes = self.changes(laws, position, &slopes);
            let advance = self.step(laws, position, drive, slopes, tolerance);
            self.steps += usize::from(counts);
            if counts && self.tracing == Tracing::Steps {
                let advance = *advance.as_ref().unwrap_or(&Advance::Slide);
                self.trace.push(Step { worst, contradiction, changes, advance });
            }
            advance?;
        }
        Ok(())
    }

    /// Counts a step that is not one of balancing.
    pub(crate) fn record(&mut self, worst: GapId, contradiction: f64, advance: Advance) {
        self.steps += 1;
        if self.tracing == Tracing::Steps {
            self.trace.push(Step { worst, contradiction, changes: Vec::new(), advance });
        }
    }

    /// A balancer for side calculations, whose steps are not the case's.
    pub(crate) fn aside(&self, laws: &[&Polyline]) -> Self {
        Self::new(self.structure, self.reference, default_step_limit(laws), Tracing::Off)
    }

    fn changes(
        &mut self,
        laws: &[&Polyline],
        position: &Position,
        slopes: &[f64],
    ) -> Vec<(GapId, crate::GapState)> {
        let changed = (0..laws.len())
            .filter(|&i| self.tracing == Tracing::Steps && slopes[i] != self.recorded[i]);
        let changes =
            changed.map(|i| (GapId::new(i), laws[i].piece(position.places[i]).state())).collect();
        self.recorded.copy_from_slice(slopes);
        changes
    }

    fn step(
        &mut self,
        laws: &[&Polyline],
        position: &mut Position,
        drive: Drive<'_>,
        slopes: Vec<f64>,
        tolerance: Tolerance,
    ) -> Result<Advance, Halt> {
        let structure = self.structure;
        let tangent = self.tangent(slopes)?;
        if let Some(factor) = tangent.factor().filter(|factor| factor.has_free_motion()) {
            let constant = |i: usize| {
                if tangent.slopes[i] == 0.0 { laws[i].force(position.places[i]) } else { 0.0 }
            };
            let forces: Vec<_> = (0..laws.len()).map(constant).collect();
            let mut load = drive.applied.to_vec();
            structure.apply_cut_forces(&forces, &mut load);
            if let Some(motion) =
                factor.driven_motion(&load, drive.size.max(largest(forces.into_iter())))
            {
                let elongations = elongations(structure, &motion, &tangent.slopes);
                let work = motion.iter().zip(&load).map(|(by, force)| by * force).sum();
                let line =
                    Line { laws, places: &position.places, direction: &elongations, tolerance };
                let Some(stop) = line.along_free_motion(work) else {
                    return Err(Halt::Runaway { motion, elongations });
                };
                position.advance(laws, &elongations, &stop);
                return Ok(Advance::Slide);
            }
        }
        let direction = tangent.relax(&position.excess);
        let drop =
            -position.excess.iter().zip(&direction).map(|(excess, by)| excess * by).sum::<f64>();
        if !drop.is_finite() {
            return Err(Halt::Frame(FrameError::Unfactorable));
        }
        let stop = Line { laws, places: &position.places, direction: &direction, tolerance }
            .towards_balance(drop);
        position.excess.iter_mut().for_each(|excess| *excess *= 1.0 - stop.distance());
        position.advance(laws, &direction, &stop);
        Ok(Advance::Balance(stop.distance()))
    }
}
