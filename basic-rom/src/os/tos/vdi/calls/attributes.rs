//! The calls that set how lines, markers and fills are drawn, and those that ask.

use emu_core::{Bus, Memory};

use super::{Reply, Request};
use crate::os::tos::access::{self, BigEndian};
use crate::os::tos::line_a::variables::WANTED_COLOURS;
use crate::os::tos::vdi::{Colour, End, Mode, Vdi, patterns};
use crate::os::tos::{Resolution, screen};

const OWN_LINE: i32 = 7;
/// The brightest that a part of a colour can be.
const FULL: i32 = 1000;
/// A marker's size at a scale of one.
const MARKER: [i32; 2] = [15, 11];

/// A value that is out of range stands for another.
fn within(value: i32, range: std::ops::RangeInclusive<i32>, otherwise: i32) -> i32 {
    if range.contains(&value) {
        value
    } else {
        otherwise
    }
}

impl Vdi {
    /// Sets an attribute that is one integer, by its opcode, and gives what it has become.
    pub(in crate::os::tos::vdi) fn set(&mut self, memory: &Memory, opcode: u16, value: i32) -> i32 {
        let last_colour = (1 << Resolution::of(memory).planes()) - 1;
        let (place, value) = match opcode {
            15 => return self.set_line_style(within(value, 1..=OWN_LINE, 1)),
            21 => return self.set_font(memory, value),
            32 => {
                self.mode = Mode::numbered(value - 1);
                return self.mode as i32 + 1;
            }
            104 => {
                self.brush.has_outline = value != 0;
                return self.brush.has_outline.into();
            }
            18 => (&mut self.marker.shape, within(value, 1..=6, 3)),
            23 => (&mut self.brush.style, within(value, 0..=4, 0)),
            24 => {
                let most = if self.brush.style == 3 { 12 } else { 24 };
                (&mut self.brush.index, within(value, 1..=most, 1))
            }
            _ => {
                let Colour(place) = match opcode {
                    17 => &mut self.pen.colour,
                    20 => &mut self.marker.colour,
                    22 => &mut self.lettering.colour,
                    _ => &mut self.brush.colour,
                };
                (place, within(value, 0..=last_colour, 1))
            }
        };
        *place = value;
        value
    }

    fn set_line_style(&mut self, style: i32) -> i32 {
        let built_in = patterns::LINES.get(style as usize - 1).copied();
        self.pen.style = built_in.or(self.own_line).unwrap_or(u16::MAX);
        self.draws_own_line = built_in.is_none();
        style
    }

    /// DEFLINE sets the bits alone.
    pub(in crate::os::tos::vdi) fn line_style(&self) -> i32 {
        let is_own = self.draws_own_line && self.pen.style == self.own_line.unwrap_or(u16::MAX);
        let found = patterns::LINES.iter().position(|it| *it == self.pen.style);
        found
            .filter(|_| !is_own)
            .map_or(OWN_LINE, |it| it as i32 + 1)
    }

    pub(super) fn attribute_call(&mut self, bus: &mut Bus, opcode: u16, it: &Request) -> Reply {
        let (first, mode) = (it.integer(0), self.mode as i32 + 1);
        let marker_size = |vdi: &Self| MARKER.map(|size| size * vdi.marker.scale());
        match opcode {
            15 | 17 | 18 | 20 | 23..=25 | 32 | 104 => {
                return Reply::integers(&[self.set(&bus.memory, opcode, first)]);
            }
            16 => {
                self.pen.width = it.point(0).x;
                return Reply::points(&[self.pen.odd_width(), 0]);
            }
            19 => {
                self.marker.height = it.point(0).y;
                return Reply::points(&marker_size(self));
            }
            26 => return inquire_colour(bus, it),
            35 => {
                let [start, end] = self.pen.ends.map(|end| end as i32);
                let integers = vec![self.line_style(), self.pen.colour.0, mode, start, end];
                return Reply(integers, vec![self.pen.odd_width(), 0]);
            }
            36 => {
                let shape = within(self.marker.shape, 1..=6, 3);
                return Reply(
                    vec![shape, self.marker.colour.0, mode],
                    marker_size(self).into(),
                );
            }
            37 => {
                let brush = &self.brush;
                let outline = brush.has_outline.into();
                return Reply::integers(&[brush.style, brush.colour.0, brush.index, mode, outline]);
            }
            14 => set_colour(bus, it),
            108 => self.pen.ends = [0, 1].map(|index| End::numbered(it.integer(index))),
            112 => {
                let (style, mut rows) = (self.brush.style, it.words());
                rows.truncate(it.control[3].into());
                self.brush.set_own(rows);
                self.brush.style = style;
            }
            113 => {
                let style = self.line_style();
                self.own_line = Some(first as u16);
                self.set_line_style(style);
            }
            129 => self.clip = (first != 0).then(|| it.area(0)),
            _ => {}
        }
        Reply::default()
    }
}

/// The register of the colour that a call names, and where its wanted levels are kept.
fn colour(memory: &Memory, it: &Request) -> Option<(u16, u32)> {
    let (index, resolution) = (it.integer(0), Resolution::of(memory));
    (0..1 << resolution.planes()).contains(&index).then(|| {
        let register = Colour(index).register(resolution);
        (register.into(), WANTED_COLOURS + 6 * index as u32)
    })
}

fn set_colour(bus: &mut Bus, it: &Request) {
    if let Some((register, wanted)) = colour(&bus.memory, it) {
        let parts = [1, 2, 3].map(|index| it.integer(index).clamp(0, FULL));
        access::set_words(&mut bus.memory, wanted, parts.map(|part| part as u16));
        screen::set_colour(bus, register, mixed(parts));
    }
}

/// A register of the STE has the lowest bit of each level above the other three.
fn mixed(parts: [i32; 3]) -> u16 {
    let levels = parts.map(|part| ((part * 15 + FULL / 2) / FULL) as u16);
    (levels.iter()).fold(0, |value, level| {
        value << 4 | level >> 1 & 7 | (level & 1) << 3
    })
}

/// What was asked for is reported only while the register still shows it.
fn inquire_colour(bus: &mut Bus, it: &Request) -> Reply {
    let Some((register, wanted)) = colour(&bus.memory, it) else {
        return Reply::integers(&[-1]);
    };
    let value = screen::colour(bus, register);
    let wanted = [0, 2, 4].map(|offset| i32::from(bus.memory.word(wanted + offset)).min(FULL));
    let shown = |shift: u16| {
        let level = i32::from((value >> shift & 7) << 1 | value >> (shift + 3) & 1);
        (level * FULL + 7) / 15
    };
    let [red, green, blue] = match it.integer(1) == 0 && mixed(wanted) == value {
        true => wanted,
        false => [8, 4, 0].map(shown),
    };
    Reply::integers(&[it.integer(0), red, green, blue])
}
