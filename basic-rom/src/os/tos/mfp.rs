//! The 68901's sixteen channels of interrupts, its four timers and the serial port's rate.

use emu_core::{Bus, Interrupt, Port};

use super::Stack;
use super::access::BigEndian;

pub(super) const TIMER_C: u8 = 5;
pub(super) const KEYBOARD: u8 = 6;
const CHANNELS: u8 = 16;
const FIRST_VECTOR: u8 = 0x40;

/// Each has a bit for the channels from 8 on. That for the others lies two further.
const ENABLED: u16 = 0xFA07;
const IN_SERVICE: u16 = 0xFA0F;
const UNMASKED: u16 = 0xFA13;
const VECTOR: Port = Port(0xFA17);
/// For A to D: the channel, the port of its control and its bits there, and the port of its count.
const TIMERS: [(u8, Port, u8, Port); 4] = [
    (13, Port(0xFA19), 0xFF, Port(0xFA1F)),
    (8, Port(0xFA1B), 0xFF, Port(0xFA21)),
    (TIMER_C, Port(0xFA1D), 0x70, Port(0xFA23)),
    (4, Port(0xFA1D), 0x07, Port(0xFA25)),
];
/// The control, the receiver's status, the transmitter's, and the character for keeping in step.
const SERIAL_REGISTERS: [Port; 4] = [Port(0xFA29), Port(0xFA2B), Port(0xFA2D), Port(0xFA27)];
const EIGHT_BITS: u8 = 0x88;
/// For each rate of Rsconf, from 19,200 baud down to 50: timer D's prescaler and count.
#[rustfmt::skip]
const RATES: [(u8, u8); 16] = [
    (1, 1), (1, 2), (1, 4), (1, 5), (1, 8), (1, 10), (1, 11), (1, 16),
    (1, 32), (1, 64), (1, 96), (1, 128), (1, 143), (1, 175), (2, 64), (2, 96),
];
/// The rate at first, which is 9600 baud.
pub(super) const FIRST_RATE: u16 = 1;

pub(super) const fn interrupt(channel: u8) -> Interrupt {
    Interrupt(FIRST_VECTOR + channel)
}

pub(super) fn channel(interrupt: Interrupt) -> Option<u8> {
    (interrupt.0.checked_sub(FIRST_VECTOR)).filter(|channel| *channel < CHANNELS)
}

fn place(register: u16, channel: u8) -> (Port, u8) {
    let is_low = channel % CHANNELS < 8;
    (Port(register + 2 * u16::from(is_low)), 1 << (channel % 8))
}

pub(super) fn power_on(bus: &mut Bus) {
    set_rate(bus, FIRST_RATE);
    bus.output(SERIAL_REGISTERS[0], EIGHT_BITS);
}

/// Stops timers A and B, has C run at 200 Hz, and lets only that and the keyboard interrupt.
pub(super) fn set_up(bus: &mut Bus) {
    bus.output(VECTOR, FIRST_VECTOR);
    for (timer, control, count) in [(0, 0, 0), (1, 0, 0), (2, 0x50, 192)] {
        set_timer(bus, timer, control, count);
    }
    let own = 1 << TIMER_C | 1 << KEYBOARD;
    for (register, bits) in [(ENABLED, own), (IN_SERVICE, 0), (UNMASKED, own)] {
        bus.output(Port(register), 0);
        bus.output(Port(register + 2), bits);
    }
}

pub(super) fn end_service(bus: &mut Bus, channel: u8) {
    let (port, bit) = place(IN_SERVICE, channel);
    bus.output(port, !bit);
}

pub(super) fn enable(bus: &mut Bus, channel: u8, is_on: bool) {
    end_service(bus, channel);
    for (port, bit) in [ENABLED, UNMASKED].map(|register| place(register, channel)) {
        let others = bus.input(port) & !bit;
        bus.output(port, if is_on { others | bit } else { others });
    }
}

/// Mfpint.
pub(super) fn set_handler(bus: &mut Bus, channel: u8, handler: u32) {
    let Interrupt(vector) = interrupt(channel % CHANNELS);
    bus.memory.set_long(4 * u32::from(vector), handler);
    enable(bus, channel, true);
}

fn set_timer(bus: &mut Bus, timer: usize, control: u8, count: u8) {
    let (_, control_port, bits, count_port) = TIMERS[timer];
    let others = bus.input(control_port) & !bits;
    bus.output(count_port, count);
    bus.output(control_port, others | control & bits);
}

/// Xbtimer.
pub(super) fn start_timer(bus: &mut Bus, mut stack: Stack) {
    let timer = usize::from(stack.word()) % TIMERS.len();
    let (control, count) = (stack.word() as u8, stack.word() as u8);
    set_timer(bus, timer, 0, count);
    set_timer(bus, timer, control, count);
    if let Some(handler) = stack.new_long() {
        set_handler(bus, TIMERS[timer].0, handler);
    }
}

/// Says whether there is such a rate.
pub(super) fn set_rate(bus: &mut Bus, rate: u16) -> bool {
    let found = RATES.get(usize::from(rate));
    found
        .inspect(|(prescaler, count)| set_timer(bus, 3, *prescaler, *count))
        .is_some()
}

/// The last four arguments of Rsconf. Gives what those registers held.
pub(super) fn configure_serial(bus: &mut Bus, mut stack: Stack) -> u32 {
    let before = SERIAL_REGISTERS.map(|port| bus.input(port));
    for port in SERIAL_REGISTERS {
        if let Some(value) = stack.new_word() {
            bus.output(port, value as u8);
        }
    }
    u32::from_be_bytes(before)
}
