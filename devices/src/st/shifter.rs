//! The STE's shifter, which shows 32,000 bytes of RAM.
//!
//! | Register       | Holds                                                            |
//! |----------------|------------------------------------------------------------------|
//! | 01h, 03h, 0Dh  | where the picture lies, from the high byte. The first two clear the third |
//! | 05h, 07h, 09h  | the address that is being shown; it can only be read             |
//! | 0Ah            | bit 1: 50 frames a second, not 60                                |
//! | 0Fh            | words to skip after each line                                    |
//! | 40h to 5Fh     | 16 colours: a nibble each of red, green and blue, with the lowest bit on top |
//! | 60h            | 0: 320x200 in 4 planes; 1: 640x200 in 2; 2: 640x400 in 1, at 71 frames a second |
//! | 65h            | pixels to skip at the start of each line                         |
//!
//! Sixteen pixels are a word of each plane in turn, and the leftmost is in bit 15.

use emu_core::cp437::Font;
use emu_core::debug::{Bits, Register};
use emu_core::{Address, Frame, Memory, Rgb, TextScreen, Time, atari};
use serde::{Deserialize, Serialize};

const WIDTH: usize = 640;
const HEIGHT: usize = 400;
pub(crate) const PICTURE_SIZE: u32 = 32_000;
const FIFTY_HERTZ: u8 = 0x02;
const HIGH: u8 = 2;
const PALETTE: u8 = 0x40;
const PALETTE_LAST: u8 = 0x5F;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Shifter {
    base: [u8; 3],
    sync: u8,
    skipped_words: u8,
    palette: [u16; 16],
    resolution: u8,
    skipped_pixels: u8,
}

impl Shifter {
    pub(crate) fn input(&self, register: u8, now: Time) -> u8 {
        match register {
            0x01 => self.base[0],
            0x03 => self.base[1],
            0x0D => self.base[2],
            0x05 | 0x07 | 0x09 => self.shown(now).0.to_be_bytes()[usize::from(register - 3) / 2],
            0x0A => self.sync,
            0x0F => self.skipped_words,
            PALETTE..=PALETTE_LAST => {
                let colour = self.palette[usize::from(register - PALETTE) / 2];
                colour.to_be_bytes()[usize::from(register % 2)]
            }
            0x60 => self.resolution,
            0x65 => self.skipped_pixels,
            _ => 0,
        }
    }

    pub(crate) fn output(&mut self, register: u8, value: u8) {
        match register {
            0x01 => self.base = [value & 0x3F, self.base[1], 0],
            0x03 => self.base = [self.base[0], value, 0],
            0x0D => self.base[2] = value & !1,
            0x0A => self.sync = value & 3,
            0x0F => self.skipped_words = value,
            PALETTE..=PALETTE_LAST => {
                let colour = &mut self.palette[usize::from(register - PALETTE) / 2];
                let mut halves = colour.to_be_bytes();
                halves[usize::from(register % 2)] = value;
                *colour = u16::from_be_bytes(halves) & 0x0FFF;
            }
            0x60 => self.resolution = (value & 3).min(HIGH),
            0x65 => self.skipped_pixels = value & 15,
            _ => {}
        }
    }

    pub(crate) fn base(&self) -> Address {
        let [high, middle, low] = self.base;
        Address(u32::from_be_bytes([0, high, middle, low]))
    }

    pub(crate) fn is_monochrome(&self) -> bool {
        self.resolution == HIGH
    }

    fn frames_a_second(&self) -> u32 {
        match self.sync & FIFTY_HERTZ {
            _ if self.is_monochrome() => 71,
            0 => 60,
            _ => 50,
        }
    }

    /// The first vertical blank after a moment.
    pub(crate) fn blank_after(&self, moment: Time) -> Time {
        let rate = self.frames_a_second();
        Time::of_ticks(moment.ticks(rate).saturating_add(1), rate)
    }

    /// The picture takes the middle of a frame's time.
    fn shown(&self, now: Time) -> Address {
        let (before, whole) = (PICTURE_SIZE / 4, PICTURE_SIZE * 3 / 2);
        let along = now.ticks(self.frames_a_second() * whole) % u64::from(whole);
        self.base() + ((along as u32).saturating_sub(before).min(PICTURE_SIZE) & !1)
    }

    fn planes(&self) -> usize {
        4 >> self.resolution.min(HIGH)
    }

    /// Pixels across and down.
    fn size(&self) -> (usize, usize) {
        match self.planes() {
            4 => (WIDTH / 2, HEIGHT / 2),
            2 => (WIDTH, HEIGHT / 2),
            _ => (WIDTH, HEIGHT),
        }
    }

    /// A line that is scrolled takes sixteen pixels more.
    fn line_size(&self) -> usize {
        let groups = self.size().0 / 16 + usize::from(self.skipped_pixels != 0);
        2 * (groups * self.planes() + usize::from(self.skipped_words))
    }

    fn line_start(&self, y: usize) -> Address {
        self.base() + (y * self.line_size()) as u32
    }

    /// The colour numbers along a line.
    fn line(&self, memory: &Memory, y: usize) -> Vec<u8> {
        let (planes, start, skipped) =
            (self.planes(), self.line_start(y), self.skipped_pixels & 15);
        let mut line = vec![0; self.size().0 + 16];
        for (group, pixels) in line.chunks_exact_mut(16).enumerate() {
            for plane in 0..planes {
                let word = memory.read_word(start + 2 * (group * planes + plane) as u32);
                let word = word.swap_bytes();
                for (x, pixel) in pixels.iter_mut().enumerate() {
                    *pixel |= ((word >> (15 - x) & 1) as u8) << plane;
                }
            }
        }
        line.drain(..usize::from(skipped));
        line.truncate(self.size().0);
        line
    }

    fn colours(&self) -> [Rgb; 16] {
        if self.is_monochrome() {
            let paper = (self.palette[0] & 1) as usize;
            return std::array::from_fn(|number| [if number == paper { 0 } else { u8::MAX }; 3]);
        }
        let level = |nibble: u16| ((nibble & 7) << 1 | nibble >> 3 & 1) as u8 * 17;
        (self.palette).map(|colour| [colour >> 8, colour >> 4, colour].map(level))
    }

    /// Draws the picture, always 640 by 400.
    pub(crate) fn draw(&self, memory: &Memory, frame: &mut Frame) {
        let ((width, height), colours) = (self.size(), self.colours());
        frame.resize(WIDTH, HEIGHT);
        frame.scan_lines = height;
        frame.border = if self.is_monochrome() {
            [0; 3]
        } else {
            colours[0]
        };
        let strips = frame.pixels.chunks_exact_mut(WIDTH * HEIGHT / height);
        for (y, strip) in strips.enumerate() {
            let dots = strip.chunks_exact_mut(WIDTH / width);
            for (dot, &number) in dots.zip(self.line(memory, y).iter().cycle()) {
                dot.fill(colours[usize::from(number)]);
            }
        }
    }

    /// Reads the characters by their shapes, in any two colours.
    pub(crate) fn text(&self, memory: &Memory) -> TextScreen {
        let font = if self.is_monochrome() {
            Font::tall()
        } else {
            Font::short()
        };
        let (columns, height) = (self.size().0 / 8, font.height());
        let read_row = |row: usize| {
            let lines = (row * height..).take(height);
            let lines: Vec<_> = lines.map(|y| self.line(memory, y)).collect();
            let read_cell = |column: usize| {
                let ground = lines[height - 1][column * 8 + 7];
                let bits = |line: &Vec<u8>| {
                    let pixels = line[column * 8..][..8].iter();
                    pixels.fold(0, |bits, pixel| bits << 1 | u8::from(*pixel != ground))
                };
                let shape: Vec<u8> = lines.iter().map(bits).collect();
                let inverse: Vec<u8> = shape.iter().map(|bits| !bits).collect();
                let fits = |code: &u8| [&*shape, &*inverse].contains(&atari::glyph(font, *code));
                (b' '..=u8::MAX)
                    .chain(0..b' ')
                    .find(fits)
                    .map_or(' ', atari::decode)
            };
            (0..columns).map(read_cell).collect()
        };
        let rows = (0..self.size().1 / height).map(read_row).collect();
        TextScreen { columns, rows }
    }

    pub(crate) fn bits_of_pixel(&self, x: usize, y: usize) -> Vec<Bits> {
        let (width, height) = self.size();
        let x = x * width / WIDTH + usize::from(self.skipped_pixels);
        let first =
            self.line_start(y * height / HEIGHT) + (x / 16 * 2 * self.planes() + x % 16 / 8) as u32;
        let bit = |plane| Bits {
            address: first + 2 * plane,
            mask: 0x80 >> (x % 8),
        };
        (0..self.planes() as u32).map(bit).collect()
    }

    pub(crate) fn describe(&self, address: Address) -> Option<String> {
        let offset = address.0.checked_sub(self.base().0)? as usize;
        let (y, along) = (offset / self.line_size(), offset % self.line_size());
        let (x, plane) = (
            along / 2 / self.planes() * 16 + along % 2 * 8,
            along / 2 % self.planes(),
        );
        (y < self.size().1).then(|| format!("pixels {x} to {} of line {y}, plane {plane}", x + 7))
    }

    pub(crate) fn inspect(&self) -> Vec<Register> {
        let mut registers = vec![
            Register::new("base", self.base()),
            Register::new("resolution", self.resolution),
            Register::byte("sync", self.sync),
            Register::new("words skipped", self.skipped_words),
            Register::new("pixels skipped", self.skipped_pixels),
        ];
        let colour = |(number, &colour)| Register::word(format!("colour {number}"), colour);
        registers.extend(self.palette.iter().enumerate().map(colour));
        registers
    }
}
