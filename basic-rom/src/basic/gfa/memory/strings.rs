//! Strings. The characters are padded to an even length, and the long after them holds the address
//! of their descriptor.

use emu_core::Address;

use super::{HEAP, Kind, Ram};
use crate::basic::gfa::Error;
use crate::os::tos::access::BigEndian;

pub(in crate::basic::gfa) const LONGEST_STRING: usize = 32_767;
const TRAILER: u32 = 4;
/// More descriptors than fit the RAM. Only arrays that were poked to overlap come to so many.
const MOST_STRINGS: usize = 1 << 20;

fn padded(length: usize) -> u32 {
    length.next_multiple_of(2) as u32
}

impl Ram<'_> {
    /// The address and the length.
    #[inline]
    pub(in crate::basic::gfa) fn span(&self, descriptor: u32) -> (u32, usize) {
        let [a, b, c, d, high, low] = self.memory.bytes(descriptor);
        let length = usize::from(u16::from_be_bytes([high, low])).min(LONGEST_STRING);
        (u32::from_be_bytes([a, b, c, d]), length)
    }

    #[inline]
    pub(in crate::basic::gfa) fn text(&self, descriptor: u32) -> &[u8] {
        let (start, length) = self.span(descriptor);
        self.memory.slice(Address(start), length)
    }

    pub(in crate::basic::gfa) fn text_mut(&mut self, descriptor: u32) -> &mut [u8] {
        let (start, length) = self.span(descriptor);
        self.memory.slice_mut(Address(start), length)
    }

    /// A string stays where it is if the new one takes the same room.
    #[inline]
    pub(in crate::basic::gfa) fn set_text(
        &mut self,
        descriptor: u32,
        text: &[u8],
    ) -> Result<(), Error> {
        if text.len() > LONGEST_STRING {
            return Err(Error::STRING_TOO_LONG);
        }
        let (mut start, old_length) = self.span(descriptor);
        if text.is_empty() {
            start = 0;
        } else if padded(old_length) != padded(text.len())
            || !self.is_in_string_space(start, old_length)
        {
            let size = padded(text.len()) + TRAILER;
            self.make_room(size)?;
            self.store.strings_start -= size;
            start = self.store.strings_start;
        }
        self.memory.set_long(descriptor, start);
        self.memory
            .set_word(descriptor.wrapping_add(4), text.len() as u16);
        if let Some(last) = text.len().checked_sub(1) {
            let end = [text[last & !1], text.get(last | 1).copied().unwrap_or(0)];
            self.memory.set_bytes(start + (last & !1) as u32, end);
            if last > 1 {
                (self.memory.slice_mut(Address(start), text.len())).copy_from_slice(text);
            }
            self.memory.set_long(start + padded(text.len()), descriptor);
        }
        Ok(())
    }

    fn is_in_string_space(&self, start: u32, length: usize) -> bool {
        let end = start.saturating_add(padded(length) + TRAILER);
        length > 0 && start >= self.store.strings_start && end <= self.store.limit
    }

    /// Tells a string where its descriptor now is.
    pub(super) fn sign_string(&mut self, descriptor: u32) {
        let (start, length) = self.span(descriptor);
        if self.is_in_string_space(start, length) {
            self.memory.set_long(start + padded(length), descriptor);
        }
    }

    #[inline]
    pub(in crate::basic::gfa) fn make_room(&mut self, size: u32) -> Result<(), Error> {
        if self.store.free() < size {
            self.close_gaps();
            if self.store.free() < size {
                self.tidy()?;
            }
        }
        (self.store.free() >= size)
            .then_some(())
            .ok_or(Error::OUT_OF_MEMORY)
    }

    pub(in crate::basic::gfa) fn tidy(&mut self) -> Result<(), Error> {
        self.collect_garbage(self.store.limit)
    }

    /// Packs the arrays that are still in use from below, and such strings under a new limit.
    #[cold]
    pub(in crate::basic::gfa) fn collect_garbage(&mut self, limit: u32) -> Result<(), Error> {
        self.pack_arrays();
        let cells = self
            .store
            .cells()
            .filter(|(_, name)| name.kind == Kind::Text);
        let mut descriptors = Vec::new();
        for (cell, name) in cells {
            match name.is_array {
                true => descriptors.extend(
                    self.array(cell, Kind::Text)
                        .iter()
                        .flat_map(|it| it.places())
                        .map(|it| it.at)
                        .take(MOST_STRINGS.saturating_sub(descriptors.len())),
                ),
                false => descriptors.push(cell),
            }
        }
        // Each is copied out first, since the limit may move either way.
        let (mut packed, mut moves) = (Vec::new(), Vec::new());
        let room = limit
            .checked_sub(self.store.arrays_end.max(HEAP))
            .ok_or(Error::OUT_OF_MEMORY)?;
        for descriptor in descriptors {
            let (start, length) = self.span(descriptor);
            if self.is_in_string_space(start, length) {
                moves.push((descriptor, packed.len() as u32));
                packed.extend(self.memory.slice(Address(start), padded(length) as usize));
                packed.extend(descriptor.to_be_bytes());
                if packed.len() > room as usize {
                    return Err(Error::OUT_OF_MEMORY);
                }
            }
        }
        let start = limit - packed.len() as u32;
        self.memory.write_all(Address(start), &packed);
        for (descriptor, offset) in moves {
            self.memory.set_long(descriptor, start + offset);
        }
        (self.store.strings_start, self.store.limit) = (start, limit);
        Ok(())
    }
}
