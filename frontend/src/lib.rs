//! The `beige` command: the window, `beige run` and the tools, and all input and output of the host.
//!
//! Everything here works on any machine. What is particular to one is its description in `models`.

mod capture;
mod cli;
#[cfg(feature = "desktop")]
mod desktop;
mod files;
mod headless;
mod keys;
mod kind;
mod models;
mod options;
mod serial;
mod station;
mod terminal;
mod tools;
mod unpacked;

pub use cli::main;
