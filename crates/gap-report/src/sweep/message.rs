//! Why a case of a sweep has no answer, and what its allowables do not cover.

use gap_solve::sweep::{LimitKind, Standing, SupportGroup, Travel};
use gap_solve::{Case, CaseResult, Outcome};

use super::SweepReport;
use super::tables::ratio;
use super::words::Fate;
use crate::message::listed;
use crate::number::short;
use crate::text::counted;
use crate::unchecked::HOW_TO_SKIP;
use crate::{Message, plain};

impl SweepReport<'_> {
    /// What the user should hear on standard error: whatever has no answer, and what the answers
    /// leave out. A loss that overturns is an answer, and is not among them.
    pub fn messages(&self) -> Vec<Message> {
        let losses = self.each().filter(|(_, found)| self.fate(&found.loss) == Fate::NotConverged);
        let losses = losses.filter_map(|(group, found)| self.trouble(Some(group), &found.loss));
        let travels = self.travels().filter(|(_, _, travel)| {
            travel.failure.as_ref().is_some_and(|it| matches!(it.outcome, Outcome::NotConverged(_)))
        });
        let travels = travels.filter_map(|(group, way, travel)| self.halt(group, way, travel));
        self.cautions().into_iter().chain(losses).chain(travels).collect()
    }

    /// What bears on every figure of the sweep.
    pub(super) fn cautions(&self) -> Vec<Message> {
        let base = self.trouble(None, &self.sweep.base);
        [base, self.overstressed(), self.tilts(), self.not_checked(), self.left_out()]
            .into_iter()
            .flatten()
            .collect()
    }

    /// Why the base case, or the loss of a group, has no answer that can be trusted as it stands.
    pub(super) fn trouble(
        &self,
        lost: Option<&SupportGroup>,
        standing: &Standing,
    ) -> Option<Message> {
        let base = &self.plan.base.name;
        let name = lost.map_or(base.clone(), |group| format!("{base} without {}", group.name));
        let stance = match standing {
            Standing::Falls(result) => return self.verdict(name, result),
            Standing::Stands(stance) => stance,
        };
        let (name, unit) = (plain(&name), self.run.units.length);
        if stance.adrift {
            let headline = format!(
                "case {name} all but overturns: a joint moves {} {unit}, in a model {} {unit} across",
                short(stance.movement),
                short(self.run.size)
            );
            let help = "only soft springs or members hold it up: take it as overturned";
            return Some(Message::new("warning[large-displacement]", headline).help(help));
        }
        (!stance.unique).then(|| {
            let headline = format!("case {name} can move freely in some way; its forces stand");
            Message::new("warning[not-unique]", headline).help("`gap-cli run` names the motion")
        })
    }

    /// Why a movement could not be followed further.
    pub(super) fn halt(&self, group: &SupportGroup, way: &str, travel: &Travel) -> Option<Message> {
        let reached = format!("{} {}", short(travel.reached), self.run.units.length);
        let name = format!("{} beyond {reached} of {way} of {}", self.plan.base.name, group.name);
        self.verdict(name, travel.failure.as_deref()?)
    }

    fn verdict(&self, name: String, result: &CaseResult) -> Option<Message> {
        self.run.verdict(&Case::new(name, Vec::new()), result)
    }

    fn overstressed(&self) -> Option<Message> {
        let worst = self.sweep.base.stance()?.worst.filter(|worst| worst.ratio >= 1.0)?;
        let headline = format!(
            "member {} has a unity check of {} before any support moves, so no movement is allowed",
            self.run.member_name(worst.member),
            ratio(worst.ratio)
        );
        Some(Message::new("warning[base-overstressed]", headline).help(HOW_TO_SKIP))
    }

    /// An allowable of zero that says nothing of strength.
    fn tilts(&self) -> Option<Message> {
        self.sweep.base.stance().filter(|base| !base.adrift)?;
        let at_once = |travel: &Travel| {
            let mut limits = travel.limits.iter();
            travel.failure.is_none()
                && limits.any(|limit| limit.kind == LimitKind::Tips && limit.movement == 0.0)
        };
        let groups = self.each().filter(|(_, it)| at_once(&it.settlement) || at_once(&it.jacking));
        let names: Vec<_> = groups.map(|(group, _)| plain(&group.name)).collect();
        let headline = "TIPS at zero is no failure: the structure tilts with the support, \
                        without stress, as when it is statically determinate";
        (!names.is_empty()).then(|| {
            Message::new("note[tilts]", headline.into())
                .detail("it follows", listed(names.into_iter()))
                .help(
                    "no force limits that movement: set its limit by the tilt that you can accept",
                )
        })
    }

    fn not_checked(&self) -> Option<Message> {
        let headline = format!(
            "the allowable movements do not cover the strength of {} with no unity check",
            counted(self.unchecked.len(), "member")
        );
        let mut reasons: Vec<_> = self.unchecked.iter().collect();
        reasons.sort_by_key(|it| &it.reason);
        let warning = Message::new("warning[not-checked]", headline);
        let warning =
            reasons.chunk_by(|a, b| a.reason == b.reason).fold(warning, |warning, alike| {
                let members = alike.iter().map(|it| self.run.member_name(it.member));
                warning.detail(&alike[0].reason, listed(members))
            });
        (!self.unchecked.is_empty()).then_some(warning)
    }

    fn left_out(&self) -> Option<Message> {
        let members = self.plan.left_out(self.run.problem);
        let headline = "compression-only members more than 45 degrees from the total force \
                        are not taken as supports; they still act";
        let note = Message::new("note[not-a-support]", headline.into())
            .detail("left out", self.names(&members))
            .help("to sweep one of them, name it in a --group");
        (!members.is_empty()).then_some(note)
    }
}
