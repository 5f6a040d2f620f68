//! The results file of a sweep. Its keys are a stored format: add to them, and change none.

use std::io::{self, Write};

use frame_core::MemberId;
use gap_solve::GapId;
use gap_solve::sweep::{LiftOff, Standing, SupportGroup, Travel, WorstMember};
use serde_json::{Value, json};

use super::SweepReport;
use super::words::{Fate, ending, limit_key};

impl SweepReport<'_> {
    /// Writes all results as JSON.
    ///
    /// # Errors
    /// `out` cannot be written.
    pub fn write_json(&self, mut out: impl Write) -> io::Result<()> {
        let (plan, run) = (self.plan, self.run);
        let member = |&gap: &GapId| json!({"joints": self.joints(self.member_of(gap))});
        let unchecked = self.unchecked.iter().map(
            |it| json!({"joints": self.joints(it.member), "kind": it.kind, "reason": it.reason}),
        );
        let groups = self.each().map(|(group, found)| {
            json!({
                "name": group.name,
                "supports": self.positions(&group.supports),
                "force": self.carried(found),
                "loss": self.standing(Some(group), &found.loss),
                "settlement": self.travel(group, "settlement", &found.settlement),
                "jacking": self.travel(group, "jacking", &found.jacking),
            })
        });
        let lift_off = match self.lift_off {
            LiftOff::Limits => "limits",
            LiftOff::Accepted => "accepted",
        };
        write!(out, "{{\"format\":1")?;
        for (key, value) in [
            ("title", json!(run.title)),
            ("units", json!({"force": run.units.force, "length": run.units.length})),
            ("case", json!(plan.base.name)),
            ("range", json!(plan.range)),
            ("lift_off", json!(lift_off)),
            ("complete", json!(self.sweep.is_complete())),
            ("unity_basis", json!({"code": self.code, "stress_factor": self.stress_factor})),
            ("not_checked", unchecked.collect()),
            ("supports", plan.supports.iter().map(member).collect()),
            ("left_out", plan.left_out(run.problem).iter().map(member).collect()),
            ("base", self.standing(None, &self.sweep.base)),
            ("groups", groups.collect()),
        ] {
            write!(out, ",\n\"{key}\":{value}")?;
        }
        writeln!(out, "}}")?;
        out.flush()
    }

    fn standing(&self, lost: Option<&SupportGroup>, standing: &Standing) -> Value {
        let fate = self.fate(standing);
        let status = match fate {
            Fate::Overturns => "no-equilibrium",
            Fate::NotConverged => "not-converged",
            _ => "solved",
        };
        let mut value = json!({"status": status, "outcome": fate.key()});
        if let Some(trouble) = self.trouble(lost, standing) {
            value["reason"] = json!(trouble.in_one_line());
        }
        if let Some(stance) = standing.stance() {
            value["forces"] = stance.forces.iter().map(|force| force + 0.0).collect();
            value["released"] = json!(self.positions(&stance.lifted));
            value["unity"] = self.worst(stance.worst);
            value["unique"] = json!(stance.unique);
            value["movement"] = json!(stance.movement);
        }
        value
    }

    fn travel(&self, group: &SupportGroup, way: &str, travel: &Travel) -> Value {
        let joints = |member: Option<MemberId>| member.map(|member| self.joints(member));
        let limits = travel.limits.iter().map(|limit| {
            json!({
                "kind": limit_key(limit.kind),
                "joints": joints(self.limit_member(limit.kind)),
                "movement": limit.movement,
                "force": self.force(limit.force),
                "unity": self.worst(limit.worst),
            })
        });
        let path =
            travel.path.iter().map(|corner| json!([corner.movement, self.force(corner.force)]));
        let allowed = self.allowance(travel);
        let mut value = json!({
            "allowable": {
                "movement": allowed.movement.is_finite().then_some(allowed.movement),
                "kind": allowed.key,
                "joints": joints(allowed.member),
            },
            "limits": limits.collect::<Value>(),
            "path": path.collect::<Value>(),
            "end": ending(travel),
        });
        if let Some(halt) = self.halt(group, way, travel) {
            value["reason"] = json!(halt.in_one_line());
        }
        value
    }

    fn worst(&self, worst: Option<WorstMember>) -> Value {
        worst.map_or(Value::Null, |it| json!({"joints": self.joints(it.member), "ratio": it.ratio}))
    }

    fn joints(&self, member: MemberId) -> [&str; 2] {
        let frame = &self.run.problem.frame;
        frame[member].joints.map(|joint| frame[joint].name.as_str())
    }

    /// Where these stand in the list of supports.
    fn positions(&self, supports: &[GapId]) -> Vec<usize> {
        let position = |id: &GapId| self.plan.supports.iter().position(|support| support == id);
        supports.iter().filter_map(position).collect()
    }
}
