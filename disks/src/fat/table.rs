//! The file allocation table: for each cluster, twelve bits that name the next of its chain.

use std::ops::Range;

use super::Fat;
use crate::{FileError, SECTOR_SIZE, Sectors};

const FIRST: u16 = 2;
const FREE: u16 = 0;
const BAD: u16 = 0xFF7;
const END: u16 = 0xFFF;
const LEAST_END: u16 = 0xFF8;

/// A cluster that the disk has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Cluster(u16);

impl Cluster {
    /// Its place in the data area, from 0.
    pub(super) fn index(self) -> u32 {
        u32::from(self.0 - FIRST)
    }
}

/// What a directory record holds for a chain.
pub(super) fn start_of(chain: &[Cluster]) -> u16 {
    chain.first().map_or(FREE, |cluster| cluster.0)
}

/// A copy of the table, to be changed and then stored or dropped.
pub(super) struct Table {
    bytes: Vec<u8>,
    on_disk: Vec<u8>,
    clusters: Range<u16>,
}

impl Table {
    /// The chain that starts at `start`. An empty file's starts at 0.
    pub(super) fn chain(&self, start: u16) -> Result<Vec<Cluster>, FileError> {
        let mut chain = Vec::new();
        let mut next = if start == FREE { END } else { start };
        while next < LEAST_END {
            if !self.clusters.contains(&next) || chain.len() == self.clusters.len() {
                return Err(FileError::BadChain);
            }
            chain.push(Cluster(next));
            next = self.get(next);
        }
        Ok(chain)
    }

    /// Frees the end of a chain, or adds the lowest free clusters to it.
    pub(super) fn resize(
        &mut self,
        chain: &mut Vec<Cluster>,
        length: usize,
    ) -> Result<(), FileError> {
        let kept = length.min(chain.len());
        for cluster in chain.drain(kept..) {
            self.set(cluster, FREE);
        }
        chain.extend(self.free().take(length - kept));
        if chain.len() < length {
            return Err(FileError::DiskFull);
        }
        for index in kept.saturating_sub(1)..length {
            self.set(
                chain[index],
                chain.get(index + 1).map_or(END, |next| next.0),
            );
        }
        Ok(())
    }

    pub(super) fn free(&self) -> impl Iterator<Item = Cluster> {
        let numbers = self.clusters.clone();
        numbers
            .filter(|&number| self.get(number) == FREE)
            .map(Cluster)
    }

    /// Whether any cluster is marked as part of a file.
    pub(super) fn has_chains(&self) -> bool {
        (self.clusters.clone()).any(|number| ![FREE, BAD].contains(&self.get(number)))
    }

    /// Whether another copy says the same of every cluster.
    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        (self.clusters.clone()).all(|number| self.get(number) == other.get(number))
    }

    /// Whether it shows a cluster as free that another copy has in use.
    pub(super) fn lags(&self, other: &Self) -> bool {
        self.free().any(|cluster| other.get(cluster.0) != FREE)
    }

    /// The word that holds an entry: its offset, its value, and how far up in it the entry lies.
    fn word(&self, number: u16) -> (usize, u16, u16) {
        let at = usize::from(number) * 3 / 2;
        let word = u16::from_le_bytes([self.bytes[at], self.bytes[at + 1]]);
        (at, word, number % 2 * 4)
    }

    fn get(&self, number: u16) -> u16 {
        let (_, word, shift) = self.word(number);
        word >> shift & 0xFFF
    }

    fn set(&mut self, cluster: Cluster, value: u16) {
        let (at, word, shift) = self.word(cluster.0);
        let word = word & !(0xFFF << shift) | value << shift;
        self.bytes[at..at + 2].copy_from_slice(&word.to_le_bytes());
    }
}

impl<S: Sectors> Fat<S> {
    pub(super) fn load_table(&mut self) -> Result<Table, FileError> {
        self.load_table_copy(0)
    }

    pub(super) fn load_table_copy(&mut self, copy: u32) -> Result<Table, FileError> {
        let entries = self.layout.clusters() + u32::from(FIRST);
        let needed = (entries * 3).div_ceil(2 * SECTOR_SIZE as u32);
        let mut bytes = Vec::new();
        for sector in 0..needed.min(self.layout.table_sectors) {
            bytes.extend(self.load(self.layout.table_start(copy) + sector)?);
        }
        let entries = (entries as usize).min(bytes.len() * 2 / 3);
        Ok(Table {
            on_disk: bytes.clone(),
            bytes,
            clusters: FIRST..entries as u16,
        })
    }

    /// Writes the sectors that changed, in each copy of the table.
    pub(super) fn store_table(&mut self, table: &Table) -> Result<(), FileError> {
        let sectors = table
            .bytes
            .as_chunks()
            .0
            .iter()
            .zip(table.on_disk.as_chunks().0);
        for (sector, (new, _)) in (0..).zip(sectors).filter(|(_, (new, old))| new != old) {
            for copy in 0..self.layout.tables {
                self.store(self.layout.table_start(copy) + sector, new)?;
            }
        }
        Ok(())
    }
}
