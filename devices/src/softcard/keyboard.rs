//! The Apple's keyboard: a latch for the ASCII code of the last key.
//!
//! | Address | Read                                | Write             |
//! |---------|-------------------------------------|-------------------|
//! | E000h   | the code; bit 7, the strobe: is new |                   |
//! | E010h   | clears the strobe                   | clears the strobe |

use std::collections::VecDeque;

use emu_core::{Key, Time};
use serde::{Deserialize, Serialize};

const STROBE: u8 = 0x80;
const CONTROL_BITS: u8 = 0x1F;
const CONTROL_C: u8 = 0x03;
const CONTROL_S: u8 = 0x13;
/// Keys that come this close together are a burst from the host. They wait, and are not lost.
const BURST: Time = Time::from_millis(50);
const LONGEST_BURST: usize = 64;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Keyboard {
    latch: u8,
    latched_at: Time,
    waiting: VecDeque<u8>,
    control_is_down: bool,
    /// A code has been latched that BASIC has not looked at.
    unnoticed: bool,
}

impl Keyboard {
    pub(crate) fn key(&mut self, key: Key, is_down: bool, now: Time) {
        if key == Key::Control {
            self.control_is_down = is_down;
        }
        let Some(code) = self.code_of(key).filter(|_| is_down) else {
            return;
        };
        let is_in_burst = self.latch & STROBE != 0 && now < self.latched_at + BURST;
        if is_in_burst && code != CONTROL_C && self.waiting.len() < LONGEST_BURST {
            self.waiting.push_back(code);
        } else {
            self.waiting.clear();
            self.strike(code, now);
        }
    }

    pub(crate) fn strike(&mut self, code: u8, now: Time) {
        (self.latch, self.latched_at, self.unnoticed) = (code | STROBE, now, true);
    }

    pub(crate) fn latch(&self) -> u8 {
        self.latch
    }

    pub(crate) fn clear_strobe(&mut self, now: Time) {
        self.latch &= !STROBE;
        if let Some(code) = self.waiting.pop_front() {
            self.strike(code, now);
        }
    }

    pub(crate) fn is_unnoticed(&self) -> bool {
        self.unnoticed
    }

    pub(crate) fn take_notice(&mut self) -> bool {
        std::mem::take(&mut self.unnoticed)
    }

    fn code_of(&self, key: Key) -> Option<u8> {
        Some(match key {
            Key::Character(character) | Key::Keypad(character) => {
                match u8::try_from(character).ok().filter(u8::is_ascii)? {
                    code @ b'@'.. if self.control_is_down => code & CONTROL_BITS,
                    code => code,
                }
            }
            Key::Break => CONTROL_C,
            Key::Pause => CONTROL_S,
            Key::Left | Key::Backspace => 0x08,
            Key::Tab => 0x09,
            Key::Down => 0x0A,
            Key::Up => 0x0B,
            Key::Enter => 0x0D,
            Key::Right => 0x15,
            Key::Escape => 0x1B,
            Key::Delete => 0x7F,
            _ => return None,
        })
    }
}
