//! The monitor window on a desktop.
//!
//! The machine runs on a thread of its own, so that it keeps time however slowly the picture is drawn.
//!
//! | Module                  | Its job                                                   |
//! |-------------------------|-----------------------------------------------------------|
//! | `opening`               | sets up the app from the command line, and closes it      |
//! | `services`              | gives the menus and panes this computer's files           |
//! | `window`                | the real window, and the drawing of the monitor           |
//! | `worker`                | the machine's thread                                      |
//! | `speaker`, `gamepads`   | the sound device and the pads                             |
//! | `file_dialog`, `picker` | the system's file dialog, and the built-in one            |
//! | `home`, `recovery`      | what is kept between starts                               |

mod file_dialog;
mod gamepads;
mod home;
mod opening;
mod picker;
mod recovery;
mod services;
mod speaker;
mod window;
mod worker;

use std::path::PathBuf;

use anyhow::Result;

use crate::host::options::Options;
pub(crate) use home::Home;
pub(crate) use opening::{close, start};
#[cfg(test)]
pub(crate) use recovery::Recovery;

pub(crate) fn open(files: &[PathBuf], options: Options) -> Result<()> {
    // With no display, nothing is read or written.
    let events = window::connect()?;
    let (app, recovery) = start(files, options, Home::of_user())?;
    window::run(events, app, &recovery)
}
