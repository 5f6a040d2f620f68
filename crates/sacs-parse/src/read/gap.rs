//! Gathers the cards of a Gap input file into a deck.

use super::card::Card;
use super::keyword::Kind;
use super::load::{self, Continuation};
use super::log::Log;
use super::options;
use super::walk::{self, Reader};
use crate::{
    CurvePoint, Diagnostic, Effect, Field, FileKind, GapDeck, GapElement, GapKind, GapOverride,
    OtherCard, Reach, Source, Span,
};

const KINDS: [(&str, GapKind); 8] = [
    ("CO", GapKind::CompressionOnly),
    ("TO", GapKind::TensionOnly),
    ("NL", GapKind::NoLoad),
    ("FD", GapKind::ForceDeflection),
    ("RP", GapKind::Repeat),
    ("TC", GapKind::CompressionTieDown),
    ("TT", GapKind::TensionTieDown),
    ("TD", GapKind::TieDown),
];

const OVERRIDE_KINDS: [(&str, GapKind); 6] =
    [KINDS[0], KINDS[1], KINDS[2], KINDS[3], KINDS[4], ("ST", GapKind::Standard)];

/// Reads a Gap input file. The diagnostics come in the order of their lines.
pub fn parse_gap(source: &Source) -> (GapDeck, Vec<Diagnostic>) {
    let (reader, diagnostics) = walk::read::<GapReader>(source);
    (reader.deck, diagnostics)
}

#[derive(Default)]
pub(super) struct GapReader {
    deck: GapDeck,
    combinations: Continuation,
    open_curve: Option<OpenCurve>,
}

/// The latest `GAPELM` or `LCGAP` line, while it takes points.
struct OpenCurve {
    owner: Kind,
    /// Its type field.
    span: Span,
    /// The points so far, good or bad.
    count: usize,
}

impl Reader for GapReader {
    const FILE: FileKind = FileKind::Gap;
    const OPENING: Kind = Kind::Gapopt;

    /// The format has no title. One above `GAPOPT` is taken as a comment.
    fn title(&mut self, _text: String) {}

    fn card(&mut self, kind: Kind, card: &mut Card) {
        let deck = &mut self.deck;
        match kind {
            Kind::Gapopt => {
                options::only_once(card, deck.options.as_ref().map(|first| first.span));
                deck.options.get_or_insert(options::gap_options(card));
            }
            Kind::Lcsel => deck.selections.push(options::selection(card)),
            Kind::Lcomb => load::combination(card, &mut self.combinations, &mut deck.combinations),
            Kind::Gapelm => self.element(card),
            Kind::Lcgap => self.change_of_type(card),
            Kind::Fdel => self.points(card),
            _ => {
                card.skip_rest(1);
                let effect =
                    if kind == Kind::Ldcase { Effect::Harmless } else { Effect::ChangesStiffness };
                let (span, keyword) = (card.span(), card.keyword);
                deck.other_cards.push(OtherCard { span, keyword, case: None, effect });
            }
        }
    }

    fn close(&mut self, next: Kind, log: &mut Log) {
        self.combinations.end_unless(next == Kind::Lcomb);
        if next != Kind::Fdel
            && let Some(OpenCurve { span, count: 0 | 1, .. }) = self.open_curve.take()
        {
            log.push(Diagnostic::error(
                "missing-curve",
                span,
                "this FD element has fewer than two points on its curve",
                "put F-DEL lines directly below it, or write RP to repeat the curve above",
            ));
        }
    }
}

impl GapReader {
    fn element(&mut self, card: &mut Card) {
        let element = GapElement {
            span: card.span(),
            joints: [card.name(7..=11, "first joint"), card.name(12..=16, "second joint")],
            dummy_case: card.optional_name(17..=21, "dummy load case"),
            kind: card.code(24..=25, "type", &KINDS),
            curve: Vec::new(),
        };
        match element.kind {
            Some(Field { value: GapKind::ForceDeflection, span }) => {
                self.open_curve = Some(OpenCurve { owner: Kind::Gapelm, span, count: 0 });
            }
            Some(Field { value: GapKind::Repeat, span }) if self.deck.elements.is_empty() => card
                .error(
                    "nothing-to-repeat",
                    span,
                    "RP repeats a force-deflection curve, but no FD element stands above it",
                    "write the type itself, or FD with F-DEL lines below",
                ),
            _ => {}
        }
        // A type typed two to five columns early would pass for a dummy case, and leave CO in force.
        if let (None, Some(case)) = (element.kind, element.dummy_case)
            && KINDS.iter().any(|(code, _)| case.value == *code)
        {
            let cause = format!("`{}` is read as a dummy case, and the type as CO", case.value);
            let cure = "write the type in columns 24-25";
            card.report(Diagnostic::warning("type-as-dummy-case", case.span, cause, cure));
        }
        self.deck.elements.push(element);
    }

    fn change_of_type(&mut self, card: &mut Card) {
        let reaches = [("INC", Reach::Listed), ("EXC", Reach::AllOthers)];
        let mut line = GapOverride {
            span: card.span(),
            case: card.name(7..=10, "load case"),
            reach: card.code(12..=14, "selection", &reaches),
            kind: card.code(16..=17, "type", &OVERRIDE_KINDS),
            members: Vec::new(),
            groups: Vec::new(),
            curve: Vec::new(),
        };
        if let Some(Field { value: GapKind::ForceDeflection, span }) = line.kind {
            self.open_curve = Some(OpenCurve { owner: Kind::Lcgap, span, count: 0 });
        }
        // `EXC` with nothing listed means every gap member.
        let excludes = line.reach.is_some_and(|reach| reach.value == Reach::AllOthers);
        if !(excludes && card.is_blank(23..=77)) {
            card.require(19..=21, "word MEM or GRP");
            card.require(23..=77, "list of members or groups");
        }
        match card.one_of(19..=21, "kind of list", &["MEM", "GRP"]) {
            Some(list) if list.value == "MEM" => {
                for at in (23..=68).step_by(9) {
                    if !card.is_blank(at..=at + 7) {
                        let first = card.name(at..=at + 3, "first joint");
                        line.members.push([first, card.name(at + 4..=at + 7, "second joint")]);
                    }
                }
            }
            Some(_) => {
                let group = |at| card.optional_name(at..=at + 2, "group");
                line.groups.extend((23..=75).step_by(4).filter_map(group));
            }
            None => {
                card.skip(23..=77);
            }
        }
        self.deck.overrides.push(line);
    }

    fn points(&mut self, card: &mut Card) {
        if self.open_curve.is_none() {
            card.error(
                "orphan-line",
                card.span().columns(1, 5),
                "this F-DEL line follows no FD element",
                "put it directly below a GAPELM line with FD in columns 24-25",
            );
        }
        let filled = card.span().last;
        for first in (9..=63).step_by(18).take_while(|&first| first <= filled) {
            let (force, deflection) = (first..=first + 8, first + 9..=first + 17);
            for (columns, what) in [(force, "force"), (deflection, "deflection")] {
                if card.is_blank(columns.clone()) {
                    let span = card.skip(columns);
                    let cause = format!("this point of the curve has no {what}");
                    card.error("missing-field", span, cause, "write 0.0 where a zero is meant");
                }
            }
            let point = card.reals(first, 9, ["force", "deflection"]);
            let Some(open) = &mut self.open_curve else { continue };
            open.count += 1;
            let curve = match open.owner {
                Kind::Lcgap => self.deck.overrides.last_mut().map(|line| &mut line.curve),
                _ => self.deck.elements.last_mut().map(|line| &mut line.curve),
            };
            if let (Some(curve), [Some(force), Some(deflection)]) = (curve, point) {
                curve.push(CurvePoint { force, deflection });
            }
        }
    }
}
