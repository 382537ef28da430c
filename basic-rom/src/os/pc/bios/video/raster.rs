//! Where the pixels of a picture lie in memory.
//!
//! A line is 80 bytes in each plane, with its leftmost pixel in the highest bits. The lines take
//! turns among two banks of 8K, or among four in a picture of 400 lines.

use emu_core::{Address, Memory};

use super::VIDEO_MEMORY;

const BANK_SIZE: u32 = 0x2000;
/// The planes by the bit of a colour that each holds: the enhancement board's, then the built-in one.
const PLANES: [Address; 4] = [
    Address(0xA0000),
    Address(0xA8000),
    Address(0xB0000),
    VIDEO_MEMORY,
];

/// A picture: one plane with one or two bits a pixel, or several with one each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Raster {
    planes: &'static [Address],
    bits: u8,
    tall: bool,
}

impl Raster {
    pub(crate) const LINE_BYTES: usize = 80;

    /// 320 by 200 in four colours.
    pub(crate) const MEDIUM: Self = Self {
        bits: 2,
        ..Self::built_in(false)
    };

    /// 640 dots in two colours.
    pub(crate) const fn built_in(tall: bool) -> Self {
        Self::of_planes(&[VIDEO_MEMORY], tall)
    }

    /// 640 dots in the eight colours of the enhancement board's own planes.
    pub(crate) const fn overlay(tall: bool) -> Self {
        Self::of_planes(PLANES.split_at(3).0, tall)
    }

    /// 640 dots in the sixteen colours of all the planes.
    pub(crate) const fn combined(tall: bool) -> Self {
        Self::of_planes(&PLANES, tall)
    }

    const fn of_planes(planes: &'static [Address], tall: bool) -> Self {
        let bits = 1;
        Self { planes, bits, tall }
    }

    pub(crate) fn is_tall(self) -> bool {
        self.tall
    }

    pub(crate) fn width(self) -> u16 {
        640 >> (self.bits - 1)
    }

    pub(crate) fn height(self) -> u16 {
        if self.tall { 400 } else { 200 }
    }

    pub(crate) fn planes(self) -> usize {
        self.planes.len()
    }

    /// The bits of a pixel in one plane.
    pub(crate) fn bits(self) -> u8 {
        self.bits
    }

    /// The highest colour.
    pub(crate) fn last_colour(self) -> u8 {
        (1 << (usize::from(self.bits) * self.planes())) - 1
    }

    pub(crate) fn contains(self, x: u16, y: u16) -> bool {
        x < self.width() && y < self.height()
    }

    /// A byte of a plane that is all of one colour.
    #[inline]
    pub(crate) fn solid(self, colour: u8, plane: usize) -> u8 {
        match self.bits {
            1 => (colour >> plane & 1) * 0xFF,
            _ => (colour & 3) * 0x55,
        }
    }

    #[inline]
    fn line_start(self, plane: usize, y: u16) -> Address {
        let y = u32::from(y);
        let (bank, line) = if self.tall {
            (y % 4, y / 4)
        } else {
            (y % 2, y / 2)
        };
        self.planes[plane] + (bank * BANK_SIZE + line * Self::LINE_BYTES as u32)
    }

    /// The bytes of a line in one plane.
    #[inline]
    pub(crate) fn line(self, memory: &Memory, plane: usize, y: u16) -> &[u8] {
        memory.slice(self.line_start(plane, y), Self::LINE_BYTES)
    }

    #[inline]
    pub(crate) fn line_mut(self, memory: &mut Memory, plane: usize, y: u16) -> &mut [u8] {
        memory.slice_mut(self.line_start(plane, y), Self::LINE_BYTES)
    }

    /// The byte of its line that holds a pixel, and the pixel's bits in it.
    #[inline]
    pub(crate) fn locate(self, x: u16) -> (usize, u8) {
        let bit = usize::from(x) * usize::from(self.bits);
        (bit / 8, !(0xFF >> self.bits) >> (bit % 8))
    }

    #[inline]
    pub(crate) fn pixel(self, memory: &Memory, x: u16, y: u16) -> u8 {
        let (index, mask) = self.locate(x);
        (0..self.planes()).fold(0, |colour, plane| {
            let byte = memory.read(self.line_start(plane, y) + index as u32);
            colour | (byte & mask) >> mask.trailing_zeros() << plane
        })
    }

    #[inline]
    pub(crate) fn set_pixel(self, memory: &mut Memory, x: u16, y: u16, colour: u8) {
        let (index, mask) = self.locate(x);
        for plane in 0..self.planes() {
            let address = self.line_start(plane, y) + index as u32;
            let others = memory.read(address) & !mask;
            memory.write(address, others | self.solid(colour, plane) & mask);
        }
    }

    /// Fills a line from `left` to `right`, which must lie in the picture, with a byte for each plane.
    pub(crate) fn fill(self, memory: &mut Memory, left: u16, right: u16, y: u16, pattern: [u8; 4]) {
        let ((first, first_pixel), (last, last_pixel)) = (self.locate(left), self.locate(right));
        let before = !(0xFF >> first_pixel.leading_zeros());
        let after = !(0xFF << last_pixel.trailing_zeros());
        for (plane, byte) in pattern.into_iter().enumerate().take(self.planes()) {
            let line = self.line_mut(memory, plane, y);
            let (kept_before, kept_after) = (line[first] & before, line[last] & after);
            line[first..=last].fill(byte);
            line[first] = line[first] & !before | kept_before;
            line[last] = line[last] & !after | kept_after;
        }
    }

    /// The pattern for [`Self::fill`] that is all of one colour.
    pub(crate) fn pattern(self, colour: u8) -> [u8; 4] {
        std::array::from_fn(|plane| self.solid(colour, plane))
    }
}
