//! The results file of a programme. Its keys are a stored format: add to them, and change none.

use std::io::{self, Write};

use frame_core::{Dof, Vec6};
use link_hyst::{
    Analysis, Behaviour, Control, Excitation, Extreme, LoadId, ModeRecord, Outcome, Procedure,
    Record, Series, Snapshot, SpringResult,
};
use serde::Serialize;
use serde_json::ser::{CompactFormatter, Formatter, Serializer};
use serde_json::{Map, Value, json};

use super::channel::SPRINGS;
use super::{HistoryReport, clock};

/// Writes no negative zero.
struct Unsigned;

impl Formatter for Unsigned {
    fn write_f64<W: Write + ?Sized>(&mut self, out: &mut W, value: f64) -> io::Result<()> {
        CompactFormatter.write_f64(out, value + 0.0)
    }
}

/// An object whose keys keep their order.
struct Named<'a, T>(Vec<(&'a str, T)>);

impl<T: Serialize> Serialize for Named<'_, T> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

/// Histories are borrowed, since they may be most of the memory in use.
#[derive(Serialize)]
struct History<'a> {
    #[serde(flatten)]
    about: Value,
    values: &'a [f64],
}

/// The file, written a key at a time.
struct Out<W>(W);

impl<W: Write> Out<W> {
    fn text(&mut self, text: &str) -> io::Result<()> {
        self.0.write_all(text.as_bytes())
    }

    fn value(&mut self, value: &impl Serialize) -> io::Result<()> {
        Ok(value.serialize(&mut Serializer::with_formatter(&mut self.0, Unsigned))?)
    }

    /// Any key but the first of its object.
    fn key(&mut self, key: &str, value: impl Serialize) -> io::Result<()> {
        write!(self.0, ",\n\"{key}\":")?;
        self.value(&value)
    }

    fn list<T>(
        &mut self,
        key: &str,
        items: impl IntoIterator<Item = T>,
        write: impl Fn(&mut Self, T) -> io::Result<()>,
    ) -> io::Result<()> {
        write!(self.0, ",\n\"{key}\":[")?;
        for (index, item) in items.into_iter().enumerate() {
            self.text(if index == 0 { "\n" } else { ",\n" })?;
            write(self, item)?;
        }
        self.text("]")
    }
}

impl HistoryReport<'_> {
    /// Writes all results as JSON.
    ///
    /// # Errors
    /// `out` cannot be written.
    pub fn write_json(&self, out: impl Write) -> io::Result<()> {
        let (mut out, units) = (Out(out), &self.units);
        out.text("{\"format\":1")?;
        out.key("title", self.title)?;
        let units = json!({
            "force": units.force, "length": units.length, "moment": units.moment,
            "energy": units.moment, "mass": units.mass, "time": "s",
        });
        out.key("units", units)?;
        out.list("analyses", self.each(), |out, (analysis, outcome)| {
            self.analysis_json(out, analysis, outcome)
        })?;
        out.text("}\n")?;
        out.0.flush()
    }

    fn analysis_json(
        &self,
        out: &mut Out<impl Write>,
        analysis: &Analysis,
        outcome: &Outcome,
    ) -> io::Result<()> {
        out.text("{\"name\":")?;
        out.value(&analysis.name)?;
        let (kind, settings) = self.settings_json(&analysis.procedure);
        out.key("type", kind)?;
        let status = match outcome {
            Outcome::NotRun { .. } => "not-run",
            _ if outcome.is_complete() => "solved",
            _ => "stalled",
        };
        out.key("status", status)?;
        if let Some(message) = self.verdict(analysis, outcome) {
            out.key("reason", message.in_one_line())?;
        }
        let warnings: Vec<_> =
            self.warnings(analysis, outcome).iter().map(|message| message.in_one_line()).collect();
        out.key("warnings", warnings.as_slice())?;
        out.key("settings", settings)?;
        match outcome {
            Outcome::Stepped(record) => self.record_json(out, analysis, record)?,
            Outcome::Modes(modes) => self.modes_json(out, modes)?,
            Outcome::NotRun { .. } => (),
            _ => unreachable!("every outcome has a layout"),
        }
        out.text("}")
    }

    fn settings_json(&self, procedure: &Procedure) -> (&'static str, Value) {
        let load = |load: LoadId| &self.model.loads[load.index()].name;
        let earlier = procedure.needs().map(|earlier| self.name_of(earlier));
        let (kind, mut settings) = match procedure {
            Procedure::Static { settings, .. } => {
                let term = |&(id, scale): &(LoadId, f64)| json!({"load": load(id), "scale": scale});
                let control = match settings.control {
                    Control::Displacement { joint, dof, target } => json!({
                        "joint": self.model.frame[joint].name,
                        "freedom": key(dof), "target": target,
                    }),
                    _ => Value::Null,
                };
                let settings = json!({
                    "continue_from": earlier, "linear": settings.behaviour == Behaviour::Linear,
                    "loads": settings.loads.iter().map(term).collect::<Value>(),
                    "control": control, "steps": settings.steps,
                });
                ("static", settings)
            }
            Procedure::Modes { count } => ("modes", json!({"count": count})),
            Procedure::Modal { settings, .. } => {
                ("modal", json!({"modes": earlier, "damping": settings.damping}))
            }
            Procedure::Direct { settings, .. } => {
                let ([alpha, beta, gamma], rayleigh) =
                    (settings.integrator.parameters(), settings.damping);
                let settings = json!({
                    "continue_from": earlier, "linear": settings.behaviour == Behaviour::Linear,
                    "integrator": {"alpha": alpha, "beta": beta, "gamma": gamma},
                    "rayleigh": {"mass": rayleigh.mass, "stiffness": rayleigh.stiffness},
                });
                ("direct", settings)
            }
            _ => unreachable!("every procedure has a name for reports"),
        };
        if let Some(history) = procedure.history() {
            let loads = history.loads.iter().map(|(excitation, _, scale)| match *excitation {
                Excitation::Load(id) => json!({"load": load(id), "scale": scale}),
                Excitation::Ground(axis) => {
                    json!({"ground": key(Dof::ALL[axis.index()]), "scale": scale})
                }
                _ => unreachable!("every excitation has a name for reports"),
            });
            settings["loads"] = loads.collect();
            settings["step"] = history.step.into();
            settings["duration"] = history.duration.into();
        }
        (kind, settings)
    }

    fn modes_json(&self, out: &mut Out<impl Write>, modes: &ModeRecord) -> io::Result<()> {
        out.key("moving_mass", modes.moving_mass)?;
        out.list("modes", modes.summaries.iter().zip(&modes.shapes), |out, (mode, shape)| {
            out.text("{\"period\":")?;
            out.value(&mode.period)?;
            out.key("frequency", 1.0 / mode.period)?;
            out.key("participation", mode.participation)?;
            out.key("mass_share", mode.mass_share)?;
            out.key("shape", self.by_joint(shape))?;
            out.text("}")
        })
    }

    fn record_json(
        &self,
        out: &mut Out<impl Write>,
        analysis: &Analysis,
        record: &Record,
    ) -> io::Result<()> {
        let Record { energy, .. } = record;
        out.key("steps", record.steps)?;
        out.key("subdivisions", record.subdivisions)?;
        if let Some(stall) = record.stall {
            let (place, unit) = self.culprit(stall.culprit).unzip();
            let stall = json!({
                "at": stall.reached, "step": stall.step,
                "place": place, "unbalance": unit.map(|_| stall.unbalance.abs()), "unit": unit,
            });
            out.key("stall", stall)?;
        }
        let energy = json!({
            "input": energy.input, "kinetic": energy.kinetic, "strain": energy.strain,
            "links": energy.links, "damping": energy.damping, "peak": energy.peak,
            "error": energy.error(), "relative_error": energy.relative_error(),
        });
        out.key("energy", energy)?;
        out.key("clock", clock(analysis).0)?;
        out.key("at", &record.times)?;
        let is_static = analysis.procedure.history().is_none();
        if is_static {
            out.key("load_factors", &record.load_factors)?;
        }
        out.list("histories", &record.series, |out, series| out.value(&self.history_json(series)))?;
        out.list("snapshots", &record.snapshots, |out, shot| {
            out.text("{\"at\":")?;
            out.value(&shot.time)?;
            if is_static {
                out.key("load_factor", shot.load_factor)?;
            }
            self.snapshot_json(out, shot)?;
            out.text("}")
        })
    }

    fn history_json<'s>(&self, series: &'s Series) -> History<'s> {
        let caption = self.caption(series.channel);
        let peak = |Extreme { value, time }| json!({"value": value, "at": time});
        let mut about = json!({
            "part": caption.part, "freedom": key(&caption.freedom),
            "quantity": caption.quantity.replace(' ', "-"), "unit": caption.unit,
            "least": peak(series.least), "greatest": peak(series.greatest),
        });
        if caption.part != "ground" {
            about["name"] = caption.name.into();
        }
        if let Some(end) = caption.end {
            about["end"] = key(end).into();
        }
        History { about, values: &series.values }
    }

    fn snapshot_json(&self, out: &mut Out<impl Write>, shot: &Snapshot) -> io::Result<()> {
        let (model, frame, response) = (self.model, &self.model.frame, &shot.response);
        let spring = |at: &SpringResult| json!({"deformation": at.deformation, "force": at.force});
        let ends = |member: frame_core::MemberId| frame[member].joints.map(|end| &frame[end].name);
        out.key("values", &shot.values)?;
        let links = model.links.iter().zip(&shot.links).map(|(link, springs)| {
            let found = SPRINGS.iter().zip(springs);
            let found = found.filter_map(|(name, at)| Some((key(name), spring(at.as_ref()?))));
            (&*link.name, found.collect::<Map<_, _>>())
        });
        out.key("links", Named(links.collect()))?;
        out.list(
            "member_laws",
            model.member_laws.iter().zip(&shot.member_laws),
            |out, (law, at)| {
                let mut found = spring(at);
                found["joints"] = json!(ends(law.member));
                out.value(&found)
            },
        )?;
        out.key("displacements", self.by_joint(&response.displacements))?;
        let reactions = response.reactions.iter().map(|(joint, at)| (&*frame[*joint].name, at));
        out.key("reactions", Named(reactions.collect()))?;
        out.list("members", frame.member_ids().zip(&response.members), |out, (member, at)| {
            out.value(&json!({"joints": ends(member), "start": at.start, "end": at.end}))
        })?;
        out.list("plates", frame.plates.iter().zip(&response.plates), |out, (plate, at)| {
            out.value(&json!({"name": plate.name, "membrane": at.membrane, "moments": at.moments}))
        })
    }

    fn by_joint<'s>(&'s self, values: &'s [Vec6]) -> Named<'s, &'s Vec6> {
        Named(self.model.frame.joints.iter().map(|joint| &*joint.name).zip(values).collect())
    }
}

/// A freedom or an end as a job file writes it.
fn key(name: impl ToString) -> String {
    name.to_string().to_lowercase()
}
