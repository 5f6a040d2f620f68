//! One case in brief, for searches that solve many.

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
