//! GFA BASIC as the host sees it.

use emu_core::debug::Debuggee;
use emu_core::{Bus, Firmware, Status, Time, atari};
use serde::{Deserialize, Serialize};

use super::program::{Program, listing, loss_in_listing};
use super::shell::Shell;
use super::tokenized::{self, Style};
use super::{Rom, State, keywords};
use crate::basic::microsoft::{Form, KeywordHelp, ProgramError};
use crate::os::tos::{Resolution, Tos};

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

/// The firmware of the Atari ST.
#[derive(Default, Serialize, Deserialize)]
pub struct GfaBasic {
    options: GfaOptions,
    pub(super) tos: Tos,
    pub(super) basic: State,
    pub(super) shell: Shell,
}

impl GfaBasic {
    /// A firmware that starts as the options say, at each reset.
    pub fn new(options: GfaOptions) -> Self {
        Self {
            options,
            ..Self::default()
        }
    }

    /// Every form of every keyword, by subject.
    pub fn keywords() -> Vec<KeywordHelp> {
        keywords::help()
    }

    /// What LIST writes of a program's file, in the machine's character set.
    pub fn listing(file: &[u8]) -> Result<Vec<u8>, ProgramError> {
        Self::convert(file, Form::Text)
    }

    /// What LIST, SAVE or PSAVE writes of a program's file.
    pub fn convert(file: &[u8], form: Form) -> Result<Vec<u8>, ProgramError> {
        let style = if form == Form::Text {
            Style::Original
        } else {
            Style::Exact(0)
        };
        let saved = Program::read_in(style, file).and_then(|program| program.saved(form));
        saved.map_err(|error| ProgramError::new(error.message()))
    }

    /// What to tell the user if the listing of a program's file leaves something out.
    pub fn loss_in_listing(file: &[u8]) -> Option<&'static str> {
        loss_in_listing(&Program::read(file).ok()?.lines)
    }

    pub(super) fn split<'a>(&'a mut self, bus: &'a mut Bus) -> (Rom<'a>, &'a mut Shell) {
        self.tos.gem.pointer.lift(&mut bus.memory);
        let (tos, basic) = (&mut self.tos, &mut self.basic);
        (Rom { bus, tos, basic }, &mut self.shell)
    }
}

impl Firmware for GfaBasic {
    fn reset(&mut self, bus: &mut Bus) {
        *self = Self::new(self.options.clone());
        self.tos = Tos::boot(bus, self.options.resolution, self.options.current_drive);
        self.basic.random = bus.clock.calendar().and_utc().timestamp() as u32;
        let program = self.options.program.clone();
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
        std::mem::take(&mut self.tos.console.transcript)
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
