//! Bytes through the readers, the model builder and the solver. The fuzz target shares it.

use gap_solve::Solver;
use sacs_parse::{Diagnostic, FileKind, Source, parse_gap, parse_model};

/// Returns the number of cases solved, and panics if a result holds something that is no number.
pub(crate) fn run(model: &[u8], gap: Option<&[u8]>) -> usize {
    let model_file = Source::new(FileKind::Model, "model.inp", model);
    let gap_file = Source::new(FileKind::Gap, "gap.inp", gap.unwrap_or_default());
    let accepts = |found: Vec<Diagnostic>| {
        found.iter().for_each(|one| assert!(!one.render(&[&model_file, &gap_file]).is_empty()));
        !found.iter().any(Diagnostic::is_error)
    };
    let (deck, mut found) = parse_model(&model_file);
    let (gap_deck, more) = gap.map(|_| parse_gap(&gap_file)).unzip();
    found.extend(more.into_iter().flatten());
    if !accepts(found) {
        return 0;
    }
    let (model, found) = sacs_model::resolve(&deck, gap_deck.as_ref(), &Default::default());
    assert_eq!(accepts(found), model.is_some());
    let Some(model) = model else { return 0 };
    let problem = &model.problem;
    let Ok(solver) = Solver::new(problem) else { return 0 };
    let finite = |values: &[f64]| assert!(values.iter().all(|value| value.is_finite()));
    for totals in problem.loads.iter().flat_map(|load| load.resultant(&problem.frame)) {
        finite(&totals);
    }
    let mut solved = 0;
    for result in problem.cases.iter().flat_map(|case| solver.solve(case)) {
        let Some(solution) = result.solution() else { continue };
        let response = &solution.response;
        finite(response.displacements.as_flattened());
        response.reactions.iter().for_each(|(_, reaction)| finite(reaction));
        response.members.iter().for_each(|ends| finite([ends.start, ends.end].as_flattened()));
        solved += 1;
    }
    solved
}
