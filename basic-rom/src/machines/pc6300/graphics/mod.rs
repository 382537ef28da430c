//! Drawing, pixel for pixel as GW-BASIC draws.
//!
//! [`Graphics`] is what BASIC remembers between statements. A [`Canvas`] is the picture that one
//! statement draws on, whichever planes it has.

mod circle;
mod coordinates;
mod line;
mod paint;
mod sprite;
mod turtle;

use emu_core::{Bus, Cycles};
use serde::{Deserialize, Serialize};

use crate::basic::microsoft::Error;
use crate::basic::numbers::{Fault, Single};
use crate::os::pc::bios::video::Raster;

pub(crate) use circle::Ellipse;
pub(crate) use coordinates::{Axis, Point};
pub(crate) use line::SOLID;
pub(crate) use paint::Paint;
pub(crate) use sprite::Blend;
pub(crate) use turtle::Move;
use turtle::Turtle;

// Estimates for an IBM PC, from the instructions that each step takes: about 12,000 pixels a second
// in a line, and a screen filled by LINE in a tenth of a second.
const POINT_COST: Cycles = Cycles(900);
const LINE_COST: Cycles = Cycles(2500);
const LINE_PIXEL_COST: Cycles = Cycles(330);
const ROW_COST: Cycles = Cycles(600);
const FILLED_BYTE_COST: Cycles = Cycles(18);

/// A pixel of the screen, or a place beyond its edges.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Pixel {
    pub(crate) x: i16,
    pub(crate) y: i16,
}

impl Pixel {
    /// The original adds in 16 bits, and ignores the carry.
    fn moved(self, right: i32, down: i32) -> Self {
        Self {
            x: self.x.wrapping_add(right as i16),
            y: self.y.wrapping_add(down as i16),
        }
    }
}

/// A rectangle of pixels, with its edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Area {
    left: i16,
    top: i16,
    right: i16,
    bottom: i16,
}

impl Area {
    pub(crate) fn between(corner: Pixel, opposite: Pixel) -> Self {
        Self {
            left: corner.x.min(opposite.x),
            top: corner.y.min(opposite.y),
            right: corner.x.max(opposite.x),
            bottom: corner.y.max(opposite.y),
        }
    }

    fn of(raster: Raster) -> Self {
        Self {
            left: 0,
            top: 0,
            right: raster.width() as i16 - 1,
            bottom: raster.height() as i16 - 1,
        }
    }

    /// What two areas have in common, which may be nothing.
    fn within(self, other: Self) -> Self {
        Self {
            left: self.left.max(other.left),
            top: self.top.max(other.top),
            right: self.right.min(other.right),
            bottom: self.bottom.min(other.bottom),
        }
    }

    fn contains(self, at: Pixel) -> bool {
        (self.left..=self.right).contains(&at.x) && (self.top..=self.bottom).contains(&at.y)
    }

    fn width(self) -> i32 {
        i32::from(self.right) - i32::from(self.left) + 1
    }

    fn height(self) -> i32 {
        i32::from(self.bottom) - i32::from(self.top) + 1
    }
}

/// The viewport, the world coordinates, the last point and DRAW's settings.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Graphics {
    viewport: Option<Area>,
    /// The pixel that coordinates count from.
    origin: Pixel,
    /// After VIEW SCREEN the viewport only clips.
    #[serde(default)]
    only_clips: bool,
    world: Option<coordinates::World>,
    /// The last point referenced; none stands for the middle of the viewport.
    last: Option<coordinates::Visit>,
    /// The colour last drawn with, which DRAW goes on in.
    pub(crate) colour: Option<u8>,
    pub(crate) turtle: Turtle,
    painter: Option<paint::Painter>,
}

impl Graphics {
    /// The picture, as far as the viewport lets it be drawn on.
    #[inline]
    pub(crate) fn canvas<'a>(&self, bus: &'a mut Bus, raster: Raster) -> Canvas<'a> {
        let clip = self.clip(raster);
        Canvas { bus, raster, clip }
    }

    #[inline]
    fn clip(&self, raster: Raster) -> Area {
        let screen = Area::of(raster);
        self.viewport.map_or(screen, |area| area.within(screen))
    }

    /// The area that WINDOW spreads over, and whose middle is the first last point.
    fn frame(&self, raster: Raster) -> Area {
        if self.only_clips {
            Area::of(raster)
        } else {
            self.clip(raster)
        }
    }

    /// Whether WINDOW has y grow upwards.
    pub(crate) fn is_cartesian(&self) -> bool {
        self.world.is_some_and(|world| world.cartesian)
    }

    pub(crate) fn has_viewport(&self) -> bool {
        self.viewport.is_some()
    }
}

/// A picture to draw on.
pub(crate) struct Canvas<'a> {
    bus: &'a mut Bus,
    raster: Raster,
    clip: Area,
}

impl Canvas<'_> {
    /// `PSET`.
    #[inline]
    pub(crate) fn plot(&mut self, at: Pixel, colour: u8) {
        self.bus.clock.spend(POINT_COST);
        if self.clip.contains(at) {
            self.set(at, colour);
        }
    }

    /// `POINT`: none outside the viewport.
    pub(crate) fn read(&mut self, at: Pixel) -> Option<u8> {
        self.bus.clock.spend(POINT_COST);
        self.clip.contains(at).then(|| self.get(at))
    }

    /// `LINE` with `BF`. A coordinate before the screen's edge counts as the viewport's edge, so a
    /// box that lies wholly there leaves a line.
    pub(crate) fn fill_box(&mut self, mut area: Area, colour: u8) {
        if area.right < 0 {
            area.right = self.clip.left;
        }
        if area.bottom < 0 {
            area.bottom = self.clip.top;
        }
        self.fill(area, colour);
    }

    fn fill(&mut self, area: Area, colour: u8) {
        let area = area.within(self.clip);
        if area.left <= area.right {
            let pattern = self.raster.pattern(colour);
            (area.top..=area.bottom).for_each(|y| self.fill_row(area.left, area.right, y, pattern));
        }
    }

    /// Fills the whole viewport.
    pub(crate) fn clear(&mut self, colour: u8) {
        self.fill(self.clip, colour);
    }

    fn fill_row(&mut self, left: i16, right: i16, y: i16, pattern: [u8; 4]) {
        let memory = &mut self.bus.memory;
        (self.raster).fill(memory, left as u16, right as u16, y as u16, pattern);
        let bytes = self.row_bytes((right - left + 1).into()) * self.raster.planes();
        (self.bus.clock).spend(ROW_COST + FILLED_BYTE_COST * bytes as u64);
    }

    /// The bytes that so many pixels take in a plane.
    fn row_bytes(&self, pixels: i32) -> usize {
        (pixels as usize * usize::from(self.raster.bits())).div_ceil(8)
    }

    #[inline]
    fn set(&mut self, at: Pixel, colour: u8) {
        (self.raster).set_pixel(&mut self.bus.memory, at.x as u16, at.y as u16, colour);
    }

    #[inline]
    fn get(&self, at: Pixel) -> u8 {
        (self.raster).pixel(&self.bus.memory, at.x as u16, at.y as u16)
    }
}

/// The colour that a number means. One that is too high means the highest; but in the 6300's own
/// 640 by 400 mode, 2 is black.
#[inline]
pub(crate) fn colour_in(raster: Raster, number: u8) -> u8 {
    match number {
        2 if raster == Raster::built_in(true) => 0,
        _ => number.min(raster.last_colour()),
    }
}

/// The height of a circle in 256ths of its width, in pixels, that makes it look round.
fn aspect_of(raster: Raster) -> i32 {
    let is_high_resolution = raster.bits() == 1 && !raster.is_tall();
    if is_high_resolution { 107 } else { 213 }
}

/// The result of arithmetic on coordinates, which is an error if there is none.
fn checked(result: Result<Single, Fault>) -> Result<Single, Error> {
    result.map_err(|_| Error::OVERFLOW)
}

/// The nearest integer.
#[inline]
fn whole(number: Single) -> Result<i16, Error> {
    let rounded = number.round_to_i32().and_then(|it| i16::try_from(it).ok());
    rounded.ok_or(Error::OVERFLOW)
}
