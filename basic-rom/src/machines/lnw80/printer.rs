//! The printer's driver, and the ways round it: to the serial port, into a file and out of one.

use std::collections::VecDeque;

use emu_core::Time;
use serde::{Deserialize, Serialize};

use super::map::{self, Driver};
use super::{Lnw, Rom, console, dos, machine_code};
use crate::basic::microsoft::{Device, Error, Halt, Outcome, Pen};

const LINE_FEED: u8 = 10;
const FORM_FEED: u8 = 12;
const RETURN: u8 = 13;
const WIDTH: u8 = 132;
const CANCEL: u8 = 0x03;
const GO_ON: u8 = 0x11;
const HOLD: u8 = 0x13;
const CAN_SEND: u8 = 0x40;
/// Less than a character takes at the highest rate.
const SERIAL_POLL: Time = Time::from_micros(250);
/// Bytes at each heartbeat: 160 a second.
const DESPOOL_RATE: usize = 4;
const SPOOL_BUFFER: usize = 256;
const BYTE_COST: u32 = 400;

/// The one device that is not a file.
#[derive(Serialize, Deserialize)]
pub(super) struct Printer;

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Routes {
    /// RSOUT.
    pub(super) goes_to_serial: bool,
    /// BASIC is held up until these have been sent.
    unsent: VecDeque<u8>,
    next_poll: Time,
    /// The file of SPOOLON, and what is not yet in it.
    pub(super) spool: Option<(dos::File, Vec<u8>)>,
    pub(super) despooling: Option<Despooling>,
}

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Despooling {
    pub(super) bytes: VecDeque<u8>,
    pub(super) to_serial: bool,
    pub(super) is_held: bool,
}

impl Routes {
    pub(super) fn is_busy(&self) -> bool {
        !self.unsent.is_empty() || self.despooling.as_ref().is_some_and(|it| !it.is_held)
    }

    #[inline]
    pub(super) fn next_alarm(&self) -> Time {
        match self.unsent.is_empty() {
            true => Time::NEVER,
            false => self.next_poll,
        }
    }

    /// Says whether the key was meant for the despooler.
    pub(super) fn steer_despooling(&mut self, code: u8) -> bool {
        match (code, &mut self.despooling) {
            (CANCEL, despooling @ Some(_)) => *despooling = None,
            (HOLD | GO_ON, Some(despooling)) => despooling.is_held = code == HOLD,
            _ => return false,
        }
        true
    }
}

/// Prints as BASIC does: it counts the column, and calls the driver through its vector.
pub(super) fn print(rom: &mut Rom, bytes: &[u8]) {
    for &byte in bytes {
        let byte = if byte == LINE_FEED { RETURN } else { byte };
        let column = match byte {
            RETURN | FORM_FEED => 0,
            _ => rom.ram().byte(map::PRINTER_COLUMN).wrapping_add(1),
        };
        rom.ram().set_byte(map::PRINTER_COLUMN, column);
        match Driver::Printer.is_replaced(rom) {
            true => machine_code::send(rom, Driver::Printer, byte),
            false => drive(rom, byte),
        }
    }
}

/// What the ROM's own driver does with a byte.
pub(super) fn drive(rom: &mut Rom, byte: u8) {
    rom.spend(BYTE_COST);
    let routes = &mut rom.dialect.printer;
    if let Some((_, bytes)) = &mut routes.spool {
        bytes.push(byte);
        if bytes.len() >= SPOOL_BUFFER
            && let Err(Halt::Error(error)) = flush_spool(rom)
        {
            (
                rom.dialect.printer.spool,
                rom.dialect.console.echoes_to_printer,
            ) = (None, false);
            let message = rom.take_message(error);
            console::print_line(rom, message.as_bytes());
        }
    } else if routes.goes_to_serial {
        routes.unsent.push_back(byte);
    } else {
        to_port(rom, byte);
    }
}

/// The driver counts lines, and makes a form feed of as many as the page has left.
fn to_port(rom: &mut Rom, byte: u8) {
    let [length, lines] = [map::PAGE_LENGTH, map::PRINTED_LINES].map(|at| rom.ram().byte(at));
    let (byte, times, lines) = match byte {
        0 => return,
        FORM_FEED if length > 0 => (LINE_FEED, length.saturating_sub(lines), 0),
        RETURN if lines.wrapping_add(1) == length => (byte, 1, 0),
        RETURN => (byte, 1, lines.wrapping_add(1)),
        _ => (byte, 1, lines),
    };
    rom.ram().set_byte(map::PRINTED_LINES, lines);
    (0..times).for_each(|_| rom.bus.write(map::PRINTER, byte));
}

fn flush_spool(rom: &mut Rom) -> Outcome {
    let Some((file, bytes)) = &mut rom.dialect.printer.spool else {
        return Ok(());
    };
    let (file, bytes) = (*file, std::mem::take(bytes));
    file.append(rom, &bytes)
}

pub(super) fn close_spool(rom: &mut Rom) -> Outcome {
    let outcome = flush_spool(rom);
    rom.dialect.printer.spool = None;
    outcome
}

fn can_send(rom: &mut Rom) -> bool {
    rom.bus.input(map::SERIAL_CONTROL) & CAN_SEND != 0
}

/// Sends a byte if one is due, and says whether more are waiting.
pub(super) fn send_serial(rom: &mut Rom) -> bool {
    if rom.dialect.printer.next_alarm() <= rom.bus.now() {
        rom.dialect.printer.next_poll = rom.bus.now() + SERIAL_POLL;
        if can_send(rom)
            && let Some(byte) = rom.dialect.printer.unsent.pop_front()
        {
            rom.bus.output(map::SERIAL_DATA, byte);
        }
    }
    !rom.dialect.printer.unsent.is_empty()
}

pub(super) fn drop_serial(rom: &mut Rom) {
    rom.dialect.printer.unsent.clear();
}

pub(super) fn on_heartbeat(rom: &mut Rom) {
    let Some(mut despooling) = rom.dialect.printer.despooling.take() else {
        return;
    };
    for _ in 0..DESPOOL_RATE {
        if despooling.is_held || despooling.to_serial && !can_send(rom) {
            break;
        }
        match despooling.bytes.pop_front() {
            None => return,
            Some(byte) if despooling.to_serial => rom.bus.output(map::SERIAL_DATA, byte),
            Some(byte) => to_port(rom, byte),
        }
    }
    rom.dialect.printer.despooling = Some(despooling);
}

impl Device<Lnw> for Printer {
    fn write(&mut self, rom: &mut Rom, bytes: &[u8]) -> Outcome {
        print(rom, bytes);
        Ok(())
    }

    fn end_line(&mut self, rom: &mut Rom) -> Outcome {
        self.write(rom, &[RETURN])
    }

    fn pen(&self, rom: &mut Rom) -> Pen {
        Pen {
            column: rom.ram().byte(map::PRINTER_COLUMN),
            width: WIDTH,
        }
    }

    /// There is no WIDTH.
    fn set_width(&mut self, _: &mut Rom, _: u8) -> Outcome {
        Error::SYNTAX.into()
    }
}
