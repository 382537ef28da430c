//! Directories: rows of 32-byte records, in the root's fixed sectors or in a chain of clusters.

use super::Fat;
use super::table::Table;
use crate::{Entry, FileError, Name, NameRules, SECTOR_SIZE, Sectors, Stamp};

pub(super) const RECORD_SIZE: usize = 32;
/// The cluster by which `..` names the root.
pub(super) const ROOT: u16 = 0;

// The fields of a record, after its name.
const ATTRIBUTES: usize = 11;
const LOWER_CASE: usize = 12;
const TIME: usize = 22;
const DATE: usize = 24;
const START: usize = 26;
const SIZE: usize = 28;

// The attributes.
const READ_ONLY: u8 = 0x01;
const HIDDEN: u8 = 0x02;
const HIDDEN_OR_SYSTEM: u8 = 0x06;
const LABEL: u8 = 0x08;
pub(super) const DIRECTORY: u8 = 0x10;
pub(super) const ARCHIVE: u8 = 0x20;
/// Marks a piece of the long name that Windows keeps before a record.
const LONG_NAME: u8 = 0x0F;

// What the first byte of a name can mean.
const NEVER_USED: u8 = 0x00;
const DELETED: u8 = 0xE5;
const STANDS_FOR_E5: u8 = 0x05;

#[derive(Clone, Copy)]
pub(super) struct Record(pub(super) [u8; RECORD_SIZE]);

impl Record {
    pub(super) fn new(name: Name, attributes: u8, start: u16, now: Stamp) -> Self {
        let mut record = Self([0; RECORD_SIZE]);
        record.set_name(name);
        record.0[ATTRIBUTES] = attributes;
        record.set_contents(start, 0, now);
        record
    }

    pub(super) fn entry(&self) -> Entry {
        let mut name = Name(std::array::from_fn(|index| self.0[index]));
        if name.0[0] == STANDS_FOR_E5 {
            name.0[0] = DELETED;
        }
        let has = |attribute| self.0[ATTRIBUTES] & attribute != 0;
        Entry {
            name,
            size: u32::from(self.word(SIZE)) | u32::from(self.word(SIZE + 2)) << 16,
            written: Stamp {
                date: self.word(DATE),
                time: self.word(TIME),
            },
            is_directory: has(DIRECTORY),
            is_read_only: has(READ_ONLY),
            is_hidden: has(HIDDEN_OR_SYSTEM),
        }
    }

    pub(super) fn start(&self) -> u16 {
        self.word(START)
    }

    pub(super) fn set_attributes(&mut self, is_read_only: bool, is_hidden: bool) {
        let others = self.0[ATTRIBUTES] & !(READ_ONLY | HIDDEN_OR_SYSTEM);
        self.0[ATTRIBUTES] =
            others | (READ_ONLY * u8::from(is_read_only)) | (HIDDEN * u8::from(is_hidden));
    }

    pub(super) fn set_name(&mut self, name: Name) {
        self.put(0, &name.0);
        self.0[LOWER_CASE] = 0;
        if self.0[0] == DELETED {
            self.0[0] = STANDS_FOR_E5;
        }
    }

    pub(super) fn set_contents(&mut self, start: u16, size: u32, now: Stamp) {
        self.put(TIME, &now.time.to_le_bytes());
        self.put(DATE, &now.date.to_le_bytes());
        self.put(START, &start.to_le_bytes());
        self.put(SIZE, &size.to_le_bytes());
    }

    fn is_free(&self) -> bool {
        matches!(self.0[0], NEVER_USED | DELETED)
    }

    fn is_listed(&self) -> bool {
        !self.is_free() && self.0[ATTRIBUTES] & LABEL == 0 && self.0[0] != b'.'
    }

    fn word(&self, at: usize) -> u16 {
        u16::from_le_bytes([self.0[at], self.0[at + 1]])
    }

    fn put(&mut self, at: usize, bytes: &[u8]) {
        self.0[at..at + bytes.len()].copy_from_slice(bytes);
    }
}

/// A record, and where it lies.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    sector: u32,
    index: usize,
    pub(super) record: Record,
}

/// A directory's slots, up to the first that was never used.
pub(super) struct Directory {
    pub(super) start: u16,
    slots: Vec<Slot>,
}

impl Directory {
    pub(super) fn listed(&self) -> impl Iterator<Item = Slot> {
        self.slots
            .iter()
            .copied()
            .filter(|slot| slot.record.is_listed())
    }

    pub(super) fn find(&self, name: Name) -> Result<Slot, FileError> {
        let slot = name.find_in(self.listed(), |slot| slot.record.entry().name);
        slot.ok_or(FileError::FileNotFound)
    }
}

impl<S: Sectors> Fat<S> {
    pub(super) fn open_directory(
        &mut self,
        table: &Table,
        path: &[Name],
    ) -> Result<Directory, FileError> {
        let mut directory = self.read_directory(ROOT, self.layout.root().collect())?;
        for &name in path {
            let record = match directory.find(name) {
                Ok(slot) if slot.record.entry().is_directory => slot.record,
                _ => return Err(FileError::PathNotFound),
            };
            let chain = table.chain(record.start())?;
            if chain.is_empty() {
                return Err(FileError::BadChain);
            }
            directory = self.read_directory(record.start(), self.layout.sectors_of(&chain))?;
        }
        Ok(directory)
    }

    pub(super) fn read_directory(
        &mut self,
        start: u16,
        sectors: Vec<u32>,
    ) -> Result<Directory, FileError> {
        let mut slots = Vec::new();
        'sectors: for sector in sectors {
            for (index, &bytes) in self.load(sector)?.as_chunks().0.iter().enumerate() {
                slots.push(Slot {
                    sector,
                    index,
                    record: Record(bytes),
                });
                if bytes[0] == NEVER_USED {
                    break 'sectors;
                }
            }
        }
        Ok(Directory { start, slots })
    }

    /// A slot that is free to hold `record`. A full subdirectory grows by a cluster.
    pub(super) fn free_slot(
        &mut self,
        table: &mut Table,
        directory: &Directory,
        record: Record,
    ) -> Result<Slot, FileError> {
        if !NameRules::Tos.allows(&record.entry().name) {
            return Err(FileError::BadName);
        }
        if let Some(&slot) = directory.slots.iter().find(|slot| slot.record.is_free()) {
            return Ok(Slot { record, ..slot });
        }
        if directory.start == ROOT {
            return Err(FileError::DirectoryFull);
        }
        let mut chain = table.chain(directory.start)?;
        let length = chain.len();
        table.resize(&mut chain, length + 1)?;
        let sectors = self.layout.sectors_of(&chain[length..]);
        for &sector in &sectors {
            self.store(sector, &[0; SECTOR_SIZE])?;
        }
        Ok(Slot {
            sector: sectors[0],
            index: 0,
            record,
        })
    }

    pub(super) fn store_slot(&mut self, slot: &Slot) -> Result<(), FileError> {
        let mut bytes = self.load(slot.sector)?;
        bytes.as_chunks_mut().0[slot.index] = slot.record.0;
        self.store(slot.sector, &bytes)
    }

    /// Deletes a record, and the long name before it.
    pub(super) fn erase_slot(
        &mut self,
        directory: &Directory,
        slot: &Slot,
    ) -> Result<(), FileError> {
        let backwards = directory.slots.iter().rev();
        let long_name = backwards
            .skip_while(|other| (other.sector, other.index) != (slot.sector, slot.index))
            .skip(1)
            .take_while(|other| other.record.0[ATTRIBUTES] == LONG_NAME && !other.record.is_free());
        for mut slot in std::iter::once(slot).chain(long_name).copied() {
            slot.record.0[0] = DELETED;
            self.store_slot(&slot)?;
        }
        Ok(())
    }
}
