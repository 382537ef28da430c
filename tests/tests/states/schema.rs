//! Lists the names and the nesting of everything that a type stores, without a value of the type.
//!
//! `Deserialize` tells a deserializer what it expects: the fields of a struct, or the variants of
//! an enum. A [`Probe`] follows one path into the type, and stops with what is expected there. So
//! it reaches every variant, and needs no value that a type's own checks would accept.

use std::any::type_name;
use std::fmt;

use serde::de::value::{MapDeserializer, SeqDeserializer};
use serde::de::{self, DeserializeOwned, DeserializeSeed, Deserializer, IntoDeserializer, Visitor};

/// A line for each value in `T`: its path, and what kind of value it is.
pub(crate) fn schema<T: DeserializeOwned>() -> Vec<String> {
    let mut lines = Vec::new();
    explore::<T>(&[], &[], &mut lines);
    lines
}

fn explore<T: DeserializeOwned>(path: &[Step], owners: &[&'static str], lines: &mut Vec<String>) {
    let shown: String = path.iter().map(Step::to_string).collect();
    match T::deserialize(Probe(path)) {
        Err(Found::Leaf(kind)) => lines.push(format!("{shown} {kind}")),
        Err(Found::Parts(Some(owner), _)) if owners.contains(&owner) => {
            lines.push(format!("{shown} recursive"));
        }
        Err(Found::Parts(owner, steps)) => {
            let owners = [owners, owner.as_slice()].concat();
            for step in steps {
                explore::<T>(&[path, &[step]].concat(), &owners, lines);
            }
        }
        Err(Found::Failure(cause)) => panic!("{shown} cannot be reached: {cause}"),
        Ok(_) => panic!("{shown} reads nothing"),
    }
}

/// One step into a value.
#[derive(Clone, Copy, Debug)]
enum Step {
    Field(&'static str),
    Variant(&'static str),
    /// The element of a tuple at an index.
    Element(usize),
    /// Any element of a list, or of an array of this length.
    Any(Option<usize>),
    Some,
    Key,
    Value,
}

impl fmt::Display for Step {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Field(name) => write!(out, ".{name}"),
            Self::Variant(name) => write!(out, "::{name}"),
            Self::Element(index) => write!(out, ".{index}"),
            Self::Any(Some(length)) => write!(out, "[{length}]"),
            Self::Any(None) => write!(out, "[]"),
            Self::Some => write!(out, "?"),
            Self::Key => write!(out, "{{key}}"),
            Self::Value => write!(out, "{{}}"),
        }
    }
}

/// What a probe has found. It travels back as an error, which ends the deserialization.
#[derive(Debug)]
enum Found {
    Leaf(&'static str),
    /// The steps that lead on, and the type if it is one that could contain itself.
    Parts(Option<&'static str>, Vec<Step>),
    Failure(String),
}

impl fmt::Display for Found {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{self:?}")
    }
}

impl std::error::Error for Found {}

impl de::Error for Found {
    fn custom<T: fmt::Display>(cause: T) -> Self {
        Self::Failure(cause.to_string())
    }
}

/// Follows a path. With the path [`FILLER`], it gives the simplest value in place of stopping:
/// the elements before the wanted one, and the key before a value, have to be read first.
#[derive(Clone, Copy)]
struct Probe<'a>(&'a [Step]);

const FILLER: Probe<'static> = Probe(&[Step::Element(usize::MAX)]);

impl Probe<'_> {
    fn is_filler(self) -> bool {
        matches!(self.0, [Step::Element(usize::MAX)])
    }

    /// The next step and the probe for what follows it. At the path's end, `steps` are found.
    fn step(
        self,
        owner: Option<&'static str>,
        steps: impl IntoIterator<Item = Step>,
    ) -> Result<(Step, Self), Found> {
        match self.0 {
            [step, rest @ ..] => Ok((*step, Probe(rest))),
            [] => match Vec::from_iter(steps) {
                steps if steps.is_empty() => Err(Found::Leaf("empty")),
                steps => Err(Found::Parts(owner, steps)),
            },
        }
    }

    fn fields<'de, V: Visitor<'de>>(
        self,
        owner: Option<&'static str>,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Found> {
        let entries = match self.step(owner, fields.iter().copied().map(Step::Field))? {
            (Step::Field(name), rest) => vec![(name, rest)],
            _ => fields.iter().map(|name| (*name, FILLER)).collect(),
        };
        visitor.visit_map(MapDeserializer::new(entries.into_iter()))
    }
}

impl<'de> IntoDeserializer<'de, Found> for Probe<'_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

macro_rules! leaves {
    ($($method:ident $kind:literal $visit:ident($($filler:expr)?);)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Found> {
            match self.is_filler() {
                true => visitor.$visit($($filler)?),
                false => Err(Found::Leaf($kind)),
            }
        }
    )*};
}

impl<'de> Deserializer<'de> for Probe<'_> {
    type Error = Found;

    leaves! {
        deserialize_any "any" visit_unit();
        deserialize_ignored_any "any" visit_unit();
        deserialize_unit "unit" visit_unit();
        deserialize_bool "bool" visit_bool(false);
        deserialize_char "char" visit_char(' ');
        deserialize_u8 "u8" visit_u8(0);
        deserialize_u16 "u16" visit_u8(0);
        deserialize_u32 "u32" visit_u8(0);
        deserialize_u64 "u64" visit_u8(0);
        deserialize_i8 "i8" visit_u8(0);
        deserialize_i16 "i16" visit_u8(0);
        deserialize_i32 "i32" visit_u8(0);
        deserialize_i64 "i64" visit_u8(0);
        deserialize_f32 "f32" visit_u8(0);
        deserialize_f64 "f64" visit_u8(0);
        deserialize_str "text" visit_str("");
        deserialize_string "text" visit_str("");
        deserialize_identifier "text" visit_str("");
        deserialize_bytes "bytes" visit_seq(SeqDeserializer::new(std::iter::repeat_n(0_u8, 256)));
        deserialize_byte_buf "bytes" visit_bytes(&[]);
    }

    fn is_human_readable(&self) -> bool {
        false
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Found> {
        match self.step(None, [Step::Some])? {
            (Step::Some, rest) => visitor.visit_some(rest),
            _ => visitor.visit_none(),
        }
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(
        self,
        _: &str,
        visitor: V,
    ) -> Result<V::Value, Found> {
        self.deserialize_unit(visitor)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &str,
        visitor: V,
    ) -> Result<V::Value, Found> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Found> {
        let (_, rest) = self.step(None, [Step::Any(None)])?;
        let element = Some(rest).filter(|_| !self.is_filler());
        visitor.visit_seq(SeqDeserializer::new(element.into_iter()))
    }

    fn deserialize_tuple<V: Visitor<'de>>(
        self,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, Found> {
        let steps = match type_name::<V::Value>().starts_with('[') {
            true => vec![Step::Any(Some(length))],
            false => (0..length).map(Step::Element).collect(),
        };
        let (step, rest) = self.step(None, steps)?;
        let wanted = if let Step::Element(index) = step {
            index
        } else {
            0
        };
        let elements = (0..length).map(|index| if index == wanted { rest } else { FILLER });
        visitor.visit_seq(SeqDeserializer::new(elements))
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &str,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, Found> {
        self.deserialize_tuple(length, visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Found> {
        let entry = match self.step(None, [Step::Key, Step::Value])? {
            (Step::Key, rest) => Some((rest, FILLER)),
            (Step::Value, rest) => Some((FILLER, rest)),
            _ => None,
        };
        visitor.visit_map(MapDeserializer::new(entry.into_iter()))
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Found> {
        self.fields(Some(type_name::<V::Value>()), fields, visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Found> {
        let steps = variants.iter().copied().map(Step::Variant);
        visitor.visit_enum(match self.step(Some(type_name::<V::Value>()), steps)? {
            (Step::Variant(name), rest) => Variant(name, rest),
            _ => Variant(variants[0], FILLER),
        })
    }
}

/// A variant's name, and the probe for what it holds.
struct Variant<'a>(&'static str, Probe<'a>);

impl<'de, 'a> de::EnumAccess<'de> for Variant<'a> {
    type Error = Found;
    type Variant = Probe<'a>;

    fn variant_seed<S: DeserializeSeed<'de>>(
        self,
        seed: S,
    ) -> Result<(S::Value, Probe<'a>), Found> {
        let name = IntoDeserializer::<Found>::into_deserializer(self.0);
        Ok((seed.deserialize(name)?, self.1))
    }
}

impl<'de> de::VariantAccess<'de> for Probe<'_> {
    type Error = Found;

    fn unit_variant(self) -> Result<(), Found> {
        self.is_filler().then_some(()).ok_or(Found::Leaf("unit"))
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Found> {
        seed.deserialize(self)
    }

    fn tuple_variant<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value, Found> {
        self.deserialize_tuple(length, visitor)
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Found> {
        self.fields(None, fields, visitor)
    }
}
