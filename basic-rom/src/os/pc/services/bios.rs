//! The BIOS's interrupts, but for the video's.

use chrono::{Datelike, Timelike};
use disks::Place;
use emu_core::i8086::Byte::{Ah, Al, Ch, Cl, Dh, Dl};
use emu_core::i8086::Word::{Ax, Bx, Cx, Dx};
use emu_core::i8086::{Flag, Segment};
use emu_core::{Interrupt, Time};

use super::{Call, Served, Unfinished};
use crate::os::pc::bios::diskette::{self, Fault, Operation, Transfer};
use crate::os::pc::bios::serial::{self, Register, Uart};
use crate::os::pc::bios::{keyboard, printer, setup, timer};

const BAUD_RATES: [u32; 8] = [110, 150, 300, 600, 1200, 2400, 4800, 9600];
const SERIAL_TIMEOUT: Time = Time::from_secs(1);
/// Half a character at 9600 baud.
const SERIAL_POLL: Time = Time::from_micros(500);
const SERIAL_TIMED_OUT: u8 = 0x80;

impl Call<'_> {
    /// INT 11h and 12h.
    pub(super) fn configuration(&mut self, interrupt: Interrupt) {
        let word = if interrupt.0 == 0x11 {
            setup::EQUIPMENT
        } else {
            setup::MEMORY_KILOBYTES
        };
        self.cpu[Ax] = self.bus.memory.read_word(word);
    }

    /// INT 13h, which has a status of its own for a function that it lacks.
    pub(super) fn diskette(&mut self, function: u8) {
        let [sectors, cylinder, sector, head, drive] =
            [Al, Ch, Cl, Dh, Dl].map(|register| self.cpu.byte(register));
        let buffer = self.cpu.pointer(Segment::Es, Bx).address();
        let transfer = Transfer {
            drive,
            first: Place {
                cylinder,
                head,
                sector,
            },
            sectors,
            buffer,
        };
        let mut perform = |operation| {
            diskette::perform(self.bus, operation, transfer)
                .map_or_else(|fault| fault as u8, |()| 0)
        };
        let status = match function {
            0x00 => {
                diskette::reset(self.bus);
                0
            }
            0x01 => self.bus.memory.read(diskette::LAST_STATUS),
            0x02 => perform(Operation::Read),
            0x03 => perform(Operation::Write),
            0x04 => perform(Operation::Verify),
            0x05 => perform(Operation::Format),
            _ => Fault::BadCommand as u8,
        };
        self.bus.memory.write(diskette::LAST_STATUS, status);
        let done = if status == 0 { sectors } else { 0 };
        self.cpu[Ax] = u16::from_be_bytes([status, if function == 0x01 { status } else { done }]);
        self.set_carry(status != 0);
    }

    /// INT 14h.
    pub(super) fn serial(&mut self, function: u8) -> Served {
        let (number, al) = (self.cpu.byte(Dl), self.cpu.byte(Al));
        let Some(uart) = Uart::numbered(self.bus, number) else {
            self.cpu.set_byte(Ah, SERIAL_TIMED_OUT);
            return Ok(());
        };
        let answer = match function {
            0x00 | 0x03 => {
                if function == 0x00 {
                    uart.set_line(self.bus, BAUD_RATES[usize::from(al >> 5)], al & 0x1F);
                }
                [Register::LineStatus, Register::ModemStatus]
                    .map(|register| uart.read(self.bus, register))
            }
            0x01 => [
                self.send_serial(number, al)?.unwrap_or(SERIAL_TIMED_OUT),
                al,
            ],
            0x02 => self
                .receive_serial(number)?
                .unwrap_or([SERIAL_TIMED_OUT, al]),
            _ => return Err(Unfinished::UnknownFunction),
        };
        self.cpu[Ax] = u16::from_be_bytes(answer);
        Ok(())
    }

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

    /// INT 16h. Functions 10h to 12h are the same for a larger keyboard.
    pub(super) fn keyboard(&mut self, function: u8) -> Served {
        let key = match function {
            0x00 | 0x10 => Some(self.take_key()?),
            0x01 | 0x11 => {
                let key = self.peek_key();
                self.cpu.set_flag(Flag::Zero, key.is_none());
                key
            }
            0x02 | 0x12 => {
                self.cpu
                    .set_byte(Al, keyboard::shift_flags(&self.bus.memory));
                None
            }
            _ => return Err(Unfinished::UnknownFunction),
        };
        if let Some(key) = key {
            self.cpu[Ax] = u16::from_le_bytes([key.code, key.scan]);
        }
        Ok(())
    }

    /// INT 17h.
    pub(super) fn printer(&mut self, function: u8) -> Served {
        let number = self.cpu.byte(Dl);
        let status = match function {
            0x00 => printer::print(self.bus, number, &[self.cpu.byte(Al)]),
            0x01 | 0x02 => printer::status(self.bus, number),
            _ => return Err(Unfinished::UnknownFunction),
        };
        self.cpu.set_byte(Ah, status);
        Ok(())
    }

    /// INT 1Ah. Functions 2 and 4 read the battery's clock, in packed decimal.
    pub(super) fn clock(&mut self, function: u8) -> Served {
        let packed = |pair: [u32; 2]| {
            u16::from_be_bytes(pair.map(|number| (number / 10 % 10 * 16 + number % 10) as u8))
        };
        let calendar = self.bus.clock.calendar();
        match function {
            0x00 => {
                let ticks = timer::ticks(self.bus);
                (self.cpu[Cx], self.cpu[Dx]) = ((ticks >> 16) as u16, ticks as u16);
                self.cpu.set_byte(Al, timer::take_midnights(self.bus));
            }
            0x01 => timer::set_ticks(
                self.bus,
                u32::from(self.cpu[Cx]) << 16 | u32::from(self.cpu[Dx]),
            ),
            0x02 => {
                self.cpu[Cx] = packed([calendar.hour(), calendar.minute()]);
                self.cpu[Dx] = packed([calendar.second(), 0]);
            }
            0x04 => {
                let year = calendar.year().unsigned_abs();
                self.cpu[Cx] = packed([year / 100, year]);
                self.cpu[Dx] = packed([calendar.month(), calendar.day()]);
            }
            _ => return Err(Unfinished::UnknownFunction),
        }
        self.set_carry(false);
        Ok(())
    }
}
