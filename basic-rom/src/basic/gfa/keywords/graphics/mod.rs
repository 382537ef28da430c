//! The keywords that draw. Coordinates are cut to words, as the system takes them.

pub(super) mod blocks;
pub(super) mod dialogs;
pub(super) mod line_a;
pub(super) mod settings;
pub(super) mod shapes;
pub(super) mod turtle;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::basic::gfa::engine::Arguments;
use crate::basic::gfa::{Error, Rom};
use crate::os::tos::Resolution;
use crate::os::tos::vdi::{Area, Patch, Point};

/// What BASIC remembers of drawing, beside what the VDI does.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(in crate::basic::gfa) struct Drawing {
    /// Where DRAW TO starts.
    last: Point,
    turtle: Option<turtle::Turtle>,
    /// What each sprite covers, by its string's descriptor.
    sprites: BTreeMap<u32, Patch>,
}

impl Arguments<'_> {
    fn word(&self, index: usize) -> Result<i32, Error> {
        Ok((self.long(index)? as i16).into())
    }

    fn optional_word(&self, index: usize) -> Result<Option<i32>, Error> {
        self.has(index).then(|| self.word(index)).transpose()
    }

    pub(in crate::basic::gfa::keywords) fn point(&self, index: usize) -> Result<Point, Error> {
        Ok(Point::new(self.word(index)?, self.word(index + 1)?))
    }

    fn area(&self, index: usize) -> Result<Area, Error> {
        Ok(Area::between(self.point(index)?, self.point(index + 2)?))
    }
}

impl Rom<'_> {
    fn resolution(&self) -> Resolution {
        Resolution::of(&self.bus.memory)
    }

    /// The first elements of a numeric array.
    fn elements(&mut self, a: &Arguments, index: usize, count: usize) -> Result<Vec<i32>, Error> {
        let (place, ram) = (a.place(index), self.ram());
        let array = ram.array(place.at, place.kind)?;
        if place.kind == crate::basic::gfa::Kind::Text {
            return Err(Error::NEEDS_NUMBER);
        } else if array.extents.len() != 1 {
            return Err(Error::NEEDS_ONE_DIMENSION);
        } else if count > array.count as usize {
            return Err(Error::TOO_FEW_ELEMENTS);
        }
        Ok(array
            .places()
            .take(count)
            .map(|place| ram.number(place) as i32)
            .collect())
    }
}
