//! The keyboard: a matrix at 3800h. Each of the address's low bits picks a row; a key down is a 1.
//!
//! | Row | From bit 0                 | Row | From bit 0                                       |
//! |-----|----------------------------|-----|--------------------------------------------------|
//! | 0   | `@ABCDEFG`                 | 4   | `01234567`; with Shift `!"#$%&'` from 1          |
//! | 1   | `HIJKLMNO`                 | 5   | `89:;,-./`; with Shift `()*+<=>?`                |
//! | 2   | `PQRSTUVW`                 | 6   | Enter, Clear, Break, Up, Down, Left, Right, Space |
//! | 3   | `XYZ[\]^_`                 | 7   | bit 0: Shift; 4: Control; 7: adds 128            |
//!
//! Bit 7 of the last row is no key of the real machine's: it lets a script type graphics. However
//! short a press is, the matrix shows it until the last row has been read, or for a while.

use std::collections::VecDeque;

use emu_core::{Key, Stroke, Time};
use serde::{Deserialize, Serialize};

const SHIFT_ROW: usize = 7;
const SHIFT: u8 = 0x01;
const CONTROL: u8 = 0x10;
const GRAPHIC: u8 = 0x80;
/// Keys are numbered 8 * row + bit.
const FIRST_DIGIT: u8 = 32;
const ENTER: u8 = 48;
const CLEAR: u8 = 49;
const BREAK: u8 = 50;
const UP: u8 = 51;
const DOWN: u8 = 52;
const LEFT: u8 = 53;
const RIGHT: u8 = 54;
const SPACE: u8 = 55;
const SHORTEST_STATE: Time = Time::from_millis(50);
const MOST_STATES: usize = 64;

type Matrix = [u8; 8];

/// A key, and the modifiers that go with it.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Chord(u8, u8);

impl Chord {
    fn of_code(code: u8) -> Self {
        match code {
            0x80.. => {
                let Self(key, modifiers) = Self::of_code(code - GRAPHIC);
                Self(key, modifiers | GRAPHIC)
            }
            b'\r' => Self(ENTER, 0),
            0x01 => Self(BREAK, 0),
            b' ' => Self(SPACE, 0),
            ..b' ' => Self(code, CONTROL),
            b'0'..=b';' => Self(FIRST_DIGIT + code % 16, 0),
            b','..=b'/' => Self(FIRST_DIGIT + code % 16, 0),
            b'!'..=b'+' | b'<'..=b'?' => Self(FIRST_DIGIT + code % 16, SHIFT),
            b'@'..=b'_' => Self(code - b'@', 0),
            _ => Self(code - b'`', SHIFT),
        }
    }

    fn of_key(key: Key) -> Option<Self> {
        Some(match key {
            // The up arrow is BASIC's sign for a power.
            Key::Up | Key::Character('^') => Self(UP, 0),
            Key::Character(sign) | Key::Keypad(sign) if sign.is_ascii() => {
                Self::of_code(sign.to_ascii_uppercase() as u8)
            }
            Key::Enter => Self(ENTER, 0),
            Key::Home | Key::Delete => Self(CLEAR, 0),
            Key::Escape | Key::Break => Self(BREAK, 0),
            Key::Down => Self(DOWN, 0),
            Key::Left | Key::Backspace => Self(LEFT, 0),
            Key::Right | Key::Tab => Self(RIGHT, 0),
            Key::Pause => Self::of_code(b'`'),
            Key::Function(1) => Self::of_code(b'\\'),
            Key::Function(2) => Self::of_code(b'^'),
            _ => return None,
        })
    }

    fn press(self, matrix: &mut Matrix) {
        matrix[usize::from(self.0 / 8 % 8)] |= 1 << (self.0 % 8);
        matrix[SHIFT_ROW] |= self.1;
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Keyboard {
    /// The host's keys that are down, the latest last.
    held: Vec<Key>,
    shown: Matrix,
    shown_until: Time,
    coming: VecDeque<Matrix>,
}

impl Keyboard {
    pub(crate) fn set_key(&mut self, key: Key, is_down: bool) {
        if self.held.contains(&key) == is_down {
            return;
        }
        self.held.retain(|other| *other != key);
        self.held.extend(is_down.then_some(key));
        self.show(self.held_matrix());
    }

    pub(crate) fn strike(&mut self, stroke: Stroke) {
        if let Stroke::Code(code) = stroke {
            let mut matrix = Matrix::default();
            Chord::of_code(code).press(&mut matrix);
            self.show(matrix);
            self.show(self.held_matrix());
        }
    }

    fn show(&mut self, matrix: Matrix) {
        self.coming.truncate(MOST_STATES - 1);
        self.coming.push_back(matrix);
    }

    fn held_matrix(&self) -> Matrix {
        let mut matrix = Matrix::default();
        for &key in &self.held {
            match key {
                Key::LeftShift | Key::RightShift => matrix[SHIFT_ROW] |= SHIFT,
                Key::Control => matrix[SHIFT_ROW] |= CONTROL,
                // The host may need Shift for a sign that has a key of its own here.
                Key::Character(sign) if !sign.is_alphabetic() && sign != ' ' => {
                    matrix[SHIFT_ROW] &= !SHIFT;
                }
                _ => {}
            }
            if let Some(chord) = Chord::of_key(key) {
                chord.press(&mut matrix);
            }
        }
        matrix
    }

    pub(crate) fn read(&mut self, rows: u8, now: Time) -> u8 {
        if now >= self.shown_until
            && let Some(next) = self.coming.pop_front()
        {
            (self.shown, self.shown_until) = (next, now + SHORTEST_STATE);
        }
        if rows == 1 << SHIFT_ROW {
            self.shown_until = now;
        }
        self.peek(rows)
    }

    pub(crate) fn peek(&self, rows: u8) -> u8 {
        let picked = (0..)
            .zip(self.shown)
            .filter(|(row, _)| rows >> row & 1 != 0);
        picked.fold(0, |all, (_, keys)| all | keys)
    }
}
