//! Tabulated laws: elastic, and plastic with kinematic hardening.

use super::{Beyond, LawError, require};

/// Deformation, force.
type Point = [f64; 2];

/// The points of one rank from the origin: on the negative side, then on the positive.
pub(super) type Pair = [Point; 2];

fn slope(a: Point, b: Point) -> f64 {
    (b[1] - a[1]) / (b[0] - a[0])
}

/// The force and tangent on a line through a point.
fn along(from: Point, slope: f64, to: f64) -> (f64, f64) {
    (from[1] + slope * (to - from[0]), slope)
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Table {
    pub(super) points: Vec<Point>,
    pub(super) beyond: Beyond,
}

impl Table {
    pub(super) fn new(points: &[Point], beyond: Beyond) -> Result<Self, LawError> {
        require(points.len() >= 2, "points", "two or more")?;
        require(
            points.as_flattened().iter().all(|value| value.is_finite()),
            "points",
            "finite numbers",
        )?;
        let increasing =
            points.windows(2).all(|p| p[0][0] < p[1][0] && slope(p[0], p[1]).is_finite());
        require(increasing, "points", "in order of strictly increasing deformation")?;
        Ok(Self { points: points.to_vec(), beyond })
    }

    pub(super) fn at(&self, to: f64) -> (f64, f64) {
        let after = self.points.partition_point(|point| point[0] <= to);
        let end = after.clamp(1, self.points.len() - 1);
        let (a, b) = (self.points[end - 1], self.points[end]);
        let nearer = if to - a[0] < b[0] - to { a } else { b };
        along(
            nearer,
            if after != end && self.beyond == Beyond::SameForce { 0.0 } else { slope(a, b) },
            to,
        )
    }

    pub(super) fn steepest(&self) -> f64 {
        self.points.windows(2).map(|p| slope(p[0], p[1]).abs()).fold(0.0, f64::max)
    }
}

/// A kinematic backbone. As the spring passes a point of the table it carries the point along, and
/// the point drags its partner of the same rank. For a symmetric table this is Masing's rule.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Backbone {
    pub(super) table: Table,
    pairs: Vec<Pair>,
}

impl Backbone {
    pub(super) fn new(points: &[Point]) -> Result<Self, LawError> {
        let table = Table::new(points, Beyond::SameSlope)?;
        let middle = points.len() / 2;
        let centred = points.len() % 2 == 1 && points[middle] == [0.0; 2];
        require(centred, "points", "the origin, with equally many points on each side of it")?;
        let rises = points[middle - 1][1] < 0.0
            && points[middle + 1][1] > 0.0
            && points.windows(2).all(|p| p[0][1] <= p[1][1]);
        require(rises, "points", "rising through the origin, and nowhere falling")?;
        let pairs =
            (1..=middle).map(|rank| [points[middle - rank], points[middle + rank]]).collect();
        Ok(Self { table, pairs })
    }

    pub(super) fn steepest(&self) -> f64 {
        self.table.steepest()
    }

    /// The force and tangent at `to`, from a table that lies at `before`; fills in where it lies after.
    pub(super) fn push(&self, before: &[Pair], to: f64, after: &mut Vec<Pair>) -> (f64, f64) {
        let lying = if before.is_empty() { &self.pairs } else { before };
        let origin: Point = [0, 1].map(|i| lying[0][1][i] - self.pairs[0][1][i]);
        let side = usize::from(to >= origin[0]);
        let passed = |pair: &&Pair| if side == 1 { to > pair[1][0] } else { to < pair[0][0] };
        let carried = lying.iter().take_while(passed).count();
        after.extend_from_slice(if carried == 0 { before } else { lying });
        let Some(last) = carried.checked_sub(1) else {
            return along(origin, slope([0.0; 2], self.pairs[0][side]), to);
        };
        let from = lying[last][side];
        let heading = match lying.get(carried) {
            Some(next) => slope(from, next[side]),
            None => self.table.at(2.0 * self.pairs[last][side][0]).1,
        };
        let (force, tangent) = along(from, heading, to);
        for (pair, own) in after.iter_mut().zip(&self.pairs).take(carried) {
            pair[side] = [to, force];
            pair[1 - side] = [0, 1].map(|i| pair[side][i] + (own[1 - side][i] - own[side][i]));
        }
        (force, tangent)
    }
}
