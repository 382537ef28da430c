//! The firmware: BASIC interpreters, and the BIOS and DOS under them.
//!
//! It reaches hardware only through [`emu_core::Bus`].

mod basic;
mod machines;
mod os;
mod program_file;

pub use basic::gfa::{GfaBasic, GfaOptions};
pub use basic::microsoft::{Form, KeywordHelp, ProgramError};
pub use machines::lnw80::{LnwBasic, LnwOptions};
pub use machines::pc6300::{GwBasic, GwOptions};
pub use machines::softcard::{SoftCardBasic, SoftCardOptions};
pub use os::tos::Resolution;
pub use program_file::Transcriber;
