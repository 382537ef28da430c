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
use emu_core::{Address, Memory};

use super::{Drive, EXTENT_RECORDS, Path, RECORD_SIZE, in_records};
use crate::basic::microsoft::Outcome;
use crate::machines::softcard::{Rom, storage};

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

/// What CP/M would report on the console, and not to its caller, is an error of BASIC's.
pub(super) fn perform(rom: &mut Rom, function: u8, block: Address) -> Outcome<u8> {
    let drive = match rom.bus.memory.read(block) {
        0 | b'?' => Drive::current(rom.bus),
        number => Drive(number - 1),
    };
    storage::require_drive(rom, drive)?;
    match on_drive(rom, function, drive, Block(block)) {
        Err(FileError::DiskFull) => Ok(NO_ROOM),
        Err(
            FileError::BadName
            | FileError::FileNotFound
            | FileError::AlreadyExists
            | FileError::DirectoryFull,
        ) => Ok(FAILED),
        answer => storage::checked(rom, answer),
    }
}

fn on_drive(rom: &mut Rom, function: u8, drive: Drive, block: Block) -> Result<u8, FileError> {
    let text = block.text(&rom.bus.memory, NAME);
    let name = drive.name(rom.bus, &text);
    let path = name.map(|name| Path { drive, name });
    let (position, bus) = (block.position(&rom.bus.memory), &mut *rom.bus);
    match function {
        15 => {
            let records = path?.length(bus)?.div_ceil(RECORD_SIZE);
            let before = u32::from(bus.memory.read(block.0 + EXTENT)) * EXTENT_RECORDS;
            let count = records.saturating_sub(before).min(EXTENT_RECORDS);
            bus.memory.write_all(block.0 + MODULE, &[0, count as u8]);
        }
        16 => _ = path?.length(bus)?,
        17 => {
            rom.dialect.machine_code.cpm.found = find(rom, drive, block)?;
            return next_found(rom);
        }
        18 => return next_found(rom),
        19 => {
            let found = Some(find(rom, drive, block)?).filter(|found| !found.is_empty());
            for path in found.ok_or(FileError::FileNotFound)? {
                path.remove(rom.bus)?;
            }
        }
        20 | 21 => {
            let answer = transfer(rom, path?, position, function == 21)?;
            block.set_position(&mut rom.bus.memory, position + u32::from(answer == DONE));
            return Ok(answer);
        }
        22 => {
            path?.replace(bus, &[])?;
            bus.memory.write_all(block.0 + MODULE, &[0, 0]);
        }
        23 => {
            let text = block.text(&bus.memory, NEW_NAME);
            let new = drive.name(bus, &text)?;
            path?.rename(bus, new)?;
        }
        35 => {
            let records = path?.length(bus)?.div_ceil(RECORD_SIZE);
            block.set_random(&mut bus.memory, records);
        }
        36 => block.set_random(&mut bus.memory, position),
        _ => {
            let record = bus.memory.read_word(block.0 + RANDOM_RECORD).into();
            block.set_position(&mut bus.memory, record);
            return transfer(rom, path?, record, function != 33);
        }
    }
    Ok(DONE)
}

fn transfer(rom: &mut Rom, path: Path, record: u32, writes: bool) -> Result<u8, FileError> {
    let buffer = Address(rom.dialect.machine_code.cpm.transfer.into());
    if writes {
        let bytes = rom.bus.memory.slice(buffer, RECORD_SIZE as usize).to_vec();
        return path
            .write(rom.bus, record * RECORD_SIZE, &bytes, 0)
            .map(|()| DONE);
    }
    let bytes = in_records(path.read(rom.bus, record * RECORD_SIZE, RECORD_SIZE)?);
    rom.bus.memory.write_all(buffer, &bytes);
    Ok(if bytes.is_empty() { AT_END } else { DONE })
}

/// The files that fit the block's name, the first one last.
fn find(rom: &mut Rom, drive: Drive, block: Block) -> Result<Vec<Path>, FileError> {
    let pattern = block.text(&rom.bus.memory, NAME);
    let names = drive.names(rom.bus, &pattern)?;
    Ok(names
        .into_iter()
        .rev()
        .map(|name| Path { drive, name })
        .collect())
}

/// Puts a file's first directory entry at the start of the transfer buffer.
fn next_found(rom: &mut Rom) -> Result<u8, FileError> {
    let cpm = &mut rom.dialect.machine_code.cpm;
    let path = cpm.found.pop().ok_or(FileError::FileNotFound)?;
    let mut name = path.name.padded(b'.');
    name.remove(8);
    let mut entry = [&[0], &name[..], &[0; 20]].concat();
    entry[RECORD_COUNT as usize] = path
        .length(rom.bus)?
        .div_ceil(RECORD_SIZE)
        .min(EXTENT_RECORDS) as u8;
    rom.bus
        .memory
        .write_all(Address(cpm.transfer.into()), &entry);
    Ok(DONE)
}
