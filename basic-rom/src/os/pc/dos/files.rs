//! The calls on files.
//!
//! An open file is just its [`Path`]: DOS keeps no table and no buffer, so there is nothing to
//! close, and what was written is on the disk when the call returns.

use disks::Entry;
use emu_core::Bus;

use super::{Dos, DosError, Path, Result};

/// What [`Dos::open`] does about the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Opening {
    /// It must exist.
    Read,
    /// It must exist and be writable.
    Write,
    /// It must be writable, and is made if it does not exist.
    WriteOrCreate,
    /// It is made, or emptied.
    Create,
}

impl Dos {
    /// Readies a file, and gives its length. Every device passes for NUL, here and in the calls
    /// below: see [`Path::device`].
    pub(crate) fn open(&mut self, bus: &mut Bus, path: &Path, opening: Opening) -> Result<u32> {
        if path.device().is_some() {
            return Ok(0);
        }
        let earlier_error = self.last_error;
        match (self.entry(bus, path), opening) {
            (Err(DosError::FileNotFound), Opening::WriteOrCreate | Opening::Create) => {
                self.last_error = earlier_error;
                self.replace(bus, path, &[]).map(|()| 0)
            }
            (Err(error), _) => Err(error),
            (Ok(entry), _) if entry.is_directory => self.fail(DosError::AccessDenied),
            (Ok(entry), Opening::Read) => Ok(entry.size),
            (Ok(entry), _) if entry.is_read_only => self.fail(DosError::AccessDenied),
            (Ok(_), Opening::Create) => self.resize(bus, path, 0).map(|()| 0),
            (Ok(entry), _) => Ok(entry.size),
        }
    }

    pub(crate) fn entry(&mut self, bus: &mut Bus, path: &Path) -> Result<Entry> {
        self.on(bus, path.drive, |volume| volume.entry(&path.names))
    }

    pub(crate) fn length(&mut self, bus: &mut Bus, path: &Path) -> Result<u32> {
        self.open(bus, path, Opening::Read)
    }

    /// `length` bytes from `offset`, or as many as lie before the end.
    pub(crate) fn read(
        &mut self,
        bus: &mut Bus,
        path: &Path,
        offset: u32,
        length: u32,
    ) -> Result<Vec<u8>> {
        self.on_file(bus, path, |volume| volume.read(&path.names, offset, length))
    }

    pub(crate) fn read_all(&mut self, bus: &mut Bus, path: &Path) -> Result<Vec<u8>> {
        self.read(bus, path, 0, u32::MAX)
    }

    /// Writes all of the bytes or none. Zeros fill any gap before them.
    pub(crate) fn write(
        &mut self,
        bus: &mut Bus,
        path: &Path,
        offset: u32,
        bytes: &[u8],
    ) -> Result<()> {
        let now = self.stamp(bus);
        self.on_file(bus, path, |volume| {
            volume.write(&path.names, offset, bytes, now)
        })
    }

    /// Cuts a file, or lengthens it with zeros.
    pub(crate) fn resize(&mut self, bus: &mut Bus, path: &Path, size: u32) -> Result<()> {
        let now = self.stamp(bus);
        self.on_file(bus, path, |volume| volume.resize(&path.names, size, now))
    }

    /// Writes a whole file. If that fails, an old one stays as it was.
    pub(crate) fn replace(&mut self, bus: &mut Bus, path: &Path, bytes: &[u8]) -> Result<()> {
        let now = self.stamp(bus);
        self.on_file(bus, path, |volume| volume.replace(&path.names, bytes, now))
    }

    pub(crate) fn delete(&mut self, bus: &mut Bus, path: &Path) -> Result<()> {
        self.on(bus, path.drive, |volume| volume.remove(&path.names))
    }

    pub(crate) fn rename(&mut self, bus: &mut Bus, from: &Path, to: &Path) -> Result<()> {
        if from.drive != to.drive {
            return self.fail(DosError::NotSameDevice);
        }
        if to.device().is_some() || self.is_in_use(from) {
            return self.fail(DosError::AccessDenied);
        }
        self.on(bus, from.drive, |volume| {
            volume.rename(&from.names, &to.names)
        })
    }

    fn on_file<T: Default>(
        &mut self,
        bus: &mut Bus,
        path: &Path,
        work: impl FnOnce(&mut dyn disks::Volume) -> std::result::Result<T, disks::FileError>,
    ) -> Result<T> {
        match path.device() {
            Some(_) => Ok(T::default()),
            None => self.on(bus, path.drive, work),
        }
    }
}
