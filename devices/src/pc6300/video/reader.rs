//! Reads the characters off the screen: in a picture, by their shapes.

use emu_core::cp437::{self, Font};
use emu_core::{Memory, TextScreen};

use super::{EIGHTY_COLUMNS, FINE_DOTS, GRAPHICS, HEIGHT, Video, WIDTH};

const ROW_HEIGHT: usize = 16;

impl Video {
    /// The characters on the screen. A cell of a picture that holds none reads as a space.
    pub fn text(&self, memory: &Memory) -> TextScreen {
        if self.is(GRAPHICS) {
            let columns = if self.is(FINE_DOTS) { 80 } else { 40 };
            let rows = (0..HEIGHT / ROW_HEIGHT).map(|row| self.recognize_row(memory, row, columns));
            let rows = rows.collect();
            return TextScreen { columns, rows };
        }
        let room = if self.is(EIGHTY_COLUMNS) { 80 } else { 40 };
        let columns = self.crtc.columns().min(room);
        let rows = self.crtc.rows().min(HEIGHT / self.crtc.row_height());
        let rows = (0..rows).map(|row| {
            let cells = (self.crtc.first_cell_of(row)..).take(columns);
            let codes = cells.map(|cell| self.cell(memory, cell)[0]);
            codes.map(cp437::decode).collect()
        });
        let rows = rows.collect();
        TextScreen { columns, rows }
    }

    fn recognize_row(&self, memory: &Memory, row: usize, columns: usize) -> String {
        let font = match self.has_all_lines() {
            true => Font::tall(),
            false => Font::short(),
        };
        let lines = (row * ROW_HEIGHT..).take(ROW_HEIGHT);
        let lines = lines.step_by(ROW_HEIGHT / font.height());
        let lines: Vec<_> = lines.map(|y| self.ink(memory, y)).collect();
        let characters = (0..columns).map(|column| {
            let shape: Vec<u8> = lines.iter().map(|line| line[column]).collect();
            cp437::decode(font.recognize(&shape).unwrap_or(b' '))
        });
        characters.collect()
    }

    /// A bit for each pixel of a line that is not background.
    fn ink(&self, memory: &Memory, y: usize) -> [u8; WIDTH / 8] {
        let mut line = [0; WIDTH / 8];
        for (index, byte) in self.dots(memory, y).take(line.len()).enumerate() {
            if self.is(FINE_DOTS) {
                line[index] = byte;
            } else {
                let pixels = [6, 4, 2, 0].map(|shift| u8::from(byte >> shift & 3 != 0));
                let cell = &mut line[index / 2];
                *cell = pixels.iter().fold(*cell, |bits, pixel| bits << 1 | pixel);
            }
        }
        if self.deb.has_sixteen_colours() {
            for plane in self.deb.planes(memory, y) {
                (line.iter_mut().zip(plane)).for_each(|(bits, more)| *bits |= more);
            }
        }
        line
    }
}
