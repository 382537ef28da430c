//! The FAT12 file system.
//!
//! Each call reads what it needs and writes what it changed, so the disk is whole between calls
//! and may be taken out at any time. A call finds its space before it writes.

mod audit;
mod directory;
mod layout;
mod table;

use std::ops::Range;

use directory::{ARCHIVE, DIRECTORY, Directory, Record, Slot};
pub(crate) use layout::{Basis, Layout, blank_image};
use table::{Cluster, Table, start_of};

use crate::{
    Entry, FileError, Name, NameRules, Place, SECTOR_SIZE, Sector, Sectors, Space, Stamp, Volume,
};

/// The files on a diskette.
pub struct Fat<S> {
    disk: S,
    layout: Layout,
}

impl<S: Sectors> Fat<S> {
    /// Finds out how the disk is laid out.
    pub fn mount(mut disk: S) -> Result<Self, FileError> {
        let layout = Layout::find(|index| {
            disk.read_sector(Place {
                cylinder: 0,
                head: 0,
                sector: index + 1,
            })
        })?;
        Ok(Self { disk, layout })
    }

    fn load(&mut self, sector: u32) -> Result<Sector, FileError> {
        self.disk.read_sector(self.layout.geometry.place(sector))
    }

    fn store(&mut self, sector: u32, bytes: &Sector) -> Result<(), FileError> {
        self.disk
            .write_sector(self.layout.geometry.place(sector), bytes)
    }

    /// The table, the directory that holds or would hold `path`, and its last name.
    fn look_up(&mut self, path: &[Name]) -> Result<(Table, Directory, Name), FileError> {
        let (&name, parents) = path.split_last().ok_or(FileError::AccessDenied)?;
        let table = self.load_table()?;
        let directory = self.open_directory(&table, parents)?;
        Ok((table, directory, name))
    }

    /// For each sector that holds part of a span of a chain: its number, and that part of it.
    fn pieces(&self, chain: &[Cluster], span: Range<usize>) -> Vec<(u32, Range<usize>)> {
        let sectors = self.layout.sectors_of(chain).into_iter();
        let pieces = sectors.zip((0..).step_by(SECTOR_SIZE)).map(|(sector, at)| {
            let within = |offset: usize| offset.saturating_sub(at).min(SECTOR_SIZE);
            (sector, within(span.start)..within(span.end))
        });
        pieces.filter(|(_, part)| !part.is_empty()).collect()
    }

    fn write_chain(
        &mut self,
        chain: &[Cluster],
        offset: usize,
        mut bytes: &[u8],
    ) -> Result<(), FileError> {
        for (sector, part) in self.pieces(chain, offset..offset + bytes.len()) {
            let mut contents = match part.len() {
                SECTOR_SIZE => [0; SECTOR_SIZE],
                _ => self.load(sector)?,
            };
            let (piece, rest) = bytes.split_at(part.len());
            contents[part].copy_from_slice(piece);
            self.store(sector, &contents)?;
            bytes = rest;
        }
        Ok(())
    }

    /// Gives a file a new size, with `tail` as the last bytes before `end` and zeros in any gap.
    fn change(
        &mut self,
        mut table: Table,
        mut slot: Slot,
        size: u32,
        (tail, end): (&[u8], u32),
        now: Stamp,
    ) -> Result<(), FileError> {
        let old_size = writable(&slot)?.size as usize;
        let mut chain = table.chain(slot.record.start())?;
        table.resize(
            &mut chain,
            size.div_ceil(self.layout.cluster_bytes()) as usize,
        )?;
        let offset = end as usize - tail.len();
        self.write_chain(&chain, old_size, &vec![0; offset.saturating_sub(old_size)])?;
        self.write_chain(&chain, offset, tail)?;
        slot.record.set_contents(start_of(&chain), size, now);
        self.store_table(&table)?;
        self.store_slot(&slot)
    }

    fn delete(
        &mut self,
        mut table: Table,
        directory: &Directory,
        slot: &Slot,
    ) -> Result<(), FileError> {
        // A damaged file can still be deleted; its clusters are then lost, not freed.
        let mut chain = table.chain(slot.record.start()).unwrap_or_default();
        table.resize(&mut chain, 0)?;
        self.erase_slot(directory, slot)?;
        self.store_table(&table)
    }
}

fn writable(slot: &Slot) -> Result<Entry, FileError> {
    let entry = Some(slot.record.entry());
    let entry = entry.filter(|entry| !entry.is_directory && !entry.is_read_only);
    entry.ok_or(FileError::AccessDenied)
}

fn end_of(offset: u32, bytes: &[u8]) -> Result<u32, FileError> {
    let end = u32::try_from(bytes.len())
        .ok()
        .and_then(|length| offset.checked_add(length));
    end.ok_or(FileError::DiskFull)
}

impl<S: Sectors> Volume for Fat<S> {
    fn list(&mut self, directory: &[Name]) -> Result<Vec<Entry>, FileError> {
        let table = self.load_table()?;
        let directory = self.open_directory(&table, directory)?;
        Ok(directory.listed().map(|slot| slot.record.entry()).collect())
    }

    fn entry(&mut self, path: &[Name]) -> Result<Entry, FileError> {
        let (_, directory, name) = self.look_up(path)?;
        Ok(directory.find(name)?.record.entry())
    }

    fn read(&mut self, path: &[Name], offset: u32, length: u32) -> Result<Vec<u8>, FileError> {
        let (table, directory, name) = self.look_up(path)?;
        let record = directory.find(name)?.record;
        if record.entry().is_directory {
            return Err(FileError::AccessDenied);
        }
        let span = offset as usize..offset.saturating_add(length).min(record.entry().size) as usize;
        let mut bytes = Vec::new();
        for (sector, part) in self.pieces(&table.chain(record.start())?, span.clone()) {
            bytes.extend(&self.load(sector)?[part]);
        }
        if bytes.len() < span.len() {
            return Err(FileError::BadChain);
        }
        Ok(bytes)
    }

    fn write(
        &mut self,
        path: &[Name],
        offset: u32,
        bytes: &[u8],
        now: Stamp,
    ) -> Result<(), FileError> {
        let (table, directory, name) = self.look_up(path)?;
        let (slot, end) = (directory.find(name)?, end_of(offset, bytes)?);
        self.change(
            table,
            slot,
            slot.record.entry().size.max(end),
            (bytes, end),
            now,
        )
    }

    fn resize(&mut self, path: &[Name], size: u32, now: Stamp) -> Result<(), FileError> {
        let (table, directory, name) = self.look_up(path)?;
        self.change(table, directory.find(name)?, size, (&[], size), now)
    }

    fn replace(&mut self, path: &[Name], bytes: &[u8], now: Stamp) -> Result<(), FileError> {
        let (mut table, directory, name) = self.look_up(path)?;
        let slot = directory.find(name).or_else(|_| {
            self.free_slot(&mut table, &directory, Record::new(name, ARCHIVE, 0, now))
        })?;
        let size = end_of(0, bytes)?;
        self.change(table, slot, size, (bytes, size), now)
    }

    fn remove(&mut self, path: &[Name]) -> Result<(), FileError> {
        let (table, directory, name) = self.look_up(path)?;
        let slot = directory.find(name)?;
        writable(&slot)?;
        self.delete(table, &directory, &slot)
    }

    fn set_attributes(
        &mut self,
        path: &[Name],
        is_read_only: bool,
        is_hidden: bool,
    ) -> Result<(), FileError> {
        let (_, directory, name) = self.look_up(path)?;
        let mut slot = directory.find(name)?;
        slot.record.set_attributes(is_read_only, is_hidden);
        self.store_slot(&slot)
    }

    fn rename(&mut self, from: &[Name], to: &[Name]) -> Result<(), FileError> {
        let (_, source, old_name) = self.look_up(from)?;
        let old = source.find(old_name)?;
        let (mut table, target, name) = self.look_up(to)?;
        if target.find(name).is_ok() {
            return Err(FileError::AlreadyExists);
        }
        if !NameRules::Tos.allows(&name) {
            return Err(FileError::BadName);
        }
        let mut new = old;
        new.record.set_name(name);
        if source.start != target.start {
            if old.record.entry().is_directory {
                return Err(FileError::AccessDenied);
            }
            new = self.free_slot(&mut table, &target, new.record)?;
        }
        self.store_table(&table)?;
        self.erase_slot(&source, &old)?;
        self.store_slot(&new)
    }

    fn make_directory(&mut self, path: &[Name], now: Stamp) -> Result<(), FileError> {
        let (mut table, parent, name) = self.look_up(path)?;
        if parent.find(name).is_ok() {
            return Err(FileError::AlreadyExists);
        }
        let mut chain = Vec::new();
        table.resize(&mut chain, 1)?;
        let record = |name, start| Record::new(name, DIRECTORY, start, now);
        let slot = self.free_slot(&mut table, &parent, record(name, start_of(&chain)))?;
        let dots = [
            record(Name::CURRENT, start_of(&chain)),
            record(Name::PARENT, parent.start),
        ];
        let mut contents = dots.map(|record| record.0).concat();
        contents.resize(self.layout.cluster_bytes() as usize, 0);
        self.write_chain(&chain, 0, &contents)?;
        self.store_table(&table)?;
        self.store_slot(&slot)
    }

    fn remove_directory(&mut self, path: &[Name]) -> Result<(), FileError> {
        if !self.list(path)?.is_empty() {
            return Err(FileError::AccessDenied);
        }
        let (table, parent, name) = self.look_up(path)?;
        self.delete(table, &parent, &parent.find(name)?)
    }

    fn space(&mut self) -> Result<Space, FileError> {
        let clusters = [
            self.layout.clusters(),
            self.load_table()?.free().count() as u32,
        ];
        let [total, free] = clusters.map(|clusters| clusters * self.layout.cluster_bytes());
        Ok(Space { total, free })
    }
}
