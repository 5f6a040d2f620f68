//! Balancing by conjugate gradients, for frames with too many gap members to condense.
//!
//! Each iteration takes one solution with the reference factor, shared by a block of cases, and then
//! goes exactly as far as the energy falls. A frame that stays about as stiff as it was is balanced
//! in far less time than one more factorisation takes. Any other is left to the ordinary steps, which
//! then start close to the answer.

use frame_core::Structure;

use crate::balance::{Drive, Position, ROUND_OFF};
use crate::descent::Line;
use crate::polyline::Polyline;
use crate::tangent::{self, Reference};

/// The unbalance left, in the energy norm, as a share of the members' forces.
const CONVERGED: f64 = 1e-12;

/// A direction softer than this share of the reference may be a free motion, which only a
/// factorisation can judge.
const TOO_SOFT: f64 = 1e-7;

/// Iterations may cost this many factorisations before they are given up.
const PATIENCE: f64 = 3.0;

/// Iterations that are worth taking in any case, for the pieces that they put members on.
const WARM_UP: usize = 40;

/// One case being iterated.
pub(crate) struct Descent<'a> {
    laws: &'a [&'a Polyline],
    position: &'a mut Position,
    drive: Drive<'a>,
    /// The last direction: elongations, and the changes in what the frame asks of the members.
    direction: [Vec<f64>; 2],
    /// The last preconditioned gradient, and its product with the gradient.
    last: (Vec<f64>, f64),
    /// The squared size of the forces, in the energy norm.
    size: f64,
    /// The squared unbalance at the start, in the same norm.
    first: f64,
    pub(crate) iterations: usize,
    ended: bool,
}

fn inner(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

impl<'a> Descent<'a> {
    pub(crate) fn new(
        laws: &'a [&'a Polyline],
        position: &'a mut Position,
        drive: Drive<'a>,
        rates: &[f64],
    ) -> Self {
        let size = position.forces(laws).zip(rates).map(|(force, rate)| force * force / rate).sum();
        let ended = position.excess.iter().all(|&excess| excess == 0.0);
        let none = vec![0.0; laws.len()];
        Self {
            laws,
            position,
            drive,
            direction: [none.clone(), none],
            last: (Vec::new(), 0.0),
            size,
            first: 0.0,
            iterations: 0,
            ended,
        }
    }

    /// `shorter` is how the reference frame yields to the members' excess forces.
    fn iterate(&mut self, shorter: Vec<f64>, rates: &[f64], most: usize) {
        let (laws, position) = (self.laws, &mut *self.position);
        let unbalance = inner(&position.excess, &shorter);
        if unbalance.abs() <= CONVERGED * CONVERGED * self.size {
            // What excess is left is in balance with itself, and needs no movement.
            position.excess.fill(0.0);
            self.ended = true;
            return;
        }
        if self.iterations == 0 {
            self.first = unbalance;
        }
        let progress =
            (unbalance / self.first).ln() / (CONVERGED * CONVERGED * self.size / self.first).ln();
        if self.iterations >= WARM_UP && progress * (most as f64) < self.iterations as f64 {
            self.ended = true;
            return;
        }
        // Polak and Ribiere's choice starts afresh by itself when many members change piece.
        let carried = ((unbalance - inner(&position.excess, &self.last.0)) / self.last.1).max(0.0);
        let carried = if self.iterations == 0 { 0.0 } else { carried };
        let [moved, asked] = &mut self.direction;
        let (mut drop, mut curvature, mut reference) = (0.0, 0.0, 0.0);
        for i in 0..laws.len() {
            moved[i] = carried * moved[i] - shorter[i];
            asked[i] = carried * asked[i] + position.excess[i] - rates[i] * shorter[i];
            drop -= moved[i] * position.excess[i];
            curvature += moved[i] * (laws[i].piece(position.places[i]).slope * moved[i] - asked[i]);
            reference += moved[i] * (rates[i] * moved[i] - asked[i]);
        }
        let length = drop / curvature;
        if !(curvature > TOO_SOFT * reference && length.is_finite()) {
            self.ended = true;
            return;
        }
        let step: Vec<_> = moved.iter().map(|by| by * length).collect();
        let tolerance = position.tolerance(laws, self.drive, ROUND_OFF);
        let stop = Line { laws, places: &position.places, direction: &step, tolerance }
            .towards_balance(drop * length);
        for i in 0..laws.len() {
            position.excess[i] += stop.distance()
                * (laws[i].piece(position.places[i]).slope * step[i] - length * asked[i]);
        }
        position.advance(laws, &step, &stop);
        (self.last, self.iterations) = ((shorter, unbalance), self.iterations + 1);
    }
}

/// Iterates the cases together, each until it is balanced or would be better off factoring.
pub(crate) fn descend(structure: &Structure<'_>, reference: &Reference, cases: &mut [Descent<'_>]) {
    let work = structure.work();
    let most = (PATIENCE * (work.factor / work.solve + 40.0)) as usize;
    for _ in 0..most {
        let mut open: Vec<_> = cases.iter_mut().filter(|case| !case.ended).collect();
        if open.is_empty() {
            break;
        }
        let excesses: Vec<_> = open.iter().map(|case| &case.position.excess[..]).collect();
        let yields = tangent::shortenings(structure, &reference.factor, &excesses, tangent::ROUGH);
        open.iter_mut()
            .zip(yields)
            .for_each(|(case, shorter)| case.iterate(shorter, &reference.rates, most));
    }
}
