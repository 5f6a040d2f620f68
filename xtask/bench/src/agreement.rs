//! How far two sets of numbers differ.

use crate::Outcome;

/// The greatest difference beyond `rounding`, as a share of the largest of `reference`.
pub(crate) fn difference(values: &[f64], reference: &[f64], rounding: f64) -> Outcome<f64> {
    if values.len() != reference.len() || !values.iter().chain(reference).all(|v| v.is_finite()) {
        return Err("an answer is incomplete".into());
    }
    let peak = reference.iter().fold(f64::MIN_POSITIVE, |peak, value| peak.max(value.abs()));
    let apart = values.iter().zip(reference).map(|(a, b)| (a - b).abs() - rounding);
    Ok(apart.fold(0.0, f64::max) / peak)
}

#[test]
fn differences_show_and_missing_numbers_are_no_agreement() {
    assert_eq!(difference(&[1.0, -7.0], &[1.0, -8.0], 0.5).unwrap(), 0.0625);
    assert_eq!(difference(&[1.25], &[1.0], 0.5).unwrap(), 0.0);
    assert!(difference(&[], &[1.0], 0.0).is_err() && difference(&[f64::NAN], &[1.0], 0.0).is_err());
}
