//! GET and PUT: pieces of the picture, kept in arrays.
//!
//! An array has a word for the width in bits, a word for the height, and then the rows, each padded
//! to whole bytes. Where there are several planes, a row has one such run of bytes for each.
//! Under a WINDOW whose y grows upwards, the rows go `upwards` on the screen too.

use emu_core::{Address, Cycles};

use super::{Area, Canvas, Pixel, ROW_COST};
use crate::basic::microsoft::Error;
use crate::os::pc::bios::video::Raster;

const HEADER: u32 = 4;
/// An estimate for an IBM PC, which shifts and combines each byte.
const BYTE_COST: Cycles = Cycles(130);

/// How PUT combines a picture with the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Blend {
    Pset,
    Preset,
    And,
    Or,
    Xor,
}

impl Blend {
    fn apply(self, screen: u8, sprite: u8) -> u8 {
        match self {
            Self::Pset => sprite,
            Self::Preset => !sprite,
            Self::And => screen & sprite,
            Self::Or => screen | sprite,
            Self::Xor => screen ^ sprite,
        }
    }
}

/// A row of a sprite, with room for the byte that a shift pushes it into.
type Row = [u8; Raster::LINE_BYTES + 1];

/// The byte that begins `shift` bits into `high`.
fn straddling(high: u8, low: u8, shift: u32) -> u8 {
    (u16::from_be_bytes([high, low]) << shift >> 8) as u8
}

/// Ones for the first so many bits of a row.
fn mask_of(bits: usize) -> Row {
    std::array::from_fn(|index| !(0xFF_u16 >> bits.saturating_sub(index * 8).min(8)) as u8)
}

impl Canvas<'_> {
    /// `GET`, into `size` bytes at `array`.
    pub(crate) fn get_sprite(
        &mut self,
        area: Area,
        upwards: bool,
        array: Address,
        size: usize,
    ) -> Result<(), Error> {
        let length = self.row_bytes(area.width());
        let needed = HEADER as usize + length * self.raster.planes() * area.height() as usize;
        if area.within(self.clip) != area || needed > size {
            return Err(Error::ILLEGAL_FUNCTION_CALL);
        }
        let bits = area.width() as u16 * u16::from(self.raster.bits());
        self.bus.memory.write_word(array, bits);
        self.bus.memory.write_word(array + 2, area.height() as u16);
        let mask = mask_of(bits.into());
        self.for_rows(
            area,
            upwards,
            array,
            length,
            |canvas, plane, y, data, (first, shift)| {
                let mut row: Row = [0; _];
                let line = &canvas.raster.line(&canvas.bus.memory, plane, y)[first..];
                row[..line.len()].copy_from_slice(line);
                for (index, byte) in canvas
                    .bus
                    .memory
                    .slice_mut(data, length)
                    .iter_mut()
                    .enumerate()
                {
                    *byte = straddling(row[index], row[index + 1], shift) & mask[index];
                }
            },
        );
        Ok(())
    }

    /// `PUT`, with the start of the first row at a pixel. All of the sprite must lie in the viewport.
    pub(crate) fn put_sprite(
        &mut self,
        at: Pixel,
        upwards: bool,
        array: Address,
        blend: Blend,
    ) -> Result<(), Error> {
        let [bits, height] = [0, 2].map(|offset| self.bus.memory.read_word(array + offset));
        let width = bits / u16::from(self.raster.bits());
        let fits = |size: u16, most: u16| (1..=most).contains(&size);
        let down = (i32::from(height) - 1) * if upwards { -1 } else { 1 };
        let opposite = at.moved(i32::from(width) - 1, down);
        if !fits(width, self.raster.width())
            || !fits(height, self.raster.height())
            || !self.clip.contains(at)
            || !self.clip.contains(opposite)
        {
            return Err(Error::ILLEGAL_FUNCTION_CALL);
        }
        // A picture that was made by hand may end in half a pixel, which is drawn too.
        let (length, mask) = (usize::from(bits).div_ceil(8), mask_of(bits.into()));
        self.for_rows(
            Area::between(at, opposite),
            upwards,
            array,
            length,
            |canvas, plane, y, data, (first, shift)| {
                let mut row: Row = [0; _];
                let bytes = canvas.bus.memory.slice(data, length);
                row[..bytes.len()].copy_from_slice(bytes);
                let shifted = |row: &Row, index: usize| {
                    let before = index.checked_sub(1).map_or(0, |index| row[index]);
                    straddling(before, row[index], 8 - shift)
                };
                let line = &mut canvas.raster.line_mut(&mut canvas.bus.memory, plane, y)[first..];
                for (index, byte) in line.iter_mut().enumerate().take(length + 1) {
                    let mask = shifted(&mask, index);
                    *byte = *byte & !mask | blend.apply(*byte, shifted(&row, index)) & mask;
                }
            },
        );
        Ok(())
    }

    /// Calls `copy` with each plane of each row, where the array has its `length` bytes, and the byte and the bit of
    /// the line at which it begins.
    fn for_rows(
        &mut self,
        area: Area,
        upwards: bool,
        array: Address,
        length: usize,
        copy: impl Fn(&mut Self, usize, u16, Address, (usize, u32)),
    ) {
        let (first, pixel) = self.raster.locate(area.left as u16);
        let mut data = array + HEADER;
        for row in 0..area.height() as i16 {
            let y = if upwards {
                area.bottom - row
            } else {
                area.top + row
            } as u16;
            for plane in 0..self.raster.planes() {
                copy(self, plane, y, data, (first, pixel.leading_zeros()));
                data = data + length as u32;
                self.bus.clock.spend(ROW_COST + BYTE_COST * length as u64);
            }
        }
    }
}
