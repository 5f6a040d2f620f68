//! Long arrays of numbers, as little-endian bytes that go into the page in base 64.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde::{Serialize, Serializer};

#[derive(Debug)]
pub(super) struct Packed(Vec<u8>);

impl Packed {
    /// In single precision, which has two digits more than the page shows.
    pub(super) fn floats(values: impl IntoIterator<Item = f64>) -> Self {
        let mut bytes = Vec::new();
        values.into_iter().for_each(|value| bytes.extend((value as f32).to_le_bytes()));
        Self(bytes)
    }

    /// As 16-bit multiples of the step that comes with them. Good for drawing only.
    pub(super) fn steps(values: &[f64]) -> (Self, f64) {
        let largest = values.iter().fold(0.0, |most: f64, value| most.max(value.abs()));
        let step = largest / f64::from(i16::MAX);
        // With no step, the quotient is not a number, and the cast makes it zero.
        let bytes = values.iter().flat_map(|value| ((value / step).round() as i16).to_le_bytes());
        (Self(bytes.collect()), step)
    }
}

impl Serialize for Packed {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&STANDARD.encode(&self.0))
    }
}
