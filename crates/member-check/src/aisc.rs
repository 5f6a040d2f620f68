//! Allowable stresses of I sections and boxes: AISC ASD, ninth edition.
//!
//! The constants are for stresses in ksi. Lengths enter only as ratios, so any unit will do.

use frame_core::Make;

use crate::limits::{Bending, Local, Steel};
use crate::{Proportion, Reason, SegmentDesign};

/// Above this yield stress, in ksi, no section counts as compact.
const STRONGEST_COMPACT: f64 = 65.0;

/// The outside dimensions and the plates of an I or a box.
#[derive(Clone, Copy)]
pub(crate) struct Plates {
    pub(crate) depth: f64,
    pub(crate) width: f64,
    pub(crate) web: f64,
    pub(crate) flange: f64,
}

/// A bending allowable, as a share of Fy, that holds while the web stays compact.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Compact {
    share: f64,
    /// d/t times the root of Fy in ksi.
    web: f64,
}

impl Compact {
    /// Table B5.1. `compression` is fa/Fy.
    pub(crate) fn share(&self, compression: f64) -> f64 {
        let limit = if compression <= 0.16 { 640.0 * (1.0 - 3.74 * compression) } else { 257.0 };
        if self.web <= limit { self.share } else { 0.6 }
    }
}

/// Bending of an I. Allowables are shares of Fy.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Flanged {
    pub(crate) minor: f64,
    braced: Compact,
    /// Of the flange towards +z and that towards -z, if it is longer than Lc between braces.
    unbraced: [Option<Unbraced>; 2],
}

#[derive(Clone, Copy, Debug)]
struct Unbraced {
    /// Fy (Lb/rT)².
    lateral: f64,
    /// Fy Lb d/Af.
    torsional: f64,
    /// Whether the length is the member's, so that its end moments are those at the braces.
    whole: bool,
}

impl Flanged {
    /// About y, on the compression side and on the tension side.
    pub(crate) fn major(&self, moment: f64, compression: f64, cb: f64) -> [f64; 2] {
        let Some(flange) = self.unbraced[usize::from(moment < 0.0)] else {
            return [self.braced.share(compression); 2];
        };
        let cb = if flange.whole { cb } else { 1.0 };
        // F1-6 or F1-7, then F1-8.
        let lateral = match flange.lateral / cb {
            slender @ ..=510e3 => 2.0 / 3.0 - slender / 1530e3,
            slender => 170e3 / slender,
        };
        [lateral.max(12e3 * cb / flange.torsional).min(0.6), 0.6]
    }
}

pub(crate) fn flanged(
    plates: Plates,
    make: Make,
    area: f64,
    length: f64,
    steel: &Steel,
    design: &SegmentDesign,
) -> Result<Local, Reason> {
    let Plates { depth, width, web, flange } = plates;
    let (fy, root) = (steel.in_ksi(), steel.in_ksi().sqrt());
    let (clear, welded) = (depth - 2.0 * flange, make == Make::Welded);
    let (outstand, web_ratio) = (width / (2.0 * flange), clear / web);
    let kc = if welded && web_ratio > 70.0 { 4.05 / web_ratio.powf(0.46) } else { 1.0 };
    Proportion::Flange.at_most(outstand, 95.0 * kc.sqrt() / root)?;
    Proportion::Web.at_most(web_ratio, 760.0 / (0.6 * fy).sqrt())?;

    let declared = make == Make::Compact;
    let (major, minor) = if welded || fy > STRONGEST_COMPACT {
        (0.6, 0.6)
    } else if declared || outstand * root <= 65.0 {
        (0.66, 0.75)
    } else {
        (0.79 - 0.002 * outstand * root, 0.6)
    };
    let braced = Compact { share: major, web: if declared { 0.0 } else { depth / web * root } };

    let flange_area = width * flange;
    let longest_braced = (76.0 * width / root).min(20e3 * flange_area / (depth * fy));
    let rt_squared = (flange * width.powi(3) + clear / 6.0 * web.powi(3))
        / (12.0 * (flange_area + clear * web / 6.0));
    let unbraced = design.unbraced_lengths.map(|given| {
        let between = given.unwrap_or(length);
        (between > longest_braced).then(|| Unbraced {
            lateral: fy * between * between / rt_squared,
            torsional: fy * between * depth / flange_area,
            whole: (between / length - 1.0).abs() < 1e-3,
        })
    });

    let spacing = welded.then(|| design.stiffener_spacing.unwrap_or(length) / clear);
    let web_shear = if web_ratio * root <= 380.0 {
        0.4
    } else {
        // F4-2 is for the stress on the clear web, and ours is on the whole depth.
        buckled_shear(web_ratio, spacing, fy) * clear / depth
    };
    Ok(Local {
        squash: steel.fy * (1.0 - lost_share(web_ratio, fy) * clear * web / area).max(0.0),
        bending: Bending::Flanged(Flanged { minor, braced, unbraced }),
        shear: [0.4 * steel.fy, web_shear * steel.fy],
    })
}

/// The share of a web that buckling takes out of a column: A-B5-8, at the highest stress allowed.
fn lost_share(web_ratio: f64, fy: f64) -> f64 {
    if web_ratio * fy.sqrt() <= 253.0 {
        return 0.0;
    }
    let slender = web_ratio * (0.6 * fy).sqrt();
    1.0 - 253.0 / slender * (1.0 - 44.3 / slender)
}

/// Fv/Fy by F4-2. `spacing` is that of the stiffeners over the clear depth.
fn buckled_shear(web_ratio: f64, spacing: Option<f64>, fy: f64) -> f64 {
    let kv = match spacing {
        None => 5.34,
        Some(panel @ ..1.0) => 4.0 + 5.34 / (panel * panel),
        Some(panel) => 5.34 + 4.0 / (panel * panel),
    };
    let cv = match 45e3 * kv / (fy * web_ratio * web_ratio) {
        elastic @ ..0.8 => elastic,
        _ => 190.0 / web_ratio * (kv / fy).sqrt(),
    };
    (cv / 2.89).min(0.4)
}

/// F3. Any wall may be the compression flange, so all four have its limits.
pub(crate) fn boxed(
    plates: Plates,
    length: f64,
    steel: &Steel,
    design: &SegmentDesign,
) -> Result<Local, Reason> {
    let (fy, root) = (steel.in_ksi(), steel.in_ksi().sqrt());
    let [top, bottom] = design.unbraced_lengths.map(|given| given.unwrap_or(length));
    let about = |Plates { depth, width, web, flange }| {
        let flange_ratio = (width - 2.0 * web) / flange;
        Proportion::BoxWall.at_most(flange_ratio, 238.0 / root)?;
        Proportion::BoxDepth.at_most(depth / width, 6.0)?;
        let compact = flange_ratio * root <= 190.0
            && flange <= 2.0 * web
            && top.max(bottom) <= 1200.0 * width / fy
            && fy <= STRONGEST_COMPACT;
        Ok(Compact { share: if compact { 0.66 } else { 0.6 }, web: depth / web * root })
    };
    let Plates { depth, width, web, flange } = plates;
    let turned = Plates { depth: width, width: depth, web: flange, flange: web };
    let bending = Bending::Boxed([about(plates)?, about(turned)?]);
    Ok(Local { squash: steel.fy, bending, shear: [0.4 * steel.fy; 2] })
}
