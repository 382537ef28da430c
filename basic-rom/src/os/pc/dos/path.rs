//! Paths: from what a program spells to the one true name of a file.

use disks::{Name, capitals};
use emu_core::Bus;
use serde::{Deserialize, Serialize};

use super::{Dos, DosError, Drive, Result};

/// The whole path of a file or directory. Two spellings of one file give equal paths.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Path {
    pub(crate) drive: Drive,
    /// From the root.
    pub(super) names: Vec<Name>,
}

/// A device that DOS finds under its name in every directory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Device {
    /// NUL, which DOS's own calls serve: it swallows everything and is always at its end.
    Null,
    /// CON.
    Console,
    /// PRN and LPT1 to LPT3, from 0.
    Printer(u8),
    /// AUX and COM1 to COM4, from 0.
    Serial(u8),
}

impl Path {
    /// The last name, which the root lacks.
    pub(crate) fn name(&self) -> Option<Name> {
        self.names.last().copied()
    }

    /// Whether both are on one drive and end in one name, which is how BASIC tells open files apart.
    pub(crate) fn has_name_of(&self, other: &Self) -> bool {
        self.drive == other.drive && self.name() == other.name()
    }

    /// Whether it is another path, or lies in the directory that the other is.
    pub(crate) fn is_within(&self, other: &Self) -> bool {
        self.drive == other.drive && self.names.starts_with(&other.names)
    }

    pub(crate) fn join(&self, name: Name) -> Self {
        Self {
            drive: self.drive,
            names: [self.names.as_slice(), &[name]].concat(),
        }
    }

    pub(crate) fn is_root(&self) -> bool {
        self.names.is_empty()
    }

    pub(crate) fn device(&self) -> Option<Device> {
        let name = self.name().filter(Name::is_device)?;
        Some(match name.stem() {
            b"CON" => Device::Console,
            b"PRN" => Device::Printer(0),
            b"AUX" => Device::Serial(0),
            [b'L', _, _, digit] => Device::Printer(digit - b'1'),
            [b'C', _, _, digit] => Device::Serial(digit - b'1'),
            _ => Device::Null,
        })
    }

    /// As in `A:\GAMES\ROSE.BAS`.
    pub(crate) fn to_bytes(&self) -> Vec<u8> {
        let names: Vec<_> = self.names.iter().map(Name::to_bytes).collect();
        [
            &[self.drive.letter(), b':', b'\\'],
            names.join(&b'\\').as_slice(),
        ]
        .concat()
    }
}

impl Dos {
    /// The path that `text` spells, whether or not anything is there.
    pub(crate) fn resolve(&mut self, bus: &mut Bus, text: &[u8]) -> Result<Path> {
        let (mut path, last) = self.resolve_parent(bus, text)?;
        match self.descend(bus, &mut path, last) {
            Ok(()) => Ok(path),
            Err(error) => self.fail(error),
        }
    }

    /// The drive that a name lies on, if there is such a drive, and the rest of the name.
    pub(crate) fn split_drive<'a>(&self, bus: &Bus, text: &'a [u8]) -> Option<(Drive, &'a [u8])> {
        let (drive, rest) = match text.trim_ascii_start() {
            [letter, b':', rest @ ..] => (Drive::from_letter(*letter)?, rest),
            rest => (self.drive, rest),
        };
        drive.exists(bus).then_some((drive, rest))
    }

    /// The directory that `text` spells up to its last name, and that name as it was typed.
    pub(super) fn resolve_parent<'a>(
        &mut self,
        bus: &mut Bus,
        text: &'a [u8],
    ) -> Result<(Path, &'a [u8])> {
        let text = text
            .split(|&code| code == 0)
            .next()
            .unwrap_or(text)
            .trim_ascii();
        let Some((drive, text)) = self.split_drive(bus, text) else {
            return self.fail(DosError::InvalidDrive);
        };
        let mut path = self.current_directory(drive);
        if text.first().is_some_and(is_separator) {
            path.names.clear();
        }
        let mut parts = text.split(is_separator);
        let last = parts.next_back().unwrap_or_default();
        for part in parts {
            if self.descend(bus, &mut path, part).is_err() {
                return self.fail(DosError::PathNotFound);
            }
        }
        Ok((path, last))
    }

    fn descend(&mut self, bus: &mut Bus, path: &mut Path, part: &[u8]) -> Result<()> {
        match part {
            b"" | b"." => {}
            b".." => drop(path.names.pop().ok_or(DosError::PathNotFound)?),
            _ => {
                let name = long_name(bus, path, part).or_else(|| Name::parse(part));
                path.names.push(name.ok_or(DosError::BadName)?);
            }
        }
        Ok(())
    }
}

/// A host's file answers to its own long name as well as to its alias. On a diskette, DOS takes
/// accented letters as capitals.
pub(super) fn long_name(bus: &mut Bus, directory: &Path, part: &[u8]) -> Option<Name> {
    let fits = Name::exactly(part).is_some() && part.is_ascii();
    if fits || part.is_ascii() && !directory.drive.is_folder(bus) {
        return None;
    }
    if !directory.drive.is_folder(bus) {
        let entries = (directory.drive).with(bus, |volume| volume.list(&directory.names));
        return Name::spelled(part, &entries.ok()?).or_else(|| Name::parse(&capitals(part)));
    }
    let alias = directory
        .drive
        .with(bus, |volume| Ok(volume.alias(&directory.names, part)));
    alias.ok().flatten()
}

fn is_separator(code: &u8) -> bool {
    matches!(code, b'\\' | b'/')
}
