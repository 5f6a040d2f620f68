//! Arithmetic on the plain arrays that the public types use.

use crate::{Vec3, Vec6};

#[inline(always)]
pub(crate) fn add<const N: usize>(mut a: [f64; N], b: [f64; N]) -> [f64; N] {
    for i in 0..N {
        a[i] += b[i];
    }
    a
}

#[inline(always)]
pub(crate) fn sub<const N: usize>(a: [f64; N], b: [f64; N]) -> [f64; N] {
    add(a, scale(b, -1.0))
}

#[inline(always)]
pub(crate) fn scale<const N: usize>(mut a: [f64; N], factor: f64) -> [f64; N] {
    #[expect(clippy::needless_range_loop, reason = "an iterator is unrolled too late for `lanes`")]
    for i in 0..N {
        a[i] *= factor;
    }
    a
}

#[inline(always)]
pub(crate) fn dot<const N: usize>(a: [f64; N], b: [f64; N]) -> f64 {
    let mut sum = 0.0;
    for i in 0..N {
        sum += a[i] * b[i];
    }
    sum
}

#[inline(always)]
pub(crate) fn cross(a: Vec3, b: Vec3) -> Vec3 {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

/// As [`dot`], for vectors by equation.
pub(crate) fn inner(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Forces and moments, or translations and rotations.
#[inline(always)]
pub(crate) fn halves(v: Vec6) -> (Vec3, Vec3) {
    ([v[0], v[1], v[2]], [v[3], v[4], v[5]])
}

#[inline(always)]
pub(crate) fn join(a: Vec3, b: Vec3) -> Vec6 {
    [a[0], a[1], a[2], b[0], b[1], b[2]]
}

/// The largest size of `term` over the pairs of two lists; infinite if one is not a number.
#[inline(always)]
pub(crate) fn largest_of(a: &[f64], b: &[f64], term: impl Fn(f64, f64) -> f64) -> f64 {
    // The bits of sizes are in the order of the sizes, with what is not a number on top, and
    // unlike sizes they can be compared in any order.
    let bits = a.iter().zip(b).fold(0, |most, (&a, &b)| term(a, b).abs().to_bits().max(most));
    f64::from_bits(bits.min(f64::INFINITY.to_bits()))
}
