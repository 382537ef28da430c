//! The serial ports, through their 8250s.

use emu_core::{Bus, Framing, Parity, Port};

use super::setup::{PIC_MASK, SERIAL_PORTS};

pub(crate) const PORTS: u8 = 4;

// The modem control register.
pub(crate) const DTR: u8 = 0x01;
pub(crate) const RTS: u8 = 0x02;
const PASS_INTERRUPTS: u8 = 0x08;
// The line status register.
pub(crate) const RECEIVED: u8 = 0x01;
/// Overrun, parity, framing and break.
pub(crate) const LINE_ERRORS: u8 = 0x1E;
pub(crate) const CAN_SEND: u8 = 0x20;
pub(crate) const ALL_SENT: u8 = 0x40;
// The modem status register.
pub(crate) const CTS: u8 = 0x10;
pub(crate) const DSR: u8 = 0x20;
pub(crate) const CARRIER: u8 = 0x80;

const FASTEST_BAUD: u32 = 115_200;
const LATCH: u8 = 0x80;
/// A byte has come, one can be sent, or a modem line has changed.
const ALL_CAUSES: u8 = 0x0B;

#[derive(Clone, Copy)]
pub(crate) enum Register {
    Data,
    Interrupts,
    Cause,
    LineControl,
    ModemControl,
    LineStatus,
    ModemStatus,
}

/// One port's chip.
#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize)]
pub(crate) struct Uart {
    first_port: u16,
}

impl Uart {
    /// The chip that the data area lists for a port, from 0.
    pub(crate) fn numbered(bus: &Bus, number: u8) -> Option<Self> {
        let first_port = bus.memory.read_word(SERIAL_PORTS + 2 * u32::from(number));
        (number < PORTS && first_port != 0).then_some(Self { first_port })
    }

    fn port(self, register: Register) -> Port {
        Port(self.first_port.wrapping_add(register as u16))
    }

    pub(crate) fn read(self, bus: &mut Bus, register: Register) -> u8 {
        bus.input(self.port(register))
    }

    pub(crate) fn write(self, bus: &mut Bus, register: Register, value: u8) {
        bus.output(self.port(register), value);
    }

    /// The chips at 3xxh share IRQ 4, and those at 2xxh IRQ 3.
    fn line(self) -> u8 {
        if self.first_port & 0x100 != 0 { 4 } else { 3 }
    }

    pub(crate) fn set_framing(self, bus: &mut Bus, framing: Framing) {
        let parity = match framing.parity {
            Parity::None => 0,
            Parity::Odd => 1,
            Parity::Even => 3,
            Parity::Mark => 5,
            Parity::Space => 7,
        };
        let shape = (framing.data_bits - 5) | (framing.stop_bits - 1) << 2 | parity << 3;
        self.set_line(bus, framing.baud, shape);
    }

    /// Sets the rate, and the line control register.
    pub(crate) fn set_line(self, bus: &mut Bus, baud: u32, shape: u8) {
        let [low, high, ..] = (FASTEST_BAUD / baud).to_le_bytes();
        self.write(bus, Register::LineControl, LATCH);
        self.write(bus, Register::Data, low);
        self.write(bus, Register::Interrupts, high);
        self.write(bus, Register::LineControl, shape);
    }

    /// Raises modem lines, and lets the chip interrupt for every cause.
    pub(crate) fn start(self, bus: &mut Bus, lines: u8) {
        self.write(bus, Register::ModemControl, lines | PASS_INTERRUPTS);
        self.write(bus, Register::Interrupts, ALL_CAUSES);
        let mask = bus.input(PIC_MASK);
        bus.output(PIC_MASK, mask & !(1 << self.line()));
    }

    pub(crate) fn stop(self, bus: &mut Bus) {
        self.write(bus, Register::Interrupts, 0);
        self.write(bus, Register::ModemControl, 0);
    }
}
