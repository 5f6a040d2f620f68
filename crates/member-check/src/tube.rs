//! Allowable stresses of circular tubes: API RP 2A-WSD, section 3.2.

use crate::limits::{Bending, Local, Steel};
use crate::{Proportion, Reason};

/// Up to this D/t a tube yields before it buckles locally.
const STOCKY: f64 = 60.0;

/// The rules for local buckling cover walls from this thickness, in metres.
const THINNEST: f64 = 0.006;

pub(crate) fn local(diameter: f64, wall: f64, steel: &Steel) -> Result<Local, Reason> {
    let Steel { fy, e, .. } = *steel;
    let ratio = diameter / wall;
    Proportion::Tube.at_most(ratio, 300.0)?;
    if wall * steel.units.metres() < THINNEST * (1.0 - 1e-9) {
        Proportion::ThinTube.at_most(ratio, STOCKY)?;
    }
    let squash = if ratio <= STOCKY {
        fy
    } else {
        (fy * (1.64 - 0.23 * ratio.powf(0.25))).min(0.6 * e / ratio).min(fy)
    };
    let share = match ratio * steel.in_ksi() {
        ..=1500.0 => 0.75,
        ..=3000.0 => (0.84 - 1.74 * fy * ratio / e).min(0.75),
        _ => 0.72 - 0.58 * fy * ratio / e,
    };
    if share <= 0.0 {
        // A material far softer than steel runs off the end of the formulas.
        let limit = 1500.0 / steel.in_ksi();
        return Err(Reason::Beyond { proportion: Proportion::Tube, value: ratio, limit });
    }
    Ok(Local { squash, bending: Bending::Round(share * fy), shear: [0.4 * fy; 2] })
}
