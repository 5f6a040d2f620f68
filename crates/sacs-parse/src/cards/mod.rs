//! The cards of both files, as data.
//!
//! Each card's `span` covers its whole line. Units are given as English / metric.

mod gap;
mod joint;
mod load;
mod member;
mod options;
mod plate;
mod seastate;
mod section;

pub use gap::*;
pub use joint::*;
pub use load::*;
pub use member::*;
pub use options::*;
pub use plate::*;
pub use seastate::*;
pub use section::*;

use crate::{Name, Span};

/// A SACS model file. Every list is in the order of the file.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ModelDeck {
    /// The title line, trimmed.
    pub title: Option<String>,
    /// The `OPTIONS` line.
    pub options: Option<Options>,
    /// `LCSEL` lines.
    pub selections: Vec<CaseSelection>,
    /// `LCFAC` lines. They scale loads, so an analysis must apply or refuse them.
    pub case_factors: Vec<CaseFactor>,
    /// The pairs of all `AMOD` lines.
    pub stress_modifiers: Vec<StressModifier>,
    /// `SECT` lines.
    pub sections: Vec<Section>,
    /// `GRUP` lines, gathered by group.
    pub groups: Vec<Group>,
    /// `MEMBER` lines, each with its `MEMBER OFFSETS` and `MEMB2` lines.
    pub members: Vec<Member>,
    /// `PSTIF` lines.
    pub stiffeners: Vec<Stiffener>,
    /// `PGRUP` lines.
    pub plate_groups: Vec<PlateGroup>,
    /// `PLATE` lines, each with its offsets.
    pub plates: Vec<Plate>,
    /// `JOINT` lines that give a position.
    pub joints: Vec<Joint>,
    /// `JOINT ... PERSET` lines.
    pub displacements: Vec<ImposedDisplacement>,
    /// `JOINT ... ELASTI` lines.
    pub springs: Vec<JointSprings>,
    /// `RETAIN` and `MASTER` lines.
    pub retains: Vec<Retain>,
    /// The cards of generated weight that hold for every case.
    pub seastate: Seastate,
    /// `LOADCN` lines, each with its `LOAD` lines.
    pub cases: Vec<LoadCase>,
    /// `LOADLB` lines.
    pub case_labels: Vec<CaseLabel>,
    /// `LCOMB` lines, gathered by combination.
    pub combinations: Vec<Combination>,
    /// Every other line that holds data. Bare headers are left out.
    pub other_cards: Vec<OtherCard>,
}

/// A known card whose fields are not read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OtherCard {
    /// The line.
    pub span: Span,
    /// The keyword, such as `WAVE`. A `LOAD` line also has its form, as in `LOAD SPC`.
    pub keyword: &'static str,
    /// The basic load case that it stands in. `None` outside any case, where a card that makes or
    /// alters load may bear on every case.
    pub case: Option<Name>,
    /// What is lost if it is passed over.
    pub effect: Effect,
}

/// What an [`OtherCard`] does to a static analysis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Effect {
    /// It adds, removes or couples structure: `SHELL`, `DELMEM`.
    ChangesStiffness,
    /// It loads the case that it stands in, or creates cases: `WAVE`, `GNTRF`, `LOAD ZONE`.
    MakesLoad,
    /// It matters only through a card that makes load: `CDM`, `AREA`, `WGTFP`.
    AltersGeneratedLoad,
    /// It bears on neither stiffness nor load: `UCPART`, `GEOMSET`.
    Harmless,
}
