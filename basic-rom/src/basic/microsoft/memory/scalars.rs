//! Simple variables: a name, then the value. They are made when first assigned, and never move.

use std::collections::HashMap;

use super::name::Record;
use super::{Name, Ram, ScalarId};
use crate::basic::microsoft::{Dialect, Error};

impl<D: Dialect> Ram<'_, D> {
    pub(crate) fn scalars(&self) -> impl Iterator<Item = Record> {
        let end = self.word(D::LAYOUT.arrays);
        let record = move |start| self.record(start, end, |_| Some(self.byte(start).into()));
        std::iter::successors(record(self.word(D::LAYOUT.scalars)), move |before| {
            record(before.end)
        })
    }

    /// The address of a variable's value.
    pub(crate) fn find_scalar(&mut self, name: &Name) -> Option<u16> {
        if self.index.scalars.is_none() {
            let (mut found, mut end) = (HashMap::new(), self.word(D::LAYOUT.scalars));
            for record in self.scalars() {
                end = record.end;
                if let Some(name) = self.name_of(record) {
                    found.entry(name).or_insert(record.body);
                }
            }
            self.index.scalars = Some(found);
            self.index.scalars_are_broken = end != self.word(D::LAYOUT.arrays);
        }
        self.index.scalars.as_ref()?.get(name).copied()
    }

    /// [`Self::find_scalar`] for compiled code.
    #[inline]
    pub(crate) fn find_late_scalar(&mut self, id: ScalarId) -> Option<u16> {
        let place = *self.index.late_scalars.places.get(usize::from(id.0))?;
        self.index.late_hits += usize::from(place.is_some());
        place
    }

    /// [`Self::make_scalar`] for compiled code.
    #[inline(never)]
    pub(crate) fn make_late_scalar(&mut self, id: ScalarId) -> Result<u16, Error> {
        match self.find_late_scalar(id) {
            Some(value) => Ok(value),
            None => self.make_scalar(&self.index.late_scalars.names[usize::from(id.0)].clone()),
        }
    }

    /// The address of a variable's value. If it is new, the arrays move up to make room.
    pub(crate) fn make_scalar(&mut self, name: &Name) -> Result<u16, Error> {
        if let Some(value) = self.find_scalar(name) {
            return Ok(value);
        }
        let stored = name.stored::<D>();
        let (name_size, value_size) = (stored.len() as u16, name.kind().size());
        let size = name_size + value_size;
        let (start, end) = (self.word(D::LAYOUT.arrays), self.word(D::LAYOUT.free_start));
        if start > end || !self.has_room(Self::free_bytes, size.into()) {
            return Err(Error::OUT_OF_MEMORY);
        }
        self.copy(start, start + size, end - start);
        self.set_word(D::LAYOUT.arrays, start + size);
        self.set_word(D::LAYOUT.free_start, end + size);
        let value = start + name_size;
        self.put(start, &stored);
        self.slice_mut(value, value_size).fill(0);

        self.index.arrays.forget_places();
        if self.index.scalars_are_broken {
            self.index.outdate_all();
            return Ok(value);
        }
        if let Some(scalars) = &mut self.index.scalars {
            scalars.insert(name.clone(), value);
        }
        if let Some(place) = self.index.late_scalars.place_of(name) {
            *place = Some(value);
        }
        Ok(value)
    }
}
