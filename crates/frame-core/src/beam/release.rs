//! The end forces that a member's releases allow.

use super::statics::transfer;
use crate::vector::{scale, sub};
use crate::{Dof, End, Releases, Vec6};

/// Every section force at end A that leaves the released end forces at zero: `forced` plus any
/// mix of `basis`. Terms are 0, 1 or the length, so the elimination is exact.
pub(crate) struct Admissible {
    basis: [Vec6; 6],
    rank: usize,
    /// What the member's own load forces on end A.
    pub(crate) forced: Vec6,
    /// What the load leaves on released freedoms of end B when the member is a mechanism.
    pub(crate) unresisted: Vec6,
}

impl Admissible {
    /// `carried` is the section force at end B when end A carries nothing.
    pub(crate) fn new(releases: Releases, length: f64, carried: Vec6) -> Self {
        let mut found =
            Self { basis: [[0.0; 6]; 6], rank: 0, forced: [0.0; 6], unresisted: [0.0; 6] };
        for dof in Dof::ALL.into_iter().filter(|&dof| !releases.frees(End::A, dof)) {
            found.basis[found.rank][dof.index()] = 1.0;
            found.rank += 1;
        }
        for dof in Dof::ALL.into_iter().filter(|&dof| releases.frees(End::B, dof)) {
            let at_end = |force: Vec6| transfer(force, length)[dof.index()];
            let excess = at_end(found.forced) + carried[dof.index()];
            let Some(place) = found.basis().iter().rposition(|&force| at_end(force) != 0.0) else {
                found.unresisted[dof.index()] = excess;
                continue;
            };
            let pivot = scale(found.basis[place], 1.0 / at_end(found.basis[place]));
            found.basis.copy_within(place + 1.., place);
            found.rank -= 1;
            for force in &mut found.basis[..found.rank] {
                *force = sub(*force, scale(pivot, at_end(*force)));
            }
            found.forced = sub(found.forced, scale(pivot, excess));
        }
        found
    }

    pub(crate) fn basis(&self) -> &[Vec6] {
        &self.basis[..self.rank]
    }
}
