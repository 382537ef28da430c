//! Between programs: direct mode, the way to the editor, and the interpreter's own lines.

use emu_core::Cycles;

use super::{Activity, Shell};
use crate::basic::gfa::channels::SCREEN;
use crate::basic::gfa::compiler::cost;
use crate::basic::gfa::editor::Leave;
use crate::basic::gfa::{Halt, Rom, Wait};
use crate::os::tos::Console;

impl Shell {
    /// After a program, the machine goes back to where that was started from.
    pub(super) fn hand_back(&mut self, rom: &mut Rom) {
        if !self.editor.awaits_program {
            return self.prompt(rom);
        }
        self.unwind(rom, 0);
        self.announce(rom, "Any key goes back to the editor.");
        (self.activity, self.wait, self.stopped_at) = (Activity::Editing, None, None);
    }

    pub(super) fn edit(&mut self, rom: &mut Rom) {
        match self.editor.work(rom) {
            None if rom.tos.keyboard.look(rom.bus).is_none() => self.wait = Some(Wait::Key),
            None => {}
            Some(Leave::Run) => self.run_program(rom),
            Some(Leave::Quit) => self.quit(rom),
            Some(Leave::Direct { is_changed: false }) => self.prompt(rom),
            Some(Leave::Direct { is_changed: true }) => match rom.start_afresh() {
                Ok(()) => self.prompt(rom),
                Err(error) => self.report(rom, None, error),
            },
        }
    }

    pub(super) fn stop(&mut self, rom: &mut Rom, line: u32) {
        self.stopped_at = Some(line).filter(|line| *line <= rom.basic.program.count());
        self.announce(rom, "Stopped. CONT goes on.");
        self.prompt(rom);
    }

    /// Shows a line of the interpreter's own, which is no part of the transcript.
    pub(in crate::basic::gfa) fn announce(&mut self, rom: &mut Rom, message: &str) {
        rom.tos.console.transcript.mute(true);
        start_row(rom);
        rom.tos
            .console
            .write(rom.bus, format!("{message}\r\n").as_bytes());
        rom.tos.console.transcript.mute(false);
    }

    pub(in crate::basic::gfa) fn prompt(&mut self, rom: &mut Rom) {
        (self.activity, self.wait) = (Activity::Prompt, None);
        rom.tos.console.transcript.mute(self.is_quiet);
        start_row(rom);
        rom.tos.console.write(rom.bus, b"OK >");
        rom.tos.console.transcript.mute(false);
    }

    pub(super) fn read_command(&mut self, rom: &mut Rom) {
        match rom.type_command(&mut self.history) {
            Ok(command) => {
                rom.bus.clock.spend(Cycles(cost::CALL.into()));
                let is_short = command.trim_ascii().eq_ignore_ascii_case(b"ED");
                rom.basic
                    .program
                    .set_direct(if is_short { b"EDIT".into() } else { command });
                self.go_to(rom, rom.basic.program.direct_line());
            }
            Err(Halt::Wait(wait)) => self.wait = Some(wait),
            Err(Halt::Error(error)) => self.report(rom, None, error),
        }
    }
}

/// The interpreter's own lines are never kept to a window.
fn start_row(rom: &mut Rom) {
    rom.tos.console.keep_to(&mut rom.bus.memory, None);
    if Console::cursor(&rom.bus.memory).0 > 0 {
        // The screen is always there to write to.
        let _ = rom.write(SCREEN, b"\r\n");
    }
}
