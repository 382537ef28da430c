//! The `beige` command: the window, `beige run` and the tools, and all input and output of the host.
//!
//! | Folder    | Its job                                                      | Uses                    |
//! |-----------|--------------------------------------------------------------|-------------------------|
//! | `runtime` | describes the machines and drives one                        |                         |
//! | `ui`      | the menus, the monitor and the panes                         | `runtime`               |
//! | `host`    | this computer's files, terminal and serial ports             | `runtime`               |
//! | `desktop` | the window, with its sound, gamepads, dialogs and settings   | `runtime`, `ui`, `host` |
//! | `cli`     | the arguments, `beige run` and the tools                     | all                     |
//!
//! `runtime` and `ui` know no host: they use no file, thread or clock but through traits.

mod cli;
#[cfg(feature = "desktop")]
mod desktop;
mod host;
mod runtime;
#[cfg(feature = "desktop")]
mod ui;

pub use cli::main;
