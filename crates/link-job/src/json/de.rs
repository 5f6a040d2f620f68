//! Serde's way into the tree. Each fault gets the place of the value that caused it, and an object
//! cannot be written as a list.

use std::fmt::{self, Display};

use serde::de::value::MapAccessDeserializer;
use serde::de::{
    self, DeserializeSeed, Deserializer, Expected, IntoDeserializer, MapAccess, SeqAccess,
    Unexpected, Visitor,
};

use super::{Entry, Fault, Node, Value};
use crate::names::choose;

/// Whole numbers up to this are exact.
const WHOLE: f64 = 9e15;

impl Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.cause)
    }
}

impl std::error::Error for Fault {}

impl de::Error for Fault {
    fn custom<T: Display>(message: T) -> Self {
        Self::new("bad-value", message.to_string(), "correct the value")
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        let found = match found {
            Unexpected::Str(_) => "text".to_owned(),
            Unexpected::Seq => "a list".to_owned(),
            Unexpected::Map => "an object".to_owned(),
            Unexpected::Unit => "null".to_owned(),
            Unexpected::Bool(value) => value.to_string(),
            Unexpected::Signed(value) => value.to_string(),
            Unexpected::Float(value) => format!("{value:?}"),
            other => other.to_string(),
        };
        let wanted = wanted(expected);
        Self::new("bad-value", format!("{found} cannot stand here"), format!("give {wanted}"))
    }

    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::invalid_type(found, expected)
    }

    fn invalid_length(length: usize, expected: &dyn Expected) -> Self {
        let cause = format!("this list has {length} item{}", if length == 1 { "" } else { "s" });
        Self::new("bad-value", cause, format!("give {}", wanted(expected)))
    }

    fn unknown_variant(word: &str, known: &'static [&'static str]) -> Self {
        let cure = choose(word, known.iter().copied(), "remove it");
        Self::new("unknown-word", format!("{word:?} is not one of the choices here"), cure)
    }

    fn unknown_field(key: &str, known: &'static [&'static str]) -> Self {
        let cure = choose(key, known.iter().copied(), "remove it");
        Self::new("unknown-key", format!("{key:?} is not a key here"), cure)
    }

    fn missing_field(key: &'static str) -> Self {
        Self::new(
            "missing-key",
            format!("{key:?} is missing"),
            format!("add {key:?} to this object"),
        )
    }
}

/// Serde's name for a type, in the words of JSON.
fn wanted(expected: &dyn Expected) -> String {
    match expected.to_string().as_str() {
        "f64" => "a number, without quotes".to_owned(),
        "u32" => "a whole number, zero or more".to_owned(),
        "a boolean" => "true or false".to_owned(),
        "a string" => "text in double quotes".to_owned(),
        "a sequence" => "a list in [ ]".to_owned(),
        own if own.starts_with("struct ") => "an object in { }".to_owned(),
        own if own.starts_with("enum ") => "a word in double quotes".to_owned(),
        own => own.replace("an array of length", "a list of"),
    }
}

impl Node {
    fn refuse<T>(&self, expected: &dyn Expected) -> Result<T, Fault> {
        let found = match &self.value {
            Value::Null => Unexpected::Unit,
            Value::Bool(value) => Unexpected::Bool(*value),
            Value::Number(value) => Unexpected::Float(*value),
            Value::Text(text) => Unexpected::Str(text),
            Value::List(_) => Unexpected::Seq,
            Value::Object(_) => Unexpected::Map,
        };
        Err(<Fault as de::Error>::invalid_type(found, expected).at(&self.span))
    }
}

impl<'de> Deserializer<'de> for &Node {
    type Error = Fault;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        match &self.value {
            Value::Null => visitor.visit_unit(),
            Value::Bool(value) => visitor.visit_bool(*value),
            Value::Number(value) if value.fract() == 0.0 && value.abs() < WHOLE => {
                visitor.visit_i64(*value as i64)
            }
            Value::Number(value) => visitor.visit_f64(*value),
            Value::Text(text) => visitor.visit_str(text),
            Value::List(items) => visitor.visit_seq(Items(items.iter())),
            Value::Object(entries) => {
                let mut entries = Entries::new(entries);
                // A reader of kinds stops after the first key.
                visitor.visit_map(&mut entries).and_then(|value| match entries.rest.next() {
                    None => Ok(value),
                    Some(Entry { name, key, .. }) => {
                        let cause = format!("{name:?} stands beside the key that names the kind");
                        Err(Fault::new("unknown-key", cause, "move it inside, or remove it")
                            .at(&key.span))
                    }
                })
            }
        }
        .map_err(|fault| fault.at(&self.span))
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        match self.value {
            Value::Null => visitor.visit_none(),
            _ => visitor.visit_some(self),
        }
    }

    fn deserialize_tuple<V: Visitor<'de>>(
        self,
        size: usize,
        visitor: V,
    ) -> Result<V::Value, Fault> {
        if self.items().len() > size {
            let fault = <Fault as de::Error>::invalid_length(self.items().len(), &visitor);
            return Err(fault.at(&self.span));
        }
        self.deserialize_any(visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Fault> {
        self.deserialize_map(visitor)
    }

    /// A word with no settings is written bare, and never as a key.
    fn deserialize_unit<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Fault> {
        self.refuse(&"the word alone, with no braces")
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        match self.value {
            Value::Object(_) => self.deserialize_any(visitor),
            _ => self.refuse(&visitor),
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        kinds: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Fault> {
        let choices = kinds.join(", ");
        let misshapen = |cause: &str, cure: String| Fault::new("bad-value", cause, cure);
        match &self.value {
            Value::Text(word) => {
                visitor.visit_enum(word.as_str().into_deserializer()).map_err(|fault: Fault| {
                    if fault.code == "unknown-word" {
                        return fault;
                    }
                    misshapen("its settings are missing", format!("write {{{word:?}: {{...}}}}"))
                })
            }
            Value::Object(entries) if entries.len() == 1 => {
                visitor.visit_enum(MapAccessDeserializer::new(Entries::new(entries)))
            }
            Value::Object(_) => Err(misshapen(
                "this needs exactly one key, which names its kind",
                format!("put all its settings inside one of {choices}"),
            )),
            _ => self.refuse(&format!("one of {choices}").as_str()),
        }
        .map_err(|fault| fault.at(&self.span))
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf unit_struct
        newtype_struct seq tuple_struct identifier ignored_any
    }
}

struct Items<'a>(std::slice::Iter<'a, Node>);

impl<'de> SeqAccess<'de> for Items<'_> {
    type Error = Fault;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Fault> {
        self.0.next().map(|item| seed.deserialize(item)).transpose()
    }
}

struct Entries<'a> {
    rest: std::slice::Iter<'a, Entry>,
    value: Option<&'a Node>,
}

impl<'a> Entries<'a> {
    fn new(entries: &'a [Entry]) -> Self {
        Self { rest: entries.iter(), value: None }
    }
}

impl<'de> MapAccess<'de> for Entries<'_> {
    type Error = Fault;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Fault> {
        let entry = self.rest.next();
        self.value = entry.map(|entry| &entry.value);
        entry.map(|entry| seed.deserialize(&entry.key)).transpose()
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Fault> {
        seed.deserialize(
            self.value.ok_or_else(|| <Fault as de::Error>::custom("a key is missing"))?,
        )
    }
}
