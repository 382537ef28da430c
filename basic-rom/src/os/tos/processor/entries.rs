//! The firmware's entries. There is no code at them: each is an address in the empty ROM, at which
//! the firmware does the work itself. A program can keep one and jump on to it, as it would in TOS.

use emu_core::Memory;

use super::Trap;
use crate::os::tos::access::{self, ADDRESS_MASK, BigEndian};
use crate::os::tos::line_a::variables::{ON_BUTTON, ON_DRAWING, ON_MOTION, ON_TICK};
use crate::os::tos::variables::{
    BLANK_QUEUE, BLANK_ROUTINES, BLANK_SEMAPHORE, KEYBOARD_ROUTINE, KEYBOARD_VECTORS, ON_TIMER,
};

const FIRST: u32 = 0xE0_0100;
/// A handler may step over the instruction that it comes back to, and still be at the same entry.
const SIZE: u32 = 8;
/// Those of the processor and of the 68901. The rest of the table is free for programs.
const VECTORS: std::ops::Range<u8> = 2..0x50;
const QUEUE_LENGTH: u16 = 8;
/// The entries that follow those of the 256 vectors.
const OTHERS: [Entry; 6] = [
    Entry::Return,
    Entry::Resume,
    Entry::Leave,
    Entry::NextHook,
    Entry::Nothing,
    Entry::Keyboard,
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::os::tos) enum Entry {
    /// What a vector leads to until a program changes it.
    Vector(u8),
    /// Where the code that BASIC has called comes back to.
    Return,
    /// The same for an interrupt of BASIC.
    Resume,
    /// Does what RTE does.
    Leave,
    /// Calls the next of the routines that hang on an interrupt.
    NextHook,
    /// Does what RTS does.
    Nothing,
    /// A subroutine that serves the keyboard.
    Keyboard,
}

impl Entry {
    #[inline]
    pub(super) fn at(address: u32) -> Option<Self> {
        let index = address.checked_sub(FIRST)? / SIZE;
        let vector = u8::try_from(index).ok().map(Self::Vector);
        vector.or_else(|| OTHERS.get(index as usize - 256).copied())
    }

    pub(super) fn address(self) -> u32 {
        let index = match self {
            Self::Vector(vector) => vector.into(),
            _ => 256 + OTHERS.iter().take_while(|it| **it != self).count() as u32,
        };
        FIRST + SIZE * index
    }

    /// What the debugger shows in place of an instruction.
    pub(super) fn name(self) -> String {
        match self {
            Self::Vector(vector) => match Trap::of_vector(vector) {
                Some(trap) => trap.name(),
                None => return format!("the system's handler of vector {vector}"),
            },
            Self::Return | Self::Resume => "back to BASIC",
            Self::Leave | Self::Nothing => "the system returns",
            Self::NextHook => "the system calls the next routine",
            Self::Keyboard => "the system reads the keyboard",
        }
        .into()
    }

    /// The routine that a program has put in a vector in place of this entry, if it has.
    pub(in crate::os::tos) fn replacement(self, memory: &Memory, vector: u32) -> Option<u32> {
        let routine = memory.long(vector);
        (routine != 0 && routine & ADDRESS_MASK != self.address()).then_some(routine)
    }
}

/// Whether a program has a handler of its own for an exception.
pub(super) fn is_hooked(memory: &Memory, vector: u8) -> bool {
    let handler = Entry::Vector(vector).replacement(memory, 4 * u32::from(vector));
    handler.is_some()
}

/// Has every vector lead to the firmware, and empties the queue of the vertical blank.
pub(super) fn lay(memory: &mut Memory) {
    for vector in VECTORS {
        memory.set_long(4 * u32::from(vector), Entry::Vector(vector).address());
    }
    let nothing = Entry::Nothing.address();
    access::set_longs(memory, ON_TIMER, [nothing; 3]);
    access::set_longs(memory, KEYBOARD_VECTORS, [nothing; 8]);
    memory.set_long(KEYBOARD_ROUTINE, Entry::Keyboard.address());
    for vector in [ON_TICK, ON_BUTTON, ON_DRAWING, ON_MOTION] {
        memory.set_long(vector, nothing);
    }
    access::set_words(memory, BLANK_SEMAPHORE, [1, QUEUE_LENGTH]);
    memory.set_long(BLANK_QUEUE, BLANK_ROUTINES);
    access::set_longs(memory, BLANK_ROUTINES, [0; QUEUE_LENGTH as usize]);
}
