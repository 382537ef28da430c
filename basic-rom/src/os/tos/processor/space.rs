//! What the processor can address: the same as PEEK and POKE.

use emu_core::Bus;
use emu_core::m68000::{self, BusError};

use crate::os::tos::access::{self, ADDRESS_MASK, CHIPS};

const KEYBOARD_DATA: u32 = 0xFF_FC02;

pub(super) struct Space<'a> {
    pub(super) bus: &'a mut Bus,
    /// The next interrupt may then be another.
    pub(super) has_used_chips: bool,
    /// The byte that was read from the keyboard, if any was.
    pub(super) from_keyboard: Option<u8>,
}

impl<'a> Space<'a> {
    pub(super) fn new(bus: &'a mut Bus) -> Self {
        Self {
            bus,
            has_used_chips: false,
            from_keyboard: None,
        }
    }
}

impl m68000::Space for Space<'_> {
    fn read(&mut self, at: u32, bytes: &mut [u8], is_supervisor: bool) -> Result<(), BusError> {
        access::read(self.bus, at, bytes, is_supervisor).map_err(|_| BusError)?;
        if at & ADDRESS_MASK >= CHIPS {
            self.has_used_chips = true;
            if at & ADDRESS_MASK == KEYBOARD_DATA {
                self.from_keyboard = bytes.first().copied();
            }
        }
        Ok(())
    }

    fn write(&mut self, at: u32, bytes: &[u8], is_supervisor: bool) -> Result<(), BusError> {
        self.has_used_chips |= at & ADDRESS_MASK >= CHIPS;
        access::write(self.bus, at, bytes, is_supervisor).map_err(|_| BusError)
    }
}
