//! Sprites, and the pieces of the screen that they cover.

use emu_core::{Bus, Memory};
use serde::{Deserialize, Serialize};

use super::blit::{COPY, Form, Image};
use super::{Area, Canvas, Ink, Mode, Point};
use crate::os::tos::Resolution;

/// A piece of the screen as it was.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Patch {
    form: Form,
    corner: Point,
    image: Image,
}

impl Patch {
    /// Of a screen that is not in the RAM, there is nothing to keep.
    pub(crate) fn keep(memory: &Memory, area: Area) -> Self {
        let (form, area) = (
            Form::screen(memory),
            area.within(Area::screen(Resolution::of(memory))),
        );
        let image = Image::grab(memory, form, area).unwrap_or_default();
        Self {
            form,
            corner: area.min,
            image,
        }
    }

    /// Where it lay, and its pixels.
    pub(crate) fn into_parts(self) -> (Point, Image) {
        (self.corner, self.image)
    }

    /// To be put back at another place on the screen.
    pub(crate) fn moved(self, by: Point) -> Self {
        Self {
            corner: self.corner + by,
            ..self
        }
    }

    pub(crate) fn restore(&self, memory: &mut Memory) {
        // What could be read can be written.
        let _ = self
            .image
            .put(memory, self.form, self.corner, None, |_, _, _| {
                (COPY, u16::MAX)
            });
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Sprite {
    /// The pixel that is put where the sprite is said to be.
    pub(crate) hot_spot: Point,
    /// Whether the shape inverts the screen where it has no mask under it.
    pub(crate) inverts: bool,
    /// Of the mask, and of the shape.
    pub(crate) inks: [Ink; 2],
    pub(crate) rows: [[u16; 2]; 16],
}

impl Sprite {
    /// Five words, and then the 32 of the mask and the shape: `place` says where each row of each is.
    pub(crate) fn from_words(words: &[u16], place: fn(usize, usize) -> usize) -> Option<Self> {
        let (&[x, y, format, mask, shape], rows) = words.split_first_chunk()?;
        let rows: &[u16; 32] = rows.first_chunk()?;
        Some(Self {
            hot_spot: Point::cut(x.into(), y.into()),
            inverts: (format as i16) < 0,
            inks: [Ink(mask as u8), Ink(shape as u8)],
            rows: std::array::from_fn(|row| [0, 1].map(|layer| rows[place(row, layer)])),
        })
    }

    /// Takes no time. Gives what it covers, which is two whole words of each line.
    pub(crate) fn draw(&self, bus: &mut Bus, at: Point) -> Patch {
        let corner = at - self.hot_spot;
        let covered = Area::sized(Point::new(corner.x & !15, corner.y), Point::new(32, 16));
        let patch = Patch::keep(&bus.memory, covered);
        let mut canvas = Canvas::new(bus, Mode::Replace, None);
        for (y, [mask, shape]) in (0..).zip(self.rows) {
            for x in (0..16).filter(|x| (mask | shape) << x >> 15 != 0) {
                let inverts = self.inverts && mask << x >> 15 == 0;
                canvas.mode = if inverts { Mode::Invert } else { Mode::Replace };
                canvas.dot(
                    corner + Point::new(x, y),
                    self.inks[usize::from(shape << x >> 15)],
                    true,
                );
            }
        }
        patch
    }
}
