//! The DMA chip, through which the processor reaches the WD1772.
//!
//! | Register      | Write                                                       | Read            |
//! |---------------|-------------------------------------------------------------|-----------------|
//! | 05h           | the register that the mode picks                            | the same        |
//! | 06h           | bit 0: from RAM to the disk                                 |                 |
//! | 07h           | the mode. Bits 1-2: a register of the WD1772; 4: the count of sectors; 3: the hard disk | bit 0: no error; 1: the count is not zero |
//! | 09h, 0Bh, 0Dh | the address, from the high byte                             | the same        |
//!
//! A transfer is over as soon as its command is given.

use disks::SECTOR_SIZE;
use emu_core::debug::Register;
use emu_core::{Address, Memory, Time};
use serde::{Deserialize, Serialize};

use crate::chips::wd177x::{Model, Wd177x};

const PICKS_HARD_DISK: u8 = 0x08;
const PICKS_COUNT: u8 = 0x10;
const STATUS: u16 = 0;
const DATA: u16 = 3;
const WANTS_BYTE: u8 = 0x03;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Wd1772;

impl Model for Wd1772 {
    /// The motor is on.
    fn top_bit(_: bool) -> bool {
        true
    }

    fn record_type(_: u8) -> u8 {
        0
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct DiskDma {
    pub(crate) controller: Wd177x<Wd1772, SECTOR_SIZE>,
    writes: bool,
    mode: u8,
    sectors: u8,
    address: [u8; 3],
    /// A command has ended, and the status has not been read since.
    pub(crate) is_interrupting: bool,
}

impl DiskDma {
    fn picked(&self) -> Option<u16> {
        (self.mode & (PICKS_COUNT | PICKS_HARD_DISK) == 0).then_some((self.mode >> 1 & 3).into())
    }

    fn address(&self) -> Address {
        let [high, middle, low] = self.address;
        Address(u32::from_be_bytes([0, high, middle, low]))
    }

    pub(crate) fn input(&mut self, register: u8, now: Time) -> u8 {
        match (register, self.picked()) {
            (0x05, Some(picked)) => {
                self.is_interrupting &= picked != STATUS;
                self.controller.read(picked, now)
            }
            (0x07, _) => 1 | u8::from(self.sectors != 0) << 1,
            (0x09 | 0x0B | 0x0D, _) => self.address[usize::from(register - 9) / 2],
            _ => 0,
        }
    }

    pub(crate) fn output(&mut self, register: u8, value: u8, memory: &mut Memory, now: Time) {
        match (register, self.picked()) {
            (0x05, Some(picked)) => {
                self.controller.write(picked, value, now);
                if picked == STATUS {
                    self.transfer(memory, now);
                    self.is_interrupting = true;
                }
            }
            (0x05, None) if self.mode & PICKS_COUNT != 0 => self.sectors = value,
            (0x06, _) => self.writes = value & 1 != 0,
            (0x07, _) => self.mode = value,
            (0x09 | 0x0B | 0x0D, _) => self.address[usize::from(register - 9) / 2] = value,
            _ => {}
        }
    }

    fn transfer(&mut self, memory: &mut Memory, now: Time) {
        let (start, mut moved) = (self.address(), 0);
        while moved < u32::from(self.sectors) * SECTOR_SIZE as u32
            && self.controller.peek(STATUS, now) & WANTS_BYTE == WANTS_BYTE
        {
            match self.writes {
                true => self.controller.write(DATA, memory.read(start + moved), now),
                false => memory.write(start + moved, self.controller.read(DATA, now)),
            }
            moved += 1;
        }
        self.sectors -= (moved / SECTOR_SIZE as u32) as u8;
        self.address
            .copy_from_slice(&(start + moved).0.to_be_bytes()[1..]);
    }

    pub(crate) fn inspect(&self, now: Time) -> Vec<Register> {
        let own = |(register, name)| Register::byte(name, self.controller.peek(register, now));
        let mut registers: Vec<_> = (0..).zip(["status", "track", "sector"]).map(own).collect();
        registers.push(Register::new("DMA address", self.address()));
        registers.push(Register::byte("DMA mode", self.mode));
        registers
    }
}
