//! The gap solution against statics, enumeration and its own definition.

mod curves;
mod enumeration;
mod random;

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
