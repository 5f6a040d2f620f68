//! The rows of an audit, and how differences are gathered in them.

use crate::{JointId, MemberId, PlateId};

/// What one row of an audit compares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Check {
    /// Each member's end moments against the moment of its shears and loads.
    MemberMoment,
    /// Each member's end forces against its loads.
    MemberForce,
    /// The change of slope along each member against its curvature.
    Slope,
    /// The change of transverse displacement against curvature, shear strain and slip.
    Transverse,
    /// The twist of each member against its torque.
    Twist,
    /// The change in length of each member against its axial strain and slack.
    Length,
    /// Strain energy against external work.
    Energy,
    /// The reactions against the applied loads, along or about one global axis.
    Reaction(crate::Dof),
    /// The member forces at each joint against its load and reaction.
    JointForce,
    /// The same for moments.
    JointMoment,
    /// The movement of each support against its settlement and the stretch of its springs.
    Support,
    /// Released end forces against zero.
    Release,
    /// The displacement of each tied freedom against its leader's. Only in a frame with ties.
    Tie,
    /// The corner forces of each plate against its pressure.
    PlateBalance,
    /// The forces per width of each plate against its corner forces and pressure.
    PlateStatics,
    /// The forces per width of each plate against the movement of its edges.
    PlateStrain,
    /// Each force that a law governs against that law. The owner of the laws adds this row.
    Law,
    /// Each friction member against Coulomb's law. The owner of the laws adds this row.
    Friction,
    /// The Maxwell-Betti theorem, for two trial loads.
    Reciprocity,
}

/// A part of the frame that a row can blame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    /// A member.
    Member(MemberId),
    /// A joint.
    Joint(JointId),
    /// A plate.
    Plate(PlateId),
}

/// One check. Over members or joints it sums sizes, so that errors cannot cancel.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// What is compared.
    pub check: Check,
    /// What the results say.
    pub result: f64,
    /// What they should say.
    pub expected: f64,
    /// The sum of the differences.
    pub difference: f64,
    /// The sum of the differences that would be allowed.
    pub allowed: f64,
    /// The largest single difference over what it is allowed; infinite if one is not a number.
    pub ratio: f64,
    /// Where that is, unless the row is about the whole frame or has no difference.
    pub worst: Option<Part>,
}

impl Row {
    /// A row with nothing in it yet.
    pub const fn new(check: Check) -> Self {
        Self {
            check,
            result: 0.0,
            expected: 0.0,
            difference: 0.0,
            allowed: 0.0,
            ratio: 0.0,
            worst: None,
        }
    }

    /// One signed comparison for the whole frame.
    pub(super) fn whole(check: Check, result: f64, expected: f64, allowed: f64) -> Self {
        let mut row = Self { result, expected, allowed, ..Self::new(check) };
        row.judge(None, (result - expected).abs(), allowed);
        row
    }

    /// Adds one part's values, with what they should be.
    #[inline(always)]
    #[doc(hidden)]
    pub fn compare<const N: usize>(
        &mut self,
        part: Part,
        result: [f64; N],
        expected: [f64; N],
        allowed: f64,
    ) {
        self.result += size(result);
        self.expected += size(expected);
        self.allowed += allowed;
        self.judge(Some(part), size(crate::vector::sub(result, expected)), allowed);
    }

    /// Adds a quantity that should be zero, and is no part of the row's totals.
    #[inline]
    #[doc(hidden)]
    pub fn require_zero(&mut self, part: Part, value: f64, allowed: f64) {
        self.judge(Some(part), value.abs(), allowed);
    }

    #[inline(always)]
    fn judge(&mut self, part: Option<Part>, difference: f64, allowed: f64) {
        self.difference += difference;
        let no_worse = (difference < self.ratio * allowed) | (difference == 0.0);
        if !no_worse {
            let ratio = difference / allowed;
            let ratio = if ratio.is_nan() { f64::INFINITY } else { ratio };
            (self.ratio, self.worst) =
                if ratio > self.ratio { (ratio, part) } else { (self.ratio, self.worst) };
        }
    }

    /// Whether every single difference is within what it is allowed.
    pub fn passed(&self) -> bool {
        self.ratio <= 1.0 && self.difference.is_finite()
    }
}

/// The sum of the sizes of the parts. Unlike a maximum, it keeps a value that is not a number.
#[inline(always)]
pub(super) fn size<const N: usize>(values: [f64; N]) -> f64 {
    let mut sum = values[0].abs();
    #[expect(clippy::needless_range_loop, reason = "an iterator is unrolled too late for `lanes`")]
    for i in 1..N {
        sum += values[i].abs();
    }
    sum
}

/// The proof of one case.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Audit {
    /// In the order of the listing.
    pub rows: Vec<Row>,
    /// The error allowed in one force of this case.
    pub force_tolerance: f64,
    /// The error allowed in one deformation of this case, at most.
    pub length_tolerance: f64,
    /// The couple that [ties](crate::Tie) apply to the frame, in global axes. No support takes it,
    /// and the rows for the totals count it among the reactions.
    pub tie_couple: crate::Vec3,
}

impl Audit {
    /// Whether there are rows, and all passed.
    pub fn passed(&self) -> bool {
        !self.rows.is_empty() && self.rows.iter().all(Row::passed)
    }

    /// The rows that did not pass.
    pub fn failures(&self) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter(|row| !row.passed())
    }
}
