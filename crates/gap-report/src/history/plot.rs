//! One curve on two axes, as SVG.

use std::borrow::Cow;

use crate::plain;

/// In pixels.
const SIZE: [f64; 2] = [860.0, 480.0];
const ACROSS: [f64; 2] = [100.0, 820.0];
/// From the bottom up.
const UP: [f64; 2] = [420.0, 68.0];

/// A title longer than this would run off the page.
const LONGEST_TITLE: usize = 80;

/// A path keeps no two points in a row that are closer than this many pixels.
const NEAREST: f64 = 0.75;

pub(super) struct Plot<'a> {
    pub(super) title: String,
    pub(super) note: String,
    /// The label and the values of each axis, across and then up.
    pub(super) axes: [(String, Cow<'a, [f64]>); 2],
    pub(super) trace: Trace,
}

pub(super) enum Trace {
    /// It only goes to the right. The peaks are marked, and may lie between its points.
    History { peaks: [[f64; 2]; 2] },
    /// It goes anywhere.
    Path,
}

/// An axis that starts and ends on a tick, at steps of 1, 2 or 5 times a power of ten.
struct Scale {
    /// As multiples of the step.
    ticks: [i64; 2],
    step: f64,
    pixels: [f64; 2],
}

impl Scale {
    fn new(values: impl Iterator<Item = f64>, pixels: [f64; 2]) -> Self {
        let ends = values.filter(|value| value.abs() < 1e300).map(|value| [value; 2]);
        let [mut low, mut high] =
            ends.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]).unwrap_or_default();
        let size = high.max(-low);
        // A constant, with its round-off, is drawn as a level line.
        if high - low <= 1e-7 * size || size < 1e-200 {
            let margin = if size < 1e-200 { 1.0 } else { 0.1 * size };
            (low, high) = (low - margin, high + margin);
        }
        let least = (high - low) / 8.0 * (1.0 - 1e-9);
        let decade = 10f64.powf(least.log10().floor());
        let mut steps = [1.0, 2.0, 5.0].map(|multiple| multiple * decade).into_iter();
        let step = steps.find(|&step| step >= least).unwrap_or(10.0 * decade);
        let ticks = [(low / step + 1e-6).floor() as i64, (high / step - 1e-6).ceil() as i64];
        Self { ticks, step, pixels }
    }

    fn pixel(&self, value: f64) -> f64 {
        let share =
            (value / self.step - self.ticks[0] as f64) / (self.ticks[1] - self.ticks[0]) as f64;
        self.pixels[0] + share * (self.pixels[1] - self.pixels[0])
    }

    /// Each tick's pixel, its label, and the colour of its line.
    fn marks(&self) -> impl Iterator<Item = (f64, String, &'static str)> {
        let power = |value: f64| (value.log10() + 1e-9).floor() as i32;
        let last = power(self.step);
        let first = power(self.ticks[1].max(-self.ticks[0]) as f64 * self.step);
        (self.ticks[0]..=self.ticks[1]).map(move |tick| {
            let value = tick as f64 * self.step;
            let label = match tick {
                0 => "0".into(),
                _ if (-4..7).contains(&first) => format!("{value:.*}", (-last).max(0) as usize),
                _ => format!("{value:.*e}", (first - last).max(0) as usize),
            };
            (self.pixel(value), label, if tick == 0 { "#888" } else { "#e2e2e2" })
        })
    }
}

impl Plot<'_> {
    pub(super) fn svg(&self) -> String {
        let peaks = if let Trace::History { peaks } = &self.trace { &peaks[..] } else { &[] };
        let [across, up] = [(0, ACROSS), (1, UP)].map(|(axis, pixels): (usize, _)| {
            let marked = peaks.iter().map(|peak| peak[axis]);
            Scale::new(self.axes[axis].1.iter().copied().chain(marked), pixels)
        });
        let ([width, height], [left, right], [bottom, top]) = (SIZE, ACROSS, UP);
        let mut title: String = self.title.chars().take(LONGEST_TITLE).collect();
        title.extend((title.len() < self.title.len()).then_some('…'));
        let mut lines = vec![
            format!(
                r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="13" role="img">"#
            ),
            format!("<title>{}</title>", escaped(&self.title)),
            format!(r#"<rect width="{width}" height="{height}" fill="white"/>"#),
            text([20.0, 28.0], r#"font-size="16" font-weight="bold""#, &title),
            text([20.0, 48.0], r##"fill="#555""##, &self.note),
        ];
        let (middle, end) = (r#"text-anchor="middle""#, r#"text-anchor="end""#);
        for (x, label, colour) in across.marks() {
            lines.push(format!(r#"<path d="M{x:.1} {top}V{bottom}" stroke="{colour}"/>"#));
            lines.push(text([x, bottom + 20.0], middle, &label));
        }
        for (y, label, colour) in up.marks() {
            lines.push(format!(r#"<path d="M{left} {y:.1}H{right}" stroke="{colour}"/>"#));
            lines.push(text([left - 8.0, y + 4.5], end, &label));
        }
        lines.push(text([(left + right) / 2.0, bottom + 44.0], middle, &self.axes[0].0));
        let upright = format!(r#"{middle} transform="rotate(-90)""#);
        lines.push(text([-(top + bottom) / 2.0, 22.0], &upright, &self.axes[1].0));

        let place = |x, y| [across.pixel(x), up.pixel(y)];
        let points = self.axes[0].1.iter().zip(&*self.axes[1].1).map(|(&x, &y)| place(x, y));
        let points: Vec<_> = points.filter(|[x, y]| x.is_finite() && y.is_finite()).collect();
        let kept = if peaks.is_empty() { thinned_path(&points) } else { thinned_history(&points) };
        let kept: Vec<_> = kept.iter().map(|[x, y]| format!("{x:.1},{y:.1}")).collect();
        // Some XML readers refuse a very long attribute.
        for start in (0..kept.len().saturating_sub(1)).step_by(5000) {
            lines.push(format!(
                r##"<polyline fill="none" stroke="#1558a6" stroke-width="1.4" stroke-linejoin="round" points="{}"/>"##,
                kept[start..kept.len().min(start + 5001)].join(" ")
            ));
        }
        for [x, y] in peaks.iter().map(|&[x, y]| place(x, y)) {
            lines.push(format!(r##"<circle cx="{x:.1}" cy="{y:.1}" r="3.5" fill="#c2410c"/>"##));
        }
        lines.join("\n") + "\n</svg>\n"
    }
}

/// The first, highest, lowest and last point in each column of pixels.
fn thinned_history(points: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let columns = points.chunk_by(|a, b| a[0].floor() == b[0].floor());
    let thinned = columns.flat_map(|column| {
        let [low, high] = extremes(column, 1);
        let mut kept = vec![0, low, high, column.len() - 1];
        kept.sort_unstable();
        kept.dedup();
        kept.into_iter().map(|index| column[index])
    });
    thinned.collect()
}

/// The ends, the extremes, and every point that has moved visibly from the last one kept.
fn thinned_path(points: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let extremes = [extremes(points, 0), extremes(points, 1)].concat();
    let mut kept: Vec<[f64; 2]> = Vec::new();
    for (index, &[x, y]) in points.iter().enumerate() {
        let moved = kept.last().is_none_or(|last| (x - last[0]).hypot(y - last[1]) >= NEAREST);
        if moved || extremes.contains(&index) || index + 1 == points.len() {
            kept.push([x, y]);
        }
    }
    kept
}

/// Where one coordinate is least and greatest.
fn extremes(points: &[[f64; 2]], axis: usize) -> [usize; 2] {
    let order = |&a: &usize, &b: &usize| points[a][axis].total_cmp(&points[b][axis]);
    [(0..points.len()).min_by(order), (0..points.len()).max_by(order)].map(|at| at.unwrap_or(0))
}

fn text([x, y]: [f64; 2], style: &str, words: &str) -> String {
    format!(r#"<text x="{x:.1}" y="{y:.1}" {style}>{}</text>"#, escaped(words))
}

/// As the content of an element. XML has no way to write the last two characters of the first plane.
fn escaped(text: &str) -> String {
    let text = plain(text).replace(['\u{fffe}', '\u{ffff}'], "?");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(values: [f64; 2]) -> String {
        let scale = Scale::new(values.into_iter(), ACROSS);
        scale.marks().map(|mark| mark.1).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn ticks_are_round_and_cover_the_values() {
        assert_eq!(labels([-141.0, 145.0]), "-150 -100 -50 0 50 100 150");
        assert_eq!(labels([0.0, 0.3]), "0 0.05 0.10 0.15 0.20 0.25 0.30");
        assert_eq!(labels([-1e-9, 5e-9]), "-1e-9 0 1e-9 2e-9 3e-9 4e-9 5e-9");
        assert_eq!(labels([0.0, 0.0]), "-1.0 -0.5 0 0.5 1.0");
        assert_eq!(labels([100.0, 100.000_000_000_1]), "90 95 100 105 110");
    }

    #[test]
    fn thinning_keeps_a_spike_of_one_step() {
        let mut points: Vec<_> = (0..100_000).map(|i| [f64::from(i) / 1000.0, 50.0]).collect();
        (points[31_415][1], points[31_416][1]) = (50.2, 49.9);
        for kept in [thinned_history(&points), thinned_path(&points)] {
            assert!(kept.len() <= 400, "{}", kept.len());
            assert!([0, 31_415, 31_416, 99_999].iter().all(|&at| kept.contains(&points[at])));
        }
    }
}
