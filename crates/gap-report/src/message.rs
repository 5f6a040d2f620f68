//! What the user is told on standard error.

use std::fmt;

/// Lists in messages stop here and count the rest.
const MOST_NAMED: usize = 12;

/// Something to tell the user, on standard error. It displays as whole lines.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    /// How grave it is, with a code to search for.
    kind: &'static str,
    headline: String,
    details: Vec<String>,
    help: Option<&'static str>,
}

impl Message {
    pub(crate) fn new(kind: &'static str, headline: String) -> Self {
        Self { kind, headline, details: Vec::new(), help: None }
    }

    /// Adds a detail, unless it has nothing to say.
    pub(crate) fn detail(mut self, label: &str, text: String) -> Self {
        if !text.is_empty() {
            self.details.push(format!("{label}: {text}"));
        }
        self
    }

    pub(crate) fn help(mut self, help: &'static str) -> Self {
        self.help = Some(help);
        self
    }

    /// The headline and the details, without advice.
    pub(crate) fn facts(&self) -> impl Iterator<Item = &str> {
        std::iter::once(&self.headline).chain(&self.details).map(String::as_str)
    }

    pub(crate) fn in_one_line(&self) -> String {
        self.facts().collect::<Vec<_>>().join("; ")
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}: {}", self.kind, self.headline)?;
        self.details.iter().try_for_each(|detail| writeln!(f, "  {detail}"))?;
        self.help.iter().try_for_each(|help| writeln!(f, "  help: {help}"))
    }
}

pub(crate) fn listed(names: impl ExactSizeIterator<Item = String>) -> String {
    let rest = names.len().saturating_sub(MOST_NAMED);
    let named = names.take(MOST_NAMED).collect::<Vec<_>>().join(", ");
    if rest == 0 { named } else { format!("{named} and {rest} more") }
}
