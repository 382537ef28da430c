//! Workstations: sets of attributes, each with a handle, that all draw on the one screen.

use std::collections::BTreeMap;

use emu_core::{Bus, Memory};
use serde::{Deserialize, Serialize};

use super::{HANDLE, Reply, Request, set_control};
use crate::os::tos::vdi::{Area, Vdi, pixel_size};
use crate::os::tos::{Resolution, Tos};

const PHYSICAL: u16 = 1;
const MOST_HANDLES: u16 = 64;
/// The numbers of devices that mean the screen. Any other needs GDOS.
const SCREENS: std::ops::RangeInclusive<i32> = 1..=10;
/// The opcodes that set what the integers from INTIN(1) on ask of a new workstation.
const FIRST_SETTINGS: [u16; 9] = [15, 17, 18, 20, 21, 22, 23, 24, 25];
/// How many of its abilities are integers. The rest are points.
const INTEGERS: usize = 45;

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Workstations {
    /// The one whose attributes are those of [`Tos::vdi`].
    pub(crate) selected: u16,
    others: BTreeMap<u16, Vdi>,
    /// What a request for a string has got so far.
    pub(in crate::os::tos) typed: Vec<i32>,
}

impl Default for Workstations {
    fn default() -> Self {
        Self {
            selected: Self::BASICS,
            others: [(PHYSICAL, Vdi::default())].into(),
            typed: Vec::new(),
        }
    }
}

impl Workstations {
    /// The handle of the one that BASIC has opened for itself.
    pub(crate) const BASICS: u16 = 2;

    pub(crate) fn is_open(&self, handle: u16) -> bool {
        handle == self.selected || self.others.contains_key(&handle)
    }
}

impl Tos {
    /// Makes a workstation the one that draws, if it is open, and gives the one that did.
    pub(crate) fn select_workstation(&mut self, handle: u16) -> u16 {
        let (before, all) = (self.workstations.selected, &mut self.workstations);
        if let Some(attributes) = all.others.remove(&handle) {
            all.others
                .insert(before, std::mem::replace(&mut self.vdi, attributes));
            all.selected = handle;
        }
        before
    }

    pub(super) fn open_workstation(&mut self, bus: &mut Bus, it: &Request) -> Reply {
        let is_physical = it.control[0] == 1;
        let free = (1..MOST_HANDLES).find(|handle| !self.workstations.is_open(*handle));
        let handle = free.filter(|_| !is_physical || SCREENS.contains(&it.integer(0)));
        set_control(&mut bus.memory, HANDLE, &[handle.unwrap_or(0)]);
        let Some(handle) = handle else {
            return Reply::default();
        };
        let mut vdi = Vdi::default();
        for (index, opcode) in (1..).zip(FIRST_SETTINGS) {
            vdi.set(&bus.memory, opcode, it.integer(index));
        }
        if is_physical {
            vdi.output(bus, 3, it);
        }
        self.workstations.others.insert(handle, vdi);
        reply(abilities(Resolution::of(&bus.memory)))
    }

    /// The two that were open from the start stay so.
    pub(super) fn close_workstation(&mut self, handle: u16) {
        if handle > Workstations::BASICS {
            if handle == self.workstations.selected {
                self.select_workstation(Workstations::BASICS);
            }
            self.workstations.others.remove(&handle);
        }
    }
}

fn reply(mut values: Vec<i32>) -> Reply {
    let points = values.split_off(INTEGERS);
    Reply(values, points)
}

/// vq_extnd.
pub(super) fn inquire(memory: &Memory, vdi: &Vdi, it: &Request) -> Reply {
    let resolution = Resolution::of(memory);
    if it.integer(0) == 0 {
        return reply(abilities(resolution));
    }
    let Area { min, max } = vdi.clip.unwrap_or(Area::screen(resolution));
    let mut points = vec![min.x, min.y, max.x, max.y];
    points.resize(12, 0);
    Reply(more_abilities(resolution, vdi.clip.is_some()), points)
}

/// What opening a workstation reports.
#[rustfmt::skip]
pub(crate) fn abilities(resolution: Resolution) -> Vec<i32> {
    let (last, pixel) = (Area::screen(resolution).max, pixel_size(resolution));
    let has_colour = resolution != Resolution::High;
    [
        &[last.x, last.y, 0, pixel.x, pixel.y][..],
        // How many text sizes, line styles and widths, markers and their sizes, fonts and patterns.
        &[3, 7, 0, 6, 8, 1, 24, 12, 1 << resolution.planes()],
        // The ten shapes, and whose attributes each has.
        &[10, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 3, 0, 3, 3, 3, 0, 3, 0, 3, 2],
        // Colour, turned text, filling, cell arrays, the palette's size, and the input devices.
        &[has_colour.into(), 1, 1, 0, if has_colour { 4096 } else { 2 }, 2, 1, 1, 1, 2],
        // The least and the greatest character, line and marker.
        &[5, 4, 7, 13, 1, 0, 39, 0, 15, 11, 120, 88],
    ]
    .concat()
}

/// What the extended inquiry reports.
#[rustfmt::skip]
pub(crate) fn more_abilities(resolution: Resolution, clips: bool) -> Vec<i32> {
    let has_colour = resolution != Resolution::High;
    let mut values = [
        // The kind of screen, its backgrounds, the effects of text, scaling, planes and a palette.
        &[4, if has_colour { 4096 } else { 1 }, 31, 0, resolution.planes() as i32, has_colour.into()][..],
        // Blits a second, flooding, turned text, the modes of writing and of input, and alignment.
        &[1000, 1, 1, 4, 2, 1],
        // No pens or ribbons, the most points and integers, the buttons, and no styles for wide lines.
        &[0, 0, super::MOST.into(), super::MOST.into(), 2, 0, 0, clips.into()],
    ]
    .concat();
    values.resize(INTEGERS, 0);
    values
}
