//! Loading, saving and printing the program, for the keywords and the editor alike.

use std::ops::Range;

use emu_core::{Address, Cycles};

use super::channels::PRINTER;
use super::examine::examine;
use super::keywords::system::{date, time};
use super::printout::{Moment, printout};
use super::program::{Program, loss_in_listing};
use super::tokenized::Style;
use super::{Error, Rom, tokenized};
use crate::host::ProgramError;
use crate::host::pass_on;
use crate::program_file::Form;

/// An estimate of what the original takes to list a line.
const LINE_COST: Cycles = Cycles(2000);

pub(super) fn with_extension(name: &[u8], extension: &[u8]) -> Vec<u8> {
    let last = name.rsplit(|code| *code == b'\\').next().unwrap_or(name);
    let is_whole = last.contains(&b'.') || last.ends_with(b":");
    [name, if is_whole { b"" } else { extension }].concat()
}

/// With the usual extension, unless it has one.
pub(super) fn file_name(name: &[u8], form: Form) -> Vec<u8> {
    with_extension(name, if form == Form::Text { b".LST" } else { b".GFA" })
}

/// What LIST, SAVE or PSAVE writes of a program's file.
pub(crate) fn convert(file: &[u8], form: Form) -> Result<Vec<u8>, ProgramError> {
    let style = if form == Form::Text {
        Style::Original
    } else {
        Style::Exact(0)
    };
    let saved = Program::read_in(style, file).and_then(|program| program.saved(form));
    saved.map_err(|error| ProgramError::new(error.message()))
}

/// What to tell the user if the listing of a program's file leaves something out.
pub(crate) fn loss_in_converting(file: &[u8]) -> Option<&'static str> {
    loss_in_listing(&Program::read(file).ok()?.lines)
}

impl Program {
    pub(super) fn saved(&self, form: Form) -> Result<Vec<u8>, Error> {
        match form {
            Form::Text => Ok(self.listing()),
            _ => tokenized::write(&self.lines, form == Form::Protected),
        }
    }
}

impl Rom<'_> {
    /// A name with no extension is tried as a saved program and then as a listing.
    pub(super) fn program_file(&mut self, name: &[u8]) -> Result<Vec<u8>, Error> {
        let saved = self.load(&file_name(name, Form::Tokenized));
        let file = saved.or_else(|_| self.load(&file_name(name, Form::Text)))?;
        pass_on(self.bus, name, examine(&file, self.other_owner));
        Ok(file)
    }

    pub(super) fn load_program(&mut self, name: &[u8]) -> Result<(), Error> {
        let program = Program::read(&self.program_file(name)?)?;
        self.set_program(program);
        Ok(())
    }

    pub(super) fn set_program(&mut self, mut program: Program) {
        program.set_style(self.basic.program.style);
        self.basic.inlines.clear();
        self.basic.program = program;
    }

    /// Gives what the file lacks, if anything.
    pub(super) fn save_program(
        &mut self,
        name: &[u8],
        form: Form,
    ) -> Result<Option<&'static str>, Error> {
        self.keep_inlines();
        self.spend_on_lines();
        self.save(&file_name(name, form), &self.basic.program.saved(form)?)?;
        let loss = loss_in_listing(&self.basic.program.lines).filter(|_| form == Form::Text);
        // It is not saved if it went to a device, or lost its names or its bytes.
        self.basic.program.is_changed &=
            name.ends_with(b":") || form == Form::Protected || loss.is_some();
        Ok(loss)
    }

    pub(super) fn print_lines(&mut self, lines: Range<usize>) -> Result<(), Error> {
        let now = self.tos.calendar.now(self.bus);
        let moment = Moment {
            date: date(self, now),
            time: time(now),
        };
        let first = lines.start + 1;
        self.write(
            PRINTER,
            &printout(&self.basic.program.lines[lines], first, &moment),
        )
    }

    pub(super) fn spend_on_lines(&mut self) {
        self.bus
            .clock
            .spend(LINE_COST * self.basic.program.count().into());
    }

    /// In the original an INLINE's bytes lie in its line, so what the program writes there stays.
    pub(super) fn keep_inlines(&mut self) {
        for (&line, &at) in &self.basic.inlines {
            let line = self.basic.program.lines.get_mut(line as usize);
            if let Some(bytes) = line.and_then(|line| line.inline.as_mut()) {
                *bytes = self.bus.memory.slice(Address(at), bytes.len()).into();
            }
        }
    }
}
