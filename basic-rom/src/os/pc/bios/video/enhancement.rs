//! The driver of the Display Enhancement Board.

use emu_core::{Bus, Cycles, Port};

const INDEX_PORT: Port = Port(0x3DD);
const DATA_PORT: Port = Port(0x3DF);
const MODE_REGISTER: u8 = 1;
const TABLE_REGISTER: u8 = 2;

const TRANSPARENT: u8 = 0x00;
const LOAD_ADDRESS: u8 = 0x05;
const LOAD_ENTRIES: u8 = 0x07;
const OVERLAY: u8 = 0x83;
const SIXTEEN_COLOURS: u8 = 0x93;
const ALL_LINES: u8 = 0x20;

/// An estimate: some 60 cycles to work out and send each entry.
const TABLE_COST: Cycles = Cycles(16_000);

/// A look-up table as the manual numbers it, with the usual colour numbers. In an overlay an entry's
/// number is 128 times the half second, plus 8 times the built-in colour, plus the board's.
pub(crate) type Table = [u8; 256];

/// Leaves the screen to the built-in controller.
pub(super) fn hide(bus: &mut Bus) {
    write(bus, MODE_REGISTER, TRANSPARENT);
}

/// Loads a table, and shows the board's picture through it.
pub(crate) fn show(bus: &mut Bus, table: &Table, is_overlay: bool, tall: bool) {
    write(bus, MODE_REGISTER, LOAD_ADDRESS);
    write(bus, TABLE_REGISTER, 0);
    write(bus, MODE_REGISTER, LOAD_ENTRIES);
    bus.output(INDEX_PORT, TABLE_REGISTER);
    for address in 0..=u8::MAX {
        let entry = if is_overlay {
            swap_bits(address, 4)
        } else {
            address
        };
        bus.output(DATA_PORT, swap_bits(table[usize::from(entry)], 1));
    }
    let mode = if is_overlay { OVERLAY } else { SIXTEEN_COLOURS };
    write(
        bus,
        MODE_REGISTER,
        if tall { mode | ALL_LINES } else { mode },
    );
    bus.clock.spend(TABLE_COST);
}

fn write(bus: &mut Bus, register: u8, value: u8) {
    bus.output(INDEX_PORT, register);
    bus.output(DATA_PORT, value);
}

/// Exchanges a bit with the one above: the board is wired with red below green.
fn swap_bits(byte: u8, lower: u8) -> u8 {
    let differ = (byte >> lower ^ byte >> (lower + 1)) & 1;
    byte ^ (differ * 0b11) << lower
}
