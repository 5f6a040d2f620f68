//! The checks of plain members, a batch at a time.
//!
//! A member is plain in a case when it is uniform, has no releases and no law, and carries only
//! forces over its full length. Most are. They go through the same code as any other member, with
//! those facts made constants.

use super::loads::Running;
use super::members::{Loaded, MemberRows};
use super::rod::{Build, Flexibility, Give, Rod};
use super::tolerance::Tolerance;
use super::{Ledger, Part, Resultant, Row, Sum};
use crate::lanes::{LANES, Lanes, Placements};
use crate::{EndForces, MemberId, Releases, Vec3, Vec6};

/// What does not change, of up to [`LANES`] members in a row.
#[derive(Clone, Debug, Default)]
pub(super) struct Batch {
    pub(super) joints: [[u32; 2]; LANES],
    /// Whether the member is plain unless its loads or a law make it otherwise.
    pub(super) plain: [bool; LANES],
    placements: Placements,
    /// Of joint A, from the middle of the frame.
    place: Lanes<3>,
    direct: Lanes<6>,
    skew: Lanes<1>,
    flexibility: Lanes<4>,
}

/// What is reported of one batch.
#[derive(Default)]
pub(super) struct Entries {
    /// One for a member that is entered. The others have nothing but zeros.
    entered: Lanes<1>,
    ends: [Lanes<6>; 2],
    moved: [Lanes<6>; 2],
    running: [Lanes<3>; 2],
}

/// What the checks find in one batch. The compiler vectorises the loop only if it is not read there.
#[derive(Default)]
pub(super) struct Findings {
    pub(super) joint_forces: [Lanes<6>; 2],
    ratios: [Lanes<1>; 6],
    terms: Tally,
}

/// Terms of the audit's sums, or the sums themselves, lane by lane.
#[derive(Default)]
pub(super) struct Tally {
    /// The result, expected value, difference and allowance of each row.
    rows: [Lanes<4>; 6],
    /// Net and gross energy, net and gross work, and gross load.
    sums: Lanes<5>,
    loads: Lanes<6>,
}

impl Batch {
    pub(super) fn new(rods: &[Rod<'_>], flexibilities: &[Flexibility], places: &[Vec3]) -> Self {
        let mut batch = Self::default();
        // Spare lanes hold a member that has a length and nothing else.
        (0..LANES).for_each(|lane| batch.placements.set(lane, [[0.0; 3]; 3], [[0.0; 3]; 2], 1.0));
        for (lane, (rod, give)) in rods.iter().zip(flexibilities).enumerate() {
            batch.joints[lane] = rod.joints.map(|joint| joint as u32);
            batch.placements.set(lane, rod.axes, rod.offsets.unwrap_or_default(), rod.length);
            batch.place.set(lane, places[rod.joints[0]]);
            batch.flexibility.set(lane, [give.axial, give.sway, give.twist, give.per_length]);
            if let (Build::Uniform(give), Releases::NONE) = (&rod.build, rod.releases) {
                batch.plain[lane] = true;
                batch.direct.set(lane, give.direct);
                batch.skew.set(lane, [give.skew]);
            }
        }
        batch
    }

    #[inline(always)]
    pub(super) fn check(&self, tolerance: Tolerance, entries: &Entries, found: &mut Findings) {
        for lane in 0..LANES {
            let (axes, offsets, length) = self.placements.get(lane);
            let give = Give { direct: self.direct.get(lane), skew: self.skew.0[0][lane] };
            let rod = std::mem::ManuallyDrop::new(Rod {
                joints: [0, 1],
                axes,
                length,
                releases: Releases::NONE,
                offsets: Some(offsets),
                build: Build::Uniform(give),
            });
            let [axial, sway, twist, per_length] = self.flexibility.get(lane);
            let ends =
                EndForces { start: entries.ends[0].get(lane), end: entries.ends[1].get(lane) };
            let along = [entries.running[0].get(lane), entries.running[1].get(lane)];
            let member = Loaded {
                part: Part::Member(MemberId::new(0)),
                rod: &rod,
                give: &Flexibility { axial, sway, twist, per_length },
                running: &Running { ends: along, size: 0.0 },
                patches: &[],
                swelling: None,
                ends: &ends,
                opening: None,
            };
            let (mut rows, mut energy, mut work) =
                (MemberRows::new(), Sum::default(), Sum::default());
            let moved = [entries.moved[0].get(lane), entries.moved[1].get(lane)];
            let load =
                member.check::<true>(&moved, &tolerance, &mut rows, [&mut energy, &mut work]);
            let mut loads = Resultant::default();
            loads.add(self.place.get(lane), rod.at_joint(0, load));
            let [near, far] = rod.joint_forces(&ends);
            found.joint_forces[0].set(lane, near);
            found.joint_forces[1].set(lane, far);
            found.terms.loads.set(lane, loads.sum);
            found
                .terms
                .sums
                .set(lane, [energy.net, energy.gross, work.net, work.gross, loads.gross]);
            let ([a, b, c, d, e, f], entered) =
                (rows.of_plain_members(), entries.entered.0[0][lane]);
            found.post(lane, 0, a, entered);
            found.post(lane, 1, b, entered);
            found.post(lane, 2, c, entered);
            found.post(lane, 3, d, entered);
            found.post(lane, 4, e, entered);
            found.post(lane, 5, f, entered);
        }
    }
}

impl Entries {
    #[inline(always)]
    pub(super) fn enter(
        &mut self,
        lane: usize,
        ends: &EndForces,
        moved: [&Vec6; 2],
        running: &Running,
    ) {
        self.entered.set(lane, [1.0]);
        self.ends[0].set(lane, ends.start);
        self.ends[1].set(lane, ends.end);
        for (end, moved) in moved.into_iter().enumerate() {
            self.moved[end].set(lane, *moved);
            self.running[end].set(lane, running.ends[end]);
        }
    }

    pub(super) fn leave_out(&mut self, lane: usize) {
        self.enter(lane, &EndForces::default(), [&[0.0; 6]; 2], &Running::default());
        self.entered.set(lane, [0.0]);
    }
}

impl Findings {
    #[inline(always)]
    fn post(&mut self, lane: usize, index: usize, row: &Row, entered: f64) {
        let allowed = row.allowed * entered;
        self.terms.rows[index].set(lane, [row.result, row.expected, row.difference, allowed]);
        self.ratios[index].set(lane, [row.ratio]);
    }

    /// Blames the worst of a batch of `count` members that starts at `first`, if it is the worst yet.
    #[inline(always)]
    pub(super) fn judge(&self, first: usize, count: usize, rows: &mut MemberRows) {
        for (row, Lanes([ratios])) in rows.of_plain_members().into_iter().zip(&self.ratios) {
            if ratios.iter().fold(false, |any, &ratio| any | (ratio > row.ratio)) {
                for (lane, &ratio) in ratios.iter().enumerate().take(count) {
                    if ratio > row.ratio {
                        (row.ratio, row.worst) =
                            (ratio, Some(Part::Member(MemberId::new(first + lane))));
                    }
                }
            }
        }
    }
}

impl Tally {
    #[inline(always)]
    pub(super) fn add(&mut self, Findings { terms, .. }: &Findings) {
        self.rows.iter_mut().zip(&terms.rows).for_each(|(sums, terms)| sums.add(terms));
        self.sums.add(&terms.sums);
        self.loads.add(&terms.loads);
    }

    pub(super) fn close(&self, rows: &mut MemberRows, ledger: &mut Ledger) {
        for (row, sums) in rows.of_plain_members().into_iter().zip(&self.rows) {
            let own = [row.result, row.expected, row.difference, row.allowed];
            [row.result, row.expected, row.difference, row.allowed] =
                crate::vector::add(own, sums.sum());
        }
        let Ledger { energy, work, loads, .. } = ledger;
        let own = [energy.net, energy.gross, work.net, work.gross, loads.gross];
        [energy.net, energy.gross, work.net, work.gross, loads.gross] =
            crate::vector::add(own, self.sums.sum());
        loads.sum = crate::vector::add(loads.sum, self.loads.sum());
    }
}
