//! Where an operand lies. Variables, constants and intermediate results are addressed alike, so an
//! operation needs no variants for them.
//!
//! | Place            | Holds                                               |
//! |------------------|-----------------------------------------------------|
//! | below 64K        | a variable: that offset in the guest's data segment |
//! | from 1M          | the operand stack, eight bytes a slot               |
//! | above that to 2M | constants                                           |
//!
//! From 1M on, the bytes are in the memory's annex, where no guest can reach. There, an integer is
//! a *whole number* of 32 bits, and so are an address and a string, which is the address of its
//! descriptor.

use emu_core::Memory;

use crate::basic::microsoft::memory::Descriptor;
use crate::basic::microsoft::{Dialect, Kind, Ram};
use crate::basic::numbers::{Double, Number, Single};

const STACK: u32 = 1 << 20;
const SLOT_SIZE: u32 = 8;
const CONSTANTS: u32 = STACK + Place::SLOTS as u32 * SLOT_SIZE;
/// Masking a place spares the inner loop a bounds check.
const MASK: usize = Memory::ANNEX - SLOT_SIZE as usize - 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place(u32);

impl Place {
    pub(crate) const SLOTS: usize = 1024;
    pub(crate) const MOST_CONSTANTS: usize = (MASK - CONSTANTS as usize) / SLOT_SIZE as usize;

    #[inline(always)]
    pub(crate) fn variable(offset: u16) -> Self {
        Self(offset.into())
    }

    pub(crate) fn slot(depth: usize) -> Self {
        Self(STACK + depth as u32 * SLOT_SIZE)
    }

    pub(crate) fn constant(number: usize) -> Self {
        Self(CONSTANTS + number as u32 * SLOT_SIZE)
    }

    #[inline(always)]
    pub(crate) fn is_variable(self) -> bool {
        self.0 < STACK
    }

    pub(crate) fn is_slot(self) -> bool {
        (STACK..CONSTANTS).contains(&self.0)
    }

    #[inline(always)]
    pub(crate) fn read<const N: usize>(self, bytes: &[u8; Memory::ANNEX]) -> [u8; N] {
        let at = self.0 as usize & MASK;
        std::array::from_fn(|index| bytes[at + index])
    }

    #[inline(always)]
    pub(crate) fn whole(self, bytes: &[u8; Memory::ANNEX]) -> i32 {
        if self.is_variable() {
            i16::from_le_bytes(self.read(bytes)).into()
        } else {
            i32::from_le_bytes(self.read(bytes))
        }
    }

    pub(crate) fn number(self, kind: Kind, bytes: &[u8; Memory::ANNEX]) -> Number {
        match kind {
            Kind::Single => Number::Single(Single::from_bits(u32::from_le_bytes(self.read(bytes)))),
            Kind::Double => Number::Double(Double::from_bits(u64::from_le_bytes(self.read(bytes)))),
            Kind::Integer | Kind::String => super::number_of_whole(self.whole(bytes)),
        }
    }
}

impl<D: Dialect> Ram<'_, D> {
    #[inline(always)]
    pub(crate) fn write<const N: usize>(&mut self, place: Place, bytes: [u8; N]) {
        self.bytes[place.0 as usize & MASK..][..N].copy_from_slice(&bytes);
    }

    #[inline(always)]
    pub(crate) fn whole(&self, place: Place) -> i32 {
        place.whole(self.bytes)
    }

    /// An address, which is never in a variable.
    #[inline(always)]
    pub(crate) fn address(&self, place: Place) -> u16 {
        u16::from_le_bytes(place.read(self.bytes))
    }

    #[inline(always)]
    pub(crate) fn string(&self, place: Place) -> Descriptor {
        Descriptor(self.address(place))
    }

    #[inline(always)]
    pub(crate) fn single(&self, place: Place) -> Single {
        Single::from_bits(u32::from_le_bytes(place.read(self.bytes)))
    }

    #[inline(always)]
    pub(crate) fn double(&self, place: Place) -> Double {
        Double::from_bits(u64::from_le_bytes(place.read(self.bytes)))
    }

    #[inline(always)]
    pub(crate) fn set_whole(&mut self, slot: Place, value: impl Into<i32>) {
        self.write(slot, value.into().to_le_bytes());
    }

    #[inline(always)]
    pub(crate) fn set_single(&mut self, place: Place, value: Single) {
        self.write(place, value.to_bits().to_le_bytes());
    }

    #[inline(always)]
    pub(crate) fn set_double(&mut self, place: Place, value: Double) {
        self.write(place, value.to_bits().to_le_bytes());
    }

    pub(crate) fn set_number(&mut self, place: Place, number: Number) {
        match number {
            Number::Integer(value) if place.is_variable() => self.write(place, value.to_le_bytes()),
            Number::Integer(value) => self.set_whole(place, value),
            Number::Single(value) => self.set_single(place, value),
            Number::Double(value) => self.set_double(place, value),
        }
    }
}
