//! Figures that read the same on any processor: none shows a digit that round-off could change.

/// The place of the last digit that is shown.
#[derive(Clone, Copy)]
pub(super) struct Place {
    power: i32,
}

impl Place {
    /// The one after the first digit of a number.
    pub(super) fn below(number: f64) -> Self {
        // From the text, since `log10` differs between platforms.
        let text = format!("{number:.6e}");
        Self { power: text.split_once('e').unwrap().1.parse::<i32>().unwrap() - 1 }
    }

    pub(super) fn size(self) -> f64 {
        format!("1e{}", self.power).parse().unwrap()
    }

    /// A value in whole units of this place. Exact answers such as 0.125 often lie on a half, where
    /// round-off would choose the side, so the divide is put just short of it.
    pub(super) fn units(self, value: f64) -> f64 {
        (value.abs() / self.size() + 0.501).floor().copysign(value) + 0.0
    }

    pub(super) fn show(self, value: f64) -> String {
        match self.units(value) {
            0.0 => "0".into(),
            units => {
                let decimals = usize::try_from(-self.power).unwrap_or(0);
                format!("{:.decimals$}", units * self.size())
            }
        }
    }
}

/// To this many digits at most, with no trailing zeros.
pub(super) fn digits(value: f64, count: usize) -> String {
    let rounded: f64 = format!("{value:.*e}", count - 1).parse().unwrap();
    match rounded.abs() {
        0.0 => "0".into(),
        ..1e-4 => format!("{rounded:e}"),
        _ => rounded.to_string(),
    }
}

#[test]
fn round_off_changes_no_figure() {
    let place = Place::below(0.5);
    for noise in [-1e-12, 0.0, 1e-12] {
        let shown = [0.125, -0.125, 0.0, 7.0].map(|value| place.show(value + noise));
        assert_eq!(shown, ["0.13", "-0.13", "0", "7.00"]);
    }
}
