//! What DOS says when a call fails.

use disks::FileError;
use serde::{Deserialize, Serialize};

/// DOS's errors, by the numbers that it gives as the extended error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum DosError {
    FileNotFound = 2,
    PathNotFound = 3,
    TooManyOpenFiles = 4,
    AccessDenied = 5,
    InvalidHandle = 6,
    InsufficientMemory = 8,
    InvalidDrive = 15,
    CurrentDirectory = 16,
    NotSameDevice = 17,
    NoMoreFiles = 18,
    WriteProtected = 19,
    NotReady = 21,
    NotDosDisk = 26,
    SectorNotFound = 27,
    GeneralFailure = 31,
    DiskFull = 39,
    FileExists = 80,
    DirectoryFull = 82,
    /// DOS itself says only that there is no such file; BASIC tells the two apart.
    BadName = 123,
}

// The classes of an extended error.
const OUT_OF_RESOURCE: u8 = 1;
const AUTHORIZATION: u8 = 3;
const HARDWARE: u8 = 5;
const APPLICATION: u8 = 7;
const NOT_FOUND: u8 = 8;
const MEDIA: u8 = 11;
const ALREADY_EXISTS: u8 = 12;
// Its suggested actions.
const ASK_AGAIN: u8 = 3;
const ABORT: u8 = 4;
const ASK_TO_REMEDY: u8 = 7;
// Its loci.
const UNKNOWN: u8 = 1;
const DISK: u8 = 2;
const MEMORY: u8 = 5;

impl DosError {
    /// The code, class, suggested action and locus.
    pub(super) fn extended(self) -> [u8; 4] {
        let [class, action, locus] = match self {
            Self::BadName => return Self::FileNotFound.extended(),
            Self::FileNotFound | Self::PathNotFound | Self::InvalidDrive | Self::NoMoreFiles => {
                [NOT_FOUND, ASK_AGAIN, DISK]
            }
            Self::AccessDenied | Self::CurrentDirectory | Self::NotSameDevice => {
                [AUTHORIZATION, ASK_AGAIN, DISK]
            }
            Self::FileExists => [ALREADY_EXISTS, ASK_AGAIN, DISK],
            Self::InvalidHandle => [APPLICATION, ABORT, UNKNOWN],
            Self::TooManyOpenFiles => [OUT_OF_RESOURCE, ABORT, UNKNOWN],
            Self::InsufficientMemory => [OUT_OF_RESOURCE, ABORT, MEMORY],
            Self::DiskFull | Self::DirectoryFull => [OUT_OF_RESOURCE, ABORT, DISK],
            Self::WriteProtected | Self::NotDosDisk => [MEDIA, ASK_TO_REMEDY, DISK],
            Self::SectorNotFound => [MEDIA, ABORT, DISK],
            Self::NotReady | Self::GeneralFailure => [HARDWARE, ASK_TO_REMEDY, DISK],
        };
        [self as u8, class, action, locus]
    }

    /// What a call gives in AX: one of the codes that DOS 2 had.
    pub(crate) fn old_code(self) -> u8 {
        let [code, ..] = self.extended();
        if code <= Self::NoMoreFiles as u8 {
            code
        } else {
            Self::AccessDenied as u8
        }
    }

    /// The code that a critical error, the "Abort, Retry, Ignore?" kind, gives to INT 24h.
    pub(crate) fn critical_code(self) -> Option<u8> {
        let codes = Self::WriteProtected as u8..=Self::GeneralFailure as u8;
        codes
            .contains(&(self as u8))
            .then(|| self as u8 - codes.start())
    }
}

impl From<FileError> for DosError {
    fn from(error: FileError) -> Self {
        match error {
            FileError::BadName => Self::BadName,
            FileError::FileNotFound => Self::FileNotFound,
            FileError::PathNotFound => Self::PathNotFound,
            FileError::AlreadyExists => Self::FileExists,
            FileError::AccessDenied => Self::AccessDenied,
            FileError::DiskFull => Self::DiskFull,
            FileError::DirectoryFull => Self::DirectoryFull,
            FileError::WriteProtected => Self::WriteProtected,
            FileError::NotReady => Self::NotReady,
            FileError::SectorNotFound => Self::SectorNotFound,
            FileError::NotDos
            | FileError::NotCpm
            | FileError::NotTrsdos
            | FileError::BadChain
            | FileError::BadBlock => Self::NotDosDisk,
            FileError::Host => Self::GeneralFailure,
        }
    }
}
