//! Gathers the cards of a section library.

use super::card::Card;
use super::keyword::Kind;
use super::log::Log;
use super::walk::{self, Reader};
use super::{options, structure};
use crate::{Diagnostic, FileKind, SectionDeck, Source, Span};

/// Reads a library of `SECT` lines. The diagnostics come in the order of their lines.
pub fn parse_sections(source: &Source) -> (SectionDeck, Vec<Diagnostic>) {
    let (reader, diagnostics) = walk::read::<SectionReader>(source);
    (reader.deck, diagnostics)
}

#[derive(Default)]
pub(super) struct SectionReader {
    deck: SectionDeck,
    options: Option<Span>,
}

impl Reader for SectionReader {
    const FILE: FileKind = FileKind::Sections;
    const OPENING: Kind = Kind::Options;

    fn title(&mut self, _text: String) {}

    fn card(&mut self, kind: Kind, card: &mut Card) {
        match kind {
            Kind::Options => {
                options::only_once(card, self.options);
                self.options.get_or_insert(card.span());
                self.deck.units = options::options(card).units;
            }
            Kind::Sect if !structure::continues_section(card) => {
                self.deck.sections.extend(structure::section(card));
            }
            // More about the section above, whose type tells the caller that there is more.
            _ => card.skip_rest(1),
        }
    }

    fn close(&mut self, _next: Kind, _log: &mut Log) {}
}
