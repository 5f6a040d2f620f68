//! Tables over all cases, whose columns are as wide as what is in them.

use super::table::line;

/// Lines of names are wrapped at this many characters.
pub(super) const SCREEN: usize = 100;

/// A head of up to three lines parted by `|`, set to the foot, and how the cells lie under it.
pub(super) struct Column {
    head: String,
    text: bool,
}

/// A column of names or words, set to the left.
pub(super) fn words(head: &str) -> Column {
    Column { head: head.into(), text: true }
}

/// A column of numbers, set to the right, with their unit if they have one.
pub(super) fn numbers(head: &str, unit: &str) -> Column {
    Column {
        head: if unit.is_empty() { head.into() } else { format!("{head}|{unit}") },
        text: false,
    }
}

/// Appends a table. A row may end early.
pub(super) fn grid(out: &mut String, indent: usize, columns: &[Column], rows: &[Vec<String>]) {
    let heads: Vec<Vec<_>> =
        columns.iter().map(|column| column.head.split('|').collect()).collect();
    let depth = heads.iter().map(Vec::len).max().unwrap_or(0);
    let head_row = |level: usize| -> Vec<String> {
        let cell = |head: &Vec<&str>| {
            (level + head.len()).checked_sub(depth).map_or("", |at| head[at]).to_owned()
        };
        heads.iter().map(cell).collect()
    };
    let heads: Vec<_> = (0..depth).map(head_row).collect();
    let mut widths = vec![0; columns.len()];
    for row in heads.iter().chain(rows) {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.chars().count().max(*width);
        }
    }
    for row in heads.iter().chain(rows) {
        let mut text = " ".repeat(indent);
        for ((cell, column), &width) in row.iter().zip(columns).zip(&widths) {
            text += &if column.text {
                format!("{cell:<width$}  ")
            } else {
                format!("{cell:>width$}  ")
            };
        }
        line(out, text.trim_end());
    }
}

/// Appends a sentence, indented and wrapped at the width of a screen.
pub(super) fn paragraph(out: &mut String, text: &str) {
    let mut row = String::from(" ");
    for word in text.split(' ') {
        if row.len() > 1 && row.chars().count() + 1 + word.chars().count() > SCREEN {
            line(out, &std::mem::replace(&mut row, " ".into()));
        }
        row = row + " " + word;
    }
    line(out, &row);
}
