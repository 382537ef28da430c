//! Reading keys: soft keys turn into their text, and trapped keys never arrive.

use std::collections::VecDeque;

use emu_core::{Address, Bus, Memory};
use serde::{Deserialize, Serialize};

use super::{Console, DATA_SEGMENT};
use crate::os::pc::bios::keyboard::{self, ALT, CAPS_LOCK, CONTROL, Key, NUM_LOCK, Request, SHIFT};

/// Not zero while the text of a key is being read. A program that clears it drops the rest.
const EXPANDING: Address = Address::segmented(DATA_SEGMENT, 0x6A);

const F1: u8 = 0x3B;
/// The scan codes of keys 1 to 14 of `ON KEY`: F1 to F10, up, left, right and down.
const FIXED_KEYS: [u8; 14] = [59, 60, 61, 62, 63, 64, 65, 66, 67, 68, 72, 75, 77, 80];
const USER_KEYS: usize = 6;

/// What Alt and a letter type in the editor, by the letter's scan code.
const KEYWORDS: [(u8, &str); 22] = [
    (30, "AUTO "),
    (48, "BSAVE "),
    (46, "COLOR "),
    (32, "DELETE "),
    (18, "ELSE "),
    (33, "FOR "),
    (34, "GOTO "),
    (35, "HEX$"),
    (23, "INPUT "),
    (37, "KEY "),
    (38, "LOCATE "),
    (50, "MERGE "),
    (49, "NEXT "),
    (24, "OPEN "),
    (25, "PRINT "),
    (19, "RUN "),
    (31, "SCREEN "),
    (20, "THEN "),
    (22, "USING "),
    (47, "VAL "),
    (17, "WIDTH "),
    (45, "XOR "),
];

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Keys {
    /// What is left of the text of a soft key or an Alt key.
    expansion: VecDeque<u8>,
    traps: Traps,
    request: Option<Request>,
}

#[derive(Debug, Default, Serialize, Deserialize)]
struct Traps {
    /// The shift flags and the scan code of keys 15 to 20.
    user_keys: [(u8, u8); USER_KEYS],
    /// A bit for each key, from bit 0 for key 1.
    armed: u32,
    pressed: u32,
}

impl Traps {
    fn swallow(&mut self, scan: u8, flags: u8) -> bool {
        let fixed = FIXED_KEYS.map(|key| key == scan);
        let user = (self.user_keys).map(|key| key.1 == scan && state(key.0) == state(flags));
        let mut keys = (0..).zip(fixed.into_iter().chain(user));
        let trap = keys.find(|&(index, matches)| matches && self.armed >> index & 1 != 0);
        trap.inspect(|(index, _)| self.pressed |= 1 << index)
            .is_some()
    }
}

/// The flags that tell trapped keys apart. Either Shift key is as good as the other.
fn state(flags: u8) -> (bool, u8) {
    (
        flags & SHIFT != 0,
        flags & (CONTROL | ALT | NUM_LOCK | CAPS_LOCK),
    )
}

impl Console {
    /// How many keys `ON KEY` can trap.
    pub(crate) const TRAPPED_KEYS: u8 = (FIXED_KEYS.len() + USER_KEYS) as u8;

    /// Serves the keyboard's interrupt, and ends it. Ctrl-Break and the pause are left in the BIOS's flags.
    pub(crate) fn serve_keyboard(&mut self, bus: &mut Bus) {
        let request = keyboard::interrupt(bus, self.filter());
        self.keys.request = self.keys.request.or(request);
    }

    /// Takes the Ctrl-Alt-Del or Shift-PrtSc that was pressed.
    pub(crate) fn take_request(&mut self) -> Option<Request> {
        self.keys.request.take()
    }

    /// The next key for INKEY$ or INPUT$, if there is one.
    pub(crate) fn read_key(&mut self, bus: &mut Bus) -> Option<Key> {
        if bus.memory.read(EXPANDING) == 0 || self.keys.expansion.is_empty() {
            let request = keyboard::ask(bus, self.filter());
            self.keys.request = self.keys.request.or(request);
            let key = keyboard::read(&mut bus.memory)?;
            let text = self.function_keys.text(key.scan.wrapping_sub(F1).into());
            if key.code != 0 || text.is_empty() {
                return Some(key);
            }
            self.keys.expansion = text.iter().copied().collect();
        }
        let code = self.keys.expansion.pop_front()?;
        let is_more = !self.keys.expansion.is_empty();
        bus.memory.write(EXPANDING, is_more.into());
        Some(Key { code, scan: 0 })
    }

    /// Makes the keyword of an Alt key, if it has one, the next thing that is read.
    pub(super) fn type_keyword(&mut self, memory: &mut Memory, scan: u8) {
        if let Some((_, keyword)) = KEYWORDS.iter().find(|(key, _)| *key == scan) {
            self.keys.expansion = keyword.bytes().collect();
            memory.write(EXPANDING, 1);
        }
    }

    pub(super) fn drop_soft_key(&mut self, memory: &mut Memory) {
        memory.write(EXPANDING, 0);
    }

    /// `KEY n, CHR$(flags) + CHR$(scan)`. Only keys 15 to 20 can be defined.
    pub(crate) fn define_key(&mut self, number: u8, flags: u8, scan: u8) {
        let index = usize::from(number).wrapping_sub(FIXED_KEYS.len() + 1);
        if let Some(key) = self.keys.traps.user_keys.get_mut(index) {
            *key = (flags, scan);
        }
    }

    /// Says which keys are trapped, by their numbers from 1. At the prompt none is.
    pub(crate) fn trap_keys(&mut self, keys: impl IntoIterator<Item = u8>) {
        self.keys.traps.armed = keys.into_iter().map(|key| 1 << (key - 1)).sum();
    }

    #[inline]
    pub(crate) fn has_trapped_key(&self) -> bool {
        self.keys.traps.pressed != 0
    }

    /// The numbers of the trapped keys that were pressed since the last call.
    #[inline]
    pub(crate) fn take_trapped_keys(&mut self) -> impl Iterator<Item = u8> + use<> {
        let pressed = std::mem::take(&mut self.keys.traps.pressed);
        let highest = (u32::BITS - pressed.leading_zeros()) as u8;
        (1..=highest).filter(move |key| pressed >> (key - 1) & 1 != 0)
    }

    fn filter(&mut self) -> impl FnMut(u8, u8) -> bool {
        let is_running = self.editing.is_none() || self.is_answering();
        let traps = &mut self.keys.traps;
        move |scan, flags| is_running && traps.swallow(scan, flags)
    }
}
