//! The printers, through their parallel ports.

use emu_core::{Bus, Cycles, Port};

use super::setup::PRINTER_PORTS;
use super::video::{self, Page, Position};

pub(crate) const PRINTERS: u8 = 3;
/// The bit of the status that says that a byte could not be printed.
pub(crate) const TIMED_OUT: u8 = 0x01;

const STATUS: u16 = 1;
const CONTROL: u16 = 2;
const SELECTED: u8 = 0x0C;
const STROBE: u8 = 0x01;
/// The acknowledge and error lines are low when they hold.
const LOW_WHEN_TRUE: u8 = 0x48;
const LINES: u8 = 0xF8;

/// An estimate: fifty instructions, for a printer that is never busy.
const BYTE_COST: Cycles = Cycles(600);

/// One of a printer's ports. Programs swap the printers by swapping the words at 0:408.
fn port(bus: &Bus, printer: u8, register: u16) -> Option<Port> {
    let first = bus.memory.read_word(PRINTER_PORTS + 2 * u32::from(printer));
    (printer < PRINTERS && first != 0).then_some(Port(first.wrapping_add(register)))
}

/// Bit 7: not busy; 5: out of paper; 4: selected; 3: error; 0: [`TIMED_OUT`].
pub(crate) fn status(bus: &mut Bus, printer: u8) -> u8 {
    port(bus, printer, STATUS).map_or(TIMED_OUT, |port| (bus.input(port) ^ LOW_WHEN_TRUE) & LINES)
}

/// Prints, and gives the status.
pub(crate) fn print(bus: &mut Bus, printer: u8, bytes: &[u8]) -> u8 {
    if let (Some(data), Some(control)) = (port(bus, printer, 0), port(bus, printer, CONTROL)) {
        for &byte in bytes {
            bus.output(data, byte);
            bus.output(control, SELECTED | STROBE);
            bus.output(control, SELECTED);
        }
        bus.clock.spend(BYTE_COST * bytes.len() as u64);
    }
    status(bus, printer)
}

/// INT 5: prints the characters on the screen. Blanks at the end of a row are left out.
pub(crate) fn print_screen(bus: &mut Bus) {
    let page = Page::numbered(&bus.memory, video::visible_page(&bus.memory));
    for row in 0..page.rows() {
        let cells =
            (0..page.columns()).map(|column| page.read(&bus.memory, Position { row, column }));
        let codes: Vec<u8> = cells
            .map(|cell| {
                if matches!(cell.code, ..b' ' | 0xFF) {
                    b' '
                } else {
                    cell.code
                }
            })
            .collect();
        print(bus, 0, &[codes.trim_ascii_end(), b"\r\n"].concat());
    }
}
