//! One case in brief, for searches that solve many.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use frame_core::MemberId;

use crate::verdict::exceeds;
use crate::{Reason, Verdict};

/// The highest ratio of a case, and the members that it does not speak for.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Survey {
    /// The first of equals. A member that is only partly checked counts with what is known of it.
    pub highest: Option<(MemberId, f64)>,
    /// In order.
    pub unchecked: Vec<(MemberId, Reason)>,
}

impl Survey {
    pub(crate) fn of(verdicts: impl Iterator<Item = (MemberId, Verdict)>) -> Self {
        let mut survey = Self::default();
        for (member, verdict) in verdicts {
            if let Verdict::NotChecked(unchecked) = verdict {
                survey.unchecked.push((member, unchecked.reason));
            }
            if let Some(ratio) = verdict.known()
                && survey.highest.is_none_or(|(_, highest)| exceeds(ratio, highest))
            {
                survey.highest = Some((member, ratio));
            }
        }
        survey
    }
}

/// Gathers the members that some surveys do not speak for. Threads can share it.
#[derive(Debug, Default)]
pub struct Omissions(Mutex<BTreeMap<MemberId, Vec<Reason>>>);

impl Omissions {
    /// Notes the members that one survey has not checked.
    pub fn note(&self, survey: &Survey) {
        let mut members = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        for &(member, reason) in &survey.unchecked {
            let reasons = members.entry(member).or_default();
            if !reasons.contains(&reason) {
                reasons.push(reason);
            }
        }
    }

    /// Each such member in order, once for each of its reasons.
    pub fn into_members(self) -> impl Iterator<Item = (MemberId, Reason)> {
        let members = self.0.into_inner().unwrap_or_else(PoisonError::into_inner);
        members.into_iter().flat_map(|(id, reasons)| reasons.into_iter().map(move |why| (id, why)))
    }
}
