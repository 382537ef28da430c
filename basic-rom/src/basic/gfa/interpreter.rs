//! The whole interpreter on its operating system, as a machine's firmware drives it.

use emu_core::debug::Debuggee;
use emu_core::{Bus, Firmware, Status, Time, atari};
use serde::{Deserialize, Serialize};

use super::program::{Program, listing};
use super::shell::Shell;
use super::{Rom, State, tokenized};
use crate::host::OtherOwner;
use crate::os::tos::Tos;

/// What a machine is started with, and what it supplies to its BASIC.
pub(crate) trait Options {
    const OTHER_OWNER: OtherOwner;

    /// Starts the operating system.
    fn boot(&self, bus: &mut Bus) -> Tos;

    /// The program to run at each start.
    fn program(&self) -> Option<String>;
}

#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Interpreter<O> {
    options: O,
    pub(super) tos: Tos,
    pub(super) basic: State,
    pub(super) shell: Shell,
}

impl<O: Options> Interpreter<O> {
    /// An interpreter that is off until it is reset.
    pub(crate) fn new(options: O) -> Self {
        Self {
            options,
            tos: Tos::default(),
            basic: State::default(),
            shell: Shell::default(),
        }
    }

    pub(super) fn split<'a>(&'a mut self, bus: &'a mut Bus) -> (Rom<'a>, &'a mut Shell) {
        self.tos.gem.pointer.lift(&mut bus.memory);
        let (tos, basic) = (&mut self.tos, &mut self.basic);
        (
            Rom {
                bus,
                tos,
                basic,
                other_owner: O::OTHER_OWNER,
            },
            &mut self.shell,
        )
    }
}

impl<O: Options> Firmware for Interpreter<O> {
    fn reset(&mut self, bus: &mut Bus) {
        (self.basic, self.shell) = Default::default();
        self.tos = self.options.boot(bus);
        self.basic.random = bus.clock.calendar().and_utc().timestamp() as u32;
        let program = self.options.program();
        let (mut rom, shell) = self.split(bus);
        match (rom.start_afresh(), program) {
            (Err(error), _) => shell.report(&mut rom, None, error),
            (_, Some(name)) => self.start_program(bus, &name),
            (_, None) => {
                shell.announce(&mut rom, "GFA BASIC 3.5 for Beige. ED edits.");
                shell.prompt(&mut rom);
            }
        }
    }

    fn run(&mut self, bus: &mut Bus, until: Time) -> Status {
        let (mut rom, shell) = self.split(bus);
        let status = shell.work(&mut rom, until, until);
        self.tos.gem.pointer.lay(bus);
        status
    }

    fn start_program(&mut self, bus: &mut Bus, name: &str) {
        let name: Vec<u8> = name
            .chars()
            .map(|it| atari::encode(it).unwrap_or(b'?'))
            .collect();
        let (mut rom, shell) = self.split(bus);
        shell.is_quiet = true;
        std::mem::take(&mut shell.editor).hide(&mut rom);
        match rom.load_program(&name) {
            Ok(()) => shell.run_program(&mut rom),
            Err(error) => {
                shell.report(&mut rom, None, error);
                shell.program_failed = true;
            }
        }
    }

    fn shut_down(&mut self, bus: &mut Bus) {
        let (mut rom, shell) = self.split(bus);
        shell.quit(&mut rom);
    }

    fn take_transcript(&mut self) -> String {
        self.tos.console.transcript.take()
    }

    fn take_alerts(&mut self) -> String {
        std::mem::take(&mut self.shell.alerts)
    }

    fn program_failed(&self) -> bool {
        self.shell.program_failed
    }

    fn program_file(&mut self, _: &mut Bus) -> Option<Vec<u8>> {
        let lines = self.shell.editor.with_draft(&self.basic.program.lines);
        // A program that is too much for the saved form can still be kept as text.
        Some(tokenized::write(&lines, false).unwrap_or_else(|_| listing(&lines)))
    }

    fn restore_program(&mut self, bus: &mut Bus, file: &[u8]) -> Result<(), String> {
        let mut program = Program::read(file).map_err(|error| error.message().to_string())?;
        program.is_changed = true;
        self.split(bus).0.set_program(program);
        Ok(())
    }

    fn has_unsaved_program(&self) -> bool {
        self.basic.program.is_changed || self.shell.editor.has_draft()
    }

    fn debuggee(&mut self) -> &mut dyn Debuggee {
        self
    }
}
