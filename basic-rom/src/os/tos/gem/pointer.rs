//! The mouse's pointer. It is in the screen's memory only while the host has its turn, so no
//! program can draw over it or read it back.

use emu_core::{Bus, Memory};
use serde::{Deserialize, Serialize};

use super::shapes::{POINTERS, shape};
use crate::os::tos::Resolution;
use crate::os::tos::access::BigEndian;
use crate::os::tos::variables::{MOUSE_X, MOUSE_Y};
use crate::os::tos::vdi::{Colour, Ink, Patch, Point, Sprite};

const HOT_SPOTS: [(i32, i32); POINTERS] = [
    (1, 1),
    (7, 7),
    (8, 8),
    (5, 1),
    (8, 8),
    (7, 7),
    (7, 7),
    (7, 7),
];

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Pointer {
    pub(crate) sprite: Sprite,
    pub(crate) is_hidden: bool,
    /// A machine whose mouse nobody has touched shows none.
    has_moved: bool,
    covered: Option<Patch>,
}

impl Default for Pointer {
    fn default() -> Self {
        Self {
            sprite: Self::built_in(0),
            is_hidden: false,
            has_moved: false,
            covered: None,
        }
    }
}

pub(crate) fn position(memory: &Memory) -> Point {
    let [x, y] = [MOUSE_X, MOUSE_Y].map(|at| i32::from(memory.word(at) as i16));
    Point::new(x, y)
}

impl Pointer {
    /// A shape in ink, on paper that fills it and reaches a pixel further. The arrow is 0.
    pub(crate) fn built_in(number: usize) -> Sprite {
        let number = if number < POINTERS { number } else { 0 };
        let (shape, (x, y)) = (shape(number), HOT_SPOTS[number]);
        let rows = std::array::from_fn(|row| {
            let near = shape[row.saturating_sub(1)] | shape[row] | shape[(row + 1).min(15)];
            let inside = match shape[row] {
                0 => 0,
                bits => u16::MAX >> bits.leading_zeros() & u16::MAX << bits.trailing_zeros(),
            };
            [near << 1 | near | near >> 1 | inside, shape[row]]
        });
        Sprite {
            hot_spot: Point::new(x, y),
            inverts: false,
            inks: [Ink(0), Ink(15)],
            rows,
        }
    }

    /// Takes a shape from its hot spot, 1, two colours, and 16 words each of mask and shape.
    pub(crate) fn set_own(&mut self, words: &[u16], resolution: Resolution) -> Option<()> {
        self.sprite = Sprite::from_words(words, |row, layer| 16 * layer + row)?;
        self.sprite.inks = self
            .sprite
            .inks
            .map(|index| Ink(Colour(index.0.into()).register(resolution)));
        Some(())
    }

    /// Shows the arrow, as at the start of a program.
    pub(crate) fn reset(&mut self) {
        (self.sprite, self.is_hidden) = (Self::built_in(0), false);
    }

    pub(crate) fn lift(&mut self, memory: &mut Memory) {
        if let Some(patch) = self.covered.take() {
            patch.restore(memory);
        }
    }

    /// Puts it on the screen, from which it has been lifted.
    pub(crate) fn lay(&mut self, bus: &mut Bus) {
        let at = position(&bus.memory);
        self.has_moved |= at != Point::default();
        if self.has_moved && !self.is_hidden {
            self.covered = Some(self.sprite.draw(bus, at));
        }
    }
}
