//! Drawing on the logical screen, as the VDI and Line-A do it.
//!
//! | Module     | Its job                                                          |
//! |------------|------------------------------------------------------------------|
//! | `canvas`   | the clipped screen: spans and pixels, in the four writing modes  |
//! | `lines`    | styles, widths, ends and markers                                 |
//! | `fills`    | boxes, polygons and flooding, with the `patterns`                |
//! | `curves`   | arcs, rounded boxes and Béziers, as the corners of polygons      |
//! | `text`     | a `font`, scaled, styled, aligned and turned                     |
//! | `blit`     | rectangles of pixels, out of memory and into it                  |
//! | `sprite`   | 16 by 16 pixels that can be taken off again                      |
//! | `calls`    | all of that by the VDI's opcodes, with workstations              |
//! | `record`   | a workstation's attributes in guest RAM                          |

pub(crate) mod blit;
mod calls;
mod canvas;
pub(crate) mod curves;
mod fills;
pub(crate) mod font;
mod geometry;
mod lines;
pub(crate) mod patterns;
mod record;
mod regions;
mod sprite;
mod text;

use emu_core::{Bus, Cycles, Memory};
use serde::{Deserialize, Serialize};

pub(crate) use calls::{HANDLE, Workstations, abilities, more_abilities};
pub(super) use calls::{Request, help, raster};
pub(crate) use canvas::{Canvas, Ink, Mode};
pub(crate) use fills::Brush;
pub(crate) use geometry::{Area, Point, pixel_size};
pub(crate) use lines::{End, Marker, Pen};
pub(crate) use sprite::{Patch, Sprite};
pub(crate) use text::Lettering;

use super::Resolution;
use super::access::BigEndian;
use super::line_a::variables::{MODE, set_clip};

/// What is left of the 835 µs that PLOT was measured to take, without its arguments.
pub(crate) const CALL_COST: Cycles = Cycles(5900);
/// Line-A has no parameter blocks to fill in. It is taken as four times as quick.
pub(crate) const LINE_A_COST: Cycles = Cycles(1500);

/// The register of each colour index, with sixteen of them. Index 1 is always the last register.
const REGISTERS: [u8; 16] = [0, 15, 1, 2, 4, 6, 3, 5, 7, 8, 9, 10, 12, 14, 11, 13];

/// A colour as the VDI numbers them: 0 is the paper, and 1 the ink.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Colour(pub(crate) i32);

impl Default for Colour {
    fn default() -> Self {
        Self::INK
    }
}

impl Colour {
    pub(crate) const PAPER: Self = Self(0);
    pub(crate) const INK: Self = Self(1);

    /// An index that the resolution does not have is the ink.
    pub(crate) fn register(self, resolution: Resolution) -> u8 {
        let last = (1 << resolution.planes()) - 1;
        let index = u8::try_from(self.0).ok().filter(|index| *index <= last);
        REGISTERS[usize::from(index.unwrap_or(1))] & last
    }

    pub(crate) fn of_register(register: u8, resolution: Resolution) -> Self {
        let mut colours = (0..16).map(Self);
        colours
            .find(|it| it.register(resolution) == register)
            .unwrap_or_default()
    }
}

/// How things are drawn.
#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Vdi {
    pub(crate) mode: Mode,
    pub(crate) pen: Pen,
    pub(crate) brush: Brush,
    pub(crate) marker: Marker,
    pub(crate) lettering: Lettering,
    pub(crate) clip: Option<Area>,
    /// The style of lines that a program has made, and whether it has chosen that.
    own_line: Option<u16>,
    draws_own_line: bool,
    /// Whether the locator, the valuator, the choice and the string are sampled, and not awaited.
    samples: [bool; 4],
    /// The mode and the text's register that Line-A's variables were last told of.
    pub(super) told: Option<(u16, u16)>,
    /// What was last written to its record, if a program has asked for that.
    pub(crate) shared: Option<Vec<i16>>,
}

impl Vdi {
    /// Starts a call that draws.
    pub(crate) fn canvas<'a>(&self, bus: &'a mut Bus) -> Canvas<'a> {
        bus.clock.spend(CALL_COST);
        self.publish(&mut bus.memory);
        Canvas::new(bus, self.mode, self.clip)
    }

    /// The VDI draws through Line-A, so each call leaves its mode and its clipping there.
    fn publish(&self, memory: &mut Memory) {
        memory.set_word(MODE, self.mode as u16);
        set_clip(memory, self.clip);
    }

    /// Writes a text, as a call of its own. A positive length is reached by moving the characters
    /// apart, and a negative one by moving the words.
    pub(crate) fn text(&self, bus: &mut Bus, place: Point, text: &[u8], length: i32) {
        self.canvas(bus);
        self.write(bus, place, text, length);
    }

    fn write(&self, bus: &mut Bus, place: Point, text: &[u8], length: i32) {
        let face = self.face(&bus.memory);
        Canvas::new(bus, self.mode, self.clip).text_in(&face, place, text, &self.lettering, length);
    }
}
