//! GW-BASIC's words for its errors.

use crate::basic::microsoft::{Error, messages};

pub(super) fn message(error: Error) -> &'static str {
    match error {
        Error::DEVICE_TIMEOUT => "Device Timeout",
        Error::DEVICE_FAULT => "Device Fault",
        Error::OUT_OF_PAPER => "Out of Paper",
        Error::DEVICE_IO => "Device I/O Error",
        Error::DEVICE_UNAVAILABLE => "Device Unavailable",
        Error::COMMUNICATION_BUFFER_OVERFLOW => "Communication buffer overflow",
        Error::PERMISSION_DENIED => "Permission Denied",
        Error::DISK_NOT_READY => "Disk not Ready",
        Error::DISK_MEDIA => "Disk media error",
        Error::ADVANCED_FEATURE => "Advanced Feature",
        Error::RENAME_ACROSS_DISKS => "Rename across disks",
        Error::PATH_FILE_ACCESS => "Path/File Access Error",
        Error::PATH_NOT_FOUND => "Path not found",
        _ => messages::common(error),
    }
}
