//! The gap solution against statics, enumeration and its own definition.

mod audit;

mod curves;
mod degenerate;
mod enumeration;
mod friction;
mod invariance;
mod random;
mod stiffness_ratio;
mod sweep;

use frame_core::Vec6;
use gap_solve::{CaseResult, Method, Problem, Solver};

const METHODS: [Method; 2] = [Method::Condensed, Method::Sparse];

/// The first case, by one method.
fn solve(problem: &Problem, method: Method) -> CaseResult {
    Solver::with_method(problem, Some(method)).unwrap().solve(&problem.cases[0]).unwrap()
}

#[track_caller]
fn assert_close(found: f64, expected: f64, share: f64) {
    assert!(
        (found - expected).abs() <= share * expected.abs(),
        "found {found}, expected {expected}"
    );
}

/// `typical` is the size of such values under these loads, for when they all come to nothing.
#[track_caller]
fn assert_alike(found: &[Vec6], expected: &[Vec6], typical: f64) {
    let size =
        expected.as_flattened().iter().fold(typical, |most: f64, value| most.max(value.abs()));
    for (found, expected) in found.as_flattened().iter().zip(expected.as_flattened()) {
        assert!((found - expected).abs() <= 1e-7 * size, "found {found}, expected {expected}");
    }
}
