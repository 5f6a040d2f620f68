//! The frame, gap members and load cases of a SACS model.

use std::collections::{BTreeMap, BTreeSet};

use frame_core::Units;
use gap_solve::{Curve, Law, Problem};
use sacs_model::{Request, resolve};
use sacs_parse::{FileKind, Source, parse_gap, parse_model, parse_sections};

use super::Site;
use super::masses::own_weights;
use super::member_laws::{Axial, Wish};
use crate::Diagnostic;
use crate::findings::Findings;
use crate::format::{self, Analysis, Force, Length};
use crate::json::Node;

/// A vertical step of a curve is spread over this share of the curve's width.
const STEP_WIDTH: f64 = 1e-6;

pub(super) struct Deck {
    pub(super) model: sacs_model::Model,
    /// Of members and plates, from their areas and densities alone.
    pub(super) plain_weight: f64,
    sources: Vec<Source>,
}

impl Deck {
    pub(super) fn diagnostic(&self, found: sacs_parse::Diagnostic) -> Diagnostic {
        Diagnostic::of_card(found, &self.sources.iter().collect::<Vec<_>>())
    }
}

impl<'a> Site<'a> {
    /// `None` if the model is unusable, and with it every name in the job.
    pub(super) fn take_sacs(
        &mut self,
        files: &format::Sacs,
        findings: &mut Findings,
    ) -> Option<Deck> {
        let at = self.root.key("sacs");
        let deck = self.read_deck(files, at, findings)?;
        self.check_units(deck.model.units, findings);
        let problem = &deck.model.problem;
        self.model.frame = problem.frame.clone();
        for (id, joint) in problem.frame.joint_ids().zip(&problem.frame.joints) {
            self.joints.insert(&joint.name, Some(id));
        }
        let ends = problem.frame.members.iter().map(|member| member.joints);
        self.members.extend(ends.zip(problem.frame.member_ids().map(Some)));
        self.take_cases(&deck.model, findings);
        let wishes = wishes(&deck, at, findings);
        if let Err(error) = self.add_member_laws(wishes, findings) {
            self.refuse_frame(&error, Some(&deck), findings);
        }
        Some(deck)
    }

    fn read_deck(
        &mut self,
        files: &format::Sacs,
        at: &Node,
        findings: &mut Findings,
    ) -> Option<Deck> {
        let mut sources = Vec::new();
        for (kind, key, path) in [
            (FileKind::Model, "model", Some(&files.model)),
            (FileKind::Gap, "gap", files.gap.as_ref()),
            (FileKind::Sections, "sections", files.sections.as_ref()),
        ] {
            if let Some(path) = path {
                let (name, bytes) = self.load(path, at.key(key), findings)?;
                sources.push(Source::new(kind, name, &bytes));
            }
        }
        let source = |kind| sources.iter().find(|source| source.kind() == kind);
        let (cards, mut found) = parse_model(&sources[0]);
        let (gap, more) = source(FileKind::Gap).map(parse_gap).unzip();
        found.extend(more.into_iter().flatten());
        let mut request = Request::default().without_cases();
        if let Some((sections, more)) = source(FileKind::Sections).map(parse_sections) {
            request.sections = sections;
            found.extend(more);
        }
        let mut model = None;
        if !found.iter().any(sacs_parse::Diagnostic::is_error) {
            // The first pass tells which names are the model's; the second evaluates those in use.
            let mut resolved = resolve(&cards, gap.as_ref(), &request);
            let used: BTreeSet<_> = self.case_uses().into_iter().map(|(name, _)| name).collect();
            let runnable = resolved.0.iter().flat_map(|model| &model.runnable);
            request.cases = runnable.filter(|name| used.contains(name.as_str())).cloned().collect();
            if !request.cases.is_empty() {
                resolved = resolve(&cards, gap.as_ref(), &request);
            }
            model = resolved.0;
            found.extend(resolved.1);
        }
        for found in found {
            findings.add(Diagnostic::of_card(found, &sources.iter().collect::<Vec<_>>()));
        }
        let model = model?;
        Some(Deck { plain_weight: own_weights(&model.problem.frame).iter().sum(), model, sources })
    }

    /// Every place at which the job names a load case.
    fn case_uses(&self) -> Vec<(&'a str, &'a Node)> {
        let keys = |names: &'a format::Named<f64>, at: &'a Node| {
            names.each(at.key("loads")).map(|(_, entry)| (entry.name.as_str(), &entry.key))
        };
        let mut uses: Vec<_> = keys(&self.file.masses.loads, self.root.key("masses")).collect();
        for (analysis, entry) in self.file.analyses.each(self.root.key("analyses")) {
            let at = entry.value.inside();
            match analysis {
                Analysis::Static(own) => uses.extend(keys(&own.loads, at)),
                Analysis::Modal(format::Modal { loads, .. })
                | Analysis::Direct(format::Direct { loads, .. }) => {
                    let loads = loads.iter().zip(at.key("loads").items());
                    uses.extend(
                        loads.filter_map(|(own, at)| Some((own.load.as_deref()?, at.key("load")))),
                    );
                }
                Analysis::Modes(_) => (),
            }
        }
        uses
    }

    fn take_cases(&mut self, deck: &sacs_model::Model, findings: &mut Findings) {
        let Problem { cases, loads, .. } = &deck.problem;
        for name in deck.runnable.iter().chain(deck.unrunnable.iter().map(|case| &case.name)) {
            self.loads.insert(name, None);
        }
        let mut taken = BTreeMap::new();
        for case in cases {
            let terms = case.terms.iter().map(|&(basic, factor)| {
                let take = || self.model.add_load(loads[basic.index()].clone());
                (*taken.entry(basic).or_insert_with(take), factor)
            });
            self.loads.insert(&case.name, Some(terms.collect()));
        }
        for (name, at) in self.case_uses() {
            if let Some(case) = deck.unrunnable.iter().find(|case| case.name == name) {
                let cause =
                    format!("case {name} has {}, which cannot be evaluated", case.cards.join(", "));
                findings.error(
                    "unsupported-load",
                    at,
                    cause,
                    "give these loads as joint and member loads",
                );
            } else if cases.iter().any(|case| case.name == name && !case.overrides.is_empty()) {
                let cause = format!(
                    "LCGAP lines change the gap members in case {name}, but a member has one law in a job"
                );
                let cure =
                    "combine its loads in the job, and set the members' types for every case";
                findings.error("unsupported-lcgap", at, cause, cure);
            }
        }
    }

    fn check_units(&self, units: Units, findings: &mut Findings) {
        let (force, length) = match units {
            Units::KipInch => (Force::Kip, Length::In),
            Units::KilonewtonCentimetre => (Force::Kilonewton, Length::Cm),
            _ => (Force::Kgf, Length::Cm),
        };
        if self.file.units != (format::Units { force, length }) {
            let (force, length) = (force.symbol(), length.symbol());
            let cause = format!("a job on this SACS model works in {force} and {length}");
            let cure = format!(
                r#"write {{"force": "{force}", "length": "{length}"}}, and give every number of the job in those units"#
            );
            findings.error("wrong-units", self.root.key("units"), cause, cure);
        }
    }
}

fn wishes<'a>(deck: &Deck, at: &'a Node, findings: &mut Findings) -> Vec<Wish<'a>> {
    let (problem, mut wishes) = (&deck.model.problem, Vec::new());
    for gap in &problem.gaps {
        let (name, span) =
            (problem.frame.member_name(gap.member), deck.model.member_span(gap.member));
        let law = match &gap.law {
            Law::Elastic => continue,
            Law::NoLoad => Axial::NoLoad,
            Law::TensionOnly { gap } => Axial::Tension(*gap),
            Law::CompressionOnly { gap } => Axial::Compression(*gap),
            Law::Curve(curve) => {
                let (points, stepped) = table(curve);
                if stepped {
                    let cause = format!(
                        "the curve of member {name} has a vertical step, which is spread over a millionth of the curve's width"
                    );
                    let cure = "give the step a slope on the F-DEL lines to choose it yourself";
                    findings.add(deck.diagnostic(sacs_parse::Diagnostic::warning(
                        "curve-step",
                        span,
                        cause,
                        cure,
                    )));
                }
                Axial::Curve(points)
            }
            _ => {
                let cause = format!("member {name} has friction, which a job cannot follow");
                let cure = "make it compression-only, with a Wen link beside it for the sliding; or use gap-cli run";
                findings.add(deck.diagnostic(sacs_parse::Diagnostic::error(
                    "unsupported-friction",
                    span,
                    cause,
                    cure,
                )));
                continue;
            }
        };
        wishes.push(Wish { member: gap.member, law, effective_stiffness: None, at });
    }
    wishes
}

/// Two points or more at rising deflections, and whether a vertical step had to be given a slope.
fn table(curve: &Curve) -> (Vec<[f64; 2]>, bool) {
    let mut points: Vec<_> = curve.points().iter().map(|own| [own.deflection, own.force]).collect();
    points.dedup();
    let [first, last] = [points[0], points[points.len() - 1]];
    let width = Some(last[0] - first[0]).filter(|&width| width > 0.0).unwrap_or(1.0);
    let mut stepped = false;
    for run in points.chunk_by_mut(|a, b| a[0] == b[0]).filter(|run| run.len() > 1) {
        // A step through zero force keeps its place there, so that a member at rest carries nothing.
        let [low, high] = [run[0][1], run[run.len() - 1][1]];
        let anchor = if high > low { (low / (low - high)).clamp(0.0, 1.0) } else { 0.0 };
        let last = (run.len() - 1) as f64;
        for (index, point) in run.iter_mut().enumerate() {
            let along =
                if high > low { (point[1] - low) / (high - low) } else { index as f64 / last };
            point[0] += STEP_WIDTH * width * (along - anchor);
        }
        stepped = true;
    }
    if points.len() == 1 {
        points.push([first[0] + width, first[1]]);
    }
    (points, stepped)
}
