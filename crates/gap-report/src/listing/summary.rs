//! The summary of a model that has been read and not solved.

use std::collections::BTreeMap;
use std::fmt;

use frame_core::{Restraint, Units, Vec3};

use super::preamble;
use super::table::{FORCE_DECIMALS, Labels, line};
use crate::noise::clean;
use crate::number::{column, fixed};
use crate::run::LawName;
use crate::{Run, plain};

/// What an engineer checks before a run. Fill in what the [`Run`] does not know, and display it.
#[derive(Debug)]
#[non_exhaustive]
pub struct Summary<'a> {
    run: &'a Run<'a>,
    /// Parts of the structure, each with its weight and centre of gravity in the analysis's units.
    pub weights: Vec<(&'a str, f64, Vec3)>,
    /// Every case and combination that can be run.
    pub runnable: Vec<&'a str>,
    /// Those that cannot, each with the cards that prevent it.
    pub unrunnable: Vec<(&'a str, &'a [&'a str])>,
    /// The keywords of cards with no bearing on a run, each with its count of lines.
    pub passed_over: Vec<(&'a str, usize)>,
}

impl<'a> Summary<'a> {
    /// A summary with no weights, no list of cases and no cards.
    pub fn new(run: &'a Run<'a>) -> Self {
        let (weights, runnable, unrunnable) = (Vec::new(), Vec::new(), Vec::new());
        Self { run, weights, runnable, unrunnable, passed_over: Vec::new() }
    }

    /// The unit of joint coordinates, and its size in the analysis's.
    fn coordinates(&self) -> (&'static str, f64) {
        if self.run.system == Units::KipInch { ("ft", 12.0) } else { ("m", 100.0) }
    }

    fn position(&self, out: &mut String, position: Vec3) {
        let (_, unit) = self.coordinates();
        let floor = self.run.gauge.length_floor([self.run.size]);
        position.into_iter().for_each(|value| fixed(out, clean(value, floor) / unit, 4));
    }

    fn counts(&self, out: &mut String) {
        let Run { problem, units, .. } = self.run;
        let frame = &problem.frame;
        let names = [units.force, units.length, units.moment].join(", ");
        let supports = frame.joints.iter().filter(|joint| joint.is_support()).count();
        let basics = self.run.load_totals.len() + self.run.unevaluated.len();
        for (name, value) in [
            ("UNITS", format!("{} ({names})", units.system)),
            ("JOINTS", frame.joints.len().to_string()),
            ("MEMBERS", frame.members.len().to_string()),
            ("PLATES", frame.plates.len().to_string()),
            ("SUPPORTS", supports.to_string()),
            ("GAP ELEMENTS", problem.gaps.len().to_string()),
            ("BASIC LOAD CASES", basics.to_string()),
        ] {
            preamble::setting(out, name, &value);
        }
    }

    fn weights(&self, out: &mut String) {
        let rows: Vec<_> = self.weights.iter().filter(|(_, weight, _)| *weight != 0.0).collect();
        if rows.is_empty() {
            return line(out, "  NONE");
        }
        let labels = Labels::new(["PART"], rows.iter().map(|(part, ..)| [plain(part)]));
        let (unit, _) = self.coordinates();
        labels
            .head(out, &[("WEIGHT", self.run.units.force), ("X", unit), ("Y", unit), ("Z", unit)]);
        for (index, &&(_, weight, centre)) in rows.iter().enumerate() {
            out.push_str(labels.row(index));
            fixed(out, weight, FORCE_DECIMALS);
            self.position(out, centre);
            out.push('\n');
        }
    }

    fn supports(&self, out: &mut String) {
        let joints = self.run.problem.frame.joints.iter();
        let joints: Vec<_> = joints.filter(|joint| joint.is_support()).collect();
        if joints.is_empty() {
            return line(out, "  NONE");
        }
        line(out, "  FIXITY IS ALONG AND ABOUT X, Y, Z: 1 HELD, S SPRUNG, 0 FREE\n");
        let labels = Labels::new(["JOINT"], joints.iter().map(|joint| [plain(&joint.name)]));
        let (unit, _) = self.coordinates();
        labels.head(out, &[("FIXITY", ""), ("X", unit), ("Y", unit), ("Z", unit)]);
        for (index, joint) in joints.iter().enumerate() {
            let code = |restraint: &Restraint| match restraint {
                Restraint::Free => '0',
                Restraint::Held => '1',
                _ => 'S',
            };
            out.push_str(labels.row(index));
            column(out, &joint.restraints.iter().map(code).collect::<String>());
            self.position(out, joint.position);
            out.push('\n');
        }
    }

    fn gaps(&self, out: &mut String) {
        let mut by_type = BTreeMap::<_, Vec<_>>::new();
        for gap in &self.run.problem.gaps {
            let name = self.run.member_name(gap.member);
            by_type.entry(LawName::of(&gap.law).code).or_default().push(name);
        }
        if by_type.is_empty() {
            line(out, "  NONE");
        }
        by_type.iter().for_each(|(code, members)| list(out, &format!("TYPE {code}"), members));
    }

    fn cases(&self, out: &mut String) {
        let selected: Vec<_> = self.run.problem.cases.iter().map(|case| &case.name).collect();
        if !selected.is_empty() {
            list(out, "SELECTED", &selected);
        }
        list(out, "CAN RUN", &self.runnable);
        let mut by_cards = BTreeMap::<_, Vec<_>>::new();
        for &(case, cards) in &self.unrunnable {
            by_cards.entry(cards).or_default().push(case);
        }
        for (cards, cases) in by_cards {
            list(out, &format!("CANNOT RUN, FOR {}", plain(&cards.join(", "))), &cases);
        }
    }

    fn cards(&self, out: &mut String) {
        if self.passed_over.is_empty() {
            line(out, "  NONE");
        }
        for &(keyword, count) in &self.passed_over {
            preamble::setting(out, &plain(keyword), &crate::text::counted(count, "line"));
        }
    }
}

/// A heading with the count of names, then the names, several to a line.
fn list(out: &mut String, heading: &str, names: &[impl AsRef<str>]) {
    line(out, &format!("  {heading} ({})", names.len()));
    let names: Vec<_> = names.iter().map(|name| plain(name.as_ref())).collect();
    let width = names.iter().map(|name| name.chars().count()).max().unwrap_or(0) + 2;
    for names in names.chunks((76 / width).max(1)) {
        let row: String = names.iter().map(|name| format!("{name:width$}")).collect();
        line(out, &format!("    {}", row.trim_end()));
    }
}

impl fmt::Display for Summary<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let run = self.run;
        let out = &mut String::new();
        line(out, &if run.title.is_empty() { "UNTITLED".into() } else { plain(run.title) });
        let open = |out: &mut String, heading| line(out, &format!("\n\n** {heading} **\n"));
        open(out, "MODEL");
        self.counts(out);
        open(out, "WEIGHT IN AIR AND CENTRE OF GRAVITY");
        self.weights(out);
        open(out, "SUPPORTS");
        self.supports(out);
        open(out, "GAP ELEMENTS");
        self.gaps(out);
        open(out, "LOAD TOTALS, WITH MOMENTS ABOUT THE ORIGIN");
        out.pop();
        preamble::loads(out, run, &preamble::load_labels(run));
        open(out, "LOAD CASES");
        self.cases(out);
        open(out, "CARDS PASSED OVER");
        self.cards(out);
        f.write_str(out)
    }
}
