//! The calls that set how lines, markers and fills are drawn, and those that ask.

use emu_core::{Bus, Memory};

use super::row::{Function, action, function, setting};
use super::{Reply, Request};
use crate::os::tos::access::{self, BigEndian};
use crate::os::tos::line_a::variables::WANTED_COLOURS;
use crate::os::tos::vdi::{Colour, End, Mode, Vdi, patterns};
use crate::os::tos::{Resolution, Tos, screen};

const OWN_LINE: i32 = 7;
/// The brightest that a part of a colour can be.
const FULL: i32 = 1000;
/// A marker's size at a scale of one.
const MARKER: [i32; 2] = [15, 11];

pub(super) const FUNCTIONS: &[Function] = &[
    action(14, "vs_color", vs_color),
    setting(15, "vsl_type", Vdi::vsl_type),
    function(16, "vsl_width", vsl_width),
    setting(17, "vsl_color", Vdi::vsl_color),
    setting(18, "vsm_type", Vdi::vsm_type),
    function(19, "vsm_height", vsm_height),
    setting(20, "vsm_color", Vdi::vsm_color),
    setting(23, "vsf_interior", Vdi::vsf_interior),
    setting(24, "vsf_style", Vdi::vsf_style),
    setting(25, "vsf_color", Vdi::vsf_color),
    function(26, "vq_color", vq_color),
    setting(32, "vswr_mode", Vdi::vswr_mode),
    function(35, "vql_attributes", vql_attributes),
    function(36, "vqm_attributes", vqm_attributes),
    function(37, "vqf_attributes", vqf_attributes),
    setting(104, "vsf_perimeter", Vdi::vsf_perimeter),
    action(108, "vsl_ends", |tos, _, it| {
        tos.vdi.pen.ends = [0, 1].map(|index| End::numbered(it.integer(index)))
    }),
    action(112, "vsf_udpat", vsf_udpat),
    action(113, "vsl_udsty", vsl_udsty),
    action(129, "vs_clip", |tos, _, it| {
        tos.vdi.clip = (it.integer(0) != 0).then(|| it.area(0))
    }),
];

/// A value that is out of range stands for another.
pub(super) fn within(value: i32, range: std::ops::RangeInclusive<i32>, otherwise: i32) -> i32 {
    if range.contains(&value) {
        value
    } else {
        otherwise
    }
}

/// A colour that the resolution does not have stands for the ink.
pub(super) fn existing_colour(memory: &Memory, index: i32) -> Colour {
    let last = (1 << Resolution::of(memory).planes()) - 1;
    Colour(within(index, 0..=last, Colour::INK.0))
}

impl Vdi {
    pub(in crate::os::tos::vdi) fn vsl_type(&mut self, _: &Memory, value: i32) -> i32 {
        self.set_line_style(within(value, 1..=OWN_LINE, 1))
    }

    pub(super) fn vsl_color(&mut self, memory: &Memory, value: i32) -> i32 {
        self.pen.colour = existing_colour(memory, value);
        self.pen.colour.0
    }

    pub(super) fn vsm_type(&mut self, _: &Memory, value: i32) -> i32 {
        self.marker.shape = within(value, 1..=6, 3);
        self.marker.shape
    }

    pub(super) fn vsm_color(&mut self, memory: &Memory, value: i32) -> i32 {
        self.marker.colour = existing_colour(memory, value);
        self.marker.colour.0
    }

    pub(super) fn vsf_interior(&mut self, _: &Memory, value: i32) -> i32 {
        self.brush.style = within(value, 0..=4, 0);
        self.brush.style
    }

    pub(super) fn vsf_style(&mut self, _: &Memory, value: i32) -> i32 {
        let most = if self.brush.style == 3 { 12 } else { 24 };
        self.brush.index = within(value, 1..=most, 1);
        self.brush.index
    }

    pub(super) fn vsf_color(&mut self, memory: &Memory, value: i32) -> i32 {
        self.brush.colour = existing_colour(memory, value);
        self.brush.colour.0
    }

    fn vswr_mode(&mut self, _: &Memory, value: i32) -> i32 {
        self.mode = Mode::numbered(value - 1);
        self.mode_number()
    }

    fn vsf_perimeter(&mut self, _: &Memory, value: i32) -> i32 {
        self.brush.has_outline = value != 0;
        self.brush.has_outline.into()
    }

    /// The writing mode as the VDI numbers them, from 1.
    pub(super) fn mode_number(&self) -> i32 {
        self.mode as i32 + 1
    }

    fn marker_size(&self) -> [i32; 2] {
        MARKER.map(|size| size * self.marker.scale())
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
}

fn vsl_width(tos: &mut Tos, _: &mut Bus, it: &Request) -> Reply {
    tos.vdi.pen.width = it.point(0).x;
    Reply::points(&[tos.vdi.pen.odd_width(), 0])
}

fn vsm_height(tos: &mut Tos, _: &mut Bus, it: &Request) -> Reply {
    tos.vdi.marker.height = it.point(0).y;
    Reply::points(&tos.vdi.marker_size())
}

fn vql_attributes(tos: &mut Tos, _: &mut Bus, _: &Request) -> Reply {
    let (vdi, pen) = (&tos.vdi, &tos.vdi.pen);
    let [start, end] = pen.ends.map(|end| end as i32);
    let integers = vec![
        vdi.line_style(),
        pen.colour.0,
        vdi.mode_number(),
        start,
        end,
    ];
    Reply(integers, vec![pen.odd_width(), 0])
}

fn vqm_attributes(tos: &mut Tos, _: &mut Bus, _: &Request) -> Reply {
    let (vdi, shape) = (&tos.vdi, within(tos.vdi.marker.shape, 1..=6, 3));
    let integers = vec![shape, vdi.marker.colour.0, vdi.mode_number()];
    Reply(integers, vdi.marker_size().into())
}

fn vqf_attributes(tos: &mut Tos, _: &mut Bus, _: &Request) -> Reply {
    let (brush, mode) = (&tos.vdi.brush, tos.vdi.mode_number());
    let outline = brush.has_outline.into();
    Reply::integers(&[brush.style, brush.colour.0, brush.index, mode, outline])
}

fn vsf_udpat(tos: &mut Tos, _: &mut Bus, it: &Request) {
    let (style, mut rows) = (tos.vdi.brush.style, it.words());
    rows.truncate(it.control[3].into());
    tos.vdi.brush.set_own(rows);
    tos.vdi.brush.style = style;
}

fn vsl_udsty(tos: &mut Tos, _: &mut Bus, it: &Request) {
    let style = tos.vdi.line_style();
    tos.vdi.own_line = Some(it.integer(0) as u16);
    tos.vdi.set_line_style(style);
}

/// The register of the colour that a call names, and where its wanted levels are kept.
fn colour(memory: &Memory, it: &Request) -> Option<(u16, u32)> {
    let (index, resolution) = (it.integer(0), Resolution::of(memory));
    (0..1 << resolution.planes()).contains(&index).then(|| {
        let register = Colour(index).register(resolution);
        (register.into(), WANTED_COLOURS + 6 * index as u32)
    })
}

fn vs_color(_: &mut Tos, bus: &mut Bus, it: &Request) {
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
fn vq_color(_: &mut Tos, bus: &mut Bus, it: &Request) -> Reply {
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
