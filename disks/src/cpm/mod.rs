//! The file system of CP/M 2.2 on an Apple diskette.
//!
//! Tracks 0 to 2 are the system's. After them come 128 blocks of 1K, of which the first two are the
//! directory. There are no subdirectories and no dates, and a file is a whole number of records.
//!
//! A disk that does not boot may have twelve more blocks, which wrap round to the system's tracks.
//! Files that lie there are read and written, but such a block is never given to a file.

mod directory;

use crate::volume::{name_in, new_name_in, pieces};
use crate::{
    APPLE_SECTOR_SIZE, Entry, FileError, Name, NameRules, Place, Sectors, Space, Stamp, Volume,
};
use directory::Directory;

/// What formatting leaves in every byte, and so the mark of a free directory entry.
pub(crate) const FREE: u8 = 0xE5;
const RECORD_SIZE: usize = 128;
const BLOCK_SIZE: usize = 1024;
const BLOCKS: u8 = 128;
const BLOCKS_OF_DATA_DISK: u8 = 140;
const DIRECTORY_BLOCKS: u8 = 2;
const SYSTEM_TRACKS: usize = 3;
const TRACKS: usize = 35;
const TRACK_SECTORS: usize = 16;
/// Each sector lies so many places after the one before, to give the processor time.
const SKEW: usize = 3;
/// CP/M counts a file's records in sixteen bits.
const LARGEST_FILE: usize = RECORD_SIZE << 16;
/// It fills the last record of a file, so that a text ends where it should.
const END_OF_TEXT: u8 = 0x1A;

/// A CP/M file system on some sectors.
pub struct Cpm<S> {
    sectors: S,
    /// As it is on the disk.
    directory: Vec<u8>,
}

impl<S: Sectors<APPLE_SECTOR_SIZE>> Cpm<S> {
    /// Reads the directory.
    pub fn mount(sectors: S) -> Result<Self, FileError> {
        let mut files = Self {
            sectors,
            directory: Vec::new(),
        };
        let mut bytes = vec![0; usize::from(DIRECTORY_BLOCKS) * BLOCK_SIZE];
        files.read_at(0, &mut bytes)?;
        files.directory = bytes;
        let is_sound = files.directory().is_sound();
        is_sound.then_some(files).ok_or(FileError::NotCpm)
    }

    fn directory(&self) -> Directory {
        Directory::from_bytes(&self.directory)
    }

    /// Writes those sectors of the directory that have changed.
    fn commit(&mut self, directory: &Directory) -> Result<(), FileError> {
        let bytes = directory.to_bytes();
        for part in pieces(0..bytes.len(), APPLE_SECTOR_SIZE) {
            if bytes[part.clone()] != self.directory[part.clone()] {
                self.write_at(part.start, &bytes[part.clone()])?;
                self.directory[part.clone()].copy_from_slice(&bytes[part]);
            }
        }
        Ok(())
    }

    /// `start` counts bytes from the first block.
    fn read_at(&mut self, start: usize, bytes: &mut [u8]) -> Result<(), FileError> {
        for part in pieces(start..start + bytes.len(), APPLE_SECTOR_SIZE) {
            let sector = self.sectors.read_sector(place(part.start))?;
            let source = &sector[part.start % APPLE_SECTOR_SIZE..][..part.len()];
            bytes[part.start - start..part.end - start].copy_from_slice(source);
        }
        Ok(())
    }

    fn write_at(&mut self, start: usize, bytes: &[u8]) -> Result<(), FileError> {
        for part in pieces(start..start + bytes.len(), APPLE_SECTOR_SIZE) {
            let mut sector = match part.len() {
                APPLE_SECTOR_SIZE => [0; _],
                _ => self.sectors.read_sector(place(part.start))?,
            };
            let target = &mut sector[part.start % APPLE_SECTOR_SIZE..][..part.len()];
            target.copy_from_slice(&bytes[part.start - start..part.end - start]);
            self.sectors.write_sector(place(part.start), &sector)?;
        }
        Ok(())
    }

    fn writable(&mut self, path: &[Name]) -> Result<Entry, FileError> {
        let file = Some(self.entry(path)?).filter(|file| !file.is_read_only);
        file.ok_or(FileError::AccessDenied)
    }

    /// Finds all the room first, so that a write that does not fit changes nothing.
    fn store(
        &mut self,
        mut directory: Directory,
        name: Name,
        offset: usize,
        bytes: &[u8],
    ) -> Result<(), FileError> {
        if offset + bytes.len() > LARGEST_FILE {
            return Err(FileError::DiskFull);
        }
        let parts = pieces(offset..offset + bytes.len(), BLOCK_SIZE);
        let parts = parts.map(|part| Ok((directory.reach(name, part.end - 1)?, part)));
        for ((block, is_new), part) in parts.collect::<Result<Vec<_>, FileError>>()? {
            let (start, within) = (usize::from(block) * BLOCK_SIZE, part.start % BLOCK_SIZE);
            let bytes = &bytes[part.start - offset..part.end - offset];
            if is_new {
                let mut whole = [0; BLOCK_SIZE];
                whole[within..][..bytes.len()].copy_from_slice(bytes);
                self.write_at(start, &whole)?;
            } else {
                self.write_at(start + within, bytes)?;
            }
        }
        self.commit(&directory)
    }
}

impl<S: Sectors<APPLE_SECTOR_SIZE>> Volume for Cpm<S> {
    fn list(&mut self, directory: &[Name]) -> Result<Vec<Entry>, FileError> {
        let files = directory.is_empty().then(|| self.directory().files());
        files.ok_or(FileError::PathNotFound)
    }

    fn entry(&mut self, path: &[Name]) -> Result<Entry, FileError> {
        let files = self.directory().files().into_iter();
        let file = name_in(path)?.find_in(files, |file| file.name);
        file.ok_or(FileError::FileNotFound)
    }

    fn read(&mut self, path: &[Name], offset: u32, length: u32) -> Result<Vec<u8>, FileError> {
        let (file, directory) = (self.entry(path)?, self.directory());
        let mut bytes = vec![0; length.min(file.size.saturating_sub(offset)) as usize];
        let offset = offset as usize;
        for part in pieces(offset..offset + bytes.len(), BLOCK_SIZE) {
            if let Some(block) = directory.block(file.name, part.start)? {
                let start = usize::from(block) * BLOCK_SIZE + part.start % BLOCK_SIZE;
                self.read_at(start, &mut bytes[part.start - offset..part.end - offset])?;
            }
        }
        Ok(bytes)
    }

    fn write(
        &mut self,
        path: &[Name],
        offset: u32,
        bytes: &[u8],
        _: Stamp,
    ) -> Result<(), FileError> {
        let file = self.writable(path)?;
        // The rest of the file's last block may hold anything.
        let gap = file.size..offset.min(file.size.next_multiple_of(BLOCK_SIZE as u32));
        if !gap.is_empty() {
            self.store(
                self.directory(),
                file.name,
                gap.start as usize,
                &vec![0; gap.len()],
            )?;
        }
        self.store(self.directory(), file.name, offset as usize, bytes)
    }

    fn resize(&mut self, path: &[Name], size: u32, now: Stamp) -> Result<(), FileError> {
        if size > self.entry(path)?.size {
            return self.write(path, size - 1, &[0], now);
        }
        let bytes = self.read(path, 0, size)?;
        self.replace(path, &bytes, now)
    }

    fn replace(&mut self, path: &[Name], bytes: &[u8], _: Stamp) -> Result<(), FileError> {
        let name = match self.writable(path) {
            Err(FileError::FileNotFound) => new_name_in(path, NameRules::Cpm)?,
            old => old?.name,
        };
        let mut directory = self.directory();
        directory.remove(name);
        directory.create(name)?;
        let mut records = bytes.to_vec();
        records.resize(bytes.len().next_multiple_of(RECORD_SIZE), END_OF_TEXT);
        self.store(directory, name, 0, &records)
    }

    fn remove(&mut self, path: &[Name]) -> Result<(), FileError> {
        let mut directory = self.directory();
        directory.remove(self.writable(path)?.name);
        self.commit(&directory)
    }

    fn rename(&mut self, from: &[Name], to: &[Name]) -> Result<(), FileError> {
        let (file, mut directory) = (self.writable(from)?, self.directory());
        if self.entry(to).is_ok() {
            return Err(FileError::AlreadyExists);
        }
        directory.rename(file.name, new_name_in(to, NameRules::Cpm)?);
        self.commit(&directory)
    }

    fn space(&mut self) -> Result<Space, FileError> {
        Ok(Space {
            total: u32::from(BLOCKS - DIRECTORY_BLOCKS) * BLOCK_SIZE as u32,
            free: (self.directory().free_blocks().count() * BLOCK_SIZE) as u32,
        })
    }
}

/// The sector that holds a byte, counted from the first block.
fn place(byte: usize) -> Place {
    let sector = byte / APPLE_SECTOR_SIZE;
    Place {
        cylinder: ((SYSTEM_TRACKS + sector / TRACK_SECTORS) % TRACKS) as u8,
        head: 0,
        sector: (sector * SKEW % TRACK_SECTORS) as u8,
    }
}
