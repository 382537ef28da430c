//! Text on the screen, as a VT52 terminal.
//!
//! | After Esc | Does                              | After Esc | Does                              |
//! |-----------|-----------------------------------|-----------|-----------------------------------|
//! | A B C D   | up, down, right, left             | Y r c     | to a row and a column, each + 32  |
//! | E, H      | clears and goes home; goes home   | b n, c n  | the ink, the paper                |
//! | I         | up, or else scrolls down          | e, f      | shows, hides the cursor           |
//! | J, d      | clears after, before the cursor   | j, k      | saves, restores the cursor        |
//! | K, o, l   | the same in the row; the whole row | p, q     | inverse on, off                   |
//! | L, M      | inserts, deletes a row            | v, w      | wrapping on, off                  |

use std::ops::Range;

use emu_core::{Bus, Cycles, Memory, atari};
use serde::{Deserialize, Serialize};

use super::access::BigEndian;
use super::line_a::variables::{CONSOLE_FONT, CURSOR_ADDRESS, INK, PAPER};
use super::pane::Pane;
use super::screen::{self, Resolution, SIZE};
use super::variables::{CURSOR_COLUMN, CURSOR_ROW, LOGICAL_SCREEN};
use super::vdi::Area;
use crate::os::transcript::Transcript;

pub(super) const ROWS: usize = 25;
const ROW_SIZE: usize = SIZE / ROWS;
const ESCAPE: u8 = 0x1B;
/// Estimates: a screen of text takes about a second, and a scroll a frame.
const CHARACTER_COST: Cycles = Cycles(3000);
const ROW_COST: Cycles = Cycles(6000);

#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Console {
    is_inverse: bool,
    wraps: bool,
    shows_cursor: bool,
    saved: (usize, usize),
    /// An escape sequence so far.
    sequence: Vec<u8>,
    #[serde(rename = "is_private")]
    pub(crate) transcript: Transcript,
}

impl Console {
    pub(crate) fn reset(&mut self, bus: &mut Bus) {
        Self::reset_colours(&mut bus.memory);
        self.wraps = true;
        (self.is_inverse, self.shows_cursor) = (false, false);
        self.sequence.clear();
        self.write(bus, b"\x1BE");
    }

    pub(super) fn reset_colours(memory: &mut Memory) {
        memory.set_word(INK, 15);
        memory.set_word(PAPER, 0);
    }

    /// Prints in the font whose header lies at an address, if that has the console's size.
    pub(super) fn take_font(memory: &mut Memory, header: u32) {
        let size = [80, 82].map(|at| usize::from(memory.word(header.wrapping_add(at))));
        if size == [256, Resolution::of(memory).height() / ROWS] {
            memory.set_long(CONSOLE_FONT, memory.long(header.wrapping_add(76)));
        }
    }

    pub(crate) fn columns(memory: &Memory) -> usize {
        size(memory).0
    }

    /// Has it write within an area, from its top left corner on; or again on the whole screen,
    /// where it goes on below what it wrote.
    pub(crate) fn keep_to(&self, memory: &mut Memory, area: Option<Area>) {
        let (column, row) = Self::cursor(memory);
        let below = Pane::of(memory).map(|pane| pane.row_on_screen(row + usize::from(column > 0)));
        if let Some(row) = area.map(|_| 0).or(below) {
            self.toggle_cursor(memory);
            Pane::set(memory, area);
            place(memory, 0, row);
            self.toggle_cursor(memory);
        }
    }

    /// The column and the row, from 0.
    pub(crate) fn cursor(memory: &Memory) -> (usize, usize) {
        let [column, row] = [CURSOR_COLUMN, CURSOR_ROW].map(|at| usize::from(memory.word(at)));
        let (columns, rows) = size(memory);
        (column.min(columns - 1), row.min(rows - 1))
    }

    pub(crate) fn locate(&self, memory: &mut Memory, column: usize, row: usize) {
        self.toggle_cursor(memory);
        place(memory, column, row);
        self.toggle_cursor(memory);
    }

    pub(crate) fn write(&mut self, bus: &mut Bus, codes: &[u8]) {
        self.toggle_cursor(&mut bus.memory);
        for &code in codes {
            if code == ESCAPE || !self.sequence.is_empty() {
                self.sequence.push(code);
                self.escape(bus);
            } else if code < b' ' {
                self.control(bus, code);
            } else {
                self.put(bus, code);
            }
        }
        self.toggle_cursor(&mut bus.memory);
    }

    /// Shows the shape of any code.
    pub(crate) fn write_raw(&mut self, bus: &mut Bus, code: u8) {
        self.toggle_cursor(&mut bus.memory);
        self.put(bus, code);
        self.toggle_cursor(&mut bus.memory);
    }

    pub(crate) fn note(&mut self, character: char) {
        self.transcript.push(character);
    }

    /// Draws a character in a cell, whatever the cursor's place.
    pub(crate) fn draw(
        memory: &mut Memory,
        (column, row): (usize, usize),
        code: u8,
        (ink, paper): (u8, u8),
    ) {
        let shape = memory.long(CONSOLE_FONT).wrapping_add(code.into());
        let glyph: [u8; 16] =
            std::array::from_fn(|line| memory.byte(shape.wrapping_add(256 * line as u32)));
        change_cell(memory, column, row, |line, plane, _| {
            glyph[line] & spread(ink, plane) | !glyph[line] & spread(paper, plane)
        });
    }

    fn put(&mut self, bus: &mut Bus, code: u8) {
        bus.clock.spend(CHARACTER_COST);
        self.note(atari::decode(code));
        let (column, row) = Self::cursor(&bus.memory);
        let (ink, paper) = (colour(&bus.memory, INK), colour(&bus.memory, PAPER));
        let colours = if self.is_inverse {
            (paper, ink)
        } else {
            (ink, paper)
        };
        Self::draw(&mut bus.memory, (column, row), code, colours);
        if column + 1 < Self::columns(&bus.memory) || !self.wraps {
            place(&mut bus.memory, column + 1, row);
        } else {
            self.feed_line(bus, 0, row);
        }
    }

    fn control(&mut self, bus: &mut Bus, code: u8) {
        let (column, row) = Self::cursor(&bus.memory);
        match code {
            7 => super::sound::ring(bus),
            8 => place(&mut bus.memory, column.saturating_sub(1), row),
            b'\t' => {
                self.note('\t');
                place(&mut bus.memory, (column + 1).next_multiple_of(8), row);
            }
            b'\n'..=0x0C => {
                self.note('\n');
                self.feed_line(bus, column, row);
            }
            b'\r' => place(&mut bus.memory, 0, row),
            _ => {}
        }
    }

    fn feed_line(&self, bus: &mut Bus, column: usize, row: usize) {
        if row + 1 == size(&bus.memory).1 {
            self.scroll(bus, 1..row + 1, 0, row);
        }
        place(&mut bus.memory, column, row + 1);
    }

    fn escape(&mut self, bus: &mut Bus) {
        let ((column, row), (columns, rows)) = (Self::cursor(&bus.memory), size(&bus.memory));
        let (start, here) = (row * columns, row * columns + column);
        let memory = &mut bus.memory;
        match self.sequence[1..] {
            [] | [b'Y' | b'b' | b'c'] | [b'Y', _] => return,
            [b'Y', row, column] => {
                let [column, row] = [column, row].map(|code| code.saturating_sub(b' ').into());
                place(memory, column, row);
            }
            [b'b', colour] => memory.set_word(INK, (colour & 15).into()),
            [b'c', colour] => memory.set_word(PAPER, (colour & 15).into()),
            [b'I'] if row == 0 => self.scroll(bus, 0..rows - 1, 1, 0),
            [b'A' | b'I'] => place(memory, column, row.saturating_sub(1)),
            [b'B'] => place(memory, column, row + 1),
            [b'C'] => place(memory, column + 1, row),
            [b'D'] => place(memory, column.saturating_sub(1), row),
            [b'E'] => {
                place(memory, 0, 0);
                // The last row of a pane is what is left below its whole ones.
                (0..ROWS.min(rows + 1)).for_each(|row| self.clear_row(bus, row));
            }
            [b'H'] => place(memory, 0, 0),
            [b'J'] => self.clear(memory, here..rows * columns),
            [b'K'] => self.clear(memory, here..start + columns),
            [b'd'] => self.clear(memory, 0..here + 1),
            [b'o'] => self.clear(memory, start..here + 1),
            [kind @ (b'L' | b'M' | b'l')] => {
                place(memory, 0, row);
                match kind {
                    b'L' => self.scroll(bus, row..rows - 1, row + 1, row),
                    b'M' => self.scroll(bus, row + 1..rows, row, rows - 1),
                    _ => self.clear_row(bus, row),
                }
            }
            [kind @ (b'e' | b'f')] => self.shows_cursor = kind == b'e',
            [b'j'] => self.saved = (column, row),
            [b'k'] => place(memory, self.saved.0, self.saved.1),
            [kind @ (b'p' | b'q')] => self.is_inverse = kind == b'p',
            [kind @ (b'v' | b'w')] => self.wraps = kind == b'v',
            _ => {}
        }
        self.sequence.clear();
    }

    fn scroll(&self, bus: &mut Bus, rows: Range<usize>, to: usize, emptied: usize) {
        bus.clock.spend(ROW_COST * rows.len() as u64);
        if let Some(pane) = Pane::of(&bus.memory) {
            pane.copy_rows(&mut bus.memory, rows, to);
        } else if let screen = screen::logical(&mut bus.memory)
            && screen.len() == SIZE
        {
            screen.copy_within(rows.start * ROW_SIZE..rows.end * ROW_SIZE, to * ROW_SIZE);
        }
        self.clear_row(bus, emptied);
    }

    fn clear_row(&self, bus: &mut Bus, row: usize) {
        bus.clock.spend(ROW_COST);
        let paper = colour(&bus.memory, PAPER);
        if let Some(pane) = Pane::of(&bus.memory) {
            for column in 0..=pane.size().0 {
                pane.change_cell(&mut bus.memory, column, row, |_, plane, _| {
                    spread(paper, plane)
                });
            }
            return;
        }
        let planes = Resolution::of(&bus.memory).planes();
        let group: [u8; 8] = std::array::from_fn(|at| spread(paper, at / 2 % planes));
        let bytes = screen::logical(&mut bus.memory)
            .chunks_exact_mut(ROW_SIZE)
            .nth(row);
        bytes.unwrap_or_default().as_chunks_mut().0.fill(group);
    }

    /// Clears cells, counted in reading order.
    fn clear(&self, memory: &mut Memory, cells: Range<usize>) {
        let (columns, paper) = (Self::columns(memory), colour(memory, PAPER));
        for cell in cells {
            change_cell(memory, cell % columns, cell / columns, |_, plane, _| {
                spread(paper, plane)
            });
        }
    }

    fn toggle_cursor(&self, memory: &mut Memory) {
        if self.shows_cursor {
            let (column, row) = Self::cursor(memory);
            change_cell(memory, column, row, |_, _, old| !old);
        }
    }
}

fn colour(memory: &Memory, variable: u32) -> u8 {
    memory.word(variable) as u8
}

/// The columns and the rows.
fn size(memory: &Memory) -> (usize, usize) {
    Pane::of(memory).map_or((Resolution::of(memory).width() / 8, ROWS), Pane::size)
}

fn place(memory: &mut Memory, column: usize, row: usize) {
    let (columns, rows) = size(memory);
    let (column, row) = (column.min(columns - 1), row.min(rows - 1));
    memory.set_word(CURSOR_COLUMN, column as u16);
    memory.set_word(CURSOR_ROW, row as u16);
    let offset = row * ROW_SIZE + first_byte(column, Resolution::of(memory));
    memory.set_long(
        CURSOR_ADDRESS,
        memory.long(LOGICAL_SCREEN).wrapping_add(offset as u32),
    );
}

/// Where a column starts in a line.
fn first_byte(column: usize, resolution: Resolution) -> usize {
    column / 2 * 2 * resolution.planes() + column % 2
}

/// Eight pixels of a colour, in one plane.
fn spread(colour: u8, plane: usize) -> u8 {
    (colour >> plane & 1).wrapping_neg()
}

/// Gives each byte of a cell what `change` makes of its line, its plane and its old value.
fn change_cell(
    memory: &mut Memory,
    column: usize,
    row: usize,
    change: impl Fn(usize, usize, u8) -> u8,
) {
    if let Some(pane) = Pane::of(memory) {
        return pane.change_cell(memory, column, row, change);
    }
    let resolution = Resolution::of(memory);
    let first = first_byte(column, resolution);
    let row = screen::logical(memory).chunks_exact_mut(ROW_SIZE).nth(row);
    let lines = row
        .unwrap_or_default()
        .chunks_exact_mut(resolution.stride());
    for (number, line) in lines.enumerate() {
        for plane in 0..resolution.planes() {
            // A screen that lies over the system's variables changes its own resolution.
            if let Some(byte) = line.get_mut(first + 2 * plane) {
                *byte = change(number, plane, *byte);
            }
        }
    }
}
