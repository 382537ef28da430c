//! Two analogue sticks.
//!
//! | Where         | Read                                                                |
//! |---------------|---------------------------------------------------------------------|
//! | 37E4h         | bits 0, 1: the stick is plugged in; 2, 3: its button is down        |
//! | ports F4h-F7h | from 0 at the left or top to 255: x of 0, x of 1, y of 1, y of 0    |
//!
//! Only the buttons' place is known. A stick is plugged in once the host has told how it is held.

use emu_core::{Stick, Time};
use serde::{Deserialize, Serialize};

/// Even a slow game reads its sticks more often than this.
const IN_USE_FOR: Time = Time::from_millis(500);

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Sticks {
    sticks: [Option<Stick>; 2],
    in_use_until: Time,
}

impl Sticks {
    pub(crate) fn hold(&mut self, number: u8, stick: Stick) {
        if let Some(held) = self.sticks.get_mut(usize::from(number)) {
            *held = Some(stick);
        }
    }

    pub(crate) fn note_use(&mut self, now: Time) {
        self.in_use_until = now + IN_USE_FOR;
    }

    pub(crate) fn is_in_use(&self, now: Time) -> bool {
        now < self.in_use_until
    }

    pub(crate) fn buttons(&self) -> u8 {
        let bits = |stick: Stick| 1 | u8::from(stick.buttons != 0) << 2;
        let [first, second] = self.sticks.map(|stick| stick.map_or(0, bits));
        first | second << 1
    }

    pub(crate) fn position(&self, axis: u16) -> u8 {
        let [first, second] = self.sticks.map(Option::unwrap_or_default);
        let lean = [first.x, second.x, second.y, first.y][usize::from(axis % 4)];
        ((lean + 1.0) * 127.5).round() as u8
    }
}
