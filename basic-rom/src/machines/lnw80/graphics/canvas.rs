//! The points of the current mode, as they lie in the text screen and in the graphics page.

use emu_core::{Address, Bus, Cycles};

use super::Graphics;
use crate::machines::lnw80::{Rom, map};

pub(in crate::machines::lnw80) const PAGE_SIZE: u16 = 0x4000;
const BANKED: u8 = 0x08;
const MODE_BITS: u8 = 0x06;
const BLANK_BLOCK: u8 = 0x80;
/// With it, the two colours of a cell in mode 3 make a character that can be printed.
const COLOUR_CELL: u8 = 0x40;
const TEXT_COLUMNS: i32 = 64;
const CELL_HEIGHT: i32 = 12;
/// An estimate for code that works out a point's address from nothing.
const POINT_COST: Cycles = Cycles(450);
/// One byte of a block move.
const BYTE_COST: Cycles = Cycles(24);

pub(in crate::machines::lnw80) type Point = [i32; 2];
/// A point that is set has a colour, though only two modes show it.
pub(in crate::machines::lnw80) type Dot = Option<u8>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::machines::lnw80) enum Mode {
    Blocks,
    Fine,
    Colour,
    FineColour,
}

impl Mode {
    pub(in crate::machines::lnw80) fn of(bus: &mut Bus) -> Self {
        let number = (bus.input(map::VIDEO_CONTROL) & MODE_BITS) >> 1;
        [Self::Blocks, Self::Fine, Self::Colour, Self::FineColour][usize::from(number)]
    }

    pub(in crate::machines::lnw80) fn choose(bus: &mut Bus, number: u8) {
        let others = bus.input(map::VIDEO_CONTROL) & !MODE_BITS;
        bus.output(map::VIDEO_CONTROL, others | number << 1 & MODE_BITS);
    }

    pub(in crate::machines::lnw80) fn size(self) -> Point {
        [[128, 48], [480, 192], [160, 192], [384, 192]][self as usize]
    }

    pub(in crate::machines::lnw80) fn has_colour(self) -> bool {
        matches!(self, Self::Colour | Self::FineColour)
    }

    pub(in crate::machines::lnw80) fn holds(self, [x, y]: Point) -> bool {
        let [width, height] = self.size();
        (0..width).contains(&x) && (0..height).contains(&y)
    }
}

/// While there is one, the graphics page is banked in.
pub(in crate::machines::lnw80) struct Canvas<'a> {
    bus: &'a mut Bus,
    pub(in crate::machines::lnw80) state: &'a mut Graphics,
    pub(in crate::machines::lnw80) mode: Mode,
    control: u8,
}

impl Drop for Canvas<'_> {
    fn drop(&mut self) {
        self.bus.output(map::VIDEO_CONTROL, self.control);
    }
}

impl<'a> Canvas<'a> {
    pub(in crate::machines::lnw80) fn new(rom: &'a mut Rom) -> Self {
        let (mode, control) = (Mode::of(rom.bus), rom.bus.input(map::VIDEO_CONTROL));
        rom.bus.output(map::VIDEO_CONTROL, control | BANKED);
        Self {
            bus: rom.bus,
            state: &mut rom.dialect.graphics,
            mode,
            control,
        }
    }

    /// The same, taken for mode 0 whatever is shown.
    pub(in crate::machines::lnw80) fn of_blocks(rom: &'a mut Rom) -> Self {
        let mut canvas = Self::new(rom);
        canvas.mode = Mode::Blocks;
        canvas
    }

    /// Where the byte lies that is so many from the left of a line.
    pub(in crate::machines::lnw80) fn offset(column: i32, y: i32) -> u16 {
        let (row, line) = (y / CELL_HEIGHT, y % CELL_HEIGHT);
        let start = match column < TEXT_COLUMNS {
            true => 0x400 * line,
            false => 0x3000 + 0x400 * (line % 4) + 0x10 * (line / 4),
        };
        (start + 0x40 * row + column % TEXT_COLUMNS) as u16
    }

    pub(in crate::machines::lnw80) fn byte(&mut self, offset: u16) -> u8 {
        self.bus.clock.spend(BYTE_COST);
        self.bus.read(Address(offset.into()))
    }

    pub(in crate::machines::lnw80) fn set_byte(&mut self, offset: u16, byte: u8) {
        self.bus.clock.spend(BYTE_COST);
        self.bus.write(Address(offset.into()), byte);
    }

    fn cell(&mut self, column: i32, row: i32) -> &mut u8 {
        let address = map::TEXT + (row * TEXT_COLUMNS + column) as u32;
        &mut self.bus.memory.slice_mut(address, 1)[0]
    }

    /// What a point that has been reset reads as.
    pub(in crate::machines::lnw80) fn blank(&self) -> Dot {
        (self.mode == Mode::Colour).then_some(self.state.background)
    }

    /// A point that is not on the screen is not set.
    pub(in crate::machines::lnw80) fn get(&mut self, point: Point) -> Dot {
        self.bus.clock.spend(POINT_COST);
        self.look(point)
    }

    /// The same, in no time.
    pub(super) fn look(&mut self, point @ [x, y]: Point) -> Dot {
        let mut byte = |column| self.bus.read(Address(Self::offset(column, y).into()));
        if !self.mode.holds(point) {
            return None;
        }
        match self.mode {
            Mode::Blocks => {
                let cell = *self.cell(x / 2, y / 3);
                (cell >= BLANK_BLOCK && cell & block_bit(point) != 0).then_some(0)
            }
            Mode::Colour => Some(byte(x / 2) >> half_shift(x) & 7),
            _ if byte(x / 6) >> (x % 6) & 1 == 0 => None,
            Mode::Fine => Some(0),
            Mode::FineColour => Some(*self.cell(x / 6, y / CELL_HEIGHT) >> half_shift(x / 3) & 7),
        }
    }

    /// Nothing happens to a point that is not on the screen.
    pub(in crate::machines::lnw80) fn set(&mut self, point @ [x, y]: Point, dot: Dot) {
        self.bus.clock.spend(POINT_COST);
        if !self.mode.holds(point) {
            return;
        }
        let with_bit = |byte: u8, bit: u8| {
            if dot.is_some() {
                byte | bit
            } else {
                byte & !bit
            }
        };
        let with_half = |byte: u8, half, colour: u8| {
            byte & !(7 << half_shift(half)) & 0o77 | (colour & 7) << half_shift(half)
        };
        if self.mode == Mode::Blocks {
            let cell = self.cell(x / 2, y / 3);
            *cell = with_bit(BLANK_BLOCK.max(*cell), block_bit(point));
            return;
        }
        let offset = Self::offset(x / if self.mode == Mode::Colour { 2 } else { 6 }, y);
        let byte = match (self.mode, self.byte(offset)) {
            (Mode::Colour, byte) => with_half(byte, x, dot.unwrap_or(self.state.background)),
            (_, byte) => with_bit(byte, 1 << (x % 6)),
        };
        self.set_byte(offset, byte);
        if let (Mode::FineColour, Some(colour)) = (self.mode, dot) {
            let cell = self.cell(x / 6, y / CELL_HEIGHT);
            *cell = COLOUR_CELL | with_half(*cell, x / 3, colour);
        }
    }

    /// Sets a point or resets it, as PLOT's pattern has come to.
    pub(in crate::machines::lnw80) fn plot(&mut self, point: Point, dot: Dot) {
        let dot = dot.filter(|_| self.state.pattern.step());
        self.set(point, dot);
    }
}

fn block_bit([x, y]: Point) -> u8 {
    1 << (2 * (y % 3) + x % 2)
}

/// The left of two colours is in the higher bits.
fn half_shift(half: i32) -> i32 {
    3 - half % 2 * 3
}
