//! What the BIOS does at power-on.

use emu_core::{Address, Bus, Port};

use super::{diskette, keyboard, timer, vectors, video};

/// Bit 0: diskettes; 4-5: 80 columns in colour; 6-7: two drives; 9-11: four serial ports;
/// 12: a game port; 14-15: three printers.
pub(crate) const EQUIPMENT: Address = Address(0x410);
pub(crate) const MEMORY_KILOBYTES: Address = Address(0x413);
/// The first port of each of COM1 to COM4.
pub(crate) const SERIAL_PORTS: Address = Address(0x400);
/// The first port of each of LPT1 to LPT3.
pub(crate) const PRINTER_PORTS: Address = Address(0x408);

const KILOBYTES: u16 = 640;
const DATA_AREA: [(Address, &[u16]); 4] = [
    (SERIAL_PORTS, &[0x3F8, 0x2F8, 0x3E8, 0x2E8]),
    (PRINTER_PORTS, &[0x378, 0x278, 0x3BC]),
    (EQUIPMENT, &[0b1101_1000_0110_1101]),
    (MEMORY_KILOBYTES, &[KILOBYTES]),
];

/// The end of the ROM: its date, and the byte by which programs tell an XT from a PCjr or an AT.
const ROM_TAIL: (Address, &[u8]) = (Address(0xF_FFF5), b"06/01/85\0\xFE");

const PIC_COMMAND: Port = Port(0x20);
pub(crate) const PIC_MASK: Port = Port(0x21);
const END_OF_INTERRUPT: u8 = 0x20;
const TIMER_LINE: u8 = 0x01;
const KEYBOARD_LINE: u8 = 0x02;
/// One 8259 for an 8086, with its vectors from 8, and only the timer and keyboard let through.
const PIC_SET_UP: [(Port, u8); 4] = [
    (PIC_COMMAND, 0x13),
    (PIC_MASK, 0x08),
    (PIC_MASK, 0x09),
    (PIC_MASK, !(TIMER_LINE | KEYBOARD_LINE)),
];

/// Clears RAM, lays down the vectors and the data area, and programs the chips.
pub(crate) fn power_on(bus: &mut Bus) {
    bus.memory
        .slice_mut(Address(0), usize::from(KILOBYTES) * 1024)
        .fill(0);
    let (address, tail) = ROM_TAIL;
    bus.memory
        .slice_mut(address, tail.len())
        .copy_from_slice(tail);
    vectors::install(&mut bus.memory);
    for (address, words) in DATA_AREA {
        for (index, &word) in (0..).zip(words) {
            bus.memory.write_word(address + 2 * index, word);
        }
    }
    for (port, value) in PIC_SET_UP {
        bus.output(port, value);
    }
    timer::power_on(bus);
    diskette::reset(bus);
    keyboard::start(&mut bus.memory);
    video::start(bus);
}

/// Tells the interrupt controller that a handler is done.
pub(crate) fn end_interrupt(bus: &mut Bus) {
    bus.output(PIC_COMMAND, END_OF_INTERRUPT);
}

/// Ends every interrupt in service, and lets the timer and the keyboard through.
pub(crate) fn revive_interrupts(bus: &mut Bus) {
    (0..8).for_each(|_| end_interrupt(bus));
    let mask = bus.input(PIC_MASK);
    bus.output(PIC_MASK, mask & !(TIMER_LINE | KEYBOARD_LINE));
}

/// Whether the keyboard asks for an interrupt, heard or not.
pub(crate) fn is_key_waiting(bus: &mut Bus) -> bool {
    bus.input(PIC_COMMAND) & KEYBOARD_LINE != 0
}

/// Acknowledges the keyboard's interrupt, whatever stands in its way.
pub(crate) fn force_keyboard_interrupt(bus: &mut Bus) -> bool {
    let mask = bus.input(PIC_MASK);
    revive_interrupts(bus);
    bus.output(PIC_MASK, !KEYBOARD_LINE);
    let taken = bus.take_interrupt().is_some();
    bus.output(PIC_MASK, mask);
    taken
}
