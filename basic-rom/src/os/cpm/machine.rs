//! What CP/M needs of the machine that it runs on.

use emu_core::Bus;
use serde::{Deserialize, Serialize};

use super::{CpmError, Path};

const DEFAULT_TRANSFER: u16 = 0x0080;

/// What CP/M keeps between calls.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Calls {
    /// Where records are read to and written from.
    pub(super) transfer: u16,
    /// What a search has found and not yet told.
    pub(super) found: Vec<Path>,
}

impl Default for Calls {
    fn default() -> Self {
        Self {
            transfer: DEFAULT_TRANSFER,
            found: Vec::new(),
        }
    }
}

/// A machine's console, keyboard and printer. It also holds CP/M's state.
pub(crate) trait Machine {
    fn bus_and_calls(&mut self) -> (&mut Bus, &mut Calls);

    fn write_console(&mut self, text: &[u8]);

    fn write_printer(&mut self, byte: u8);

    fn is_key_ready(&mut self) -> bool;

    /// Takes a key if there is one, and does not echo it.
    fn take_key(&mut self) -> Option<u8>;

    /// Lets the user type a line, with echo and editing, and leaves the cursor at its end.
    fn read_console_line(&mut self) -> Result<Vec<u8>, CpmError>;

    fn bus(&mut self) -> &mut Bus {
        self.bus_and_calls().0
    }
}
