//! The laws that a gap member can follow. Tension and elongation are positive.

use std::sync::Arc;

use thiserror::Error;

/// How a member's axial force at end A depends on its elongation.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Law {
    /// Elastic once it has shortened by the initial gap; otherwise no force.
    CompressionOnly {
        /// The initial gap, zero or more.
        gap: f64,
    },
    /// Elastic once it has lengthened by the initial gap; otherwise no force.
    TensionOnly {
        /// The initial gap, zero or more.
        gap: f64,
    },
    /// No axial force.
    NoLoad,
    /// An ordinary member.
    Elastic,
    /// The curve replaces the member's axial stiffness.
    Curve(Curve),
    /// Compression-only, and free to slip sideways once the shear at end A reaches the friction
    /// limit. The shear then lies on the ellipse of the coefficients and directly opposes the slip.
    /// Neither shear may be released, and a case cannot make a friction member of another kind.
    Friction {
        /// The initial gap, zero or more.
        gap: f64,
        /// Along local y and z, both above zero.
        coefficients: [f64; 2],
    },
}

impl Law {
    /// Compression-only, with no initial gap.
    pub const COMPRESSION_ONLY: Self = Self::CompressionOnly { gap: 0.0 };
    /// Tension-only, with no initial gap.
    pub const TENSION_ONLY: Self = Self::TensionOnly { gap: 0.0 };
}

/// A point of a [`Curve`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    /// Elongation.
    pub deflection: f64,
    /// Force, tension positive.
    pub force: f64,
}

/// A piecewise-linear force-deflection curve. Beyond its ends the force is constant.
#[derive(Clone, Debug, PartialEq)]
pub struct Curve(Arc<[Point]>);

/// Why points do not make a curve. Positions count from zero.
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum CurveError {
    /// There is no point.
    #[error("the curve has no points")]
    Empty,
    /// This point is infinite or not a number.
    #[error("point {} is not a finite number", .0 + 1)]
    NotFinite(usize),
    /// This point's deflection is less than that of the one before.
    #[error("point {} has a smaller deflection than the point before it", .0 + 1)]
    OutOfOrder(usize),
}

impl Curve {
    /// A curve through points in order of deflection. Two points at one deflection make a step.
    ///
    /// # Errors
    /// There are no points, or one is not finite or out of order.
    pub fn new(points: Vec<Point>) -> Result<Self, CurveError> {
        let finite = |point: &Point| point.deflection.is_finite() && point.force.is_finite();
        if points.is_empty() {
            Err(CurveError::Empty)
        } else if let Some(index) = points.iter().position(|point| !finite(point)) {
            Err(CurveError::NotFinite(index))
        } else if let Some(index) =
            points.windows(2).position(|p| p[1].deflection < p[0].deflection)
        {
            Err(CurveError::OutOfOrder(index + 1))
        } else {
            Ok(Self(points.into()))
        }
    }

    /// Whether the force anywhere drops as the deflection grows.
    pub fn falls(&self) -> bool {
        self.0.windows(2).any(|pair| pair[1].force < pair[0].force)
    }

    /// The points, in order of deflection.
    pub fn points(&self) -> &[Point] {
        &self.0
    }
}
