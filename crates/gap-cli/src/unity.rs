//! Hands solved cases to the member checks.

use gap_solve::{Case, CaseResult, Solver};
use member_check::{CaseCheck, Checker};
use sacs_model::Model;

use crate::exit::Stop;

pub(crate) fn checker(model: &Model) -> Result<Checker<'_>, Stop> {
    Checker::new(&model.problem.frame, &model.design)
        .map_err(|error| Stop::refused(format!("error: {error}; nothing is written\n")))
}

/// The member checks of a model. Only a run with an output that shows them makes one.
pub(crate) struct Checks<'a> {
    model: &'a Model,
    solver: &'a Solver<'a>,
    checker: Checker<'a>,
}

impl<'a> Checks<'a> {
    pub(crate) fn new(model: &'a Model, solver: &'a Solver<'a>) -> Result<Self, Stop> {
        Ok(Self { model, solver, checker: checker(model)? })
    }

    /// What `read` takes from the checks of a case; `None` if the case has no answer.
    pub(crate) fn of<T>(
        &self,
        case: &Case,
        result: &CaseResult,
        read: impl FnOnce(&CaseCheck) -> T,
    ) -> Option<T> {
        let solution = result.solution()?;
        let loading = self.solver.loading(case).expect("a case that was solved has a loading");
        let checks = self.checker.case(self.solver.structure(), &loading, &solution.response);
        let checks = checks
            .with_stress_factor(self.model.stress_factor(&case.name))
            .with_slack(self.model.problem.slack_members(case, solution));
        Some(read(&checks))
    }
}
