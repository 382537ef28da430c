//! INT 21h: the functions that take a path. They set the carry and give a code in AX on an error.

use disks::Entry;
use emu_core::i8086::Byte::{Al, Cl};
use emu_core::i8086::Pointer;
use emu_core::i8086::Segment::{Ds, Es};
use emu_core::i8086::Word::{Ax, Cx, Di, Dx, Si};
use serde::{Deserialize, Serialize};

use super::{Call, Served, Unfinished};
use crate::os::pc::dos::{DosError, Opening, Path};

const LONGEST_TEXT: usize = 128;
const READ_ONLY: u8 = 0x01;
const DIRECTORY: u8 = 0x10;
const ARCHIVE: u8 = 0x20;
/// Where the part of a search's buffer begins that a program reads.
const FOUND_OFFSET: u16 = 21;

/// The last search for files.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Search {
    /// DOS's "disk transfer address".
    pub(super) buffer: Pointer,
    /// What is still to be told, the last first.
    rest: Vec<Entry>,
}

impl Default for Search {
    fn default() -> Self {
        Self {
            buffer: Pointer::new(0x50, 0x80),
            rest: Vec::new(),
        }
    }
}

pub(super) enum Failure {
    Dos(DosError),
    Unfinished(Unfinished),
}

impl From<DosError> for Failure {
    fn from(error: DosError) -> Self {
        Self::Dos(error)
    }
}

impl From<Unfinished> for Failure {
    fn from(unfinished: Unfinished) -> Self {
        Self::Unfinished(unfinished)
    }
}

impl Call<'_> {
    pub(super) fn dos_files(&mut self, function: u8) -> Served {
        let outcome = match function {
            0x3E..=0x40 | 0x42 | 0x44 | 0x57 => self.use_handle(function),
            0x47 => self.current_directory().map_err(Failure::Dos),
            0x4E => self.find_first().map_err(Failure::Dos),
            0x4F => self.find_next().map_err(Failure::Dos),
            _ => self.use_path(function),
        };
        self.set_carry(outcome.is_err());
        match outcome {
            Ok(()) => {}
            Err(Failure::Unfinished(unfinished)) => return Err(unfinished),
            Err(Failure::Dos(error)) => self.cpu[Ax] = self.dos.note(error).old_code().into(),
        }
        Ok(())
    }

    fn use_path(&mut self, function: u8) -> Result<(), Failure> {
        let path = self.path_at(self.cpu.pointer(Ds, Dx));
        match (function, self.cpu.byte(Al)) {
            (0x39, _) => self.dos.make_directory(self.bus, &path?)?,
            (0x3A, _) => self.dos.remove_directory(self.bus, &path?)?,
            (0x3B, _) => self.dos.change_directory(self.bus, &path?)?,
            (0x3C, _) => self.open_handle(path?, Opening::Create)?,
            (0x3D, access) if access & 3 == 0 => self.open_handle(path?, Opening::Read)?,
            (0x3D, _) => self.open_handle(path?, Opening::Write)?,
            (0x41, _) => self.dos.delete(self.bus, &path?)?,
            (0x43, 0) => self.cpu[Cx] = attributes(&self.dos.entry(self.bus, &path?)?).into(),
            (0x56, _) => {
                let new_path = self.path_at(self.cpu.pointer(Es, Di))?;
                self.dos.rename(self.bus, &path?, &new_path)?;
            }
            _ => return Err(Unfinished::UnknownFunction.into()),
        }
        Ok(())
    }

    fn text_at(&self, start: Pointer) -> Vec<u8> {
        self.bytes_at(start).take(LONGEST_TEXT).collect()
    }

    fn path_at(&mut self, start: Pointer) -> Result<Path, DosError> {
        let text = self.text_at(start);
        self.dos.resolve(self.bus, &text)
    }

    fn current_directory(&mut self) -> Result<(), DosError> {
        let drive = Some(self.named_drive()).filter(|drive| drive.exists(self.bus));
        let whole = self
            .dos
            .current_directory(drive.ok_or(DosError::InvalidDrive)?)
            .to_bytes();
        self.store(
            self.cpu.pointer(Ds, Si),
            &[&whole["A:\\".len()..], b"\0"].concat(),
        );
        Ok(())
    }

    fn find_first(&mut self) -> Result<(), DosError> {
        let text = self.text_at(self.cpu.pointer(Ds, Dx));
        let mut entries = match self.dos.find(self.bus, &text) {
            Err(DosError::FileNotFound) => Vec::new(),
            found => found?.entries,
        };
        entries.retain(|entry| !entry.is_directory || self.cpu.byte(Cl) & DIRECTORY != 0);
        entries.reverse();
        self.kept.search.rest = entries;
        self.find_next()
    }

    fn find_next(&mut self) -> Result<(), DosError> {
        let entry = self.kept.search.rest.pop().ok_or(DosError::NoMoreFiles)?;
        let fields: [&[u8]; 6] = [
            &[attributes(&entry)],
            &entry.written.time.to_le_bytes(),
            &entry.written.date.to_le_bytes(),
            &entry.size.to_le_bytes(),
            &entry.name.to_bytes(),
            b"\0",
        ];
        self.store(self.kept.search.buffer + FOUND_OFFSET, &fields.concat());
        self.cpu[Ax] = 0;
        Ok(())
    }
}

fn attributes(entry: &Entry) -> u8 {
    let kind = if entry.is_directory {
        DIRECTORY
    } else {
        ARCHIVE
    };
    kind | if entry.is_read_only { READ_ONLY } else { 0 }
}
