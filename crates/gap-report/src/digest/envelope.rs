//! The least and the greatest of a value over the solved cases.

use gap_solve::Law;

/// So many of the cases that release a member are kept; the rest are only counted.
const CASES_KEPT: usize = 8;

/// A value, and the position of the case that gives it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Extreme {
    pub(crate) value: f64,
    pub(crate) case: usize,
}

/// Signed extremes. Of cases that differ by round-off only, the first governs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Envelope {
    pub(crate) min: Extreme,
    pub(crate) max: Extreme,
}

impl Envelope {
    pub(super) const EMPTY: Self = Self {
        min: Extreme { value: f64::INFINITY, case: 0 },
        max: Extreme { value: f64::NEG_INFINITY, case: 0 },
    };

    pub(super) fn widen(&mut self, case: usize, value: f64, tie: f64) {
        if value < self.min.value - tie {
            self.min = Extreme { value, case };
        }
        if value > self.max.value + tie {
            self.max = Extreme { value, case };
        }
    }
}

/// What it means that a member has let go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Release {
    /// A compression-only or friction member.
    LiftOff,
    /// A tension-only member.
    Slack,
    /// A curve, on a part with no force.
    Open,
}

impl Release {
    /// A no-load member is released by order, which is no news.
    pub(super) const fn of(law: &Law) -> Option<Self> {
        match law {
            Law::CompressionOnly { .. } | Law::Friction { .. } => Some(Self::LiftOff),
            Law::TensionOnly { .. } => Some(Self::Slack),
            Law::NoLoad => None,
            _ => Some(Self::Open),
        }
    }
}

/// One gap member over the solved cases.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct GapEnvelope {
    /// Tension positive.
    pub(crate) force: Envelope,
    /// Elongation positive.
    pub(crate) deflection: Envelope,
    /// How it first let go, if it did.
    pub(crate) release: Option<Release>,
    /// In how many cases it lets go.
    pub(crate) releases: usize,
    /// The first few of them.
    pub(crate) released_in: Vec<usize>,
}

impl GapEnvelope {
    pub(super) const EMPTY: Self = Self {
        force: Envelope::EMPTY,
        deflection: Envelope::EMPTY,
        release: None,
        releases: 0,
        released_in: Vec::new(),
    };

    /// Pairs are force, then deflection.
    pub(super) fn widen(
        &mut self,
        case: usize,
        values: [f64; 2],
        ties: [f64; 2],
        release: Option<Release>,
    ) {
        self.force.widen(case, values[0], ties[0]);
        // The floor of a table with a wide opening in it would hide a stiff member's whole range.
        let tie = if values[0] == 0.0 {
            ties[1]
        } else {
            ties[1].min((values[1] * ties[0] / values[0]).abs())
        };
        self.deflection.widen(case, values[1], tie);
        if release.is_some() {
            self.release = self.release.or(release);
            self.releases += 1;
            if self.released_in.len() < CASES_KEPT {
                self.released_in.push(case);
            }
        }
    }
}
