//! The calls that set how text is written, and those that measure it.

use emu_core::Memory;

use super::{Reply, Request};
use crate::os::tos::vdi::font::{self, NAME_LENGTH, SYSTEM};
use crate::os::tos::vdi::text::Face;
use crate::os::tos::vdi::{Point, Vdi};
use crate::os::tos::{Resolution, access};

const EFFECTS: i32 = 31;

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

    pub(super) fn set_font(&mut self, memory: &Memory, number: i32) -> i32 {
        self.lettering.font = number;
        self.font_number(memory)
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

    pub(super) fn lettering_call(&mut self, memory: &Memory, opcode: u16, it: &Request) -> Reply {
        let (first, lettering) = (it.integer(0), &mut self.lettering);
        match opcode {
            12 => {
                (lettering.height, lettering.doubled) = (Some(it.point(0).y), None);
                Reply::points(&sizes(&self.face(memory)))
            }
            13 => {
                lettering.angle = first;
                Reply::integers(&[900 * lettering.turns() as i32])
            }
            21 | 22 => Reply::integers(&[self.set(memory, opcode, first)]),
            39 => {
                let choose = |value, most| {
                    if (0..=most).contains(&value) {
                        value
                    } else {
                        0
                    }
                };
                let alignment = [choose(first, 2), choose(it.integer(1), 5)];
                lettering.alignment = alignment.map(|it| it as u8);
                Reply::integers(&alignment)
            }
            106 => {
                lettering.effects = (first & EFFECTS) as u8;
                Reply::integers(&[first & EFFECTS])
            }
            107 => Reply(
                vec![self.set_points(memory, first)],
                sizes(&self.face(memory)),
            ),
            // Without GDOS there are no fonts to load.
            119 => Reply::integers(&[0]),
            130 => name(memory, first),
            _ => self.measure(memory, opcode, it),
        }
    }

    fn measure(&self, memory: &Memory, opcode: u16, it: &Request) -> Reply {
        let (face, lettering) = (self.face(memory), &self.lettering);
        match opcode {
            38 => {
                let [across, down] = lettering.alignment.map(i32::from);
                let (font, angle) = (self.font_number(memory), 900 * lettering.turns() as i32);
                let mode = self.mode as i32 + 1;
                Reply(
                    vec![font, lettering.colour.0, angle, across, down, mode],
                    sizes(&face),
                )
            }
            116 => {
                let Point { x, y } = face.extent(&it.text(0));
                let [x, y] = if lettering.turns() % 2 == 0 {
                    [x, y]
                } else {
                    [y, x]
                };
                let mut corners = [0, 0, x, 0, x, y, 0, y];
                corners.rotate_left(2 * lettering.turns());
                Reply::points(&corners)
            }
            117 => {
                let code = u8::try_from(it.integer(0)).ok();
                let code = code.filter(|code| face.font.columns(*code).1 > 0);
                let width = code.map_or(0, |code| face.scaled(face.font.columns(code).1));
                Reply(vec![code.map_or(-1, i32::from)], vec![width, 0, 0, 0, 0, 0])
            }
            _ => {
                let [top, ascent, half, descent, bottom] =
                    face.font.lines.map(|it| face.scaled(it));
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
        }
    }
}

/// The number and the name of a font, by its place from 1. Where there is none, the system's.
fn name(memory: &Memory, place: i32) -> Reply {
    let mut fonts: Vec<_> = font::ring(memory).collect();
    fonts.dedup_by_key(|(number, _)| *number);
    let found = fonts.get((place as usize).wrapping_sub(1));
    let (number, header) = found.copied().unwrap_or((SYSTEM, font::header(0)));
    let mut name = access::text(memory, header.wrapping_add(4));
    name.resize(NAME_LENGTH, 0);
    let codes = name.into_iter().map(i32::from);
    Reply([number].into_iter().chain(codes).collect(), Vec::new())
}
