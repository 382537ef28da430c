//! The serial port of the 68901, at a sixteenth of half timer D's rate.
//!
//! | Register | Holds                                                                        |
//! |----------|------------------------------------------------------------------------------|
//! | 29h      | bits 5-6: data bits less than eight; 3-4: 1, or 3 for two stop bits; 2: parity; 1: even |
//! | 2Bh      | bit 7: a byte has come; 6: overrun                                           |
//! | 2Dh      | bit 7: it can send                                                           |
//! | 2Fh      | the byte                                                                     |
//!
//! It does less than an 8250 and nothing else, so it is made of one.

use emu_core::Time;
use serde::{Deserialize, Serialize};

use super::mfp;
use crate::chips::uart::{self, Uart};

const CONTROL: u8 = 0x29;
const RECEIVER: u8 = 0x2B;
const TRANSMITTER: u8 = 0x2D;
const DATA: u8 = 0x2F;
const ON: u8 = 0x01;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Usart {
    pub(crate) uart: Uart,
    control: u8,
}

impl Usart {
    pub(crate) fn input(&mut self, register: u8, now: Time) -> u8 {
        let mut status = || self.uart.input(uart::LINE_STATUS, now);
        match register {
            CONTROL => self.control,
            RECEIVER => {
                let status = status();
                status << 7 | (status & 2) << 5 | ON
            }
            TRANSMITTER => (status() & 0x20) << 2 | ON,
            DATA => self.uart.input(uart::DATA, now),
            _ => 0,
        }
    }

    pub(crate) fn output(&mut self, register: u8, value: u8, now: Time) {
        match register {
            CONTROL => {
                self.control = value;
                self.uart.output(uart::LINE_CONTROL, self.shape(), now);
            }
            DATA => self.uart.output(uart::DATA, value, now),
            _ => {}
        }
    }

    /// Follows timer D, whose period is so many ticks.
    pub(crate) fn set_period(&mut self, ticks: u64, now: Time) {
        let divisor = u64::from(uart::FASTEST_BAUD) * 32 * ticks / u64::from(mfp::HERTZ);
        let [low, high] = u16::try_from(divisor).unwrap_or(u16::MAX).to_le_bytes();
        for (register, value) in [
            (uart::LINE_CONTROL, uart::LATCH),
            (uart::DATA, low),
            (uart::DATA + 1, high),
            (uart::LINE_CONTROL, self.shape()),
        ] {
            self.uart.output(register, value, now);
        }
    }

    pub(crate) fn set_lines(&mut self, terminal_ready: bool, request_to_send: bool, now: Time) {
        let lines = u8::from(terminal_ready) | u8::from(request_to_send) << 1;
        self.uart.output(uart::MODEM_CONTROL, lines, now);
    }

    /// CD, CTS and RI as the 68901's input lines 1, 2 and 6 have them: low when on.
    pub(crate) fn lines(&mut self, now: Time) -> u8 {
        let off = !self.uart.input(uart::MODEM_STATUS, now);
        (off >> 7 & 1) << 1 | (off >> 4 & 1) << 2 | off & 0x40
    }

    /// The control register as an 8250 would have it.
    fn shape(&self) -> u8 {
        let control = self.control;
        let two_stop_bits = control >> 3 & 3 == 3;
        !control >> 5 & 3 | u8::from(two_stop_bits) << 2 | (control & 4) << 1 | (control & 2) << 3
    }
}
