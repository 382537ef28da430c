//! GW-BASIC as the host sees it.

use emu_core::debug::Debuggee;
use emu_core::{Bus, Firmware, Status, Time, cp437};
use serde::{Deserialize, Serialize};

use super::Pc;
use crate::basic::microsoft::{Dialect, Interpreter, Settings};
use crate::os::calls::SystemCallHelp;
use crate::os::pc;

/// The highest address that BASIC can be given.
const MEMORY_TOP: u16 = 0xFFFE;

/// What the GWBASIC command would be told.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct GwOptions {
    /// The program to run at each start, instead of the banner.
    pub program: Option<String>,
    /// `/D`: functions and powers of doubles are computed in double precision.
    pub double: bool,
    /// `/F`: how many files can be open.
    pub files: u8,
    /// `/S`: the longest record of a random file.
    pub record_length: u16,
    /// `/C`: the size of a serial line's receive buffer; 0 turns the serial lines off.
    pub com_buffer: u16,
    /// `/M`: the highest address that BASIC uses.
    pub memory: Option<u16>,
    /// The current drive, from 0 for A. If there is no such drive, it is C or else A.
    pub current_drive: u8,
    /// `<`: the file that is read instead of the keyboard.
    pub input: Option<String>,
    /// `>`: the file that is written instead of the screen; after another `>`, added to.
    pub output: Option<String>,
}

impl Default for GwOptions {
    fn default() -> Self {
        Self {
            program: None,
            double: false,
            files: 3,
            record_length: 128,
            com_buffer: 256,
            memory: None,
            current_drive: 2,
            input: None,
            output: None,
        }
    }
}

impl GwOptions {
    pub(super) fn settings(&self) -> Settings {
        Settings {
            files: self.files,
            record_length: self.record_length,
            memory_top: self
                .memory
                .filter(|top| *top > 0)
                .unwrap_or(MEMORY_TOP)
                .min(MEMORY_TOP),
            double_functions: self.double,
        }
    }
}

/// The firmware of the PC 6300.
#[derive(Serialize, Deserialize)]
pub struct GwBasic(Interpreter<Pc>);

impl GwBasic {
    /// Every call that machine code can make to the BIOS and DOS, by its interrupt.
    pub fn system_calls() -> Vec<SystemCallHelp> {
        pc::system_calls()
    }

    /// A firmware that starts as the options say, at each reset.
    pub fn new(options: GwOptions) -> Self {
        let settings = options.settings();
        Self(Interpreter::new(
            Pc {
                options,
                ..Pc::default()
            },
            settings,
        ))
    }

    /// Compiles every statement anew each time that it runs. That changes nothing but the host's
    /// time, which tests check.
    #[doc(hidden)]
    pub fn without_cache(mut self) -> Self {
        self.0.disable_cache();
        self
    }
}

impl Firmware for GwBasic {
    fn reset(&mut self, bus: &mut Bus) {
        Pc::boot(&mut self.0.rom(bus));
    }

    fn run(&mut self, bus: &mut Bus, until: Time) -> Status {
        self.0.run(bus, until)
    }

    fn start_program(&mut self, bus: &mut Bus, name: &str) {
        let mut rom = self.0.rom(bus);
        super::terminal::abandon_line(&mut rom);
        rom.launch(&encode(name));
    }

    fn shut_down(&mut self, bus: &mut Bus) {
        self.0.rom(bus).quit();
    }

    fn take_transcript(&mut self) -> String {
        self.0.dialect.console.take_transcript()
    }

    fn program_failed(&self) -> bool {
        self.0.program_failed()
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

    fn debuggee(&mut self) -> &mut dyn Debuggee {
        &mut self.0
    }
}

/// A name from the host, in the machine's character set.
pub(super) fn encode(name: &str) -> Vec<u8> {
    name.chars()
        .map(|c| cp437::encode(c).unwrap_or(b'?'))
        .collect()
}
