//! Sections and groups.

use crate::{Field, Name, Real, Span, Units};

/// The type of a `SECT` line, which gives its six dimensions their meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SectionKind {
    /// `TUB`: diameter, wall, inner tube's diameter, inner tube's wall.
    Tube,
    /// `CON`: diameter at one end, wall, diameter at the other, walls of the adjoining tubes.
    Cone,
    /// `WF`: flange width, flange thickness, depth, web thickness, fillet radius.
    WideFlange,
    /// `WFC`: as `WF`.
    CompactWideFlange,
    /// `PLG`: as `WF`.
    PlateGirder,
    /// `PGU`: top flange width and thickness, depth, web, bottom flange width and thickness.
    UnsymmetricGirder,
    /// `PGD`: as `WF`, then web spacing.
    DoubleWebGirder,
    /// `PGB`: as `WF`, then side plate thickness.
    BoxedGirder,
    /// `BOX`: size along z, z wall, size along y, y wall.
    Box,
    /// `RTB`: height, wall, width, outer corner radius.
    RectangularTube,
    /// `PRI`: size along z, shift of the y axis, size along y, y shear area, z shear area.
    Prismatic,
    /// `CHL`: height, width, web thickness, flange thickness, centroid y, fillet radius.
    Channel,
    /// `TEE`: height, width, web thickness, flange thickness, centroid z, fillet radius.
    Tee,
    /// `ANG`: height, width, thickness, centroid y, centroid z, fillet radius.
    Angle,
    /// `DAL`: height, width of one angle, thickness, spacing.
    DoubleAngle,
    /// `DTB`: diameter, wall, dent depth, grout fill ratio, out-of-straightness.
    DentedTube,
    /// `SCY`: diameter, wall.
    StiffenedCylinder,
    /// `SBX`: size along z, side wall, size along y, top wall, bottom wall.
    StiffenedBox,
    /// `JUL`: diameter, wall, solid width.
    JackUpLeg,
    /// `LNR`: diameter, wall, runner depth, side wall, runner width, bottom thickness.
    LaunchRunner,
    /// `LR1`: as `LNR`, with a continuation line.
    SpecialLaunchRunner,
    /// `BLB`: width, thickness, bulb height, bulb radius, centroid z, centroid y.
    Bulb,
}

impl SectionKind {
    pub(crate) const CODES: [(&str, Self); 22] = [
        ("TUB", Self::Tube),
        ("CON", Self::Cone),
        ("WF", Self::WideFlange),
        ("WFC", Self::CompactWideFlange),
        ("PLG", Self::PlateGirder),
        ("PGU", Self::UnsymmetricGirder),
        ("PGD", Self::DoubleWebGirder),
        ("PGB", Self::BoxedGirder),
        ("BOX", Self::Box),
        ("RTB", Self::RectangularTube),
        ("PRI", Self::Prismatic),
        ("CHL", Self::Channel),
        ("TEE", Self::Tee),
        ("ANG", Self::Angle),
        ("DAL", Self::DoubleAngle),
        ("DTB", Self::DentedTube),
        ("SCY", Self::StiffenedCylinder),
        ("SBX", Self::StiffenedBox),
        ("JUL", Self::JackUpLeg),
        ("LNR", Self::LaunchRunner),
        ("LR1", Self::SpecialLaunchRunner),
        ("BLB", Self::Bulb),
    ];

    /// The type as the card spells it, such as `TUB`.
    pub fn code(self) -> &'static str {
        Self::CODES.iter().find(|(_, kind)| *kind == self).map_or("", |(code, _)| code)
    }
}

/// A `SECT` line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Section {
    /// The line.
    pub span: Span,
    /// 6-12.
    pub name: Field<Name>,
    /// 15, `S`: used as a stiffener.
    pub stiffener: Option<Span>,
    /// 16-18.
    pub kind: Field<SectionKind>,
    /// 19-24: area, in² / cm².
    pub area: Real,
    /// 25-32: torsion constant, in⁴ / cm⁴.
    pub torsion: Real,
    /// 33-40: second moment about local y, in⁴ / cm⁴.
    pub iy: Real,
    /// 41-48: second moment about local z, in⁴ / cm⁴.
    pub iz: Real,
    /// A to F in 50-55, 56-60, 61-66, 67-71, 72-76, 77-80: in / cm.
    pub dimensions: [Real; 6],
}

/// A library file: `SECT` lines, perhaps under an `OPTIONS` line.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct SectionDeck {
    /// 14-15 of `OPTIONS`, whose other fields mean nothing here.
    pub units: Option<Field<Units>>,
    /// In the order of the file.
    pub sections: Vec<Section>,
}

/// Consecutive `GRUP` lines of one name. A name that comes back later starts another group.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Group {
    /// 6-8 of the first line.
    pub name: Field<Name>,
    /// One for each line, from end A to end B. Never empty.
    pub segments: Vec<Segment>,
}

/// The taper letter of a `GRUP` line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Taper {
    /// `B`.
    Begins,
    /// `E`.
    Ends,
}

/// The gap letter of a `GRUP` or `MEMBER` line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum GapLetter {
    /// `T`.
    TensionOnly,
    /// `C`.
    CompressionOnly,
    /// `N`.
    NoLoad,
    /// `F`.
    Friction,
}

/// Whether water fills a member.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Flooding {
    /// `F`.
    Flooded,
    /// `N`.
    Sealed,
}

/// One `GRUP` line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Segment {
    /// The line.
    pub span: Span,
    /// 9.
    pub taper: Option<Field<Taper>>,
    /// 10-16. Blank for a plain tube.
    pub section: Option<Field<Name>>,
    /// 17: the redesign letter.
    pub redesign: Option<Field<Name>>,
    /// 18-23: tube diameter, in / cm. `None` when a section is named.
    pub diameter: Real,
    /// 24-29: tube wall, in / cm. `None` when a section is named.
    pub wall: Real,
    /// 18-23 and 24-29 when a section is named: web yield, grout data and the like.
    pub section_data: [Real; 2],
    /// 30.
    pub gap: Option<Field<GapLetter>>,
    /// 31-35: E, in thousands of ksi / kN/cm² / kg/cm².
    pub elastic_modulus: Real,
    /// 36-40: G, in the units of E.
    pub shear_modulus: Real,
    /// 41-45: ksi / kN/cm² / kg/cm².
    pub yield_stress: Real,
    /// 46, `B`: `joint_thickness` holds the unbraced length of the bottom flange.
    pub bottom_flange: Option<Span>,
    /// 47: the class that picks the Cm rule; 9 leaves the group out of stress output.
    pub class: Option<Field<u32>>,
    /// 48-51: mean joint thickness, ft / m.
    pub joint_thickness: Real,
    /// 52-55.
    pub ky: Real,
    /// 56-59.
    pub kz: Real,
    /// 60-64: unbraced flange length, or a tube's ring spacing, ft / m.
    pub unbraced_length: Real,
    /// 65-69: a tube's area factor for shear stress, or a girder's stiffener spacing.
    pub shear_factor: Real,
    /// 70.
    pub flooding: Option<Field<Flooding>>,
    /// 71-76: lb/ft³ / tonne/m³.
    pub density: Real,
    /// 77-80: ft / m, or a fraction of the member.
    pub length: Real,
}
