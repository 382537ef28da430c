//! The BDOS's calls for files. Each takes a file control block:
//!
//! | Bytes  | Hold                                              |
//! |--------|---------------------------------------------------|
//! | 0      | the drive: 0 is the current one, and 1 is A       |
//! | 1-11   | the name; for a rename, the new one is at 17      |
//! | 12, 14 | the extent: modulo 32, and the rest               |
//! | 15     | how many records that extent has                  |
//! | 32     | the next record within the extent                 |
//! | 33-35  | the record for a random read or write             |

use disks::FileError;
use emu_core::{Address, Bus, Memory};

use super::calls::Work;
use super::{Calls, CpmError, Drive, EXTENT_RECORDS, Machine, Path, RECORD_SIZE, in_records};
use crate::os::calls::SystemCall;

const NAME: u32 = 1;
const EXTENT: u32 = 12;
const MODULE: u32 = 14;
const RECORD_COUNT: u32 = 15;
const NEW_NAME: u32 = 17;
const NEXT_RECORD: u32 = 32;
const RANDOM_RECORD: u32 = 33;
const MODULE_EXTENTS: u32 = 32;

const DONE: u8 = 0;
const AT_END: u8 = 1;
const NO_ROOM: u8 = 2;
const FAILED: u8 = 0xFF;

/// What a function gives in A, or why it failed.
type Answer = Result<u8, FileError>;
pub(super) type FileFunction = fn(&mut Request) -> Answer;

const fn function(number: u16, name: &'static str, work: FileFunction) -> SystemCall<Work> {
    SystemCall::served(number, name, Work::File(work))
}

pub(super) const FUNCTIONS: &[SystemCall<Work>] = &[
    function(15, "Open File", open),
    function(16, "Close File", close),
    function(17, "Search for First", search_first),
    function(18, "Search for Next", search_next),
    function(19, "Delete File", delete),
    function(20, "Read Sequential", |request| sequential(request, read)),
    function(21, "Write Sequential", |request| sequential(request, write)),
    function(22, "Make File", make),
    function(23, "Rename File", rename),
    function(33, "Read Random", |request| random(request, read)),
    function(34, "Write Random", |request| random(request, write)),
    function(35, "Compute File Size", compute_size),
    function(36, "Set Random Record", set_random_record),
    function(40, "Write Random with Zero Fill", |request| {
        random(request, write)
    }),
];

#[derive(Clone, Copy)]
struct Block(Address);

impl Block {
    /// A name as it is typed. The top bits of its characters are attributes.
    fn text(self, memory: &Memory, field: u32) -> Vec<u8> {
        let codes: [u8; 11] =
            std::array::from_fn(|at| memory.read(self.0 + field + at as u32) & 0x7F);
        [
            codes[..8].trim_ascii_end(),
            b".",
            codes[8..].trim_ascii_end(),
        ]
        .concat()
    }

    fn position(self, memory: &Memory) -> u32 {
        let [extent, module, record] =
            [EXTENT, MODULE, NEXT_RECORD].map(|field| u32::from(memory.read(self.0 + field)));
        (module % 16 * MODULE_EXTENTS + extent % MODULE_EXTENTS) * EXTENT_RECORDS + record
    }

    fn set_position(self, memory: &mut Memory, record: u32) {
        let extent = record / EXTENT_RECORDS;
        memory.write(self.0 + EXTENT, (extent % MODULE_EXTENTS) as u8);
        memory.write(self.0 + MODULE, (extent / MODULE_EXTENTS) as u8);
        memory.write(self.0 + NEXT_RECORD, (record % EXTENT_RECORDS) as u8);
    }

    fn set_random(self, memory: &mut Memory, record: u32) {
        memory.write_all(self.0 + RANDOM_RECORD, &record.to_le_bytes()[..3]);
    }
}

/// A call's file control block, and what the block names.
pub(super) struct Request<'a> {
    bus: &'a mut Bus,
    calls: &'a mut Calls,
    block: Block,
    drive: Drive,
    /// A pattern names no file, which only some functions mind.
    path: Result<Path, FileError>,
}

/// Calls a function with the block at an address, and gives what its caller finds in A.
pub(super) fn perform(
    machine: &mut dyn Machine,
    work: FileFunction,
    block: Address,
) -> Result<u8, CpmError> {
    let (bus, calls) = machine.bus_and_calls();
    let drive = match bus.memory.read(block) {
        0 | b'?' => Drive::current(bus),
        number => Drive(number - 1),
    };
    if !drive.exists(bus) {
        return Err(CpmError::NoDrive);
    }
    let block = Block(block);
    let text = block.text(&bus.memory, NAME);
    let path = drive.name(bus, &text).map(|name| Path { drive, name });
    let mut request = Request {
        bus,
        calls,
        block,
        drive,
        path,
    };
    match work(&mut request) {
        Err(FileError::DiskFull) => Ok(NO_ROOM),
        Err(
            FileError::BadName
            | FileError::FileNotFound
            | FileError::AlreadyExists
            | FileError::DirectoryFull,
        ) => Ok(FAILED),
        answer => answer.map_err(CpmError::File),
    }
}

fn records_in(bus: &mut Bus, path: Path) -> Result<u32, FileError> {
    Ok(path.length(bus)?.div_ceil(RECORD_SIZE))
}

fn open(request: &mut Request) -> Answer {
    let records = records_in(request.bus, request.path?)?;
    let (memory, block) = (&mut request.bus.memory, request.block.0);
    let before = u32::from(memory.read(block + EXTENT)) * EXTENT_RECORDS;
    let count = records.saturating_sub(before).min(EXTENT_RECORDS);
    memory.write_all(block + MODULE, &[0, count as u8]);
    Ok(DONE)
}

/// Every write has reached the directory already, so the file only has to be there.
fn close(request: &mut Request) -> Answer {
    request.path?.length(request.bus).map(|_| DONE)
}

fn make(request: &mut Request) -> Answer {
    request.path?.replace(request.bus, &[])?;
    (request.bus.memory).write_all(request.block.0 + MODULE, &[0, 0]);
    Ok(DONE)
}

fn rename(request: &mut Request) -> Answer {
    let text = request.block.text(&request.bus.memory, NEW_NAME);
    let new = request.drive.name(request.bus, &text)?;
    request.path?.rename(request.bus, new).map(|()| DONE)
}

fn delete(request: &mut Request) -> Answer {
    let found = Some(find(request)?).filter(|found| !found.is_empty());
    for path in found.ok_or(FileError::FileNotFound)? {
        path.remove(request.bus)?;
    }
    Ok(DONE)
}

fn compute_size(request: &mut Request) -> Answer {
    let records = records_in(request.bus, request.path?)?;
    request.block.set_random(&mut request.bus.memory, records);
    Ok(DONE)
}

fn set_random_record(request: &mut Request) -> Answer {
    let position = request.block.position(&request.bus.memory);
    request.block.set_random(&mut request.bus.memory, position);
    Ok(DONE)
}

/// Reads or writes the block's next record, and goes on to the one after it.
fn sequential(request: &mut Request, transfer: fn(&mut Request, u32) -> Answer) -> Answer {
    let record = request.block.position(&request.bus.memory);
    let answer = transfer(request, record)?;
    let next = record + u32::from(answer == DONE);
    request.block.set_position(&mut request.bus.memory, next);
    Ok(answer)
}

/// Reads or writes the block's random record, which becomes its next record too.
fn random(request: &mut Request, transfer: fn(&mut Request, u32) -> Answer) -> Answer {
    let (memory, block) = (&mut request.bus.memory, request.block);
    let record = memory.read_word(block.0 + RANDOM_RECORD).into();
    block.set_position(memory, record);
    transfer(request, record)
}

fn read(request: &mut Request, record: u32) -> Answer {
    let (path, buffer) = (request.path?, Address(request.calls.transfer.into()));
    let bytes = in_records(path.read(request.bus, record * RECORD_SIZE, RECORD_SIZE)?);
    request.bus.memory.write_all(buffer, &bytes);
    Ok(if bytes.is_empty() { AT_END } else { DONE })
}

fn write(request: &mut Request, record: u32) -> Answer {
    let (path, buffer) = (request.path?, Address(request.calls.transfer.into()));
    let bytes = (request.bus.memory.slice(buffer, RECORD_SIZE as usize)).to_vec();
    path.write(request.bus, record * RECORD_SIZE, &bytes, 0)?;
    Ok(DONE)
}

/// The files that fit the block's name, the first one last.
fn find(request: &mut Request) -> Result<Vec<Path>, FileError> {
    let (drive, pattern) = (request.drive, request.block.text(&request.bus.memory, NAME));
    let names = drive.names(request.bus, &pattern)?.into_iter();
    Ok(names.rev().map(|name| Path { drive, name }).collect())
}

fn search_first(request: &mut Request) -> Answer {
    request.calls.found = find(request)?;
    search_next(request)
}

/// Puts a file's first directory entry at the start of the transfer buffer.
fn search_next(request: &mut Request) -> Answer {
    let path = request.calls.found.pop().ok_or(FileError::FileNotFound)?;
    let mut name = path.name.padded(b'.');
    name.remove(8);
    let mut entry = [&[0], &name[..], &[0; 20]].concat();
    entry[RECORD_COUNT as usize] = records_in(request.bus, path)?.min(EXTENT_RECORDS) as u8;
    let buffer = Address(request.calls.transfer.into());
    request.bus.memory.write_all(buffer, &entry);
    Ok(DONE)
}
