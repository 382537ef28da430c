//! The addresses and ports that the firmware uses.

use emu_core::{Address, Port};

// Chips.
pub(super) const BUTTONS: Address = Address(0x37E4);
pub(super) const PRINTER: Address = Address(0x37E8);
pub(super) const KEYBOARD: Address = Address(0x3800);
pub(super) const TEXT: Address = Address(0x3C00);
pub(super) const SERIAL_RATE: Port = Port(0xE9);
pub(super) const SERIAL_CONTROL: Port = Port(0xEA);
pub(super) const SERIAL_DATA: Port = Port(0xEB);
pub(super) const FIRST_STICK: Port = Port(0xF4);
pub(super) const PAGES: Port = Port(0xFC);
pub(super) const BACKDROP: Port = Port(0xFD);
pub(super) const VIDEO_CONTROL: Port = Port(0xFE);
pub(super) const TAPE: Port = Port(0xFF);

// Level II's and DOS's own data, where programs look for it.
pub(super) const BREAK_VECTOR: u16 = 0x400C;
pub(super) const CURSOR: u16 = 0x4020;
/// The character that the cursor hides, or 0 while it is off.
pub(super) const UNDER_CURSOR: u16 = 0x4022;
pub(super) const PAGE_LENGTH: u16 = 0x4028;
pub(super) const PRINTED_LINES: u16 = 0x4029;
/// Seven rows of the keys that were down at the last scan.
pub(super) const KEYS_DOWN: u16 = 0x4036;
pub(super) const TAPE_PORT_COPY: u16 = 0x403D;
pub(super) const HEARTBEATS: u16 = 0x4040;
/// Second, minute, hour, year, day and month.
pub(super) const CLOCK: u16 = 0x4041;
pub(super) const USR_ADDRESS: u16 = 0x408E;
pub(super) const PENDING_KEY: u16 = 0x4099;
pub(super) const PRINTER_COLUMN: u16 = 0x409B;
/// 0 for the screen, 1 for the printer and FFh for the tape.
pub(super) const OUTPUT_DEVICE: u16 = 0x409C;
pub(super) const STRING_FLOOR: u16 = 0x40A0;
pub(super) const COLUMN: u16 = 0x40A6;
pub(super) const SEED: u16 = 0x40AA;
pub(super) const SYSTEM_ENTRY: u16 = 0x40DF;
pub(super) const TRACE_FLAG: u16 = 0x411B;

// LNWBASIC's, at addresses of our choice.
/// A byte for each command: 0 if it is left out.
pub(super) const COMMANDS: u16 = 0x5400;
/// Not 0 after NTRON.
pub(super) const LISTING_FLAG: u16 = 0x543F;
/// The first and the last line that it traces.
pub(super) const TRACED_LINES: u16 = 0x5440;
/// The tokens of the expressions that it shows.
pub(super) const WATCHED: std::ops::Range<u16> = 0x5450..0x5500;
/// The tokens that XSTR$ runs.
pub(super) const EXECUTED: std::ops::Range<u16> = 0x5500..0x5700;

/// A driver that is called through a vector, which a program may change.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub(super) enum Driver {
    Keyboard,
    Screen,
    Printer,
}

impl Driver {
    pub(super) const ALL: [Self; 3] = [Self::Keyboard, Self::Screen, Self::Printer];

    pub(super) const fn vector(self) -> u16 {
        [0x4016, 0x401E, 0x4026][self as usize]
    }

    /// Where the ROM's own starts.
    pub(super) const fn entry(self) -> u16 {
        [0x03E3, 0x0458, 0x058D][self as usize]
    }

    pub(super) fn is_replaced(self, rom: &mut super::Rom) -> bool {
        rom.ram().word(self.vector()) != self.entry()
    }
}
