//! A serial port of the host as the far end. It follows the machine's rate, framing and lines.

use std::io::{self, ErrorKind};

use anyhow::{Context, Result};
use emu_core::{Framing, ModemLines, Parity};
use serialport::{DataBits, SerialPort, StopBits};

use super::FarEnd;

const FIRST_BAUD: u32 = 9600;
/// So few bytes fit whenever the host says that a port can be written.
const PIECE: usize = 128;

struct Device {
    port: Box<dyn SerialPort>,
    is_gone: bool,
}

pub(super) fn open(path: &str) -> Result<Box<dyn FarEnd>> {
    let port = serialport::new(path, FIRST_BAUD).open();
    let port = port.context("it is none of tcp:HOST:PORT, listen:PORT, pty and loopback, and no serial port opens there")?;
    Ok(Box::new(Device {
        port,
        is_gone: false,
    }))
}

impl Device {
    fn count(&mut self, outcome: io::Result<usize>) -> usize {
        outcome.unwrap_or_else(|error| {
            self.is_gone |= !matches!(
                error.kind(),
                ErrorKind::TimedOut | ErrorKind::WouldBlock | ErrorKind::Interrupted
            );
            0
        })
    }
}

/// A port that lacks a setting or a line, as a pseudo-terminal does, still carries bytes.
impl FarEnd for Device {
    fn receive(&mut self, buffer: &mut [u8]) -> usize {
        let outcome = self.port.read(buffer);
        self.count(outcome)
    }

    fn send(&mut self, bytes: &[u8]) -> usize {
        let mut sent = 0;
        while sent < bytes.len() {
            let outcome = self.port.write(&bytes[sent..bytes.len().min(sent + PIECE)]);
            match self.count(outcome) {
                0 => break,
                count => sent += count,
            }
        }
        sent
    }

    fn lines(&mut self) -> ModemLines {
        if self.is_gone {
            return ModemLines::default();
        }
        ModemLines {
            clear_to_send: self.port.read_clear_to_send().unwrap_or(true),
            data_set_ready: self.port.read_data_set_ready().unwrap_or(true),
            ring: self.port.read_ring_indicator().unwrap_or(false),
            carrier: self.port.read_carrier_detect().unwrap_or(true),
        }
    }

    fn set_lines(&mut self, data_terminal_ready: bool, request_to_send: bool) {
        let _ = self.port.write_data_terminal_ready(data_terminal_ready);
        let _ = self.port.write_request_to_send(request_to_send);
    }

    fn set_framing(&mut self, framing: Framing) {
        let parity = match framing.parity {
            Parity::Odd => serialport::Parity::Odd,
            Parity::Even => serialport::Parity::Even,
            Parity::None | Parity::Mark | Parity::Space => serialport::Parity::None,
        };
        let _ = self.port.set_baud_rate(framing.baud);
        let _ = self.port.set_parity(parity);
        let _ = self
            .port
            .set_data_bits(framing.data_bits.try_into().unwrap_or(DataBits::Eight));
        let _ = self
            .port
            .set_stop_bits(framing.stop_bits.try_into().unwrap_or(StopBits::One));
    }
}
