//! GFA BASIC 3.5, which runs on TOS.
//!
//! | Module     | Its job                                                               |
//! |------------|-----------------------------------------------------------------------|
//! | `program`  | the lines of the program, as text                                     |
//! | `tokenized` | reads and writes the files that the original saves                   |
//! | `keywords` | one table row a keyword. The row's syntax is also how it is parsed    |
//! | `compiler` | turns the whole program into operations on a stack                    |
//! | `engine`   | runs them, and keeps the calls and loops under way                    |
//! | `memory`   | variables, arrays and strings, as they lie in guest RAM               |
//! | `editor`   | the full-screen editor                                                |
//! | `shell`    | direct mode, errors and events, in a loop that never blocks           |

mod channels;
mod compiler;
mod defaults;
mod editor;
mod engine;
mod error;
mod examine;
mod float;
mod inspect;
mod interpreter;
mod keywords;
mod line_input;
mod machine_code;
mod matrix;
mod memory;
mod numerals;
mod printout;
mod program;
mod saving;
mod shell;
mod text_form;
mod tokenized;
mod using;

use std::collections::BTreeMap;

use emu_core::{Bus, Time};
use serde::{Deserialize, Serialize};

pub(crate) use examine::{examine, recognizes};
pub(crate) use interpreter::{Interpreter, Options};
pub(crate) use keywords::help;
pub(crate) use saving::{convert, loss_in_converting};

use crate::host::OtherOwner;
use crate::os::tos::{Setback, Tos, Waiting};
use error::Error;
use memory::{Kind, Place, Ram};

/// Why a keyword's function has no result yet, or never will.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Halt {
    Error(Error),
    /// It is called again, with the same arguments, when this may have come.
    Wait(Wait),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
enum Wait {
    Key,
    Interrupt,
}

impl<E: Into<Error>> From<E> for Halt {
    fn from(error: E) -> Self {
        Self::Error(error.into())
    }
}

impl Halt {
    fn setback(setback: Setback) -> Self {
        match setback {
            Setback::Waiting(waiting) => Self::waiting(waiting),
            Setback::Bomb(bomb) => bomb.into(),
        }
    }

    fn waiting(waiting: Waiting) -> Self {
        Self::Wait(waiting.into())
    }
}

impl From<Waiting> for Wait {
    fn from(waiting: Waiting) -> Self {
        match waiting {
            Waiting::Key => Self::Key,
            Waiting::Interrupt => Self::Interrupt,
        }
    }
}

type Outcome<T = ()> = Result<T, Halt>;

/// The interpreter's state outside guest RAM.
#[derive(Default, Serialize, Deserialize)]
struct State {
    program: program::Program,
    store: memory::Store,
    calls: engine::Calls,
    events: shell::Events,
    channels: channels::Channels,
    printing: keywords::print::Printing,
    drawing: keywords::graphics::Drawing,
    #[serde(default)]
    menus: keywords::gem::Menus,
    /// The line that is being typed.
    typing: Option<line_input::LineInput>,
    /// What INPUT has not yet assigned, or INPUT$ has got so far.
    answer: Option<Vec<u8>>,
    /// The line, and the place in it, where READ goes on.
    next_data: (u32, u32),
    random: u32,
    /// What MAT BASE has set.
    matrices_start_at_zero: bool,
    /// When the PAUSE, DELAY or SOUND under way is over.
    pause_end: Option<Time>,
    last_error: i16,
    /// Where the bytes of each INLINE that has run lie, by its line.
    inlines: BTreeMap<u32, u32>,
    /// The address of the last BSAVE.
    saved_from: i32,
}

/// Everything that a keyword's function can reach.
struct Rom<'a> {
    bus: &'a mut Bus,
    tos: &'a mut Tos,
    basic: &'a mut State,
    other_owner: OtherOwner,
}

impl Rom<'_> {
    #[inline]
    fn ram(&mut self) -> Ram<'_> {
        Ram {
            memory: &mut self.bus.memory,
            store: &mut self.basic.store,
        }
    }

    /// Waits so long from when it is first called. It ends with a tick of the timer.
    fn pause(&mut self, length: Time) -> Outcome {
        let now = self.bus.now();
        if now < *self.basic.pause_end.get_or_insert(now + length) {
            return Err(Halt::Wait(Wait::Interrupt));
        }
        self.basic.pause_end = None;
        Ok(())
    }
}
