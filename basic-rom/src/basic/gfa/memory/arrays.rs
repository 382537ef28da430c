//! Arrays. A block holds a long for each dimension's count of elements, the last one first, and
//! then the elements, with the first index running fastest.

use emu_core::Address;

use super::{HEAP, Kind, Place, Ram};
use crate::basic::gfa::Error;
use crate::os::tos::access::{BigEndian, RAM_END};

const MOST_DIMENSIONS: usize = 7;

/// An array that has been dimensioned, and lies within the RAM.
#[derive(Clone, Debug)]
pub(in crate::basic::gfa) struct Array {
    pub(in crate::basic::gfa) kind: Kind,
    /// From the first index to the last.
    pub(in crate::basic::gfa) extents: Vec<u32>,
    pub(in crate::basic::gfa) count: u32,
    /// The address of the first element.
    pub(in crate::basic::gfa) start: u32,
}

/// The bytes that so many elements take.
fn size_of(kind: Kind, count: u32) -> Option<u32> {
    let size = if kind == Kind::Bit {
        count.div_ceil(8)
    } else {
        count.checked_mul(kind.size())?
    };
    size.checked_next_multiple_of(2)
        .filter(|size| *size < RAM_END)
}

#[inline(always)]
fn element(kind: Kind, start: u32, index: u32) -> Place {
    let start = if kind == Kind::Bit {
        start.wrapping_mul(8)
    } else {
        start
    };
    let at = start.wrapping_add(index.wrapping_mul(kind.size()));
    Place { kind, at }
}

impl Array {
    pub(in crate::basic::gfa) fn place(&self, index: u32) -> Place {
        element(self.kind, self.start, index)
    }

    pub(in crate::basic::gfa) fn places(&self) -> impl Iterator<Item = Place> + use<> {
        let (kind, start) = (self.kind, self.start);
        (0..self.count).map(move |index| element(kind, start, index))
    }

    pub(in crate::basic::gfa) fn size(&self) -> u32 {
        size_of(self.kind, self.count).unwrap_or(0)
    }
}

impl Ram<'_> {
    /// The block's address, and how many dimensions it has.
    #[inline(always)]
    fn header(&self, descriptor: u32) -> (u32, u32) {
        let [a, b, c, d, high, low] = self.memory.bytes(descriptor);
        (
            u32::from_be_bytes([a, b, c, d]) % RAM_END,
            u16::from_be_bytes([high, low]).into(),
        )
    }

    pub(in crate::basic::gfa) fn array(&self, descriptor: u32, kind: Kind) -> Result<Array, Error> {
        let ((block, dimensions), kind) = (self.header(descriptor), kind.of_elements());
        if !(1..=MOST_DIMENSIONS as u32).contains(&dimensions) {
            return Err(Error::NO_DIM);
        }
        let extents: Vec<u32> = (0..dimensions)
            .rev()
            .map(|at| self.memory.long(block + 4 * at))
            .collect();
        let count = extents
            .iter()
            .try_fold(1_u32, |count, extent| count.checked_mul(*extent));
        let start = block + 4 * dimensions;
        let fits = |count: &u32| size_of(kind, *count).is_some_and(|size| start + size <= RAM_END);
        let count = count.filter(fits).ok_or(Error::NO_DIM)?;
        Ok(Array {
            kind,
            extents,
            count,
            start,
        })
    }

    /// The array of floats that an address lies in.
    pub(in crate::basic::gfa) fn array_holding(&self, at: u32) -> Result<Array, Error> {
        let cells = self
            .store
            .cells()
            .filter(|(_, name)| name.is_array && name.kind == Kind::Float);
        let mut arrays = cells.filter_map(|(cell, name)| self.array(cell, name.kind).ok());
        arrays
            .find(|array| at.wrapping_sub(array.start) < array.size())
            .ok_or(Error::NOT_A_MATRIX)
    }

    /// `kind` is that of the elements.
    #[inline(always)]
    pub(in crate::basic::gfa) fn element(
        &self,
        descriptor: u32,
        kind: Kind,
        indices: &[f64],
    ) -> Result<Place, Error> {
        let (mut at, dimensions) = self.header(descriptor);
        if dimensions as usize != indices.len() {
            return Err(if dimensions == 0 {
                Error::NO_DIM
            } else {
                Error::INDEX_COUNT
            });
        }
        let mut number = 0_u32;
        for &index in indices.iter().rev() {
            let (extent, index) = (
                self.memory.long(at),
                (index as i32 as u32).wrapping_sub(self.store.base),
            );
            if index >= extent {
                return Err(Error::BAD_INDEX);
            }
            (number, at) = (number.wrapping_mul(extent).wrapping_add(index), at + 4);
        }
        Ok(element(kind, at, number))
    }

    /// DIM, with the highest index of each dimension.
    pub(in crate::basic::gfa) fn dimension(
        &mut self,
        descriptor: u32,
        kind: Kind,
        highest: &[f64],
    ) -> Result<(), Error> {
        if self.header(descriptor).1 != 0 {
            return Err(Error::SECOND_DIM);
        } else if highest.len() > MOST_DIMENSIONS {
            return Err(Error::INDEX_COUNT);
        }
        let extent = |highest: &f64| {
            u32::try_from((*highest as i64).saturating_add(1 - i64::from(self.store.base))).ok()
        };
        let extents: Option<Vec<u32>> = highest.iter().rev().map(extent).collect();
        let extents = extents.ok_or(Error::DIM_TOO_BIG)?;
        let count = extents
            .iter()
            .try_fold(1_u32, |count, extent| count.checked_mul(*extent));
        let size = size_of(kind.of_elements(), count.ok_or(Error::DIM_TOO_BIG)?);
        let size = 4 * extents.len() as u32 + size.ok_or(Error::OUT_OF_MEMORY)?;
        self.make_room(size)?;
        let block = self.store.arrays_end;
        self.store.arrays_end += size;
        self.memory.slice_mut(Address(block), size as usize).fill(0);
        (block..)
            .step_by(4)
            .zip(&extents)
            .for_each(|(at, extent)| self.memory.set_long(at, *extent));
        self.memory.set_long(descriptor, block);
        self.memory
            .set_word(descriptor.wrapping_add(4), extents.len() as u16);
        Ok(())
    }

    /// ERASE. The arrays above move down only at [`Self::close_gaps`], and so once for many.
    pub(in crate::basic::gfa) fn erase(&mut self, descriptor: u32, kind: Kind) {
        let block = self.header(descriptor).0;
        let end = self.array(descriptor, kind).map(|it| it.start + it.size());
        if block >= HEAP && end == Ok(self.store.arrays_end) {
            self.store.arrays_end = block;
        } else {
            self.store.has_gaps |= end.is_ok();
        }
        self.memory.set_bytes(descriptor, [0; 6]);
    }

    /// Finishes what ERASE has put off. It comes before all that takes the address of an element
    /// or can look at memory, so a program never sees a gap, and no address in use goes stale.
    #[inline(always)]
    pub(in crate::basic::gfa) fn close_gaps(&mut self) {
        if self.store.has_gaps {
            self.pack_arrays();
        }
    }

    /// Moves the arrays down over those that are gone.
    #[cold]
    pub(super) fn pack_arrays(&mut self) {
        let cells = self.store.cells().filter(|(_, name)| name.is_array);
        let arrays =
            cells.filter_map(|(cell, name)| Some((cell, self.array(cell, name.kind).ok()?)));
        let mut arrays: Vec<_> = arrays.collect();
        arrays.sort_by_key(|(_, array)| array.start);
        let mut free = HEAP;
        for (descriptor, mut array) in arrays {
            let (block, end) = (self.header(descriptor).0, array.start + array.size());
            if block < free || end > self.store.arrays_end {
                continue;
            }
            if block > free {
                let span = self.memory.slice_mut(Address(free), (end - free) as usize);
                span.copy_within((block - free) as usize.., 0);
                self.memory.set_long(descriptor, free);
                array.start -= block - free;
                let strings = array.places().filter(|place| place.kind == Kind::Text);
                strings.for_each(|place| self.sign_string(place.at));
            }
            free += end - block;
        }
        (self.store.arrays_end, self.store.has_gaps) = (free, false);
    }
}
