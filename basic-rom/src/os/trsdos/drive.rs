//! A drive: a folder of the host's, or a diskette behind the WD1771.

use disks::{FileError, Place, Sectors, TRS_SECTOR_SIZE, Trsdos, Volume};
use emu_core::{Address, Bus, Cycles};

use crate::os::drives;

const DRIVE_SELECT: Address = Address(0x37E1);
/// The WD1771's command and status register. `SECTOR` and `DATA` are offsets from it.
const FLOPPY: Address = Address(0x37EC);
const SECTOR: u32 = 2;
const DATA: u32 = 3;
const RESTORE: u8 = 0x03;
const SEEK: u8 = 0x13;
const READ: u8 = 0x88;
const WRITE: u8 = 0xA8;
const DATA_REQUEST: u8 = 0x02;
const CHECKSUM_ERROR: u8 = 0x08;
const PROTECTED: u8 = 0x40;
const NOT_READY: u8 = 0x80;
/// The line that selects drive 3 also picks side 1 of the others, so drive 3 has only one side.
const SIDE_1: u8 = 0x08;
/// DOS's own work. The disk takes no time to turn.
const CALL_COST: Cycles = Cycles(8000);
const SECTOR_COST: Cycles = Cycles(2000);

/// Does some work on a drive's files.
pub(crate) fn with<T>(
    bus: &mut Bus,
    drive: u8,
    work: impl FnOnce(&mut dyn Volume) -> Result<T, FileError>,
) -> Result<T, FileError> {
    drives::with_volume(bus, drive, CALL_COST, |bus| mount(bus, drive), work)
}

fn mount(bus: &mut Bus, drive: u8) -> Result<Trsdos<Diskette<'_>>, FileError> {
    let line = 1 << (drive % super::DRIVES);
    bus.write(DRIVE_SELECT, line);
    bus.write(FLOPPY, RESTORE);
    Trsdos::mount(Diskette { bus, line })
}

struct Diskette<'a> {
    bus: &'a mut Bus,
    /// The bit that selects the drive.
    line: u8,
}

impl Diskette<'_> {
    fn start(&mut self, command: u8, place: Place) -> Result<(), FileError> {
        let bus = &mut *self.bus;
        match place.head {
            0 => bus.write(DRIVE_SELECT, self.line),
            _ if self.line == SIDE_1 => return Err(FileError::SectorNotFound),
            _ => bus.write(DRIVE_SELECT, self.line | SIDE_1),
        }
        bus.clock.spend(SECTOR_COST);
        drives::pass_transfer_time(bus, TRS_SECTOR_SIZE);
        bus.write(FLOPPY + DATA, place.cylinder);
        bus.write(FLOPPY, SEEK);
        bus.write(FLOPPY + SECTOR, place.sector);
        bus.write(FLOPPY, command);
        match bus.read(FLOPPY) {
            status if status & NOT_READY != 0 => Err(FileError::NotReady),
            status if status & DATA_REQUEST != 0 => Ok(()),
            status if status & PROTECTED != 0 => Err(FileError::WriteProtected),
            _ => Err(FileError::SectorNotFound),
        }
    }
}

impl Sectors<TRS_SECTOR_SIZE> for Diskette<'_> {
    fn read_sector(&mut self, place: Place) -> Result<[u8; TRS_SECTOR_SIZE], FileError> {
        self.start(READ, place)?;
        let bytes = std::array::from_fn(|_| self.bus.read(FLOPPY + DATA));
        let is_good = self.bus.read(FLOPPY) & CHECKSUM_ERROR == 0;
        is_good.then_some(bytes).ok_or(FileError::SectorNotFound)
    }

    fn write_sector(
        &mut self,
        place: Place,
        bytes: &[u8; TRS_SECTOR_SIZE],
    ) -> Result<(), FileError> {
        self.start(WRITE, place)?;
        bytes
            .iter()
            .for_each(|byte| self.bus.write(FLOPPY + DATA, *byte));
        Ok(())
    }
}
