//! The host's files, terminal and serial ports.

pub(crate) mod capture;
pub(crate) mod drives;
pub(crate) mod files;
pub(crate) mod kind;
pub(crate) mod medium;
pub(crate) mod outputs;
pub(crate) mod owners;
pub(crate) mod serial;
pub(crate) mod terminal;
pub(crate) mod unpacked;
