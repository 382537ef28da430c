//! CP/M's directory. An entry describes an extent: 16K of one file.
//!
//! | Bytes | Hold                                                            |
//! |-------|-----------------------------------------------------------------|
//! | 0     | the user number; E5h if the entry is free                       |
//! | 1-11  | the name; bit 7 of byte 9 is read-only, and of byte 10 hidden   |
//! | 12    | the extent's number, modulo 32; byte 14 has the rest            |
//! | 15    | how many records of 128 bytes the extent has                    |
//! | 16-31 | the numbers of its blocks; 0 where nothing has been written     |

use std::ops::Range;

use super::{BLOCK_SIZE, BLOCKS, BLOCKS_OF_DATA_DISK, DIRECTORY_BLOCKS, FREE, RECORD_SIZE};
use crate::{Entry, FileError, Name, Stamp};

const ENTRY_SIZE: usize = 32;
const NAME: Range<usize> = 1..12;
const READ_ONLY: usize = 9;
const HIDDEN: usize = 10;
const NUMBER: usize = 12;
/// Later systems count the bytes in the last record here.
const LAST_BYTES: usize = 13;
const NUMBER_HIGH: usize = 14;
const RECORDS: usize = 15;
const BLOCK_LIST: usize = 16;
const ATTRIBUTE: u8 = 0x80;
const BLOCKS_IN_EXTENT: usize = ENTRY_SIZE - BLOCK_LIST;
const EXTENT_SIZE: usize = BLOCKS_IN_EXTENT * BLOCK_SIZE;

#[derive(Clone, Copy)]
struct Extent([u8; ENTRY_SIZE]);

impl Extent {
    fn new(name: Name, number: usize) -> Self {
        let mut bytes = [0; ENTRY_SIZE];
        bytes[NAME].copy_from_slice(&name.0);
        (bytes[NUMBER], bytes[NUMBER_HIGH]) = ((number % 32) as u8, (number / 32) as u8);
        Self(bytes)
    }

    /// Only the files of user 0 are seen. Names that differ in case are different files.
    fn name(&self) -> Option<Name> {
        let code = |at: usize| self.0[NAME][at] & !ATTRIBUTE;
        (self.0[0] == 0).then(|| Name(std::array::from_fn(code)))
    }

    fn number(&self) -> usize {
        usize::from(self.0[NUMBER] % 32) + usize::from(self.0[NUMBER_HIGH] % 16) * 32
    }

    /// The offset in the file at which it ends.
    fn end(&self) -> usize {
        self.number() * EXTENT_SIZE + (usize::from(self.0[RECORDS]) * RECORD_SIZE).min(EXTENT_SIZE)
    }
}

pub(super) struct Directory(Vec<Extent>);

impl Directory {
    pub(super) fn from_bytes(bytes: &[u8]) -> Self {
        Self(bytes.as_chunks().0.iter().copied().map(Extent).collect())
    }

    pub(super) fn to_bytes(&self) -> Vec<u8> {
        self.0.iter().flat_map(|extent| extent.0).collect()
    }

    /// Whether CP/M could have made it. Another system's disk must not be written as if it had.
    pub(super) fn is_sound(&self) -> bool {
        self.0.iter().all(|extent| {
            let is_printable = |code: &u8| code & !ATTRIBUTE >= b' ';
            extent.0[0] == FREE || extent.0[0] < 32 && extent.0[NAME].iter().all(is_printable)
        })
    }

    fn extents_mut(&mut self, name: Name) -> impl Iterator<Item = &mut Extent> {
        (self.0.iter_mut()).filter(move |extent| extent.name() == Some(name))
    }

    pub(super) fn files(&self) -> Vec<Entry> {
        let mut files: Vec<Entry> = Vec::new();
        for (extent, name) in self
            .0
            .iter()
            .filter_map(|extent| Some((extent, extent.name()?)))
        {
            let size = extent.end() as u32;
            match files.iter_mut().find(|file| file.name == name) {
                Some(file) => file.size = file.size.max(size),
                None => files.push(Entry {
                    name,
                    size,
                    written: Stamp::NONE,
                    is_directory: false,
                    is_read_only: extent.0[READ_ONLY] & ATTRIBUTE != 0,
                    is_hidden: extent.0[HIDDEN] & ATTRIBUTE != 0,
                }),
            }
        }
        files
    }

    pub(super) fn free_blocks(&self) -> impl Iterator<Item = u8> {
        let in_use = self.0.iter().filter(|extent| extent.0[0] != FREE);
        let taken: Vec<u8> = in_use
            .flat_map(|extent| &extent.0[BLOCK_LIST..])
            .copied()
            .collect();
        (DIRECTORY_BLOCKS..BLOCKS).filter(move |block| !taken.contains(block))
    }

    fn position(&self, name: Name, number: usize) -> Option<usize> {
        (self.0.iter()).position(|extent| extent.name() == Some(name) && extent.number() == number)
    }

    /// The block that holds an offset of a file, if that part has been written.
    pub(super) fn block(&self, name: Name, offset: usize) -> Result<Option<u8>, FileError> {
        let Some(extent) = self.position(name, offset / EXTENT_SIZE) else {
            return Ok(None);
        };
        match self.0[extent].0[BLOCK_LIST + offset % EXTENT_SIZE / BLOCK_SIZE] {
            0 => Ok(None),
            block @ DIRECTORY_BLOCKS..BLOCKS_OF_DATA_DISK => Ok(Some(block)),
            _ => Err(FileError::BadBlock),
        }
    }

    /// The extent that holds an offset of a file. It is made if there is none.
    fn extent(&mut self, name: Name, offset: usize) -> Result<&mut Extent, FileError> {
        let number = offset / EXTENT_SIZE;
        if let Some(at) = self.position(name, number) {
            return Ok(&mut self.0[at]);
        }
        let free = self.0.iter_mut().find(|extent| extent.0[0] == FREE);
        let free = free.ok_or(FileError::DirectoryFull)?;
        *free = Extent::new(name, number);
        Ok(free)
    }

    pub(super) fn create(&mut self, name: Name) -> Result<(), FileError> {
        self.extent(name, 0).map(drop)
    }

    /// Makes the byte at an offset part of a file. Gives its block, and whether that is a new one.
    pub(super) fn reach(&mut self, name: Name, offset: usize) -> Result<(u8, bool), FileError> {
        let old = self.block(name, offset)?;
        let block = old.or_else(|| self.free_blocks().next());
        let block = block.ok_or(FileError::DiskFull)?;
        let (Extent(bytes), within) = (self.extent(name, offset)?, offset % EXTENT_SIZE);
        bytes[BLOCK_LIST + within / BLOCK_SIZE] = block;
        bytes[RECORDS] = bytes[RECORDS].max((within / RECORD_SIZE + 1) as u8);
        bytes[LAST_BYTES] = 0;
        Ok((block, old.is_none()))
    }

    pub(super) fn remove(&mut self, name: Name) {
        self.extents_mut(name).for_each(|extent| extent.0[0] = FREE);
    }

    pub(super) fn rename(&mut self, from: Name, to: Name) {
        for extent in self.extents_mut(from) {
            for (place, code) in extent.0[NAME].iter_mut().zip(to.0) {
                *place = *place & ATTRIBUTE | code;
            }
        }
    }
}
