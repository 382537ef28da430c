//! The 8259 interrupt controller: eight lines, of which line 0 is the most urgent.
//!
//! | Port | Write                                                          | Read                    |
//! |------|----------------------------------------------------------------|-------------------------|
//! | +0   | bit 4: set up; 20h: end of interrupt; 60h+n: of line n's;      | the lines that ask, or  |
//! |      | 0Ah, 0Bh: what to read here                                    | those in service        |
//! | +1   | the mask; during set-up, the first vector and then the mode    | the mask                |
//!
//! Each chip keeps its own request until it is acknowledged. Priorities do not rotate.

use emu_core::Interrupt;
use emu_core::debug::Register;
use serde::{Deserialize, Serialize};

const SET_UP: u8 = 0x10;
const MODE_FOLLOWS: u8 = 0x01;
const ALONE: u8 = 0x02;
const AUTOMATIC_END: u8 = 0x02;
const CHOOSE_READ: u8 = 0x08;
const END: u8 = 0x20;
const SPECIFIC: u8 = 0x40;
const LINE: u8 = 0x07;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Pic {
    first_vector: u8,
    mask: u8,
    in_service: u8,
    reads_in_service: bool,
    ends_by_itself: bool,
    /// The set-up words still to come, the last first.
    expected: Vec<Word>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
enum Word {
    Vector,
    Cascade,
    Mode,
}

/// Silent until it is set up.
impl Default for Pic {
    fn default() -> Self {
        Self {
            first_vector: 0,
            mask: 0xFF,
            in_service: 0,
            reads_in_service: false,
            ends_by_itself: false,
            expected: Vec::new(),
        }
    }
}

impl Pic {
    pub(crate) fn status(&self, requests: u8) -> u8 {
        if self.reads_in_service {
            self.in_service
        } else {
            requests
        }
    }

    pub(crate) fn mask(&self) -> u8 {
        self.mask
    }

    pub(crate) fn command(&mut self, value: u8) {
        if value & SET_UP != 0 {
            *self = Self {
                mask: 0,
                ..Self::default()
            };
            self.expected
                .extend((value & MODE_FOLLOWS != 0).then_some(Word::Mode));
            self.expected
                .extend((value & ALONE == 0).then_some(Word::Cascade));
            self.expected.push(Word::Vector);
        } else if value & CHOOSE_READ != 0 {
            if value & 2 != 0 {
                self.reads_in_service = value & 1 != 0;
            }
        } else if value & (END | SPECIFIC) == END | SPECIFIC {
            self.in_service &= !(1 << (value & LINE));
        } else if value & END != 0 {
            self.in_service &= self.in_service.wrapping_sub(1);
        }
    }

    pub(crate) fn data(&mut self, value: u8) {
        match self.expected.pop() {
            Some(Word::Vector) => self.first_vector = value & !LINE,
            Some(Word::Cascade) => {}
            Some(Word::Mode) => self.ends_by_itself = value & AUTOMATIC_END != 0,
            None => self.mask = value,
        }
    }

    /// Whether a request on a line would reach the processor now.
    #[inline]
    pub(crate) fn admits(&self, line: u8) -> bool {
        self.mask & 1 << line == 0 && u32::from(line) < self.in_service.trailing_zeros()
    }

    pub(crate) fn acknowledge(&mut self, line: u8) -> Interrupt {
        if !self.ends_by_itself {
            self.in_service |= 1 << line;
        }
        Interrupt(self.first_vector | line)
    }

    pub(crate) fn inspect(&self, requests: u8) -> Vec<Register> {
        vec![
            Register::byte("requests", requests),
            Register::byte("in service", self.in_service),
            Register::byte("mask", self.mask),
            Register::byte("first vector", self.first_vector),
        ]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_interrupt_in_service_holds_back_the_less_urgent_until_it_ends() {
        let mut pic = Pic::default();
        pic.command(0x13);
        [0x08, 0x09, 0x40]
            .into_iter()
            .for_each(|word| pic.data(word));
        let admitted = |pic: &Pic| [0, 1, 4, 6].map(|line| pic.admits(line));
        assert_eq!(pic.acknowledge(1), Interrupt(9));
        assert_eq!(admitted(&pic), [true, false, false, false]);
        pic.command(END);
        assert_eq!(admitted(&pic), [true, true, true, false]);
    }
}
