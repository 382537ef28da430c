//! The uPD765 floppy controller on its PC adapter, with two drives.
//!
//! | Port | Write                                          | Read                                  |
//! |------|------------------------------------------------|---------------------------------------|
//! | 3F2h | bit 2: not reset; 3: interrupt on; 4-5: motors |                                       |
//! | 3F4h |                                                | bit 7: ready; 6: has a result; 4: busy |
//! | 3F5h | the next byte of a command                     | the next byte of the result           |
//!
//! | Command | Does            | Then, after head x 4 + drive    | Result                      |
//! |---------|-----------------|---------------------------------|-----------------------------|
//! | 03h     | specify         | (two bytes of timing instead)   |                             |
//! | 04h     | sense drive     |                                 | ST3                         |
//! | 05h 06h | write, read     | C H R N, last sector, gap, size | ST0 ST1 ST2 C H R N         |
//! | 07h     | recalibrate     |                                 |                             |
//! | 08h     | sense interrupt | (nothing)                       | ST0, cylinder               |
//! | 0Ah     | read an ID      |                                 | ST0 ST1 ST2 C H R N         |
//! | 0Dh     | format a track  | N, sectors, gap, filler         | ST0 ST1 ST2 C H R N         |
//! | 0Fh     | seek            | cylinder                        |                             |
//!
//! Bit 7 of a read or write goes on to the second side. Data moves only by DMA. A command is done
//! as soon as it is given, and an empty drive says at once that it is not ready.

mod drive;

use std::collections::VecDeque;

use disks::{FileError, Floppy, Place, SECTOR_SIZE, Sectors};
use emu_core::debug::Register;
use emu_core::{Memory, Time};
use serde::{Deserialize, Serialize};

use crate::chips::dma::Channel;
use crate::chips::traffic::TrafficLog;
pub(crate) use drive::Drive;

const RUNNING: u8 = 0x04;
const INTERRUPT_ON: u8 = 0x08;
const READY: u8 = 0x80;
const HAS_RESULT: u8 = 0x40;
const BUSY: u8 = 0x10;

const OPERATION: u8 = 0x1F;
const BOTH_SIDES: u8 = 0x80;
const SPECIFY: u8 = 0x03;
const SENSE_DRIVE: u8 = 0x04;
const WRITE: u8 = 0x05;
const READ: u8 = 0x06;
const RECALIBRATE: u8 = 0x07;
const SENSE_INTERRUPT: u8 = 0x08;
const READ_ID: u8 = 0x0A;
const FORMAT: u8 = 0x0D;
const SEEK: u8 = 0x0F;
/// The N that means 512 bytes.
const SIZE_CODE: u8 = 2;

// ST0.
const NOT_READY: u8 = 0x08;
const SEEK_END: u8 = 0x20;
const ABNORMAL: u8 = 0x40;
const INVALID: u8 = 0x80;
const WAS_RESET: u8 = 0xC0;
// ST3.
const TWO_SIDED: u8 = 0x08;
const TRACK_0: u8 = 0x10;
const DRIVE_READY: u8 = 0x20;
const PROTECTED: u8 = 0x40;

/// Why a transfer ended badly, as its bits of ST1.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Fault {
    NoDisk = 0x00,
    NotWritable = 0x02,
    NoData = 0x04,
    Overrun = 0x10,
    EndOfCylinder = 0x80,
}

impl From<FileError> for Fault {
    fn from(error: FileError) -> Self {
        match error {
            FileError::WriteProtected => Self::NotWritable,
            _ => Self::NoData,
        }
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct FloppyController {
    pub(crate) drives: [Drive; 2],
    control: u8,
    command: Vec<u8>,
    result: VecDeque<u8>,
    /// What "sense interrupt" will tell.
    sensed: Option<[u8; 2]>,
    interrupting: bool,
    #[serde(skip)]
    pub(crate) traffic: TrafficLog,
}

impl FloppyController {
    pub(crate) fn set_control(&mut self, value: u8) {
        if value & !self.control & RUNNING != 0 {
            self.command.clear();
            self.result.clear();
            self.report([WAS_RESET, 0]);
        }
        self.control = value;
    }

    pub(crate) fn status(&self) -> u8 {
        match (self.result.is_empty(), self.command.is_empty()) {
            _ if self.control & RUNNING == 0 => 0,
            (false, _) => READY | HAS_RESULT | BUSY,
            (true, false) => READY | BUSY,
            (true, true) => READY,
        }
    }

    pub(crate) fn is_interrupting(&self) -> bool {
        self.interrupting && self.control & INTERRUPT_ON != 0
    }

    pub(crate) fn acknowledge(&mut self) {
        self.interrupting = false;
    }

    pub(crate) fn read(&mut self) -> u8 {
        self.interrupting = false;
        self.result.pop_front().unwrap_or(0xFF)
    }

    pub(crate) fn write(&mut self, value: u8, dma: &mut Channel, memory: &mut Memory, now: Time) {
        if self.status() & (READY | HAS_RESULT) != READY {
            return;
        }
        self.command.push(value);
        let first = self.command[0];
        match (first & OPERATION, &self.command[1..]) {
            (SPECIFY, [_, _]) => {}
            (SENSE_DRIVE, &[unit]) => self.result.push_back(self.sense_drive(unit)),
            (RECALIBRATE, &[unit]) => self.seek(unit, 0),
            (SEEK, &[unit, cylinder]) => self.seek(unit, cylinder),
            (SENSE_INTERRUPT, []) => match self.sensed.take() {
                Some(sensed) => self.result.extend(sensed),
                None => self.result.push_back(INVALID),
            },
            (READ_ID, &[unit]) => self.access(unit, 1, now, |disk, place| {
                Ok(sector_is_there(disk, *place)?)
            }),
            (FORMAT, &[unit, _, sectors, _, filler]) => self.access(unit, 1, now, |disk, place| {
                format(disk, place, sectors, filler, dma, memory)
            }),
            (READ | WRITE, &[unit, cylinder, head, sector, size, last, _, _]) => {
                self.access(unit, sector, now, |disk, place| {
                    if (cylinder, head, size) != (place.cylinder, place.head, SIZE_CODE) {
                        return Err(Fault::NoData);
                    }
                    transfer(disk, place, first, last, dma, memory)
                });
            }
            (SPECIFY | SENSE_DRIVE | RECALIBRATE | SEEK | READ_ID | FORMAT | READ | WRITE, _) => {
                return;
            }
            _ => self.result.push_back(INVALID),
        }
        self.command.clear();
    }

    fn report(&mut self, sensed: [u8; 2]) {
        self.sensed = Some(sensed);
        self.interrupting = true;
    }

    fn sense_drive(&self, unit: u8) -> u8 {
        let lines = self.drives.get(usize::from(unit & 3)).map_or(0, |drive| {
            let disk = match &drive.disk {
                Some(disk) if disk.is_write_protected() => DRIVE_READY | PROTECTED,
                Some(_) => DRIVE_READY,
                None => 0,
            };
            TWO_SIDED | disk | if drive.cylinder == 0 { TRACK_0 } else { 0 }
        });
        unit & 7 | lines
    }

    fn seek(&mut self, unit: u8, cylinder: u8) {
        let mut status = unit & 7 | SEEK_END;
        match self.drives.get_mut(usize::from(unit & 3)) {
            Some(drive) => drive.cylinder = cylinder,
            None => status |= ABNORMAL | NOT_READY,
        }
        self.report([status, cylinder]);
    }

    /// Does some work on the track under a head, starting at `sector`, and leaves the result.
    fn access(
        &mut self,
        unit: u8,
        sector: u8,
        now: Time,
        work: impl FnOnce(&mut Floppy, &mut Place) -> Result<(), Fault>,
    ) {
        let drive = self.drives.get_mut(usize::from(unit & 3));
        let cylinder = drive.as_ref().map_or(0, |drive| drive.cylinder);
        let mut place = Place {
            cylinder,
            head: unit >> 2 & 1,
            sector,
        };
        let disk = drive.and_then(|drive| drive.spin(now)).ok_or(Fault::NoDisk);
        let first = place;
        let outcome = disk.and_then(|disk| work(disk, &mut place));
        self.note(unit, first, outcome, now);
        let [status, cause] = match outcome {
            Ok(()) => [0, 0],
            Err(Fault::NoDisk) => [ABNORMAL | NOT_READY, 0],
            Err(fault) => [ABNORMAL, fault as u8],
        };
        let Place {
            cylinder,
            head,
            sector,
        } = place;
        self.result.extend([
            unit & 7 | status,
            cause,
            0,
            cylinder,
            head,
            sector,
            SIZE_CODE,
        ]);
        self.interrupting = true;
    }

    pub(crate) fn inspect(&self) -> Vec<Register> {
        vec![
            Register::byte("control", self.control),
            Register::byte("status", self.status()),
            Register::new("cylinder of drive 0", self.drives[0].cylinder),
            Register::new("cylinder of drive 1", self.drives[1].cylinder),
        ]
    }

    fn note(&mut self, unit: u8, first: Place, outcome: Result<(), Fault>, now: Time) {
        let work = match self.command[0] & OPERATION {
            READ => "read",
            WRITE => "write",
            FORMAT => "format",
            _ => "read an ID at",
        };
        let (drive, cylinder, head, sector) = (unit & 3, first.cylinder, first.head, first.sector);
        let fault = outcome
            .err()
            .map(|fault| format!(": {fault:?}"))
            .unwrap_or_default();
        let text = format!(
            "drive {drive}: {work} cylinder {cylinder}, head {head}, sector {sector}{fault}"
        );
        self.traffic.note(now, text);
    }
}

fn sector_is_there(mut disk: &mut Floppy, place: Place) -> Result<(), FileError> {
    <_ as Sectors>::read_sector(&mut disk, place).map(drop)
}

/// Reads or writes sector after sector until the DMA count ends.
fn transfer(
    mut disk: &mut Floppy,
    place: &mut Place,
    command: u8,
    last: u8,
    dma: &mut Channel,
    memory: &mut Memory,
) -> Result<(), Fault> {
    if !dma.is_open() {
        return Err(Fault::Overrun);
    }
    while dma.is_open() {
        if place.sector > last {
            if command & BOTH_SIDES == 0 || place.head == 1 {
                return Err(Fault::EndOfCylinder);
            }
            (place.head, place.sector) = (1, 1);
        }
        if command & OPERATION == READ {
            let bytes: [u8; SECTOR_SIZE] = disk.read_sector(*place)?;
            dma.store(&bytes, memory);
        } else {
            let mut bytes = [0; SECTOR_SIZE];
            dma.fetch(&mut bytes, memory);
            disk.write_sector(*place, &bytes)?;
        }
        place.sector = place.sector.wrapping_add(1);
    }
    Ok(())
}

/// Fills the sectors whose IDs come by DMA. An image cannot change its geometry.
fn format(
    mut disk: &mut Floppy,
    place: &mut Place,
    sectors: u8,
    filler: u8,
    dma: &mut Channel,
    memory: &Memory,
) -> Result<(), Fault> {
    for _ in 0..sectors {
        let mut id = [0; 4];
        dma.fetch(&mut id, memory);
        [_, _, place.sector, _] = id;
        disk.write_sector(*place, &[filler; SECTOR_SIZE])?;
    }
    Ok(())
}
