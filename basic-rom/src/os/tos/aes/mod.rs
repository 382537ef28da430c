//! GEM's application services. There is one application, and the screen's manager has its turn
//! while that waits for an event.
//!
//! | Module      | Its job                                                          |
//! |-------------|------------------------------------------------------------------|
//! | `call`      | the parameter block, and the functions by number and name        |
//! | `objects`   | trees of objects in guest RAM: their links, looks and editing    |
//! | `forms`     | dialogs that are made of them                                    |
//! | `menu`      | the menu bar, and the menus that drop from it                    |
//! | `windows`   | their order, frames and lists of rectangles                      |
//! | `manager`   | what the mouse does to menus and frames, as `messages`           |
//! | `events`    | waiting for keys, the mouse, messages and time                   |
//! | `outlines`  | boxes that are dragged, or that fly                              |
//! | `resource`  | .RSC files                                                       |
//! | `shell`     | the scrap, the environment and the command line                  |
//! | `recording` | what the user did, kept and played back                          |

mod call;
pub(crate) mod events;
mod forms;
mod manager;
pub(crate) mod menu;
pub(crate) mod messages;
mod metrics;
mod mouse;
pub(crate) mod objects;
mod outlines;
mod paint;
mod recording;
mod resource;
mod shell;
pub(crate) mod windows;

use emu_core::Bus;
use serde::{Deserialize, Serialize};

pub(crate) use call::{help, number_of};
pub(crate) use metrics::Metrics;

/// The calls of the application's routines that are waiting.
pub(crate) const QUEUE: std::ops::Range<u32> = 0xF000..0x1_0000;
/// The RAM from here to [`OWN_END`] is the AES's own.
const OWN: u32 = 0x8000;
pub(crate) const OWN_END: u32 = OWN + 0x200;
const ENVIRONMENT: u32 = OWN;
/// The x, y, width and height of the work area to which the console keeps.
pub(super) const PANE: u32 = OWN + 0x80;
const ACCESSORY_NAMES: u32 = OWN + 0x100;

#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Aes {
    pub(crate) menu: menu::MenuBar,
    pub(crate) windows: windows::Windows,
    manager: manager::Manager,
    pipe: messages::Pipe,
    click_speed: events::ClickSpeed,
    shell: shell::Shell,
    progress: Progress,
}

/// How far the call that is waiting has come.
#[derive(Debug, Default, Serialize, Deserialize)]
struct Progress {
    event: events::Vigil,
    form: Option<forms::Form>,
    /// The state of the object that is being pressed, as it was before.
    pressed: Option<u16>,
    drag: Option<outlines::Drag>,
    flight: Option<outlines::Flight>,
    /// It has given its reply, and waits only for the application's routines to draw.
    #[serde(default)]
    is_over: bool,
    tape: Option<recording::Tape>,
}

impl Aes {
    /// Forgets an application that has ended. What it left for the next one stays.
    pub(crate) fn start_afresh(&mut self) {
        *self = Self {
            click_speed: self.click_speed,
            shell: std::mem::take(&mut self.shell),
            ..Self::default()
        };
    }

    /// Forgets a call that was waiting, and takes away what that was showing.
    pub(super) fn abandon_call(&mut self, bus: &mut Bus) {
        let progress = std::mem::take(&mut self.progress);
        progress.drag.inspect(|drag| drag.toggle(bus));
        progress.flight.inspect(|flight| flight.toggle(bus));
        self.manager.abandon(bus);
    }
}
