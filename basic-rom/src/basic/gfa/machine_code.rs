//! The shell's part while machine code runs in BASIC's place.

use emu_core::Time;
use emu_core::m68000::{BUS_ERROR, ILLEGAL};

use super::shell::{Activity, Shell};
use super::{Error, Rom};
use crate::os::tos::processor::Stop;

/// The errors for the exceptions up to the trace are their vectors, and this.
const BOMBS: i16 = 100;
const TRACE: u8 = 9;

impl Shell {
    pub(super) fn run_machine_code(&mut self, rom: &mut Rom, horizon: Time) {
        match rom.tos.run_code(rom.bus, horizon) {
            Ok(()) => {}
            Err(Stop::Waiting(waiting)) => self.wait = Some(waiting.into()),
            Err(Stop::Terminated) => {
                rom.tos.abandon_code(rom.bus);
                self.quit(rom);
            }
            Err(Stop::Exception(vector)) => {
                let known = Some(vector).filter(|it| (BUS_ERROR..=TRACE).contains(it));
                self.crash(
                    rom,
                    Error::numbered(BOMBS + i16::from(known.unwrap_or(ILLEGAL))),
                );
            }
        }
    }

    /// The code of an interrupt may also fail at the prompt, or in the editor, which goes on.
    fn crash(&mut self, rom: &mut Rom, error: Error) {
        match self.activity {
            Activity::Running(spot) => self.fail(rom, spot.line, error),
            Activity::Prompt => self.fail(rom, rom.basic.program.direct_line(), error),
            Activity::Editing | Activity::Off => rom.tos.abandon_code(rom.bus),
        }
    }
}
