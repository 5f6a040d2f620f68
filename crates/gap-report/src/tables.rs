//! A run's results as tidy CSV tables: one thing a row, units in the heads, nothing rounded.

mod each_case;
mod heads;
mod over_cases;

use std::io::{self, Write};

use gap_solve::{Case, CaseResult};

use crate::spreadsheet::Sheet;
use crate::{Digest, Run};

/// One file of a run's CSV folder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CsvTable {
    /// How each case ended.
    Cases,
    /// The total of each basic case.
    LoadTotals,
    /// Each gap member in each solved case.
    Gaps,
    /// Each joint in each solved case.
    Displacements,
    /// Each support in each solved case.
    Reactions,
    /// Each member end in each solved case.
    MemberForces,
    /// Each plate in each solved case.
    PlateForces,
    /// Each check of each audit.
    Audit,
    /// Each member at its governing case.
    Unity,
    /// The extremes of each component of each reaction.
    ReactionEnvelopes,
    /// The extremes of each gap member.
    GapEnvelopes,
}

impl CsvTable {
    /// Every table.
    pub const ALL: &[Self] = &[
        Self::Cases,
        Self::LoadTotals,
        Self::Gaps,
        Self::Displacements,
        Self::Reactions,
        Self::MemberForces,
        Self::PlateForces,
        Self::Audit,
        Self::Unity,
        Self::ReactionEnvelopes,
        Self::GapEnvelopes,
    ];

    /// The name of its file.
    pub const fn file_name(self) -> &'static str {
        match self {
            Self::Cases => "cases.csv",
            Self::LoadTotals => "load_totals.csv",
            Self::Gaps => "gaps.csv",
            Self::Displacements => "displacements.csv",
            Self::Reactions => "reactions.csv",
            Self::MemberForces => "member_forces.csv",
            Self::PlateForces => "plate_forces.csv",
            Self::Audit => "audit.csv",
            Self::Unity => "unity.csv",
            Self::ReactionEnvelopes => "reaction_envelopes.csv",
            Self::GapEnvelopes => "gap_envelopes.csv",
        }
    }
}

/// Lays out a run's results as CSV.
#[derive(Debug)]
pub struct Csv<'a> {
    run: &'a Run<'a>,
}

/// One case's rows of every table, ready for each [`CsvWriter`].
#[derive(Debug)]
pub struct CsvCase(Vec<(CsvTable, Vec<u8>)>);

/// Writes one table, a case at a time.
#[derive(Debug)]
#[must_use = "the table is not complete until `finish` is called"]
pub struct CsvWriter<'a, W> {
    run: &'a Run<'a>,
    table: CsvTable,
    out: W,
}

impl<'a> Csv<'a> {
    /// Prepares for the cases of a run.
    pub const fn new(run: &'a Run<'a>) -> Self {
        Self { run }
    }

    /// Writes the head of a table.
    ///
    /// # Errors
    /// `out` cannot be written.
    pub fn writer<W: Write>(&self, table: CsvTable, mut out: W) -> io::Result<CsvWriter<'a, W>> {
        let mut sheet = Sheet::new(&mut out);
        sheet.row(&heads::of(table, &self.run.units), [])?;
        sheet.finish()?;
        Ok(CsvWriter { run: self.run, table, out })
    }

    /// Lays out one case.
    pub fn case(&self, case: &Case, result: &CaseResult) -> CsvCase {
        let share = |&table: &CsvTable| {
            let mut rows = Vec::new();
            let mut sheet = Sheet::new(&mut rows);
            let written = each_case::rows(&mut sheet, table, self.run, case, result);
            written.and(sheet.finish()).expect("rows of one length always fit a Vec");
            (table, rows)
        };
        CsvCase(CsvTable::ALL.iter().map(share).collect())
    }
}

impl<W: Write> CsvWriter<'_, W> {
    /// Writes the next case's rows of this table.
    ///
    /// # Errors
    /// The output cannot be written.
    pub fn push(&mut self, case: &CsvCase) -> io::Result<()> {
        let mut own = case.0.iter().filter(|(table, _)| *table == self.table);
        own.try_for_each(|(_, rows)| self.out.write_all(rows))
    }

    /// Writes the rows that belong to no one case, flushes the table and gives the output back.
    ///
    /// # Errors
    /// The output cannot be written.
    ///
    /// # Panics
    /// The digest has more cases than the problem.
    pub fn finish(mut self, digest: &Digest) -> io::Result<W> {
        let mut sheet = Sheet::new(&mut self.out);
        over_cases::rows(&mut sheet, self.table, self.run, digest)?;
        sheet.finish()?;
        Ok(self.out)
    }
}

/// A number that a row does not have, which is written as an empty cell.
const BLANK: f64 = f64::NAN;

const fn truth(value: bool) -> &'static str {
    if value { "true" } else { "false" }
}

/// Two cells, since a spreadsheet would read `1-2` as a date.
fn ends<'a>(run: &Run<'a>, member: frame_core::MemberId) -> [&'a str; 2] {
    let frame = &run.problem.frame;
    frame[member].joints.map(|joint| frame[joint].name.trim())
}
