//! INT 21h: the functions that take a path. They set the carry and give a code in AX on an error.

use disks::Entry;
use emu_core::i8086::Byte::{Al, Cl};
use emu_core::i8086::Pointer;
use emu_core::i8086::Segment::{Ds, Es};
use emu_core::i8086::Word::{Ax, Cx, Di, Dx, Si};
use serde::{Deserialize, Serialize};

use super::row::{Failure, Function, Work, attempt};
use super::{Call, Unfinished};
use crate::os::pc::dos::{DosError, Opening, Path};

const LONGEST_TEXT: usize = 128;
const READ_ONLY: u8 = 0x01;
const DIRECTORY: u8 = 0x10;
const ARCHIVE: u8 = 0x20;
/// The bits of AL that say what a file is opened for. They are 0 for reading.
const ACCESS: u8 = 0x03;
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

pub(super) const FUNCTIONS: &[Function] = &[
    attempt(0x39, "Create directory", create_directory),
    attempt(0x3A, "Remove directory", remove_directory),
    attempt(0x3B, "Change directory", change_directory),
    Function::stub(
        0x3C,
        "Create file",
        "creates the file, but ignores its attributes",
        Work::MayFail(create_file),
    ),
    attempt(0x3D, "Open file", open_file),
    attempt(0x41, "Delete file", delete_file),
    attempt(0x43, "Get attributes (AL=0)", get_attributes),
    attempt(0x47, "Get current directory", |call| {
        Ok(call.current_directory()?)
    }),
    attempt(0x4E, "Find first", |call| Ok(call.find_first()?)),
    attempt(0x4F, "Find next", |call| Ok(call.find_next()?)),
    attempt(0x56, "Rename file", rename_file),
];

/// The path at DS:DX.
fn path(call: &mut Call) -> Result<Path, DosError> {
    call.path_at(call.cpu.pointer(Ds, Dx))
}

fn create_directory(call: &mut Call) -> Result<(), Failure> {
    let path = path(call)?;
    Ok(call.dos.make_directory(call.bus, &path)?)
}

fn remove_directory(call: &mut Call) -> Result<(), Failure> {
    let path = path(call)?;
    Ok(call.dos.remove_directory(call.bus, &path)?)
}

fn change_directory(call: &mut Call) -> Result<(), Failure> {
    let path = path(call)?;
    Ok(call.dos.change_directory(call.bus, &path)?)
}

fn delete_file(call: &mut Call) -> Result<(), Failure> {
    let path = path(call)?;
    Ok(call.dos.delete(call.bus, &path)?)
}

fn create_file(call: &mut Call) -> Result<(), Failure> {
    let path = path(call)?;
    call.open_handle(path, Opening::Create)
}

fn open_file(call: &mut Call) -> Result<(), Failure> {
    let path = path(call)?;
    match call.cpu.byte(Al) & ACCESS {
        0 => call.open_handle(path, Opening::Read),
        _ => call.open_handle(path, Opening::Write),
    }
}

fn get_attributes(call: &mut Call) -> Result<(), Failure> {
    let path = path(call);
    call.expect_inquiry()?;
    call.cpu[Cx] = attributes(&call.dos.entry(call.bus, &path?)?).into();
    Ok(())
}

fn rename_file(call: &mut Call) -> Result<(), Failure> {
    let path = path(call);
    let new_path = call.path_at(call.cpu.pointer(Es, Di))?;
    Ok(call.dos.rename(call.bus, &path?, &new_path)?)
}

impl Call<'_> {
    /// Refuses the subfunctions in AL but for the first, which only asks.
    pub(super) fn expect_inquiry(&self) -> Result<(), Unfinished> {
        match self.cpu.byte(Al) {
            0 => Ok(()),
            _ => Err(Unfinished::UnknownFunction),
        }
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
