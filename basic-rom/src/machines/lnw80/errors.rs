//! Level II's numbers and words for its errors.

use disks::FileError;

use crate::basic::microsoft::{Error, messages};

pub(super) const UNPRINTABLE: Error = Error(21);
/// The shared core raises this too, for a line in a file that is too long.
pub(super) const BAD_FILE_DATA: Error = Error::LINE_BUFFER_OVERFLOW;
const DISK_FEATURE: Error = Error(24);
pub(super) const UNTIL_WITHOUT_DO: Error = Error(31);
const WRITE_PROTECTED: Error = Error(68);
const ACCESS_DENIED: Error = Error(69);
/// ERROR can raise no higher number.
const LAST_OF_LEVEL_II: u8 = 23;

/// The number in the manuals. Level II has no undefined function, and Disk BASIC starts one later.
fn number(error: Error) -> u8 {
    match error.0 {
        18 => Error::UNDEFINED_LINE_NUMBER.0,
        number @ 19..50 => number - 1,
        number @ 50.. => number.wrapping_add(1),
        number => number,
    }
}

pub(super) fn code(error: Error) -> u8 {
    number(error).wrapping_sub(1).wrapping_mul(2)
}

/// What `ERROR number` raises.
pub(super) fn numbered(number: u8) -> Error {
    match number % 128 {
        number @ 1..18 => Error(number),
        number @ 18..=LAST_OF_LEVEL_II => Error(number + 1),
        _ => UNPRINTABLE,
    }
}

pub(super) fn message(error: Error) -> &'static str {
    match error {
        Error::DUPLICATE_DEFINITION => "Redimensioned array",
        BAD_FILE_DATA => "Bad file data",
        DISK_FEATURE => "Disk BASIC feature",
        UNTIL_WITHOUT_DO => "UNTIL without DO",
        Error::DEVICE_IO => "DOS error",
        WRITE_PROTECTED => "Disk write protected",
        ACCESS_DENIED => "File access denied",
        _ => messages::common(error),
    }
}

pub(super) fn of_file(error: FileError) -> Error {
    match error {
        FileError::BadName => Error::BAD_FILE_NAME,
        FileError::FileNotFound | FileError::PathNotFound => Error::FILE_NOT_FOUND,
        FileError::DiskFull | FileError::DirectoryFull => Error::DISK_FULL,
        FileError::WriteProtected => WRITE_PROTECTED,
        FileError::AccessDenied => ACCESS_DENIED,
        _ => Error::DEVICE_IO,
    }
}
