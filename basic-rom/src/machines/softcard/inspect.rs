//! What SoftCard BASIC tells the debugger beyond what all Microsoft BASICs do.

use emu_core::debug::{Processor, Region};
use emu_core::{Address, Bus, cp437};

use super::printer::Printer;
use super::storage::File;
use super::{Apple, hardware, machine_code};
use crate::basic::microsoft::{Described, Dialect};
use crate::os::cpm;

/// Bytes that the firmware keeps outside BASIC's data, and how many of each.
const PLACES: [(Address, u32, &str); 10] = [
    (Address(0), 3, "the jump to CP/M's warm start"),
    (cpm::CURRENT_DRIVE, 1, "the current drive"),
    (Address(5), 3, "the jump to CP/M's BDOS"),
    (
        machine_code::ROUTINE_POINTERS,
        4,
        "the addresses of FRCINT and MAKINT",
    ),
    (hardware::WINDOW_TOP, 1, "the first row that scrolls"),
    (hardware::CURSOR_COLUMN, 1, "the cursor's column"),
    (hardware::CURSOR_ROW, 1, "the cursor's row"),
    (hardware::BLOCK_COLOUR, 1, "the lo-res colour"),
    (hardware::INVERSE_MASK, 1, "FF for NORMAL, 3F for INVERSE"),
    (
        cpm::DISK_BUFFER,
        256,
        "the sector that was read or written last",
    ),
];

impl Described for Apple {
    fn decode(code: u8) -> char {
        cp437::decode(code & 0x7F)
    }

    fn file_name(File { path, .. }: &File) -> String {
        format!(
            "{}:{}",
            char::from(b'A'.wrapping_add(path.drive.0)),
            path.name
        )
    }

    fn device_name(_: &Printer) -> String {
        "the printer".into()
    }

    fn regions() -> Vec<Region> {
        let zero = Self::LAYOUT.segment;
        vec![
            Region::new("CP/M's page zero", zero, zero + 0x100),
            Region::new("CP/M", Address(cpm::BDOS.into()), hardware::KEY),
        ]
    }

    fn describe(address: Address) -> Option<String> {
        let place = PLACES
            .iter()
            .find(|(start, length, _)| (*start..*start + *length).contains(&address));
        place.map(|place| place.2.into())
    }

    fn is_in_machine_code(&self) -> bool {
        self.machine_code.is_called
    }

    fn processor(&self, bus: &Bus) -> Processor {
        match &self.machine_code.cpu {
            Some(cpu) => cpu.inspect(bus, machine_code::entry_point),
            None => emu_core::z80::Z80::default().inspect(bus, |_| None),
        }
    }
}
