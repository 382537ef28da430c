//! The texts of the ten function keys, and the row that shows them.

use emu_core::Bus;
use serde::{Deserialize, Serialize};

use super::{Console, KEY_ROW};
use crate::os::pc::bios::video::{Cell, PLAIN, Position};

const KEYS: usize = 10;
const TEXT_LIMIT: usize = 15;
const DEFAULTS: [&str; KEYS] = [
    "LIST ",
    "RUN\r",
    "LOAD\"",
    "SAVE\"",
    "CONT\r",
    ",\"LPT1:\"\r",
    "TRON\r",
    "TROFF\r",
    "KEY ",
    "SCREEN 0,0,0\r",
];

/// A key takes eight columns: its number, six characters and a gap.
const LABEL_WIDTH: u8 = 8;
const LABEL_CHARACTERS: usize = 6;
const INVERSE: u8 = 0x70;

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct FunctionKeys {
    texts: [Vec<u8>; KEYS],
    /// The index of the leftmost key, if the row is shown.
    first_shown: Option<usize>,
}

impl Default for FunctionKeys {
    fn default() -> Self {
        Self {
            texts: DEFAULTS.map(Vec::from),
            first_shown: None,
        }
    }
}

impl FunctionKeys {
    /// The text of a key, from 0. One that does not exist has none.
    pub(super) fn text(&self, index: usize) -> &[u8] {
        self.texts.get(index).map_or(&[], Vec::as_slice)
    }
}

/// The picture for a character that would act if it were printed.
fn symbol(code: u8) -> u8 {
    match code {
        7 => 14,
        8 => 254,
        b'\t' => 26,
        b'\n' | b'\r' => 27,
        11 => 127,
        12 => 22,
        28 => 16,
        29 => 17,
        30 => 24,
        31 => 25,
        _ => code,
    }
}

impl Console {
    /// How many function keys there are.
    pub(crate) const FUNCTION_KEYS: u8 = KEYS as u8;

    pub(super) fn shows_keys(&self) -> bool {
        self.function_keys.first_shown.is_some()
    }

    /// `KEY ON` and `KEY OFF`.
    pub(crate) fn show_keys(&mut self, bus: &mut Bus, on: bool) {
        self.show_keys_from(bus, on.then_some(0));
    }

    /// `KEY n, text`, for a key from 1.
    pub(crate) fn set_soft_key(&mut self, bus: &mut Bus, number: u8, text: &[u8]) {
        let index = usize::from(number).wrapping_sub(1);
        if let Some(key) = self.function_keys.texts.get_mut(index) {
            let text = text.iter().copied().take_while(|&code| code != 0);
            *key = text.take(TEXT_LIMIT).collect();
            self.draw_keys(bus);
        }
    }

    /// `KEY LIST`.
    pub(crate) fn list_keys(&mut self, bus: &mut Bus) {
        for index in 0..KEYS {
            let mut line = format!("F{:<3}", index + 1).into_bytes();
            line.extend(self.function_keys.text(index).iter().map(|&it| symbol(it)));
            line.push(b'\r');
            self.write(bus, &line);
        }
    }

    /// Ctrl-T: shows the row, then the keys that did not fit into it, then hides it.
    pub(super) fn turn_key_row(&mut self, bus: &mut Bus) {
        let fitting = usize::from(self.width / LABEL_WIDTH);
        let first = (self.function_keys.first_shown).map_or(0, |first| first + fitting);
        self.show_keys_from(bus, (first < KEYS).then_some(first));
    }

    fn show_keys_from(&mut self, bus: &mut Bus, first: Option<usize>) {
        self.hide_cursor(&mut bus.memory);
        if std::mem::replace(&mut self.function_keys.first_shown, first).is_some() {
            self.clear_key_row(bus);
        }
        self.draw_keys(bus);
    }

    pub(super) fn clear_key_row(&mut self, bus: &mut Bus) {
        self.on_key_page(|console| console.clear_rows(bus, KEY_ROW, KEY_ROW));
    }

    /// Of two pictures that overlay each other, the built-in one has the row.
    fn on_key_page<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let active_page = self.active_page;
        self.active_page = self.text_page();
        let result = work(self);
        self.active_page = active_page;
        result
    }

    /// Draws the row, if it is shown.
    pub(super) fn draw_keys(&mut self, bus: &mut Bus) {
        let Some(first) = self.function_keys.first_shown else {
            return;
        };
        self.hide_cursor(&mut bus.memory);
        self.clear_key_row(bus);
        let memory = &bus.memory;
        let (page, attribute) = self.on_key_page(|it| (it.page(memory), it.attribute(memory)));
        let label_attribute = match page.raster() {
            Some(_) => attribute,
            None if attribute & INVERSE == 0 => INVERSE,
            None => PLAIN,
        };
        for slot in 0..self.width / LABEL_WIDTH {
            let index = (first + usize::from(slot)) % KEYS;
            let code = b"1234567890"[index];
            let text = self.function_keys.text(index).iter().map(|&it| symbol(it));
            let label = text.take(LABEL_CHARACTERS).map(|code| Cell {
                code,
                attribute: label_attribute,
            });
            let cells = std::iter::once(Cell { code, attribute }).chain(label);
            for (column, cell) in (slot * LABEL_WIDTH..).zip(cells) {
                let row = KEY_ROW;
                page.write(bus, Position { row, column }, cell);
            }
        }
    }
}
