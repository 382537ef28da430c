//! The BIOS and DOS as machine code calls them: by INT, with arguments in registers.

mod bios;
mod dos_console;
mod dos_files;
mod dos_system;
mod handles;
mod video;

use emu_core::i8086::{Byte, Flag, I8086, Pointer, Word};
use emu_core::{Bus, Cycles, Interrupt, Time};
use serde::{Deserialize, Serialize};

use super::bios::keyboard::{self, Key};
use super::bios::printer;
use super::dos::Dos;

/// An estimate: saving the registers, finding the function, and the IRET.
const CALL_COST: Cycles = Cycles(300);

/// What the services keep from one call to the next.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Services {
    handles: handles::Handles,
    search: dos_files::Search,
    typing: dos_console::Typing,
    /// When the call that now waits for a serial port gives up.
    deadline: Option<Time>,
    /// How many bytes the call that now waits has written to a serial port.
    progress: u16,
}

/// Why a call did not return.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unfinished {
    /// Make it again when a key may have come.
    WantsKey,
    /// Make it again by then.
    Until(Time),
    /// There is no such interrupt.
    UnknownInterrupt,
    /// The interrupt has no function with the number in AH.
    UnknownFunction,
}

type Served = Result<(), Unfinished>;

/// One call. The processor is as it will be after the IRET, so flags can be results.
pub(crate) struct Call<'a> {
    pub(crate) cpu: &'a mut I8086,
    pub(crate) bus: &'a mut Bus,
    pub(crate) dos: &'a mut Dos,
    pub(crate) kept: &'a mut Services,
    /// What it has written to the screen as a teletype.
    pub(crate) shown: Vec<u8>,
}

impl Services {
    /// Forgets a call that was waiting when its program was stopped.
    pub(crate) fn abandon_call(&mut self) {
        (self.deadline, self.progress, self.typing) = Default::default();
    }
}

impl Call<'_> {
    pub(crate) fn serve(&mut self, interrupt: Interrupt) -> Served {
        let function = self.cpu.byte(Byte::Ah);
        match interrupt.0 {
            // Single step, breakpoint, overflow, Ctrl-Break, the tick and DOS's idling: all are
            // there to be hooked.
            0x01 | 0x03 | 0x04 | 0x1B | 0x1C | 0x28 => {}
            0x05 => printer::print_screen(self.bus),
            0x10 => self.video(function)?,
            0x11 | 0x12 => self.configuration(interrupt),
            0x13 => self.diskette(function),
            0x14 => self.serial(function)?,
            0x16 => self.keyboard(function)?,
            0x17 => self.printer(function)?,
            0x1A => self.clock(function)?,
            0x21 => self.dos(function)?,
            0x29 => self.show(&[self.cpu.byte(Byte::Al)]),
            // Asking for a mouse is no mistake: AX stays 0, which says that there is none.
            0x33 if self.cpu[Word::Ax] == 0 => {}
            _ => return Err(Unfinished::UnknownInterrupt),
        }
        self.bus.clock.spend(CALL_COST);
        Ok(())
    }

    fn dos(&mut self, function: u8) -> Served {
        match function {
            0x01..=0x0C => self.dos_console(function),
            0x39..=0x47 | 0x4E | 0x4F | 0x56 | 0x57 => self.dos_files(function),
            _ => self.dos_system(function),
        }
    }

    /// The next key, which stays in the ring.
    fn peek_key(&mut self) -> Option<Key> {
        keyboard::ask(self.bus, |_, _| false);
        keyboard::peek(&self.bus.memory)
    }

    fn take_key(&mut self) -> Result<Key, Unfinished> {
        self.peek_key();
        keyboard::read(&mut self.bus.memory).ok_or(Unfinished::WantsKey)
    }

    fn show(&mut self, codes: &[u8]) {
        for &code in codes {
            self.teletype(code, super::bios::video::PLAIN);
        }
    }

    fn teletype(&mut self, code: u8, colour: u8) {
        super::bios::video::teletype(self.bus, code, colour);
        self.shown.push(code);
    }

    fn set_carry(&mut self, failed: bool) {
        self.cpu.set_flag(Flag::Carry, failed);
    }

    /// The bytes from a pointer on, once round its segment.
    fn bytes_at(&self, start: Pointer) -> impl Iterator<Item = u8> {
        (0..=u16::MAX).map(move |offset| self.bus.memory.read((start + offset).address()))
    }

    fn store(&mut self, start: Pointer, bytes: &[u8]) {
        for (offset, &byte) in (0..=u16::MAX).zip(bytes) {
            self.bus.memory.write((start + offset).address(), byte);
        }
    }
}
