//! The logical screen, for the length of one call.

use emu_core::{Bus, Clock, Cycles};
use serde::{Deserialize, Serialize};

use super::{Area, Colour, Point};
use crate::os::tos::{Resolution, screen};

/// Estimates: a 68000 takes about 24 cycles to change a word in a loop.
const SPAN_COST: u64 = 150;
const WORD_COST: u64 = 24;
/// With one plane, these make up the 2045 µs measured for a line of 100 pixels.
const PIXEL_COST: u64 = 70;

/// What becomes of the pixels under a pattern's ones and zeros.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Mode {
    /// The colour, and colour 0.
    #[default]
    Replace,
    /// The colour, and no change.
    Transparent,
    /// Every plane inverted, and no change.
    Invert,
    /// No change, and the colour.
    Reverse,
}

impl Mode {
    /// From 0.
    pub(crate) fn numbered(number: i32) -> Self {
        match number {
            1 => Self::Transparent,
            2 => Self::Invert,
            3 => Self::Reverse,
            _ => Self::Replace,
        }
    }
}

/// The number of a colour register.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Ink(pub(crate) u8);

pub(crate) struct Canvas<'a> {
    bytes: &'a mut [u8],
    pub(super) clock: &'a mut Clock,
    pub(crate) resolution: Resolution,
    pub(crate) mode: Mode,
    /// It never reaches beyond the screen.
    pub(super) clip: Area,
}

impl<'a> Canvas<'a> {
    pub(crate) fn new(bus: &'a mut Bus, mode: Mode, clip: Option<Area>) -> Self {
        let resolution = Resolution::of(&bus.memory);
        let whole = Area::screen(resolution);
        let clip = clip.map_or(whole, |clip| clip.within(whole));
        let (bytes, clock) = (screen::logical(&mut bus.memory), &mut bus.clock);
        Self {
            bytes,
            clock,
            resolution,
            mode,
            clip,
        }
    }

    /// Clips more tightly.
    pub(crate) fn narrow(&mut self, area: Area) {
        self.clip = self.clip.within(area);
    }

    pub(crate) fn ink(&self, colour: Colour) -> Ink {
        Ink(colour.register(self.resolution))
    }

    /// Where the planes of sixteen pixels lie.
    fn group(&self, word: i32, y: i32) -> std::ops::Range<usize> {
        let size = 2 * self.resolution.planes();
        let start = y as usize * self.resolution.stride() + word as usize * size;
        start..start + size
    }

    /// The register of a pixel, unless it is clipped.
    pub(crate) fn read(&self, at: Point) -> Option<Ink> {
        let group = self
            .clip
            .contains(at)
            .then(|| self.group(at.x >> 4, at.y))?;
        let bits = self.bytes.get(group)?.chunks(2).rev();
        let bits = bits.map(|word| word[at.x as usize >> 3 & 1] >> (!at.x & 7) & 1);
        Some(Ink(bits.fold(0, |register, bit| register << 1 | bit)))
    }

    fn write(&mut self, word: i32, y: i32, mask: u16, ink: Ink, pattern: [u16; 4]) {
        let group = self.group(word, y);
        let words = self
            .bytes
            .get_mut(group)
            .unwrap_or_default()
            .as_chunks_mut()
            .0;
        for (plane, (bytes, ones)) in words.iter_mut().zip(pattern).enumerate() {
            let old = u16::from_be_bytes(*bytes);
            let colour = u16::from(ink.0 >> plane & 1).wrapping_neg();
            let new = match self.mode {
                Mode::Replace => ones & colour,
                Mode::Transparent => old & !ones | ones & colour,
                Mode::Invert => old ^ ones,
                Mode::Reverse => old & ones | !ones & colour,
            };
            *bytes = (old & !mask | new & mask).to_be_bytes();
        }
    }

    /// Draws a pixel that is a one or a zero of some pattern.
    pub(crate) fn pixel(&mut self, at: Point, ink: Ink, is_one: bool) {
        self.clock.spend(Cycles(
            PIXEL_COST + WORD_COST * self.resolution.planes() as u64,
        ));
        self.dot(at, ink, is_one);
    }

    /// The same for a caller that pays by the row.
    pub(super) fn dot(&mut self, at: Point, ink: Ink, is_one: bool) {
        if self.clip.contains(at) {
            let pattern = [u16::from(is_one).wrapping_neg(); 4];
            self.write(at.x >> 4, at.y, 0x8000 >> (at.x & 15), ink, pattern);
        }
    }

    /// Draws to the right as far as `last`, with a word of pattern for each plane.
    pub(super) fn span(&mut self, first: Point, last: i32, ink: Ink, pattern: [u16; 4]) {
        let area = Area {
            min: first,
            max: Point::new(last, first.y),
        }
        .within(self.clip);
        if !area.is_empty() {
            let words = (area.size().x as u64).div_ceil(16) * self.resolution.planes() as u64;
            self.clock.spend(Cycles(SPAN_COST + WORD_COST * words));
            for (word, mask) in area.words() {
                self.write(word, first.y, mask, ink, pattern);
            }
        }
    }
}
