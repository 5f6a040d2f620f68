//! The tables of a sweep as people read them, whatever they are drawn on.

use gap_solve::sweep::{GroupResult, LiftOff, Stance, SupportGroup, Travel, WorstMember};
use serde::Serialize;

use super::SweepReport;
use super::words::{ending, rounded_down, state};
use crate::number::{short, unpadded};
use crate::plain;
use crate::text::counted;

#[derive(Serialize)]
pub(super) struct Column {
    pub(super) name: String,
    /// Columns of numbers have one, though it may be blank. Columns of words do not.
    pub(super) unit: Option<&'static str>,
}

#[derive(Serialize)]
pub(super) struct Table {
    pub(super) columns: Vec<Column>,
    pub(super) rows: Vec<Vec<String>>,
}

fn words(name: &str) -> Column {
    Column { name: name.into(), unit: None }
}

fn numbers(name: &str, unit: &'static str) -> Column {
    Column { name: plain(name), unit: Some(unit) }
}

fn figure(value: f64) -> String {
    unpadded(value, 4)
}

/// As in a run, a ratio that fails does not read 1.000. That of a limit, found from just above, does.
pub(super) fn ratio(value: f64) -> String {
    format!("{:.3}", if value > 1.0 + 1e-6 { value.max(1.001) } else { value })
}

impl SweepReport<'_> {
    /// What was asked, and the headline answers.
    pub(super) fn facts(&self) -> Vec<(&'static str, String)> {
        let (plan, unit) = (self.plan, self.run.units.length);
        let mut base =
            format!("{}: {}", plain(&plan.base.name), self.fate(&self.sweep.base).label());
        if let Some(worst) = self.sweep.base.stance().and_then(|stance| stance.worst) {
            let [ratio, member] = self.unity(Some(worst));
            base += &format!(", unity check {ratio} in {member}");
        }
        let lift_off = match self.lift_off {
            LiftOff::Limits => "limits the movement",
            LiftOff::Accepted => "is accepted; only strength and tipping limit the movement",
        };
        let mut facts = vec![
            ("BASE CASE", base),
            (
                "SUPPORTS",
                format!("{}; {} swept", plan.supports.len(), counted(plan.groups.len(), "group")),
            ),
            ("RANGE", format!("{} {unit}, down and up", short(plan.range))),
            ("LIFT-OFF", lift_off.into()),
            ("UNITY CHECKS", self.code.unwrap_or("NONE MADE").into()),
            ("STRESS FACTOR", short(self.stress_factor)),
        ];
        facts.extend(self.least(|found| &found.settlement).map(|it| ("LEAST SETTLEMENT", it)));
        facts.extend(self.least(|found| &found.jacking).map(|it| ("LEAST JACKING", it)));
        facts
    }

    fn least(&self, way: fn(&GroupResult) -> &Travel) -> Option<String> {
        let all = self.each().map(|(group, found)| (group, self.allowance(way(found))));
        let (group, least) =
            all.min_by(|a, b| rounded_down(a.1.movement).total_cmp(&rounded_down(b.1.movement)))?;
        let (name, unit) = (plain(&group.name), self.run.units.length);
        Some(match least.movement.is_finite() {
            true => format!("{} {unit} at {name}: {}", least.figure, least.cause),
            false => "ANY: each group comes clear".into(),
        })
    }

    pub(super) fn allowables(&self) -> Table {
        let units = &self.run.units;
        let columns = vec![
            words("GROUP"),
            numbers("FORCE", units.force),
            numbers("SETTLEMENT", units.length),
            words("GOVERNED BY"),
            numbers("JACKING", units.length),
            words("GOVERNED BY"),
            words("IF LOST"),
        ];
        let rows = self.each().map(|(group, found)| {
            let [down, up] = [&found.settlement, &found.jacking].map(|way| self.allowance(way));
            let (force, fate) =
                (figure(self.carried(found)), self.fate(&found.loss).label().into());
            vec![plain(&group.name), force, down.figure, down.cause, up.figure, up.cause, fate]
        });
        Table { columns, rows: rows.collect() }
    }

    /// The supports of each group, unless the groups' names say it all.
    pub(super) fn membership(&self) -> Option<Table> {
        let row = |group: &SupportGroup| {
            let names: Vec<_> = group.supports.iter().map(|&id| self.run.gap_name(id)).collect();
            vec![plain(&group.name), names.join(", ")]
        };
        let rows: Vec<_> = self.plan.groups.iter().map(row).collect();
        let tells = rows.iter().any(|row| row[0] != row[1]);
        tells.then(|| Table { columns: vec![words("GROUP"), words("SUPPORTS")], rows })
    }

    pub(super) fn losses(&self) -> Table {
        let columns = vec![
            words("GROUP LOST"),
            words("OUTCOME"),
            numbers("UNITY", ""),
            words("IN MEMBER"),
            numbers("MOST MOVEMENT", self.run.units.length),
            words("SUPPORTS THAT LIFT"),
        ];
        let rows = self.each().map(|(group, found)| {
            let lost = found.loss.stance();
            // The unity check of a structure that hangs on soft springs would only mislead.
            let [ratio, member] = self.unity(lost.filter(|it| !it.adrift).and_then(|it| it.worst));
            let movement = lost.map(|lost| figure(lost.movement)).unwrap_or_default();
            let lifted = lost.map(|it| self.names(&self.lifted_by(group, it))).unwrap_or_default();
            let fate = self.fate(&found.loss).label().into();
            vec![plain(&group.name), fate, ratio, member, movement, lifted]
        });
        Table { columns, rows: rows.collect() }
    }

    /// The losses that have support forces to show.
    pub(super) fn standing_losses(&self) -> Vec<(&SupportGroup, &Stance)> {
        let solved = self.each().filter_map(|(group, found)| Some((group, found.loss.stance()?)));
        solved.filter(|(_, stance)| !stance.adrift).collect()
    }

    /// A row for each support, with a column for the base case and for each of these losses.
    pub(super) fn support_forces(&self, losses: &[(&SupportGroup, &Stance)]) -> Table {
        let base = self.sweep.base.stance().map(|stance| (None, stance));
        let cases: Vec<_> =
            base.into_iter().chain(losses.iter().map(|&(group, it)| (Some(group), it))).collect();
        let heads = cases.iter().map(|(group, _)| {
            numbers(group.map_or("NONE LOST", |group| &group.name), self.run.units.force)
        });
        let rows = self.plan.supports.iter().enumerate().map(|(index, &support)| {
            let cells = cases.iter().map(|(group, it)| match state(support, *group, &it.lifted) {
                "bearing" => figure(self.force(it.forces[index])),
                other => other.to_uppercase(),
            });
            [self.run.gap_name(support)].into_iter().chain(cells).collect()
        });
        Table {
            columns: [words("SUPPORT")].into_iter().chain(heads).collect(),
            rows: rows.collect(),
        }
    }

    /// The limits of every movement, each followed by how its search ended.
    pub(super) fn events(&self) -> Table {
        let units = &self.run.units;
        let columns = vec![
            words("GROUP"),
            words("WAY"),
            numbers("MOVEMENT", units.length),
            words("EVENT"),
            numbers("GROUP FORCE", units.force),
            numbers("UNITY", ""),
            words("IN MEMBER"),
        ];
        let mut rows = Vec::new();
        for (group, way, travel) in self.travels() {
            let mut row = |movement: f64, event: String, force: f64, worst| {
                let movement = format!("{:.4}", rounded_down(movement));
                let ([ratio, member], force) = (self.unity(worst), figure(self.force(force)));
                rows.push(vec![
                    plain(&group.name),
                    way.to_uppercase(),
                    movement,
                    event,
                    force,
                    ratio,
                    member,
                ]);
            };
            for limit in &travel.limits {
                row(limit.movement, self.event(limit.kind), limit.force, limit.worst);
            }
            let ending = match ending(travel) {
                "clear" => "COMES CLEAR",
                "range" => "END OF RANGE",
                "not-converged" => "NOT CONVERGED BEYOND",
                _ => continue,
            };
            if let Some(last) = travel.path.last() {
                row(last.movement, ending.into(), last.force, None);
            }
        }
        Table { columns, rows }
    }

    fn unity(&self, worst: Option<WorstMember>) -> [String; 2] {
        let cells = |it: WorstMember| [ratio(it.ratio), self.run.member_name(it.member)];
        worst.map(cells).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_failure_is_not_rounded_to_one() {
        assert_eq!([0.9996, 1.0 + 1e-9, 1.0004].map(super::ratio), ["1.000", "1.000", "1.001"]);
    }
}
