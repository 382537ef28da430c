//! Starting BASIC, starting afresh within it, and leaving it.

use super::Activity;
use crate::basic::microsoft::engine::Position;
use crate::basic::microsoft::memory::Listing;
use crate::basic::microsoft::rom::State;
use crate::basic::microsoft::traps::Traps;
use crate::basic::microsoft::{
    Dialect, Error, Form, Halt, Kind, LineNumber, Outcome, Ram, Rom, files,
};

const DEFAULT_STACK: u16 = 512;
/// The original needs this much for its own calls.
pub(crate) const LEAST_STACK: u16 = 240;
/// What must be left between the program and the strings.
const LEAST_FREE: u16 = 20;
/// Where string space has a fixed size.
pub(crate) const FIRST_STRING_SPACE: u16 = 50;
const EMPTY_PROGRAM: [u8; 2] = [0, 0];

/// What becomes of the open files when BASIC starts afresh.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Files {
    Close,
    Keep,
}

impl<D: Dialect> Rom<'_, D> {
    /// Lays out the data segment, with no program. [`Self::ready`] or [`Self::launch`] follows.
    pub(crate) fn start(&mut self) -> Outcome {
        *self.basic = State::new(self.basic.settings.clone());
        let settings = self.basic.settings.clone();
        let program = files::end_of_blocks::<D>(&settings).ok_or(Error::OUT_OF_MEMORY)?;
        let mut ram = self.ram();
        ram.set_word(D::LAYOUT.program, program);
        ram.set_word(D::LAYOUT.scalars, program);
        ram.set_current_line(LineNumber::DIRECT);
        let stack = DEFAULT_STACK.min(settings.memory_top / 8).max(LEAST_STACK);
        match D::LANGUAGE.string_floor {
            Some(_) => self.reserve_strings(settings.memory_top, FIRST_STRING_SPACE)?,
            None => self.set_memory(settings.memory_top, stack)?,
        }
        self.new_program()
    }

    /// Sets the top of BASIC's memory and the size of the stack under it.
    pub(in crate::basic::microsoft) fn set_memory(
        &mut self,
        top: u16,
        stack: u16,
    ) -> Result<(), Error> {
        let mut ram = self.ram();
        let lowest = ram.word(D::LAYOUT.scalars).saturating_add(LEAST_FREE);
        let strings_end = top.saturating_sub(stack).saturating_sub(2);
        if strings_end < lowest {
            return Err(Error::OUT_OF_MEMORY);
        }
        ram.set_word(D::LAYOUT.memory_top, top);
        ram.set_word(D::LAYOUT.strings_end, strings_end);
        Ok(())
    }

    /// Where string space has a fixed size: sets that and the top of memory, and starts afresh.
    pub(crate) fn reserve_strings(&mut self, top: u16, size: u16) -> Outcome {
        let mut ram = self.ram();
        let lowest = ram.word(D::LAYOUT.scalars).saturating_add(2 * LEAST_FREE);
        let floor = top.checked_sub(size).filter(|floor| *floor >= lowest);
        let (pointer, floor) = (D::LANGUAGE.string_floor.zip(floor)).ok_or(Error::OUT_OF_MEMORY)?;
        ram.set_word(pointer, floor);
        ram.set_word(D::LAYOUT.strings_end, top);
        self.clear(Files::Close)
    }

    pub(in crate::basic::microsoft) fn stack_size(&mut self) -> u16 {
        let ram = self.ram();
        if D::LANGUAGE.string_floor.is_some() {
            return ram.ceiling().saturating_sub(ram.word(D::LAYOUT.scalars));
        }
        let top = ram.word(D::LAYOUT.memory_top).saturating_sub(2);
        top.saturating_sub(ram.word(D::LAYOUT.strings_end))
    }

    /// Forgets everything but the program.
    pub(crate) fn clear(&mut self, files: Files) -> Outcome {
        let stack = self.stack_size();
        let mut ram = self.ram();
        ram.clear_variables();
        ram.set_byte(D::LAYOUT.option_base, 0);
        (b'A'..=b'Z').for_each(|letter| ram.set_default_type(letter, Kind::Single));
        let basic = &mut *self.basic;
        basic.frames.reset(stack);
        basic.traps = Traps::default();
        basic.random = Default::default();
        basic.option_base_is_set = false;
        (
            basic.error_handler,
            basic.failed_statement,
            basic.stopped_at,
        ) = (None, None, None);
        D::clear(self);
        match files {
            Files::Close => self.close_files(),
            Files::Keep => Ok(()),
        }
    }

    pub(in crate::basic::microsoft) fn replace_program(
        &mut self,
        image: &[u8],
        files: Files,
    ) -> Outcome {
        self.ram().set_program(image)?;
        self.clear(files)
    }

    pub(in crate::basic::microsoft) fn new_program(&mut self) -> Outcome {
        self.basic.tracing = false;
        self.basic.program_changed = false;
        self.ram().set_protected(Form::Text);
        self.replace_program(&EMPTY_PROGRAM, Files::Close)
    }

    pub(in crate::basic::microsoft) fn require_unprotected(&mut self) -> Outcome {
        if self.ram().is_protected() {
            return Error::ILLEGAL_FUNCTION_CALL.into();
        }
        Ok(())
    }

    /// Makes a file the program. A listing is taken up to its first wrong line.
    pub(crate) fn load_program(&mut self, file: &[u8], files: Files) -> Outcome {
        let (image, fault) = self.image_of_file(file);
        self.replace_program(&image, files)?;
        self.ram().set_protected(Form::of(file));
        self.basic.program_changed = false;
        fault.map_or(Ok(()), |error| self.fail_loading(error))
    }

    /// See [`emu_core::Firmware::program_file`].
    pub(crate) fn program_file(&mut self) -> Vec<u8> {
        let mut ram = self.ram();
        ram.saved(match ram.is_protected() {
            true => Form::Protected,
            false => Form::Tokenized,
        })
    }

    /// See [`emu_core::Firmware::restore_program`].
    pub(crate) fn restore_program(&mut self, file: &[u8]) -> Result<(), String> {
        if let Err(Halt::Error(error)) = self.load_program(file, Files::Close) {
            return Err(D::message(error).into());
        }
        self.basic.program_changed = true;
        Ok(())
    }

    /// The program in a file of any form, and what was wrong with the line that ended it early.
    pub(in crate::basic::microsoft) fn image_of_file(
        &mut self,
        file: &[u8],
    ) -> (Vec<u8>, Option<Error>) {
        if Form::of(file) != Form::Text {
            return (Ram::<D>::image_in(file), None);
        }
        let listing = self.read_listing(file);
        (Ram::<D>::image_of(&listing.lines), listing.fault)
    }

    pub(in crate::basic::microsoft) fn read_listing(&mut self, file: &[u8]) -> Listing {
        let listing = Listing::read::<D>(file);
        for _ in 0..listing.overflows {
            D::warn(self, D::message(Error::OVERFLOW));
        }
        listing
    }

    /// The program that asked for the file is gone, so the error has no line.
    pub(in crate::basic::microsoft) fn fail_loading<T>(&mut self, error: Error) -> Outcome<T> {
        self.basic.program_failed |= !self.is_direct();
        self.ram().set_current_line(LineNumber::DIRECT);
        error.into()
    }

    /// Where RUN starts.
    pub(in crate::basic::microsoft) fn program_start(&mut self) -> Position {
        self.basic.program_failed = false;
        Position::of_line(self.ram().before_program())
    }

    /// Loads and runs a program, whatever was going on.
    pub(crate) fn launch(&mut self, name: &[u8]) {
        let file = self.fetch_program(name);
        self.ram().set_current_line(LineNumber::DIRECT);
        self.basic.error_handler = None;
        match file.and_then(|file| self.load_program(&file, Files::Close)) {
            Ok(()) => {
                let start = self.program_start();
                self.go_to(start);
            }
            Err(halt) => {
                self.basic.program_failed = true;
                self.refuse(if let Halt::Error(error) = halt {
                    error
                } else {
                    Error::DEVICE_IO
                });
            }
        }
    }

    /// Says why, and switches off.
    pub(crate) fn give_up(&mut self, message: &str) {
        self.basic.program_failed = true;
        D::announce(self, message);
        self.quit();
    }

    /// Closes the files, and switches off.
    pub(crate) fn quit(&mut self) {
        if let Err(Halt::Error(error)) = self.close_files().and(D::quit(self)) {
            self.basic.program_failed = true;
            D::announce(self, D::message(error));
            self.bus.note_failed_close(D::message(error));
        }
        self.basic.activity = Activity::Off;
    }
}
