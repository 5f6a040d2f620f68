//! The condensed and the sparse solution give the same answers and the same diagnoses.

use std::fs;
use std::path::{Path, PathBuf};

use gap_report::{Json, Run};
use gap_solve::{Method, Solver};
use sacs_model::{Model, Request, resolve};
use sacs_parse::{Diagnostic, FileKind, Source, parse_gap, parse_model};
use serde_json::{Value, json};

use crate::compare::{faults, items};
use crate::workshop::fixtures;

/// Of the largest value of its kind in a case.
const TOLERANCE: f64 = 1e-8;

/// Every folder at or below this one that has a model file.
fn decks(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::from_iter(folder.join("model.inp").exists().then(|| folder.to_owned()));
    for entry in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if entry.is_dir() {
            found.extend(decks(&entry));
        }
    }
    found.sort();
    found
}

/// The model, with the cases that its `expected.json` asks for. None if the deck is refused, which
/// happens before a method is chosen.
fn model(folder: &Path) -> Option<Model> {
    let source = |kind, name| Some(Source::new(kind, name, &fs::read(folder.join(name)).ok()?));
    let (deck, mut found) = parse_model(&source(FileKind::Model, "model.inp")?);
    let (gap, more) = source(FileKind::Gap, "gap.inp").as_ref().map(parse_gap).unzip();
    found.extend(more.into_iter().flatten());
    if found.iter().any(Diagnostic::is_error) {
        return None;
    }
    let expected = fs::read(folder.join("expected.json")).unwrap_or_else(|_| "{}".into());
    let expected: Value = serde_json::from_slice(&expected).unwrap();
    let cases = items(&expected["arguments"]).skip_while(|word| *word != "--cases").nth(1);
    let cases = cases.and_then(Value::as_str).into_iter().flat_map(|list| list.split(','));
    resolve(&deck, gap.as_ref(), &Request::cases(cases)).0
}

/// The results file, and what standard error would say of each case.
fn solved(model: &Model, method: Method) -> (Value, Vec<String>) {
    let solver = match Solver::with_method(&model.problem, Some(method)) {
        Ok(solver) => solver,
        Err(refusal) => return (json!({}), vec![refusal.to_string()]),
    };
    let run = Run::new(&model.problem, &model.title, model.units).unwrap();
    let json = Json::new(&run);
    let (mut out, mut said) = (json.writer(Vec::new()).unwrap(), Vec::new());
    let written = solver.run(
        |case, result| (json.case(case, &result), run.messages(case, &result)),
        |(case, messages)| {
            said.push(messages.iter().map(ToString::to_string).collect());
            out.push(&case)
        },
    );
    written.unwrap();
    (serde_json::from_slice(&out.finish().unwrap()).unwrap(), said)
}

/// Where the position is not unique, only the forces are an answer.
fn as_expected(mut results: Value) -> Value {
    let mut cases = results["cases"].take();
    for case in cases.as_array_mut().into_iter().flatten().filter(|case| case["unique"] == false) {
        case["displacements"].take();
        for gap in case["gaps"].as_array_mut().into_iter().flatten() {
            *gap = json!({"joints": gap["joints"], "force": gap["force"]});
        }
    }
    json!({"tolerance": TOLERANCE, "cases": cases})
}

fn agree(root: &Path) {
    let (mut compared, mut found) = (0, Vec::new());
    for folder in decks(root) {
        let Some(model) = model(&folder) else { continue };
        let [(condensed, said), (sparse, also_said)] =
            [Method::Condensed, Method::Sparse].map(|method| solved(&model, method));
        let mut differences = faults(&as_expected(condensed), &sparse);
        differences.truncate(3);
        if said != also_said {
            differences.push(format!(
                "condensed says\n{}sparse says\n{}",
                said.concat(),
                also_said.concat()
            ));
        }
        let name = folder.strip_prefix(root).unwrap().display();
        found.extend(differences.iter().map(|difference| format!("{name}: {difference}")));
        compared += usize::from(!model.problem.gaps.is_empty());
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
    assert!(compared >= 10, "only {compared} decks with gap members were compared");
}

#[test]
fn both_methods_agree_on_every_fixture() {
    agree(&fixtures());
}

/// They include real models, which may not be copied into this repository.
#[test]
fn both_methods_agree_on_the_shared_cases_if_they_are_there() {
    let shared = fixtures().join("../../shared/cases");
    if shared.is_dir() {
        agree(&shared);
    }
}
