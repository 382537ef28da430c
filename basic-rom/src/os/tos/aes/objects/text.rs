//! The block that describes a text or a field (TEDINFO). A field shows its template, with the
//! characters of its text in place of the underscores.

use emu_core::Memory;

use super::draw::Colours;
use crate::os::tos::access::{self, BigEndian};
use crate::os::tos::aes::paint::{Justified, Style};

const TEXT: u32 = 0;
const TEMPLATE: u32 = 4;
const RULES: u32 = 8;
const FONT: u32 = 12;
const JUSTIFICATION: u32 = 16;
const COLOURS: u32 = 18;
const THICKNESS: u32 = 22;
/// It counts the zero at the end.
const TEXT_SIZE: u32 = 24;
const SMALL_FONT: u16 = 5;
pub(super) const BLANK: u8 = b'_';

#[derive(Clone, Copy)]
pub(super) struct TextBlock(pub(super) u32);

impl TextBlock {
    fn word(self, memory: &Memory, offset: u32) -> u16 {
        memory.word(self.0.wrapping_add(offset))
    }

    fn string(self, memory: &Memory, offset: u32) -> Vec<u8> {
        access::text(memory, memory.long(self.0.wrapping_add(offset)))
    }

    pub(super) fn text(self, memory: &Memory) -> Vec<u8> {
        self.string(memory, TEXT)
    }

    /// What has been entered in a field. A text that starts with `@` only keeps room.
    pub(super) fn entry(self, memory: &Memory) -> Vec<u8> {
        Some(self.text(memory))
            .filter(|it| !it.starts_with(b"@"))
            .unwrap_or_default()
    }

    pub(super) fn set_text(self, memory: &mut Memory, text: &[u8]) {
        access::set_text(memory, memory.long(self.0), text);
    }

    pub(super) fn template(self, memory: &Memory) -> Vec<u8> {
        self.string(memory, TEMPLATE)
    }

    /// For each place, a letter that says what may be typed there.
    pub(super) fn rules(self, memory: &Memory) -> Vec<u8> {
        self.string(memory, RULES)
    }

    pub(super) fn capacity(self, memory: &Memory) -> usize {
        self.word(memory, TEXT_SIZE).saturating_sub(1).into()
    }

    pub(super) fn filled_in(self, memory: &Memory) -> Vec<u8> {
        let mut shown = self.template(memory);
        let blanks = shown.iter_mut().filter(|code| **code == BLANK);
        blanks
            .zip(self.entry(memory))
            .for_each(|(blank, code)| *blank = code);
        shown
    }

    pub(super) fn colours(self, memory: &Memory) -> Colours {
        Colours(self.word(memory, COLOURS))
    }

    pub(super) fn thickness(self, memory: &Memory) -> i32 {
        (self.word(memory, THICKNESS) as i8).into()
    }

    pub(super) fn style(self, memory: &Memory) -> Style {
        Style {
            is_small: self.word(memory, FONT) == SMALL_FONT,
            justified: match self.word(memory, JUSTIFICATION) {
                1 => Justified::Right,
                2 => Justified::Centre,
                _ => Justified::Left,
            },
            ..self.colours(memory).style()
        }
    }
}
