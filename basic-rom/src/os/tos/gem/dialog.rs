//! A box in the middle of the screen, laid out in the console's cells.

use emu_core::{Bus, Memory};
use serde::{Deserialize, Serialize};

use super::pointer::{Pointer, position};
use crate::os::tos::Resolution;
use crate::os::tos::access::BigEndian;
use crate::os::tos::variables::MOUSE_BUTTONS;
use crate::os::tos::vdi::{Area, Brush, Canvas, Colour, Lettering, Mode, Patch, Pen, Point};

const SCREEN_ROWS: i32 = 25;
/// How far the frame reaches beyond the cells.
const FRAME: i32 = 3;

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Dialog {
    corner: Point,
    pub(super) cell: Point,
    covered: Patch,
    was_pressed: bool,
    /// The button has been down since before it opened, so letting it go is no click.
    #[serde(default)]
    is_held: bool,
}

fn is_pressed(memory: &Memory) -> bool {
    memory.word(MOUSE_BUTTONS) & 1 != 0
}

impl Dialog {
    pub(super) fn open(bus: &mut Bus, pointer: &mut Pointer, columns: i32, rows: i32) -> Self {
        pointer.is_hidden = false;
        let screen = Area::screen(Resolution::of(&bus.memory)).size();
        let cell = Point::new(8, screen.y / SCREEN_ROWS);
        let corner = Point::new(
            (screen.x / cell.x - columns) / 2 * cell.x,
            (SCREEN_ROWS - rows) / 2 * cell.y,
        );
        let area = Area::sized(corner, Point::new(columns * cell.x, rows * cell.y));
        let covered = Patch::keep(&bus.memory, area.grown(FRAME));
        let mut canvas = Canvas::new(bus, Mode::Replace, None);
        canvas.fill_box(area.grown(FRAME), &Brush::solid(Colour::PAPER));
        for distance in [FRAME, 0, -1] {
            canvas.polyline(&area.grown(distance).outline(), &Pen::default());
        }
        Self {
            corner,
            cell,
            covered,
            was_pressed: false,
            is_held: is_pressed(&bus.memory),
        }
    }

    pub(super) fn close(self, bus: &mut Bus) {
        self.covered.restore(&mut bus.memory);
    }

    /// The pixels of some cells.
    pub(super) fn pixels(&self, cells: Area) -> Area {
        let scaled = |it: Point| Point::new(it.x * self.cell.x, it.y * self.cell.y);
        Area::sized(self.corner + scaled(cells.min), scaled(cells.size()))
    }

    /// Fills a row of cells with the start of a text.
    pub(super) fn write(&self, bus: &mut Bus, cells: Area, text: &[u8], is_inverse: bool) {
        let mut text = text.to_vec();
        text.resize(cells.size().x as usize, b' ');
        let (area, mut canvas) = (self.pixels(cells), Canvas::new(bus, Mode::Replace, None));
        canvas.label(area.min, &text, &Lettering::default());
        if is_inverse {
            canvas.mode = Mode::Invert;
            canvas.rectangle(area, canvas.ink(Colour::INK), |_| [u16::MAX; 4]);
        }
    }

    pub(super) fn frame(&self, bus: &mut Bus, cells: Area, thickness: i32) {
        let mut canvas = Canvas::new(bus, Mode::Replace, None);
        for distance in 2..2 + thickness {
            canvas.polyline(
                &self.pixels(cells).grown(distance).outline(),
                &Pen::default(),
            );
        }
    }

    pub(super) fn button(&self, bus: &mut Bus, cells: Area, text: &[u8], is_default: bool) {
        let margin = (cells.size().x as usize).saturating_sub(text.len()) / 2;
        self.write(bus, cells, &[&vec![b' '; margin], text].concat(), false);
        self.frame(bus, cells, 1 + i32::from(is_default));
    }

    /// The cell over which the left button has just been let go.
    pub(super) fn click(&mut self, memory: &Memory) -> Option<Point> {
        self.is_held &= is_pressed(memory);
        let was_pressed =
            std::mem::replace(&mut self.was_pressed, is_pressed(memory) && !self.is_held);
        let Point { x, y } = position(memory) - self.corner;
        (was_pressed && !self.was_pressed)
            .then(|| Point::new(x.div_euclid(self.cell.x), y.div_euclid(self.cell.y)))
    }
}

/// So many cells of one row.
pub(super) const fn cells(column: i32, row: i32, count: i32) -> Area {
    Area {
        min: Point::new(column, row),
        max: Point::new(column + count - 1, row),
    }
}
