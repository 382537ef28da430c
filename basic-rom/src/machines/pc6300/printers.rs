//! LPT1 to LPT3. Each has one print head, whether LPRINT or a file moves it.

use serde::{Deserialize, Serialize};

use super::{Pc, Rom};
use crate::basic::microsoft::{Device, Error, Outcome, Pen};
use crate::os::pc::bios::printer::{self, PRINTERS, TIMED_OUT};

/// Where each head is, and the width that LPRINT has and that a file starts with.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Printers([Pen; PRINTERS as usize]);

impl Default for Printers {
    fn default() -> Self {
        Self(
            [Pen {
                column: 0,
                width: 80,
            }; PRINTERS as usize],
        )
    }
}

/// A printer as something to write to.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Printer {
    number: u8,
    /// A file has a width of its own.
    width: Option<u8>,
}

impl Printer {
    /// The printer itself, from 0.
    pub(super) fn numbered(number: u8) -> Self {
        Self {
            number: number % PRINTERS,
            width: None,
        }
    }

    pub(super) fn open(self, rom: &mut Rom) -> Outcome<Self> {
        if printer::status(rom.bus, self.number) & TIMED_OUT != 0 {
            return Error::DEVICE_UNAVAILABLE.into();
        }
        Ok(Self {
            width: Some(self.pen(rom).width),
            ..self
        })
    }

    /// LPOS. A head at the very end of its line counts as at the start of the next.
    pub(super) fn position(self, rom: &mut Rom) -> u8 {
        let pen = self.pen(rom);
        if pen.limit() == Some(pen.column) {
            1
        } else {
            pen.column.wrapping_add(1)
        }
    }

    fn head<'a>(self, rom: &'a mut Rom) -> &'a mut Pen {
        &mut rom.dialect.printers.0[usize::from(self.number % PRINTERS)]
    }
}

impl Device<Pc> for Printer {
    fn write(&mut self, rom: &mut Rom, bytes: &[u8]) -> Outcome {
        let mut pen = self.pen(rom);
        let printed = pen.wrap(bytes);
        self.head(rom).column = pen.column;
        if printer::print(rom.bus, self.number, &printed) & TIMED_OUT != 0 {
            return Error::DEVICE_TIMEOUT.into();
        }
        Ok(())
    }

    fn end_line(&mut self, rom: &mut Rom) -> Outcome {
        self.write(rom, b"\r\n")
    }

    fn pen(&self, rom: &mut Rom) -> Pen {
        let head = *self.head(rom);
        Pen {
            width: self.width.unwrap_or(head.width),
            ..head
        }
    }

    fn set_width(&mut self, rom: &mut Rom, width: u8) -> Outcome {
        match &mut self.width {
            Some(own) => *own = width,
            None => self.head(rom).width = width,
        }
        Ok(())
    }
}
