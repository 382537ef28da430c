//! The table of interrupt vectors, and the ROM that it points into.
//!
//! Each vector starts out at an entry of its own, which holds an IRET. Machine code that gets there,
//! by an INT or by a jump from a handler that it put in front, traps into the firmware.

use emu_core::i8086::Pointer;
use emu_core::{Interrupt, Memory};

pub(crate) const TIMER: Interrupt = Interrupt(0x08);
pub(crate) const KEYBOARD: Interrupt = Interrupt(0x09);
/// The timer's handler calls this one on each tick.
const USER_TIMER: Interrupt = Interrupt(0x1C);
const CHIPS: std::ops::RangeInclusive<u8> = 0x08..=0x0F;

const FIRST_ENTRY: Pointer = Pointer::new(0xF000, 0xE000);
const IRET: u8 = 0xCF;
/// The end of the timer's handler, in real code so that it can call a program's:
/// INT 1Ch / PUSH AX / MOV AL,20h / OUT 20h,AL / POP AX / IRET.
pub(crate) const TIMER_TAIL: Pointer = Pointer::new(0xF000, 0xE100);
const TIMER_TAIL_CODE: &[u8] = b"\xCD\x1C\x50\xB0\x20\xE6\x20\x58\xCF";

pub(super) fn install(memory: &mut Memory) {
    memory.slice_mut(FIRST_ENTRY.address(), 256).fill(IRET);
    let tail = memory.slice_mut(TIMER_TAIL.address(), TIMER_TAIL_CODE.len());
    tail.copy_from_slice(TIMER_TAIL_CODE);
    (0..=u8::MAX).for_each(|number| unhook(memory, Interrupt(number)));
}

fn entry(interrupt: Interrupt) -> Pointer {
    FIRST_ENTRY + interrupt.0.into()
}

fn unhook(memory: &mut Memory, interrupt: Interrupt) {
    Pointer::vector(interrupt).write_pointer(memory, entry(interrupt));
}

/// The interrupt whose entry lies at a place.
#[inline]
pub(crate) fn entered_at(place: Pointer) -> Option<Interrupt> {
    let number = place.address().0.wrapping_sub(FIRST_ENTRY.address().0);
    number.try_into().ok().map(Interrupt)
}

pub(crate) fn is_from_chip(interrupt: Interrupt) -> bool {
    CHIPS.contains(&interrupt.0)
}

/// Whether a program's own code is to run when a chip raises this interrupt.
pub(crate) fn is_hooked(memory: &Memory, interrupt: Interrupt) -> bool {
    entered_at(Pointer::vector(interrupt).read_pointer(memory)) != Some(interrupt)
        || interrupt == TIMER && is_hooked(memory, USER_TIMER)
}

/// Takes the chips' interrupts back from whatever program hooked them.
pub(crate) fn unhook_chips(memory: &mut Memory) {
    for interrupt in CHIPS.map(Interrupt).chain([USER_TIMER]) {
        unhook(memory, interrupt);
    }
}
