//! The calls that set how text is written, and those that measure it.

use emu_core::{Bus, Memory};

use super::attributes::{existing_colour, within};
use super::row::{Function, function, nothing, setting, stub};
use super::{Reply, Request};
use crate::os::tos::vdi::font::{self, NAME_LENGTH, SYSTEM};
use crate::os::tos::vdi::text::Face;
use crate::os::tos::vdi::{Point, Vdi};
use crate::os::tos::{Resolution, Tos, access};

const EFFECTS: i32 = 31;

pub(super) const FUNCTIONS: &[Function] = &[
    function(12, "vst_height", vst_height),
    setting(13, "vst_rotation", Vdi::vst_rotation),
    setting(21, "vst_font", Vdi::vst_font),
    setting(22, "vst_color", Vdi::vst_color),
    function(38, "vqt_attributes", vqt_attributes),
    function(39, "vst_alignment", vst_alignment),
    setting(106, "vst_effects", Vdi::vst_effects),
    function(107, "vst_point", vst_point),
    function(116, "vqt_extent", vqt_extent),
    function(117, "vqt_width", vqt_width),
    stub(
        119,
        "vst_load_fonts",
        "loads none, since there is no GDOS",
        |_, _, _| Reply::integers(&[0]),
    ),
    stub(120, "vst_unload_fonts", "does nothing", nothing),
    function(130, "vqt_name", vqt_name),
    function(131, "vqt_fontinfo", vqt_fontinfo),
];

/// The size of a character, and of its cell.
fn sizes(face: &Face) -> Vec<i32> {
    let cell = face.cell();
    vec![face.scaled(face.font.cell.x - 1), face.base, cell.x, cell.y]
}

impl Vdi {
    pub(in crate::os::tos::vdi) fn face(&self, memory: &Memory) -> Face<'static> {
        (self.lettering).face(self.lettering.family(memory), Resolution::of(memory))
    }

    fn font_number(&self, memory: &Memory) -> i32 {
        let mut numbers = font::ring(memory).map(|(number, _)| number);
        numbers
            .find(|it| *it == self.lettering.font)
            .unwrap_or(SYSTEM)
    }

    pub(super) fn vst_font(&mut self, memory: &Memory, number: i32) -> i32 {
        self.lettering.font = number;
        self.font_number(memory)
    }

    pub(super) fn vst_color(&mut self, memory: &Memory, value: i32) -> i32 {
        self.lettering.colour = existing_colour(memory, value);
        self.lettering.colour.0
    }

    fn vst_rotation(&mut self, _: &Memory, value: i32) -> i32 {
        self.lettering.angle = value;
        self.text_angle()
    }

    fn vst_effects(&mut self, _: &Memory, value: i32) -> i32 {
        self.lettering.effects = (value & EFFECTS) as u8;
        value & EFFECTS
    }

    /// The angle that text is written at, in tenths of a degree.
    fn text_angle(&self) -> i32 {
        900 * self.lettering.turns() as i32
    }

    /// Takes the largest size that is not too large, of the fonts as they are or doubled.
    fn set_points(&mut self, memory: &Memory, wanted: i32) -> i32 {
        let family = self.lettering.family(memory);
        let sizes = (family.iter())
            .flat_map(|font| [2, 1].map(|scale| (scale * font.points, scale, font.height())));
        let fitness =
            |(points, ..): &(i32, _, _)| if *points <= wanted { *points } else { -points };
        let (points, scale, height) = sizes.max_by_key(fitness).unwrap_or_default();
        self.lettering.height = Some(scale * height);
        self.lettering.doubled = (scale == 2).then_some(height);
        points
    }
}

fn vst_height(tos: &mut Tos, bus: &mut Bus, it: &Request) -> Reply {
    let lettering = &mut tos.vdi.lettering;
    (lettering.height, lettering.doubled) = (Some(it.point(0).y), None);
    Reply::points(&sizes(&tos.vdi.face(&bus.memory)))
}

fn vst_alignment(tos: &mut Tos, _: &mut Bus, it: &Request) -> Reply {
    let alignment = [
        within(it.integer(0), 0..=2, 0),
        within(it.integer(1), 0..=5, 0),
    ];
    tos.vdi.lettering.alignment = alignment.map(|it| it as u8);
    Reply::integers(&alignment)
}

fn vst_point(tos: &mut Tos, bus: &mut Bus, it: &Request) -> Reply {
    let points = tos.vdi.set_points(&bus.memory, it.integer(0));
    Reply(vec![points], sizes(&tos.vdi.face(&bus.memory)))
}

fn vqt_attributes(tos: &mut Tos, bus: &mut Bus, _: &Request) -> Reply {
    let (vdi, memory) = (&tos.vdi, &bus.memory);
    let [across, down] = vdi.lettering.alignment.map(i32::from);
    let (font, colour) = (vdi.font_number(memory), vdi.lettering.colour.0);
    let (angle, mode) = (vdi.text_angle(), vdi.mode_number());
    let integers = vec![font, colour, angle, across, down, mode];
    Reply(integers, sizes(&vdi.face(memory)))
}

fn vqt_extent(tos: &mut Tos, bus: &mut Bus, it: &Request) -> Reply {
    let turns = tos.vdi.lettering.turns();
    let Point { x, y } = tos.vdi.face(&bus.memory).extent(&it.text(0));
    let [x, y] = if turns.is_multiple_of(2) {
        [x, y]
    } else {
        [y, x]
    };
    let mut corners = [0, 0, x, 0, x, y, 0, y];
    corners.rotate_left(2 * turns);
    Reply::points(&corners)
}

fn vqt_width(tos: &mut Tos, bus: &mut Bus, it: &Request) -> Reply {
    let face = tos.vdi.face(&bus.memory);
    let code = u8::try_from(it.integer(0)).ok();
    let code = code.filter(|code| face.font.columns(*code).1 > 0);
    let width = code.map_or(0, |code| face.scaled(face.font.columns(code).1));
    Reply(vec![code.map_or(-1, i32::from)], vec![width, 0, 0, 0, 0, 0])
}

fn vqt_fontinfo(tos: &mut Tos, bus: &mut Bus, _: &Request) -> Reply {
    let face = tos.vdi.face(&bus.memory);
    let [top, ascent, half, descent, bottom] = face.font.lines.map(|it| face.scaled(it));
    let lean = face.extent(b"").x;
    let points = vec![
        face.cell().x,
        bottom,
        0,
        descent,
        0,
        half,
        lean,
        ascent,
        0,
        top,
    ];
    Reply(face.font.codes.map(i32::from).into(), points)
}

/// The number and the name of a font, by its place from 1. Where there is none, the system's.
fn vqt_name(_: &mut Tos, bus: &mut Bus, it: &Request) -> Reply {
    let (memory, place) = (&bus.memory, it.integer(0));
    let mut fonts: Vec<_> = font::ring(memory).collect();
    fonts.dedup_by_key(|(number, _)| *number);
    let found = fonts.get((place as usize).wrapping_sub(1));
    let (number, header) = found.copied().unwrap_or((SYSTEM, font::header(0)));
    let mut name = access::text(memory, header.wrapping_add(4));
    name.resize(NAME_LENGTH, 0);
    let codes = name.into_iter().map(i32::from);
    Reply([number].into_iter().chain(codes).collect(), Vec::new())
}
