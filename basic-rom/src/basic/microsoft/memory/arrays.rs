//! Arrays: a name, the count of the bytes that follow (2), the number of dimensions (1), each
//! extent (2, the last first), and the elements with the first subscript running fastest.

use super::index::Shape;
use super::name::Record;
use super::{ArrayId, Name, Ram};
use crate::basic::microsoft::{ArrayOutOfRange, Dialect, Error};

/// The highest subscript of an array that is used before any DIM.
const DEFAULT_BOUND: u16 = 10;

impl<D: Dialect> Ram<'_, D> {
    pub(crate) fn arrays(&self) -> impl Iterator<Item = Record> {
        let end = self.word(D::LAYOUT.free_start);
        let record = move |start| self.record(start, end, |body| self.word(body).checked_add(2));
        std::iter::successors(record(self.word(D::LAYOUT.arrays)), move |before| {
            record(before.end)
        })
    }

    pub(crate) fn find_array(&self, name: &Name) -> Option<Record> {
        let (mut arrays, stored) = (self.arrays(), name.stored::<D>());
        arrays.find(|array| self.slice(array.start, array.body - array.start) == &stored[..])
    }

    pub(crate) fn dimensions(&self, array: Record) -> u16 {
        self.byte(array.body.wrapping_add(2)).into()
    }

    /// The address of the first element.
    pub(crate) fn elements(&self, array: Record) -> u16 {
        let header = 3 + 2 * self.dimensions(array);
        array.body.saturating_add(header).min(array.end)
    }

    pub(crate) fn option_base(&self) -> u16 {
        u16::from(self.byte(D::LAYOUT.option_base) != 0)
    }

    /// DIM, with the highest subscript of each dimension.
    pub(crate) fn make_array(&mut self, name: &Name, bounds: &[u16]) -> Result<Record, Error> {
        let past_64k = match D::TRAITS.array_out_of_range {
            ArrayOutOfRange::Never => Error::OUT_OF_MEMORY,
            _ => Error::SUBSCRIPT_OUT_OF_RANGE,
        };
        self.add_array(name, bounds, past_64k)
    }

    /// Makes an array. `past_64k` is the error if the size of its elements does not fit in a word.
    fn add_array(&mut self, name: &Name, bounds: &[u16], past_64k: Error) -> Result<Record, Error> {
        if self.find_array(name).is_some() {
            return Err(Error::DUPLICATE_DEFINITION);
        }
        let base = self.option_base();
        let mut size = name.kind().size();
        for &bound in bounds {
            let extent = bound
                .checked_sub(base)
                .ok_or(Error::SUBSCRIPT_OUT_OF_RANGE)?
                + 1;
            size = size.checked_mul(extent).ok_or(past_64k)?;
        }
        let stored = name.stored::<D>();
        let following = 1 + 2 * bounds.len() + usize::from(size);
        let length = stored.len() + 2 + following;
        let end = usize::from(self.word(D::LAYOUT.free_start)) + length;
        if D::TRAITS.array_out_of_range == ArrayOutOfRange::ByAddress && end > u16::MAX.into() {
            return Err(Error::SUBSCRIPT_OUT_OF_RANGE);
        }
        if !self.has_room(Self::free_bytes, length) {
            return Err(Error::OUT_OF_MEMORY);
        }
        let mut header = stored.to_vec();
        header.extend((following as u16).to_le_bytes());
        header.push(bounds.len() as u8);
        let extents = bounds.iter().rev().map(|bound| bound + 1 - base);
        header.extend(extents.flat_map(u16::to_le_bytes));

        let start = self.word(D::LAYOUT.free_start);
        let elements = start + header.len() as u16;
        self.put(start, &header);
        self.slice_mut(elements, size).fill(0);
        self.set_word(D::LAYOUT.free_start, elements + size);
        Ok(Record {
            start,
            body: start + stored.len() as u16,
            end: elements + size,
        })
    }

    /// ERASE: the arrays above move down.
    pub(crate) fn erase_array(&mut self, array: Record) {
        let above = self.word(D::LAYOUT.free_start) - array.end;
        self.copy(array.end, array.start, above);
        self.set_word(D::LAYOUT.free_start, array.start + above);
        self.index.arrays.forget_places();
    }

    pub(crate) fn array_name(&self, id: ArrayId) -> Name {
        self.index.arrays.names[usize::from(id.0)].clone()
    }

    /// The address of an element of an array with one dimension.
    #[inline(always)]
    pub(crate) fn element_of_list(&mut self, id: ArrayId, subscript: i32) -> Result<u16, Error> {
        if let Some(shape) = self.index.arrays.places.get(usize::from(id.0)) {
            let index = subscript.wrapping_sub(shape.base.into()) as u32;
            if index < shape.length.into() {
                return Ok(shape
                    .elements
                    .wrapping_add((index as u16).wrapping_mul(shape.size)));
            }
        }
        self.look_up_element(id, &[subscript])
    }

    /// The address of an element of any array.
    #[inline(always)]
    pub(crate) fn element(&mut self, id: ArrayId, subscripts: &[i32]) -> Result<u16, Error> {
        let shape = self.index.arrays.places.get(usize::from(id.0));
        match shape.and_then(|shape| self.locate(shape, subscripts)) {
            Some(address) => Ok(address),
            None => self.look_up_element(id, subscripts),
        }
    }

    #[inline(always)]
    fn locate(&self, shape: &Shape, subscripts: &[i32]) -> Option<u16> {
        if usize::from(shape.dimensions) != subscripts.len() {
            return None;
        }
        let (mut address, mut stride, mut header) = (shape.elements, shape.size, shape.elements);
        for subscript in subscripts {
            header = header.wrapping_sub(2);
            let extent = self.word(header);
            let index = subscript.wrapping_sub(shape.base.into()) as u32;
            if index >= extent.into() {
                return None;
            }
            address = address.wrapping_add((index as u16).wrapping_mul(stride));
            stride = stride.wrapping_mul(extent);
        }
        Some(address)
    }

    /// Finds the array by its name, making it if it is new, and notes its shape for next time.
    #[cold]
    fn look_up_element(&mut self, id: ArrayId, subscripts: &[i32]) -> Result<u16, Error> {
        for &subscript in subscripts {
            let subscript = i16::try_from(subscript).map_err(|_| Error::OVERFLOW)?;
            u16::try_from(subscript).map_err(|_| Error::ILLEGAL_FUNCTION_CALL)?;
        }
        let name = self.array_name(id);
        let array = match self.find_array(&name) {
            Some(array) => array,
            None => {
                let bounds = vec![DEFAULT_BOUND; subscripts.len()];
                self.add_array(&name, &bounds, Error::SUBSCRIPT_OUT_OF_RANGE)?
            }
        };
        let (elements, dimensions) = (self.elements(array), self.dimensions(array));
        let shape = Shape {
            elements,
            size: name.kind().size(),
            base: self.option_base(),
            length: if dimensions == 1 {
                self.word(elements.wrapping_sub(2))
            } else {
                0
            },
            dimensions,
        };
        self.index.arrays.places[usize::from(id.0)] = shape;
        (self.locate(&shape, subscripts)).ok_or(Error::SUBSCRIPT_OUT_OF_RANGE)
    }
}
