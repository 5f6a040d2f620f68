//! Members side by side, so that one instruction does the same sum for several.
//!
//! A loop over lanes whose body is inlined, and has no branch that the compiler cannot fold, is
//! turned into vector instructions. The body is the ordinary code for one member.

use crate::Vec3;

/// Members in a batch.
pub(crate) const LANES: usize = 16;

/// `N` numbers for each member of a batch.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub(crate) struct Lanes<const N: usize>(pub(crate) [[f64; LANES]; N]);

impl<const N: usize> Default for Lanes<N> {
    fn default() -> Self {
        Self([[0.0; LANES]; N])
    }
}

#[expect(
    clippy::needless_range_loop,
    reason = "iterators are unrolled too late for the vectoriser"
)]
impl<const N: usize> Lanes<N> {
    #[inline(always)]
    pub(crate) fn get(&self, lane: usize) -> [f64; N] {
        let mut values = [0.0; N];
        for i in 0..N {
            values[i] = self.0[i][lane];
        }
        values
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, lane: usize, values: [f64; N]) {
        for i in 0..N {
            self.0[i][lane] = values[i];
        }
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, other: &Self) {
        let pairs = self.0.as_flattened_mut().iter_mut().zip(other.0.as_flattened());
        pairs.for_each(|(sum, term)| *sum += term);
    }

    /// Over all lanes.
    pub(crate) fn sum(&self) -> [f64; N] {
        self.0.map(|row| row.iter().sum())
    }
}

/// Where the members of a batch lie.
#[derive(Clone, Debug, Default)]
pub(crate) struct Placements {
    axes: [Lanes<3>; 3],
    offsets: [Lanes<3>; 2],
    length: Lanes<1>,
}

impl Placements {
    pub(crate) fn set(&mut self, lane: usize, axes: [Vec3; 3], offsets: [Vec3; 2], length: f64) {
        let vectors = axes.into_iter().chain(offsets);
        self.axes
            .iter_mut()
            .chain(&mut self.offsets)
            .zip(vectors)
            .for_each(|(to, v)| to.set(lane, v));
        self.length.set(lane, [length]);
    }

    #[inline(always)]
    pub(crate) fn get(&self, lane: usize) -> ([Vec3; 3], [Vec3; 2], f64) {
        let ([x, y, z], [a, b]) = (&self.axes, &self.offsets);
        (
            [x.get(lane), y.get(lane), z.get(lane)],
            [a.get(lane), b.get(lane)],
            self.length.0[0][lane],
        )
    }
}

/// Runs `work` compiled for the widest vectors that this processor has. No sum is reordered or
/// fused, so every digit is the same on any processor. Only what is inlined into `work` gains.
#[inline(always)]
pub(crate) fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    pulp::Arch::new().dispatch(work)
}
