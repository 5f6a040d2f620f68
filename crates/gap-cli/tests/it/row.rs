//! One result beside a value from outside this program, and whether the two agree.

pub(crate) struct Row {
    /// The load case or analysis; empty if there is none to name.
    pub(crate) case: String,
    pub(crate) quantity: String,
    pub(crate) unit: String,
    /// Of many rows with one family and unit, the largest stands for the rest.
    pub(crate) family: String,
    /// Where the value comes from, if not from the source of its problem.
    pub(crate) note: String,
    pub(crate) values: Values,
    pub(crate) claim: Claim,
    /// Shown even where the manual has room for few rows.
    pub(crate) is_always_shown: bool,
}

pub(crate) enum Values {
    Numbers { theirs: f64, ours: Option<f64>, tolerance: f64 },
    Words { theirs: String, ours: String },
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Claim {
    Agrees,
    /// A known disagreement. It must stay one, or the words about it would be wrong.
    Differs {
        at_most: f64,
    },
}

impl Row {
    pub(crate) fn number(
        case: &str,
        quantity: impl Into<String>,
        unit: &str,
        theirs: f64,
        ours: Option<f64>,
        tolerance: f64,
    ) -> Self {
        Self::new(case, quantity.into(), unit, Values::Numbers { theirs, ours, tolerance })
    }

    pub(crate) fn word(case: &str, quantity: impl Into<String>, theirs: &str, ours: &str) -> Self {
        let values = Values::Words { theirs: theirs.into(), ours: ours.into() };
        Self::new(case, quantity.into(), "", values)
    }

    fn new(case: &str, quantity: String, unit: &str, values: Values) -> Self {
        let (family, note) = (String::new(), String::new());
        let (case, unit) = (case.into(), unit.into());
        Self {
            case,
            quantity,
            unit,
            family,
            note,
            values,
            claim: Claim::Agrees,
            is_always_shown: false,
        }
    }

    pub(crate) fn among(self, family: &str) -> Self {
        Self { family: family.into(), ..self }
    }

    pub(crate) fn always_shown(self) -> Self {
        Self { is_always_shown: true, ..self }
    }

    pub(crate) fn noted(self, note: &str) -> Self {
        Self { note: note.into(), ..self }
    }

    pub(crate) fn differing_if(self, is_known: bool, at_most: f64) -> Self {
        if is_known { Self { claim: Claim::Differs { at_most }, ..self } } else { self }
    }

    /// Why its claim does not hold, if it does not.
    pub(crate) fn fault(&self) -> Option<String> {
        // A missing result is no number, and so within nothing.
        let (miss, tolerance) = match &self.values {
            Values::Numbers { theirs, ours, tolerance } => {
                ((ours.unwrap_or(f64::NAN) - theirs).abs(), *tolerance)
            }
            Values::Words { theirs, ours } => (f64::from(theirs != ours), 0.0),
        };
        let (holds, claim) = match self.claim {
            Claim::Agrees => (miss <= tolerance, "should agree with"),
            Claim::Differs { at_most } => {
                (miss > tolerance && miss <= at_most, "is not the known disagreement with")
            }
        };
        (!holds).then(|| {
            let (ours, theirs) = match &self.values {
                Values::Numbers { theirs, ours, tolerance } => {
                    (format!("{ours:?}"), format!("{theirs}, to {tolerance:e}"))
                }
                Values::Words { theirs, ours } => (format!("{ours:?}"), format!("{theirs:?}")),
            };
            format!("{} {}: {ours} {claim} {theirs}", self.case, self.quantity)
        })
    }
}

#[test]
fn a_known_disagreement_may_neither_grow_nor_vanish() {
    let holds =
        |ours| Row::number("", "", "", 1.0, ours, 0.01).differing_if(true, 0.2).fault().is_none();
    assert_eq!([Some(1.1), Some(1.0), Some(1.3), None].map(holds), [true, false, false, false]);
}
