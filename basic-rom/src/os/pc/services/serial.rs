//! INT 14h: the serial ports.

use emu_core::Time;
use emu_core::i8086::Byte::{Ah, Al, Dl};
use emu_core::i8086::Word::Ax;

use super::row::{Function, Work, action, function};
use super::{Call, Served, Unfinished};
use crate::os::calls::CallTable;
use crate::os::pc::bios::serial::{self, Register, Uart};

const BAUD_RATES: [u32; 8] = [110, 150, 300, 600, 1200, 2400, 4800, 9600];
const SERIAL_TIMEOUT: Time = Time::from_secs(1);
/// Half a character at 9600 baud.
const SERIAL_POLL: Time = Time::from_micros(500);
const SERIAL_TIMED_OUT: u8 = 0x80;

pub(super) const CALLS: CallTable<Work> = CallTable {
    system: "INT 14h",
    groups: &[FUNCTIONS],
};

const FUNCTIONS: &[Function] = &[
    action(0x00, "Initialize port", initialize),
    function(0x01, "Send character", send),
    function(0x02, "Receive character", receive),
    action(0x03, "Port status", status),
];

/// A port that is not there times out, whatever the function.
pub(super) fn serve(call: &mut Call) -> Served {
    if port(call).is_none() {
        call.cpu.set_byte(Ah, SERIAL_TIMED_OUT);
        return Ok(());
    }
    call.dispatch(&CALLS)
}

/// The port that DL names.
fn port(call: &mut Call) -> Option<Uart> {
    Uart::numbered(call.bus, call.cpu.byte(Dl))
}

fn initialize(call: &mut Call) {
    let line = call.cpu.byte(Al);
    if let Some(uart) = port(call) {
        uart.set_line(call.bus, BAUD_RATES[usize::from(line >> 5)], line & 0x1F);
    }
    status(call);
}

fn send(call: &mut Call) -> Served {
    let status = call.send_serial(call.cpu.byte(Dl), call.cpu.byte(Al))?;
    call.cpu.set_byte(Ah, status.unwrap_or(SERIAL_TIMED_OUT));
    Ok(())
}

fn receive(call: &mut Call) -> Served {
    let received = call.receive_serial(call.cpu.byte(Dl))?;
    call.cpu[Ax] = u16::from_be_bytes(received.unwrap_or([SERIAL_TIMED_OUT, call.cpu.byte(Al)]));
    Ok(())
}

fn status(call: &mut Call) {
    if let Some(uart) = port(call) {
        let registers = [Register::LineStatus, Register::ModemStatus];
        call.cpu[Ax] = u16::from_be_bytes(registers.map(|it| uart.read(call.bus, it)));
    }
}

impl Call<'_> {
    /// Gives the line status, or `None` after a time-out.
    pub(super) fn send_serial(&mut self, number: u8, byte: u8) -> Result<Option<u8>, Unfinished> {
        let ready = self.await_serial(number, serial::DSR | serial::CTS, serial::CAN_SEND)?;
        Ok(ready.map(|(uart, status)| {
            uart.write(self.bus, Register::Data, byte);
            status
        }))
    }

    /// Gives the line's errors and the byte, or `None` after a time-out.
    pub(super) fn receive_serial(&mut self, number: u8) -> Result<Option<[u8; 2]>, Unfinished> {
        let ready = self.await_serial(number, serial::DSR, serial::RECEIVED)?;
        Ok(ready.map(|(uart, status)| {
            [
                status & serial::LINE_ERRORS,
                uart.read(self.bus, Register::Data),
            ]
        }))
    }

    fn await_serial(
        &mut self,
        number: u8,
        modem: u8,
        line: u8,
    ) -> Result<Option<(Uart, u8)>, Unfinished> {
        let Some(uart) = Uart::numbered(self.bus, number) else {
            return Ok(None);
        };
        let control = uart.read(self.bus, Register::ModemControl);
        uart.write(
            self.bus,
            Register::ModemControl,
            control | serial::DTR | serial::RTS,
        );
        let status = uart.read(self.bus, Register::LineStatus);
        let is_ready =
            uart.read(self.bus, Register::ModemStatus) & modem == modem && status & line != 0;
        let now = self.bus.now();
        if !is_ready && now < *self.kept.deadline.get_or_insert(now + SERIAL_TIMEOUT) {
            return Err(Unfinished::Until(now + SERIAL_POLL));
        }
        self.kept.deadline = None;
        Ok(is_ready.then_some((uart, status)))
    }
}
