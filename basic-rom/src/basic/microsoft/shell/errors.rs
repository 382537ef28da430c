//! What happens when a statement fails, or the user breaks in.

use super::Activity;
use crate::basic::microsoft::engine::{Part, Position};
use crate::basic::microsoft::{Dialect, Error, LineNumber, Rom};

impl<D: Dialect> Rom<'_, D> {
    /// Passes an error to the program's handler, or reports it. It is put down to the current line.
    pub(in crate::basic::microsoft) fn fail(&mut self, position: Position, error: Error) {
        let (statement, message) = (position.at(Part::Start), self.take_message(error));
        let line = self.ram().current_line();
        self.bus.probe.note_error(&message);
        self.abandon_statement();
        self.ram()
            .set_byte(D::LAYOUT.error_code, D::error_code(error));
        self.ram().set_word(D::LAYOUT.error_line, line.0);
        if line != LineNumber::DIRECT {
            self.basic.last_line = line;
            self.basic.stopped_at = Some(statement);
        }
        let handler = (self.basic.error_handler).filter(|_| self.basic.failed_statement.is_none());
        if let Some(Ok(handler)) = handler.map(|line| self.ram().find_line(line)) {
            self.basic.failed_statement = Some(statement);
            return self.go_to(Position::of_line(handler.entrance()));
        }
        self.basic.failed_statement = None;
        self.basic.program_failed |= line != LineNumber::DIRECT;
        self.report(&message);
    }

    /// Gives the error that is about to be raised some words of explanation.
    pub(crate) fn explain(&mut self, error: Error, explanation: String) -> Error {
        self.basic.explanation = Some(explanation);
        error
    }

    pub(crate) fn take_message(&mut self, error: Error) -> String {
        match self.basic.explanation.take() {
            Some(explanation) => format!("{} ({explanation})", D::message(error)),
            None => D::message(error).into(),
        }
    }

    /// An error in a line that was typed, before any of it has run.
    pub(super) fn refuse(&mut self, error: Error) {
        self.ram().set_current_line(LineNumber::DIRECT);
        let end = self.ram().set_direct_line(&[]).unwrap_or_default();
        self.fail(Position::new(LineNumber::DIRECT, end), error);
    }

    pub(super) fn break_in(&mut self) {
        if let Activity::Running { position, .. } = self.basic.activity {
            self.stop(position);
        }
    }

    /// Goes back to the prompt, so that CONT goes on at `position`.
    pub(in crate::basic::microsoft) fn stop(&mut self, position: Position) {
        self.suspend_program(position);
        self.report("Break");
    }

    /// The same from inside the editor, which has ended its line and leaves the message unmarked.
    pub(super) fn stop_input(&mut self, position: Position) {
        self.suspend_program(position);
        let message = self.with_line("Break");
        D::warn(self, &message);
        self.ready();
    }

    fn suspend_program(&mut self, position: Position) {
        self.abandon_statement();
        self.basic.error_text = 0;
        if !self.is_direct() {
            self.basic.stopped_at = Some(position);
        }
    }

    fn abandon_statement(&mut self) {
        self.ram().drop_temporaries();
        self.basic.answer.clear();
        self.basic.listed = None;
    }

    fn report(&mut self, message: &str) {
        let message = self.with_line(message);
        D::announce(self, &message);
        self.ready();
    }

    fn with_line(&mut self, message: &str) -> String {
        match self.ram().current_line() {
            LineNumber::DIRECT => message.into(),
            line => format!("{message} in {line}"),
        }
    }
}
