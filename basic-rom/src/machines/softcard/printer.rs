//! The printer in slot 1.

use serde::{Deserialize, Serialize};

use super::hardware::PRINTER;
use super::{Apple, Rom};
use crate::basic::microsoft::{Device, Outcome, Pen};

/// A character's way through BASIC and CP/M to the card.
const CHARACTER_COST: u32 = 600;

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Head(pub(super) Pen);

impl Default for Head {
    fn default() -> Self {
        Self(Pen {
            column: 0,
            width: 132,
        })
    }
}

/// The one device of this BASIC. No name opens it.
#[derive(Serialize, Deserialize)]
pub(crate) struct Printer;

pub(super) fn send(rom: &mut Rom, byte: u8) {
    rom.bus.write(PRINTER, byte);
    rom.spend(CHARACTER_COST);
}

impl Device<Apple> for Printer {
    fn write(&mut self, rom: &mut Rom, bytes: &[u8]) -> Outcome {
        let printed = rom.dialect.printer.0.wrap(bytes);
        printed.into_iter().for_each(|byte| send(rom, byte));
        Ok(())
    }

    fn end_line(&mut self, rom: &mut Rom) -> Outcome {
        self.write(rom, b"\r\n")
    }

    fn pen(&self, rom: &mut Rom) -> Pen {
        rom.dialect.printer.0
    }

    fn set_width(&mut self, rom: &mut Rom, width: u8) -> Outcome {
        rom.dialect.printer.0.width = width;
        Ok(())
    }
}
