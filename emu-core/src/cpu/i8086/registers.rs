//! The registers by name, and the addresses that they make.

use std::fmt;
use std::ops::{Add, Index, IndexMut};

use serde::{Deserialize, Serialize};

use super::I8086;
use crate::{Address, Interrupt, Memory};

const REAL_FLAGS: u16 = 0x0FD5;
/// The bits that are no flags and read as ones.
const ALWAYS_SET: u16 = 0xF002;

/// A 16-bit register, in the order of its code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "these are Intel's names")]
pub enum Word {
    Ax,
    Cx,
    Dx,
    Bx,
    Sp,
    Bp,
    Si,
    Di,
}

/// An 8-bit register, in the order of its code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "these are Intel's names")]
pub enum Byte {
    Al,
    Cl,
    Dl,
    Bl,
    Ah,
    Ch,
    Dh,
    Bh,
}

/// A segment register, in the order of its code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "these are Intel's names")]
pub enum Segment {
    Es,
    Cs,
    Ss,
    Ds,
}

impl Segment {
    /// The one that the low two bits of a code name.
    pub(super) fn from_code(code: u8) -> Self {
        [Self::Es, Self::Cs, Self::Ss, Self::Ds][usize::from(code & 3)]
    }
}

/// A flag, by its bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "these are Intel's names")]
pub enum Flag {
    Carry = 0x001,
    Parity = 0x004,
    Auxiliary = 0x010,
    Zero = 0x040,
    Sign = 0x080,
    Trap = 0x100,
    Interrupt = 0x200,
    Direction = 0x400,
    Overflow = 0x800,
}

/// A segment and an offset. The offset wraps around within the segment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pointer {
    /// In paragraphs of 16 bytes.
    pub segment: u16,
    /// In bytes.
    pub offset: u16,
}

impl Pointer {
    /// `segment:offset`.
    pub const fn new(segment: u16, offset: u16) -> Self {
        Self { segment, offset }
    }

    /// Where an interrupt's vector lies.
    pub const fn vector(interrupt: Interrupt) -> Self {
        Self::new(0, interrupt.0 as u16 * 4)
    }

    /// The flat address.
    #[inline]
    pub const fn address(self) -> Address {
        Address::segmented(self.segment, self.offset)
    }

    /// The word here.
    #[inline]
    pub fn read_word(self, memory: &Memory) -> u16 {
        u16::from_le_bytes([
            memory.read(self.address()),
            memory.read((self + 1).address()),
        ])
    }

    /// Writes a word here.
    #[inline]
    pub fn write_word(self, memory: &mut Memory, value: u16) {
        let [low, high] = value.to_le_bytes();
        memory.write(self.address(), low);
        memory.write((self + 1).address(), high);
    }

    /// The offset and segment that lie here.
    #[inline]
    pub fn read_pointer(self, memory: &Memory) -> Self {
        Self::new((self + 2).read_word(memory), self.read_word(memory))
    }

    /// Writes an offset and segment here.
    pub fn write_pointer(self, memory: &mut Memory, value: Self) {
        self.write_word(memory, value.offset);
        (self + 2).write_word(memory, value.segment);
    }
}

impl Add<u16> for Pointer {
    type Output = Self;

    #[inline]
    fn add(self, bytes: u16) -> Self {
        Self::new(self.segment, self.offset.wrapping_add(bytes))
    }
}

impl fmt::Display for Pointer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:04X}:{:04X}", self.segment, self.offset)
    }
}

impl I8086 {
    /// Reads an 8-bit register.
    #[inline]
    pub fn byte(&self, register: Byte) -> u8 {
        self.byte_by_code(register as u8)
    }

    /// Writes an 8-bit register.
    #[inline]
    pub fn set_byte(&mut self, register: Byte, value: u8) {
        self.set_byte_by_code(register as u8, value);
    }

    #[inline]
    pub(super) fn byte_by_code(&self, code: u8) -> u8 {
        (self.words[usize::from(code & 3)] >> ((code & 4) * 2)) as u8
    }

    #[inline]
    pub(super) fn set_byte_by_code(&mut self, code: u8, value: u8) {
        let (word, shift) = (&mut self.words[usize::from(code & 3)], (code & 4) * 2);
        *word = *word & !(0xFF << shift) | u16::from(value) << shift;
    }

    /// Reads a flag.
    #[inline]
    pub fn flag(&self, flag: Flag) -> bool {
        self.flags & flag as u16 != 0
    }

    /// Sets or clears a flag.
    #[inline]
    pub fn set_flag(&mut self, flag: Flag, on: bool) {
        self.flags = self.flags & !(flag as u16) | (u16::from(on) * flag as u16);
    }

    /// The flags as PUSHF gives them.
    pub fn flags(&self) -> u16 {
        self.flags | ALWAYS_SET
    }

    /// Sets the flags as POPF does.
    pub fn set_flags(&mut self, flags: u16) {
        self.flags = flags & REAL_FLAGS;
    }

    /// What a pair of registers points at.
    #[inline]
    pub fn pointer(&self, segment: Segment, offset: Word) -> Pointer {
        Pointer::new(self[segment], self[offset])
    }

    /// Where the next instruction lies.
    #[inline]
    pub fn next_instruction(&self) -> Pointer {
        Pointer::new(self[Segment::Cs], self.ip)
    }
}

macro_rules! index_by {
    ($name:ty, $field:ident) => {
        impl Index<$name> for I8086 {
            type Output = u16;

            #[inline]
            fn index(&self, register: $name) -> &u16 {
                &self.$field[register as usize]
            }
        }

        impl IndexMut<$name> for I8086 {
            #[inline]
            fn index_mut(&mut self, register: $name) -> &mut u16 {
                &mut self.$field[register as usize]
            }
        }
    };
}

index_by!(Word, words);
index_by!(Segment, segments);
