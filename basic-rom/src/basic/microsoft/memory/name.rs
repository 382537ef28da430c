//! The name of a variable, and the bytes that start its record.
//!
//! A record starts with the type, the first two characters (zero if there is no second), the count
//! of the rest, and the rest with bit 7 set. A user function has bit 7 of its first one set.
//! Where only two characters count, it starts with just the type, the second and the first.

use std::fmt;

use arrayvec::ArrayVec;

use super::Ram;
use crate::basic::microsoft::{Cursor, Dialect, Kind};

const SIGNIFICANT: usize = 40;
const MARK: u8 = 0x80;

/// A name with its type, as the bytes of its record.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Name(ArrayVec<u8, { SIGNIFICANT + 2 }>);

impl Name {
    fn new(kind: Kind, characters: &[u8]) -> Self {
        let rest = characters.iter().take(SIGNIFICANT).skip(2);
        let character = |index| characters.get(index).copied().unwrap_or(0);
        let start = [kind as u8, character(0), character(1), rest.len() as u8];
        Self(start.into_iter().chain(rest.map(|c| c | MARK)).collect())
    }

    /// The name of the user function `FN` + this.
    pub(crate) fn of_function(mut self) -> Self {
        self.0[1] |= MARK;
        self
    }

    pub(crate) fn kind(&self) -> Kind {
        Kind::of_size(self.0[0]).unwrap_or(Kind::Single)
    }

    /// As its record starts.
    pub(super) fn stored<D: Dialect>(&self) -> ArrayVec<u8, { SIGNIFICANT + 2 }> {
        match D::LANGUAGE.two_letter_names {
            true => [0, 2, 1].into_iter().map(|at| self.0[at]).collect(),
            false => self.0.clone(),
        }
    }
}

/// With its type sign, as a program would write it whatever the default types are.
impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let codes = self.0[1..3].iter().chain(&self.0[4..]);
        let codes = codes.map(|code| code & !MARK).filter(|code| *code != 0);
        let characters: String = codes.map(char::from).collect();
        let prefix = if self.0[1] & MARK == 0 { "" } else { "FN" };
        let sign = match self.kind() {
            Kind::Integer => '%',
            Kind::String => '$',
            Kind::Single => '!',
            Kind::Double => '#',
        };
        write!(formatter, "{prefix}{characters}{sign}")
    }
}

/// A record in the table of simple variables or of arrays.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Record {
    pub(crate) start: u16,
    /// The first byte after the name.
    pub(crate) body: u16,
    pub(crate) end: u16,
}

impl<D: Dialect> Ram<'_, D> {
    /// Reads a name and its type sign from program text.
    pub(crate) fn read_name(&self, text: &mut Cursor) -> Option<Name> {
        let characters = text.name()?;
        let sign = Kind::of_suffix(text.byte()).inspect(|_| text.skip(1));
        let kind = sign.unwrap_or_else(|| self.default_type(characters[0]));
        if D::LANGUAGE.two_letter_names {
            let letters = characters.iter().filter(|byte| byte.is_ascii_graphic());
            let letters: ArrayVec<u8, 2> = letters.take(2).copied().collect();
            return Some(Name::new(kind, &letters));
        }
        Some(Name::new(kind, characters))
    }

    /// The record at `start`, if it ends by `limit`; `length` measures its body.
    pub(super) fn record(
        &self,
        start: u16,
        limit: u16,
        length: impl Fn(u16) -> Option<u16>,
    ) -> Option<Record> {
        let rest = self.byte(start.checked_add(3)?);
        let size = if D::LANGUAGE.two_letter_names {
            3
        } else {
            4 + u16::from(rest)
        };
        let body = start.checked_add(size)?;
        let end = body.checked_add(length(body)?)?;
        (end <= limit).then_some(Record { start, body, end })
    }

    /// The name of a record, unless it is longer than any that a program can spell.
    pub(crate) fn name_of(&self, record: Record) -> Option<Name> {
        let bytes = self.slice(record.start, record.body - record.start);
        if let (true, &[kind, second, first]) = (D::LANGUAGE.two_letter_names, bytes) {
            return Some(Name([kind, first, second, 0].into_iter().collect()));
        }
        bytes.try_into().ok().map(Name)
    }

    pub(crate) fn is_function(&self, record: Record) -> bool {
        self.byte(record.start + 1 + u16::from(D::LANGUAGE.two_letter_names)) & MARK != 0
    }

    pub(crate) fn holds_strings(&self, record: Record) -> bool {
        self.byte(record.start) == Kind::String as u8 && !self.is_function(record)
    }
}
