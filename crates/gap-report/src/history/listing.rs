//! The listing of a programme: each analysis with its settings, peaks, energy and snapshots.

use std::collections::BTreeMap;
use std::io::{self, Write};

use link_hyst::{Analysis, Energy, ModeRecord, Outcome, Record};

use super::channel::Caption;
use super::{HistoryReport, clock};
use crate::listing::preamble::setting;
use crate::listing::table::{FORCE_DECIMALS, Labels, line};
use crate::noise::clean;
use crate::number::{column, fixed, short};
use crate::plain;
use crate::text::counted;

/// Of times, movements and their rates.
pub(super) const FINE_DECIMALS: u8 = 6;

/// A value below this share of the largest with its unit is round-off.
const NOISE: f64 = 1e-9;

/// The same for velocities and accelerations, which a jump of load leaves less exact.
const RATE_NOISE: f64 = 1e-6;

impl HistoryReport<'_> {
    /// Writes the listing.
    ///
    /// # Errors
    /// `out` cannot be written.
    pub fn write_listing(&self, mut out: impl Write) -> io::Result<()> {
        let mut text = if self.title.is_empty() { "UNTITLED".into() } else { plain(self.title) };
        text.push_str("\n\n\n** MODEL **\n\n");
        self.model_summary(&mut text);
        self.echo_springs(&mut text);
        out.write_all(text.as_bytes())?;
        for (analysis, outcome) in self.each() {
            let mut text = format!("\n\n** ANALYSIS {} **\n\n", plain(&analysis.name));
            self.settings(&mut text, analysis);
            self.status(&mut text, analysis, outcome);
            let mut snapshots = None;
            match outcome {
                Outcome::Modes(modes) => self.modes(&mut text, modes),
                Outcome::Stepped(record) => {
                    self.peaks(&mut text, analysis, record);
                    self.energy(&mut text, &record.energy);
                    let each = record.snapshots.iter();
                    snapshots = Some(each.map(|shot| self.snapshot(analysis, record, shot)));
                }
                Outcome::NotRun { .. } => (),
                _ => unreachable!("every outcome has a layout"),
            }
            out.write_all(text.as_bytes())?;
            snapshots.into_iter().flatten().try_for_each(|text| out.write_all(text.as_bytes()))?;
        }
        out.flush()
    }

    fn status(&self, out: &mut String, analysis: &Analysis, outcome: &Outcome) {
        let status = match outcome {
            Outcome::Modes(modes) => counted(modes.summaries.len(), "mode") + " found",
            Outcome::NotRun { .. } => "not run".into(),
            Outcome::Stepped(record) => {
                let ended = if record.stall.is_some() { "stalled after" } else { "completed in" };
                let steps = counted(record.steps, "step");
                format!("{ended} {steps}, {}", counted(record.subdivisions, "subdivision"))
            }
            _ => unreachable!("every outcome has a layout"),
        };
        setting(out, "STATUS", &status.to_uppercase());
        for message in
            self.verdict(analysis, outcome).into_iter().chain(self.warnings(analysis, outcome))
        {
            out.push('\n');
            message.facts().for_each(|fact| line(out, &format!("  {fact}")));
        }
    }

    fn modes(&self, out: &mut String, modes: &ModeRecord) {
        line(out, "\nPERIODS, AND EFFECTIVE MASS AS A SHARE OF THE MASS THAT IS FREE TO MOVE");
        let count = modes.summaries.len();
        let rows = (1..=count).map(|mode| [mode.to_string()]).chain([["TOTAL".into()]]);
        let labels = Labels::new(["MODE"], rows);
        let shares = ["MASS(X)", "MASS(Y)", "MASS(Z)"].map(|name| (name, "%"));
        labels.head(out, &[&[("PERIOD", "s"), ("FREQUENCY", "Hz")][..], &shares].concat());
        let percent = |out: &mut String, share| fixed(out, 100.0 * clean(share, NOISE), 4);
        for (index, mode) in modes.summaries.iter().enumerate() {
            out.push_str(labels.row(index));
            if mode.period.is_finite() {
                fixed(out, mode.period, FINE_DECIMALS);
            } else {
                column(out, "FREE MOTION");
            }
            fixed(out, 1.0 / mode.period, FINE_DECIMALS);
            mode.mass_share.into_iter().for_each(|share| percent(out, share));
            out.push('\n');
        }
        out.push_str(labels.row(count));
        (0..2).for_each(|_| column(out, ""));
        (0..3).for_each(|i| percent(out, modes.summaries.iter().map(|m| m.mass_share[i]).sum()));
        out.push_str("\n\n");
        let moving = modes.moving_mass.map(short).join(", ");
        setting(out, "FREE ALONG X, Y, Z", &format!("{moving} {}", self.units.mass));
    }

    /// Each channel in words, with the size below which its values are round-off.
    pub(super) fn captions(&self, record: &Record) -> Vec<(Caption, f64)> {
        let captions: Vec<_> = record.series.iter().map(|s| self.caption(s.channel)).collect();
        let mut largest = BTreeMap::new();
        for (caption, series) in captions.iter().zip(&record.series) {
            let most = largest.entry(caption.unit.clone()).or_insert(0.0);
            *most = series.greatest.value.max(-series.least.value).max(*most);
        }
        let gauged = |caption: Caption| {
            let noise = if caption.unit.contains("/s") { RATE_NOISE } else { NOISE };
            let floor = noise * largest[&caption.unit];
            (caption, floor)
        };
        captions.into_iter().map(gauged).collect()
    }

    fn peaks(&self, out: &mut String, analysis: &Analysis, record: &Record) {
        if record.series.is_empty() {
            return;
        }
        line(out, "\nPEAKS OVER EVERY STEP");
        let captions = self.captions(record);
        let labels = channel_labels(captions.iter().map(|(caption, _)| caption));
        let (at, unit) = clock(analysis);
        let at = format!("AT {}", at.to_uppercase());
        labels.head(out, &[("LEAST", ""), (&at, unit), ("GREATEST", ""), (&at, unit)]);
        for (row, (series, (caption, floor))) in record.series.iter().zip(&captions).enumerate() {
            let is_action = [&self.units.force, &self.units.moment].contains(&&caption.unit);
            out.push_str(labels.row(row));
            for peak in [series.least, series.greatest] {
                let value = clean(peak.value, *floor);
                fixed(out, value, if is_action { FORCE_DECIMALS } else { FINE_DECIMALS });
                // Round-off would decide when a zero is reached.
                if value == 0.0 { column(out, "-") } else { fixed(out, peak.time, FINE_DECIMALS) }
            }
            out.push('\n');
        }
    }

    fn energy(&self, out: &mut String, energy: &Energy) {
        line(out, "\nENERGY BALANCE SINCE THE START OF THE ANALYSIS");
        let terms = [
            ("INPUT", energy.input),
            ("KINETIC", energy.kinetic),
            ("STRAIN", energy.strain),
            ("LINKS, LAWS", energy.links),
            ("DAMPING", energy.damping),
            ("ERROR", energy.error()),
        ];
        let heads = terms.iter().map(|term| (term.0, &*self.units.moment));
        Labels::default().head(out, &heads.chain([("ERROR/PEAK", "%")]).collect::<Vec<_>>());
        terms.iter().for_each(|term| fixed(out, clean(term.1, NOISE * energy.peak), FINE_DECIMALS));
        fixed(out, 100.0 * clean(energy.relative_error(), NOISE), 4);
        out.push('\n');
    }
}

pub(super) fn channel_labels<'c>(captions: impl Iterator<Item = &'c Caption>) -> Labels {
    let row = |caption: &Caption| {
        [plain(&caption.place()), caption.quantity.into(), caption.unit.clone()]
    };
    Labels::new(["PLACE", "QUANTITY", "UNIT"], captions.map(row))
}
