//! The picture: 64x16 cells of 6x12 dots at 3C00h, and four pages of graphics.
//!
//! | Port | Bits, which read back                                                              |
//! |------|------------------------------------------------------------------------------------|
//! | FCh  | 0-1: the page that is shown; 2-3: the page that the processor reaches              |
//! | FDh  | 0-2: the backdrop's colour                                                         |
//! | FEh  | 0: inverse; 1-2: the mode; 3: graphics take the place of everything below 4000h    |
//!
//! | Mode | Shows                                                                              |
//! |------|------------------------------------------------------------------------------------|
//! | 0    | text. Codes from 80h are blocks of 2x3, with bit 0 at the top left                 |
//! | 1    | the text over 480x192 dots: six a byte, bit 0 leftmost                             |
//! | 2    | 160x192: bits 5-3 and 2-0 are two colours. Where the text is dark, the backdrop    |
//! | 3    | 384x192 dots as in mode 1. Bits 5-3 and 2-0 of the cell colour its halves          |
//!
//! The text covers the left 384 dots. Ports FCh and FDh are our choice: the real ones are not known.

use emu_core::debug::Bits;
use emu_core::{Address, Frame, Memory, Rgb, TextScreen, trs80};
use serde::{Deserialize, Serialize};

pub(crate) const TEXT: Address = Address(0x3C00);
/// The pages lie above what the processor can address.
pub(crate) const GRAPHICS: Address = Address(0x1_0000);
pub(crate) const PAGE_SIZE: u32 = 0x4000;

const COLUMNS: usize = 64;
const ROWS: usize = 16;
const GRAPHICS_COLUMNS: usize = 80;
const CELL_WIDTH: usize = 6;
const CELL_HEIGHT: usize = 12;
const INVERSE: u8 = 0x01;
const BANKED: u8 = 0x08;
const BLACK: u8 = 7;
const WHITE: u8 = 0;
const COLOURS: [Rgb; 8] = [
    [0xFF, 0xFF, 0xFF],
    [0x20, 0xD0, 0x20],
    [0xF0, 0xE8, 0x30],
    [0xE8, 0x28, 0x28],
    [0xE0, 0x38, 0xE0],
    [0x30, 0x40, 0xF0],
    [0x28, 0xD0, 0xD0],
    [0x00, 0x00, 0x00],
];
/// A PSF 2 file, whose glyphs start with ASCII in order.
const FONT: &[u8] = spleen_font::FONT_6X12;
const FONT_HEADER: usize = 32;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Video {
    pub(crate) pages: u8,
    pub(crate) backdrop: u8,
    pub(crate) control: u8,
    /// Only the even cells are shown, twice as wide.
    pub(crate) is_wide: bool,
}

/// One line of a character, with bit 0 leftmost.
fn dots_of(code: u8, line: usize) -> u8 {
    if code >= 0x80 {
        let pair = code >> (line / 4 * 2);
        return (pair & 1) * 0o07 + (pair >> 1 & 1) * 0o70;
    }
    let glyph = usize::from(trs80::shown_as(code));
    FONT[FONT_HEADER + glyph * CELL_HEIGHT + line].reverse_bits()
}

fn graphics_offset(column: usize, y: usize) -> usize {
    let (row, line) = (y / CELL_HEIGHT, y % CELL_HEIGHT);
    match column.checked_sub(COLUMNS) {
        None => 0x400 * line + 0x40 * row + column,
        Some(beyond) => 0x3000 + 0x400 * (line % 4) + 0x40 * row + 0x10 * (line / 4) + beyond,
    }
}

impl Video {
    /// Where an address below 4000h leads while graphics are banked in.
    pub(crate) fn banked(&self, address: Address) -> Option<Address> {
        let page = u32::from(self.pages >> 2 & 3);
        (self.control & BANKED != 0).then(|| GRAPHICS + (page * PAGE_SIZE + address.0))
    }

    fn mode(&self) -> u8 {
        self.control >> 1 & 3
    }

    fn shown_page(&self) -> Address {
        GRAPHICS + u32::from(self.pages & 3) * PAGE_SIZE
    }

    pub(crate) fn describe(&self, address: Address) -> Option<String> {
        if let Some(offset) = address.0.checked_sub(GRAPHICS.0) {
            let places = (0..ROWS * CELL_HEIGHT)
                .flat_map(|y| (0..GRAPHICS_COLUMNS).map(move |column| (column, y)));
            let is_there =
                |&(column, y): &_| graphics_offset(column, y) as u32 == offset % PAGE_SIZE;
            return places
                .into_iter()
                .find(is_there)
                .map(|(column, y)| format!("line {y}, byte {column}"));
        }
        let cell = address.0.checked_sub(TEXT.0)? as usize;
        (cell < COLUMNS * ROWS).then(|| {
            format!(
                "PRINT@{cell}: row {}, column {}",
                cell / COLUMNS,
                cell % COLUMNS
            )
        })
    }

    pub(crate) fn bits_of_pixel(&self, x: usize, y: usize) -> Vec<Bits> {
        let (column, dot) = (x / CELL_WIDTH, x % CELL_WIDTH);
        if column >= GRAPHICS_COLUMNS || y >= ROWS * CELL_HEIGHT {
            return Vec::new();
        }
        let half = if dot < 3 { 0o70 } else { 0o07 };
        let (graphics, text) =
            [(0, 0xFF), (1 << dot, 0xFF), (half, 0xFF), (1 << dot, half)][usize::from(self.mode())];
        let cell = y / CELL_HEIGHT * COLUMNS + (column & !usize::from(self.is_wide));
        let parts = [
            (
                self.shown_page() + graphics_offset(column, y) as u32,
                graphics,
            ),
            (TEXT + cell as u32, if column < COLUMNS { text } else { 0 }),
        ];
        parts
            .into_iter()
            .filter(|(_, mask)| *mask != 0)
            .map(|(address, mask)| Bits { address, mask })
            .collect()
    }

    fn text_dots(&self, row: &[u8], column: usize, line: usize) -> u8 {
        if !self.is_wide {
            return dots_of(row[column], line);
        }
        let half = dots_of(row[column & !1], line) >> (column % 2 * 3);
        (0..3).map(|dot| ((half >> dot & 1) * 3) << (2 * dot)).sum()
    }

    pub(crate) fn draw(&self, memory: &Memory, frame: &mut Frame) {
        let mode = self.mode();
        let (ink, paper) = match self.control & INVERSE {
            0 => (WHITE, BLACK),
            _ => (BLACK, WHITE),
        };
        frame.resize(GRAPHICS_COLUMNS * CELL_WIDTH, ROWS * CELL_HEIGHT);
        frame.scan_lines = frame.height;
        let border = [paper, paper, self.backdrop, BLACK][usize::from(mode)];
        frame.border = COLOURS[usize::from(border & 7)];

        let text = memory.slice(TEXT, COLUMNS * ROWS);
        let graphics = memory.slice(self.shown_page(), PAGE_SIZE as usize);
        for (index, pixels) in frame.pixels.chunks_mut(CELL_WIDTH).enumerate() {
            let (y, column) = (index / GRAPHICS_COLUMNS, index % GRAPHICS_COLUMNS);
            let row = &text[y / CELL_HEIGHT * COLUMNS..][..COLUMNS];
            let byte = graphics[graphics_offset(column, y)];
            let lit = self.text_dots(row, column.min(COLUMNS - 1), y % CELL_HEIGHT);
            // Which dots are lit, and the colours of the two halves where they are.
            let (dots, colours) = match (mode, column < COLUMNS) {
                (0, true) => (lit, ink * 9),
                (1, true) => (lit | byte, ink * 9),
                (1, false) => (byte, ink * 9),
                (2, true) => (lit, byte),
                // Beyond the text, its last dot goes on.
                (2, false) => ((lit >> 5 & 1) * 0o77, byte),
                (3, true) => (byte, row[column]),
                _ => (0, 0),
            };
            for (dot, pixel) in pixels.iter_mut().enumerate() {
                let colour = if dot < 3 { colours >> 3 } else { colours };
                *pixel = match dots >> dot & 1 {
                    0 => frame.border,
                    _ => COLOURS[usize::from(colour & 7)],
                };
            }
        }
    }

    pub(crate) fn text(&self, memory: &Memory) -> TextScreen {
        let step = if self.is_wide { 2 } else { 1 };
        let columns = GRAPHICS_COLUMNS / step;
        let rows = memory
            .slice(TEXT, COLUMNS * ROWS)
            .chunks(COLUMNS)
            .map(|row| {
                let codes = row.iter().step_by(step).chain(std::iter::repeat(&b' '));
                codes
                    .take(columns)
                    .map(|&code| trs80::decode(code))
                    .collect()
            });
        TextScreen {
            columns,
            rows: rows.collect(),
        }
    }
}
