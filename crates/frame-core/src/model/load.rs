//! Loads and load cases.

use super::{Axis, Frame, JointId, MemberId, PlateId, PlateLoad, Restraint, Vec3, Vec6};
use crate::vector::{add, cross, halves, join, scale};
use crate::{FrameError, LoadFault};

/// The axes that a member load's direction refers to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axes {
    /// Those of the structure.
    Global,
    /// Those of the member.
    Local,
}

/// Whether a member load pushes along its axis or turns about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// A force.
    Force,
    /// A right-handed moment.
    Moment,
}

/// Where a member load acts, by distance from end A, and how large it is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spread {
    /// At one point. A load at an end acts on the member, inside its releases.
    Point {
        /// Distance from end A.
        at: f64,
        /// Force or moment.
        value: f64,
    },
    /// Varying linearly over a stretch.
    Line {
        /// Start and end, the smaller first.
        between: [f64; 2],
        /// Intensity at each, per true length of member.
        values: [f64; 2],
    },
}

/// One load.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Load {
    /// Forces and moments on a joint, in global axes.
    Joint {
        /// The loaded joint.
        joint: JointId,
        /// Forces, then moments.
        load: Vec6,
    },
    /// A force or moment on a member.
    Member {
        /// The loaded member.
        member: MemberId,
        /// Force or moment.
        action: Action,
        /// Whose axis `axis` is.
        axes: Axes,
        /// The direction.
        axis: Axis,
        /// Position and size.
        spread: Spread,
    },
    /// A pressure on a plate, or its expansion.
    Plate {
        /// The loaded plate.
        plate: PlateId,
        /// Kind and size.
        load: PlateLoad,
    },
    /// A movement of the ground, in global axes. Each freedom moved must be held or sprung.
    Settlement {
        /// The supported joint.
        joint: JointId,
        /// Translations, then rotations in radians.
        movement: Vec6,
    },
    /// A strain that a member takes on without stress, as from a change of temperature.
    Strain {
        /// The member.
        member: MemberId,
        /// Of its axis at ends A and B, and linear between; expansion is positive.
        axial: [f64; 2],
        /// How the strain grows per unit of distance along local y and along local z.
        gradient: [f64; 2],
    },
}

/// A named set of loads that act together.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct LoadCase {
    /// Used in results and messages only.
    pub name: String,
    /// In any order.
    pub loads: Vec<Load>,
}

impl LoadCase {
    /// A case from its loads.
    pub fn new(name: impl Into<String>, loads: Vec<Load>) -> Self {
        Self { name: name.into(), loads }
    }

    /// The total force, and the total moment about the origin.
    ///
    /// # Errors
    /// A load does not fit the frame.
    pub fn resultant(&self, frame: &Frame) -> Result<Vec6, FrameError> {
        self.check(frame)?;
        self.loads.iter().try_fold([0.0; 6], |sum, load| Ok(add(sum, load.resultant(frame)?)))
    }

    pub(crate) fn check(&self, frame: &Frame) -> Result<(), FrameError> {
        self.loads.iter().enumerate().try_for_each(|(index, load)| match load.fault(frame)? {
            Some(fault) => Err(FrameError::Load { case: self.name.clone(), index, fault }),
            None => Ok(()),
        })
    }
}

impl Load {
    fn fault(&self, frame: &Frame) -> Result<Option<LoadFault>, FrameError> {
        let finite = |values: &[f64]| values.iter().all(|value| value.is_finite());
        Ok(match *self {
            Self::Joint { joint, load: values } | Self::Settlement { joint, movement: values } => {
                let Some(joint) = frame.joints.get(joint.index()) else {
                    return Ok(Some(LoadFault::UnknownTarget));
                };
                let moves_free = |(value, restraint): (&f64, Restraint)| {
                    *value != 0.0 && restraint == Restraint::Free
                };
                let settles = matches!(self, Self::Settlement { .. });
                if !finite(&values) {
                    Some(LoadFault::NotFinite)
                } else if settles && values.iter().zip(joint.restraints).any(moves_free) {
                    Some(LoadFault::SettlesFreeDof)
                } else {
                    None
                }
            }
            Self::Member { member, .. } | Self::Strain { member, .. }
                if member.index() >= frame.members.len() =>
            {
                Some(LoadFault::UnknownTarget)
            }
            Self::Strain { axial, gradient, .. } => {
                (!(finite(&axial) && finite(&gradient))).then_some(LoadFault::NotFinite)
            }
            Self::Plate { plate, .. } if plate.index() >= frame.plates.len() => {
                Some(LoadFault::UnknownTarget)
            }
            Self::Plate { load, .. } => (!load.is_finite()).then_some(LoadFault::NotFinite),
            Self::Member { member, spread, .. } => {
                let ([from, to], values) = match spread {
                    Spread::Point { at, value } => ([at; 2], [value; 2]),
                    Spread::Line { between, values } => (between, values),
                };
                let reach = frame.geometry(member)?.length * (1.0 + 1e-9);
                if !finite(&values) {
                    Some(LoadFault::NotFinite)
                } else if 0.0 <= from && from <= to && to <= reach {
                    None
                } else {
                    Some(LoadFault::OffTheMember)
                }
            }
        })
    }

    fn resultant(&self, frame: &Frame) -> Result<Vec6, FrameError> {
        Ok(match *self {
            Self::Joint { joint, load } => {
                let (force, moment) = halves(load);
                join(force, add(moment, cross(frame[joint].position, force)))
            }
            Self::Plate { plate, load } => {
                let [force, moment] = load.resultant(&frame.plate_geometry(plate)?);
                join(force, moment)
            }
            Self::Member { member, action, axes, axis, spread } => {
                let geometry = frame.geometry(member)?;
                let direction = match axes {
                    Axes::Global => unit(axis),
                    Axes::Local => geometry.axes[axis.index()],
                };
                let (total, first_moment) = spread.moments();
                match action {
                    Action::Moment => join([0.0; 3], scale(direction, total)),
                    Action::Force => {
                        let lever = add(
                            scale(geometry.ends[0], total),
                            scale(geometry.axes[0], first_moment),
                        );
                        join(scale(direction, total), cross(lever, direction))
                    }
                }
            }
            Self::Settlement { .. } | Self::Strain { .. } => [0.0; 6],
        })
    }
}

impl Spread {
    /// The total, and its first moment about end A.
    fn moments(self) -> (f64, f64) {
        match self {
            Self::Point { at, value } => (value, value * at),
            Self::Line { between: [a, b], values: [wa, wb] } => (
                (wa + wb) * (b - a) / 2.0,
                (b - a) * (wa * (2.0 * a + b) + wb * (a + 2.0 * b)) / 6.0,
            ),
        }
    }
}

pub(crate) fn unit(axis: Axis) -> Vec3 {
    let mut direction = [0.0; 3];
    direction[axis.index()] = 1.0;
    direction
}
