//! The factor on allowable stress of each case that is run.

use std::collections::{BTreeMap, HashMap};

use sacs_parse::{Field, GapDeck, ModelDeck, Name};

use super::above_zero;
use crate::cases::Run;
use crate::findings::{Findings, shown};

/// By the name of the case. A combination does not take on the factors of its parts.
pub(crate) fn stress_factors(
    deck: &ModelDeck,
    gap: Option<&GapDeck>,
    runs: &[Run],
    findings: &mut Findings,
) -> BTreeMap<String, f64> {
    let combinations =
        || deck.combinations.iter().chain(gap.iter().flat_map(|gap| &gap.combinations));
    let names = deck.cases.iter().map(|case| case.name).chain(combinations().map(|card| card.name));
    let mut given: HashMap<Name, Option<f64>> = names.map(|name| (name.value, None)).collect();
    for pair in &deck.stress_modifiers {
        let factor = above_zero(pair.factor, "factor on allowable stress", findings).unwrap_or(1.0);
        match given.get_mut(&pair.case.value) {
            Some(slot) => *slot = Some(settled(pair.case, *slot, factor, findings)),
            None => findings.warn(
                "unused-amod",
                pair.case.span,
                format!("no case is named {}, so this factor has no effect", pair.case.value),
                "name the case or combination that is run",
            ),
        }
    }
    let own: BTreeMap<_, _> =
        combinations().map(|card| (card.name.span, card.stress_factor)).collect();
    let factor = |run: &Run| {
        let by_amod = given.get(&run.name.value).copied().flatten();
        let field = own.get(&run.name.span).copied().flatten();
        let factor = match above_zero(field, "factor on allowable stress", findings) {
            Some(factor) => settled(run.name, by_amod, factor, findings),
            None => by_amod?,
        };
        Some((run.name.value.to_string(), factor))
    };
    runs.iter().filter_map(factor).collect()
}

fn settled(case: Field<Name>, earlier: Option<f64>, factor: f64, findings: &mut Findings) -> f64 {
    let Some(earlier) = earlier.filter(|&earlier| earlier != factor) else { return factor };
    let cause = format!(
        "case {} has two factors on allowable stress, {} and {}; the lower is used",
        case.value,
        shown(earlier),
        shown(factor)
    );
    findings.warn("two-stress-factors", case.span, cause, "give one, on AMOD or on LCOMB");
    earlier.min(factor)
}
