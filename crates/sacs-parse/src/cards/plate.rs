//! Plates, their groups, stiffeners and loads.

use crate::{Axes, Direction, Field, Name, Real, Span};

/// What a `PGRUP` line and a `PLATE` line can both give.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PlateProperties {
    /// in / cm.
    pub thickness: Real,
    /// Thousands of ksi, kN/cm² or kg/cm².
    pub elastic_modulus: Real,
    /// Poisson's ratio.
    pub poisson: Real,
    /// ksi, kN/cm² or kg/cm².
    pub yield_stress: Real,
    /// lb/ft³ / tonne/m³.
    pub density: Real,
}

/// Column 17 of a `PGRUP` line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlateKind {
    /// `I`.
    Isotropic,
    /// `M`.
    Membrane,
    /// `S`.
    Shear,
    /// `X` or `Y`.
    Corrugated,
}

/// The face of a plate that stiffeners stand on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Face {
    /// `T`: local +z.
    Top,
    /// `B`.
    Bottom,
    /// `S`.
    Both,
}

/// Columns 42-56 or 58-72 of a `PGRUP` line.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct StiffenerSet {
    /// A `PSTIF` line or a section.
    pub section: Field<Name>,
    /// in / cm.
    pub spacing: Real,
    /// Local X or Y. Blank is X.
    pub direction: Option<Field<Direction>>,
    /// Blank is the top.
    pub face: Option<Field<Face>>,
}

/// A `PGRUP` line. Further lines of the same name add stiffeners.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PlateGroup {
    /// The line.
    pub span: Span,
    /// 7-9.
    pub name: Field<Name>,
    /// 10, `Z`: the middle of the plate lies at the joints, and not its neutral axis.
    pub plate_at_joints: Option<Span>,
    /// 17. Blank is isotropic.
    pub kind: Option<Field<PlateKind>>,
    /// 11-16, 18-35 and 73-80.
    pub properties: PlateProperties,
    /// 36-41: along local z, in / cm.
    pub offset: Real,
    /// Up to two.
    pub stiffeners: Vec<StiffenerSet>,
}

/// A `PLATE` line with its two `PLATE  OFFSETS` lines.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plate {
    /// The line.
    pub span: Span,
    /// 7-10.
    pub name: Field<Name>,
    /// 12-27: three or four.
    pub joints: Vec<Field<Name>>,
    /// 28-30.
    pub group: Option<Field<Name>>,
    /// 33-38, 48-64 and 70-74. They override the group's.
    pub properties: PlateProperties,
    /// 43: the axes of the offsets, if it has any.
    pub offset_axes: Option<Field<Axes>>,
    /// From each joint to its corner, in / cm. Four, or none.
    pub offsets: Vec<[Real; 3]>,
}

/// Columns 7-9 of a `PSTIF` line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StiffenerKind {
    /// `IBM`, `ANG` or `CHL`: one web.
    Open,
    /// `BOX`: two webs.
    Box,
    /// `CRG`.
    Corrugation,
}

/// A `PSTIF` line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stiffener {
    /// The line.
    pub span: Span,
    /// 7-9.
    pub kind: Field<StiffenerKind>,
    /// 11-17.
    pub name: Field<Name>,
    /// 21-62: A to F, in / cm.
    pub dimensions: [Real; 6],
}

/// What a plate load acts on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlateTarget {
    /// 8-11.
    Plate(Field<Name>),
    /// 13-15: every plate of a group.
    Group(Field<Name>),
}

/// The values of a plate load, from column 17.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PlateSpread {
    /// `UNIF`.
    Uniform(Real),
    /// `JTJT`: at each corner.
    Corners([Real; 4]),
    /// `TPBM`: the temperatures of the +z and the -z face.
    Faces([Real; 2]),
    /// `SUBM`: the pressure of still water.
    Submerged {
        /// Of the surface, ft / m.
        level: Real,
        /// lb/ft³ / tonne/m³.
        density: Real,
        /// The way up. Blank is +Z.
        up: Option<Field<crate::Heading>>,
    },
}

/// What a plate load is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PlateAction {
    /// `PRES`, in psi / kN/m² / kg/m².
    Pressure {
        /// 6, `-`.
        reversed: Option<Span>,
    },
    /// `PTEM`, in degrees.
    Temperature {
        /// 46-52: strain per degree.
        expansion: Real,
    },
}

/// A `LOAD ... PRES` or `PTEM` line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PlateLoad {
    /// The line.
    pub span: Span,
    /// A plate or a group.
    pub target: PlateTarget,
    /// Pressure or temperature.
    pub action: PlateAction,
    /// Its values. Only a pressure is `Submerged`, and only a temperature has `Faces`.
    pub spread: PlateSpread,
}
