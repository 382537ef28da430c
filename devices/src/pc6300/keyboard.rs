//! The keyboard: 83 keys, each with a scan code. Bit 7 of the code is set when the key comes up.
//!
//! | Port | Write                          | Read               |
//! |------|--------------------------------|--------------------|
//! | 60h  | the lights; bit 5 is Num Lock  | the last scan code |
//!
//! Each code raises IRQ 1. The host names keys by what they mean in the user's layout, so Shift is
//! pressed or lifted here until the US layout gives the same. A character that no key has is typed
//! as its number, on the keypad with Alt.

use std::collections::VecDeque;

use emu_core::{Input, Key, Stroke, cp437};
use serde::{Deserialize, Serialize};

use crate::chips::key_layout::{
    self, ALT, CAPS_LOCK, CONTROL, Chord, LEFT_SHIFT, NUM_LOCK, RIGHT_SHIFT, SCROLL_LOCK,
};

const RELEASED: u8 = 0x80;
const NUM_LOCK_LIGHT: u8 = 0x20;
const MODIFIERS: [u8; 4] = [LEFT_SHIFT, RIGHT_SHIFT, CONTROL, ALT];
/// Codes that can wait for the processor. After that the oldest are lost.
const CAPACITY: usize = 256;

/// The keyboard and its controller.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Keyboard {
    waiting: VecDeque<u8>,
    last: u8,
    lights: u8,
    /// The scan codes of the keys that the user holds down.
    held: Vec<u8>,
    /// Which of [`MODIFIERS`] the machine was told are down.
    reported: [bool; 4],
    /// The locks as the user set them. A program that sets one itself means to change what is typed.
    caps_lock: bool,
    num_lock: bool,
}

impl Keyboard {
    /// Reads port 60h.
    pub fn input(&self) -> u8 {
        self.last
    }

    /// Writes port 60h.
    pub fn output(&mut self, lights: u8) {
        self.lights = lights;
    }

    /// Whether it asks for IRQ 1.
    pub fn is_interrupting(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// The processor takes the interrupt: the next scan code comes to the port.
    pub fn acknowledge(&mut self) {
        self.last = self.waiting.pop_front().unwrap_or(self.last);
    }

    /// Takes an event from the host, if it is about a key.
    pub fn apply(&mut self, input: &Input) {
        match *input {
            Input::KeyDown(Key::Break) => self.play(key_layout::with(CONTROL, SCROLL_LOCK)),
            Input::KeyDown(Key::Pause) => self.play(key_layout::with(CONTROL, NUM_LOCK)),
            Input::KeyDown(key) => self.press(key),
            Input::KeyUp(key) => self.release(key),
            _ => {}
        }
    }

    /// Presses and releases the keys for a stroke, whatever the user holds down.
    pub fn strike(&mut self, stroke: Stroke) {
        let chord = match stroke {
            Stroke::Code(code @ 0x80..) => return self.spell(code),
            Stroke::Code(code) => key_layout::ascii(code),
            Stroke::Extended(code) => key_layout::extended(code),
            Stroke::Pause(_) => None,
        };
        if let Some(chord) = chord {
            self.play(chord);
        }
    }

    fn press(&mut self, key: Key) {
        let Some(code) = key_layout::scan_code(key) else {
            if let Key::Character(character) = key
                && let Some(code) = cp437::encode(character)
            {
                self.spell(code);
            }
            return;
        };
        if !self.held.contains(&code) {
            self.held.push(code);
            self.caps_lock ^= code == CAPS_LOCK;
            self.num_lock ^= code == NUM_LOCK && !self.held.contains(&CONTROL);
        }
        let [left, right, control, alt] = self.held_modifiers();
        match self.shift_for(key, code).filter(|_| !control && !alt) {
            Some(shift) if shift != (left || right) => self.report([shift, false, false, false]),
            _ => self.report([left, right, control, alt]),
        }
        if !MODIFIERS.contains(&code) {
            self.send(code);
        }
    }

    fn release(&mut self, key: Key) {
        let Some(code) = key_layout::scan_code(key).filter(|code| self.held.contains(code)) else {
            return;
        };
        self.held.retain(|&held| held != code);
        self.report(self.held_modifiers());
        if !MODIFIERS.contains(&code) {
            self.send(code | RELEASED);
        }
    }

    /// Whether Shift must be down or up for the key to mean what the user meant.
    fn shift_for(&self, key: Key, code: u8) -> Option<bool> {
        match key {
            Key::Character(' ') => None,
            Key::Character(character) => {
                let shifted = key_layout::printable(character)?.held.is_some();
                Some(shifted != (self.caps_lock && character.is_ascii_alphabetic()))
            }
            Key::Keypad(_) => {
                Some(key_layout::is_under_num_lock(code) && self.lights & NUM_LOCK_LIGHT == 0)
            }
            Key::PrintScreen => Some(true),
            _ => key_layout::is_under_num_lock(code).then_some(self.num_lock),
        }
    }

    fn play(&mut self, chord: Chord) {
        self.tap(chord.held, [chord.key]);
    }

    fn spell(&mut self, code: u8) {
        let digits = code.to_string();
        self.tap(Some(ALT), digits.chars().filter_map(key_layout::keypad));
    }

    fn tap(&mut self, held: Option<u8>, keys: impl IntoIterator<Item = u8>) {
        self.report(MODIFIERS.map(|modifier| held == Some(modifier)));
        for key in keys {
            self.send(key);
            self.send(key | RELEASED);
        }
        self.report([false; 4]);
        self.report(self.held_modifiers());
    }

    fn held_modifiers(&self) -> [bool; 4] {
        MODIFIERS.map(|modifier| self.held.contains(&modifier))
    }

    fn report(&mut self, down: [bool; 4]) {
        for (index, modifier) in MODIFIERS.into_iter().enumerate() {
            if self.reported[index] != down[index] {
                self.send(modifier | if down[index] { 0 } else { RELEASED });
            }
        }
        self.reported = down;
    }

    fn send(&mut self, code: u8) {
        if self.waiting.len() >= CAPACITY {
            self.waiting.pop_front();
        }
        self.waiting.push_back(code);
    }
}

#[cfg(test)]
mod tests {
    use Input::{KeyDown, KeyUp};

    use super::*;

    fn codes(inputs: &[Input]) -> Vec<u8> {
        let mut keyboard = Keyboard::default();
        inputs.iter().for_each(|input| keyboard.apply(input));
        let mut codes = Vec::new();
        while keyboard.is_interrupting() {
            keyboard.acknowledge();
            codes.push(keyboard.input());
        }
        codes
    }

    #[test]
    fn shift_is_faked_for_a_character_that_needs_it() {
        let quote = Key::Character('"');
        let sent = codes(&[KeyDown(quote), KeyUp(quote)]);
        assert_eq!(sent, [0x2A, 0x28, 0xAA, 0xA8]);
    }

    #[test]
    fn shift_is_lifted_for_a_character_that_needs_none() {
        let slash = Key::Character('/');
        let sent = codes(&[KeyDown(Key::RightShift), KeyDown(slash), KeyUp(slash)]);
        assert_eq!(sent, [0x36, 0xB6, 0x35, 0x36, 0xB5]);
    }

    #[test]
    fn a_capital_needs_no_shift_under_caps_lock() {
        let sent = codes(&[KeyDown(Key::CapsLock), KeyDown(Key::Character('A'))]);
        assert_eq!(sent, [0x3A, 0x1E]);
    }

    #[test]
    fn a_character_without_a_key_is_spelled_on_the_keypad() {
        let sent = codes(&[KeyDown(Key::Character('é'))]);
        assert_eq!(sent, [0x38, 0x4F, 0xCF, 0x51, 0xD1, 0x52, 0xD2, 0xB8]);
    }

    #[test]
    fn break_is_control_with_scroll_lock() {
        let sent = codes(&[KeyDown(Key::Break), KeyUp(Key::Break)]);
        assert_eq!(sent, [0x1D, 0x46, 0xC6, 0x9D]);
    }
}
