//! The shape that all tables share: names on the left, then columns of numbers.

use frame_core::Vec6;

use crate::number::{column, fixed};
use crate::units::Reported;

const INDENT: &str = "  ";
pub(crate) const FORCE_DECIMALS: u8 = 4;

/// The name columns of a table, padded once for all cases.
#[derive(Debug, Default)]
pub(crate) struct Labels {
    head: String,
    rows: Vec<String>,
}

impl Labels {
    /// Each column is as wide as its longest name.
    pub(crate) fn new<const N: usize>(
        heads: [&str; N],
        rows: impl IntoIterator<Item = [String; N]>,
    ) -> Self {
        let rows: Vec<_> = rows.into_iter().collect();
        let widths: [usize; N] = std::array::from_fn(|i| {
            rows.iter().map(|row| row[i].chars().count()).fold(heads[i].len(), usize::max)
        });
        let padded = |cells: [&str; N]| {
            let cells = cells.iter().zip(widths);
            cells.map(|(cell, width)| format!("{INDENT}{cell:width$}")).collect()
        };
        let rows = rows.iter().map(|row| padded(row.each_ref().map(String::as_str))).collect();
        Self { head: padded(heads), rows }
    }

    pub(crate) fn row(&self, index: usize) -> &str {
        &self.rows[index]
    }

    /// Appends the head of the table, from the name and unit of each column after the labels.
    pub(crate) fn head(&self, out: &mut String, columns: &[(&str, &str)]) {
        out.push_str(&self.head);
        columns.iter().for_each(|(name, _)| column(out, name));
        out.push('\n');
        if columns.iter().any(|(_, unit)| !unit.is_empty()) {
            out.extend(self.head.chars().map(|_| ' '));
            columns.iter().for_each(|(_, unit)| column(out, unit));
            out.truncate(out.trim_end().len());
            out.push('\n');
        }
    }

    /// Appends the head of a table of forces and moments.
    pub(crate) fn action_head(&self, out: &mut String, units: &Reported) {
        let forces = ["FORCE(X)", "FORCE(Y)", "FORCE(Z)"].map(|name| (name, units.force));
        let moments = ["MOMENT(X)", "MOMENT(Y)", "MOMENT(Z)"].map(|name| (name, units.moment));
        self.head(out, &[forces, moments].concat());
    }

    /// Appends a row of forces and moments.
    pub(crate) fn action_row(&self, out: &mut String, index: usize, values: Vec6) {
        out.push_str(self.row(index));
        values.into_iter().for_each(|value| fixed(out, value, FORCE_DECIMALS));
        out.push('\n');
    }
}

pub(crate) fn line(out: &mut String, text: &str) {
    out.push_str(text);
    out.push('\n');
}
