//! Every keyword that is known, and what its card is.

use crate::{Effect, FileKind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Options,
    Lcsel,
    Lcfac,
    Amod,
    Sect,
    Grup,
    Member,
    Memb2,
    Joint,
    Retain,
    Plate,
    Pgrup,
    Pstif,
    Loadcn,
    Loadlb,
    Load,
    Lcomb,
    Gapopt,
    Gapelm,
    Fdel,
    Lcgap,
    Ldcase,
    End,
    /// A Seastate card that has meaning only inside a load case.
    CaseLoad,
    /// Any other card of the model file whose fields are not read.
    Other(Effect),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Keyword {
    pub(super) text: &'static str,
    pub(super) kind: Kind,
}

/// The first match wins, so the commonest cards lead, and `MFLO2` stands before `MFLO`.
#[rustfmt::skip]
const KEYWORDS: &[(Kind, &[&str])] = &[
    (Kind::Load, &["LOAD"]),
    (Kind::Member, &["MEMBER"]),
    (Kind::Joint, &["JOINT"]),
    (Kind::Grup, &["GRUP"]),
    (Kind::Sect, &["SECT"]),
    (Kind::Loadcn, &["LOADCN"]),
    (Kind::Lcomb, &["LCOMB"]),
    (Kind::Memb2, &["MEMB2"]),
    (Kind::Gapelm, &["GAPELM"]),
    (Kind::Fdel, &["F-DEL"]),
    (Kind::Options, &["OPTIONS"]),
    (Kind::Lcsel, &["LCSEL"]),
    (Kind::Lcfac, &["LCFAC"]),
    (Kind::Amod, &["AMOD"]),
    (Kind::Loadlb, &["LOADLB"]),
    (Kind::Gapopt, &["GAPOPT"]),
    (Kind::Lcgap, &["LCGAP"]),
    (Kind::Ldcase, &["LDCASE"]),
    (Kind::End, &["END"]),
    (Kind::Plate, &["PLATE"]),
    (Kind::Pgrup, &["PGRUP"]),
    (Kind::Pstif, &["PSTIF"]),
    (Kind::Retain, &["RETAIN", "MASTER"]),
    (Kind::Other(Effect::AltersGeneratedLoad), &["DUMMY", "KEEP", "DELETE"]),
    (Kind::Other(Effect::ChangesStiffness), &[
        "SHELL", "SHLGRP", "SOLID", "SLDGRP", "SECSCY", "SECSBX", "SECT2", "GRUPC",
        "DELGRP", "DELMEM", "DELJNT", "CORRZ",
    ]),
    (Kind::CaseLoad, &[
        "DEAD", "WAVE", "CURR", "WIND", "DRAG", "MFLO2", "MFLO", "2MET", "2MWA", "2MWI", "2MDL",
        "ACCEL", "INCWGT", "SFRC", "SMOM", "VELOC",
    ]),
    (Kind::Other(Effect::MakesLoad), &[
        "INCRAO", "MOTION", "MOVLOD", "MOVGRP", "MOVSTP", "LOADRP", "GNTRF",
    ]),
    (Kind::Other(Effect::AltersGeneratedLoad), &[
        "LDOPT", "FILE", "CDM", "LDAPI", "WINSHL", "AREA", "REYFAC", "MGROV", "GRPOV", "MEMOV",
        "PGROV", "CENTER", "WGTJT", "WGTMEM", "WGTNS2", "WGTNS", "WGTFP2", "WGTFP", "WTSTR",
        "WTCMB", "ELEV", "EXCGRP", "SURFID", "SURFDR", "SURFWT", "ZONBD", "ZONEH", "ZONOP",
        "ZONIG", "ZONIM", "ZONVG", "ZONVM", "RAO",
    ]),
    (Kind::Other(Effect::Harmless), &[
        "TITLE", "UCPART", "CODE", "HYDRO2", "HYDRO", "WDEPTH", "PCODE", "RFLRFD", "REDESIGN",
        "REDES2", "REDES3", "REDES4", "GRPRED", "CNCOPT", "SLVOPT", "DYNMAS", "GEOMSET", "ENDSET",
        "JOISET", "MEMSET", "MEMGRP", "PLASET", "PLAGRP", "SHESET", "SOLSET", "LDCOND", "REPORT",
        "REPLBL", "REPGRP", "REPMEM", "REDES5", "SPAN",
    ]),
];

fn all() -> impl Iterator<Item = Keyword> {
    KEYWORDS.iter().flat_map(|&(kind, texts)| texts.iter().map(move |&text| Keyword { text, kind }))
}

impl Keyword {
    /// The keyword that `columns` start with.
    pub(super) fn starting(columns: &[u8]) -> Option<Self> {
        all().find(|keyword| {
            columns.strip_prefix(keyword.text.as_bytes()).is_some_and(|rest| match rest.first() {
                None | Some(b' ' | b'\t') => true,
                Some(_) => keyword.may_touch_data(),
            })
        })
    }

    /// Otherwise a blank must follow, so that `LOADCM` or `ENDS` is an unknown card.
    fn may_touch_data(self) -> bool {
        match self.kind {
            _ if self.text.len() >= 6 => true,
            Kind::CaseLoad | Kind::Pgrup => true,
            Kind::Other(effect) => effect != Effect::Harmless,
            _ => false,
        }
    }

    /// Whether the card may well stand above the options line, where a title is expected.
    pub(super) fn may_lead(self) -> bool {
        let kinds = [Kind::Lcsel, Kind::Lcfac, Kind::Amod, Kind::Lcomb, Kind::Gapelm];
        self.text == "LDOPT" || kinds.contains(&self.kind)
    }

    pub(super) fn belongs_in(self, file: FileKind) -> bool {
        match self.kind {
            kind if file == FileKind::Sections => {
                matches!(kind, Kind::Options | Kind::End) || self.text.starts_with("SEC")
            }
            Kind::Lcsel | Kind::Lcomb | Kind::Ldcase | Kind::End => true,
            Kind::Gapopt | Kind::Gapelm | Kind::Fdel | Kind::Lcgap => file == FileKind::Gap,
            _ => file == FileKind::Model,
        }
    }

    /// The keyword of `file` that is nearest to the start of `word`, if one is near.
    pub(super) fn nearest(word: &[u8], file: FileKind) -> Option<Self> {
        let distance = |keyword: &Self| {
            let text = keyword.text.as_bytes();
            // Data may touch a keyword of six letters.
            let head = if text.len() >= 6 { &word[..word.len().min(text.len())] } else { word };
            strsim::generic_damerau_levenshtein(head, text)
        };
        let nearest = all().filter(|keyword| keyword.belongs_in(file));
        let nearest = nearest.min_by_key(|k| (distance(k), std::cmp::Reverse(k.text.len())))?;
        (distance(&nearest) <= nearest.text.len() / 3).then_some(nearest)
    }
}
