//! The Seastate cards that generate load from weight. Densities are in lb/ft³ / tonne/m³.

use crate::{Axes, Direction, Field, Flooding, Name, Real, Span, Spread, Term, Units};

/// The cards that hold for every load case.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Seastate {
    /// The `LDOPT` line.
    pub options: Option<LoadOptions>,
    /// `MGROV` lines.
    pub growth: Vec<GrowthZone>,
    /// `GRPOV`, `MEMOV` and `PGROV` lines outside any load case.
    pub overrides: Vec<Override>,
    /// `CENTER` lines.
    pub centres: Vec<Centre>,
    /// The lines that make up weight groups.
    pub weights: Vec<Weight>,
}

/// The cards that stand in one load case.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct CaseSeastate {
    /// The `DEAD` line.
    pub dead: Option<Dead>,
    /// The `ACCEL` line.
    pub acceleration: Option<Acceleration>,
    /// The weight groups of its `INCWGT` lines.
    pub included: Vec<Field<Name>>,
    /// Its `GRPOV`, `MEMOV` and `PGROV` lines.
    pub overrides: Vec<Override>,
}

/// One way along a global axis, such as `-Z`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heading {
    /// Towards larger coordinates.
    Plus(Direction),
    /// Towards smaller coordinates.
    Minus(Direction),
}

/// The water, as `LDOPT` or `DEAD` gives it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Water {
    /// Whether it fills the members.
    pub flooding: Option<Field<Flooding>>,
    /// Its density.
    pub density: Real,
    /// The elevation of the mudline, ft / m.
    pub mudline: Real,
    /// Its depth above the mudline, ft / m.
    pub depth: Real,
}

/// The `LDOPT` line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LoadOptions {
    /// The line.
    pub span: Span,
    /// 13-14, 17-24 and 33-48.
    pub water: Water,
    /// 15-16.
    pub up: Option<Field<Heading>>,
    /// 25-32: the density of groups that give none.
    pub density: Real,
    /// 53-54.
    pub units: Option<Field<Units>>,
    /// 78, `2`: included weights are factored as in release 5.2.
    pub old_factors: Option<Span>,
}

/// How buoyancy is applied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BuoyancyMethod {
    /// `M`: against gravity, along the member.
    Marine,
    /// `R`, `A` or `P`, which are alike in still water: across the member, and on its ends.
    Rational,
}

/// A `DEAD` line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Dead {
    /// The line.
    pub span: Span,
    /// 11-12: the way that gravity pulls.
    pub down: Option<Field<Heading>>,
    /// 15-44.
    pub water: Water,
    /// 45.
    pub method: Option<Field<BuoyancyMethod>>,
    /// 47-49, `BML`: there is buoyancy below the mudline too.
    pub below_mudline: Option<Span>,
    /// 51-52, `MG`: marine growth only.
    pub growth_only: Option<Span>,
}

/// An `MGROV` line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct GrowthZone {
    /// The line.
    pub span: Span,
    /// 9-16: above the mudline, ft / m.
    pub bottom: Real,
    /// 17-24: likewise. When blank, the thickness varies linearly up to the next line.
    pub top: Real,
    /// 25-32: in / cm.
    pub thickness: Real,
    /// 33-40: the elevation of the mudline, ft / m.
    pub mudline: Real,
    /// 49-56: dry density.
    pub density: Real,
}

/// What an [`Override`] applies to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Overridden {
    /// `GRPOV`: the next segment of this group.
    Segment(Field<Name>),
    /// `GRPOVAL`: all segments of this group.
    Group(Field<Name>),
    /// `MEMOV`: the remaining segments of the member on these joints.
    Member([Field<Name>; 2]),
    /// `PGROV`: the plates of this group.
    Plates(Field<Name>),
}

/// A `GRPOV`, `MEMOV` or `PGROV` line. It changes generated loads, and never stiffness.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Override {
    /// The line.
    pub span: Span,
    /// The group or member.
    pub target: Overridden,
    /// 19: whether marine growth applies.
    pub growth: Option<Field<bool>>,
    /// 20.
    pub flooding: Option<Field<Flooding>>,
    /// 21-26, or 20-27 for plates.
    pub density: Real,
    /// 27-33: the area of material, in² / cm². For plates, 12-19: the thickness, in / cm.
    pub material: Real,
    /// 34-40: the area displaced when sealed, in² / cm².
    pub displaced: Real,
    /// 41-46 and 47-52: the outside dimensions, in / cm.
    pub dimensions: [Real; 2],
}

/// A `CENTER` line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Centre {
    /// The line.
    pub span: Span,
    /// 9-12.
    pub name: Option<Field<Name>>,
    /// 13-33: ft / m.
    pub position: [Real; 3],
}

/// An `ACCEL` line: the motion of the structure, in global axes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Acceleration {
    /// The line.
    pub span: Span,
    /// 10-30: in g.
    pub linear: [Real; 3],
    /// 31-51: rad/s².
    pub angular: [Real; 3],
    /// 52-72: rad/s.
    pub spin: [Real; 3],
    /// 75, `N`: the structure's own weight is left out.
    pub without_structure: Option<Span>,
    /// 76, `A`: the added mass of the water is included.
    pub added_mass: Option<Span>,
    /// 77-80.
    pub centre: Option<Field<Name>>,
}

/// One line of a weight group.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Weight {
    /// The line.
    pub span: Span,
    /// 7-10.
    pub group: Field<Name>,
    /// What it adds to the group.
    pub item: WeightItem,
    /// For buoyancy, on `WGTJT` and `WGTMEM`.
    pub density: Real,
    /// On the forces along x, y and z, on `WGTJT` and `WGTMEM`.
    pub factors: [Real; 3],
}

/// What a [`Weight`] is.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum WeightItem {
    /// `WGTJT`.
    Joint {
        /// 26-29.
        joint: Field<Name>,
        /// 11-17: kip / kN / tonne.
        weight: Real,
        /// 37-54: radii of gyration about the global axes, ft / m.
        radii: [Real; 3],
    },
    /// `WGTMEM`.
    Member {
        /// 11-18, in the member's order or reversed.
        joints: [Field<Name>; 2],
        /// 19-46: kip / kN / kg.
        spread: Spread,
        /// 59-62: the axes of the factors.
        axes: Option<Field<Axes>>,
    },
    /// `WTSTR`: the structure's own weight.
    Structure,
    /// `WTCMB`: other groups, each with its factor.
    Combination(Vec<Term>),
    /// A card with this keyword whose other fields are not read, such as `WGTFP`.
    Unread(&'static str),
}
