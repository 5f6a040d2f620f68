//! Telling round-off from small values, so that the listing is the same on every machine.

use frame_core::{Frame, Units, Vec6};

/// A value below this share of the largest of its kind in the table is round-off.
const SHARE: f64 = 1e-9;
/// Floors for a table that holds nothing but round-off.
const LEAST_NEWTONS: f64 = 1e-5;
const LEAST_METRES: f64 = 1e-15;

/// The sizes by which one frame's values are judged.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Gauge {
    /// The mean member length, by which moments compare with forces and rotations with movements.
    lever: f64,
    least_force: f64,
    least_length: f64,
}

/// The size below which each of six components is round-off.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Floor(Vec6);

impl Gauge {
    pub(crate) fn new(frame: &Frame, units: Units) -> Self {
        let sides = frame.plates.iter().map(|plate| [0, 1].map(|i| plate.outline.joints()[i]));
        let lengths = frame.members.iter().map(|member| member.joints).chain(sides).map(|joints| {
            let [a, b] = joints.map(|joint| frame[joint].position);
            (0..3).map(|i| (a[i] - b[i]).powi(2)).sum::<f64>().sqrt()
        });
        let mean = lengths.sum::<f64>() / (frame.members.len() + frame.plates.len()) as f64;
        Self {
            lever: if mean.is_normal() { mean } else { 1.0 },
            least_force: LEAST_NEWTONS / units.newtons(),
            least_length: LEAST_METRES / units.metres(),
        }
    }

    /// For a model in units of its own choosing.
    pub(crate) fn unitless(frame: &Frame) -> Self {
        Self { least_force: 1e-12, least_length: 1e-15, ..Self::new(frame, Units::default()) }
    }

    pub(crate) fn force_floor(&self, forces: impl IntoIterator<Item = f64>) -> f64 {
        (SHARE * largest(forces)).max(self.least_force)
    }

    pub(crate) fn length_floor(&self, lengths: impl IntoIterator<Item = f64>) -> f64 {
        (SHARE * largest(lengths)).max(self.least_length)
    }

    /// For a table of forces and moments.
    pub(crate) fn actions(&self, rows: impl IntoIterator<Item = Vec6>) -> Floor {
        let [force, moment] = largest_halves(rows);
        let floor = self.force_floor([force, moment / self.lever]);
        Floor::new(floor, floor * self.lever)
    }

    /// For a table of translations and rotations.
    pub(crate) fn motions(&self, rows: impl IntoIterator<Item = Vec6>) -> Floor {
        let [translation, rotation] = largest_halves(rows);
        let floor = self.length_floor([translation, rotation * self.lever]);
        Floor::new(floor, floor / self.lever)
    }
}

impl Floor {
    fn new(along: f64, about: f64) -> Self {
        Self([along, along, along, about, about, about])
    }

    pub(crate) const fn sizes(&self) -> Vec6 {
        self.0
    }

    pub(crate) fn clean(&self, values: Vec6) -> Vec6 {
        std::array::from_fn(|i| clean(values[i], self.0[i]))
    }
}

/// The value, or zero if it is round-off.
pub(crate) fn clean(value: f64, floor: f64) -> f64 {
    if value.abs() < floor { 0.0 } else { value }
}

/// Infinite values are left out, or they would turn every other value into zero.
fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().filter(|value| value.is_finite()).map(f64::abs).fold(0.0, f64::max)
}

fn largest_halves(rows: impl IntoIterator<Item = Vec6>) -> [f64; 2] {
    rows.into_iter().fold([0.0; 2], |[along, about], [x, y, z, rx, ry, rz]| {
        [largest([along, x, y, z]), largest([about, rx, ry, rz])]
    })
}
