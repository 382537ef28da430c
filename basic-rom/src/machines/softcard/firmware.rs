//! SoftCard BASIC as the host sees it.

use emu_core::debug::Debuggee;
use emu_core::{Bus, Firmware, Status, Time};
use serde::{Deserialize, Serialize};

use super::{Apple, console};
use crate::basic::microsoft::{Dialect, Interpreter, Settings};
use crate::os::cpm;

/// What the GBASIC command would be told.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SoftCardOptions {
    /// The program to run at each start, instead of the banner.
    pub program: Option<String>,
    /// `/F`: how many files can be open.
    pub files: u8,
    /// `/S`: the longest record of a random file.
    pub record_length: u16,
    /// `/M`: the highest address that BASIC uses.
    pub memory: Option<u16>,
    /// The current drive, from 0 for A.
    pub current_drive: u8,
    /// The screen has 80 columns from the start, whatever WIDTH says.
    pub eighty_columns: bool,
}

impl Default for SoftCardOptions {
    fn default() -> Self {
        Self {
            program: None,
            files: 3,
            record_length: 128,
            memory: None,
            current_drive: 0,
            eighty_columns: false,
        }
    }
}

impl SoftCardOptions {
    pub(super) fn settings(&self) -> Settings {
        let highest = cpm::BDOS - 1;
        Settings {
            files: self.files,
            record_length: self.record_length,
            memory_top: self.memory.map_or(highest, |top| top.min(highest)),
            double_functions: false,
        }
    }
}

/// The firmware of the Apple IIe with a SoftCard.
#[derive(Serialize, Deserialize)]
pub struct SoftCardBasic(Interpreter<Apple>);

impl SoftCardBasic {
    /// A firmware that starts as the options say, at each reset.
    pub fn new(options: SoftCardOptions) -> Self {
        let settings = options.settings();
        let apple = Apple {
            options,
            ..Apple::default()
        };
        Self(Interpreter::new(apple, settings))
    }
}

impl Firmware for SoftCardBasic {
    fn reset(&mut self, bus: &mut Bus) {
        Apple::boot(&mut self.0.rom(bus));
    }

    fn run(&mut self, bus: &mut Bus, until: Time) -> Status {
        self.0.run(bus, until)
    }

    fn start_program(&mut self, bus: &mut Bus, name: &str) {
        let mut rom = self.0.rom(bus);
        console::abandon_line(&mut rom);
        (rom.dialect.tone, rom.dialect.keyboard) = Default::default();
        rom.launch(name.as_bytes());
    }

    fn shut_down(&mut self, bus: &mut Bus) {
        self.0.rom(bus).quit();
    }

    fn take_transcript(&mut self) -> String {
        self.0.dialect.console.transcript.take()
    }

    fn program_failed(&self) -> bool {
        self.0.program_failed()
    }

    fn debuggee(&mut self) -> &mut dyn Debuggee {
        &mut self.0
    }

    fn program_file(&mut self, bus: &mut Bus) -> Option<Vec<u8>> {
        Some(self.0.rom(bus).program_file())
    }

    fn restore_program(&mut self, bus: &mut Bus, file: &[u8]) -> Result<(), String> {
        self.0.rom(bus).restore_program(file)
    }

    fn has_unsaved_program(&self) -> bool {
        self.0.program_changed()
    }
}
