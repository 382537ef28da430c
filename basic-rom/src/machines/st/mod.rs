//! The Atari ST's firmware: GFA BASIC on TOS.

mod tools;

use emu_core::debug::Debuggee;
use emu_core::{Bus, Firmware, Status, Time};
use serde::{Deserialize, Serialize};

use crate::basic::gfa::{Interpreter, Options};
use crate::host::OtherOwner;
use crate::os::calls::SystemCallHelp;
use crate::os::tos::{self, Resolution, Tos};

/// How the machine starts.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct GfaOptions {
    /// The program to run at each start.
    pub program: Option<String>,
    /// What the screen shows at first.
    pub resolution: Resolution,
    /// The current drive, from 0 for A.
    pub current_drive: u8,
}

impl Options for GfaOptions {
    const OTHER_OWNER: OtherOwner = tools::other_owner;

    fn boot(&self, bus: &mut Bus) -> Tos {
        Tos::boot(bus, self.resolution, self.current_drive)
    }

    fn program(&self) -> Option<String> {
        self.program.clone()
    }
}

/// The firmware of the Atari ST.
#[derive(Default, Serialize, Deserialize)]
pub struct GfaBasic(Interpreter<GfaOptions>);

impl GfaBasic {
    /// A firmware that starts as the options say, at each reset.
    pub fn new(options: GfaOptions) -> Self {
        Self(Interpreter::new(options))
    }

    /// Every call that a program can make to the operating system, by the part that it belongs to.
    pub fn system_calls() -> Vec<SystemCallHelp> {
        tos::system_calls()
    }
}

impl Firmware for GfaBasic {
    fn reset(&mut self, bus: &mut Bus) {
        self.0.reset(bus);
    }

    fn run(&mut self, bus: &mut Bus, until: Time) -> Status {
        self.0.run(bus, until)
    }

    fn start_program(&mut self, bus: &mut Bus, name: &str) {
        self.0.start_program(bus, name);
    }

    fn shut_down(&mut self, bus: &mut Bus) {
        self.0.shut_down(bus);
    }

    fn take_transcript(&mut self) -> String {
        self.0.take_transcript()
    }

    fn take_alerts(&mut self) -> String {
        self.0.take_alerts()
    }

    fn program_failed(&self) -> bool {
        self.0.program_failed()
    }

    fn has_unsaved_program(&self) -> bool {
        self.0.has_unsaved_program()
    }

    fn program_file(&mut self, bus: &mut Bus) -> Option<Vec<u8>> {
        self.0.program_file(bus)
    }

    fn restore_program(&mut self, bus: &mut Bus, file: &[u8]) -> Result<(), String> {
        self.0.restore_program(bus, file)
    }

    fn debuggee(&mut self) -> &mut dyn Debuggee {
        self.0.debuggee()
    }
}
