//! The mouse and the shift keys, as they are now.

use emu_core::{Bus, Memory};
use serde::{Deserialize, Serialize};

use crate::os::tos::Waiting;
use crate::os::tos::access::BigEndian;
use crate::os::tos::gem::pointer_position;
use crate::os::tos::variables::{MOUSE_BUTTONS, SHIFT_KEYS};
use crate::os::tos::vdi::Point;

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(super) struct Mouse {
    pub(super) at: Point,
    pub(super) buttons: i32,
    pub(super) shifts: i32,
}

impl Mouse {
    pub(super) fn of(memory: &Memory) -> Self {
        Self {
            at: pointer_position(memory),
            buttons: (memory.word(MOUSE_BUTTONS) & 3).into(),
            shifts: (memory.byte(SHIFT_KEYS) & 15).into(),
        }
    }

    /// Whether the left button is down.
    pub(super) fn is_pressed(self) -> bool {
        self.buttons & 1 != 0
    }

    /// A result, and then its four words.
    pub(super) fn reply(self, result: i32) -> Vec<i32> {
        vec![result, self.at.x, self.at.y, self.buttons, self.shifts]
    }

    /// How to wait for it. Like a wait for a key, that ends a run with no user; but keys of the
    /// script must not wake a call that will not take them.
    pub(super) fn waiting(bus: &Bus) -> Waiting {
        match bus.next_scripted_key() {
            Some(_) => Waiting::Interrupt,
            None => Waiting::Key,
        }
    }
}
