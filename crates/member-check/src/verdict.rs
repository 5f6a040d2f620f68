//! What a check finds. Pairs are for local y, then local z.

use frame_core::Vec6;

/// Ratios or stresses closer than this share are equal, and the earlier station or case governs.
/// Round-off then cannot choose between the two halves of a symmetric structure.
const TIE: f64 = 1e-9;

pub(crate) fn exceeds(new: f64, old: f64) -> bool {
    new > old + TIE * old.max(1.0)
}

/// The stresses at one section.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stresses {
    /// fa, tension positive.
    pub axial: f64,
    /// fby and fbz at the extreme fibres, with the signs of the moments. `None` when the section
    /// has no dimensions and carries more than axial force.
    pub bending: Option<[f64; 2]>,
    /// For a tube, that of the resultant shear force and that of torsion. For other shapes, along
    /// y and along z, with torsion included. Never negative, and `None` when `bending` is.
    pub shear: Option<[f64; 2]>,
    /// The flange bending that torsion causes in an I. The ratio counts it, and `bending` does not.
    pub warping: f64,
}

/// One section of a member in one case.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Station {
    /// From end A of the flexible member.
    pub distance: f64,
    /// Which of the member's segments, counted from zero.
    pub segment: usize,
    /// The internal loads, with the signs of [`EndForces`](frame_core::EndForces).
    pub forces: Vec6,
    /// What they cause.
    pub stresses: Stresses,
}

/// The equation that gives a ratio.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Condition {
    /// Compression with fa/Fa up to 0.15, plus bending.
    LightCompression,
    /// More compression, plus amplified bending.
    Stability,
    /// More compression, against 0.6 Fy, plus bending.
    Strength,
    /// Tension plus bending.
    TensionAndBending,
    /// Tension with no bending to speak of, or no stress at all.
    Tension,
    /// Bending alone.
    Bending,
    /// Shear or torsion.
    Shear,
    /// fa has reached F'e, so amplified bending has no bound. The ratio is 100 plus the parts.
    Euler,
    /// Nominal plus local bending stress where a cone meets a tube.
    ConeJunction,
    /// Hoop stress where a cone meets a tube.
    ConeHoop,
}

impl Condition {
    /// The label that SACS prints. Those of the two cone conditions are our own.
    pub const fn label(self) -> &'static str {
        match self {
            Self::LightCompression => "C<.15",
            Self::Stability => "C>.15A",
            Self::Strength => "C>.15B",
            Self::TensionAndBending => "TN+BN",
            Self::Tension => "TENS",
            Self::Bending => "BEND",
            Self::Shear => "SHEAR",
            Self::Euler => "EULER",
            Self::ConeJunction => "CONE",
            Self::ConeHoop => "HOOP",
        }
    }
}

/// Allowable stresses, with the case's factor.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Allowables {
    /// Fa, or 0.6 Fy in tension and for [`Condition::Strength`].
    pub axial: f64,
    /// F'e about each axis.
    pub euler: [f64; 2],
    /// Fb about each axis.
    pub bending: [f64; 2],
    /// Fv for each of [`Stresses::shear`].
    pub shear: [f64; 2],
}

/// The unity check of one station.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Unity {
    /// The member passes at 1 or less.
    pub ratio: f64,
    /// The equation that governs.
    pub condition: Condition,
    /// The axial part of the interaction equation.
    pub axial: f64,
    /// Its bending parts. With `axial` they add up to the ratio, unless shear, Euler buckling or a
    /// cone's junction governs.
    pub bending: [f64; 2],
    /// The shear ratio, which is a check of its own.
    pub shear: f64,
    /// Those of the interaction equation.
    pub allowables: Allowables,
    /// KL/r about each axis.
    pub slenderness: [f64; 2],
    /// Cm about each axis.
    pub cm: [f64; 2],
}

/// A proportion that the rules limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Proportion {
    /// D/t of a tube.
    Tube,
    /// D/t of a tube whose wall is under 6 mm.
    ThinTube,
    /// Half the apex angle of a cone, in degrees.
    ConeAngle,
    /// b/2t of the flange of an I.
    Flange,
    /// h/t of the web of an I.
    Web,
    /// b/t of a wall of a box.
    BoxWall,
    /// The long side of a box over the short.
    BoxDepth,
}

/// Why there is no check.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Reason {
    /// The design marks the member as skipped.
    Skipped,
    /// The design asks for stresses only.
    NoCode,
    /// The design asks for a code that this crate does not have.
    OtherCode,
    /// This crate has no rules for the shape.
    Shape,
    /// The section is known by its properties only, and carries more than tension.
    NoDimensions,
    /// The section is outside the range of the rules.
    #[non_exhaustive]
    Beyond {
        /// In what.
        proportion: Proportion,
        /// What the section has.
        value: f64,
        /// The most that the rules cover.
        limit: f64,
    },
}

impl Proportion {
    pub(crate) fn at_most(self, value: f64, limit: f64) -> Result<(), Reason> {
        if exceeds(value, limit) {
            return Err(Reason::Beyond { proportion: self, value, limit });
        }
        Ok(())
    }
}

/// A station with its check.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Checked {
    /// Where, and under what.
    pub station: Station,
    /// The check.
    pub unity: Unity,
    /// Of a member whose worst section lies between stations: the largest ratio at the stations
    /// alone in the same case, which is what SACS prints.
    pub at_stations: Option<f64>,
}

/// A station that has stresses and no check.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Unchecked {
    /// Where, and under what.
    pub station: Station,
    /// Why not.
    pub reason: Reason,
    /// The largest ratio of the member's other stations or cases, if any could be checked. Above 1
    /// it shows that the member fails. Below 1 it does not show that it passes.
    pub at_least: Option<f64>,
}

/// What is known of a station, or of a member by its worst station.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    /// Of a member: every section was checked, and this one has the largest ratio.
    Checked(Checked),
    /// Of a member: of the stations that were not checked, this one has the largest direct stress.
    NotChecked(Unchecked),
}

impl Verdict {
    /// Where, and under what.
    pub const fn station(&self) -> &Station {
        match self {
            Self::Checked(Checked { station, .. })
            | Self::NotChecked(Unchecked { station, .. }) => station,
        }
    }

    /// The check, if there is one.
    pub const fn unity(&self) -> Option<&Unity> {
        match self {
            Self::Checked(checked) => Some(&checked.unity),
            Self::NotChecked(_) => None,
        }
    }

    /// The largest ratio that is known.
    pub(crate) const fn known(&self) -> Option<f64> {
        match self {
            Self::Checked(checked) => Some(checked.unity.ratio),
            Self::NotChecked(unchecked) => unchecked.at_least,
        }
    }

    /// Becomes the verdict on both, and says whether the station is now the other's.
    pub(crate) fn absorb(&mut self, other: &Self) -> bool {
        let largest = [self.known(), other.known()].into_iter().flatten().reduce(f64::max);
        let worse = match (&*self, other) {
            (Self::Checked(old), Self::Checked(new)) => exceeds(new.unity.ratio, old.unity.ratio),
            (Self::NotChecked(old), Self::NotChecked(new)) => exceeds(new.direct(), old.direct()),
            (old, _) => old.unity().is_some(),
        };
        if worse {
            *self = *other;
        }
        if let Self::NotChecked(unchecked) = self {
            unchecked.at_least = largest;
        }
        worse
    }
}

impl Unchecked {
    pub(crate) fn direct(&self) -> f64 {
        let Stresses { axial, bending, .. } = self.station.stresses;
        axial.abs() + bending.map_or(0.0, |[y, z]| y.abs() + z.abs())
    }
}
