//! The system software of the Atari ST: what TOS does for a BASIC, with its variables where
//! programs look for them.

pub(crate) mod access;
pub(crate) mod aes;
mod bios;
mod calendar;
mod console;
mod diskette;
mod files;
pub(crate) mod gem;
mod gemdos;
mod heap;
mod keyboard;
pub(crate) mod line_a;
mod pane;
mod paths;
mod printer;
pub(crate) mod screen;
pub(crate) mod sound;
mod stack;
pub(crate) mod variables;
pub(crate) mod vdi;
mod xbios;

use emu_core::{Bus, Interrupt, Port};
use serde::{Deserialize, Serialize};

pub(crate) use bios::Device;
pub(crate) use console::Console;
pub(crate) use files::{File, Handle};
pub(crate) use paths::Error;
pub use screen::Resolution;
pub(crate) use stack::{Answer, Setback, Stack, Waiting};
pub(crate) use xbios::next_random;

use access::BigEndian;

const VERTICAL_BLANK: Interrupt = Interrupt(28);
const TIMER_C: Interrupt = Interrupt(0x45);
const KEYBOARD: Interrupt = Interrupt(0x46);
/// The 68901's vectors from 40h, timer C at 200 Hz, the serial port at 9600 baud with eight bits,
/// and interrupts from that timer and the keyboard.
const MFP_SETUP: [(u16, u8); 7] = [
    (0xFA17, 0x40),
    (0xFA23, 192),
    (0xFA25, 2),
    (0xFA1D, 0x51),
    (0xFA29, 0x88),
    (0xFA09, 0x60),
    (0xFA15, 0x60),
];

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
    /// A state that was saved before there were such tables gets them when it goes on.
    #[serde(default)]
    has_tables: bool,
}

impl Tos {
    pub(crate) fn boot(bus: &mut Bus, resolution: Resolution, drive: u8) -> Self {
        variables::power_on(bus);
        for (port, value) in MFP_SETUP {
            bus.output(Port(port), value);
        }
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
        (self.vdi, self.workstations) = Default::default();
        self.lay_tables(bus);
    }

    fn lay_tables(&mut self, bus: &mut Bus) {
        use variables::{CONTRL, INTIN, INTOUT, PTSIN, PTSOUT, VDI_BLOCK};
        let memory = &mut bus.memory;
        access::set_longs(memory, VDI_BLOCK, [CONTRL, INTIN, PTSIN, INTOUT, PTSOUT]);
        memory.set_word(CONTRL + 2 * vdi::HANDLE, vdi::Workstations::BASICS);
        line_a::variables::lay(memory);
        if !std::mem::replace(&mut self.has_tables, true) {
            Console::reset_colours(memory);
        }
    }

    /// Serves the interrupts that are due, and says whether there were any.
    pub(crate) fn serve(&mut self, bus: &mut Bus) -> bool {
        if !self.has_tables {
            self.lay_tables(bus);
        }
        let mut has_served = false;
        while bus.next_interrupt() <= bus.now()
            && let Some(interrupt) = bus.take_interrupt()
        {
            has_served = true;
            match interrupt {
                VERTICAL_BLANK => screen::blank(bus),
                KEYBOARD => self.keyboard.serve(bus),
                TIMER_C => self.tick(bus),
                _ => {}
            }
        }
        has_served
    }

    fn tick(&mut self, bus: &mut Bus) {
        let ticks = bus.memory.count(variables::TICKS);
        if ticks.is_multiple_of(4) {
            self.sound.tick(bus);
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
        self.workstations.typed.clear();
        self.gem.abandon_dialog(bus);
        self.aes.abandon_call(bus);
        self.awaited_frame = None;
    }
}
