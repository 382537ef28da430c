//! What the LNW80's BASIC tells the debugger beyond what all Microsoft BASICs do.

use emu_core::debug::{Processor, Region};
use emu_core::{Address, Bus, trs80};

use super::map::{self, Driver};
use super::printer::Printer;
use super::{Lnw, dos};
use crate::basic::microsoft::Described;
use crate::basic::microsoft::keywords::calls::Calling;

/// Where each lies, its size, and what it is.
const FIELDS: [(u16, u16, &str); 21] = [
    (map::BREAK_VECTOR, 3, "what Break does"),
    (
        Driver::Keyboard.vector(),
        2,
        "address of the keyboard's driver",
    ),
    (Driver::Screen.vector(), 2, "address of the screen's driver"),
    (
        Driver::Printer.vector(),
        2,
        "address of the printer's driver",
    ),
    (map::CURSOR, 2, "address of the cursor"),
    (map::UNDER_CURSOR, 1, "character under the cursor"),
    (map::PAGE_LENGTH, 1, "lines in a printed page"),
    (map::PRINTED_LINES, 1, "lines printed on this page"),
    (map::KEYS_DOWN, 7, "keys that were down at the last scan"),
    (map::TAPE_PORT_COPY, 1, "copy of port FFh"),
    (map::HEARTBEATS, 1, "heartbeats, 40 a second"),
    (map::CLOCK, 6, "second, minute, hour, year, day and month"),
    (map::USR_ADDRESS, 2, "address of USR0"),
    (map::PENDING_KEY, 1, "key that waits"),
    (map::PRINTER_COLUMN, 1, "printer's column"),
    (
        map::STRING_FLOOR,
        2,
        "pointer to the bottom of string space",
    ),
    (map::COLUMN, 1, "cursor's column"),
    (map::SEED, 3, "seed of RND"),
    (Lnw::ACCUMULATOR_TYPE, 1, "type of the accumulator"),
    (map::TRACE_FLAG, 1, "TRON"),
    (Lnw::ACCUMULATOR - 4, 8, "accumulator"),
];

impl Described for Lnw {
    fn decode(code: u8) -> char {
        trs80::decode(code)
    }

    fn file_name(file: &dos::File) -> String {
        file.to_string()
    }

    fn device_name(_: &Printer) -> String {
        "the printer".into()
    }

    fn regions() -> Vec<Region> {
        vec![Region::new(
            "drivers' data",
            Address(0x4000),
            Address(0x409A),
        )]
    }

    fn describe(address: Address) -> Option<String> {
        let holds = |(start, size, _): &&(u16, u16, &str)| {
            address.0.wrapping_sub((*start).into()) < (*size).into()
        };
        FIELDS.iter().find(holds).map(|(.., name)| (*name).into())
    }

    fn is_in_machine_code(&self) -> bool {
        self.machine_code.is_running()
    }

    fn processor(&self, bus: &Bus) -> Processor {
        self.machine_code.inspect(bus)
    }
}
