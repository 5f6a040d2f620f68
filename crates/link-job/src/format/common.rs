//! The shapes that recur in a job file.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

use frame_core::{Dof, Vec6};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::value::MapAccessDeserializer;
use serde::de::{self, IntoDeserializer, MapAccess, SeqAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer};

use crate::diagnostic::is_unprintable;
use crate::json::{Entry, Node};

const LONGEST_NAME: usize = 64;

/// The name of anything. A whole number stands for its digits.
#[derive(Clone, Debug)]
pub(crate) struct Name(String);

impl std::ops::Deref for Name {
    type Target = str;
    fn deref(&self) -> &str {
        &self.0
    }
}

impl<'de> Deserialize<'de> for Name {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        struct Reader;
        impl Visitor<'_> for Reader {
            type Value = Name;
            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(
                    f,
                    "a name of 1 to {LONGEST_NAME} printable characters, with no blank at either end"
                )
            }
            fn visit_i64<E: de::Error>(self, number: i64) -> Result<Name, E> {
                Ok(Name(number.to_string()))
            }
            fn visit_str<E: de::Error>(self, text: &str) -> Result<Name, E> {
                let sound = (1..=LONGEST_NAME).contains(&text.chars().count())
                    && text.trim() == text
                    && !text.contains(is_unprintable);
                let refusal = || E::invalid_value(Unexpected::Other("this name"), &self);
                sound.then(|| Name(text.to_owned())).ok_or_else(refusal)
            }
        }
        from.deserialize_any(Reader)
    }
}

impl JsonSchema for Name {
    fn schema_name() -> Cow<'static, str> {
        "Name".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({"type": ["string", "integer"], "minLength": 1, "maxLength": LONGEST_NAME})
    }
}

/// An object whose keys are names, in the order written.
#[derive(Debug)]
pub(crate) struct Named<T>(pub(crate) Vec<(Name, T)>);

impl<T> Named<T> {
    /// Each thing with its name and place. `at` is the object that this was read from.
    pub(crate) fn each<'a>(&'a self, at: &'a Node) -> impl Iterator<Item = (&'a T, &'a Entry)> {
        self.0.iter().map(|(_, thing)| thing).zip(at.entries())
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(name, _)| &**name)
    }
}

impl<T> Default for Named<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Named<T> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        struct Reader<T>(PhantomData<T>);
        impl<'de, T: Deserialize<'de>> Visitor<'de> for Reader<T> {
            type Value = Named<T>;
            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(r#"an object of names, as {"NAME": ...}"#)
            }
            fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Named<T>, A::Error> {
                std::iter::from_fn(|| map.next_entry().transpose())
                    .collect::<Result<_, _>>()
                    .map(Named)
            }
        }
        from.deserialize_map(Reader(PhantomData))
    }
}

impl<T: JsonSchema> JsonSchema for Named<T> {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        format!("Named{}", T::schema_name()).into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        json_schema!({"type": "object", "additionalProperties": generator.subschema_for::<T>()})
    }
}

/// A word or number for the usual case, or a list or object for any other.
#[derive(Debug, JsonSchema)]
#[schemars(untagged, inline, description = "")]
pub(crate) enum Either<S, L> {
    Short(S),
    Long(L),
}

impl<'de, S: Deserialize<'de>, L: Deserialize<'de>> Deserialize<'de> for Either<S, L> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        struct Reader<S, L>(PhantomData<(S, L)>);
        impl<'de, S: Deserialize<'de>, L: Deserialize<'de>> Visitor<'de> for Reader<S, L> {
            type Value = Either<S, L>;
            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("one of the forms that the schema has for this key")
            }
            fn visit_str<E: de::Error>(self, word: &str) -> Result<Self::Value, E> {
                S::deserialize(word.into_deserializer()).map(Either::Short)
            }
            fn visit_i64<E: de::Error>(self, number: i64) -> Result<Self::Value, E> {
                S::deserialize(number.into_deserializer()).map(Either::Short)
            }
            fn visit_f64<E: de::Error>(self, number: f64) -> Result<Self::Value, E> {
                S::deserialize(number.into_deserializer()).map(Either::Short)
            }
            fn visit_seq<A: SeqAccess<'de>>(self, list: A) -> Result<Self::Value, A::Error> {
                L::deserialize(ListOnly(list)).map(Either::Long)
            }
            fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Self::Value, A::Error> {
                L::deserialize(MapAccessDeserializer::new(map)).map(Either::Long)
            }
        }
        from.deserialize_any(Reader(PhantomData))
    }
}

/// A list that does not pass for an object with its keys left out.
struct ListOnly<A>(A);

impl<'de, A: SeqAccess<'de>> Deserializer<'de> for ListOnly<A> {
    type Error = A::Error;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, A::Error> {
        Err(de::Error::invalid_type(Unexpected::Seq, &"an object in { }"))
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, A::Error> {
        visitor.visit_seq(self.0)
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit
        unit_struct newtype_struct tuple tuple_struct map struct enum identifier ignored_any
    }
}

/// Along or about an axis.
#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Freedom {
    X,
    Y,
    Z,
    Rx,
    Ry,
    Rz,
}

impl Freedom {
    pub(crate) const KEYS: [&str; 6] = ["x", "y", "z", "rx", "ry", "rz"];

    pub(crate) fn dof(self) -> Dof {
        Dof::ALL[self as usize]
    }
}

/// Values along and about the global axes. Those left out are zero.
#[derive(Clone, Copy, Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Components {
    x: f64,
    y: f64,
    z: f64,
    rx: f64,
    ry: f64,
    rz: f64,
}

impl Components {
    pub(crate) fn vector(self) -> Vec6 {
        [self.x, self.y, self.z, self.rx, self.ry, self.rz]
    }
}

pub(super) fn one() -> f64 {
    1.0
}
