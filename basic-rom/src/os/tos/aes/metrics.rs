//! The sizes by which everything on the desktop is laid out.

use emu_core::Memory;

use crate::os::tos::Resolution;
use crate::os::tos::vdi::{Area, Point, pixel_size};

const ROWS: i32 = 25;

#[derive(Clone, Copy)]
pub(crate) struct Metrics {
    pub(crate) screen: Area,
    /// The size of a character.
    pub(crate) cell: Point,
    /// The size of a box around one, which looks square.
    pub(crate) gadget: Point,
}

impl Metrics {
    pub(crate) fn of(memory: &Memory) -> Self {
        let resolution = Resolution::of(memory);
        let (screen, pixel) = (Area::screen(resolution), pixel_size(resolution));
        let cell = Point::new(8, screen.size().y / ROWS);
        let height = cell.y + 3;
        let gadget = Point::new(height * pixel.y / pixel.x, height);
        Self {
            screen,
            cell,
            gadget,
        }
    }

    /// The screen below the menu bar.
    pub(crate) fn desktop(self) -> Area {
        Area {
            min: Point::new(0, self.gadget.y),
            ..self.screen
        }
    }

    pub(super) fn menu_bar(self) -> Area {
        Area::sized(
            Point::default(),
            Point::new(self.screen.size().x, self.gadget.y),
        )
    }
}
