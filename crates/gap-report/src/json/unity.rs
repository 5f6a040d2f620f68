//! The unity checks, which close the results file.

use std::io::{self, Write};

use frame_core::MemberId;
use member_check::{Design, Governing, Unity, Verdict, Worst};

use super::{Buffer, Json, JsonWriter, quoted};
use crate::unchecked::{code_name, reason_key, reason_text};

/// The unity checks as JSON, ready for [`JsonWriter::finish_with`].
#[derive(Debug)]
pub struct JsonUnity(Vec<u8>);

impl Json<'_> {
    /// Lays out each member's governing case.
    ///
    /// # Panics
    /// `worst` does not number its cases by their positions in the problem.
    pub fn unity(&self, design: &Design, worst: &Worst) -> JsonUnity {
        let cases = &self.run.problem.cases;
        let mut left_out = vec![true; cases.len()];
        worst.cases().iter().for_each(|&case| left_out[case] = false);

        let mut out = Buffer(Vec::new());
        out.text("\"unity_basis\":{\"code\":");
        out.text(&code_name(&design.code).map_or("null".into(), quoted));
        out.text(",\"cases_left_out\":[");
        out.each(cases.iter().zip(left_out).filter(|pair| pair.1), |out, (case, _)| {
            out.text(&quoted(&case.name));
        });
        for (opening, checked) in [("]},\n\"unity\":[", true), ("],\n\"not_checked\":[", false)] {
            let members = worst.members().filter(|(_, it)| it.verdict.unity().is_some() == checked);
            out.text(opening).each(members, |out, (member, governing)| {
                self.governing(out.text("\n"), design, member, governing);
            });
        }
        out.text("]");
        JsonUnity(out.0)
    }

    fn governing(&self, out: &mut Buffer, design: &Design, member: MemberId, found: &Governing) {
        let (problem, units) = (self.run.problem, self.run.units);
        let case = |number: usize| quoted(&problem.cases[number].name);
        self.open_member(out, member);
        out.text(",\"group\":").text(&quoted(&problem.frame[member].group));
        out.text(",\"case\":").text(&case(found.case));
        match &found.verdict {
            Verdict::Checked(checked) => {
                self.check(out, &checked.unity);
                let at_stations = checked.at_stations.unwrap_or(checked.unity.ratio);
                out.text(",\"at_stations\":").number(at_stations);
                out.text(",\"next\":[").each(found.next(), |out, next| {
                    out.text("{\"case\":").text(&case(next.case));
                    out.text(",\"ratio\":").number(next.ratio).text("}");
                });
                out.text("]");
            }
            Verdict::NotChecked(unchecked) => {
                out.text(",\"kind\":\"").text(reason_key(unchecked.reason));
                out.text("\",\"reason\":")
                    .text(&quoted(&reason_text(unchecked.reason, &design.code)));
                if let Some(ratio) = unchecked.at_least {
                    out.text(",\"at_least\":").number(ratio);
                }
            }
        }
        let station = found.verdict.station();
        out.text(",\"distance\":").number(station.distance);
        out.text(",\"segment\":").text(&(station.segment + 1).to_string());
        out.text(",\"forces\":").vector(units.action(station.forces));
        let stresses = station.stresses;
        out.text(",\"stresses\":{\"axial\":").number(units.stress(stresses.axial));
        for (key, pair) in [(",\"bending\":", stresses.bending), (",\"shear\":", stresses.shear)] {
            match pair {
                Some(pair) => out.text(key).vector(pair.map(|stress| units.stress(stress))),
                None => out.text(key).text("null"),
            };
        }
        out.text(",\"warping\":").number(units.stress(stresses.warping)).text("}}");
    }

    fn check(&self, out: &mut Buffer, unity: &Unity) {
        let (units, allowables) = (self.run.units, unity.allowables);
        let stresses = |pair: [f64; 2]| pair.map(|stress| units.stress(stress));
        out.text(",\"ratio\":").number(unity.ratio);
        out.text(",\"condition\":\"").text(unity.condition.label());
        out.text("\",\"parts\":{\"axial\":").number(unity.axial);
        out.text(",\"bending\":").vector(unity.bending).text(",\"shear\":").number(unity.shear);
        out.text("},\"allowables\":{\"axial\":").number(units.stress(allowables.axial));
        out.text(",\"euler\":").vector(stresses(allowables.euler));
        out.text(",\"bending\":").vector(stresses(allowables.bending));
        out.text(",\"shear\":").vector(stresses(allowables.shear));
        out.text("},\"slenderness\":").vector(unity.slenderness).text(",\"cm\":").vector(unity.cm);
    }
}

impl<W: Write> JsonWriter<W> {
    /// As [`finish`](Self::finish), with the unity checks after the cases.
    ///
    /// # Errors
    /// The output cannot be written.
    pub fn finish_with(mut self, unity: &JsonUnity) -> io::Result<W> {
        self.out.write_all(b"\n],\n")?;
        self.out.write_all(&unity.0)?;
        self.out.write_all(b"}\n")?;
        self.out.flush()?;
        Ok(self.out)
    }
}
