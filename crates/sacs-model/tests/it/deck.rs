//! Small decks, written by column.

use sacs_model::{Model, Request, resolve};
use sacs_parse::{Diagnostic, FileKind, Severity, Source, parse_gap, parse_model};

/// A line with each text starting at its column.
pub(crate) fn card(start: &str, fields: &[(usize, &str)]) -> String {
    let line = fields.iter().fold(start.to_owned(), |line, (column, text)| {
        assert!(line.len() < *column, "{text} overlaps {line}");
        format!("{line:<width$}{text}", width = column - 1)
    });
    line + "\n"
}

pub(crate) fn joint(name: &str, [x, y, z]: [&str; 3], fixity: &str) -> String {
    card("JOINT", &[(7, name), (12, x), (19, y), (26, z), (55, fixity)])
}

pub(crate) fn tube(group: &str, diameter: &str, wall: &str, length: &str) -> String {
    card("GRUP", &[(6, group), (18, diameter), (24, wall), (31, "20.008.000"), (77, length)])
}

pub(crate) fn named(group: &str, section: &str, length: &str) -> String {
    card("GRUP", &[(6, group), (10, section), (31, "20.008.000"), (77, length)])
}

pub(crate) fn member(a: &str, b: &str, group: &str, more: &[(usize, &str)]) -> String {
    card("MEMBER", &[&[(8, a), (12, b), (17, group)], more].concat())
}

/// `head` is the direction and the two joints.
pub(crate) fn load([axis, a, b]: [&str; 3], values: &[(usize, &str)], form: &str) -> String {
    card("LOAD", &[&[(6, axis), (8, a), (12, b)], values, &[(61, form)]].concat())
}

/// A basic case that pushes joint B along X.
pub(crate) fn push(name: &str) -> String {
    card("LOADCN", &[(7, name)]) + &load(["", "B", ""], &[(17, "1.")], "GLOB JOIN")
}

pub(crate) fn lcomb(name: &str, terms: &[(&str, &str)]) -> String {
    let terms: String = terms.iter().map(|(case, by)| format!("{case:>4}{by:<6}")).collect();
    format!("LCOMB {name:>4} {terms}\n")
}

pub(crate) fn lcsel(purpose: &str, names: &[&str]) -> String {
    let names: String = names.iter().map(|name| format!("{name:>4} ")).collect();
    card("LCSEL", &[(7, purpose), (17, &names)])
}

/// A cantilever A-B of group G, 10 m along X, with one load case P. Tests replace its parts.
pub(crate) struct Deck {
    pub(crate) options: String,
    pub(crate) groups: String,
    pub(crate) members: String,
    pub(crate) joints: String,
    pub(crate) loads: String,
    pub(crate) gap: Option<String>,
    pub(crate) request: Request,
}

impl Default for Deck {
    fn default() -> Self {
        Self {
            options: card("OPTIONS", &[(14, "MN")]),
            groups: tube("G", "40.", "2.", ""),
            members: member("A", "B", "G", &[]),
            joints: joint("A", ["", "", ""], "FIXED") + &joint("B", ["10.", "", ""], ""),
            loads: push("P"),
            gap: None,
            request: Request::default(),
        }
    }
}

impl Deck {
    fn sources(&self) -> [Source; 2] {
        let Self { options, groups, members, joints, loads, .. } = self;
        let text = format!("A TEST\n{options}{groups}{members}{joints}{loads}END\n");
        let gap = self.gap.as_deref().unwrap_or_default();
        [
            Source::new(FileKind::Model, "model", text.as_bytes()),
            Source::new(FileKind::Gap, "gap", gap.as_bytes()),
        ]
    }

    pub(crate) fn resolve(&self) -> (Option<Model>, Vec<Diagnostic>) {
        let [model, gap] = self.sources();
        let (deck, mut unread) = parse_model(&model);
        let gap = self.gap.is_some().then(|| parse_gap(&gap)).map(|(gap, more)| {
            unread.extend(more);
            gap
        });
        assert!(!unread.iter().any(Diagnostic::is_error), "{unread:#?}");
        resolve(&deck, gap.as_ref(), &self.request)
    }

    /// The model, which must come with exactly these warnings.
    #[track_caller]
    pub(crate) fn warned(&self, codes: &[&str]) -> Model {
        let (model, diagnostics) = self.resolve();
        let found = diagnostics.iter().filter(|found| found.severity > Severity::Note);
        assert_eq!(found.map(|found| found.code).collect::<Vec<_>>(), codes, "{diagnostics:#?}");
        model.expect("no errors")
    }

    #[track_caller]
    pub(crate) fn model(&self) -> Model {
        self.warned(&[])
    }

    /// The only error, which must have this code and point at this text.
    #[track_caller]
    pub(crate) fn error(&self, code: &str, at: &str) -> Diagnostic {
        let (model, mut errors) = self.resolve();
        errors.retain(Diagnostic::is_error);
        assert!(model.is_none());
        assert_eq!(errors.iter().map(|e| e.code).collect::<Vec<_>>(), [code], "{errors:#?}");
        assert!(!errors[0].cure.is_empty());
        let text = errors[0].span.map_or(String::new(), |span| {
            let source = &self.sources()[usize::from(span.file == FileKind::Gap)];
            let line = format!("{:80}", source.line(span.line).expect("a line of the file"));
            let columns = &line[usize::from(span.first) - 1..usize::from(span.last)];
            columns.split_whitespace().collect::<Vec<_>>().join(" ")
        });
        assert_eq!(text, at, "{errors:#?}");
        errors.remove(0)
    }
}

#[track_caller]
pub(crate) fn assert_close<const N: usize>(found: [f64; N], expected: [f64; N]) {
    let close = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-7 * b.abs() + 1e-12;
    assert!(found.iter().zip(&expected).all(close), "found {found:?}, expected {expected:?}");
}
