//! The listing of a sweep: the summary, the losses, then the events of each movement.

use std::io::{self, Write};

use super::SweepReport;
use super::tables::Table;
use crate::{Message, plain};

/// Side by side in one table of support forces.
const LOSSES_ACROSS: usize = 8;

impl SweepReport<'_> {
    /// Writes the listing.
    ///
    /// # Errors
    /// `out` cannot be written.
    pub fn write_listing(&self, mut out: impl Write) -> io::Result<()> {
        let (out, title) = (&mut out, self.run.title);
        writeln!(out, "{}", if title.is_empty() { "UNTITLED".into() } else { plain(title) })?;
        writeln!(out, "\n\n** SWEEP SUMMARY **\n")?;
        for (name, value) in self.facts() {
            writeln!(out, "  {:.<24} {value}", format!("{name} "))?;
        }
        remarks(out, self.cautions())?;
        if self.sweep.groups.is_empty() {
            writeln!(out, "\n  NOTHING IS SWEPT, SINCE THE BASE CASE HAS NO ANSWER")?;
            return out.flush();
        }

        heading(
            out,
            "ALLOWABLE MOVEMENTS",
            "One group moves at a time. Movements are rounded down; compression is negative.",
        )?;
        table(out, &self.allowables())?;
        self.membership().iter().try_for_each(|groups| table(out, groups))?;

        heading(out, "LOSS OF SUPPORT", "Each group in turn carries nothing.")?;
        table(out, &self.losses())?;
        remarks(out, self.each().filter_map(|(group, it)| self.trouble(Some(group), &it.loss)))?;

        heading(out, "SUPPORT FORCES", "With the group at the head of the column lost.")?;
        let losses = self.standing_losses();
        if losses.is_empty() {
            table(out, &self.support_forces(&[]))?;
        }
        losses.chunks(LOSSES_ACROSS).try_for_each(|some| table(out, &self.support_forces(some)))?;

        heading(out, "EVENTS", "The first of each kind, as each group moves down and up.")?;
        table(out, &self.events())?;
        remarks(out, self.travels().filter_map(|(group, way, it)| self.halt(group, way, it)))?;
        out.flush()
    }
}

fn heading(out: &mut impl Write, name: &str, legend: &str) -> io::Result<()> {
    writeln!(out, "\n\n** {name} **\n{legend}")
}

fn remarks(out: &mut impl Write, messages: impl IntoIterator<Item = Message>) -> io::Result<()> {
    for message in messages {
        for (index, fact) in message.facts().enumerate() {
            writeln!(out, "{}{fact}", if index == 0 { "\n  * " } else { "      " })?;
        }
    }
    Ok(())
}

/// Words are set to the left of their columns, and numbers to the right.
fn table(out: &mut impl Write, Table { columns, rows }: &Table) -> io::Result<()> {
    let names: Vec<_> = columns.iter().map(|column| column.name.clone()).collect();
    let units: Vec<_> = columns.iter().map(|column| column.unit.unwrap_or("").into()).collect();
    let has_units = columns.iter().any(|column| column.unit.is_some());
    let lines = || [&names].into_iter().chain(has_units.then_some(&units)).chain(rows);
    let widest = |index: usize| lines().map(|cells| cells[index].chars().count()).max();
    let widths: Vec<_> = (0..columns.len()).map(|index| widest(index).unwrap_or(0)).collect();
    writeln!(out)?;
    for cells in lines() {
        let mut line = String::new();
        for ((cell, column), width) in cells.iter().zip(columns).zip(&widths) {
            let padding = " ".repeat(width - cell.chars().count());
            line.extend(match column.unit {
                Some(_) => ["   ", &padding, cell],
                None => ["  ", cell, &padding],
            });
        }
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}
