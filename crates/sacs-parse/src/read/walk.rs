//! The walk through a file: title, headers, cards, `END` and what follows it.

use super::card::Card;
use super::keyword::{Keyword, Kind};
use super::line::Line;
use super::log::Log;
use crate::{Diagnostic, Effect, FileKind, Source};

/// Builds a deck from the cards of one kind of file.
pub(super) trait Reader: Default {
    const FILE: FileKind;
    /// The card that follows the title.
    const OPENING: Kind;

    fn title(&mut self, text: String);
    /// A bare keyword that opens a block.
    fn header(&mut self, _kind: Kind) {}
    fn card(&mut self, kind: Kind, card: &mut Card);
    /// Checks that the latest card has all the lines it needs, ahead of a card of kind `next`.
    fn close(&mut self, next: Kind, log: &mut Log);
}

pub(super) fn read<R: Reader>(source: &Source) -> (R, Vec<Diagnostic>) {
    if let Some(refusal) = source.refusal().cloned().or_else(|| wrong_file(source, R::FILE)) {
        return (R::default(), vec![refusal]);
    }
    let mut log = Log::default();
    source.tab_warning().into_iter().for_each(|warning| log.push(warning));
    (walk(source, &mut log), log.finish(source.name()))
}

/// Reads a file only to learn what its fields are, and whether it has errors.
pub(super) fn trial<R: Reader>(source: &Source) -> Log {
    let mut log = Log::with_digest();
    walk::<R>(source, &mut log);
    log
}

fn walk<R: Reader>(source: &Source, log: &mut Log) -> R {
    let mut reader = R::default();
    let title = find_title::<R>(source, log);
    let mut lines = lines(source)
        .filter(|line| Some(line.span.line) != title.as_ref().map(|t| t.span.line))
        .peekable();
    if let Some(title) = &title {
        reader.title(title.rest(1));
    }
    let mut open_header = None;
    let mut last = None;
    let mut ended = false;
    while !log.is_full()
        && let Some(line) = lines.next()
    {
        last = Some(line.span);
        let keyword = match keyword_of(&line) {
            Some(keyword) if keyword.belongs_in(R::FILE) => keyword,
            keyword => {
                log.push(unknown(&line, keyword, R::FILE));
                continue;
            }
        };
        if keyword.kind == Kind::End {
            ended = true;
            break;
        }
        reader.close(keyword.kind, log);
        let is_header = is_bare(&line, keyword)
            && match keyword.kind {
                Kind::Options | Kind::Gapopt | Kind::Loadcn => false,
                // With its defaults a bare `DEAD` may itself be a load, unless it heads another.
                Kind::CaseLoad | Kind::Other(Effect::MakesLoad) => {
                    open_header != Some(keyword)
                        && lines.peek().and_then(keyword_of) == Some(keyword)
                }
                _ => true,
            };
        open_header = is_header.then_some(keyword);
        if is_header {
            reader.header(keyword.kind);
        } else {
            read_card(&mut reader, &line, keyword, log);
        }
    }
    reader.close(Kind::End, log);
    if ended {
        check_trailer(lines, log);
    } else if last.is_none() {
        let cause = format!("{} holds no cards", source.name());
        log.push(Diagnostic::error("empty-file", None, cause, "check that this is the right file"));
    } else if R::FILE == FileKind::Model && !log.is_full() {
        let cause = "the model stops here with no END line, and may have been cut short";
        log.push(Diagnostic::warning("missing-end", last, cause, "if it is complete, add END"));
    }
    reader
}

fn lines(source: &Source) -> impl Iterator<Item = Line<'_>> {
    source.lines().filter_map(|(number, text)| Line::new(source.kind(), number, text))
}

fn keyword_of(line: &Line) -> Option<Keyword> {
    Keyword::starting(&line.columns)
}

fn is_bare(line: &Line, keyword: Keyword) -> bool {
    usize::from(line.span.last) == keyword.text.len()
}

fn read_card(reader: &mut impl Reader, line: &Line, keyword: Keyword, log: &mut Log) {
    let mut card = Card::new(line, keyword.text, log);
    reader.card(keyword.kind, &mut card);
    card.finish();
}

fn describe(file: FileKind) -> &'static str {
    match file {
        FileKind::Model => "model file",
        FileKind::Gap => "Gap input file",
        FileKind::Sections => "section file",
    }
}

/// One error in place of hundreds, when the cards are those of the other file.
fn wrong_file(source: &Source, file: FileKind) -> Option<Diagnostic> {
    let mut foreign = None;
    // The first line may be a title that starts like any card.
    for (index, line) in lines(source).take(10_000).enumerate() {
        let found = match keyword_of(&line).map(|keyword| keyword.kind) {
            Some(Kind::Options) if file != FileKind::Sections => FileKind::Model,
            Some(Kind::Member | Kind::Joint) if index > 0 => FileKind::Model,
            Some(Kind::Gapopt | Kind::Gapelm) => FileKind::Gap,
            _ => continue,
        };
        if found == file {
            return None;
        }
        foreign.get_or_insert((line.span, found));
    }
    let Some((span, other)) = foreign else { return seastate_file(source) };
    let cure = match file {
        FileKind::Sections => "copy its SECT lines to a file of their own",
        _ => "give the model file first and the Gap input file second",
    };
    Some(Diagnostic::error(
        "wrong-file",
        span,
        format!(
            "{} is a {}, but was given as the {}",
            source.name(),
            describe(other),
            describe(file)
        ),
        cure,
    ))
}

/// A separate Seastate input file has `LDOPT` or `FILE`, and no card of either of our files.
fn seastate_file(source: &Source) -> Option<Diagnostic> {
    let is_mark =
        |line: &Line| keyword_of(line).is_some_and(|k| matches!(k.text, "LDOPT" | "FILE"));
    let is_structure = |line: Line| keyword_of(&line).is_some_and(|k| k.kind == Kind::Joint);
    let mark =
        lines(source).take(100).find(is_mark).filter(|_| !lines(source).any(is_structure))?;
    Some(Diagnostic::error(
        "wrong-file",
        mark.span,
        format!("{} is a separate Seastate input file, which is not read", source.name()),
        "copy its lines into the model file, or give the model file that Seastate writes from the two",
    ))
}

/// The title has no keyword of its own and may start like a card, so its place must tell.
fn find_title<'a, R: Reader>(source: &'a Source, log: &mut Log) -> Option<Line<'a>> {
    let mut lines = lines(source).filter(|line| keyword_of(line).is_none_or(|k| k.text != "LDOPT"));
    let first = lines.next()?;
    let opens = |line: &Line| keyword_of(line).is_some_and(|keyword| keyword.kind == R::OPENING);
    let in_place = lines.next().is_some_and(|line| opens(&line));
    let doubt = |cause: &str| {
        let cure = "if it is a card, mend or move it; a title belongs just above the options line";
        Diagnostic::warning("taken-as-title", first.span, cause, cure)
    };
    let likeness = Keyword::nearest(first.first_word(), R::FILE);
    match keyword_of(&first) {
        // A misspelt or indented card must not pass for a title.
        None if likeness.is_some_and(|card| !in_place || card.may_lead()) => return None,
        None if in_place => {}
        None if R::FILE == FileKind::Gap => return None,
        None if lines.any(|line| opens(&line)) => {}
        None => log.push(doubt("this line is taken as the title, though no OPTIONS line follows")),
        Some(keyword) if keyword.text == "TITLE" => {}
        Some(keyword) if !in_place || keyword.may_lead() => return None,
        Some(_) if R::FILE == FileKind::Gap => return None,
        Some(keyword) if keyword.kind == Kind::Options => return None,
        Some(keyword) => match keyword.kind {
            Kind::Sect | Kind::Grup | Kind::Member | Kind::Joint | Kind::Loadcn => {
                let mut trial = Log::default();
                read_card(&mut R::default(), &first, keyword, &mut trial);
                if !trial.has_errors() {
                    log.push(doubt("this line reads as a card, but is taken as the title"));
                }
            }
            _ => {}
        },
    }
    Some(first)
}

fn unknown(line: &Line, keyword: Option<Keyword>, file: FileKind) -> Diagnostic {
    let (word, indent) = (line.first_word(), line.indent());
    let span = line.span.columns(indent + 1, indent + word.len().max(1) as u8);
    if let Some(Keyword { text, .. }) = keyword {
        let cause = format!("{text} is not a card of the {}", describe(file));
        return Diagnostic::error("misplaced-card", span, cause, "move it to the other input file");
    }
    if let Some(Keyword { text, .. }) = Keyword::starting(word) {
        let cause = format!("{text} does not start in column 1");
        let cure = "remove the blanks before it, and check the columns of its fields";
        return Diagnostic::error("indented-card", span, cause, cure);
    }
    let cure = match Keyword::nearest(word, file) {
        Some(Keyword { text, .. }) => format!("did you mean {text}? A comment starts with *"),
        None => "correct the keyword, or put * in column 1 if the line is a comment".to_owned(),
    };
    let cause = format!("`{}` is not a known card of the {}", line.written(span), describe(file));
    Diagnostic::error("unknown-card", span, cause, cure)
}

/// The modeller keeps its views after `END`, in records that read as comments. Cards there are lost.
fn check_trailer<'a>(lines: impl Iterator<Item = Line<'a>>, log: &mut Log) {
    let matters = |kind| !matches!(kind, Kind::End | Kind::Other(Effect::Harmless));
    let mut cards = lines.filter(|line| keyword_of(line).is_some_and(|k| matters(k.kind)));
    if let Some(first) = cards.next() {
        let cause = match cards.count() {
            0 => "this card stands after END, and is not read".to_owned(),
            more => format!("this card and {more} more stand after END, and are not read"),
        };
        let cure = "move END below whatever belongs to the input";
        log.push(Diagnostic::warning("after-end", first.span, cause, cure));
    }
}
