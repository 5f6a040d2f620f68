//! The parts of the listing.

/// A part of the listing. They are printed in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Section {
    /// Units, settings and counts.
    Options,
    /// The total of each basic load case.
    Loads,
    /// The gap table of each case.
    Gaps,
    /// Each case as a factored sum of real and dummy cases.
    Combinations,
    /// The checks of equilibrium, compatibility and energy on each case.
    Audit,
    /// Joint displacements.
    Displacements,
    /// Reactions.
    Reactions,
    /// Member end forces.
    Forces,
    /// Membrane forces and moments of plates. It is left out when there are none.
    Plates,
}

impl Section {
    /// Every section, in order.
    pub const ALL: &[Self] = &[
        Self::Options,
        Self::Loads,
        Self::Gaps,
        Self::Combinations,
        Self::Audit,
        Self::Displacements,
        Self::Reactions,
        Self::Forces,
        Self::Plates,
    ];

    /// What a listing has when nothing more is asked for.
    pub const STANDARD: &[Self] =
        &[Self::Options, Self::Loads, Self::Gaps, Self::Combinations, Self::Audit];

    /// The section that a word selects, in either case of letters.
    pub fn named(word: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|section| section.name().eq_ignore_ascii_case(word))
    }

    /// The word that selects it.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Options => "options",
            Self::Loads => "loads",
            Self::Gaps => "gaps",
            Self::Combinations => "combinations",
            Self::Audit => "audit",
            Self::Displacements => "displacements",
            Self::Reactions => "reactions",
            Self::Forces => "forces",
            Self::Plates => "plates",
        }
    }

    pub(super) const fn heading(self) -> &'static str {
        match self {
            Self::Options => "PROGRAM OPTIONS",
            Self::Loads => "APPLIED LOAD SUMMARY",
            Self::Gaps => "GAP ELEMENT RESULTS",
            Self::Combinations => "LOAD CASE DESCRIPTION",
            Self::Audit => "EQUILIBRIUM, COMPATIBILITY AND ENERGY AUDIT",
            Self::Displacements => "JOINT DISPLACEMENTS AND ROTATIONS",
            Self::Reactions => "REACTION FORCES AND MOMENTS",
            Self::Forces => "MEMBER FORCES AND MOMENTS",
            Self::Plates => "PLATE FORCES AND MOMENTS",
        }
    }

    /// What a reader needs to know of its axes and signs.
    pub(super) const fn legend(self) -> Option<&'static str> {
        Some(match self {
            Self::Options => return None,
            Self::Loads => "Global axes; moments about the origin.",
            Self::Gaps => "Tension and elongation are positive; force is at the first joint.",
            Self::Combinations => {
                "With every gap element elastic, these factored cases add up to the solution."
            }
            Self::Audit => "Sizes are summed, so errors cannot cancel; round-off is shown as zero.",
            Self::Displacements => "Global axes.",
            Self::Reactions => "Global axes; acting on the structure, springs included.",
            Self::Forces => "Local axes; tension is positive.",
            Self::Plates => {
                "Local axes; means over the plate. Tension is positive; for moments, on the +z face."
            }
        })
    }
}
