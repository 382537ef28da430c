//! From the name in an OPEN, LOAD or SAVE to a device or to DOS.

use super::devices::Attachment;
use super::{Pc, Rom};
use crate::basic::microsoft::{
    Device, Error, Halt, LARGEST_LOAD, Mode, Opened, Outcome, Text, text_of,
};
use crate::os::pc::dos::{DosError, Opening, Path};

const END_OF_FILE: u8 = 0x1A;

impl From<DosError> for Halt {
    fn from(error: DosError) -> Self {
        Self::Error(match error {
            DosError::FileNotFound | DosError::NoMoreFiles => Error::FILE_NOT_FOUND,
            DosError::PathNotFound | DosError::InvalidDrive => Error::PATH_NOT_FOUND,
            DosError::TooManyOpenFiles | DosError::DirectoryFull => Error::TOO_MANY_FILES,
            DosError::AccessDenied | DosError::CurrentDirectory => Error::PATH_FILE_ACCESS,
            DosError::InvalidHandle => Error::BAD_FILE_NUMBER,
            DosError::InsufficientMemory => Error::OUT_OF_MEMORY,
            DosError::NotSameDevice => Error::RENAME_ACROSS_DISKS,
            DosError::WriteProtected => Error::PERMISSION_DENIED,
            DosError::NotReady => Error::DISK_NOT_READY,
            DosError::NotDosDisk | DosError::SectorNotFound => Error::DISK_MEDIA,
            DosError::GeneralFailure => Error::DEVICE_IO,
            DosError::DiskFull => Error::DISK_FULL,
            DosError::FileExists => Error::FILE_ALREADY_EXISTS,
            DosError::BadName => Error::BAD_FILE_NAME,
        })
    }
}

/// Splits `KYBD:` or `COM1:9600` at the colon. A drive is not such a name.
pub(super) fn device_name(name: &[u8]) -> Option<(Vec<u8>, &[u8])> {
    let colon = name
        .iter()
        .position(|byte| *byte == b':')
        .filter(|colon| *colon > 1)?;
    Some((name[..colon].to_ascii_uppercase(), &name[colon + 1..]))
}

pub(super) fn require_disk_name(name: &[u8]) -> Outcome {
    if name.is_empty() || device_name(name).is_some() {
        return Error::BAD_FILE_NAME.into();
    }
    Ok(())
}

pub(super) fn resolve(rom: &mut Rom, name: &[u8]) -> Outcome<Path> {
    require_disk_name(name)?;
    Ok(rom.dialect.dos.resolve(rom.bus, name)?)
}

pub(super) fn program_name(name: &[u8]) -> Text {
    let last = name
        .rsplit(|byte| b"\\/:".contains(byte))
        .next()
        .unwrap_or_default();
    if last.contains(&b'.') || last.is_empty() || device_name(name).is_some() {
        return text_of(name);
    }
    text_of([name.trim_ascii_end(), b".BAS"].concat())
}

/// The statements that open a file take an empty name, or an unknown device, for a bad file number.
fn require_something(name: &[u8]) -> Outcome {
    let is_unknown = device_name(name).is_some_and(|(device, _)| !Attachment::is_known(&device));
    if name.is_empty() || is_unknown {
        return Error::BAD_FILE_NUMBER.into();
    }
    Ok(())
}

/// What a name stands for. A device is opened; a disk file is not touched.
fn find(rom: &mut Rom, name: &[u8], mode: Mode) -> Outcome<Opened<Pc>> {
    require_something(name)?;
    if let Some((device, settings)) = device_name(name) {
        return Attachment::open(rom, &device, settings, mode).map(Opened::Device);
    }
    let path = resolve(rom, name)?;
    match path.device() {
        Some(device) => Attachment::open_for_dos(rom, device, mode).map(Opened::Device),
        None => Ok(Opened::Disk(path)),
    }
}

pub(super) fn open(rom: &mut Rom, name: &[u8], mode: Mode) -> Outcome<Opened<Pc>> {
    let found = find(rom, name, mode)?;
    if let Opened::Disk(path) = &found {
        let dos = &mut rom.dialect.dos;
        match mode {
            Mode::Input => dos.open(rom.bus, path, Opening::Read),
            Mode::Output => dos.open(rom.bus, path, Opening::Create),
            Mode::Append => dos.open(rom.bus, path, Opening::WriteOrCreate),
            // The records of a read-only file can still be read.
            Mode::Random => match dos.open(rom.bus, path, Opening::WriteOrCreate) {
                Err(DosError::AccessDenied) => dos.open(rom.bus, path, Opening::Read),
                opened => opened,
            },
        }?;
    }
    Ok(found)
}

pub(super) fn load(rom: &mut Rom, name: &[u8]) -> Outcome<Vec<u8>> {
    require_something(name)?;
    if device_name(name).is_some() {
        return Error::BAD_FILE_MODE.into();
    }
    let path = resolve(rom, name)?;
    if rom.dialect.dos.length(rom.bus, &path)? > LARGEST_LOAD {
        return Error::OUT_OF_MEMORY.into();
    }
    Ok(rom.dialect.dos.read_all(rom.bus, &path)?)
}

pub(super) fn save(rom: &mut Rom, name: &[u8], bytes: &[u8]) -> Outcome {
    match find(rom, name, Mode::Output)? {
        Opened::Disk(path) => Ok(rom.dialect.dos.replace(rom.bus, &path, bytes)?),
        Opened::Device(mut device) => {
            let mut rest = bytes.strip_suffix(&[END_OF_FILE]).unwrap_or(bytes);
            while let Some(end) = rest.windows(2).position(|pair| pair == b"\r\n") {
                device.write(rom, &rest[..end])?;
                device.end_line(rom)?;
                rest = &rest[end + 2..];
            }
            device.write(rom, rest)?;
            device.close(rom)
        }
    }
}
