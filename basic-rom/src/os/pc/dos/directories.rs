//! The calls on drives and directories.

use disks::{Entry, Name, Pattern, Space, capitals};
use emu_core::Bus;

use super::path::long_name;
use super::{Dos, DosError, Drive, Path, Result};
use crate::os::drives;

/// DOS keeps 64 bytes for a directory's path, besides the drive.
const LONGEST_PATH: usize = 66;

/// What a search found.
#[derive(Clone, Debug)]
pub(crate) struct Found {
    pub(crate) directory: Path,
    pub(crate) entries: Vec<Entry>,
}

impl Found {
    /// The paths of those that are files.
    fn files(&self) -> Vec<Path> {
        let files = self.entries.iter().filter(|entry| !entry.is_directory);
        files.map(|entry| self.directory.join(entry.name)).collect()
    }
}

impl Dos {
    pub(crate) fn current_drive(&self) -> Drive {
        self.drive
    }

    pub(crate) fn select_drive(&mut self, bus: &Bus, drive: Drive) -> Result<()> {
        if !drive.exists(bus) {
            return self.fail(DosError::InvalidDrive);
        }
        self.drive = drive;
        Ok(())
    }

    pub(crate) fn current_directory(&self, drive: Drive) -> Path {
        let names = self.directories.get(&drive).cloned().unwrap_or_default();
        Path { drive, names }
    }

    /// Makes a directory the current one of its drive.
    pub(crate) fn change_directory(&mut self, bus: &mut Bus, path: &Path) -> Result<()> {
        if path.to_bytes().len() > LONGEST_PATH {
            return self.fail(DosError::PathNotFound);
        }
        self.on(bus, path.drive, |volume| volume.list(&path.names))?;
        self.directories.insert(path.drive, path.names.clone());
        Ok(())
    }

    pub(crate) fn make_directory(&mut self, bus: &mut Bus, path: &Path) -> Result<()> {
        if path.device().is_some() || path.to_bytes().len() > LONGEST_PATH {
            return self.fail(DosError::AccessDenied);
        }
        let now = self.stamp(bus);
        self.on(bus, path.drive, |volume| {
            volume.make_directory(&path.names, now)
        })
    }

    pub(crate) fn remove_directory(&mut self, bus: &mut Bus, path: &Path) -> Result<()> {
        if self.is_in_use(path) {
            return self.fail(DosError::CurrentDirectory);
        }
        self.on(bus, path.drive, |volume| {
            volume.remove_directory(&path.names)
        })
    }

    /// Whether a path is the current directory of its drive, or on the way there.
    pub(super) fn is_in_use(&self, path: &Path) -> bool {
        self.current_directory(path.drive)
            .names
            .starts_with(&path.names)
    }

    /// The files and directories, but not the hidden ones, that fit a path with wildcards in its
    /// last name. With no last name, or with dots for one, all fit. It is an error if none does.
    pub(crate) fn find(&mut self, bus: &mut Bus, text: &[u8]) -> Result<Found> {
        let (directory, last) = match self.resolve_parent(bus, text)? {
            (_, b"." | b"..") => (self.resolve(bus, text)?, [].as_slice()),
            parts => parts,
        };
        let alias = long_name(bus, &directory, last);
        let only = alias
            .or(Name::parse(last))
            .filter(|_| directory.drive.is_folder(bus));
        let mut entries = self.on(bus, directory.drive, |volume| {
            drives::candidates(volume, &directory.names, only)
        })?;
        if !directory.is_root() {
            let own = self.entry(bus, &directory)?;
            entries.splice(
                ..0,
                [Name::CURRENT, Name::PARENT].map(|name| Entry { name, ..own }),
            );
        }
        if let Some(alias) = alias {
            entries.retain(|entry| entry.name == alias);
        } else if !last.is_empty() {
            let pattern = match directory.drive.is_folder(bus) {
                true => Pattern::parse(last),
                false => Pattern::parse(&capitals(last)),
            };
            entries = pattern.map_or(Vec::new(), |pattern| pattern.select(&entries));
        }
        entries.retain(|entry| !entry.is_hidden);
        if entries.is_empty() {
            return self.fail(DosError::FileNotFound);
        }
        Ok(Found { directory, entries })
    }

    /// The files that fit. A directory's path with no last name stands for none of them.
    pub(crate) fn find_files(&mut self, bus: &mut Bus, text: &[u8]) -> Result<Vec<Path>> {
        let files = match self.resolve_parent(bus, text)?.1 {
            b"" | b"." | b".." => Vec::new(),
            _ => self.find(bus, text)?.files(),
        };
        if files.is_empty() {
            return self.fail(DosError::FileNotFound);
        }
        Ok(files)
    }

    pub(crate) fn space(&mut self, bus: &mut Bus, drive: Drive) -> Result<Space> {
        self.on(bus, drive, |volume| volume.space())
    }
}
