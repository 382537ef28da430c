//! Variables, arrays and strings, as they lie in guest RAM.
//!
//! | Upwards from the basepage | Holds                                                        |
//! |---------------------------|--------------------------------------------------------------|
//! | 100h                      | a cell of eight bytes for each variable, and each array's descriptor |
//! | 10100h                    | such cells for parameters and LOCAL                          |
//! | 30100h                    | arrays, then free space, and strings down from HIMEM         |
//!
//! A descriptor is an address and a word: the length of a string, or an array's count of dimensions.
//! A program may POKE any of it, so nothing here trusts what it reads.

mod arrays;
mod strings;

use std::fmt;

use emu_core::{Address, Memory};
use serde::{Deserialize, Serialize};

pub(super) use arrays::Array;
pub(super) use strings::LONGEST_STRING;

use super::{Error, float};
use crate::os::tos::access::BigEndian;
use crate::os::tos::variables::PROGRAMS;

pub(super) const BASEPAGE: u32 = PROGRAMS;
const CELL: u32 = 8;
const GLOBALS: u32 = BASEPAGE + 0x100;
const LOCALS: u32 = GLOBALS + CELL * MOST_NAMES;
pub(super) const HEAP: u32 = LOCALS + CELL * MOST_LOCALS;
const MOST_NAMES: u32 = 8192;
const MOST_LOCALS: u32 = 16_384;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(super) enum Kind {
    Float,
    Text,
    Long,
    Flag,
    Word,
    Byte,
    /// An element of an array of flags. Its address counts bits.
    Bit,
}

const SUFFIXES: [(u8, Kind); 6] = [
    (b'#', Kind::Float),
    (b'$', Kind::Text),
    (b'%', Kind::Long),
    (b'!', Kind::Flag),
    (b'&', Kind::Word),
    (b'|', Kind::Byte),
];

impl Kind {
    pub(super) fn of_suffix(suffix: u8) -> Option<Self> {
        SUFFIXES
            .into_iter()
            .find(|(own, _)| *own == suffix)
            .map(|(_, kind)| kind)
    }

    /// How far apart the addresses of an array's elements are.
    #[inline(always)]
    pub(super) fn size(self) -> u32 {
        match self {
            Self::Float => 8,
            Self::Text => 6,
            Self::Long => 4,
            Self::Word => 2,
            Self::Flag | Self::Byte | Self::Bit => 1,
        }
    }

    pub(super) fn of_elements(self) -> Self {
        if self == Self::Flag { Self::Bit } else { self }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(super) struct Name {
    /// In lower case.
    pub(super) letters: String,
    pub(super) kind: Kind,
    pub(super) is_array: bool,
}

impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let suffix = SUFFIXES[1..].iter().find(|(_, kind)| *kind == self.kind);
        let suffix: String = suffix
            .map(|(code, _)| char::from(*code))
            .into_iter()
            .collect();
        write!(formatter, "{}{suffix}", self.letters)
    }
}

/// A name, by its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Variable(pub(super) u16);

/// Where a value lies, or a string's descriptor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Place {
    pub(super) kind: Kind,
    pub(super) at: u32,
}

/// A name that a procedure has taken for its own.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Binding {
    variable: Variable,
    outer: u32,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Store {
    names: Vec<Name>,
    /// The address that each name stands for just now.
    places: Vec<u32>,
    /// Each has the cell of its own number among the local ones, whether or not it uses it.
    bindings: Vec<Binding>,
    arrays_end: u32,
    /// Whether ERASE has left gaps below that.
    #[serde(default)]
    has_gaps: bool,
    strings_start: u32,
    /// HIMEM.
    pub(super) limit: u32,
    /// The lowest index.
    pub(super) base: u32,
}

impl Store {
    pub(super) fn variables(&self) -> impl Iterator<Item = (Variable, &Name)> {
        (0..).map(Variable).zip(&self.names)
    }

    pub(super) fn add(&mut self, name: Name) -> Result<Variable, Error> {
        let cell = GLOBALS + CELL * self.names.len() as u32;
        if cell == LOCALS {
            return Err(Error::TOO_MANY_NAMES);
        }
        self.names.push(name);
        self.places.push(cell);
        Ok(Variable(self.names.len() as u16 - 1))
    }

    pub(super) fn name_count(&self) -> usize {
        self.names.len()
    }

    /// Takes back the names after the first `count`, which no code may use.
    pub(super) fn take_back(&mut self, count: usize) -> Vec<Name> {
        self.places.truncate(count);
        self.names.split_off(count)
    }

    #[inline(always)]
    pub(super) fn address(&self, variable: Variable) -> u32 {
        self.places[usize::from(variable.0)]
    }

    pub(super) fn set_address(&mut self, variable: Variable, at: u32) {
        self.places[usize::from(variable.0)] = at;
    }

    pub(super) fn depth(&self) -> usize {
        self.bindings.len()
    }

    pub(super) fn free(&self) -> u32 {
        self.strings_start.saturating_sub(self.arrays_end)
    }

    /// Every cell that is in use, and what it is for.
    fn cells(&self) -> impl Iterator<Item = (u32, &Name)> {
        let locals = self
            .bindings
            .iter()
            .map(|it| &self.names[usize::from(it.variable.0)]);
        let addresses = |first: u32| (first..).step_by(CELL as usize);
        addresses(GLOBALS)
            .zip(&self.names)
            .chain(addresses(LOCALS).zip(locals))
    }

    /// The name of the cell at an address.
    pub(super) fn name_at(&self, at: u32) -> Option<&Name> {
        let number = match at {
            _ if !at.is_multiple_of(CELL) => return None,
            GLOBALS..LOCALS => ((at - GLOBALS) / CELL) as usize,
            LOCALS..HEAP => {
                let binding = self.bindings.get(((at - LOCALS) / CELL) as usize)?;
                binding.variable.0.into()
            }
            _ => return None,
        };
        self.names.get(number)
    }

    /// The starts of the variables, the local ones, the arrays, the free space and the strings.
    pub(super) fn bounds(&self) -> [u32; 6] {
        [
            GLOBALS,
            LOCALS,
            HEAP,
            self.arrays_end,
            self.strings_start,
            self.limit,
        ]
    }
}

pub(super) struct Ram<'a> {
    pub(super) memory: &'a mut Memory,
    pub(super) store: &'a mut Store,
}

impl Ram<'_> {
    /// Forgets all values.
    pub(super) fn clear(&mut self) {
        self.memory
            .slice_mut(Address(GLOBALS), (LOCALS - GLOBALS) as usize)
            .fill(0);
        let store = &mut *self.store;
        store.bindings.clear();
        store.has_gaps = false;
        (store.arrays_end, store.strings_start) = (HEAP, store.limit);
        store.places = (GLOBALS..)
            .step_by(CELL as usize)
            .take(store.names.len())
            .collect();
    }

    /// Has a name stand for `shared`, or else for a cell of its own, until [`Self::unbind`].
    #[inline]
    pub(super) fn bind(&mut self, variable: Variable, shared: Option<u32>) -> Result<u32, Error> {
        let cell = LOCALS + CELL * self.store.bindings.len() as u32;
        if cell == HEAP {
            return Err(Error::TOO_MANY_LOCALS);
        }
        self.memory.set_bytes(cell, [0; CELL as usize]);
        let outer = self.store.address(variable);
        self.store.bindings.push(Binding { variable, outer });
        self.store.set_address(variable, shared.unwrap_or(cell));
        Ok(cell)
    }

    #[inline]
    pub(super) fn unbind(&mut self, depth: usize) {
        while self.store.bindings.len() > depth
            && let Some(Binding { variable, outer }) = self.store.bindings.pop()
        {
            self.store.set_address(variable, outer);
        }
    }

    #[inline(always)]
    pub(super) fn number(&self, Place { kind, at }: Place) -> f64 {
        match kind {
            Kind::Float | Kind::Text => float::from_bytes(self.memory.bytes(at)),
            Kind::Long => (self.memory.long(at) as i32).into(),
            Kind::Word => (self.memory.word(at) as i16).into(),
            Kind::Byte => self.memory.byte(at).into(),
            Kind::Flag => float::truth(self.memory.byte(at) != 0),
            Kind::Bit => float::truth(self.memory.byte(at / 8) >> (at % 8) & 1 != 0),
        }
    }

    #[inline(always)]
    pub(super) fn set_number(&mut self, place: Place, x: f64) -> Result<(), Error> {
        let whole = match place.kind {
            Kind::Float | Kind::Text => {
                self.memory.set_bytes(place.at, float::to_bytes(x));
                return Ok(());
            }
            Kind::Long => float::to_long(x)?,
            Kind::Word => i16::try_from(x as i64)
                .map_err(|_| Error::NOT_A_WORD)?
                .into(),
            Kind::Byte => u8::try_from(x as i64)
                .map_err(|_| Error::NOT_A_BYTE)?
                .into(),
            Kind::Flag | Kind::Bit => (x != 0.0).into(),
        };
        self.set_wrapping(place, whole);
        Ok(())
    }

    /// Stores as much of a whole number as fits.
    #[inline(always)]
    pub(super) fn set_wrapping(&mut self, Place { kind, at }: Place, whole: i32) {
        match kind {
            Kind::Float | Kind::Text => self.memory.set_bytes(at, float::to_bytes(whole.into())),
            Kind::Long => self.memory.set_long(at, whole as u32),
            Kind::Word => self.memory.set_word(at, whole as u16),
            Kind::Byte => self.memory.set_byte(at, whole as u8),
            Kind::Flag => self
                .memory
                .set_byte(at, u8::from(whole != 0).wrapping_neg()),
            Kind::Bit => {
                let others = self.memory.byte(at / 8) & !(1 << (at % 8));
                self.memory
                    .set_byte(at / 8, others | u8::from(whole != 0) << (at % 8));
            }
        }
    }

    /// The bytes of a value, or of a string's descriptor, at the start of eight.
    pub(super) fn raw(&self, place: Place) -> [u8; 8] {
        match place.kind {
            Kind::Bit => [u8::from(self.number(place) != 0.0); 8],
            _ => self.memory.bytes(place.at),
        }
    }

    /// Puts such bytes in another place of the same kind. A string moves with its descriptor.
    pub(super) fn set_raw(&mut self, place: Place, raw: [u8; 8]) {
        match place.kind {
            Kind::Bit => self.set_wrapping(place, raw[0].into()),
            kind => self
                .memory
                .write_all(Address(place.at), &raw[..kind.size() as usize]),
        }
        if place.kind == Kind::Text {
            self.sign_string(place.at);
        }
    }
}
