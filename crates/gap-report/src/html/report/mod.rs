//! The report of a run: the model in 3D, charts and tables.
//!
//! `data.js` describes what the scripts are given, and reads it.

mod budget;
mod case;
mod checks;
mod envelopes;
mod model;
mod packed;

use std::io::{self, Write};

use frame_core::{Loading, Structure};
use gap_solve::{Case, CaseResult};
use serde::Serialize;

use self::budget::Budget;
use self::case::{AuditRow, CaseData};
use self::envelopes::Envelopes;
use self::model::ModelData;
use super::InputFile;
use super::page::Page;
use crate::unchecked::code_name;
use crate::{Digest, DigestCase, Run, plain};

/// Warnings on the input beyond this many are only counted.
const MOST_WARNINGS: usize = 100;

const PAGE: Page = Page {
    kind: "Gap analysis report",
    template: include_str!("report.html"),
    scripts: &[
        include_str!("data.js"),
        include_str!("raster.js"),
        include_str!("camera.js"),
        include_str!("palette.js"),
        include_str!("scene.js"),
        include_str!("viewer.js"),
        include_str!("inspector.js"),
        include_str!("summary.js"),
        include_str!("charts.js"),
        include_str!("tables.js"),
        include_str!("main.js"),
    ],
    styles: include_str!("report.css"),
};

/// Lays out a run's results as one HTML file that works offline.
#[derive(Debug)]
pub struct Html<'a> {
    run: &'a Run<'a>,
    design: &'a member_check::Design,
    budget: Budget,
    inputs: Vec<InputFile>,
    warnings: Vec<String>,
}

/// One case, ready for an [`HtmlWriter`].
#[derive(Debug)]
pub struct HtmlCase(CaseData, Vec<AuditRow>);

/// Gathers what the page has room for, a case at a time, and then writes it.
#[derive(Debug)]
#[must_use = "nothing is written until `finish` is called"]
pub struct HtmlWriter<'a, W> {
    html: &'a Html<'a>,
    out: W,
    cases: Vec<CaseData>,
    /// Of each check, the row that comes nearest its tolerance, with the position of its case.
    audit: Vec<(usize, AuditRow)>,
}

#[derive(Serialize)]
struct Data<'a> {
    model: ModelData,
    cases: &'a [CaseData],
    envelopes: Option<Envelopes>,
    audit: &'a [(usize, AuditRow)],
}

#[derive(Serialize)]
struct Text<'a> {
    code: Option<&'static str>,
    warnings: &'a [String],
    more_warnings: usize,
}

impl<'a> Html<'a> {
    /// Prepares for the cases of a run whose members are checked against `design`.
    pub fn new(run: &'a Run<'a>, design: &'a member_check::Design) -> Self {
        let budget = Budget::of(run.problem);
        Self { run, design, budget, inputs: Vec::new(), warnings: Vec::new() }
    }

    /// Names the files that the run was made from.
    #[must_use]
    pub fn with_inputs(mut self, inputs: impl IntoIterator<Item = InputFile>) -> Self {
        self.inputs.extend(inputs);
        self
    }

    /// Adds warnings that belong to no one case. Each may have several lines.
    #[must_use]
    pub fn with_warnings(mut self, warnings: impl IntoIterator<Item = String>) -> Self {
        let shown = |text: String| text.lines().map(plain).collect::<Vec<_>>().join("\n");
        self.warnings.extend(warnings.into_iter().map(shown));
        self
    }

    /// Starts a page that will go to `out`.
    pub fn writer<W: Write>(&'a self, out: W) -> HtmlWriter<'a, W> {
        HtmlWriter { html: self, out, cases: Vec::new(), audit: Vec::new() }
    }

    /// Lays out one case, on any thread. `loaded` gives the members their curves, and is needed
    /// only if the case is solved.
    ///
    /// # Panics
    /// The case is solved, and has no `loaded`, or no verdicts in `digested`.
    pub fn case(
        &self,
        case: &Case,
        result: &CaseResult,
        digested: &DigestCase,
        loaded: Option<(&Structure, &Loading)>,
    ) -> HtmlCase {
        let audit = AuditRow::all(self.run, result);
        HtmlCase(CaseData::new(self, case, result, digested, loaded, &audit), audit)
    }
}

impl<W: Write> HtmlWriter<'_, W> {
    /// Takes the next case, which `digest` has just taken too.
    pub fn push(&mut self, HtmlCase(case, audit): HtmlCase, digest: &Digest) {
        let number = self.cases.len();
        for row in audit {
            match self.audit.iter_mut().find(|(_, held)| held.check == row.check) {
                Some(held) if row.used > held.1.used => *held = (number, row),
                Some(_) => {}
                None => self.audit.push((number, row)),
            }
        }
        self.cases.push(case);
        self.html.budget.trim(&mut self.cases, digest);
    }

    /// Writes the page, flushes it and gives the output back.
    ///
    /// # Errors
    /// The output cannot be written.
    pub fn finish(mut self, digest: &Digest) -> io::Result<W> {
        let Html { run, design, inputs, warnings, .. } = self.html;
        let data = Data {
            model: ModelData::new(run),
            cases: &self.cases,
            envelopes: Envelopes::new(run, digest),
            audit: &self.audit,
        };
        let (warnings, more) = warnings.split_at(warnings.len().min(MOST_WARNINGS));
        let text = Text { code: code_name(&design.code), warnings, more_warnings: more.len() };
        PAGE.write(&mut self.out, run.title, inputs, &text, &data)?;
        Ok(self.out)
    }
}
