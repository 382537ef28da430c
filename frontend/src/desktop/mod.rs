//! The monitor window.
//!
//! The machine runs on a thread of its own, in an [`engine::Engine`], so that it keeps time however
//! slowly the picture is drawn. [`ui::App`] is the menus and panes, and knows of no real window:
//! `window` gives it one.

mod gamepads;
pub(crate) mod home;
pub(crate) mod opening;
pub(crate) mod picker;
pub(crate) mod recovery;
pub(crate) mod speaker;
mod window;
mod worker;

use anyhow::Result;

use crate::cli::Window;
use crate::ui;

pub(crate) fn open(arguments: &Window) -> Result<()> {
    // With no display, nothing is read or written.
    let events = window::connect()?;
    let app = ui::App::new(arguments, home::Home::of_user())?;
    window::run(events, app)
}
