//! The Apple's picture: 560 by 384, in which each of its 192 lines is doubled.
//!
//! | Mode   | Page 1 | Page 2 | A byte holds                                                     |
//! |--------|--------|--------|------------------------------------------------------------------|
//! | text   | F400h  | F800h  | a character: from 00h inverse, from 40h flashing, from 80h plain |
//! | lo-res | F400h  | F800h  | two blocks: the upper one's colour in its low half               |
//! | hi-res | 1000h  | 3000h  | seven dots, bit 0 the leftmost; bit 7 delays them by half a dot  |
//!
//! Rows are interleaved: each 128 bytes hold three of 40, a third of the screen apart.
//!
//! Hi-res has no colours of its own. A television sees a lone dot as a colour, which depends on
//! where it falls in the colour carrier's cycle, and sees two dots side by side as white.

use emu_core::cp437::Font;
use emu_core::{Address, Frame, Memory, Rgb, TextScreen, Time};

use super::switches::{Switch, VISIBLE_LINES, Video};

pub(super) const WIDTH: usize = 560;
pub(super) const LINE_HEIGHT: usize = 2;
pub(super) const ROW_BYTES: usize = 40;
pub(super) const ROWS: usize = 24;
pub(super) const CELL_HEIGHT: usize = 8;
pub(super) const BYTE_DOTS: usize = 7;
const DOTS: usize = ROW_BYTES * BYTE_DOTS;
/// In mixed mode, the first row of text.
const MIXED_ROW: usize = 20;
pub(super) const HIRES_PAGES: [Address; 2] = [Address(0x1000), Address(0x3000)];
const FLASH_HERTZ: u32 = 4;

/// The sixteen colours of lo-res.
#[rustfmt::skip]
const COLOURS: [Rgb; 16] = [
    [0x00, 0x00, 0x00], [0xD0, 0x10, 0x58], [0x30, 0x28, 0xC8], [0xE0, 0x3C, 0xF8],
    [0x00, 0x80, 0x3C], [0x80, 0x80, 0x80], [0x18, 0x98, 0xF8], [0xB8, 0xB0, 0xF8],
    [0x80, 0x54, 0x00], [0xF8, 0x68, 0x10], [0xA0, 0xA0, 0xA0], [0xF8, 0x98, 0xC0],
    [0x20, 0xD8, 0x18], [0xE0, 0xE0, 0x40], [0x70, 0xF0, 0xC0], [0xFF, 0xFF, 0xFF],
];
const BLACK: Rgb = COLOURS[0];
const WHITE: Rgb = COLOURS[15];
/// Violet and green, for an even dot and an odd one; and when delayed, blue and orange.
const ARTIFACTS: [[Rgb; 2]; 2] = [[COLOURS[3], COLOURS[12]], [COLOURS[6], COLOURS[9]]];

pub(super) fn row_offset(row: usize) -> usize {
    row % 8 * 0x80 + row / 8 * ROW_BYTES
}

impl Video {
    pub(crate) fn draw(&self, memory: &Memory, now: Time, frame: &mut Frame) {
        frame.resize(WIDTH, VISIBLE_LINES * LINE_HEIGHT);
        (frame.scan_lines, frame.border) = (VISIBLE_LINES, BLACK);
        let is_flashing = now.ticks(FLASH_HERTZ) % 2 == 1;
        for (y, both) in frame.pixels.chunks_mut(WIDTH * LINE_HEIGHT).enumerate() {
            let (pixels, copy) = both.split_at_mut(WIDTH);
            let (row, line) = (y / CELL_HEIGHT, y % CELL_HEIGHT);
            if self.is_text(row) {
                let cells = pixels.chunks_mut(WIDTH / self.columns());
                for (cell, byte) in cells.zip(self.text_row(memory, row)) {
                    draw_cell(cell, self.character(byte, is_flashing), line);
                }
            } else if self.is_on(Switch::HiRes) {
                draw_dots(pixels, memory.slice(self.dots_start(y), ROW_BYTES));
            } else {
                let bytes = &self.text_pages(memory)[0][row_offset(row)..];
                for (block, byte) in pixels.chunks_mut(WIDTH / ROW_BYTES).zip(bytes) {
                    block.fill(COLOURS[usize::from(byte >> (line & 4) & 0x0F)]);
                }
            }
            copy.copy_from_slice(pixels);
        }
    }

    pub(crate) fn text(&self, memory: &Memory) -> TextScreen {
        let read = |row| match self.is_text(row) {
            true => (self.text_row(memory, row))
                .map(|byte| emu_core::cp437::decode(self.character(byte, false).0))
                .collect(),
            false => " ".repeat(self.columns()),
        };
        TextScreen {
            columns: self.columns(),
            rows: (0..ROWS).map(read).collect(),
        }
    }

    /// Where a line of hi-res starts.
    pub(super) fn dots_start(&self, y: usize) -> Address {
        let page = HIRES_PAGES[usize::from(self.shows_page_2())];
        page + (y % CELL_HEIGHT * 0x400 + row_offset(y / CELL_HEIGHT)) as u32
    }

    pub(super) fn is_text(&self, row: usize) -> bool {
        self.is_on(Switch::Text) || self.is_on(Switch::Mixed) && row >= MIXED_ROW
    }

    fn columns(&self) -> usize {
        ROW_BYTES << u8::from(self.is_on(Switch::Columns80))
    }

    fn text_row<'a>(&'a self, memory: &'a Memory, row: usize) -> impl Iterator<Item = u8> {
        let ([own, card], start) = (self.text_pages(memory), row_offset(row));
        (0..self.columns()).map(move |column| match self.is_on(Switch::Columns80) {
            true => [card, own][column % 2][start + column / 2],
            false => own[start + column],
        })
    }

    /// The ASCII code that a byte shows, and whether in inverse.
    fn character(&self, byte: u8, is_flashing: bool) -> (u8, bool) {
        let (code, is_inverse) = match byte {
            0x40..0x80 if !self.is_on(Switch::Alternate) => (byte & 0x3F, is_flashing),
            _ => (byte & 0x7F, byte < 0x80),
        };
        (if code < b' ' { code + b'@' } else { code }, is_inverse)
    }
}

fn draw_cell(cell: &mut [Rgb], (code, is_inverse): (u8, bool), line: usize) {
    let dots = Font::narrow().glyph(code)[line] << 1;
    for (index, dot) in cell.chunks_mut(cell.len() / BYTE_DOTS).enumerate() {
        let is_lit = dots >> (BYTE_DOTS - 1 - index) & 1 != 0;
        dot.fill(if is_lit != is_inverse { WHITE } else { BLACK });
    }
}

fn draw_dots(pixels: &mut [Rgb], bytes: &[u8]) {
    let is_lit = |x: usize| x < DOTS && bytes[x / BYTE_DOTS] >> (x % BYTE_DOTS) & 1 != 0;
    let is_lone = |x: usize| is_lit(x) && !is_lit(x.wrapping_sub(1)) && !is_lit(x + 1);
    pixels.fill(BLACK);
    for x in (0..DOTS).filter(|x| is_lit(*x)) {
        let delay = usize::from(bytes[x / BYTE_DOTS] >> 7);
        // A colour fills the gap up to the next dot that has one.
        let (colour, width) = match (is_lone(x), is_lone(x + 2)) {
            (false, _) => (WHITE, 2),
            (true, goes_on) => (ARTIFACTS[delay][x % 2], if goes_on { 4 } else { 2 }),
        };
        let start = 2 * x + delay;
        pixels[start..(start + width).min(WIDTH)].fill(colour);
    }
}
