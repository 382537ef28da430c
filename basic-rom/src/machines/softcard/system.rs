//! The SoftCard under CP/M: it lends CP/M BASIC's console, and takes CP/M's errors as BASIC's.

use emu_core::Bus;

use super::{Rom, console, keyboard, printer, storage};
use crate::basic::microsoft::{Error, Halt, LineKind, Outcome, Wait};
use crate::os::cpm::{self, CpmError};

impl cpm::Machine for Rom<'_> {
    fn bus_and_calls(&mut self) -> (&mut Bus, &mut cpm::Calls) {
        (self.bus, &mut self.dialect.machine_code.cpm)
    }

    fn write_console(&mut self, text: &[u8]) {
        console::print(self, text);
    }

    fn write_printer(&mut self, byte: u8) {
        printer::send(self, byte);
    }

    fn is_key_ready(&mut self) -> bool {
        keyboard::is_ready(self)
    }

    fn take_key(&mut self) -> Option<u8> {
        keyboard::take(self)
    }

    fn read_console_line(&mut self) -> Result<Vec<u8>, CpmError> {
        if !self.dialect.console.is_reading_line() {
            console::begin_line(self, LineKind::Answer { ends_line: false });
        }
        match console::read_line(self) {
            Ok(line) => Ok(line.to_vec()),
            Err(Halt::Wait(Wait::Key)) => Err(CpmError::WantsKey),
            Err(Halt::Wait(Wait::Until(_))) => Err(CpmError::UnfinishedLine),
            Err(_) => Err(CpmError::Break),
        }
    }
}

/// Does what BASIC must do about a call that has not returned to its caller.
pub(super) fn fail(rom: &mut Rom, error: CpmError) -> Outcome {
    let missing = match error {
        CpmError::WarmStart => {
            rom.quit();
            return Err(Halt::Quit);
        }
        CpmError::WantsKey => return Wait::Key.into(),
        CpmError::UnfinishedLine => return Wait::Until(rom.bus.now()).into(),
        CpmError::Break => return Err(Halt::Break),
        CpmError::NoDrive => return storage::DRIVE_SELECT.into(),
        CpmError::File(cause) => return storage::checked(rom, Err(cause)),
        CpmError::NoFunction(number) => format!("CP/M function {number}"),
        CpmError::NoRoutine(number) => format!("routine {number} of CP/M's BIOS"),
    };
    let explanation = format!("{missing} is not provided");
    Err(rom
        .explain(Error::ILLEGAL_FUNCTION_CALL, explanation)
        .into())
}
