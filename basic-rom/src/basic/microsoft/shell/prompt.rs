//! The prompt: commands are run, and numbered lines are stored.

use super::{Activity, OpenFiles};
use crate::basic::microsoft::engine::Position;
use crate::basic::microsoft::memory::{Line, Lines};
use crate::basic::microsoft::text::{list_line, split_line_number, tokenize};
use crate::basic::microsoft::{Dialect, Error, Halt, LineKind, LineNumber, Outcome, Rom};
use crate::basic::numbers::Fault;

impl<D: Dialect> Rom<'_, D> {
    /// Shows that the prompt is back. After a syntax error, the line is offered for mending.
    pub(crate) fn ready(&mut self) {
        self.ram().set_current_line(LineNumber::DIRECT);
        D::ready(self);
        let mut ram = self.ram();
        if ram.byte(D::LAYOUT.error_code) == D::error_code(Error::SYNTAX) {
            ram.set_byte(D::LAYOUT.error_code, 0);
            let line = ram.find_line(LineNumber(ram.word(D::LAYOUT.error_line)));
            if let Some(line) = line.ok().filter(|_| !ram.is_protected()) {
                return self.offer(line, Some(self.basic.error_text));
            }
        }
        self.prompt(None);
    }

    /// Starts reading a command, or under AUTO the line of that number.
    pub(in crate::basic::microsoft) fn prompt(&mut self, auto: Option<u16>) {
        let kind = auto.map_or(LineKind::Command, |number| LineKind::Numbered {
            number,
            taken: self.ram().find_line(LineNumber(number)).is_ok(),
        });
        self.begin_prompt(auto, kind);
    }

    /// Shows a line for editing, with the cursor at the address `marked`.
    pub(crate) fn offer(&mut self, line: Line, marked: Option<u16>) {
        self.basic.last_line = line.number;
        let ram = self.ram();
        let listed = list_line::<D::Arithmetic>(line.number, ram.cursor(line.tokens()), marked);
        let (text, column) = (&listed.text, listed.column.unwrap_or(0));
        self.begin_prompt(None, LineKind::Edit { text, column });
    }

    fn begin_prompt(&mut self, auto: Option<u16>, kind: LineKind) {
        self.ram().set_current_line(LineNumber::DIRECT);
        self.basic.activity = Activity::Prompt { auto };
        self.basic.wait = None;
        D::begin_line(self, kind);
    }

    pub(super) fn read_command(&mut self, auto: Option<u16>) {
        match D::read_line(self).and_then(|line| self.obey(&line, auto)) {
            Ok(()) | Err(Halt::Quit) => {}
            Err(Halt::Wait(wait)) => self.basic.wait = Some(wait),
            Err(Halt::Break) if auto.is_some() => self.ready(),
            Err(Halt::Break) => self.prompt(None),
            Err(Halt::Error(error)) => self.refuse(error),
        }
    }

    /// Takes a line as if it had been typed.
    pub(crate) fn obey(&mut self, line: &[u8], auto: Option<u16>) -> Outcome {
        let (number, mut text) = split_line_number(line);
        if auto.is_some() {
            text = text.strip_prefix(b"*").unwrap_or(text);
        } else if D::LANGUAGE.refuses_digit_after_number
            && text
                .trim_ascii_start()
                .first()
                .is_some_and(u8::is_ascii_digit)
        {
            return Error::SYNTAX.into();
        }
        let tokenized = tokenize::<D::Arithmetic>(&D::vocabulary().spellings, text)?;
        if tokenized.overflowed {
            self.warn(Fault::Overflow { negative: false })?;
        }
        let is_blank = tokenized.tokens.trim_ascii().is_empty();
        let Some(number) = number else {
            if is_blank {
                self.prompt(auto);
            } else {
                let start = self.ram().set_direct_line(&tokenized.tokens)?;
                self.spend(D::COSTS.statement);
                self.go_to(Position::new(LineNumber::DIRECT, start));
            }
            return Ok(());
        };
        if !is_blank {
            self.store_line(number, tokenized.tokens)?;
        } else if auto.is_none() {
            self.ram().find_line(number)?;
            self.store_line(number, Vec::new())?;
        }
        match number.0.checked_add(self.basic.auto_step) {
            _ if auto.is_none() => self.prompt(None),
            Some(next) if next <= LineNumber::LAST.0 => self.prompt(Some(next)),
            _ => self.ready(),
        }
        Ok(())
    }

    fn store_line(&mut self, number: LineNumber, tokens: Vec<u8>) -> Outcome {
        self.require_unprotected()?;
        let image = self
            .ram()
            .edited_program(None, &Lines::from([(number, tokens)]));
        self.replace_program(&image, OpenFiles::Close)?;
        self.basic.last_line = number;
        self.basic.program_changed = true;
        Ok(())
    }
}
