//! The Display Enhancement Board: three more planes, and a look-up table that mixes them with the
//! built-in picture.
//!
//! The planes lie at A0000, A8000 and B0000, each laid out as a built-in picture of 640 dots.
//!
//! | Register | Meaning                                                                 |
//! |----------|-------------------------------------------------------------------------|
//! | 1        | mode                                                                    |
//! | 2        | the table: in mode 05h an address, in mode 07h the entries from there on |
//!
//! | Mode     | Picture                                  |
//! |----------|------------------------------------------|
//! | 00h      | the built-in one                         |
//! | 93h, B3h | 16 colours, on 200 or 400 lines          |
//! | 83h, A3h | an overlay, on 200 or 400 lines          |
//! | 33h      | black                                    |
//!
//! | Bit of a table address | 16 colours           | Overlay                              |
//! |------------------------|----------------------|--------------------------------------|
//! | 0-2                    | the planes           | the planes                           |
//! | 3                      | the built-in plane   | built-in blue                        |
//! | 4, 5                   | odd column, odd line | built-in red, green                  |
//! | 6                      | odd quarter second   | built-in intensity                   |
//! | 7                      | odd half second      | odd half second                      |
//!
//! An entry has blue, red, green and intensity in bits 0 to 3.

use emu_core::debug::Register;
use emu_core::{Address, Memory, Time};
use serde::{Deserialize, Serialize};

use super::picture::{Line, bits, line_offset};
use super::{PLANE_SIZE, WIDTH};

pub(super) const PLANES: [Address; 3] = [Address(0xA0000), Address(0xA8000), Address(0xB0000)];

const MODE_REGISTER: u8 = 1;
const TABLE_REGISTER: u8 = 2;

const IN_USE: u8 = 0x01;
const SIXTEEN_COLOURS: u8 = 0x10;
const ALL_LINES: u8 = 0x20;
const PICTURE_ON: u8 = 0x80;
const LOAD_ADDRESS: u8 = 0x05;
const LOAD_ENTRIES: u8 = 0x07;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Deb {
    selected: u8,
    mode: u8,
    address: u8,
    #[serde(with = "serde_bytes")]
    table: [u8; 256],
}

impl Default for Deb {
    fn default() -> Self {
        Self {
            selected: 0,
            mode: 0,
            address: 0,
            table: [0; 256],
        }
    }
}

impl Deb {
    pub(super) fn select(&mut self, register: u8) {
        self.selected = register;
    }

    pub(super) fn write(&mut self, value: u8) {
        match (self.selected, self.mode) {
            (MODE_REGISTER, _) => self.mode = value,
            (TABLE_REGISTER, LOAD_ADDRESS) => self.address = value,
            (TABLE_REGISTER, LOAD_ENTRIES) => {
                self.table[usize::from(self.address)] = value;
                self.address = self.address.wrapping_add(1);
            }
            _ => {}
        }
    }

    pub(super) fn is_in_use(&self) -> bool {
        self.mode & IN_USE != 0
    }

    /// Whether the built-in picture is only a fourth plane.
    pub(super) fn has_sixteen_colours(&self) -> bool {
        self.is_in_use() && self.mode & SIXTEEN_COLOURS != 0
    }

    pub(super) fn has_all_lines(&self) -> bool {
        self.is_in_use() && self.mode & ALL_LINES != 0
    }

    /// What each plane holds for a line of the tube.
    pub(super) fn planes<'a>(&self, memory: &'a Memory, y: usize) -> [&'a [u8]; 3] {
        let offset = line_offset(y, self.has_all_lines());
        PLANES.map(|plane| &memory.slice(plane, PLANE_SIZE)[offset..][..WIDTH / 8])
    }

    /// Turns a line of the built-in picture into what the monitor gets.
    pub(super) fn mix(&self, memory: &Memory, y: usize, now: Time, line: &mut Line) {
        if self.mode & PICTURE_ON == 0 {
            return line.fill(0);
        }
        let quarter = (now.ticks(4) % 4) as u8;
        let odd_line = (if self.has_all_lines() { y } else { y / 2 } % 2) as u8;
        let planes = self.planes(memory, y);
        for (column, dots) in line.chunks_exact_mut(8).enumerate() {
            let [first, second, third] = planes.map(|plane| bits(plane[column]));
            for (x, dot) in dots.iter_mut().enumerate() {
                let position = first[x] | second[x] << 1 | third[x] << 2;
                let rest = if self.has_sixteen_colours() {
                    u8::from(*dot != 0) << 3 | (x as u8 % 2) << 4 | odd_line << 5 | quarter << 6
                } else {
                    swap_red_and_green(*dot) << 3 | (quarter / 2) << 7
                };
                *dot = swap_red_and_green(self.table[usize::from(position | rest)]);
            }
        }
    }

    pub(super) fn inspect(&self) -> Vec<Register> {
        vec![
            Register::byte("index", self.selected),
            Register::byte("mode", self.mode),
            Register::byte("table address", self.address),
        ]
    }
}

/// The board has red below green, where the usual colour numbers have it above.
fn swap_red_and_green(colour: u8) -> u8 {
    colour & 0b1001 | (colour & 0b0010) << 1 | (colour & 0b0100) >> 1
}
