//! Section forces along a member, from those at end A and the loads between.
//!
//! Inside this crate a section force is what the part towards B applies to the part towards A, in
//! local axes and right-handed. [`reported`] turns it into the signs that results use.

use crate::model::unit;
use crate::vector::{add, join, scale};
use crate::{Action, Axes, Axis, Geometry, Side, Spread, Vec6};

/// A member load in the member's own axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct SpanLoad {
    /// The forces and moments for a value of one.
    pub(crate) direction: Vec6,
    pub(crate) spread: Spread,
}

impl SpanLoad {
    pub(crate) fn new(
        on: &Geometry,
        action: Action,
        axes: Axes,
        axis: Axis,
        spread: Spread,
    ) -> Self {
        let along = match axes {
            Axes::Global => on.to_local(unit(axis)),
            Axes::Local => unit(axis),
        };
        let direction = match action {
            Action::Force => join(along, [0.0; 3]),
            Action::Moment => join([0.0; 3], along),
        };
        let spread = match spread {
            Spread::Point { at, value } => Spread::Point { at: at.min(on.length), value },
            Spread::Line { between, values } => {
                Spread::Line { between: between.map(|x| x.min(on.length)), values }
            }
        };
        Self { direction, spread }
    }

    pub(crate) fn scaled(self, factor: f64) -> Self {
        Self { direction: scale(self.direction, factor), ..self }
    }

    /// Where the load starts and ends.
    pub(crate) fn extent(&self) -> [f64; 2] {
        match self.spread {
            Spread::Point { at, .. } => [at; 2],
            Spread::Line { between, .. } => between,
        }
    }

    /// The size of the load with no cancellation, as forces and moments.
    pub(crate) fn size(&self) -> Vec6 {
        let total = match self.spread {
            Spread::Point { value, .. } => value.abs(),
            Spread::Line { between: [a, b], values } => {
                (values[0].abs() + values[1].abs()) * (b - a) / 2.0
            }
        };
        self.direction.map(|part| part.abs() * total)
    }

    /// The section force at `x` due to the part of this load that lies before it.
    #[inline]
    fn carried(&self, x: f64, side: Side) -> Vec6 {
        let (total, moment) = match self.spread {
            Spread::Point { at, value } if at < x || (at == x && side == Side::After) => {
                (value, value * (x - at))
            }
            Spread::Line { between: [a, b], values: [wa, wb] } if a < x && a < b => {
                let loaded = x.min(b) - a;
                let last = wa + (wb - wa) * loaded / (b - a);
                let total = (wa + last) * loaded / 2.0;
                (total, total * (x - a - loaded) + loaded * loaded * (2.0 * wa + last) / 6.0)
            }
            _ => return [0.0; 6],
        };
        let mut force = scale(self.direction, -total);
        force[4] -= moment * self.direction[2];
        force[5] += moment * self.direction[1];
        force
    }
}

/// The section force at `x` when end A carries nothing.
#[inline]
pub(crate) fn carried(loads: &[SpanLoad], x: f64, side: Side) -> Vec6 {
    loads.iter().fold([0.0; 6], |sum, load| add(sum, load.carried(x, side)))
}

/// A section force moved a distance towards B along an unloaded stretch.
#[inline]
pub(crate) fn transfer(mut force: Vec6, distance: f64) -> Vec6 {
    force[4] += distance * force[2];
    force[5] -= distance * force[1];
    force
}

/// The rigid-body movement at end A that goes with a movement at `distance`: the transpose of
/// [`transfer`].
#[inline]
pub(crate) fn seen_from_start(mut movement: Vec6, distance: f64) -> Vec6 {
    movement[1] -= distance * movement[5];
    movement[2] += distance * movement[4];
    movement
}

/// Changes a section force to the signs of [`EndForces`](crate::EndForces), or back.
#[inline]
pub(crate) fn reported(force: Vec6) -> Vec6 {
    // Subtracting from zero leaves no negative zeros.
    [force[0], 0.0 - force[1], 0.0 - force[2], force[3], 0.0 - force[4], force[5]]
}
