//! The steps from cards to a model.

use gap_solve::{Case, LoadId, Problem};
use sacs_parse::{Diagnostic, GapDeck, ModelDeck};

use crate::cases::{self, Catalogue};
use crate::design::{design, stress_factors};
use crate::findings::Findings;
use crate::places::Places;
use crate::structure::Structure;
use crate::units::Scale;
use crate::{BasicCase, Model, Request, UnevaluatedCase, gaps, loads, options, other_cards};

/// Builds the model of a run from decks that were read without error.
///
/// The model is `None` exactly when some diagnostic is an error. Diagnostics come in the order of
/// their files and lines.
pub fn resolve(
    deck: &ModelDeck,
    gap: Option<&GapDeck>,
    request: &Request,
) -> (Option<Model>, Vec<Diagnostic>) {
    let mut findings = Findings::default();
    let model = build(deck, gap, request, &mut findings);
    ((!findings.has_errors()).then_some(model), findings.into_sorted())
}

/// Every step runs, whatever the ones before it found. After an error the result is incomplete.
fn build(
    deck: &ModelDeck,
    gap: Option<&GapDeck>,
    request: &Request,
    findings: &mut Findings,
) -> Model {
    let scale = Scale::of(deck.options.as_ref().and_then(|card| card.units));
    let settings = options::settings(deck.options.as_ref(), findings);
    let gap_options = gap.and_then(|gap| gap.options.as_ref());
    let gap_settings = gap_options.map(|card| options::gap_settings(card, findings));

    let structure = Structure::new(deck, &request.sections, scale, findings);
    let mut catalogue = Catalogue::new(deck, gap, findings);
    let other = other_cards::sort(deck, gap, &catalogue, findings);
    let mut basics = loads::basic_cases(deck, &structure, other.blocking, findings);
    let generator = loads::Generator::new(deck, &structure, &mut basics, findings);
    let mut curves = gaps::Curves::new(gap, scale, findings);
    let gaps =
        gaps::gap_members(gap, &structure, &mut curves, &mut catalogue, &mut basics, findings);
    let mut overrides =
        gaps::overrides((deck, gap), &structure, &gaps, &mut curves, &catalogue, findings);
    loads::add_settlements(deck, &structure, &mut catalogue, &mut basics, findings);
    let (runs, menu) = cases::to_run(catalogue, request, &basics, &structure, findings);
    generator.generate(&mut basics, &runs, findings);
    let weights = generator.weights();
    loads::warn_of_summed_settlements(deck, &runs, &basics, findings);
    let design = design(deck, &request.sections, &structure, &settings, findings);
    let stress_factors = stress_factors(deck, gap, &runs, findings);

    let mut places = Places::default();
    places.joints.extend(deck.joints.iter().map(|card| card.name.span));
    places.members.extend(structure.members.iter().map(|member| member.span()));
    places.plates = structure.plates.spans;
    let mut problem = Problem::new(structure.frame);
    problem.gaps = gaps;
    problem.options = gap_settings.as_ref().map(options::solver_options).unwrap_or_default();

    let (mut basic_cases, mut unevaluated, mut summed) = (Vec::new(), Vec::new(), Vec::new());
    let mut ids: Vec<Option<LoadId>> = Vec::with_capacity(basics.len());
    for basic in basics {
        if let Some(total) = basic.total_only {
            ids.push(None);
            summed.push((basic.case.name, total));
        } else if basic.blocking.is_empty() {
            ids.push(Some(problem.add_load(basic.case)));
            places.loads.push(basic.spans);
            let (role, label, factor) = (basic.role, basic.label, basic.factor);
            basic_cases.push(BasicCase { role, label, factor });
        } else {
            ids.push(None);
            let cards = basic.blocking.keywords();
            unevaluated.push(UnevaluatedCase { name: basic.case.name, cards });
        }
    }
    for run in runs {
        // A run that needs a case without an id has been reported.
        let terms = run.terms.iter().filter_map(|&(basic, factor)| Some((ids[basic]?, factor)));
        let mut case = Case::new(run.name.value.as_str(), terms.collect());
        case.overrides = overrides.remove(&run.name.value).map_or_else(Vec::new, |own| own.laws);
        problem.cases.push(case);
    }
    for (name, unused) in overrides.iter().filter(|_| request.files_choose()) {
        findings.warn(
            "unused-lcgap",
            unused.span,
            format!("case {name} is not run, so its LCGAP lines have no effect"),
            "name the case that is run: a combination does not take on the types of its parts",
        );
    }
    gaps::refuse_falling_curves(&problem, &places, findings);

    Model {
        problem,
        title: deck.title.clone().unwrap_or_default(),
        units: scale.units,
        settings,
        gap_settings,
        basic_cases,
        unevaluated,
        summed,
        runnable: menu.runnable,
        unrunnable: menu.unrunnable,
        weights,
        passed_over: other.passed_over.0,
        design,
        stress_factors,
        places,
    }
}
