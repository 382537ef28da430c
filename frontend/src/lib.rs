//! The `beige` command: the window, `beige run` and the tools, and all input and output of the host.
//!
//! Everything here works on any machine. What is particular to one is its description in `models`.

mod cli;
#[cfg(feature = "desktop")]
mod desktop;
mod host;
mod runtime;
#[cfg(feature = "desktop")]
mod ui;

pub use cli::main;
