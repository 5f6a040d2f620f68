//! The results file. Names are quoted once for the run, so a case costs little but its numbers.

mod unity;

pub use unity::JsonUnity;

use std::io::{self, Write};

use frame_core::{Audit, MemberId, Part};
use gap_solve::{Case, CaseResult, Collapse, GapState, Outcome, Solution};
use serde_json::ser::{CompactFormatter, Formatter};

use crate::Run;
use crate::run::{LawName, grip_name};

/// The most that six numbers take, with brackets and commas.
const VECTOR_BYTES: usize = 6 * 25 + 2;

/// Lays out a run's results as JSON.
#[derive(Debug)]
pub struct Json<'a> {
    run: &'a Run<'a>,
    /// Each joint's name, quoted.
    joints: Vec<String>,
    /// Each plate's name, quoted.
    plates: Vec<String>,
}

/// One case as JSON, ready for a [`JsonWriter`].
#[derive(Debug)]
pub struct JsonCase(Vec<u8>);

/// Writes the results file, a case at a time.
#[derive(Debug)]
#[must_use = "the file is not complete until `finish` is called"]
pub struct JsonWriter<W> {
    out: W,
    separator: &'static str,
}

impl<'a> Json<'a> {
    /// Prepares for the cases of a run.
    pub fn new(run: &'a Run<'a>) -> Self {
        let joints = run.problem.frame.joints.iter().map(|joint| quoted(&joint.name)).collect();
        let plates = run.problem.frame.plates.iter().map(|plate| quoted(&plate.name)).collect();
        Self { run, joints, plates }
    }

    /// Writes all that comes before the cases.
    ///
    /// # Errors
    /// `out` cannot be written.
    pub fn writer<W: Write>(&self, mut out: W) -> io::Result<JsonWriter<W>> {
        let Run { title, units, load_totals, .. } = self.run;
        let mut head = Buffer(Vec::new());
        head.text("{\"format\":1,\n\"title\":").text(&quoted(title));
        head.text(",\n\"units\":{\"force\":").text(&quoted(units.force));
        head.text(",\"length\":").text(&quoted(units.length));
        head.text(",\"moment\":").text(&quoted(units.moment));
        head.text(",\"stress\":").text(&quoted(units.stress));
        head.text("},\n\"load_totals\":{");
        head.each(load_totals.iter(), |head, (name, total)| {
            head.text(&quoted(name)).text(":").vector(units.action(*total));
        });
        head.text("},\n\"cases\":[");
        out.write_all(&head.0)?;
        Ok(JsonWriter { out, separator: "\n" })
    }

    /// Lays out one case.
    pub fn case(&self, case: &Case, result: &CaseResult) -> JsonCase {
        let mut out = Buffer(Vec::new());
        out.text("{\"name\":").text(&quoted(&case.name)).text(",\"status\":");
        out.text(match result.outcome {
            Outcome::Solved(_) => "\"solved\"",
            Outcome::NoEquilibrium(_) => "\"no-equilibrium\"",
            Outcome::NotConverged(_) => "\"not-converged\"",
        });
        out.text(",\"steps\":").text(&result.steps.to_string());
        if let Some(solution) = result.solution() {
            out.text(",\"warnings\":[").each(self.run.remarks(case, result), |out, warning| {
                out.text(&quoted(&warning.in_one_line()));
            });
            out.text("]");
            self.solution(&mut out, case, solution);
        } else if let Some(message) = self.run.verdict(case, result) {
            out.text(",\"reason\":").text(&quoted(&message.in_one_line()));
            if let Outcome::NoEquilibrium(Collapse::LimitPoint { fraction, .. }) = result.outcome {
                out.text(",\"load_fraction\":").number(fraction);
            }
        }
        if let Some(audit) = result.audit() {
            self.audit(&mut out, audit);
        }
        out.text("}");
        JsonCase(out.0)
    }

    fn solution(&self, out: &mut Buffer, case: &Case, solution: &Solution) {
        let Run { problem, units, .. } = self.run;
        let response = &solution.response;
        let rows = response.displacements.len() + response.reactions.len() + solution.gaps.len();
        out.0.reserve((rows + 2 * response.members.len()) * (VECTOR_BYTES + 20));

        out.text(",\"unique\":");
        out.text(if solution.free_motion.is_none() { "true" } else { "false" });
        out.text(",\n\"gaps\":[");
        let gaps = problem.gaps.iter().zip(problem.laws(case)).zip(&solution.gaps);
        out.each(gaps, |out, ((gap, law), found)| {
            self.open_member(out, gap.member);
            out.text(",\"type\":\"").text(LawName::of(law).code).text("\",\"state\":");
            out.text(match found.state {
                GapState::Released => "\"released\"",
                _ => "\"engaged\"",
            });
            out.text(",\"deflection\":").number(found.deflection);
            out.text(",\"force\":").number(found.force);
            out.text(",\"factor\":").number(found.factor);
            if let Some(friction) = found.friction {
                out.text(",\"friction\":{\"state\":\"").text(grip_name(friction.grip));
                out.text("\",\"shear\":").vector(friction.shear);
                out.text(",\"slip\":").vector(friction.slip).text("}");
            }
            out.text("}");
        });
        out.text("],\n\"displacements\":{");
        out.each(self.joints.iter().zip(&response.displacements), |out, (joint, movement)| {
            out.text(joint).text(":").vector(*movement);
        });
        out.text("},\n\"reactions\":{");
        out.each(&response.reactions, |out, (joint, reaction)| {
            out.text(&self.joints[joint.index()]).text(":").vector(units.action(*reaction));
        });
        out.text("},\n\"members\":[");
        out.each(problem.frame.member_ids().zip(&response.members), |out, (member, forces)| {
            self.open_member(out, member);
            out.text(",\"start\":").vector(units.action(forces.start));
            out.text(",\"end\":").vector(units.action(forces.end)).text("}");
        });
        out.text("],\n\"plates\":[");
        out.each(self.plates.iter().zip(&response.plates), |out, (name, forces)| {
            let [membrane, moments] = units.per_width(forces);
            out.text("{\"name\":").text(name).text(",\"membrane\":").vector(membrane);
            out.text(",\"moments\":").vector(moments).text("}");
        });
        out.text("]");
    }

    fn audit(&self, out: &mut Buffer, audit: &Audit) {
        let truth = |passed| if passed { "true" } else { "false" };
        out.text(",\n\"audit\":{\"passed\":").text(truth(audit.passed())).text(",\"rows\":[");
        out.each(&audit.rows, |out, row| {
            let entry = self.run.entry(row);
            out.text("{\"check\":\"").text(entry.key);
            out.text("\",\"passed\":").text(truth(row.passed()));
            out.text(",\"result\":").number(entry.result);
            out.text(",\"check_value\":").number(entry.expected);
            out.text(",\"difference\":").number(entry.difference);
            out.text(",\"ratio\":").number(row.ratio).text(",\"worst\":");
            match row.worst {
                Some(Part::Member(member)) => {
                    self.open_member(out, member);
                    out.text("}")
                }
                Some(Part::Joint(joint)) => {
                    out.text("{\"joint\":").text(&self.joints[joint.index()]).text("}")
                }
                Some(Part::Plate(plate)) => {
                    out.text("{\"plate\":").text(&self.plates[plate.index()]).text("}")
                }
                _ => out.text("null"),
            }
            .text("}");
        });
        out.text("]");
        if !self.run.problem.frame.ties.is_empty() {
            let couple = audit.tie_couple.map(|moment| moment / self.run.units.arm);
            out.text(",\"tie_couple\":").vector(couple);
        }
        out.text("}");
    }

    fn open_member(&self, out: &mut Buffer, member: MemberId) {
        let [a, b] = self.run.problem.frame[member].joints.map(|joint| &self.joints[joint.index()]);
        out.text("{\"joints\":[").text(a).text(",").text(b).text("]");
    }
}

impl<W: Write> JsonWriter<W> {
    /// Writes the next case.
    ///
    /// # Errors
    /// The output cannot be written.
    pub fn push(&mut self, case: &JsonCase) -> io::Result<()> {
        self.out.write_all(std::mem::replace(&mut self.separator, ",\n").as_bytes())?;
        self.out.write_all(&case.0)
    }

    /// Ends the file, flushes it and gives the output back.
    ///
    /// # Errors
    /// The output cannot be written.
    pub fn finish(mut self) -> io::Result<W> {
        self.out.write_all(b"\n]}\n")?;
        self.out.flush()?;
        Ok(self.out)
    }
}

fn quoted(text: &str) -> String {
    serde_json::Value::from(text.trim()).to_string()
}

struct Buffer(Vec<u8>);

impl Buffer {
    #[inline]
    fn text(&mut self, text: &str) -> &mut Self {
        self.0.extend_from_slice(text.as_bytes());
        self
    }

    /// The shortest digits that read back as the same number.
    #[inline]
    fn number(&mut self, value: f64) -> &mut Self {
        if value == 0.0 {
            self.text("0")
        } else if value.is_finite() {
            CompactFormatter.write_f64(&mut self.0, value).expect("a Vec takes every write");
            self
        } else {
            self.text("null")
        }
    }

    fn vector<const N: usize>(&mut self, values: [f64; N]) -> &mut Self {
        self.text("[").each(values, |out, value| {
            out.number(value);
        });
        self.text("]")
    }

    /// Items with commas between them.
    fn each<T>(&mut self, items: impl IntoIterator<Item = T>, mut item: impl FnMut(&mut Self, T)) {
        for (index, value) in items.into_iter().enumerate() {
            if index > 0 {
                self.0.push(b',');
            }
            item(self, value);
        }
    }
}
