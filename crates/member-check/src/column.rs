//! Buckling of a member as a whole.

use std::f64::consts::PI;

use frame_core::{Member, Profile, Section};

/// A member of varying section is cut into about so many cells, which finds its buckling load to
/// a few parts in ten thousand.
const CELLS: f64 = 96.0;

/// Each pass leaves about a sixteenth of the error in the load.
const PASSES: usize = 12;

/// The allowable stresses of a column.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Column {
    pub(crate) slenderness: [f64; 2],
    /// Fa.
    pub(crate) allowable: f64,
    /// F'e.
    pub(crate) euler: [f64; 2],
    modulus: f64,
    /// Fy, less what local buckling takes.
    squash: f64,
}

impl Column {
    /// API 3.2.2-1 and -2, which are AISC E2-1 and -2.
    pub(crate) fn new(slenderness: [f64; 2], modulus: f64, squash: f64) -> Self {
        let euler = slenderness.map(|ratio| 12.0 * PI * PI * modulus / (23.0 * ratio * ratio));
        let x = slenderness[0].max(slenderness[1]) / (2.0 * PI * PI * modulus / squash).sqrt();
        let allowable = if x < 1.0 {
            (1.0 - x * x / 2.0) * squash / (5.0 / 3.0 + 3.0 * x / 8.0 - x.powi(3) / 8.0)
        } else {
            euler[0].min(euler[1])
        };
        Self { slenderness, allowable, euler, modulus, squash }
    }

    /// The same column with its effective lengths multiplied.
    pub(crate) fn lengthened(&self, by: [f64; 2]) -> Self {
        Self::new([0, 1].map(|axis| self.slenderness[axis] * by[axis]), self.modulus, self.squash)
    }
}

/// EI about y and z of the uniform pinned column that buckles under the same load as the member.
pub(crate) fn equivalent_rigidity(member: &Member) -> [f64; 2] {
    let rigidity =
        |section: &Section, e: f64| [section.properties.iy, section.properties.iz].map(|i| e * i);
    if let [only] = &member.segments[..]
        && let Profile::Uniform(section) = &only.profile
    {
        return rigidity(section, only.material.e);
    }
    // The middle of each cell on a member of unit length, and its flexibilities.
    let mut cells = Vec::new();
    for (segment, [start, end]) in member.spans(1.0) {
        let count = ((end - start) * CELLS).ceil().max(4.0);
        cells.extend((0..count as usize).map(|cell| {
            let fraction = (cell as f64 + 0.5) / count;
            let own = rigidity(&segment.profile.at(fraction), segment.material.e);
            (start + (end - start) * fraction, own.map(|own| (end - start) / count / own))
        }));
    }
    [0, 1].map(|axis| buckling_load(&cells, axis) / (PI * PI))
}

/// By successive approximation: the moments of one shape bend the column into the next.
fn buckling_load(cells: &[(f64, [f64; 2])], axis: usize) -> f64 {
    let mut shape: Vec<f64> = cells.iter().map(|(x, _)| x * (1.0 - x)).collect();
    let mut load = 0.0;
    for _ in 0..PASSES {
        let kinks = cells.iter().zip(&shape).map(|((x, give), y)| give[axis] * y * (1.0 - x));
        let (mut slope, mut deflection, mut last) = (kinks.sum::<f64>(), 0.0, 0.0);
        let (mut work, mut energy) = (0.0, 0.0);
        for (&(x, give), y) in cells.iter().zip(&mut shape) {
            let kink = give[axis] * *y;
            deflection += slope * (x - last);
            (slope, last, *y) = (slope - kink, x, deflection);
            work += kink * deflection;
            energy += give[axis] * deflection * deflection;
        }
        load = work / energy;
        shape.iter_mut().for_each(|y| *y *= load);
    }
    load
}
