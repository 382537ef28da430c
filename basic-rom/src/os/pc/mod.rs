//! What lies under BASIC on a PC: the BIOS and DOS.

pub(crate) mod bios;
pub(crate) mod dos;
pub(crate) mod processor;
mod services;

pub(crate) use services::system_calls;
