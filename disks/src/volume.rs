//! What every kind of drive can do. No call depends on an earlier one, so nothing is ever open.

use std::fmt;
use std::ops::Range;

use chrono::{Datelike, NaiveDateTime, Timelike};
use serde::{Deserialize, Serialize};

use crate::{Name, NameRules};

const FIRST_YEAR: u16 = 1980;
const LAST_YEAR: u16 = FIRST_YEAR + 127;

/// A tree of files. A path is the names that lead from the root; the root's own is empty.
pub trait Volume {
    /// What a directory holds, without `.` and `..`.
    fn list(&mut self, directory: &[Name]) -> Result<Vec<Entry>, FileError>;

    /// What is known of one file or directory.
    fn entry(&mut self, path: &[Name]) -> Result<Entry, FileError>;

    /// `length` bytes from `offset`, or as many as lie before the end of the file.
    fn read(&mut self, path: &[Name], offset: u32, length: u32) -> Result<Vec<u8>, FileError>;

    /// Writes into a file that exists. Zeros fill any gap before `offset`.
    fn write(
        &mut self,
        path: &[Name],
        offset: u32,
        bytes: &[u8],
        now: Stamp,
    ) -> Result<(), FileError>;

    /// Cuts a file, or lengthens it with zeros.
    fn resize(&mut self, path: &[Name], size: u32, now: Stamp) -> Result<(), FileError>;

    /// Makes a file hold just these bytes. If they do not fit, an old file stays as it was.
    fn replace(&mut self, path: &[Name], bytes: &[u8], now: Stamp) -> Result<(), FileError>;

    /// Deletes a file.
    fn remove(&mut self, path: &[Name]) -> Result<(), FileError>;

    /// Gives a file a new name or directory, or a directory a new name.
    fn rename(&mut self, from: &[Name], to: &[Name]) -> Result<(), FileError>;

    /// Makes a directory, if the volume can have any.
    fn make_directory(&mut self, _path: &[Name], _now: Stamp) -> Result<(), FileError> {
        Err(FileError::AccessDenied)
    }

    /// Deletes an empty directory.
    fn remove_directory(&mut self, _path: &[Name]) -> Result<(), FileError> {
        Err(FileError::PathNotFound)
    }

    /// Makes a file read-only and hidden, or not. Only FAT can.
    fn set_attributes(
        &mut self,
        _path: &[Name],
        _is_read_only: bool,
        _is_hidden: bool,
    ) -> Result<(), FileError> {
        Err(FileError::AccessDenied)
    }

    /// How much it holds, and how much more fits.
    fn space(&mut self) -> Result<Space, FileError>;

    /// The name under which a directory shows a file whose own name is too much for DOS.
    fn alias(&mut self, _directory: &[Name], _long_name: &[u8]) -> Option<Name> {
        None
    }

    /// A whole file.
    fn read_all(&mut self, path: &[Name]) -> Result<Vec<u8>, FileError> {
        self.read(path, 0, u32::MAX)
    }
}

/// Whether something of the host's may be changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// It is as if write-protected.
    ReadOnly,
    /// It may be written, if the host allows.
    ReadWrite,
}

/// The room for files on a volume, in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Space {
    /// All of it.
    pub total: u32,
    /// What is not in use.
    pub free: u32,
}

/// One line of a directory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Entry {
    /// Its name.
    pub name: Name,
    /// A file's length in bytes.
    pub size: u32,
    /// When it was last written.
    pub written: Stamp,
    /// Whether it is a directory.
    pub is_directory: bool,
    /// Whether it refuses to be written or deleted.
    pub is_read_only: bool,
    /// Whether DOS leaves it out of listings.
    pub is_hidden: bool,
}

/// A date and time as DOS packs them: from 1980, to two seconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stamp {
    /// Seven bits of year, four of month and five of day.
    pub date: u16,
    /// Five bits of hour, six of minute and five of half the second.
    pub time: u16,
}

impl Stamp {
    /// What a file system that keeps no dates gives.
    pub const NONE: Self = Self { date: 0, time: 0 };

    /// Packs a year, month and day, and an hour, minute and second.
    pub fn new([year, month, day]: [u16; 3], [hour, minute, second]: [u16; 3]) -> Self {
        let years = year.clamp(FIRST_YEAR, LAST_YEAR) - FIRST_YEAR;
        Self {
            date: years << 9 | (month & 15) << 5 | day & 31,
            time: (hour & 31) << 11 | (minute & 63) << 5 | (second / 2) & 31,
        }
    }

    /// The year, month and day.
    pub fn day(self) -> [u16; 3] {
        [
            FIRST_YEAR + (self.date >> 9),
            self.date >> 5 & 15,
            self.date & 31,
        ]
    }

    /// The hour, minute and second.
    pub fn time_of_day(self) -> [u16; 3] {
        [self.time >> 11, self.time >> 5 & 63, (self.time & 31) * 2]
    }
}

/// The first moment that DOS knows.
impl Default for Stamp {
    fn default() -> Self {
        Self::new([FIRST_YEAR, 1, 1], [0; 3])
    }
}

impl From<NaiveDateTime> for Stamp {
    fn from(moment: NaiveDateTime) -> Self {
        let year = moment.year().clamp(0, LAST_YEAR.into()) as u16;
        Self::new(
            [year, moment.month() as u16, moment.day() as u16],
            [moment.hour(), moment.minute(), moment.second()].map(|part| part as u16),
        )
    }
}

impl fmt::Display for Stamp {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::NONE {
            return Ok(());
        }
        let ([year, month, day], [hour, minute, _]) = (self.day(), self.time_of_day());
        write!(
            formatter,
            "{year}-{month:02}-{day:02} {hour:02}:{minute:02}"
        )
    }
}

/// Why a volume could not do what it was asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[expect(missing_docs, reason = "each message says it")]
pub enum FileError {
    #[error("the name is not a DOS file name of at most eight characters and three")]
    BadName,
    #[error("there is no such file")]
    FileNotFound,
    #[error("there is no such directory")]
    PathNotFound,
    #[error("the name is taken")]
    AlreadyExists,
    #[error("it is read-only, or a directory, or a directory that is not empty")]
    AccessDenied,
    #[error("the disk is full")]
    DiskFull,
    #[error("the root directory is full")]
    DirectoryFull,
    #[error("the disk is write-protected")]
    WriteProtected,
    #[error("there is no disk in the drive")]
    NotReady,
    #[error("the disk lacks a sector or has a bad one: its image is cut short or damaged")]
    SectorNotFound,
    #[error("the disk has no FAT12 file system")]
    NotDos,
    #[error("the file allocation table is damaged: a chain loops, ends early or leaves the disk")]
    BadChain,
    #[error("the disk has no CP/M file system")]
    NotCpm,
    #[error("the disk has no TRSDOS file system of single density")]
    NotTrsdos,
    #[error("the directory is damaged: it names a block that is not on the disk")]
    BadBlock,
    #[error("the host could not read or write it")]
    Host,
}

/// The name that a path is, on a volume with no directories.
pub(crate) fn name_in(path: &[Name]) -> Result<Name, FileError> {
    match path {
        [name] => Ok(*name),
        _ => Err(FileError::PathNotFound),
    }
}

/// The same for a new file, on a system whose names are ASCII.
pub(crate) fn new_name_in(path: &[Name], rules: NameRules) -> Result<Name, FileError> {
    let name = Some(name_in(path)?).filter(|name| rules.allows(name) && name.0.is_ascii());
    name.ok_or(FileError::BadName)
}

/// Cuts a range at every multiple of `size`.
pub(crate) fn pieces(range: Range<usize>, size: usize) -> impl Iterator<Item = Range<usize>> {
    let pieces = (range.start / size..range.end.div_ceil(size))
        .map(move |piece| (piece * size).max(range.start)..((piece + 1) * size).min(range.end));
    pieces.filter(|piece| !piece.is_empty())
}
