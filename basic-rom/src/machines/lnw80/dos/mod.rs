//! What BASIC asks of DOS. A file is `NAME/EXT.PASSWORD:DRIVE`, of which only the name is needed.
//! With no drive, a file is looked for on each in turn, and made on the first that takes it.

mod framing;
pub(super) mod tape;

use std::borrow::Cow;
use std::fmt;

use disks::{Entry, FileError, Name, Stamp, Volume};
use serde::{Deserialize, Serialize};

use super::{Rom, errors};
use crate::basic::microsoft::{Error, Form, Halt, LARGEST_LOAD, Mode, Outcome};
use crate::os::trsdos::module::Module;
use crate::os::trsdos::{DRIVES, drive};

pub(super) const TOKENIZED: u8 = 0xFF;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct File {
    drive: u8,
    pub(super) name: Name,
}

/// As a program would name it.
impl fmt::Display for File {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}", spell(self.name), self.drive)
    }
}

pub(super) fn spell(name: Name) -> String {
    name.to_string().replace('.', "/")
}

/// The one error that stands for many causes says which it was.
pub(super) fn failure(rom: &mut Rom, cause: FileError) -> Halt {
    match errors::of_file(cause) {
        error @ Error::DEVICE_IO => rom.explain(error, cause.to_string()).into(),
        error => error.into(),
    }
}

fn stamp(rom: &Rom) -> Stamp {
    rom.bus.clock.calendar().into()
}

impl File {
    fn attempt<T>(
        self,
        rom: &mut Rom,
        work: impl FnOnce(&mut dyn Volume, &[Name]) -> Result<T, FileError>,
    ) -> Result<T, FileError> {
        drive::with(rom.bus, self.drive, |files| work(files, &[self.name]))
    }

    /// Does some work on it, given its drive's files and its path.
    pub(super) fn with<T>(
        self,
        rom: &mut Rom,
        work: impl FnOnce(&mut dyn Volume, &[Name]) -> Result<T, FileError>,
    ) -> Outcome<T> {
        self.attempt(rom, work).map_err(|cause| failure(rom, cause))
    }

    pub(super) fn length(self, rom: &mut Rom) -> Outcome<u32> {
        self.with(rom, |files, path| Ok(files.entry(path)?.size))
    }

    pub(super) fn read_all(self, rom: &mut Rom) -> Outcome<Vec<u8>> {
        let bytes = self.with(rom, |files, path| files.read(path, 0, LARGEST_LOAD + 1))?;
        Ok(Some(bytes)
            .filter(|bytes| bytes.len() <= LARGEST_LOAD as usize)
            .ok_or(Error::OUT_OF_MEMORY)?)
    }

    pub(super) fn write(self, rom: &mut Rom, offset: u32, bytes: &[u8]) -> Outcome {
        let now = stamp(rom);
        self.with(rom, |files, path| files.write(path, offset, bytes, now))
    }

    pub(super) fn append(self, rom: &mut Rom, bytes: &[u8]) -> Outcome {
        let length = self.length(rom)?;
        self.write(rom, length, bytes)
    }
}

/// The files that a name may mean: the one on its drive, or one for each drive.
fn meanings(rom: &mut Rom, text: &[u8]) -> Outcome<Vec<File>> {
    let (text, mut drives) = match text.trim_ascii() {
        [text @ .., b':', drive @ b'0'..=b'3'] => (text, drive - b'0'..drive - b'0' + 1),
        text => (text, 0..DRIVES),
    };
    let without_password = text.split(|code| *code == b'.').next().unwrap_or_default();
    let name = Name::exactly(&dotted(without_password)).filter(|_| !text.contains(&b':'));
    match name {
        Some(name) => Ok(drives.map(|drive| File { drive, name }).collect()),
        None => {
            let file = drives.find_map(|drive| by_long_name(rom, drive, text));
            Ok(vec![file.ok_or(Error::BAD_FILE_NAME)?])
        }
    }
}

/// A host's file answers to its own long name as well as to its alias.
fn by_long_name(rom: &mut Rom, drive: u8, text: &[u8]) -> Option<File> {
    rom.bus.has_folder(drive.into()).then_some(())?;
    let name = drive::with(rom.bus, drive, |files| Ok(files.alias(&[], &dotted(text))));
    Some(File {
        drive,
        name: name.ok()??,
    })
}

fn dotted(name: &[u8]) -> Vec<u8> {
    let codes = name.iter();
    codes
        .map(|&code| if code == b'/' { b'.' } else { code })
        .collect()
}

/// A file that exists.
pub(super) fn find(rom: &mut Rom, name: &[u8]) -> Outcome<File> {
    let files = meanings(rom, name)?;
    for file in &files {
        match file.attempt(rom, |files, path| files.entry(path)) {
            Ok(entry) if !entry.is_directory => return Ok(*file),
            Err(cause) if files.len() == 1 => return Err(failure(rom, cause)),
            _ => {}
        }
    }
    Error::FILE_NOT_FOUND.into()
}

/// Makes a file hold just these bytes.
pub(super) fn save(rom: &mut Rom, name: &[u8], bytes: &[u8]) -> Outcome<File> {
    let files = match find(rom, name) {
        Err(Halt::Error(Error::FILE_NOT_FOUND)) => meanings(rom, name)?,
        old => vec![old?],
    };
    let (now, mut refusal) = (stamp(rom), FileError::NotReady);
    for file in files {
        match file.attempt(rom, |files, path| files.replace(path, bytes, now)) {
            Ok(()) => return Ok(file),
            Err(cause) if refusal == FileError::NotReady => refusal = cause,
            Err(_) => {}
        }
    }
    Err(failure(rom, refusal))
}

pub(super) fn open(rom: &mut Rom, name: &[u8], mode: Mode) -> Outcome<File> {
    match (mode, find(rom, name)) {
        (Mode::Output, _) => save(rom, name, &[]),
        (Mode::Random | Mode::Append, Err(Halt::Error(Error::FILE_NOT_FOUND))) => {
            save(rom, name, &[])
        }
        (_, found) => found,
    }
}

pub(super) fn load(rom: &mut Rom, name: &[u8]) -> Outcome<Vec<u8>> {
    find(rom, name)?.read_all(rom)
}

/// The machine code in the bytes of a `/CMD` file.
pub(super) fn module_of(rom: &mut Rom, file: &[u8]) -> Outcome<Module> {
    Module::of_file(file).map_err(|cause| rom.explain(Error::DEVICE_IO, cause.to_string()).into())
}

/// A name with no extension may leave out `/BAS`. A tape gives its first program.
pub(super) fn load_program(rom: &mut Rom, name: &[u8]) -> Outcome<Vec<u8>> {
    let file = match load(rom, name) {
        Err(Halt::Error(Error::FILE_NOT_FOUND | Error::BAD_FILE_NAME)) if !name.contains(&b'/') => {
            let stem = name.iter().take_while(|code| !b".:".contains(code)).count();
            load(rom, &[&name[..stem], b"/BAS", &name[stem..]].concat())
        }
        file => file,
    }?;
    if Form::of(&file) == Form::Protected {
        return Error::BAD_FILE_MODE.into();
    }
    Ok(as_on_disk(&file).into())
}

/// A program's file; or, for a tape, the file of its first program.
pub(super) fn as_on_disk(file: &[u8]) -> Cow<'_, [u8]> {
    match tape::is_one(file)
        .then(|| tape::first_program(file))
        .flatten()
    {
        Some(text) => [&[TOKENIZED], &text[..]].concat().into(),
        None => file.into(),
    }
}

/// Whether program text is Level II's: its links fit its lines, it lies where a TRS-80 has RAM,
/// and nothing outside its strings and remarks is a constant in binary.
pub(super) fn is_crunched(text: &[u8]) -> bool {
    let lines: Vec<&[u8]> = tape::lines_in(text).collect();
    let link = |line: &[u8]| u16::from_le_bytes([line[0], line[1]]);
    let fits = |pair: &[&[u8]]| link(pair[1]).wrapping_sub(link(pair[0])) == pair[1].len() as u16;
    let is_plain = |line: &&[u8]| {
        let mut outside = line[4..line.len() - 1]
            .split(|byte| *byte == b'"')
            .step_by(2)
            .flatten();
        outside.all(|byte| matches!(byte, b'\t' | b'\n' | b' '..=0xFB))
    };
    let starts_in_ram = lines
        .first()
        .is_some_and(|line| (0x4200..0x8000).contains(&link(line)));
    starts_in_ram && lines.windows(2).all(fits) && lines.iter().all(is_plain)
}

/// The files on a drive that DOS would show.
pub(super) fn list(rom: &mut Rom, drive: u8) -> Result<Vec<File>, FileError> {
    let entries = drive::with(rom.bus, drive, |files| files.list(&[]))?.into_iter();
    let shown = entries.filter(|entry| !entry.is_hidden && !entry.is_directory);
    Ok(shown
        .map(|Entry { name, .. }| File { drive, name })
        .collect())
}
