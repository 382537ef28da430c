//! Sectors, through the DMA chip and the WD1772.

use disks::{FileError, Place, Sector, Sectors};
use emu_core::{Bus, Cycles, Port};

use super::access::BigEndian;
use super::sound::{self, PORT_A};
use super::variables::SECTOR_BUFFER;
use crate::os::drives;

pub(super) const DRIVES: u8 = 2;
const DATA: Port = Port(0x8605);
const DIRECTION: Port = Port(0x8606);
const MODE: Port = Port(0x8607);
const ADDRESS: [Port; 3] = [Port(0x8609), Port(0x860B), Port(0x860D)];
// What the mode picks.
const COMMAND: u8 = 0x80;
const SECTOR: u8 = 0x84;
const TARGET: u8 = 0x86;
const COUNT: u8 = 0x90;

const RESTORE: u8 = 0x00;
const SEEK_AND_VERIFY: u8 = 0x14;
const READ: u8 = 0x80;
const WRITE: u8 = 0xA0;
const NOT_FOUND: u8 = 0x10;
const PROTECTED: u8 = 0x40;
/// The side and the two drives, in the sound chip's port A.
const SELECTORS: u8 = 0x07;
/// Two milliseconds. A real drive takes ten times as long, but GEMDOS keeps the tables that are
/// read anew here for each call.
const SECTOR_COST: Cycles = Cycles(16_000);

pub(super) struct Diskette<'a> {
    pub(super) bus: &'a mut Bus,
    pub(super) drive: u8,
}

impl Diskette<'_> {
    fn set(&mut self, register: u8, value: u8) {
        self.bus.output(MODE, register);
        self.bus.output(DATA, value);
    }

    fn obey(&mut self, command: u8) -> u8 {
        self.set(COMMAND, command);
        self.bus.input(DATA)
    }

    pub(super) fn transfer(
        &mut self,
        place: Place,
        buffer: u32,
        writes: bool,
    ) -> Result<(), FileError> {
        self.bus.clock.spend(SECTOR_COST);
        drives::pass_transfer_time(self.bus, size_of::<Sector>());
        sound::change(
            self.bus,
            PORT_A,
            SELECTORS,
            !(2 << (self.drive % DRIVES) | place.head & 1),
        );
        self.obey(RESTORE);
        self.set(TARGET, place.cylinder);
        let is_missing = self.obey(SEEK_AND_VERIFY) & NOT_FOUND != 0;
        for (port, byte) in ADDRESS.into_iter().zip(&buffer.to_be_bytes()[1..]) {
            self.bus.output(port, *byte);
        }
        self.bus.output(DIRECTION, writes.into());
        self.set(SECTOR, place.sector);
        self.set(COUNT, 1);
        let status = self.obey(if writes { WRITE } else { READ });
        sound::change(self.bus, PORT_A, SELECTORS, SELECTORS);
        match status {
            _ if is_missing && place.cylinder == 0 => Err(FileError::NotReady),
            _ if writes && status & PROTECTED != 0 => Err(FileError::WriteProtected),
            _ if status & NOT_FOUND != 0 => Err(FileError::SectorNotFound),
            _ => Ok(()),
        }
    }
}

impl Sectors for Diskette<'_> {
    fn read_sector(&mut self, place: Place) -> Result<Sector, FileError> {
        self.transfer(place, SECTOR_BUFFER, false)?;
        Ok(self.bus.memory.bytes(SECTOR_BUFFER))
    }

    fn write_sector(&mut self, place: Place, bytes: &Sector) -> Result<(), FileError> {
        self.bus.memory.set_bytes(SECTOR_BUFFER, *bytes);
        self.transfer(place, SECTOR_BUFFER, true)
    }
}
