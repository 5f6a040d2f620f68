//! The corners in a case's response as another load grows on top of it.

use std::ops::ControlFlow;

use super::{SolveError, Solver, is_friction};
use crate::balance::{Halt, default_step_limit};
use crate::follow::Path;
use crate::{Case, GapId, GapState, LoadId, Outcome};

/// A multiple of the growing load at which gap members pass to another part of their laws. From one
/// corner to the next, every force and displacement changes in proportion to the load.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Corner {
    /// Zero or more.
    pub multiple: f64,
    /// The members, each with its state beyond the corner.
    pub changes: Vec<(GapId, GapState)>,
}

impl Solver<'_> {
    /// Follows a case while `growing` is added to it, from none up to the multiple `end`, and shows
    /// each corner in turn to `visit`, which may stop the search.
    ///
    /// If the frame loses its equilibrium on the way, returns the multiple at which it does, and why.
    /// For the full results at any multiple, [`solve`](Self::solve) the case with that load added.
    ///
    /// # Errors
    /// The case or the load is unusable, `end` is negative or not finite, or the case has friction.
    pub fn corners(
        &self,
        case: &Case,
        growing: &[(LoadId, f64)],
        end: f64,
        mut visit: impl FnMut(Corner) -> ControlFlow<()>,
    ) -> Result<Option<(f64, Outcome)>, SolveError> {
        let growth = Case { terms: growing.to_vec(), ..case.clone() };
        let loadings = [self.loading(case)?, self.loading(&growth)?];
        if self.problem.laws(case).into_iter().any(is_friction) {
            return Err(SolveError::FrictionHasNoCorners(case.name.clone()));
        }
        if !(end >= 0.0 && end.is_finite()) {
            return Err(SolveError::Case(case.name.clone()));
        }
        let overrides = self.overrides(case);
        let laws = self.laws_with(&overrides);
        let lost = |at: f64, halt: Halt| Ok(Some((at, self.explain(halt, &laws, &loadings[0]))));
        match loadings.iter().find_map(|loading| self.hopeless(loading)) {
            Some(Ok(outcome)) => return Ok(Some((0.0, outcome))),
            Some(Err(halt)) => return lost(0.0, halt),
            None => (),
        }
        let position = match self.attempt(case, &laws, &loadings[0]).converge() {
            Ok(position) => position,
            Err(halt) => return lost(0.0, halt),
        };
        let mut unit = self.attempt(case, &laws, &loadings[1]);
        let linear = unit.linear_deflections();
        let mut path = Path::new(&unit.balancer, &laws, position, &linear, unit.drive());
        for _ in 0..default_step_limit(&laws) {
            let (multiple, before) = (path.load, path.position.places.clone());
            let leg = match path.leg(end) {
                Ok(leg) => leg,
                Err(halt) => return lost(multiple, halt),
            };
            let places = path
                .position
                .places
                .iter()
                .enumerate()
                .filter(|&(i, place)| place.piece != before[i].piece);
            let changes: Vec<_> =
                places.map(|(i, &place)| (GapId::new(i), laws[i].piece(place).state())).collect();
            if (!changes.is_empty() && visit(Corner { multiple, changes }).is_break())
                || leg.member.is_none()
            {
                return Ok(None);
            }
        }
        let (worst, contradiction) = path.position.worst();
        lost(path.load, Halt::StepLimit { worst: GapId::new(worst), contradiction })
    }
}
