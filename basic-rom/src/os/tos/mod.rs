//! The system software of the Atari ST: what TOS does for a BASIC, with its variables where
//! programs look for them.

pub(crate) mod access;
pub(crate) mod aes;
mod bios;
mod calendar;
mod call;
mod console;
mod diskette;
mod files;
pub(crate) mod gem;
mod gemdos;
mod heap;
mod keyboard;
pub(crate) mod line_a;
mod mfp;
mod pane;
mod paths;
mod printer;
pub(crate) mod processor;
mod programs;
pub(crate) mod screen;
mod sectors;
pub(crate) mod sound;
mod stack;
mod streams;
pub(crate) mod variables;
pub(crate) mod vdi;
mod xbios;

use emu_core::Bus;
use serde::{Deserialize, Serialize};

pub(crate) use bios::Device;
pub(crate) use console::Console;
pub(crate) use files::{File, Handle};
pub(crate) use keyboard::MOST_KEYS_AT_ONCE;
pub(crate) use paths::Error;
pub use screen::Resolution;
pub(crate) use stack::{Answer, Setback, Stack, Waiting};
pub(crate) use xbios::next_random;

use super::calls::SystemCallHelp;
use access::BigEndian;

/// Every call that TOS takes, by the part that it belongs to.
pub(crate) fn system_calls() -> Vec<SystemCallHelp> {
    let parts = [
        gemdos::CALLS.help(),
        bios::CALLS.help(),
        xbios::CALLS.help(),
        vdi::help(),
        aes::help(),
        line_a::help(),
    ];
    parts.concat()
}

/// What TOS keeps where no program is known to look.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Tos {
    pub(crate) console: console::Console,
    pub(crate) keyboard: keyboard::Keyboard,
    pub(crate) sound: sound::Player,
    pub(crate) files: files::Files,
    pub(crate) heap: heap::Heap,
    pub(crate) calendar: calendar::Calendar,
    pub(crate) vdi: vdi::Vdi,
    #[serde(default)]
    pub(crate) workstations: vdi::Workstations,
    pub(crate) gem: gem::Gem,
    #[serde(default)]
    pub(crate) aes: aes::Aes,
    pub(crate) is_supervisor: bool,
    /// The count of frames that Vsync waits to see change.
    awaited_frame: Option<u32>,
    random: u32,
    printer_options: u16,
    #[serde(default)]
    settings: xbios::Settings,
    #[serde(default)]
    streams: streams::Streams,
    #[serde(default)]
    pub(crate) processor: processor::Processor,
    /// A state that was saved before there were such tables gets them when it goes on.
    #[serde(default)]
    has_tables: bool,
}

impl Tos {
    pub(crate) fn boot(bus: &mut Bus, resolution: Resolution, drive: u8) -> Self {
        variables::power_on(bus);
        mfp::power_on(bus);
        sound::power_on(bus);
        keyboard::power_on(&mut bus.memory);
        screen::power_on(bus, resolution);
        let mut tos = Self::default();
        tos.start_afresh(bus);
        tos.files.select(bus, drive);
        tos.console.reset(bus);
        tos
    }

    /// Takes back all that a program may have set or pointed at its own memory.
    pub(crate) fn start_afresh(&mut self, bus: &mut Bus) {
        (self.vdi, self.workstations, self.streams) = Default::default();
        self.is_supervisor = false;
        self.lay_tables(bus);
    }

    fn lay_tables(&mut self, bus: &mut Bus) {
        use variables::{CONTRL, INTIN, INTOUT, PTSIN, PTSOUT, VDI_BLOCK};
        self.take_back_hooks(bus);
        variables::lay(&mut bus.memory);
        let memory = &mut bus.memory;
        access::set_longs(memory, VDI_BLOCK, [CONTRL, INTIN, PTSIN, INTOUT, PTSOUT]);
        memory.set_word(CONTRL + 2 * vdi::HANDLE, vdi::Workstations::BASICS);
        line_a::variables::lay(memory);
        if !std::mem::replace(&mut self.has_tables, true) {
            Console::reset_colours(memory);
        }
    }

    /// Waits for the next vertical blank.
    pub(crate) fn vsync(&mut self, bus: &mut Bus) -> Result<(), Waiting> {
        let frame = bus.memory.long(variables::FRAMES);
        if *self.awaited_frame.get_or_insert(frame) == frame {
            return Err(Waiting::Interrupt);
        }
        self.awaited_frame = None;
        Ok(())
    }

    /// Forgets a call that was waiting.
    pub(crate) fn abandon_call(&mut self, bus: &mut Bus) {
        self.abandon_code(bus);
        self.streams.typed.clear();
        self.workstations.typed.clear();
        self.gem.abandon_dialog(bus);
        self.aes.abandon_call(bus);
        self.awaited_frame = None;
    }
}
