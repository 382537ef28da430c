//! A grid of characters, whether it is kept as text or drawn in a picture.

use emu_core::cp437::Font;
use emu_core::{Address, Bus, Cycles, Memory};
use serde::{Deserialize, Serialize};

use super::{LOWER_GLYPHS, Mode, Raster, UPPER_GLYPHS_VECTOR, VIDEO_MEMORY};

/// In the colour of a character or a pixel: combine it with what is there.
pub(super) const XOR: u8 = 0x80;

// Estimates for an IBM PC: about 800 characters a second in text and 450 in a picture, and 15 ms to
// scroll a screen of text.
const TEXT_COST: Cycles = Cycles(5000);
const GLYPH_COST: Cycles = Cycles(9000);
pub(super) const BYTE_COST: Cycles = Cycles(16);

/// The rows of a character: eight or sixteen, and then zeros.
type Glyph = [u8; 16];

/// A place in the grid, counted from 0. Places are ordered as they are read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Position {
    pub(crate) row: u8,
    pub(crate) column: u8,
}

impl Position {
    pub(crate) fn start_of(row: u8) -> Self {
        Self { row, column: 0 }
    }
}

/// A character with its attribute, which in a picture is its colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cell {
    pub(crate) code: u8,
    pub(crate) attribute: u8,
}

/// A rectangle of cells, with its edges. What lies outside the page is ignored.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Window {
    pub(crate) top: u8,
    pub(crate) left: u8,
    pub(crate) bottom: u8,
    pub(crate) right: u8,
}

impl Window {
    pub(crate) const ALL: Self = Self {
        top: 0,
        left: 0,
        bottom: u8::MAX,
        right: u8::MAX,
    };
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Page {
    Text { start: Address, columns: u8 },
    Picture { raster: Raster, cell_height: u8 },
}

impl Page {
    /// A page of the mode that is set.
    pub(crate) fn numbered(memory: &Memory, number: u8) -> Self {
        let mode = super::mode(memory);
        match mode.raster() {
            Some(raster) if mode == Mode::SUPER_TINY => Self::Picture {
                raster,
                cell_height: 8,
            },
            Some(raster) => Self::on(raster),
            None => Self::Text {
                start: VIDEO_MEMORY + super::page_start(mode, number).into(),
                columns: mode.columns(),
            },
        }
    }

    /// 25 rows of text on a picture.
    pub(crate) fn on(raster: Raster) -> Self {
        Self::Picture {
            raster,
            cell_height: if raster.is_tall() { 16 } else { 8 },
        }
    }

    pub(crate) fn raster(self) -> Option<Raster> {
        match self {
            Self::Text { .. } => None,
            Self::Picture { raster, .. } => Some(raster),
        }
    }

    pub(crate) fn columns(self) -> u8 {
        match self {
            Self::Text { columns, .. } => columns,
            Self::Picture { raster, .. } => (raster.width() / 8) as u8,
        }
    }

    pub(crate) fn rows(self) -> u8 {
        (self.raster().map_or(25, Raster::height) / self.cell_height()) as u8
    }

    /// Lines of memory in a row.
    pub(crate) fn cell_height(self) -> u16 {
        match self {
            Self::Text { .. } => 1,
            Self::Picture { cell_height, .. } => cell_height.into(),
        }
    }

    /// Bytes of a line in a cell.
    pub(crate) fn cell_width(self) -> usize {
        self.raster().map_or(2, |raster| raster.bits().into())
    }

    fn contains(self, at: Position) -> bool {
        at.row < self.rows() && at.column < self.columns()
    }

    fn planes(self) -> usize {
        self.raster().map_or(1, Raster::planes)
    }

    /// One line of memory, from a column on.
    #[inline]
    fn line(self, memory: &mut Memory, plane: usize, y: u16, column: u8) -> &mut [u8] {
        let line = match self {
            Self::Text { start, columns } => {
                let length = 2 * u32::from(columns);
                memory.slice_mut(start + u32::from(y) * length, length as usize)
            }
            Self::Picture { raster, .. } => raster.line_mut(memory, plane, y),
        };
        &mut line[usize::from(column) * self.cell_width()..]
    }

    /// What a cell holds. In a picture a blank, or a shape that is no character, has code 0.
    pub(crate) fn read(self, memory: &Memory, at: Position) -> Cell {
        let (code, attribute) = match self {
            _ if !self.contains(at) => (0, 0),
            Self::Text { start, columns } => {
                let cell = u32::from(at.row) * u32::from(columns) + u32::from(at.column);
                memory.read_word(start + 2 * cell).to_le_bytes().into()
            }
            Self::Picture { raster, .. } => self.recognize(memory, raster, at),
        };
        Cell { code, attribute }
    }

    /// The attribute that a character takes which is written without one.
    pub(super) fn attribute(self, memory: &Memory, at: Position) -> u8 {
        let of_text = || self.read(memory, at).attribute;
        self.raster().map_or_else(of_text, Raster::last_colour)
    }

    fn recognize(self, memory: &Memory, raster: Raster, at: Position) -> (u8, u8) {
        let (left, top) = (u16::from(at.column) * 8, self.top_of(at.row));
        let (mut shape, mut colour) = (Glyph::default(), 0);
        for (y, bits) in (top..top + self.cell_height()).zip(&mut shape) {
            for pixel in (left..left + 8).map(|x| raster.pixel(memory, x, y)) {
                *bits = *bits << 1 | u8::from(pixel != 0);
                colour = colour.max(pixel);
            }
        }
        let code = (0..=u8::MAX).find(|&code| self.glyph(memory, code) == shape);
        (code.unwrap_or(0), colour)
    }

    fn top_of(self, row: u8) -> u16 {
        u16::from(row) * self.cell_height()
    }

    fn glyph(self, memory: &Memory, code: u8) -> Glyph {
        let (table, index) = match code.checked_sub(128) {
            None => (LOWER_GLYPHS, code),
            Some(index) => {
                let [offset, segment] = [0, 2].map(|at| memory.read_word(UPPER_GLYPHS_VECTOR + at));
                (Address::segmented(segment, offset), index)
            }
        };
        let short = memory.slice(table + 8 * u32::from(index), 8);
        let row = |y: usize| short.get(y).copied().unwrap_or(0);
        if self.cell_height() == 8 {
            std::array::from_fn(row)
        } else if short == Font::short().glyph(code) {
            std::array::from_fn(|y| Font::tall().glyph(code)[y])
        } else {
            // A program's own character has only eight rows.
            std::array::from_fn(|y| row(y / 2))
        }
    }

    #[inline]
    pub(crate) fn write(self, bus: &mut Bus, at: Position, cell: Cell) {
        if !self.contains(at) {
            return;
        }
        if let Some(raster) = self.raster() {
            self.draw(&mut bus.memory, raster, at, cell);
            bus.clock.spend(GLYPH_COST);
        } else {
            let line = self.line(&mut bus.memory, 0, at.row.into(), at.column);
            line[..2].copy_from_slice(&[cell.code, cell.attribute]);
            bus.clock.spend(TEXT_COST);
        }
    }

    fn draw(self, memory: &mut Memory, raster: Raster, at: Position, cell: Cell) {
        let mut shape = self.glyph(memory, cell.code);
        if raster.bits() == 2 {
            shape = std::array::from_fn(|index| widen(shape[index / 2], index % 2 == 0));
        }
        // With two colours the BIOS takes any colour for ink.
        let colour = cell.attribute | u8::from(raster.last_colour() == 1);
        let kept = if cell.attribute & XOR == 0 { 0 } else { 0xFF };
        self.combine(memory, at, &shape, |before, bits, plane| {
            before & kept ^ bits & raster.solid(colour, plane)
        });
    }

    /// XORs the bytes of a cell of a picture, from the top, with a shape.
    pub(crate) fn invert(self, memory: &mut Memory, at: Position, shape: &Glyph) {
        if self.raster().is_some() && self.contains(at) {
            self.combine(memory, at, shape, |before, bits, _| before ^ bits);
        }
    }

    fn combine(
        self,
        memory: &mut Memory,
        at: Position,
        shape: &Glyph,
        rule: impl Fn(u8, u8, usize) -> u8,
    ) {
        let top = self.top_of(at.row);
        for plane in 0..self.planes() {
            for (y, bytes) in (top..top + self.cell_height()).zip(shape.chunks(self.cell_width())) {
                for (byte, &bits) in self.line(memory, plane, y, at.column).iter_mut().zip(bytes) {
                    *byte = rule(*byte, bits, plane);
                }
            }
        }
    }

    /// Blanks a window: text with an attribute, a picture with a colour.
    pub(crate) fn clear(self, bus: &mut Bus, window: Window, attribute: u8) {
        self.scroll(bus, window, 0, attribute, false);
    }

    /// Moves a window's rows up, and blanks those that are left. A count of 0 blanks them all.
    pub(crate) fn scroll_up(self, bus: &mut Bus, window: Window, count: u8, attribute: u8) {
        self.scroll(bus, window, count, attribute, false);
    }

    /// As [`Self::scroll_up`], but down.
    pub(crate) fn scroll_down(self, bus: &mut Bus, window: Window, count: u8, attribute: u8) {
        self.scroll(bus, window, count, attribute, true);
    }

    fn scroll(self, bus: &mut Bus, window: Window, count: u8, attribute: u8, down: bool) {
        let Window { top, left, .. } = window;
        let bottom = window.bottom.min(self.rows() - 1);
        let right = window.right.min(self.columns() - 1);
        if top > bottom || left > right {
            return;
        }
        let width = usize::from(right - left + 1) * self.cell_width();
        let (top, lines) = (self.top_of(top), self.top_of(bottom - top + 1));
        let distance = if count == 0 {
            lines
        } else {
            self.top_of(count)
        };
        let line_at = |step: u16| top + if down { lines - 1 - step } else { step };
        let mut buffer = [0; 2 * 80];
        for plane in 0..self.planes() {
            let blank = match self.raster() {
                Some(raster) => [raster.solid(attribute, plane); 2],
                None => [b' ', attribute],
            };
            for step in 0..lines {
                if step + distance < lines {
                    let source = self.line(&mut bus.memory, plane, line_at(step + distance), left);
                    buffer[..width].copy_from_slice(&source[..width]);
                } else {
                    buffer.as_chunks_mut().0.fill(blank);
                }
                let target = self.line(&mut bus.memory, plane, line_at(step), left);
                target[..width].copy_from_slice(&buffer[..width]);
            }
        }
        let bytes = width * usize::from(lines) * self.planes();
        bus.clock.spend(BYTE_COST * bytes as u64);
    }
}

/// Half a row of a glyph, with each pixel two bits wide.
fn widen(bits: u8, left_half: bool) -> u8 {
    let half = if left_half { bits >> 4 } else { bits };
    (0..4).fold(0, |wide, bit| wide | ((half >> bit & 1) * 3) << (2 * bit))
}
