//! What is known about the data segment without searching it. All of it can be dropped and found
//! again, and is when a write makes it doubtful.

use std::collections::HashMap;
use std::ops::Range;

use super::{Name, Ram};
use crate::basic::microsoft::{Dialect, LineNumber};

/// A simple variable that did not exist when an operation on it was compiled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ScalarId(pub(crate) u16);

/// An array that compiled code names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ArrayId(pub(crate) u16);

/// Where an array lies now. With no dimensions, it must be looked up.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Shape {
    pub(crate) elements: u16,
    pub(crate) size: u16,
    pub(crate) base: u16,
    /// The extent, if there is one dimension.
    pub(crate) length: u16,
    pub(crate) dimensions: u16,
}

/// Names that compiled code refers to by number, each with what is known of its place.
#[derive(Default)]
pub(crate) struct Numbered<T> {
    numbers: HashMap<Name, u16>,
    pub(crate) names: Vec<Name>,
    pub(crate) places: Vec<T>,
}

impl<T: Default + Clone> Numbered<T> {
    pub(crate) fn number(&mut self, name: &Name) -> u16 {
        *self.numbers.entry(name.clone()).or_insert_with(|| {
            self.names.push(name.clone());
            self.places.push(T::default());
            (self.names.len() - 1) as u16
        })
    }

    pub(super) fn place_of(&mut self, name: &Name) -> Option<&mut T> {
        self.places.get_mut(usize::from(*self.numbers.get(name)?))
    }

    pub(super) fn forget_places(&mut self) {
        self.places.fill(T::default());
    }
}

pub(super) struct LineIndex {
    /// Each line's number and address, in the order of their links.
    pub(super) lines: Vec<(LineNumber, u16)>,
    pub(super) in_order: bool,
}

#[derive(Default)]
pub(crate) struct Index {
    pub(super) lines: Option<LineIndex>,
    /// The address after the first word of each DATA statement.
    pub(super) data: Option<Vec<u16>>,
    pub(super) scalars: Option<HashMap<Name, u16>>,
    /// A POKE has left the records so that a search would not come to a new one.
    pub(super) scalars_are_broken: bool,
    pub(crate) late_scalars: Numbered<Option<u16>>,
    pub(crate) arrays: Numbered<Shape>,
    /// How often one of `late_scalars` was there after all, so that compiling anew would pay.
    pub(crate) late_hits: usize,
    /// Compiled code must be dropped before the next statement.
    pub(crate) code_is_stale: bool,
}

impl Index {
    pub(crate) fn outdate_code(&mut self) {
        self.code_is_stale = true;
    }

    pub(crate) fn outdate_all(&mut self) {
        self.lines = None;
        self.data = None;
        self.scalars = None;
        self.arrays.forget_places();
        self.outdate_code();
    }

    /// The code that used the numbered names is gone.
    pub(crate) fn code_was_dropped(&mut self) {
        self.late_scalars = Numbered::default();
        self.arrays = Numbered::default();
        self.late_hits = 0;
        self.code_is_stale = false;
    }
}

impl<D: Dialect> Ram<'_, D> {
    /// Drops what was derived from these bytes, which were written through the bus.
    pub(crate) fn note_write(&mut self, written: Range<usize>) {
        let layout = D::LAYOUT;
        let touches = |start: u16, end: u16| {
            written.start < usize::from(end) && usize::from(start) < written.end
        };
        let pointers = [
            layout.program,
            layout.scalars,
            layout.arrays,
            layout.free_start,
        ];
        let [_, scalars, _, free_start] = pointers.map(|pointer| self.word(pointer));
        let outdated = pointers
            .iter()
            .any(|&pointer| touches(pointer, pointer + 2))
            || touches(layout.default_types, layout.default_types + 26)
            || touches(layout.option_base, layout.option_base + 1)
            || touches(
                layout.direct_line,
                layout.direct_line + Self::DIRECT_LINE_SIZE,
            )
            || touches(self.before_program(), scalars)
            || touches(scalars, free_start) && !self.is_within_a_value(&written);
        if outdated {
            self.index.outdate_all();
        }
    }

    /// Whether the bytes are all in one variable's value or one array's elements. The records are
    /// read as they are now, but those before such a write are as they were.
    fn is_within_a_value(&self, bytes: &Range<usize>) -> bool {
        let holds =
            |start: u16, end: u16| usize::from(start) <= bytes.start && bytes.end <= end.into();
        if bytes.start < self.word(D::LAYOUT.arrays).into() {
            let mut values = self.scalars().filter(|scalar| !self.is_function(*scalar));
            values.any(|scalar| holds(scalar.body, scalar.end))
        } else {
            self.arrays()
                .any(|array| holds(self.elements(array), array.end))
        }
    }
}
