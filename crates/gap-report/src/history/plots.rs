//! Which plots a programme gets.

use std::borrow::Cow;

use link_hyst::{Analysis, AnalysisId, Channel, Control, Outcome, Procedure, Record, Series};

use super::channel::Caption;
use super::plot::{Plot, Trace};
use super::{HistoryReport, clock, with_unit};
use crate::Attachment;
use crate::attachment::Attachments;
use crate::noise::clean;
use crate::number::short;

/// The plots of one analysis, as they are gathered.
struct Gallery<'f, 'r> {
    folder: &'f mut Attachments<'r>,
    analysis: &'r Analysis,
    record: &'r Record,
    /// Of each series, with the size of its round-off.
    captions: Vec<(Caption, f64)>,
}

impl HistoryReport<'_> {
    /// A plot of each history, a loop of each spring whose deformation and force are both recorded,
    /// and the load factor against a controlled displacement. The last of a chain of static
    /// analyses also gets the loops of the whole chain.
    pub fn svg_files(&self) -> Vec<Attachment<'_>> {
        let mut folder = Attachments::new("svg");
        for (id, (analysis, outcome)) in (0..).map(AnalysisId::new).zip(self.each()) {
            let Outcome::Stepped(record) = outcome else { continue };
            let captions = self.captions(record);
            let mut gallery = Gallery { folder: &mut folder, analysis, record, captions };
            let chain = self.chain_ending_at(id);
            for row in 0..record.series.len() {
                gallery.history(row);
                gallery.loops(row, &chain);
            }
            gallery.pushover();
        }
        folder.files
    }

    /// The static analyses that lead up to one that no other goes on from, itself the last.
    fn chain_ending_at(&self, end: AnalysisId) -> Vec<(&Analysis, &Record)> {
        let leg = |id: AnalysisId| match (&self.analyses[id.index()], &self.outcomes[id.index()]) {
            (analysis, Outcome::Stepped(record)) if analysis.procedure.history().is_none() => {
                Some((analysis, &**record))
            }
            _ => None,
        };
        let legs = (0..self.analyses.len()).map(AnalysisId::new).filter_map(leg);
        let is_last = legs.into_iter().all(|leg| leg.0.procedure.needs() != Some(end));
        let earlier = |later: &(&Analysis, &Record)| leg(later.0.procedure.needs()?);
        let mut chain: Vec<_> =
            std::iter::successors(leg(end).filter(|_| is_last), earlier).collect();
        chain.reverse();
        chain
    }
}

impl<'r> Gallery<'_, 'r> {
    fn history(&mut self, row: usize) {
        let Series { least, greatest, .. } = self.record.series[row];
        let (caption, floor) = &self.captions[row];
        let peaks = [least, greatest].map(|peak| [peak.time, clean(peak.value, *floor)]);
        let (first, second) = (self.at(least.time), self.at(greatest.time));
        let note = format!("{}; least {first}, greatest {second}", self.range(row));
        let (clock, unit) = clock(self.analysis);
        let time = (with_unit(clock, unit), Cow::from(&self.record.times));
        self.add(row, caption.quantity, note, [time, self.axis(row)], Trace::History { peaks });
    }

    /// If this row is the force of a spring.
    fn loops(&mut self, row: usize, chain: &[(&Analysis, &Record)]) {
        let force = self.record.series[row].channel;
        let deformation = match force {
            Channel::LinkForce(link, dof) => Channel::LinkDeformation(link, dof),
            Channel::MemberForce(member) => Channel::MemberDeformation(member),
            _ => return,
        };
        let Some(along) = row_of(self.record, deformation) else { return };
        let note = format!("{}; {}", self.range(along), self.range(row));
        self.add(row, "loop", note, [self.axis(along), self.axis(row)], Trace::Path);

        let joined = |channel| {
            let legs =
                chain.iter().map(|(_, leg)| Some(&*leg.series[row_of(leg, channel)?].values));
            legs.collect::<Option<Vec<_>>>().map(|legs| Cow::from(legs.concat()))
        };
        if let [(first, _), .., (last, _)] = chain
            && let (Some(across), Some(up)) = (joined(deformation), joined(force))
        {
            let note = format!("{} analyses, from {} to {}", chain.len(), first.name, last.name);
            let axes = [(self.axis(along).0, across), (self.axis(row).0, up)];
            self.add(row, "whole loop", note, axes, Trace::Path);
        }
    }

    fn pushover(&mut self) {
        if let Procedure::Static { settings, .. } = &self.analysis.procedure
            && let Control::Displacement { joint, dof, .. } = settings.control
            && let Some(row) = row_of(self.record, Channel::Displacement(joint, dof))
        {
            let load = ("load factor added".into(), Cow::from(&self.record.load_factors));
            self.add(row, "pushover", self.range(row), [self.axis(row), load], Trace::Path);
        }
    }

    fn add(
        &mut self,
        row: usize,
        what: &str,
        note: String,
        axes: [(String, Cow<'r, [f64]>); 2],
        trace: Trace,
    ) {
        let (analysis, caption) = (&self.analysis.name, &self.captions[row].0);
        let stalled =
            self.record.stall.map(|stall| format!("STALLED {}. ", self.at(stall.reached)));
        let title =
            format!("{}{analysis}: {} {what}", stalled.unwrap_or_default(), caption.place());
        let plot = Plot { title, note, axes, trace };
        let Caption { part, name, end, freedom, .. } = caption;
        let parts = [analysis, *part, name, end.unwrap_or_default(), freedom, what];
        self.folder.add(&parts, move |out| out.write_all(plot.svg().as_bytes()));
    }

    /// A history that is all round-off is drawn as zero.
    fn axis(&self, row: usize) -> (String, Cow<'r, [f64]>) {
        let (Series { values, least, greatest, .. }, (caption, floor)) =
            (&self.record.series[row], &self.captions[row]);
        let is_noise = greatest.value.max(-least.value) < *floor;
        let values = if is_noise { vec![0.0; values.len()].into() } else { values.into() };
        (with_unit(caption.quantity, &caption.unit), values)
    }

    fn range(&self, row: usize) -> String {
        let (Series { least, greatest, .. }, (caption, floor)) =
            (&self.record.series[row], &self.captions[row]);
        let [least, greatest] = [least, greatest].map(|peak| short(clean(peak.value, *floor)));
        format!("{} from {least} to {greatest} {}", caption.quantity, caption.unit)
    }

    fn at(&self, time: f64) -> String {
        match clock(self.analysis) {
            (name, "") => format!("at {name} {}", short(time)),
            (_, unit) => format!("at {} {unit}", short(time)),
        }
    }
}

fn row_of(record: &Record, channel: Channel) -> Option<usize> {
    record.series.iter().position(|series| series.channel == channel)
}
