//! The extremes over all solved cases, which the page holds however many cases there are.

use serde::Serialize;

use super::checks::Checks;
use super::packed::Packed;
use crate::digest::Envelope;
use crate::{Digest, Run};

#[derive(Serialize)]
pub(super) struct Envelopes {
    checks: Checks,
    /// The position of each member's governing case.
    governing: Vec<usize>,
    /// Of each gap member: the extremes of force and of deflection, and how many cases release it.
    gaps: Packed,
    /// Of each support: the extremes of six reactions.
    reactions: Packed,
}

impl Envelopes {
    /// `None` if no case is solved.
    pub(super) fn new(run: &Run, digest: &Digest) -> Option<Self> {
        let (design, worst) = digest.unity().filter(|(_, worst)| !worst.cases().is_empty())?;
        let members: Vec<_> = worst.members().map(|(_, member)| member).collect();
        let gaps = digest.gaps.iter().flat_map(|gap| {
            [&gap.force, &gap.deflection].into_iter().flat_map(row).chain([gap.releases as f64])
        });
        let reactions = digest.reactions.iter().flat_map(|(_, envelopes)| envelopes).flat_map(row);
        Some(Self {
            checks: Checks::new(run, &design.code, members.iter().map(|member| &member.verdict)),
            governing: members.iter().map(|member| member.case).collect(),
            gaps: Packed::floats(gaps),
            reactions: Packed::floats(reactions),
        })
    }
}

const fn row(Envelope { min, max }: &Envelope) -> [f64; 4] {
    [min.value, min.case as f64, max.value, max.case as f64]
}
