//! Which plots a programme gets.

use std::collections::BTreeMap;

use link_hyst::{Analysis, Channel, Control, Outcome, Procedure, Record, Series};

use super::channel::Caption;
use super::plot::{Plot, Trace};
use super::{HistoryReport, clock, with_unit};
use crate::Attachment;
use crate::attachment::Attachments;
use crate::noise::clean;
use crate::number::short;

impl HistoryReport<'_> {
    /// A plot of each history, a loop of each spring whose deformation and force are both recorded,
    /// and the load factor against a controlled displacement.
    pub fn svg_files(&self) -> Vec<Attachment<'_>> {
        let mut folder = Attachments::new("svg");
        for (analysis, outcome) in self.each() {
            if let Outcome::Stepped(record) = outcome {
                self.plots(&mut folder, analysis, record);
            }
        }
        folder.files
    }

    fn plots<'r>(&self, folder: &mut Attachments<'r>, analysis: &Analysis, record: &'r Record) {
        let (clock, unit) = clock(analysis);
        let at = |time| format!("at {clock} {} {unit}", short(time)).trim_end().to_owned();
        let stalled = record.stall.map(|stall| format!(", STALLED {}", at(stall.reached)));
        let mut add =
            |caption: &Caption, what: &str, note: String, trace, axes: [(_, &'r [f64]); 2]| {
                let Caption { part, name, end, freedom, .. } = caption;
                let stalled = stalled.as_deref().unwrap_or_default();
                let title = format!("{}{stalled}: {} {what}", analysis.name, caption.place());
                let plot = Plot { title, note, axes, trace };
                let parts = [&*analysis.name, part, name, end.unwrap_or_default(), freedom, what];
                folder.add(&parts, move |out| out.write_all(plot.svg().as_bytes()));
            };
        let captions = self.captions(record);
        let axis = |row: usize| {
            let caption = &captions[row].0;
            (with_unit(caption.quantity, &caption.unit), &record.series[row].values[..])
        };
        let range = |row: usize| {
            let (Series { least, greatest, .. }, (caption, floor)) =
                (&record.series[row], &captions[row]);
            let [least, greatest] = [least, greatest].map(|peak| short(clean(peak.value, *floor)));
            format!("{} from {least} to {greatest} {}", caption.quantity, caption.unit)
        };
        let rows: BTreeMap<_, _> = record.series.iter().map(|s| s.channel).zip(0..).collect();
        for (row, (series, (caption, _))) in record.series.iter().zip(&captions).enumerate() {
            let peaks = [series.least, series.greatest];
            let trace = Trace::History { peaks: peaks.map(|peak| [peak.time, peak.value]) };
            let note = format!(
                "{}; least {}, greatest {}",
                range(row),
                at(peaks[0].time),
                at(peaks[1].time)
            );
            let time = (with_unit(clock, unit), &record.times[..]);
            add(caption, caption.quantity, note, trace, [time, axis(row)]);
            let deformation = match series.channel {
                Channel::LinkForce(link, dof) => rows.get(&Channel::LinkDeformation(link, dof)),
                Channel::MemberForce(member) => rows.get(&Channel::MemberDeformation(member)),
                _ => None,
            };
            if let Some(&along) = deformation {
                let note = format!("{}; {}", range(along), range(row));
                add(caption, "loop", note, Trace::Path, [axis(along), axis(row)]);
            }
        }
        if let Procedure::Static { settings, .. } = &analysis.procedure
            && let Control::Displacement { joint, dof, .. } = settings.control
            && let Some(&row) = rows.get(&Channel::Displacement(joint, dof))
        {
            let load = ("load factor added".into(), &record.load_factors[..]);
            add(&captions[row].0, "pushover", range(row), Trace::Path, [axis(row), load]);
        }
    }
}
