//! The straight stretches of a case's response as another load grows on top of it.

use std::ops::ControlFlow;

use super::{SolveError, Solver};
use crate::balance::{Halt, default_step_limit};
use crate::follow::Path;
use crate::{Case, GapId, LoadId, Outcome};

/// A range of the growing load over which no gap member passes a corner of its law, so that every
/// force changes in proportion.
pub(crate) struct Stretch {
    /// Multiples of the growing load.
    pub(crate) between: [f64; 2],
    /// Of each gap member, at the start.
    pub(crate) forces: Vec<f64>,
    /// Of each gap member's force, per multiple of the load.
    pub(crate) rates: Vec<f64>,
}

impl Solver<'_> {
    /// Follows a case without friction while `growing` is added to it, from none up to the multiple
    /// `end`, and shows each stretch in turn to `visit`, which may stop the search.
    ///
    /// If the frame loses its equilibrium on the way, returns the multiple at which it does, and why.
    pub(crate) fn stretches(
        &self,
        case: &Case,
        growing: (LoadId, f64),
        end: f64,
        mut visit: impl FnMut(&Stretch) -> ControlFlow<()>,
    ) -> Result<Option<(f64, Outcome)>, SolveError> {
        let growth = Case { terms: vec![growing], ..case.clone() };
        let loadings = [self.loading(case)?, self.loading(&growth)?];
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
            let (from, forces) = (path.load, path.position.forces(&laws).collect());
            let leg = match path.leg(end) {
                Ok(leg) => leg,
                Err(halt) => return lost(from, halt),
            };
            let stretch =
                Stretch { between: [from, path.load], forces, rates: path.force_rates().to_vec() };
            if (path.load > from && visit(&stretch).is_break()) || leg.member.is_none() {
                return Ok(None);
            }
        }
        let (worst, contradiction) = path.position.worst();
        lost(path.load, Halt::StepLimit { worst: GapId::new(worst), contradiction })
    }
}
