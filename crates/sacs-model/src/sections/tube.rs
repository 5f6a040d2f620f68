//! Tubes and cones.

use frame_core::{Properties, Section};
use sacs_parse::{Diagnostic, Field, Real, Segment, Span};

use super::{Form, Overrides};
use crate::findings::{Findings, shown};
use crate::units::{nonzero, or_zero};

/// The tube in columns 18-29 of a `GRUP` line.
pub(crate) fn plain_tube(card: &Segment, owner: &str, findings: &mut Findings) -> Option<Section> {
    let diameter = located(card.diameter, card.span.columns(18, 23));
    let wall = located(card.wall, card.span.columns(24, 29));
    checked(owner, diameter, wall).map_err(|error| findings.push(*error)).ok()
}

pub(super) fn tube(
    card: &sacs_parse::Section,
    overrides: Overrides,
    findings: &mut Findings,
) -> Option<Section> {
    let owner = format!("section {}", card.name.value);
    if let Some(inner) = nonzero(card.dimensions[2]).or(nonzero(card.dimensions[3])) {
        let cure = "leave columns 61-71 blank, and give the properties of both in columns 19-48";
        return findings.refuse(inner.span, format!("the inner tube of {owner}"), cure);
    }
    let [diameter, wall, _] = dimensions(card);
    let section = match (checked(&owner, diameter, wall), overrides.all()) {
        (Ok(section), _) => overrides.apply(section),
        // Cables are given by their properties, with token dimensions or none.
        (Err(fault), Some([area, torsion, iy, iz])) => {
            if diameter.value != 0.0 || wall.value != 0.0 {
                let cause = format!("{}; only its properties are used", fault.cause);
                findings.warn(fault.code, fault.span, cause, fault.cure);
            }
            Section::general(Properties::new(area, torsion, iy, iz))
        }
        (Err(error), None) => {
            findings.push(*error);
            return None;
        }
    };
    Some(with_half_shear_area(section))
}

/// A cone whose properties are given has them throughout, so it is a tube of its mean diameter.
pub(super) fn cone(
    card: &sacs_parse::Section,
    overrides: Overrides,
    findings: &mut Findings,
) -> Option<Form> {
    let owner = format!("section {}", card.name.value);
    let [first, wall, second] = dimensions(card);
    let ends = checked(&owner, first, wall).and_then(|a| Ok([a, checked(&owner, second, wall)?]));
    let ends = ends.map_err(|error| findings.push(*error)).ok()?;
    Some(if overrides.any() {
        let mean = Section::tube(first.value.midpoint(second.value), wall.value);
        Form::Prism(with_half_shear_area(overrides.apply(mean)))
    } else {
        Form::Cone(ends)
    })
}

fn with_half_shear_area(mut section: Section) -> Section {
    section.properties.shear_y = Some(section.properties.area / 2.0);
    section.properties.shear_z = section.properties.shear_y;
    section
}

/// Dimensions A, B and C.
fn dimensions(card: &sacs_parse::Section) -> [Field<f64>; 3] {
    [(0, 50, 55), (1, 56, 60), (2, 61, 66)]
        .map(|(index, first, last)| located(card.dimensions[index], card.span.columns(first, last)))
}

fn located(field: Real, span: Span) -> Field<f64> {
    Field { value: or_zero(field), span }
}

fn checked(
    owner: &str,
    diameter: Field<f64>,
    wall: Field<f64>,
) -> Result<Section, Box<Diagnostic>> {
    let error = |code, span, cause, cure| Err(Box::new(Diagnostic::error(code, span, cause, cure)));
    for (field, what) in [(diameter, "an outside diameter"), (wall, "a wall thickness")] {
        if field.value <= 0.0 {
            let cause = format!("{owner} needs {what} above zero");
            return error(
                "bad-section",
                field.span,
                cause,
                "give it in these columns, in inches or cm",
            );
        }
    }
    if 2.0 * wall.value > diameter.value {
        let (thickness, radius) = (shown(wall.value), shown(diameter.value / 2.0));
        let cause =
            format!("{owner} has a wall of {thickness}, thicker than its radius of {radius}");
        let cure = "give the outside diameter, then the wall; a solid bar's wall is its radius";
        return error("wall-too-thick", wall.span, cause, cure);
    }
    let section = Section::tube(diameter.value, wall.value);
    if section.properties.is_physical() {
        Ok(section)
    } else {
        let cause = format!("{owner} is too large or too small to compute with");
        error("bad-section", diameter.span.to(wall.span), cause, "check the exponents")
    }
}
