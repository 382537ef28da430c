//! The 8237 DMA controller: four channels that move bytes between a chip and memory.
//!
//! | Port      | Write                                             | Read                  |
//! |-----------|---------------------------------------------------|-----------------------|
//! | 2n, 2n+1  | channel n's address and count less one, low first | the same              |
//! | 08h       |                                                   | bits 0-3: count ended |
//! | 0Ah, 0Fh  | bits 0-1: channel, 2: mask it; all four masks     |                       |
//! | 0Bh       | bits 0-1: channel; 2-3: 1 to memory, 2 from it    |                       |
//! | 0Ch, 0Dh  | the low byte comes next; reset                    |                       |
//!
//! A latch beside the chip gives a channel the top four bits of its address, so a transfer wraps
//! within 64K. Addresses only count upwards.

use emu_core::debug::Register;
use emu_core::{Address, Memory};
use serde::{Deserialize, Serialize};

const STATUS: u16 = 0x08;
const MASK_ONE: u16 = 0x0A;
const MODE: u16 = 0x0B;
const LOW_BYTE_NEXT: u16 = 0x0C;
const RESET: u16 = 0x0D;
const MASK_ALL: u16 = 0x0F;
const DIRECTION: u8 = 0x0C;
const TO_MEMORY: u8 = 0x04;
const PAGE: usize = 0x1_0000;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Dma {
    pub(crate) channels: [Channel; 4],
    high_byte_next: bool,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Channel {
    pub(crate) page: u8,
    address: u16,
    count: u16,
    mode: u8,
    open: bool,
    ended: bool,
}

impl Dma {
    pub(crate) fn input(&mut self, register: u16) -> u8 {
        match register {
            ..STATUS => {
                let (word, half) = self.half_of(register);
                word.to_le_bytes()[half]
            }
            STATUS => self.channels.iter_mut().rfold(0, |bits, channel| {
                bits << 1 | u8::from(std::mem::take(&mut channel.ended))
            }),
            _ => 0xFF,
        }
    }

    pub(crate) fn output(&mut self, register: u16, value: u8) {
        let named = usize::from(value & 3);
        match register {
            ..STATUS => {
                let (word, half) = self.half_of(register);
                let mut bytes = word.to_le_bytes();
                bytes[half] = value;
                *word = u16::from_le_bytes(bytes);
            }
            MASK_ONE => self.channels[named].open = value & 4 == 0,
            MODE => self.channels[named].mode = value,
            LOW_BYTE_NEXT => self.high_byte_next = false,
            RESET => *self = Self::default(),
            MASK_ALL => {
                for (bit, channel) in self.channels.iter_mut().enumerate() {
                    channel.open = value >> bit & 1 == 0;
                }
            }
            _ => {}
        }
    }

    /// The address or count behind a port, and which of its bytes has its turn.
    fn half_of(&mut self, register: u16) -> (&mut u16, usize) {
        let half = usize::from(self.high_byte_next);
        self.high_byte_next ^= true;
        let channel = &mut self.channels[usize::from(register / 2)];
        let word = if register & 1 == 0 {
            &mut channel.address
        } else {
            &mut channel.count
        };
        (word, half)
    }
}

impl Channel {
    /// Whether it takes requests. It masks itself when its count ends.
    pub(crate) fn is_open(&self) -> bool {
        self.open
    }

    /// Moves a chip's bytes into memory, until the count ends.
    pub(crate) fn store(&mut self, mut bytes: &[u8], memory: &mut Memory) {
        while let Some((start, length)) = self.next_run(bytes.len()) {
            if self.mode & DIRECTION == TO_MEMORY {
                memory.write_all(start, &bytes[..length]);
            }
            bytes = &bytes[length..];
        }
    }

    /// Fills a chip's buffer from memory, until the count ends.
    pub(crate) fn fetch(&mut self, mut buffer: &mut [u8], memory: &Memory) {
        while let Some((start, length)) = self.next_run(buffer.len()) {
            let source = memory.slice(start, length);
            buffer[..source.len()].copy_from_slice(source);
            buffer = &mut buffer[length..];
        }
    }

    /// Counts off as many of `wanted` bytes as lie in a row.
    fn next_run(&mut self, wanted: usize) -> Option<(Address, usize)> {
        if !self.open || wanted == 0 {
            return None;
        }
        let left = usize::from(self.count) + 1;
        let length = wanted.min(left).min(PAGE - usize::from(self.address));
        let start = Address(u32::from(self.page) << 16 | u32::from(self.address));
        self.address = self.address.wrapping_add(length as u16);
        self.count = self.count.wrapping_sub(length as u16);
        self.open = length < left;
        self.ended |= length == left;
        Some((start, length))
    }

    pub(crate) fn inspect(&self) -> Vec<Register> {
        vec![
            Register::byte("page", self.page),
            Register::word("address", self.address),
            Register::word("count", self.count),
            Register::byte("mode", self.mode),
        ]
    }
}
