//! A parallel port, with a printer that is always ready.
//!
//! | Port | Write                                    | Read                                     |
//! |------|------------------------------------------|------------------------------------------|
//! | +0   | the byte to print                        | the same                                 |
//! | +1   |                                          | bit 3: no error; 4: selected; 7: not busy |
//! | +2   | bit 0: strobe; 2: not reset; 3: select   | the same                                 |

use emu_core::debug::Register;
use serde::{Deserialize, Serialize};

const DATA: u16 = 0;
const CONTROL: u16 = 2;
const STROBE: u8 = 0x01;
const READY: u8 = 0xDF;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct ParallelPort {
    data: u8,
    control: u8,
    #[serde(skip)]
    printed: Vec<u8>,
}

impl ParallelPort {
    pub(crate) fn input(&self, register: u16) -> u8 {
        match register {
            DATA => self.data,
            CONTROL => self.control | 0xE0,
            _ => READY,
        }
    }

    pub(crate) fn output(&mut self, register: u16, value: u8) {
        match register {
            DATA => self.data = value,
            CONTROL => {
                if value & !self.control & STROBE != 0 {
                    self.printed.push(self.data);
                }
                self.control = value;
            }
            _ => {}
        }
    }

    pub(crate) fn take_printed(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.printed)
    }

    pub(crate) fn inspect(&self) -> Vec<Register> {
        vec![
            Register::byte("data", self.data),
            Register::byte("control", self.control),
        ]
    }
}
