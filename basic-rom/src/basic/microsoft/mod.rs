//! What the Microsoft BASICs share. A [`Dialect`] adds its tables and its machine.
//!
//! | Module     | Its job                                                              |
//! |------------|----------------------------------------------------------------------|
//! | `text`     | tokenized text: making it, listing it, reading it                    |
//! | `memory`   | the program, variables and strings as they lie in guest RAM          |
//! | `compiler` | turns text into typed operations                                     |
//! | `engine`   | caches those operations and runs them                                |
//! | `keywords` | one table row and one function a keyword                             |
//! | `files`    | open files and their buffers                                         |
//! | `examine`  | what is wrong with a program's file                                  |
//! | `shell`    | the prompt, errors, and the loop that never blocks                   |
//! | `teletype` | typing and editing a line, for the dialects with no screen editor    |
//! | `z80`      | hands over to machine code, for the dialects that run on a Z80       |
//! | `inspect`  | what the debugger is told                                            |

mod compiler;
mod dialect;
mod engine;
mod error;
mod examine;
mod files;
mod inspect;
pub(crate) mod keywords;
mod language;
mod memory;
pub(crate) mod messages;
mod outcome;
mod rom;
mod shell;
pub(crate) mod teletype;
mod text;
pub(crate) mod tools;
mod traps;
mod value;
pub(crate) mod values;
pub(crate) mod z80;

pub(crate) use crate::program_file::Form;
pub(crate) use compiler::parameters::*;
pub(crate) use compiler::{Arguments, Compiler, Missing, Parsed, Routine};
pub(crate) use dialect::{ArrayOutOfRange, Attention, Costs, Dialect, Layout, LineKind, Traits};
pub(crate) use engine::Position;
pub(crate) use error::Error;
pub(crate) use examine::{LARGEST_LOAD, Outline, examine};
pub(crate) use files::{Channel, Device, Mode, Opened, Pen};
pub(crate) use inspect::Described;
pub(crate) use keywords::table::{Keyword, Table, Vocabulary};
pub(crate) use language::{Language, UsingMarks};
pub(crate) use memory::{Descriptor, Line, Listing, Ram};
pub(crate) use outcome::{Flow, Halt, Outcome, Wait};
pub(crate) use rom::{Interpreter, Rom, Settings};
pub(crate) use shell::{FIRST_STRING_SPACE, OpenFiles};
pub(crate) use text::{Cursor, Habits, LineNumber, Spellings, Token};
pub(crate) use traps::{Switch, Trap};
pub(crate) use value::{Kind, Text, Value, text_of};
