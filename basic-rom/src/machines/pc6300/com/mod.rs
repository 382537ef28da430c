//! The driver of COM1 to COM4: a queue in each direction, which the chip's interrupts serve.

mod settings;

use std::collections::VecDeque;

use emu_core::{Bus, Time};
use serde::{Deserialize, Serialize};

use super::Rom;
use crate::basic::microsoft::{Device, Error, Outcome, Pen, Trap, Wait};
use crate::os::pc::bios::serial::{self, ALL_SENT, CAN_SEND, CARRIER, CTS, DSR, Register, Uart};
use settings::Settings;

/// PRINT# waits while more than this is still to be sent.
const SEND_BUFFER: usize = 128;
const END_OF_FILE: u8 = 0x1A;
const TAB_STOP: u8 = 8;
/// The lines in the order of [`Settings::timeouts`].
const MODEM_LINES: [u8; 3] = [CTS, DSR, CARRIER];
/// Shorter than any character.
const POLL: Time = Time::from_micros(250);

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Lines {
    open: [Option<Line>; serial::PORTS as usize],
    /// What `WIDTH "COMn:"` has set.
    widths: [Option<u8>; serial::PORTS as usize],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
enum Stage {
    /// OPEN waits for the modem lines.
    Opening,
    Open,
    /// CLOSE is over, and the last bytes are on their way.
    Closing,
}

#[derive(Debug, Serialize, Deserialize)]
struct Line {
    uart: Uart,
    settings: Settings,
    stage: Stage,
    received: VecDeque<u8>,
    capacity: u16,
    has_overflowed: bool,
    unsent: VecDeque<u8>,
    pen: Pen,
    modem: u8,
    had_carrier: bool,
    /// Since when the running statement has waited for a modem line.
    waiting_since: Option<Time>,
}

impl Line {
    /// Does whatever the chip has interrupted for.
    fn pump(&mut self, bus: &mut Bus) {
        self.uart.read(bus, Register::Cause);
        self.modem = self.uart.read(bus, Register::ModemStatus);
        self.had_carrier |= self.modem & CARRIER != 0;
        let status = self.uart.read(bus, Register::LineStatus);
        if status & serial::RECEIVED != 0 {
            let byte = self.uart.read(bus, Register::Data);
            if self.received.len() < self.capacity.into() {
                self.received.push_back(byte);
            } else {
                self.has_overflowed = true;
            }
        }
        if status & CAN_SEND != 0
            && !self.is_held()
            && let Some(byte) = self.unsent.pop_front()
        {
            self.uart.write(bus, Register::Data, byte);
        }
    }

    fn is_held(&self) -> bool {
        self.settings.timeouts[0].is_some() && self.modem & CTS == 0
    }

    /// Whether all has been sent that can be.
    fn is_drained(&self, bus: &mut Bus) -> bool {
        (self.unsent.is_empty() || self.is_held())
            && self.uart.read(bus, Register::LineStatus) & ALL_SENT != 0
    }

    /// Waits for those of some modem lines that are checked, each for its own time.
    fn await_lines(&mut self, lines: u8, now: Time) -> Outcome {
        let checked = MODEM_LINES.into_iter().zip(self.settings.timeouts);
        let missing = checked
            .filter_map(|(line, timeout)| timeout.filter(|_| line & lines & !self.modem != 0));
        let Some(timeout) = missing.min() else {
            self.waiting_since = None;
            return Ok(());
        };
        let deadline = *self.waiting_since.get_or_insert(now) + timeout;
        if now < deadline {
            return Wait::Until(deadline).into();
        }
        self.waiting_since = None;
        let lost_dsr = self.stage == Stage::Open
            && self.settings.timeouts[1].is_some()
            && self.modem & DSR == 0;
        if lost_dsr {
            Error::DEVICE_FAULT
        } else {
            Error::DEVICE_TIMEOUT
        }
        .into()
    }

    fn queue(&mut self, byte: u8) {
        if self.settings.is_text && byte == b'\t' {
            return (self.pen.column % TAB_STOP..TAB_STOP).for_each(|_| self.queue(b' '));
        }
        if byte >= b' '
            && self
                .pen
                .limit()
                .is_some_and(|width| self.pen.column >= width)
        {
            self.queue(b'\r');
        }
        self.unsent.push_back(byte);
        self.unsent
            .extend((byte == b'\r' && self.settings.adds_line_feeds).then_some(b'\n'));
        self.pen.advance(byte);
    }
}

impl Lines {
    /// Whether a closed line still has bytes to send.
    pub(super) fn is_busy(&self) -> bool {
        self.open
            .iter()
            .flatten()
            .any(|line| line.stage == Stage::Closing)
    }

    fn hang_up(&mut self, bus: &mut Bus, is_done: impl Fn(&Line, &mut Bus) -> bool) {
        for entry in &mut self.open {
            if let Some(line) = entry.take_if(|line| is_done(line, bus)) {
                line.uart.stop(bus);
            }
        }
    }

    /// Forgets a statement that was waiting when its program was stopped.
    pub(super) fn abandon_wait(&mut self, bus: &mut Bus) {
        self.hang_up(bus, |line, _| line.stage == Stage::Opening);
        self.open
            .iter_mut()
            .flatten()
            .for_each(|line| line.waiting_since = None);
    }
}

/// Serves a serial interrupt. The timer calls it too, for what no interrupt announces.
pub(super) fn serve(rom: &mut Rom) {
    let lines = &mut rom.dialect.com;
    for (number, line) in (0..).zip(&mut lines.open) {
        if let Some(line) = line {
            line.pump(rom.bus);
            if !line.received.is_empty() {
                rom.basic.traps.raise(Port(number).trap());
            }
        }
    }
    lines.hang_up(rom.bus, |line, bus| {
        line.stage == Stage::Closing && line.is_drained(bus)
    });
}

/// Sends what the closed lines have left, before the machine is switched off.
pub(super) fn finish(rom: &mut Rom) {
    let mut polls = 0..Time::from_secs(60).as_nanos() / POLL.as_nanos();
    while rom.dialect.com.is_busy() && polls.next().is_some() {
        rom.bus.clock.wait_until(rom.bus.now() + POLL);
        serve(rom);
    }
}

/// A serial port as a file, by its number from 0.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Port(pub(super) u8);

impl Port {
    pub(super) fn trap(self) -> Trap {
        Trap(super::events::FIRST_COM_TRAP + self.0)
    }

    pub(super) fn open(self, rom: &mut Rom, options: &[u8]) -> Outcome<Self> {
        let (framing, settings) = settings::parse(options).ok_or(Error::BAD_FILE_NAME)?;
        let capacity = rom.dialect.options.com_buffer;
        let uart = Uart::numbered(rom.bus, self.0).filter(|_| capacity > 0);
        let uart = uart.ok_or(Error::DEVICE_UNAVAILABLE)?;
        let width = rom.dialect.com.widths[usize::from(self.0)].unwrap_or(u8::MAX);
        let entry = &mut rom.dialect.com.open[usize::from(self.0)];
        let line = entry.get_or_insert_with(|| {
            uart.set_framing(rom.bus, framing);
            uart.start(
                rom.bus,
                serial::DTR | if settings.raises_rts { serial::RTS } else { 0 },
            );
            Line {
                uart,
                settings,
                stage: Stage::Opening,
                received: VecDeque::new(),
                capacity,
                has_overflowed: false,
                unsent: VecDeque::new(),
                pen: Pen { column: 0, width },
                modem: uart.read(rom.bus, Register::ModemStatus),
                had_carrier: false,
                waiting_since: None,
            }
        });
        match line.stage {
            Stage::Open => return Error::FILE_ALREADY_OPEN.into(),
            Stage::Closing => return Wait::Until(Time::NEVER).into(),
            Stage::Opening => {}
        }
        let outcome = line.await_lines(CTS | DSR | CARRIER, rom.bus.now());
        if outcome.is_ok() {
            line.stage = Stage::Open;
        } else if line.waiting_since.is_none() {
            rom.dialect.com.abandon_wait(rom.bus);
        }
        outcome.map(|()| self)
    }

    pub(super) fn set_usual_width(self, rom: &mut Rom, width: u8) {
        rom.dialect.com.widths[usize::from(self.0)] = Some(width);
    }

    fn line<'a>(self, rom: &'a mut Rom) -> Outcome<(&'a mut Line, &'a mut Bus)> {
        let line = rom
            .dialect
            .com
            .open
            .get_mut(usize::from(self.0))
            .and_then(Option::as_mut);
        Ok((line.ok_or(Error::DEVICE_UNAVAILABLE)?, rom.bus))
    }
}

impl Device<super::Pc> for Port {
    fn ready(&mut self, rom: &mut Rom) -> Outcome {
        let (line, bus) = self.line(rom)?;
        line.await_lines(CTS | DSR | CARRIER, bus.now())?;
        if line.unsent.len() > SEND_BUFFER {
            return Wait::Until(Time::NEVER).into();
        }
        Ok(())
    }

    fn write(&mut self, rom: &mut Rom, bytes: &[u8]) -> Outcome {
        let (line, _) = self.line(rom)?;
        bytes.iter().for_each(|&byte| line.queue(byte));
        serve(rom);
        Ok(())
    }

    fn end_line(&mut self, rom: &mut Rom) -> Outcome {
        self.write(rom, b"\r")
    }

    fn pen(&self, rom: &mut Rom) -> Pen {
        self.line(rom).map_or(Pen::ENDLESS, |(line, _)| line.pen)
    }

    fn set_width(&mut self, rom: &mut Rom, width: u8) -> Outcome {
        self.line(rom).map(|(line, _)| line.pen.width = width)
    }

    fn read(&mut self, rom: &mut Rom) -> Outcome<Option<u8>> {
        let (line, bus) = self.line(rom)?;
        if std::mem::take(&mut line.has_overflowed) {
            return Error::COMMUNICATION_BUFFER_OVERFLOW.into();
        }
        let Some(byte) = line.received.pop_front() else {
            line.await_lines(DSR | CARRIER, bus.now())?;
            // Nothing more can come from a far end that is dead, checked or not.
            if line.had_carrier && line.modem & (DSR | CARRIER) == 0 {
                return Error::DEVICE_IO.into();
            }
            return Wait::Until(Time::NEVER).into();
        };
        let is_end = line.settings.is_text && byte == END_OF_FILE;
        line.waiting_since = None;
        // A handler that was called for these bytes would find none.
        if line.received.is_empty() {
            rom.basic.traps.withdraw(self.trap());
        }
        Ok((!is_end).then_some(byte))
    }

    fn is_at_end(&mut self, rom: &mut Rom) -> Outcome<bool> {
        let (line, _) = self.line(rom)?;
        Ok(line
            .received
            .front()
            .is_none_or(|&byte| line.settings.is_text && byte == END_OF_FILE))
    }

    fn waiting(&mut self, rom: &mut Rom) -> Outcome<u32> {
        Ok(self.line(rom)?.0.received.len().min(u8::MAX.into()) as u32)
    }

    fn room(&mut self, rom: &mut Rom) -> Outcome<u32> {
        let (line, _) = self.line(rom)?;
        Ok(usize::from(line.capacity).saturating_sub(line.received.len()) as u32)
    }

    fn close(&mut self, rom: &mut Rom) -> Outcome {
        let (line, _) = self.line(rom)?;
        line.unsent
            .extend(line.settings.is_text.then_some(END_OF_FILE));
        (line.stage, line.capacity) = (Stage::Closing, 0);
        line.received.clear();
        serve(rom);
        Ok(())
    }
}
