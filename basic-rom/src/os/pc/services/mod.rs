//! The BIOS and DOS as machine code calls them: by INT, with arguments in registers.
//!
//! `interrupts` has the table of interrupts. Each other module but `row` holds functions of one.

mod clock;
mod diskette;
mod dos_console;
mod dos_files;
mod dos_system;
mod handles;
mod interrupts;
mod keyboard;
mod printer;
mod row;
mod serial;
mod video;

use emu_core::i8086::{Flag, I8086, Pointer};
use emu_core::{Bus, Time};
use serde::{Deserialize, Serialize};

pub(crate) use interrupts::system_calls;

use super::bios;
use super::bios::keyboard::Key;
use super::dos::Dos;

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
    /// The next key, which stays in the ring.
    fn peek_key(&mut self) -> Option<Key> {
        bios::keyboard::ask(self.bus, |_, _| false);
        bios::keyboard::peek(&self.bus.memory)
    }

    fn take_key(&mut self) -> Result<Key, Unfinished> {
        self.peek_key();
        bios::keyboard::read(&mut self.bus.memory).ok_or(Unfinished::WantsKey)
    }

    fn show(&mut self, codes: &[u8]) {
        for &code in codes {
            self.teletype(code, bios::video::PLAIN);
        }
    }

    fn teletype(&mut self, code: u8, colour: u8) {
        bios::video::teletype(self.bus, code, colour);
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
