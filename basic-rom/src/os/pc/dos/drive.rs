//! The two kinds of drive, each as a [`Volume`].

use disks::{Fat, FileError, Place, SECTOR_SIZE, Sector, Sectors, Volume};
use emu_core::{Address, Bus, Cycles};
use serde::{Deserialize, Serialize};

use crate::os::drives;
use crate::os::pc::bios::diskette::{self, Fault, Operation, Transfer};

/// DOS's buffer for a sector, just above its own data.
const BUFFER: Address = Address(0x600);
/// About a thousand instructions: what DOS spends on a call that its buffers satisfy.
const CALL_COST: Cycles = Cycles(8000);

/// A drive: A is 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Drive(pub(crate) u8);

impl Drive {
    pub(crate) fn from_letter(letter: u8) -> Option<Self> {
        letter
            .is_ascii_alphabetic()
            .then(|| Self(letter.to_ascii_uppercase() - b'A'))
    }

    pub(crate) fn letter(self) -> u8 {
        b'A'.wrapping_add(self.0)
    }

    pub(crate) fn is_folder(self, bus: &Bus) -> bool {
        bus.has_folder(self.0.into())
    }

    pub(crate) fn exists(self, bus: &Bus) -> bool {
        self.0 < diskette::DRIVES || self.is_folder(bus)
    }

    /// Does some work on the drive's files.
    pub(super) fn with<T>(
        self,
        bus: &mut Bus,
        work: impl FnOnce(&mut dyn Volume) -> Result<T, FileError>,
    ) -> Result<T, FileError> {
        let mount = |bus| Fat::mount(Diskette { bus, drive: self.0 });
        drives::with_volume(bus, self.0, CALL_COST, mount, work)
    }
}

struct Diskette<'a> {
    bus: &'a mut Bus,
    drive: u8,
}

impl Diskette<'_> {
    fn perform(&mut self, operation: Operation, first: Place) -> Result<(), FileError> {
        let transfer = Transfer {
            drive: self.drive,
            first,
            sectors: 1,
            buffer: BUFFER,
        };
        drives::pass_transfer_time(self.bus, SECTOR_SIZE);
        diskette::perform(self.bus, operation, transfer).map_err(|fault| match fault {
            Fault::NotReady => FileError::NotReady,
            Fault::WriteProtected => FileError::WriteProtected,
            _ => FileError::SectorNotFound,
        })
    }
}

impl Sectors for Diskette<'_> {
    fn read_sector(&mut self, place: Place) -> Result<Sector, FileError> {
        self.perform(Operation::Read, place)?;
        let mut sector = [0; SECTOR_SIZE];
        sector.copy_from_slice(self.bus.memory.slice(BUFFER, SECTOR_SIZE));
        Ok(sector)
    }

    fn write_sector(&mut self, place: Place, bytes: &Sector) -> Result<(), FileError> {
        self.bus.memory.write_all(BUFFER, bytes);
        self.perform(Operation::Write, place)
    }
}
