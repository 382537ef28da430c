//! The firmware: BASIC interpreters, and the BIOS and DOS under them.
//!
//! It reaches hardware only through [`emu_core::Bus`].

mod data_file;
mod drives;
mod gfa;
mod gw;
mod listing;
mod lnw;
mod microsoft;
mod numbers;
mod pc;
mod softcard;
mod stall;
mod tos;

pub use gfa::{GfaBasic, GfaOptions};
pub use gw::{GwBasic, GwOptions};
pub use listing::Transcriber;
pub use lnw::{LnwBasic, LnwOptions};
pub use microsoft::{Form, KeywordHelp, ProgramError};
pub use softcard::{SoftCardBasic, SoftCardOptions};
pub use tos::Resolution;
