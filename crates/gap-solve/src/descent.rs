//! How far the energy falls along a direction. Its slope is piecewise linear, so this is exact.

use crate::polyline::{Place, Polyline, Tolerance, Way};

/// A slide ends on a plateau when what still drives it is below this share of the forces at work.
const BALANCED: f64 = 1e-9;

/// A member passes from one piece to the next.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Crossing {
    /// As a multiple of the direction.
    pub(crate) at: f64,
    pub(crate) member: usize,
    pub(crate) entry: Place,
    /// The slopes left and entered.
    slopes: [f64; 2],
}

/// Where a search ended. The distance is in two parts, because a stiff member stops the frame
/// within round-off of where it touches.
#[derive(Debug)]
pub(crate) struct Stop {
    /// In order.
    pub(crate) crossings: Vec<Crossing>,
    last: f64,
    beyond: f64,
}

impl Stop {
    pub(crate) fn distance(&self) -> f64 {
        self.last + self.beyond
    }

    pub(crate) fn distance_from(&self, crossing: &Crossing) -> f64 {
        (self.last - crossing.at) + self.beyond
    }
}

/// The members, and the way each is to move.
pub(crate) struct Line<'a> {
    pub(crate) laws: &'a [&'a Polyline],
    pub(crate) places: &'a [Place],
    pub(crate) direction: &'a [f64],
    pub(crate) tolerance: Tolerance,
}

impl Line<'_> {
    /// Every crossing clearly short of `reach`, in order.
    fn crossings(&self, reach: f64) -> Vec<Crossing> {
        let mut crossings = Vec::new();
        for (member, &speed) in
            self.direction.iter().enumerate().filter(|(_, speed)| **speed != 0.0)
        {
            let (law, way) = (self.laws[member], Way::of(speed));
            let (mut place, mut travel) = (self.places[member], 0.0);
            while let Some(entry) = law.next(place, way) {
                travel += law.room(place, way).max(0.0);
                if reach * speed.abs() <= travel + self.tolerance.on(law.piece(place)) {
                    break;
                }
                let slopes = [place, entry].map(|place| law.piece(place).slope);
                crossings.push(Crossing { at: travel / speed.abs(), member, entry, slopes });
                place = entry;
            }
        }
        crossings.sort_by(|a, b| a.at.total_cmp(&b.at));
        crossings
    }

    /// Towards the balance of the present pieces, which lies at 1 and is `drop` below the start in
    /// slope of energy. Stops early where members that come back make the energy rise.
    pub(crate) fn towards_balance(&self, drop: f64) -> Stop {
        let mut crossings = self.crossings(1.0);
        let (mut last, mut pull, mut curvature) = (0.0, drop, drop);
        let mut passed = 0;
        for crossing in &crossings {
            let left = pull - curvature * (crossing.at - last);
            if drop > 0.0 && left <= 0.0 {
                break;
            }
            (last, pull, passed) = (crossing.at, left, passed + 1);
            curvature +=
                (crossing.slopes[1] - crossing.slopes[0]) * self.direction[crossing.member].powi(2);
        }
        let stops_early = drop > 0.0 && passed > 0 && curvature * (1.0 - last) > pull;
        let beyond = if stops_early { pull / curvature } else { 1.0 - last };
        crossings.truncate(passed);
        Stop { crossings, last, beyond }
    }

    /// Along a free motion on which the load does `work`, until members take it up. None if they
    /// never do.
    pub(crate) fn along_free_motion(&self, work: f64) -> Option<Stop> {
        let mut crossings = self.crossings(f64::INFINITY);
        let (mut last, mut pull, mut curvature) = (0.0, work, 0.0);
        let (mut passed, mut bearing) = (0, 0);
        for crossing in &crossings {
            let left = pull - curvature * (crossing.at - last);
            if left <= BALANCED * work {
                break;
            }
            (last, pull, passed) = (crossing.at, left, passed + 1);
            let [from, to] = crossing.slopes;
            bearing += i64::from(to != 0.0) - i64::from(from != 0.0);
            curvature += (to - from) * self.direction[crossing.member].powi(2);
            if bearing == 0 {
                curvature = 0.0;
            }
        }
        crossings.truncate(passed);
        if curvature > 0.0 {
            return Some(Stop { crossings, last, beyond: pull / curvature });
        }
        // The sum above loses digits on narrow pieces, so the verdict is taken from the forces.
        (self.taken_up_in_the_end() >= work * (1.0 - BALANCED)).then_some(Stop {
            crossings,
            last,
            beyond: 0.0,
        })
    }

    /// The work that the members add on the way to the far ends of their laws.
    fn taken_up_in_the_end(&self) -> f64 {
        let members = self.laws.iter().zip(self.places).zip(self.direction);
        members
            .map(|((law, &place), &speed)| {
                speed * (law.final_force(Way::of(speed)) - law.force(place))
            })
            .sum()
    }
}
