//! Laws and analyses against published results, statics and closed forms.

#[cfg(feature = "frame")]
mod frame;
mod laws;

#[track_caller]
fn assert_within(found: f64, expected: f64, margin: f64) {
    assert!((found - expected).abs() <= margin, "found {found}, expected {expected}");
}

#[track_caller]
fn assert_close(found: f64, expected: f64) {
    assert_within(found, expected, 1e-8 * expected.abs() + 1e-11);
}

/// Asserts that each halving of a step divides the error by about four.
#[track_caller]
fn assert_second_order(error: impl Fn(f64) -> f64, step: f64) {
    let errors = [1.0, 2.0, 4.0].map(|parts| error(step / parts).abs());
    let quartered = errors.windows(2).all(|pair| (3.4..4.7).contains(&(pair[0] / pair[1])));
    assert!(quartered, "errors {errors:?}");
}
