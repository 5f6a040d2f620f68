//! The words for an analysis that stalls, is not run, or loses energy.

use frame_core::Dof;
use link_hyst::{Analysis, Culprit, Outcome, Record, Stall};

use super::HistoryReport;
use super::channel::SPRINGS;
use crate::number::short;
use crate::{Message, plain};

/// An energy balance that is out by more than this share of its peak gets a warning.
const LOOSE_BALANCE: f64 = 0.01;

impl HistoryReport<'_> {
    /// What the user must be told, in the order of the analyses.
    pub fn messages(&self) -> Vec<Message> {
        let about = |(analysis, outcome)| {
            self.verdict(analysis, outcome).into_iter().chain(warning(analysis, outcome))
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
            Outcome::Modes(_) => None,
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
        Message::new("error[stalled]", headline)
            .detail("where", place)
            .detail("last step tried", tried)
            .detail("kept", "the results up to there, and a snapshot of that state".into())
            .help(match history {
                Some(_) => "see that what moves there has mass or something to hold it, or shorten the step",
                None => "the load may be more than the structure can carry: reduce it, add support, or control a displacement",
            })
    }
}

pub(super) fn warning(analysis: &Analysis, outcome: &Outcome) -> Option<Message> {
    let Outcome::Stepped(record) = outcome else { return None };
    let share = record.energy.relative_error().abs();
    (share > LOOSE_BALANCE).then(|| {
        let (name, percent) = (plain(&analysis.name), 100.0 * share);
        let headline = format!("the energy of analysis {name} is out by {percent:.1}% of its peak");
        Message::new("warning[energy-balance]", headline).help(
            "HHT, and Newmark with gamma over 0.5, damp on purpose; halve the step and compare",
        )
    })
}
