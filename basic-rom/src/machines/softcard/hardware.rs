//! The Apple's chips, and the places in its page zero, by the addresses that the Z80 gives them.

use emu_core::{Address, Bus};

pub(super) const KEY: Address = Address(0xE000);
pub(super) const CLEAR_STROBE: Address = Address(0xE010);
pub(super) const SPEAKER: Address = Address(0xE030);
pub(super) const BUTTONS: Address = Address(0xE061);
pub(super) const PADDLES: Address = Address(0xE064);
pub(super) const START_PADDLES: Address = Address(0xE070);
pub(super) const PRINTER: Address = Address(0xE090);
/// A write here asks for the 6502. There is none, and the next read says so in bit 7.
pub(super) const SOFTCARD: u16 = 0xE400;

/// The first row that scrolls.
pub(super) const WINDOW_TOP: Address = Address(0xF022);
pub(super) const CURSOR_COLUMN: Address = Address(0xF024);
pub(super) const CURSOR_ROW: Address = Address(0xF025);
/// The colour of lo-res blocks, in both halves.
pub(super) const BLOCK_COLOUR: Address = Address(0xF030);
/// FFh for plain characters, and 3Fh for inverse ones.
pub(super) const INVERSE_MASK: Address = Address(0xF032);
/// A word: [`SOFTCARD`].
pub(super) const SOFTCARD_POINTER: Address = Address(0xF3DE);

/// A soft switch, by the address that turns it off. The next turns it on.
#[derive(Clone, Copy)]
pub(super) enum Switch {
    Store80 = 0xE000,
    Columns80 = 0xE00C,
    Alternate = 0xE00E,
    Text = 0xE050,
    Mixed = 0xE052,
    Page2 = 0xE054,
    HiRes = 0xE056,
}

impl Switch {
    pub(super) fn set(self, bus: &mut Bus, on: bool) {
        bus.write(Address(self as u32 + u32::from(on)), 0);
    }
}

/// The Apple's chips answer in bit 7.
pub(super) fn is_set(bus: &mut Bus, address: Address) -> bool {
    bus.read(address) & 0x80 != 0
}

/// Where a row of 40 bytes starts within a text page, or within each 1K of a hi-res page.
pub(super) fn row_offset(row: u8) -> u32 {
    u32::from(row % 8) * 0x80 + u32::from(row / 8) * 40
}
