//! The path of one law, as CSV.

use std::io::{self, Write};

/// Writes points of deformation and force under a header, a row each, with full precision.
///
/// # Errors
/// The writer fails.
pub fn write_path_csv(out: &mut impl Write, points: &[[f64; 2]]) -> io::Result<()> {
    writeln!(out, "deformation,force")?;
    // Adding zero takes the sign off a zero, and `Debug` turns to an exponent where that is shorter.
    points.iter().try_for_each(|[deformation, force]| {
        writeln!(out, "{:?},{:?}", deformation + 0.0, force + 0.0)
    })
}
