//! A problem made ready, and its cases solved in parallel.

mod block;
mod check;
mod queue;
mod stretches;

use frame_core::{Auditor, BasicLoad, Cut, Dof, JointId, Loading, Structure, Vec3};

use crate::audit::Examiner;
use crate::polyline::Polyline;
use crate::refine::Opening;
use crate::tangent::{self, Reference};
use crate::{Case, CaseResult, GapId, Law, Outcome, Problem, digits};
pub use check::SolveError;
use check::{check_case, is_friction, is_usable};
pub(crate) use stretches::Stretch;

/// A vertical step is solved as a slope this many times stiffer than anything around it. Each pass
/// then leaves about the inverse of this of the error.
const STEP_STEEPNESS: f64 = 1e5;

/// Cases whose loads go through the factor together.
const BLOCK: usize = 8;

/// The same when they are iterated, and sweeps of the factor are nearly all of the work.
const ITERATED_BLOCK: usize = 12;

/// How the linear problem of each step is solved. The answers are the same.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// On the dense flexibility matrix of the gap members.
    Condensed,
    /// On the sparse matrix of the frame.
    Sparse,
}

/// A [`Problem`] with its frame factored, ready for any number of cases.
pub struct Solver<'a> {
    problem: &'a Problem,
    structure: Structure<'a>,
    /// Those that the problem's cases use.
    loads: Vec<Option<BasicLoad>>,
    /// Of the same loads, when they are fewer than the cases.
    openings: Vec<Option<Opening>>,
    stiffnesses: Vec<f64>,
    step_slopes: Vec<f64>,
    laws: Vec<Polyline>,
    reference: Reference,
    examiner: Examiner<'a>,
}

impl<'a> Solver<'a> {
    /// Checks the problem, factors its frame and works out its loads.
    ///
    /// # Errors
    /// The frame, a load, a gap member or a case is unusable. A frame that is free to move is no
    /// error: each case then says whether its load drives the motion.
    pub fn new(problem: &'a Problem) -> Result<Self, SolveError> {
        Self::with_method(problem, None)
    }

    /// As [`new`](Self::new), for tests that force a method instead of choosing it by cost.
    #[doc(hidden)]
    pub fn with_method(problem: &'a Problem, method: Option<Method>) -> Result<Self, SolveError> {
        let sized = |gap: &crate::GapMember| {
            gap.dummy.as_ref().is_none_or(|dummy| dummy.compression.is_normal())
        };
        if let Some(index) =
            problem.gaps.iter().position(|gap| !(is_usable(&gap.law) && sized(gap)))
        {
            return Err(SolveError::Gap(GapId::new(index)));
        }
        let mut used = vec![false; problem.loads.len()];
        for case in &problem.cases {
            check_case(problem, case)?;
            case.terms.iter().for_each(|(load, _)| used[load.index()] = true);
        }
        let mut cuts: Vec<_> =
            problem.gaps.iter().map(|gap| Cut::new(gap.member, Dof::X)).collect();
        let mut owners: Vec<_> = (0..cuts.len()).map(GapId::new).collect();
        for (index, gap) in problem.gaps.iter().enumerate().filter(|(_, gap)| is_friction(&gap.law))
        {
            cuts.extend([Dof::Y, Dof::Z].map(|dof| Cut::new(gap.member, dof)));
            owners.extend([GapId::new(index); 2]);
        }
        let structure = Structure::new(&problem.frame, &cuts)?;
        let stiffnesses = structure.cut_stiffnesses();
        let law = |cut: usize| problem.gaps.get(cut).map_or(&Law::Elastic, |gap| &gap.law);
        // A curve replaces its member's stiffness, so the reference takes the curve's.
        let rate = |(cut, &own): (usize, &f64)| match Polyline::new(law(cut), own, 1.0).steepest() {
            0.0 => own,
            steepest => steepest,
        };
        let rates: Vec<_> = stiffnesses.iter().enumerate().map(rate).collect();
        let step_slopes: Vec<_> =
            structure.cut_stiffness_bounds(&rates).iter().map(|k| STEP_STEEPNESS * k).collect();
        let laws = (0..cuts.len())
            .map(|cut| Polyline::new(law(cut), stiffnesses[cut], step_slopes[cut]))
            .collect();
        let prepare = |(load, used): (_, bool)| used.then(|| structure.prepare(load)).transpose();
        // Friction needs the flexibility between all feet at every step.
        let rubs = cuts.len() > problem.gaps.len();
        let method = method
            .or(rubs.then_some(Method::Condensed))
            .unwrap_or_else(|| cheaper_method(&structure, cuts.len(), problem.cases.len()));
        // Without a flexibility matrix, this one factorisation may save one for every case.
        let stands_alone = || {
            method == Method::Sparse
                && structure
                    .factor(&vec![0.0; cuts.len()])
                    .is_ok_and(|bare| !bare.has_free_motion())
        };
        let beside = || {
            let loads: Result<Vec<_>, _> = problem.loads.iter().zip(used).map(prepare).collect();
            (loads, Auditor::new(&problem.frame), stands_alone())
        };
        let ((loads, auditor, stands_alone), factor) =
            rayon::join(beside, || structure.factor(&rates));
        let (loads, factor, auditor) = (loads?, factor?, auditor?);
        let all: Vec<_> = (0..cuts.len()).collect();
        let error = if rubs { tangent::CLOSE } else { tangent::ROUGH };
        let flexibility = || {
            (method == Method::Condensed)
                .then(|| tangent::flexibility(&structure, &factor, &all, error))
        };
        let (flexibility, examiner) =
            rayon::join(flexibility, || Examiner::new(problem, auditor, &structure, &factor));
        let reference = Reference { rates, owners, factor, stands_alone, flexibility };
        let openings = Vec::new();
        let mut solver = Self {
            problem,
            examiner,
            structure,
            loads,
            openings,
            stiffnesses,
            step_slopes,
            laws,
            reference,
        };
        if solver.loads.iter().flatten().count() < problem.cases.len() {
            solver.openings = solver.basic_openings();
        }
        Ok(solver)
    }

    /// The frame as it was formed, for forces and deflections along its members.
    pub fn structure(&self) -> &Structure<'a> {
        &self.structure
    }

    /// Joint rotations that no member grips, each as a unit axis. They are held at zero.
    pub fn ungripped(&self) -> Vec<(JointId, Vec3)> {
        self.structure.ungripped()
    }

    /// The loads of a case, combined.
    ///
    /// # Errors
    /// The case, or a load that it names, is unusable.
    pub fn loading(&self, case: &Case) -> Result<Loading, SolveError> {
        check_case(self.problem, case)?;
        let basic = |load: usize| match &self.loads[load] {
            Some(ready) => Ok(std::borrow::Cow::Borrowed(ready)),
            None => self.structure.prepare(&self.problem.loads[load]).map(std::borrow::Cow::Owned),
        };
        let loads: Vec<_> =
            case.terms.iter().map(|term| basic(term.0.index())).collect::<Result<_, _>>()?;
        let terms: Vec<_> =
            loads.iter().zip(&case.terms).map(|(load, term)| (&**load, term.1)).collect();
        Ok(self.structure.combine(&terms))
    }

    /// Solves one case, which need not be among the problem's own.
    ///
    /// # Errors
    /// The case, or a load that it names, is unusable. A case with no answer is no error.
    pub fn solve(&self, case: &Case) -> Result<CaseResult, SolveError> {
        let loading = self.loading(case)?;
        Ok(self.with_digits(case, self.solve_one(case, loading)))
    }

    fn solve_one(&self, case: &Case, loading: Loading) -> CaseResult {
        self.solve_block(&[(case, loading)], &|_, result| result).swap_remove(0)
    }

    fn with_digits(&self, case: &Case, mut result: CaseResult) -> CaseResult {
        if let Outcome::Solved(solution) = &mut result.outcome {
            digits::measure(solution, case, &self.problem.frame, |nudged| {
                let loading = self.loading(nudged).ok()?;
                Some((loading.size(), self.solve_one(nudged, loading)))
            });
        }
        result
    }

    /// Audits an answer to a case, wherever it came from. The solver's own answers already carry
    /// their audit.
    ///
    /// # Errors
    /// The case, or a load that it names, is unusable.
    ///
    /// # Panics
    /// The answer has another number of joints, members or gap members than the problem.
    pub fn audit(
        &self,
        case: &Case,
        answer: &crate::Solution,
    ) -> Result<frame_core::Audit, SolveError> {
        self.loading(case)?;
        Ok(self.examiner.audit(case, answer))
    }

    /// Solves the problem's cases on the current rayon pool. `digest` takes each result on the
    /// thread that made it, and `sink` takes the digests in case order. Only a few cases for each
    /// thread are in memory at once.
    ///
    /// # Errors
    /// The first error of `sink`, after which no more cases are solved.
    pub fn run<T: Send, E>(
        &self,
        digest: impl Fn(&Case, CaseResult) -> T + Sync,
        mut sink: impl FnMut(T) -> Result<(), E>,
    ) -> Result<(), E> {
        let cases = &self.problem.cases;
        let most = if self.reference.flexibility.is_some() { BLOCK } else { ITERATED_BLOCK };
        let solve = |cases: &[Case]| {
            let loaded: Vec<_> = cases.iter().map(|case| (case, self.own_loading(case))).collect();
            self.solve_block(&loaded, &|case, result| digest(case, self.with_digits(case, result)))
        };
        let blocks = cases.chunks(even_block(cases.len(), most));
        queue::in_order(blocks, solve, |digests| digests.into_iter().try_for_each(&mut sink))
    }

    /// The loading of one of the problem's own cases, all of which were checked and prepared.
    fn own_loading(&self, case: &Case) -> Loading {
        let terms = case
            .terms
            .iter()
            .filter_map(|&(load, factor)| Some((self.loads[load.index()].as_ref()?, factor)));
        self.structure.combine(&terms.collect::<Vec<_>>())
    }
}

/// The size of block, up to `most`, that gives every thread about as many of `count` items.
fn even_block(count: usize, most: usize) -> usize {
    let threads = rayon::current_num_threads();
    count.div_ceil(count.div_ceil(most).max(1).next_multiple_of(threads)).max(1)
}

/// Compares multiply-adds, for about six steps a case with a third of the members released.
fn cheaper_method(structure: &Structure<'_>, gaps: usize, cases: usize) -> Method {
    let (work, gaps, steps) = (structure.work(), gaps as f64, 6.0 * cases.max(1) as f64);
    let condensed = gaps * work.solve + steps * ((gaps / 3.0).powi(3) / 6.0 + gaps * gaps);
    let sparse = work.factor + 15.0 * steps * work.solve;
    if condensed <= sparse { Method::Condensed } else { Method::Sparse }
}
