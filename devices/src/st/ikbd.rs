//! The keyboard's own processor, which also has the mouse and the joysticks, behind its ACIA.
//!
//! | Register | Write     | Read                                          |
//! |----------|-----------|-----------------------------------------------|
//! | 00h      |           | bits 0 and 7: a byte has come; 1: it can send |
//! | 02h      | a command | the byte; it stays until the next has come    |
//!
//! | It sends          | When                                                                  |
//! |-------------------|-----------------------------------------------------------------------|
//! | a scan code       | a key goes down; with bit 7 set, when it comes up                     |
//! | F7h, buttons, x, y | the mouse changes. x and y are words, to 639 and 399; bit 0 is the left button |
//! | FEh or FFh, state | stick 0 or 1 changes. Bits 0-3: up, down, left, right; 7: fire        |
//! | FDh, state, state | command 16h asks for both sticks                                      |
//!
//! The mouse is always absolute, so that it can follow the host's pointer. Commands 12h and 08h
//! turn it off and on, and most others are ignored. The host's first stick is in port 1.

use std::collections::VecDeque;

use emu_core::{Input, Key, Stick, Stroke, atari};
use serde::{Deserialize, Serialize};

use crate::chips::key_layout::{self, ALT, CONTROL, Chord, LEFT_SHIFT, RIGHT_SHIFT};

const UP: u8 = 0x80;
const MOUSE: u8 = 0xF7;
const STICK_1: u8 = 0xFF;
const MOUSE_ON: u8 = 0x08;
const MOUSE_OFF: u8 = 0x12;
const ASK_STICKS: u8 = 0x16;
const BOTH_STICKS: u8 = 0xFD;
const UNDO: u8 = 0x61;
const HELP: u8 = 0x62;
const FIRST_OF_KEYPAD: u8 = 0x63;
const KEYPAD: &str = "()/*7894561230.";
const MODIFIERS: [u8; 4] = [LEFT_SHIFT, RIGHT_SHIFT, CONTROL, ALT];
const MOST_WAITING: usize = 256;
/// How far a stick must lean to close a switch.
const LEAN: f32 = 0.4;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Ikbd {
    waiting: VecDeque<u8>,
    last: u8,
    /// The scan codes of the keys that the user holds down.
    held: Vec<u8>,
    mouse_is_off: bool,
    /// The state of each of the host's sticks, with all its buttons.
    pub(crate) sticks: [(u8, u8); 2],
}

impl Ikbd {
    pub(crate) fn is_interrupting(&self) -> bool {
        !self.waiting.is_empty()
    }

    pub(crate) fn status(&self) -> u8 {
        if self.is_interrupting() { 0x83 } else { 0x02 }
    }

    pub(crate) fn last(&self) -> u8 {
        self.last
    }

    pub(crate) fn read(&mut self) -> u8 {
        self.last = self.waiting.pop_front().unwrap_or(self.last);
        self.last
    }

    pub(crate) fn command(&mut self, command: u8) {
        self.mouse_is_off = command == MOUSE_OFF || self.mouse_is_off && command != MOUSE_ON;
        if command == ASK_STICKS {
            let [first, second] = self.sticks.map(stick_byte);
            self.send(&[BOTH_STICKS, second, first]);
        }
    }

    pub(crate) fn apply(&mut self, input: &Input) {
        match *input {
            Input::KeyDown(Key::Break) => self.with_only(&[CONTROL, LEFT_SHIFT, ALT], &[]),
            Input::KeyDown(key) => self.press(key),
            Input::KeyUp(key) => {
                if let Some(code) = scan_code(key).filter(|code| self.held.contains(code)) {
                    self.held.retain(|held| *held != code);
                    self.send(&[code | UP]);
                }
            }
            Input::Stick { number, stick } => self.lean(number, stick),
            Input::Mouse { x, y, buttons } if !self.mouse_is_off => {
                let ([x_high, x_low], [y_high, y_low]) = (x.to_be_bytes(), y.to_be_bytes());
                self.send(&[MOUSE, buttons, x_high, x_low, y_high, y_low]);
            }
            _ => {}
        }
    }

    pub(crate) fn strike(&mut self, stroke: Stroke) {
        match stroke {
            Stroke::Code(code) => match key_layout::ascii(code).filter(|_| code < 0x7F) {
                Some(Chord { held, key }) => self.with_only(held.as_slice(), &[key, key | UP]),
                None => self.spell(code),
            },
            Stroke::Extended(key) => self.with_only(&[], &[key & !UP, key | UP]),
            Stroke::Pause(_) => {}
        }
    }

    fn press(&mut self, key: Key) {
        let Some(code) = scan_code(key) else {
            if let Key::Character(character) = key {
                atari::encode(character)
                    .into_iter()
                    .for_each(|code| self.spell(code));
            }
            return;
        };
        if !self.held.contains(&code) {
            self.held.push(code);
        }
        // The user's layout may have Shift elsewhere than this keyboard has.
        let is_command = self.held.contains(&CONTROL) || self.held.contains(&ALT);
        match key {
            Key::Character(character) if !is_command && !character.is_alphabetic() => {
                let shift = key_layout::printable(character).and_then(|chord| chord.held);
                self.with_only(shift.as_slice(), &[code]);
            }
            _ => self.send(&[code]),
        }
    }

    /// Types a code in decimal on the keypad, with Alternate held.
    fn spell(&mut self, code: u8) {
        let digits = code.to_string();
        let keys = digits
            .chars()
            .filter_map(|digit| scan_code(Key::Keypad(digit)));
        self.with_only(
            &[ALT],
            &keys.flat_map(|key| [key, key | UP]).collect::<Vec<_>>(),
        );
    }

    /// Sends codes while just these modifiers are down.
    fn with_only(&mut self, wanted: &[u8], codes: &[u8]) {
        let differs = |key: &u8| self.held.contains(key) != wanted.contains(key);
        let change = |key: u8| if wanted.contains(&key) { key } else { key | UP };
        let before: Vec<u8> = MODIFIERS.into_iter().filter(differs).map(change).collect();
        let after: Vec<u8> = before.iter().rev().map(|code| code ^ UP).collect();
        self.send(&[&before, codes, &after].concat());
    }

    fn lean(&mut self, number: u8, stick: Stick) {
        let switches = [
            stick.y < -LEAN,
            stick.y > LEAN,
            stick.x < -LEAN,
            stick.x > LEAN,
        ];
        let directions = switches
            .iter()
            .rev()
            .fold(0, |bits, on| bits << 1 | u8::from(*on));
        let state = (directions, stick.buttons);
        let held = self.sticks.get_mut(usize::from(number));
        if held.is_some_and(|held| std::mem::replace(held, state) != state) {
            self.send(&[STICK_1 - number, stick_byte(state)]);
        }
    }

    fn send(&mut self, packet: &[u8]) {
        if self.waiting.len() < MOST_WAITING {
            self.waiting.extend(packet);
        }
    }
}

fn stick_byte((directions, buttons): (u8, u8)) -> u8 {
    directions | u8::from(buttons != 0) << 7
}

/// Help and Undo stand where the host has Page Up and Page Down.
fn scan_code(key: Key) -> Option<u8> {
    match key {
        Key::PageUp => Some(HELP),
        Key::PageDown => Some(UNDO),
        Key::Keypad(cap) => match KEYPAD.find(cap) {
            Some(index) => Some(FIRST_OF_KEYPAD + index as u8),
            None => key_layout::scan_code(key),
        },
        Key::End | Key::NumLock | Key::ScrollLock | Key::PrintScreen | Key::Pause | Key::Break => {
            None
        }
        _ => key_layout::scan_code(key),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sent(inputs: &[Input]) -> Vec<u8> {
        let mut ikbd = Ikbd::default();
        inputs.iter().for_each(|input| ikbd.apply(input));
        ikbd.waiting.into()
    }

    #[test]
    fn shift_is_faked_for_a_character_that_needs_it() {
        let key = Key::Character('!');
        assert_eq!(
            sent(&[Input::KeyDown(key), Input::KeyUp(key)]),
            [0x2A, 2, 0xAA, 0x82]
        );
    }

    #[test]
    fn the_mouse_and_the_sticks_come_in_packets() {
        let (number, x, y, buttons) = (0, 300, 9, 1);
        let stick = Stick {
            x: -1.0,
            y: 0.1,
            buttons,
        };
        let inputs = [
            Input::Mouse { x, y, buttons },
            Input::Stick { number, stick },
        ];
        assert_eq!(sent(&inputs), [0xF7, 1, 1, 44, 0, 9, 0xFF, 0x84]);
    }
}
