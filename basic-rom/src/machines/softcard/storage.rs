//! From the name in an OPEN, LOAD or SAVE to a file of CP/M's, and from its errors to BASIC's.

use disks::{FileError, Name};
use serde::{Deserialize, Serialize};

use super::Rom;
use crate::basic::microsoft::{Error, LARGEST_LOAD, Mode, Outcome, Text, text_of};
use crate::os::cpm::{Drive, END_OF_TEXT, Path};

pub(super) const RESET: Error = Error(31);
pub(super) const DISK_READ_ONLY: Error = Error(68);
pub(super) const DRIVE_SELECT: Error = Error(69);
pub(super) const FILE_READ_ONLY: Error = Error(70);

const LONGEST_STEM: usize = 8;

/// An open file.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct File {
    pub(super) path: Path,
    /// What completes its last record.
    pub(super) filler: u8,
}

pub(super) fn checked<T>(rom: &mut Rom, result: Result<T, FileError>) -> Outcome<T> {
    Ok(result.map_err(|error| match error {
        FileError::BadName => Error::BAD_FILE_NAME,
        FileError::FileNotFound | FileError::PathNotFound => Error::FILE_NOT_FOUND,
        FileError::AlreadyExists => Error::FILE_ALREADY_EXISTS,
        FileError::AccessDenied => FILE_READ_ONLY,
        FileError::DiskFull => Error::DISK_FULL,
        FileError::DirectoryFull => Error::TOO_MANY_FILES,
        FileError::WriteProtected => DISK_READ_ONLY,
        cause => rom.explain(Error::DEVICE_IO, cause.to_string()),
    })?)
}

fn require_drive(rom: &Rom, drive: Drive) -> Outcome {
    Ok(drive.exists(rom.bus).then_some(()).ok_or(DRIVE_SELECT)?)
}

fn drive_of<'a>(rom: &Rom, text: &'a [u8]) -> (Drive, &'a [u8]) {
    match text {
        [letter, b':', name @ ..] if letter.is_ascii_alphabetic() => {
            (Drive(letter.to_ascii_uppercase() - b'A'), name)
        }
        _ => (Drive::current(rom.bus), text),
    }
}

/// Splits off the drive. A name of more than eight characters with no dot runs into the extension.
pub(super) fn split(rom: &Rom, text: &[u8]) -> Outcome<(Drive, Vec<u8>)> {
    let (drive, name) = drive_of(rom, text);
    require_drive(rom, drive)?;
    let name = match name.iter().position(|code| *code == b'.') {
        Some(1..=LONGEST_STEM) => name.into(),
        Some(_) => return Error::BAD_FILE_NAME.into(),
        None => {
            let (stem, rest) = name.split_at(name.len().min(LONGEST_STEM));
            [stem, b".", rest].concat()
        }
    };
    Ok((drive, name))
}

/// A host's file answers to its own long name as well as to its alias.
pub(super) fn by_long_name(rom: &mut Rom, text: &[u8]) -> Option<Path> {
    let (drive, name) = drive_of(rom, text);
    let fits = Name::exactly(name).is_some() && name.is_ascii();
    if fits || !rom.bus.has_folder(drive.0.into()) {
        return None;
    }
    let name = drive.with(rom.bus, |files| Ok(files.alias(&[], name)));
    Some(Path {
        drive,
        name: name.ok()??,
    })
}

pub(super) fn resolve(rom: &mut Rom, text: &[u8]) -> Outcome<Path> {
    if let Some(path) = by_long_name(rom, text) {
        return Ok(path);
    }
    let (drive, name) = split(rom, text)?;
    let name = drive.name(rom.bus, &name);
    checked(rom, name).map(|name| Path { drive, name })
}

pub(super) fn program_name(text: &[u8]) -> Text {
    let name = text.rsplit(|code| *code == b':').next().unwrap_or_default();
    match name.trim_ascii_end() {
        name if name.contains(&b'.') || name.len() > LONGEST_STEM => text_of(text),
        _ => text_of([text.trim_ascii_end(), b".BAS"].concat()),
    }
}

pub(super) fn open(rom: &mut Rom, name: &[u8], mode: Mode) -> Outcome<File> {
    let path = resolve(rom, name)?;
    let opened = match (mode, path.length(rom.bus)) {
        (Mode::Output, _) | (Mode::Random, Err(FileError::FileNotFound)) => {
            path.replace(rom.bus, &[])
        }
        (_, length) => length.map(drop),
    };
    let filler = if mode == Mode::Random { 0 } else { END_OF_TEXT };
    checked(rom, opened).map(|()| File { path, filler })
}

pub(super) fn load(rom: &mut Rom, name: &[u8]) -> Outcome<Vec<u8>> {
    // A long name has been given no extension, since it would run into its own.
    let is_bare = !name.contains(&b'.');
    let long = is_bare.then(|| by_long_name(rom, &[name, b".BAS"].concat()));
    let path = long.flatten().map_or_else(|| resolve(rom, name), Ok)?;
    let bytes = match path.length(rom.bus) {
        Ok(LARGEST_LOAD..) => return Error::OUT_OF_MEMORY.into(),
        length => length.and_then(|length| path.read(rom.bus, 0, length)),
    };
    checked(rom, bytes)
}

pub(super) fn save(rom: &mut Rom, name: &[u8], bytes: &[u8]) -> Outcome {
    let saved = resolve(rom, name)?.replace(rom.bus, bytes);
    checked(rom, saved)
}
