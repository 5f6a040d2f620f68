//! What the loss, settlement and jacking of supports do to a frame that rests on them.
//!
//! A support is moved by changing its length, as a jack or a shim does, so it may stand on the
//! ground, on springs or on a modelled barge.

mod plan;
mod result;
mod travel;

use frame_core::{Load, LoadCase, Loading, MemberId, Response, Structure};
use rayon::prelude::*;

pub use plan::{Plan, SupportGroup};
pub use result::{
    Allowable, GroupResult, LiftOff, Limit, LimitKind, Stance, Standing, Sweep, Travel, Waypoint,
    WorstMember,
};
use travel::{Direction, Traveller};

use crate::{Case, GapState, Law, LoadId, Problem, SolveError, Solver};

/// Finds the member with the highest unity check in a solved case, if any member is checked. The last
/// argument is the case's [slack members](Problem::slack_members).
pub type Assess<'a> =
    dyn Fn(&Structure<'_>, &Loading, &Response, &[MemberId]) -> Option<WorstMember> + Sync + 'a;

/// A joint that moves by more than this share of the frame's size has all but fallen.
const ADRIFT: f64 = 0.05;

/// One factored frame, and all that is needed to say how it stands under any case.
struct Bench<'a> {
    problem: &'a Problem,
    solver: Solver<'a>,
    plan: &'a Plan,
    assess: &'a Assess<'a>,
}

impl Plan {
    /// Loses each group in turn, then moves it down and up, on the current rayon pool. `done` is
    /// called once for each group.
    ///
    /// # Errors
    /// The problem or the plan is unusable. A frame that overturns is a result, and no error.
    pub fn run(
        &self,
        problem: &Problem,
        assess: &Assess<'_>,
        done: impl Fn() + Sync,
    ) -> Result<Sweep, SolveError> {
        self.check(problem)?;
        let mut swept = Problem { cases: vec![self.base.clone()], ..problem.clone() };
        let mut jacks = Vec::new();
        for group in &self.groups {
            jacks.push(swept.add_load(jacking(problem, group)?));
            swept.cases.push(self.loss(group));
        }
        let bench = Bench { problem, solver: Solver::new(&swept)?, plan: self, assess };
        let base = bench.standing(&self.base)?;
        let groups = match &base {
            Standing::Stands(stance) => (self.groups.par_iter().zip(jacks))
                .map(|(group, jack)| bench.group(group, jack, stance).inspect(|_| done()))
                .collect::<Result<_, _>>()?,
            Standing::Falls(_) => Vec::new(),
        };
        Ok(Sweep { base, groups })
    }

    /// The base case with one group carrying nothing.
    pub fn loss(&self, group: &SupportGroup) -> Case {
        let mut case = Case { name: group.name.clone(), ..self.base.clone() };
        case.overrides.extend(group.supports.iter().map(|&support| (support, Law::NoLoad)));
        case
    }
}

/// Makes each support of a group longer by one.
fn jacking(problem: &Problem, group: &SupportGroup) -> Result<LoadCase, SolveError> {
    let mut loads = Vec::new();
    for support in &group.supports {
        let member = problem.gaps[support.index()].member;
        let strain = problem.frame.geometry(member)?.length.recip();
        loads.push(Load::Strain { member, axial: [strain; 2], gradient: [0.0; 2] });
    }
    Ok(LoadCase::new(&group.name, loads))
}

impl Bench<'_> {
    fn group(
        &self,
        group: &SupportGroup,
        jack: LoadId,
        base: &Stance,
    ) -> Result<GroupResult, SolveError> {
        let loss = self.standing(&self.plan.loss(group))?;
        let travel = |direction| Traveller::new(self, group, jack, direction, base, &loss).follow();
        Ok(GroupResult {
            settlement: travel(Direction::Down)?,
            jacking: travel(Direction::Up)?,
            loss,
        })
    }

    /// An ordinary, audited solution, cut down to what a sweep reports.
    fn standing(&self, case: &Case) -> Result<Standing, SolveError> {
        let result = self.solver.solve(case)?;
        let Some(solution) = result.solution() else {
            return Ok(Standing::Falls(Box::new(result)));
        };
        let supports = || self.plan.supports.iter().map(|&id| (id, &solution.gaps[id.index()]));
        let lifted = supports().filter(|(_, found)| found.state == GapState::Released);
        let loading = self.solver.loading(case)?;
        let slack = self.problem.slack_members(case, solution);
        let movement = (solution.response.displacements.iter())
            .map(|moved| moved[0].hypot(moved[1]).hypot(moved[2]))
            .fold(0.0, f64::max);
        Ok(Standing::Stands(Stance {
            forces: supports().map(|(_, found)| found.force).collect(),
            lifted: lifted.map(|(id, _)| id).collect(),
            worst: (self.assess)(self.solver.structure(), &loading, &solution.response, &slack),
            unique: solution.free_motion.is_none(),
            movement,
            adrift: movement > ADRIFT * self.plan.size,
        }))
    }
}
