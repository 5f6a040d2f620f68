//! The stations of every member and their allowable stresses, worked out once.

use frame_core::{
    Frame, FrameError, Loading, Member, MemberId, Profile, Response, Side, Structure,
};
use thiserror::Error;

use crate::column::equivalent_rigidity;
use crate::cone::{self, Junction};
use crate::limits::{Limits, Steel, Surroundings};
use crate::stress::{Gauge, Restraint};
use crate::{CaseCheck, Code, Design, MemberDesign, Reason, SegmentDesign};

/// A design that does not fit its frame.
#[derive(Clone, Debug, Error, PartialEq)]
#[non_exhaustive]
pub enum DesignError {
    /// A member has no geometry.
    #[error(transparent)]
    Frame(#[from] FrameError),
    /// The design and the frame differ in their number of members.
    #[error("the design and the frame differ in their number of members")]
    MemberCount,
    /// A member's data has another number of segments, a number that is not positive, or an
    /// unknown companion.
    #[error("the design data of member number {} is unusable", .0.index() + 1)]
    Member(MemberId),
}

/// A frame made ready for the checks of any number of cases. Threads can share it.
#[derive(Debug)]
pub struct Checker<'a> {
    pub(crate) design: &'a Design,
    pub(crate) members: Vec<Prepared>,
}

#[derive(Debug, Default)]
pub(crate) struct Prepared {
    /// From end A to end B. Never empty.
    pub(crate) places: Vec<Place>,
    /// One for each uniform segment, and one for each place on a taper.
    pub(crate) sections: Vec<Capacity>,
    /// One for each segment.
    pub(crate) extents: Vec<Extent>,
}

/// A station, before any case.
#[derive(Debug)]
pub(crate) struct Place {
    pub(crate) distance: f64,
    pub(crate) section: usize,
    /// At a change of segment, the side of any point load there that this segment is on.
    pub(crate) side: Option<Side>,
    pub(crate) restraint: Restraint,
}

#[derive(Debug)]
pub(crate) struct Capacity {
    pub(crate) segment: usize,
    pub(crate) gauge: Gauge,
    pub(crate) limits: Result<Limits, Reason>,
    pub(crate) junction: Option<Box<Junction>>,
}

impl Capacity {
    /// Of the section at a fraction of a segment's length.
    pub(crate) fn new(
        (member, own): (&Member, &MemberDesign),
        design: &Design,
        (index, fraction): (usize, f64),
        around: Surroundings,
    ) -> Self {
        let (segment, data) = (&member.segments[index], &own.segments[index]);
        let section = segment.profile.at(fraction);
        let steel = Steel::new(data.yield_stress, segment.material.e, design.units);
        let limits = match design.code {
            _ if own.skipped => Err(Reason::Skipped),
            Code::WorkingStress => Limits::new(&section, around, &steel, data),
            Code::StressesOnly => Err(Reason::NoCode),
            Code::Other(_) => Err(Reason::OtherCode),
        };
        let secant = 1.0 / around.taper.cos();
        let gauge = Gauge::new(&section, segment.material, data.shear_factor, secant);
        Self { segment: index, gauge, limits, junction: None }
    }
}

/// Where a segment lies, and how to find its sections between the stations.
#[derive(Debug)]
pub(crate) struct Extent {
    pub(crate) between: [f64; 2],
    /// Its first in [`Prepared::sections`].
    pub(crate) section: usize,
    /// `None` if it is uniform.
    pub(crate) taper: Option<Surroundings>,
}

impl<'a> Checker<'a> {
    /// Works out the stations and allowable stresses of a frame that a [`Structure`] accepts.
    ///
    /// # Errors
    /// The design does not fit the frame. A member outside the rules is no error.
    pub fn new(frame: &Frame, design: &'a Design) -> Result<Self, DesignError> {
        if design.members.len() != frame.members.len() {
            return Err(DesignError::MemberCount);
        }
        let prepare = |(id, own): (MemberId, &MemberDesign)| {
            let member = &frame[id];
            let fits = own.segments.len() == member.segments.len() && !own.segments.is_empty();
            if !(fits && own.is_usable(frame.members.len())) {
                return Err(DesignError::Member(id));
            }
            Ok(prepare(member, frame.geometry(id)?.length, own, design))
        };
        let members = frame.member_ids().zip(&design.members).map(prepare);
        Ok(Self { design, members: members.collect::<Result<_, _>>()? })
    }

    /// The design that it checks by.
    pub const fn design(&self) -> &'a Design {
        self.design
    }

    /// The checks of one case, given a structure of the same frame and its response to a loading.
    pub fn case<'c>(
        &'c self,
        structure: &'c Structure<'c>,
        loading: &'c Loading,
        response: &'c Response,
    ) -> CaseCheck<'c> {
        CaseCheck::new(self, structure, loading, response)
    }
}

fn prepare(member: &Member, length: f64, own: &MemberDesign, design: &Design) -> Prepared {
    let rigidity = equivalent_rigidity(member);
    let angles: Vec<_> =
        member.spans(length).map(|(segment, span)| cone::flare(segment, span).atan()).collect();
    let (steps, last) = (own.intervals, member.segments.len() - 1);
    let mut prepared = Prepared::default();
    prepared.places.reserve_exact((steps as usize + 1) * (last + 1));
    prepared.sections.reserve_exact(last + 1);
    prepared.extents.reserve_exact(last + 1);
    for (index, (segment, [start, end])) in member.spans(length).enumerate() {
        let data = &own.segments[index];
        let steel = Steel::new(data.yield_stress, segment.material.e, design.units);
        let around = Surroundings { length, rigidity, taper: angles[index].abs() };
        let taper = (!matches!(segment.profile, Profile::Uniform(_))).then_some(around);
        let section = prepared.sections.len();
        prepared.extents.push(Extent { between: [start, end], section, taper });
        for step in 0..=steps {
            let fraction = f64::from(step) / f64::from(steps);
            // At an end of the segment, the side of that end that the segment lies on.
            let side = [(0, Side::After), (steps, Side::Before)]
                .into_iter()
                .find_map(|(at, side)| (at == step).then_some(side));
            if step == 0 || taper.is_some() {
                let mut section = Capacity::new((member, own), design, (index, fraction), around);
                section.junction =
                    side.and_then(|side| junction(member, &angles, index, side, &steel, data));
                prepared.sections.push(section);
            }
            let distance = if step == steps { end } else { start + (end - start) * fraction };
            let section = prepared.sections.len() - 1;
            let outer = (index, step) == (0, 0) || (index, step) == (last, steps);
            prepared.places.push(Place {
                distance,
                section,
                side: side.filter(|_| !outer),
                restraint: prepared.sections[section].gauge.restraint(distance, length),
            });
        }
    }
    prepared
}

/// The junction that a cone lies on this side of. Beyond the member's end a tube is taken to follow.
fn junction(
    member: &Member,
    angles: &[f64],
    index: usize,
    side: Side,
    steel: &Steel,
    data: &SegmentDesign,
) -> Option<Box<Junction>> {
    let angle = Some(angles[index]).filter(|&angle| angle != 0.0)?;
    let (fraction, sense, neighbour) = match side {
        Side::After => (0.0, 1.0, index.checked_sub(1)),
        Side::Before => (1.0, -1.0, Some(index + 1).filter(|&next| next < angles.len())),
    };
    let cone = cone::tube_at(&member.segments[index], fraction)?;
    let large_end = sense * angle < 0.0;
    let wall = neighbour
        .and_then(|other| Some(cone::tube_at(&member.segments[other], 1.0 - fraction)?.1))
        .or(data.adjoining_walls[usize::from(large_end)]);
    let kink = sense * (angle - neighbour.map_or(0.0, |other| angles[other]));
    Some(Box::new(Junction::new(cone, wall.unwrap_or(cone.1), kink, steel, data)))
}
