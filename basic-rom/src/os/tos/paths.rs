//! Drives, paths, and the errors of GEMDOS.

use disks::{Fat, FileError, Name, NameRules, Volume};
use emu_core::{Bus, Cycles};
use serde::{Deserialize, Serialize};

use super::diskette::{DRIVES, Diskette};
use crate::os::drives;

/// An estimate of what GEMDOS spends on a call that its buffers satisfy.
const CALL_COST: Cycles = Cycles(8000);

/// What a call gives that has failed: a number below zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Error(pub(crate) i16);

impl Error {
    pub(crate) const FAULT: Self = Self(-1);
    pub(crate) const NO_SUCH_DEVICE: Self = Self(-15);
    pub(crate) const NO_SUCH_CALL: Self = Self(-32);
    pub(crate) const NO_SUCH_FILE: Self = Self(-33);
    pub(crate) const NO_SUCH_PATH: Self = Self(-34);
    pub(crate) const NO_HANDLES: Self = Self(-35);
    pub(crate) const REFUSED: Self = Self(-36);
    pub(crate) const BAD_HANDLE: Self = Self(-37);
    pub(crate) const NO_MEMORY: Self = Self(-39);
    pub(crate) const NOT_A_BLOCK: Self = Self(-40);
    pub(crate) const NO_SUCH_DRIVE: Self = Self(-46);
    pub(crate) const NO_MORE_FILES: Self = Self(-49);
    pub(crate) const OUT_OF_RANGE: Self = Self(-64);
    pub(crate) const NOT_A_PROGRAM: Self = Self(-66);
    pub(crate) const CANNOT_GROW: Self = Self(-67);
    /// GEMDOS itself only writes less than it was asked to. BASIC has this number for it.
    pub(crate) const DISK_FULL: Self = Self(37);

    /// What the call gives.
    pub(crate) fn code(self) -> i32 {
        self.0.min(0).into()
    }
}

impl From<FileError> for Error {
    fn from(error: FileError) -> Self {
        match error {
            FileError::BadName | FileError::FileNotFound => Self::NO_SUCH_FILE,
            FileError::PathNotFound => Self::NO_SUCH_PATH,
            FileError::AlreadyExists | FileError::AccessDenied | FileError::DirectoryFull => {
                Self::REFUSED
            }
            FileError::DiskFull => Self::DISK_FULL,
            FileError::WriteProtected => Self(-13),
            FileError::NotReady => Self(-2),
            FileError::SectorNotFound => Self(-8),
            FileError::Host => Self::FAULT,
            _ => Self(-7),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Path {
    /// From 0 for A.
    pub(crate) drive: u8,
    pub(crate) names: Vec<Name>,
}

pub(super) fn exists(bus: &Bus, drive: u8) -> bool {
    drive < DRIVES || bus.has_folder(drive.into())
}

impl Path {
    /// Does some work on the files of its drive.
    pub(crate) fn with<T>(
        &self,
        bus: &mut Bus,
        work: impl FnOnce(&mut dyn Volume, &[Name]) -> Result<T, FileError>,
    ) -> Result<T, Error> {
        let drive = self.drive;
        if !exists(bus, drive) {
            bus.clock.spend(CALL_COST);
            return Err(Error::NO_SUCH_DRIVE);
        }
        let mount = |bus| Fat::mount(Diskette { bus, drive });
        let work = |files: &mut dyn Volume| work(files, &self.names);
        Ok(drives::with_volume(bus, drive, CALL_COST, mount, work)?)
    }

    /// Whether it is another path, or lies in the directory that the other is.
    pub(super) fn is_within(&self, other: &Self) -> bool {
        self.drive == other.drive && self.names.starts_with(&other.names)
    }

    /// Goes on to a name, or by `.` or `..`. A folder of the host's may know a longer name.
    pub(super) fn follow(&mut self, bus: &mut Bus, part: &[u8]) -> Option<()> {
        match part {
            b"" | b"." => {}
            b".." => drop(self.names.pop()?),
            _ => {
                let may_be_long =
                    Name::exactly(part).is_none() && bus.has_folder(self.drive.into());
                let alias = may_be_long
                    .then(|| self.with(bus, |files, names| Ok(files.alias(names, part))));
                let alias = alias.and_then(Result::ok).flatten();
                self.names
                    .push(alias.or_else(|| NameRules::Tos.name(part))?);
            }
        }
        Some(())
    }

    /// Without its drive, and empty for the root.
    pub(crate) fn spelled(&self) -> Vec<u8> {
        let parts = self.names.iter().map(Name::to_bytes);
        parts
            .flat_map(|name| [vec![b'\\'], name].concat())
            .collect()
    }
}
