//! Force-deflection curves, from the units of the gap file to those of the model.

use frame_core::Units;
use gap_solve::{Curve, CurveError, Point};
use sacs_parse::{Diagnostic, GapDeck, GapElement};

use crate::findings::{Findings, shown};
use crate::units::Scale;

pub(super) struct Curves {
    force: f64,
    length: f64,
    /// The curve of the last `FD` element, or `Some(None)` if that was at fault.
    last: Option<Option<Curve>>,
}

impl Curves {
    pub(super) fn new(gap: Option<&GapDeck>, model: Scale, findings: &mut Findings) -> Self {
        let stated = gap.and_then(|gap| gap.options.as_ref()?.units);
        if stated.is_none()
            && model.units != Units::KipInch
            && let Some(point) =
                gap.and_then(|gap| gap.elements.iter().find_map(|e| e.curve.first()))
        {
            findings.warn(
                "gap-units",
                point.force.span.to(point.deflection.span),
                "the model is metric, but GAPOPT states no units, so curves are read in kips and inches",
                "put EN, MN or ME in columns 21-22 of GAPOPT",
            );
        }
        let (force, length) = model.factors_from(Scale::of(stated).units);
        Self { force, length, last: None }
    }

    pub(super) fn read(&mut self, card: &GapElement, findings: &mut Findings) -> Option<Curve> {
        let points = card.curve.iter().map(|point| Point {
            deflection: point.deflection.value * self.length,
            force: point.force.value * self.force,
        });
        let curve = Curve::new(points.collect()).map_err(|error| findings.push(fault(card, error)));
        self.last.insert(curve.ok()).clone()
    }

    pub(super) fn repeat(&self, card: &GapElement, findings: &mut Findings) -> Option<Curve> {
        self.last.clone().unwrap_or_else(|| {
            let (cause, cure) = ("RP has no curve to repeat", "put an FD element above it");
            findings.fail("bad-curve", card.span.columns(24, 25), cause, cure)
        })
    }
}

fn fault(card: &GapElement, error: CurveError) -> Diagnostic {
    let name = format!("{}-{}", card.joints[0].value, card.joints[1].value);
    if let CurveError::OutOfOrder(at) = error {
        let (before, point) = (card.curve[at - 1].deflection, card.curve[at].deflection);
        let (from, to) = (shown(before.value), shown(point.value));
        let cause = format!("the curve of member {name} goes back from deflection {from} to {to}");
        let cure = "give each point as force, then deflection, in order of increasing deflection";
        Diagnostic::error("curve-out-of-order", point.span, cause, cure)
            .with_label(before.span, "the point before")
    } else {
        let cause = format!("the curve of member {name} is unusable: {error}");
        Diagnostic::error("bad-curve", card.span, cause, "check the F-DEL lines below it")
    }
}
