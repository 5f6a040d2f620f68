//! The factors Cm and Cb, which follow from the shape of a member's moment diagram.

use frame_core::{Side, Span};

/// Departures from a straight diagram below this share of the end moments are round-off.
const STRAIGHT: f64 = 1e-6;

/// The moments along a member about one axis.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Diagram {
    /// M1/M2: the smaller end moment over the larger, positive in double curvature.
    end_ratio: f64,
    straight: bool,
    peaks_in_span: bool,
}

impl Diagram {
    /// The worst there is, for members whose rules do not ask.
    pub(crate) const UNIFORM: Self = Self { end_ratio: -1.0, straight: true, peaks_in_span: false };

    /// About y and about z.
    pub(crate) fn of(span: &Span) -> [Self; 2] {
        let length = span.geometry().length;
        let ends = [span.forces(0.0, Side::After), span.forces(length, Side::Before)];
        let mut diagrams = [4, 5].map(|about| {
            let [a, b] = ends.map(|forces| forces[about]);
            let (small, large) = if a.abs() < b.abs() { (a, b) } else { (b, a) };
            Self { end_ratio: if large == 0.0 { -1.0 } else { -small / large }, ..Self::UNIFORM }
        });
        let sixteenths = (1..16).map(|step| length * f64::from(step) / 16.0);
        let loaded = span.load_points().next().is_some();
        let places = sixteenths.chain(span.load_points()).filter(|&at| 0.0 < at && at < length);
        for at in places.take_while(|_| loaded) {
            for forces in [Side::Before, Side::After].map(|side| span.forces(at, side)) {
                for (diagram, about) in diagrams.iter_mut().zip([4, 5]) {
                    let [a, b] = ends.map(|forces| forces[about]);
                    let largest = a.abs().max(b.abs());
                    let departure = forces[about] - (a + (b - a) * at / length);
                    diagram.straight &= departure.abs() <= STRAIGHT * largest;
                    diagram.peaks_in_span |= forces[about].abs() > (1.0 + STRAIGHT) * largest;
                }
            }
        }
        diagrams
    }

    /// Cm from the end moments, which say nothing of a member that is loaded between them.
    pub(crate) fn cm(&self) -> f64 {
        if self.straight { (0.6 - 0.4 * self.end_ratio).max(0.4) } else { 1.0 }
    }

    pub(crate) fn cb(&self) -> f64 {
        let ratio = self.end_ratio;
        if self.peaks_in_span { 1.0 } else { (1.75 + 1.05 * ratio + 0.3 * ratio * ratio).min(2.3) }
    }
}
