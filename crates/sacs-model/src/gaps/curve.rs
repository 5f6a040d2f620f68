//! Force-deflection curves, from the units of the gap file to those of the model.

use std::collections::BTreeMap;

use frame_core::Units;
use gap_solve::{Curve, CurveError, Point};
use sacs_parse::{CurvePoint, Diagnostic, GapDeck, Span};

use crate::findings::{Findings, shown};
use crate::units::Scale;

pub(crate) struct Curves {
    force: f64,
    length: f64,
    /// The curves read so far, by their lines; `None` for one at fault.
    read: BTreeMap<Span, Option<Curve>>,
}

impl Curves {
    pub(crate) fn new(gap: Option<&GapDeck>, model: Scale, findings: &mut Findings) -> Self {
        let stated = gap.and_then(|gap| gap.options.as_ref()?.units);
        if stated.is_none()
            && model.units != Units::KipInch
            && let Some(point) = gap.and_then(|gap| {
                let of_overrides = gap.overrides.iter().flat_map(|line| &line.curve);
                gap.elements.iter().flat_map(|line| &line.curve).chain(of_overrides).next()
            })
        {
            findings.warn(
                "gap-units",
                point.force.span.to(point.deflection.span),
                "the model is metric, but GAPOPT states no units, so curves are read in kips and inches",
                "put EN, MN or ME in columns 21-22 of GAPOPT",
            );
        }
        let (force, length) = model.factors_from(Scale::of(stated).units);
        Self { force, length, read: BTreeMap::new() }
    }

    /// The curve given below `line`. Messages call its owner `name`.
    pub(super) fn read(
        &mut self,
        line: Span,
        name: &str,
        given: &[CurvePoint],
        findings: &mut Findings,
    ) -> Option<Curve> {
        let points = given.iter().map(|point| Point {
            deflection: point.deflection.value * self.length,
            force: point.force.value * self.force,
        });
        let curve = Curve::new(points.collect());
        let curve = curve.map_err(|error| findings.push(fault(line, name, given, error))).ok();
        self.read.insert(line, curve.clone());
        curve
    }

    /// The nearest curve above the `RP` that stands `at`, of those read so far.
    pub(super) fn repeat(&self, at: Span, findings: &mut Findings) -> Option<Curve> {
        if let Some((_, curve)) = self.read.range(..at).next_back() {
            return curve.clone();
        }
        findings.fail("bad-curve", at, "RP has no curve to repeat", "put an FD element above it")
    }
}

fn fault(line: Span, name: &str, given: &[CurvePoint], error: CurveError) -> Diagnostic {
    if let CurveError::OutOfOrder(at) = error {
        let (before, point) = (given[at - 1].deflection, given[at].deflection);
        let (from, to) = (shown(before.value), shown(point.value));
        let cause = format!("the curve of {name} goes back from deflection {from} to {to}");
        let cure = "give each point as force, then deflection, in order of increasing deflection";
        Diagnostic::error("curve-out-of-order", point.span, cause, cure)
            .with_label(before.span, "the point before")
    } else {
        let cause = format!("the curve of {name} is unusable: {error}");
        Diagnostic::error("bad-curve", line, cause, "check the F-DEL lines below it")
    }
}
