//! Typing in a field.
//!
//! | Rule     | Allows                                | Rule     | Allows                          |
//! |----------|---------------------------------------|----------|---------------------------------|
//! | `9`      | digits                                | `F`, `f` | a file's name, with `?*:` or not |
//! | `A`, `a` | letters and blanks; `A` in capitals   | `P`, `p` | a path, with `?*` or not        |
//! | `N`, `n` | the same and digits                   | `X`, `x` | anything; `x` in capitals       |

use emu_core::{Bus, Memory};
use serde::{Deserialize, Serialize};

use super::Object;
use super::text::{BLANK, TextBlock};
use crate::os::tos::aes::Metrics;
use crate::os::tos::aes::call::Call;
use crate::os::tos::aes::paint::Painter;
use crate::os::tos::vdi::{Area, Point};

const BEGIN: i32 = 1;
const TYPE: i32 = 2;
const END: i32 = 3;

const BACKSPACE: u8 = 0x08;
const ESCAPE: u8 = 0x1B;
const DELETE: u8 = 0x7F;
/// Scan codes.
const LEFT: u8 = 0x4B;
const RIGHT: u8 = 0x4D;

/// Does what OBJC_EDIT asks, and gives the cursor's place.
pub(super) fn serve(bus: &mut Bus, call: &Call) -> usize {
    let mut cursor = Cursor {
        field: call.object(0),
        place: call.words[2].max(0) as usize,
    };
    match call.words[3] {
        BEGIN => cursor = Cursor::enter(bus, cursor.field),
        TYPE => cursor.press(bus, call.words[1] as u16),
        END => cursor.toggle(bus),
        _ => {}
    }
    cursor.place
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(in crate::os::tos::aes) struct Cursor {
    pub(in crate::os::tos::aes) field: Object,
    /// How many characters of the text are before it.
    place: usize,
}

impl Cursor {
    /// Shows one at the end of a field's text.
    pub(in crate::os::tos::aes) fn enter(bus: &mut Bus, field: Object) -> Self {
        let block = TextBlock(field.specification(&bus.memory));
        let text = block.entry(&bus.memory);
        block.set_text(&mut bus.memory, &text);
        let cursor = Self {
            field,
            place: text.len(),
        };
        cursor.toggle(bus);
        cursor
    }

    fn block(self, memory: &Memory) -> TextBlock {
        TextBlock(self.field.specification(memory))
    }

    /// Its place in the template.
    fn column(self, template: &[u8]) -> usize {
        let mut blanks = (0..template.len()).filter(|at| template[*at] == BLANK);
        let after_last = || {
            template
                .iter()
                .rposition(|code| *code == BLANK)
                .map_or(0, |at| at + 1)
        };
        blanks.nth(self.place).unwrap_or_else(after_last)
    }

    /// Shows it, or takes it away.
    pub(in crate::os::tos::aes) fn toggle(self, bus: &mut Bus) {
        let (memory, metrics) = (&bus.memory, Metrics::of(&bus.memory));
        let block = self.block(memory);
        let cell = block.style(memory).cell(metrics.cell);
        let along = self.column(&block.template(memory)) as i32 * cell.x;
        let top = self.field.text_area(memory).min + Point::new(along, -1);
        Painter::new(bus, metrics.screen).invert(Area::sized(top, Point::new(1, cell.y + 2)));
    }

    /// A key is its scan code and its character.
    pub(in crate::os::tos::aes) fn press(&mut self, bus: &mut Bus, key: u16) {
        self.toggle(bus);
        let block = self.block(&bus.memory);
        let mut text = block.entry(&bus.memory);
        self.place = self.place.min(text.len());
        match key.to_be_bytes() {
            [LEFT, 0] => self.place = self.place.saturating_sub(1),
            [RIGHT, 0] => self.place = text.len().min(self.place + 1),
            [_, ESCAPE] => (text, self.place) = (Vec::new(), 0),
            [_, BACKSPACE] if self.place > 0 => {
                self.place -= 1;
                text.remove(self.place);
            }
            [_, DELETE] if self.place < text.len() => drop(text.remove(self.place)),
            [_, ..b' ' | DELETE] => {}
            [_, code] => self.insert(&bus.memory, &mut text, code),
        }
        block.set_text(&mut bus.memory, &text);
        let area = self.field.text_area(&bus.memory);
        Painter::new(bus, area).clear(area);
        self.field.draw(bus, 0, area);
        self.toggle(bus);
    }

    /// In a full field it replaces the last character. One that is not allowed but stands further
    /// on in the template, as the point of a file's name does, leads there.
    fn insert(&mut self, memory: &Memory, text: &mut Vec<u8>, code: u8) {
        let block = self.block(memory);
        let (capacity, rules, template) = (
            block.capacity(memory),
            block.rules(memory),
            block.template(memory),
        );
        let Some(place) = capacity.checked_sub(1).map(|last| self.place.min(last)) else {
            return;
        };
        let rule = rules.get(place).or(rules.last()).unwrap_or(&b'X');
        let ahead = &template[self.column(&template)..];
        if let Some(code) = allowed(*rule, code) {
            text.insert(place, code);
            text.truncate(capacity);
            self.place = place + 1;
        } else if let Some(at) = ahead.iter().position(|it| *it == code) {
            let skipped = ahead[..at].iter().filter(|it| **it == BLANK).count();
            text.truncate(self.place);
            self.place = capacity.min(self.place + skipped);
            text.resize(self.place, b' ');
        }
    }
}

/// What a rule makes of a character.
fn allowed(rule: u8, code: u8) -> Option<u8> {
    let (is_letter, is_digit) = (
        code.is_ascii_alphabetic() || !code.is_ascii(),
        code.is_ascii_digit(),
    );
    let is_in_name = |signs: &[u8]| is_letter || is_digit || signs.contains(&code);
    let is_allowed = match rule {
        b'9' => is_digit,
        b'A' | b'a' => is_letter || code == b' ',
        b'N' | b'n' => is_in_name(b" "),
        b'F' => is_in_name(b"_?*:"),
        b'f' => is_in_name(b"_"),
        b'P' => is_in_name(b"_\\:.?*"),
        b'p' => is_in_name(b"_\\:."),
        _ => true,
    };
    let keeps_case = b"anX".contains(&rule);
    is_allowed.then(|| {
        if keeps_case {
            code
        } else {
            code.to_ascii_uppercase()
        }
    })
}
