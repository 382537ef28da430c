//! The sound chip's registers, and the lists of XBIOS 32 that are played from the timer.
//!
//! | In a list       | Does                                                              |
//! |-----------------|-------------------------------------------------------------------|
//! | r, v            | writes register r, if that is below 80h                           |
//! | 80h, v          | sets the counter                                                  |
//! | 81h, r, step, v | steps the counter and writes it to r, once a tick, until it is v  |
//! | 82h or more, n  | waits n fiftieths of a second; 0 ends the list                    |

use emu_core::{Bus, Port};
use serde::{Deserialize, Serialize};

use super::access::BigEndian;
use super::variables::CONSOLE_OPTIONS;

const SELECT: Port = Port(0x8800);
const DATA: Port = Port(0x8802);
pub(crate) const MIXER: u8 = 7;
pub(crate) const PORT_A: u8 = 14;
pub(crate) const PORT_B: u8 = 15;
/// The mixer's bits that make both ports outputs.
pub(crate) const PORTS_OUT: u8 = 0xC0;
/// No drive, no strobe, and DTR and RTS on.
const PORT_A_AT_REST: u8 = 0xE7;
/// A tone of voice A that dies away.
const BELL_REGISTERS: [(u8, u8); 7] = [
    (0, 0x34),
    (1, 0),
    (MIXER, 0xFE),
    (8, 0x10),
    (11, 0),
    (12, 0x10),
    (13, 9),
];
/// A list that never waits is cut off here for the tick.
const LONGEST_BURST: usize = 256;

pub(crate) fn read(bus: &mut Bus, register: u8) -> u8 {
    bus.output(SELECT, register);
    bus.input(SELECT)
}

pub(crate) fn write(bus: &mut Bus, register: u8, value: u8) {
    bus.output(SELECT, register);
    bus.output(DATA, value);
}

/// Gives the bits of `mask` in a register the values that they have in `bits`.
pub(crate) fn change(bus: &mut Bus, register: u8, mask: u8, bits: u8) {
    let old = read(bus, register);
    write(bus, register, old & !mask | bits & mask);
}

pub(super) fn power_on(bus: &mut Bus) {
    write(bus, MIXER, u8::MAX);
    write(bus, PORT_A, PORT_A_AT_REST);
}

pub(super) fn ring(bus: &mut Bus) {
    if bus.memory.byte(CONSOLE_OPTIONS) & 4 != 0 {
        BELL_REGISTERS
            .into_iter()
            .for_each(|(register, value)| write(bus, register, value));
    }
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Player {
    /// Where the list goes on; zero if none plays.
    pub(super) next: u32,
    delay: u8,
    counter: u8,
}

impl Player {
    pub(super) fn play(&mut self, list: u32) {
        (self.next, self.delay) = (list, 0);
    }

    pub(super) fn tick(&mut self, bus: &mut Bus) {
        self.delay = self.delay.saturating_sub(1);
        for _ in 0..LONGEST_BURST {
            if self.next == 0 || self.delay > 0 {
                return;
            }
            let [command, operand, step, last] = bus.memory.bytes(self.next);
            self.next = self.next.wrapping_add(2);
            match command {
                MIXER => change(bus, MIXER, !PORTS_OUT, operand),
                ..0x80 => write(bus, command, operand),
                0x80 => self.counter = operand,
                0x81 => {
                    (self.counter, self.delay) = (self.counter.wrapping_add(step), 1);
                    write(bus, operand, self.counter);
                    self.next =
                        self.next
                            .wrapping_add_signed(if self.counter == last { 2 } else { -2 });
                }
                _ if operand == 0 => self.next = 0,
                _ => self.delay = operand,
            }
        }
    }
}
