//! A sequential disk file, 128 bytes at a time through its buffer in guest RAM.

use serde::{Deserialize, Serialize};

use super::Mode;
use crate::basic::data_file::ByteOrderMark;
use crate::basic::microsoft::{Dialect, Outcome, Rom};

const SIZE: u8 = 128;

#[derive(Serialize, Deserialize)]
pub(super) struct Buffer {
    address: u16,
    /// Where in the file its first byte belongs.
    offset: u32,
    /// How many of its bytes have been read or written.
    next: u8,
    /// How many there are to read.
    filled: u8,
}

impl Buffer {
    pub(super) fn open<D: Dialect>(
        rom: &mut Rom<D>,
        file: &D::File,
        address: u16,
        mode: Mode,
    ) -> Outcome<Self> {
        let mut buffer = Self {
            address,
            offset: 0,
            next: 0,
            filled: 0,
        };
        if mode == Mode::Append {
            // Writing goes on at the end mark, if the last block has one.
            buffer.offset =
                D::length(rom, file)?.saturating_sub(1) / u32::from(SIZE) * u32::from(SIZE);
            buffer.fill(rom, file)?;
            let ram = rom.ram();
            let bytes = ram.slice(address, buffer.filled.into()).iter();
            buffer.next = bytes
                .take_while(|byte| Some(**byte) != D::LANGUAGE.end_mark)
                .count() as u8;
        }
        Ok(buffer)
    }

    pub(super) fn position(&self) -> u32 {
        self.offset.saturating_add(self.next.into())
    }

    /// Whether appending starts at an end mark.
    pub(super) fn is_at_end_mark(&self) -> bool {
        self.next < self.filled
    }

    /// The byte-order mark that is next to be read, if the file's first block is in the buffer.
    fn mark_ahead<D: Dialect>(&self, rom: &mut Rom<D>) -> Option<ByteOrderMark> {
        (self.position() == 0).then_some(())?;
        ByteOrderMark::of(rom.ram().slice(self.address, self.filled.into()))
    }

    pub(super) fn holds_only_a_mark<D: Dialect>(&self, rom: &mut Rom<D>) -> bool {
        (self.mark_ahead(rom)).is_some_and(|mark| mark.length() == self.filled)
    }

    /// Passes a byte-order mark, if reading is at the start of a file that has one.
    pub(super) fn pass_mark<D: Dialect>(
        &mut self,
        rom: &mut Rom<D>,
        file: &D::File,
    ) -> Outcome<Option<ByteOrderMark>> {
        self.peek(rom, file)?;
        Ok(self
            .mark_ahead(rom)
            .inspect(|mark| self.next = mark.length()))
    }

    /// The next two bytes, for UTF-16, in which either may have the value of an end mark.
    pub(super) fn read_pair<D: Dialect>(
        &mut self,
        rom: &mut Rom<D>,
        file: &D::File,
    ) -> Outcome<Option<[u8; 2]>> {
        self.peek(rom, file)?;
        let ram = rom.ram();
        let filled = ram.slice(self.address, self.filled.into());
        let pair = filled
            .get(self.next.into()..)
            .and_then(<[u8]>::first_chunk)
            .copied();
        let is_padding = |pair: &[u8; 2]| pair.iter().all(|it| Some(*it) == D::LANGUAGE.end_mark);
        Ok(pair
            .filter(|pair| !is_padding(pair))
            .inspect(|_| self.next += 2))
    }

    pub(super) fn blocks_passed(&self, mode: Mode) -> u32 {
        match mode {
            Mode::Input => self.position().div_ceil(SIZE.into()).max(1),
            _ => self.position() / u32::from(SIZE),
        }
    }

    fn fill<D: Dialect>(&mut self, rom: &mut Rom<D>, file: &D::File) -> Outcome {
        let mut bytes = [0; SIZE as usize];
        let filled = D::read(rom, file, self.position(), &mut bytes)?;
        rom.ram()
            .slice_mut(self.address, SIZE.into())
            .copy_from_slice(&bytes);
        (self.offset, self.next, self.filled) = (self.position(), 0, filled as u8);
        Ok(())
    }

    /// The next byte, unless the file or its text ends here.
    pub(super) fn peek<D: Dialect>(
        &mut self,
        rom: &mut Rom<D>,
        file: &D::File,
    ) -> Outcome<Option<u8>> {
        if self.next >= self.filled {
            self.fill(rom, file)?;
        }
        let byte = rom.ram().byte(self.address.wrapping_add(self.next.into()));
        Ok((self.next < self.filled && Some(byte) != D::LANGUAGE.end_mark).then_some(byte))
    }

    pub(super) fn read<D: Dialect>(
        &mut self,
        rom: &mut Rom<D>,
        file: &D::File,
    ) -> Outcome<Option<u8>> {
        Ok(self.peek(rom, file)?.inspect(|_| self.next += 1))
    }

    pub(super) fn write<D: Dialect>(
        &mut self,
        rom: &mut Rom<D>,
        file: &D::File,
        bytes: &[u8],
    ) -> Outcome {
        for &byte in bytes {
            if self.next >= SIZE {
                self.flush(rom, file)?;
            }
            rom.ram()
                .set_byte(self.address.wrapping_add(self.next.into()), byte);
            self.next += 1;
        }
        Ok(())
    }

    pub(super) fn flush<D: Dialect>(&mut self, rom: &mut Rom<D>, file: &D::File) -> Outcome {
        let bytes = rom.ram().slice(self.address, self.next.into()).to_vec();
        D::write(rom, file, self.offset, &bytes)?;
        (self.offset, self.next) = (self.position(), 0);
        Ok(())
    }
}
