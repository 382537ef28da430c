//! BASIC's data segment. Everything lies in guest RAM in the original's layout:
//!
//! | Upwards          | Its start is in the pointer |
//! |------------------|-----------------------------|
//! | interpreter data |                             |
//! | file blocks      |                             |
//! | program          | `program`                   |
//! | simple variables | `scalars`                   |
//! | arrays           | `arrays`                    |
//! | free space       | `free_start`                |
//! | strings          | `free_end` + 1              |
//! | stack            | `strings_end` + 1           |
//!
//! Where string space has a fixed size, the stack lies below it and shares the free space.
//!
//! A program may POKE any of it, the pointers too. So nothing here trusts what it reads: offsets
//! wrap, and every walk moves forwards.

mod arrays;
mod collector;
mod common;
mod index;
mod name;
mod program;
mod saved;
mod scalars;
mod strings;

use std::marker::PhantomData;

use emu_core::Memory;

pub(crate) use index::{ArrayId, Index, ScalarId};
pub(crate) use name::{Name, Record};
pub(crate) use program::{Line, Lines};
pub(crate) use saved::Listing;
pub(crate) use strings::{Descriptor, Span};

use super::{Cursor, Dialect, Kind, LineNumber};

const SEGMENT_SIZE: usize = 1 << 16;

/// A view of the data segment, with the index that speeds up looking into it.
pub(crate) struct Ram<'a, D> {
    /// The segment, and further up the engine's own constants and temporaries.
    pub(super) bytes: &'a mut [u8; Memory::ANNEX],
    pub(super) index: &'a mut Index,
    dialect: PhantomData<D>,
}

impl<'a, D: Dialect> Ram<'a, D> {
    #[inline]
    pub(super) fn new(memory: &'a mut Memory, index: &'a mut Index) -> Self {
        let bytes = memory.with_annex(D::LAYOUT.segment).first_chunk_mut();
        Self {
            bytes: bytes.expect("the annex alone is as long"),
            index,
            dialect: PhantomData,
        }
    }

    #[inline]
    pub(crate) fn byte(&self, offset: u16) -> u8 {
        self.bytes[usize::from(offset)]
    }

    #[inline]
    pub(crate) fn set_byte(&mut self, offset: u16, value: u8) {
        self.bytes[usize::from(offset)] = value;
    }

    #[inline]
    pub(crate) fn word(&self, offset: u16) -> u16 {
        let at = usize::from(offset);
        u16::from_le_bytes([self.bytes[at], self.bytes[at + 1]])
    }

    #[inline]
    pub(crate) fn set_word(&mut self, offset: u16, value: u16) {
        self.slice_mut(offset, 2)
            .copy_from_slice(&value.to_le_bytes());
    }

    #[inline]
    pub(crate) fn slice(&self, offset: u16, length: u16) -> &[u8] {
        &self.bytes[offset.into()..][..length.into()]
    }

    /// Bytes to change. They must be values: a write that may hit program text, a name or a
    /// pointer goes through the bus, which tells the engine.
    #[inline]
    pub(crate) fn slice_mut(&mut self, offset: u16, length: u16) -> &mut [u8] {
        &mut self.bytes[offset.into()..][..length.into()]
    }

    fn put(&mut self, offset: u16, bytes: &[u8]) {
        self.slice_mut(offset, bytes.len() as u16)
            .copy_from_slice(bytes);
    }

    #[inline]
    fn copy(&mut self, from: u16, to: u16, length: u16) {
        let from = usize::from(from);
        (self.bytes).copy_within(from..from + usize::from(length), to.into());
    }

    pub(crate) fn cursor(&self, at: u16) -> Cursor<'_> {
        let spellings = &D::vocabulary().spellings;
        Cursor::new(&self.bytes[..SEGMENT_SIZE], spellings, at)
    }

    pub(crate) fn current_line(&self) -> LineNumber {
        LineNumber(self.word(D::LAYOUT.current_line))
    }

    #[inline]
    pub(super) fn set_current_line(&mut self, line: LineNumber) {
        self.set_word(D::LAYOUT.current_line, line.0);
    }

    /// The type of a name that starts with `letter` and has no type sign.
    pub(super) fn default_type(&self, letter: u8) -> Kind {
        let entry = D::LAYOUT.default_types + u16::from(letter.wrapping_sub(b'A') % 26);
        Kind::of_size(self.byte(entry)).unwrap_or(Kind::Single)
    }

    pub(super) fn set_default_type(&mut self, letter: u8, kind: Kind) {
        if self.default_type(letter) != kind {
            self.index.outdate_code();
        }
        self.set_byte(
            D::LAYOUT.default_types + u16::from(letter - b'A'),
            kind as u8,
        );
    }

    /// The last byte that the program and the variables could ever take.
    pub(crate) fn ceiling(&self) -> u16 {
        self.word(D::LANGUAGE.string_floor.unwrap_or(D::LAYOUT.strings_end))
    }

    /// The room for more strings, as it is without collecting the dead ones.
    #[inline]
    pub(crate) fn free_string_bytes(&self) -> u16 {
        let floor = self.word(D::LANGUAGE.string_floor.unwrap_or(D::LAYOUT.free_start));
        self.word(D::LAYOUT.free_end).saturating_sub(floor)
    }

    /// The room for more variables.
    pub(crate) fn free_bytes(&self) -> u16 {
        let free_start = self.word(D::LAYOUT.free_start);
        self.word(D::LANGUAGE.string_floor.unwrap_or(D::LAYOUT.free_end))
            .saturating_sub(free_start)
    }

    /// Whether `length` bytes are free, after collecting the dead strings if need be.
    #[inline]
    fn has_room(&mut self, free: impl Fn(&Self) -> u16, length: usize) -> bool {
        usize::from(free(self)) >= length || {
            self.collect_garbage();
            usize::from(free(self)) >= length
        }
    }

    /// Forgets all variables and strings, and sends READ back to the start.
    pub(super) fn clear_variables(&mut self) {
        let layout = D::LAYOUT;
        let scalars = self.word(layout.scalars);
        self.set_word(layout.arrays, scalars);
        self.set_word(layout.free_start, scalars);
        self.set_word(layout.free_end, self.word(layout.strings_end));
        self.set_word(layout.next_data, self.before_program());
        self.drop_temporaries();
        self.index.outdate_all();
    }
}
