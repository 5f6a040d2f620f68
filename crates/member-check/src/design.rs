//! What the rules need to know beside the frame. Pairs are for local y, then local z.

use frame_core::{Frame, MemberId, Units};

/// The rules that are asked for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Code {
    /// API RP 2A-WSD for tubes, and AISC ASD, ninth edition, for other shapes.
    WorkingStress,
    /// None: stresses only.
    StressesOnly,
    /// One that this crate does not have, by name. It gives stresses only.
    Other(String),
}

/// How the stability equation allows for the deflection of a member.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Amplification {
    /// Bending is multiplied by Cm / (1 - fa/F'e), with Cm by the member's [`MomentRule`].
    ByRule,
    /// The same with Cm = 1.
    Full,
    /// Bending is not amplified, and Cm = 1.
    None,
}

/// The factor Cb on the lateral buckling stress of an I section.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MomentGradient {
    /// Cb = 1.
    Ignored,
    /// From the end moments, for a uniform member that is braced at its ends only.
    FromEndMoments,
}

/// How Cm is found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MomentRule {
    /// 0.85.
    Sway,
    /// 0.6 - 0.4 M1/M2.
    EndMoments,
    /// 1 - 0.4 fa/F'e.
    AxialStress,
    /// 1.
    One,
}

/// An axis of a section.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SectionAxis {
    /// Local y, the strong axis of an I.
    Y,
    /// Local z.
    Z,
}

/// The design data of one segment. A length that is `None` is the member's flexible length.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SegmentDesign {
    /// Fy.
    pub yield_stress: f64,
    /// The effective length factors for buckling about each axis.
    pub k: [f64; 2],
    /// The lengths that they multiply.
    pub buckling_lengths: [Option<f64>; 2],
    /// The rule for Cm.
    pub moment_rule: MomentRule,
    /// Between lateral braces of the flange towards +z, and of that towards -z.
    pub unbraced_lengths: [Option<f64>; 2],
    /// The share of a tube's area that its shear is spread over; 0.5 gives the peak stress.
    pub shear_factor: f64,
    /// Between the web stiffeners of a welded I.
    pub stiffener_spacing: Option<f64>,
    /// Of a cone's steel. `None` is 60 ksi.
    pub tensile_strength: Option<f64>,
    /// The walls of the tubes that meet a cone's small end and its large end, where the member
    /// ends with the cone. `None` is the cone's own wall.
    pub adjoining_walls: [Option<f64>; 2],
}

impl SegmentDesign {
    /// K = 1, Cm = 0.85, the peak shear stress, and no bracing between the ends.
    pub const fn new(yield_stress: f64) -> Self {
        Self {
            yield_stress,
            k: [1.0; 2],
            buckling_lengths: [None; 2],
            moment_rule: MomentRule::Sway,
            unbraced_lengths: [None; 2],
            shear_factor: 0.5,
            stiffener_spacing: None,
            tensile_strength: None,
            adjoining_walls: [None; 2],
        }
    }

    pub(crate) fn is_usable(&self) -> bool {
        let optional = [self.stiffener_spacing, self.tensile_strength];
        let pairs = [self.buckling_lengths, self.unbraced_lengths, self.adjoining_walls, optional];
        let mut numbers = pairs.into_iter().flatten().flatten().chain(self.k);
        numbers.all(positive) && positive(self.yield_stress) && positive(self.shear_factor)
    }
}

/// The buckling length of part of an X or K brace, in cases where its companions are in tension.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Brace {
    /// The axis that lies in the plane of the brace. Only buckling about it changes.
    pub axis: SectionAxis,
    /// All must be in tension.
    pub companions: Vec<MemberId>,
    /// Replaces the segment's factor.
    pub k: Option<f64>,
    /// Replaces the segment's buckling length.
    pub length: Option<f64>,
}

impl Brace {
    /// A brace that changes nothing until it is given a factor or a length.
    pub const fn new(axis: SectionAxis, companions: Vec<MemberId>) -> Self {
        Self { axis, companions, k: None, length: None }
    }
}

/// The design data of one member.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MemberDesign {
    /// One for each of its segments.
    pub segments: Vec<SegmentDesign>,
    /// Each segment is cut into so many equal parts, with a station at both ends of each.
    pub intervals: u32,
    /// A skipped member has stresses and no check.
    pub skipped: bool,
    /// If it is part of an X or K brace.
    pub brace: Option<Box<Brace>>,
}

impl MemberDesign {
    /// A member that is checked at the ends and the middle of each segment.
    pub const fn new(segments: Vec<SegmentDesign>) -> Self {
        Self { segments, intervals: 2, skipped: false, brace: None }
    }

    pub(crate) fn is_usable(&self, members: usize) -> bool {
        let fits = |brace: &Brace| {
            brace.companions.iter().all(|companion| companion.index() < members)
                && [brace.k, brace.length].into_iter().flatten().all(positive)
        };
        self.intervals > 0
            && self.segments.iter().all(SegmentDesign::is_usable)
            && self.brace.as_deref().is_none_or(fits)
    }
}

/// The design data of a frame.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Design {
    /// The rules.
    pub code: Code,
    /// Those of the frame. Some constants of the rules are not dimensionless.
    pub units: Units,
    /// For every member.
    pub amplification: Amplification,
    /// For every member.
    pub gradient: MomentGradient,
    /// One for each member of the frame.
    pub members: Vec<MemberDesign>,
}

impl Design {
    /// A working stress design of these members.
    pub const fn new(units: Units, members: Vec<MemberDesign>) -> Self {
        Self {
            code: Code::WorkingStress,
            units,
            amplification: Amplification::ByRule,
            gradient: MomentGradient::Ignored,
            members,
        }
    }

    /// The same data for every segment of a frame.
    pub fn uniform(frame: &Frame, units: Units, segment: SegmentDesign) -> Self {
        let members = frame.members.iter().map(|member| vec![segment; member.segments.len()]);
        Self::new(units, members.map(MemberDesign::new).collect())
    }
}

pub(crate) fn positive(value: f64) -> bool {
    value > 0.0 && value.is_finite()
}
