//! The directory track of TRSDOS.
//!
//! | Sector | Holds                                                                            |
//! |--------|----------------------------------------------------------------------------------|
//! | 0      | a byte for each track, with a bit for each granule in use; from D0h the disk's name |
//! | 1      | a hash of the name for each entry, or 0 if it is free                            |
//! | 2-9    | eight entries each; on a two-sided disk, sectors 10-19 too                       |
//!
//! | Bytes of an entry | Hold                                                                  |
//! |-------------------|-----------------------------------------------------------------------|
//! | 0                 | bit 7: continues another; 6: system; 4: in use; 3: invisible          |
//! | 3, 20-21          | the bytes in the last sector, 0 for all; the number of sectors        |
//! | 5-15, 16-19       | the name; the hashes of two passwords                                 |
//! | 22-31             | runs of granules: a track, then 32 * first granule + granules - 1. A track of FFh ends them, and FEh leads to another entry |

use std::ops::Range;

use super::{GRANULE_SECTORS, Granule, TRACK_GRANULES};
use crate::trs::{DIRECTORY_TRACK, TRACK_SECTORS};
use crate::{Entry, FileError, Name, Stamp, TRS_SECTOR_SIZE as SECTOR_SIZE};

/// The allocation table has no room for more.
const MOST_TRACKS: usize = 0x60;
const LOCKED_OUT: usize = 0x60;
/// LDOS describes the disk here. Other systems leave 0 or FFh.
const CONFIGURATION: usize = 0xCD;
const DOUBLE_DENSITY: u8 = 0x40;
const TWO_SIDES: u8 = 0x20;
const DISK_LABEL: usize = 0xCE;
const HASHES: usize = SECTOR_SIZE;
const ENTRY_SIZE: usize = 32;

const CONTINUATION: u8 = 0x80;
const SYSTEM: u8 = 0x40;
const IN_USE: u8 = 0x10;
const INVISIBLE: u8 = 0x08;
const PARENT: usize = 1;
const LAST_BYTES: usize = 3;
const NAME: Range<usize> = 5..16;
const PASSWORDS: Range<usize> = 16..20;
const SECTORS: usize = 20;
const RUNS: usize = 22;
const NO_PASSWORDS: [u8; 4] = [0x96, 0x42, 0x96, 0x42];
const END: u8 = 0xFF;
const LINK: u8 = 0xFE;
const RUNS_IN_ENTRY: usize = 4;
const LONGEST_RUN: usize = 32;

/// The boot sector and the directory itself have entries, which listings leave out.
pub(super) const OWN_FILES: [&[u8; 11]; 2] = [b"BOOT    SYS", b"DIR     SYS"];

/// An entry, by the place of its hash: 32 * its place in the sector + the sector - 2.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Code(u8);

impl Code {
    fn bytes(self) -> Range<usize> {
        let start = (2 + usize::from(self.0 & 0x1F)) * SECTOR_SIZE + usize::from(self.0 & 0xE0);
        start..start + ENTRY_SIZE
    }
}

fn hash(name: &[u8]) -> u8 {
    let mix = |hash: u8, code: &u8| (hash ^ code).rotate_left(1);
    name.iter().fold(0, mix).max(1)
}

#[derive(Clone)]
pub(super) struct Directory {
    pub(super) bytes: Vec<u8>,
}

impl Directory {
    pub(super) fn blank(tracks: u8) -> Self {
        let mut bytes = vec![0; usize::from(TRACK_SECTORS) * SECTOR_SIZE];
        bytes[..SECTOR_SIZE].fill(0xFF);
        for table in [0, LOCKED_OUT] {
            bytes[table..][..tracks.into()].fill(0xFF << TRACK_GRANULES);
        }
        // The hash of the usual password, the name, the date and no automatic command.
        let label = b"\xE0\x42BEIGE   06/01/82\r";
        bytes[DISK_LABEL..][..label.len()].copy_from_slice(label);
        let mut directory = Self { bytes };
        let own = usize::from(DIRECTORY_TRACK) * TRACK_GRANULES;
        let files = [
            (OWN_FILES[0], 0..1),
            (OWN_FILES[1], own..own + TRACK_GRANULES),
        ];
        for (code, (name, granules)) in (0..).map(Code).zip(files) {
            directory.claim(code, name, SYSTEM | INVISIBLE);
            directory.set_size(code, granules.len() * GRANULE_SECTORS * SECTOR_SIZE);
            // A single run needs no further entry.
            let _ = directory.set_granules(code, &granules.collect::<Vec<_>>());
        }
        directory
    }

    /// Whether TRSDOS could have made it. Another system's disk must not be written as if it had.
    pub(super) fn is_sound(&self) -> bool {
        let is_plain = |code: &u8| (b' '..=b'~').contains(code);
        let mut names = self.files().map(|code| self.name(code).0);
        self.is_used(0) && self.files().next().is_some() && names.all(|it| it.iter().all(is_plain))
    }

    pub(super) fn says_two_sides(&self) -> bool {
        self.bytes[CONFIGURATION] & (DOUBLE_DENSITY | TWO_SIDES) == TWO_SIDES
    }

    /// The directory fills a cylinder, so its own length tells how many granules one has.
    fn cylinder_granules(&self) -> usize {
        self.bytes.len() / (GRANULE_SECTORS * SECTOR_SIZE)
    }

    /// A granule's cylinder, and its number within that.
    pub(super) fn locate(&self, granule: Granule) -> (usize, usize) {
        let count = self.cylinder_granules();
        (granule / count, granule % count)
    }

    /// All entries. Those that DOS keeps for its own files come last.
    fn codes(&self) -> impl Iterator<Item = Code> {
        let sectors = (self.bytes.len() / SECTOR_SIZE - 2) as u8;
        let row = move |place: u8| (0..sectors).map(move |sector| Code(place << 5 | sector));
        (2..8).chain(0..2).flat_map(row)
    }

    fn fields(&self, code: Code) -> &[u8] {
        &self.bytes[code.bytes()]
    }

    fn fields_mut(&mut self, code: Code) -> &mut [u8] {
        &mut self.bytes[code.bytes()]
    }

    pub(super) fn files(&self) -> impl Iterator<Item = Code> {
        self.codes()
            .filter(|code| self.fields(*code)[0] & (CONTINUATION | IN_USE) == IN_USE)
    }

    fn name(&self, code: Code) -> Name {
        Name(std::array::from_fn(|at| self.fields(code)[NAME][at]))
    }

    pub(super) fn find(&self, name: Name) -> Result<Code, FileError> {
        let found = name.find_in(self.files(), |code| self.name(*code));
        found.ok_or(FileError::FileNotFound)
    }

    pub(super) fn entry(&self, code: Code) -> Entry {
        let fields = self.fields(code);
        let sectors = u16::from_le_bytes([fields[SECTORS], fields[SECTORS + 1]]);
        let unused = fields[LAST_BYTES].wrapping_neg();
        Entry {
            name: self.name(code),
            size: (u32::from(sectors) * SECTOR_SIZE as u32).saturating_sub(unused.into()),
            written: Stamp::NONE,
            is_directory: false,
            is_read_only: fields[0] & SYSTEM != 0,
            is_hidden: fields[0] & (SYSTEM | INVISIBLE) != 0,
        }
    }

    pub(super) fn set_size(&mut self, code: Code, size: usize) {
        let fields = self.fields_mut(code);
        fields[LAST_BYTES] = size as u8;
        fields[SECTORS..RUNS].copy_from_slice(&(size.div_ceil(SECTOR_SIZE) as u16).to_le_bytes());
    }

    fn free_entry(&self) -> Result<Code, FileError> {
        let free = self
            .codes()
            .find(|code| self.fields(*code)[0] & IN_USE == 0);
        free.ok_or(FileError::DirectoryFull)
    }

    fn claim(&mut self, code: Code, name: &[u8], flags: u8) {
        let fields = self.fields_mut(code);
        fields.fill(0);
        fields[0] = IN_USE | flags;
        fields[PASSWORDS].copy_from_slice(&NO_PASSWORDS);
        fields[RUNS..].fill(END);
        self.set_name(code, name);
    }

    fn set_name(&mut self, code: Code, name: &[u8]) {
        self.fields_mut(code)[NAME].copy_from_slice(name);
        self.bytes[HASHES + usize::from(code.0)] = hash(name);
    }

    fn release(&mut self, code: Code) {
        self.fields_mut(code)[0] = 0;
        self.bytes[HASHES + usize::from(code.0)] = 0;
    }

    pub(super) fn create(&mut self, name: Name) -> Result<Code, FileError> {
        let code = self.free_entry()?;
        self.claim(code, &name.0, 0);
        Ok(code)
    }

    pub(super) fn rename(&mut self, code: Code, name: Name) -> Result<(), FileError> {
        for part in self.chain(code)?.0 {
            self.set_name(part, &name.0);
        }
        Ok(())
    }

    pub(super) fn remove(&mut self, code: Code) -> Result<(), FileError> {
        self.set_granules(code, &[])?;
        self.release(code);
        Ok(())
    }

    /// A file's entries, and its granules.
    pub(super) fn chain(&self, first: Code) -> Result<(Vec<Code>, Vec<Granule>), FileError> {
        let (mut codes, mut granules, mut next) = (Vec::new(), Vec::new(), Some(first));
        while let Some(code) = next.take() {
            if codes.contains(&code) || code.bytes().end > self.bytes.len() {
                return Err(FileError::BadBlock);
            }
            codes.push(code);
            for &[track, run] in self.fields(code)[RUNS..].as_chunks().0 {
                if track >= LINK {
                    next = (track == LINK).then_some(Code(run));
                    break;
                }
                let within = usize::from(run >> 5);
                if within >= self.cylinder_granules() {
                    return Err(FileError::BadBlock);
                }
                let first = usize::from(track) * self.cylinder_granules() + within;
                granules.extend(first..=first + usize::from(run) % LONGEST_RUN);
            }
        }
        let is_on_disk = |granule: &Granule| self.locate(*granule).0 < MOST_TRACKS;
        (granules.iter().all(is_on_disk).then_some((codes, granules))).ok_or(FileError::BadBlock)
    }

    pub(super) fn set_granules(&mut self, first: Code, new: &[Granule]) -> Result<(), FileError> {
        let ((codes, old), name) = (self.chain(first)?, self.name(first));
        codes[1..].iter().for_each(|code| self.release(*code));
        for granule in old {
            let (cylinder, bit) = self.locate(granule);
            self.bytes[cylinder] &= !(1 << bit);
        }
        for granule in new {
            let (cylinder, bit) = self.locate(*granule);
            self.bytes[cylinder] |= 1 << bit;
        }
        let runs = new.chunk_by(|a, b| a + 1 == *b);
        let runs = runs.flat_map(|run| run.chunks(LONGEST_RUN));
        let mut code = first;
        self.fields_mut(code)[RUNS..].fill(END);
        for (index, run) in runs.enumerate() {
            if index > 0 && index % RUNS_IN_ENTRY == 0 {
                let next = self.free_entry()?;
                self.claim(next, &name.0, CONTINUATION);
                self.fields_mut(next)[PARENT] = code.0;
                self.fields_mut(code)[ENTRY_SIZE - 2..].copy_from_slice(&[LINK, next.0]);
                code = next;
            }
            let (track, start) = self.locate(run[0]);
            let pair = [track, start * LONGEST_RUN + run.len() - 1].map(|part| part as u8);
            self.fields_mut(code)[RUNS + 2 * (index % RUNS_IN_ENTRY)..][..2].copy_from_slice(&pair);
        }
        Ok(())
    }

    fn is_used(&self, granule: Granule) -> bool {
        let (cylinder, bit) = self.locate(granule);
        self.bytes[cylinder] >> bit & 1 != 0
    }

    pub(super) fn free_granules(&self) -> impl Iterator<Item = Granule> {
        (0..MOST_TRACKS * self.cylinder_granules()).filter(|granule| !self.is_used(*granule))
    }

    /// How many granules are free or in a file.
    pub(super) fn capacity(&self) -> usize {
        let chains = self.files().filter_map(|code| self.chain(code).ok());
        self.free_granules().count() + chains.map(|chain| chain.1.len()).sum::<usize>()
    }
}
