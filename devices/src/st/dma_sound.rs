//! The STE's player of samples: signed bytes from RAM.
//!
//! | Register      | Holds                                                              |
//! |---------------|--------------------------------------------------------------------|
//! | 01h           | bit 0: it plays; 1: it repeats                                     |
//! | 03h, 05h, 07h | where the samples start, from the high byte                        |
//! | 09h, 0Bh, 0Dh | where it has got to; it can only be read                           |
//! | 0Fh, 11h, 13h | where they end                                                     |
//! | 21h           | bits 0-1: 6258 samples a second, doubled so often; 7: one channel  |
//!
//! The samples are taken from RAM when it starts, and its two channels are heard as one. The tone
//! controls behind the Microwire port are not there.

use emu_core::debug::Register;
use emu_core::{Address, Memory, Time};
use serde::{Deserialize, Serialize};

const CONTROL: u8 = 0x01;
const MODE: u8 = 0x21;
const PLAYS: u8 = 0x01;
const REPEATS: u8 = 0x02;
const MONO: u8 = 0x80;
const LOWEST_RATE: u32 = 6258;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct DmaSound {
    control: u8,
    mode: u8,
    start: [u8; 3],
    end: [u8; 3],
    started: Time,
    #[serde(with = "serde_bytes")]
    samples: Vec<u8>,
}

fn address([high, middle, low]: [u8; 3]) -> Address {
    Address(u32::from_be_bytes([0, high, middle, low & !1]))
}

impl DmaSound {
    fn channels(&self) -> usize {
        if self.mode & MONO == 0 { 2 } else { 1 }
    }

    /// Which byte it plays at a moment, if any.
    fn position(&self, moment: Time) -> Option<usize> {
        let (length, rate) = (self.samples.len(), LOWEST_RATE << (self.mode & 3));
        let played = (moment - self.started).ticks(rate) as usize * self.channels();
        match self.control & REPEATS {
            _ if self.control & PLAYS == 0 => None,
            0 => (played < length).then_some(played),
            _ => played.checked_rem(length),
        }
    }

    /// From -1 to 1.
    pub(crate) fn level(&self, moment: impl FnOnce() -> Time) -> f32 {
        let position = (self.control & PLAYS != 0).then(|| self.position(moment()));
        position.flatten().map_or(0.0, |position| {
            let sample = self.samples[position..].iter().take(self.channels());
            let sum: f32 = sample.map(|byte| f32::from(*byte as i8)).sum();
            sum / (128 * self.channels()) as f32
        })
    }

    pub(crate) fn input(&self, register: u8, now: Time) -> u8 {
        let (position, index) = (
            self.position(now),
            usize::from(register.saturating_sub(3)) / 2 % 3,
        );
        match register {
            CONTROL => self.control & REPEATS | u8::from(position.is_some()),
            0x03 | 0x05 | 0x07 => self.start[index],
            0x09 | 0x0B | 0x0D => {
                let reached = address(self.start) + position.unwrap_or(0) as u32;
                reached.0.to_be_bytes()[1 + index]
            }
            0x0F | 0x11 | 0x13 => self.end[index],
            MODE => self.mode,
            _ => 0,
        }
    }

    pub(crate) fn output(&mut self, register: u8, value: u8, memory: &Memory, now: Time) {
        let index = usize::from(register.saturating_sub(3)) / 2 % 3;
        match register {
            CONTROL => {
                if value & PLAYS == 0 {
                    self.samples = Vec::new();
                } else if self.position(now).is_none() {
                    let (start, end) = (address(self.start), address(self.end));
                    let length = end.0.saturating_sub(start.0) as usize;
                    (self.samples, self.started) = (memory.slice(start, length).into(), now);
                }
                self.control = value & (PLAYS | REPEATS);
            }
            0x03 | 0x05 | 0x07 => self.start[index] = value,
            0x0F | 0x11 | 0x13 => self.end[index] = value,
            MODE => self.mode = value & (MONO | 3),
            _ => {}
        }
    }

    pub(crate) fn inspect(&self, now: Time) -> Vec<Register> {
        vec![
            Register::byte("control", self.input(CONTROL, now)),
            Register::byte("mode", self.mode),
            Register::new("start", address(self.start)),
            Register::new("end", address(self.end)),
        ]
    }
}
