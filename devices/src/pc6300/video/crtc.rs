//! The 6845, which counts out the addresses of the picture.
//!
//! Programs give it the numbers for a tube of 200 lines, so each of its lines is two of ours.
//! The registers that time the monitor are kept but change nothing.
//!
//! | Register | Meaning                                                  |
//! |----------|----------------------------------------------------------|
//! | 1        | cells, of two bytes, in a row                            |
//! | 6        | rows                                                     |
//! | 9        | lines in a row, less one                                 |
//! | 10       | the cursor's first line; 01 in bits 6-5 hides the cursor |
//! | 11       | the cursor's last line                                   |
//! | 12, 13   | the first cell, high byte first                          |
//! | 14, 15   | the cursor's cell; these alone can be read               |

use emu_core::debug::Register;
use serde::{Deserialize, Serialize};

const COLUMNS: usize = 1;
const ROWS: usize = 6;
const LAST_LINE: usize = 9;
const CURSOR_FIRST: usize = 10;
const CURSOR_LAST: usize = 11;
const START: usize = 12;
const CURSOR: usize = 14;

const LINE_BITS: u8 = 0x1F;
const CURSOR_STYLE: u8 = 0x60;
const CURSOR_HIDDEN: u8 = 0x20;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Crtc {
    selected: u8,
    registers: [u8; 16],
}

impl Crtc {
    pub(super) fn select(&mut self, register: u8) {
        self.selected = register;
    }

    pub(super) fn read(&self) -> u8 {
        match usize::from(self.selected) {
            register @ CURSOR.. => self.registers.get(register).copied().unwrap_or(0),
            _ => 0,
        }
    }

    pub(super) fn write(&mut self, value: u8) {
        if let Some(register) = self.registers.get_mut(usize::from(self.selected)) {
            *register = value;
        }
    }

    pub(super) fn columns(&self) -> usize {
        self.registers[COLUMNS].into()
    }

    pub(super) fn rows(&self) -> usize {
        self.registers[ROWS].into()
    }

    /// How many lines of the tube a row takes.
    pub(super) fn row_height(&self) -> usize {
        2 * (usize::from(self.registers[LAST_LINE] & LINE_BITS) + 1)
    }

    pub(super) fn first_cell_of(&self, row: usize) -> usize {
        self.cell(START) + row * self.columns()
    }

    /// The cursor's cell, if the cursor covers this line of a row.
    pub(super) fn cursor_on(&self, line_of_tube: usize) -> Option<usize> {
        let line = line_of_tube / 2;
        let first = usize::from(self.registers[CURSOR_FIRST] & LINE_BITS);
        let last = usize::from(self.registers[CURSOR_LAST] & LINE_BITS);
        let covers = if first <= last {
            (first..=last).contains(&line)
        } else {
            line >= first || line <= last
        };
        let starts = first < self.row_height() / 2;
        let hidden = self.registers[CURSOR_FIRST] & CURSOR_STYLE == CURSOR_HIDDEN;
        (covers && starts && !hidden).then(|| self.cell(CURSOR))
    }

    fn cell(&self, register: usize) -> usize {
        u16::from_be_bytes([self.registers[register], self.registers[register + 1]]).into()
    }

    pub(super) fn inspect(&self) -> Vec<Register> {
        vec![
            Register::new("R1 cells in a row", self.columns()),
            Register::new("R6 rows", self.rows()),
            Register::new("R9 last line of a row", self.registers[LAST_LINE]),
            Register::byte("R10 cursor start", self.registers[CURSOR_FIRST]),
            Register::byte("R11 cursor end", self.registers[CURSOR_LAST]),
            Register::word("R12-13 first cell", self.cell(START) as u16),
            Register::word("R14-15 cursor's cell", self.cell(CURSOR) as u16),
        ]
    }
}
