//! CP/M: its drives and file names, which are here, and the calls that machine code makes to it.
//!
//! | Module       | Its job                                                 |
//! |--------------|---------------------------------------------------------|
//! | `calls`      | page zero, and the tables of the BDOS and the BIOS      |
//! | `file_calls` | the BDOS's functions that take a file control block     |
//! | `machine`    | what CP/M needs of its machine, and keeps between calls |
//! | `error`      | why a call does not return to its caller                |

mod calls;
mod error;
mod file_calls;
mod machine;

use disks::{
    APPLE_SECTOR_SIZE, Cpm, FileError, Name, NameRules, Pattern, Place, Sectors, Stamp, Volume,
};
use emu_core::{Address, Bus, Cycles};
use serde::{Deserialize, Serialize};

pub(crate) use calls::{BDOS, BIOS_ROUTINES, bdos, bios, help, lay_out_page_zero};
pub(crate) use error::CpmError;
pub(crate) use machine::{Calls, Machine};

use crate::os::drives;

/// The disk card's four registers: the drive, the track, the sector and the command.
const DISK_CARD: Address = Address(0xE0E0);
/// The disk card reads a sector to here, and writes one from here.
pub(crate) const DISK_BUFFER: Address = Address(0xF800);

/// A file is a whole number of these.
pub(crate) const RECORD_SIZE: u32 = 128;
/// A directory entry holds so many records.
pub(crate) const EXTENT_RECORDS: u32 = 128;
pub(crate) const END_OF_TEXT: u8 = 0x1A;

/// Where CP/M keeps the number of the current drive.
pub(crate) const CURRENT_DRIVE: Address = Address(4);
const DISK_DRIVES: u8 = 4;
/// What a call costs in the directory, and for each record. A Disk II turns five times a second,
/// and CP/M reads a track of 32 records in three turns.
const CALL_COST: Cycles = Cycles(6000);
const RECORD_COST: Cycles = Cycles(38_000);

/// A drive: A is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Drive(pub(crate) u8);

impl Drive {
    pub(crate) fn current(bus: &Bus) -> Self {
        Self(bus.memory.read(CURRENT_DRIVE) & 0x0F)
    }

    pub(crate) fn select(self, bus: &mut Bus) {
        bus.memory.write(CURRENT_DRIVE, self.0);
    }

    pub(crate) fn exists(self, bus: &Bus) -> bool {
        self.0 < DISK_DRIVES || bus.has_folder(self.0.into())
    }

    /// Does some work on the drive's files.
    pub(crate) fn with<T>(
        self,
        bus: &mut Bus,
        work: impl FnOnce(&mut dyn Volume) -> Result<T, FileError>,
    ) -> Result<T, FileError> {
        let mount = |bus| Cpm::mount(Diskette { bus, drive: self });
        drives::with_volume(bus, self.0, CALL_COST, mount, work)
    }

    /// The name that a text stands for. It is taken in capitals, unless the diskette has a file that
    /// is spelled just so: CP/M keeps `game.BAS` apart from `GAME.BAS`.
    pub(crate) fn name(self, bus: &mut Bus, text: &[u8]) -> Result<Name, FileError> {
        let name = (self.spelled(bus, text)).or_else(|| NameRules::Cpm.name(text));
        name.ok_or(FileError::BadName)
    }

    fn spelled(self, bus: &mut Bus, text: &[u8]) -> Option<Name> {
        if !text.iter().any(u8::is_ascii_lowercase) || bus.has_folder(self.0.into()) {
            return None;
        }
        Name::spelled(text, &self.with(bus, |files| files.list(&[])).ok()?)
    }

    /// The names of the files that fit a pattern, in the order of the directory.
    pub(crate) fn names(self, bus: &mut Bus, pattern: &[u8]) -> Result<Vec<Name>, FileError> {
        if let Some(name) = self.spelled(bus, pattern) {
            return Ok(vec![name]);
        }
        let only = Name::parse(pattern).filter(|_| bus.has_folder(self.0.into()));
        let pattern = Pattern::parse_by(NameRules::Cpm, pattern).ok_or(FileError::BadName)?;
        let entries =
            pattern.select(&self.with(bus, |files| drives::candidates(files, &[], only))?);
        let files = entries.iter().filter(|entry| !entry.is_directory);
        Ok(files.map(|file| file.name).collect())
    }
}

/// A file's drive and name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Path {
    pub(crate) drive: Drive,
    pub(crate) name: Name,
}

impl Path {
    /// The length in bytes. Only a file of the host's can end within a record.
    pub(crate) fn length(self, bus: &mut Bus) -> Result<u32, FileError> {
        let entry = self.drive.with(bus, |files| files.entry(&[self.name]))?;
        let length = (!entry.is_directory).then_some(entry.size);
        length.ok_or(FileError::FileNotFound)
    }

    pub(crate) fn read(
        self,
        bus: &mut Bus,
        offset: u32,
        length: u32,
    ) -> Result<Vec<u8>, FileError> {
        let bytes = (self.drive).with(bus, |files| files.read(&[self.name], offset, length))?;
        spend_on(bus, &bytes);
        Ok(bytes)
    }

    /// Writes into the file. If that lengthens it, `filler` completes its last record.
    pub(crate) fn write(
        self,
        bus: &mut Bus,
        offset: u32,
        bytes: &[u8],
        filler: u8,
    ) -> Result<(), FileError> {
        let end = offset.checked_add(bytes.len() as u32 + RECORD_SIZE);
        let end = end.ok_or(FileError::DiskFull)? - RECORD_SIZE;
        let mut bytes = bytes.to_vec();
        if !end.is_multiple_of(RECORD_SIZE) && end >= self.length(bus)? {
            bytes.resize(
                (end.next_multiple_of(RECORD_SIZE) - offset) as usize,
                filler,
            );
        }
        spend_on(bus, &bytes);
        let now = Stamp::from(bus.clock.calendar());
        (self.drive).with(bus, |files| files.write(&[self.name], offset, &bytes, now))
    }

    /// Makes the file hold just these bytes, and end marks up to the end of a record.
    pub(crate) fn replace(self, bus: &mut Bus, bytes: &[u8]) -> Result<(), FileError> {
        spend_on(bus, bytes);
        let (bytes, now) = (in_records(bytes.into()), Stamp::from(bus.clock.calendar()));
        (self.drive).with(bus, |files| files.replace(&[self.name], &bytes, now))
    }

    pub(crate) fn remove(self, bus: &mut Bus) -> Result<(), FileError> {
        self.drive.with(bus, |files| files.remove(&[self.name]))
    }

    pub(crate) fn rename(self, bus: &mut Bus, to: Name) -> Result<(), FileError> {
        (self.drive).with(bus, |files| files.rename(&[self.name], &[to]))
    }
}

/// Fills the last record of a file with end marks.
pub(crate) fn in_records(mut bytes: Vec<u8>) -> Vec<u8> {
    bytes.resize(
        bytes.len().next_multiple_of(RECORD_SIZE as usize),
        END_OF_TEXT,
    );
    bytes
}

fn spend_on(bus: &mut Bus, bytes: &[u8]) {
    let records = (bytes.len() as u64).div_ceil(RECORD_SIZE.into());
    bus.clock.spend(RECORD_COST * records);
}

struct Diskette<'a> {
    bus: &'a mut Bus,
    drive: Drive,
}

impl Diskette<'_> {
    const READ: u8 = 1;
    const WRITE: u8 = 2;

    fn perform(&mut self, command: u8, place: Place) -> Result<(), FileError> {
        drives::pass_transfer_time(self.bus, APPLE_SECTOR_SIZE);
        for (register, value) in (0..).zip([self.drive.0, place.cylinder, place.sector, command]) {
            self.bus.write(DISK_CARD + register, value);
        }
        match self.bus.read(DISK_CARD + 3) {
            0 => Ok(()),
            1 => Err(FileError::NotReady),
            2 => Err(FileError::WriteProtected),
            _ => Err(FileError::SectorNotFound),
        }
    }
}

impl Sectors<APPLE_SECTOR_SIZE> for Diskette<'_> {
    fn read_sector(&mut self, place: Place) -> Result<[u8; APPLE_SECTOR_SIZE], FileError> {
        self.perform(Self::READ, place)?;
        let mut sector = [0; _];
        sector.copy_from_slice(self.bus.memory.slice(DISK_BUFFER, APPLE_SECTOR_SIZE));
        Ok(sector)
    }

    fn write_sector(
        &mut self,
        place: Place,
        bytes: &[u8; APPLE_SECTOR_SIZE],
    ) -> Result<(), FileError> {
        self.bus.memory.write_all(DISK_BUFFER, bytes);
        self.perform(Self::WRITE, place)
    }
}
