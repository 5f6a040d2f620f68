//! Things by name, with the nearest name suggested for one that is unknown.

use std::collections::BTreeMap;

use crate::findings::Findings;
use crate::json::Node;

/// How many choices a message lists.
const LISTED: usize = 24;

/// The things of one kind. One that is faulty keeps its name, so that its users raise no more errors.
pub(crate) struct Names<T> {
    noun: &'static str,
    /// The key of the job that defines them.
    home: &'static str,
    things: BTreeMap<String, Option<T>>,
}

impl<T> Names<T> {
    pub(crate) fn new(noun: &'static str, home: &'static str) -> Self {
        Self { noun, home, things: BTreeMap::new() }
    }

    pub(crate) fn insert(&mut self, name: &str, thing: Option<T>) {
        self.things.insert(name.to_owned(), thing);
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.things.contains_key(name)
    }

    pub(crate) fn find(&self, name: &str, at: &Node, findings: &mut Findings) -> Option<&T> {
        let found = self.things.get(name);
        if found.is_none() {
            let known = self.things.keys().map(String::as_str).filter(|_| findings.has_room());
            let cure = choose(name, known, &format!("define it under {:?}", self.home));
            findings.error("unknown-name", at, format!("there is no {} {name:?}", self.noun), cure);
        }
        found?.as_ref()
    }
}

/// The cure for a word that is not among the known ones; `otherwise` if there are none.
pub(crate) fn choose<'a>(
    word: &str,
    known: impl Iterator<Item = &'a str>,
    otherwise: &str,
) -> String {
    let known: Vec<_> = known.collect();
    let folded = |text: &str| text.chars().take(64).collect::<String>().to_lowercase();
    let word = folded(word);
    let distances = known.iter().map(|name| (strsim::osa_distance(&word, &folded(name)), name));
    let near = distances.min().filter(|(distance, _)| distance * 3 <= word.chars().count());
    match (near, known.len()) {
        (Some((_, name)), _) => format!("did you mean {name:?}?"),
        (None, 0) => otherwise.to_owned(),
        (None, ..=LISTED) => format!("choose from {}", known.join(", ")),
        (None, all) => {
            format!("choose from {} and {} more", known[..LISTED].join(", "), all - LISTED)
        }
    }
}
