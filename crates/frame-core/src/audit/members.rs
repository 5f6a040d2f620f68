//! Equilibrium, compatibility and energy of each member.

use super::loads::{Applied, Patch, Running};
use super::rod::{Flexibility, Rod};
use super::tolerance::Tolerance;
use super::{Auditor, Check, Governed, Ledger, Part, Row};
use crate::vector::{add, cross, dot, halves, join, scale, sub};
use crate::{Dof, End, EndForces, MemberId, Releases, Response, Vec3, Vec6};

/// The section forces at ends A and B, right-handed.
#[inline(always)]
fn section_forces(ends: &EndForces) -> [Vec6; 2] {
    let turned = |f: &Vec6| [f[0], -f[1], -f[2], f[3], -f[4], f[5]];
    [turned(&ends.start), turned(&ends.end)]
}

impl Rod<'_> {
    /// A local force at one end, in global axes and about that end's joint.
    #[inline(always)]
    fn at_joint(&self, end: usize, local: Vec6) -> Vec6 {
        let (force, moment) = halves(local);
        let (force, moment) = (self.to_global(force), self.to_global(moment));
        match &self.offsets {
            Some(offsets) => join(force, add(moment, cross(offsets[end], force))),
            None => join(force, moment),
        }
    }

    /// What its two joints apply to the member.
    #[inline(always)]
    pub(super) fn joint_forces(&self, ends: &EndForces) -> [Vec6; 2] {
        let [start, end] = section_forces(ends);
        [self.at_joint(0, scale(start, -1.0)), self.at_joint(1, end)]
    }

    /// The movement of the joint's side of one end, in local axes.
    #[inline(always)]
    fn movement(&self, end: usize, displacements: &[Vec6]) -> Vec6 {
        let (mut shift, turn) = halves(displacements[self.joints[end]]);
        if let Some(offsets) = &self.offsets {
            shift = add(shift, cross(turn, offsets[end]));
        }
        join(self.to_local(shift), self.to_local(turn))
    }
}

/// One member with all that acts on it.
struct Loaded<'a> {
    part: Part,
    rod: &'a Rod<'a>,
    give: &'a Flexibility,
    running: &'a Running,
    patches: &'a [Patch],
    swelling: Option<&'a Vec6>,
    ends: &'a EndForces,
    /// Slack and slip at end A, if a law governs the member.
    opening: Option<Vec3>,
}

pub(super) struct MemberRows {
    pub(super) moment: Row,
    pub(super) force: Row,
    pub(super) slope: Row,
    pub(super) transverse: Row,
    pub(super) twist: Row,
    pub(super) length: Row,
    pub(super) release: Row,
}

impl Auditor<'_> {
    pub(super) fn check_members(
        &self,
        applied: &Applied,
        response: &Response,
        governed: &[Governed],
        tolerance: &Tolerance,
        ledger: &mut Ledger,
    ) -> MemberRows {
        let mut rows = MemberRows {
            moment: Row::new(Check::MemberMoment),
            force: Row::new(Check::MemberForce),
            slope: Row::new(Check::Slope),
            transverse: Row::new(Check::Transverse),
            twist: Row::new(Check::Twist),
            length: Row::new(Check::Length),
            release: Row::new(Check::Release),
        };
        let mut governed: Vec<_> = governed.iter().collect();
        governed.sort_by_key(|law| law.member);
        let (mut governed, mut patches) = (governed.into_iter().peekable(), &applied.patches[..]);
        for (index, (rod, ends)) in self.rods.iter().zip(&response.members).enumerate() {
            let (id, give) = (MemberId::new(index), &self.flexibilities[index]);
            let own;
            (own, patches) =
                patches.split_at(patches.iter().take_while(|patch| patch.member == index).count());
            let opening = governed
                .next_if(|law| law.member == id)
                .map(|law| [law.deflection - ends.start[0] * give.axial, law.slip[0], law.slip[1]]);
            let (part, running) = (Part::Member(id), &applied.members[index]);
            let swelling = applied.swelling.get(index);
            let member = Loaded { part, rod, give, running, patches: own, swelling, ends, opening };
            let load = member.check(&response.displacements, tolerance, &mut rows, ledger);
            for (joint, force) in rod.joints.into_iter().zip(rod.joint_forces(ends)) {
                ledger.carried[joint] = add(ledger.carried[joint], force);
            }
            if running.size != 0.0 {
                ledger.loads.add(self.places[rod.joints[0]], rod.at_joint(0, load));
            }
        }
        rows
    }
}

impl Loaded<'_> {
    /// Returns the member's load, with its moment about end A.
    #[inline(always)]
    fn check(
        &self,
        displacements: &[Vec6],
        tolerance: &Tolerance,
        rows: &mut MemberRows,
        ledger: &mut Ledger,
    ) -> Vec6 {
        let (part, rod, length) = (self.part, self.rod, self.rod.length);
        let [start, end] = section_forces(self.ends);
        let patches = self.patches.iter().map(|patch| patch.beyond(0.0));
        let load = patches.fold(self.running.beyond(0.0, length), add);
        let (net_force, net_moment) = halves(sub(start, end));
        let balancing = [load[3], load[4] - length * end[2], load[5] + length * end[1]];
        rows.force.compare(part, net_force, halves(load).0, tolerance.force);
        rows.moment.compare(part, net_moment, balancing, tolerance.force * length);
        if rod.releases != Releases::NONE {
            self.check_releases([start, end], tolerance, &mut rows.release);
        }

        let mut strained = rod.strained(sub(start, load), self.running, self.patches);
        if let Some(&swelling) = self.swelling {
            strained.deformation = add(strained.deformation, swelling);
            // The work of the member's loads on it, less that of all its section forces.
            ledger.work.add(-dot(sub(start, load), swelling));
        }
        let (near, far) = (rod.movement(0, displacements), rod.movement(1, displacements));
        let slip = self.check_fit([near, far], strained.deformation, tolerance, rows);
        ledger.work.add(dot(load, add(near, slip)) + strained.load_work);
        ledger.energy.add(strained.energy);
        if let Some(opening) = self.opening {
            ledger.energy.add(dot(halves(start).0, opening));
        }
        load
    }

    fn check_releases(&self, forces: [Vec6; 2], tolerance: &Tolerance, row: &mut Row) {
        let mut released = 0.0;
        for (end, force) in [End::A, End::B].into_iter().zip(forces) {
            for dof in Dof::ALL.into_iter().filter(|&dof| self.rod.releases.frees(end, dof)) {
                let per = if dof.is_rotation() { self.give.per_length } else { 1.0 };
                released += force[dof.index()].abs() * per;
            }
        }
        row.compare(self.part, [released], [0.0], tolerance.force);
    }

    /// Checks each condition of compatibility that the releases leave, and returns how far the
    /// member's end A has moved on its joint. In a member that is a mechanism that is one answer
    /// of many, and the load does the same work on all.
    #[inline(always)]
    fn check_fit(
        &self,
        [near, far]: [Vec6; 2],
        elastic: Vec6,
        tolerance: &Tolerance,
        rows: &mut MemberRows,
    ) -> Vec6 {
        let (part, length, give) = (self.part, self.rod.length, self.give);
        let frees = |dof| [End::A, End::B].map(|end| self.rod.releases.frees(end, dof));
        let (moved, opening) = (sub(far, near), self.opening.unwrap_or_default());
        let loose = if self.opening.is_some() { tolerance.slack } else { 0.0 };
        let mut slip = join(opening, [0.0; 3]);
        match frees(Dof::X) {
            [false, false] => {
                let allowed = tolerance.length(give.axial) + loose;
                rows.length.compare(part, [moved[0]], [elastic[0] + opening[0]], allowed);
            }
            [true, _] => slip[0] = moved[0] - elastic[0],
            [false, true] => {}
        }
        match frees(Dof::Rx) {
            [false, false] => {
                let allowed = tolerance.length(give.twist) * give.per_length;
                rows.twist.compare(part, [moved[3]], [elastic[3]], allowed);
            }
            [true, _] => slip[3] = moved[3] - elastic[3],
            [false, true] => {}
        }
        let allowed = tolerance.length(give.sway);
        // A turn about z carries the far end along +y, and one about y along -z.
        for (shear, moment, lever) in [(Dof::Y, Dof::Rz, length), (Dof::Z, Dof::Ry, -length)] {
            let (along, about) = (shear.index(), moment.index());
            let (slides, hinges) = (frees(shear), frees(moment));
            let kink = moved[about] - elastic[about];
            if hinges == [false; 2] {
                let allowed = allowed * give.per_length;
                rows.slope.compare(part, [moved[about]], [elastic[about]], allowed);
            }
            // With a hinge at B alone, the member's own end B has not turned with its joint.
            let turn = far[about] - if hinges == [false, true] { kink } else { 0.0 };
            let expected = elastic[along] + lever * turn + opening[along];
            let step = moved[along] - expected;
            if slides == [false; 2] && hinges != [true; 2] {
                rows.transverse.compare(part, [moved[along]], [expected], allowed + loose);
            }
            if slides[0] {
                slip[along] = step;
            }
            if hinges[0] {
                let swings = hinges[1] && slides == [false; 2];
                slip[about] = if swings { kink + step / lever } else { kink };
            }
        }
        slip
    }
}
