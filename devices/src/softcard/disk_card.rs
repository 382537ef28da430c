//! A disk controller that moves whole sectors. It stands for the Disk II and the 6502 that drives it.
//!
//! | Register | Write                    | Read                                                  |
//! |----------|--------------------------|-------------------------------------------------------|
//! | 0, 1, 2  | drive, track, sector     | the same                                              |
//! | 3        | 1 reads, and 2 writes    | 0 done; 1 no disk; 2 write-protected; 3 no such sector |
//!
//! The sector's 256 bytes lie in memory at F800h, where CP/M's driver had its buffer.

use disks::{APPLE_SECTOR_SIZE, FileError, Floppy, Place, Sectors};
use emu_core::{Address, DriveLights, Memory, Time};
use serde::{Deserialize, Serialize};

use crate::chips::traffic::TrafficLog;

const BUFFER: Address = Address(0xF800);
const COMMAND: usize = 3;
const READ: u8 = 1;
const WRITE: u8 = 2;
/// How long the motor runs on.
const MOTOR_TIME: Time = Time::from_secs(1);

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct DiskCard {
    pub(crate) drives: [Option<Floppy>; 4],
    registers: [u8; 4],
    motor_stops: Time,
    #[serde(skip)]
    pub(crate) traffic: TrafficLog,
}

impl DiskCard {
    pub(crate) fn read(&self, register: u16) -> u8 {
        self.registers[usize::from(register % 4)]
    }

    pub(crate) fn write(&mut self, register: u16, value: u8, memory: &mut Memory, now: Time) {
        let register = usize::from(register % 4);
        self.registers[register] = match register {
            COMMAND => {
                self.motor_stops = now + MOTOR_TIME;
                let ([drive, track, sector, _], result) =
                    (self.registers, self.perform(value, memory));
                let work = if value == WRITE { "write" } else { "read" };
                let fault = result
                    .err()
                    .map(|fault| format!(": {fault}"))
                    .unwrap_or_default();
                let text = format!("drive {drive}: {work} track {track}, sector {sector}{fault}");
                self.traffic.note(now, text);
                match result {
                    Ok(()) => 0,
                    Err(FileError::NotReady) => 1,
                    Err(FileError::WriteProtected) => 2,
                    Err(_) => 3,
                }
            }
            _ => value,
        };
    }

    fn perform(&mut self, command: u8, memory: &mut Memory) -> Result<(), FileError> {
        let [drive, cylinder, sector, _] = self.registers;
        let disk = self.drives.get_mut(usize::from(drive));
        let mut disk = disk.and_then(Option::as_mut).ok_or(FileError::NotReady)?;
        let place = Place {
            cylinder,
            head: 0,
            sector,
        };
        let mut bytes = [0; APPLE_SECTOR_SIZE];
        match command {
            READ => {
                bytes = disk.read_sector(place)?;
                memory.write_all(BUFFER, &bytes);
                Ok(())
            }
            WRITE => {
                bytes.copy_from_slice(memory.slice(BUFFER, APPLE_SECTOR_SIZE));
                disk.write_sector(place, &bytes)
            }
            _ => Err(FileError::SectorNotFound),
        }
    }

    pub(crate) fn lights(&self, now: Time) -> DriveLights {
        std::array::from_fn(|drive| drive == self.registers[0].into() && now < self.motor_stops)
    }
}
