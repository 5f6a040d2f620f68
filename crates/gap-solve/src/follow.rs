//! Follows the frame from corner to corner of its laws as a load grows.
//!
//! Between corners the response is linear. At each, the way on is found by balancing the rates of
//! load, with every law cut down to the pieces that meet there. This is how a falling curve is
//! solved: its energy has more than one minimum, and the one that counts is reached from no load.

use crate::balance::{Balancer, Drive, Halt, Position, ROUND_OFF, default_step_limit, largest};
use crate::polyline::{Place, Polyline, Way};
use crate::{Advance, GapId};

pub(crate) struct Path<'a> {
    laws: &'a [&'a Polyline],
    /// Solves for the rates, off the record.
    balancer: Balancer<'a>,
    drive: Drive<'a>,
    /// Deflections and forces per unit of load, in equilibrium with `drive`.
    rates: [Vec<f64>; 2],
    pub(crate) position: Position,
    /// The multiple of the load reached.
    pub(crate) load: f64,
}

/// How one leg of a path ended.
pub(crate) struct Leg {
    /// The member that reached a corner, unless the leg ended at the load asked for.
    pub(crate) member: Option<usize>,
    pub(crate) advance: Advance,
}

impl<'a> Path<'a> {
    /// `position` is balanced, and `linear` holds the deflections of the reference frame under the
    /// load that is to grow.
    pub(crate) fn new(
        from: &Balancer<'a>,
        laws: &'a [&'a Polyline],
        position: Position,
        linear: &[f64],
        drive: Drive<'a>,
    ) -> Self {
        let forces = linear.iter().zip(&from.reference.rates).map(|(d, k)| k * d).collect();
        let balancer = from.aside(laws);
        Self { laws, balancer, drive, rates: [linear.to_vec(), forces], position, load: 0.0 }
    }

    /// Of each member's force, per multiple of the load, on the last leg.
    pub(crate) fn force_rates(&self) -> &[f64] {
        &self.rates[1]
    }

    /// Goes on to the next corner, or to the multiple `end` of the load if that comes first.
    pub(crate) fn leg(&mut self, end: f64) -> Result<Leg, Halt> {
        let laws = self.laws;
        let tolerance = self.position.tolerance(
            laws,
            Drive {
                size: self.load * self.drive.size,
                reach: self.load * self.drive.reach,
                ..self.drive
            },
            ROUND_OFF,
        );
        let departures: Vec<[Place; 2]> = laws
            .iter()
            .zip(&self.position.places)
            .map(|(law, &place)| law.departures(place, &tolerance))
            .collect();
        let local: Vec<_> = (laws.iter().zip(&departures))
            .map(|(law, places)| Polyline::local(places.map(|place| law.piece(place).slope)))
            .collect();
        let local: Vec<_> = local.iter().collect();
        // Starting from the last rates, a member that has reached a corner goes on round it.
        let mut rates = Position::at(&local, &self.rates[0], &self.rates[1]);
        self.balancer.steps = 0;
        match self.balancer.settle(&local, &mut rates, self.drive) {
            Ok(()) => {
                let speeds: Vec<_> = local
                    .iter()
                    .zip(&rates.places)
                    .map(|(law, &place)| law.clamped(place).offset)
                    .collect();
                let (distance, member) = self.travel(&departures, &speeds, end - self.load);
                self.load = if member.is_some() { self.load + distance } else { end };
                self.rates = [speeds, rates.forces(&local).collect()];
                Ok(Leg { member, advance: Advance::Load(self.load) })
            }
            Err(Halt::Runaway { motion, elongations }) => {
                match self.travel(&departures, &elongations, f64::INFINITY) {
                    (_, None) => Err(Halt::Runaway { motion, elongations }),
                    (_, member) => Ok(Leg { member, advance: Advance::Slide }),
                }
            }
            Err(Halt::Unstable { members, .. }) => {
                Err(Halt::Unstable { members, fraction: self.load })
            }
            Err(halt) => Err(halt),
        }
    }

    /// Moves the members at these speeds until one meets a corner, or for `most`. An endless way
    /// is not started on.
    fn travel(
        &mut self,
        departures: &[[Place; 2]],
        speeds: &[f64],
        most: f64,
    ) -> (f64, Option<usize>) {
        let start = |i: usize| departures[i][Way::of(speeds[i]) as usize];
        let moving = || (0..speeds.len()).filter(|&i| speeds[i] != 0.0);
        let room =
            |i: usize| self.laws[i].room(start(i), Way::of(speeds[i])).max(0.0) / speeds[i].abs();
        let first = moving().map(|i| (room(i), i)).min_by(|a, b| a.0.total_cmp(&b.0));
        let (distance, member) = match first {
            // A corner that is reached with the full load, round-off apart, is not passed.
            Some((distance, member)) if distance < most * (1.0 - 1e-12) => (distance, Some(member)),
            _ => (most, None),
        };
        if distance.is_finite() {
            for i in moving() {
                let mut place =
                    Place { offset: start(i).offset + distance * speeds[i], ..start(i) };
                if member == Some(i) {
                    place.offset = self.laws[i].piece(place).range[Way::of(speeds[i]) as usize];
                }
                self.position.places[i] = place;
                self.position.moved[i] += distance * speeds[i];
            }
        }
        (distance, member)
    }
}

/// The position reached by raising the load from nothing. Its `moved` counts from `linear`, the
/// deflections of the reference frame under the full load.
pub(crate) fn from_rest<'a>(
    balancer: &mut Balancer<'a>,
    laws: &'a [&'a Polyline],
    linear: &[f64],
    drive: Drive<'a>,
) -> Result<Position, Halt> {
    // A curve that misses the origin strains the frame before any load does.
    let (zeros, no_load) = (vec![0.0; laws.len()], vec![0.0; drive.applied.len()]);
    let mut rest = Position::at(laws, &zeros, &zeros);
    let size = largest(rest.excess.iter().copied());
    balancer.settle(laws, &mut rest, Drive { applied: &no_load, size, reach: 0.0 })?;
    let mut path = Path::new(balancer, laws, rest, linear, drive);
    // Corners are not balancing steps, so the user's limit on those does not bind them.
    for _ in 0..default_step_limit(laws) {
        let leg = path.leg(1.0)?;
        let Some(member) = leg.member else {
            path.position.moved.iter_mut().zip(linear).for_each(|(moved, linear)| *moved -= linear);
            balancer.step_limit = balancer.step_limit.saturating_add(balancer.steps);
            return Ok(path.position);
        };
        balancer.record(GapId::new(member), 0.0, leg.advance);
    }
    let (worst, contradiction) = path.position.worst();
    Err(Halt::StepLimit { worst: GapId::new(worst), contradiction })
}
