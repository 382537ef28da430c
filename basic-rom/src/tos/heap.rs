//! The blocks of memory that GEMDOS hands out.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Error;
use super::variables::{FIRST_SCREEN, PROGRAMS};

/// Each block's address and size.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Heap(BTreeMap<u32, u32>);

impl Heap {
    /// Each gap's address and size.
    fn gaps(&self) -> impl Iterator<Item = (u32, u32)> {
        let ends = self.0.iter().map(|(start, size)| start + size);
        let limits = self.0.keys().copied().chain([FIRST_SCREEN]);
        let gaps = [PROGRAMS].into_iter().chain(ends).zip(limits);
        gaps.map(|(start, limit)| (start, limit.saturating_sub(start)))
    }

    pub(crate) fn largest(&self) -> u32 {
        self.gaps().map(|(_, size)| size).max().unwrap_or(0)
    }

    pub(crate) fn allocate(&mut self, size: u32) -> Option<u32> {
        let size = size.checked_next_multiple_of(4).filter(|size| *size > 0)?;
        let (start, _) = self.gaps().find(|(_, room)| *room >= size)?;
        self.0.insert(start, size);
        Some(start)
    }

    pub(super) fn blocks(&self) -> impl Iterator<Item = u32> {
        self.0.keys().copied()
    }

    /// Frees every block but these.
    pub(super) fn retain(&mut self, kept: &[u32]) {
        self.0.retain(|start, _| kept.contains(start));
    }

    pub(crate) fn free(&mut self, start: u32) -> Result<(), Error> {
        self.0.remove(&start).map(drop).ok_or(Error::NOT_A_BLOCK)
    }

    pub(crate) fn shrink(&mut self, start: u32, size: u32) -> Result<(), Error> {
        if size > *self.0.get(&start).ok_or(Error::NOT_A_BLOCK)? {
            return Err(Error::CANNOT_GROW);
        }
        self.resize(start, size)
    }

    /// Shrinks a block, or lets it grow into the gap behind it.
    pub(crate) fn resize(&mut self, start: u32, size: u32) -> Result<(), Error> {
        let next = self.0.range(start.saturating_add(1)..).next();
        let room = next
            .map_or(FIRST_SCREEN, |(next, _)| *next)
            .saturating_sub(start);
        let own = self.0.get_mut(&start).ok_or(Error::NOT_A_BLOCK)?;
        *own = (size <= room)
            .then(|| size.max(1).next_multiple_of(4))
            .ok_or(Error::CANNOT_GROW)?;
        Ok(())
    }
}
