//! Windows, and the order in which they lie. The AES draws their frames and the desktop; what is
//! in them is the application's to draw, when a message asks for it.

mod calls;
mod exposure;
mod frame;

use std::collections::BTreeMap;

use emu_core::Bus;
use serde::{Deserialize, Serialize};

pub(super) use calls::FUNCTIONS;
pub(super) use frame::Gadget;
pub(crate) use frame::Window;

use super::objects::Object;
use super::paint::Painter;
use super::{Aes, Metrics};
use crate::os::tos::vdi::{Area, Point};

/// The handle that stands for the desktop. Those of windows follow it.
const DESKTOP: i32 = 0;
const MOST_WINDOWS: i32 = 7;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Windows {
    all: BTreeMap<i32, Window>,
    /// Those that are open, from the bottom up.
    order: Vec<i32>,
    /// What the application has put in place of the desktop's pattern.
    backdrop: Option<Object>,
    /// The rectangles that WIND_GET has not yet given, from the last one.
    listed: Vec<Area>,
}

impl Windows {
    pub(crate) fn create(&mut self, parts: u16, largest: Area) -> Option<i32> {
        let handle = (1..=MOST_WINDOWS).find(|it| !self.all.contains_key(it))?;
        self.all.insert(handle, Window::new(parts, largest));
        Some(handle)
    }

    pub(crate) fn get(&self, handle: i32) -> Option<&Window> {
        self.all.get(&handle)
    }

    pub(crate) fn top(&self) -> Option<i32> {
        self.order.last().copied()
    }

    fn open(&self) -> impl DoubleEndedIterator<Item = (i32, &Window)> {
        self.order
            .iter()
            .filter_map(|handle| Some((*handle, self.get(*handle)?)))
    }

    pub(super) fn find(&self, point: Point) -> Option<i32> {
        self.open()
            .rfind(|(_, window)| window.area.contains(point))
            .map(|(handle, _)| handle)
    }

    /// What shows of a window with its frame and shadow, or of the desktop.
    fn visible(&self, handle: i32, metrics: Metrics) -> Vec<Area> {
        let mut above = self.open();
        let whole = match handle {
            DESKTOP => Some(metrics.desktop()),
            _ => above
                .find(|(it, _)| *it == handle)
                .map(|(_, window)| window.extent()),
        };
        let whole = Area::all_within(whole, metrics.desktop());
        Area::all_without(whole, above.map(|(_, window)| window.extent()))
    }

    /// What shows of its work area.
    pub(crate) fn rectangles(&self, handle: i32, metrics: Metrics) -> Vec<Area> {
        let work = self
            .get(handle)
            .map_or(metrics.desktop(), |window| window.work_area(metrics));
        Area::all_within(self.visible(handle, metrics), work)
    }
}

impl Aes {
    /// Changes a window, and shows the outcome. Says whether there is such a window.
    pub(crate) fn change_window(
        &mut self,
        bus: &mut Bus,
        handle: i32,
        change: impl FnOnce(&mut Window),
    ) -> bool {
        self.rearrange(bus, |windows| {
            windows.all.get_mut(&handle).map(change).is_some()
        })
    }

    /// Puts a window on top, and opens it if it is closed.
    pub(crate) fn open_window(&mut self, bus: &mut Bus, handle: i32, area: Option<Area>) -> bool {
        self.rearrange(bus, |windows| {
            let Some(window) = windows.all.get_mut(&handle) else {
                return false;
            };
            area.inspect(|area| window.place(*area));
            windows.order.retain(|it| *it != handle);
            windows.order.push(handle);
            true
        })
    }

    fn close_window(&mut self, bus: &mut Bus, handle: i32) -> bool {
        self.rearrange(bus, |windows| {
            windows.order.extract_if(.., |it| *it == handle).count() > 0
        })
    }

    pub(crate) fn delete_window(&mut self, bus: &mut Bus, handle: i32) -> bool {
        self.close_window(bus, handle);
        self.windows.all.remove(&handle).is_some()
    }

    pub(crate) fn clear_window(&self, bus: &mut Bus, handle: i32) {
        for area in self.windows.rectangles(handle, Metrics::of(&bus.memory)) {
            Painter::new(bus, area).clear(area);
        }
    }
}
