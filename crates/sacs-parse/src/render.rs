//! A diagnostic as text, with a caret under its columns.

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};

use crate::source::printable;
use crate::{Diagnostic, Severity, Source, Span};

/// Columns of a line that are shown, unless the span lies further right.
const SHOWN_COLUMNS: usize = 100;

impl Diagnostic {
    /// The diagnostic as plain text, with no line end after its last line.
    ///
    /// Each span is shown in the one of `sources` that has its [`FileKind`](crate::FileKind). No
    /// control character of the user's gets through, whether in a line, a message or a file name.
    pub fn render(&self, sources: &[&Source]) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let mut group = Group::with_title(level.primary_title(clean(&self.cause)).id(self.code));
        let primary = self.span.map(|span| (span, AnnotationKind::Primary, columns(span)));
        let labels = self.labels.iter().map(|l| (l.span, AnnotationKind::Context, clean(&l.text)));
        for (span, kind, text) in primary.into_iter().chain(labels) {
            group = match snippet(sources, span, kind, &text) {
                Some(snippet) => group.element(snippet),
                None => group.element(Level::NOTE.message(format!("line {}: {text}", span.line))),
            };
        }
        if !self.cure.is_empty() {
            group = group.element(Level::HELP.message(clean(&self.cure)));
        }
        // Wide enough that no line is cut on its left, which would hide the keyword.
        Renderer::plain().term_width(600).render(&[group])
    }
}

fn clean(text: &str) -> String {
    text.chars().map(printable).collect()
}

fn columns(span: Span) -> String {
    if span.first >= span.last {
        format!("column {}", span.first)
    } else {
        format!("columns {}-{}", span.first, span.last)
    }
}

fn snippet(
    sources: &[&Source],
    span: Span,
    kind: AnnotationKind,
    label: &str,
) -> Option<Snippet<'static, Annotation<'static>>> {
    let source = sources.iter().find(|source| source.kind() == span.file)?;
    let first = usize::from(span.first.max(1));
    let last = usize::from(span.last).max(first);
    let shown = source.line(span.line)?.chars().take(SHOWN_COLUMNS.max(last));
    let mut text: String = shown.map(printable).collect();
    text.truncate(text.trim_end().len());
    // A blank field may lie past the end of its line.
    text.extend(std::iter::repeat_n(' ', last.saturating_sub(text.chars().count())));
    let offset = |column| text.char_indices().nth(column).map_or(text.len(), |(at, _)| at);
    let annotation = kind.span(offset(first - 1)..offset(last)).label(label.to_owned());
    let snippet = Snippet::source(text).line_start(span.line as usize);
    Some(snippet.path(clean(source.name())).annotation(annotation))
}
