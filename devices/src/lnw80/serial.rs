//! The RS-232 interface: a TR1602 UART, and a BR1941 that makes its rate.
//!
//! | Port | Write                                                | Read                          |
//! |------|------------------------------------------------------|-------------------------------|
//! | E8h  | resets                                               | bit 7: CTS; 6: DSR; 5: CD; 4: RI |
//! | E9h  | the rate, as a number from 0 (50 baud) to 15 (19,200) | the switches, as EAh takes them |
//! | EAh  | bit 7: even; 6, 5: 1 and 2 more than five bits; 4: two stop bits; 3: no parity; 1, 0: DTR and RTS off | bit 7: received; 6: can send; 5: overrun |
//! | EBh  | a byte to send                                       | the byte received             |
//!
//! It does less than an 8250 and nothing else, so it is made of one.

use emu_core::Time;
use serde::{Deserialize, Serialize};

use crate::chips::uart::{self, Uart};

const MODEM: u16 = 0;
const RATE: u16 = 1;
const CONTROL: u16 = 2;
const RATES: [u32; 16] = [
    50, 75, 110, 134, 150, 300, 600, 1200, 1800, 2000, 2400, 3600, 4800, 7200, 9600, 19200,
];
/// 300 baud.
const FIRST_RATE: u8 = 5;
/// Seven bits, even parity and one stop bit.
const SWITCHES: u8 = 0xA4;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Rs232 {
    pub(crate) uart: Uart,
}

/// Gathers bits: each pair is where one comes from and where it goes.
fn moved<const N: usize>(value: u8, bits: [(u8, u8); N]) -> u8 {
    let each = bits.into_iter().map(|(from, to)| (value >> from & 1) << to);
    each.sum()
}

impl Rs232 {
    pub(crate) fn reset(&mut self, now: Time) {
        self.uart.reset();
        self.output(RATE, FIRST_RATE, now);
        self.output(CONTROL, SWITCHES, now);
    }

    pub(crate) fn input(&mut self, register: u16, now: Time) -> u8 {
        let mut read = |register| self.uart.input(register, now);
        match register {
            MODEM => moved(read(uart::MODEM_STATUS), [(4, 7), (5, 6), (7, 5), (6, 4)]),
            RATE => SWITCHES,
            CONTROL => moved(read(uart::LINE_STATUS), [(0, 7), (5, 6), (1, 5)]),
            _ => read(uart::DATA),
        }
    }

    pub(crate) fn output(&mut self, register: u16, value: u8, now: Time) {
        let framing = self.uart.input(uart::LINE_CONTROL, now);
        let mut write = |register, value| self.uart.output(register, value, now);
        match register {
            MODEM => {}
            RATE => {
                let divisor = uart::FASTEST_BAUD / RATES[usize::from(value & 15)];
                write(uart::LINE_CONTROL, uart::LATCH);
                write(uart::DATA, divisor as u8);
                write(uart::DATA + 1, (divisor >> 8) as u8);
                write(uart::LINE_CONTROL, framing);
            }
            CONTROL => {
                let shape = moved(value, [(6, 0), (5, 1), (4, 2), (7, 4)]);
                write(uart::LINE_CONTROL, shape | moved(!value, [(3, 3)]));
                write(uart::MODEM_CONTROL, moved(!value, [(1, 0), (0, 1)]));
            }
            _ => write(uart::DATA, value),
        }
    }
}
