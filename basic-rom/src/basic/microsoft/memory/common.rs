//! Carrying variables across a CHAIN.

use super::{Ram, Record};
use crate::basic::microsoft::{Dialect, Error};

/// Variable records, lifted out of memory. Their strings stay behind in string space.
pub(crate) struct Common {
    scalars: Vec<u8>,
    arrays: Vec<u8>,
    free_end: u16,
}

impl<D: Dialect> Ram<'_, D> {
    /// Forgets all variables but those to keep, and lifts these out.
    pub(crate) fn lift_common(
        &mut self,
        keeps_scalar: impl Fn(&Self, Record) -> bool,
        keeps_array: impl Fn(&Self, Record) -> bool,
    ) -> Result<Common, Error> {
        let scalars = self.gather(self.scalars().filter(|record| keeps_scalar(self, *record)));
        let arrays = self.gather(self.arrays().filter(|record| keeps_array(self, *record)));
        let free_end = self.word(D::LAYOUT.free_end);
        self.lay_common(&Common {
            scalars,
            arrays,
            free_end,
        })?;
        // The program that constants point into is about to go.
        for string in self.string_variables().collect::<Vec<_>>() {
            self.own_characters(string)?;
        }
        self.collect_garbage();
        Ok(Common {
            scalars: self.gather(self.scalars()),
            arrays: self.gather(self.arrays()),
            free_end: self.word(D::LAYOUT.free_end),
        })
    }

    fn gather(&self, records: impl Iterator<Item = Record>) -> Vec<u8> {
        let bytes = records.map(|record| self.slice(record.start, record.end - record.start));
        bytes.flatten().copied().collect()
    }

    /// Whether a program of `length` bytes leaves room for the variables.
    pub(crate) fn fits_with(&self, length: usize, common: &Common) -> bool {
        let start = usize::from(self.word(D::LAYOUT.program));
        start + length + common.scalars.len() + common.arrays.len() <= common.free_end.into()
    }

    /// Makes these the only variables.
    pub(crate) fn lay_common(&mut self, common: &Common) -> Result<(), Error> {
        let scalars = self.word(D::LAYOUT.scalars);
        let arrays = usize::from(scalars) + common.scalars.len();
        let free_start = arrays + common.arrays.len();
        if free_start > common.free_end.into() {
            return Err(Error::OUT_OF_MEMORY);
        }
        self.put(scalars, &common.scalars);
        self.put(arrays as u16, &common.arrays);
        self.set_word(D::LAYOUT.arrays, arrays as u16);
        self.set_word(D::LAYOUT.free_start, free_start as u16);
        self.set_word(D::LAYOUT.free_end, common.free_end);
        self.index.outdate_all();
        Ok(())
    }
}
