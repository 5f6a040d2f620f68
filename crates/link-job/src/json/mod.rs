//! JSON as a tree that remembers where each value stands, so that any fault can be shown in place.

mod de;

use std::collections::HashMap;
use std::fmt;
use std::ops::Range;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

/// No job is nested half as deep.
const DEEPEST: usize = 20;

/// The largest number, as on SACS cards. Products of a few of them stay finite.
pub(crate) const LARGEST: f64 = 1e30;

/// A value, with its bytes in the text.
#[derive(Debug)]
pub(crate) struct Node {
    pub(crate) span: Range<usize>,
    pub(crate) value: Value,
}

#[derive(Debug)]
pub(crate) enum Value {
    Null,
    Bool(bool),
    Number(f64),
    Text(String),
    List(Vec<Node>),
    Object(Vec<Entry>),
}

#[derive(Debug)]
pub(crate) struct Entry {
    pub(crate) name: String,
    /// The name as a value, for its place.
    pub(crate) key: Node,
    pub(crate) value: Node,
}

/// Why a text is no job.
#[derive(Debug)]
pub(crate) struct Fault {
    pub(crate) code: &'static str,
    pub(crate) span: Option<Range<usize>>,
    pub(crate) cause: String,
    pub(crate) cure: String,
}

impl Fault {
    fn new(code: &'static str, cause: impl Into<String>, cure: impl Into<String>) -> Self {
        Self { code, span: None, cause: cause.into(), cure: cure.into() }
    }

    /// The innermost place stands.
    fn at(mut self, span: &Range<usize>) -> Self {
        self.span.get_or_insert_with(|| span.clone());
        self
    }
}

impl Node {
    pub(crate) fn parse(text: &str) -> Result<Self, Fault> {
        let raw = serde_json::from_str(text).map_err(|error| syntax(text, &error))?;
        Self::of(text, raw, 0)
    }

    fn of(text: &str, raw: &RawValue, depth: usize) -> Result<Self, Fault> {
        let own = raw.get();
        let start = own.as_ptr().addr() - text.as_ptr().addr();
        let span = start..start + own.len();
        if depth > DEEPEST {
            let cure = "check that this is a job file";
            return Err(Fault::new("bad-json", "the brackets are nested too deep", cure).at(&span));
        }
        let bad = |error: serde_json::Error| {
            Fault::new("bad-json", words(&error), "write the character itself").at(&span)
        };
        let value = match own.as_bytes().first() {
            Some(b'n') => Value::Null,
            Some(b't' | b'f') => Value::Bool(own == "true"),
            Some(b'"') => Value::Text(serde_json::from_str(own).map_err(bad)?),
            Some(b'[') => {
                let items: Vec<&RawValue> = serde_json::from_str(own).map_err(bad)?;
                let items = items.into_iter().map(|item| Self::of(text, item, depth + 1));
                Value::List(items.collect::<Result<_, _>>()?)
            }
            Some(b'{') => {
                let pairs = serde_json::Deserializer::from_str(own).deserialize_map(Pairs);
                Value::Object(entries(text, pairs.map_err(bad)?, depth + 1)?)
            }
            _ => match own.parse::<f64>() {
                Ok(number) if number.abs() <= LARGEST => Value::Number(number),
                _ => {
                    let cause = "this number is larger than 1e30";
                    return Err(Fault::new("bad-value", cause, "check its exponent").at(&span));
                }
            },
        };
        Ok(Self { span, value })
    }

    pub(crate) fn entries(&self) -> &[Entry] {
        if let Value::Object(entries) = &self.value { entries } else { &[] }
    }

    pub(crate) fn items(&self) -> &[Self] {
        if let Value::List(items) = &self.value { items } else { &[] }
    }

    pub(crate) fn get(&self, name: &str) -> Option<&Self> {
        self.entries().iter().find(|entry| entry.name == name).map(|entry| &entry.value)
    }

    /// The value of a key, or this object if it lacks the key: the best place for a fault in it.
    pub(crate) fn key(&self, name: &str) -> &Self {
        self.get(name).unwrap_or(self)
    }

    /// As [`key`](Self::key), for a list.
    pub(crate) fn item(&self, index: usize) -> &Self {
        self.items().get(index).unwrap_or(self)
    }

    /// What stands under the one key that names a kind.
    pub(crate) fn inside(&self) -> &Self {
        self.entries().first().map_or(self, |entry| &entry.value)
    }

    /// The way down to a byte, as in `links.L1.joints[0]`.
    pub(crate) fn path_to(&self, byte: usize) -> String {
        let (mut node, mut path) = (self, String::new());
        loop {
            let holds =
                |entry: &&Entry| (entry.key.span.start..entry.value.span.end).contains(&byte);
            if let Some(entry) = node.entries().iter().find(holds) {
                path += if path.is_empty() { "" } else { "." };
                path += &entry.name;
                node = &entry.value;
            } else if let Some(at) = node.items().iter().position(|item| item.span.contains(&byte))
            {
                path += &format!("[{at}]");
                node = node.item(at);
            } else {
                return path;
            }
        }
    }
}

fn entries(
    text: &str,
    pairs: Vec<(&RawValue, &RawValue)>,
    depth: usize,
) -> Result<Vec<Entry>, Fault> {
    let (mut entries, mut seen) = (Vec::new(), HashMap::new());
    for (key, value) in pairs {
        let key = Node::of(text, key, depth)?;
        let name = if let Value::Text(name) = &key.value { name.clone() } else { String::new() };
        if let Some(first) = seen.insert(name.clone(), key.span.start) {
            let line = text[..first].matches('\n').count() + 1;
            let cause = format!("{name:?} is given twice; the first is on line {line}");
            return Err(Fault::new("duplicate-key", cause, "remove or rename one").at(&key.span));
        }
        entries.push(Entry { name, key, value: Node::of(text, value, depth)? });
    }
    Ok(entries)
}

/// Keeps the order of an object, and any key that is given twice.
struct Pairs;

impl<'a> Visitor<'a> for Pairs {
    type Value = Vec<(&'a RawValue, &'a RawValue)>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}

/// The message without its place.
fn words(error: &serde_json::Error) -> String {
    let text = error.to_string();
    text.split(" at line ").next().unwrap_or(&text).to_owned()
}

fn syntax(text: &str, error: &serde_json::Error) -> Fault {
    let lines = text.split_inclusive('\n').take(error.line().saturating_sub(1));
    let byte = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    let byte = text.floor_char_boundary(byte.min(text.trim_end().len().saturating_sub(1)));
    let (before, what) = (text[..byte].trim_end(), words(error));
    let cure = match text[byte..].chars().next() {
        None => r#"a job file is JSON that starts {"format": 1,"#,
        _ if error.is_eof() => "close every bracket and quotation mark",
        _ if before.is_empty() => r#"a job file is JSON that starts {"format": 1,"#,
        Some('}' | ']') if before.ends_with(',') => "remove the comma after the last item",
        Some('/' | '#') => r#"JSON has no comments: put remarks in "notes""#,
        _ if what.contains("escape") => r"write / in a path, or double each \",
        Some('.' | '+') => "write numbers in full and with no plus sign, as 0.5 or 5.0",
        _ if what.contains("number") => "write numbers in full, as 0.5, 5.0 or 5e3",
        _ if what.contains("`,`") => "put a comma between items, and close each bracket in turn",
        _ => "put keys and words in straight double quotes, with a colon after each key",
    };
    Fault::new("bad-json", format!("this is not JSON: {what}"), cure).at(&(byte..byte))
}
