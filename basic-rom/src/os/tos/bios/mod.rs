//! The BIOS: the devices of characters and the drives.

mod calls;

use emu_core::{Bus, Port, Time};
use serde::{Deserialize, Serialize};

pub(super) use calls::CALLS;

use super::access::BigEndian;
use super::sound::{self, PORT_A, PORT_B};
use super::variables::CONSOLE_OPTIONS;
use super::{Answer, Tos, Waiting, paths};

const STROBE: u8 = 0x20;
const POLL: Time = Time::from_micros(250);
/// The time between polls doubles after each round. All rounds outlast a byte at the slowest rate.
const POLLS_IN_A_ROUND: u32 = 8;
const POLL_ROUNDS: u32 = 16;
/// The port that says whether a byte has come, its bit for that, the same for being able to send,
/// and the port of the bytes.
const SERIAL: Line = Line((Port(0xFA2B), 0x80), (Port(0xFA2D), 0x80), Port(0xFA2F));
const MIDI: Line = Line((Port(0xFC04), 0x01), (Port(0xFC04), 0x02), Port(0xFC06));
const KEYBOARD_COMMAND: Port = Port(0xFC02);

struct Line((Port, u8), (Port, u8), Port);

/// In the order of their numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Device {
    Printer,
    Serial,
    Console,
    Midi,
    Keyboard,
    /// The screen, with control codes shown as shapes.
    Screen,
}

impl Device {
    pub(crate) fn numbered(number: i32) -> Option<Self> {
        let all = [
            Self::Printer,
            Self::Serial,
            Self::Console,
            Self::Midi,
            Self::Keyboard,
            Self::Screen,
        ];
        all.get(usize::try_from(number).ok()?).copied()
    }

    fn line(self) -> Option<Line> {
        match self {
            Self::Serial => Some(SERIAL),
            Self::Midi => Some(MIDI),
            _ => None,
        }
    }

    pub(crate) fn can_send(self, bus: &mut Bus) -> bool {
        (self.line()).is_none_or(|Line(_, (port, bit), _)| bus.input(port) & bit != 0)
    }

    /// Looks less and less often, since a program can make a byte take seconds.
    fn wait_until_ready(self, bus: &mut Bus) {
        for round in 0..POLL_ROUNDS {
            for _ in 0..POLLS_IN_A_ROUND {
                if self.can_send(bus) {
                    return;
                }
                bus.clock.wait_until(bus.now() + POLL * (1 << round));
            }
        }
    }
}

impl Tos {
    pub(crate) fn has_input(&mut self, bus: &mut Bus, device: Device) -> bool {
        match device.line() {
            Some(Line((port, bit), ..)) => bus.input(port) & bit != 0,
            None => device == Device::Console && self.keyboard.look(bus).is_some(),
        }
    }

    /// A byte; from the keyboard, with its scan code from bit 16.
    pub(crate) fn input(&mut self, bus: &mut Bus, device: Device) -> Answer {
        match device.line() {
            Some(Line(.., data)) if self.has_input(bus, device) => Ok(bus.input(data).into()),
            Some(_) => Err(Waiting::Interrupt),
            None if device != Device::Console => Ok(0),
            None => {
                let key = self.keyboard.take(bus).ok_or(Waiting::Key)?;
                let keeps_shifts = bus.memory.byte(CONSOLE_OPTIONS) & 8 != 0;
                Ok(if keeps_shifts { key } else { key & 0xFF_FFFF } as i32)
            }
        }
    }

    /// A line takes its bytes at its own rate, and the clock goes on meanwhile.
    pub(crate) fn output(&mut self, bus: &mut Bus, device: Device, bytes: &[u8]) {
        if device == Device::Console {
            return self.console.write(bus, bytes);
        }
        for &byte in bytes {
            match (device, device.line()) {
                (_, Some(Line(.., data))) => {
                    device.wait_until_ready(bus);
                    bus.output(data, byte);
                }
                (Device::Printer, _) => {
                    sound::write(bus, PORT_B, byte);
                    [0, STROBE]
                        .into_iter()
                        .for_each(|level| sound::change(bus, PORT_A, STROBE, level));
                }
                (Device::Keyboard, _) => bus.output(KEYBOARD_COMMAND, byte),
                _ => self.console.write_raw(bus, byte),
            }
        }
    }

    pub(crate) fn drives(bus: &Bus) -> i32 {
        let drives = (0..16).filter(|drive| paths::exists(bus, *drive));
        drives.fold(0, |bits, drive| bits | 1 << drive)
    }
}
