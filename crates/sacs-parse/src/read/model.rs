//! Gathers the cards of a model file into a deck.

use super::card::Card;
use super::keyword::Kind;
use super::load::{self, Continuation, Load};
use super::log::Log;
use super::walk::{self, Reader};
use super::{options, plate, retain, seastate, structure};
use crate::{
    Axes, Diagnostic, Effect, Field, FileKind, Group, LoadCase, MemberOffsets, ModelDeck, Name,
    OtherCard, Source, Span,
};

/// Reads a SACS model file. The diagnostics come in the order of their lines.
pub fn parse_model(source: &Source) -> (ModelDeck, Vec<Diagnostic>) {
    let (reader, diagnostics) = walk::read::<ModelReader>(source);
    (reader.deck, diagnostics)
}

#[derive(Default)]
pub(super) struct ModelReader {
    deck: ModelDeck,
    /// Set while further lines can belong to the latest member.
    awaited: Option<Awaited>,
    place: Place,
    groups: Continuation,
    combinations: Continuation,
}

/// The lines that a `MEMBER` line has announced and that have not come yet.
struct Awaited {
    offsets: Option<Field<Axes>>,
    extra: Option<Span>,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Place {
    #[default]
    OutsideCase,
    /// Outside a case, and a load there has been reported: one missing `LOADCN` is one error.
    AmongOrphans,
    InCase,
}

impl Reader for ModelReader {
    const FILE: FileKind = FileKind::Model;
    const OPENING: Kind = Kind::Options;

    fn title(&mut self, text: String) {
        self.deck.title = Some(text);
    }

    fn header(&mut self, kind: Kind) {
        if kind == Kind::Lcomb {
            self.place = Place::OutsideCase;
        }
    }

    fn card(&mut self, kind: Kind, card: &mut Card) {
        let deck = &mut self.deck;
        match kind {
            Kind::Options => {
                options::only_once(card, deck.options.as_ref().map(|first| first.span));
                deck.options.get_or_insert(options::options(card));
            }
            Kind::Lcsel => deck.selections.push(options::selection(card)),
            Kind::Lcfac => deck.case_factors.push(options::case_factor(card)),
            Kind::Amod => options::stress_modifiers(card, &mut deck.stress_modifiers),
            Kind::Sect if structure::continues_section(card) => {
                self.keep(card, "SECT", Effect::ChangesStiffness);
            }
            Kind::Sect => deck.sections.extend(structure::section(card)),
            Kind::Grup => self.group(card),
            Kind::Member if card.line.cut(&(8..=14)) == b"OFFSETS" => self.offsets(card),
            Kind::Member => self.member(card),
            Kind::Memb2 => self.member_extra(card),
            Kind::Joint => match card.line.cut(&(55..=60)) {
                b"PERSET" => deck.displacements.push(structure::displacement(card)),
                b"ELASTI" => deck.springs.push(structure::springs(card)),
                _ => deck.joints.push(structure::joint(card)),
            },
            Kind::Plate => plate::plate_or_offsets(card, &mut deck.plates),
            Kind::Pgrup => deck.plate_groups.push(plate::group(card)),
            Kind::Pstif => deck.stiffeners.extend(plate::stiffener(card)),
            Kind::Retain => deck.retains.push(retain::retain(card)),
            Kind::Loadcn => {
                deck.cases.push(load::case(card, || implied_name(deck)));
                self.place = Place::InCase;
            }
            Kind::Loadlb => deck.case_labels.push(load::label(card)),
            Kind::Load => self.load(card),
            Kind::Lcomb => {
                load::combination(card, &mut self.combinations, &mut deck.combinations);
                self.place = Place::OutsideCase;
            }
            Kind::CaseLoad => {
                self.case_for(card);
                self.seastate(card, Effect::MakesLoad);
            }
            Kind::Other(effect) => self.seastate(card, effect),
            Kind::Ldcase => self.keep(card, card.keyword, Effect::Harmless),
            // The walk does not hand these to a model.
            Kind::Gapopt | Kind::Gapelm | Kind::Fdel | Kind::Lcgap | Kind::End => {}
        }
    }

    fn close(&mut self, next: Kind, log: &mut Log) {
        self.groups.end_unless(next == Kind::Grup);
        self.combinations.end_unless(next == Kind::Lcomb);
        if next != Kind::Plate {
            plate::close(&mut self.deck.plates).into_iter().for_each(|error| log.push(error));
        }
        // Only its fields tell a new member from the offsets of this one.
        if !matches!(next, Kind::Member | Kind::Memb2) {
            self.close_member(|error| log.push(error));
        }
    }
}

/// The name of a next case that gives none. A wave may make several cases, and use up names.
fn implied_name(deck: &ModelDeck) -> Option<Name> {
    let Some(above) = deck.cases.last() else { return Name::new("1") };
    let mut own = deck.other_cards.iter().rev().take_while(|card| card.span > above.span);
    let has_waves = own.any(|card| matches!(card.keyword, "WAVE" | "GNTRF" | "2MWA" | "MOVSTP"));
    load::next_name(above.name.value).filter(|_| !has_waves)
}

impl ModelReader {
    fn keep(&mut self, card: &mut Card, keyword: &'static str, effect: Effect) {
        card.skip_rest(1);
        let case = self.deck.cases.last().filter(|_| self.place == Place::InCase);
        let case = case.map(|case| case.name.value);
        self.deck.other_cards.push(OtherCard { span: card.span(), keyword, case, effect });
    }

    fn seastate(&mut self, card: &mut Card, effect: Effect) {
        let ModelDeck { cases, seastate: all, .. } = &mut self.deck;
        // A repeat is a case of its own, and adds nothing to the one above.
        if card.keyword == "LOADRP"
            && let Some(name) = card.optional_name(21..=24, "new load case")
            && cases.last().is_none_or(|case| case.name.value != name.value)
        {
            cases.push(load::empty_case(card, name));
            self.place = Place::InCase;
        }
        let case = cases.last_mut().filter(|_| self.place == Place::InCase);
        if !seastate::read(card, all, case.map(|case| &mut case.seastate)) {
            self.keep(card, card.keyword, effect);
        }
    }

    fn group(&mut self, card: &mut Card) {
        let name = card.name(6..=8, "group name");
        let continues = self.groups.continues(card, name);
        let segment = structure::segment(card);
        match self.deck.groups.last_mut() {
            Some(group) if continues => group.segments.push(segment),
            _ => self.deck.groups.push(Group { name, segments: vec![segment] }),
        }
    }

    fn member(&mut self, card: &mut Card) {
        self.close_member(|error| card.report(error));
        let offsets = structure::offset_axes(card, 7);
        self.awaited =
            Some(Awaited { offsets, extra: card.switch(16..=16, "extra data mark", "A") });
        self.deck.members.push(structure::member(card));
    }

    fn close_member(&mut self, mut report: impl FnMut(Diagnostic)) {
        let Some(Awaited { offsets, extra }) = self.awaited.take() else { return };
        for (mark, line) in [(offsets.map(|axes| axes.span), "MEMBER OFFSETS"), (extra, "MEMB2")] {
            if let Some(mark) = mark {
                let cause = format!("this member calls for a {line} line, but none follows");
                let cure = format!("add that line directly below, or clear column {}", mark.first);
                report(Diagnostic::error("missing-line", mark, cause, cure));
            }
        }
    }

    fn offsets(&mut self, card: &mut Card) {
        let ends = structure::offsets(card);
        let axes = self.awaited.as_mut().and_then(|awaited| awaited.offsets.take());
        match (axes, self.deck.members.last_mut()) {
            (Some(axes), Some(member)) => {
                member.offsets = Some(Box::new(MemberOffsets { span: card.span(), axes, ends }));
            }
            _ => card.error(
                "orphan-line",
                card.span().columns(1, 14),
                "no member calls for this MEMBER OFFSETS line",
                "put one such line below a MEMBER line with 1 (global) or 2 (local) in column 7",
            ),
        }
    }

    fn member_extra(&mut self, card: &mut Card) {
        let extra = structure::member_extra(card);
        match (&mut self.awaited, self.deck.members.last_mut()) {
            (Some(awaited), Some(member)) if member.extra.is_none() => {
                awaited.extra = None;
                member.extra = Some(Box::new(extra));
            }
            _ => card.error(
                "orphan-line",
                card.span().columns(1, 5),
                "this MEMB2 line belongs to no member",
                "put one such line below its MEMBER line, and A in column 16 of that line",
            ),
        }
    }

    /// The case that a load stands in.
    fn case_for(&mut self, card: &mut Card) -> Option<&mut LoadCase> {
        if self.place == Place::OutsideCase {
            let cause = format!("this {} line stands in no load case", card.keyword);
            let cure = "put a LOADCN line above it; a case ends at the first LCOMB line";
            card.error("load-outside-case", card.span(), cause, cure);
            self.place = Place::AmongOrphans;
        }
        self.deck.cases.last_mut().filter(|_| self.place == Place::InCase)
    }

    fn load(&mut self, card: &mut Card) {
        let case = self.case_for(card);
        if let Some(keyword) = load::other_form(card) {
            return self.keep(card, keyword, Effect::MakesLoad);
        }
        if plate::is_load(card) {
            let load = plate::load(card);
            return case.map_or((), |case| case.plate_loads.push(load));
        }
        match (load::load(card), case) {
            (Some(Load::Joint(load)), Some(case)) => case.joint_loads.push(load),
            (Some(Load::Temperature(load)), Some(case)) => case.temperatures.push(load),
            (Some(Load::Member(load)), Some(case)) => case.member_loads.push(load),
            _ => {}
        }
    }
}
