//! Every law as a chain of straight pieces, and a member's place on it.

use crate::{Curve, GapState, Law};

/// One straight piece. A place on it is an offset from its anchor, which keeps the force of a very
/// stiff member exact however far from zero the piece lies.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece {
    deflection: f64,
    pub(crate) force: f64,
    pub(crate) slope: f64,
    /// The least and greatest offset.
    pub(crate) range: [f64; 2],
    kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Ordinary,
    /// A vertical step. It is solved as a very steep slope whose offset is no true deflection, so
    /// each refinement pass takes the error out again.
    Step,
}

const BELOW: [f64; 2] = [f64::NEG_INFINITY, 0.0];
const ABOVE: [f64; 2] = [0.0, f64::INFINITY];

impl Piece {
    const fn new(deflection: f64, force: f64, slope: f64, range: [f64; 2]) -> Self {
        Self { deflection, force, slope, range, kind: Kind::Ordinary }
    }

    pub(crate) fn is_flat(&self) -> bool {
        self.slope == 0.0
    }

    pub(crate) fn state(&self) -> GapState {
        if self.is_flat() && self.force == 0.0 { GapState::Released } else { GapState::Engaged }
    }
}

/// The way that a member moves along its law.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Way {
    Shorter,
    Longer,
}

impl Way {
    pub(crate) const BOTH: [Self; 2] = [Self::Shorter, Self::Longer];

    pub(crate) fn of(movement: f64) -> Self {
        if movement < 0.0 { Self::Shorter } else { Self::Longer }
    }

    pub(crate) fn sign(self) -> f64 {
        match self {
            Self::Shorter => -1.0,
            Self::Longer => 1.0,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Place {
    pub(crate) piece: usize,
    pub(crate) offset: f64,
}

/// How far past the end of its piece a member may be and still count as on it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tolerance {
    pub(crate) force: f64,
    pub(crate) length: f64,
}

impl Tolerance {
    pub(crate) fn on(&self, piece: &Piece) -> f64 {
        if piece.is_flat() { self.length } else { self.length.min(self.force / piece.slope.abs()) }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Polyline(Vec<Piece>);

impl Polyline {
    /// `stiffness` is the member's own, and `step_slope` stands in for a vertical step.
    pub(crate) fn new(law: &Law, stiffness: f64, step_slope: f64) -> Self {
        match law {
            Law::CompressionOnly { gap } | Law::Friction { gap, .. } => {
                Self::kinked(-gap, [stiffness, 0.0])
            }
            Law::TensionOnly { gap } => Self::kinked(*gap, [0.0, stiffness]),
            Law::NoLoad => Self::straight(0.0),
            Law::Elastic => Self::straight(stiffness),
            Law::Curve(curve) => Self::tabulated(curve, step_slope),
        }
    }

    fn straight(slope: f64) -> Self {
        Self(vec![Piece::new(0.0, 0.0, slope, [BELOW[0], ABOVE[1]])])
    }

    /// A law through the origin with a slope on each side.
    pub(crate) fn local(slopes: [f64; 2]) -> Self {
        if slopes[0] == slopes[1] { Self::straight(slopes[0]) } else { Self::kinked(0.0, slopes) }
    }

    /// No force at this deflection, and a slope on each side.
    fn kinked(at: f64, slopes: [f64; 2]) -> Self {
        Self(vec![Piece::new(at, 0.0, slopes[0], BELOW), Piece::new(at, 0.0, slopes[1], ABOVE)])
    }

    fn tabulated(curve: &Curve, step_slope: f64) -> Self {
        let points = curve.points();
        let mut pieces = vec![Piece::new(points[0].deflection, points[0].force, 0.0, BELOW)];
        for pair in points.windows(2) {
            let (rise, run) =
                (pair[1].force - pair[0].force, pair[1].deflection - pair[0].deflection);
            let mut piece = Piece::new(pair[0].deflection, pair[0].force, rise / run, [0.0, run]);
            if run == 0.0 {
                piece.slope = step_slope.copysign(rise);
                (piece.range[1], piece.kind) = (rise.abs() / step_slope, Kind::Step);
            }
            if piece.range[1] > 0.0 {
                pieces.push(piece);
            }
        }
        let last = points[points.len() - 1];
        pieces.push(Piece::new(last.deflection, last.force, 0.0, ABOVE));
        // Flat pieces that meet are one piece: a corner between them would look like a stop.
        pieces.dedup_by(|next, kept| {
            let joins = next.is_flat() && kept.is_flat();
            if joins {
                kept.range[1] += next.range[1];
            }
            joins
        });
        Self(pieces)
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn falls(&self) -> bool {
        self.0.iter().any(|piece| piece.slope < 0.0)
    }

    /// The steepest rise, vertical steps apart.
    pub(crate) fn steepest(&self) -> f64 {
        let ordinary = self.0.iter().filter(|piece| piece.kind == Kind::Ordinary);
        ordinary.map(|piece| piece.slope).fold(0.0, f64::max)
    }

    /// The force far along one way, where the law is flat.
    pub(crate) fn final_force(&self, way: Way) -> f64 {
        self.0[if way == Way::Shorter { 0 } else { self.len() - 1 }].force
    }

    pub(crate) fn piece(&self, place: Place) -> &Piece {
        &self.0[place.piece]
    }

    pub(crate) fn force(&self, place: Place) -> f64 {
        let piece = self.piece(place);
        piece.force + piece.slope * place.offset
    }

    pub(crate) fn deflection(&self, place: Place) -> f64 {
        let piece = self.piece(place);
        piece.deflection + if piece.kind == Kind::Step { 0.0 } else { place.offset }
    }

    /// The place for a deflection. At a corner it is on the steeper side, since a member that just
    /// touches is more likely to bear than not.
    pub(crate) fn place_of(&self, deflection: f64) -> Place {
        let places = self.0.iter().enumerate().filter(|(_, piece)| piece.kind == Kind::Ordinary);
        let places =
            places.map(|(piece, found)| Place { piece, offset: deflection - found.deflection });
        let rank = |place: &Place| {
            ((place.offset - self.clamped(*place).offset).abs(), -self.piece(*place).slope)
        };
        let best = places
            .min_by(|a, b| rank(a).partial_cmp(&rank(b)).unwrap_or(std::cmp::Ordering::Equal));
        best.unwrap_or(Place { piece: 0, offset: 0.0 })
    }

    /// The nearest place that is truly on the piece.
    pub(crate) fn clamped(&self, place: Place) -> Place {
        let [least, greatest] = self.piece(place).range;
        Place { offset: place.offset.max(least).min(greatest), ..place }
    }

    /// How far the member can move one way before its piece ends; negative when already past.
    pub(crate) fn room(&self, place: Place, way: Way) -> f64 {
        way.sign() * (self.piece(place).range[way as usize] - place.offset)
    }

    /// The place at which the next piece is entered, if there is one.
    pub(crate) fn next(&self, place: Place, way: Way) -> Option<Place> {
        let piece = match way {
            Way::Shorter => place.piece.checked_sub(1)?,
            Way::Longer => place.piece + 1,
        };
        Some(Place { piece, offset: self.0.get(piece)?.range[1 - way as usize] })
    }

    /// The same position on the piece that really holds it.
    pub(crate) fn relocated(&self, mut place: Place, tolerance: &Tolerance) -> Place {
        for way in Way::BOTH {
            while self.room(place, way) < -tolerance.on(self.piece(place))
                && let Some(entry) = self.next(place, way)
            {
                place =
                    Place { offset: entry.offset - way.sign() * self.room(place, way), ..entry };
            }
        }
        place
    }

    /// The places from which the member would move each way: they differ at a corner.
    pub(crate) fn departures(&self, place: Place, tolerance: &Tolerance) -> [Place; 2] {
        Way::BOTH.map(|way| {
            let at_end = self.room(place, way) <= tolerance.on(self.piece(place));
            self.next(place, way).filter(|_| at_end).unwrap_or(place)
        })
    }
}
