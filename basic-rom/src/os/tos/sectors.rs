//! The calls that reach a diskette below its files.

use disks::{Place, SECTOR_SIZE, Sector, Sectors};
use emu_core::{Address, Bus};

use super::access::{self, BigEndian};
use super::diskette::{DRIVES, Diskette};
use super::variables::DISK_PARAMETERS;
use super::{Error, Stack};

const MOST_SECTORS: u16 = 36;
const FORMAT_MAGIC: u32 = 0x8765_4321;
/// What the words of a boot sector add up to if it is to be run.
const RUNNABLE: u16 = 0x1234;
const BOOT_SECTOR: Place = Place {
    cylinder: 0,
    head: 0,
    sector: 1,
};

// In a boot sector. Its words have their low byte first.
const SERIAL_NUMBER: usize = 8;
const FIELDS: usize = 11;
const CLUSTER_SECTORS: usize = 13;
const RESERVED_SECTORS: usize = 14;
const ROOT_ENTRIES: usize = 17;
const ALL_SECTORS: usize = 19;
const TABLE_SECTORS: usize = 22;
const TRACK_SECTORS: usize = 24;
const SIDES: usize = 26;
/// The fields for 40 tracks on one side and on two, and for 80.
const KINDS: [[u8; 19]; 4] = [
    [
        0, 2, 1, 1, 0, 2, 64, 0, 0x68, 1, 0xFC, 2, 0, 9, 0, 1, 0, 0, 0,
    ],
    [
        0, 2, 2, 1, 0, 2, 112, 0, 0xD0, 2, 0xFD, 2, 0, 9, 0, 2, 0, 0, 0,
    ],
    [
        0, 2, 2, 1, 0, 2, 112, 0, 0xD0, 2, 0xF8, 5, 0, 9, 0, 1, 0, 0, 0,
    ],
    [
        0, 2, 2, 1, 0, 2, 112, 0, 0xA0, 5, 0xF9, 5, 0, 9, 0, 2, 0, 0, 0,
    ],
];

/// A folder has no sectors.
fn diskette(bus: &mut Bus, drive: u16) -> Result<Diskette<'_>, Error> {
    let is_there = drive < DRIVES.into() && !bus.has_folder(drive.into());
    let drive = drive as u8;
    (is_there.then_some(Diskette { bus, drive })).ok_or(Error::NO_SUCH_DEVICE)
}

fn field(boot: &Sector, at: usize) -> u16 {
    u16::from_le_bytes([boot[at], boot[at + 1]])
}

fn nth(buffer: u32, index: u16) -> u32 {
    buffer.wrapping_add(u32::from(index) * SECTOR_SIZE as u32)
}

/// What a call does to the sectors of a track.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operation {
    Read,
    Write,
    Format,
    Verify,
}

/// Floprd, Flopwr, Flopfmt and Flopver. An image keeps its own tracks and
/// sectors, so formatting only fills those.
pub(super) fn on_track(bus: &mut Bus, operation: Operation, mut stack: Stack) -> Result<(), Error> {
    let (buffer, _unused) = (stack.long(), stack.long());
    let [drive, first, cylinder, head, count] = std::array::from_fn(|_| stack.word());
    let (magic, filling) = (stack.long(), stack.word().to_be_bytes());
    let (first, count) = if operation == Operation::Format {
        (1, first)
    } else {
        (first, count)
    };
    let (cylinder, head, mut diskette) = (cylinder as u8, head as u8, diskette(bus, drive)?);
    if operation == Operation::Format && magic != FORMAT_MAGIC {
        return Err(Error::FAULT);
    }
    for index in 0..count.min(MOST_SECTORS) {
        let sector = first.wrapping_add(index) as u8;
        let place = Place {
            cylinder,
            head,
            sector,
        };
        match operation {
            Operation::Format => {
                diskette.write_sector(place, &std::array::from_fn(|at| filling[at % 2]))?
            }
            Operation::Verify => drop(diskette.read_sector(place)?),
            Operation::Read => diskette.transfer(place, nth(buffer, index), false)?,
            Operation::Write => diskette.transfer(place, nth(buffer, index), true)?,
        }
    }
    if matches!(operation, Operation::Format | Operation::Verify) {
        // The list of bad sectors is empty.
        bus.memory.set_word(buffer, 0);
    }
    Ok(())
}

/// Rwabs.
pub(super) fn by_number(bus: &mut Bus, mut stack: Stack) -> Result<(), Error> {
    let (writes, buffer) = (stack.word() & 1 != 0, stack.long());
    let [count, first, drive] = std::array::from_fn(|_| stack.word());
    let mut diskette = diskette(bus, drive)?;
    let boot = diskette.read_sector(BOOT_SECTOR)?;
    let [in_track, sides] = [TRACK_SECTORS, SIDES].map(|at| field(&boot, at));
    let [in_track, sides] = if in_track == 0 || sides == 0 {
        [9, 1]
    } else {
        [in_track, sides]
    };
    // With no buffer, the call only says that the disk has been changed.
    for index in (0..count).filter(|_| buffer != 0) {
        let number = first.wrapping_add(index);
        let place = Place {
            cylinder: (number / in_track / sides).min(255) as u8,
            head: (number / in_track % sides) as u8,
            sector: (number % in_track + 1) as u8,
        };
        diskette.transfer(place, nth(buffer, index), writes)?;
    }
    Ok(())
}

/// Getbpb: the address of the sizes of a sector and a cluster, in sectors and in bytes; the lengths
/// of the root and a table; the starts of the second table and the data; the clusters; and flags.
pub(super) fn parameters(bus: &mut Bus, drive: u16) -> Option<u32> {
    let boot = diskette(bus, drive).ok()?.read_sector(BOOT_SECTOR).ok()?;
    let [size, reserved, entries, all, table] = [
        FIELDS,
        RESERVED_SECTORS,
        ROOT_ENTRIES,
        ALL_SECTORS,
        TABLE_SECTORS,
    ]
    .map(|at| field(&boot, at));
    let (cluster, root) = (
        u16::from(boot[CLUSTER_SECTORS]),
        entries.checked_div(size / 32)?,
    );
    // TOS takes 0 reserved sectors for the boot sector alone.
    let second = reserved.max(1).checked_add(table)?;
    let data = second.checked_add(table)?.checked_add(root)?;
    let clusters = all.checked_sub(data)?.checked_div(cluster)?;
    let words = [
        size,
        cluster,
        size.checked_mul(cluster)?,
        root,
        table,
        second,
        data,
        clusters,
        0,
    ];
    access::set_words(&mut bus.memory, DISK_PARAMETERS, words);
    Some(DISK_PARAMETERS)
}

/// Protobt. `random` stands for a serial number of more than 24 bits.
pub(super) fn make_boot_sector(bus: &mut Bus, mut stack: Stack, random: u32) {
    let sum = |bytes: &[u8]| {
        super::vdi::blit::words(bytes)
            .into_iter()
            .fold(0, u16::wrapping_add)
    };
    let at = stack.long();
    let mut boot: Sector = bus.memory.bytes(at);
    let was_runnable = sum(&boot) == RUNNABLE;
    if let Some(serial) = stack.new_long() {
        let serial = if serial >> 24 == 0 { serial } else { random };
        boot[SERIAL_NUMBER..FIELDS].copy_from_slice(&serial.to_le_bytes()[..3]);
    }
    if let Some(fields) = KINDS.get(usize::from(stack.word())) {
        boot[FIELDS..][..fields.len()].copy_from_slice(fields);
    }
    let is_runnable = stack.new_word().map_or(was_runnable, |flag| flag != 0);
    let (rest, last) = boot.split_at_mut(SECTOR_SIZE - 2);
    let check = (RUNNABLE + u16::from(!is_runnable)).wrapping_sub(sum(rest));
    last.copy_from_slice(&check.to_be_bytes());
    bus.memory.write_all(Address(at), &boot);
}
