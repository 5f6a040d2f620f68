//! Several cases taken through their passes together.

use frame_core::{BasicLoad, Loading};
use rayon::prelude::*;

use super::Solver;
use crate::balance::{Balancer, Halt, default_step_limit};
use crate::friction::{Feet, Foot};
use crate::polyline::Polyline;
use crate::refine::{Attempt, Opening};
use crate::{Case, CaseResult, Law, LoadId, Outcome, collapse, gradients};

impl Solver<'_> {
    /// Takes some cases through their passes in step, so that they share each sweep of the factor.
    pub(super) fn solve_block<T>(
        &self,
        cases: &[(&Case, Loading)],
        digest: &impl Fn(&Case, CaseResult) -> T,
    ) -> Vec<T> {
        let overrides: Vec<Vec<_>> = cases.iter().map(|(case, _)| self.overrides(case)).collect();
        let laws: Vec<Vec<&Polyline>> =
            overrides.iter().map(|overrides| self.laws_with(overrides)).collect();
        let mut results: Vec<Option<T>> = cases.iter().map(|_| None).collect();
        let mut conclude = |index: usize,
                            attempt: &mut Attempt<'_>,
                            outcome: Result<Outcome, Halt>| {
            let (case, loading) = &cases[index];
            let outcome = outcome.unwrap_or_else(|halt| self.explain(halt, &laws[index], loading));
            let outcome = self.examiner.certify(case, outcome);
            let trace = std::mem::take(&mut attempt.balancer.trace);
            results[index] =
                Some(digest(case, CaseResult { outcome, steps: attempt.balancer.steps, trace }));
        };
        let mut open = Vec::new();
        for (index, ((case, loading), laws)) in cases.iter().zip(&laws).enumerate() {
            let mut attempt = self.attempt(case, laws, loading);
            match self.hopeless(loading) {
                Some(outcome) => conclude(index, &mut attempt, outcome),
                None => open.push((index, attempt)),
            }
        }
        let mut known: Option<Vec<_>> =
            open.iter().map(|(index, _)| self.known_opening(cases[*index].0)).collect();
        while !open.is_empty() {
            let openings =
                known.take().unwrap_or_else(|| self.openings(open.iter().map(|pair| &pair.1)));
            let (mut openings, mut steps) = (openings.into_iter(), Vec::new());
            open.retain_mut(|(index, attempt)| {
                let opened = attempt.open(&openings.next().unwrap_or_default());
                opened.map_err(|halt| conclude(*index, attempt, Err(halt))).is_ok()
            });
            if self.reference.flexibility.is_none() {
                self.iterate(&mut open);
            }
            open.retain_mut(|(index, attempt)| {
                let balanced = attempt.balance().map(|load| steps.push(load));
                balanced.map_err(|halt| conclude(*index, attempt, Err(halt))).is_ok()
            });
            self.reference.factor.solve(&mut steps);
            let mut steps = steps.into_iter();
            open.retain_mut(|(index, attempt)| {
                let done = attempt.close(&steps.next().unwrap_or_default());
                if done {
                    let solution = attempt.finish(&self.problem.gaps, &self.stiffnesses);
                    conclude(*index, attempt, solution.map(Outcome::Solved));
                }
                !done
            });
        }
        results.into_iter().flatten().collect()
    }

    fn openings<'s>(&self, attempts: impl Iterator<Item = &'s Attempt<'s>>) -> Vec<Opening> {
        if self.laws.is_empty() {
            return Vec::new();
        }
        let mut loads: Vec<_> = attempts.map(Attempt::opening_load).collect();
        self.reference.factor.solve(&mut loads);
        loads.iter().map(|moved| Opening::new(&self.structure, moved)).collect()
    }

    /// The first opening of each prepared load, which saves its combinations a solution each.
    pub(super) fn basic_openings(&self) -> Vec<Option<Opening>> {
        let (case, laws) = (Case::new("", Vec::new()), self.laws_with(&[]));
        let block = |loads: &[Option<BasicLoad>]| {
            let loadings: Vec<_> =
                loads.iter().flatten().map(|load| self.structure.combine(&[(load, 1.0)])).collect();
            let attempts: Vec<_> =
                loadings.iter().map(|it| self.attempt(&case, &laws, it)).collect();
            let mut openings = self.openings(attempts.iter()).into_iter();
            loads.iter().map(|load| load.as_ref().and_then(|_| openings.next())).collect::<Vec<_>>()
        };
        let size = super::even_block(self.loads.len(), super::ITERATED_BLOCK);
        self.loads.par_chunks(size).flat_map_iter(block).collect()
    }

    fn known_opening(&self, case: &Case) -> Option<Opening> {
        let term =
            |&(load, by): &(LoadId, f64)| Some((self.openings.get(load.index())?.as_ref()?, by));
        let terms: Vec<_> = case.terms.iter().map(term).collect::<Option<_>>()?;
        Some(Opening::sum(self.laws.len(), terms.into_iter()))
    }

    fn iterate(&self, open: &mut [(usize, Attempt<'_>)]) {
        let descents = open
            .iter_mut()
            .enumerate()
            .filter_map(|(at, (_, attempt))| Some((at, attempt.descent()?)));
        let (places, mut descents): (Vec<_>, Vec<_>) = descents.unzip();
        gradients::descend(&self.structure, &self.reference, &mut descents);
        let counts: Vec<_> = descents.into_iter().map(|descent| descent.iterations).collect();
        places.into_iter().zip(counts).for_each(|(at, count)| open[at].1.record_iterations(count));
    }

    pub(super) fn attempt<'s>(
        &'s self,
        case: &Case,
        laws: &'s [&'s Polyline],
        loading: &'s Loading,
    ) -> Attempt<'s> {
        let options = self.problem.options;
        let limit = options.step_limit.unwrap_or_else(|| default_step_limit(laws));
        let balancer = Balancer::new(&self.structure, &self.reference, limit, options.tracing);
        Attempt::new(balancer, laws, self.feet(case), loading)
    }

    pub(super) fn explain(&self, halt: Halt, laws: &[&Polyline], loading: &Loading) -> Outcome {
        collapse::outcome(
            halt,
            self.problem,
            &self.structure,
            laws,
            &self.reference.owners,
            loading,
        )
    }

    /// The outcome of a load that the frame cannot take even with every gap member bearing.
    pub(super) fn hopeless(&self, loading: &Loading) -> Option<Result<Outcome, Halt>> {
        if let Some(load) = self.structure.unresisted(loading) {
            return Some(Ok(Outcome::NoEquilibrium(collapse::unresisted(
                load,
                &self.structure,
                loading,
            ))));
        }
        let motion = self.reference.factor.driven_motion(loading.applied(), loading.size())?;
        Some(Err(Halt::Runaway { motion, elongations: Vec::new() }))
    }

    /// The members that have friction in a case. With another law, their shears stay elastic.
    fn feet(&self, case: &Case) -> Feet {
        let laws = self.problem.laws(case);
        let foot = |shear: usize| {
            let axial = self.reference.owners[shear].index();
            match *laws[axial] {
                Law::Friction { coefficients, .. } => Some(Foot { axial, shear, coefficients }),
                _ => None,
            }
        };
        Feet::new((laws.len()..self.laws.len()).step_by(2).filter_map(foot).collect())
    }

    pub(super) fn overrides(&self, case: &Case) -> Vec<(usize, Polyline)> {
        let indexed = case.overrides.iter().map(|(gap, law)| (gap.index(), law));
        indexed
            .map(|(i, law)| (i, Polyline::new(law, self.stiffnesses[i], self.step_slopes[i])))
            .collect()
    }

    pub(super) fn laws_with<'s>(&'s self, overrides: &'s [(usize, Polyline)]) -> Vec<&'s Polyline> {
        let mut laws: Vec<_> = self.laws.iter().collect();
        overrides.iter().for_each(|(index, law)| laws[*index] = law);
        laws
    }
}
