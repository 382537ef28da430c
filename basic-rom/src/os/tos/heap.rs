//! The blocks of memory that GEMDOS hands out.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Error;
use super::variables::{FIRST_SCREEN, PROGRAMS};

#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Heap {
    /// Each block's address and size.
    sizes: BTreeMap<u32, u32>,
    /// No gap lies below this, so a search starts here. No block lies across it.
    #[serde(skip)]
    packed_end: u32,
}

impl Heap {
    /// Each gap's address and size.
    fn gaps(&self) -> impl Iterator<Item = (u32, u32)> {
        let first = self.packed_end.max(PROGRAMS);
        let blocks = self.sizes.range(first..);
        let ends = blocks.clone().map(|(start, size)| start + size);
        let limits = blocks.map(|(start, _)| *start).chain([FIRST_SCREEN]);
        let gaps = [first].into_iter().chain(ends).zip(limits);
        gaps.map(|(start, limit)| (start, limit.saturating_sub(start)))
    }

    pub(crate) fn largest(&self) -> u32 {
        self.gaps().map(|(_, size)| size).max().unwrap_or(0)
    }

    pub(crate) fn allocate(&mut self, size: u32) -> Option<u32> {
        let size = size.checked_next_multiple_of(4).filter(|size| *size > 0)?;
        let (lowest, _) = self.gaps().find(|(_, room)| *room > 0)?;
        self.packed_end = lowest;
        let (start, _) = self.gaps().find(|(_, room)| *room >= size)?;
        self.sizes.insert(start, size);
        Some(start)
    }

    pub(super) fn blocks(&self) -> impl Iterator<Item = u32> {
        self.sizes.keys().copied()
    }

    /// Frees every block but these.
    pub(super) fn retain(&mut self, kept: &[u32]) {
        self.packed_end = 0;
        self.sizes.retain(|start, _| kept.contains(start));
    }

    pub(crate) fn free(&mut self, start: u32) -> Result<(), Error> {
        self.sizes.remove(&start).ok_or(Error::NOT_A_BLOCK)?;
        self.packed_end = self.packed_end.min(start);
        Ok(())
    }

    pub(crate) fn shrink(&mut self, start: u32, size: u32) -> Result<(), Error> {
        if size > *self.sizes.get(&start).ok_or(Error::NOT_A_BLOCK)? {
            return Err(Error::CANNOT_GROW);
        }
        self.resize(start, size)
    }

    /// Shrinks a block, or lets it grow into the gap behind it.
    pub(crate) fn resize(&mut self, start: u32, size: u32) -> Result<(), Error> {
        let next = self.sizes.range(start.saturating_add(1)..).next();
        let room = next
            .map_or(FIRST_SCREEN, |(next, _)| *next)
            .saturating_sub(start);
        let own = self.sizes.get_mut(&start).ok_or(Error::NOT_A_BLOCK)?;
        *own = (size <= room)
            .then(|| size.max(1).next_multiple_of(4))
            .ok_or(Error::CANNOT_GROW)?;
        self.packed_end = self.packed_end.min(start);
        Ok(())
    }
}
