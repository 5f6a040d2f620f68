//! The listing: fixed-width tables in the order that a SACS user knows.

mod audit;
mod coverage;
mod envelopes;
mod gaps;
mod grid;
mod members;
mod overview;
mod plates;
pub(crate) mod preamble;
mod response;
mod section;
mod summary;
pub(crate) mod table;
mod unity;

use std::io::{self, Seek, Write};

use gap_solve::{Case, CaseResult};
use tempfile::SpooledTempFile;

pub use self::section::Section;
pub use self::summary::Summary;
use self::table::Labels;
use crate::unchecked::code_name;
use crate::{Digest, Run, plain};

/// A section longer than this waits in a temporary file.
const SPOOL_BYTES: usize = 4 << 20;

/// Lays out the chosen sections of a run's listing.
#[derive(Debug)]
pub struct Listing<'a> {
    run: &'a Run<'a>,
    /// In order, each with the names that start its rows.
    sections: Vec<(Section, Labels)>,
}

/// One case's share of each section, ready for a [`ListingWriter`].
#[derive(Debug)]
pub struct ListingCase(Vec<String>);

/// Gathers the cases and writes the listing. A section holds every case before the next begins, so
/// all wait in spools until the last case is in.
#[derive(Debug)]
#[must_use = "nothing is written until `finish` is called"]
pub struct ListingWriter<'a, W> {
    listing: &'a Listing<'a>,
    spools: Vec<SpooledTempFile>,
    out: W,
}

impl<'a> Listing<'a> {
    /// Prepares these sections, given in any order. No work is done for the others.
    pub fn new(run: &'a Run<'a>, sections: &[Section]) -> Self {
        let chosen = Section::ALL.iter().filter(|section| sections.contains(section));
        let has_plates = !run.problem.frame.plates.is_empty();
        let chosen = chosen.filter(|&&section| has_plates || section != Section::Plates);
        let labels = |section| match section {
            Section::Loads => preamble::load_labels(run),
            Section::Gaps => gaps::labels(run),
            Section::Displacements | Section::Reactions => response::joint_labels(run),
            Section::Forces => response::end_labels(run),
            Section::Plates => plates::labels(run),
            _ => Labels::default(),
        };
        Self { run, sections: chosen.map(|&section| (section, labels(section))).collect() }
    }

    /// Whether [`ListingWriter::finish`] reads its digest. If not, an empty one will do.
    pub fn needs_digest(&self) -> bool {
        self.sections.iter().any(|(section, _)| section.is_over_cases())
    }

    /// Whether it shows member checks, so that its digest should have them.
    pub fn needs_checks(&self) -> bool {
        self.sections
            .iter()
            .any(|(section, _)| *section == Section::Summary || section.is_of_checks())
    }

    /// A writer of this listing to `out`.
    pub fn writer<W: Write>(&self, out: W) -> ListingWriter<'_, W> {
        let spools = self.sections.iter().map(|_| SpooledTempFile::new(SPOOL_BYTES)).collect();
        ListingWriter { listing: self, spools, out }
    }

    /// Lays out one case.
    pub fn case(&self, case: &Case, result: &CaseResult) -> ListingCase {
        let run = self.run;
        let share = |(section, labels): &(Section, Labels)| {
            let mut text = format!("\nLOAD CASE {}\n", plain(&case.name));
            let out = &mut text;
            match (section, result.solution()) {
                (Section::Options | Section::Loads, _) => out.clear(),
                _ if section.is_over_cases() => out.clear(),
                (Section::Gaps, _) => gaps::table(out, run, labels, case, result),
                (Section::Audit, _) => audit::table(out, run, case, result),
                (_, None) => gaps::status(out, case, result),
                (Section::Combinations, Some(found)) => gaps::combination(out, run, case, found),
                (Section::Displacements, Some(found)) => {
                    response::displacements(out, run, labels, found);
                }
                (Section::Reactions, Some(found)) => response::reactions(out, run, labels, found),
                (Section::Plates, Some(found)) => plates::forces(out, run, labels, found),
                (Section::Forces, Some(found)) => response::forces(out, run, labels, found),
                _ => unreachable!("every section has rows for a case, or is drawn from them all"),
            }
            text
        };
        ListingCase(self.sections.iter().map(share).collect())
    }

    /// A section's heading, and all of it that belongs to no case.
    fn opening(&self, section: Section, labels: &Labels, digest: &Digest) -> String {
        let mut out = format!("\n\n** {} **\n", section.heading());
        if let Some(legend) = section.legend() {
            table::line(&mut out, legend);
        }
        match section {
            Section::Options => {
                let sections = self.sections.iter().map(|(section, _)| *section);
                preamble::options(&mut out, self.run, sections);
            }
            Section::Loads => preamble::loads(&mut out, self.run, labels),
            Section::Summary => overview::summary(&mut out, self.run, digest),
            Section::Envelopes => envelopes::tables(&mut out, self.run, digest),
            _ if section.is_of_checks() => unity::table(&mut out, section, self.run, digest),
            _ => {}
        }
        out
    }

    /// Whether a table of checks lacks members, and no chosen section gives the reasons.
    fn owes_reasons(&self, digest: &Digest) -> bool {
        let Some((design, worst)) = digest.unity() else { return false };
        let last = self.sections.last().map(|(section, _)| *section);
        last.is_some_and(|last| last.is_of_checks() && last != Section::Unchecked)
            && code_name(&design.code).is_some()
            && worst.members().any(|(_, found)| found.verdict.unity().is_none())
    }
}

impl<W: Write> ListingWriter<'_, W> {
    /// Takes the next case.
    ///
    /// # Errors
    /// A temporary file cannot be written.
    pub fn push(&mut self, case: &ListingCase) -> io::Result<()> {
        let mut shares = self.spools.iter_mut().zip(&case.0);
        shares.try_for_each(|(spool, text)| spool.write_all(text.as_bytes())).map_err(|error| {
            io::Error::new(error.kind(), format!("in the folder for temporary files: {error}"))
        })
    }

    /// Writes the listing, flushes it and gives the output back. The digest is of the same cases.
    ///
    /// # Errors
    /// The output cannot be written.
    ///
    /// # Panics
    /// The digest has more cases than the problem.
    pub fn finish(mut self, digest: &Digest) -> io::Result<W> {
        let title = self.listing.run.title;
        writeln!(self.out, "{}", if title.is_empty() { "UNTITLED".into() } else { plain(title) })?;
        for ((section, labels), mut spool) in self.listing.sections.iter().zip(self.spools) {
            self.out.write_all(self.listing.opening(*section, labels, digest).as_bytes())?;
            spool.rewind()?;
            io::copy(&mut io::BufReader::with_capacity(1 << 16, spool), &mut self.out)?;
        }
        if self.listing.owes_reasons(digest) {
            let reasons = self.listing.opening(Section::Unchecked, &Labels::default(), digest);
            self.out.write_all(reasons.as_bytes())?;
        }
        self.out.flush()?;
        Ok(self.out)
    }
}
