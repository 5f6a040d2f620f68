//! What makes a problem unusable.

use frame_core::FrameError;
use thiserror::Error;

use crate::{Case, GapId, Law, Problem};

/// A problem that cannot be set up.
#[derive(Clone, Debug, Error, PartialEq)]
#[non_exhaustive]
pub enum SolveError {
    /// The frame or a load is unusable.
    #[error(transparent)]
    Frame(#[from] FrameError),
    /// A gap member has a negative initial gap, a friction coefficient that is not positive, or a
    /// dummy case of no size.
    #[error("gap member number {} has an unusable initial gap, coefficient or dummy case", .0.index() + 1)]
    Gap(GapId),
    /// A case names a load or gap member that the problem lacks, or has a factor that is not finite.
    #[error(
        "case {0} names something that is not in the problem, or has a factor that is not finite"
    )]
    Case(String),
    /// A case has friction members and a falling curve. A falling curve is followed up from no
    /// load, and friction is solved in one step, so the two together have no defined answer.
    #[error(
        "case {0} has both friction and a falling force-deflection curve, which cannot be solved together"
    )]
    FrictionWithFallingCurve(String),
    /// A sweep's base case has friction members. Their forces depend on the order of the movements.
    #[error("case {0} has friction members, which a sweep cannot follow")]
    FrictionInSweep(String),
    /// A sweep names a gap member twice, or one that is not a compression-only support.
    #[error("gap member number {} is named twice, or is not a compression-only support", .0.index() + 1)]
    Support(GapId),
    /// A sweep has no groups, an empty group, or a range that is not a positive number.
    #[error("the sweep has no supports to move, or no range to move them through")]
    NothingToSweep,
}

pub(super) fn is_usable(law: &Law) -> bool {
    match law {
        Law::CompressionOnly { gap } | Law::TensionOnly { gap } => *gap >= 0.0 && gap.is_finite(),
        Law::Friction { gap, coefficients } => {
            *gap >= 0.0
                && gap.is_finite()
                && coefficients.iter().all(|mu| *mu > 0.0 && mu.is_finite())
        }
        _ => true,
    }
}

pub(super) fn check_case(problem: &Problem, case: &Case) -> Result<(), SolveError> {
    let terms = case
        .terms
        .iter()
        .all(|(load, factor)| load.index() < problem.loads.len() && factor.is_finite());
    let fits = |gap: GapId, law: &Law| {
        problem.gaps.get(gap.index()).is_some_and(|own| is_friction(&own.law) || !is_friction(law))
    };
    if !(terms && case.overrides.iter().all(|(gap, law)| fits(*gap, law) && is_usable(law))) {
        return Err(SolveError::Case(case.name.clone()));
    }
    let laws = problem.laws(case);
    let falls = |law: &&Law| matches!(law, Law::Curve(curve) if curve.falls());
    if laws.iter().any(|law| is_friction(law)) && laws.iter().any(falls) {
        return Err(SolveError::FrictionWithFallingCurve(case.name.clone()));
    }
    Ok(())
}

pub(super) fn is_friction(law: &Law) -> bool {
    matches!(law, Law::Friction { .. })
}
