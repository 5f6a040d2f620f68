//! A CSV file for each analysis.

use std::io::{self, Write};

use link_hyst::{Analysis, ModeRecord, Outcome, Record};

use super::{HistoryReport, clock, with_unit};
use crate::Attachment;
use crate::attachment::Attachments;
use crate::spreadsheet::Sheet;

const NO_TEXT: [&str; 0] = [];

impl HistoryReport<'_> {
    /// A file for each analysis: its histories, or its periods. One that was not run gets a head
    /// and no rows, so that no older file stands in for it.
    pub fn csv_files(&self) -> Vec<Attachment<'_>> {
        let mut folder = Attachments::new("csv");
        for (analysis, outcome) in self.each() {
            folder.add(&[&analysis.name], move |out| {
                let mut sheet = Sheet::new(out);
                match outcome {
                    Outcome::Stepped(record) => self.histories(&mut sheet, analysis, record),
                    Outcome::Modes(modes) => periods(&mut sheet, modes),
                    Outcome::NotRun { .. } => {
                        self.histories(&mut sheet, analysis, &Record::default())
                    }
                    _ => unreachable!("every outcome has a layout"),
                }?;
                sheet.finish()
            });
        }
        folder.files
    }

    fn histories(
        &self,
        sheet: &mut Sheet<impl Write>,
        analysis: &Analysis,
        record: &Record,
    ) -> io::Result<()> {
        let (name, unit) = clock(analysis);
        let mut columns = vec![(with_unit(name, unit), &record.times)];
        if analysis.procedure.history().is_none() {
            columns.push(("load factor added".into(), &record.load_factors));
        }
        columns.extend(record.series.iter().map(|series| {
            let caption = self.caption(series.channel);
            (with_unit(&caption.whole(), &caption.unit), &series.values)
        }));
        sheet.row(&columns.iter().map(|column| &column.0).collect::<Vec<_>>(), [])?;
        (0..record.times.len())
            .try_for_each(|row| sheet.row(&NO_TEXT, columns.iter().map(|column| column.1[row])))
    }
}

fn periods(sheet: &mut Sheet<impl Write>, modes: &ModeRecord) -> io::Result<()> {
    let head =
        ["mode", "period (s)", "frequency (Hz)", "mass share X", "mass share Y", "mass share Z"];
    sheet.row(&head, [])?;
    modes.summaries.iter().zip(1_usize..).try_for_each(|(mode, number)| {
        let numbers = [mode.period, 1.0 / mode.period].into_iter().chain(mode.mass_share);
        sheet.row(&[number.to_string()], numbers)
    })
}
