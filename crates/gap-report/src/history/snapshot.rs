//! The listing of the whole response at one instant.

use frame_core::{Dof, Response, Vec6};
use link_hyst::{Analysis, Channel, Record, Snapshot, SpringResult};

use super::HistoryReport;
use super::channel::SPRINGS;
use super::listing::{FINE_DECIMALS, channel_labels};
use crate::listing::table::{FORCE_DECIMALS, Labels};
use crate::noise::{Gauge, clean};
use crate::number::{fixed, short};
use crate::plain;

const ROTATION_DECIMALS: u8 = 8;

impl HistoryReport<'_> {
    pub(super) fn snapshot(&self, analysis: &Analysis, record: &Record, shot: &Snapshot) -> String {
        let when = if analysis.procedure.history().is_some() {
            format!("{} s", short(shot.time))
        } else {
            format!("SHARE {}, LOAD FACTOR ADDED {}", short(shot.time), short(shot.load_factor))
        };
        let last = record.stall.is_some_and(|stall| stall.reached == shot.time);
        let note = if last { ", THE LAST EQUILIBRIUM BEFORE THE STALL" } else { "" };
        let mut out = format!("\nSNAPSHOT OF {} AT {when}{note}\n", plain(&analysis.name));
        let gauge = Gauge::unitless(&self.model.frame);
        self.springs(&mut out, &gauge, shot);
        self.rates(&mut out, record, shot);
        self.displacements(&mut out, &gauge, &shot.response);
        self.actions(&mut out, &gauge, &shot.response);
        out
    }

    fn springs(&self, out: &mut String, gauge: &Gauge, shot: &Snapshot) {
        let mut rows: Vec<(String, &str, Dof, SpringResult)> = Vec::new();
        for (link, springs) in self.model.links.iter().zip(&shot.links) {
            for (dof, spring) in Dof::ALL.into_iter().zip(springs) {
                let name = || format!("link {}", link.name);
                rows.extend(spring.map(|found| (name(), SPRINGS[dof.index()], dof, found)));
            }
        }
        for (law, &found) in self.model.member_laws.iter().zip(&shot.member_laws) {
            let name = format!("member {}", self.model.frame.member_name(law.member));
            rows.push((name, "X", Dof::X, found));
        }
        if rows.is_empty() {
            return;
        }
        let alone = |dof, value| Dof::ALL.map(|other| if other == dof { value } else { 0.0 });
        let motions = gauge.motions(rows.iter().map(|row| alone(row.2, row.3.deformation)));
        let actions = gauge.actions(rows.iter().map(|row| alone(row.2, row.3.force)));
        let names = rows.iter().map(|(name, spring, dof, _)| {
            let units = format!("{}, {}", self.movement_unit(*dof), self.action_unit(*dof));
            [plain(name), (*spring).into(), units]
        });
        let labels = Labels::new(["SPRING OF", "ON", "UNITS"], names);
        out.push('\n');
        labels.head(out, &[("DEFORMATION", ""), ("FORCE", "")]);
        for (index, &(_, _, dof, found)) in rows.iter().enumerate() {
            out.push_str(labels.row(index));
            fixed(out, motions.clean([found.deformation; 6])[dof.index()], decimals(dof));
            fixed(out, actions.clean([found.force; 6])[dof.index()], FORCE_DECIMALS);
            out.push('\n');
        }
    }

    /// The recorded velocities and accelerations, which no other table has.
    fn rates(&self, out: &mut String, record: &Record, shot: &Snapshot) {
        use Channel::{AbsoluteAcceleration, Acceleration, GroundAcceleration, Velocity};
        let is_rate = |&row: &usize| {
            matches!(
                record.series[row].channel,
                Velocity(..) | Acceleration(..) | AbsoluteAcceleration(..) | GroundAcceleration(_)
            )
        };
        let rows: Vec<_> = (0..record.series.len()).filter(is_rate).collect();
        if rows.is_empty() {
            return;
        }
        let captions = self.captions(record);
        let labels = channel_labels(rows.iter().map(|&row| &captions[row].0));
        out.push('\n');
        labels.head(out, &[("VALUE", "")]);
        for (index, &row) in rows.iter().enumerate() {
            out.push_str(labels.row(index));
            fixed(out, clean(shot.values[row], captions[row].1), FINE_DECIMALS);
            out.push('\n');
        }
    }

    fn displacements(&self, out: &mut String, gauge: &Gauge, response: &Response) {
        let joints = self.model.frame.joints.iter().map(|joint| [plain(&joint.name)]);
        let labels = Labels::new(["JOINT"], joints);
        let along = ["DEFL(X)", "DEFL(Y)", "DEFL(Z)"].map(|name| (name, &*self.units.length));
        let about = ["ROT(X)", "ROT(Y)", "ROT(Z)"].map(|name| (name, "rad"));
        out.push('\n');
        labels.head(out, &[along, about].concat());
        let floor = gauge.motions(response.displacements.iter().copied());
        for (index, movement) in response.displacements.iter().enumerate() {
            out.push_str(labels.row(index));
            let values = Dof::ALL.into_iter().zip(floor.clean(*movement));
            values.for_each(|(dof, value)| fixed(out, value, decimals(dof)));
            out.push('\n');
        }
    }

    fn actions(&self, out: &mut String, gauge: &Gauge, response: &Response) {
        let frame = &self.model.frame;
        let ends: Vec<_> = response.members.iter().flat_map(|at| [at.start, at.end]).collect();
        let reactions = || response.reactions.iter().map(|reaction| reaction.1);
        let floor = gauge.actions(reactions().chain(ends.iter().copied()));
        // A plane model holds every joint out of its plane, where nothing reacts.
        let cleaned = response.reactions.iter().map(|&(joint, at)| (joint, floor.clean(at)));
        let (supports, reactions): (Vec<_>, Vec<_>) = cleaned.filter(|at| at.1 != [0.0; 6]).unzip();
        let supports = supports.iter().map(|&joint| [plain(&frame[joint].name)]);
        self.action_table(out, &Labels::new(["REACTION AT"], supports), &reactions);
        let names = frame.member_ids().flat_map(|id| {
            frame[id].joints.map(|end| [plain(&frame.member_name(id)), plain(&frame[end].name)])
        });
        let ends: Vec<_> = ends.into_iter().map(|end| floor.clean(end)).collect();
        self.action_table(out, &Labels::new(["MEMBER", "END"], names), &ends);
    }

    fn action_table(&self, out: &mut String, labels: &Labels, rows: &[Vec6]) {
        if rows.is_empty() {
            return;
        }
        let forces = ["FORCE(X)", "FORCE(Y)", "FORCE(Z)"].map(|name| (name, &*self.units.force));
        let moments = ["MOMENT(X)", "MOMENT(Y)", "MOMENT(Z)"].map(|n| (n, &*self.units.moment));
        out.push('\n');
        labels.head(out, &[forces, moments].concat());
        rows.iter().enumerate().for_each(|(index, row)| labels.action_row(out, index, *row));
    }
}

const fn decimals(dof: Dof) -> u8 {
    if dof.is_rotation() { ROTATION_DECIMALS } else { FINE_DECIMALS }
}
