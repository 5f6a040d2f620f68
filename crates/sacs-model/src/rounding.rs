//! How far distances may miss a member's length through the rounding of the file's fields alone.

use sacs_parse::Field;

use crate::units::Scale;

/// Joint coordinates written to three decimals move a length by up to this, in ft or m.
const COORDINATES: f64 = 0.002;

/// No rounding excuses more than this share of a member.
const MOST: f64 = 0.02;

/// The allowance on the sum of `fields`, along a member of this length.
pub(crate) fn allowance(
    fields: impl IntoIterator<Item = Field<f64>>,
    length: f64,
    scale: Scale,
) -> f64 {
    let written: f64 = fields.into_iter().map(half_unit).sum();
    ((written + COORDINATES) * scale.distance).min(MOST * length)
}

/// Half a unit of the last decimal. `10.` is taken to mean 10.00, if its field has the room.
pub(crate) fn half_unit(field: Field<f64>) -> f64 {
    let size = field.value.abs();
    let width = i32::from(field.span.last) - i32::from(field.span.first) + 1;
    let whole_digits = if size < 1.0 { 0 } else { size.log10() as i32 + 1 };
    let room = (width - 1 - whole_digits).max(0);
    let holds = |&decimals: &i32| {
        let scaled = size * 10_f64.powi(decimals);
        (scaled - scaled.round()).abs() < 1e-6
    };
    0.5 / 10_f64.powi((2..room).find(holds).unwrap_or(room))
}
