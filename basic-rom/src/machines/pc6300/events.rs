//! What happens between statements: interrupts are served, and traps are raised.

use emu_core::Interrupt;

use super::keywords::{clock, sound, sticks};
use super::{Rom, com, machine_code};
use crate::basic::microsoft::{Attention, Trap};
use crate::os::pc::bios::keyboard::{self, Request};
use crate::os::pc::bios::{self, printer, timer, vectors};

// The traps, from the most urgent.
pub(super) const FIRST_COM_TRAP: u8 = 0;
/// The trap of key `n` is this plus `n`.
pub(super) const FIRST_KEY_TRAP: u8 = 3;
pub(super) const PEN_TRAP: Trap = Trap(32);
pub(super) const FIRST_BUTTON_TRAP: u8 = 33;
pub(super) const TIMER_TRAP: Trap = Trap(37);
pub(super) const PLAY_TRAP: Trap = Trap(38);

pub(super) fn serve(rom: &mut Rom) -> Attention {
    // Where the host has paused machine code must make no difference.
    if rom.dialect.machine_code.processor.is_in_burst() {
        return match rom.dialect.machine_code.is_in_handler() {
            true => machine_code::run_handler(rom),
            false => Attention::Served,
        };
    }
    let mut attention = serve_interrupts(rom);
    if rom.dialect.music.next_change() <= rom.bus.now() {
        sound::advance(rom);
        attention = Attention::Served;
    }
    let pc = &mut *rom.dialect;
    for key in pc.console.take_trapped_keys() {
        rom.basic.traps.raise(Trap(FIRST_KEY_TRAP + key));
    }
    let (request, is_in_handler) = (pc.console.take_request(), pc.machine_code.is_in_handler());
    if request == Some(Request::PrintScreen) {
        printer::print_screen(rom.bus);
    }
    if request == Some(Request::Reset) || pc.machine_code.wants_reset() {
        Attention::Reboot
    } else if (!pc.is_editing || is_in_handler) && keyboard::take_break(&mut rom.bus.memory) {
        abandon(rom);
        Attention::Break
    } else if is_in_handler {
        machine_code::run_handler(rom)
    } else if keyboard::is_paused(&rom.bus.memory) {
        Attention::Hold
    } else {
        attention
    }
}

/// Stops the music, and whatever the running statement was waiting for.
pub(super) fn abandon(rom: &mut Rom) {
    rom.dialect.music.stop(rom.bus);
    rom.dialect.graphics.stop_painting();
    rom.dialect.drawing = None;
    rom.dialect.com.abandon_wait(rom.bus);
    machine_code::abort(rom);
}

fn serve_interrupts(rom: &mut Rom) -> Attention {
    let mut attention = Attention::None;
    // Machine code takes its interrupts itself, when it is ready for them.
    if rom.dialect.machine_code.is_called() && !keyboard::is_paused(&rom.bus.memory) {
        let is_due = rom.bus.next_interrupt() <= rom.bus.now();
        return if is_due { Attention::Served } else { attention };
    }
    while !rom.dialect.machine_code.is_in_handler()
        && let Some(interrupt) = rom.bus.take_interrupt()
    {
        attention = Attention::Served;
        if vectors::is_hooked(&rom.bus.memory, interrupt) && !rom.dialect.machine_code.is_called() {
            machine_code::start_handler(rom, interrupt);
        } else {
            serve_chip(rom, interrupt);
        }
    }
    attention
}

/// Does the firmware's own work for a chip's interrupt, and ends it.
pub(super) fn serve_chip(rom: &mut Rom, interrupt: Interrupt) {
    match interrupt {
        vectors::TIMER => {
            timer::interrupt(rom.bus);
            tick(rom);
        }
        vectors::KEYBOARD => rom.dialect.console.serve_keyboard(rom.bus),
        _ => {
            com::serve(rom);
            bios::end_interrupt(rom.bus);
        }
    }
}

/// What BASIC does on each tick of the timer.
pub(super) fn tick(rom: &mut Rom) {
    rom.dialect.console.blink(rom.bus);
    clock::tick(rom);
    sticks::tick(rom);
    com::serve(rom);
}
