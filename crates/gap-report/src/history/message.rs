//! The words for an analysis that stalls or is not run.

use frame_core::Dof;
use link_hyst::{Analysis, Control, Culprit, Outcome, Procedure, Record, Stall};

use super::HistoryReport;
use super::channel::SPRINGS;
use crate::noise::clean;
use crate::number::short;
use crate::{Message, plain};

impl HistoryReport<'_> {
    /// What the user must be told, in the order of the analyses.
    pub fn messages(&self) -> Vec<Message> {
        let about = |(analysis, outcome)| {
            self.verdict(analysis, outcome).into_iter().chain(self.warnings(analysis, outcome))
        };
        self.each().flat_map(about).collect()
    }

    /// Why an analysis did not reach its end.
    pub(super) fn verdict(&self, analysis: &Analysis, outcome: &Outcome) -> Option<Message> {
        match outcome {
            Outcome::Stepped(record) => Some(self.stall(analysis, record, record.stall.as_ref()?)),
            Outcome::NotRun { stalled } => {
                let (name, stalled) = (plain(&analysis.name), plain(self.name_of(*stalled)));
                let headline = format!(
                    "analysis {name} is not run: it needs the end of {stalled}, which stalled"
                );
                Some(Message::new("error[not-run]", headline))
            }
            _ => None,
        }
    }

    /// The place of a stall, and the unit of its unbalance.
    pub(super) fn culprit(&self, culprit: Culprit) -> Option<(String, &str)> {
        let frame = &self.model.frame;
        let (place, dof) = match culprit {
            Culprit::Link(link, dof) => {
                let name = &self.model.links[link.index()].name;
                (format!("link {name} {}", SPRINGS[dof.index()]), dof)
            }
            Culprit::Member(member) => (format!("member {}", frame.member_name(member)), Dof::X),
            Culprit::Joint(joint, dof) => (format!("joint {} {dof}", frame[joint].name), dof),
            _ => return None,
        };
        Some((plain(&place), self.action_unit(dof)))
    }

    /// What is left of a static load. The unbalance is that of one tiny step, and does not show it.
    fn shortfall(&self, analysis: &Analysis, stall: &Stall) -> Option<String> {
        let Procedure::Static { settings, .. } = &analysis.procedure else { return None };
        if settings.control != Control::Load {
            return None;
        }
        let (rest, mut sum) = (1.0 - stall.reached, [0.0; 3]);
        for &(load, factor) in &settings.loads {
            let total = self.model.loads[load.index()].resultant(&self.model.frame).ok()?;
            sum.iter_mut().zip(total).for_each(|(sum, own)| *sum += rest * factor * own);
        }
        let floor = 1e-9 * sum.iter().fold(0.0, |most: f64, own| most.max(own.abs()));
        let forces = sum.map(|force| short(clean(force, floor))).join(", ");
        let (percent, unit) = (short(100.0 * rest), &self.units.force);
        Some(format!("{percent}% of its loads, which is {forces} {unit} along X, Y, Z"))
    }

    fn stall(&self, analysis: &Analysis, record: &Record, stall: &Stall) -> Message {
        let (reached, step) = (short(stall.reached), short(stall.step));
        let history = analysis.procedure.history();
        let when = match history {
            Some(history) => format!("{reached} s of {} s", short(history.duration)),
            None => {
                let factor = short(record.load_factors.last().copied().unwrap_or(0.0));
                format!(
                    "{}% of the way, with load factor {factor} added",
                    short(100.0 * stall.reached)
                )
            }
        };
        let tried = match history {
            Some(_) if stall.step == 0.0 => "a jump of load".into(),
            Some(_) => format!("{step} s"),
            None => format!("{step} of the way"),
        };
        let place = self.culprit(stall.culprit).map_or(
            "the stiffness of the frame could not be factored".into(),
            |(place, unit)| {
                format!("{place} is out of balance by {} {unit}", short(stall.unbalance.abs()))
            },
        );
        let headline =
            format!("analysis {} finds no equilibrium beyond {when}", plain(&analysis.name));
        let mut message = Message::new("error[stalled]", headline);
        if let Some(rest) = self.shortfall(analysis, stall) {
            message = message.detail("not carried", rest);
        }
        message
            .detail("where", place)
            .detail("last step tried", tried)
            .detail("kept", "the results up to there, and a snapshot of that state".into())
            .help(match history {
                Some(_) => "see that what moves there has mass or something to hold it, or shorten the step",
                None => "the load may be more than the structure can carry: reduce it, add support, or control a displacement",
            })
    }
}
