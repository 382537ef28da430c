//! DOS: drives, directories, files, the date and the environment.
//!
//! [`Dos::resolve`] turns what a program spells into a [`Path`], which every other call takes.
//! DOS's own memory ends at 00C00.

mod calendar;
mod command;
mod directories;
mod drive;
pub(crate) mod environment;
mod error;
mod files;
mod path;

use std::collections::BTreeMap;

use disks::{FileError, Name, Volume};
use emu_core::Bus;
use serde::{Deserialize, Serialize};

pub(crate) use calendar::Date;
pub(crate) use drive::Drive;
pub(crate) use error::DosError;
pub(crate) use files::Opening;
pub(crate) use path::{Device, Path};

type Result<T> = std::result::Result<T, DosError>;

const DRIVE_C: Drive = Drive(2);

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Dos {
    drive: Drive,
    /// The current directory of each drive where it is not the root.
    directories: BTreeMap<Drive, Vec<Name>>,
    date: Date,
    last_error: Option<DosError>,
    last_critical_error: Option<(DosError, Drive)>,
}

impl Dos {
    /// Starts DOS, after the BIOS. The current drive is C if there is one, and else A.
    pub(crate) fn boot(bus: &mut Bus) -> Self {
        environment::power_on(&mut bus.memory);
        Self {
            drive: if DRIVE_C.exists(bus) {
                DRIVE_C
            } else {
                Drive::default()
            },
            date: bus.clock.calendar().date().into(),
            ..Self::default()
        }
    }

    /// The code, class, suggested action and locus of the last error.
    pub(crate) fn extended_error(&self) -> [u8; 4] {
        self.last_error.map_or([0; 4], DosError::extended)
    }

    /// The last error that was the drive's own fault, and that drive.
    pub(crate) fn last_critical_error(&self) -> Option<(DosError, Drive)> {
        self.last_critical_error
    }

    pub(crate) fn fail<T>(&mut self, error: DosError) -> Result<T> {
        Err(self.note(error))
    }

    /// Makes an error the last one.
    pub(crate) fn note(&mut self, error: DosError) -> DosError {
        *self.last_error.insert(error)
    }

    fn on<T>(
        &mut self,
        bus: &mut Bus,
        drive: Drive,
        work: impl FnOnce(&mut dyn Volume) -> std::result::Result<T, FileError>,
    ) -> Result<T> {
        drive
            .with(bus, work)
            .map_err(DosError::from)
            .or_else(|error| {
                if error.critical_code().is_some() {
                    self.last_critical_error = Some((error, drive));
                }
                self.fail(error)
            })
    }
}
