//! Checks reported results against statics, compatibility and energy.
//!
//! Invariant: a case is judged from the frame, its raw loads and the reported [`Response`] alone.
//! Nothing here uses the element stiffness, the fixed-end forces or the statics of `beam`.
//!
//! Each kind of element has a pass that checks it alone and posts to one [`Ledger`] what it takes
//! from its joints, its loads and its energy. Joints and totals are then checked from the ledger.

mod joints;
mod loads;
mod members;
mod plain;
mod plates;
mod reciprocity;
mod rod;
mod table;
mod ties;
mod tolerance;

use loads::Applied;
use plain::Batch;
use rod::{Flexibility, Rod};
use table::size;
pub use table::{Audit, Check, Part, Row};
use tolerance::{SHARE, Tolerance};

use crate::lanes::LANES;
use crate::plate::Seat;
use crate::vector::{add, cross, dot, halves, join, scale, sub};
use crate::{Frame, FrameError, JointId, LoadCase, MemberId, Response, Vec3, Vec6};

/// What is reported of a member whose forces at end A follow a law.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Governed {
    /// The member.
    pub member: MemberId,
    /// The deflection of its axial [`Cut`](crate::Cut).
    pub deflection: f64,
    /// How far end A has slid on its joint, along local y and z.
    pub slip: [f64; 2],
    /// The size of the deflection and of the force from which its law was worked out, if those are
    /// not zero. They set its round-off.
    pub anchor: [f64; 2],
}

impl Governed {
    /// A member that has not slipped.
    pub const fn new(member: MemberId, deflection: f64) -> Self {
        Self { member, deflection, slip: [0.0; 2], anchor: [0.0; 2] }
    }
}

/// A frame with its sections worked out, ready to audit any number of cases.
#[derive(Clone, Debug)]
pub struct Auditor<'a> {
    frame: &'a Frame,
    rods: Vec<Rod<'a>>,
    flexibilities: Vec<Flexibility>,
    batches: Vec<Batch>,
    seats: Vec<Seat>,
    supports: Vec<JointId>,
    middle: Vec3,
    /// Of each joint, from the middle.
    places: Vec<Vec3>,
    /// From the middle to the furthest joint that has a member or a plate.
    radius: f64,
    /// The mean of the lengths of members and the longest sides of plates.
    arm: f64,
    /// The median axial stiffness.
    typical_stiffness: f64,
}

/// A sum of work.
#[derive(Default)]
struct Sum {
    net: f64,
    gross: f64,
}

impl Sum {
    #[inline(always)]
    fn add(&mut self, term: f64) {
        self.net += term;
        self.gross += term.abs();
    }
}

/// A sum of forces, with their moments about the middle of the frame.
#[derive(Default)]
struct Resultant {
    sum: Vec6,
    gross: f64,
}

impl Resultant {
    #[inline(always)]
    fn add(&mut self, place: Vec3, action: Vec6) {
        let (force, moment) = halves(action);
        self.sum = add(self.sum, join(force, add(moment, cross(place, force))));
        self.gross += size(force);
    }
}

#[derive(Default)]
struct Ledger {
    /// By joint: what it applies to its elements.
    carried: Vec<Vec6>,
    loads: Resultant,
    reactions: Resultant,
    /// Internal forces times their deformations: twice the strain energy of a linear frame.
    energy: Sum,
    /// External forces times their displacements.
    work: Sum,
}

impl<'a> Auditor<'a> {
    /// Prepares for a frame that [`Structure::new`](crate::Structure::new) accepts.
    ///
    /// # Errors
    /// A member or a plate is unusable.
    pub fn new(frame: &'a Frame) -> Result<Self, FrameError> {
        let rods: Vec<_> =
            frame.member_ids().map(|id| Rod::new(frame, id)).collect::<Result<_, _>>()?;
        let flexibilities: Vec<_> = rods.iter().map(Rod::flexibility).collect();
        let seats = Seat::all(frame)?;
        let count = (rods.len() + seats.len()).max(1) as f64;
        let corners = || seats.iter().flat_map(Seat::joints).map(JointId::index);
        let ends = || rods.iter().flat_map(|rod| rod.joints).chain(corners());
        let middle = ends().map(|joint| frame.joints[joint].position).fold([0.0; 3], add);
        let middle = scale(middle, 1.0 / ends().count().max(1) as f64);
        let places: Vec<_> = frame.joints.iter().map(|joint| sub(joint.position, middle)).collect();
        let sides = seats.iter().map(|seat| seat.geometry.size);
        let arm = rods.iter().map(|rod| rod.length).chain(sides).sum::<f64>() / count;
        let arm = if arm > 0.0 { arm } else { 1.0 };
        let radius = ends().map(|joint| dot(places[joint], places[joint])).fold(0.0, f64::max);
        let mut axial: Vec<_> = flexibilities.iter().map(|give| give.axial).collect();
        axial.extend(frame.plates.iter().map(|plate| (plate.e * plate.mean_thickness()).recip()));
        let typical_stiffness = match axial.len() {
            0 => 0.0,
            count => axial.select_nth_unstable_by(count / 2, f64::total_cmp).1.recip(),
        };
        let batches = rods.chunks(LANES).zip(flexibilities.chunks(LANES));
        Ok(Self {
            frame,
            batches: batches.map(|(rods, gives)| Batch::new(rods, gives, &places)).collect(),
            supports: frame.joint_ids().filter(|&joint| frame[joint].is_support()).collect(),
            rods,
            flexibilities,
            seats,
            middle,
            places,
            radius: radius.sqrt().max(arm),
            arm,
            typical_stiffness,
        })
    }

    /// A member's axial stiffness, by the audit's own integration.
    #[doc(hidden)]
    pub fn axial_stiffness(&self, member: MemberId) -> f64 {
        self.flexibilities[member.index()].axial.recip()
    }

    /// Audits the response to some factored load cases. The laws of the `governed` members are
    /// for the caller to check.
    ///
    /// # Panics
    /// A load does not fit the frame, or the response has another number of joints or members.
    pub fn audit(
        &self,
        terms: &[(&LoadCase, f64)],
        response: &Response,
        governed: &[Governed],
    ) -> Audit {
        let counts = (response.displacements.len(), response.members.len());
        assert_eq!(counts, (self.places.len(), self.rods.len()), "a response of another frame");

        let applied = Applied::new(self, terms);
        let tolerance = Tolerance::new(self, &applied, response, governed);
        let mut ledger = Ledger { carried: vec![[0.0; 6]; self.places.len()], ..Ledger::default() };
        let members = self.check_members(&applied, response, governed, &tolerance, &mut ledger);
        let plates = self.check_plates(&applied, response, &tolerance, &mut ledger);
        let (ties, tie_couple) = self.check_ties(&applied, response, &tolerance, &mut ledger);
        let joints = self.check_joints(&applied, response, &tolerance, &mut ledger);
        let Ledger { energy, work, .. } = &ledger;
        let allowed = SHARE * energy.gross / 2.0 + tolerance.work + 1e-4 * SHARE * work.gross;
        let mut rows = vec![
            members.moment,
            members.force,
            members.slope,
            members.transverse,
            members.twist,
            members.length,
            Row::whole(Check::Energy, energy.net / 2.0, work.net / 2.0, allowed),
        ];
        rows.extend(self.check_totals(&ledger, &tolerance));
        rows.extend(joints.into_iter().chain([members.release]).chain(ties));
        rows.extend(plates.into_iter().flatten());
        let length_tolerance = tolerance.length(f64::INFINITY);
        Audit { rows, force_tolerance: tolerance.force, length_tolerance, tie_couple }
    }

    #[inline]
    fn as_force(&self, action: Vec6) -> f64 {
        let (force, moment) = halves(action);
        size(force).max(size(moment) / self.arm)
    }

    #[inline]
    fn as_length(&self, movement: Vec6) -> f64 {
        let (shift, turn) = halves(movement);
        size(shift) + size(turn) * self.radius
    }
}
