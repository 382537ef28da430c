//! The current directories, and the files that are open.

use std::collections::BTreeMap;

use disks::{Entry, Name, NameRules, Pattern, Stamp};
use emu_core::{Bus, Cycles};
use serde::{Deserialize, Serialize};

use super::paths::{self, Error, Path};
use crate::os::drives;

/// The handles below this are the devices'.
const FIRST_HANDLE: u16 = 6;
const MOST_HANDLES: u16 = 128;
const WINDOW: usize = 4096;
/// About 20K a second, as from a floppy.
const BYTE_COST: Cycles = Cycles(400);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Handle(pub(crate) u16);

#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct File {
    pub(crate) path: Path,
    pub(crate) position: u32,
    pub(crate) size: u32,
    /// A part of the file, which has been read or is still to be written.
    #[serde(with = "serde_bytes")]
    window: Vec<u8>,
    window_start: u32,
    /// When the window was written, if the drive has not had it yet.
    written: Option<Stamp>,
    is_writable: bool,
}

impl File {
    pub(crate) fn read(&mut self, bus: &mut Bus, length: usize) -> Result<Vec<u8>, Error> {
        let length = length.min(self.size.saturating_sub(self.position) as usize);
        let start = self.position.wrapping_sub(self.window_start) as usize;
        if length > 0 && start + length > self.window.len() {
            self.flush(bus)?;
            let (position, wanted) = (self.position, length.max(WINDOW) as u32);
            self.window = self
                .path
                .with(bus, |files, path| files.read(path, position, wanted))?;
            self.window_start = position;
        }
        let start = self.position.wrapping_sub(self.window_start) as usize;
        let rest = self.window.get(start..).unwrap_or_default();
        let bytes = rest[..length.min(rest.len())].to_vec();
        self.position += bytes.len() as u32;
        bus.clock.spend(BYTE_COST * bytes.len() as u64);
        Ok(bytes)
    }

    pub(crate) fn write(&mut self, bus: &mut Bus, bytes: &[u8], now: Stamp) -> Result<(), Error> {
        if !self.is_writable {
            return Err(Error::REFUSED);
        }
        if self.written.is_none() || self.position != self.window_start + self.window.len() as u32 {
            self.flush(bus)?;
            (self.window, self.window_start) = (Vec::new(), self.position);
        }
        self.window.extend(bytes);
        self.position = self
            .position
            .checked_add(bytes.len() as u32)
            .ok_or(Error::DISK_FULL)?;
        (self.size, self.written) = (self.size.max(self.position), Some(now));
        bus.clock.spend(BYTE_COST * bytes.len() as u64);
        if self.window.len() >= WINDOW {
            self.flush(bus)
        } else {
            Ok(())
        }
    }

    pub(crate) fn seek(&mut self, position: i64) -> Result<u32, Error> {
        let position = u32::try_from(position).ok().filter(|it| *it <= self.size);
        self.position = position.ok_or(Error::OUT_OF_RANGE)?;
        Ok(self.position)
    }

    pub(crate) fn flush(&mut self, bus: &mut Bus) -> Result<(), Error> {
        self.written.take().map_or(Ok(()), |now| {
            (self.path).with(bus, |files, path| {
                files.write(path, self.window_start, &self.window, now)
            })
        })
    }
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Files {
    pub(crate) drive: u8,
    directories: BTreeMap<u8, Vec<Name>>,
    open: BTreeMap<Handle, File>,
    /// Where Fsfirst and Fsnext describe a file; zero for where they do at first.
    pub(super) transfer_area: u32,
    /// What each search has still to give, the next one last, by its transfer area.
    pub(super) searches: BTreeMap<u32, Vec<Entry>>,
}

impl Files {
    /// Makes a drive the current one, if there is such a drive.
    pub(crate) fn select(&mut self, bus: &Bus, drive: u8) -> bool {
        let exists = paths::exists(bus, drive);
        self.drive = if exists { drive } else { self.drive };
        exists
    }

    /// The current directory of a drive: 0 is the current one, and 1 is A.
    pub(crate) fn directory(&self, drive: u8) -> Path {
        let drive = drive.checked_sub(1).unwrap_or(self.drive);
        let names = self.directories.get(&drive).cloned().unwrap_or_default();
        Path { drive, names }
    }

    /// The directory that a text leads to, and the last part of the text.
    fn parent<'a>(&self, bus: &mut Bus, text: &'a [u8]) -> Result<(Path, &'a [u8]), Error> {
        let (mut path, rest) = match text {
            [letter, b':', rest @ ..] if letter.is_ascii_alphabetic() => {
                (self.directory(letter & 0x1F), rest)
            }
            _ => (self.directory(0), text),
        };
        if rest.starts_with(b"\\") {
            path.names.clear();
        }
        let mut parts = rest.split(|code| *code == b'\\');
        let last = parts.next_back().unwrap_or_default();
        parts
            .try_for_each(|part| path.follow(bus, part))
            .ok_or(Error::NO_SUCH_PATH)?;
        Ok((path, last))
    }

    pub(crate) fn resolve(&self, bus: &mut Bus, text: &[u8]) -> Result<Path, Error> {
        let (mut path, last) = self.parent(bus, text)?;
        path.follow(bus, last)
            .map(|()| path)
            .ok_or(Error::NO_SUCH_FILE)
    }

    pub(crate) fn change_directory(&mut self, bus: &mut Bus, text: &[u8]) -> Result<(), Error> {
        let path = self.resolve(bus, text).map_err(|_| Error::NO_SUCH_PATH)?;
        path.with(bus, |files, path| files.list(path))?;
        self.directories.insert(path.drive, path.names);
        Ok(())
    }

    /// The entries that a path with wildcards stands for.
    pub(crate) fn find(&self, bus: &mut Bus, text: &[u8]) -> Result<Vec<Entry>, Error> {
        let (path, last) = self.parent(bus, text)?;
        let only = Name::parse(last).filter(|_| bus.has_folder(path.drive.into()));
        let entries = path.with(bus, |files, path| drives::candidates(files, path, only))?;
        let pattern = Pattern::parse_by(NameRules::Tos, last);
        Ok(pattern.map_or(Vec::new(), |it| it.select(&entries)))
    }

    /// Deletes a file. A handle that is still open on it reaches nothing from then on, even if
    /// another file takes its name.
    pub(crate) fn remove(&mut self, bus: &mut Bus, text: &[u8]) -> Result<(), Error> {
        let path = self.resolve(bus, text)?;
        path.with(bus, |files, path| files.remove(path))?;
        for file in self.open.values_mut().filter(|file| file.path == path) {
            (file.written, file.is_writable) = (None, false);
            file.path.names.clear();
        }
        Ok(())
    }

    /// Renames a file or a directory. The handles that are open on it, or in it, follow.
    pub(crate) fn rename(&mut self, bus: &mut Bus, from: &[u8], to: &[u8]) -> Result<(), Error> {
        let (from, to) = (self.resolve(bus, from)?, self.resolve(bus, to)?);
        if from.drive != to.drive {
            return Err(Error::REFUSED);
        }
        from.with(bus, |files, path| files.rename(path, &to.names))?;
        for file in self
            .open
            .values_mut()
            .filter(|file| file.path.is_within(&from))
        {
            (file.path.names).splice(..from.names.len(), to.names.iter().copied());
        }
        Ok(())
    }

    /// Opens a file. With a time, it is first made anew.
    pub(crate) fn open(
        &mut self,
        bus: &mut Bus,
        text: &[u8],
        is_writable: bool,
        made: Option<Stamp>,
    ) -> Result<Handle, Error> {
        let mut handles = (FIRST_HANDLE..MOST_HANDLES).map(Handle);
        let handle = handles
            .find(|it| !self.open.contains_key(it))
            .ok_or(Error::NO_HANDLES)?;
        let path = self.resolve(bus, text)?;
        let entry = path.with(bus, |files, path| {
            made.map_or(Ok(()), |now| files.replace(path, &[], now))?;
            files.entry(path)
        })?;
        if entry.is_directory {
            return Err(Error::NO_SUCH_FILE);
        }
        let size = entry.size;
        self.open.insert(
            handle,
            File {
                path,
                size,
                is_writable,
                ..File::default()
            },
        );
        Ok(handle)
    }

    pub(crate) fn file(&mut self, handle: Handle) -> Result<&mut File, Error> {
        self.open.get_mut(&handle).ok_or(Error::BAD_HANDLE)
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = (&Handle, &File)> {
        self.open.iter()
    }

    pub(crate) fn close(&mut self, bus: &mut Bus, handle: Handle) -> Result<(), Error> {
        self.open
            .remove(&handle)
            .ok_or(Error::BAD_HANDLE)?
            .flush(bus)
    }

    /// Closes every file, even after one has failed.
    pub(crate) fn close_all(&mut self, bus: &mut Bus) -> Result<(), Error> {
        let files = std::mem::take(&mut self.open).into_values();
        files
            .map(|mut file| file.flush(bus))
            .fold(Ok(()), Result::and)
    }
}
