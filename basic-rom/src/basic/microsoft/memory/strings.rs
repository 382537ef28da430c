//! Strings. A variable holds a descriptor: the length (1) and the address (2) of the characters,
//! which lie in string space, in program text or in a file's buffer. An expression's strings have
//! temporary descriptors, on a small stack.
//!
//! Space is taken and given back in the original's order, so FRE and VARPTR agree with it.

use std::cmp::Ordering;

use super::Ram;
use crate::basic::microsoft::{Dialect, Error, Text, text_of};

pub(super) const DESCRIPTOR_SIZE: u16 = 3;
const TEMPORARIES: u16 = 10;

/// The address of a string's descriptor, which is how the engine holds a string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Descriptor(pub(crate) u16);

/// What a descriptor says.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    pub(crate) length: u8,
    pub(crate) address: u16,
}

impl<D: Dialect> Ram<'_, D> {
    /// How many string parameters user functions can have at one time.
    pub(crate) const PARAMETERS: u16 = 32;

    #[inline]
    pub(crate) fn span(&self, string: Descriptor) -> Span {
        Span {
            length: self.byte(string.0),
            address: self.word(string.0.wrapping_add(1)),
        }
    }

    #[inline]
    pub(crate) fn set_span(&mut self, string: Descriptor, span: Span) {
        self.set_byte(string.0, span.length);
        self.set_word(string.0.wrapping_add(1), span.address);
    }

    #[inline]
    pub(crate) fn characters(&self, span: Span) -> &[u8] {
        self.slice(span.address, span.length.into())
    }

    pub(crate) fn text(&self, string: Descriptor) -> Text {
        text_of(self.characters(self.span(string)))
    }

    /// The descriptor of a user function's string parameter.
    pub(crate) fn parameter(number: u16) -> Descriptor {
        Descriptor(D::LAYOUT.parameters + number * DESCRIPTOR_SIZE)
    }

    /// Forgets the strings of an expression that was cut short.
    pub(crate) fn drop_temporaries(&mut self) {
        self.set_word(D::LAYOUT.next_temporary, D::LAYOUT.temporaries);
        (self.slice_mut(D::LAYOUT.parameters, Self::PARAMETERS * DESCRIPTOR_SIZE)).fill(0);
    }

    /// The temporary descriptors in use.
    pub(super) fn temporaries(&self) -> std::ops::Range<u16> {
        let start = D::LAYOUT.temporaries;
        let end = self.word(D::LAYOUT.next_temporary);
        start..end.min(start + TEMPORARIES * DESCRIPTOR_SIZE)
    }

    #[inline]
    pub(crate) fn push_temporary(&mut self, span: Span) -> Result<Descriptor, Error> {
        let next = self.word(D::LAYOUT.next_temporary);
        if next.wrapping_sub(D::LAYOUT.temporaries) >= TEMPORARIES * DESCRIPTOR_SIZE {
            return Err(Error::STRING_FORMULA_TOO_COMPLEX);
        }
        self.set_span(Descriptor(next), span);
        self.set_word(D::LAYOUT.next_temporary, next + DESCRIPTOR_SIZE);
        Ok(Descriptor(next))
    }

    /// Pops a descriptor if it is the newest temporary one, and says whether it was.
    #[inline]
    fn pop_temporary(&mut self, string: Descriptor) -> bool {
        let next = self.word(D::LAYOUT.next_temporary);
        let is_newest = string.0.wrapping_add(DESCRIPTOR_SIZE) == next;
        if is_newest {
            self.set_word(D::LAYOUT.next_temporary, string.0);
        }
        is_newest
    }

    /// Has done with an operand. A temporary one that was made last gives its space back, though
    /// its characters stay where they are until the next string is made.
    #[inline]
    pub(crate) fn release(&mut self, string: Descriptor) -> Span {
        let span = self.span(string);
        if self.pop_temporary(string) {
            let free_end = self.word(D::LAYOUT.free_end);
            if span.address.wrapping_sub(1) == free_end {
                self.set_word(
                    D::LAYOUT.free_end,
                    free_end.wrapping_add(span.length.into()),
                );
            }
        }
        span
    }

    /// Takes string space. This may move every other string.
    #[inline]
    fn allocate(&mut self, length: u8) -> Result<Span, Error> {
        if !self.has_room(Self::free_string_bytes, length.into()) {
            return Err(Error::OUT_OF_STRING_SPACE);
        }
        let free_end = self.word(D::LAYOUT.free_end).wrapping_sub(length.into());
        self.set_word(D::LAYOUT.free_end, free_end);
        let address = free_end.wrapping_add(1);
        Ok(Span { length, address })
    }

    /// A copy of `characters` in string space.
    #[inline]
    pub(crate) fn store(&mut self, characters: &[u8]) -> Result<Span, Error> {
        let length = u8::try_from(characters.len()).map_err(|_| Error::STRING_TOO_LONG)?;
        let span = self.allocate(length)?;
        self.put(span.address, characters);
        Ok(span)
    }

    #[inline]
    pub(crate) fn new_string(&mut self, characters: &[u8]) -> Result<Descriptor, Error> {
        let span = self.store(characters)?;
        self.push_temporary(span)
    }

    /// A copy in string space of `length` characters from `start`, counted from 0.
    #[inline]
    fn copy_of(&mut self, string: Descriptor, start: u8, length: u8) -> Result<Span, Error> {
        let copy = self.allocate(length)?;
        let from = self.span(string).address.wrapping_add(start.into());
        self.copy(from, copy.address, length.into());
        Ok(copy)
    }

    /// At most `length` characters from `start`, counted from 0.
    #[inline]
    pub(crate) fn substring(
        &mut self,
        string: Descriptor,
        start: u8,
        length: u8,
    ) -> Result<Descriptor, Error> {
        let length = length.min(self.span(string).length.saturating_sub(start));
        let copy = self.copy_of(string, start, length)?;
        self.release(string);
        self.push_temporary(copy)
    }

    #[inline]
    pub(crate) fn join(
        &mut self,
        left: Descriptor,
        right: Descriptor,
    ) -> Result<Descriptor, Error> {
        let length = self.span(left).length.checked_add(self.span(right).length);
        let joined = self.allocate(length.ok_or(Error::STRING_TOO_LONG)?)?;
        let (right, left) = (self.release(right), self.release(left));
        self.copy(left.address, joined.address, left.length.into());
        let middle = joined.address.wrapping_add(left.length.into());
        self.copy(right.address, middle, right.length.into());
        self.push_temporary(joined)
    }

    #[inline]
    pub(crate) fn compare_strings(&mut self, left: Descriptor, right: Descriptor) -> Ordering {
        let (right, left) = (self.release(right), self.release(left));
        self.characters(left).iter().cmp(self.characters(right))
    }

    /// Whether the characters are a constant in a program line, which variables may share.
    #[inline]
    pub(crate) fn is_in_program(&self, span: Span) -> bool {
        (self.word(D::LAYOUT.program)..self.word(D::LAYOUT.free_start)).contains(&span.address)
    }

    /// LET: a temporary string is taken over, a constant is shared, and any other is copied.
    #[inline]
    pub(crate) fn assign_string(&mut self, to: Descriptor, from: Descriptor) -> Result<(), Error> {
        let mut span = self.span(from);
        let is_in_buffer = span.address < self.word(D::LAYOUT.program);
        let is_variable =
            from.0.wrapping_add(DESCRIPTOR_SIZE) != self.word(D::LAYOUT.next_temporary);
        if span.length > 0 && (is_in_buffer || is_variable && !self.is_in_program(span)) {
            span = self.copy_of(from, 0, span.length)?;
        }
        self.pop_temporary(from);
        self.set_span(to, span);
        Ok(())
    }

    /// A temporary string of the same characters, which outlives the variable that had them.
    pub(crate) fn detach(&mut self, string: Descriptor) -> Result<Descriptor, Error> {
        if self.temporaries().contains(&string.0) {
            return Ok(string);
        }
        self.substring(string, 0, u8::MAX)
    }

    /// The characters of a variable, to change in place. A constant is copied out first.
    pub(crate) fn own_characters(&mut self, variable: Descriptor) -> Result<Span, Error> {
        let span = self.span(variable);
        if self.is_in_program(span) {
            let copy = self.copy_of(variable, 0, span.length)?;
            self.set_span(variable, copy);
        }
        Ok(self.span(variable))
    }
}
