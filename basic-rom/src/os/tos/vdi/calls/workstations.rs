//! Workstations: sets of attributes, each with a handle, that all draw on the one screen.

use std::collections::BTreeMap;

use emu_core::Bus;
use serde::{Deserialize, Serialize};

use super::output::v_clrwk;
use super::row::{Function, Sets, Work, function};
use super::{HANDLE, Reply, Request, set_control};
use crate::os::tos::vdi::{Area, Vdi, pixel_size};
use crate::os::tos::{Resolution, Tos};

const PHYSICAL: u16 = 1;
const MOST_HANDLES: u16 = 64;
/// The numbers of devices that mean the screen. Any other needs GDOS.
const SCREENS: std::ops::RangeInclusive<i32> = 1..=10;
/// What the integers from INTIN(1) on set in a new workstation.
const FIRST_SETTINGS: [Sets; 9] = [
    Vdi::vsl_type,
    Vdi::vsl_color,
    Vdi::vsm_type,
    Vdi::vsm_color,
    Vdi::vst_font,
    Vdi::vst_color,
    Vdi::vsf_interior,
    Vdi::vsf_style,
    Vdi::vsf_color,
];
/// How many of its abilities are integers. The rest are points.
const INTEGERS: usize = 45;

pub(super) const FUNCTIONS: &[Function] = &[
    Function::served(1, "v_opnwk", Work::Manages(v_opnwk)),
    Function::served(2, "v_clswk", Work::Manages(v_clsvwk)),
    Function::served(100, "v_opnvwk", Work::Manages(v_opnvwk)),
    Function::served(101, "v_clsvwk", Work::Manages(v_clsvwk)),
    function(102, "vq_extnd", vq_extnd),
];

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

    fn open_workstation(&mut self, bus: &mut Bus, it: &Request, is_physical: bool) -> Reply {
        let free = (1..MOST_HANDLES).find(|handle| !self.workstations.is_open(*handle));
        let handle = free.filter(|_| !is_physical || SCREENS.contains(&it.integer(0)));
        set_control(&mut bus.memory, HANDLE, &[handle.unwrap_or(0)]);
        let Some(handle) = handle else {
            return Reply::default();
        };
        let mut vdi = Vdi::default();
        for (index, set) in (1..).zip(FIRST_SETTINGS) {
            set(&mut vdi, &bus.memory, it.integer(index));
        }
        if is_physical {
            v_clrwk(self, bus, it);
        }
        self.workstations.others.insert(handle, vdi);
        reply(abilities(Resolution::of(&bus.memory)))
    }

    /// The two that were open from the start stay so.
    fn close_workstation(&mut self, handle: u16) {
        if handle > Workstations::BASICS {
            if handle == self.workstations.selected {
                self.select_workstation(Workstations::BASICS);
            }
            self.workstations.others.remove(&handle);
        }
    }
}

fn v_opnwk(tos: &mut Tos, bus: &mut Bus, it: &Request) -> Reply {
    tos.open_workstation(bus, it, true)
}

fn v_opnvwk(tos: &mut Tos, bus: &mut Bus, it: &Request) -> Reply {
    tos.open_workstation(bus, it, false)
}

fn v_clsvwk(tos: &mut Tos, _: &mut Bus, it: &Request) -> Reply {
    tos.close_workstation(it.control[HANDLE as usize]);
    Reply::default()
}

fn reply(mut values: Vec<i32>) -> Reply {
    let points = values.split_off(INTEGERS);
    Reply(values, points)
}

fn vq_extnd(tos: &mut Tos, bus: &mut Bus, it: &Request) -> Reply {
    let (vdi, resolution) = (&tos.vdi, Resolution::of(&bus.memory));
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
