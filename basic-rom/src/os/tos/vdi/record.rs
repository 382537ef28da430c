//! A workstation's attributes as TOS keeps them, for the programs that use VDIBASE.

use emu_core::Memory;

use super::{Area, End, Point, Vdi};
use crate::os::tos::Resolution;
use crate::os::tos::access::BigEndian;
use crate::os::tos::variables::WORKSTATION;

const ANGLE: u32 = 0;
const CLIPS: u32 = 2;
const EFFECTS: u32 = 26;
const FILL_COLOUR: u32 = 30;
const FILL_INDEX: u32 = 32;
const OUTLINE: u32 = 34;
const FILL_STYLE: u32 = 36;
const ACROSS: u32 = 38;
const LINE_START: u32 = 42;
const LINE_COLOUR: u32 = 44;
const LINE_END: u32 = 46;
const LINE_STYLE: u32 = 48;
const LINE_WIDTH: u32 = 50;
const MARK_COLOUR: u32 = 56;
const MARK_HEIGHT: u32 = 58;
const MARK_SHAPE: u32 = 60;
const TEXT_COLOUR: u32 = 162;
const DOWN: u32 = 294;
const MODE: u32 = 296;
const LEFT: u32 = 300;
const RIGHT: u32 = 302;
const TOP: u32 = 304;
const BOTTOM: u32 = 306;

fn word(memory: &Memory, offset: u32) -> i32 {
    (memory.word(WORKSTATION + offset) as i16).into()
}

impl Vdi {
    /// Each field's offset and value. Colours are registers, and styles count from 0.
    fn fields(&self, resolution: Resolution) -> [(u32, i32); 23] {
        let Area { min, max } = self.clip.unwrap_or(Area::screen(resolution));
        let register = |colour: super::Colour| i32::from(colour.register(resolution));
        [
            (ANGLE, self.lettering.angle),
            (CLIPS, self.clip.is_some().into()),
            (EFFECTS, self.lettering.effects.into()),
            (FILL_COLOUR, register(self.brush.colour)),
            (FILL_INDEX, self.brush.index.wrapping_sub(1)),
            (OUTLINE, self.brush.has_outline.into()),
            (FILL_STYLE, self.brush.style),
            (ACROSS, self.lettering.alignment[0].into()),
            (LINE_START, self.pen.ends[0] as i32),
            (LINE_COLOUR, register(self.pen.colour)),
            (LINE_END, self.pen.ends[1] as i32),
            (LINE_STYLE, self.line_style() - 1),
            (LINE_WIDTH, self.pen.odd_width()),
            (MARK_COLOUR, register(self.marker.colour)),
            (MARK_HEIGHT, self.marker.height),
            (MARK_SHAPE, self.marker.shape.wrapping_sub(1)),
            (TEXT_COLOUR, register(self.lettering.colour)),
            (DOWN, self.lettering.alignment[1].into()),
            (MODE, self.mode as i32),
            (LEFT, min.x),
            (RIGHT, max.x),
            (TOP, min.y),
            (BOTTOM, max.y),
        ]
    }

    /// Takes what a program has written since the last call, and then writes every field.
    pub(crate) fn share_record(&mut self, memory: &mut Memory) {
        let resolution = Resolution::of(memory);
        let written = self.shared.take().unwrap_or_default();
        for ((offset, _), before) in self.fields(resolution).into_iter().zip(written) {
            if word(memory, offset) != i32::from(before) {
                self.take_field(memory, offset, word(memory, offset));
            }
        }
        let fields = self.fields(resolution);
        for (offset, value) in fields {
            memory.set_word(WORKSTATION + offset, value as u16);
        }
        self.shared = Some(fields.map(|(_, value)| value as i16).into());
    }

    fn take_field(&mut self, memory: &Memory, offset: u32, value: i32) {
        let colour = super::Colour::of_register(value as u8, Resolution::of(memory));
        let corner = |x, y| Point::new(word(memory, x), word(memory, y));
        match offset {
            ANGLE => self.lettering.angle = value,
            EFFECTS => self.lettering.effects = value as u8,
            FILL_COLOUR => self.brush.colour = colour,
            FILL_INDEX => self.brush.index = value + 1,
            OUTLINE => self.brush.has_outline = value != 0,
            FILL_STYLE => self.brush.style = value,
            ACROSS | DOWN => self.lettering.alignment[usize::from(offset == DOWN)] = value as u8,
            LINE_START | LINE_END => {
                self.pen.ends[usize::from(offset == LINE_END)] = End::numbered(value)
            }
            LINE_COLOUR => self.pen.colour = colour,
            LINE_STYLE => _ = self.vsl_type(memory, value + 1),
            LINE_WIDTH => self.pen.width = value,
            MARK_COLOUR => self.marker.colour = colour,
            MARK_HEIGHT => self.marker.height = value,
            MARK_SHAPE => self.marker.shape = value + 1,
            TEXT_COLOUR => self.lettering.colour = colour,
            MODE => self.mode = super::Mode::numbered(value),
            _ => {
                let (min, max) = (corner(LEFT, TOP), corner(RIGHT, BOTTOM));
                self.clip = (word(memory, CLIPS) != 0).then_some(Area { min, max });
            }
        }
    }
}
