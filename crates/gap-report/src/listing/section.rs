//! The parts of the listing.

use gap_solve::Problem;
use member_check::{Code, Design};

/// A part of the listing. They are printed in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Section {
    /// One screen: the cases solved, the audit, what lets go and the worst members.
    Summary,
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
    /// The least and greatest gap forces and reactions, with their cases.
    Envelopes,
    /// The worst member of each group.
    Groups,
    /// The members by their unity checks, the worst first.
    Ranges,
    /// Each member's stresses at its largest unity check, with its next two cases.
    Stresses,
    /// Each member's internal loads there.
    InternalLoads,
    /// The parts of each member's unity check, and its allowable stresses.
    Unity,
    /// The members with no check, and why. It also follows any table of checks that lacks some.
    Unchecked,
}

impl Section {
    /// Every section, in order.
    pub const ALL: &[Self] = &[
        Self::Summary,
        Self::Options,
        Self::Loads,
        Self::Gaps,
        Self::Combinations,
        Self::Audit,
        Self::Displacements,
        Self::Reactions,
        Self::Forces,
        Self::Plates,
        Self::Envelopes,
        Self::Groups,
        Self::Ranges,
        Self::Stresses,
        Self::InternalLoads,
        Self::Unity,
        Self::Unchecked,
    ];

    /// What every listing has, unless its sections are named.
    pub const STANDARD: &[Self] =
        &[Self::Summary, Self::Options, Self::Loads, Self::Gaps, Self::Combinations, Self::Audit];

    /// The standard sections, with envelopes if there are several cases, and the group summary if
    /// members are checked.
    pub fn usual(problem: &Problem, design: &Design) -> Vec<Self> {
        let more = [
            (problem.cases.len() > 1).then_some(Self::Envelopes),
            (design.code == Code::WorkingStress).then_some(Self::Groups),
        ];
        Self::STANDARD.iter().copied().chain(more.into_iter().flatten()).collect()
    }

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
            Self::Summary => "summary",
            Self::Envelopes => "envelopes",
            Self::Groups => "groups",
            Self::Ranges => "ranges",
            Self::Stresses => "stresses",
            Self::InternalLoads => "internal-loads",
            Self::Unity => "unity",
            Self::Unchecked => "unchecked",
        }
    }

    /// Whether it is a table of member checks.
    pub(super) const fn is_of_checks(self) -> bool {
        matches!(
            self,
            Self::Groups
                | Self::Ranges
                | Self::Stresses
                | Self::InternalLoads
                | Self::Unity
                | Self::Unchecked
        )
    }

    /// Whether it is drawn from all cases together.
    pub(super) const fn is_over_cases(self) -> bool {
        self.is_of_checks() || matches!(self, Self::Summary | Self::Envelopes)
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
            Self::Summary => "SUMMARY",
            Self::Envelopes => "ENVELOPES OF GAP FORCES AND REACTIONS",
            Self::Groups => "MEMBER GROUP SUMMARY",
            Self::Ranges => "MEMBER UNITY CHECK RANGE SUMMARY",
            Self::Stresses => "ELEMENT STRESS REPORT AT MAXIMUM UNITY CHECK",
            Self::InternalLoads => "MEMBER INTERNAL LOADS SUMMARY REPORT",
            Self::Unity => "ELEMENT UNITY CHECK DETAIL",
            Self::Unchecked => "MEMBERS NOT CHECKED",
        }
    }

    /// What a reader needs to know of its axes and signs.
    pub(super) const fn legend(self) -> Option<&'static str> {
        Some(match self {
            Self::Summary | Self::Options | Self::Ranges => return None,
            Self::Envelopes => "Signed extremes; those in one row need not act together.",
            Self::Groups => "The checked member with the largest unity check in each group.",
            Self::Stresses => {
                "Tension is positive. For a tube, shear Y is the resultant and shear Z is from torsion."
            }
            Self::InternalLoads => {
                "Local axes; tension is positive. At the case and station of the stress report."
            }
            Self::Unity => {
                "Allowable stresses include the case's factor. Shear is a check of its own."
            }
            Self::Unchecked => "A member listed here has not passed: check it by other means.",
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
