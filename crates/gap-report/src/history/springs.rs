//! The listing's echo of links and of members with laws.

use link_hyst::{Ends, Link, Spring};

use super::HistoryReport;
use super::channel::SPRINGS;
use crate::listing::preamble::setting;
use crate::listing::table::line;
use crate::noise::clean;
use crate::number::short;
use crate::plain;

/// A direction cosine below this is round-off.
const NOISE: f64 = 1e-12;

impl HistoryReport<'_> {
    pub(super) fn echo_springs(&self, out: &mut String) {
        self.model.links.iter().for_each(|link| self.link_echo(out, link));
        if !self.model.member_laws.is_empty() {
            line(out, "\nLAWS OF MEMBERS");
        }
        for law in &self.model.member_laws {
            spring(out, &plain(&self.model.frame.member_name(law.member)), &law.spring);
        }
    }

    fn link_echo(&self, out: &mut String, link: &Link) {
        let (frame, unit) = (&self.model.frame, &self.units.length);
        let (from, to) = match link.ends {
            Ends::Ground(j) => ("THE GROUND".into(), j),
            Ends::Joints([i, j]) => (format!("JOINT {}", frame[i].name), j),
        };
        out.push('\n');
        line(out, &plain(&format!("LINK {}, FROM {from} TO JOINT {}", link.name, frame[to].name)));
        if let Ok((axes, length)) = link.axes(frame) {
            let cosines = |axis: [f64; 3]| axis.map(|part| short(clean(part, NOISE))).join(", ");
            setting(out, "LENGTH", &format!("{} {unit}", short(length)));
            setting(out, "AXES 1, 2, 3", &format!("({})", axes.map(cosines).join("), (")));
        }
        for (index, (name, own)) in SPRINGS.iter().zip(&link.springs).enumerate() {
            let Some(own) = own else { continue };
            spring(out, name, own);
            if let 1 | 2 = index {
                let position = short(link.shear_positions[index - 1]);
                setting(out, "  SHEAR POSITION", &format!("{position} {unit} FROM END J"));
            }
        }
    }
}

fn spring(out: &mut String, name: &str, spring: &Spring) {
    setting(out, name, &spring.law.to_string().to_uppercase());
    if spring.law.as_linear() != Some((spring.effective_stiffness, spring.effective_damping)) {
        let [stiffness, damping] =
            [spring.effective_stiffness, spring.effective_damping].map(short);
        setting(out, "  EFFECTIVE", &format!("STIFFNESS {stiffness}, DAMPING {damping}"));
    }
}
