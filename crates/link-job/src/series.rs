//! Records of time in files of their own: rows of numbers, and PEER's AT2.

use std::ops::Range;

use crate::json::LARGEST;

/// Time, value.
pub(crate) type Point = [f64; 2];

/// What is wrong with a record.
pub(crate) struct Flaw {
    pub(crate) span: Range<usize>,
    pub(crate) cause: String,
    pub(crate) cure: &'static str,
}

/// `part` is a slice of `text`.
fn flaw(text: &str, part: &str, cause: impl Into<String>, cure: &'static str) -> Flaw {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    Flaw { span: start..start + part.len(), cause: cause.into(), cure }
}

fn number(word: &str) -> Option<f64> {
    let value = word.parse().or_else(|_| word.replace(['D', 'd'], "e").parse::<f64>());
    value.ok().filter(|value| value.abs() <= LARGEST)
}

fn is_faulty_cell(text: &str) -> bool {
    ["#N/A", "#DIV/", "#REF!", "#NUM!", "#VALUE!", "#NAME?"].iter().any(|own| text.starts_with(own))
}

fn fields(line: &str) -> Vec<&str> {
    match [';', '\t', ','].into_iter().find(|&mark| line.trim().contains(mark)) {
        Some(mark) => line.trim_end().trim_end_matches(mark).split(mark).collect(),
        None => line.split_whitespace().collect::<Vec<_>>(),
    }
    .into_iter()
    .map(|field: &str| field.trim().trim_matches('"'))
    .collect()
}

/// `column` counts from 1. With a `step` the rows are evenly spaced, and without it column 1 holds
/// their times.
pub(crate) fn rows(
    text: &str,
    column: Option<usize>,
    step: Option<f64>,
) -> Result<Vec<Point>, Flaw> {
    // A row with a mistyped number must not pass for a heading, and be lost.
    let is_heading = |line: &&str| {
        let first = line.trim_start_matches([' ', '\t', '"', ',', ';', '-', '+', '.']);
        let row = fields(line);
        let numbers = row.iter().filter(|word| word.parse::<f64>().is_ok()).count();
        !first.starts_with(|c: char| c.is_ascii_digit())
            && !is_faulty_cell(first)
            && (numbers == 0 || numbers + 1 < row.len())
    };
    // A remark needs a blank after its #, for a spreadsheet writes a faulty cell as #N/A or #REF!.
    let lines = text.lines().filter(|line| !fields(line).iter().all(|field| field.is_empty()));
    let lines =
        lines.filter(|line| line.split_whitespace().next() != Some("#")).skip_while(is_heading);
    let (mut points, mut width) = (Vec::<Point>::new(), None);
    let usual = if step.is_some() { 1 } else { 2 };
    for line in lines {
        let row = fields(line);
        let (width, count) = (*width.get_or_insert(row.len()), row.len());
        let refuse = |cause: String, cure| Err(flaw(text, line, cause, cure));
        if count != width {
            let cause = format!("this row has {count} columns, and the first has {width}");
            return refuse(cause, "give every row the same columns");
        } else if count < column.unwrap_or(usual) {
            let cause = format!("there is no column {}", column.unwrap_or(usual));
            return refuse(
                cause,
                r#"correct "column" in the job; for values without times, give "step""#,
            );
        } else if column.is_none() && count > usual {
            let cause = format!("there are {count} columns to choose from");
            return refuse(cause, r#"give "column" in the job; a row holds one instant"#);
        }
        let read = |field: &str| {
            let cure = "give a number below 1e30, with a point for its decimals; start a remark with # and a blank";
            number(field)
                .ok_or_else(|| flaw(text, field, format!("{field:?} is not a number"), cure))
        };
        let time = step.map_or_else(|| read(row[0]), |step| Ok(step * points.len() as f64))?;
        if time < points.last().map_or(0.0, |last| last[0]) {
            let cause = "this time is negative, or earlier than the one before";
            return Err(flaw(text, row[0], cause, "put the rows in order of time, from zero"));
        }
        points.push([time, read(row[column.unwrap_or(usual) - 1])?]);
    }
    if points.is_empty() {
        let cure = "give a row of time and value for each point";
        return Err(flaw(text, &text[..0], "the file has no row of numbers", cure));
    }
    Ok(points)
}

/// The count and spacing, from `NPTS= 4000, DT= .0050 SEC` or the older `4000 .0050 NPTS, DT`.
fn spacing(line: &str) -> Option<(usize, f64)> {
    let line = line.to_ascii_uppercase().replace("SEC", " ");
    let words: Vec<_> = line.split([' ', '\t', ',', '=']).filter(|word| !word.is_empty()).collect();
    match words[..] {
        ["NPTS", count, "DT", step, ..] | [count, step, "NPTS", "DT", ..] => {
            Some((count.parse().ok()?, number(step)?))
                .filter(|&(count, step)| count > 0 && step > 0.0)
        }
        _ => None,
    }
}

/// Fixed columns leave no blank before a minus sign.
fn run_together(word: &str) -> impl Iterator<Item = &str> {
    let starts = word.match_indices('-').map(|(at, _)| at);
    let starts = starts.filter(|&at| word[..at].ends_with(|c: char| c.is_ascii_digit()));
    starts.chain([word.len()]).scan(0, |from, to| Some(&word[std::mem::replace(from, to)..to]))
}

/// A PEER record. Its first value is at time zero.
pub(crate) fn at2(text: &str) -> Result<Vec<Point>, Flaw> {
    const HEADER: &str =
        "an AT2 file has a line such as NPTS= 4000, DT= .0050 SEC before its values";
    let mut lines = text.lines();
    let header = loop {
        let line =
            lines.next().ok_or_else(|| flaw(text, &text[..0], "no line gives NPTS", HEADER))?;
        let upper = line.to_ascii_uppercase();
        let units = upper.split_once("IN UNITS OF").map(|(_, units)| units.trim_start());
        if upper.contains("NPTS") {
            break line;
        } else if units.is_some_and(|units| units.split([' ', '.', ',']).next() != Some("G")) {
            let cure = "name the .AT2 file, not the .VT2 or .DT2";
            return Err(flaw(text, line, "this is not a record of acceleration in g", cure));
        }
    };
    let (count, step) =
        spacing(header).ok_or_else(|| flaw(text, header, "NPTS and DT cannot be read", HEADER))?;
    let words = lines.flat_map(str::split_whitespace).flat_map(run_together);
    let point = |(index, word): (usize, &str)| {
        let bad =
            || flaw(text, word, format!("{word:?} is not a number"), "fetch the record again");
        Ok([index as f64 * step, number(word).ok_or_else(bad)?])
    };
    let mut points: Vec<_> = words.enumerate().map(point).collect::<Result<_, _>>()?;
    // Some records fill their last line with zeros.
    if points.get(count..).is_none_or(|extra| extra.iter().any(|point| point[1] != 0.0)) {
        let cause = format!("NPTS is {count}, but {} values follow", points.len());
        return Err(flaw(text, header, cause, "fetch the record again, or correct NPTS"));
    }
    points.truncate(count);
    Ok(points)
}
