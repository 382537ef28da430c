//! What the user did, kept and played back. An entry is two longs: its kind, and what it says.

use emu_core::{Bus, Time};
use serde::{Deserialize, Serialize};

use super::call::{Call, Function, Reply, function, outcome};
use super::mouse::Mouse;
use crate::os::tos::access::BigEndian;
use crate::os::tos::variables::{MOUSE_BUTTONS, MOUSE_X, MOUSE_Y};
use crate::os::tos::{Tos, Waiting};

/// Milliseconds.
const PAUSE: u32 = 0;
/// The high word has the buttons; has x, and the low one y; has a key's scan code and character.
const BUTTONS: u32 = 1;
const MOVE: u32 = 2;
const KEY: u32 = 3;
const ENTRY_SIZE: u32 = 8;
const USUAL_SPEED: u64 = 100;

pub(super) const FUNCTIONS: &[Function] = &[
    function(14, "APPL_TPLAY", play),
    function(15, "APPL_TRECORD", record),
];

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Tape {
    count: i32,
    /// When the last entry was made, or when the next is due.
    moment: Time,
    mouse: Mouse,
}

impl Tape {
    fn new(bus: &Bus) -> Self {
        Self {
            count: 0,
            moment: bus.now(),
            mouse: Mouse::of(&bus.memory),
        }
    }

    /// The address of the next entry, if there is to be one.
    fn advance(&mut self, call: &Call) -> Option<u32> {
        let index = Some(self.count).filter(|count| (0..call.words[0]).contains(count))?;
        self.count += 1;
        Some(call.addresses[0].wrapping_add(ENTRY_SIZE * index as u32))
    }
}

fn record(tos: &mut Tos, bus: &mut Bus, call: &Call) -> Reply {
    let tape = tos.aes.progress.tape.get_or_insert_with(|| Tape::new(bus));
    let (now, mouse) = (bus.now(), Mouse::of(&bus.memory));
    let old = std::mem::replace(&mut tape.mouse, mouse);
    let pair = |high: i32, low: i32| (high as u32) << 16 | u32::from(low as u16);
    let happened = [
        (mouse.at != old.at).then(|| (MOVE, pair(mouse.at.x, mouse.at.y))),
        (mouse.buttons != old.buttons).then(|| (BUTTONS, pair(mouse.buttons, 1))),
        tos.keyboard
            .take(bus)
            .map(|key| (KEY, key << 8 & 0xFF00_0000 | (key & 0xFF) << 16 | key >> 24)),
    ];
    for entry in happened.into_iter().flatten() {
        let pause = (now - std::mem::replace(&mut tape.moment, now)).ticks(1000) as u32;
        for (kind, value) in (pause > 0)
            .then_some((PAUSE, pause))
            .into_iter()
            .chain([entry])
        {
            if let Some(at) = tape.advance(call) {
                bus.memory.set_long(at, kind);
                bus.memory.set_long(at.wrapping_add(4), value);
            }
        }
    }
    if tape.count < call.words[0] {
        Err(Waiting::Key)
    } else {
        Ok(vec![tape.count])
    }
}

fn play(tos: &mut Tos, bus: &mut Bus, call: &Call) -> Reply {
    let (now, tape) = (
        bus.now(),
        tos.aes.progress.tape.get_or_insert_with(|| Tape::new(bus)),
    );
    let memory = &mut bus.memory;
    while now >= tape.moment {
        let Some(at) = tape.advance(call) else {
            return outcome(true);
        };
        let value = memory.long(at.wrapping_add(4));
        let [scan_code, code, _, shifts] = value.to_be_bytes();
        match memory.long(at) {
            PAUSE => {
                tape.moment = now
                    + Time::from_millis(
                        u64::from(value) * USUAL_SPEED / call.words[1].max(1) as u64,
                    )
            }
            BUTTONS => memory.set_word(MOUSE_BUTTONS, (value >> 16) as u16),
            MOVE => {
                memory.set_word(MOUSE_X, (value >> 16) as u16);
                memory.set_word(MOUSE_Y, value as u16);
            }
            KEY => tos
                .keyboard
                .press(memory, u32::from_be_bytes([shifts, scan_code, 0, code])),
            _ => {}
        }
    }
    tos.aes.manage(bus);
    Err(Waiting::Interrupt)
}
