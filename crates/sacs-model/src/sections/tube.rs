//! Circular tubes.

use frame_core::Section;
use sacs_parse::{Diagnostic, Field, Real, Segment, Span};

use crate::findings::{Findings, shown};
use crate::units::or_zero;

/// The tube in columns 18-29 of a `GRUP` line.
pub(crate) fn plain_tube(card: &Segment, owner: &str, findings: &mut Findings) -> Option<Section> {
    let diameter = located(card.diameter, card.span.columns(18, 23));
    let wall = located(card.wall, card.span.columns(24, 29));
    checked(owner, diameter, wall).map_err(|error| findings.push(*error)).ok()
}

pub(super) fn located(field: Real, span: Span) -> Field<f64> {
    Field { value: or_zero(field), span }
}

pub(super) fn checked(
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
