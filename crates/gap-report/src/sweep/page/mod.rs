//! The HTML page of a sweep.

use std::io::{self, Write};

use gap_solve::sweep::Travel;
use serde_json::{Value, json};

use super::SweepReport;
use super::words::{Fate, ending, limit_key, rounded_down};
use crate::html::page::Page;
use crate::{InputFile, Message, plain};

const PAGE: Page = Page {
    kind: "Sweep of supports",
    template: include_str!("sweep.html"),
    scripts: &[include_str!("sweep.js")],
    styles: include_str!("sweep.css"),
};

impl SweepReport<'_> {
    /// Writes one page that works offline. `warnings` are those that reading the files gave.
    ///
    /// # Errors
    /// `out` cannot be written.
    pub fn write_html(
        &self,
        mut out: impl Write,
        inputs: &[InputFile],
        warnings: &[String],
    ) -> io::Result<()> {
        let lines = |message: &Message| message.facts().collect::<Vec<_>>().join("\n");
        let losses = self.each().filter_map(|(group, it)| self.trouble(Some(group), &it.loss));
        let halts = self.travels().filter_map(|(group, way, it)| self.halt(group, way, it));
        let text = json!({
            "facts": self.facts(),
            "cautions": self.cautions().iter().map(lines).collect::<Value>(),
            "losses": losses.map(|it| lines(&it)).collect::<Value>(),
            "halts": halts.map(|it| lines(&it)).collect::<Value>(),
            "swept": !self.sweep.groups.is_empty(),
            "warnings": warnings,
        });
        let groups = self.each().map(|(group, found)| {
            let lost = found.loss.stance().filter(|stance| !stance.adrift);
            json!({
                "name": plain(&group.name),
                "supports": self.names(&group.supports),
                "settlement": self.drawn(&found.settlement),
                "jacking": self.drawn(&found.jacking),
                "forces": self.support_forces(lost.map(|stance| (group, stance)).as_slice()),
                "fate": self.fate(&found.loss).label(),
            })
        });
        let unsafe_fates = [Fate::Overstressed, Fate::Adrift, Fate::Overturns, Fate::NotConverged];
        let data = json!({
            "force": self.run.units.force,
            "length": self.run.units.length,
            "groups": groups.collect::<Value>(),
            "allowables": self.allowables(),
            "losses": self.losses(),
            "events": self.events(),
            "bad": unsafe_fates.map(Fate::label),
            "doubtful": [Fate::NotChecked.label()],
        });
        PAGE.write(&mut out, self.run.title, inputs, &text, &data)
    }

    fn drawn(&self, travel: &Travel) -> Value {
        let allowed = self.allowance(travel);
        let limits = travel.limits.iter().map(|limit| {
            json!({
                "kind": limit_key(limit.kind),
                "event": self.event(limit.kind),
                "at": [rounded_down(limit.movement), self.force(limit.force)],
            })
        });
        let path =
            travel.path.iter().map(|corner| json!([corner.movement, self.force(corner.force)]));
        json!({
            "allowable": rounded_down(allowed.movement),
            "kind": allowed.key,
            "limits": limits.collect::<Value>(),
            "path": path.collect::<Value>(),
            "end": ending(travel),
        })
    }
}
