//! What becomes of a statement that fails or is broken off, and RESUME.

use super::Shell;
use crate::basic::gfa::engine::{Flow, Purpose};
use crate::basic::gfa::{Error, Rom};

impl Shell {
    pub(super) fn resume(&mut self, rom: &mut Rom, flow: Flow) -> Result<(), Error> {
        let frames = &rom.basic.calls.frames;
        let handler = frames
            .iter()
            .rposition(|frame| frame.purpose == Purpose::Error);
        let failed = handler.map(|depth| (depth, frames[depth].back.line));
        let (depth, line) = match (flow, failed) {
            (Flow::ResumeAt(label), _) => {
                let owner = self
                    .code
                    .definitions
                    .iter()
                    .rfind(|it| it.line < label && !it.is_inline);
                let frame = frames
                    .iter()
                    .rposition(|frame| Some(frame.line) == owner.map(|it| it.line));
                (frame.map_or(0, |depth| depth + 1), label)
            }
            (_, Some((depth, line))) => (depth, line + u32::from(flow == Flow::ResumeNext)),
            (_, None) => return Err(Error::CANNOT_RESUME),
        };
        if flow != Flow::Resume {
            rom.basic.last_error = 0;
        }
        self.unwind(rom, depth);
        self.go_to(rom, line);
        Ok(())
    }

    /// Leaves procedures until so many are left, and drops the operands of the statement.
    pub(super) fn unwind(&mut self, rom: &mut Rom, depth: usize) {
        while rom.basic.calls.frames.len() > depth
            && let Some(frame) = rom.leave()
        {
            rom.basic
                .events
                .busy
                .retain(|event| frame.purpose != Purpose::Event(*event));
        }
        self.stacks.truncate(rom.basic.calls.heights());
    }

    /// Gives the line of the statement, if it was in a DEFFN.
    pub(super) fn abandon_statement(&mut self, rom: &mut Rom) -> Option<u32> {
        let frames = &rom.basic.calls.frames;
        let depth = frames.len()
            - frames
                .iter()
                .rev()
                .take_while(|it| it.purpose == Purpose::Inline)
                .count();
        let line = frames.get(depth).map(|frame| frame.back.line);
        self.unwind(rom, depth);
        if rom.basic.typing.take().is_some() {
            rom.tos.console.write(rom.bus, b"\x1Bf");
        }
        (rom.basic.answer, rom.basic.pause_end, self.wait) = (None, None, None);
        rom.tos.abandon_call(rom.bus);
        line
    }

    pub(in crate::basic::gfa) fn fail(&mut self, rom: &mut Rom, line: u32, error: Error) {
        let line = self.abandon_statement(rom).unwrap_or(line);
        let is_in_program = line < rom.basic.program.count();
        rom.basic.last_error = error.0;
        rom.bus.probe.note_error(error.message());
        let handler = rom.basic.events.on_error.take().filter(|_| is_in_program);
        if handler.is_none_or(|handler| self.call(rom, Purpose::Error, handler, line).is_err()) {
            self.report(rom, is_in_program.then_some(line), error);
        }
    }

    /// Shows an error that ends the program.
    pub(in crate::basic::gfa) fn report(&mut self, rom: &mut Rom, line: Option<u32>, error: Error) {
        let place = line
            .map(|line| format!(" in line {}", line + 1))
            .unwrap_or_default();
        let message = format!("Error {}{place}: {}", error.0, error.message());
        self.program_failed |= line.is_some();
        self.announce(rom, &message);
        self.alerts += &format!("{message}\n");
        let Some(line) = line else {
            return self.prompt(rom);
        };
        self.editor.point_at(line, message);
        self.hand_back(rom);
    }
}
