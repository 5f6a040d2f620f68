//! Errors and warnings about a job and the files that it names.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use sacs_parse::{Severity, Source};

/// Characters of a line that are shown before the fault, and from it on.
const SHOWN: usize = 100;

/// The longest message that is shown, for a name may be of any length.
const LONGEST_MESSAGE: usize = 600;

/// Where a fault stands. Lines and columns count from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The job file, or one that it names.
    pub file: String,
    /// The line.
    pub line: usize,
    /// The column, in characters.
    pub column: usize,
    /// Such as `links.L1.joints[0]`. Empty outside the job file, and at its top level.
    pub path: String,
}

/// What is wrong, where, and what to do about it.
///
/// It displays as plain text with a caret under the place, and with no control character of the
/// user's.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Error, warning or note.
    pub severity: Severity,
    /// A stable name in kebab case, such as `unknown-key`.
    pub code: &'static str,
    /// `None` when no line is at fault.
    pub place: Option<Place>,
    /// What is wrong.
    pub cause: String,
    /// What to do about it.
    pub cure: String,
    rendered: String,
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.rendered)
    }
}

/// Some bytes of a file.
pub(crate) struct Spot<'a> {
    pub(crate) file: &'a str,
    pub(crate) text: &'a str,
    pub(crate) span: Range<usize>,
    pub(crate) path: String,
}

impl Diagnostic {
    /// Whether this stops the run.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    pub(crate) fn new(
        severity: Severity,
        code: &'static str,
        spot: Option<Spot<'_>>,
        cause: String,
        cure: String,
    ) -> Self {
        let level = if severity == Severity::Error { Level::ERROR } else { Level::WARNING };
        let mut group = Group::with_title(level.primary_title(clean(&cause)).id(code));
        let mut place = None;
        if let Some(Spot { file, text, span, path }) = spot {
            let start = text[..span.start].rfind('\n').map_or(0, |end| end + 1);
            let (before, after) = (&text[start..span.start], &text[span.start..]);
            let (line, column) =
                (text[..start].matches('\n').count() + 1, before.chars().count() + 1);
            let after: String = after.chars().take_while(|&c| c != '\n').take(SHOWN).collect();
            let marked = clean(&after[..span.len().min(after.len())]).len();
            group = if column <= 2 * SHOWN {
                let (before, after) = (clean(before), clean(&after));
                let mark = AnnotationKind::Primary.span(before.len()..before.len() + marked);
                let snippet = Snippet::source(before + &after).line_start(line).path(clean(file));
                group.element(snippet.annotation(mark.label(clean(&path))))
            } else {
                // A file that a program wrote may be all on one line.
                let origin = Origin::path(clean(file)).line(line).char_column(column);
                group.element(origin).element(Level::NOTE.message(clean(&format!("at {path}"))))
            };
            place = Some(Place { file: file.to_owned(), line, column, path });
        }
        let group = group.element(Level::HELP.message(clean(&cure)));
        let rendered = Renderer::plain().term_width(600).render(&[group]);
        Self { severity, code, place, cause, cure, rendered }
    }

    pub(crate) fn of_card(found: sacs_parse::Diagnostic, sources: &[&Source]) -> Self {
        let place = found.span.and_then(|span| {
            let file = sources.iter().find(|source| source.kind() == span.file)?.name().to_owned();
            let (line, column) = (span.line as usize, span.first.into());
            Some(Place { file, line, column, path: String::new() })
        });
        let rendered = found.render(sources);
        let sacs_parse::Diagnostic { severity, code, cause, cure, .. } = found;
        Self { severity, code, place, cause, cure, rendered }
    }
}

/// Whether a character could steer a terminal, or hide or reorder text.
pub(crate) fn is_unprintable(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}')
        || matches!(character, '\u{2060}'..='\u{2069}' | '\u{feff}')
}

fn clean(text: &str) -> String {
    let shown = |character: char| match character {
        blank if blank.is_whitespace() => ' ',
        hidden if is_unprintable(hidden) => '\u{fffd}',
        other => other,
    };
    text.chars().take(LONGEST_MESSAGE).map(shown).collect()
}
