//! A part of the screen to which the console keeps, as it does in a window. Its cells start at any
//! pixel.

use std::ops::Range;

use emu_core::Memory;

use super::access::BigEndian;
use super::aes::{Metrics, PANE};
use super::screen::{self, Resolution};
use super::vdi::{Area, Patch, Point};

#[derive(Clone, Copy)]
pub(super) struct Pane {
    area: Area,
    cell: Point,
}

impl Pane {
    /// The one that has been set, unless nothing of it is on the screen.
    pub(super) fn of(memory: &Memory) -> Option<Self> {
        let [x, y, width, height] =
            [0, 2, 4, 6].map(|offset| (memory.word(PANE + offset) as i16).into());
        let Metrics { screen, cell, .. } = (width > 0).then(|| Metrics::of(memory))?;
        let area = Area::sized(Point::new(x, y), Point::new(width, height)).within(screen);
        (!area.is_empty()).then_some(Self { area, cell })
    }

    pub(super) fn set(memory: &mut Memory, area: Option<Area>) {
        let (min, size) = area.map(|it| (it.min, it.size())).unwrap_or_default();
        for (offset, word) in (0..).step_by(2).zip([min.x, min.y, size.x, size.y]) {
            memory.set_word(PANE + offset, word as u16);
        }
    }

    /// Its columns and rows.
    pub(super) fn size(self) -> (usize, usize) {
        let size = self.area.size();
        (
            (size.x / self.cell.x).max(1) as usize,
            (size.y / self.cell.y).max(1) as usize,
        )
    }

    fn corner(self, column: usize, row: usize) -> Point {
        self.area.min + Point::new(column as i32 * self.cell.x, row as i32 * self.cell.y)
    }

    /// The first row of the whole screen that starts no higher than one of its own.
    pub(super) fn row_on_screen(self, row: usize) -> usize {
        (self.corner(0, row).y as usize).div_ceil(self.cell.y as usize)
    }

    pub(super) fn copy_rows(self, memory: &mut Memory, rows: Range<usize>, to: usize) {
        let size = Point::new(self.area.size().x, rows.len() as i32 * self.cell.y);
        let from = self.corner(0, rows.start);
        Patch::keep(memory, Area::sized(from, size))
            .moved(self.corner(0, to) - from)
            .restore(memory);
    }

    /// Gives each eight pixels of a cell what `change` makes of their line, their plane and their
    /// old value. Cells may reach beyond its edge, where nothing changes.
    pub(super) fn change_cell(
        self,
        memory: &mut Memory,
        column: usize,
        row: usize,
        change: impl Fn(usize, usize, u8) -> u8,
    ) {
        let (resolution, corner) = (Resolution::of(memory), self.corner(column, row));
        let area = Area::sized(corner, self.cell).within(self.area);
        let (screen, planes) = (screen::logical(memory), resolution.planes());
        let (first, shift) = (corner.x as usize / 8, 8 - corner.x % 8);
        let mask = (0xFF00_u16 >> area.size().x.max(0) & 0xFF) << shift;
        for (line, y) in area.rows().enumerate() {
            for plane in 0..planes {
                let places = [first, first + 1].map(|byte| {
                    y as usize * resolution.stride() + byte / 2 * 2 * planes + 2 * plane + byte % 2
                });
                let old = u16::from_be_bytes(places.map(|at| screen.get(at).copied().unwrap_or(0)));
                let new = old & !mask
                    | u16::from(change(line, plane, (old >> shift) as u8)) << shift & mask;
                for (at, byte) in places.into_iter().zip(new.to_be_bytes()) {
                    screen
                        .get_mut(at)
                        .into_iter()
                        .for_each(|place| *place = byte);
                }
            }
        }
    }
}
