//! Forces and deflections anywhere along a member.

use nalgebra::{DMatrix, DVector};

use super::{Loading, Structure};
use crate::beam::statics::{SpanLoad, carried, reported, seen_from_start, transfer};
use crate::beam::{Bar, Beam, FreeStrain};
use crate::vector::{add, halves, join, sub};
use crate::{Dof, End, Geometry, MemberId, Response, Vec6};

/// Which side of a point load a station is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// Towards end A.
    Before,
    /// Towards end B.
    After,
}

/// One member of a solved frame.
#[derive(Clone, Copy)]
pub struct Span<'a> {
    bar: Bar<'a>,
    beam: &'a Beam,
    loads: &'a [SpanLoad],
    strain: FreeStrain,
    start: Vec6,
    displacements: &'a [Vec6],
}

impl Structure<'_> {
    /// A member under a loading, with the response to that loading.
    pub fn span<'a>(
        &'a self,
        member: MemberId,
        loading: &'a Loading,
        response: &'a Response,
    ) -> Span<'a> {
        Span {
            bar: self.bar(member),
            beam: &self.beams[member.index()],
            loads: loading.on_member(member),
            strain: loading.strain_of(member),
            start: reported(response.members[member.index()].start),
            displacements: &response.displacements,
        }
    }
}

impl Span<'_> {
    /// Where the member lies.
    pub fn geometry(&self) -> &Geometry {
        &self.beam.geometry
    }

    /// The distances from end A at which a load acts, starts or ends, in no order.
    pub fn load_points(&self) -> impl Iterator<Item = f64> {
        self.loads.iter().flat_map(SpanLoad::extent)
    }

    /// The forces at a distance from end A, with the signs of [`EndForces`](crate::EndForces).
    pub fn forces(&self, distance: f64, side: Side) -> Vec6 {
        reported(add(transfer(self.start, distance), carried(self.loads, distance, side)))
    }

    /// The displacement and rotation of the member's axis at each distance from end A, in global
    /// axes. Slack is spread evenly along the member, so a slack stay stays straight.
    pub fn displacements(&self, distances: &[f64]) -> Vec<Vec6> {
        let (length, geometry) = (self.bar.length, self.geometry());
        let elastic = |reach| {
            add(
                self.bar.deformation(self.start, self.loads, reach),
                self.bar.free_deformation(self.strain, reach),
            )
        };
        let misfit = sub(self.beam.deformation(self.displacements), elastic(length));
        let mut slip = self.slip_at_start(misfit);
        let slack = if self.bar.member.releases.frees(End::A, Dof::X) {
            0.0
        } else {
            std::mem::take(&mut slip[0])
        };
        let origin = add(self.beam.end_movement(End::A, self.displacements), slip);
        let at = |&distance: &f64| {
            let (mut shift, turn) =
                halves(seen_from_start(add(origin, elastic(distance)), -distance));
            shift[0] += slack * distance / length;
            join(geometry.to_global(shift), geometry.to_global(turn))
        };
        distances.iter().map(at).collect()
    }

    /// Shares the misfit between joints and member among the releases, and returns end A's part.
    /// A member that is a mechanism takes the smallest slips that fit.
    fn slip_at_start(&self, misfit: Vec6) -> Vec6 {
        let ends = [End::A, End::B].into_iter().flat_map(|end| Dof::ALL.map(|dof| (end, dof)));
        let released: Vec<_> =
            ends.filter(|&(end, dof)| self.beam.releases.frees(end, dof)).collect();
        let mut slip = [0.0; 6];
        if released.first().is_none_or(|&(end, _)| end == End::B) {
            return slip;
        }
        // Translations in member lengths, so that every term is 0 or 1.
        let unit = |index: usize| if index < 3 { self.bar.length } else { 1.0 };
        let effects = DMatrix::from_fn(6, released.len(), |row, column| {
            let (end, dof) = released[column];
            seen_from_start(dof.unit(), f64::from(end == End::B))[row]
        });
        // The smallest solution, by a normal matrix that is shifted just clear of singular.
        let normal = &effects * effects.transpose() + DMatrix::identity(6, 6) * 1e-7;
        let mut left = DVector::from_fn(6, |row, _| misfit[row] / unit(row));
        let Some(normal) = normal.cholesky() else { return slip };
        for _ in 0..3 {
            let amounts = effects.transpose() * normal.solve(&left);
            left -= &effects * &amounts;
            for (&(_, dof), amount) in
                released.iter().zip(&amounts).filter(|pair| pair.0.0 == End::A)
            {
                slip[dof.index()] += amount * unit(dof.index());
            }
        }
        slip
    }
}
