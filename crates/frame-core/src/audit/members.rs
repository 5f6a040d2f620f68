//! Equilibrium, compatibility and energy of each member.

use super::loads::{Applied, Patch, Running};
use super::plain::{Entries, Findings, Tally};
use super::rod::{Flexibility, Rod};
use super::tolerance::Tolerance;
use super::{Auditor, Check, Governed, Ledger, Part, Row, Sum};
use crate::lanes::{LANES, vectorised};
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
    pub(super) fn at_joint(&self, end: usize, local: Vec6) -> Vec6 {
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
pub(super) struct Loaded<'a> {
    pub(super) part: Part,
    pub(super) rod: &'a Rod<'a>,
    pub(super) give: &'a Flexibility,
    pub(super) running: &'a Running,
    pub(super) patches: &'a [Patch],
    pub(super) swelling: Option<&'a Vec6>,
    pub(super) ends: &'a EndForces,
    /// Slack and slip at end A, if a law governs the member.
    pub(super) opening: Option<Vec3>,
}

/// How a member's joints have moved, beside how it has deformed. All is in local axes.
#[derive(Clone, Copy)]
struct Fit {
    releases: Releases,
    /// Joint B less joint A.
    moved: Vec6,
    far: Vec6,
    elastic: Vec6,
    opening: Vec3,
    /// The error allowed across the member, and what its slack or slip adds to that.
    allowed: f64,
    loose: f64,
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

impl MemberRows {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self {
            moment: Row::new(Check::MemberMoment),
            force: Row::new(Check::MemberForce),
            slope: Row::new(Check::Slope),
            transverse: Row::new(Check::Transverse),
            twist: Row::new(Check::Twist),
            length: Row::new(Check::Length),
            release: Row::new(Check::Release),
        }
    }

    #[inline(always)]
    pub(super) fn of_plain_members(&mut self) -> [&mut Row; 6] {
        let Self { moment, force, slope, transverse, twist, length, .. } = self;
        [moment, force, slope, transverse, twist, length]
    }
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
        let (mut rows, mut tally, moved) =
            (MemberRows::new(), Tally::default(), &response.displacements);
        let (mut entries, mut found) = (Entries::default(), Findings::default());
        let mut governed: Vec<_> = governed.iter().collect();
        governed.sort_by_key(|law| law.member);
        let (mut governed, mut patches) = (governed.into_iter().peekable(), &applied.patches[..]);
        let batches = self.batches.iter().zip(response.members.chunks(LANES));
        for (first, (batch, members)) in (0..).step_by(LANES).zip(batches) {
            let mut any_plain = false;
            for (lane, (ends, joints)) in members.iter().zip(&batch.joints).enumerate() {
                let (index, id) = (first + lane, MemberId::new(first + lane));
                let own;
                (own, patches) = patches
                    .split_at(patches.iter().take_while(|patch| patch.member == index).count());
                let (law, running) =
                    (governed.next_if(|law| law.member == id), &applied.members[index]);
                let swelling = applied.swelling.get(index).filter(|by| **by != [0.0; 6]);
                if batch.plain[lane] && own.is_empty() && law.is_none() && swelling.is_none() {
                    entries.enter(
                        lane,
                        ends,
                        [&moved[joints[0] as usize], &moved[joints[1] as usize]],
                        running,
                    );
                    any_plain = true;
                    continue;
                }
                entries.leave_out(lane);
                let (part, rod, give) =
                    (Part::Member(id), &self.rods[index], &self.flexibilities[index]);
                let opening = law.map(|law| {
                    [law.deflection - ends.start[0] * give.axial, law.slip[0], law.slip[1]]
                });
                let member =
                    Loaded { part, rod, give, running, patches: own, swelling, ends, opening };
                self.check_alone(&member, moved, tolerance, &mut rows, ledger);
            }
            if any_plain {
                let count = members.len();
                (count..LANES).for_each(|lane| entries.leave_out(lane));
                vectorised(
                    #[inline(always)]
                    || {
                        batch.check(*tolerance, &entries, &mut found);
                        tally.add(&found);
                        found.judge(first, count, &mut rows);
                    },
                );
                for (lane, joints) in batch.joints.iter().enumerate().take(count) {
                    for (&joint, forces) in joints.iter().zip(&found.joint_forces) {
                        let carried = &mut ledger.carried[joint as usize];
                        *carried = add(*carried, forces.get(lane));
                    }
                }
            }
        }
        tally.close(&mut rows, ledger);
        rows
    }

    #[inline(never)]
    fn check_alone(
        &self,
        member: &Loaded<'_>,
        displacements: &[Vec6],
        tolerance: &Tolerance,
        rows: &mut MemberRows,
        ledger: &mut Ledger,
    ) {
        let rod = member.rod;
        let load = member.check::<false>(
            displacements,
            tolerance,
            rows,
            [&mut ledger.energy, &mut ledger.work],
        );
        for (joint, force) in rod.joints.into_iter().zip(rod.joint_forces(member.ends)) {
            ledger.carried[joint] = add(ledger.carried[joint], force);
        }
        ledger.loads.add(self.places[rod.joints[0]], rod.at_joint(0, load));
    }
}

impl Loaded<'_> {
    /// Returns the member's load, with its moment about end A. `PLAIN` vouches that it has no
    /// releases and no patches, which leaves no branch in the code.
    #[inline(always)]
    pub(super) fn check<const PLAIN: bool>(
        &self,
        displacements: &[Vec6],
        tolerance: &Tolerance,
        rows: &mut MemberRows,
        [energy, work]: [&mut Sum; 2],
    ) -> Vec6 {
        let (part, rod, length) = (self.part, self.rod, self.rod.length);
        let [start, end] = section_forces(self.ends);
        let (patches, mut load) =
            (if PLAIN { &[] } else { self.patches }, self.running.beyond(0.0, length));
        for patch in patches {
            load = add(load, patch.beyond(0.0));
        }
        let (net_force, net_moment) = halves(sub(start, end));
        let balancing = [load[3], load[4] - length * end[2], load[5] + length * end[1]];
        rows.force.compare(part, net_force, halves(load).0, tolerance.force);
        rows.moment.compare(part, net_moment, balancing, tolerance.force * length);
        if !PLAIN && rod.releases != Releases::NONE {
            self.check_releases([start, end], tolerance, &mut rows.release);
        }

        let mut strained = rod.strained(sub(start, load), self.running, patches);
        if let Some(&swelling) = self.swelling {
            strained.deformation = add(strained.deformation, swelling);
            // The work of the member's loads on it, less that of all its section forces.
            work.add(-dot(sub(start, load), swelling));
        }
        let (near, far) = (rod.movement(0, displacements), rod.movement(1, displacements));
        let slip = self.check_fit::<PLAIN>([near, far], strained.deformation, tolerance, rows);
        work.add(dot(load, add(near, slip)) + strained.load_work);
        energy.add(strained.energy);
        if let Some(opening) = self.opening {
            energy.add(dot(halves(start).0, opening));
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
    fn check_fit<const PLAIN: bool>(
        &self,
        [near, far]: [Vec6; 2],
        elastic: Vec6,
        tolerance: &Tolerance,
        rows: &mut MemberRows,
    ) -> Vec6 {
        let (part, length, give) = (self.part, self.rod.length, self.give);
        let releases = if PLAIN { Releases::NONE } else { self.rod.releases };
        let frees = |dof| [releases.frees(End::A, dof), releases.frees(End::B, dof)];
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
        let fit = Fit { releases, moved, far, elastic, opening, loose, allowed };
        self.check_plane(&fit, (Dof::Y, Dof::Rz, length), rows, &mut slip);
        self.check_plane(&fit, (Dof::Z, Dof::Ry, -length), rows, &mut slip);
        slip
    }

    /// The same for one plane of bending.
    #[inline(always)]
    fn check_plane(
        &self,
        fit: &Fit,
        (shear, moment, lever): (Dof, Dof, f64),
        rows: &mut MemberRows,
        slip: &mut Vec6,
    ) {
        let (Fit { releases, moved, far, elastic, opening, loose, allowed }, part) =
            (*fit, self.part);
        let frees = |dof| [releases.frees(End::A, dof), releases.frees(End::B, dof)];
        let (along, about) = (shear.index(), moment.index());
        let (slides, hinges) = (frees(shear), frees(moment));
        let kink = moved[about] - elastic[about];
        if hinges == [false; 2] {
            let allowed = allowed * self.give.per_length;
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
}
