//! The monitor window.
//!
//! The machine runs on a thread of its own, in an [`engine::Engine`], so that it keeps time however
//! slowly the picture is drawn. [`ui::App`] is the menus and panes, and knows of no real window:
//! `window` gives it one.

mod engine;
mod home;
mod input;
mod opening;
mod recovery;
mod settings;
mod ui;
mod window;

use anyhow::Result;

use crate::cli::Window;

pub(crate) fn open(arguments: &Window) -> Result<()> {
    // With no display, nothing is read or written.
    let events = window::connect()?;
    let app = ui::App::new(arguments, home::Home::of_user())?;
    window::run(events, app)
}
