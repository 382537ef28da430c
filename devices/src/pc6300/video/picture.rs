//! Draws the frame, a line at a time.

use emu_core::cp437::Font;
use emu_core::{Frame, Memory, Rgb, Time};

use super::{
    BLINK, EIGHTY_COLUMNS, FINE_DOTS, FRAMES_A_SECOND, GRAPHICS, HEIGHT, MEMORY, NO_BURST,
    PICTURE_ON, PLANE_SIZE, SECOND_HALF, UNDERLINE, Video, WIDTH,
};

/// The colour numbers along one line of the tube.
pub(super) type Line = [u8; WIDTH];

/// The monitor's sixteen colours. It darkens the green of colour 6, which makes brown.
pub(super) const COLOURS: [Rgb; 16] = [
    [0x00, 0x00, 0x00],
    [0x00, 0x00, 0xAA],
    [0x00, 0xAA, 0x00],
    [0x00, 0xAA, 0xAA],
    [0xAA, 0x00, 0x00],
    [0xAA, 0x00, 0xAA],
    [0xAA, 0x55, 0x00],
    [0xAA, 0xAA, 0xAA],
    [0x55, 0x55, 0x55],
    [0x55, 0x55, 0xFF],
    [0x55, 0xFF, 0x55],
    [0x55, 0xFF, 0xFF],
    [0xFF, 0x55, 0x55],
    [0xFF, 0x55, 0xFF],
    [0xFF, 0xFF, 0x55],
    [0xFF, 0xFF, 0xFF],
];

pub(super) const BANK_SIZE: usize = 0x2000;
pub(super) const HALF_SIZE: usize = PLANE_SIZE / 2;

const COLOUR_BITS: u8 = 0x0F;
const BRIGHT_PALETTE: u8 = 0x10;
const SECOND_PALETTE: u8 = 0x20;
const BLUE: u8 = 1;
const WHITE: u8 = 7;
const INTENSE: u8 = 8;

const UNDERLINE_ROW: usize = 14;
/// Frames for which each is shown, and then hidden.
const CURSOR_FRAMES: u64 = 8;
const BLINK_FRAMES: u64 = 16;

impl Video {
    /// Draws the picture as it is at this moment, always 640 by 400.
    pub fn draw(&self, memory: &Memory, now: Time, frame: &mut Frame) {
        frame.resize(WIDTH, HEIGHT);
        let doubled = self.is(GRAPHICS) && !self.has_all_lines() && !self.deb.has_all_lines();
        frame.scan_lines = if doubled { HEIGHT / 2 } else { HEIGHT };
        frame.border = COLOURS[usize::from(self.border())];
        let frames = now.ticks(FRAMES_A_SECOND);
        for (y, pixels) in frame.pixels.chunks_exact_mut(WIDTH).enumerate() {
            let mut line = [self.border(); WIDTH];
            if self.is(PICTURE_ON) && y / self.crtc.row_height() < self.crtc.rows() {
                if self.is(GRAPHICS) {
                    self.draw_dots(memory, y, &mut line);
                } else {
                    self.draw_text(memory, y, frames, &mut line);
                }
            }
            if self.deb.is_in_use() {
                self.deb.mix(memory, y, now, &mut line);
            }
            for (pixel, colour) in pixels.iter_mut().zip(line) {
                *pixel = COLOURS[usize::from(colour & COLOUR_BITS)];
            }
        }
    }

    fn border(&self) -> u8 {
        if self.is(FINE_DOTS) {
            0
        } else {
            self.colour & COLOUR_BITS
        }
    }

    /// Where the 16K begins that text, or a picture of 200 lines, is taken from.
    pub(super) fn half(&self) -> usize {
        if self.second_mode & SECOND_HALF == 0 {
            0
        } else {
            HALF_SIZE
        }
    }

    /// The code and the attribute in a cell of text.
    pub(super) fn cell(&self, memory: &Memory, cell: usize) -> [u8; 2] {
        let offset = self.half() + cell * 2 % HALF_SIZE;
        memory.read_word(MEMORY + offset as u32).to_le_bytes()
    }

    /// Where the 8K begins that a line of a picture is taken from.
    pub(super) fn bank(&self, y: usize) -> usize {
        let line = y % self.crtc.row_height();
        match self.has_all_lines() {
            true => line % 4 * BANK_SIZE,
            false => line / 2 % 2 * BANK_SIZE + self.half(),
        }
    }

    /// The bytes of a picture that a line of the tube shows.
    pub(super) fn dots<'a>(
        &self,
        memory: &'a Memory,
        y: usize,
    ) -> impl Iterator<Item = u8> + use<'a> {
        let height = self.crtc.row_height();
        let bank = memory.slice(MEMORY + self.bank(y) as u32, BANK_SIZE);
        let first = self.crtc.first_cell_of(y / height) * 2;
        (first..first + self.crtc.columns() * 2).map(|offset| bank[offset % BANK_SIZE])
    }

    fn draw_text(&self, memory: &Memory, y: usize, frames: u64, line: &mut Line) {
        let font = Font::tall();
        let (row, y) = (y / self.crtc.row_height(), y % self.crtc.row_height());
        let is_lit = |period: u64| (frames / period).is_multiple_of(2);
        let cursor = self.crtc.cursor_on(y).filter(|_| is_lit(CURSOR_FRAMES));
        let dot_width = if self.is(EIGHTY_COLUMNS) { 1 } else { 2 };
        let cells = (self.crtc.first_cell_of(row)..).take(self.crtc.columns());
        for (cell, dots) in cells.zip(line.chunks_exact_mut(8 * dot_width)) {
            let [code, attribute] = self.cell(memory, cell);
            let (mut ink, mut paper) = (attribute & COLOUR_BITS, attribute >> 4);
            let mut shape = font.glyph(code)[y % font.height()];
            if self.second_mode & UNDERLINE != 0 && ink & WHITE == BLUE {
                ink |= WHITE;
                shape |= if y == UNDERLINE_ROW { u8::MAX } else { 0 };
            }
            if self.is(BLINK) && paper & INTENSE != 0 {
                paper &= !INTENSE;
                shape = if is_lit(BLINK_FRAMES) { shape } else { 0 };
            }
            if cursor == Some(cell) {
                shape = u8::MAX;
            }
            let colours = bits(shape).map(|bit| if bit == 0 { paper } else { ink });
            for (x, dot) in dots.iter_mut().enumerate() {
                *dot = colours[x >> (dot_width - 1)];
            }
        }
    }

    fn draw_dots(&self, memory: &Memory, y: usize, line: &mut Line) {
        let (palette, ink) = (self.palette(), self.colour & COLOUR_BITS);
        for (byte, dots) in self.dots(memory, y).zip(line.as_chunks_mut().0) {
            *dots = if self.is(FINE_DOTS) {
                bits(byte).map(|bit| bit * ink)
            } else {
                [6, 6, 4, 4, 2, 2, 0, 0].map(|shift| palette[usize::from(byte >> shift & 3)])
            };
        }
    }

    /// The four colours of a picture of 320 dots.
    fn palette(&self) -> [u8; 4] {
        let [first, second, third] = match (self.is(NO_BURST), self.colour & SECOND_PALETTE) {
            (true, _) => [3, 4, 7],
            (false, 0) => [2, 4, 6],
            (false, _) => [3, 5, 7],
        };
        let bright = INTENSE * u8::from(self.colour & BRIGHT_PALETTE != 0);
        let background = self.colour & COLOUR_BITS;
        [background, first | bright, second | bright, third | bright]
    }
}

/// Where a line of the tube begins in a plane of the standard size.
pub(super) fn line_offset(y: usize, all_lines: bool) -> usize {
    let bank = if all_lines { y % 4 } else { y % 4 / 2 };
    bank * BANK_SIZE + y / 4 * (WIDTH / 8)
}

/// The eight dots of a byte, from the left, each 0 or 1.
#[inline]
pub(super) fn bits(byte: u8) -> [u8; 8] {
    [7, 6, 5, 4, 3, 2, 1, 0].map(|shift| byte >> shift & 1)
}
