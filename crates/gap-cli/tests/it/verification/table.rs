//! The tables of the verification manual.

use std::collections::{BTreeMap, BTreeSet};

use super::Problem;
use super::figures::{Place, digits};
use crate::row::{Claim, Row, Values};

/// A problem with more numbers than this shows those that govern.
const MOST_NUMBERS: usize = 24;

/// The figures of a row of numbers.
struct Figures {
    theirs: f64,
    ours: f64,
    tolerance: f64,
    place: Place,
}

impl Figures {
    fn of(row: &Row) -> Option<Self> {
        let Values::Numbers { theirs, ours, tolerance } = row.values else { return None };
        let place = Place::below(tolerance);
        Some(Self { theirs, ours: ours?, tolerance, place })
    }

    /// In units of the last place.
    fn miss(&self) -> f64 {
        self.place.units(self.ours - self.theirs)
    }

    /// A bound on the difference, as a percentage of the tolerance.
    fn percent(&self) -> u32 {
        let bound = (self.miss().abs() + 0.5) * self.place.size();
        ((100.0 * bound / self.tolerance - 1e-6).ceil() as u32).min(100)
    }

    fn cells(&self) -> [String; 4] {
        let difference = match self.miss() * self.place.size() {
            0.0 => format!("< {}", digits(self.place.size(), 1)),
            miss => digits(miss, 7),
        };
        [digits(self.theirs, 10), self.place.show(self.ours), difference, digits(self.tolerance, 2)]
    }
}

/// The numbers that are claimed to agree, with their positions among the rows.
fn agreeing(problem: &Problem) -> impl Iterator<Item = (usize, Figures)> {
    let rows = problem.rows.iter().enumerate().filter(|(_, row)| row.claim == Claim::Agrees);
    rows.filter_map(|(index, row)| Some((index, Figures::of(row)?)))
}

/// The largest number of each family, in each case if there is room, and the worst difference.
fn governing(problem: &Problem) -> BTreeSet<usize> {
    let largest = |by_case: bool| {
        let mut largest = BTreeMap::new();
        for (index, figures) in agreeing(problem).filter(|(_, figures)| figures.theirs != 0.0) {
            let (row, size) = (&problem.rows[index], figures.theirs.abs());
            let key = (by_case.then_some(&row.case), &row.family, &row.unit);
            let best = largest.entry(key).or_insert((index, size));
            if size > best.1 {
                *best = (index, size);
            }
        }
        largest.into_values().map(|(index, _)| index).collect::<BTreeSet<_>>()
    };
    let not_zero = agreeing(problem).filter(|(_, figures)| figures.theirs != 0.0);
    let mut chosen = [not_zero.map(|(index, _)| index).collect(), largest(true)]
        .into_iter()
        .find(|chosen| chosen.len() <= MOST_NUMBERS)
        .unwrap_or_else(|| largest(false));
    let missing = agreeing(problem).filter(|(_, figures)| figures.miss() != 0.0);
    chosen.extend(missing.max_by_key(|(_, figures)| figures.percent()).map(|(index, _)| index));
    chosen
}

fn disagreements(problem: &Problem) -> usize {
    problem.rows.iter().filter(|row| row.claim != Claim::Agrees).count()
}

pub(super) fn of_problem(problem: &Problem) -> String {
    let Problem { fixture, source, rows, .. } = problem;
    let is_long = agreeing(problem).count() > MOST_NUMBERS;
    let chosen = is_long.then(|| governing(problem));
    let (mut lines, mut notes) = (Vec::new(), Vec::<&str>::new());
    for (index, row) in rows.iter().enumerate() {
        let is_chosen = chosen.as_ref().is_none_or(|chosen| chosen.contains(&index));
        if !(is_chosen || row.claim != Claim::Agrees || row.is_always_shown) {
            continue;
        }
        let [theirs, ours, mut difference, tolerance] = match &row.values {
            Values::Words { theirs, ours } => {
                [format!("`{theirs}`"), format!("`{ours}`"), String::new(), String::new()]
            }
            Values::Numbers { .. } => Figures::of(row).unwrap().cells(),
        };
        if row.claim != Claim::Agrees {
            difference = format!("**{}**", format!("differs {difference}").trim_end());
        }
        let mut quantity = row.quantity.clone();
        if !row.unit.is_empty() {
            quantity += &format!(" ({})", row.unit);
        }
        if !row.note.is_empty() {
            if !notes.contains(&row.note.as_str()) {
                notes.push(&row.note);
            }
            let number = notes.iter().position(|note| *note == row.note).unwrap() + 1;
            quantity += &format!(", note {number}");
        }
        let case = &row.case;
        lines.push(format!(
            "| {case} | {quantity} | {theirs} | {ours} | {difference} | {tolerance} |\n"
        ));
    }

    let mut out = format!("Source: {source}. Files: [`{fixture}`](../fixtures/{fixture}).\n\n");
    out += "| Case | Quantity | Theirs | Ours | Difference | Tolerance |\n";
    out += "|---|---|--:|--:|--:|--:|\n";
    out += &lines.concat();
    if !notes.is_empty() {
        out += "\n";
        out.extend(notes.iter().zip(1..).map(|(note, number)| format!("{number}. {note}.\n")));
    }
    if is_long {
        let worst = agreeing(problem).map(|(_, figures)| figures.percent()).max().unwrap();
        let but = if disagreements(problem) > 0 { "Apart from those marked, no" } else { "No" };
        out += &format!(
            "\nShown: {} of the {} values compared. {but} difference is over {worst}% of its tolerance.\n",
            lines.len(),
            rows.len()
        );
    }
    out
}

/// From each problem with the title of its chapter, in order.
pub(super) fn summary(problems: &[(&str, &Problem)]) -> String {
    let mut out =
        String::from("| Chapter | Tables | Values compared | Agree | Known to differ |\n");
    out += "|---|--:|--:|--:|--:|\n";
    let mut line = |title: String, own: &[(&str, &Problem)]| {
        let values: usize = own.iter().map(|(_, problem)| problem.rows.len()).sum();
        let differ: usize = own.iter().map(|(_, problem)| disagreements(problem)).sum();
        out +=
            &format!("| {title} | {} | {values} | {} | {differ} |\n", own.len(), values - differ);
    };
    for chapter in problems.chunk_by(|a, b| a.0 == b.0) {
        let title = chapter[0].0;
        line(format!("[{title}](#{})", title.to_lowercase().replace(' ', "-")), chapter);
    }
    line("All".into(), problems);
    out
}
