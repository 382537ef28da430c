//! What comes to light when windows change, and who draws it.

use emu_core::Bus;

use super::{DESKTOP, Windows};
use crate::os::tos::Resolution;
use crate::os::tos::aes::objects::DEEPEST;
use crate::os::tos::aes::paint::{GREY, Painter, SOLID};
use crate::os::tos::aes::{Aes, Metrics};
use crate::os::tos::vdi::{Area, Colour, Patch};

const DESKTOP_COLOUR: Colour = Colour(3);

impl Windows {
    fn draw_desktop(&self, bus: &mut Bus, area: Area) {
        let shade = if Resolution::of(&bus.memory) == Resolution::Low {
            SOLID
        } else {
            GREY
        };
        match self.backdrop {
            Some(backdrop) => backdrop.draw(bus, DEEPEST, area),
            None => Painter::new(bus, area).shade(area, DESKTOP_COLOUR, shade),
        }
    }

    /// Draws the desktop or a window's frame, in some areas where that shows.
    fn draw(&self, bus: &mut Bus, handle: i32, areas: &[Area]) {
        for area in areas {
            match self.get(handle) {
                Some(window) => window.draw(bus, *area, self.top() == Some(handle)),
                None => self.draw_desktop(bus, *area),
            }
        }
    }

    fn layers(&self) -> Vec<i32> {
        [&[DESKTOP], &self.order[..]].concat()
    }
}

impl Aes {
    /// Draws an area anew, as after a dialog that lay over it.
    pub(in crate::os::tos::aes) fn redraw(&mut self, bus: &mut Bus, area: Area) {
        let metrics = Metrics::of(&bus.memory);
        for handle in self.windows.layers() {
            self.windows.draw(
                bus,
                handle,
                &Area::all_within(self.windows.visible(handle, metrics), area),
            );
            self.ask_for(
                handle,
                Area::all_within(self.windows.rectangles(handle, metrics), area),
            );
        }
    }

    fn ask_for(&mut self, handle: i32, areas: Vec<Area>) {
        if let Some(area) = areas
            .into_iter()
            .reduce(Area::joined)
            .filter(|_| handle != DESKTOP)
        {
            self.pipe.ask_for_redraw(handle, area);
        }
    }

    /// Makes a change, and brings the screen up to date. A window that has only moved takes along
    /// what showed of its content.
    pub(super) fn rearrange<T>(
        &mut self,
        bus: &mut Bus,
        change: impl FnOnce(&mut Windows) -> T,
    ) -> T {
        let (before, metrics) = (self.windows.clone(), Metrics::of(&bus.memory));
        let outcome = change(&mut self.windows);
        for handle in self.windows.layers().into_iter().rev() {
            let after = &self.windows;
            let (mut kept, shown) = (
                before.rectangles(handle, metrics),
                after.rectangles(handle, metrics),
            );
            let (old, new) = (before.get(handle), after.get(handle));
            if let (Some(old), Some(new)) = (old, new) {
                let [from, to] = [old, new].map(|window| window.work_area(metrics));
                let has_grown = to.size().most(from.size()) != from.size();
                if has_grown
                    || from.min != to.min
                        && (before.top(), after.top()) != (Some(handle), Some(handle))
                {
                    kept.clear();
                } else if from.min != to.min {
                    kept = kept
                        .iter()
                        .map(|area| carry(bus, *area, from, to))
                        .collect();
                }
            }
            let is_same =
                old == new && (before.top() == Some(handle)) == (after.top() == Some(handle));
            let drawn = if is_same {
                before.visible(handle, metrics)
            } else {
                Vec::new()
            };
            after.draw(
                bus,
                handle,
                &Area::all_without(after.visible(handle, metrics), drawn),
            );
            self.ask_for(handle, Area::all_without(shown, kept));
        }
        outcome
    }
}

/// Copies a piece of a work area to where that lies now, and gives the place of the copy.
fn carry(bus: &mut Bus, piece: Area, from: Area, to: Area) -> Area {
    let (way, desktop) = (to.min - from.min, Metrics::of(&bus.memory).desktop());
    let copy = piece.moved(way).within(to).within(desktop);
    Patch::keep(&bus.memory, copy.moved(from.min - to.min))
        .moved(way)
        .restore(&mut bus.memory);
    copy
}
