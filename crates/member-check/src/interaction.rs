//! The interaction equations: API RP 2A-WSD section 3.3, and AISC chapter H.

use crate::column::Column;
use crate::gradient::Diagram;
use crate::limits::{Bending, Limits};
use crate::verdict::exceeds;
use crate::{Allowables, Amplification, Condition, MomentRule, Reason, Stresses, Unity};

/// A stress below this share of Fy is round-off, whose sign must not choose the equation.
pub(crate) const NOISE: f64 = 1e-8;

/// A bending part below this prints as zero.
const NO_BENDING: f64 = 5e-4;

/// What SACS adds to the ratio of a member that has reached its Euler stress.
const EULER: f64 = 100.0;

/// What a station takes from its member and its case.
pub(crate) struct Setting<'a> {
    pub(crate) factor: f64,
    pub(crate) column: &'a Column,
    /// False for a slack member.
    pub(crate) buckles: bool,
    pub(crate) amplification: Amplification,
    pub(crate) rule: MomentRule,
    pub(crate) diagrams: &'a [Diagram; 2],
    pub(crate) cb: f64,
}

/// One equation, evaluated.
#[derive(Clone, Copy)]
struct Equation {
    condition: Condition,
    axial: f64,
    bending: [f64; 2],
    axial_allowable: f64,
    bending_allowables: [f64; 2],
}

impl Equation {
    fn sum(&self) -> f64 {
        self.axial + self.bending[0] + self.bending[1]
    }

    fn or_worse(self, other: Self) -> Self {
        if exceeds(other.sum(), self.sum()) { other } else { self }
    }
}

#[inline]
pub(crate) fn check(
    stresses: &Stresses,
    limits: &Limits,
    setting: &Setting,
) -> Result<Unity, Reason> {
    let ([fby, fbz], shear) = stresses.bending.zip(stresses.shear).ok_or(Reason::NoDimensions)?;
    let (fy, factor, column) = (limits.fy, setting.factor, setting.column);
    let fa = if stresses.axial.abs() > NOISE * fy { stresses.axial.abs() } else { 0.0 };
    let compression = if stresses.axial < 0.0 { fa } else { 0.0 };
    if matches!(limits.bending, Bending::Unsized) && compression > 0.0 && setting.buckles {
        return Err(Reason::NoDimensions);
    }
    let round = matches!(limits.bending, Bending::Round(_));
    let [pressed, pulled, minor] =
        bending_allowables(limits, fby, compression, setting.cb).map(|stress| stress * factor);
    let (ft, euler) = (0.6 * fy * factor, column.euler.map(|stress| stress * factor));
    let cm = [0, 1].map(|axis| cm(setting, axis, compression / euler[axis], round));

    let fb = [fby.abs(), fbz.abs() + stresses.warping];
    let equation = |condition, axial_allowable: f64, major: f64, [by_y, by_z]: [f64; 2]| {
        let parts = [by_y * fb[0] / major, by_z * fb[1] / minor];
        Equation {
            condition,
            axial: fa / axial_allowable,
            bending: if round { shares_of_resultant(parts) } else { parts },
            axial_allowable,
            bending_allowables: [major, minor],
        }
    };
    let plain = |condition, allowable, major| equation(condition, allowable, major, [1.0; 2]);
    let allowable = if setting.buckles { column.allowable * factor } else { ft };
    let found = if compression == 0.0 {
        let alone = Equation { axial: 0.0, ..plain(Condition::Bending, ft, pressed) };
        if alone.sum() < NO_BENDING {
            plain(Condition::Tension, ft, pulled)
        } else {
            alone.or_worse(plain(Condition::TensionAndBending, ft, pulled))
        }
    } else if setting.buckles && fa / euler[0].min(euler[1]) >= 1.0 {
        plain(Condition::Euler, allowable, pressed)
    } else if fa / allowable <= 0.15 {
        plain(Condition::LightCompression, allowable, pressed)
    } else if setting.buckles {
        let amplified = [0, 1].map(|axis| match setting.amplification {
            Amplification::None => 1.0,
            _ => cm[axis] / (1.0 - fa / euler[axis]),
        });
        let stability = equation(Condition::Stability, allowable, pressed, amplified);
        stability.or_worse(plain(Condition::Strength, ft, pressed))
    } else {
        plain(Condition::Strength, ft, pressed)
    };

    let fv = limits.shear.map(|stress| stress * factor);
    let base = if found.condition == Condition::Euler { EULER } else { 0.0 };
    let mut unity = Unity {
        // This also turns a ratio that is no number into one that fails.
        ratio: (base + found.sum()).min(f64::MAX),
        condition: found.condition,
        axial: found.axial,
        bending: found.bending,
        shear: (shear[0] / fv[0]).max(shear[1] / fv[1]),
        allowables: Allowables {
            axial: found.axial_allowable,
            euler,
            bending: found.bending_allowables,
            shear: fv,
        },
        slenderness: column.slenderness,
        cm,
    };
    unity.consider(unity.shear, Condition::Shear);
    Ok(unity)
}

impl Unity {
    /// Lets a check that stands apart from the interaction equation govern, if it is worse.
    pub(crate) fn consider(&mut self, ratio: f64, condition: Condition) {
        if exceeds(ratio, self.ratio) {
            (self.ratio, self.condition) = (ratio.min(f64::MAX), condition);
        }
    }
}

/// About y on the compression side, about y on the tension side, and about z.
fn bending_allowables(limits: &Limits, fby: f64, compression: f64, cb: f64) -> [f64; 3] {
    let (fy, squeeze) = (limits.fy, compression / limits.fy);
    match &limits.bending {
        Bending::Round(allowable) => [*allowable; 3],
        Bending::Flanged(flanged) => {
            let [pressed, pulled] = flanged.major(fby, squeeze, cb);
            [pressed * fy, pulled * fy, flanged.minor * fy]
        }
        Bending::Boxed([y, z]) => [y, y, z].map(|axis| axis.share(squeeze) * fy),
        Bending::Prismatic | Bending::Unsized => [0.6 * fy; 3],
    }
}

/// `nearness` is fa/F'e. API holds a calculated Cm to 0.85, and AISC does not.
fn cm(setting: &Setting, axis: usize, nearness: f64, round: bool) -> f64 {
    let most = if round { 0.85 } else { 1.0 };
    match (setting.amplification, setting.rule) {
        (Amplification::Full | Amplification::None, _) | (_, MomentRule::One) => 1.0,
        (_, MomentRule::Sway) => 0.85,
        (_, MomentRule::EndMoments) => setting.diagrams[axis].cm().min(most),
        (_, MomentRule::AxialStress) => (1.0 - 0.4 * nearness.min(1.0)).min(most),
    }
}

/// Two parts that add up to the root of the sum of their squares.
fn shares_of_resultant([y, z]: [f64; 2]) -> [f64; 2] {
    let resultant = (y * y + z * z).sqrt();
    if resultant == 0.0 { [0.0; 2] } else { [y * y / resultant, z * z / resultant] }
}
