//! The firmware: BASIC interpreters, and the BIOS and DOS under them.
//!
//! It reaches hardware only through [`emu_core::Bus`]. Each folder uses only those above it:
//!
//! | Folder         | Its job                                                   |
//! |----------------|-----------------------------------------------------------|
//! | `program_file` | a program's saved forms, and listings as people have them |
//! | `host`         | what the host asks of any firmware without running it     |
//! | `os`           | the operating systems, which know no BASIC                |
//! | `basic`        | the languages, which know no machine                      |
//! | `machines`     | each machine's firmware, which joins the two              |

mod basic;
mod host;
mod machines;
mod os;
mod program_file;

pub use host::{KeywordHelp, ProgramError, ProgramTools};
pub use machines::lnw80::{LnwBasic, LnwOptions};
pub use machines::pc6300::{GwBasic, GwOptions};
pub use machines::softcard::{SoftCardBasic, SoftCardOptions};
pub use machines::st::{GfaBasic, GfaOptions};
pub use os::calls::SystemCallHelp;
pub use os::tos::Resolution;
pub use program_file::{Form, Transcriber};
